// The form, as a study: an object of option names and their text. Only the server judges the values.

import { FIELDS, MODULATIONS, MOST_USERS } from "./fields.js";

export const byId = id => document.getElementById(id);

const hasBoxes = field => field.isList && field.choices.length > 0;
const BOX_FIELDS = FIELDS.filter(hasBoxes).map(field => field.name);
const PLAIN_FIELDS = [{ name: "power-ratio-db", isNumber: true }, ...FIELDS.filter(field => !hasBoxes(field))];
const SHAPES = { nakagami: "m (shape)", rician: "K (linear)" };

// What the page starts with, where a setting has no default or the page wants another.
const START = {
  "gain-db": "20,7.96", modulation: "4qam", fading: "rayleigh", "power-ratio-db": "9.54", method: "auto,importance", tolerance: "0.01",
};
export const DEFAULTS = { ...Object.fromEntries(FIELDS.map(field => [field.name, field.default])), ...START };

/** Whether a value is one that every study has by default, and that the page starts with too. */
export const isImplied = (key, value) =>
  (key === "fading" ? /^(rayleigh,?)+$/.test(value) : !BOX_FIELDS.includes(key) && !Object.hasOwn(START, key) && value === DEFAULTS[key]);

const NEAR = "20,7.96", FAR = "38.06,26.02";
export const PRESETS = [
  ["BPSK", "bpsk", NEAR, "1.76"], ["4-QAM", "4qam", NEAR, "9.54"], ["16-QAM", "16qam", FAR, "19.96"], ["64-QAM", "64qam", FAR, "19.96"],
  ["4-QAM and BPSK", "4qam,bpsk", NEAR, "9.54"], ["16-QAM and 4-QAM", "16qam,4qam", NEAR, "9.54"], ["64-QAM and BPSK", "64qam,bpsk", FAR, "19.96"],
].map(([name, modulation, gains, ratio]) => ({
  name, study: { ...DEFAULTS, modulation, "gain-db": gains, "power-ratio-db": ratio, order: "dynamic,fixed" },
}));

const userRows = () => [...byId("users").children];
const boxes = key => [...byId(key).querySelectorAll("input")];

export function element(tag, content, properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...[content].flat());
  return node;
}

/** Gives each declared setting its field: a box for each word of a list, a menu for one word, or else a line of text. */
export function build() {
  for (const field of FIELDS) {
    const { name, label, help, choices } = field;
    const error = element("p", [], { className: "error", id: `error-${name}`, role: "alert" });
    if (hasBoxes(field)) {
      const box = choice => element("label", [element("input", [], { type: "checkbox", value: choice.name }), ` ${choice.label}`], { title: choice.meaning ?? "" });
      byId("pairs").before(element("fieldset", [element("legend", label), ...choices.map(box), error], { id: name, className: "choices" }));
    } else {
      const control = choices.length
        ? element("select", choices.map(choice => new Option(choice.label, choice.name)), { id: name })
        : element("input", [], { id: name, title: help, inputMode: field.isNumber ? "decimal" : "text" });
      byId("pairs").append(element("div", [element("label", [`${label} `, control]), error], { id: `${name}-field` }));
    }
    byId(name).setAttribute("aria-describedby", error.id);
  }
  byId("user").content.querySelector(".modulation").append(...MODULATIONS.map(choice => new Option(choice.label, choice.name)));
}

// A value from a link that the page does not offer is kept, so that the server can say what is wrong with it.
function setValue(field, value) {
  if (field.options && ![...field.options].some(option => option.value === value)) field.add(new Option(value, value));
  field.value = value;
}

function setBoxes(key, names) {
  for (const name of names.filter(name => name && !boxes(key).some(box => box.value === name))) {
    const label = boxes(key)[0].parentElement.cloneNode(true);
    label.removeAttribute("title");
    label.firstChild.value = label.lastChild.textContent = name;
    byId(`error-${key}`).before(label);
  }
  for (const box of boxes(key)) box.checked = names.includes(box.value);
}

export function addUser(modulation, gain, fading) {
  const row = byId("user").content.firstElementChild.cloneNode(true);
  const [law, shape = "2"] = fading.split(":");
  setValue(row.querySelector(".modulation"), modulation);
  setValue(row.querySelector(".law"), law);
  row.querySelector(".gain-db").value = gain;
  row.querySelector(".fading").value = shape;
  byId("users").append(row);
  return row;
}

/** Brings numbers, labels and what is enabled in line with the values. */
export function tidy() {
  const rows = userRows();
  rows.forEach((row, index) => {
    const shape = SHAPES[row.querySelector(".law").value];
    row.querySelector("b").textContent = index + 1;
    row.setAttribute("aria-label", `User ${index + 1}`);
    row.querySelector(".remove").setAttribute("aria-label", `Remove user ${index + 1}`);
    row.querySelector(".remove").disabled = rows.length === 1;
    row.querySelector(".shape").hidden = typeof shape !== "string";
    row.querySelector(".shape span").textContent = shape;
  });
  byId("add-user").disabled = rows.length >= MOST_USERS;
  byId("ratio-field").hidden = rows.length === 1;
}

export function write(study) {
  const list = key => study[key].split(",");
  const forUser = (key, index) => (list(key).length === 1 ? study[key] : list(key)[index] ?? "");
  byId("users").replaceChildren();
  list("gain-db").slice(0, MOST_USERS + 1).forEach((gain, index) => addUser(forUser("modulation", index), gain, forUser("fading", index)));
  for (const { name } of PLAIN_FIELDS) setValue(byId(name), study[name]);
  for (const key of BOX_FIELDS) setBoxes(key, list(key));
  byId("ratio").value = study["power-ratio-db"];
  tidy();
}

export function read() {
  // Each field is one number, so a comma in it can only be a decimal comma.
  const number = field => field.value.trim().replaceAll(",", ".");
  const ofUsers = value => userRows().map(value).join(",");
  const study = {
    "gain-db": ofUsers(row => number(row.querySelector(".gain-db"))),
    modulation: ofUsers(row => row.querySelector(".modulation").value),
    fading: ofUsers(row => row.querySelector(".law").value + (row.querySelector(".shape").hidden ? "" : `:${number(row.querySelector(".fading"))}`)),
  };
  for (const { name, isNumber } of PLAIN_FIELDS) study[name] = isNumber ? number(byId(name)) : byId(name).value.trim();
  for (const key of BOX_FIELDS) study[key] = boxes(key).filter(box => box.checked).map(box => box.value).join(",");
  if (userRows().length === 1) delete study["power-ratio-db"];
  return study;
}

/** Shows a message beside the field of a setting; with no message it clears them all. */
export function showError(message, setting) {
  for (const place of document.querySelectorAll(".error")) place.textContent = "";
  for (const field of document.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  if (!message) return;
  const place = byId(`error-${setting}`);
  (place ?? byId("error-other")).textContent = place ? message.replace(/^--[\w-]+: /, "") : message;
  if (!place) return;
  place.parentElement.hidden = false;
  const fields = [...document.querySelectorAll(`#${setting}, .user .${setting}`)];
  const named = fields.filter(field => field.value && [`'${field.value}'`, ` ${field.value} `].some(text => message.includes(text)));
  for (const field of named.length ? named : fields) field.setAttribute("aria-invalid", "true");
}
