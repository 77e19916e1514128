// Walks a history. The row of a step has all that there is to show of it.

import { all, button, keepInView, make, markOnly, one } from "./dom.js";

/** @typedef {import("./lists.js").List} List */

export class Stepper {
  /**
   * @param {HTMLElement} element
   * @param {Map<string, List>} lists
   */
  constructor(element, lists) {
    this.element = element;
    this.history = /** @type {List} */ (lists.get(one(element, ".history .list", HTMLElement).id));
    this.table = lists.get(element.dataset.table ?? "");
    this.current = 0;
    /** @type {(row: Element) => void} Is told of each step that is shown. */
    this.onstep = () => {};
    const last = this.history.length - 1;
    this.buttons = [
      button("First", "step-first", () => this.show(0)),
      button("← Back", "step-back", () => this.show(this.current - 1)),
      button("Next →", "step-next", () => this.show(this.current + 1)),
      button("Last", "step-last", () => this.show(last)),
    ];
    this.slider = make("input", { type: "range", min: "0", max: String(last), ariaLabel: "Step" });
    this.slider.oninput = () => this.show(this.slider.valueAsNumber);
    this.number = make("span", { className: "step-number" });
    this.now = make("dl", { className: "now", ariaLive: "polite" });
    this.controls = make("div", { className: "controls" }, ...this.buttons, this.slider, this.number);
    element.prepend(this.controls, this.now);
    for (const tree of all(element, ".growing svg")) {
      for (const side of ["width", "height"]) tree.style.setProperty(`--${side}`, tree.getAttribute(side));
    }
    this.history.body.onclick = ({ target }) => {
      const row = target instanceof Element && !target.closest("a[href]") && target.closest("tr");
      if (row) this.show(Number(row.id.split("-")[1]));
    };
  }

  /** Takes away what it has added, and drops any step that is on its way. */
  retire() {
    this.controls.remove();
    this.now.remove();
    this.history.body.onclick = null;
    this.current = -1;
  }

  /** @param {number} wanted */
  async show(wanted) {
    const { history } = this;
    const step = (this.current = history.choices.step = Math.min(Math.max(wanted, 0), history.length - 1));
    const row = await history.reveal(step);
    if (!row || step !== this.current) return;
    const [first, ...cells] = all(row, "td");
    const line = first.dataset.row === undefined ? null : await this.table?.reveal(Number(first.dataset.row));
    if (step !== this.current) return;

    this.number.textContent = `step ${step + 1} of ${history.length}`;
    this.slider.value = String(step);
    this.buttons.forEach((own, index) => (own.ariaDisabled = String(step === (index < 2 ? 0 : history.length - 1))));
    this.now.replaceChildren(
      ...cells.flatMap((cell, index) => [
        make("dt", {}, history.headings[index + 1].textContent),
        make("dd", { className: cell.className }, ...cell.cloneNode(true).childNodes),
      ]),
    );
    for (const stack of all(this.now, ".stack")) stack.scrollLeft = stack.scrollWidth;

    const column = Number(first.dataset.column);
    const cell = line?.children[column];
    if (line && this.table?.headings[column]?.hidden) this.#uncover(this.table, column);
    const state = this.element.querySelector(`[data-state="${first.dataset.row}"]`);
    markOnly(this.element, "in-use", [row, line, cell, state]);
    const newest = this.#grow(step);
    for (const element of [first, cell ?? line?.firstElementChild, state, newest]) keepInView(element);
    this.onstep(row);
  }

  /**
   * Shows a column that is empty on this page, since an error has been read from it.
   * @param {List} table
   * @param {number} column
   */
  #uncover(table, column) {
    for (const cell of all(table.element, `tr > :nth-child(${column + 1})`)) cell.hidden = false;
  }

  /**
   * Shows the tree as it is once the move `step` has been made, and gives its newest node.
   * @param {number} step
   */
  #grow(step) {
    let [newest, latest] = [/** @type {Element | null} */ (null), -1];
    for (const piece of all(this.element, "[data-step]")) {
      const appears = Number(piece.dataset.step);
      piece.classList.toggle("later", appears > step + 1);
      piece.classList.toggle("new", appears === step + 1);
      if (piece.tagName === "g" && appears <= step + 1 && appears > latest) [newest, latest] = [piece, appears];
    }
    return newest;
  }

  /** Whether its buttons are in view. */
  get isInView() {
    const { top, bottom } = this.element.getBoundingClientRect();
    return bottom > innerHeight / 4 && top < innerHeight;
  }
}
