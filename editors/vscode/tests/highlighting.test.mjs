// The TextMate grammar, run by the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

/** @param {string | URL} path */
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("../syntaxes/gen.tmLanguage.json")),
});
const grammar = (await registry.loadGrammar("source.gen")) ?? assert.fail("the grammar does not load");

/**
 * Each stretch of `text` with its innermost scope, and how many scopes are open at the end.
 * @param {string} text
 */
function scan(text) {
  let state = textmate.INITIAL;
  const stretches = text.split(/\r?\n/).flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scope: scopes.at(-1) ?? "",
    }));
  });
  return { stretches, open: state.depth - 1 };
}

/**
 * The text that has `scope`, with a `·` for each gap.
 * @param {string} text
 * @param {string} scope
 */
function scoped(text, scope) {
  const marked = scan(text).stretches.map((stretch) => (stretch.scope.startsWith(scope) ? stretch.text : "·"));
  return marked.join("").split("·").filter(Boolean).join("·");
}

test("each part of the notation has its scope", () => {
  const text = String.raw`use std::fmt::{self, Display};
%algorithm glr; %token A -> (u8), B;
%mode Code : "{" push Code, "}" pop;
%context cx: &'a Pool;
/// 😀 Documentation.
𝒮um -> Vec<[u8; 2]> /* a /* b */ c */ : n=Item{2,3} "if"i ~'x' <make(span)> #One // "no string"
  | error (?! r#"a"b"#) ["'/] %prefer 2;
List!(T)
  : T ++ ",";`;
  const expected = {
    "keyword.control": "use·%algorithm·%token·%mode·%context·%prefer",
    "keyword.other": "push·pop·error",
    "keyword.operator": "->·->·{2,3}·~·|·?!·++",
    "constant.language": "glr",
    "constant.numeric.gen": "2",
    "entity.name.function.gen": "𝒮um·List",
    "entity.name.function.member": "make",
    "entity.name.namespace": "Code",
    "entity.name.tag": "#One",
    "entity.name.type.rust": "Display·u8·Pool·Vec·u8",
    "variable.parameter": "cx·n",
    "string.quoted": `"{"·"}"·"if"i·'x'·","`,
    "string.regexp": `r#"a"b"#·["'/]`,
    comment: `/// 😀 Documentation.·/* a /* b */ c */·// "no string"`,
  };
  for (const [scope, stretches] of Object.entries(expected)) {
    assert.equal(scoped(text, scope), stretches, scope);
    assert.equal(scoped(text.replaceAll("\n", "\r\n"), scope), stretches, scope);
  }
});

test("an action ends at its own brace", () => {
  const actions = [
    `{ "}" }`,
    `{ '}'; '\\''; b'"' }`,
    `{ r#"\n}"}"# }`,
    `{ /* } */ // }\n}`,
    `{ fn f<'a>(x: &'a u8) { g([x]) } }`,
  ];
  for (const action of actions)
    assert.equal(scoped(`A : "a" ${action};\nB : "b";`, "entity.name.function.gen"), "A·B", action);
});

test("a literal or a class that is not closed ends with its line", () => {
  for (const opener of ['"a', "'a", "[a"])
    assert.equal(scoped(`A : ${opener};\nB : C;`, "entity.name.function.gen"), "A·B", opener);
});

test("the grammars of the examples are read to their ends", () => {
  const examples = new URL("../../../examples/", import.meta.url);
  const paths = readdirSync(examples, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".g"));
  assert.ok(paths.length >= 8);
  for (const path of paths) {
    // They are formatted, so each head begins a line.
    const text = read(new URL(path, examples));
    const heads = text.match(/^(?!use )\w+/gm) ?? [];
    assert.equal(scoped(text, "entity.name.function.gen"), heads.join("·"), path);
    assert.equal(scan(text).open, 0, path);
  }
});
