// Keeps the marks and the view in step with what is typed, and runs the actions.

import { Latest, call } from "./api.js";
import { complain, tell } from "./dialogs.js";
import { part } from "./dom.js";
import { Pointing } from "./pointing.js";
import { showProblems } from "./problems.js";
import { TABS } from "./tabs.js";
import { Views } from "./views.js";

/** @typedef {import("./api.js").Source} Source */

/** @type {(a: Source | undefined, b: Source | undefined) => boolean} */
const isSame = (a, b) =>
  Boolean(a && b) &&
  /** @type {const} */ (["name", "text", "scanner", "algorithm", "style"]).every((key) => a?.[key] === b?.[key]);

export class Live {
  /** @type {{ source: Source, usable: import("./api.js").Usable } | undefined} The last grammar that had automata. */
  good;
  /** @type {Source | undefined} The grammar whose actions follow the input. Nothing runs until the user says so. */
  #compiled;
  /** @type {import("./api.js").Task | undefined} What was run last. */
  #ran;
  /** @type {import("./api.js").Problem[]} */
  #problems = [];
  /** @type {unknown[]} All that the view in the page depends on. */
  #shown = [];
  /** @type {import("./api.js").Parts} Those of the last check. */
  #parts = null;
  /** Counts the documents that have been opened, so that an answer about an earlier one is dropped. */
  #document = 0;
  /** Is told when there is news of the grammar. */
  oncheck = () => {};
  /** Is told when a view has been put into the page. */
  onview = () => {};

  /**
   * @param {import("./editor.js").Editor} grammar
   * @param {import("./editor.js").Editor} input
   * @param {() => { source: Source, start?: string, tab: string }} wanted What the user has typed and chosen.
   */
  constructor(grammar, input, wanted) {
    this.grammar = grammar;
    this.input = input;
    this.wanted = wanted;
    this.views = new Views(part("view"));
    this.pointing = new Pointing(grammar, input, this.views, () =>
      this.good?.source.text === grammar.text ? this.good.usable : undefined,
    );
    /** @param {unknown} [error] */
    const report = (error) => (error ? complain(error) : this.#showActivity());
    this.checking = new Latest(() => this.#check(), report);
    this.viewing = new Latest(() => this.#view(), report);
    this.running = new Latest(() => this.#run(), report);
  }

  #showActivity() {
    document.body.ariaBusy = String(this.checking.isBusy || this.viewing.isBusy || this.running.isBusy);
    document.body.classList.toggle("running", this.running.isBusy);
  }

  /** Forgets the last document. */
  reset() {
    this.#document++;
    this.good = this.#compiled = this.#ran = undefined;
    this.#shown = [];
    this.#parts = null;
    this.views.choices.clear();
    for (const id of ["view", "problems", "input-problems", "verdict"]) part(id).replaceChildren();
    part("stale").hidden = part("lacks-actions").hidden = true;
    this.checking.ask();
  }

  async #check() {
    const [wanted, opened] = [this.wanted(), this.#document];
    const { source } = wanted;
    // The view comes with the answer, which saves a second call on most keys.
    const request = this.#request(source);
    const { colours, problems, usable, view, parts } = await call("check", request);
    if (opened !== this.#document) return;
    tell("failure");
    // Actions that have changed wait for Run, in whichever file they are.
    if (parts !== this.#parts && this.#parts) this.#compiled = undefined;
    this.#parts = parts;
    if (usable) this.good = { source, usable };
    const { tab, start } = this.wanted();
    const isWanted = tab === wanted.tab && start === wanted.start && request.task.input === this.input.text;
    if (view && isWanted && !this.viewing.isBusy && !isSame(this.#compiled, source)) await this.#show(request, view);
    else if (usable) this.follow();
    // The places are those of a text that has been edited since.
    if (source.text !== this.grammar.text) return;
    this.grammar.setColours(colours);
    this.#showProblems((this.#problems = problems));
    part("stale").hidden = Boolean(usable);
    part("stale").textContent = this.good
      ? "The grammar has errors. These are the views of its last good text."
      : "The grammar has errors.";
    this.oncheck();
  }

  /** Checks the grammar again if a file that it includes has changed. */
  async lookAtParts() {
    if (!this.#parts || this.checking.isBusy) return;
    if ((await call("parts", this.wanted().source)) !== this.#parts) this.checking.ask();
  }

  /** @param {import("./api.js").Problem[]} problems */
  #showProblems(problems) {
    showProblems(this.grammar, part("problems"), problems, (example) => this.input.replace(example));
  }

  /** Brings the view up to date, by way of a run if it needs one. */
  follow() {
    const { tab, start } = this.wanted();
    const isNeeded = tab === "run" || this.good?.usable.steers;
    const isNew = this.input.text !== this.#ran?.input || start !== this.#ran.start;
    return isNeeded && isNew && isSame(this.#compiled, this.good?.source) ? this.running.ask() : this.viewing.ask();
  }

  /** Runs the actions of the grammar as it is typed now. */
  run() {
    this.#compiled = this.wanted().source;
    return this.running.ask();
  }

  async stop() {
    const PAUSE = 100;
    this.#compiled = undefined;
    // The first call can overtake the one that starts the run.
    while (this.running.isBusy && !this.#compiled) {
      await call("stop");
      await new Promise((done) => setTimeout(done, PAUSE));
    }
  }

  async #run() {
    const [source, opened] = [this.#compiled, this.#document];
    if (!source) return;
    const task = { source, input: this.input.text, start: this.wanted().start };
    const { problems, isCompiled } = await call("run", task);
    if (opened !== this.#document) return;
    // The view has to be made again, though nothing that is typed has changed.
    [this.#ran, this.#shown] = [task, this.#shown.slice(0, 1)];
    if (!isCompiled && source === this.#compiled) this.#compiled = undefined;
    if (source.text === this.grammar.text) this.#showProblems([...problems, ...this.#problems]);
    // If the input has gone on, so does the run, and the view would have nothing to show until then.
    if (!this.#compiled || task.input === this.input.text) this.viewing.ask();
  }

  /**
   * Asks for the view of `source`; or only for the marks of the input, if the view in the page would not change.
   * @param {Source} source
   */
  #request(source) {
    const { tab, start } = this.wanted();
    const task = { source, input: this.input.text, start };
    const isCurrent = this.#dependencies(task, tab).every((value, index) => value === this.#shown[index]);
    const pages = Object.fromEntries([...this.views.choices].map(([list, { row }]) => [list, row ?? 0]));
    return { task, tab: isCurrent ? null : tab, pages };
  }

  /**
   * @param {import("./api.js").Task} task
   * @param {string} tab
   */
  #dependencies({ source, input, start }, tab) {
    return [tab, source, ...(TABS.find(({ name }) => name === tab)?.readsInput ? [input, start] : [])];
  }

  async #view() {
    if (!this.good) return;
    const [request, opened, ran] = [this.#request(this.good.source), this.#document, this.#ran];
    const view = await call("view", request);
    if (opened === this.#document && ran === this.#ran) await this.#show(request, view);
    else this.viewing.ask();
  }

  /**
   * @param {{ task: import("./api.js").Task, tab: string | null }} request
   * @param {import("./api.js").View} view
   */
  async #show({ task, tab }, { html, input, isAccepted, lacksActions }) {
    if (task.input === this.input.text) {
      tell("failure");
      this.input.setColours(input.colours);
      showProblems(this.input, part("input-problems"), input.problems);
      part("verdict").textContent = isAccepted ? "accepted" : "";
      part("lacks-actions").hidden = !lacksActions;
    }
    if (html === null || tab === null) return;
    this.pointing.clear();
    this.views.replace(html, tab === this.#shown[0]);
    this.#shown = this.#dependencies(task, tab);
    this.onview();
    await this.views.activate(async (list, start, end) => {
      return (await call("view", { task, tab, rows: [list, { start, end }] })).rows;
    });
  }
}
