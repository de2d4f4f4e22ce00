// The settings. A field is saved when it is left, one after another.

import { chooseSavedColumns } from "../../scripts/columns.js";
import { around, find, findAll, make } from "../../scripts/dom.js";
import { Form } from "../../scripts/form.js";
import { addView, openFirstView } from "../../scripts/navigation.js";
import { Pane } from "../../scripts/pane.js";
import { Failure, post } from "../../scripts/server.js";
import { utility } from "../../scripts/utility.js";
import { browse } from "./places.js";
import { showTrouble } from "./start.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement | HTMLButtonElement} Setting */

const VIEW = "opsaetning";
const ADDRESS = "/side/privat/opsaetning";
const HOW = "Hvert felt gemmes, når du forlader det";

const pane = new Pane(VIEW, new Form(VIEW, () => new Map(), show));
const gist = find(".gist", HTMLElement, pane.element);
let queue = Promise.resolve();

addView(VIEW, { show });
find("#faerdig", HTMLElement).addEventListener("click", () => inTurn(finish));
pane.content.addEventListener("change", ({ target }) => isSetting(target) && inTurn(() => saveChanged(target)));
pane.content.addEventListener("keydown", ({ key, target }) => {
  const isConfirmed = key === "Enter" && isSetting(target) && target.ariaInvalid === "true";
  if (isConfirmed && target.value === refused.get(target)) inTurn(() => saveChanged(target));
});
pane.content.addEventListener("click", (event) => {
  const pressed = around(event, "button");
  if (!pressed) return;
  const { browse: kind, columns } = pressed.dataset;
  if (kind) browseFor(kind, find("input", HTMLInputElement, pressed.parentElement ?? pressed)).catch(fail);
  else if (columns) chooseColumns(columns).catch(fail);
  else if (isSetting(pressed)) inTurn(() => saveChanged(pressed));
});

/**
 * What each field held when it was last refused.
 * @type {WeakMap<Setting, string>}
 */
const refused = new WeakMap();
/**
 * Another has changed these, so only the clerk's own word saves them.
 * @type {WeakSet<Setting>}
 */
const disputed = new WeakSet();

/**
 * @param {unknown} element
 * @returns {element is Setting}
 */
function isSetting(element) {
  return element instanceof HTMLElement && "saved" in element.dataset;
}

/** @param {ParentNode} root */
function settingsIn(root) {
  return [...root.querySelectorAll(".field [data-saved]")].filter(isSetting);
}

/** @param {Setting} setting */
function isChanged(setting) {
  return setting.value !== setting.dataset.saved;
}

function show() {
  return inTurn(async () => {
    await showTrouble();
    const isNew = await refresh();
    gist.textContent = HOW;
    if (isNew) settingsIn(pane.content)[0]?.focus();
  });
}

/**
 * The fields stay, so that nothing typed is lost.
 * @param {unknown} error
 */
function fail(error) {
  if (error instanceof Failure && settingsIn(pane.content).length) gist.textContent = error.message;
  else pane.fail(error);
}

/** @param {() => Promise<unknown>} work */
function inTurn(work) {
  pane.element.ariaBusy = "true";
  const turn = queue.then(work).then(() => {}, fail);
  queue = turn;
  return turn.then(() => {
    if (queue === turn) pane.element.ariaBusy = "false";
  });
}

/**
 * Shows the settings as they are saved now, but leaves what the clerk has typed and not saved.
 * @returns {Promise<boolean>} whether the fields are new
 */
async function refresh() {
  const html = await (await post(ADDRESS, [])).text();
  const fresh = make("template", { innerHTML: html }).content;
  const isNew = settingsIn(fresh).length !== settingsIn(pane.content).length;
  if (isNew) pane.show(HOW, html);
  for (const remark of findAll("[data-remark]", HTMLElement, fresh)) {
    const shown = find(`#${remark.id}`, HTMLElement, pane.content);
    if (shown.innerHTML !== remark.innerHTML) shown.replaceWith(remark);
  }
  for (const saved of settingsIn(fresh)) {
    const shown = pane.content.querySelector(`#${saved.id}`);
    if (!isSetting(shown)) continue;
    const isBeingTyped = isChanged(shown);
    if (!isBeingTyped && shown instanceof HTMLSelectElement && shown.length !== saved.children.length) {
      shown.innerHTML = saved.innerHTML;
    }
    if (!isBeingTyped && shown.value !== saved.value) shown.value = saved.value;
    // Until the clerk has been told of another's change, it must still be noticed when the field is saved.
    if (!isBeingTyped || refused.get(shown) === shown.value) shown.dataset.saved = saved.dataset.saved;
  }
  return isNew;
}

/** @param {Setting} setting */
async function saveChanged(setting) {
  mark(setting, undefined);
  disputed.delete(setting);
  if (!isChanged(setting)) return;
  const { name, value } = setting;
  let reply;
  try {
    const flags = Object.entries({ navn: name, vaerdi: value, foer: setting.dataset.saved ?? "" });
    reply = await (await post(`${ADDRESS}/gem`, flags)).json();
    setting.dataset.saved = value;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    refused.set(setting, value);
    if (error.field === "foer") disputed.add(setting);
    mark(setting, error);
  }
  gist.textContent = reply ? (reply.besked ?? "Gemt") : "Feltet er ikke gemt";
  await refresh();
  if (reply && ["forsyning", "faellesmappe", "tarifmappe"].includes(name)) await takeOver();
  if (reply?.skal_vaelges) chooseColumns(name).catch(fail);
}

/** The other views go on with the desk's utility. */
async function takeOver() {
  await showTrouble();
  const option = pane.content.querySelector("#opsaetning-forsyning :checked");
  if (!(option instanceof HTMLOptionElement)) return;
  Object.assign(utility, { id: option.value, name: option.value && option.text });
  find("#forsyning", HTMLInputElement).value = utility.name;
}

/**
 * @param {Setting} setting
 * @param {Failure | undefined} failure
 */
function mark(setting, failure) {
  const id = `${setting.id}-fejl`;
  document.getElementById(id)?.remove();
  setting.ariaInvalid = failure ? "true" : null;
  if (!failure) return setting.removeAttribute("aria-errormessage");
  setting.setAttribute("aria-errormessage", id);
  const text = [failure.message, ...failure.waysOut].join(" ");
  setting.closest(".all, .field")?.append(make("p", { id, className: "error", role: "alert" }, text));
}

/**
 * @param {string} kind
 * @param {HTMLInputElement} field
 */
async function browseFor(kind, field) {
  const path = await browse(kind, field.value);
  if (!path) return;
  field.value = path;
  await inTurn(() => saveChanged(field));
}

/** @param {string} name of the file's setting */
async function chooseColumns(name) {
  await chooseSavedColumns(name === "aflaesninger" ? name : "kundeliste");
  await inTurn(refresh);
  pane.content.querySelector(`[data-columns=${name}]`)?.closest("button")?.focus();
}

async function finish() {
  for (const setting of settingsIn(pane.content).filter((it) => !disputed.has(it))) await saveChanged(setting);
  const unsaved = settingsIn(pane.content).find(isChanged);
  if (unsaved) {
    gist.textContent = "Et felt er ikke gemt";
    return unsaved.focus();
  }
  await post(`${ADDRESS}/faerdig`, []).catch((error) => {
    if (!(error instanceof Failure && error.lacksSecret)) throw error;
  });
  await openFirstView();
}
