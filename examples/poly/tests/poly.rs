//! Runs the built multiplier.

use assert_cmd::Command;
use assert_cmd::assert::Assert;

const PROGRAM: &str = env!("CARGO_BIN_EXE_poly");

fn poly(arguments: &[&str]) -> Assert {
    Command::new(PROGRAM).args(arguments).assert()
}

fn piped(input: impl Into<Vec<u8>>) -> Assert {
    Command::new(PROGRAM).write_stdin(input).assert()
}

fn assert_error(outcome: Assert, message: &str, place: &str) {
    let shown = String::from_utf8(outcome.code(1).stdout("").get_output().stderr.clone()).unwrap();
    assert!(shown.contains(message) && shown.contains(&format!("--> {place}\n")) && shown.contains("^\n"), "{shown}");
}

#[test]
fn arguments_and_lines_are_multiplied() {
    poly(&["3x^2+3x-5", "x^3 - 2x"]).success().stdout("3x^5+3x^4-11x^3-6x^2+10x\n");
    piped("x\n").code(2);
    piped("3x^2+3x-5\r\nx^3 - 2x").success().stdout("3x^5+3x^4-11x^3-6x^2+10x\n");
}

#[test]
fn terms_come_in_any_order_and_form() {
    for (first, second, product) in [
        ("-5 + x + 3x^2 + 2x", "1", "3x^2+3x-5"),
        ("x+1", "-1+x", "x^2-1"),
        ("-x", "+x^0", "-x"),
        ("x-x", "7", "0"),
        ("0x^3+1", "1", "1"),
        ("-4611686018427387904", "2", "-9223372036854775808"),
    ] {
        poly(&[first, second]).success().stdout(format!("{product}\n"));
    }
}

#[test]
fn syntax_errors_are_shown_at_their_place() {
    assert_error(poly(&["3x^x - 5", "1"]), "1 | 3x^x - 5\n  |    ^\n", "first:1:4");
    assert_error(poly(&["1", "2y"]), "expected", "second:1:2");
    assert_error(piped("x\n\n"), "found end of input", "second:1:1");
}

#[test]
fn overflow_is_an_error() {
    assert_error(poly(&["x+9223372036854775808", "1"]), "a coefficient overflows", "first:1:3");
    assert_error(poly(&["1", "x^18446744073709551616"]), "a power overflows", "second:1:3");
    assert_error(poly(&["x+9223372036854775807+1", "1"]), "a coefficient overflows", "first:1:23");
    assert_error(poly(&["x+4611686018427387904", "2"]), "a coefficient overflows", "first:1:3");
    assert_error(poly(&["x+1", "4611686018427387904x+4611686018427387904"]), "a coefficient overflows", "first:1:1");
    assert_error(poly(&["1+x^18446744073709551615", "x"]), "a power overflows", "first:1:3");
}

#[test]
fn huge_powers_and_long_sums_take_little_room() {
    poly(&["x^9000000000000000000+1", "x^9000000000000000000-1"]).success().stdout("x^18000000000000000000-1\n");
    piped(format!("{}\nx\n", "+x".repeat(1_100_000))).success().stdout("1100000x^2\n");
}

#[test]
fn invalid_utf8_is_a_syntax_error() {
    assert_error(piped(b"x+\xff\nx\n"), "expected", "first:1:3");
    #[cfg(unix)]
    {
        use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
        Command::new(PROGRAM).arg("x").arg(OsStr::from_bytes(b"\xff")).assert().code(1);
    }
}

#[test]
fn one_or_three_polynomials_are_wrong_usage() {
    poly(&["x"]).code(2);
    poly(&["x", "x", "x"]).code(2);
}

#[test]
fn help_is_printed_and_an_unknown_option_is_wrong_usage() {
    assert!(Command::new(PROGRAM).arg("--help").assert().success().get_output().stdout.starts_with(b"usage: poly"));
    Command::new(PROGRAM).arg("--fast").assert().code(2).stdout("");
}

#[test]
fn closed_outputs_end_it_quietly() {
    for (input, status) in [("x\nx\n", 0), ("?\n?", 1)] {
        let mut command = std::process::Command::new(PROGRAM);
        assert_eq!(test_support::status_with_closed_outputs(&mut command, input), Some(status));
    }
}

#[test]
fn the_readme_shows_what_is_printed() {
    test_support::readme::check(include_str!("../README.md"), "poly", PROGRAM);
}
