// The customer's question: its form, and the answer as the clerk types.

import { flagsOf, refill, remember } from "./fields.js";
import { Panel } from "./panel.js";
import { download, post } from "./server.js";
import { NO_UTILITY, utilityFlags } from "./utility.js";

/** They outlast the customer. */
const KEPT = ["kunde-aar"];
/** They take the place of the heating year. */
const DATES = ["fra", "til", "dato"];
const undo = document.getElementById("fortryd");
let answers = new Map();
let cleared;
let command = "";
let isFormStale = true;

const panel = new Panel("kunde", (control) => {
  undo.hidden = true;
  if (control.matches("[data-unit]")) {
    for (const other of panel.form.querySelectorAll("[data-unit]")) other.value = control.value;
  }
  isFormStale ||= ["spoergsmaal", "kunde-aar"].includes(control.id);
  remember(panel.form, answers);
  update();
});
const errand = () => panel.form.querySelector("[data-errand]").dataset.errand;

function update() {
  return panel.run(async (signal) => {
    if (utilityFlags().length === 0) {
      panel.form.replaceChildren();
      return panel.tell(...NO_UTILITY);
    }
    if (isFormStale) await loadForm(signal);
    const { aar } = panel.form.elements;
    if (aar) aar.disabled = flagsOf(panel.form).some(([name]) => DATES.includes(name));
    const reply = await (await post(`/side/svar/${errand()}`, flagsOf(panel.form), signal)).json();
    command = reply.kommando;
    panel.show(reply.resume, reply.html);
  });
}

async function loadForm(signal) {
  const choices = [["spoergsmaal", panel.form.elements.spoergsmaal?.value], ["aar", answers.get("kunde-aar")]];
  const flags = [...utilityFlags(), ...choices.filter(([, text]) => text)];
  refill(panel.form, await (await post("/side/formular", flags, signal)).text(), answers);
  isFormStale = false;
}

export async function showBill(takesFocus) {
  isFormStale = true;
  const updated = update();
  if (takesFocus) new MutationObserver(focusFirst).observe(panel.form, { childList: true });
  await updated;
}

/** As soon as the form is there, so that the clerk can type on. */
function focusFirst(_, observer) {
  observer.disconnect();
  panel.form.querySelector("input:not([type=hidden])")?.focus();
}

export function nextCustomer() {
  if (undo.hidden) cleared = answers;
  answers = new Map(KEPT.map((id) => [id, answers.get(id)]));
  undo.hidden = false;
  for (const fold of panel.form.querySelectorAll("details")) fold.open = false;
  scrollTo(0, 0);
  showBill(true);
}

export function dropReadings(file) {
  const control = panel.form.querySelector("[type=file]");
  if (control) panel.drop(control, file);
  else panel.tell("Filen er ikke brugt", ["Vælg først forsyningen og et spørgsmål, der regner på et forbrug."]);
}

undo.addEventListener("click", () => {
  [answers, undo.hidden] = [cleared, true];
  showBill(true);
});

document.getElementById("pdf").addEventListener("click", () => {
  post(`/api/${errand()}`, [...flagsOf(panel.form), ["format", "pdf"]])
    .then(async (response) => download(await response.blob(), `${panel.pane.querySelector("h2").textContent}.pdf`))
    .catch((error) => panel.fail(error));
});

document.getElementById("kommando").addEventListener("click", async () => {
  const isCopied = await navigator.clipboard.writeText(command).then(() => true, () => false);
  const notice = Object.assign(document.createElement("div"), { className: "notice command", role: "status" });
  const code = Object.assign(document.createElement("code"), { textContent: command });
  notice.append(isCopied ? "Kopieret: " : "Samme beregning som kommando: ", code);
  panel.pane.querySelector(".command")?.remove();
  panel.pane.querySelector(".content").prepend(notice);
  notice.scrollIntoView({ block: "nearest" });
});
