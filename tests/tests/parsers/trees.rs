//! Lossless trees, and the repairs that make them.

use crate::engines::analyse;
use fastrand::Rng;
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::{Algorithm, NodeRole, Style, Tree};
use test_support::random::syntax::{self as random, Grammar, TOKENS};

const JSON: &str = include_str!("../../grammars/json.g");

fn recoverer(text: &str) -> Recoverer {
    Recoverer::new(&analyse(text, Algorithm::Ielr, Style::Table).unwrap().0).unwrap()
}

/// The input with `‹` and `›` around what is inserted, and `⟦` and `⟧` around what is skipped.
fn repairs(tree: &Tree) -> String {
    let leaves = tree.root().descendants().filter(|node| node.is_token());
    let marked = leaves.map(|node| match node.role() {
        NodeRole::Missing => format!("‹{}›", node.name().trim_matches('"')),
        NodeRole::Skipped => format!("⟦{}⟧", node.text()),
        _ => node.text().into(),
    });
    marked.collect()
}

under_every_engine!(recovering {
    #[test]
    fn a_tree_holds_every_byte_and_marks_its_repairs() {
        let lines = [
            "Program 0..21",
            r#"  Space " " 0..1"#,
            "  Statement 1..9",
            r#"    Name "a" 1..2"#,
            r#"    Comment "/**/" 2..6"#,
            r#"    "=" 6..7"#,
            r#"    skipped unknown text "?" 7..8"#,
            "    Sum 8..9",
            r#"      Number "1" 8..9"#,
            r#"    missing ";" 9..9"#,
            r#"  Space "\n" 9..10"#,
            "  Statement 10..20",
        ];
        let input = " a/**/=?1\nbcdefgh=2; ";
        let (tree, errors) = parser::syntax_tree(input);
        assert!(tree.to_string().lines().take(lines.len()).eq(lines), "{tree}");
        assert_eq!((tree.text().as_str(), errors[0].span()), (input, 7..8));
        let missing = tree.root().descendants().find(|node| node.role() == parser::NodeRole::Missing).unwrap();
        assert_eq!((missing.token(), missing.rule()), (Some(parser::TokenKind::Semi), None));
        assert_eq!(missing.parent().unwrap().rule().map(parser::RuleKind::name), Some("Statement"));
    }

    #[test]
    fn trees_and_errors_are_those_of_the_interpreter() {
        const PIECES: [&str; 16] = ["a=1;", "a=[1,2];", "{", "}", "a", "=", "1", "+", "(", ")", ";", "[", " ", "é", "/*", "*/"];
        let (recoverer, mut rng) = (recoverer(include_str!("../../grammars/recovering.g")), Rng::with_seed(1));
        for _ in 0..25 {
            let input: String = (0..rng.usize(..9)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
            let ((tree, errors), wanted) = (parser::syntax_tree(&input), recoverer.parse(0, &input));
            assert_eq!(tree.to_string(), wanted.tree.to_string());
            assert!(errors.iter().map(ToString::to_string).eq(wanted.errors.iter().map(ToString::to_string)));
            assert_eq!(errors.first().map(ToString::to_string), parser::parse(&mut Vec::new(), &input).err().map(|error| error.to_string()));
        }
    }
});

under_every_engine!(steering {
    #[test]
    fn a_tree_has_the_tokens_that_actions_make() {
        let (tree, errors) = parser::syntax_tree(&mut vec!["t".into()], "t _ x#!y");
        let leaves: Vec<_> = tree.root().descendants().filter(|node| node.is_token()).map(|node| format!("{:?} {}", node.role(), node.name())).collect();
        let wanted = ["Token TypeName", "Trivia Space", "Trivia Name", "Trivia Space", "Token Name", "Token \";\"", "Token Name", "Missing \";\""];
        assert_eq!((leaves, errors.len()), (wanted.map(String::from).to_vec(), 1));
    }
});

#[test]
fn the_cheapest_repair_that_gets_furthest_is_taken() {
    let json = recoverer(JSON);
    for wanted in [
        "[1‹,› 2]",
        "[1, 2‹]›",
        "[1, ⟦:⟧ 2]",
        "[1, ⟦é⟧2, 3, 4, 5‹,› 6]",
        r#"{"a"‹:› 1, "b": [true]}"#,
        r#"[‹{›"a": 1, "b": 2}]"#,
        r#"{"a": [1, 2‹]›, "b": 3}"#,
        r#"[[[[[[{"a": [1‹]›‹}›‹]›‹]›‹]›‹]›‹]›‹]› "#,
    ] {
        let input: String = wanted.split('‹').map(|part| part.split_once('›').map_or(part, |(_, rest)| rest)).collect();
        assert_eq!(repairs(&json.parse(0, &input.replace(['⟦', '⟧'], "")).tree), wanted);
    }
}

#[test]
fn where_no_repair_is_found_a_stretch_is_skipped() {
    let input = format!("[1, {}2, 3]", ":".repeat(200));
    let repaired = recoverer(JSON).parse(0, &input);
    assert_eq!((repaired.errors.len(), repaired.fallbacks), (1, 1));
    assert_eq!(repairs(&repaired.tree), format!("[1, {}2, 3]", "⟦:⟧".repeat(200)));
}

#[test]
fn a_tree_100_000_deep_is_built_printed_and_dropped() {
    let work = || {
        let input = "[".repeat(100_000);
        let repaired = recoverer(JSON).parse(0, &input);
        assert!(repaired.tree.nodes().any(|(depth, _)| depth >= 100_000) && repaired.errors.len() == 1);
        assert_eq!(repaired.tree.to_string().matches("missing \"]\"").count(), 100_000);
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

/// Were each error to walk down the stack, this would take a billion steps.
#[test]
fn errors_in_a_long_right_recursive_list_are_cheap() {
    let input = "a;a;a;a;a;a;?".repeat(8_000);
    let repaired = recoverer(r#"List : "a" ";" List | ;"#).parse(0, &input);
    assert!(repaired.errors.len() == 8_000 && repaired.tree.text() == input);
}

#[test]
fn past_the_depth_limit_the_rest_is_skipped() {
    let repaired = recoverer(r#"%depth 3; S : "(" S ")" | "x";"#).parse(0, "((((x))))");
    assert_eq!(repairs(&repaired.tree), "(((‹x›‹)›‹)›‹)›⟦(⟧⟦x⟧⟦)⟧⟦)⟧⟦)⟧⟦)⟧");
    assert!(matches!(&repaired.errors[..], [only] if only.message().contains("too deeply")));
}

#[test]
fn for_any_input_the_tree_is_lossless_and_its_repaired_tokens_are_a_sentence() {
    const GAPS: [&str; 8] = ["", " ", " ", " ", " ", "/**/", "?", "/*"];
    let (mut repaired_count, mut valid_count) = (0, 0);
    for seed in 12_000..12_600 {
        let (grammar, mut rng) = (Grammar::new(seed), Rng::with_seed(seed));
        let Some((analysis, true)) = analyse(&grammar.text(), Algorithm::Ielr, Style::Table) else { continue };
        let (recoverer, interpreter) = (Recoverer::new(&analysis).unwrap(), Interpreter::new(&analysis));
        for round in 0..6 {
            let tokens = (0..1 + round / 4).flat_map(|_| grammar.tokens(&mut rng)).collect::<Vec<_>>();
            let input = random::spell(&tokens, &GAPS[round % 2..][..[6, 7][round % 2]], &mut rng);
            let (repaired, context) = (recoverer.parse(0, &input), format!("{input:?}\n{}", grammar.text()));
            assert_eq!(repaired.tree.text(), input, "{context}");
            assert_eq!(repaired.errors.first(), interpreter.parse(0, &input).err().as_ref(), "{context}");
            for node in repaired.tree.root().descendants().filter(|node| !node.span().is_empty()) {
                let (span, around) = (node.span(), node.parent().unwrap().span());
                assert!(around.start <= span.start && span.end <= around.end, "{context}");
            }
            // Without precedence, every input can be finished.
            if seed % 3 == 0 {
                let kept = repaired
                    .tree
                    .root()
                    .descendants()
                    .filter(|node| matches!(node.role(), NodeRole::Token | NodeRole::Missing));
                let kept: Vec<usize> =
                    kept.map(|node| TOKENS.iter().position(|token| token.0 == node.name()).unwrap()).collect();
                assert_eq!(test_support::earley::recognise(&grammar.productions, &kept), Ok(()), "{context}");
            }
            *if repaired.errors.is_empty() { &mut valid_count } else { &mut repaired_count } += 1;
        }
    }
    assert!(repaired_count > 500 && valid_count > 100, "{repaired_count} {valid_count}");
}
