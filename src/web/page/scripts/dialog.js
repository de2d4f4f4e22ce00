// A modal question, with a place for the server's fields and one for what went wrong.

import { button, make } from "./dom.js";
import { Failure } from "./server.js";

/** @template T what it is answered with */
export class Dialog {
  #element;
  #fault = make("p", { className: "error", role: "alert" });
  #running = new AbortController();
  /** @type {T | undefined} */
  #answer;
  body = make("div", { className: "body" });
  actions = make(
    "div",
    { className: "actions" },
    button("Fortryd", () => this.close()),
  );

  /** @param {string} id its title has the id `ID-titel` */
  constructor(id) {
    this.#element = make("dialog", { id }, this.body, this.#fault, this.actions);
    this.#element.setAttribute("aria-labelledby", `${id}-titel`);
    // The page's own keys, such as Escape for the next customer, are not meant here.
    this.#element.addEventListener("keydown", (event) => event.stopPropagation());
  }

  /**
   * @param {string} label
   * @param {() => Promise<void>} work
   */
  addAction(label, work) {
    const action = button(label, () => this.run(work));
    action.className = "primary";
    this.actions.append(action);
  }

  /** @returns {Promise<T | undefined>} nothing where the clerk gave up */
  ask() {
    document.body.append(this.#element);
    this.#element.showModal();
    return new Promise((resolve) => {
      this.#element.addEventListener("close", () => {
        this.#running.abort();
        this.#element.remove();
        resolve(this.#answer);
      });
    });
  }

  /** @param {T} [answer] */
  close(answer) {
    this.#answer = answer;
    this.#element.close();
  }

  /**
   * Runs `work` in place of any that is under way, and shows why it fails.
   * @param {(signal: AbortSignal) => Promise<void>} work
   */
  async run(work) {
    this.#running.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    this.#fault.textContent = "";
    this.#element.ariaBusy = "true";
    try {
      await work(signal);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Failure)) throw error;
      this.#fault.textContent = [error.message, ...error.waysOut].join(" ");
    }
    this.#element.ariaBusy = "false";
  }
}
