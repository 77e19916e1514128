//! `--format svg`.

use crate::report::{AWKWARD, AWKWARD_TOKENS, CALC};
use crate::{Folder, run};

/// The texts of a drawing, which must be well-formed XML.
fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    assert!(document.root_element().has_tag_name(("http://www.w3.org/2000/svg", "svg")));
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.last_child().and_then(|text| text.text()).unwrap_or_default().into()).collect()
}

#[test]
fn a_graph_has_the_states_and_edges_of_its_json() {
    for view in ["nfa", "dfa"] {
        let states = run(CALC, &format!("show {view} rules.g --format json")).json()["states"].take();
        let mut expected = Vec::new();
        for state in states.as_array().unwrap() {
            expected.push(state["state"].to_string());
            expected.extend(state["token"].as_str().map(String::from));
            expected.extend(state["edges"].as_array().unwrap().iter().map(|edge| edge["on"].as_str().unwrap().into()));
        }
        let mut drawn = texts(&run(CALC, &format!("show {view} rules.g --format svg")).exits(0).stdout);
        drawn.sort();
        expected.sort();
        assert_eq!(drawn, expected);
    }
}

#[test]
fn every_drawing_takes_every_kind_of_grammar() {
    for grammar in [CALC, AWKWARD, "A : [a\u{1}]+;", "%token A;", "S : ;", r#"S : S S | "a"*;"#] {
        for view in ["rules", "nfa", "dfa", "scanner-table", "items", "table", "table --algorithm ll1 --style graph"] {
            let drawn = texts(&run(grammar, &format!("show {view} rules.g --format svg")).exits(0).stdout);
            assert!(!drawn.is_empty() || !grammar.contains("S :"), "{view} of {grammar}");
        }
    }
}

#[test]
fn diagrams_and_trees_show_tokens_as_text() {
    let folder = Folder::with(&[("rules.g", AWKWARD)]);
    let expected: Vec<String> =
        ["S".into()].into_iter().chain(AWKWARD_TOKENS.map(|token| format!("{token:?}"))).collect();
    assert_eq!(texts(&folder.pipe(&AWKWARD_TOKENS.concat(), "run rules.g --format svg").exits(0).stdout), expected);
    let diagram = texts(&folder.run("show rules rules.g --format svg").exits(0).stdout);
    assert_eq!(diagram, [expected, vec![r#"{ let _ = "<b>"; }"#.into()]].concat());
}

#[test]
fn one_rule_can_be_drawn() {
    assert_eq!(texts(&run(CALC, "show rules rules.g --format svg --rule Space").stdout), ["Space", r"[ \t\r\n]"]);
    run(CALC, "show rules rules.g --format svg --rule Spase").exits(2).says("did you mean `Space`?");
    run(CALC, "show dfa rules.g --rule Space").exits(2);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    run(CALC, "show first rules.g --format svg").exits(2).says("not a graph");
    run(CALC, "run rules.g --tokens --format svg").exits(2).says("draws a tree");
    // The first has too many edges, and the second has few but long ones.
    for grammar in ["A : [a]{700};", "A : [ab]* [a] [ab]{6};"] {
        run(grammar, "show dfa rules.g --format svg").exits(1).says("--format dot");
        assert!(run(grammar, "report rules.g").exits(0).stdout.contains("around one state at a time"));
    }
}
