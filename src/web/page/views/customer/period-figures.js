// Keeps a consumption, a reading or a payment from changing period unnoticed when the question changes. From one
// whole year to another it follows with a remark; otherwise it is only offered.

import { keyOf } from "../../scripts/controls.js";
import { customer } from "../../scripts/customer.js";
import { button, find, findAll, make, unfold } from "../../scripts/dom.js";

/** @import { Occasion } from "../../scripts/customer.js" */
/** @import { Form } from "../../scripts/form.js" */

/**
 * @param {Form} form
 * @param {HTMLInputElement} control
 */
export function keepFigure(form, control) {
  customer.setFigure(keyOf(control), { text: control.value, occasion: occasionOf(form) });
  document.getElementById(remarkId(control))?.remove();
}

/** @param {Form} form */
export function placeFigures(form) {
  for (const control of findAll("[data-for-period]", HTMLInputElement, form.element)) place(form, control);
  form.countFolded();
}

/**
 * @param {Form} form
 * @param {HTMLInputElement} control
 */
function place(form, control) {
  const occasion = occasionOf(form);
  const figure = customer.figure(keyOf(control), occasion);
  document.getElementById(remarkId(control))?.remove();
  if (!figure) return;
  const listed = form.listedFor(control);
  // Readings from another question do not count beside a consumption.
  const isSpare = control.matches("details [data-energy]") && Boolean(form.control("mwh")?.value);
  const isOwn = figure.isOwn && (!isSpare || figure.occasion.question === occasion.question);
  const follows = figure.occasion.isWholeYear && occasion.isWholeYear && !isSpare && listed === undefined;
  control.value = isOwn || follows ? figure.text : (listed ?? "");
  if (control.value === figure.text && figure.text && figure.occasion.question !== occasion.question) unfold(control);
  // The clerk who changes the days of a question sees its figures, so those move with them.
  if (isOwn) return keepFigure(form, control);

  const { period, question } = figure.occasion;
  const origin = `${control.labels?.[0]?.textContent}: ${figure.text} blev tastet for ${period || `»${question}«`}.`;
  const remark = make("p", { id: remarkId(control), className: "other-period", role: "status" }, origin);
  const use = () => {
    control.value = figure.text;
    control.focus();
    control.dispatchEvent(new Event("input", { bubbles: true }));
  };
  if (follows) remark.append(` Her bruges tallet for ${occasion.period || "hele varmeåret"}.`);
  else remark.append(" ", button("Brug det også her", use));
  form.addRemark(control, remark);
}

/**
 * @param {Form} form
 * @returns {Occasion}
 */
function occasionOf({ element }) {
  const { period = "", wholeYear } = find("[data-errand]", HTMLElement, element).dataset;
  // The question that the fields were made for, even if another has just been chosen.
  const question = find("#spoergsmaal [selected]", HTMLOptionElement, element).value;
  return { question, period, isWholeYear: wholeYear !== undefined };
}

/** @param {HTMLInputElement} control */
function remarkId(control) {
  return `${control.id}-periode`;
}
