// The report's page. The rows that are not in the document come from its data.

import { all, one, part } from "./dom.js";
import { hideEmptyColumns } from "./lists.js";
import { addressOf } from "./partners.js";
import { Views } from "./views.js";

/** @type {{ pieces: string[], lists: Record<string, number[][]> }} */
const data = JSON.parse(part("data").textContent);
const views = new Views(one(document, "main", HTMLElement));

all(document, ".broad").forEach(hideEmptyColumns);
await views.activate((name, start, end) => {
  const rows = data.lists[name]?.slice(start, end).map((row) => row.map((piece) => data.pieces[piece]).join(""));
  return rows ?? views.lists.get(name)?.rowsOnPage ?? [];
});
addEventListener("hashchange", () => views.follow(location.hash));
addEventListener("click", ({ target }) => {
  const link = target instanceof Element && target.closest("a");
  // The address stays the same, but its row may be on another page by now.
  if (link && addressOf(link) === location.hash) views.follow(location.hash);
});
if (location.hash) await views.follow(location.hash);
