// A list of which the document holds one page: it turns pages, sorts, copies and prints.

import { all, button, make, markOnly, one } from "./dom.js";
import { FORMATS, forPaper } from "./export.js";

/**
 * Gives the HTML in the rows `start..end` of a list, or in the first of them.
 * @typedef {(list: string, start: number, end: number) => string[] | Promise<string[]>} RowSource
 */

/**
 * What the reader has chosen for a list. It outlives the list when a view is drawn again.
 * @typedef {object} Choices
 * @property {number} [row] A row that is on the page.
 * @property {{ column: number, isDescending: boolean }} [sorting]
 * @property {number} [step] Of a history, the step that is shown.
 */

const MOST_CELLS_COPIED = 1_000_000;
const MOST_CELLS_PRINTED = 200_000;
const MOST_COLUMNS_KEPT_EMPTY = 100;

/**
 * A page of a very wide table has entries in only a few columns.
 * @param {Element} list
 */
export function hideEmptyColumns(list) {
  const headings = all(list, "th");
  if (headings.length <= MOST_COLUMNS_KEPT_EMPTY) return;
  const rows = all(list, ".rows > tr").map((row) => /** @type {HTMLElement[]} */ ([...row.children]));
  headings.forEach((heading, column) => {
    const isEmpty = rows.every((cells) => !cells[column].firstChild);
    for (const cell of [heading, ...rows.map((cells) => cells[column])]) cell.toggleAttribute("hidden", isEmpty);
  });
}

export class List {
  /** @type {string[] | null} The HTML in all rows, once that has been needed. */
  #all = null;
  /** @type {number[] | null} The rows in their sorted order. */
  #order = null;
  /** Counts the pages that have been asked for, so that a late one is dropped. */
  #turns = 0;
  #isRetired = false;

  /**
   * @param {HTMLElement} element
   * @param {RowSource} source
   * @param {Choices} choices
   */
  constructor(element, source, choices) {
    this.element = element;
    this.source = source;
    this.choices = choices;
    this.name = element.id;
    this.length = Number(element.dataset.len);
    this.page = Number(element.dataset.page);
    this.start = Number(element.dataset.start);
    this.firstNumber = Number(element.dataset.first);
    this.body = one(element, ".rows", HTMLElement);
    this.isTable = this.body.tagName === "TBODY";
    this.headings = all(element, "th");
    this.status = make("span", { className: "note status", role: "status" });
    this.previous = button("Previous", "previous", () => this.#turnTo(this.start - this.page));
    this.next = button("Next", "next", () => this.#turnTo(this.start + this.page));
    this.range = make("span", { className: "range" });
    this.tools = make("div", { className: "tools" });
    this.#addTools();
    this.#showPlace();
    if (element.classList.contains("sortable")) this.#addSorting();
  }

  /** Takes away what it has added, and drops any page that is on its way. */
  retire() {
    this.tools.remove();
    this.#isRetired = true;
  }

  #addTools() {
    const { tools, firstNumber: first } = this;
    if (this.length > this.page) {
      const input = make("input", { type: "number", min: String(first), max: String(first + this.length - 1) });
      input.onchange = async () => {
        if (input.value && input.checkValidity()) this.visit(await this.reveal(input.valueAsNumber - first));
      };
      tools.append(this.previous, this.next, this.range, make("label", {}, "Go to ", input));
    }
    if (this.isTable) {
      const copies = Object.entries(FORMATS).map(([name, format]) => {
        return button(name, `copy-${name.toLowerCase()}`, () => this.#attempt(() => this.#copy(format)));
      });
      const print = button("Print", "print", () => this.#attempt(() => this.#print()));
      tools.append(make("span", { className: "copying" }, this.status, " Copy as ", ...copies, print));
    }
    if (tools.firstChild) this.element.prepend(tools);
  }

  #addSorting() {
    this.headings.forEach((heading, column) => {
      const sort = button(heading.textContent, "sort", () => {
        const old = this.choices.sorting;
        this.choices.sorting = { column, isDescending: old?.column === column && !old.isDescending };
        return this.#sort();
      });
      heading.replaceChildren(sort);
    });
    this.#sort();
  }

  /** @param {() => Promise<unknown>} work */
  async #attempt(work) {
    try {
      await work();
    } catch (error) {
      this.status.textContent = error instanceof Error ? error.message : String(error);
    }
  }

  /**
   * @param {string[]} contents
   * @param {number[]} rows Their numbers.
   */
  #html(contents, rows) {
    const tag = this.isTable ? "tr" : "article";
    return contents.map((content, index) => `<${tag} id="${this.name}-${rows[index]}">${content}</${tag}>`).join("");
  }

  /** @param {number} start The place in the order that is shown, not the number of a row. */
  async #turnTo(start) {
    if (start < 0 || start >= this.length) return;
    const [turn, end] = [++this.#turns, Math.min(start + this.page, this.length)];
    const rows = this.#order?.slice(start, end) ?? Array.from({ length: end - start }, (_, index) => start + index);
    const known = this.#all;
    const contents = known ? rows.map((row) => known[row]) : await this.source(this.name, start, end);
    if (turn !== this.#turns || this.#isRetired) return;
    this.body.innerHTML = this.#html(contents, rows);
    this.start = this.choices.row = start;
    hideEmptyColumns(this.element);
    this.#showPlace();
  }

  #showPlace() {
    const last = Math.min(this.start + this.page, this.length) - 1;
    const [from, to] = [this.start + this.firstNumber, last + this.firstNumber];
    this.range.textContent = `${from}${to > from ? ` to ${to}` : ""} of ${this.length}`;
    // A button that is disabled would lose the focus.
    this.previous.ariaDisabled = String(this.start === 0);
    this.next.ariaDisabled = String(last === this.length - 1);
  }

  /**
   * Turns to the page of `row`, and gives its element.
   * @param {number} row
   */
  async reveal(row) {
    const find = () => this.body.querySelector(`#${this.name}-${row}`);
    const place = this.#order?.indexOf(row) ?? row;
    if (find()) this.#turns++;
    else await this.#turnTo(place - (place % this.page));
    return find();
  }

  /**
   * Shows that a link has led to `row`.
   * @param {Element | null} row
   */
  visit(row) {
    markOnly(document, "visited", [row]);
    row?.scrollIntoView({ block: this.isTable ? "center" : "nearest" });
  }

  get size() {
    return this.length * (this.body.firstElementChild?.children.length ?? 1);
  }

  /** The HTML in the rows that the document holds. */
  get rowsOnPage() {
    return [...this.body.children].map((row) => row.innerHTML);
  }

  /** Gets all rows. */
  async load() {
    const rows = this.#all ?? (this.length <= this.page ? this.rowsOnPage : []);
    while (rows.length < this.length) {
      const more = await this.source(this.name, rows.length, this.length);
      if (more.length === 0) throw new Error("The table has changed.");
      for (const row of more) rows.push(row);
    }
    return (this.#all = rows);
  }

  /**
   * The texts of the cells in rows with these `contents`.
   * @param {string[]} contents
   */
  #texts(contents) {
    const template = make("template", { innerHTML: contents.map((content) => `<tr>${content}</tr>`).join("") });
    return [...template.content.children].map((row) => [...row.children].map((cell) => cell.textContent.trimEnd()));
  }

  /**
   * The table as it is sorted, without the actions if those are hidden.
   * @param {string[]} contents Of all rows, or else of the page.
   */
  #cells(contents) {
    const hidden = this.headings.findIndex((one) => one.matches(".action") && getComputedStyle(one).display === "none");
    /** @param {string[]} texts */
    const shown = (texts) => texts.filter((_, column) => column !== hidden);
    const ordered = contents === this.#all ? (this.#order?.map((row) => contents[row]) ?? contents) : contents;
    return { headings: shown(this.headings.map((one) => one.textContent)), rows: this.#texts(ordered).map(shown) };
  }

  async #sort() {
    const sorting = this.choices.sorting;
    if (!sorting || sorting.column >= this.headings.length) return;
    const keys = this.#texts(await this.load()).map((texts) => texts[sorting.column]);
    const { compare } = new Intl.Collator("en", { numeric: true });
    this.#order = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]) * (sorting.isDescending ? -1 : 1));
    const direction = sorting.isDescending ? "descending" : "ascending";
    this.headings.forEach((heading, column) => (heading.ariaSort = column === sorting.column ? direction : null));
    await this.#turnTo(this.start);
  }

  /** @param {number} most */
  #refuseOver(most) {
    if (this.size > most) throw new Error(`It has over ${most.toLocaleString("en")} cells; gen-cli show prints it.`);
  }

  /** @param {(cells: import("./export.js").Cells) => string} format */
  async #copy(format) {
    this.#refuseOver(MOST_CELLS_COPIED);
    await navigator.clipboard.writeText(format(this.#cells(await this.load())));
    this.status.textContent = `Copied ${this.length} ${this.length === 1 ? "row" : "rows"}.`;
  }

  async #print() {
    this.#refuseOver(MOST_CELLS_PRINTED);
    const sheet = forPaper(this.#cells(await this.load()));
    sheet.classList.add("alone");
    document.body.append(sheet);
    print();
  }

  /** Gets all rows, if they could be printed. */
  async loadForPaper() {
    if (this.isTable && this.size <= MOST_CELLS_PRINTED) await this.load();
  }

  /** Adds the table in a form for paper. A browser does not wait for rows, so it has those that are at hand. */
  addForPaper() {
    if (!this.isTable) return;
    const given = this.#all ?? (this.size <= MOST_CELLS_PRINTED ? this.source(this.name, 0, this.length) : null);
    if (Array.isArray(given)) this.#all = given;
    const sheet = forPaper(this.#cells(this.#all ?? this.rowsOnPage));
    if (!this.#all && this.length > this.page) sheet.prepend(make("p", {}, `Rows ${this.range.textContent}.`));
    this.element.append(sheet);
  }
}
