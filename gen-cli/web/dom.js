// Small helpers for the document.

/**
 * A new element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<T>]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {string} className
 * @param {() => unknown} onclick
 */
export function button(label, className, onclick) {
  return make("button", { type: "button", className, onclick }, label);
}

/**
 * The element that `selector` must find.
 * @template {Element} T
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => T} type
 */
export function one(root, selector, type) {
  const element = root.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${selector}`);
}

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement[]} Those in a drawing have the same `dataset` and `classList`.
 */
export function all(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * Makes `elements` the only ones under `root` that have the class `name`.
 * @param {ParentNode} root
 * @param {string} name
 * @param {(Element | null | undefined)[]} elements
 */
export function markOnly(root, name, elements) {
  for (const element of all(root, `.${name}`)) element.classList.remove(name);
  for (const element of elements) element?.classList.add(name);
}

/**
 * Scrolls the nearest box around `element`, and nothing else, so that it is in the middle unless it is well in view.
 * @param {Element | null | undefined} element
 */
export function keepInView(element) {
  const box = element?.closest(".scroll");
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  // Headings and the first column stay in place, and cover what is under them.
  const corner = box.querySelector("th")?.getBoundingClientRect();
  const [left, top] = [outer.left + (corner?.width ?? 0), outer.top + (corner?.height ?? 0)];
  const [right, bottom] = [outer.left + box.clientWidth, outer.top + box.clientHeight];
  box.scrollBy(
    inner.left < left || inner.right > right ? (inner.left + inner.right - left - right) / 2 : 0,
    inner.top < top || inner.bottom > bottom ? (inner.top + inner.bottom - top - bottom) / 2 : 0,
  );
}
