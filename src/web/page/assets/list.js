// A customer list: sent, followed while it runs, and handed back as a file.

import { flagsOf } from "./fields.js";
import { Panel } from "./panel.js";
import { download, failure, post } from "./server.js";
import { utilityFlags } from "./utility.js";

const LINE_FEED = 10;
const progress = document.getElementById("fremdrift");
const panel = new Panel("liste", () => showList());
let result;

export function showList() {
  return panel.run(async (signal) => {
    const { fil, format } = panel.form.elements;
    if (fil.files.length === 0) {
      return panel.tell("Vælg en kundeliste", ["Slip en CSV-fil eller et regneark på siden. Kolonnerne kan hedde fx Kunde, Areal og MWh."]);
    }
    panel.tell("Beregner …", [fil.files[0].name]);
    [progress.hidden, progress.value] = [false, 0];
    try {
      const response = await post("/side/liste", [...utilityFlags(), ...flagsOf(panel.form)], signal);
      const [summary, blob] = await follow(response.body.getReader());
      result = [blob, `${fil.files[0].name.replace(/\.[^.]*$/, "")}-beregnet.${format.value}`];
      panel.show(summary.resume, summary.html);
    } finally {
      progress.hidden ||= !signal.aborted;
    }
  });
}

/** The reply is JSON lines of progress, then one with a summary or a failure, and then the file itself. */
async function follow(reader) {
  const broken = failure("Beregningen blev afbrudt.", "Vælg filen igen.");
  let [pieces, summary] = [[], undefined];
  for (let chunk; (chunk = (await reader.read()).value); ) {
    for (let end; !summary && (end = chunk.indexOf(LINE_FEED)) >= 0; ) {
      const event = JSON.parse(await new Blob([...pieces, chunk.subarray(0, end)]).text());
      [pieces, chunk] = [[], chunk.subarray(end + 1)];
      if (event.fejl) throw event;
      if (event.html) summary = event;
      else progress.value = event.promille;
    }
    pieces.push(chunk);
  }
  const blob = new Blob(pieces);
  if (blob.size !== summary?.bytes) throw broken;
  return [summary, blob];
}

export const dropList = (file) => panel.drop(panel.form.elements.fil, file);

document.getElementById("hent").addEventListener("click", () => download(...result));
