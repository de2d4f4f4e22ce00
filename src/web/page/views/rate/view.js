// Rentelovens rate: the half-years that are known, and the next one to add.

import { find } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView } from "../../scripts/navigation.js";
import { notice, Pane } from "../../scripts/pane.js";
import { post } from "../../scripts/server.js";

/** @import { Answer } from "../../scripts/controls.js" */

const VIEW = "rentesats";

/** @type {Map<string, Answer>} */
const answers = new Map();
const form = new Form(VIEW, () => answers, show);
const pane = new Pane(VIEW, form);
const saveButton = find("#gem-rentesats", HTMLButtonElement);

addView(VIEW, { show });
saveButton.addEventListener("click", save);

function show() {
  return pane.run(update);
}

/** @param {AbortSignal} signal */
async function update(signal) {
  form.expire();
  await form.load("/side/rentesats/formular", [], signal);
  /** @type {{resume: string, html: string, kan_gemmes: boolean}} */
  const draft = await (await post("/side/rentesats", form.flags, signal)).json();
  pane.show(draft.resume, draft.html);
  saveButton.disabled = !draft.kan_gemmes;
}

function save() {
  return pane.run(async (signal) => {
    /** @type {string[]} */
    const receipt = await (await post("/side/privat/rentesats", form.flags)).json();
    answers.clear();
    form.restore();
    await update(signal);
    pane.content.prepend(notice("done", "Satsen er gemt.", ...receipt));
  });
}
