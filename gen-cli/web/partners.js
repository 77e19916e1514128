// What an element stands for, and which others stand for the same.

import { all, markOnly } from "./dom.js";

/**
 * @typedef {object} Meaning
 * @property {string} [symbol] The name of a rule or a token.
 * @property {string} [address] The id of a state or a production.
 * @property {number[]} [grammar] Bytes of the grammar.
 * @property {number[]} [input] Bytes of the input.
 */

const SYMBOLS = "[data-symbol], .symbol, g.terminal, g.nonterminal";

/** @type {Record<string, string>} The lists whose rows are about those of another. */
const SAME_ROWS = { dfanear: "dfa", scantable: "dfa", actions: "state", statenear: "state", walknear: "walk" };

/** @param {Element} link */
export function addressOf(link) {
  return link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? undefined;
}

/** @param {Element} element A link or a row. */
function subjectOf(element) {
  const [, list, row] = /^#?([a-z]+)-(\d+)$/.exec(addressOf(element) ?? element.id) ?? [];
  return list && `${SAME_ROWS[list] ?? list}-${row}`;
}

/** @param {Element} element */
function symbolOf(element) {
  return element.getAttribute("data-symbol") ?? element.textContent;
}

/**
 * @param {Element} element
 * @param {"grammar" | "input"} text
 */
function bytesOf(element, text) {
  return element.getAttribute(`data-${text}`)?.split(" ").map(Number);
}

/**
 * @param {Element} element
 * @returns {Meaning}
 */
export function meaningOf(element) {
  const [symbol, link, row] = [element.closest(SYMBOLS), element.closest("a"), element.closest(".rows > *")];
  /** @param {"grammar" | "input"} text */
  const bytes = (text) => {
    const holder = element.closest(`[data-${text}]`) ?? element.closest("tr")?.querySelector(`[data-${text}]`);
    return holder ? bytesOf(holder, text) : undefined;
  };
  const addressed = symbol ? null : (link ?? row);
  return {
    symbol: symbol ? symbolOf(symbol) : undefined,
    address: addressed ? subjectOf(addressed) : undefined,
    grammar: link ? undefined : bytes("grammar"),
    input: bytes("input"),
  };
}

/**
 * The elements that are about the shortest stretch around `bytes` of a text.
 * @param {Element} root
 * @param {"grammar" | "input"} text
 * @param {number[]} bytes
 */
function around(root, text, [start, end]) {
  const holders = all(root, `[data-${text}]`).map((element) => ({ element, own: bytesOf(element, text) ?? [] }));
  const covering = holders.filter(({ own }) => own[0] <= start && end <= own[1]);
  const shortest = covering.reduce((least, { own }) => Math.min(least, own[1] - own[0]), Infinity);
  return covering
    .filter(({ own }) => own[1] - own[0] === shortest)
    .map(({ element }) => element.closest("tr") ?? element);
}

/**
 * Lights up what stands for `meaning` under `root`, and nothing else.
 * @param {Element} root
 * @param {Meaning} meaning
 */
export function lightUp(root, { symbol, address, grammar, input }) {
  // One token of the input says more than its kind does.
  const ofSymbol = symbol === undefined || input ? [] : all(root, SYMBOLS).filter((one) => symbolOf(one) === symbol);
  const number = address?.split("-")[1];
  const candidates = address ? all(root, `a[href$="-${number}"], .rows > [id$="-${number}"]`) : [];
  markOnly(root, "lit", [
    ...ofSymbol,
    ...candidates.filter((one) => subjectOf(one) === address),
    ...(grammar ? around(root, "grammar", grammar) : []),
    ...(input ? around(root, "input", input) : []),
  ]);
}
