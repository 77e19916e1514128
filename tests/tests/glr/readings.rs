//! Which reading survives, and what runs for it.

in_both_styles! {
    declarations {
        %algorithm glr; %tree; %trace; %skip Space; %context log: Vec<String>;
        %right "=";
        %left "+";
        %code {
            /// It cannot be cloned.
            #[derive(Debug, PartialEq)]
            pub struct Meaning(pub String);

            fn note(log: &mut Vec<String>, text: String) -> Meaning {
                log.push(text.clone());
                Meaning(text)
            }
        }

        Program -> Vec<Meaning> : Statement*;
        Statement -> Meaning : Expr ";" | Declaration %prefer | error ";" { note(log, "error".into()) };
        Expr -> Meaning
            : name=Name { note(log, format!("use {name}")) }
            | Type "(" a=Expr ")" { note(log, format!("cast({})", a.0)) }
            | a=Expr op=("+") b=Expr { note(log, format!("({} {op} {})", a.0, b.0)) }
            | a=Expr "=" b=Expr { note(log, format!("({} = {})", a.0, b.0)) };
        Declaration -> Meaning : Type name=Declarator ("=" Expr)? ";" { note(log, format!("declare {name} {span:?}")) };
        Declarator -> &'input str : Name | "(" Declarator ")";
        Type : r"[A-Z]";
        Name : r"[a-z]";
        Space : " "+;
    }

    fn log(input: &str) -> Vec<String> {
        let mut log = Vec::new();
        let _ = parser::parse(&mut log, input);
        log
    }

    #[test]
    fn only_the_actions_of_the_survivor_run() {
        assert_eq!(log("T (x) + y;"), ["use x", "cast(use x)", "use y", "(cast(use x) + use y)"]);
        assert_eq!(log("T ((x)) = y; z;"), ["use y", "declare x 0..12", "use z"]);
        assert_eq!(parser::parse(&mut Vec::new(), "T (x);").unwrap(), [parser::Meaning("declare x 0..6".into())]);
    }

    #[test]
    fn an_error_expects_what_any_reading_could_take() {
        let error = parser::parse(&mut Vec::new(), "a; T (x) y").unwrap_err();
        assert_eq!((error.span(), error.expected()), (9..10, &["\";\"", "\"+\"", "\"=\""][..]));
        assert_eq!(log("a; T (x) y"), ["use a"]);
        assert!(parser::parse(&mut Vec::new(), "T (x) =").unwrap_err().is_incomplete());
    }

    #[test]
    fn what_is_learnt_at_one_conflict_holds_for_the_next_only_if_the_same_comes() {
        let input = "T (x); T (x) + y; T (x) = T (y); T (x) = y + z; T ((x));".repeat(3);
        let meanings = parser::parse(&mut Vec::new(), &input).unwrap();
        let declarations = Vec::from_iter(meanings.iter().map(|meaning| meaning.0.starts_with("declare")));
        assert_eq!(declarations, [true, false, true, true, true].repeat(3));
    }

    #[test]
    fn a_tree_is_repaired_among_all_readings() {
        let (tree, errors) = parser::syntax_tree("T (x) = y T (z) + a;");
        let rules = tree.root().children().filter_map(|statement| statement.children().next()?.rule());
        assert!(tree.text() == "T (x) = y T (z) + a;" && rules.eq([parser::RuleKind::Declaration, parser::RuleKind::Expr]), "{tree}");
        assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span().start)), [10]);
    }

    #[test]
    fn error_rules_take_over_where_all_readings_end() {
        let (meanings, errors) = parser::parse_recovering(&mut Vec::new(), "T (x) = = y; T (a); T (b) c; T (d) + e;");
        let meanings = Vec::from_iter(meanings.unwrap().into_iter().map(|meaning| meaning.0));
        assert_eq!(meanings, ["error", "declare a 13..19", "error", "(cast(use d) + use e)"]);
        assert_eq!(Vec::from_iter(errors.iter().map(|error| (error.span().start, error.expected().len()))), [(8, 2), (26, 3)]);
    }

    #[test]
    fn a_trace_says_what_else_was_tried() {
        let trace = parser::trace("T (x) + y;");
        let line = trace.lines().find(|line| line.contains("also tried")).unwrap();
        assert!(line.contains("reduce Expr : Name") && line.ends_with("(also tried: reduce Declarator : Name)"), "{trace}");
        assert!(trace.ends_with("accept\n"));
    }
}

in_both_styles! {
    ambiguity {
        %algorithm glr; %tree; %skip Space; %context count: u32;
        Sum -> u32 : a=Sum "+" b=Sum { *count += 1; a + b } | "(" Sum ")" | Number;
        Number -> u32 : r"[0-9]+" { text.parse()? };
        Space : " "+;
    }

    #[test]
    fn two_survivors_are_an_error_that_shows_both() {
        let mut count = 0;
        let error = parser::parse(&mut count, "(1 + 2 + 3) + 4").unwrap_err();
        let readings = "`Sum[Sum[1 + 2] + Sum[3]]` or as `Sum[Sum[1] + Sum[2 + 3]]`";
        assert_eq!(error.message(), format!("the input is ambiguous: this can be read as {readings}"));
        assert_eq!((error.span(), count, error.is_incomplete()), (1..10, 0, false));
        assert_eq!(parser::parse(&mut count, "(1 + 2) + 3").unwrap(), 6);
    }

    #[test]
    fn an_input_that_is_no_sentence_has_a_syntax_error_instead() {
        assert_eq!(parser::parse(&mut 0, "(1 + 2 + 3) 4").unwrap_err().span(), 12..13);
    }

    #[test]
    fn a_tree_has_one_reading_and_an_error_for_each_place() {
        let (tree, errors) = parser::syntax_tree("1 + 2 + 3");
        assert!(tree.text() == "1 + 2 + 3" && matches!(&errors[..], [only] if only.message().contains("ambiguous")));
    }
}

in_both_styles! {
    scanning {
        %algorithm glr; %tree; %skip Space; %context runs: u32;
        %soft "let" ">>";

        Line -> String
            : "let" "(" List ")" "=" text=Raw { format!("binding of {text}") }
            | Name "(" List ")" { "call".into() }
            | "<" Name ">" ">" "!" { "two".into() }
            | "<" Other ">" "?" { "one".into() }
            | "let" { "keyword".into() }
            | Name { "name".into() };
        Other : Name;
        List : (Name | Raw | Name ">>" Name) ** ",";
        Name : r"[a-z]+";
        Raw -> String : r"[0-9]" { *runs += 1; scanner.take(text.parse()?).to_owned() };
        Space : " "+;
    }

    fn parse(input: &str) -> (String, u32) {
        let mut runs = 0;
        (parser::parse(&mut runs, input).unwrap_or_else(|error| error.to_string()), runs)
    }

    #[test]
    fn a_soft_keyword_is_tried_both_ways_for_as_long_as_it_takes() {
        assert_eq!(parse("let (a, let, b >> c)").0, "call");
        assert_eq!(parse("let (a, let, b >> c) = 2xy").0, "binding of xy");
        assert_eq!(parse("let").0, "keyword");
        let kinds = |input| Vec::from_iter(parser::tokens(&mut 0, input).map(|token| token.unwrap().kind.name()));
        assert_eq!([kinds("let (a)")[0], kinds("let (a) = 0")[0]], ["Name", "\"let\""]);
    }

    #[test]
    fn a_soft_operator_can_be_two_brackets() {
        assert_eq!([parse("<a>>!").0, parse("<a>?").0], ["two", "one"]);
    }

    #[test]
    fn an_action_that_steers_the_scanner_runs_once_even_if_it_runs_early() {
        assert_eq!(parse("let (3))), 1=) = 2)("), ("binding of )(".into(), 3));
        assert_eq!(parse("let (3))), 1=) a"), ("expected \"=\" or end of input, found \"a\" at byte 15".into(), 2));
        let mut runs = 0;
        let (tree, errors) = parser::syntax_tree(&mut runs, "let (3))) 1=) = 2)(");
        assert_eq!((tree.text().as_ref(), errors.len(), runs), ("let (3))) 1=) = 2)(", 1, 3));
    }
}

in_both_styles! {
    generics {
        %algorithm glr; %tree; %skip Space;
        %soft ">>" ">>>";

        Lines -> Vec<&'static str> : Line*;
        Line -> &'static str : Type Name "=" { "declaration" } | Expr ";" { "expression" };
        Type : Name ("<" Type ">")?;
        Expr : Expr ("<" | ">>" | ">>>") Name | Name;
        Name : r"[a-z]+";
        Space : " "+;
    }

    #[test]
    fn a_soft_operator_is_tried_whole_and_in_pieces() {
        let input = "a<b<c>> d = a<b<c>> d; a<b<c<d>>> e = a<b<c<d>>> e;";
        assert_eq!(parser::parse(input).unwrap(), ["declaration", "expression"].repeat(2));
        assert_eq!(parser::tokens(input).filter(|token| token.as_ref().unwrap().text == ">").count(), 5);
        assert_eq!(parser::parse("a<b<c>> d").unwrap_err().expected().len(), 5);
        assert_eq!(parser::parse("a<b<c> > d;").unwrap_err().span(), 10..11);
    }

    #[test]
    fn so_it_is_after_an_error() {
        let input = "a b c = a<b<c>> d = a<b<c>> d;";
        let (tree, errors) = parser::syntax_tree(input);
        let operators = tree.root().descendants().map(|node| node.text()).filter(|text| text.starts_with('>'));
        assert_eq!((Vec::from_iter(operators), errors.len()), (vec![">", ">", ">>"], 1));
        assert_eq!(tree.text(), input);
    }
}
