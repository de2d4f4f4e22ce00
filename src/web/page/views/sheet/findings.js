// Puts what the check found by the fields that it is about, and marks the parts that have something to look at.

import { findAll, make, unfold } from "../../scripts/dom.js";

/** @typedef {{felt: string, afsnit: string | null, slags: "mangler" | "fejl" | "advarsel", tekst: string}} Finding */

/**
 * The field or the card.
 * @param {HTMLElement} form
 * @param {string} name
 */
export function named(form, name) {
  return findAll("[data-name]", HTMLElement, form).findLast((element) => element.dataset.name === name);
}

/**
 * @param {HTMLElement} form
 * @param {Finding[]} findings
 */
export function showFindings(form, findings) {
  for (const area of findAll("textarea", HTMLElement, form)) area.removeAttribute("aria-invalid");
  for (const part of findAll("[data-part]", HTMLElement, form)) {
    const own = findings.filter(({ afsnit }) => afsnit === part.dataset.part);
    part.dataset.found = ["fejl", "mangler", "advarsel"].find((kind) => own.some(({ slags }) => slags === kind)) ?? "";
    part.title = own.length ? "Her er noget at se på" : "";
  }
  for (const [number, finding] of findings.entries())
    mark(named(form, finding.felt), finding, `${form.id}-fund-${number}`);
}

/**
 * @param {HTMLElement | undefined} place
 * @param {Finding} finding
 * @param {string} id
 */
function mark(place, { slags, tekst }, id) {
  if (!place) return;
  const control = place.matches(".field") ? place.querySelector("input, select, textarea") : null;
  unfold(place);
  control?.setAttribute("aria-invalid", String(slags === "fejl"));
  // What is merely still to be typed is marked, not scolded.
  if (slags === "mangler" && control) return;
  control?.setAttribute("aria-errormessage", id);
  const remark = make("p", { id, className: slags === "fejl" ? "error all" : "doubt remark all" }, tekst);
  if (control) place.after(remark);
  else place.append(remark);
}
