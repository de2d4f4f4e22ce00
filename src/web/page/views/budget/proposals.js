// One utility's three proposals. The form shows one at a time, beside the answers that they share.

/** @import { Answer } from "../../scripts/controls.js" */
/** @import { Flag } from "../../scripts/server.js" */

/** @param {string} key */
function isOwn(key) {
  return key.startsWith("pris.") || ["samme", "daek", "med"].includes(key);
}

export class Proposals {
  chosen = "a";
  /**
   * The shared answers and the chosen proposal's.
   * @type {Map<string, Answer>}
   */
  answers = new Map();
  /**
   * Those that are not shown: their answers, and the flags that these gave.
   * @type {Map<string, {answers: [string, Answer][], flags: Flag[]}>}
   */
  #others = new Map();

  /**
   * @param {string} letter
   * @param {Flag[]} flags those of the proposal that is left
   */
  choose(letter, flags) {
    const answers = [...this.answers].filter(([key]) => isOwn(key));
    this.#others.set(this.chosen, { answers, flags });
    for (const [key] of answers) this.answers.delete(key);
    for (const [key, answer] of this.#others.get(letter)?.answers ?? []) this.answers.set(key, answer);
    this.#others.delete(letter);
    this.chosen = letter;
  }

  /**
   * All three, each flag with its proposal's letter.
   * @param {Flag[]} ofChosen
   * @returns {Flag[]}
   */
  flags(ofChosen) {
    /** @type {(letter: string, flags: Flag[]) => Flag[]} */
    const lettered = (letter, flags) => flags.map(([name, value]) => [`${name}-${letter}`, value]);
    const others = [...this.#others].flatMap(([letter, { flags }]) => lettered(letter, flags));
    return [["forslag", this.chosen], ...lettered(this.chosen, ofChosen), ...others];
  }
}
