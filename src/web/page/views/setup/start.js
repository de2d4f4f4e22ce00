// What the settings mean for the page as it opens: the first visit's questions, and a folder that has gone.

import { button, find, make } from "../../scripts/dom.js";
import { openView, showCurrent } from "../../scripts/navigation.js";
import { Failure, post, standingFlags } from "../../scripts/server.js";

const banner = find("#driftsfejl", HTMLElement);
const WITHOUT = "Der regnes uden skrankens indstillinger: uden egne takstblade, kundeliste og afsender.";

/** Without the secret the page opens as it is, since nothing could be saved. */
export async function meetSettings() {
  const { firstVisit, troubled } = document.body.dataset;
  if (firstVisit === undefined && troubled === undefined) return;
  const isHeard = await showTrouble();
  if (isHeard && firstVisit !== undefined && !location.hash) history.replaceState(null, "", "#opsaetning");
}

/** @returns {Promise<boolean>} whether the server would say */
export async function showTrouble() {
  standingFlags.length = 0;
  try {
    const { fejl } = await (await post("/side/privat/opsaetning/tilstand", [])).json();
    if (fejl) say(fejl, button("Regn uden skrankens indstillinger", doWithout));
    else banner.hidden = true;
    return true;
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

/** Only when the clerk asks for it: the built-in prices may not be the desk's. */
function doWithout() {
  standingFlags.push(["uden-indstillinger", "ja"]);
  say(WITHOUT);
  showCurrent(false);
  find("#forsyning", HTMLElement).focus();
}

/**
 * @param {string} text
 * @param {...HTMLElement} offers
 */
function say(text, ...offers) {
  const again = button("Prøv igen", () => location.reload());
  const mend = button("Ret opsætningen", () => openView("opsaetning"));
  banner.replaceChildren(make("p", {}, text), make("p", {}, again, mend, ...offers));
  banner.hidden = false;
}
