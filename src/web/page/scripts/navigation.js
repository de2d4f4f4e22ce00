// The views, and which of them is shown.

import { findAll } from "./dom.js";

/**
 * @typedef {object} View
 * @property {(takesFocus: boolean) => Promise<void>} show brings it up to date when it opens or the utility changes
 * @property {(file: File) => void} [takeFile] for a view that declares a drop zone
 */

/** @type {Map<string, View>} */
const views = new Map();

/**
 * @param {string} id as in the view's Rust declaration
 * @param {View} view
 */
export function addView(id, view) {
  views.set(id, view);
}

export function currentId() {
  const named = location.hash.slice(1);
  return views.has(named) ? named : ([...views.keys()][0] ?? "");
}

/** @param {string} id */
export function viewNamed(id) {
  return views.get(id);
}

/** @param {boolean} takesFocus */
export async function showCurrent(takesFocus) {
  const id = currentId();
  for (const part of findAll("[data-view]", HTMLElement)) part.hidden = part.dataset.view !== id;
  for (const link of findAll("nav a", HTMLAnchorElement)) link.ariaCurrent = link.hash === `#${id}` ? "page" : null;
  await views.get(id)?.show(takesFocus);
}

/** @param {string} id */
export async function openView(id) {
  if (id === currentId()) return;
  history.pushState(null, "", `#${id}`);
  await showCurrent(false);
}

/** The view that the page opens on, ready to be typed in. */
export async function openFirstView() {
  history.pushState(null, "", location.pathname);
  await showCurrent(true);
}
