//! The public items of `gen-core`.

use crate::assert_impl;
use gen_core::{
    Algorithm, Automaton, Builder, Edge, Error, ErrorKind, Grammar, Node, NodeRole, Parser, ScannerStyle, State, Style,
    SyntaxError, Tree,
};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::Path;

const _: () = {
    assert_impl!(Error, SyntaxError: core::error::Error + Send + Sync + 'static);
    assert_impl!(Algorithm, Style, ScannerStyle: Copy + Debug + Display + Eq + Hash + Send + Sync);
    assert_impl!(NodeRole: Copy + Debug + Eq + Hash + Send + Sync);
    assert_impl!(ErrorKind: Copy + Debug + Eq + Send + Sync);
    assert_impl!(Builder, Grammar, Parser: Clone + Debug + Send + Sync + 'static);
    assert_impl!(Automaton, State, Edge, SyntaxError: Clone + Debug + Eq + Send + Sync + 'static);
    assert_impl!(Tree<'_>: Clone + Debug + Display + Send + Sync);
    assert_impl!(Node<'_, '_>: Copy + Debug + Send + Sync);
};

const ALGORITHMS: [Algorithm; 6] =
    [Algorithm::Ll1, Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

fn lists() -> Grammar {
    Grammar::load("grammars/lists.g").unwrap()
}

fn sorted<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut names = Vec::from_iter(names);
    names.sort_unstable();
    names
}

#[test]
fn engines_print_as_in_directives() {
    assert_eq!(ALGORITHMS.map(|algorithm| algorithm.to_string()), ["ll1", "lr0", "slr", "lalr", "ielr", "lr1"]);
    assert_eq!(
        [Style::Table, Style::Graph, Style::Descent].map(|style| style.to_string()),
        ["table", "graph", "descent"]
    );
    assert_eq!([ScannerStyle::Table, ScannerStyle::Graph].map(|style| style.to_string()), ["table", "graph"]);
}

#[test]
fn stored_grammars_load() {
    let cases = [("values", Algorithm::Ielr), ("precedence", Algorithm::Lalr), ("named", Algorithm::Ll1)];
    for (name, algorithm) in cases {
        assert_eq!(Grammar::load(format!("grammars/{name}.g")).unwrap().algorithm(), algorithm);
    }
    assert!(!Grammar::load(Path::new("grammars/tokens.g")).unwrap().warnings().is_empty());
    assert_eq!(lists().warnings(), "");
}

#[test]
fn grammars_that_cannot_be_used() {
    let error: Error = Grammar::new("S : Absent;").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Grammar);
    assert!(error.to_string().contains("Absent"));
    assert_eq!(format!("{error:?}"), error.to_string());
    assert_eq!(Grammar::load("grammars/absent.g").unwrap_err().kind(), ErrorKind::Io);

    let ambiguous = Grammar::new(r#"S : S S | "a";"#).unwrap();
    assert_eq!(ambiguous.parser(Algorithm::Ielr).unwrap_err().kind(), ErrorKind::Grammar);
    assert!(!ambiguous.is_in(Algorithm::Lr1).unwrap());
    assert!(ambiguous.automaton(Algorithm::Lalr).unwrap().states.iter().any(|state| state.has_conflict));
}

#[test]
fn sets() {
    let grammar = Grammar::new(r#"Sum : Sum "+" Sign Digit | Digit;  Sign : "-" | ;  Digit : [0-9];"#).unwrap();
    assert_eq!(sorted(grammar.rules()), ["Sign", "Sum"]);
    assert_eq!(sorted(grammar.tokens()), [r#""+""#, r#""-""#, "Digit"]);
    assert_eq!(["Sum", "Sign", "Digit"].map(|rule| grammar.is_nullable(rule)), [Some(false), Some(true), None]);
    assert_eq!(grammar.first("Sum"), Some(vec!["Digit"]));
    assert_eq!(sorted(grammar.follow("Sum").unwrap()), [r#""+""#, "$"]);
    assert_eq!((grammar.first("Absent"), grammar.follow("Absent")), (None, None));
    assert_eq!(ALGORITHMS.map(|algorithm| grammar.is_in(algorithm).unwrap()), [false, false, true, true, true, true]);
}

/// The state that the edges with `labels` lead to from the start.
fn walk<'a>(automaton: &'a Automaton, labels: &[&str]) -> &'a State {
    let Automaton { states, .. } = automaton;
    labels.iter().fold(&states[0], |state, wanted| {
        let Edge { target, .. } = state.edges.iter().find(|Edge { label, .. }| label == wanted).unwrap();
        &states[*target]
    })
}

#[test]
fn automata() {
    let grammar = Grammar::new(r#"Pair : Digit Digit;  Digit : [0-9];"#).unwrap();
    let scanner: Automaton = grammar.scanner();
    let State { lines, edges, accepts, has_conflict, .. } = walk(&scanner, &["[0-9]"]).clone();
    let (lines, edges): (Vec<String>, Vec<Edge>) = (lines, edges);
    assert!(lines.concat().contains("Digit") && edges.is_empty() && accepts && !has_conflict);

    let parser = grammar.automaton(Algorithm::Lr1).unwrap();
    assert!(walk(&parser, &["Pair"]).accepts && !walk(&parser, &["Digit"]).accepts);
}

#[test]
fn every_algorithm_gives_one_tree() {
    let grammar = lists();
    for algorithm in ALGORITHMS {
        let tree: Tree<'static> = grammar.parser(algorithm).unwrap().parse("[ab]").unwrap();
        let nodes = [(0, "List"), (1, r#""[""#), (1, "Rest"), (2, "Item"), (3, "Name"), (2, "Rest"), (3, r#""]""#)];
        assert!(tree.nodes().map(|(depth, node)| (depth, node.name())).eq(nodes), "{algorithm}:\n{tree}");

        let root: Node<'_, 'static> = tree.root();
        assert!(root.parent().is_none() && root.children().map(Node::text).eq(["[", "ab]"]));
        let name = root.descendants().find(|node| node.name() == "Name").unwrap();
        assert_eq!((name.role(), name.is_token(), name.span()), (NodeRole::Token, true, 1..3));
        assert_eq!(name.parent().map(Node::role), Some(NodeRole::Rule));
    }
}

#[test]
fn syntax_errors_and_repairs() {
    let parser: Parser = lists().parser(Algorithm::Ielr).unwrap();
    let error: SyntaxError = parser.parse("[a,").unwrap_err();
    let expected: &[String] = error.expected();
    assert_eq!(expected, [r#""[""#, r#""]""#, "a name"]);
    assert_eq!((error.span(), error.is_incomplete()), (2..3, false));
    assert!(error.to_string().contains(error.message()) && error.render("input", "[a,").contains("input:1:3"));
    assert!(parser.parse("[a").unwrap_err().is_incomplete());

    let input = "[? a b c d";
    let (tree, errors): (Tree, Vec<SyntaxError>) = parser.syntax_tree(input);
    let text: String = tree.text();
    assert_eq!((text.as_str(), errors.len()), (input, 2));
    let first = |role| tree.root().descendants().find(|node| node.role() == role).unwrap().span();
    assert_eq!([NodeRole::Skipped, NodeRole::Trivia, NodeRole::Missing].map(first), [1..2, 2..3, 10..10]);
}

#[test]
fn builders() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("compatibility-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let output = folder.join("parser.rs");
    let builder = Builder::new("grammars/lists.g").output(&output);
    let generate = |builder: Builder| builder.generate().map(|()| std::fs::read_to_string(&output).unwrap());

    let plain = generate(builder.clone()).unwrap();
    assert_eq!(generate(builder.clone().trace(false)).unwrap(), plain);
    assert_ne!(generate(builder.clone().style(Style::Descent)).unwrap(), plain);
    let contradiction = builder.algorithm(Algorithm::Lalr).style(Style::Descent);
    assert_eq!(generate(contradiction).unwrap_err().kind(), ErrorKind::Usage);

    let faulty = folder.join("faulty.g");
    std::fs::write(&faulty, "S : Absent;").unwrap();
    assert_eq!(generate(Builder::new(&faulty).output(&output)).unwrap_err().kind(), ErrorKind::Grammar);
    assert_eq!(generate(Builder::new(&faulty).output(&faulty)).unwrap_err().kind(), ErrorKind::Usage);
    assert_eq!(generate(Builder::new(folder.join("absent.g")).output(&output)).unwrap_err().kind(), ErrorKind::Io);
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn a_builder_makes_the_folder_of_its_output() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("compatibility-folder-{}", std::process::id()));
    Builder::new("grammars/lists.g").output(folder.join("lists/parser.rs")).generate().unwrap();
    assert!(folder.join("lists/parser.rs").is_file());
    std::fs::remove_dir_all(folder).unwrap();
}
