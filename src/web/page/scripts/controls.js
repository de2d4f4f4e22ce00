// One control of a form: its answer, the key that the answer is kept under, and the flag that it gives.

import { fileIn, holdFile } from "./file-field.js";

/** @import { Flag } from "./server.js" */
/** @typedef {HTMLInputElement | HTMLSelectElement} Control */
/** @typedef {string | File} Answer */

/**
 * @param {unknown} element
 * @returns {element is Control}
 */
export function isControl(element) {
  return element instanceof HTMLInputElement || element instanceof HTMLSelectElement;
}

/** @param {ParentNode} root */
export function controlsIn(root) {
  return [...root.querySelectorAll("input, select")].filter(isControl);
}

/**
 * `areal`, or `foer.areal` for one of a flag's pairs, as the server names a field.
 * @param {Control} control
 */
export function nameOf({ name, dataset }) {
  return dataset.key ? `${name}.${dataset.key}` : name;
}

/**
 * An input's answer is kept under its name. One that can mean several things is kept under its meaning too, and
 * does not follow into a fold, where it would count unseen.
 * @param {Control} control
 */
export function keyOf(control) {
  if (control.matches("[data-unit]")) return "enhed";
  const [name, { meaning }] = [nameOf(control) || control.id, control.dataset];
  return meaning ? `${name}|${meaning}|${control.closest("details") ? "folded" : "shown"}` : name;
}

/**
 * @param {Control} control
 * @returns {Answer}
 */
export function answerIn(control) {
  if (control instanceof HTMLSelectElement) return control.value;
  if (control.type === "file") return fileIn(control) ?? "";
  if (control.type === "checkbox") return control.checked ? "ja" : "";
  return control.value;
}

/**
 * No answer, or one that the control has no place for, gives its default.
 * @param {Control} control
 * @param {Answer | undefined} answer
 */
export function putAnswer(control, answer) {
  if (control instanceof HTMLSelectElement) {
    const position = [...control.options].findIndex((option) => option.value === answer);
    control.selectedIndex = Math.max(position, 0);
  } else if (control.type === "file") holdFile(control, answer instanceof File ? answer : undefined);
  else if (control.type === "checkbox") control.checked = answer === "ja";
  else control.value = typeof answer === "string" ? answer : control.defaultValue;
}

/**
 * The name with the chosen unit of energy in place of `mwh`.
 * @param {Control} control
 * @param {string} name
 */
export function inUnit(control, name) {
  const unit = control.matches("[data-energy]") && control.parentElement?.querySelector("[data-unit]");
  return isControl(unit) ? name.replace("mwh", unit.value) : name;
}

/**
 * @param {Control} control
 * @returns {Flag[]} one, or none where it says nothing
 */
export function flagOf(control) {
  const value = control.name && !control.disabled ? sentValue(control) : "";
  if (!value) return [];
  const { key } = control.dataset;
  return [key ? [control.name, `${inUnit(control, key)}=${value}`] : [inUnit(control, control.name), value]];
}

/** @param {Control} control */
function sentValue(control) {
  const [answer, counted] = [answerIn(control), control.closest(".counted")];
  if (answer instanceof File) return answer;
  if (counted) return counted.querySelector(":checked") ? answer.trim() || "1" : "";
  return answer && control.value.trim();
}
