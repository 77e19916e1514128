//! The built-in lessons.

use serde::Serialize;

#[derive(Serialize)]
pub struct Lesson {
    title: &'static str,
    /// What its grammar is called until it is saved.
    name: &'static str,
    grammar: &'static str,
    input: &'static str,
    /// The tab that it opens in.
    tab: &'static str,
    /// Things to do, with code in backticks.
    guidance: &'static [&'static str],
}

macro_rules! lesson {
    ($title:literal, $name:literal, $tab:literal, $input:literal, [$($guidance:literal,)*]) => {
        Lesson {
            title: $title,
            name: $name,
            grammar: include_str!(concat!("lessons/", $name)),
            input: $input,
            tab: $tab,
            guidance: &[$($guidance),*],
        }
    };
}

pub const ALL: [Lesson; 8] = [
    lesson!(
        "Regular definitions",
        "definitions.g",
        "railroads",
        "rate = 0.25 * (x1 + 100);\n",
        [
            "Each diagram shows the words of a token, or of a piece of one. Point at a word of the input to see its rule.",
            "Type `1e5`: its underline shows two tokens. Give `Number` an exponent, `([eE] Digit+)?`, and it becomes one.",
            "The longest match wins. Add `Power : [*] [*];`, type `2**3`, and watch it being read under Scan.",
        ]
    ),
    lesson!(
        "A scanner as table and graph",
        "scanner.g",
        "scan",
        "101 1.01 10.",
        [
            "Step with the arrow keys. A character that has no edge ends the token, and is read again as the first of the next.",
            "In `10.` the scanner hopes for a fraction, finds none, and falls back to its last match.",
            "Compare NFA with DFA. Then choose the scanner `table` or `graph`, and see under Code what each becomes.",
        ]
    ),
    lesson!(
        "Grammars and their sets",
        "sets.g",
        "sets",
        "a + b * (c + 1)",
        [
            "FIRST has the tokens that a rule can begin with, and FOLLOW those that can come after it. `$` is the end.",
            "The choice set of an empty alternative is FOLLOW of its rule. Check that for `Terms` and `Factors`.",
            "Add `Loop : \"!\" Loop;` and find it greyed under Rules. Derivation shows how the input comes from `Sum`.",
        ]
    ),
    lesson!(
        "LL parsers",
        "ll.g",
        "parse",
        "print a + 1;",
        [
            "The stack holds what is still expected. Its top and the lookahead pick a cell, and the tree grows from the root.",
            "Choose the style `graph` for the automaton with many states. With `descent`, the calls are below the history.",
            "Add `| Call` to `Value`, with `Call : Name \"(\" \")\";`. One token no longer decides: load the conflict's example.",
        ]
    ),
    lesson!(
        "LR parsers",
        "lr.g",
        "parse",
        "a + b * c",
        [
            "The stack holds what has been read, each symbol with its state. The tree grows from the leaves.",
            "Choose the algorithm `lr0`: Table gets two conflicts on `\"*\"`. Items shows why, and `slr` settles them by FOLLOW.",
            "Make `Sum` ambiguous with `Sum \"+\" Sum`, load the conflict's example, and settle it with `%left \"+\";`.",
        ]
    ),
    lesson!(
        "Postfix by actions",
        "postfix.g",
        "run",
        "x = a + b * (c - 1);\ny = -x / 2;\n",
        [
            "Press Run. An action runs when the parser has passed all that stands before it, so an operator follows its operands.",
            "The history shows each action between the moves, with what it printed. Change the input, and it follows.",
            "Choose the algorithm `ll1` and run again: the moves differ, and the actions come in the same order.",
        ]
    ),
    lesson!(
        "Tetrads and type checks",
        "tetrads.g",
        "run",
        "int n;\nreal x;\nn = 2 + 3;\nx = n * 1.5;\n",
        [
            "Press Run. Each operation becomes a tetrad: an operator, two operands, and the name of the result.",
            "The value of an expression is that name with its type. `%code` has the table of names, and converts where it must.",
            "Add `n = x;` or use a name that is not declared. The action fails, and the error points into the input.",
        ]
    ),
    lesson!(
        "Running the result",
        "machine.g",
        "run",
        "n = 5;\nf = 1;\nwhile n {\n  f = f * n;\n  n = n - 1;\n}\nprint f;\n",
        [
            "Press Run. The actions translate to postfix code for a stack machine, and the last one runs that code.",
            "The jump out of a loop is written before its target is known. Find the action that fills it in.",
            "Add an `if` in the same way. Take out `n = n - 1;` and `f = f * n;` for an endless run: Stop or the time limit ends it.",
        ]
    ),
];
