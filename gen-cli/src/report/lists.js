"use strict";
// Turns the pages of long lists, and follows links to rows that are not in the document yet.

const data = JSON.parse(document.getElementById("data").textContent);

/** The first row of the page of the list `name` that holds `row`, and the one past its last. */
function pageAround(name, row) {
  const { starts, rows } = data.lists[name];
  const page = starts.findLastIndex((start) => start <= row);
  return [starts[page], starts[page + 1] ?? rows.length];
}

/** A page of a very wide table has entries in only a few columns. */
function hideEmptyColumns(name) {
  const MOST_COLUMNS = 100;
  const [headings, ...rows] = [...document.querySelectorAll(`#${name} tr`)].map((row) => [...row.cells]);
  if (!(headings?.length > MOST_COLUMNS)) return;
  headings.forEach((heading, column) => {
    heading.hidden = rows.every((cells) => !cells[column].firstChild);
    for (const cells of rows) cells[column].hidden = heading.hidden;
  });
}

/** Makes the list `name` show `row`, and gives its element. */
function reveal(name, row) {
  const list = data.lists[name];
  if (list && row >= 0 && row < list.rows.length && !document.getElementById(`${name}-${row}`)) {
    const [start, end] = pageAround(name, row);
    const html = list.rows.slice(start, end).map((pieces, index) => {
      const content = pieces.map((piece) => data.pieces[piece]).join("");
      return `<${list.element} id="${name}-${start + index}">${content}</${list.element}>`;
    });
    const part = (selector) => document.querySelector(`#${name} ${selector}`);
    part(".rows").innerHTML = html.join("");
    hideEmptyColumns(name);
    part(".range").textContent = `${start} to ${end - 1} of ${list.rows.length}`;
    part(".previous").disabled = start === 0;
    part(".next").disabled = end === list.rows.length;
  }
  return document.getElementById(`${name}-${row}`);
}

function followAddress() {
  const [, name, row] = /^#([a-z]+)-(\d+)$/.exec(location.hash) ?? [];
  const target = name && reveal(name, Number(row));
  document.querySelector(".visited")?.classList.remove("visited");
  target?.classList.add("visited");
  target?.scrollIntoView({ block: target.tagName === "TR" ? "center" : "start" });
}

for (const name of Object.keys(data.lists)) {
  const part = (selector) => document.querySelector(`#${name} ${selector}`);
  const shown = () => pageAround(name, Number(part(".rows").firstElementChild.id.split("-")[1]));
  hideEmptyColumns(name);
  part(".previous").onclick = () => reveal(name, shown()[0] - 1);
  part(".next").onclick = () => reveal(name, shown()[1]);
  part("input").onchange = ({ target }) => {
    if (target.value && target.checkValidity()) location.hash = `${name}-${target.valueAsNumber}`;
  };
}

addEventListener("load", followAddress);
addEventListener("hashchange", followAddress);
addEventListener("click", ({ target }) => {
  const link = target.closest("a");
  const address = link?.getAttribute("href") ?? link?.getAttribute("xlink:href");
  // The address stays the same, but its row may be on another page by now.
  if (address === location.hash) followAddress();
  if (!address) target.closest(".zoomable")?.classList.toggle("zoomed");
});

