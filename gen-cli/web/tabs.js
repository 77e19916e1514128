// The tabs, and the lists that links lead to in each.

import { button } from "./dom.js";

/** @type {{ name: string, title: string, readsInput?: boolean, beginsGroup?: boolean, lists?: string[] }[]} */
export const TABS = [
  { name: "summary", title: "Summary" },
  { name: "rules", title: "Rules", lists: ["production"] },
  { name: "railroads", title: "Railroads", lists: ["rule"] },
  { name: "sets", title: "Sets" },
  { name: "nfa", title: "NFA", beginsGroup: true },
  { name: "dfa", title: "DFA", lists: ["dfa"] },
  { name: "scan", title: "Scan", readsInput: true },
  { name: "items", title: "Items", beginsGroup: true, lists: ["state"] },
  {
    name: "table",
    title: "Table",
    lists: ["actions", "stack", "alternative", "walk", "conflict", "llconflict", "ll", "lr"],
  },
  { name: "parse", title: "Parse", readsInput: true },
  { name: "tree", title: "Tree", readsInput: true, beginsGroup: true },
  { name: "ast", title: "AST", readsInput: true },
  { name: "derivation", title: "Derivation", readsInput: true },
  { name: "run", title: "Run", readsInput: true },
  { name: "code", title: "Code" },
];

/**
 * Fills `bar`, and gives a function that marks a tab as the chosen one.
 * @param {HTMLElement} bar
 * @param {(name: string) => void} choose
 */
export function makeTabs(bar, choose) {
  const buttons = TABS.map(({ name, title, beginsGroup }, index) => {
    const tab = button(title, beginsGroup ? "group" : "", () => choose(name));
    Object.assign(tab, { id: `tab-${name}`, role: "tab" });
    tab.onkeydown = (event) => {
      const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % TABS.length, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      buttons.at(next)?.focus();
      buttons.at(next)?.click();
    };
    return tab;
  });
  bar.append(...buttons);
  return (/** @type {string} */ chosen) => {
    buttons.forEach((tab, index) => {
      tab.ariaSelected = String(TABS[index].name === chosen);
      tab.tabIndex = TABS[index].name === chosen ? 0 : -1;
    });
  };
}
