// The control of a field: a line of text, a menu, a switch, or boxes to tick. Each shows one text, and reports the text that the user makes of it.
import { element } from "./dom.js";

/**
 * @typedef {object} Control
 * @property {HTMLElement[]} nodes
 * @property {(text: string) => void} show
 * @typedef {(field: Field, id: string, report: (text: string) => void) => Control} Maker
 */

/** @type {Maker} */
function line(field, id, report) {
  const input = element("input", [], { id, placeholder: field.hint, spellcheck: false, oninput: () => report(input.value) });
  return { nodes: [element("label", [element("span", field.label), input], { title: field.help })], show: text => (input.value = text) };
}

/** @type {Maker} */
function toggle(field, id, report) {
  const box = element("input", [], { id, type: "checkbox", oninput: () => report(box.checked ? "true" : "") });
  return { nodes: [element("label", [box, ` ${field.label}`], { title: field.help, className: "tick" })], show: text => (box.checked = text !== "") };
}

/**
 * A word that the menu does not have is added for as long as it is chosen, so that the server can say what is wrong with it.
 * @type {Maker}
 */
function menu(field, id, report) {
  const options = field.choices.map(({ name, label, meaning }) => element("option", label, { value: name, title: meaning }));
  const select = element("select", options, { id });
  const [caption, number] = [element("span", ""), element("input", [], { id: `${id}-number` })];
  const extra = element("label", [caption, number]);
  const parameterOf = (/** @type {string} */ name) => field.choices.find(choice => choice.name === name)?.parameter;
  const numbers = new Map(field.choices.map(({ name, parameter }) => [name, parameter?.start ?? ""]));

  function show(/** @type {string} */ text) {
    const [head, ...rest] = text.split(":");
    const parameter = parameterOf(head), name = parameter ? head : text;
    for (const option of [...select.options].slice(options.length)) option.remove();
    if (!numbers.has(name)) select.add(new Option(name, name));
    select.value = name;
    extra.hidden = !parameter;
    caption.textContent = parameter?.label ?? "";
    number.value = rest.join(":");
  }

  const chosen = () => (parameterOf(select.value) ? `${select.value}:${numbers.get(select.value)}` : select.value);
  select.onchange = () => {
    show(chosen());
    report(chosen());
  };
  number.oninput = () => {
    numbers.set(select.value, number.value);
    report(chosen());
  };
  return { nodes: [element("label", [element("span", field.label), select], { title: field.help }), extra], show };
}

/** @type {Maker} */
function boxes(field, id, report) {
  const group = element("fieldset", element("legend", field.label), { id });
  const all = () => [...group.querySelectorAll("input")];
  const add = (/** @type {string} */ value, label = value, title = "") =>
    group.append(element("label", [element("input", [], { type: "checkbox", value }), ` ${label}`], { title, className: "tick" }));
  for (const choice of field.choices) add(choice.name, choice.label, choice.meaning);
  group.oninput = () => report(all().filter(box => box.checked).map(box => box.value).join(","));

  function show(/** @type {string} */ text) {
    const names = text.split(",").filter(Boolean);
    for (const box of all().slice(field.choices.length)) box.parentElement?.remove();
    for (const name of names.filter(name => !field.choices.some(choice => choice.name === name))) add(name);
    for (const box of all()) box.checked = names.includes(box.value);
  }
  return { nodes: [group], show };
}

/** @type {Maker} */
export const control = (field, id, report) => ({ text: line, switch: toggle, menu, boxes })[field.kind](field, id, report);
