//! Runs the built calculator.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use std::f64::consts::{E, LN_2, PI};

const PROGRAM: &str = env!("CARGO_BIN_EXE_calc");

fn calc(arguments: &[&str]) -> Assert {
    Command::new(PROGRAM).args(arguments).assert()
}

fn session(input: impl Into<Vec<u8>>) -> Assert {
    Command::new(PROGRAM).write_stdin(input).assert()
}

fn error(outcome: Assert) -> String {
    String::from_utf8(outcome.code(1).get_output().stderr.clone()).unwrap()
}

fn assert_error(options: &[&str], formula: &str, carets: &str, message: &str) {
    let shown = error(calc(&[options, &[formula]].concat()));
    assert!(shown.contains(message) && shown.ends_with(&format!("1 | {formula}\n  | {carets}\n")), "{shown}");
}

#[test]
fn operators_have_their_precedence_and_group_to_the_left() {
    calc(&["76*(4+8)*2", "-1.5 / 3", "1+2*3", "10-4-3", "8/4/2"]).success().stdout("1824\n-0.5\n7\n3\n1\n");
    calc(&["--5", "2*-+3", "-0"]).success().stdout("5\n-6\n0\n");
}

#[test]
fn numbers_have_fractions_and_exponents() {
    calc(&["1.5e3", "25E-2", ".5+2.", "1e+300", "1e-9"]).success().stdout("1500\n0.25\n2.5\n1e300\n1e-9\n");
}

#[test]
fn functions_are_known_in_any_case() {
    for (formula, expected) in [
        ("ABS(-3)", 3.0),
        ("sqr(-3)", 9.0),
        ("Trunc(-2.7)", -2.0),
        ("round(2.5)", 3.0),
        ("4*ArcTan(1)", PI),
        ("sin(4*arctan(1)/6)", 0.5),
        ("cos(4*arctan(1)/3)", 0.5),
        ("ln(2)", LN_2),
        ("exp(1)", E),
        ("sQRt(6.25)", 2.5),
    ] {
        let printed = String::from_utf8(calc(&[formula]).success().get_output().stdout.clone()).unwrap();
        assert!((printed.trim().parse::<f64>().unwrap() - expected).abs() < 1e-12, "{formula} gives {printed}");
    }
}

#[test]
fn errors_are_shown_at_their_place() {
    assert_error(&[], "1+tan(2)", "  ^^^", "unknown function");
    assert_error(&[], "1+2/0", "   ^", "division by zero");
    assert_error(&[], "1+sqrt(-1)", "  ^^^^^^^^", "square root");
    assert_error(&[], "1+ln(0)", "  ^^^^^", "logarithm");
    assert_error(&[], "1+exp(999)", "  ^^^^^^^^", "too large");
    assert_error(&[], "1e308*10", "     ^", "too large");
    assert_error(&[], "1/1e999", "  ^^^^^", "too large");
}

#[test]
fn a_session_has_no_prompt_on_a_pipe_and_outlives_errors_until_quit() {
    session("1+1\r\n\n2*3").success().stdout("2\n6\n").stderr("");
    session("1/0\nfoo(1)\n1+\n7\nQuit\n8\n").code(1).stdout("7\n");
}

#[test]
fn integers_are_exact_and_checked() {
    calc(&["--integer", "9/4", "10*4*2*3/8", "-9/4", "sqrt(17)", "abs(-3)+sqr(2)+round(1)", "9007199254740992+1"])
        .success()
        .stdout("2\n30\n-2\n4\n8\n9007199254740993\n");
    assert_error(&["--integer"], "9223372036854775807+1", "                   ^", "too large");
    assert_error(&["--integer"], "(-9223372036854775807-1)/-1", "                        ^", "too large");
    assert_error(&["--integer"], "1/0", " ^", "division by zero");
    assert_error(&["--integer"], "1+1.5", "  ^^^", "no point");
    assert_error(&["--integer"], "sin(1)", "^^^^^^", "needs real numbers");
}

#[test]
fn long_chains_are_evaluated_and_deep_nesting_is_an_error() {
    session(format!("0{}", "+1*1".repeat(200_000))).success().stdout("200000\n");
    for opener in ["(", "-", "abs("] {
        assert!(error(session(opener.repeat(200_000))).contains("too deeply"));
    }
    let traced = Command::new(PROGRAM).arg("--trace").write_stdin("(".repeat(20_000)).assert();
    assert!(error(traced).contains("too deeply"));
}

#[test]
fn invalid_utf8_is_a_syntax_error() {
    assert!(error(session(b"1+\xff\n2\n").stdout("2\n")).contains("input:1:3"));
    #[cfg(unix)]
    {
        use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
        Command::new(PROGRAM).arg(OsStr::from_bytes(b"1+\xff")).assert().code(1);
    }
}

#[test]
fn help_is_printed_and_an_unknown_option_is_wrong_usage() {
    assert!(Command::new(PROGRAM).arg("--help").assert().success().get_output().stdout.starts_with(b"usage: calc"));
    Command::new(PROGRAM).arg("--fast").assert().code(2).stdout("");
}

#[test]
fn closed_outputs_end_it_quietly() {
    for (input, status) in [("1+1", 0), ("?", 1)] {
        let mut command = std::process::Command::new(PROGRAM);
        assert_eq!(test_support::status_with_closed_outputs(&mut command, input), Some(status));
    }
}

#[test]
fn the_readme_shows_what_is_printed() {
    test_support::readme::check(include_str!("../README.md"), "calc", PROGRAM);
}
