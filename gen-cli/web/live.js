// Keeps the marks and the view in step with what is typed, and runs the actions.

import { Latest, call } from "./api.js";
import { complain, tell } from "./dialogs.js";
import { one } from "./dom.js";
import { Pointing } from "./pointing.js";
import { showProblems } from "./problems.js";
import { TABS } from "./tabs.js";
import { Views } from "./views.js";

/** @typedef {import("./api.js").Source} Source */

/** @param {string} id */
const part = (id) => one(document, `#${id}`, HTMLElement);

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
    this.views.choices.clear();
    for (const id of ["view", "problems", "input-problems", "verdict"]) part(id).replaceChildren();
    part("stale").hidden = part("lacks-actions").hidden = true;
    this.checking.ask();
  }

  async #check() {
    const [{ source }, opened] = [this.wanted(), this.#document];
    const { colours, problems, usable } = await call("check", source);
    if (opened !== this.#document) return;
    tell("failure");
    if (usable) this.good = { source, usable };
    if (usable || !this.good) this.follow();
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

  /** @param {import("./api.js").Problem[]} problems */
  #showProblems(problems) {
    showProblems(this.grammar, part("problems"), problems, (example) => this.input.replace(example));
  }

  get #task() {
    return this.good && { source: this.good.source, input: this.input.text, start: this.wanted().start };
  }

  /** Brings the view up to date, by way of a run if it needs one. */
  follow() {
    const task = this.#task;
    const isNeeded = this.wanted().tab === "run" || this.good?.usable.steers;
    const isNew = task?.input !== this.#ran?.input || task?.start !== this.#ran?.start;
    return isNeeded && isNew && isSame(this.#compiled, task?.source) ? this.running.ask() : this.viewing.ask();
  }

  /** Runs the actions of the grammar as it is typed now. */
  run() {
    this.#compiled = this.wanted().source;
    return this.running.ask();
  }

  stop() {
    this.#compiled = undefined;
    return call("stop");
  }

  async #run() {
    const [source, opened] = [this.#compiled, this.#document];
    if (!source) return;
    const task = { source, input: this.input.text, start: this.wanted().start };
    const { problems, hasEnded } = await call("run", task);
    if (opened !== this.#document) return;
    this.#ran = task;
    if (!hasEnded && source === this.#compiled) this.#compiled = undefined;
    if (source.text === this.grammar.text) this.#showProblems([...problems, ...this.#problems]);
    // If the input has gone on, so does the run, and the view would have nothing to show until then.
    if (!this.#compiled || task.input === this.input.text) this.viewing.ask();
  }

  async #view() {
    const [task, { tab }, opened] = [this.#task, this.wanted(), this.#document];
    if (!task) return;
    const readsInput = TABS.find(({ name }) => name === tab)?.readsInput;
    const shown = [tab, task.source, ...(readsInput ? [task.input, task.start, this.#ran] : [])];
    const isCurrent = shown.every((value, index) => value === this.#shown[index]);
    const pages = Object.fromEntries([...this.views.choices].map(([list, { row }]) => [list, row ?? 0]));
    const { html, input, isParsed, lacksActions } = await call("view", { task, tab: isCurrent ? null : tab, pages });
    if (opened !== this.#document) return;
    if (task.input === this.input.text) {
      this.input.setColours(input.colours);
      showProblems(this.input, part("input-problems"), input.problems);
      part("verdict").textContent = isParsed && !lacksActions && input.problems.length === 0 ? "accepted" : "";
      part("lacks-actions").hidden = !lacksActions;
    }
    if (html === null) return;
    const isSameTab = tab === this.#shown[0];
    this.#shown = shown;
    await this.#show(
      html,
      isSameTab,
      async (list, start, end) => (await call("view", { task, tab, rows: [list, { start, end }] })).rows,
    );
  }

  /**
   * @param {string} html
   * @param {boolean} isSameTab
   * @param {import("./lists.js").RowSource} source
   */
  async #show(html, isSameTab, source) {
    const { root } = this.views;
    const boxes = () => [root, ...root.querySelectorAll(".scroll")];
    const kept = isSameTab
      ? boxes().map((box) => ({ left: box.scrollLeft, top: box.scrollTop, isZoomed: box.matches(".zoomed") }))
      : [];
    const hasFocus = root.contains(document.activeElement);
    this.pointing.clear();
    root.innerHTML = html;
    this.onview();
    if (hasFocus) root.focus();
    const activated = this.views.activate(source);
    boxes().forEach((box, index) => {
      const { left = 0, top = 0, isZoomed = false } = kept[index] ?? {};
      if (isZoomed && box.matches(".zoomable")) box.classList.add("zoomed");
      if (left || top || box === root) box.scrollTo(left, top);
    });
    await activated;
  }
}
