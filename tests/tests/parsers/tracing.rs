//! JSON under every combination: one value, one order of actions, one error, and the interpreter's trace.

use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::Interpreter;
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax;
use gen_core::{Algorithm, Style};

const INPUT: &str = r#"{"a": [1, null, []], "b": 2e3}"#;

fn interpreted_trace((algorithm, style): (Algorithm, Style), input: &str) -> String {
    let mut diagnostics = Diagnostics::default();
    let (file, _) = syntax::parse_text(include_str!("../../grammars/json.g"), &mut diagnostics);
    let flags = Engine { algorithm: Some(algorithm), style: Some(style), ..Engine::default() };
    Interpreter::new(&Analysis::new(&file, flags, &mut diagnostics).unwrap()).trace(0, input).to_text()
}

under_every_engine!(json {
    #[test]
    fn gives_the_value_and_runs_the_actions_in_order() {
        let mut log = Vec::new();
        assert_eq!(parser::parse(&mut log, INPUT).unwrap(), INPUT.replace(' ', ""));
        let order = ["scan 1", "[", "1", "null", "[", "]", "]", "member \"a\"", "scan 2e3", "2e3", "member \"b\"", "}"];
        assert_eq!(log, order);
    }

    #[test]
    fn finds_errors_at_the_first_token_that_cannot_be_right() {
        for (input, span, expected) in [
            ("[1 2]", 3..4, r#""," "]""#),
            ("{\"a\":1,}", 7..8, "Text"),
            ("{\"a\":1]", 6..7, r#""," "}""#),
            ("[nul]", 1..4, r#""null" "true" "false" "[" "]" "{" Text Number"#),
            ("01", 1..2, "end of input"),
            ("{\"a", 1..3, r#""}" Text"#),
        ] {
            let error = parser::parse(&mut Vec::new(), input).unwrap_err();
            assert_eq!((error.span(), error.expected().join(" ")), (span, expected.into()), "{input}");
        }
    }

    #[test]
    fn traces_as_the_interpreter_does() {
        for (input, last_word) in [(INPUT, "accept\n"), ("[1 2]", "error\n"), ("[?", "error\n")] {
            let trace = parser::trace(&mut Vec::new(), input);
            assert_eq!(trace, interpreted_trace(ENGINE, input));
            assert!(trace.ends_with(last_word), "{trace}");
        }
    }
});
