// A call: the search, the customer's card, a question's form, and the answer as the clerk types.

import { flagOf, nameOf } from "../../scripts/controls.js";
import { bringBackPrevious, customer, forgetPrevious, nextCustomer } from "../../scripts/customer.js";
import { find, findAll, make, unfold } from "../../scripts/dom.js";
import { chooseFile } from "../../scripts/file-field.js";
import { Form } from "../../scripts/form.js";
import { addView, currentId, openView } from "../../scripts/navigation.js";
import { notice, Pane } from "../../scripts/pane.js";
import { download, post } from "../../scripts/server.js";
import { askForUtility, utility, utilityFlags } from "../../scripts/utility.js";
import { Caller } from "./caller.js";
import { markChanges } from "./changes.js";
import { isOpen, query } from "./doubts.js";
import { keepFigure, placeFigures } from "./period-figures.js";
import { Search } from "./search.js";

/** @import { Control } from "../../scripts/controls.js" */
/** @import { Flag } from "../../scripts/server.js" */
/** @import { Card } from "./caller.js" */
/** @import { Doubt } from "./doubts.js" */
/** @typedef {{resume: string, html: string, tvivl: Doubt[], intet_brev: string | null, kommando: string}} Answer */

const VIEW = "kunde";
/** They decide which sheets the fields come from. */
const DAYS = ["fra", "til", "dato", "priser-pr", "foer.aar", "foer.fra", "foer.til"];
/** They take the place of the heating year. */
const IN_PLACE_OF_YEAR = "[name=fra], [name=til], [name=dato]";
const OF_A_LIST = ["fil", "aar", "ark", "kolonne", "aflaesninger", "aflaesningsark", "aflaesningskolonne"];
const SEARCH_HINT = "Søg på adresse, navn eller nummer. Står kunden ikke i listen, så tast tallene selv.";
const LETTER_HINT = "Skal brevet først sendes senere, så udfyld »Brevets dato«. Vælg ellers en afsluttet periode.";

const form = new Form(VIEW, () => customer.answers, onChange);
const pane = new Pane(VIEW, form);
const search = new Search(openListed);
const caller = new Caller(showCard, askQuestion);
const call = make("div", { className: "call" }, search.element, caller.heading, caller.questions);
const undoButton = find("#fortryd", HTMLButtonElement);
const pdfButton = find("#pdf", HTMLButtonElement);
let command = "";
let wantsFocus = false;

call.dataset.view = VIEW;
form.element.parentElement?.prepend(call);
addView(VIEW, { show, takeFile: takeReadings });
find("#ny-kunde", HTMLElement).addEventListener("click", () => changeCustomer(nextCustomer));
addEventListener("keydown", ({ key }) => key === "Escape" && currentId() === VIEW && changeCustomer(nextCustomer));
undoButton.addEventListener("click", () => changeCustomer(bringBackPrevious));
pdfButton.addEventListener("click", () => downloadPdf().catch((error) => pane.fail(error)));
find("#kommando", HTMLElement).addEventListener("click", copyCommand);

/**
 * Opens the card of the customer in a row of a list that the clerk has chosen on the page.
 * @param {Flag[]} list as the list is sent to be priced; without `fil` it is the desk's own
 * @param {number} row as a spreadsheet numbers it
 */
export async function openCustomer(list, row) {
  /** @type {Flag[]} */
  const flags = [...list.filter(([name]) => OF_A_LIST.includes(name)), ["raekke", String(row)]];
  openListed(flags.map(([name, value]) => [`liste.${name}`, value]));
  await openView(VIEW);
}

/** @param {Flag[]} listing */
function openListed(listing) {
  changeCustomer(() => nextCustomer(listing));
  forgetPrevious();
}

/** @param {boolean} takesFocus */
async function show(takesFocus) {
  pane.element.ariaBusy = "true";
  await search.refresh();
  const startsWithSearch = search.input && utility.id && customer.listing.length === 0;
  const isTyping = form.element.contains(document.activeElement);
  if (startsWithSearch && !isTyping && (takesFocus || customer.isUnknown)) search.input?.focus();
  wantsFocus = takesFocus && !startsWithSearch;
  form.expire();
  return update();
}

function showCard() {
  customer.showsCard = true;
  update();
}

/** @param {string} question */
async function askQuestion(question) {
  customer.answers.set("spoergsmaal", question);
  customer.showsCard = false;
  caller.questions.replaceChildren();
  await update();
  // Where a figure is missing the clerk types it; otherwise no stray key is to change one.
  const next = form.element.querySelector("[aria-invalid]") ?? form.element.querySelector("#spoergsmaal");
  if (next instanceof HTMLElement && document.activeElement === document.body) next.focus();
}

/** @param {Control} control */
function onChange(control) {
  wantsFocus = false;
  undoButton.hidden = true;
  forgetPrevious();
  if (control instanceof HTMLInputElement && control.matches("[data-for-period]")) keepFigure(form, control);
  update();
}

function update() {
  return pane.run(async (signal) => {
    if (customer.showsCard || (customer.listing.length > 0 && !caller.heading.firstChild)) await loadCard(signal);
    if (customer.showsCard) return;
    if (!utility.id) {
      form.empty();
      return askForUtility(pane);
    }
    await loadForm(signal);
    if (search.input && customer.isUnknown) return pane.tell("Hvem ringer?", [SEARCH_HINT]);
    markChanges(form, putBack);
    form.requireAnswers();
    form.requirePrices();
    /** @type {Answer} */
    const answer = await (await post(`/side/svar/${errand()}`, flags(), signal)).json();
    if (answer.tvivl.some(isOpen)) await pane.letTypingGoOn();
    signal.throwIfAborted();
    showAnswer(answer);
  });
}

function flags() {
  return [...customer.listing, ...form.flags];
}

function putBack() {
  form.restore();
  placeFigures(form);
  update();
}

/** @param {AbortSignal} signal */
async function loadCard(signal) {
  if (customer.showsCard) form.empty();
  /** @type {Card} */
  const card = await (await post("/side/kort", [...utilityFlags(), ...customer.listing], signal)).json();
  signal.throwIfAborted();
  Object.assign(utility, card.forsyning);
  find("#forsyning", HTMLInputElement).value = utility.name;
  caller.show(card);
  if (!customer.showsCard) return caller.questions.replaceChildren();
  pane.show(card.resume, card.html);
  pane.content.firstElementChild?.classList.add("card");
  search.clear();
  caller.questions.focus({ preventScroll: true });
}

/**
 * A question's own dates are back only once its fields are, and may then call for another sheet's.
 * @param {AbortSignal} signal
 */
async function loadForm(signal) {
  const asked = () => [...utilityFlags(), ...customer.listing, ...form.kept("spoergsmaal", "aar"), ...days()];
  while (await form.load("/side/formular", asked(), signal)) placeFigures(form);
  const year = form.control("aar");
  const replacements = findAll(IN_PLACE_OF_YEAR, HTMLInputElement, form.element);
  if (year) year.disabled = replacements.flatMap(flagOf).length > 0;
  if (wantsFocus) focusFirst();
  wantsFocus = false;
}

/** @returns {Flag[]} */
function days() {
  const isForAnotherQuestion = !form.element.querySelector("#spoergsmaal [selected]:checked");
  return isForAnotherQuestion ? [] : form.controls.filter((control) => DAYS.includes(nameOf(control))).flatMap(flagOf);
}

function errand() {
  return find("[data-errand]", HTMLElement, form.element).dataset.errand;
}

function focusFirst() {
  findAll("input:not([type=hidden])", HTMLInputElement, form.element)[0]?.focus();
}

/** @param {Answer} answer */
function showAnswer(answer) {
  const [doubts, refusal] = [answer.tvivl.filter(isOpen), answer.intet_brev];
  command = answer.kommando;
  pane.show(doubts.length > 0 ? `Kan det passe? ${answer.resume}` : answer.resume, answer.html);
  if (refusal) pane.content.prepend(notice("warning", refusal, LETTER_HINT));
  for (const doubt of doubts) {
    pane.content.prepend(notice("warning doubted", doubt.tekst, "Ret tallet, eller bekræft det ved feltet."));
    query(form, doubt, update);
  }
  pdfButton.disabled = doubts.length > 0 || refusal !== null;
}

/** @param {() => void} change */
function changeCustomer(change) {
  change();
  undoButton.hidden = change !== nextCustomer;
  for (const fold of findAll("details", HTMLDetailsElement, form.element)) fold.open = false;
  // At once, so that the clerk can type on before the server has answered.
  form.forgetListed();
  form.restore();
  placeFigures(form);
  caller.clear();
  pane.clear();
  if (customer.listing.length === 0) search.clear();
  if (search.input) search.input.focus();
  else focusFirst();
  scrollTo(0, 0);
  wantsFocus = !search.input && form.controls.length === 0;
  update();
}

/** @param {File} file */
function takeReadings(file) {
  const control = form.control("aflaesninger");
  if (!(control instanceof HTMLInputElement)) {
    return pane.tell("Filen er ikke brugt", ["Vælg først forsyningen og et spørgsmål, der regner på et forbrug."]);
  }
  unfold(control);
  chooseFile(control, file);
}

async function downloadPdf() {
  const title = find("h2", HTMLElement, pane.content).textContent;
  const response = await post(`/side/api/${errand()}`, [...flags(), ["format", "pdf"]]);
  download(await response.blob(), `${title}.pdf`);
}

async function copyCommand() {
  const lead = await navigator.clipboard.writeText(command).then(
    () => "Kopieret: ",
    () => "Samme beregning som kommando: ",
  );
  const shown = make("div", { className: "notice command", role: "status" }, lead, make("code", {}, command));
  pane.content.querySelector(".command")?.remove();
  pane.content.prepend(shown);
  shown.scrollIntoView({ block: "nearest" });
}
