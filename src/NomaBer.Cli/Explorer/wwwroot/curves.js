// Asks the server for the form's curves, and shows the frames that come back. A change cancels the work in hand.
import { element, find, items, table, words } from "./dom.js";
import { follow, post, reasonOf, Refusal, SILENT } from "./server.js";
import { showMark } from "./slider.js";

// While a slider moves, a request has this long to show something before the next one replaces it.
const GRACE_MS = 280;
const RETRY_MS = 2000;

export class Curves {
  /** Tells whether the latest run gave all its results, once it has ended. */
  finished = Promise.resolve(false);
  /** Whether that run is over, and fell short. */
  hasStopped = false;
  #form;
  #run = { stop: new AbortController(), started: 0, hasShown: true };
  #timer = 0;
  #isWaiting = false;

  /** @param {import("./form.js").Form} form */
  constructor(form) {
    this.#form = form;
    find("#stop").onclick = () => (this.hasStopped ? this.start() : this.#run.stop.abort());
  }

  /** Starts again as soon as the run in hand has had its chance. */
  refresh() {
    if (this.#isWaiting) return;
    clearTimeout(this.#timer);
    this.#isWaiting = true;
    this.#timer = setTimeout(() => this.start(), this.#run.hasShown ? 0 : GRACE_MS - (performance.now() - this.#run.started));
    find("#status").textContent = "Computing…";
  }

  /** Brings the form up to date after a change that does not bear on the curves. */
  async refreshForm() {
    const [run, entries] = [this.#run, JSON.stringify(this.#form.entries)];
    const view = await post("form", this.#form.entries, AbortSignal.timeout(60_000)).then(response => response.json(), () => null);
    if (view && run === this.#run && entries === JSON.stringify(this.#form.entries)) this.#showForm(view);
  }

  /** Makes sure that the form as it stands is being computed, or has been. */
  resume() {
    if (this.#isWaiting || this.hasStopped) this.start();
  }

  start() {
    clearTimeout(this.#timer);
    this.#isWaiting = false;
    this.#run.stop.abort();
    this.#run = { stop: new AbortController(), started: performance.now(), hasShown: false };
    this.finished = this.#compute();
  }

  async #compute() {
    const run = this.#run;
    let [done, total, fault, hasForm] = [0, 0, /** @type {Fault | null} */ (null), false];
    this.#tell("Computing…", "running");
    document.body.classList.add("stale");
    find("#error-download").textContent = "";
    try {
      await follow("frames", this.#form.entries, run.stop.signal, ({ form, frame, progress }) => {
        if (form) {
          [fault, hasForm] = [form.fault, true];
          this.#showForm(form);
        } else if (frame) {
          ({ done, total } = frame);
          showFrame(frame);
          run.hasShown = true;
          if (this.#isWaiting) this.start();
          else this.#tell(`${done} of ${total} results are final…`, "running");
        } else {
          showProgress(progress);
        }
      });
      if (run === this.#run) this.#tell(fault ? `Out of date: ${fault.message}` : `All ${total} results are in.`, "ended");
      return !fault;
    } catch (error) {
      if (run !== this.#run) return false;
      // What is left of an earlier form no longer says what this one asks for.
      if (!hasForm) for (const id of ["#command", "#python"]) find(id).replaceChildren();
      const isSilent = !run.stop.signal.aborted && !(error instanceof Refusal);
      this.#tell(run.stop.signal.aborted ? `Stopped with ${total ? `${done} of ${total}` : "no"} results final.` : reasonOf(error), "stopped");
      if (isSilent && !this.#isWaiting) this.#timer = setTimeout(() => this.#retry(run), RETRY_MS);
      return false;
    } finally {
      run.hasShown = true;
    }
  }

  /**
   * The message stays until the server answers.
   * @param {unknown} run
   */
  async #retry(run) {
    const answers = await fetch(".").then(response => response.ok, () => false);
    if (run !== this.#run || this.#isWaiting) return;
    if (answers) this.start();
    else this.#timer = setTimeout(() => this.#retry(run), RETRY_MS);
  }

  /** @param {FormView} view */
  #showForm(view) {
    history.replaceState(null, "", view.address ? `?${view.address}` : location.pathname);
    for (const note of document.querySelectorAll(".error")) if (note.textContent === SILENT) note.textContent = "";
    this.#form.show(view);
    showMark(view.mark);
    find("#command").replaceChildren(...words(view.command));
    find("#python").textContent = view.python;
    find("#downloads", HTMLFieldSetElement).disabled = view.fault !== null;
    if (view.fault) find("#warnings").replaceChildren();
  }

  /**
   * @param {string} status
   * @param {"running" | "ended" | "stopped"} state
   */
  #tell(status, state) {
    this.hasStopped = state === "stopped";
    find("#status").textContent = this.#isWaiting ? "Computing…" : status;
    find("#run").dataset.state = state;
    find("#run progress").hidden = state !== "running";
    find("#stop").hidden = state === "ended";
    find("#stop").textContent = this.hasStopped ? "Start again" : "Stop";
    if (state !== "running") showProgress(undefined);
  }
}

/** @param {number | undefined} share */
function showProgress(share) {
  for (const bar of [find("#run progress", HTMLProgressElement), find("#fetching progress", HTMLProgressElement)]) {
    if (share) bar.value = share;
    else bar.removeAttribute("value");
  }
}

/** @param {Frame} frame */
function showFrame({ svg, methods, tables, warnings }) {
  document.body.classList.toggle("stale", svg === null);
  if (svg) find("#plot").replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  find("#values").replaceChildren(
    ...methods.map(line => element("p", line)),
    ...tables.flatMap(each => [element("h2", each.title), table(each)]));
  find("#warnings").replaceChildren(...items(warnings));
}
