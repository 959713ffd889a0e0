// The form, as a study: an object of option names and their text. Only the server judges the values.

import { FIELDS, MODULATIONS, MOST_USERS } from "./fields.js";

export const byId = id => document.getElementById(id);

const hasBoxes = field => field.isList && field.choices.length > 0;
const BOX_FIELDS = FIELDS.filter(hasBoxes).map(field => field.name);
const PLAIN_FIELDS = [{ name: "power-ratio-db", isNumber: true }, ...FIELDS.filter(field => !hasBoxes(field))];
const SHAPES = { nakagami: "m (shape)", rician: "K (linear)" };

// Things that can be given in several ways. Each way is named by the setting that marks it, and lists the fields that it shows.
const WAYS = {
  channels: { label: "Channels by", ways: { "gain-db": ["gain", []], distance: ["distance", ["path-loss-exponent", "path-loss-db"]] } },
  axis: {
    label: "Axis",
    ways: {
      ebn0: ["Eb/N0", ["ebn0"]],
      esn0: ["Es/N0", ["esn0"]],
      "noise-dbm": ["dBm, noise", ["tx-power-dbm", "noise-dbm"]],
      bandwidth: ["dBm, bandwidth", ["tx-power-dbm", "bandwidth", "noise-figure-db"]],
    },
  },
};

const WAY_FIELDS = Object.values(WAYS).flatMap(({ ways }) => Object.values(ways).flatMap(([, fields]) => fields));

// The fields that are always in view. All others are folded away.
const SCENARIO = ["link", "access", "metric"];
const BASICS = ["target-rate", "payload", "block-length", "code", ...WAY_FIELDS];

// What the page starts with, where a setting has no default or the page wants another.
const START = {
  "gain-db": "20,7.96", distance: "", modulation: "4qam", fading: "rayleigh", "power-ratio-db": "9.54", method: "auto,importance", tolerance: "0.01",
  "path-loss-exponent": "4", esn0: "0:2:40", "noise-dbm": "-114", bandwidth: "1e6", "target-rate": "1",
  payload: "160", "block-length": "216", code: "ideal",
};
export const DEFAULTS = { ...Object.fromEntries(FIELDS.map(field => [field.name, field.default])), ...START };

const usualOrder = link => (link === "downlink" ? "received-power" : "dynamic");

const countsErrors = () => ["ber", "ser"].includes(byId("metric").value);

const sendsPackets = () => ["bler", "throughput"].includes(byId("metric").value);

const hasEbN0 = () => countsErrors() || sendsPackets();

const needsModulation = () => countsErrors() || (sendsPackets() && !isAlways("code", "ideal"));

const isAlways = (name, value) => byId(name).value.trim() === value && byId("sweep").value.split("=")[0].trim() !== name;

/** Whether a value is one that every study has by default, and that the page starts with too. */
export const isImplied = (key, value) =>
  (key === "fading" ? /^(rayleigh,?)+$/.test(value) : !BOX_FIELDS.includes(key) && !Object.hasOwn(START, key) && value === DEFAULTS[key]);

/** For each field that does not always apply, whether it is out of use now. */
function unusedFields() {
  const used = Object.entries(WAYS).flatMap(([id, { ways }]) => ways[byId(id).value][1]);
  const isAlone = isAlways("access", "oma") || userRows().length === 1;
  const idle = {
    combiner: isAlone || isAlways("link", "downlink") || isAlways("receiver", "joint-ml") || isAlways("antennas", "1"),
    receiver: isAlone,
    order: isAlone,
    "sic-residual": isAlone,
  };
  const isUnused = ({ name, metrics }) => idle[name] || !metrics.includes(byId("metric").value) || (WAY_FIELDS.includes(name) && !used.includes(name));
  return new Map(FIELDS.filter(field => field.name !== "tolerance").map(field => [field.name, Boolean(isUnused(field))]));
}

const userRows = () => [...byId("users").children];
const boxes = key => [...byId(key).querySelectorAll("input")];
const ticked = key => boxes(key).filter(box => box.checked).map(box => box.value).join(",");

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
    } else if (field.isSwitch) {
      const box = element("input", [], { type: "checkbox", id: name });
      byId("pairs").append(element("div", [element("label", [box, ` ${label}`], { title: help }), error], { className: "switch", id: `${name}-field` }));
    } else {
      const control = choices.length
        ? element("select", choices.map(choice => new Option(choice.label, choice.name)), { id: name })
        : element("input", [], { id: name, title: help, inputMode: field.isNumber ? "decimal" : "text" });
      byId(SCENARIO.includes(name) ? "scenario" : BASICS.includes(name) ? "basics" : "pairs").append(element("div", [element("label", [`${label} `, control]), error], { id: `${name}-field` }));
    }
    byId(name).setAttribute("aria-describedby", error.id);
  }
  for (const [id, { label, ways }] of Object.entries(WAYS)) {
    const menu = element("select", Object.entries(ways).map(([name, [words]]) => new Option(words, name)), { id });
    byId("scenario").append(element("label", [`${label} `, menu]));
  }
  byId("sweep").placeholder = "receiver=sic,joint-ml";
  byId("user").content.querySelector(".modulation").append(...MODULATIONS.map(choice => new Option(choice.label, choice.name)));
}

// A value from a link that the page does not offer is kept, so that the server can say what is wrong with it.
function setValue(field, value) {
  if (field.options && ![...field.options].some(option => option.value === value)) field.add(new Option(value, value));
  field.value = value;
  field.checked = value === "true";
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

export function addUser(modulation, gain, fading, distance) {
  const row = byId("user").content.firstElementChild.cloneNode(true);
  const [law, shape = "2"] = fading.split(":");
  setValue(row.querySelector(".modulation"), modulation);
  setValue(row.querySelector(".law"), law);
  row.querySelector(".gain-db").value = gain ?? 20 - 6 * userRows().length;
  row.querySelector(".distance").value = distance ?? Math.round(1000 / (userRows().length + 1));
  row.querySelector(".fading").value = shape;
  byId("users").append(row);
  return row;
}

const sharesPower = () => userRows().length > 1 && !isAlways("access", "oma");

/** Brings numbers, labels and what is enabled in line with the values. */
export function tidy() {
  const rows = userRows();
  rows.forEach((row, index) => {
    const shape = SHAPES[row.querySelector(".law").value];
    row.querySelector("b").textContent = index + 1;
    row.setAttribute("aria-label", `User ${index + 1}`);
    row.querySelector(".remove").setAttribute("aria-label", `Remove user ${index + 1}`);
    row.querySelector(".remove").disabled = rows.length === 1;
    for (const key of Object.keys(WAYS.channels.ways)) row.querySelector(`.${key}`).parentElement.hidden = key !== byId("channels").value;
    row.querySelector(".modulation").parentElement.hidden = !needsModulation();
    row.querySelector(".shape").hidden = typeof shape !== "string";
    row.querySelector(".shape span").textContent = shape;
  });
  byId("add-user").disabled = rows.length >= MOST_USERS;
  byId("ratio-field").hidden = !sharesPower();
  for (const [name, isUnused] of unusedFields()) (byId(`${name}-field`) ?? byId(name)).hidden = isUnused;
  byId("axis").querySelector("[value=ebn0]").disabled = !hasEbN0();
  const isUplink = !isAlways("link", "downlink"), hasUplinkErrors = isUplink && countsErrors();
  for (const [key, word, applies] of [["order", "sinr", isUplink], ["method", "paper", hasUplinkErrors]]) {
    const box = boxes(key).find(({ value }) => value === word);
    box.parentElement.hidden = !applies && !box.checked;
  }
  byId("folded").textContent = foldedChanges().join("; ") || "order, receiver, antennas, method, sweep";
}

/** What is set behind the fold, so that nothing shapes the figure unseen. */
function foldedChanges() {
  const study = read(), usual = { ...DEFAULTS, order: usualOrder(study.link) };
  return FIELDS.filter(({ name }) => byId("more").contains(byId(name)) && study[name] && study[name] !== usual[name])
    .map(({ name, label, isSwitch }) => (isSwitch ? label : `${label.split(" (")[0]}: ${study[name]}`));
}

/** Lets the settings that usually go with a menu's new choice follow it. */
export function follow(menu) {
  if (menu.id === "link" && ticked("order") === usualOrder(menu.value === "downlink" ? "uplink" : "downlink")) {
    setBoxes("order", [usualOrder(menu.value)]);
  }
  if (menu.id === "channels") byId("axis").value = menu.value === "distance" ? "bandwidth" : "ebn0";
  if (!hasEbN0() && byId("axis").value === "ebn0") byId("axis").value = "esn0";
}

/** Shows a study, with the defaults for what it leaves out. It returns the keys for which the form has no place. */
export function write(given) {
  const study = { ...DEFAULTS, order: usualOrder(given.link), ...given };
  const swept = study.sweep.split("=")[0];
  for (const [id, { ways }] of Object.entries(WAYS)) {
    const names = Object.keys(ways);
    byId(id).value = names.findLast(name => Object.hasOwn(given, name) || name === swept) ?? names[0];
  }
  const list = key => study[key].split(",");
  const forUser = (key, index) => (list(key).length === 1 ? study[key] : list(key)[index] ?? "");
  const counted = byId("channels").value;
  byId("users").replaceChildren();
  list(counted).slice(0, MOST_USERS + 1).forEach((value, index) => addUser(
    forUser("modulation", index), counted === "gain-db" ? value : undefined, forUser("fading", index), counted === "distance" ? value : undefined));
  for (const { name } of PLAIN_FIELDS) setValue(byId(name), study[name]);
  for (const key of BOX_FIELDS) setBoxes(key, list(key));
  follow(byId("metric"));
  byId("ratio").value = study["power-ratio-db"];
  tidy();
  const unused = unusedFields();
  return Object.keys(given).filter(key => !Object.hasOwn(DEFAULTS, key) || unused.get(key) || (Object.hasOwn(WAYS.channels.ways, key) && key !== counted));
}

export function read() {
  // Each field is one number, so a comma in it can only be a decimal comma.
  const number = field => field.value.trim().replaceAll(",", ".");
  const ofUsers = value => userRows().map(value).join(",");
  const counted = byId("channels").value, unused = unusedFields();
  const study = {
    [counted]: ofUsers(row => number(row.querySelector(`.${counted}`))),
    modulation: ofUsers(row => row.querySelector(".modulation").value),
    fading: ofUsers(row => row.querySelector(".law").value + (row.querySelector(".shape").hidden ? "" : `:${number(row.querySelector(".fading"))}`)),
  };
  for (const { name, isNumber, isSwitch } of PLAIN_FIELDS.filter(field => !unused.get(field.name))) {
    study[name] = isSwitch ? (byId(name).checked ? "true" : "") : isNumber ? number(byId(name)) : byId(name).value.trim();
  }
  for (const key of BOX_FIELDS.filter(name => !unused.get(name))) study[key] = ticked(key);
  if (!needsModulation()) delete study.modulation;
  if (!sharesPower()) delete study["power-ratio-db"];

  // A sweep stands in for its own field, unless that counts the users.
  const swept = study.sweep.split("=")[0].trim();
  if (study.sweep.includes("=") && swept !== counted && swept !== "sweep") delete study[swept];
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
  if (byId("more").contains(place)) byId("more").open = true;
  const fields = [...document.querySelectorAll(`#${setting}, .user .${setting}`)];
  const named = fields.filter(field => field.value && [`'${field.value}'`, ` ${field.value} `].some(text => message.includes(text)));
  for (const field of named.length ? named : fields) field.setAttribute("aria-invalid", "true");
}
