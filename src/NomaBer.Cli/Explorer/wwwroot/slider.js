// The slider beneath the power ratio's field, with its mark where the error floor ends.
import { element, find } from "./dom.js";

const ID = "power-ratio-db";
const USUAL_END = 30;

const slider = element("input", [], { id: "ratio", type: "range", min: "0", max: `${USUAL_END}`, step: "0.1", ariaLabel: "Power ratio" });
const mark = element("span", "", { id: "threshold", hidden: true });

/** @param {import("./form.js").Form} form */
export function addSlider(form) {
  slider.setAttribute("aria-describedby", mark.id);
  slider.oninput = () => form.set(ID, slider.value);
  find(`#error-${ID}`).before(slider, element("div", mark, { id: "scale" }));
}

/**
 * Its ends reach past the mark and the value that was typed, but stay where they are while it is held.
 * @param {FormView["mark"]} found
 */
export function showMark(found) {
  const [value, ratio] = [Number(find(`#${ID}`, HTMLInputElement).value) || 0, found?.ratio ?? 0];
  if (document.activeElement !== slider) {
    slider.min = `${Math.floor(Math.min(0, value, ratio) / 5) * 5}`;
    slider.max = `${Math.ceil(Math.max(USUAL_END, value, ratio + 5) / 5) * 5}`;
    slider.value = `${value}`;
  }
  const share = (ratio - Number(slider.min)) / (Number(slider.max) - Number(slider.min));
  mark.hidden = !found;
  mark.textContent = found?.text ?? "";
  mark.style.left = `${100 * share}%`;
  mark.classList.toggle("before", share > 0.5);
}
