// The utility that every view is about.

import { find } from "./dom.js";

/** @import { Pane } from "./pane.js" */
/** @import { Flag } from "./server.js" */

const preset = find("#forsyning", HTMLInputElement);

/** Both are empty while none is chosen. */
export const utility = { id: preset.dataset.id ?? "", name: preset.defaultValue };

/** @returns {Flag[]} */
export function utilityFlags() {
  return utility.id ? [["forsyning", utility.id]] : [];
}

/**
 * For a view that has nothing to show without one.
 * @param {Pane} pane
 */
export function askForUtility(pane) {
  pane.tell("Vælg forsyningen", ["Søg på forsyningens navn eller på kundens by."]);
}
