// The file that a file field holds. The browser's own control is kept empty, since it says nothing when a file is
// picked again under the same name.

import { find } from "./dom.js";

/** @type {WeakMap<HTMLInputElement, File>} */
const held = new WeakMap();

/** @param {HTMLInputElement} control */
export function fileIn(control) {
  return held.get(control);
}

/**
 * @param {HTMLInputElement} control
 * @param {File | undefined} file
 */
export function holdFile(control, file) {
  if (file) held.set(control, file);
  else held.delete(control);
  control.value = "";
  const field = control.parentElement ?? document;
  find(".chosen", HTMLElement, field).textContent = file?.name ?? "";
  find(".remove", HTMLElement, field).hidden = !file;
}

/**
 * Changes the field's file, as if the clerk had picked it.
 * @param {HTMLInputElement} control
 * @param {File | undefined} file
 */
export function chooseFile(control, file) {
  holdFile(control, file);
  control.focus();
  control.dispatchEvent(new Event("input", { bubbles: true }));
}
