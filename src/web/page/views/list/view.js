// A customer list: sent, followed while it runs, and handed back as a file.

import { find } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { Pane } from "../../scripts/pane.js";
import { follow } from "../../scripts/progress.js";
import { checkFiles, download, post } from "../../scripts/server.js";
import { utilityFlags } from "../../scripts/utility.js";

/** @import { Answer } from "../../scripts/controls.js" */

const VIEW = "liste";
const HOW_TO = "Slip en CSV-fil eller et regneark på siden. Kolonnerne kan hedde fx Kunde, Areal og MWh.";

/** @type {Map<string, Answer>} */
const answers = new Map();
const form = new Form(VIEW, () => answers, update);
const pane = new Pane(VIEW, form);
const progress = find("#fremdrift", HTMLProgressElement);
let result = { file: new Blob(), name: "" };

addView(VIEW, {
  show() {
    form.expire();
    return update();
  },
  takeFile(file) {
    answers.set("fil", file);
    form.restore();
    update();
  },
});
find("#hent", HTMLElement).addEventListener("click", () => downloadResult().catch((error) => pane.fail(error)));

function update() {
  return pane.run(async (signal) => {
    progress.hidden = true;
    await form.load("/side/liste/formular", [...utilityFlags(), ...form.kept("aar", "format")], signal);
    const list = answers.get("fil");
    if (list instanceof File) await price(list, signal);
    else pane.tell("Vælg en kundeliste", [HOW_TO]);
  });
}

/**
 * @param {File} list
 * @param {AbortSignal} signal
 */
async function price(list, signal) {
  pane.tell("Beregner …", [list.name]);
  Object.assign(progress, { hidden: false, value: 0 });
  try {
    const response = await post("/side/liste", [...utilityFlags(), ...form.flags], signal);
    const { summary, file } = await follow(response, (value) => Object.assign(progress, { value }));
    signal.throwIfAborted();
    result = { file, name: `${list.name.replace(/\.[^.]*$/, "")}-beregnet.${form.control("format")?.value}` };
    pane.show(summary.resume, summary.html);
    await showFlaggedRows(signal);
  } finally {
    if (!signal.aborted) progress.hidden = true;
  }
}

/**
 * Fills the place that the summary has left for its incomplete and unlikely rows, if it has any.
 * @param {AbortSignal} signal
 */
async function showFlaggedRows(signal) {
  const place = pane.content.querySelector(".flagged");
  if (!place) return;
  const flags = form.flags.filter(([name]) => name !== "format" && name !== "brevdato");
  const response = await post("/side/liste/raekker", [...utilityFlags(), ...flags, ["format", "jsonl"]], signal);
  place.outerHTML = await response.text();
}

/** The result of a list that has since been corrected is not handed out. */
async function downloadResult() {
  await checkFiles(form.flags);
  download(result.file, result.name);
}
