// The result that follows a view's form.

import { find, findAll, make } from "./dom.js";
import { Failure } from "./server.js";

/** @import { Form } from "./form.js" */

/** A half-typed number is given this long before its error is shown. */
const GRACE_MS = 450;
/** A gist with more letters is set smaller. */
const LONG_GIST = 40;

export class Pane {
  #form;
  #running = new AbortController();

  /**
   * @param {string} view
   * @param {Form} form
   */
  constructor(view, form) {
    this.#form = form;
    this.element = find(`#${view}-svar`, HTMLElement);
    this.content = find(".content", HTMLElement, this.element);
  }

  /**
   * Runs `work` in place of any that is under way, so that an old reply never lands on a new question.
   * @param {(signal: AbortSignal) => Promise<void>} work
   */
  async run(work) {
    this.#running.abort();
    this.#running = new AbortController();
    const { signal } = this.#running;
    this.element.ariaBusy = "true";
    this.#enableActions(false);
    try {
      await work(signal);
    } catch (error) {
      await this.letTypingGoOn();
      if (!signal.aborted) this.fail(error);
    }
    if (!signal.aborted) this.element.ariaBusy = "false";
  }

  /** To be awaited before finding fault with what may be half typed. */
  async letTypingGoOn() {
    const isTyping = this.#form.element.contains(document.activeElement);
    if (isTyping) await new Promise((resolve) => setTimeout(resolve, GRACE_MS));
  }

  /**
   * @param {string} gist
   * @param {string} html the server's, which has escaped it
   */
  show(gist, html) {
    this.#begin(gist, true);
    this.content.innerHTML = html;
  }

  /**
   * Text in place of a result.
   * @param {string} gist
   * @param {string[]} lines
   * @param {"waiting" | "failed" | "done"} [kind]
   */
  tell(gist, lines, kind = "waiting") {
    this.#begin(gist, false);
    this.content.replaceChildren(notice(kind, ...lines));
  }

  clear() {
    this.#begin("", false);
    this.content.replaceChildren();
  }

  /** @param {unknown} error */
  fail(error) {
    if (!(error instanceof Failure)) {
      this.tell("Svaret kunne ikke vises", ["Genindlæs siden, og prøv igen."], "failed");
      return reportError(error);
    }
    const { message, waysOut, excerpts } = error;
    if (error.isMissing) this.tell("Svaret kommer, mens du taster", [message, ...waysOut]);
    else this.tell("Det går ikke", [message, ...waysOut], "failed");
    if (excerpts) this.content.firstElementChild?.append(make("pre", {}, excerpts));
    const label = this.#form.markFailure(error);
    if (label) find(".gist", HTMLElement, this.element).textContent = `Udfyld »${label}«, så kommer svaret`;
  }

  /**
   * @param {string} gist
   * @param {boolean} hasResult
   */
  #begin(gist, hasResult) {
    const bar = find(".gist", HTMLElement, this.element);
    bar.textContent = gist;
    bar.classList.toggle("long", gist.length > LONG_GIST);
    this.#form.clearMarks();
    this.#enableActions(hasResult);
  }

  /** @param {boolean} isEnabled */
  #enableActions(isEnabled) {
    for (const action of findAll("[data-needs-result]", HTMLButtonElement, this.element)) action.disabled = !isEnabled;
  }
}

/**
 * @param {string} kind its classes
 * @param {...(Node | string)} paragraphs
 */
export function notice(kind, ...paragraphs) {
  return make("div", { className: `notice ${kind}` }, ...paragraphs.map((paragraph) => make("p", {}, paragraph)));
}
