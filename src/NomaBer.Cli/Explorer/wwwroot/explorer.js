// Opens the page with the settings of its address, and joins its parts.
import { Curves } from "./curves.js";
import { addDesign, clearDesign } from "./design.js";
import { element, find, items } from "./dom.js";
import { addDownloads, cancelDownload } from "./downloads.js";
import { Form } from "./form.js";
import { SILENT } from "./server.js";
import { addSlider } from "./slider.js";

/** @param {Opening} opening */
function open(opening) {
  const menu = find("#preset", HTMLSelectElement);
  const form = new Form(opening, field => {
    if (field.section !== "design") {
      menu.value = "";
      studyChanged();
    } else {
      clearDesign(form);
      curves.refreshForm();
    }
  });
  const curves = new Curves(form);

  function studyChanged() {
    find("#notices").replaceChildren(...items(find("#fetching").hidden ? [] : ["The download was cancelled, since the settings changed."]));
    clearDesign(form);
    cancelDownload();
    curves.refresh();
  }

  for (const label of new Set(opening.presets.map(preset => preset.group))) {
    menu.append(element("optgroup", opening.presets.flatMap(({ group, name }, index) => (group === label ? [new Option(name, `${index}`)] : [])), { label }));
  }
  menu.onchange = () => {
    if (!menu.value) return;
    form.load(opening.presets[Number(menu.value)].entries);
    studyChanged();
  };
  find("#study").onsubmit = event => event.preventDefault();
  find("#notices").replaceChildren(...items(opening.notices));
  addSlider(form);
  addDesign(form);
  addDownloads(form, curves);
  form.load(opening.entries);
  curves.start();
}

fetch(`page/open${location.search}`).then(response => response.json()).then(open, () => (find("#status").textContent = SILENT));
