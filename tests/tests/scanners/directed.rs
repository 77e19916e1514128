//! Modes, soft tokens, indentation, steering, bytes and the byte-order mark.

use fastrand::Rng;
use gen_core::{Algorithm, Grammar};

mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}

const PIECES: [&str; 22] = [
    "type", "type", "a", "a", "let ", " ", " ", "=", "<", ">", ">>", ";", ";", "\n", "\n  ", "\n    ", ":", "(", ")",
    "\"", "${", "}",
];

fn random_inputs() -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(1);
    let valid = ["type type = a<a<type>>;\n", "type >> \"a${type}\"\n", "a:\n  type = a\n  (a\n)\n", "let type\n"];
    (0..60).map(move |_| {
        let mut input: String = (0..rng.usize(1..4)).map(|_| valid[rng.usize(..valid.len())]).collect();
        (0..rng.usize(..3))
            .for_each(|_| input.insert_str(rng.usize(..=input.len()), PIECES[rng.usize(..PIECES.len())]));
        input
    })
}

under_every_engine!(directed {
    #[test]
    fn all_three_together_agree_with_the_interpreter() {
        let grammar = Grammar::new(include_str!("../../grammars/directed.g")).unwrap();
        let (interpreter, mut valid) = (grammar.parser(Algorithm::Lr1).unwrap(), 0);
        for input in random_inputs() {
            let found = parser::parse(&input).map(drop).map_err(|error| (error.to_string(), error.is_incomplete()));
            let wanted = interpreter.parse(&input).map(drop).map_err(|error| (error.to_string(), error.is_incomplete()));
            assert_eq!(found, wanted, "{input:?}");
            let ((tree, errors), (wanted_tree, _)) = (parser::syntax_tree(&input), interpreter.syntax_tree(&input));
            assert_eq!((tree.text(), tree.to_string()), (input.clone(), wanted_tree.to_string()));
            assert_eq!(errors.first().map(ToString::to_string), found.clone().err().map(|error| error.0), "{input:?}");
            assert_eq!(parser::parse_recovering(&input).1.is_empty(), found.is_ok(), "{input:?}");
            valid += usize::from(found.is_ok());
        }
        assert!((15..50).contains(&valid), "{valid}");
    }

    #[test]
    fn soft_tokens_are_still_chosen_after_an_error_rule() {
        let (value, errors) = parser::parse_recovering("= = a\ntype type = a<a<a>>;\ntype = a\n");
        assert_eq!((value.unwrap(), errors.len()), (vec!["error", "type", "value"], 1));
    }

    #[test]
    fn tokens_has_those_of_the_layout_and_goes_on_after_a_bad_dedent() {
        let name = |token: Result<parser::Token, parser::Error>| token.map_or("!", |token| token.kind.name());
        let names = parser::tokens("\u{feff}a:\n    a\n  a\n  a").map(name).collect::<Vec<_>>().join(" ");
        assert_eq!(names, r#"Name ":" Newline Indent Name ! Newline Dedent Name Newline Name Newline"#);
    }
});

under_every_engine!(lookahead {
    #[test]
    fn a_byte_order_mark_is_skipped_at_the_start_alone() {
        assert!(parser::parse("\u{feff}a").is_ok() && parser::parse("a\u{feff}").is_err());
        assert_eq!(parser::tokens("\u{feff}a").next().unwrap().unwrap().span, 3..4);
        assert!(parser::parse("\u{feff})").unwrap_err().render("f", "\u{feff})").contains("f:1:1\n  |\n1 | )\n  | ^"));
        let (tree, errors) = parser::syntax_tree("\u{feff}a");
        assert!(errors.is_empty() && tree.text() == "\u{feff}a");
    }
});

under_every_engine!(fallback {
    #[test]
    fn a_token_that_matches_the_mark_gets_it() {
        assert_eq!(parser::tokens("\u{feff}").next().unwrap().unwrap().kind, parser::TokenKind::Any);
    }
});

under_every_engine!(lines {
    #[test]
    fn a_soft_token_that_is_a_comment_begins_no_line() {
        assert!(parser::parse("1\n  # note\n2\n").is_ok() && parser::syntax_tree(" # note\n2\n").1.is_empty());
    }

    #[test]
    fn a_space_is_one_token_with_the_white_space_after_it() {
        let (tree, _) = parser::syntax_tree("1 \u{a0}2 3");
        let trivia = tree.root().children().filter(|node| node.role() == parser::NodeRole::Trivia);
        assert_eq!(trivia.map(|node| node.text()).collect::<Vec<_>>(), [" \u{a0}", " "]);
    }

    #[test]
    fn the_first_error_of_a_tree_is_that_of_parse() {
        let (_, errors) = parser::syntax_tree(" 999");
        assert_eq!((errors.len(), errors[0].span()), (2, parser::parse(" 999").unwrap_err().span()));
    }
});
