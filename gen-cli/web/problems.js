// Errors, warnings and conflicts: marked in an editor, and listed under it.

import { button, make, withCode } from "./dom.js";

/**
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} list
 * @param {import("./api.js").Problem[]} problems
 * @param {(example: string) => void} loadExample
 */
export function showProblems(editor, list, problems, loadExample = () => {}) {
  /** @type {import("./editor.js").Mark[]} */
  const marks = [];
  const items = problems.map(({ severity, message, labels, notes, help, examples }) => {
    const places = labels.map(({ span, text, place: elsewhere }, index) => {
      const mark = { ...editor.markOn(span, severity), title: [elsewhere, message, text].filter(Boolean).join(": ") };
      marks.push(mark);
      /** @type {(label: string, className: string) => HTMLElement} */
      const goTo = (label, className) => {
        const place = make("span", { className: "note" }, elsewhere ?? editor.placeOf(span[0]));
        return make("button", { className, onclick: () => editor.select(mark) }, place, " ", ...withCode(label));
      };
      return [index === 0 ? goTo(message, "place message") : "", text ? goTo(text, "place") : ""];
    });
    const loaders = examples.map((example) =>
      button(`Load the example: ${example}`, "example", () => loadExample(example)),
    );
    const remarks = [...notes, ...help.map((text) => `help: ${text}`)].join("\n");
    const [heading, ...others] = places.flat();
    return make("li", { className: severity }, heading, ...loaders, ...others, remarks && make("pre", {}, remarks));
  });
  editor.setMarks("problems", marks);
  list.replaceChildren(...items);
}
