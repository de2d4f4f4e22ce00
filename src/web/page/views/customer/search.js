// The search for the caller: a combobox whose hits the server finds. Of several hits none is marked from the start,
// so that Enter never picks one for the clerk.

import { around, find, findAll, make } from "../../scripts/dom.js";
import { Failure, post } from "../../scripts/server.js";

/** @import { Flag } from "../../scripts/server.js" */
/** @typedef {{html: string, status: string, advarsel: string | null}} Hits */

export class Search {
  element = make("div", { className: "field finder" });
  #onChosen;
  #html = "";
  #searching = new AbortController();
  #searched = Promise.resolve();

  /** @param {(customer: Flag[]) => void} onChosen */
  constructor(onChosen) {
    this.#onChosen = onChosen;
    this.element.addEventListener("input", () => this.#search());
    this.element.addEventListener("focusin", () => this.#search());
    this.element.addEventListener("focusout", () => this.#expand(false));
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    // On mousedown, since the field's blur would close the list before a click.
    this.element.addEventListener("mousedown", (event) => {
      if (!around(event, "ul")) return;
      event.preventDefault();
      this.#choose(around(event, "li"));
    });
  }

  /** There is none where the desk has no list, or the page was opened without the secret. */
  get input() {
    return this.element.querySelector("input");
  }

  /** Adds or removes the box, since the settings may have changed. */
  async refresh() {
    const html = await post("/side/privat/soegefelt", []).then(
      (response) => response.text(),
      () => "",
    );
    if (html !== this.#html) this.element.innerHTML = html;
    this.#html = html;
  }

  clear() {
    this.#searching.abort();
    if (!this.input) return;
    this.input.value = "";
    this.#show({ html: "", status: "", advarsel: null });
    if (this.input === document.activeElement) this.#search();
  }

  get #hits() {
    return findAll("li", HTMLElement, this.element);
  }

  get #marked() {
    return this.#hits.find((hit) => hit.ariaSelected === "true");
  }

  /** @param {KeyboardEvent} event */
  async #onKey(event) {
    if (event.key === "Escape" && this.input?.value) {
      event.stopPropagation();
      return this.clear();
    }
    if (!["ArrowDown", "ArrowUp", "Enter"].includes(event.key)) return;
    event.preventDefault();
    // The hits in view may be those for fewer letters than are typed.
    await this.#searched;
    if (event.key === "Enter") return this.#choose(this.#marked);
    const position = this.#hits.findIndex((hit) => hit.ariaSelected === "true");
    this.#mark(this.#hits[position + (event.key === "ArrowDown" ? 1 : -1)] ?? this.#marked);
  }

  #search() {
    this.#searching.abort();
    this.#searching = new AbortController();
    const { signal } = this.#searching;
    this.#searched = post("/side/privat/kunder", [["soegeord", this.input?.value ?? ""]], signal)
      .then((response) => response.json())
      .then((hits) => void (signal.aborted || this.#show(hits)))
      .catch((error) => {
        if (!(error instanceof Failure)) return;
        this.#show({ html: "", status: "", advarsel: [error.message, ...error.waysOut].join(" ") });
      });
  }

  /** @param {Hits} hits */
  #show({ html, status, advarsel }) {
    const warning = advarsel ? [make("span", { className: "remark" }, advarsel)] : [];
    find("[role=status]", HTMLElement, this.element).replaceChildren(status, ...warning);
    find("ul", HTMLElement, this.element).innerHTML = html;
    this.#expand(html !== "" && this.input === document.activeElement);
    this.#mark(this.#hits.length === 1 ? this.#hits[0] : undefined);
  }

  /** @param {boolean} isOpen */
  #expand(isOpen) {
    for (const list of findAll("ul", HTMLElement, this.element)) list.hidden = !isOpen;
    this.input?.setAttribute("aria-expanded", String(isOpen));
  }

  /** @param {HTMLElement | undefined} chosen */
  #mark(chosen) {
    for (const hit of this.#hits) hit.ariaSelected = String(hit === chosen);
    chosen?.scrollIntoView({ block: "nearest" });
    this.input?.setAttribute("aria-activedescendant", chosen?.id ?? "");
  }

  /** @param {HTMLElement | null | undefined} hit */
  #choose(hit) {
    if (!hit?.dataset.id) return;
    this.#onChosen([
      ["liste.kunde", hit.dataset.id],
      ["liste.soegning", this.input?.value ?? ""],
    ]);
  }
}
