//! The types that `%ast` derives.

use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::Recoverer;
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax;
use test_support::random::nodes::Grammar;

under_every_engine!(derived {
    use parser::ast::{Block, Expr, Sign, Stat, Visit, VisitMut};

    /// With all its brackets.
    fn bracketed(expr: &Expr) -> String {
        match expr {
            Expr::Binary { left, op, right, .. } => format!("({} {op} {})", bracketed(left), bracketed(right)),
            Expr::Unary { sign: Sign::Minus { .. }, operand, .. } => format!("-{}", bracketed(operand)),
            Expr::Unary { sign: Sign::Not { .. }, operand, .. } => format!("!{}", bracketed(operand)),
            Expr::Number { number, .. } => number.to_string(),
            Expr::Name { name, .. } => name.to_string(),
            Expr::List { items, .. } => format!("{:?}", Vec::from_iter(items.iter().map(bracketed))),
        }
    }

    fn value_of(input: &str) -> Expr<'_> {
        let Some(Stat::Assign { value, .. }) = parser::parse(input).unwrap().stats.pop() else { panic!("{input}") };
        value
    }

    #[test]
    fn levels_of_precedence_make_one_type() {
        let all = value_of("x = a or b and c < d & e << 1 + 2 * -!f - 3 > (g or h) or [i, 4 * 5];");
        assert_eq!(bracketed(&all), r#"((a or (b and ((c < (d & (e << ((1 + (2 * -!f)) - 3)))) > (g or h)))) or ["i", "(4 * 5)"])"#);
        let Expr::Binary { left, right, span, .. } = value_of("x = (a + b) * -c ;") else { panic!() };
        assert_eq!((left.span(), right.span(), span), (5..10, 14..16, 4..16));
        let Expr::Unary { sign, .. } = right.into_inner() else { panic!() };
        assert_eq!(sign, Sign::Minus { span: 14..15 });
    }

    #[test]
    fn fields_are_flags_lists_and_values_of_actions() {
        let stats: Vec<Stat> = parser::parse("call f; call quietly g(1); count a b;").unwrap().stats;
        assert_eq!(stats, [
            Stat::Call { is_quiet: false, name: "f", args: vec![], span: 0..7 },
            Stat::Call { is_quiet: true, name: "g", args: vec![Expr::Number { number: 1, span: 23..24 }], span: 8..26 },
            Stat::Count { count: 2, span: 27..37 },
        ]);
        assert_eq!(parser::parse(" ").unwrap(), Block { stats: vec![], span: 0..0 });
    }

    #[test]
    fn visitors_reach_every_node_in_order() {
        struct Names<'ast>(Vec<&'ast str>);
        impl<'ast> Visit<'ast> for Names<'ast> {
            fn visit_expr(&mut self, expr: &'ast Expr) {
                self.0.extend(if let Expr::Name { name, .. } = expr { Some(name) } else { None });
                expr.walk(self);
            }
        }
        struct Renamer<'input>(&'input str);
        impl<'input> VisitMut<'input> for Renamer<'input> {
            fn visit_expr(&mut self, expr: &mut Expr<'input>) {
                expr.walk_mut(self);
                if let Expr::Number { span, .. } = expr {
                    *expr = Expr::Name { name: self.0, span: span.clone() };
                }
            }
        }
        let name = String::from("n");
        let mut block = parser::parse("while a < 1 { x = [b, -c, [2]]; call f(d); } y = e;").unwrap();
        Renamer(&name).visit_block(&mut block);
        let mut names = Names(Vec::new());
        names.visit_block(&block);
        assert_eq!(names.0, ["a", "n", "b", "c", "n", "d", "e"]);
    }

    #[test]
    fn a_repaired_input_has_a_value() {
        let (block, errors) = parser::parse_repaired("x = (1 + 2; y = 300; z = 4;");
        let values = block.unwrap().stats.into_iter().map(|stat| match stat {
            Stat::Assign { value, .. } => bracketed(&value),
            other => panic!("{other:?}"),
        });
        // The action fails on 300, which gets the default.
        assert_eq!(Vec::from_iter(values), ["(1 + 2)", "0", "4"]);
        assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span())), [10..11, 16..19]);
    }

    #[test]
    fn dropping_needs_little_stack() {
        let is_default = ENGINE == (gen_core::Algorithm::Ielr, gen_core::Style::Graph);
        let sum = format!("x = 1{};", "+1".repeat(if is_default { 1_000_000 } else { 20_000 }));
        // Recursive descent has a far lower limit on nesting.
        let depth = if ENGINE.1 == gen_core::Style::Descent { 3 } else { 20_000 };
        let lists = format!("x = {}{};", "[".repeat(depth), "]".repeat(depth));
        let blocks = format!("{}{}", "while a {".repeat(depth), "}".repeat(depth));
        let run = move || {
            for input in [sum, lists, blocks] {
                assert_eq!(parser::parse(&input).unwrap().span(), 0..input.len());
                // What has been made before an error is dropped too.
                assert!(is_default || parser::parse(&(input + "?")).is_err());
            }
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
    }
});

/// What `parse` and `parse_repaired` give, as `Debug` prints it.
type Values = fn(&str) -> [Option<String>; 2];

include!(concat!(env!("OUT_DIR"), "/nodes.rs"));

#[test]
fn random_grammars_give_the_values_that_their_sentences_were_made_from() {
    for &(seed, values) in PARSERS {
        let (grammar, rng) = (Grammar::new(seed), &mut fastrand::Rng::with_seed(seed));
        for (input, value) in (0..200).map(|_| grammar.sentence(rng)) {
            assert_eq!(values(&input), [Some(value.clone()), Some(value)], "{input}\n{}", grammar.text());
        }
    }
}

#[test]
fn so_does_the_interpreter() {
    let mut written_out = 0;
    for seed in 0..60 {
        let (grammar, rng) = (Grammar::new(seed), &mut fastrand::Rng::with_seed(seed));
        let (text, mut diagnostics) = (grammar.text(), Diagnostics::brief());
        let analysis =
            Analysis::new(&syntax::parse_text(&text, &mut diagnostics).0, Engine::default(), &mut diagnostics);
        assert!(!diagnostics.has_errors(), "{text}\n{:?}", diagnostics.finish());
        let analysis = analysis.unwrap();
        let recoverer = Recoverer::new(&analysis).unwrap();
        written_out += usize::from(analysis.grammar.written.is_some());
        for (input, value) in (0..20).map(|_| grammar.sentence(rng)) {
            let found = recoverer.value(&analysis.grammar, 0, &input, &recoverer.parse(0, &input).tree).unwrap();
            assert_eq!(found.line(), value, "{input}\n{text}");
            let laid_out = String::from_iter(found.lines().map(|line| line.text));
            assert_eq!(laid_out.replace(' ', ""), value.replace(' ', ""));
        }
    }
    assert!(written_out >= 10, "{written_out}");
}

mod stored {
    gen_macros::grammar! {
        use serde::Deserialize;

        %ast;
        %derive Clone, PartialEq serde::Serialize Deserialize;

        Value : Text | "[" items=Value ** "," "]" #List | "-" Value #Minus | Word | "(" Text* ")" #Texts;
        Word -> crate::derived::Word<'_> : r"[a-z]+" { crate::derived::Word(text) };
        Text : r#""[^"]*""#;
    }
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Word<'a>(&'a str);

#[test]
fn a_value_survives_a_round_trip_through_json() {
    let value = stored::parse("[\"a\\\n\",-[word],(\"b\"\"c\")]").unwrap();
    let json = serde_json::to_string(&value).unwrap();
    assert_eq!(serde_json::from_str::<stored::ast::Value>(&json).unwrap(), value);
    // A box shows in neither direction.
    let span = r#""span":{"start":0,"end":1}"#;
    let minus = |operand: &str| format!(r#"{{"Minus":{{"value":{operand},{span}}}}}"#);
    let sound = minus(&format!(r#"{{"List":{{"items":[],{span}}}}}"#));
    assert_eq!(serde_json::to_string(&serde_json::from_str::<stored::ast::Value>(&sound).unwrap()).unwrap(), sound);
    assert!(serde_json::from_str::<stored::ast::Value>(&minus("null")).is_err());
}

mod awkward {
    gen_macros::grammar! {
        %ast;
        %tree;
        %derive Clone PartialEq Eq Hash;
        %context log: Vec<String>;
        %start Option Mixed;

        Option : Vec? Box* type=Some (self_=Name fn=Name)?;
        Vec : "v" | "w" Option "." #None;
        Box : "b" str;
        str : "s" Name;
        Some : "some" | "self";

        // An action can make a node, or take one.
        Mixed -> ast::Mixed
          : Pair
          | "z" { ast::Mixed::Number { number: 0, span } }
          | Number;
        Pair -> (ast::str, usize) : "p" own=str { log.push("pair".into()); (own, 1) };
        Number -> u8 : r"[0-9]" { log.push(text.into()); text.parse()? };
        Name : r"[A-Z]";
    }
}

#[test]
fn rules_can_have_the_names_of_rust() {
    let value = awkward::parse_option(&mut Vec::new(), "wself.bsAsomeBC").unwrap();
    assert_eq!((value.r#box[0].str.name, value.self_, value.r#fn), ("A", Some("B"), Some("C")));
    let Some(awkward::ast::Vec::None { option, .. }) = value.vec else { panic!() };
    assert_eq!(option.r#type, awkward::ast::Some::Self_ { span: 1..5 });
}

#[test]
fn actions_mix_with_derived_types_and_run_once_in_a_repair() {
    use awkward::ast::Mixed;
    assert_eq!(awkward::parse_mixed(&mut Vec::new(), "z").unwrap(), Mixed::Number { number: 0, span: 0..1 });
    let log = &mut Vec::new();
    let (value, errors) = awkward::parse_mixed_repaired(log, "7.");
    assert_eq!((value, errors.len()), (Some(Mixed::Number { number: 7, span: 0..1 }), 1));
    let Some(Mixed::Pair { pair: (inner, 1), .. }) = awkward::parse_mixed_repaired(log, "pA").0 else { panic!() };
    assert_eq!((inner.name, &log[..]), ("A", &["7".to_owned(), "pair".into()][..]));
}
