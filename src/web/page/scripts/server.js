// All talk with the program.

import { make } from "./dom.js";
import { credentials } from "./secret.js";

/** @typedef {[name: string, value: string | File]} Flag */
/** @typedef {{fejl: string, udveje?: string[], felt?: string | null, mangler?: boolean, uddrag?: string}} Refusal */

/**
 * Sent with every request, for as long as the clerk has asked to do without the desk's settings.
 * @type {Flag[]}
 */
export const standingFlags = [];

/** Why there is no answer, in words for the clerk. */
export class Failure extends Error {
  /** @param {Refusal} refusal */
  constructor({ fejl, udveje = [], felt = null, mangler = false, uddrag = "" }) {
    super(fejl);
    this.waysOut = udveje;
    this.field = felt;
    /** Nothing is wrong with what was typed, but more is needed. */
    this.isMissing = mangler;
    this.excerpts = uddrag;
    /** The page was opened without the secret, or with that of an earlier start. */
    this.lacksSecret = felt === "Authorization";
  }
}

/**
 * @param {string} path
 * @param {Flag[]} flags
 * @param {AbortSignal} [signal]
 * @throws {Failure}
 */
export async function post(path, flags, signal) {
  const headers = await credentials();
  const body = bodyOf([...standingFlags, ...flags]);
  const response = await fetch(path, { method: "POST", headers, body, signal }).catch(async (error) => {
    if (signal?.aborted) throw error;
    // The browser fails in the same way for a file that it cannot read as for a program that is gone.
    await checkFiles(flags);
    throw new Failure({ fejl: "Programmet svarer ikke.", udveje: ["Start skranken igen, og genindlæs siden."] });
  });
  if (!response.ok) throw new Failure(await response.json());
  return response;
}

/**
 * Fails for a file that has changed on the disk since it was chosen, which the browser will not read again.
 * @param {Flag[]} flags
 */
export async function checkFiles(flags) {
  for (const [name, value] of flags) {
    if (!(value instanceof File)) continue;
    const reader = value.stream().getReader();
    try {
      await reader.read();
      await reader.cancel();
    } catch {
      const fejl = `${value.name} er ændret, flyttet eller låst, siden den blev valgt.`;
      throw new Failure({ fejl, udveje: ["Vælg filen igen."], felt: name });
    }
  }
}

/** @param {Flag[]} flags */
function bodyOf(flags) {
  const files = flags.map(([, value]) => value).filter((value) => value instanceof File);
  if (files.length === 0) {
    const valuesOf = (/** @type {string} */ name) => flags.filter(([own]) => own === name).map(([, value]) => value);
    return JSON.stringify(Object.fromEntries(flags.map(([name]) => [name, valuesOf(name)])));
  }
  // A browser that is still sending never hears the server's refusal.
  const { mostBytes, tooLarge = "" } = document.body.dataset;
  if (files.reduce((sum, file) => sum + file.size, 0) > Number(mostBytes)) throw new Failure({ fejl: tooLarge });
  const body = new FormData();
  for (const [name, value] of flags) body.append(name, value);
  return body;
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function download(content, name) {
  const link = make("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
