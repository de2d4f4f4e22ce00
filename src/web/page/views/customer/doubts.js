// Queries figures that can be priced, but are likely to be slips.

import { flagOf, nameOf } from "../../scripts/controls.js";
import { customer } from "../../scripts/customer.js";
import { button, make, unfold } from "../../scripts/dom.js";

/** @import { Form } from "../../scripts/form.js" */
/** @typedef {{tekst: string, felter: string[]}} Doubt */

/**
 * A doubt's text has its figures in it, so it comes back when they change.
 * @param {Doubt} doubt
 */
export function isOpen(doubt) {
  return !customer.confirmed.has(doubt.tekst);
}

/**
 * Marks the fields that may be wrong, and asks under them.
 * @param {Form} form
 * @param {Doubt} doubt
 * @param {() => void} onConfirmed
 */
export function query(form, doubt, onConfirmed) {
  const suspects = suspectsOf(form, doubt);
  const last = suspects.at(-1) ?? form.controls[0];
  const confirm = () => {
    customer.confirmed.add(doubt.tekst);
    last?.focus();
    onConfirmed();
  };
  for (const control of suspects) {
    control.dataset.doubted = "";
    unfold(control);
  }
  const question = make("p", {}, make("strong", {}, "Kan det passe? "), doubt.tekst);
  const remark = make("div", { className: "doubt", role: "status" }, question, button("Ja, det er rigtigt", confirm));
  if (last) form.addRemark(last, remark);
}

/**
 * The filled controls that the doubt may stem from. `mwh` also stands for the readings that give it.
 * @param {Form} form
 * @param {Doubt} doubt
 */
function suspectsOf(form, { felter }) {
  const isSuspect = (/** @type {string} */ name) =>
    felter.includes(name) || (felter.includes("mwh") && /^(mwh-|normalt-mwh$|aflaesninger$|foer\.mwh$)/.test(name));
  return form.controls.filter((control) => isSuspect(nameOf(control)) && flagOf(control).length > 0);
}
