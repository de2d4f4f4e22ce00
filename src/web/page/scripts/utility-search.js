// The search field for the utility: a combobox whose hits the server finds. A guess is never marked from the start,
// so it takes an arrow key or a click.

import { around, find, findAll } from "./dom.js";
import { Failure, post } from "./server.js";
import { utility } from "./utility.js";

const input = find("#forsyning", HTMLInputElement);
const list = find("#forsyninger", HTMLElement);
const status = find("#soegning-svar", HTMLElement);
let searching = new AbortController();
let searched = Promise.resolve();

const hits = () => findAll("li", HTMLElement, list);
const marked = () => hits().find((hit) => hit.ariaSelected === "true");

/** @param {() => void} onChosen */
export function startUtilitySearch(onChosen) {
  /** @param {HTMLElement | undefined} hit */
  const choose = (hit) => {
    Object.assign(utility, { id: hit?.dataset.id ?? "", name: hit?.dataset.name ?? "" });
    close();
    onChosen();
  };
  input.addEventListener("focus", () => input.select());
  input.addEventListener("click", () => list.hidden && search(""));
  input.addEventListener("input", () => search(input.value));
  input.addEventListener("blur", () => (input.value === "" && utility.id ? choose(undefined) : close()));
  input.addEventListener("keydown", async (event) => {
    const isEdited = input.value !== utility.name;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      await move(event.key === "ArrowDown" ? 1 : -1);
    } else if (event.key === "Escape" && (isEdited || !list.hidden)) {
      event.stopPropagation();
      close();
    } else if (event.key === "Enter" || (event.key === "Tab" && !event.shiftKey && isEdited && input.value)) {
      // The hits in view may be those for fewer letters than are typed.
      event.preventDefault();
      await searched;
      if (marked()) choose(marked());
      else if (event.key === "Tab") close();
    }
  });
  // On mousedown, since the field's blur would close the list before a click.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const hit = around(event, "li");
    if (hit) choose(hit);
  });
  if (!utility.id) input.focus();
}

/** @param {string} words */
function search(words) {
  searching.abort();
  searching = new AbortController();
  searched = showHits(words, searching.signal);
}

/**
 * @param {string} words
 * @param {AbortSignal} signal
 */
async function showHits(words, signal) {
  try {
    list.innerHTML = await (await post("/side/forsyninger", [["soegeord", words]], signal)).text();
  } catch (error) {
    if (error instanceof Failure) expand(false, error.message);
    return;
  }
  const [first] = hits();
  if (!first) return expand(false, "Ingen kendt forsyning eller by hedder det.");
  if (first.matches("[data-guess]"))
    return expand(true, "Ingen hedder det. Vælg et gæt med pil ned, eller ret søgningen.");
  expand(true, "");
  mark(first);
}

/** @param {1 | -1} step */
async function move(step) {
  await searched;
  if (list.hidden) return search("");
  const position = hits().findIndex((hit) => hit.ariaSelected === "true");
  mark(hits()[position + step] ?? marked());
}

/** @param {HTMLElement | undefined} chosen */
function mark(chosen) {
  for (const hit of hits()) hit.ariaSelected = String(hit === chosen);
  chosen?.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", chosen?.id ?? "");
}

/**
 * @param {boolean} isOpen
 * @param {string} remark
 */
function expand(isOpen, remark) {
  list.hidden = !isOpen;
  input.ariaExpanded = String(isOpen);
  status.textContent = remark;
  mark(undefined);
}

function close() {
  searching.abort();
  input.value = utility.name;
  expand(false, "");
}
