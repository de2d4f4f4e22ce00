// One row's letter, to be read before it is sent.

import { Dialog } from "../../scripts/dialog.js";
import { make } from "../../scripts/dom.js";
import { download, post } from "../../scripts/server.js";

/** @import { Flag } from "../../scripts/server.js" */

const PATH = "/side/liste/brev";

/**
 * @param {Flag[]} list
 * @param {string} row
 */
export async function showLetter(list, row) {
  /** @type {Flag[]} */
  const flags = [...list, ["raekke", row]];
  const { content } = make("template", { innerHTML: await (await post(PATH, flags)).text() });
  // The page may load no picture that is not its own, so the logo is only in the PDF.
  content.querySelector("img")?.remove();
  const dialog = new Dialog("brev");
  dialog.actions.firstElementChild?.replaceChildren("Luk");
  dialog.body.append(content);
  dialog.addAction("Hent som PDF", async () => {
    download(await (await post(PATH, [...flags, ["pdf", "ja"]])).blob(), `brev-${row}.pdf`);
  });
  await dialog.ask();
}
