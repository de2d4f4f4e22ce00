// Marks the fields that no longer say what the customer's row does, and lets each be put back.

import { keyOf } from "../../scripts/controls.js";
import { customer } from "../../scripts/customer.js";
import { button, make } from "../../scripts/dom.js";

/** @import { Control } from "../../scripts/controls.js" */
/** @import { Form } from "../../scripts/form.js" */

const UNITS = { mwh: "MWh", kwh: "kWh", gj: "GJ" };

/**
 * @param {Form} form
 * @param {() => void} onPutBack
 */
export function markChanges(form, onPutBack) {
  for (const mark of form.element.querySelectorAll(".changed")) mark.remove();
  for (const control of form.controls.filter((control) => form.isChanged(control))) {
    const putBack = button("Sæt tilbage", () => {
      customer.forget(keyOf(control));
      if (control.matches("[data-energy]")) customer.forget("enhed");
      control.focus();
      onPutBack();
    });
    putBack.ariaLabel = `Sæt tilbage: ${control.labels?.[0]?.textContent}`;
    const mark = make("p", { className: "changed" }, `Ændret fra ${shown(form, control)} `, putBack);
    control.closest(".field")?.append(mark);
  }
}

/**
 * @param {Form} form
 * @param {Control} control
 */
function shown(form, control) {
  const listed = form.listedFor(control) ?? "";
  if (control instanceof HTMLSelectElement) {
    return [...control.options].find((option) => option.value === listed)?.text ?? listed;
  }
  const unit = Object.entries(UNITS).find(([name]) => name === form.listed.enhed)?.[1];
  return control.matches("[data-energy]") ? `${listed} ${unit}` : listed;
}
