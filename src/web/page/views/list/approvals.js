// The rows that the clerk has approved. They live in this page alone, until the list is saved with them.

import { findAll } from "../../scripts/dom.js";

/** @import { Flag } from "../../scripts/server.js" */

export class Approvals {
  /** @type {Set<string>} a key stands for what a row says, so a row that is changed must be approved again */
  #keys = new Set();
  #root;
  #isSaved = true;

  /** @param {HTMLElement} root where the findings are shown */
  constructor(root) {
    this.#root = root;
    root.addEventListener("change", ({ target }) => {
      const box = this.#boxes.find((box) => box === target);
      if (!box) return;
      for (const key of keysOf(box)) this.#keys[box.checked ? "add" : "delete"](key);
      this.#isSaved = false;
      this.show();
    });
    root.addEventListener("keydown", (event) => this.#step(event));
    addEventListener("beforeunload", (event) => {
      if (!this.#isSaved && this.#keys.size > 0) event.preventDefault();
    });
  }

  get #boxes() {
    return findAll("[data-keys]", HTMLInputElement, this.#root);
  }

  /** @returns {Flag[]} */
  get flags() {
    return this.#keys.size > 0 ? [["godkendte", new File([[...this.#keys].join(" ")], "godkendte.txt")]] : [];
  }

  markSaved() {
    this.#isSaved = true;
  }

  /** Ticks the approved findings, and says how many rows still wait. */
  show() {
    let approved = 0;
    for (const box of this.#boxes) {
      const keys = keysOf(box);
      const own = keys.filter((key) => this.#keys.has(key)).length;
      box.checked = own === keys.length;
      box.indeterminate = own > 0 && own < keys.length;
      approved += own;
    }
    for (const status of findAll("[data-waiting]", HTMLElement, this.#root)) {
      const waiting = Number(status.dataset.waiting) - approved;
      const letters = waiting === 1 ? "1 brev" : `${waiting.toLocaleString("da")} breve`;
      const text = waiting > 0 ? `${letters} holdes tilbage.` : "Alle fund er godkendt.";
      status.firstElementChild?.replaceChildren(`${approved.toLocaleString("da")} godkendt her. ${text}`);
    }
  }

  /**
   * The arrows go from one finding to the next.
   * @param {KeyboardEvent} event
   */
  #step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !(event.target instanceof HTMLInputElement)) return;
    const boxes = this.#boxes;
    const position = boxes.indexOf(event.target);
    if (position < 0) return;
    event.preventDefault();
    boxes[position + step]?.focus();
  }
}

/** @param {HTMLInputElement} box */
function keysOf(box) {
  return box.dataset.keys?.split(" ") ?? [];
}
