// Makes the views under one element work: their lists, steppers, drawings and partners.

import { all, make, patch } from "./dom.js";
import { List, hideEmptyColumns } from "./lists.js";
import { lightUp, meaningOf } from "./partners.js";
import { Stepper } from "./stepper.js";

export class Views {
  /** @type {Map<string, List>} */
  lists = new Map();
  /** @type {Stepper[]} */
  steppers = [];
  /** @type {Map<string, import("./lists.js").Choices>} */
  choices = new Map();
  /** @type {(meaning: import("./partners.js").Meaning) => void} Is told what the reader points at. */
  onpoint = () => {};
  /** @type {(meaning: import("./partners.js").Meaning) => void} Is told what the step in view is about. */
  onstep = () => {};

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    for (const type of ["pointerover", "focusin", "pointerleave"]) {
      root.addEventListener(type, ({ target }) => {
        const meaning = target instanceof Element ? meaningOf(target) : {};
        lightUp(root, meaning);
        this.onpoint(meaning);
      });
    }
    root.addEventListener("click", ({ target }) => zoom(target));
    addEventListener("keydown", (event) => this.#press(event));
    addEventListener("beforeprint", () => {
      if (!document.querySelector(".printed")) this.lists.forEach((list) => list.addForPaper());
    });
    addEventListener("afterprint", () => all(document, ".printed").forEach((sheet) => sheet.remove()));
  }

  /**
   * Puts `html` into the root.
   * @param {string} html
   * @param {boolean} isSameView If so, it stays scrolled and zoomed as it is.
   */
  replace(html, isSameView) {
    const { root } = this;
    const [hasFocus, { content }] = [root.contains(document.activeElement), make("template", { innerHTML: html })];
    all(content, ".broad").forEach(hideEmptyColumns);
    this.lists.forEach((list) => list.retire());
    this.steppers.forEach((stepper) => stepper.retire());
    if (isSameView) {
      const figures = all(content, ".zoomable");
      all(root, ".zoomable").forEach((old, index) =>
        figures[index]?.classList.toggle("zoomed", old.matches(".zoomed")),
      );
      patch(root, content);
    } else {
      root.replaceChildren(content);
      root.scrollTo(0, 0);
    }
    if (hasFocus && !root.contains(document.activeElement)) root.focus();
  }

  /**
   * Takes over what the root holds now.
   * @param {import("./lists.js").RowSource} source
   */
  async activate(source) {
    this.lists.clear();
    for (const element of all(this.root, ".list")) {
      const choices = this.choices.get(element.id) ?? {};
      this.choices.set(element.id, choices);
      this.lists.set(element.id, new List(element, source, choices));
    }
    this.steppers = all(this.root, ".stepper:has(.history .list)").map((element) => new Stepper(element, this.lists));
    for (const stepper of this.steppers) {
      stepper.onstep = (row) => this.onstep(meaningOf(row));
      await stepper.show(stepper.history.choices.step ?? 0);
    }
  }

  /**
   * Goes to the row or the heading at `address`, and gives its element if there is one.
   * @param {string} address
   */
  async follow(address) {
    const [, name, number] = /^#([a-z]+)-(\d+)$/.exec(address) ?? [];
    const list = this.lists.get(name);
    const target = list ? await list.reveal(Number(number)) : document.getElementById(address.slice(1));
    if (!(target instanceof HTMLElement)) return null;
    // The link may be gone, and the keyboard should go on from here.
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    if (list) list.visit(target);
    else target.scrollIntoView();
    return target;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key, target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented || !(target instanceof Element))
      return;
    if (key === "Enter") zoom(target);
    const move = key === "ArrowLeft" ? -1 : key === "ArrowRight" ? 1 : 0;
    // Elsewhere the keys move a caret, or scroll a wide table.
    if (!move || target.closest("input, textarea, select, dialog, .scroll")) return;
    const inView = this.steppers.filter((one) => one.isInView);
    const stepper = inView.find((one) => one.element.contains(target)) ?? inView[0];
    if (!stepper) return;
    event.preventDefault();
    stepper.show(stepper.current + move);
  }
}

/** @param {EventTarget | null} target */
function zoom(target) {
  if (target instanceof Element && !target.closest("a[href]")) target.closest(".zoomable")?.classList.toggle("zoomed");
}
