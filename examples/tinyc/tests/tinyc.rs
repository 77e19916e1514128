//! Runs the built interpreter.

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc::channel;
use std::time::Duration;

const PROGRAM: &str = env!("CARGO_BIN_EXE_tinyc");
const PATIENCE: Duration = Duration::from_secs(60);

/// Runs `program` from standard input. From a file, which is read in another way, it must do just the same.
fn run(program: impl Into<Vec<u8>>) -> Assert {
    let (program, file) = (program.into(), tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, &program).unwrap();
    let from_file = Command::new(PROGRAM).arg(file.path()).timeout(PATIENCE).output().unwrap();
    let piped = Command::new(PROGRAM).write_stdin(program.clone()).timeout(PATIENCE).assert();
    let shown = String::from_utf8_lossy(&from_file.stderr).replace(file.path().to_str().unwrap(), "<stdin>");
    // The two have other stacks, and so part near the limit on depth. Only a stream refuses a byte for being no text.
    if str::from_utf8(&program).is_ok() && !String::from_utf8_lossy(&piped.get_output().stderr).contains("too deeply") {
        // They have other start symbols too, which can word a syntax error differently.
        let place = |text: &str| text.lines().nth(1).map(String::from);
        assert_eq!((&from_file.stdout, from_file.status), (&piped.get_output().stdout, piped.get_output().status));
        assert_eq!(place(&shown), place(&String::from_utf8_lossy(&piped.get_output().stderr)));
    }
    piped
}

fn tree(program: &str) -> Assert {
    Command::new(PROGRAM).arg("--tree").write_stdin(program).timeout(PATIENCE).assert()
}

fn assert_error(outcome: Assert, message: &str, place: &str) {
    let shown = String::from_utf8(outcome.code(1).get_output().stderr.clone()).unwrap();
    assert!(
        shown.contains(message) && shown.contains(&format!("<stdin>:{place}")) && shown.ends_with("^\n"),
        "{shown}"
    );
}

#[test]
fn statements_mean_what_they_do_in_c() {
    run("a=1; if(1) a=a+1; printf(a);").success().stdout("2\n");
    run("if (1) if (0) printf(1); else printf(2); if (0) if (1) printf(3); else printf(4);").success().stdout("2\n");
    run("n=3; while (n) { printf(n); n=n-1; }").success().stdout("3\n2\n1\n");
    run("s=0; for (i=1; i<=100; i=i+1) s=s+i; for (;0;); printf(s);").success().stdout("5050\n");
    run("").success().stdout("");
}

#[test]
fn operators_mean_what_they_do_in_c() {
    for (expr, value) in
        [("1+2*3", 7), ("(1+2)*3", 9), ("10-4-3", 3), ("-7/2", -3), ("-1- -2", 1), ("0==1<0", 1), ("(a=b=4)+a+b", 12)]
    {
        run(format!("printf({expr});")).success().stdout(format!("{value}\n"));
    }
    for (operator, truths) in [("==", 10), ("!=", 101), ("<", 100), ("<=", 110), (">", 1), (">=", 11)] {
        let program = format!("printf(100*(1{operator}2) + 10*(2{operator}2) + (3{operator}2));");
        run(program).success().stdout(format!("{truths}\n"));
    }
}

#[test]
fn trees_are_printed_as_lists() {
    tree("if (a) a=a+1;").success().stdout("(IF, a, (=, a, (+, a, 1)))\n");
    tree("1-2-3*-4;").success().stdout("(-, (-, 1, 2), (*, 3, (-, 4)))\n");
    tree("for (;a;) {b; printf(c);} while (a) if (b) c; else d;")
        .success()
        .stdout("(FOR, (), a, (), (BLOCK, b, (PRINTF, c)))\n(WHILE, a, (IF, b, c, d))\n");
}

#[test]
fn statements_before_an_error_have_run_once() {
    for rest in [")", "@", "!", "else", "a = ;", "{ printf(2);", "99999999999999999999;", "printf(1/0);"] {
        run(format!("printf(1); {rest}")).code(1).stdout("1\n");
    }
    run("if (1) printf(1); @").code(1).stdout("1\n");
    run("if (1) printf(1); else @").code(1).stdout("");
}

#[test]
fn errors_are_shown_at_their_place() {
    assert_error(run("a=0;\nprintf(1/a);"), "division by zero", "2:9\n");
    assert_error(run("a=1+b;"), "no value", "1:5\n");
    assert_error(run("a=9223372036854775807;\na+1;"), "too large", "2:2\n");
    assert_error(run("a=-9223372036854775807-1;\n-a;"), "too large", "2:1\n");
    assert_error(run("a=-9223372036854775807-1;\na/-1;"), "too large", "2:2\n");
    assert_error(run(format!("{}a=;", "a=1;\n".repeat(50_000))), "expected", "50001:3\n");
}

#[test]
fn statements_run_while_the_input_stays_open() {
    let mut child = std::process::Command::new(PROGRAM).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let (sender, lines) = channel();
    std::thread::spawn(move || output.lines().try_for_each(|line| sender.send(line.unwrap())));
    for (written, printed) in [
        ("printf(1);", "1"),
        ("printf(2); if (0) printf(0);\n", "2"),
        ("else printf(3); if (0) printf(0); el", "3"),
        ("se printf(4); if (1) printf(5);\n", "4"),
        ("a\n", "5"),
        ("= 6; { printf(a); }", "6"),
    ] {
        input.write_all(written.as_bytes()).unwrap();
        assert_eq!(lines.recv_timeout(PATIENCE).unwrap(), printed);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn long_programs_blocks_and_chains_finish() {
    let steps = "a=a+1;\n".repeat(200_000);
    run(format!("a=0; {steps} {{ {steps} }} printf(a);")).success().stdout("400000\n");
    let chain = format!("printf(0{});", "\n+1".repeat(200_000));
    run(chain.as_str()).success().stdout("200000\n");
    tree(&chain).success().stdout(format!("(PRINTF, {}0{})\n", "(+, ".repeat(200_000), ", 1)".repeat(200_000)));
}

#[test]
fn nesting_runs_up_to_the_limit_and_is_an_error_past_it() {
    for (opener, core, closer, end) in [
        ("(", "1", ")", ";"),
        ("-", "1", "", ";"),
        ("a=", "1", "", ";"),
        ("1+(", "1", ")", ";"),
        ("{", "", "}", ""),
        ("if(1)", ";", "", ""),
        ("if(0);else ", ";", "", ""),
    ] {
        let nested = |depth| format!("{}{core}{}{end}", opener.repeat(depth), closer.repeat(depth));
        run(nested(200)).success();
        tree(&nested(200)).success();
        assert!(matches!(run(nested(990)).get_output().status.code(), Some(0 | 1)));
        assert_error(run(nested(100_000)), "too deeply", "1:");
    }
}

#[test]
fn invalid_utf8_is_an_error_or_an_unreadable_name() {
    assert_error(run(b"printf(1); \xff").stdout("1\n"), "UTF-8", "1:12\n");
    #[cfg(unix)]
    {
        use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
        Command::new(PROGRAM).arg(OsStr::from_bytes(b"\xff")).assert().code(2);
    }
}

#[test]
fn a_missing_file_a_folder_and_a_second_file_are_refused() {
    for arguments in [&["missing.tc"][..], &["src"], &["primes.tc", "primes.tc"]] {
        Command::new(PROGRAM).args(arguments).assert().code(2).stdout("");
    }
}

#[test]
fn help_is_printed_and_an_unknown_option_is_wrong_usage() {
    assert!(Command::new(PROGRAM).arg("--help").assert().success().get_output().stdout.starts_with(b"usage: tinyc"));
    Command::new(PROGRAM).arg("--fast").assert().code(2).stdout("");
}

#[test]
fn closed_outputs_end_it_quietly() {
    for (input, status) in [("for (;;) printf(1);", 0), ("?", 1)] {
        let mut command = std::process::Command::new(PROGRAM);
        assert_eq!(test_support::status_with_closed_outputs(&mut command, input), Some(status));
    }
}

#[test]
fn the_readme_shows_what_is_printed() {
    test_support::readme::check(include_str!("../README.md"), "tinyc", PROGRAM);
}
