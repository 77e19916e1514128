// A table as text, CSV or Markdown, and laid out for paper.

import { make } from "./dom.js";

/**
 * @typedef {object} Cells
 * @property {string[]} headings Empty for a legend.
 * @property {string[][]} rows
 */

/** @param {Cells} cells */
function lines({ headings, rows }) {
  return headings.length > 0 ? [headings, ...rows] : rows;
}

/**
 * The length of the longest text in each column.
 * @param {Cells} cells
 */
function widths(cells) {
  /** @type {number[]} */
  const longest = [];
  for (const line of lines(cells)) {
    line.forEach((text, column) => (longest[column] = Math.max(longest[column] ?? 0, [...text].length)));
  }
  return longest;
}

/** @param {Cells} cells */
function asText(cells) {
  const room = widths(cells);
  const aligned = lines(cells).map((line) => line.map((text, at) => text + " ".repeat(room[at] - [...text].length)));
  return aligned.map((line) => line.join("  ").trimEnd() + "\n").join("");
}

/** @param {Cells} cells */
function asCsv(cells) {
  /** @param {string} text */
  const field = (text) => {
    // A spreadsheet would take `=Name` for a formula.
    const safe = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return lines(cells)
    .map((line) => line.map(field).join(",") + "\r\n")
    .join("");
}

/** @param {Cells} cells */
function asMarkdown(cells) {
  /** @param {string[]} texts */
  const line = (texts) =>
    `| ${texts.map((text) => text.replace(/[\\`*_[\]<>|&~$]/g, "\\$&").replace(/[\r\n]+/g, " ")).join(" | ")} |\n`;
  const columns = widths(cells);
  const head = line(columns.map((_, column) => cells.headings[column] ?? "")) + line(columns.map(() => "---"));
  return head + cells.rows.map(line).join("");
}

export const FORMATS = { Text: asText, CSV: asCsv, Markdown: asMarkdown };

/**
 * The table in bands of columns that each fit the width of a sheet. Every band repeats the first column.
 * @param {Cells} cells
 */
export function forPaper(cells) {
  const [CHARACTERS_ON_A_LINE, LONGEST_UNWRAPPED, GAP, MOST_UNSPLIT] = [96, 24, 2, 7];
  const room = widths(cells).map((width) => Math.min(width, LONGEST_UNWRAPPED) + GAP);
  const bands = [[0]];
  for (let column = 1, used = room[0]; column < room.length; column++) {
    used += room[column];
    // A few columns of long texts are better wrapped than parted.
    if (used > CHARACTERS_ON_A_LINE && room.length > MOST_UNSPLIT) {
      bands.push([0]);
      used = room[0] + room[column];
    }
    bands[bands.length - 1].push(column);
  }
  const tables = bands.map((band) => {
    /** @type {(tag: "th" | "td", texts: string[]) => HTMLElement} */
    const row = (tag, texts) => make("tr", {}, ...band.map((column) => make(tag, {}, texts[column] ?? "")));
    const body = make("tbody");
    for (const texts of cells.rows) body.append(row("td", texts));
    return make("table", {}, cells.headings.length > 0 ? make("thead", {}, row("th", cells.headings)) : "", body);
  });
  return make("div", { className: "printed" }, ...tables);
}
