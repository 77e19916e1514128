//! What counts as nesting, and inputs that would take quadratic time if they were scanned plainly.

use gen_core::{Algorithm, Style};

under_every_engine!(tails {
    #[test]
    fn under_ll1_a_tail_call_with_no_action_after_it_is_not_nesting() {
        let (many, pairs) = ("a".repeat(100_000), "ab".repeat(100_000));
        let outcomes = [
            parser::parse_checked(&many).map(|length| assert_eq!(length, many.len())),
            parser::parse_mutual(&pairs),
            parser::parse_optional(&many),
            parser::parse_last(&format!("{pairs}.")).map(|last| assert_eq!(last, 7)),
        ];
        assert!(ENGINE.0 != gen_core::Algorithm::Ll1 || outcomes.iter().all(Result::is_ok), "{outcomes:?}");
        assert!(outcomes.iter().all(|outcome| outcome.as_ref().err().is_none_or(|error| error.message().contains("too deeply"))));
    }

    #[test]
    fn an_action_after_the_call_makes_it_nesting() {
        assert_eq!(parser::parse_nested(&"a".repeat(30)).unwrap(), 30);
        assert!(parser::parse_nested(&"a".repeat(50)).unwrap_err().message().contains("the limit is 40"));
        let deep_in_a_list = format!("{}{}a{}", "a".repeat(30), "(".repeat(60), ")".repeat(60));
        assert!(parser::parse(&deep_in_a_list).unwrap_err().message().contains("the limit is 40"));
    }
});

#[test]
fn the_interpreter_counts_nesting_likewise() {
    for style in [Style::Table, Style::Graph] {
        let text = include_str!("../../grammars/tails.g");
        let (analysis, _) = crate::engines::analyse(text, Algorithm::Ll1, style).unwrap();
        let interpreter = gen_core::unstable::interpret::Interpreter::new(&analysis);
        let accepts = |entry, input: &str| interpreter.parse(entry, input).is_ok();
        assert!(accepts(0, &"a".repeat(5000)) && accepts(1, &"ab".repeat(5000)) && accepts(2, &"a".repeat(5000)));
        assert!(accepts(4, &"a".repeat(30)) && !accepts(4, &"a".repeat(50)));
    }
}

under_every_engine!(calc {
    #[test]
    fn any_nesting_is_safe_on_a_stack_of_two_mebibytes() {
        let parse = || parser::parse(&"(".repeat(1_100_000)).unwrap_err().message().contains("too deeply");
        // One scanner is enough.
        let is_tried = module_path!().ends_with("_graph");
        assert!(!is_tried || std::thread::Builder::new().stack_size(2 << 20).spawn(parse).unwrap().join().unwrap());
    }
});

// Scanned plainly, these inputs take five billion steps.
under_every_engine!(lookahead {
    #[test]
    fn a_failed_lookahead_is_not_repeated() {
        let input = "a".repeat(100_000);
        assert!(parser::tokens(&input).map(|token| token.unwrap().text).eq(std::iter::repeat_n("a", input.len())));
        assert!(parser::parse(&input).is_ok());
    }

    #[test]
    fn nor_is_it_under_recovery() {
        let input = "/* )".repeat(5_000) + &" /*".repeat(30_000);
        let (tree, errors) = parser::syntax_tree(&input);
        assert!(tree.text() == input && errors.len() > 1000);
    }

    #[test]
    fn a_match_inside_a_failed_lookahead_is_still_the_longest() {
        let (run, tail) = ("a".repeat(70), "/* ".repeat(20));
        let input = format!("/*{run} {run}b{run}{tail}");
        let texts = ["/", "*"].into_iter().chain(["a"; 70]).map(String::from).chain([format!("{run}b")]);
        let texts = texts.chain(["a"; 70].into_iter().chain(["/", "*"].repeat(20)).map(String::from));
        assert!(parser::tokens(&input).map(|token| token.unwrap().text).eq(texts));
    }

    #[test]
    fn an_input_is_incomplete_exactly_if_more_could_mend_it() {
        for (input, rest) in [("(a", ")"), ("whi", "le"), ("a =", "="), ("a /* ) )", "*/"), ("(a /", "**/)"), ("(aa", "b)")] {
            assert!(parser::parse(input).unwrap_err().is_incomplete(), "{input}");
            assert!(parser::parse(&format!("{input}{rest}")).is_ok(), "{input}");
        }
        for input in [")", "a ?", "whx", "whi ", "(a =", "(a whi", ") /* ", "a = ="] {
            assert!(!parser::parse(input).unwrap_err().is_incomplete(), "{input}");
        }
    }
});

// Each of these takes minutes if it is quadratic.
under_every_engine!(far {
    #[test]
    fn a_long_soft_token_that_is_refused_is_not_scanned_again_and_again() {
        let input = "a < b;\n".repeat(8_000) + "tag <x; use <x>";
        assert!(parser::parse(&input).is_ok() && parser::tokens(&input).all(|token| token.is_ok()));
        assert_eq!(parser::syntax_tree(&format!("a < ; {input}")).1.len(), 1);
    }

    #[test]
    fn nor_does_each_soft_keyword_walk_down_the_whole_stack() {
        // Descent would overflow its stack long before the time shows.
        let count = if ENGINE.1 == gen_core::Style::Descent { 100 } else { 15_000 };
        let names = "a end ".repeat(count);
        assert!(parser::parse(&format!("[ {names} ]")).is_ok() && parser::parse(&format!("{{ {names}")).is_ok());
        assert!(parser::parse(&format!("[ {names}")).is_err());
    }
});
