// Files dropped on the page. A file field takes what is dropped on it, a zone hands it to its view, and anywhere else
// it is a customer list.

import { around, find, findAll } from "./dom.js";
import { chooseFile } from "./file-field.js";
import { openView, viewNamed } from "./navigation.js";

const TARGETS = ".field.file, [data-drop]";
const USUAL_VIEW = "liste";

export function acceptDrops() {
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    showTargets(true, around(event, TARGETS));
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) showTargets(false, null);
  });
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    showTargets(false, null);
    const file = event.dataTransfer?.files[0];
    if (file) handOver(file, around(event, TARGETS));
  });
}

/** @param {DragEvent} event */
function carriesFiles({ dataTransfer }) {
  return dataTransfer?.types.includes("Files");
}

/**
 * @param {boolean} isDragging
 * @param {HTMLElement | null} under
 */
function showTargets(isDragging, under) {
  find("#slip", HTMLElement).hidden = !isDragging;
  for (const target of findAll(TARGETS, HTMLElement)) target.classList.toggle("under", target === under);
}

/**
 * @param {File} file
 * @param {HTMLElement | null} target
 */
async function handOver(file, target) {
  if (target?.matches(".field")) return chooseFile(find("input", HTMLInputElement, target), file);
  const id = target?.dataset.drop ?? USUAL_VIEW;
  await openView(id);
  viewNamed(id)?.takeFile?.(file);
}
