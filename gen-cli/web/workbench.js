// The workbench's page: its controls, its keys and its settings.

import { call } from "./api.js";
import { choose, complain } from "./dialogs.js";
import { Documents } from "./documents.js";
import { all, make, one, part, withCode } from "./dom.js";
import { Editor } from "./editor.js";
import { Live } from "./live.js";
import { addressOf } from "./partners.js";
import { recall, remember } from "./storage.js";
import { TABS, makeTabs } from "./tabs.js";

/** @param {string} id */
const menu = (id) => one(document, `#${id}`, HTMLSelectElement);

const ENGINE = /** @type {const} */ (["scanner", "algorithm", "style"]);
/** The share of the width that the editors can have, in percent. */
const [NARROWEST, WIDEST] = [20, 75];

const session = await call("session").catch((error) => {
  complain(error);
  throw error;
});
const defaults = { tab: "tree", width: 40, hidesActions: false, engine: /** @type {import("./api.js").Engine} */ ({}) };
const settings = { ...defaults, ...recall("settings", defaults) };
const [grammar, input] = [new Editor(part("grammar")), new Editor(part("input"))];
const documents = new Documents(session, grammar, input);
const live = new Live(grammar, input, () => ({
  source: { name: documents.draft.name, text: grammar.text, ...settings.engine },
  start: menu("start").selectedIndex > 0 ? menu("start").value : undefined,
  tab: settings.tab,
}));
const markTab = makeTabs(part("tabs"), openTab);

/** @param {Partial<typeof settings>} changes */
function change(changes) {
  remember("settings", Object.assign(settings, changes));
  markTab(settings.tab);
  part("view").setAttribute("aria-labelledby", `tab-${settings.tab}`);
  part("no-compiler").hidden = !session.withoutCompiler || settings.tab !== "run";
  for (const name of ENGINE) menu(name).value = settings.engine[name] ?? "";
  document.body.style.setProperty("--editors", `${settings.width}%`);
  part("divider").ariaValueNow = String(Math.round(settings.width));
}

/** @param {string} tab */
function openTab(tab) {
  change({ tab });
  return live.follow();
}

function showName() {
  const name = documents.draft.name + (documents.isChanged ? " •" : "");
  part("name").textContent = name;
  part("name").title = documents.isChanged ? "It has changes that are not saved" : session.folder;
  document.title = `${name} – gen`;
}

function showLesson() {
  const { lesson } = documents;
  part("lesson").hidden = !lesson;
  if (!lesson) return;
  part("lesson-title").textContent = `Lesson ${session.lessons.indexOf(lesson) + 1}: ${lesson.title}`;
  part("restart-lesson").onclick = () => {
    input.replace(lesson.input);
    grammar.replace(lesson.grammar);
  };
  part("guidance").replaceChildren(...lesson.guidance.map((line) => make("li", {}, ...withCode(line))));
}

async function chooseLesson() {
  const titles = Object.fromEntries(session.lessons.map(({ title }, index) => [index + 1, `${index + 1}. ${title}`]));
  const lesson =
    session.lessons[
      Number(await choose("Lessons", "Each is a grammar, an input and a few things to try.", titles)) - 1
    ];
  if (!lesson) return;
  change({ engine: {}, tab: lesson.tab });
  await documents.openLesson(lesson);
}

/** @param {(typeof ENGINE)[number]} name */
function chooseEngine(name) {
  const engine = { ...settings.engine, [name]: menu(name).value || undefined };
  // Recursive descent is LL, so the older of two choices gives way.
  if (engine.style === "descent" && engine.algorithm !== "ll1")
    engine[name === "style" ? "algorithm" : "style"] = undefined;
  change({ engine });
  live.checking.ask();
}

function showEngine() {
  const usable = live.good?.usable;
  for (const name of ENGINE)
    menu(name).options[0].text = usable && !settings.engine[name] ? `auto: ${usable.engine[name]}` : "auto";
  const chosen = menu("start").value;
  menu("start").replaceChildren(
    ...(usable?.starts ?? []).map((name) => new Option(name, name, false, name === chosen)),
  );
  part("start-choice").hidden = menu("start").length < 2;
}

function run() {
  change({ tab: "run" });
  return session.withoutCompiler ? live.follow() : live.run();
}

async function download() {
  if (!live.good) return;
  const { source } = live.good;
  const href = URL.createObjectURL(new Blob([await call("code", source)], { type: "text/plain" }));
  make("a", { href, download: source.name.replace(/^.*\//, "").replace(/\.[^.]*$/, ".rs") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function format() {
  const { text } = grammar;
  const formatted = await call("format", { name: documents.draft.name, text });
  if (formatted === null) throw new Error("The grammar has syntax errors, so it is left as it is.");
  // What has been typed meanwhile must not be lost.
  if (grammar.text === text && formatted !== text) grammar.rearrange(formatted);
}

async function printView() {
  await Promise.all([...live.views.lists.values()].map((list) => list.loadForPaper()));
  print();
}

/** @param {Element} link */
async function followLink(link) {
  const address = addressOf(link);
  if (!address) return;
  const [list, row] = address.slice(1).split("-");
  if (list === "rule") live.pointing.showDefinition(link.textContent);
  const tab = TABS.find(({ lists }) => lists?.includes(list));
  if ((await live.views.follow(address)) || list === "rule" || !tab) return;
  if (Number(row) >= 0) live.views.choices.set(list, { row: Number(row) });
  await openTab(tab.name);
  await live.views.follow(address);
}

/** @param {number} step */
function moveFocus(step) {
  const regions = all(document, "header, #grammar-side, #input-side, #tabs, #view");
  const next = regions.at(
    (regions.findIndex((region) => region.contains(document.activeElement)) + step) % regions.length,
  );
  (next?.id === "view" ? next : all(next ?? document, "textarea, [aria-selected=true], header button").at(0))?.focus();
}

/** @type {Record<string, () => unknown>} What each button does. */
const commands = {
  new: () => documents.startNew(),
  open: () => documents.open(),
  save: () => documents.save(),
  "save-as": () => documents.saveAs(),
  "open-input": () => documents.openInput(),
  format,
  lessons: chooseLesson,
  run,
  "run-here": () => (session.withoutCompiler ? run() : live.run()),
  stop: () => live.stop(),
  download,
};

/** @type {Record<string, () => unknown>} */
const keys = {
  "Ctrl+o": commands.open,
  "Ctrl+s": commands.save,
  "Ctrl+Shift+s": commands["save-as"],
  "Ctrl+Shift+f": format,
  "Ctrl+enter": commands.run,
  "Ctrl+.": commands.stop,
  "Ctrl+p": printView,
  f6: () => moveFocus(1),
  "Shift+f6": () => moveFocus(-1),
};

/** @param {() => unknown} command */
async function perform(command) {
  try {
    await command();
  } catch (error) {
    complain(error);
  }
}

addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  const [command, link] = [commands[event.target.closest("button")?.id ?? ""], event.target.closest("#view a")];
  if (command) perform(command);
  if (!link) return;
  event.preventDefault();
  perform(() => followLink(link));
});
addEventListener("keydown", (event) => {
  const command =
    keys[
      `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key?.toLowerCase()}`
    ];
  if (!command || event.altKey) return;
  event.preventDefault();
  if (!document.querySelector("dialog")) perform(command);
});

/** @param {number} width */
const resize = (width) => change({ width: Math.min(Math.max(width, NARROWEST), WIDEST) });
part("divider").onpointerdown = ({ pointerId }) => part("divider").setPointerCapture(pointerId);
part("divider").onpointermove = ({ pointerId, clientX }) => {
  if (part("divider").hasPointerCapture(pointerId)) resize((100 * clientX) / innerWidth);
};
part("divider").onkeydown = (event) => {
  const step = { ArrowLeft: -2, ArrowRight: 2 }[event.key];
  if (!step) return;
  event.preventDefault();
  resize(settings.width + step);
};

for (const name of ENGINE) {
  menu(name).append(new Option("auto", ""), ...session.choices[name].map((choice) => new Option(choice)));
  menu(name).onchange = () => chooseEngine(name);
}
menu("start").onchange = () => live.follow();
part("no-compiler").textContent = session.withoutCompiler && `Everything else works, but ${session.withoutCompiler}.`;

grammar.onchange = documents.onchange = () => {
  documents.keepSoon();
  showName();
  live.checking.ask();
};
input.onchange = () => {
  documents.keepSoon();
  live.follow();
};
documents.onopen = () => {
  showName();
  showLesson();
  live.reset();
};
documents.onlook = () => live.lookAtParts();
live.oncheck = showEngine;
live.onview = () => {
  const box = document.getElementById("hide-actions");
  if (!(box instanceof HTMLInputElement)) return;
  box.checked = settings.hidesActions;
  box.onchange = () => change({ hidesActions: box.checked });
};

change({ tab: TABS.some(({ name }) => name === settings.tab) ? settings.tab : defaults.tab });
await perform(() => documents.openFirst());
