// A customer list's year-end: its overview, the findings to approve, and the files that come of it.

import { columnFlags } from "../../scripts/columns.js";
import { around, button, find, make } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { notice, Pane } from "../../scripts/pane.js";
import { follow } from "../../scripts/progress.js";
import { download, Failure, post } from "../../scripts/server.js";
import { utilityFlags } from "../../scripts/utility.js";
import { openCustomer } from "../customer/view.js";
import { Approvals } from "./approvals.js";
import { showLetter } from "./letter.js";

/** @import { Answer } from "../../scripts/controls.js" */
/** @import { Flag } from "../../scripts/server.js" */

const VIEW = "liste";
const HOW_TO = "Slip en CSV-fil eller et regneark på siden. Kolonnerne kan hedde fx Kunde, Areal og MWh.";
const OF_LETTERS = ["brev", "brevdato"];
const OF_RESULT = ["format", "linjer"];
/** These change the files, and not the overview. */
const OF_FILES = [...OF_LETTERS, ...OF_RESULT];

/** @type {Map<string, Answer>} */
const answers = new Map();
const form = new Form(
  VIEW,
  () => answers,
  ({ name }) => OF_FILES.includes(name) || update(),
);
const pane = new Pane(VIEW, form);
const approvals = new Approvals(pane.content);
const work = find("#liste-arbejde", HTMLElement);
const progress = find("progress", HTMLProgressElement, work);
let running = new AbortController();
/** @type {Flag[]} how the uploads are read */
let columns = [];
/** The finding that the clerk left for a customer's card. */
let leftAt = "";

addView(VIEW, {
  show() {
    form.expire();
    return update();
  },
  takeFile(file) {
    answers.set("fil", file);
    form.restore();
    update();
  },
});
find("#liste-stop", HTMLElement).addEventListener("click", () => running.abort());
pane.element.addEventListener("click", (event) => {
  const { fetch, letter, card } = around(event, "button")?.dataset ?? {};
  if (fetch) reporting(fetchFile(fetch));
  if (letter) reporting(openLetter(letter));
  if (card) reporting(openCard(card));
});
pane.content.addEventListener("submit", (event) => {
  event.preventDefault();
  reporting(openLetter(find("#liste-raekke", HTMLInputElement).value));
});

function listName() {
  const upload = answers.get("fil");
  return upload instanceof File ? upload.name : form.control("skrankens-liste")?.dataset.file;
}

/**
 * @param {string[]} [own] those of `OF_FILES` that are wanted
 * @returns {Flag[]}
 */
function listFlags(own = []) {
  const wanted = form.flags.filter(([name]) => own.includes(name) || !OF_FILES.includes(name));
  return [...utilityFlags(), ...wanted, ...columns];
}

function update() {
  running.abort();
  return pane.run(async (signal) => {
    await form.load("/side/liste/formular", [...utilityFlags(), ...form.kept("aar")], signal);
    columns = await columnFlags(form, update);
    signal.throwIfAborted();
    const name = listName();
    if (!name) return pane.tell("Vælg en kundeliste", [HOW_TO]);
    pane.tell("Beregner …", [name]);
    const done = await followed("/side/liste/oversigt", listFlags());
    signal.throwIfAborted();
    if (!done) return offerRestart();
    pane.show(done.summary.resume, done.summary.html);
    approvals.show();
    for (const place of pane.content.querySelectorAll(`[data-card="${leftAt}"]`)) {
      if (place instanceof HTMLElement) place.focus();
    }
    leftAt = "";
  });
}

function offerRestart() {
  pane.tell("Stoppet", ["Listen er ikke regnet færdig."]);
  pane.content.firstElementChild?.append(make("p", {}, button("Begynd forfra", update)));
}

/**
 * Long work, with its progress shown. It takes the place of any other.
 * @param {string} path
 * @param {Flag[]} flags
 * @returns {Promise<Awaited<ReturnType<typeof follow>> | undefined>} nothing where it was stopped
 */
async function followed(path, flags) {
  running.abort();
  const own = new AbortController();
  running = own;
  [work.hidden, progress.value] = [false, 0];
  try {
    return await follow(await post(path, flags, own.signal), (value) => Object.assign(progress, { value }));
  } catch (error) {
    if (own.signal.aborted) return undefined;
    throw error;
  } finally {
    if (running === own) work.hidden = true;
  }
}

/**
 * The end of a file's name, and the flags that make it.
 * @param {string} kind
 * @returns {[string, Flag[]]}
 */
function recipe(kind) {
  if (kind === "breve") return ["breve.pdf", [...listFlags(OF_LETTERS), ["format", "pdf"]]];
  if (kind === "resultat") return [`beregnet.${form.control("format")?.value}`, listFlags(OF_RESULT)];
  const flags = listFlags().filter(([name]) => name !== "nye-rater");
  if (kind === "rater") return ["rater.csv", [...flags, ["nye-rater", "ja"], ["udvalg", "rater"]]];
  // The list is to take the place of the one that was read, so it keeps all its rows, and its kind of file.
  const format = /\.(xls.?|ods)$/i.test(listName() ?? "") ? "xlsx" : "csv";
  return [`godkendt.${format}`, [...flags.filter(([name]) => name !== "kun"), ["udvalg", "liste"], ["format", format]]];
}

/** @param {string} kind */
async function fetchFile(kind) {
  const [ending, flags] = recipe(kind);
  const name = `${listName()?.replace(/(-godkendt)?\.[^.]*$/, "")}-${ending}`;
  report(notice("waiting", `Laver ${name} …`));
  const done = await followed("/side/liste", [...flags, ...approvals.flags]);
  if (!done) return report(notice("waiting", "Stoppet. Der er ikke hentet noget."));
  const isEmpty = kind === "rater" && "rater" in done.summary && done.summary.rater === 0;
  const receipt = isEmpty ? notice("failed", "Ingen kunder har nye rater.") : notice("done", `${name} er hentet.`);
  if (!isEmpty) download(done.file, name);
  if (kind === "liste") {
    approvals.markSaved();
    receipt.append(make("p", {}, "Godkendelserne står i kolonnen Godkendt. Vælg denne fil, når du fortsætter."));
  }
  receipt.insertAdjacentHTML("beforeend", done.summary.html);
  report(receipt);
}

/** @param {string} row */
function openLetter(row) {
  return showLetter([...listFlags(OF_LETTERS), ...approvals.flags], row);
}

/** @param {string} row */
function openCard(row) {
  leftAt = row;
  return openCustomer(listFlags(), Number(row));
}

/**
 * A failure is told above the overview, which stays.
 * @param {Promise<void>} action
 */
async function reporting(action) {
  form.clearMarks();
  try {
    await action;
  } catch (error) {
    if (!(error instanceof Failure)) return pane.fail(error);
    report(notice("failed", error.message, ...error.waysOut));
    form.markFailure(error);
  }
}

/** @param {HTMLElement} message */
function report(message) {
  const place = pane.content.querySelector("#liste-kvittering");
  place?.replaceChildren(message);
  place?.scrollIntoView({ block: "nearest" });
}
