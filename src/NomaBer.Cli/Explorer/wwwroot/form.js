// The form. It keeps all that was typed, and shows what the server says applies.
import { control } from "./controls.js";
import { element, find } from "./dom.js";

/** @typedef {{ field: Field, user: number, key: string, node: HTMLElement, show: (text: string) => void }} Place */

export class Form {
  /** @type {Entries} */
  entries = {};
  /** @type {Place[]} */
  #places = [];
  /** @type {Place[]} */
  #cells = [];
  /** @type {string[]} */
  #idle = [];
  /** @type {FormView | undefined} */
  #view;
  #columns;
  #mostUsers;
  #changed;

  /**
   * @param {Opening} opening
   * @param {(field: Field) => void} changed
   */
  constructor({ fields, mostUsers }, changed) {
    this.#columns = fields.filter(field => field.section === "users");
    this.#mostUsers = mostUsers;
    this.#changed = changed;
    for (const field of fields.filter(field => field.section !== "users")) {
      const place = this.#place(field, field.id, 0, `error-${field.id}`);
      place.node.append(element("p", [], { className: "error", id: `error-${field.id}`, role: "alert" }));
      find(field.section === "design" ? "#design-fields" : `#${field.section}`).append(place.node);
      this.#places.push(place);
    }
    find("#add-user").onclick = () => {
      this.#editUsers((cells, { starts }) => cells.push(starts[cells.length] ?? cells[cells.length - 1]));
      find("#users > :last-child .field:not([hidden]) :is(select, input)").focus();
    };

    // A control that was left in view because it had the focus goes when that does.
    find("#study").addEventListener("focusout", () => setTimeout(() => this.#arrange(), 200));
  }

  /** @param {Entries} entries */
  load(entries) {
    this.entries = structuredClone(entries);
    for (const { field, show } of this.#places) show(entries[field.id]?.[0] ?? field.starts[0]);
    this.#drawUsers();
  }

  /**
   * Fills in a field as the user would.
   * @param {string} id
   * @param {string} text
   */
  set(id, text) {
    for (const { field, show } of this.#places.filter(place => place.key === id)) {
      this.entries[id] = [text];
      show(text);
      this.#changed(field);
    }
  }

  /** @param {FormView} view */
  show(view) {
    this.#view = view;
    this.#idle = view.idle ?? this.#idle;
    for (const { field, node, show } of this.#places) {
      const [implied, input] = [view.implied[field.id], node.querySelector("input")];
      if (typeof implied !== "string") continue;
      if (field.kind === "text" && input) input.placeholder = implied;
      else if (field.kind === "menu" || !this.entries[field.id]) show(implied);
    }
    for (const [section, changes] of Object.entries(view.folded)) find(`#${section}-folded`).textContent = changes;
    find("#unused").textContent = view.unused;
    this.#arrange();
    this.blame(view.fault, "#error-other");
  }

  /**
   * Shows a refusal at its field, or else at another place, and clears the last one of that place's.
   * @param {Fault | null} fault
   * @param {"#error-other" | "#error-search"} otherwise
   */
  blame(fault, otherwise) {
    const own = [...this.#places, ...this.#cells].filter(({ field }) => (field.section === "design") === (otherwise === "#error-search"));
    const blamed = own.filter(({ field, user }) => field.id === fault?.field && (fault.user ?? user) === user);
    const noteOf = (/** @type {Place} */ { field }) => find(field.section === "users" ? "#error-users" : `#error-${field.id}`);
    for (const note of [find(otherwise), ...own.map(noteOf)]) note.textContent = "";
    for (const place of own) {
      for (const input of place.node.querySelectorAll("input, select")) input.ariaInvalid = blamed.includes(place) ? "true" : null;
    }
    if (!fault) return;
    const [first] = blamed;
    (first ? noteOf(first) : find(otherwise)).textContent = first?.field.section === "users" ? `${first.field.label}: ${fault.message}` : fault.message;
    first?.node.closest("details")?.setAttribute("open", "");
  }

  /**
   * @param {Field} field
   * @param {string} id
   * @param {number} user
   * @param {string} noteId
   * @returns {Place}
   */
  #place(field, id, user, noteId) {
    const { nodes, show } = control(field, id, text => {
      (this.entries[field.id] ??= [])[user] = text;
      this.#changed(field);
    });
    const node = element("div", nodes, { className: `field ${field.kind}`, id: `${id}-field`, hidden: true });
    for (const input of node.querySelectorAll("input, select")) input.setAttribute("aria-describedby", noteId);
    return { field, user, key: field.section === "users" ? `${field.id}.${user}` : field.id, node, show };
  }

  #drawUsers() {
    const users = this.entries[this.#columns[0].id].length;
    const rows = Array.from({ length: users }, (_, user) => this.#columns.map(field => this.#place(field, `${field.id}-${user + 1}`, user, "error-users")));
    this.#cells = rows.flat();
    for (const { field, user, show } of this.#cells) show(this.entries[field.id][user]);
    find("#users").replaceChildren(...rows.map((cells, user) => {
      const remove = element("button", "×", { type: "button", className: "remove", ariaLabel: `Remove user ${user + 1}`, disabled: users === 1 });
      remove.onclick = () => {
        this.#editUsers(texts => texts.splice(user, 1));
        find("#add-user").focus();
      };
      const row = [element("b", `${user + 1}`), element("div", cells.map(cell => cell.node)), remove];
      return element("div", row, { className: "user", role: "group", ariaLabel: `User ${user + 1}` });
    }));
    find("#add-user", HTMLButtonElement).disabled = users >= this.#mostUsers;
    this.#arrange();
  }

  /** @param {(cells: string[], field: Field) => void} edit */
  #editUsers(edit) {
    for (const field of this.#columns) edit(this.entries[field.id], field);
    this.#drawUsers();
    this.#changed(this.#columns[0]);
  }

  /** Hides what has no use, but for a field at fault. A menu at the top is switched off instead, so that its neighbours stay in place. */
  #arrange() {
    const view = this.#view;
    if (!view) return;
    for (const { field, key, node } of [...this.#places, ...this.#cells]) {
      const applies = view.shown.includes(field.id) && !view.barred.includes(key) && !this.#idle.includes(field.id);
      const isUsed = applies || view.fault?.field === field.id;
      const isTypedIn = node.contains(document.activeElement) && !node.hidden;
      node.hidden = !isUsed && !isTypedIn && field.section !== "scenario";
      for (const select of field.section === "scenario" ? node.querySelectorAll("select") : []) select.disabled = !isUsed && !isTypedIn;
      for (const option of node.querySelectorAll("option")) option.disabled = view.barred.includes(`${key}=${option.value}`);
    }
  }
}
