// The fold that asks a design of the link in the form. Its answer goes when the form changes.
import { element, find, items, table, words } from "./dom.js";
import { follow, reasonOf } from "./server.js";

/** @type {AbortController | null} */
let search = null;

/** @param {import("./form.js").Form} form */
export function clearDesign(form) {
  search?.abort();
  setSearch(null);
  form.blame(null, "#error-search");
  find("#found").replaceChildren();
}

/** @param {import("./form.js").Form} form */
export function addDesign(form) {
  find("#find").onclick = async () => {
    const wasSearching = search !== null;
    clearDesign(form);
    if (wasSearching) return;
    const own = new AbortController();
    setSearch(own);
    try {
      await follow("design", form.entries, own.signal, ({ design, progress }) => {
        if (design) show(design, form);
        if (progress) find("#search progress", HTMLProgressElement).value = progress;
      });
    } catch (error) {
      if (search === own) find("#error-search").textContent = reasonOf(error);
    }
    if (search === own) setSearch(null);
  };
}

/** @param {AbortController | null} running */
function setSearch(running) {
  search = running;
  find("#find").textContent = running ? "Cancel" : "Find it";
  find("#search progress").hidden = !running;
  find("#search progress").removeAttribute("value");
}

/**
 * @param {Finding} finding
 * @param {import("./form.js").Form} form
 */
function show(finding, form) {
  if ("fault" in finding) return form.blame(finding.fault, "#error-search");
  const { blocks, warnings, command, powers } = finding;
  find("#found").replaceChildren(
    ...blocks.map(block => (typeof block === "string" ? element("p", block) : element("div", table(block), { tabIndex: 0 }))),
    element("ul", items(warnings), { className: "notes" }),
    ...(powers ? [element("button", "Use these powers", { type: "button", id: "use-powers", onclick: () => form.set("power", powers) })] : []),
    element("code", words(command)));
}
