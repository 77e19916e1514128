// The grammar that is open, with its input: opening, saving, drafts, and changes on disk.

import { call } from "./api.js";
import { askForName, choose, chooseFile, complain, tell } from "./dialogs.js";
import { button } from "./dom.js";
import { recall, remember } from "./storage.js";

/**
 * @typedef {object} Draft
 * @property {string} key What it is kept under: `file:` or `lesson:` and a name, or `new`.
 * @property {string} name
 * @property {string} text
 * @property {string} input
 * @property {string} original The text as it was last opened or saved.
 * @property {string} [version] That of the file, if there is one.
 */

const NEW_GRAMMAR = `%skip Space;

List : "[" Item ** "," "]";
Item : Number | List;

Number : [0-9]+;
Space  : [ \\t\\r\\n]+;
`;
const NEW = { name: "new.g", grammar: NEW_GRAMMAR, input: "[1, [2, 3]]" };

/** In milliseconds. */
const [TIME_TO_KEEP, TIME_BETWEEN_LOOKS] = [250, 2000];

export class Documents {
  /** @type {Draft} */
  draft = { key: "", name: "", text: "", input: "", original: "" };
  #timer = 0;
  /** @type {unknown[]} The fields of the draft that was last kept. */
  #lastKept = [];
  /** Counts the beginnings and ends of saves, so that a look at the disk during one is ignored. */
  #saves = 0;
  /** @type {string | undefined} The last version on disk that the user has been told of. */
  #noticed;
  /** Is told when another document is open. */
  onopen = () => {};
  /** Is told when the name or the saved state has changed. */
  onchange = () => {};
  /** Is told when it is time to look for changes on disk. */
  onlook = async () => {};

  /**
   * @param {import("./api.js").Session} session
   * @param {import("./editor.js").Editor} grammar
   * @param {import("./editor.js").Editor} input
   */
  constructor(session, grammar, input) {
    this.session = session;
    this.grammar = grammar;
    this.input = input;
    addEventListener("pagehide", () => this.#keep());
    addEventListener("beforeunload", (event) => {
      if (!this.#keep() && this.isChanged) event.preventDefault();
    });
    // If the server is gone, the next edit says so.
    const look = () => document.hidden || Promise.allSettled([this.#lookAtDisk(), this.onlook()]);
    addEventListener("focus", look);
    setInterval(look, TIME_BETWEEN_LOOKS);
  }

  get isChanged() {
    return this.grammar.text !== this.draft.original;
  }

  get #isFile() {
    return this.draft.key.startsWith("file:");
  }

  get lesson() {
    return this.session.lessons.find(({ name }) => `lesson:${name}` === this.draft.key);
  }

  /** @param {string} key */
  #recalled(key) {
    return recall(`${this.session.folder}:${key}`, /** @type {Draft | null} */ (null));
  }

  /** Says whether there was room for the draft. */
  #keep() {
    clearTimeout(this.#timer);
    const { key } = this.draft;
    if (!key) return true;
    Object.assign(this.draft, { text: this.grammar.text, input: this.input.text });
    // Another page may have kept something newer since.
    const state = Object.values(this.draft);
    if (state.every((value, index) => value === this.#lastKept[index])) return true;
    // The browser has room for a few megabytes, and a file that is unchanged can be read again.
    const kept = this.#isFile && !this.isChanged ? { ...this.draft, text: "", original: "" } : this.draft;
    remember(`${this.session.folder}:open`, key);
    const isWhole = remember(`${this.session.folder}:${key}`, kept);
    const isKept = isWhole || remember(`${this.session.folder}:${key}`, { ...kept, input: "" });
    this.#lastKept = isKept ? state : [];
    const lost = isKept ? "this input" : "what is typed";
    tell("storage", ...(isWhole ? [] : [`The browser has no room to keep ${lost}, so a reload would lose it.`]));
    return isKept;
  }

  keepSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#keep(), TIME_TO_KEEP);
  }

  /** @param {Draft} draft */
  async #show(draft) {
    const explanation = "The browser has no room to keep your changes.";
    if (!this.#keep() && this.isChanged && !(await choose("Leave this grammar?", explanation, { leave: "Lose them" })))
      return;
    [this.draft, this.#noticed] = [draft, undefined];
    for (const topic of ["disk", "failure", "saved"]) tell(topic);
    this.grammar.load(draft.text);
    this.input.load(draft.input);
    this.#keep();
    this.onopen();
    await this.#lookAtDisk();
  }

  /** Opens what was open before a reload, or else what the command line has named, or else what was open last. */
  async openFirst() {
    const { file, folder, lessons } = this.session;
    const isReload = sessionStorage.getItem("gen:address") === location.pathname;
    sessionStorage.setItem("gen:address", location.pathname);
    const key = file && !isReload ? `file:${file}` : recall(`${folder}:open`, "");
    const lesson = lessons.find(({ name }) => `lesson:${name}` === key);
    if (key.startsWith("file:"))
      return this.openFile(key.slice("file:".length)).catch((error) => this.openNew().then(() => complain(error)));
    return lesson ? this.openLesson(lesson) : this.openNew();
  }

  /** @param {string} name */
  async openFile(name) {
    this.#keep();
    const [key, { text, version }] = [`file:${name}`, await call("open", { path: name })];
    const old = this.#recalled(key);
    if (old && old.text !== old.original) return this.#show(old);
    if (typeof text !== "string") throw new Error(`There is no file ${name} in the served folder.`);
    return this.#show({ key, name, text, original: text, version, input: old?.input ?? "" });
  }

  /**
   * @param {string} key
   * @param {{ name: string, grammar: string, input: string }} template
   */
  #openUnsaved(key, { name, grammar, input }) {
    this.#keep();
    return this.#show(this.#recalled(key) ?? { key, name, text: grammar, original: grammar, input });
  }

  /** @param {import("./api.js").Lesson} lesson */
  openLesson(lesson) {
    return this.#openUnsaved(`lesson:${lesson.name}`, lesson);
  }

  openNew() {
    return this.#openUnsaved("new", NEW);
  }

  /** There is one new grammar at a time, and only its user can say whether it is still wanted. */
  async startNew() {
    this.#keep();
    const old = this.#recalled("new");
    if (old && old.text !== old.original) {
      const options = { keep: "Go on with it", lose: "Lose it, and start afresh" };
      const answer = await choose("New grammar", "You have a new grammar that is not saved.", options);
      if (!answer) return;
      if (answer === "lose") return this.#show({ ...old, text: NEW.grammar, input: NEW.input });
    }
    return this.openNew();
  }

  async open() {
    const name = await chooseFile("Open a grammar", (await call("files")).grammars);
    if (name) await this.openFile(name);
  }

  async openInput() {
    const path = await chooseFile("Open an input", (await call("files")).inputs);
    if (!path) return;
    this.input.load((await call("open", { path })).text ?? "");
    this.input.onchange();
  }

  async save() {
    await (this.#isFile ? this.#write(this.draft.name, this.draft.version) : this.saveAs());
  }

  async saveAs() {
    const given = await askForName("Save as", this.draft.name);
    const name = given && (/\.[^./]+$/.test(given) ? given : `${given}.g`);
    if (!name) return;
    if (`file:${name}` === this.draft.key) return this.#write(name, this.draft.version);
    const other = this.#recalled(`file:${name}`);
    if (other && other.text !== other.original)
      throw new Error(`${name} has changes that are not saved; open it first.`);
    await this.#write(name, undefined);
  }

  /**
   * @param {string} name
   * @param {string | undefined} version That of the file which the text was made from.
   */
  async #write(name, version) {
    const [draft, text] = [this.draft, this.grammar.text];
    this.#saves++;
    try {
      let answer = await call("save", { path: name, text, version });
      if (answer.hasChanged) {
        const prefer = await choose(
          version ? `${name} has changed on disk` : `${name} exists already`,
          "One text gets this name. The other is saved beside it as a copy, so neither is lost.",
          { typed: "Use what I have typed", disk: "Use the file on disk" },
        );
        if (!prefer) return;
        answer = await call("save", { path: name, text, version, prefer });
      }
      if (draft !== this.draft) return;
      // What was typed now lives under the new name.
      if (draft.key !== `file:${name}`) remember(`${this.session.folder}:${draft.key}`, null);
      this.draft = { ...draft, key: `file:${name}`, name, original: answer.text ?? text, version: answer.version };
      if (answer.text !== undefined) this.grammar.load(answer.text);
      for (const topic of ["disk", "failure"]) tell(topic);
      tell("saved", ...(answer.copy ? [`The other text of ${name} is in ${answer.copy}.`] : []));
      this.#keep();
      this.onchange();
    } finally {
      this.#saves++;
    }
  }

  /** Follows a change of the file, unless that would lose what is typed. */
  async #lookAtDisk() {
    const [draft, saves] = [this.draft, this.#saves];
    if (!this.#isFile || saves % 2 === 1) return;
    const { version = "gone", text } = await call("open", { path: draft.name, known: this.#noticed ?? draft.version });
    if (draft !== this.draft || saves !== this.#saves || version === (this.#noticed ?? draft.version)) return;
    this.#noticed = version === draft.version ? undefined : version;
    if (typeof text !== "string") {
      // The text in the editor is now the only one, and so counts as changed.
      Object.assign(draft, { original: "", version: undefined });
      tell("disk", `${draft.name} is gone from the disk. Saving writes it again.`);
    } else if (this.isChanged && text !== this.grammar.text && version !== draft.version) {
      tell(
        "disk",
        `${draft.name} has changed on disk, and you have changes too.`,
        button("Keep both…", "settle", () => this.save().catch(complain)),
      );
    } else if (version !== draft.version) {
      const { scrollTop } = this.grammar.area;
      Object.assign(draft, { original: text, version });
      this.#noticed = undefined;
      this.grammar.load(text);
      this.grammar.area.scrollTop = scrollTop;
      tell("disk");
    }
    this.#keep();
    this.onchange();
  }
}
