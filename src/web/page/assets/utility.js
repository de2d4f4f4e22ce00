// The search field for the utility: a combobox whose options the server finds.

import { post } from "./server.js";

const input = document.getElementById("forsyning");
const list = document.getElementById("forsyninger");
let chosenName = input.value;
let search = { controller: new AbortController(), done: Promise.resolve() };

/** The flag for the chosen utility, or none. */
export const utilityFlags = () => (input.dataset.id ? [["forsyning", input.dataset.id]] : []);

export const NO_UTILITY = ["Vælg forsyningen", ["Søg på forsyningens navn eller på kundens by."]];

function mark(option) {
  list.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
  option?.setAttribute("aria-selected", true);
  option?.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", option?.id ?? "");
}

function expand(isOpen, remark = "") {
  list.hidden = !isOpen;
  input.setAttribute("aria-expanded", isOpen);
  document.getElementById("ingen-forsyning").textContent = remark;
  mark(isOpen ? list.firstElementChild : null);
}

function find(words) {
  search.controller.abort();
  const controller = new AbortController();
  const done = post("/side/forsyninger", [["soegeord", words]], controller.signal)
    .then(async (response) => {
      list.innerHTML = await response.text();
      const isFound = list.childElementCount > 0;
      expand(isFound, isFound ? "" : "Ingen kendt forsyning eller by hedder det.");
    })
    .catch((error) => error.fejl && expand(false, error.fejl));
  search = { controller, done };
}

function close() {
  search.controller.abort();
  input.value = chosenName;
  expand(false);
}

export function onUtility(onChosen) {
  const choose = (option) => {
    [input.dataset.id, chosenName] = option ? [option.dataset.id, option.dataset.name] : ["", ""];
    close();
    onChosen();
  };
  const marked = () => list.querySelector("[aria-selected]");
  input.addEventListener("focus", () => input.select());
  input.addEventListener("click", () => list.hidden && find(""));
  input.addEventListener("input", () => find(input.value));
  input.addEventListener("blur", () => (input.value === "" && chosenName ? choose(null) : close()));
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
    if (step) {
      event.preventDefault();
      if (list.hidden) find("");
      else mark(marked()[step] ?? marked());
    } else if (event.key === "Enter") {
      await search.done;
      if (marked()) choose(marked());
    } else if (event.key === "Tab" && marked() && input.value && input.value !== chosenName) {
      choose(marked());
    } else if (event.key === "Escape" && (!list.hidden || input.value !== chosenName)) {
      event.stopPropagation();
      close();
    }
  });
  // On mousedown, since the field's blur would close the list before a click.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    if (event.target.closest("li")) choose(event.target.closest("li"));
  });
}
