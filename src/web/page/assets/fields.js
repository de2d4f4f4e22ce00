// A form's controls: as flags, as answers to keep, and with an error beside one.

const isCheckbox = (control) => control.type === "checkbox";
const controlsOf = (form) => [...form.querySelectorAll("input:not([type=hidden]), select:not(#spoergsmaal)")];

/** The name with the chosen unit of energy in it. */
function inUnit(control, name) {
  const unit = control.matches("[data-energy]") && control.parentElement.querySelector("[data-unit]").value;
  return unit ? name.replace("mwh", unit) : name;
}

function valueOf(control) {
  if (control.type === "file") return control.files[0];
  if (isCheckbox(control)) return control.checked && control.value;
  if (control.closest(".counted")) return control.parentElement.querySelector(":checked") && (control.value || "1");
  return control.value.trim();
}

export function flagsOf(form) {
  return [...form.querySelectorAll("[name]:enabled")].flatMap((control) => {
    const [value, key] = [valueOf(control), control.dataset.key];
    if (!value) return [];
    return [key ? [control.name, `${inUnit(control, key)}=${value}`] : [inUnit(control, control.name), value]];
  });
}

/** An answer follows to another question only where it is asked in the same words, and never into hiding. */
function keyOf(control) {
  const label = control.type === "text" && control.labels[0]?.textContent;
  return [control.id, label, control.closest("details") && "folded"].filter(Boolean).join("|");
}

/** Adds the form's answers to those from earlier questions. */
export function remember(form, answers) {
  for (const control of controlsOf(form)) {
    const answer = control.type === "file" ? control.files[0] : isCheckbox(control) ? control.checked : control.value;
    answers.set(keyOf(control), answer);
  }
}

/** Puts new controls in the form. It keeps the answers, the open folds and the focus. */
export function refill(form, html, answers) {
  const focused = form.contains(document.activeElement) && document.activeElement.id;
  const open = [...form.querySelectorAll("details[open]")].map((fold) => fold.id);
  form.innerHTML = html;
  for (const control of controlsOf(form).filter((control) => answers.has(keyOf(control)))) {
    const answer = answers.get(keyOf(control));
    if (control.type === "file") setFile(control, answer);
    else if (isCheckbox(control)) control.checked = answer;
    else if (!control.options || [...control.options].some((option) => option.value === answer)) control.value = answer;
  }
  for (const fold of form.querySelectorAll("details")) fold.open ||= open.includes(fold.id);
  if (focused) document.getElementById(focused)?.focus();
  tidy(form);
}

export function setFile(control, file) {
  const transfer = new DataTransfer();
  if (file) transfer.items.add(file);
  control.files = transfer.files;
}

/** Shows each chosen file's name, and how many answers a fold hides. */
export function tidy(form) {
  for (const control of form.querySelectorAll("[type=file]")) {
    control.parentElement.querySelector(".chosen").textContent = control.files[0]?.name ?? "";
    control.parentElement.querySelector(".remove").hidden = control.files.length === 0;
  }
  for (const fold of form.querySelectorAll("details")) {
    fold.querySelector(".filled").textContent = flagsOf(fold).length ? `${flagsOf(fold).length} udfyldt` : "";
  }
}

export function clearError(form) {
  form.querySelector(".error")?.remove();
  for (const control of form.querySelectorAll("[aria-errormessage]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

export function showError(form, { fejl, felt, udveje, mangler }) {
  const names = ({ name, dataset: { key } }) => (key ? [`${name}.${key}`] : [name]);
  const control = controlsOf(form).find((each) => names(each).some((name) => [name, inUnit(each, name)].includes(felt)));
  const field = control?.closest(".field") ?? [...form.querySelectorAll("[data-name]")].find((each) => each.dataset.name === felt);
  if (!field) return;
  for (let fold = field; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  control?.setAttribute("aria-errormessage", `${form.id}-fejl`);
  control?.setAttribute("aria-invalid", !mangler);
  // What is merely still to be typed is marked, not scolded.
  if (mangler && control) return;
  const textContent = [fejl, ...udveje].join(" ");
  field.append(Object.assign(document.createElement("p"), { id: `${form.id}-fejl`, className: "error", role: "alert", textContent }));
}
