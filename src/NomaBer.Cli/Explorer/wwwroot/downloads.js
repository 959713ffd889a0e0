// Files and texts to take away. A file waits for the run that is on screen, and starts none beside it.
import { element, find } from "./dom.js";
import { post, reasonOf } from "./server.js";

let stop = new AbortController();

export function cancelDownload() {
  stop.abort();
  find("#fetching").hidden = true;
  find("#error-download").textContent = "";
}

/**
 * @param {import("./form.js").Form} form
 * @param {import("./curves.js").Curves} curves
 */
export function addDownloads(form, curves) {
  async function download(/** @type {string} */ kind, /** @type {string} */ name) {
    cancelDownload();
    const { signal } = (stop = new AbortController());
    find("#fetching p").textContent = `The ${name} follows when all results are in.`;
    find("#fetching").hidden = kind === "toml";
    try {
      if (kind !== "toml") curves.resume();
      if (kind === "toml" || (await curves.finished)) {
        const href = URL.createObjectURL(await (await post(kind, form.entries, signal)).blob());
        element("a", "", { href, download: `nomaber.${kind}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      } else if (!signal.aborted) {
        find("#error-download").textContent = `No ${name} was saved. ${find("#status").textContent}`;
      }
    } catch (error) {
      if (!signal.aborted) find("#error-download").textContent = reasonOf(error);
    }
    if (!signal.aborted) find("#fetching").hidden = true;
  }

  find("#cancel").onclick = cancelDownload;
  for (const button of find("#downloads").querySelectorAll("button")) {
    const { download: kind, copy } = button.dataset;
    if (kind) button.onclick = () => download(kind, button.textContent ?? kind);
    if (copy) button.onclick = () => copyText(button, find(`#${copy}`));
  }
}

/**
 * @param {HTMLElement} button
 * @param {HTMLElement} code
 */
async function copyText(button, code) {
  getSelection()?.selectAllChildren(code);
  button.textContent = await navigator.clipboard.writeText(code.textContent ?? "").then(() => "Copied", () => "Press Ctrl-C");
  setTimeout(() => (button.textContent = "Copy"), 1500);
}
