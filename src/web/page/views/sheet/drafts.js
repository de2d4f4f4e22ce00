// What has been typed for each utility's sheet. It is kept in the browser until it is saved or thrown away, so a
// reload or a look at another utility loses nothing.

/** @typedef {Map<string, string>} Draft */

const PREFIX = "takstblad-udkast:";
/** A real bill's figures are a customer's, and are not stored. */
const OF_A_CUSTOMER = /^eksempel\.\d/;

/** @type {Map<string, Draft>} */
const drafts = new Map();
/** The utilities whose drafts a reload would not bring back whole. */
const unstored = new Set();

addEventListener("beforeunload", (event) => unstored.size > 0 && event.preventDefault());

/**
 * It is empty while nothing is being edited.
 * @param {string} utility its id, or none for a new one
 * @returns {Draft}
 */
export function draftOf(utility) {
  const draft = drafts.get(utility) ?? stored(utility);
  drafts.set(utility, draft);
  return draft;
}

/**
 * @param {string} utility
 * @returns {Draft}
 */
function stored(utility) {
  try {
    return new Map(JSON.parse(localStorage.getItem(PREFIX + utility) ?? "[]"));
  } catch {
    return new Map();
  }
}

/** @param {string} utility */
export function store(utility) {
  const all = [...draftOf(utility)];
  const kept = all.filter(([name]) => !OF_A_CUSTOMER.test(name));
  unstored.delete(utility);
  if (kept.length < all.length) unstored.add(utility);
  try {
    if (kept.length) localStorage.setItem(PREFIX + utility, JSON.stringify(kept));
    else localStorage.removeItem(PREFIX + utility);
  } catch {
    if (all.length) unstored.add(utility);
  }
}

/** @param {string} utility */
export function discard(utility) {
  draftOf(utility).clear();
  store(utility);
}
