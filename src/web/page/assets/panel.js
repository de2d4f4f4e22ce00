// A form and the result that follows it.

import { clearError, setFile, showError, tidy } from "./fields.js";

/** A half-typed number is given this long, in ms, before its error is shown. */
const GRACE = 450;

const LONG_GIST = 40;

export class Panel {
  #running = new AbortController();

  /** `onChange` is given the control that changed. */
  constructor(id, onChange) {
    this.form = document.getElementById(`${id}-felter`);
    this.pane = document.getElementById(`${id}-svar`);
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.form.addEventListener("input", ({ target }) => {
      tidy(this.form);
      onChange(target);
    });
    this.form.addEventListener("click", ({ target }) => {
      if (target.matches(".remove")) this.drop(target.parentElement.querySelector("input"));
    });
  }

  /** Sets a file control, as if the user had. */
  drop(control, file) {
    setFile(control, file);
    for (let fold = control; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    control.focus();
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Runs `work` in place of any that is under way, so that an old reply never lands on a new question. */
  async run(work) {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    this.pane.ariaBusy = true;
    this.#enable(false);
    try {
      await work(signal);
    } catch (error) {
      if (this.form.contains(document.activeElement)) await new Promise((resolve) => setTimeout(resolve, GRACE));
      if (!signal.aborted) this.fail(error);
    }
    if (!signal.aborted) this.pane.ariaBusy = false;
  }

  /** `html` is the server's, which has escaped it. */
  show(gist, html) {
    clearError(this.form);
    this.say(gist);
    this.pane.querySelector(".content").innerHTML = html;
    this.#enable(true);
  }

  say(gist) {
    this.pane.querySelector(".gist").textContent = gist;
    this.pane.querySelector(".gist").classList.toggle("long", gist.length > LONG_GIST);
  }

  /** Text in place of a result. */
  tell(gist, lines, kind = "waiting") {
    clearError(this.form);
    this.say(gist);
    const notice = Object.assign(document.createElement("div"), { className: `notice ${kind}` });
    notice.append(...lines.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
    this.pane.querySelector(".content").replaceChildren(notice);
    this.#enable(false);
  }

  fail(error) {
    const failure = error.fejl ? error : { fejl: "Svaret kunne ikke vises.", udveje: ["Genindlæs siden, og prøv igen."] };
    const { fejl, udveje, uddrag, mangler } = failure;
    if (mangler) this.tell(fejl, ["Svaret kommer, mens du taster.", ...udveje.filter((hint) => !hint.includes("--"))]);
    else this.tell("Det går ikke", [fejl, ...udveje], "failed");
    if (uddrag) this.pane.querySelector(".notice").append(Object.assign(document.createElement("pre"), { textContent: uddrag }));
    showError(this.form, failure);
  }

  #enable(isEnabled) {
    for (const button of this.pane.querySelectorAll("[data-needs-result]")) button.disabled = !isEnabled;
  }
}
