// The budget: the result follows the prices as they are typed.

import { columnFlags } from "../../scripts/columns.js";
import { controlsIn, flagOf } from "../../scripts/controls.js";
import { around, find, findAll } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { Pane } from "../../scripts/pane.js";
import { download, post } from "../../scripts/server.js";
import { askForUtility, utility, utilityFlags } from "../../scripts/utility.js";
import { Proposals } from "./proposals.js";

/** @import { Control } from "../../scripts/controls.js" */
/** @import { Flag } from "../../scripts/server.js" */

const VIEW = "budget";
const HOW_TO = "Vælg en CSV-fil eller et regneark med alle kunder, eller gem skrankens egen liste under Opsætning.";

/**
 * What is typed for each utility, so that a look at another loses nothing.
 * @type {Map<string, Proposals>}
 */
const drafts = new Map();
const form = new Form(VIEW, () => proposals().answers, changed);
const pane = new Pane(VIEW, form);
/** What the last result said of the list. */
let list = { sheet: "", headings: /** @type {string[]} */ ([]) };
/**
 * What the columns of an uploaded list hold.
 * @type {Flag[]}
 */
let columns = [];

addView(VIEW, {
  show() {
    form.empty();
    return update();
  },
});
form.element.addEventListener("click", (event) => {
  const letter = around(event, "[data-letter]")?.dataset.letter;
  if (!letter) return;
  proposals().choose(letter, proposalFlags());
  form.restore();
  update();
});
find(".actions", HTMLElement, pane.element).addEventListener("click", (event) => {
  const format = around(event, "[data-paper]")?.dataset.paper;
  if (format) downloadPaper(format).catch((error) => pane.fail(error));
});
find("#budget-gem", HTMLElement).addEventListener("click", save);

function proposals() {
  const draft = drafts.get(utility.id) ?? new Proposals();
  drafts.set(utility.id, draft);
  return draft;
}

/** @param {Control} control */
function changed(control) {
  // Another list has other columns.
  if (control.name === "fil") proposals().answers.delete("grupper");
  update();
}

function update() {
  return pane.run(async (signal) => {
    if (!utility.id) return askForUtility(pane);
    await loadForm(signal);
    columns = await columnFlags(form, update);
    signal.throwIfAborted();
    const hasList = proposals().answers.get("fil") || form.element.querySelector("[data-own-list]");
    if (!hasList) return pane.tell("Vælg en kundeliste", [HOW_TO]);
    /** @type {{resume: string, html: string, fundet: string | null, kolonner: string[], takstblad: string}} */
    const result = await (await ask(signal)).json();
    signal.throwIfAborted();
    list = { sheet: result.takstblad, headings: result.kolonner };
    await loadForm(signal);
    showFound(result.fundet ?? "");
    pane.show(result.resume, result.html);
  });
}

/** @param {AbortSignal} signal */
function ask(signal) {
  return post("/side/budget", allFlags(), signal).catch((error) => {
    if (!signal.aborted) showFound("");
    throw error;
  });
}

/** @param {string} price */
function showFound(price) {
  const field = foundField();
  if (field) field.value = price;
}

/** @param {AbortSignal} signal */
async function loadForm(signal) {
  const { answers, chosen } = proposals();
  const flags = [...utilityFlags(), ...form.kept("aar", "priser-pr")];
  await form.load("/side/budget/formular", [...flags, ["takstblad", list.sheet]], signal);
  if (!answers.has("nye-priser-fra")) {
    answers.set("nye-priser-fra", find("[data-first]", HTMLElement, form.element).dataset.first ?? "");
    form.restore();
  }
  for (const button of findAll("[data-letter]", HTMLElement, form.element)) {
    button.ariaPressed = String(button.dataset.letter === chosen);
  }
  offerGroups();
  enableFields();
}

function offerGroups() {
  const select = find("#budget-grupper", HTMLSelectElement);
  const offered = [...select.options].slice(1).map((option) => option.value);
  if (offered.join("\n") !== list.headings.join("\n")) {
    select.length = 1;
    select.append(...list.headings.map((heading) => new Option(heading, heading)));
  }
  select.selectedIndex = list.headings.indexOf(String(proposals().answers.get("grupper") ?? "")) + 1;
}

/** The price that is to be found cannot be typed as well. What was typed there comes back when it is free again. */
function enableFields() {
  const { answers } = proposals();
  const found = foundField();
  for (const field of findAll("[name=pris]", HTMLInputElement, form.element)) {
    if (field.disabled && field !== found) field.value = String(answers.get(`pris.${field.dataset.key}`) ?? "");
    field.disabled = field === found;
  }
  find("#budget-daek", HTMLInputElement).disabled = Boolean(answers.get("samme"));
  find("#budget-graddage", HTMLSelectElement).disabled = !answers.get("normalaar");
}

/** @returns {string} empty where the revenue simply follows from the prices */
function target() {
  const { answers } = proposals();
  return answers.get("samme") ? "samme" : String(answers.get("daek") ?? "").trim();
}

function foundField() {
  return target() ? form.control(`pris.${form.control("med")?.value}`) : undefined;
}

/** @returns {Flag[]} */
function proposalFlags() {
  const own = controlsIn(find("#budget-forslag", HTMLElement)).flatMap(flagOf);
  const kept = own.filter(([name]) => name === "pris" || (name === "med" && target()));
  return target() ? [...kept, ["daek", target()]] : kept;
}

/** @returns {Flag[]} */
function allFlags() {
  const shared = form.controls.filter((control) => !control.closest("#budget-forslag")).flatMap(flagOf);
  const said = shared.filter(([name, value]) => name !== "priser-pr" || value !== "egne");
  return [...utilityFlags(), ...said, ...columns, ...proposals().flags(proposalFlags())];
}

/** @param {string} format */
async function downloadPaper(format) {
  const response = await post("/side/budget/papir", [...allFlags(), ["format", format]]);
  download(await response.blob(), `budget-${utility.id}-${proposals().chosen}.${format}`);
}

function save() {
  const [letter, first] = [proposals().chosen.toUpperCase(), form.control("nye-priser-fra")?.value];
  if (!confirm(`Vil du gemme forslag ${letter} som takstblad for ${utility.name} fra ${first}?`)) return;
  pane.run(async () => {
    const lines = await (await post("/side/privat/budget/gem", allFlags())).json();
    pane.tell(`Forslag ${letter} er gemt som takstblad`, lines, "done");
  });
}
