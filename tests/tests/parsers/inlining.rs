//! `%inline`.

under_every_engine!(inlining {
    fn parse(input: &str) -> String {
        parser::parse(&mut Vec::new(), input).unwrap()
    }

    #[test]
    fn the_choice_waits_for_a_second_token() {
        let mut log = Vec::new();
        assert_eq!(parse("(1) = x"), "plain 1");
        assert_eq!(parser::parse(&mut log, " (1)  = y 2 3 ").unwrap(), "pair 1@1..4 [2, 3]@1..13");
        assert_eq!(log, ["pair", "line"]);
    }

    #[test]
    fn nested_and_empty_rules_and_templates_keep_their_values_and_spans() {
        assert_eq!(parse("!  - 1 2 ,  # 3 4;"), "-@3..4[1, 2]@3..10 [3, 4]");
        assert_eq!(parse("!  1,#3;"), "none@1..1[1]@3..5 [3]");
    }

    #[test]
    fn an_inlined_operator_gives_its_precedence() {
        assert_eq!(parse("? 1 + 2 * 3 + 4"), "11");
    }

    #[test]
    fn inlined_rules_have_their_nodes() {
        let lines = [
            "Line 0..6", r#"  "!" 0..1"#, "  Wrapped 1..3", "    Sign 1..1", r#"    Number "1" 1..2"#, r#"    "," 2..3"#,
            "  Tagged!(Number) 3..5", r##"    "#" 3..4"##, r#"    Number "3" 4..5"#, r#"  ";" 5..6"#,
        ];
        let (tree, errors) = parser::syntax_tree("!1,#3;");
        assert!(errors.is_empty() && tree.to_string().lines().eq(lines), "{tree}");
        assert_eq!(tree.root().children().nth(2).unwrap().rule(), Some(parser::RuleKind::TaggedNumber));
    }
});
