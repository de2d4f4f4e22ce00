// The sheet as it is, and the form for the next one.

import { flagsOf, refill, remember } from "./fields.js";
import { Panel } from "./panel.js";
import { post } from "./server.js";
import { NO_UTILITY, utilityFlags } from "./utility.js";

const sheet = new Panel("takstblad", () => showSheet());
const next = new Panel("ny", () => showNextSheet());
let answers = new Map();
let formHtml = "";

export function showSheet() {
  return sheet.run(async (signal) => {
    if (utilityFlags().length === 0) return sheet.tell(...NO_UTILITY);
    const response = await post("/side/takstblad", [...utilityFlags(), ...flagsOf(sheet.form)], signal);
    sheet.show("Takstbladets priser og regler", await response.text());
  });
}

/** The choice of VAT is the name of the prices' flag. */
function renewalFlags() {
  const flags = flagsOf(next.form).filter(([name]) => name !== "moms");
  return flags.map(([name, text]) => [name === "pris" ? next.form.elements.moms.value : name, text]);
}

export function showNextSheet() {
  return next.run(async (signal) => {
    const isSameUtility = next.form.elements.forsyning?.value === utilityFlags()[0]?.[1];
    if (!isSameUtility) [answers, formHtml, next.form.innerHTML] = [new Map(), "", ""];
    if (utilityFlags().length === 0) return next.tell(...NO_UTILITY);
    await loadForm(signal);
    const response = await post("/side/udkast", renewalFlags(), signal);
    next.show("Udkast, endnu ikke gemt", await response.text());
  });
}

/** The first day decides which sheet is copied, and so which prices there are. */
async function loadForm(signal) {
  const first = flagsOf(next.form).filter(([name]) => name === "fra");
  const html = await (await post("/side/priser", [...utilityFlags(), ...first], signal)).text();
  const withoutDay = html.replace(/data-first="[^"]*"/, "");
  if (withoutDay === formHtml) return;
  formHtml = withoutDay;
  remember(next.form, answers);
  refill(next.form, html, answers);
  if (answers.size === 0) next.form.elements.fra.value = next.form.querySelector("[data-first]").dataset.first;
}

document.getElementById("gem").addEventListener("click", () =>
  next.run(async () => {
    const saved = await (await post("/api/tarif/ny", renewalFlags())).json();
    next.tell("Takstbladet er gemt", [`Det ligger i ${saved.fil} og bruges med det samme.`, ...saved.noter], "done");
  }),
);
