// A text area over a layer that has its colours and marks. Only the lines in view are painted.

import { make, one, patch } from "./dom.js";

/**
 * A stretch of the text, in the string's own units.
 * @typedef {{ start: number, end: number, className: string, title?: string, symbol?: string }} Mark
 */

/** With a longer line the text area shows its own text, in one colour. */
const LONGEST_PAINTED_LINE = 4000;
const SPARE_LINES = 4;

export class Editor {
  /** @type {Map<string, Mark[]>} */
  #layers = new Map();
  #lineStarts = [0];
  /** @type {Uint32Array | null | undefined} The byte at which each unit begins; null if the text is ASCII. */
  #bytes;
  #isPaintWanted = false;
  /** @type {{ from: number, key: string, element: HTMLElement }[]} The lines in view. */
  #painted = [];
  #lineHeight;
  text = "";
  /** Is told of each edit. */
  onchange = () => {};
  /** @type {(index: number | null) => void} Is told where the pointer or the caret is. */
  onpoint = () => {};

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.area = one(element, "textarea", HTMLTextAreaElement);
    this.paint = make("pre", { className: "paint", ariaHidden: "true" });
    this.gutter = make("pre", { className: "gutter", ariaHidden: "true" });
    element.prepend(this.paint, this.gutter);
    const { area } = this;
    this.#lineHeight = parseFloat(getComputedStyle(area).lineHeight);
    area.addEventListener("input", () => {
      this.#follow(area.value);
      this.onchange();
    });
    area.addEventListener("scroll", () => this.#paint());
    area.addEventListener("keydown", (event) => this.#keepIndentation(event));
    area.addEventListener("pointermove", (event) => this.#hover(event));
    area.addEventListener("pointerleave", () => this.onpoint(null));
    area.addEventListener("keyup", ({ key }) => {
      if (/^(Arrow|Page|Home|End)/.test(key)) this.onpoint(area.selectionStart);
    });
    new ResizeObserver(() => this.#paint()).observe(area);
  }

  /**
   * Shows another text, with nothing to undo.
   * @param {string} text
   */
  load(text) {
    this.#layers.clear();
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
    this.#follow(this.area.value);
  }

  /**
   * Replaces the text as typing would, so that it can be undone.
   * @param {string} text
   */
  replace(text) {
    this.area.focus();
    this.area.select();
    document.execCommand(text ? "insertText" : "delete", false, text);
  }

  /**
   * The same for the text in another layout. The caret stays at its word.
   * @param {string} text
   */
  rearrange(text) {
    const { scrollLeft, scrollTop, selectionStart } = this.area;
    const SOLID = /[^\s;]/g;
    const passed = this.text.slice(0, selectionStart).match(SOLID)?.length ?? 0;
    const caret = passed && [...text.matchAll(SOLID)][passed - 1].index + 1;
    this.replace(text);
    this.area.setSelectionRange(caret, caret);
    this.area.scrollTo(scrollLeft, scrollTop);
  }

  /** @param {KeyboardEvent} event */
  #keepIndentation(event) {
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
    const caret = this.area.selectionStart;
    const [indentation] = /^[ \t]*/.exec(this.text.slice(this.#lineStarts[this.#lineOf(caret)], caret)) ?? [""];
    if (indentation && document.execCommand("insertText", false, `\n${indentation}`)) event.preventDefault();
  }

  /**
   * Takes on `text`, and moves the marks with the edit until new ones come.
   * @param {string} text
   */
  #follow(text) {
    const [old, growth] = [this.text, text.length - this.text.length];
    let same = 0;
    while (same < old.length && old[same] === text[same]) same++;
    for (const marks of this.#layers.values()) {
      for (const mark of marks) {
        if (mark.start >= same) mark.start = Math.max(same, mark.start + growth);
        if (mark.end >= same) mark.end = Math.max(same, mark.end + growth);
      }
    }
    [this.text, this.#bytes, this.#lineStarts] = [text, undefined, [0]];
    let longest = 0;
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = text.indexOf("\n", start);
      longest = Math.max(longest, (end < 0 ? text.length : end) - start);
      if (end >= 0) this.#lineStarts.push(end + 1);
    }
    this.element.classList.toggle("plain", longest > LONGEST_PAINTED_LINE);
    this.element.style.setProperty("--digits", String(Math.max(2, String(this.#lineStarts.length).length)));
    this.#paintSoon();
  }

  get #byteStarts() {
    if (this.#bytes !== undefined) return this.#bytes;
    if (!/[\u0080-\uffff]/.test(this.text)) return (this.#bytes = null);
    const bytes = new Uint32Array(this.text.length + 1);
    for (let index = 0; index < this.text.length; index++) {
      const unit = this.text.charCodeAt(index);
      // The two halves of a pair share four bytes.
      bytes[index + 1] = bytes[index] + (unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3);
    }
    return (this.#bytes = bytes);
  }

  /** @param {number} index */
  byteAt(index) {
    return this.#byteStarts?.[index] ?? index;
  }

  /** @param {number} byte */
  indexOf(byte) {
    return this.#byteStarts ? lastUpTo(this.#byteStarts, byte) : Math.min(byte, this.text.length);
  }

  /** @param {number} index */
  #lineOf(index) {
    return lastUpTo(this.#lineStarts, index);
  }

  /**
   * `line:column` of a byte, counted from 1.
   * @param {number} byte
   */
  placeOf(byte) {
    const index = this.indexOf(byte);
    const line = this.#lineOf(index);
    return `${line + 1}:${[...this.text.slice(this.#lineStarts[line], index)].length + 1}`;
  }

  /**
   * A mark on some bytes.
   * @param {number[]} bytes
   * @param {string} className
   * @returns {Mark}
   */
  markOn([start, end], className) {
    return { start: this.indexOf(start), end: this.indexOf(end), className };
  }

  /** @param {string} layer */
  marks(layer) {
    return this.#layers.get(layer) ?? [];
  }

  /**
   * @param {string} layer
   * @param {Mark[]} marks
   */
  setMarks(layer, marks) {
    if (marks.length === 0 && this.marks(layer).length === 0) return;
    this.#layers.set(layer, marks);
    this.#paintSoon();
  }

  /** @param {import("./api.js").Colour[]} colours */
  setColours(colours) {
    const marks = colours.map(([start, end, className, symbol]) => ({
      ...this.markOn([start, end], className),
      symbol,
    }));
    this.setMarks("colours", marks);
  }

  /**
   * Scrolls to `index`, unless it is in view.
   * @param {number} index
   */
  scrollTo(index) {
    const { area } = this;
    const top = this.#lineOf(index) * this.#lineHeight;
    const isInView = top >= area.scrollTop && top + 2 * this.#lineHeight <= area.scrollTop + area.clientHeight;
    if (!isInView) area.scrollTop = top - area.clientHeight / 3;
  }

  /** @param {Mark} mark */
  select({ start, end }) {
    this.area.focus();
    this.area.setSelectionRange(start, end);
    this.scrollTo(start);
  }

  /** @param {PointerEvent} event */
  #hover({ clientX, clientY }) {
    const span = document.elementsFromPoint(clientX, clientY).find((element) => element.matches(".paint span"));
    const line = this.#painted.find(({ element }) => element === span?.parentNode);
    const index = line ? line.from + Number(span?.getAttribute("data-column")) : null;
    const marks = this.marks("problems").filter(({ start, end }) => index !== null && start <= index && index < end);
    this.area.title = marks.map(({ title }) => title).join("\n");
    this.onpoint(index);
  }

  /** Several changes in a row are painted once. */
  #paintSoon() {
    if (this.#isPaintWanted) return;
    this.#isPaintWanted = true;
    requestAnimationFrame(() => this.#paint());
  }

  #paint() {
    this.#isPaintWanted = false;
    const { area, text } = this;
    const [starts, height] = [this.#lineStarts, this.#lineHeight];
    const first = Math.max(0, Math.min(Math.floor(area.scrollTop / height) - SPARE_LINES, starts.length - 1));
    const last = Math.min(starts.length, Math.ceil((area.scrollTop + area.clientHeight) / height) + SPARE_LINES);
    const [from, to] = [starts[first], starts[last] ?? text.length];
    const marks = [...this.#layers.values()].flatMap((layer) =>
      layer.filter(({ start, end }) => end >= from && start <= to),
    );
    const top = first * height - area.scrollTop;
    this.paint.style.translate = `${-area.scrollLeft}px ${top}px`;
    this.gutter.style.translate = `0 ${top}px`;

    const troubles = marks.filter(({ title }) => title).reverse();
    const troubled = new Map(troubles.map(({ start, className }) => [this.#lineOf(start), className]));
    const number = (/** @type {number} */ line) =>
      make("span", { className: troubled.get(line) ?? "" }, `${line + 1}\n`);
    const lines = starts.slice(first, last);
    patch(this.gutter, make("div", {}, ...lines.map((_, index) => number(first + index))));
    this.#paintLines(this.element.classList.contains("plain") ? [] : lines, marks);
  }

  /**
   * Makes anew only the lines whose text or marks have changed.
   * @param {number[]} starts
   * @param {Mark[]} marks
   */
  #paintLines(starts, marks) {
    const old = this.#painted;
    this.#painted = starts.map((from) => {
      const lineEnd = this.text.indexOf("\n", from);
      const to = lineEnd < 0 ? this.text.length : lineEnd;
      const own = marks.filter(({ start, end }) => (end > from || start === from) && start <= to);
      const moved = own.map(({ start, end, className }) => ({
        start: Math.max(start - from, 0),
        end: Math.min(end, to + 1) - from,
        className,
      }));
      const text = this.text.slice(from, to);
      const key = JSON.stringify([text, moved]);
      const place = old.findIndex((line) => line.key === key);
      return { from, key, element: place < 0 ? paintedLine(text, moved) : old.splice(place, 1)[0].element };
    });
    for (const { element } of old) element.remove();
    this.#painted.forEach(({ element }, index) => {
      if (this.paint.children[index] !== element) this.paint.insertBefore(element, this.paint.children[index] ?? null);
    });
  }
}

/**
 * The place of the last of the rising `numbers` that is at most `bound`.
 * @param {ArrayLike<number>} numbers
 * @param {number} bound
 */
function lastUpTo(numbers, bound) {
  let [low, high] = [0, numbers.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (numbers[middle] <= bound) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * A line, cut wherever one of its marks begins or ends.
 * @param {string} text
 * @param {Mark[]} marks
 */
function paintedLine(text, marks) {
  const inside = marks.flatMap(({ start, end }) => [start, end]).filter((cut) => cut < text.length);
  const cuts = [...new Set([0, ...inside, text.length])].sort((a, b) => a - b);
  const spans = cuts.map((start, index) => make("span", {}, text.slice(start, cuts[index + 1])));
  spans.forEach((span, index) => (span.dataset.column = String(cuts[index])));
  for (const { start, end, className } of marks) {
    let index = lastUpTo(cuts, start);
    // A mark on nothing or on the line's end is shown as a caret.
    if (start === end || start === text.length) spans[index].classList.add(`before-${className}`);
    for (; cuts[index] < Math.min(end, text.length); index++) spans[index].classList.add(className);
  }
  return make("div", {}, ...spans);
}
