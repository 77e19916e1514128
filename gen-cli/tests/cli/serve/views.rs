//! The views that only pages have.

use super::{cells, check, task, view};
use crate::Folder;
use serde_json::json;
use test_support::random::syntax::{Grammar, Symbol, TOKENS, spell};

const SUMS: &str = r#"S : U R; R : "+" S | ; U : "(" S ")" | "x";"#;

fn column(rows: Vec<Vec<String>>, number: usize) -> Vec<String> {
    rows.into_iter().map(|mut row| row.remove(number)).collect()
}

#[test]
fn the_matrices_relate_all_symbols() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let marked = |list| {
        let rows = cells(&server, &task(SUMS, "", ""), "sets", list);
        let names = column(rows.clone(), 0);
        let of = |row: &Vec<String>| {
            Vec::from_iter(
                names.iter().zip(&row[1..]).filter(|cell| !cell.1.is_empty()).map(|cell| cell.0.replace('"', "")),
            )
        };
        Vec::from_iter(rows.iter().map(|row| format!("{}: {}", row[0].replace('"', ""), of(row).join(" "))))
    };
    assert_eq!(marked("firstmatrix"), ["S: U ( x", "R: +", "U: ( x", "+: +", "(: (", "): )", "x: x", "$: $"]);
    let follow = ["S: ) $", "R: ) $", "U: R + ) $", "+: S U ( x", "(: S U ( x", "): R + ) $", "x: R + ) $", "$: "];
    assert_eq!(marked("followmatrix"), follow);
}

#[test]
fn derived_types_and_a_value_need_no_compiler() {
    let folder = Folder::with(&[]);
    let (server, grammar) = (folder.serve("."), "%ast;\n/// <b>\nTags : names=Tag ++ \",\"; Tag : [<a-z>]+;");
    for engine in ["", "ll1", "glr"] {
        let shown = view(&server, &task(grammar, engine, "<i>,b"), "ast");
        assert!(shown.contains("/// &lt;b&gt;\npub struct Tags&lt;'input&gt; {"), "{shown}");
        assert!(shown.contains("Tags { names: [&quot;&lt;i&gt;&quot;, &quot;b&quot;], span: 0..5 }"), "{shown}");
    }
    assert!(view(&server, &task(grammar, "", "a,"), "ast").contains("as repaired"));
    assert!(view(&server, &task(SUMS, "", "x"), "ast").contains("%ast;"));
}

#[test]
fn derivations_are_the_textbooks_under_every_engine() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    for engine in ["slr", "ll1 table", "ll1 graph", "ll1 descent"] {
        let forms =
            |list| column(cells(&server, &task(SUMS, engine, "x+x"), "derivation", list), 1).join(" ").replace('"', "");
        assert_eq!(forms("leftmost"), "S ⇒ U R ⇒ x R ⇒ x + S ⇒ x + U R ⇒ x + x R ⇒ x + x", "{engine}");
        assert_eq!(forms("rightmost"), "S ⇒ U R ⇒ U + S ⇒ U + U R ⇒ U + U ⇒ U + x ⇒ x + x", "{engine}");
    }
}

#[test]
fn helpers_have_short_names_and_a_rewritten_grammar_is_called_that() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let list = task(r#"L : "x" ("," "x")* "!"?;"#, "ll1 graph", "");
    let legend = [["L#1", r#"("," "x")+"#], ["L#2", r#"("," "x")*"#], ["L#3", r#"("," "x")"#]];
    assert_eq!(cells(&server, &list, "table", "helper"), legend);
    assert_eq!(cells(&server, &list, "table", "numbering")[0], ["Z", ": L₀ $₁"]);
    assert!(column(cells(&server, &list, "table", "walk"), 1).contains(&"L#1'".into()));
    assert!(view(&server, &list, "table").contains("rewritten grammar"));
    let plain = task(SUMS, "ll1 graph", "");
    assert!(!view(&server, &plain, "table").contains("rewritten grammar"));
    assert_eq!(cells(&server, &plain, "table", "walk")[0].len(), 5, "there is no column of remarks without any");
}

#[test]
fn the_example_of_a_conflict_is_text_that_parses() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let grammar = r#"%indent In Out End; %skip Space; S : "if" End In E End Out; E : E "-" E | Text; Text : ["] [\t]+ ["]; Space : [ \n]+;"#;
    let problems = check(&server, &task(grammar, "", "")).unwrap()["problems"].take();
    let example = problems[0]["examples"][0].as_str().unwrap();
    assert_eq!(example, "if\n    \"\t\" - \"\t\" - \"\t\"\n");
    assert_eq!(cells(&server, &task(grammar, "", example), "parse", "history").pop().unwrap()[3], "accept");
}

#[test]
fn an_error_in_the_input_has_its_labels_its_help_and_any_hint() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let grammar = r#"%hint "()" "<b>empty</b>"; S : "(" S ")" | "a";"#;
    let problem = |input| {
        server.call("view", &json!({ "task": task(grammar, "", input) })).unwrap()["input"]["problems"][0].take()
    };
    let open = problem("(a");
    assert_eq!((&open["labels"][1]["span"], &open["help"]), (&json!([0, 1]), &json!([r#"insert ")""#])));
    assert_eq!(problem("(())")["message"], "<b>empty</b>");
}

/// The grammars have conflicts, cycles and useless rules, and half of the inputs are wrong.
#[test]
fn every_view_of_a_random_grammar_is_made_and_each_derivation_is_one() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let name = |symbol: &Symbol| match symbol {
        Symbol::Token(token) => TOKENS[*token].0.to_owned(),
        Symbol::Rule(rule) => format!("R{rule}"),
    };
    let mut steps = 0;
    for (seed, engine) in (0..140).zip(["ielr", "ll1 table", "lr0", "ll1 graph"].into_iter().cycle()) {
        let (grammar, mut rng) = (Grammar::new(seed), fastrand::Rng::with_seed(seed));
        let tokens = grammar.tokens(&mut rng);
        let task = task(&grammar.text(), engine, &spell(&tokens, &[" "], &mut rng));
        if check(&server, &task).unwrap()["usable"].is_null() {
            continue;
        }
        for tab in ["summary", "rules", "sets", "table", "parse", "tree", "run"] {
            server.call("view", &json!({ "task": task, "tab": tab })).unwrap_or_else(|error| panic!("{seed}: {error}"));
        }
        let forms = column(cells(&server, &task, "derivation", "leftmost"), 1);
        let forms: Vec<Vec<&str>> =
            forms.iter().map(|form| form.split(' ').filter(|word| !["⇒", "ε"].contains(word)).collect()).collect();
        if engine.starts_with("ll1") || forms.concat().contains(&"…") {
            continue;
        }
        for pair in forms.windows(2) {
            let at = pair[0].iter().position(|word| word.starts_with('R')).unwrap();
            let mut own =
                grammar.productions.iter().filter(|production| name(&Symbol::Rule(production.head)) == pair[0][at]);
            let gives = |symbols: &[Symbol]| {
                let symbols: Vec<String> = symbols.iter().map(name).collect();
                pair[1]
                    == [&pair[0][..at], &Vec::from_iter(symbols.iter().map(String::as_str)), &pair[0][at + 1..]]
                        .concat()
            };
            assert!(own.any(|production| gives(&production.symbols)), "{seed}: {pair:?}");
            steps += 1;
        }
        assert!(forms.last().is_none_or(|last| last.len() == tokens.len()), "{seed}: {forms:?}");
    }
    assert!(steps > 20, "only {steps} steps have been checked");
}
