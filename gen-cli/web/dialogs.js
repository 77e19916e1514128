// Questions to the user, and the line of news at the top of the page.

import { all, button, make, part } from "./dom.js";

const MOST_LISTED = 300;

/**
 * Shows a dialog until `content` gives an answer, or it is cancelled.
 * @param {string} title
 * @param {(answer: (value: string) => void) => (Node | string)[]} content
 * @returns {Promise<string | null>}
 */
function ask(title, content) {
  const dialog = make("dialog", { ariaLabel: title });
  const parts = content((value) => dialog.close(value));
  dialog.append(
    make("h2", {}, title),
    ...parts,
    button("Cancel", "cancel", () => dialog.close("")),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue || null);
    };
  });
}

/**
 * @param {string} title
 * @param {string} explanation
 * @param {Record<string, string>} options The label of each answer.
 */
export function choose(title, explanation, options) {
  return ask(title, (answer) => [
    make("p", {}, explanation),
    make(
      "div",
      { className: "options" },
      ...Object.entries(options).map(([value, label]) => button(label, `option-${value}`, () => answer(value))),
    ),
  ]);
}

/**
 * @param {HTMLInputElement} field
 * @param {() => void} confirm
 */
function onEnter(field, confirm) {
  field.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    confirm();
  };
}

/**
 * @param {string} title
 * @param {string[]} files
 */
export function chooseFile(title, files) {
  return ask(title, (answer) => {
    const filter = make("input", { type: "search", placeholder: "Part of a name", ariaLabel: "Part of a name" });
    const list = make("div", { className: "options" });
    filter.oninput = () => {
      const found = files.filter((file) => file.toLowerCase().includes(filter.value.toLowerCase()));
      const rest =
        found.length === 0 ? "The served folder has no such file." : found.length > MOST_LISTED ? "and more" : "";
      list.replaceChildren(
        ...found.slice(0, MOST_LISTED).map((file) => button(file, "file", () => answer(file))),
        rest,
      );
    };
    onEnter(filter, () => all(list, "button")[0]?.click());
    filter.dispatchEvent(new Event("input"));
    return [filter, list];
  });
}

/**
 * @param {string} title
 * @param {string} value What is proposed.
 */
export function askForName(title, value) {
  return ask(title, (answer) => {
    const name = make("input", { value, ariaLabel: "The path in the served folder" });
    const confirm = button("Save", "confirm", () => answer(name.value.trim()));
    name.onfocus = () => name.select();
    onEnter(name, () => confirm.click());
    return [name, confirm];
  });
}

/**
 * Shows news under a `topic`, in place of the last on it. With no `parts`, that is only taken away.
 * @param {string} topic
 * @param {(Node | string)[]} parts
 */
export function tell(topic, ...parts) {
  const board = part("news");
  board.querySelector(`.${topic}`)?.remove();
  if (parts.length === 0) return;
  const line = make("p", { className: topic }, ...parts);
  line.append(button("Dismiss", "dismiss", () => line.remove()));
  board.append(line);
}

/** @param {unknown} error */
export function complain(error) {
  tell("failure", error instanceof Error ? error.message : String(error));
}
