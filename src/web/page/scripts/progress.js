// A reply to long work: JSON lines of progress, then one with a summary or a failure, and then the file itself.

import { Failure } from "./server.js";

/** @typedef {{resume: string, html: string, bytes: number}} Summary */

const LINE_FEED = 10;

/**
 * @param {Response} response
 * @param {(thousandths: number) => void} onProgress
 * @returns {Promise<{summary: Summary, file: Blob}>}
 */
export async function follow(response, onProgress) {
  /** @type {Summary | undefined} */
  let summary;
  /** @type {BlobPart[]} */
  let pieces = [];
  for await (let chunk of chunksOf(response)) {
    while (!summary && chunk.includes(LINE_FEED)) {
      const end = chunk.indexOf(LINE_FEED);
      const event = JSON.parse(await new Blob([...pieces, chunk.subarray(0, end)]).text());
      pieces = [];
      chunk = chunk.subarray(end + 1);
      if (event.fejl) throw new Failure(event);
      if (event.html) summary = event;
      else onProgress(event.promille);
    }
    pieces.push(chunk);
  }
  const file = new Blob(pieces);
  if (summary?.bytes !== file.size)
    throw new Failure({ fejl: "Beregningen blev afbrudt.", udveje: ["Vælg filen igen."] });
  return { summary, file };
}

/**
 * Safari cannot iterate over a stream.
 * @param {Response} response
 */
async function* chunksOf(response) {
  const reader = response.body?.getReader();
  while (reader) {
    const { value } = await reader.read();
    if (!value) return;
    yield value;
  }
}
