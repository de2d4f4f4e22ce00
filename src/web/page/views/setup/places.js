// Finds a file or a folder by its place on the disk, which a browser's own file dialog never tells.

import { Dialog } from "../../scripts/dialog.js";
import { around, find } from "../../scripts/dom.js";
import { post } from "../../scripts/server.js";

/** @import { Flag } from "../../scripts/server.js" */

/**
 * @param {string} kind `tabel`, `billede` or `mappe`
 * @param {string} start
 * @returns {Promise<string | undefined>} the path
 */
export async function browse(kind, start) {
  /** @type {Dialog<string>} */
  const dialog = new Dialog("steder");
  const path = () => find("#steder-sti", HTMLInputElement, dialog.body);
  const focusFirst = () => find(".body:not(:has(li button)) input, li button", HTMLElement, dialog.body).focus();
  /**
   * @param {Flag[]} flags
   * @param {AbortSignal} [signal]
   */
  const go = async (flags, signal) => {
    const { fil, html } = await (
      await post("/side/privat/opsaetning/mappe", [["slags", kind], ...flags], signal)
    ).json();
    if (fil) return dialog.close(fil);
    dialog.body.innerHTML = html;
    focusFirst();
  };
  dialog.body.addEventListener("click", (event) => {
    const chosen = around(event, "[data-path]")?.dataset.path;
    if (chosen) dialog.run((signal) => go([["sti", chosen]], signal));
  });
  dialog.body.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === path()) dialog.run((signal) => go([["sti", path().value]], signal));
    const item = around(event, "li");
    if (!item || !["ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    (event.key === "ArrowDown" ? item.nextElementSibling : item.previousElementSibling)
      ?.querySelector("button")
      ?.focus();
  });
  if (kind === "mappe") dialog.addAction("Vælg denne mappe", async () => dialog.close(path().value));
  await go([
    ["sti", start],
    ["begynd", "ja"],
  ]);
  const answer = dialog.ask();
  focusFirst();
  return answer;
}
