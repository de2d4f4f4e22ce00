// The column chooser, for an uploaded file or for one that the settings name.

import { Dialog } from "./dialog.js";
import { button, findAll, make } from "./dom.js";
import { fileIn } from "./file-field.js";
import { Failure, post } from "./server.js";
import { utilityFlags } from "./utility.js";

/** @import { Form } from "./form.js" */
/** @import { Flag } from "./server.js" */
/** @typedef {"kundeliste" | "aflaesninger"} Holds */
/** @typedef {{html: string, ark: string?, kolonner: string[], skal_vaelges: boolean, bemaerkning: string?}} Choices */

/** What a job calls the worksheet and the columns of each kind of file. */
const FLAGS = { kundeliste: ["ark", "kolonne"], aflaesninger: ["aflaesningsark", "aflaesningskolonne"] };

/** @type {WeakMap<File, Promise<Choices | undefined>>} */
const chosen = new WeakMap();

/**
 * The flags that say how the form's uploads are read. The clerk is asked first where a file's headings are not
 * understood, and each file's field gets a button to choose again.
 * @param {Form} form its list is in the field `fil`, and any readings in `aflaesninger`
 * @param {() => void} onChange
 * @returns {Promise<Flag[]>}
 */
export async function columnFlags(form, onChange) {
  const ofList = await flagsOf(form.control("fil"), "kundeliste", onChange);
  return [...ofList, ...(await flagsOf(form.control("aflaesninger"), "aflaesninger", onChange))];
}

/**
 * For the file that the settings name. The choices are saved with it.
 * @param {Holds} holds
 * @throws {Failure} where the file cannot be shown
 */
export async function chooseSavedColumns(holds) {
  /** @type {Flag[]} */
  const about = [["slags", holds]];
  await choose(about, await get(about));
}

/**
 * @param {Element | undefined} control
 * @param {Holds} holds
 * @param {() => void} onChange
 * @returns {Promise<Flag[]>}
 */
async function flagsOf(control, holds, onChange) {
  if (!(control instanceof HTMLInputElement)) return [];
  const [field, file] = [control.closest(".field"), fileIn(control)];
  if (!file) {
    field?.querySelector(".columns")?.remove();
    return [];
  }
  /** @type {Flag[]} */
  const about = [...utilityFlags(), ["slags", holds], ["fil", file]];
  if (!chosen.has(file)) chosen.set(file, firstChoices(about));
  const choices = await chosen.get(file);
  if (fileIn(control) !== file) return [];
  const offer = field?.querySelector(".columns") ?? field?.appendChild(offerToChoose());
  if (!choices) {
    offer?.remove();
    return [];
  }
  const [again, remark] = offer?.children ?? [];
  if (remark) remark.textContent = choices.bemaerkning;
  if (again instanceof HTMLElement) {
    again.onclick = async () => {
      const changed = await choose(about, choices);
      if (!changed) return;
      chosen.set(file, Promise.resolve(changed));
      onChange();
    };
  }
  const [sheet = "", column = ""] = FLAGS[holds];
  return [...named(sheet, choices.ark ? [choices.ark] : []), ...named(column, choices.kolonner)];
}

function offerToChoose() {
  const again = button("Vælg kolonner", () => {});
  return make("div", { className: "columns" }, again, make("p", { className: "help" }));
}

/**
 * A file that cannot be shown gets none. The job itself then says what is wrong with it.
 * @param {Flag[]} about
 */
async function firstChoices(about) {
  try {
    const choices = await get(about);
    return (choices.skal_vaelges && (await choose(about, choices))) || choices;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return undefined;
  }
}

/**
 * @param {Flag[]} about
 * @param {Choices} start
 */
function choose(about, start) {
  /** @type {Dialog<Choices>} */
  const dialog = new Dialog("kolonner");
  const columns = () => findAll("[data-heading]", HTMLSelectElement, dialog.body);
  const sheet = () => findAll("#kolonner-ark", HTMLSelectElement, dialog.body);
  /** @returns {Flag[]} */
  const sheetFlags = () => sheet().map(({ value }) => ["ark", value]);
  dialog.body.innerHTML = start.html;
  dialog.body.addEventListener("change", ({ target }) => {
    if (!sheet().some((select) => select === target)) return;
    dialog.run(async (signal) => {
      dialog.body.innerHTML = (await get([...about, ["trin", "proev"], ...sheetFlags()], signal)).html;
      sheet()[0]?.focus();
    });
  });
  dialog.addAction("Brug kolonnerne", async () => {
    refuseTwins(columns());
    const pairs = columns().map(({ dataset, value }) => `${dataset.heading}=${value}`);
    dialog.close(await get([...about, ["trin", "behold"], ...sheetFlags(), ...named("kolonne", pairs)]));
  });
  return dialog.ask();
}

/**
 * Of two columns with the same meaning only one would be read, perhaps not the one that the clerk has just chosen.
 * @param {HTMLSelectElement[]} columns
 */
function refuseTwins(columns) {
  for (const column of columns.filter(({ value, selectedOptions }) => value && !selectedOptions[0]?.defaultSelected)) {
    const twin = columns.find((other) => other !== column && other.value === column.value);
    if (!twin) continue;
    twin.focus();
    const both = `»${column.dataset.heading}« og »${twin.dataset.heading}«`;
    throw new Failure({ fejl: `${both} er valgt som det samme.`, udveje: ["Sæt den ene til »Bruges ikke«."] });
  }
}

/**
 * @param {string} name
 * @param {string[]} values
 * @returns {Flag[]}
 */
function named(name, values) {
  return values.map((value) => [name, value]);
}

/**
 * @param {Flag[]} flags
 * @param {AbortSignal} [signal]
 * @returns {Promise<Choices>}
 */
async function get(flags, signal) {
  return (await post("/side/kolonner", flags, signal)).json();
}
