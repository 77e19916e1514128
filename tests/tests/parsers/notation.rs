//! Precedence, EBNF and templates.

pub type Amounts = Vec<u32>;

under_every_engine!(operators {
    #[test]
    fn precedence_and_associativity_group_as_in_yacc() {
        for (input, grouped) in [
            ("a-b+c", "((a-b)+c)"),
            ("a^b^c", "(a^(b^c))"),
            ("a+b<c-d", "((a+b)<(c-d))"),
            ("-a^b+c", "((-(a^b))+c)"),
            ("a^-b^c+d", "((a^(-(b^c)))+d)"),
            ("-a![b+c]!", "(-(((a!)[(b+c)])!))"),
            ("a?b:c?d:e", "(a?b:(c?d:e))"),
            ("a<b?c?d:e:f<g", "((a<b)?(c?d:e):(f<g))"),
            ("(a<b)<c", "((a<b)<c)"),
        ] {
            assert_eq!(parser::parse(input).unwrap(), grouped);
        }
    }

    #[test]
    fn a_nonassociative_operator_does_not_chain() {
        let error = parser::parse("a<b+c<d").unwrap_err();
        assert_eq!(error.span(), 5..6);
        assert_eq!(error.expected(), [r#""?""#, r#""+""#, r#""-""#, r#""^""#, r#""!""#, r#""[""#, "end of input"]);
    }

    #[test]
    fn depth_limits_nesting_but_not_length() {
        let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        assert!(parser::parse(&nested(20)).is_ok());
        assert!(parser::parse(&nested(300)).unwrap_err().message().contains("too deeply"));
        assert!(parser::parse(&format!("a{}", "+a".repeat(1000))).is_ok());
    }
});

under_every_engine!(ebnf {
    #[test]
    fn optional_parts_are_options() {
        assert_eq!(parser::parse_maybe("? 0x1f X").unwrap(), (Some(31), Some("X")));
        assert_eq!(parser::parse_maybe("? X").unwrap(), (None, Some("X")));
        assert_eq!(parser::parse("?").unwrap(), (None, None));
    }

    #[test]
    fn repetitions_are_vectors() {
        assert_eq!(parser::parse_lists("1 2; 3 4 5; 6, 7; 8, 9").unwrap(), [vec![1, 2], vec![3, 4, 5], vec![6, 7], vec![8, 9]]);
        assert_eq!(parser::parse_lists("; 1; ; 2").unwrap(), [vec![], vec![1], vec![], vec![2]]);
        assert_eq!(parser::parse_lists("; ;").unwrap_err().span(), 2..3);
        assert_eq!(parser::parse_lists(";1;2,;3").unwrap_err().span(), 5..6);
    }

    #[test]
    fn counts_have_both_bounds() {
        assert_eq!(parser::parse_counts("1 2; 3 4 5; 6;").unwrap(), [vec![1, 2], vec![3, 4, 5], vec![6]]);
        assert_eq!(parser::parse_counts("1 2; 3 4; ;").unwrap(), [vec![1, 2], vec![3, 4], vec![]]);
        for (input, at) in [("1;", 1), ("1 2 3", 4), ("1 2;3;", 5), ("1 2;3 4;5 6 7;", 12)] {
            assert_eq!(parser::parse_counts(input).unwrap_err().span().start, at, "{input}");
        }
    }

    #[test]
    fn groups_give_their_text_their_one_symbol_or_their_action() {
        let value = parser::parse_groups("- not  in (1) (2) A=3 B=4").unwrap();
        assert_eq!(value, ("-", "not  in", vec![1, 2], vec![("A", 3), ("B", 4)]));
        assert_eq!(parser::parse_groups(" in").unwrap(), ("", "in", vec![], vec![]));
    }

    #[test]
    fn templates_nest_and_take_their_arguments_types() {
        assert_eq!(parser::parse_templates("A: [1, 2], B: []").unwrap(), [("A", vec![1, 2]), ("B", vec![])]);
    }

    #[test]
    fn optional_punctuation_does_not_compete_for_the_value() {
        assert_eq!(parser::parse_trailing("[1 2;]").unwrap(), [1, 2]);
    }

    #[test]
    fn a_rule_can_have_25_optional_parts() {
        assert_eq!(parser::parse_optionals("a m y").unwrap(), 25);
        assert_eq!(parser::parse_optionals("m a").unwrap_err().span(), 2..3);
    }
});
