// The calls to the server, and the shapes of their answers. Places in texts are in bytes.

/**
 * @typedef {{ scanner?: string, algorithm?: string, style?: string }} Engine
 * @typedef {Engine & { name: string, text: string }} Source
 * @typedef {string | null} Parts The version of the files that a grammar includes.
 * @typedef {{ source: Source, input: string, start?: string }} Task
 * @typedef {[start: number, end: number, className: string, symbol?: string]} Colour
 * @typedef {{ title: string, name: string, grammar: string, input: string, tab: string, guidance: string[] }} Lesson
 */

/**
 * @typedef {object} Problem
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {{ span: number[], text: string, place?: string }[]} labels The first is the main one. One in an included
 *   file has its `place` there, and the span of the `%include`.
 * @property {string[]} notes
 * @property {string[]} help
 * @property {string[]} examples Inputs that show a conflict.
 */

/**
 * What is known of a grammar that has its automata.
 * @typedef {object} Usable
 * @property {Required<Engine>} engine
 * @property {string[]} starts
 * @property {boolean} steers Whether a token's action uses `scanner`.
 * @property {Record<string, number[][][]>} places By list and row, the stretches of the grammar that it is about.
 * @property {[start: number, end: number, offset: number][]} pieces The places in `places` and in views count included
 *   files too. These are the stretches that are in the editor, each with where it begins there.
 */

/**
 * @typedef {object} View
 * @property {string | null} html
 * @property {string[]} rows
 * @property {{ colours: Colour[], problems: Problem[] }} input
 * @property {boolean} isAccepted
 * @property {boolean} lacksActions Whether the input has tokens whose actions would steer the scanner.
 */

/**
 * @typedef {object} Session
 * @property {string} folder
 * @property {string | null} file
 * @property {string | null} withoutCompiler
 * @property {Record<keyof Engine, string[]>} choices
 * @property {Lesson[]} lessons
 */

/**
 * @typedef {object} Answers
 * @property {Session} session
 * @property {{ grammars: string[], inputs: string[] }} files
 * @property {{ version?: string, text?: string | null }} open
 * @property {{ version?: string, text?: string, copy?: string | null, hasChanged?: boolean }} save
 * @property {{ colours: Colour[], problems: Problem[], usable?: Usable, view?: View | null, parts: Parts }} check
 * @property {Parts} parts
 * @property {string} code
 * @property {string | null} format
 * @property {View} view
 * @property {{ problems: Problem[], isCompiled: boolean }} run
 * @property {null} stop
 */

/**
 * @template {keyof Answers} T
 * @param {T} name
 * @param {object} request
 * @returns {Promise<Answers[T]>}
 */
export async function call(name, request = {}) {
  // Half a character cannot be sent as JSON that the server would take.
  const body = JSON.stringify(request, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body };
  const response = await fetch(`api/${name}`, options).catch(() => {
    throw new Error("The server does not answer. What you have typed is kept in this browser.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Work of which only the latest wish counts: it runs once at a time, and once more if it is asked for meanwhile. */
export class Latest {
  isBusy = false;
  #isWanted = false;

  /**
   * @param {() => Promise<void>} work
   * @param {(error?: unknown) => void} tell Is told when it begins, fails or ends.
   */
  constructor(work, tell) {
    this.work = work;
    this.tell = tell;
  }

  async ask() {
    this.#isWanted = true;
    if (this.isBusy) return;
    this.isBusy = true;
    this.tell();
    while (this.#isWanted) {
      this.#isWanted = false;
      await this.work().catch(this.tell);
    }
    this.isBusy = false;
    this.tell();
  }
}
