//! yacc's `error`, and `parse_recovering`.

under_every_engine!(recovering {
    /// The statements, and where the errors begin.
    fn recover(input: &str) -> (Option<Vec<String>>, Vec<usize>) {
        let (value, errors) = parser::parse_recovering(&mut Vec::new(), input);
        (value, errors.iter().map(|error| error.span().start).collect())
    }

    fn statements(list: &[&str]) -> Option<Vec<String>> {
        Some(list.iter().map(|&statement| statement.into()).collect())
    }

    #[test]
    fn valid_input_gives_what_parse_gives() {
        let (input, mut logs) = ("a = [1, 2 + (3)]; { b = 4; }", [Vec::new(), Vec::new()]);
        let (value, errors) = parser::parse_recovering(&mut logs[0], input);
        assert!(errors.is_empty());
        assert_eq!(value.unwrap(), parser::parse(&mut logs[1], input).unwrap());
        assert_eq!(logs, [["a", "b"], ["a", "b"]]);
    }

    #[test]
    fn error_stands_for_all_that_is_dropped() {
        let wanted = statements(&["a=1@0..4", r#"bad "b=[1,2,[3 4 é]"@5..21"#, "c=5@22..28"]);
        assert_eq!(recover("a=1; b=[1,2,[3 4 é]; c=[5];"), (wanted, vec![15]));
        assert_eq!(recover(";"), (statements(&[r#"bad ""@0..1"#]), vec![0]));
    }

    #[test]
    fn the_innermost_open_rule_recovers() {
        assert_eq!(recover("a=[1,([2,+)+3];"), (statements(&["a=4@0..15"]), vec![9]));
        assert_eq!(recover("{=;}=;"), (statements(&[r#"["bad \"=\"@1..3"]"#, r#"bad "="@4..6"#]), vec![1, 4]));
    }

    #[test]
    fn errors_are_those_of_parse_and_each_has_its_expected_tokens() {
        let input = "a=;b 1;";
        let (first, (_, errors)) = (parser::parse(&mut Vec::new(), input).unwrap_err(), parser::parse_recovering(&mut Vec::new(), input));
        assert_eq!((errors[0].message(), errors.len()), (first.message(), 2));
        assert_eq!(errors[1].expected(), [r#""=""#]);
    }

    #[test]
    fn an_error_within_three_tokens_is_not_reported_unless_the_parser_is_in_step() {
        assert_eq!(recover("a=(+)(;").1, [3]);
        assert_eq!(recover("a=(+)+1(;").1, [3, 7]);
        assert_eq!(recover("+;+;").1, [0, 2]);
    }

    #[test]
    fn there_is_no_value_if_no_rule_recovers_or_an_action_fails() {
        assert_eq!(recover("a=1; b="), (None, vec![7]));
        assert_eq!(recover("=; a=4294967295+1; b=1;"), (None, vec![0, 5]));
        let (value, errors) = parser::parse_block_recovering(&mut Vec::new(), "a");
        assert_eq!((value, errors.len()), (None, 1));
    }

    #[test]
    fn a_tree_has_the_errors_of_tokens_actions_and_runs_no_other() {
        let (tree, errors) = parser::syntax_tree_block("{a=99999999999; b 1;}");
        assert_eq!(tree.root().rule(), Some(parser::RuleKind::Block));
        assert_eq!(errors.iter().map(|error| (error.span(), error.action_error().is_some())).collect::<Vec<_>>(), [(3..14, true), (18..19, false)]);
    }
});
