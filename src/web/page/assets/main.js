// Which panel is in view, the keys that work everywhere, and files dropped on the page.

import { dropReadings, nextCustomer, showBill } from "./bill.js";
import { dropList, showList } from "./list.js";
import { showNextSheet, showSheet } from "./prices.js";
import { onUtility, utilityFlags } from "./utility.js";

const PANELS = new Map([["kunde", showBill], ["liste", showList], ["takstblad", showSheet], ["ny", showNextSheet]]);
const current = () => (PANELS.has(location.hash.slice(1)) ? location.hash.slice(1) : "kunde");

function reveal() {
  for (const part of document.querySelectorAll("[data-panel]")) part.hidden = part.dataset.panel !== current();
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${current()}` ? "page" : null;
}

function show(takesFocus) {
  reveal();
  PANELS.get(current())(takesFocus);
}

addEventListener("hashchange", () => show(false));
onUtility(() => show(utilityFlags().length > 0));
document.getElementById("ny-kunde").addEventListener("click", nextCustomer);
addEventListener("keydown", ({ key }) => key === "Escape" && current() === "kunde" && nextCustomer());

const zones = document.getElementById("slip");
const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  zones.hidden = false;
  for (const zone of zones.children) zone.classList.toggle("under", zone.contains(event.target));
});
addEventListener("dragleave", ({ relatedTarget }) => (zones.hidden ||= !relatedTarget));
addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  zones.hidden = true;
  const panel = event.target.closest("[data-drop]")?.dataset.drop ?? "liste";
  history.pushState(null, "", `#${panel}`);
  reveal();
  (panel === "liste" ? dropList : dropReadings)(event.dataTransfer.files[0]);
});

show(utilityFlags().length > 0);
if (utilityFlags().length === 0) document.getElementById("forsyning").focus();
