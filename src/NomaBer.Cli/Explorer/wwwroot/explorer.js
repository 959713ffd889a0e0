// Sends the form's study to the server and shows the frames that come back. A change cancels the work in hand.
import { addUser, build, byId, element, follow, isImplied, read, showError, tidy, write } from "./form.js";
import { PRESETS } from "./fields.js";

// While a slider moves, a request is given this long to show something before the next one replaces it.
const PATIENCE_MS = 280;

let request = null;
let waiting = null;

// Settings that every study has by default are left out of links and commands.
function currentStudy() {
  return Object.fromEntries(Object.entries(read()).filter(([key, value]) => !isImplied(key, value)));
}

async function post(route, study, signal) {
  const response = await fetch(`page/${route}`, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ study }), signal });
  if (response.ok) return response;
  const { error, setting } = await response.json();
  throw Object.assign(new Error(error), { setting, fromServer: true });
}

function explain(error) {
  showError(error.fromServer ? error.message : "The server does not answer; start nomaber serve again, and reload.", error.setting);
}

function markThreshold({ threshold, thresholdText, thresholdOrder }) {
  const slider = byId("ratio"), mark = byId("threshold");
  mark.hidden = threshold === null;
  if (mark.hidden) return;
  slider.max = Math.max(30, Math.ceil(threshold / 5) * 5 + 5);
  slider.value = byId("power-ratio-db").value;
  const share = Math.max(0, threshold / slider.max);
  mark.style.left = `${100 * share}%`;
  mark.classList.toggle("before", share > 0.5);
  mark.textContent = `no floor from ${thresholdText}`;
  mark.title = `The floor threshold of the ${thresholdOrder} order`;
}

function show(frame) {
  showError();
  document.body.classList.toggle("stale", frame.svg === null);
  if (frame.svg) byId("plot").replaceChildren(new DOMParser().parseFromString(frame.svg, "image/svg+xml").documentElement);
  const row = (tag, cells) => element("tr", cells.map(cell => element(tag, cell)));
  byId("values").replaceChildren(
    ...frame.methods.map(line => element("p", line)),
    ...frame.tables.flatMap(table => [element("h2", table.title), element("table", [row("th", table.header), ...table.rows.map(cells => row("td", cells))])]));
  byId("warnings").replaceChildren(...frame.warnings.map(line => element("li", line)));
  // A line of the command breaks between words, and not at their dashes.
  byId("command").replaceChildren(...frame.command.split(/( )/).map(word => (word === " " ? word : element("span", word))));
  byId("python").textContent = frame.python;
  byId("status").textContent = frame.last && frame.done === frame.total ? `All ${frame.total} results are in.` : `${frame.done} of ${frame.total} results…`;
  byId("downloads").disabled = false;
  byId("tolerance-field").hidden = !frame.usesTolerance;
  markThreshold(frame);
}

async function compute() {
  clearTimeout(waiting);
  waiting = null;
  request?.controller.abort();
  const own = request = { controller: new AbortController(), started: performance.now(), answered: false };
  const study = currentStudy();
  history.replaceState(null, "", `?${new URLSearchParams(study).toString().replace(/%2C/g, ",").replace(/%3A/g, ":")}`);
  byId("status").textContent = "Computing…";
  try {
    const reader = (await post("frames", study, own.controller.signal)).body.pipeThrough(new TextDecoderStream()).getReader();
    for (let text = "", chunk; !(chunk = await reader.read()).done && own === request;) {
      const lines = (text + chunk.value).split("\n");
      text = lines.pop();
      if (lines.length === 0) continue;
      show(JSON.parse(lines.at(-1)));
      own.answered = true;
      if (waiting) compute();
    }
  } catch (error) {
    if (own !== request) return;
    own.answered = true;
    explain(error);
    document.body.classList.add("stale");
    byId("downloads").disabled = true;
    byId("warnings").replaceChildren();
    byId("status").textContent = "The figure is out of date: see the message beside the field.";
  }
}

function changed() {
  tidy();
  byId("status").textContent = "Computing…";
  waiting ??= setTimeout(compute, request.answered ? 0 : PATIENCE_MS - (performance.now() - request.started));
}

async function download(kind) {
  try {
    const link = element("a", "");
    link.href = URL.createObjectURL(await (await post(kind, currentStudy())).blob());
    link.download = `nomaber.${kind}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  } catch (error) {
    explain(error);
  }
}

document.addEventListener("input", ({ target }) => {
  if (target.id !== "preset") byId("preset").value = "";
  if (target.id === "ratio") byId("power-ratio-db").value = target.value;
  if (target.id === "power-ratio-db") byId("ratio").value = target.value;
  if (target.tagName !== "SELECT") changed();
});

document.addEventListener("change", ({ target }) => {
  if (target.tagName !== "SELECT") return;
  if (target.id !== "preset") byId("preset").value = "";
  else if (target.value) write(PRESETS[target.value].study);
  follow(target);
  changed();
});

document.addEventListener("click", async ({ target }) => {
  if (target.dataset.download) return download(target.dataset.download);
  if (target.dataset.copy) {
    const code = byId(target.dataset.copy);
    getSelection().selectAllChildren(code);
    target.textContent = await navigator.clipboard.writeText(code.textContent).then(() => "Copied", () => "Press Ctrl-C");
    return setTimeout(() => (target.textContent = "Copy"), 1500);
  }
  if (target.id === "add-user") {
    const last = byId("users").lastElementChild;
    const gain = Math.round(Number(last.querySelector(".gain-db").value) || 0) - 6;
    addUser(last.querySelector(".modulation").value, gain, "rayleigh").querySelector("select").focus();
  } else if (target.classList.contains("remove")) {
    target.parentElement.remove();
    tidy();
    byId("add-user").focus();
  } else {
    return;
  }
  byId("preset").value = "";
  changed();
});

byId("study").addEventListener("submit", event => event.preventDefault());
for (const label of new Set(PRESETS.map(preset => preset.group))) {
  byId("preset").append(element("optgroup", PRESETS.flatMap((preset, index) => (preset.group === label ? [new Option(preset.name, index)] : [])), { label }));
}

build();
const unknown = write(Object.fromEntries(new URLSearchParams(location.search)));
if (unknown.length) byId("status").before(element("p", `This study has no field for ${unknown.join(", ")}, so that part of the link was left out.`));
compute();
