// Next year's prices: typed, tried and saved.

import { find } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { Pane } from "../../scripts/pane.js";
import { post } from "../../scripts/server.js";
import { askForUtility, utility, utilityFlags } from "../../scripts/utility.js";

/** @import { Answer } from "../../scripts/controls.js" */
/** @import { Flag } from "../../scripts/server.js" */

const VIEW = "ny";

/**
 * What is typed for each utility, so that a look at another loses nothing.
 * @type {Map<string, Map<string, Answer>>}
 */
const drafts = new Map();
const form = new Form(VIEW, answers, update);
const pane = new Pane(VIEW, form);

addView(VIEW, {
  show() {
    form.empty();
    return update();
  },
});
find("#gem", HTMLElement).addEventListener("click", save);

function answers() {
  const draft = drafts.get(utility.id) ?? new Map();
  drafts.set(utility.id, draft);
  return draft;
}

function update() {
  return pane.run(async (signal) => {
    if (!utility.id) return askForUtility(pane);
    // The first day decides which sheet is copied, and so which prices there are.
    await form.load("/side/priser", [...utilityFlags(), ...form.kept("fra")], signal);
    if (!answers().has("fra")) {
      answers().set("fra", find("[data-first]", HTMLElement, form.element).dataset.first ?? "");
      form.restore();
    }
    const response = await post("/side/udkast", renewalFlags(), signal);
    pane.show("Udkast, endnu ikke gemt", await response.text());
  });
}

/**
 * The choice of VAT is the name of the prices' flag.
 * @returns {Flag[]}
 */
function renewalFlags() {
  const priceFlag = form.control("moms")?.value ?? "pris";
  const flags = form.flags.filter(([name]) => name !== "moms");
  return flags.map(([name, value]) => [name === "pris" ? priceFlag : name, value]);
}

function save() {
  return pane.run(async () => {
    /** @type {{fil: string, noter: string[]}} */
    const saved = await (await post("/side/api/tarif/ny", renewalFlags())).json();
    pane.tell("Takstbladet er gemt", [`Det ligger i ${saved.fil} og bruges med det samme.`, ...saved.noter], "done");
  });
}
