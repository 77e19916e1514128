//! Operators that are written out keep their values, their spans and the order of actions.

in_both_styles! {
    written_out {
        %start Trailing Leading Named Late Early Many;
        %skip Space; %context log: Vec<String>;

        Trailing -> (Vec<u32>, Option<u32>) : items=(Item ",")* last=Item? { (items, last) };
        Leading -> (u32, Vec<u32>, bool) : first=Item rest=("," Item)* comma=","? { (first, rest, comma.is_some()) };
        Named -> String : name=(Name ":=")? value=(Name | "-" Name) { format!("{name:?} {value} {span:?}") };
        Late -> (Vec<u32>, u32) : items=Item+ a=Item Item "." { (items, a) };
        Early -> u32 : a=Item? Item "," { log.push(format!("middle {a:?}")); } b=Item? Item "." { b.unwrap_or(0) };
        Many -> Vec<Option<&'input str>>
            : a=("x" "a")? b=("x" "b")? ("x" "c")? ("x" "d")? ("x" "e")? ("x" "f")? ("x" "g")? ("x" "h")? ("x" "i")?
              ("x" "j")? ("x" "k")? ("x" "l")? m=("x" "m")? ("x" "n")? ("x" "o")? ("x" "p")? ("x" "q")? ("x" "r")?
              ("x" "s")? ("x" "t")? ("x" "u")? ("x" "v")? ("x" "w")? ("x" "y")? z=("x" "z")? { vec![a, b, m, z] };
        Item -> u32 : number=Number { log.push(number.into()); number.parse()? };
        Number : r"[0-9]+";
        Name : r"[A-Z]+";
        Space : " "+;
    }

    #[test]
    fn lists_can_end_with_their_separator() {
        let log = &mut Vec::new();
        assert_eq!(parser::parse_trailing(log, "1, 2, 3").unwrap(), (vec![1, 2], Some(3)));
        assert_eq!(parser::parse_trailing(log, "4,").unwrap(), (vec![4], None));
        assert_eq!(parser::parse_trailing(log, "").unwrap(), (vec![], None));
        assert_eq!(parser::parse_leading(log, "5, 6, 7,").unwrap(), (5, vec![6, 7], true));
        assert_eq!(parser::parse_leading(log, "8").unwrap(), (8, vec![], false));
        assert_eq!(log.concat(), "12345678");
    }

    #[test]
    fn an_optional_beginning_leaves_the_span_as_it_is() {
        assert_eq!(parser::parse_named(&mut Vec::new(), " A := B ").unwrap(), "Some(\"A\") B 1..7");
        assert_eq!(parser::parse_named(&mut Vec::new(), " A ").unwrap(), "None A 1..2");
    }

    #[test]
    fn a_list_whose_end_shows_late_keeps_its_order() {
        assert_eq!(parser::parse_late(&mut Vec::new(), "1 2 3 4 5.").unwrap(), (vec![1, 2, 3], 4));
    }

    #[test]
    fn an_action_in_the_middle_gets_the_values_before_it() {
        let log = &mut Vec::new();
        assert_eq!([parser::parse_early(log, "1 2, 3.").unwrap(), parser::parse_early(log, "4, 5 6.").unwrap()], [0, 5]);
        assert_eq!(log, &["1", "2", "middle Some(1)", "3", "4", "middle None", "5", "6"]);
    }

    #[test]
    fn twenty_five_optional_parts_are_no_trouble() {
        let found = parser::parse_many(&mut Vec::new(), "x b x c x m x y").unwrap();
        assert_eq!(found, [None, Some("x b"), Some("x m"), None]);
    }
}

#[test]
fn conflicts_that_are_expected_are_settled_as_written() {
    let parser = |text: &str| gen_core::Grammar::new(text).unwrap().parser(gen_core::Algorithm::Ielr).unwrap();
    let rules = r#"S : "a"? "b" "c" | "b" "d";"#;
    assert!(parser(rules).parse("bc").is_ok());
    assert!(parser(&format!("%expect 1; {rules}")).parse("bc").is_err());
}
