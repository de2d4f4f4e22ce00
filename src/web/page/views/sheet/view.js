// The chosen year's sheet, with its prices and rules.

import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { Pane } from "../../scripts/pane.js";
import { post } from "../../scripts/server.js";
import { askForUtility, utility, utilityFlags } from "../../scripts/utility.js";

/** @import { Answer } from "../../scripts/controls.js" */

const VIEW = "takstblad";

/** @type {Map<string, Answer>} */
const answers = new Map();
const form = new Form(VIEW, () => answers, show);
const pane = new Pane(VIEW, form);

addView(VIEW, { show });

function show() {
  return pane.run(async (signal) => {
    if (!utility.id) {
      form.empty();
      return askForUtility(pane);
    }
    form.expire();
    await form.load("/side/takstblad/formular", [...utilityFlags(), ...form.kept("aar")], signal);
    form.requirePrices();
    const response = await post("/side/takstblad", [...utilityFlags(), ...form.flags], signal);
    pane.show("Takstbladets priser og regler", await response.text());
  });
}
