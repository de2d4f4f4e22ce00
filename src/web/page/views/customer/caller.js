// Who has been found, and the questions that are a key away from their card.

import { around, findAll, make } from "../../scripts/dom.js";

/**
 * @typedef {object} Card
 * @property {string} resume the sentence to read aloud
 * @property {string} html
 * @property {string} hvem
 * @property {string} spoergsmaal
 * @property {{id: string, name: string}} forsyning
 */

export class Caller {
  heading = make("div", { className: "caller" });
  questions = make("div", { className: "questions", role: "group", tabIndex: -1 });

  /**
   * @param {() => void} onCard
   * @param {(question: string) => void} onQuestion
   */
  constructor(onCard, onQuestion) {
    this.questions.ariaLabel = "Kundens spørgsmål, hvert med sin tast";
    this.heading.addEventListener("click", (event) => around(event, "button") && onCard());
    this.questions.addEventListener("click", (event) => {
      const button = around(event, "button");
      if (button instanceof HTMLButtonElement) onQuestion(button.value);
    });
    addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** @param {Card} card */
  show({ hvem, spoergsmaal }) {
    this.heading.innerHTML = hvem;
    this.questions.innerHTML = spoergsmaal;
  }

  clear() {
    this.heading.replaceChildren();
    this.questions.replaceChildren();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (!this.heading.checkVisibility() || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toUpperCase();
    const buttons = [this.heading, this.questions].flatMap((part) => findAll("button", HTMLElement, part));
    const button = buttons.find((button) => button.getAttribute("aria-keyshortcuts") === key);
    if (!button || (key.length === 1 && around(event, "input, select"))) return;
    event.preventDefault();
    button.click();
  }
}
