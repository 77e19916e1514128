//! The classical constructions, against values worked out by hand.

use crate::{Folder, run};
use serde_json::{Value, json};

const WORDS: &str = "ident : [a-z]+; const : [0-9]+;";
const V: &str = r#"V : "(" S ")" | ident | const;"#;

fn g0() -> String {
    format!(r#"S : T | S "+" T; T : "(" S ")" | ident | const; {WORDS}"#)
}

pub fn g1() -> String {
    format!(r#"S : S "+" T | T; T : T "*" V | V; {V} {WORDS}"#)
}

pub fn g2() -> String {
    format!(r#"S : U R; R : "+" S | ; U : V W; W : "*" U | ; {V} {WORDS}"#)
}

pub fn g3() -> String {
    format!(r#"S : S "+" S | T; T : T "*" T | V; {V} {WORDS}"#)
}

fn result(grammar: &str, arguments: &str) -> Value {
    run(grammar, &format!("{arguments} --format json")).json()
}

fn rows(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}")).iter()
}

/// A list of names, without their quotes.
fn set(value: &Value) -> String {
    rows(value).map(|name| name.as_str().unwrap().trim_matches('"')).collect::<Vec<_>>().join(" ")
}

/// The trace of `input`, with the cells of each row joined by `|` and without quotes.
fn trace(grammar: &str, input: &str, flags: &str) -> Vec<String> {
    let result =
        Folder::with(&[("rules.g", grammar)]).pipe(input, &format!("run rules.g --trace --format json {flags}")).json();
    let cells = |row: &Value| row.as_object().unwrap().values().filter_map(Value::as_str).collect::<Vec<_>>().join("|");
    rows(&result["trace"]).map(|row| cells(row).replace('"', "")).collect()
}

const BINARY: &str = "BinaryNumber : [01]+; Space : [ ]+;";

#[test]
fn the_binary_scanner_has_three_working_states() {
    let table = result(BINARY, "show scanner-table rules.g");
    assert_eq!(table["classes"], json!(["[^ 01]", "[ ]", "[01]"]));
    let states = json!([
        { "state": 0, "next": [null, 1, 2], "token": null },
        { "state": 1, "next": [null, 1, null], "token": "Space" },
        { "state": 2, "next": [null, null, 2], "token": "BinaryNumber" },
    ]);
    assert_eq!(table["states"], states);
}

#[test]
fn the_binary_scanner_finds_three_tokens() {
    let tokens =
        Folder::with(&[("rules.g", BINARY)]).pipe("101 10", "run rules.g --tokens --format json").exits(0).json();
    let wanted = [("BinaryNumber", "101", [0, 3]), ("Space", " ", [3, 4]), ("BinaryNumber", "10", [4, 6])];
    assert_eq!(
        tokens,
        json!({ "tokens": wanted.map(|(token, text, span)| json!({ "token": token, "text": text, "span": span })), "errors": [] })
    );
    let steps = [
        "1|0|go to 2",
        "0|2|go to 2",
        "1|2|go to 2",
        " |2|token BinaryNumber 0..3",
        " |0|go to 1",
        "1|1|token Space 3..4",
        "1|0|go to 2",
        "0|2|go to 2",
        "$|2|token BinaryNumber 4..6",
        "$|0|accept",
    ];
    assert_eq!(trace(BINARY, "101 10", "--tokens"), steps);
}

#[test]
fn seven_regular_definitions_are_a_grammar() {
    let grammar = r"Ident : [a-zA-Z][0-9a-zA-Z]*
Const : [0-9]+([.][0-9]*)?
Const : [0-9]*[.][0-9]+
WordForFormatting : [ \r\n\t]+
SignOfOperation : [-+*/]
Delimiter : [;]
AssignSign : [=]
";
    let outcome = Folder::with(&[("rules.g", grammar)]).pipe("x1 =1.*.5;", "run rules.g --format json").exits(0);
    let kinds: Value = rows(&outcome.json()["tokens"]).map(|token| token["token"].clone()).collect();
    assert_eq!(set(&kinds), "Ident WordForFormatting AssignSign Const SignOfOperation Const Delimiter");
    assert_eq!(outcome.stderr, "");
    // The start, one state for each of the five simple tokens, and a constant's whole part, lone point and fraction.
    assert_eq!(result(grammar, "check rules.g")["scanner_states"], 1 + 5 + 3);
}

#[test]
fn classes() {
    let not_slr = r#"S : L "=" R | R; L : "*" R | "id"; R : L;"#;
    for (grammar, classes) in [
        (g0(), "lr0 slr lalr lr1"),
        (g1(), "slr lalr lr1"),
        (g2(), "ll1 slr lalr lr1"),
        (g3(), ""),
        (not_slr.into(), "lalr lr1"),
        (crate::check::NOT_LALR.into(), "lr1"),
        (r#"S : ("a" "b"?)* "c"{1,2};"#.into(), "ll1 slr lalr lr1"),
    ] {
        let found = result(&grammar, "check rules.g --classes");
        let members: Value = found["classes"]
            .as_object()
            .unwrap()
            .iter()
            .filter(|(_, is_in)| **is_in == true)
            .map(|(name, _)| name.as_str())
            .collect();
        assert_eq!(set(&members), classes, "{grammar}");
    }
}

#[test]
fn first_follow_and_choice_sets() {
    let column = |grammar: &str, view: &str, list: &str| -> Vec<String> {
        rows(&result(grammar, &format!("show {view} rules.g"))[list]).map(|row| set(&row[view])).collect()
    };
    let operand = "( ident const";
    assert_eq!(column(&g1(), "follow", "rules"), ["+ ) $", "+ * ) $", "+ * ) $"]);
    assert_eq!(column(&g2(), "first", "rules"), [operand, "+", operand, "*", operand]);
    assert_eq!(
        column(&g2(), "choice", "alternatives"),
        [operand, "+", ") $", operand, "*", "+ ) $", "(", "ident", "const"]
    );
    assert_eq!(set(&result(&g1(), "show choice rules.g")["alternatives"][0]["conflicts"]), operand);
}

#[test]
fn properties_of_rules() {
    let grammar = r#"S : S "a" | N R | Dead; N : ; R : "(" R ")" | "b" S | "c"; Dead : Dead "d"; Unused : "u" "v";"#;
    let describe = |rule: &Value| {
        let flags =
            ["nullable", "reachable", "productive"].into_iter().filter(|flag| rule[flag] == true).map(String::from);
        let ways = rule["recursion"]
            .as_array()
            .into_iter()
            .flatten()
            .map(|way| format!("{}{}", way["side"], if way["direct"] == true { "!" } else { "" }));
        [rule["name"].to_string()].into_iter().chain(flags).chain(ways).collect::<Vec<_>>().join(" ").replace('"', "")
    };
    let wanted = [
        "S reachable productive left! right inner",
        "N nullable reachable productive",
        "R reachable productive right inner!",
        "Dead reachable",
        "Unused productive",
    ];
    assert_eq!(rows(&result(grammar, "show rules rules.g")["syntactic"]).map(describe).collect::<Vec<_>>(), wanted);
}

#[test]
fn the_one_state_automaton() {
    let steps = [
        "$ S|ident|S : U R",
        "$ R U|ident|U : V W",
        "$ R W V|ident|V : ident, advance",
        "$ R W|*|W : * U, advance",
        "$ R U|(|U : V W",
        "$ R W V|(|V : ( S ), advance",
        "$ R W ) S|const|S : U R",
        "$ R W ) R U|const|U : V W",
        "$ R W ) R W V|const|V : const, advance",
        "$ R W ) R W|)|W : ε",
        "$ R W ) R|)|R : ε",
        "$ R W )|)|pop, advance",
        "$ R W|$|W : ε",
        "$ R|$|R : ε",
        "$|$|accept",
    ];
    assert_eq!(trace(&g2(), "a*(1)", "--algorithm ll1 --style table"), steps);
    let table = result(&g2(), "show table rules.g --algorithm ll1 --style table");
    let brackets = &table["alternatives"][6];
    assert_eq!((set(&brackets["push"]), &brackets["advance"]), (") S".into(), &json!(true)));
    assert_eq!(set(&table["token_rows"]), ") $");
}

#[test]
fn the_many_state_automaton() {
    let table = result(&g2(), "show table rules.g --algorithm ll1 --style graph");
    let symbols: Value = rows(&table["states"]).map(|state| state["symbol"].clone()).collect();
    assert_eq!(
        set(&symbols),
        "S $ S R R U W W V V V U R end + S end end V W end * U end end ( S ) end ident end const end"
    );
    let state = |number: usize| {
        let state = &table["states"][number];
        (state["flags"].as_str().unwrap(), set(&state["tokens"]), state["target"].as_u64())
    };
    assert_eq!(rows(&table["states"]).count(), 33);
    assert_eq!(state(3), ("e", "+".into(), Some(14)));
    assert_eq!(state(12), ("s", "+ ) $".into(), Some(3)));
    assert_eq!(state(14), ("a", "+".into(), Some(15)));
    assert_eq!(state(17), ("r", ") $".into(), None));
    assert_eq!([8, 9, 10].map(|head| state(head).0), ["e", "e", ""]);
    let visited: Vec<String> = trace(&g2(), "a", "--algorithm ll1 --style graph")
        .iter()
        .map(|row| row.split(' ').next().unwrap().into())
        .collect();
    assert_eq!(visited.join(" "), "0 2 11 5 18 8 9 29 30 19 6 7 24 20 12 3 4 17 13 1");
}

#[test]
fn recursive_descent() {
    let steps = [
        "enter S",
        "  enter U",
        "    enter V",
        "      ident a",
        "    leave V",
        "    enter W",
        "    leave W",
        "  leave U",
        "  enter R",
        "  leave R",
        "leave S",
        "accept",
    ];
    assert_eq!(trace(&g2(), "a", "--style descent"), steps);
}

#[test]
fn numbers_of_lr_states() {
    let pairs = r#"S : C C; C : "c" C | "d";"#;
    for (grammar, algorithm, states) in [
        (&*g1(), "lr0", 13),
        (&g1(), "slr", 13),
        (&g1(), "lalr", 13),
        (pairs, "lalr", 7),
        (pairs, "ielr", 7),
        (pairs, "lr1", 10),
    ] {
        assert_eq!(result(grammar, &format!("check rules.g --algorithm {algorithm}"))["states"], states, "{algorithm}");
    }
}

#[test]
fn lr0_has_two_conflicts_on_the_tighter_operator() {
    let figures = result(&g1(), "check rules.g --algorithm lr0");
    assert_eq!([&figures["rules"], &figures["shift_reduce"], &figures["reduce_reduce"]], [7, 2, 0]);
    let table = result(&g1(), "show table rules.g --algorithm lr0");
    let cells = rows(&table["states"]).flat_map(|state| rows(&state["actions"]));
    assert_eq!(
        set(&cells.filter(|cell| cell.get("conflicts_with").is_some()).map(|cell| cell["token"].clone()).collect()),
        "* *"
    );
}

#[test]
fn items_have_their_ways_in_and_their_lookaheads() {
    let states = |algorithm: &str| {
        let items = result(r#"S : C C; C : "c" C | "d";"#, &format!("show items rules.g --algorithm {algorithm}"));
        let after_d = rows(&items["states"]).filter(|state| state["through"] == "\"d\"");
        after_d
            .map(|state| {
                (
                    rows(&state["from"]).count(),
                    state["kernel"][0]["lookaheads"].as_array().map(|_| set(&state["kernel"][0]["lookaheads"])),
                )
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(states("slr"), [(3, None)]);
    assert_eq!(states("lalr"), [(3, Some("c d $".into()))]);
    assert_eq!(states("lr1"), [(2, Some("c d".into())), (2, Some("$".into()))]);
}

#[test]
fn an_lr_trace() {
    let steps = [
        "0|d|shift 4",
        "0 d 4|d|reduce C : d, goto 2",
        "0 C 2|d|shift 4",
        "0 C 2 d 4|$|reduce C : d, goto 5",
        "0 C 2 C 5|$|reduce S : C C, goto 1",
        "0 S 1|$|accept",
    ];
    assert_eq!(trace(r#"S : C C; C : "c" C | "d";"#, "dd", "--algorithm lalr"), steps);
}
