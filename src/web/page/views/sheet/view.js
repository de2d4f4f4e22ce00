// The utility's sheets on a time line, or the form for one of them while there is a draft.

import { around, find, findAll } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { Pane } from "../../scripts/pane.js";
import { post } from "../../scripts/server.js";
import { askForUtility, utility, utilityFlags } from "../../scripts/utility.js";
import { discard, draftOf, store } from "./drafts.js";
import { named, showFindings } from "./findings.js";

/** @import { Flag } from "../../scripts/server.js" */
/** @import { Finding } from "./findings.js" */

const VIEW = "takstblad";

const draft = () => draftOf(utility.id);
const form = new Form(VIEW, draft, changed);
const pane = new Pane(VIEW, form);
const discardButton = find("#takstblad-kasser", HTMLElement);
const reviewButton = find("#takstblad-gennemse", HTMLElement);
/** A day of the sheet that is shown. Without one it is today's. */
let shownDay = "";

addView(VIEW, {
  show() {
    shownDay = "";
    form.empty();
    return update();
  },
});
form.element.addEventListener("click", act);
pane.element.addEventListener("click", act);
form.element.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLTextAreaElement)) return;
  draft().set(target.name, target.value);
  update();
});

/** Typed prices keep their meaning, also if the sheet to start from is changed for one that is written otherwise. */
function changed() {
  const vat = form.control("moms");
  if (vat) draft().set("moms", vat.value);
  update();
}

function update() {
  store(utility.id);
  return pane.run((signal) => (draft().size > 0 ? showDraft(signal) : showTimeline(signal)));
}

/** @param {AbortSignal} signal */
async function showTimeline(signal) {
  await loadTimeline(signal);
  if (!utility.id) return askForUtility(pane);
  const response = await post("/side/takstblad", timelineFlags(), signal);
  pane.show("Takstbladets priser og regler", await response.text());
}

/** @param {AbortSignal} [signal] */
async function loadTimeline(signal = new AbortController().signal) {
  discardButton.hidden = reviewButton.hidden = true;
  form.expire();
  await form.load("/side/takstblad/tidslinje", timelineFlags(), signal);
}

/** @returns {Flag[]} */
function timelineFlags() {
  return [...utilityFlags(), ["dag", shownDay]];
}

/** @returns {Flag[]} */
function draftFlags() {
  return [
    ...utilityFlags(),
    ...[...draft()].map(([name, answer]) => /** @type {Flag} */ (["svar", `${name}=${answer}`])),
  ];
}

/** @param {AbortSignal} signal */
async function showDraft(signal) {
  discardButton.hidden = false;
  reviewButton.hidden = draft().get("afsnit") === "gem";
  await loadFields(signal);
  /** @type {{overskrift: string, html: string, fund: Finding[], kan_gemmes: boolean}} */
  const outcome = await (await post("/side/takstblad/udkast", draftFlags(), signal)).json();
  if (outcome.fund.some(({ slags }) => slags !== "mangler")) await pane.letTypingGoOn();
  signal.throwIfAborted();
  pane.show(outcome.overskrift, outcome.html);
  showFindings(form.element, outcome.fund);
  for (const button of findAll("#takstblad-gem", HTMLButtonElement)) button.disabled = !outcome.kan_gemmes;
}

/**
 * The form puts back what was typed in its inputs, but knows nothing of tables.
 * @param {AbortSignal} signal
 */
async function loadFields(signal) {
  const tables = () => findAll("textarea", HTMLTextAreaElement, form.element);
  const focused = tables().find((table) => table === document.activeElement);
  if (!(await form.load("/side/takstblad/formular", draftFlags(), signal))) return;
  for (const table of tables()) {
    table.value = draft().get(table.name) ?? table.defaultValue;
    if (table.id !== focused?.id) continue;
    table.focus();
    table.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
}

/** @param {Event} event */
async function act(event) {
  const button = around(event, "button");
  if (!button) return;
  const { answers, day, undo: saving } = button.dataset;
  if (answers) await answer(button, JSON.parse(answers));
  else if (day) await showDay(day);
  else if (saving && confirm("Vil du fortryde det, der senest er gemt?")) await undo(saving);
  else if (button.id === "takstblad-gem") await save();
  else if (button === discardButton && confirm("Vil du kassere det, du har tastet? Intet er gemt.")) {
    discard(utility.id);
    await update();
    focusOn(form.element.querySelector("button"));
  }
}

/**
 * The button is gone afterwards, so the focus goes to what it brought.
 * @param {HTMLElement} button
 * @param {Record<string, string>} answers
 */
async function answer(button, answers) {
  const isNewcomer = button.matches("[data-newcomer]");
  if (isNewcomer) setUtility("", "");
  const known = new Set(form.controls.map((control) => control.id));
  // A new utility that was begun earlier is taken up again.
  if (!isNewcomer || draft().size === 0) for (const pair of Object.entries(answers)) draft().set(...pair);
  await update();
  if (document.activeElement !== document.body && document.activeElement !== button) return;
  const step = form.element.querySelector("[aria-current]");
  const asked = named(form.element, button.dataset.field ?? "")?.querySelector("input, select, textarea");
  focusOn(asked ?? ("afsnit" in answers ? step : (form.controls.find(({ id }) => !known.has(id)) ?? step)));
}

/** @param {string} day */
async function showDay(day) {
  shownDay = day;
  await update();
  focusOn(form.element.querySelector("[aria-pressed=true]"));
}

function save() {
  return pane.run(async () => {
    /** @type {{id: string, navn: string, dag: string, html: string}} */
    const saved = await (await post("/side/privat/takstblad/gem", draftFlags())).json();
    discard(utility.id);
    if (!utility.id) setUtility(saved.id, saved.navn);
    shownDay = saved.dag;
    await loadTimeline();
    pane.show("Takstbladet er gemt", saved.html);
    focusOn(form.element.querySelector("[aria-pressed=true]"));
  });
}

/** @param {string} saving */
function undo(saving) {
  return pane.run(async () => {
    await post("/side/privat/takstblad/fortryd", [...utilityFlags(), ["gemning", saving]]);
    await loadTimeline();
    pane.tell("Det er fortrudt", ["Takstbladene er, som de var, før der blev gemt."], "done");
    focusOn(form.element.querySelector("button"));
  });
}

/**
 * @param {string} id
 * @param {string} name
 */
function setUtility(id, name) {
  Object.assign(utility, { id, name });
  find("#forsyning", HTMLInputElement).value = name;
}

/** @param {Element | null | undefined} element */
function focusOn(element) {
  if (element instanceof HTMLElement) element.focus();
}
