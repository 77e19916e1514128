// Small helpers for the document.

/**
 * A new element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<T>]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[T]}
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

/** @param {string} id */
export function part(id) {
  return one(document, `#${id}`, HTMLElement);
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

/**
 * `text` with what stands in backticks as code.
 * @param {string} text
 */
export function withCode(text) {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}

/**
 * Gives `old` the children of `fresh`, but keeps those of its own that are there already. A key changes little of
 * a view, and a browser lays out and paints only what has changed.
 * @param {Node} old
 * @param {Node} fresh It is used up.
 */
export function patch(old, fresh) {
  let own = old.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    const next = own?.nextSibling ?? null;
    if (!own) old.appendChild(wanted);
    else if (own.nodeName !== wanted.nodeName) old.replaceChild(wanted, own);
    else if (!own.isEqualNode(wanted)) patchNode(own, wanted);
    own = next;
  }
  while (own?.nextSibling) own.nextSibling.remove();
  own?.remove();
}

/**
 * @param {Node} own
 * @param {Node} wanted Of the same kind.
 */
function patchNode(own, wanted) {
  if (!(own instanceof Element && wanted instanceof Element)) return void (own.nodeValue = wanted.nodeValue);
  for (const name of own.getAttributeNames()) if (!wanted.hasAttribute(name)) own.removeAttribute(name);
  for (const { namespaceURI, name, value } of wanted.attributes) {
    if (own.getAttribute(name) === value) continue;
    if (namespaceURI) own.setAttributeNS(namespaceURI, name, value);
    else own.setAttribute(name, value);
  }
  patch(own, wanted);
}
