// A view's form. The server makes its fields, and the answers are kept outside it, so that it can be replaced at
// any time.

import { answerIn, controlsIn, flagOf, inUnit, isControl, keyOf, nameOf, putAnswer } from "./controls.js";
import { around, find, findAll, make, unfold } from "./dom.js";
import { chooseFile, holdFile } from "./file-field.js";
import { Failure, post } from "./server.js";

/** @import { Answer, Control } from "./controls.js" */
/** @import { Flag } from "./server.js" */

const DAYS = "[name=fra], [name=til]";
/** They choose the row, or the row before. */
const ALWAYS_SENT = `${DAYS}, [name=foer]`;

export class Form {
  #answers;
  #request = "";
  #html = "";
  /**
   * What a customer's row puts in the fields, by their names. It stands where nothing has been typed.
   * @type {Record<string, string | undefined>}
   */
  listed = {};

  /**
   * @param {string} view
   * @param {() => Map<string, Answer>} answers where the answers are kept just now
   * @param {(control: Control) => void} onChange
   */
  constructor(view, answers, onChange) {
    this.#answers = answers;
    this.element = find(`#${view}-felter`, HTMLFormElement);
    this.element.addEventListener("submit", (event) => event.preventDefault());
    this.element.addEventListener("input", ({ target }) => {
      if (!isControl(target)) return;
      this.#keep(target);
      onChange(target);
    });
    this.element.addEventListener("click", (event) => {
      const field = around(event, ".remove")?.parentElement;
      if (field) chooseFile(find("input", HTMLInputElement, field), undefined);
    });
  }

  get controls() {
    return controlsIn(this.element);
  }

  /** The server has the row, and is told only what differs from it. */
  get flags() {
    return this.controls.flatMap((control) => {
      const flags = flagOf(control);
      if (this.listedFor(control) === undefined) return flags;
      if (!this.isChanged(control)) return control.matches(ALWAYS_SENT) ? flags : [];
      /** @type {Flag} */
      const erased = ["liste.uden", nameOf(control)];
      return flags.length > 0 || control.matches(DAYS) ? flags : [erased];
    });
  }

  /** @param {Control} control */
  listedFor(control) {
    if (control.matches("[type=hidden], [data-settled]")) return undefined;
    const listed = this.listed[control.matches("[data-unit]") ? "enhed" : nameOf(control)];
    return listed === "nej" && control.type === "checkbox" ? undefined : listed;
  }

  /** @param {Control} control */
  isChanged(control) {
    const listed = control.name ? this.listedFor(control) : undefined;
    const hasOtherUnit = control.matches("[data-energy]") && inUnit(control, "mwh") !== this.listed.enhed;
    return listed !== undefined && (answerIn(control) !== listed || hasOtherUnit);
  }

  forgetListed() {
    this.listed = {};
    this.#html = "";
    this.expire();
  }

  /**
   * By the name that the server gives its field.
   * @param {string | null} name
   */
  control(name) {
    return this.controls.find((control) => [nameOf(control), inUnit(control, nameOf(control))].includes(name ?? "?"));
  }

  /**
   * The kept answers to these, as flags. They are there before the form is.
   * @param {...string} names
   * @returns {Flag[]}
   */
  kept(...names) {
    return [...this.#answers()].filter(([name, answer]) => answer && names.includes(name));
  }

  /**
   * Gets the fields that go with the flags, unless they are here already.
   * @param {string} path
   * @param {Flag[]} flags
   * @param {AbortSignal} signal
   * @returns {Promise<boolean>} whether the fields were replaced
   */
  async load(path, flags, signal) {
    const request = JSON.stringify([path, flags]);
    if (request === this.#request) return false;
    const html = await (await post(path, flags, signal)).text();
    signal.throwIfAborted();
    this.#request = request;
    if (html === this.#html) return false;
    this.#replace(html);
    return true;
  }

  /** Makes the next `load` ask again, since the sheets may have changed. */
  expire() {
    this.#request = "";
  }

  empty() {
    this.expire();
    this.#replace("");
  }

  /** Shows the kept answers. */
  restore() {
    for (const control of this.controls.filter((control) => !control.matches("[type=hidden], [data-settled]"))) {
      putAnswer(control, this.#answers().get(keyOf(control)) ?? this.listedFor(control));
    }
    this.countFolded();
  }

  /** Says on each fold how many answers it hides. */
  countFolded() {
    for (const fold of findAll("details", HTMLDetailsElement, this.element)) {
      const count = controlsIn(fold).flatMap(flagOf).length;
      find(".filled", HTMLElement, fold).textContent = count ? `${count} udfyldt` : "";
    }
  }

  /** Fails for the first required control that is empty. */
  requireAnswers() {
    const empty = this.controls.find((control) => control.required && !control.value.trim());
    if (empty)
      throw new Failure({ fejl: `»${empty.labels?.[0]?.textContent}« mangler.`, felt: nameOf(empty), mangler: true });
  }

  /** Fails where the form says that there are no prices for its period. */
  requirePrices() {
    const fejl = this.element.querySelector(".prices[data-missing]")?.textContent;
    if (fejl) throw new Failure({ fejl, udveje: ["Vælg en anden periode, eller tast priserne ind under Takstblad."] });
  }

  /**
   * Puts a remark on a row of its own, under the control's field.
   * @param {Control} control
   * @param {HTMLElement} remark
   */
  addRemark(control, remark) {
    remark.classList.add("remark", "all");
    control.closest(".field")?.after(remark);
  }

  /**
   * @param {Failure} failure
   * @returns {string | undefined} the label of the field, if it is only still to be filled
   */
  markFailure({ message, waysOut, field: name, isMissing }) {
    const control = this.control(name) ?? this.#firstEmptyFor(name);
    const groups = findAll("[data-name]", HTMLElement, this.element);
    const field = control?.closest(".field") ?? groups.find((group) => group.dataset.name === name);
    if (!field) return undefined;
    const id = `${this.element.id}-fejl`;
    unfold(field);
    control?.setAttribute("aria-errormessage", id);
    control?.setAttribute("aria-invalid", String(!isMissing));
    // What is merely still to be typed is marked, not scolded.
    if (isMissing && control) {
      field.append(
        make("p", { id, className: "lacking" }, control.type === "text" ? "Skal udfyldes." : "Skal vælges."),
      );
      return control.labels?.[0]?.textContent;
    }
    field.append(make("p", { id, className: "error", role: "alert" }, [message, ...waysOut].join(" ")));
    return undefined;
  }

  /** Takes away what was said about the last result. */
  clearMarks() {
    for (const mark of this.element.querySelectorAll(".error, .lacking, .doubt")) mark.remove();
    for (const control of this.controls) {
      for (const name of ["aria-invalid", "aria-errormessage", "data-doubted"]) control.removeAttribute(name);
    }
  }

  /**
   * A question may take the consumption as readings, or as a normal year's.
   * @param {string | null} name
   */
  #firstEmptyFor(name) {
    return name === "mwh"
      ? this.controls.find((control) => control.matches("[data-energy]") && !control.value)
      : undefined;
  }

  /** @param {Control} control */
  #keep(control) {
    if (control instanceof HTMLInputElement && control.files?.[0]) holdFile(control, control.files[0]);
    const [key, answer] = [keyOf(control), answerIn(control)];
    this.#answers().set(key, answer);
    for (const twin of this.controls.filter((other) => other !== control && keyOf(other) === key))
      putAnswer(twin, answer);
    this.countFolded();
  }

  /**
   * The clerk may be typing, so the focus, the caret and the open folds stay.
   * @param {string} html
   */
  #replace(html) {
    const focused = this.controls.find((control) => control === document.activeElement);
    const open = findAll("details[open]", HTMLDetailsElement, this.element).map((fold) => fold.id);
    const caret = focused instanceof HTMLInputElement ? [focused.selectionStart, focused.selectionEnd] : [];
    this.#html = html;
    this.element.innerHTML = html;
    this.listed = JSON.parse(this.element.querySelector("[data-listed]")?.getAttribute("data-listed") ?? "{}");
    for (const fold of findAll("details", HTMLDetailsElement, this.element)) fold.open ||= open.includes(fold.id);
    this.restore();
    const successor = this.controls.find((control) => control.id === focused?.id);
    successor?.focus();
    if (successor instanceof HTMLInputElement && successor.type === "text") {
      successor.setSelectionRange(caret[0] ?? null, caret[1] ?? null);
    }
  }
}
