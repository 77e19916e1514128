//! Runs the built checker, and compares it with Lua's own compiler.

use assert_cmd::Command;
use fastrand::Rng;
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

const PROGRAM: &str = env!("CARGO_BIN_EXE_lua");
const LUAC: &str = "luac5.4";

/// What `luac` says where a program is wrong, but not in its grammar.
const BEYOND_GRAMMAR: [&str; 8] = [
    "no visible label",
    "jumps into the scope",
    "already defined",
    "break outside a loop",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
    "escape too large",
];

/// Whether `luac` finds the file grammatical; `None` if it stops at something else first.
fn verdict_of_luac(path: &Path) -> Option<bool> {
    let output = std::process::Command::new(LUAC).arg("-p").arg(path).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    (!BEYOND_GRAMMAR.iter().any(|cause| message.contains(cause))).then(|| output.status.success())
}

/// Asserts that the checker agrees with `luac` on each file. Gives how many both take, and how many both refuse.
fn compare(paths: &[PathBuf]) -> (usize, usize) {
    let output = Command::new(PROGRAM).args(paths).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(i32::from(!errors.is_empty())), "{errors}");
    let places = errors.lines().filter_map(|line| line.trim_start().strip_prefix("--> "));
    let refused: HashSet<&Path> = places.filter_map(|place| place.rsplitn(3, ':').last()).map(Path::new).collect();
    let verdicts = paths.iter().filter_map(|path| {
        let is_taken = verdict_of_luac(path)?;
        assert_eq!(!refused.contains(path.as_path()), is_taken, "{}", path.display());
        Some(is_taken)
    });
    let (taken, refused): (Vec<bool>, Vec<bool>) = verdicts.partition(|&is_taken| is_taken);
    (taken.len(), refused.len())
}

fn need_luac() {
    test_support::need_to_run(LUAC, "-v");
}

#[test]
#[ignore = "needs luac5.4 and real files"]
fn real_files_are_taken_as_by_luac() {
    need_luac();
    let paths = test_support::corpus("lua");
    let (taken, refused) = compare(&paths);
    assert!(taken > 1100 && taken + refused == paths.len(), "{taken} {refused}");
}

#[test]
#[ignore = "needs luac5.4 and real files"]
fn damaged_files_are_taken_or_refused_as_by_luac() {
    const INSERTED: [&str; 16] =
        ["(", ")", "[", "]]", "[=[", "--", "\"", "'", "\\", ".", "..", "=", " end ", "0x", ",", "\n"];
    need_luac();
    let paths = test_support::corpus("lua");
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::with_seed(0));
    let damaged = paths.iter().enumerate().map(|(number, path)| {
        let mut bytes = fs::read(path).unwrap();
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..6)).min(bytes.len());
        bytes.splice(start..end, INSERTED[rng.usize(..INSERTED.len())].bytes().filter(|_| number % 4 > 0));
        let copy = folder.path().join(format!("{number}-{}", path.file_name().unwrap().display()));
        fs::write(&copy, bytes).unwrap();
        copy
    });
    let (taken, refused) = compare(&Vec::from_iter(damaged));
    assert!(taken > 300 && refused > 300, "{taken} {refused}");
}

#[test]
#[ignore = "needs luac5.4"]
fn corners_are_taken_or_refused_as_by_luac() {
    const VALID: [&[u8]; 10] = [
        b"#!/usr/bin/lua\nreturn",
        b"\xef\xbb\xbf# any first line\nx = #t",
        b"a = f\n(g).x(a)",
        b"x = 0x.8p-1 + 3. + .5e+2 .. 1 .. '\\z  \xe9\\u{48}'",
        b"--[======[ ]] ]==] ]======] x = [[\n]] --[= not long\ny = - -1 ^ -2",
        b"local a <const>, b <close> = 1, nil",
        b"::top:: goto top",
        b"f{1; [2] = 3, x = 4,}'s'[[t]]:m()",
        b"if x then --[[ a comment ]] end",
        b"",
    ];
    const INVALID: [&str; 12] = [
        "x = 3x",
        "x = 1..2",
        "x = 0x",
        "--[[ never closed",
        "x = 'a\\qb'",
        "x = 'a\nb'",
        "(a) = 1",
        "f() = 1",
        "return 1 x = 2",
        "\n#!/usr/bin/lua",
        "--[[]]#!/usr/bin/lua",
        "x = [==[ ]=] ]===]",
    ];
    need_luac();
    let folder = tempfile::tempdir().unwrap();
    let paths = VALID.into_iter().chain(INVALID.map(str::as_bytes)).enumerate().map(|(number, source)| {
        let path = folder.path().join(format!("{number}.lua"));
        fs::write(&path, source).unwrap();
        path
    });
    assert_eq!(compare(&Vec::from_iter(paths)), (VALID.len(), INVALID.len()));
}

#[test]
fn wrong_usage_and_a_missing_file_are_errors() {
    Command::new(PROGRAM).assert().code(2);
    Command::new(PROGRAM).args(["--fast", "-"]).assert().code(2);
    let missing = Command::new(PROGRAM).arg("absent.lua").assert().code(1);
    assert!(missing.get_output().stderr.starts_with(b"error: cannot read absent.lua"));
}

#[test]
fn the_readme_shows_what_is_printed() {
    test_support::readme::check(include_str!("../README.md"), "lua", PROGRAM);
}
