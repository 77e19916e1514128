// Lights up partners between the two editors and the view.

import { keepInView } from "./dom.js";
import { lightUp } from "./partners.js";

/** @typedef {import("./partners.js").Meaning} Meaning */

/** The classes of the grammar's stretches that name a rule or a token. */
const NAMING = ["head", "name", "literal", "pattern"];

/**
 * The editor's bytes for a place in a view; none if it is in an included file.
 * @param {import("./api.js").Usable["pieces"]} pieces
 * @param {number[]} span
 */
function inEditor(pieces, span) {
  const own = pieces.filter(([start, end]) => start <= span[0] && span[0] <= end);
  return own.map(([start, , offset]) => span.map((byte) => byte - start + offset));
}

/**
 * The place in the views of some of the editor's bytes.
 * @param {import("./api.js").Usable["pieces"]} pieces
 * @param {number[]} bytes
 */
function inViews(pieces, bytes) {
  const [start, , offset] = pieces.findLast(([, , offset]) => offset <= bytes[0]) ?? pieces[0];
  return bytes.map((byte) => byte - offset + start);
}

export class Pointing {
  /**
   * @param {import("./editor.js").Editor} grammar
   * @param {import("./editor.js").Editor} input
   * @param {import("./views.js").Views} views
   * @param {() => import("./api.js").Usable | undefined} usable What the views show, if it is the text in the editor.
   */
  constructor(grammar, input, views, usable) {
    this.grammar = grammar;
    this.input = input;
    this.usable = usable;
    views.onpoint = (meaning) => this.#mark("lit", meaning);
    views.onstep = (meaning) => {
      this.#mark("stepped", meaning);
      for (const editor of [grammar, input]) {
        const [mark] = editor.marks("stepped");
        if (mark && document.activeElement !== editor.area) editor.scrollTo(mark.start);
      }
    };
    for (const editor of [grammar, input]) {
      let last = "";
      editor.onpoint = (index) => {
        const mark = editor.marks("colours").find(({ start, end }) => index !== null && start <= index && index < end);
        const meaning = mark ? this.#meaningOf(editor, mark) : {};
        if (last === (last = JSON.stringify(meaning))) return;
        lightUp(views.root, meaning);
        this.#mark("lit", { ...meaning, grammar: undefined });
        if (meaning.input) keepInView(views.root.querySelector("#tree .lit"));
      };
    }
  }

  /** @param {import("./editor.js").Mark} mark One of the grammar's colours. */
  #symbolOf({ start, end, className }) {
    // The views write every literal in double quotes.
    return NAMING.includes(className) ? this.grammar.text.slice(start, end).replace(/^'(.*)'$/, '"$1"') : undefined;
  }

  /**
   * @param {import("./editor.js").Editor} editor
   * @param {import("./editor.js").Mark} mark
   * @returns {Meaning}
   */
  #meaningOf(editor, mark) {
    const bytes = [editor.byteAt(mark.start), editor.byteAt(mark.end)];
    if (editor === this.input) return { symbol: mark.symbol, input: bytes };
    const usable = this.usable();
    return { symbol: this.#symbolOf(mark), grammar: usable && inViews(usable.pieces, bytes) };
  }

  /**
   * The places where the grammar names `symbol`.
   * @param {string} symbol
   */
  #mentions(symbol) {
    return this.grammar
      .marks("colours")
      .filter((mark) => mark.end - mark.start === symbol.length && this.#symbolOf(mark) === symbol);
  }

  /**
   * @param {string} layer
   * @param {Meaning} meaning
   */
  #mark(layer, { symbol, address, grammar, input }) {
    const [list, row] = address?.split("-") ?? [];
    const usable = this.usable();
    const all = usable ? (grammar ? [grammar] : (usable.places[list]?.[Number(row)] ?? [])) : [];
    const spans = all.flatMap((span) => inEditor(usable?.pieces ?? [], span));
    /** @param {import("./editor.js").Mark} mark */
    const lit = (mark) => ({ ...mark, className: layer });
    const mentions = symbol === undefined ? [] : this.#mentions(symbol);
    this.grammar.setMarks(layer, [...spans.map((span) => this.grammar.markOn(span, layer)), ...mentions.map(lit)]);
    const tokens = symbol === undefined ? [] : this.input.marks("colours").filter((mark) => mark.symbol === symbol);
    this.input.setMarks(layer, input ? [this.input.markOn(input, layer)] : tokens.map(lit));
  }

  /** Takes away the marks that belong to a view. */
  clear() {
    for (const layer of ["lit", "stepped"]) this.#mark(layer, {});
  }

  /**
   * Scrolls the grammar to the rule `symbol`.
   * @param {string} symbol
   */
  showDefinition(symbol) {
    const head = this.#mentions(symbol.split("!")[0]).find(({ className }) => className === "head");
    if (head) this.grammar.scrollTo(head.start);
  }
}
