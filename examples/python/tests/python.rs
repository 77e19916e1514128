//! Runs the built checker, and compares it with Python's own parser.

use assert_cmd::Command;
use fastrand::Rng;
use python::parser::{self, RuleKind};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

const PROGRAM: &str = env!("CARGO_BIN_EXE_python");
const PYTHON: &str = "python3.11";

/// For each file, `taken`, or `refused` and the reason.
fn verdicts_of_python(paths: &[PathBuf]) -> Vec<String> {
    let output = Command::new(PYTHON).args(["-I", "-c", include_str!("verdicts.py")]).args(paths).assert().success();
    let verdicts = Vec::from_iter(String::from_utf8_lossy(&output.get_output().stdout).lines().map(String::from));
    assert_eq!(verdicts.len(), paths.len());
    verdicts
}

/// For each file, whether the checker takes it.
fn verdicts_of_checker(paths: &[PathBuf]) -> Vec<bool> {
    let output = Command::new(PROGRAM).args(paths).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(i32::from(!errors.is_empty())), "{errors}");
    assert!(!errors.contains("error: cannot read"), "{errors}");
    let places = errors.lines().filter_map(|line| line.trim_start().strip_prefix("--> "));
    let refused: HashSet<&Path> = places.filter_map(|place| place.rsplitn(3, ':').last()).map(Path::new).collect();
    paths.iter().map(|path| !refused.contains(path.as_path())).collect()
}

/// Asserts that the checker agrees with Python on each file. Gives how many both take, and how many both refuse.
fn compare(paths: &[PathBuf]) -> (usize, usize) {
    let (theirs, ours) = std::thread::scope(|scope| {
        let ours = scope.spawn(|| verdicts_of_checker(paths));
        (verdicts_of_python(paths), ours.join().unwrap())
    });
    let disputed = paths.iter().zip(theirs).zip(&ours).filter(|((_, theirs), ours)| (theirs == "taken") != **ours);
    let disputed: Vec<_> = disputed.map(|((path, theirs), _)| format!("{}: {theirs}", path.display())).collect();
    assert!(disputed.is_empty(), "the checker disagrees with these verdicts:\n{}", disputed.join("\n"));
    let taken = ours.iter().filter(|&&is_taken| is_taken).count();
    (taken, paths.len() - taken)
}

/// Asserts for each source whether the checker and `syntax_tree` take it, and whether Python does.
fn check_cases(cases: &[(&[&str], bool, bool)]) {
    test_support::need_tool(PYTHON);
    let folder = tempfile::tempdir().unwrap();
    let cases = cases.iter().flat_map(|&(sources, ours, theirs)| sources.iter().map(move |&text| (text, ours, theirs)));
    let paths = Vec::from_iter(cases.clone().enumerate().map(|(number, (source, ..))| {
        let path = folder.path().join(format!("{number}.py"));
        fs::write(&path, source).unwrap();
        path
    }));
    let verdicts = verdicts_of_checker(&paths).into_iter().zip(verdicts_of_python(&paths));
    let mut wrong = Vec::new();
    for ((source, by_us, by_python), (ours, theirs)) in cases.zip(verdicts) {
        let source = source.trim_start_matches('\u{feff}');
        let (tree, errors) = parser::syntax_tree(source);
        assert_eq!(tree.text(), source);
        if (ours, errors.is_empty(), theirs == "taken") != (by_us, by_us, by_python) {
            wrong.push(format!("{source:?}: checker {ours}, tree {}, Python {theirs}", errors.is_empty()));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn corpus_and_python() -> Vec<PathBuf> {
    test_support::need_tool(PYTHON);
    test_support::corpus("python")
}

#[test]
#[ignore = "needs python3.11 and real files"]
fn real_files_are_taken_as_by_python() {
    let paths = corpus_and_python();
    let (taken, refused) = compare(&paths);
    assert!(taken > 500 && refused == 0, "{taken} {refused}");
}

#[test]
#[ignore = "needs python3.11 and real files"]
fn the_tests_of_python_are_taken_or_refused_as_by_python() {
    test_support::need_tool(PYTHON);
    let mut paths = test_support::corpus("python-tests");
    let all = paths.len();
    paths.retain(|path| fs::read_to_string(path).is_ok());
    let (taken, refused) = compare(&paths);
    assert!(taken > 900 && refused > 0 && all - paths.len() < 10, "{taken} {refused} {all}");
}

/// Asserts that the counts of each file are those of Python.
fn compare_counts(paths: &[PathBuf]) {
    let printed = |program: &str, flags: &[&str]| {
        let output = Command::new(program).args(flags).args(paths).assert().success();
        String::from_utf8_lossy(&output.get_output().stdout).into_owned()
    };
    let (theirs, ours) = std::thread::scope(|scope| {
        let ours = scope.spawn(|| printed(PROGRAM, &["--counts"]));
        (printed(PYTHON, &["-I", "-c", include_str!("counts.py")]), ours.join().unwrap())
    });
    assert_eq!([ours.lines().count(), theirs.lines().count()], [paths.len(); 2]);
    ours.lines().zip(theirs.lines()).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
}

#[test]
#[ignore = "needs python3.11 and real files"]
fn real_files_have_the_nodes_that_python_finds() {
    let paths = corpus_and_python();
    assert!(paths.len() > 500);
    compare_counts(&paths);
}

#[test]
#[ignore = "needs python3.11"]
fn calls_in_f_strings_count() {
    const SOURCE: &str = r#"f"{{a()}} {b()!r:>{c()}} {d(e=1) = } {f() != g['}']()} \N{DASH}" 'h{i()}' rf'\N{j()}'"#;
    test_support::need_tool(PYTHON);
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("strings.py"), SOURCE.replace("DASH", "EM DASH")).unwrap();
    compare_counts(&[folder.path().join("strings.py")]);
}

#[test]
#[ignore = "needs real files"]
fn a_valid_file_has_the_same_value_when_it_is_read_for_repairs() {
    let paths = test_support::corpus("python");
    for path in paths.iter().step_by(25) {
        let source = fs::read_to_string(path).unwrap();
        let [plain, repaired] =
            [parser::parse(&source).ok(), parser::parse_repaired(&source).0].map(|file| format!("{:?}", file.unwrap()));
        assert!(plain == repaired, "{}", path.display());
    }
}

#[test]
#[ignore = "needs real files"]
fn a_tree_gives_back_each_real_file() {
    let paths = test_support::corpus("python");
    assert!(paths.len() > 500);
    for path in paths {
        let source = fs::read_to_string(&path).unwrap();
        let (tree, errors) = parser::syntax_tree(&source);
        assert!(errors.is_empty() && tree.text() == source, "{}: {errors:?}", path.display());
    }
}

#[test]
#[ignore = "needs python3.11 and real files"]
fn damaged_files_are_taken_or_refused_as_by_python() {
    const INSERTED: [&str; 20] = [
        "(", ")", "[", "}", ":", "#", "\"", "'''", "\\", "\\\n", ".", "*", "=", " if ", " as ", "0x", ",", "\n", " ",
        "\t",
    ];
    let paths = corpus_and_python();
    let (mut folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::with_seed(0));
    // If the test fails, the files that it names must still be there.
    folder.disable_cleanup(true);
    // A long file is cut off before a definition, which makes it quicker to judge.
    let damaged = paths.iter().cycle().take(3000).enumerate().map(|(number, path)| {
        let mut text = fs::read_to_string(path).unwrap();
        let later_definitions = text.match_indices("\ndef ").chain(text.match_indices("\nclass "));
        let end = later_definitions.map(|(end, _)| end).filter(|&end| end > 6000 && text[..end].ends_with('\n')).min();
        text.truncate(end.unwrap_or(text.len()));
        let boundary = |place: usize| (place..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
        let start = boundary(rng.usize(..=text.len()));
        let end = boundary(start + rng.usize(..6));
        text.replace_range(start..end, if number % 4 > 0 { INSERTED[rng.usize(..INSERTED.len())] } else { "" });
        let copy = folder.path().join(format!("{number}-{}", path.file_name().unwrap().display()));
        fs::write(&copy, text).unwrap();
        copy
    });
    let (taken, refused) = compare(&Vec::from_iter(damaged));
    assert!(taken > 800 && refused > 800, "{taken} {refused}");
    folder.disable_cleanup(false);
}

#[test]
#[ignore = "needs python3.11"]
fn corners_are_taken_or_refused_as_by_python() {
    const VALID: &[&str] = &[
        "",
        "\u{feff}x = 1",
        "if x:\r\n  y = 'a\\\r\nb' \\\r\n+ c\r\n",
        "if x:\r  y\r  z\rw",
        "x = (\n1,\n        2)\n  # remark\n\t\ny",
        "größe = 0x_f + 0o7 + 0b1 + 00 + 1_0.e-1_0 + .5j + 09.5 + 1if x else 2",
        "rb'\\'' Br\"\" ; '''a''b''' f'{x!r:>{y}}' u\"\"",
        "match = case = _ = match.case(_)\nmatch(x)\nmatch[x]: int\nmatch -x\nmatch * x\nmatch, case = 1, 2",
        "match (x):\n case 1: pass\nmatch [x], *y:  # ]\n case _: pass\nmatch -match \\\n:\n case case: match",
        "match {'#': ''')\n'''}[\n1:]:\n case {'a': [b, *_], **c} | D.e(f, g=-1+2j) as h if i: pass",
        "match(lambda:\n1); match[1:\n2]",
        "with (a, b): pass\nwith (a as b, c,): pass\nwith (a, b) as c, (d): pass\nwith (a).b: pass",
        "with (): pass\nwith (*a, b): pass\nwith (a := 1): pass\nwith (yield): pass\nwith (a for a in b): pass",
        "async def f():\n async with (a as (b, *c), lambda d, *e: 0): await g",
        "def f(a, b=1, /, c=2, *d: *e, f, g=3, **h,) -> i: pass",
        "f(a, *b, c=1, *d, **e, g=2); f(a for a in b); x[*a, b:=1, ::]",
        "[a, *b], (c.d, e[0]) = *f, g = h = yield",
        "del (a), [b, (c.d,)], (), (*e,)[0],",
        "try: pass\nexcept* A as b: pass\nelse: pass\nfinally: pass",
        "from ... import (a as b,)\nfrom .a.b import *",
        "@a[0] if b else c\nclass D(e, f=g): pass",
    ];
    const INVALID: &[&str] = &[
        " x",
        "if x:\ny",
        "if x:\n    y\n  z",
        "x = 1 \\\n",
        "x = 1 \\ \n+ 2",
        "x = (1",
        "x = '''a'",
        "x = 'a\nb'",
        "x = 'a' b'c'",
        "x = '\0'",
        "# \0",
        "x = 09",
        "x = 1__0",
        "x = 0or 1",
        "with 1as x: pass",
        "f() = 1",
        "a, b += 1",
        "a, b: int",
        "x := 1",
        "del *a",
        "del [a, (*b,)]",
        "f(a=1, b)",
        "f(**a, *b)",
        "f(a for a in b, c)",
        "def f(a=1, b): pass",
        "def f(*): pass",
        "other(x):\n case 1: pass",
        "match.x:\n case 1: pass",
        "match x: pass",
        "match x:\n case 1 + 2: pass",
        "with (*a, b as c): pass",
        "with (a := 1, b as c): pass",
        "with (a as b) as c: pass",
        "try: pass\nexcept A: pass\nexcept* B: pass",
        "from a import b,",
        "print 'a'",
    ];
    check_cases(&[(VALID, true, true), (INVALID, false, false)]);
}

#[test]
#[ignore = "needs python3.11"]
fn indentation_follows_the_rules_of_python() {
    const VALID: &[&str] = &[
        // Lines must be in the same order whether a tab is 1 column wide or reaches the next multiple of 8.
        "if a:\n\tif b:\n\t\tc\n\td\n",
        "if a:\n if b:\n\t c\n",
        "if a:\n        \tb\n\t        c\n",
        // A form feed puts the column back to 0.
        "\x0ca\n",
        "a\n  \x0cb\n",
        "if a:\n  b\n\x0c  c\n    \x0c  d\n\x0ce\n",
        // The first backslash that is indented fixes the line's indentation.
        "if a:\n  b\n  \\\n      c\n",
        "if a:\n  \\\nb\n  c\n",
        "if a:\n  b\n\\\n  c\n",
        "if a:\n  b\n\\\n  \\\n     c\n",
        "if a:\n  b\n\\\nc\n",
        "a\n  \\\n\nb\n",
        // A backslash at the end of a comment joins nothing.
        "a # \\\nb\n",
        "if a: # \\\n  b\n  # \\\nc\n",
    ];
    const INVALID: &[&str] = &[
        "if a:\n\tb\n        c\n",
        "if a:\n\tb\n c\n",
        "if a:\n  \t b\n \t  c\n",
        "if a:\n    if b:\n\tc\n",
        "if a:\n\tif b:\n  c\n",
        "if a:\n\tif b:\n \tc\n",
        "if a:\n  \x0cb\n",
        "if a:\n\x0cb\n",
        "a\n\x0c b\n",
        "a\n  \\\nb\n",
        "a\n\\\n  b\n",
        "if a:\n\\\nb\n",
        "if a:\n  b\n \\\n c\n",
        "a = 1 + # \\\n2\n",
        "a # \\\n  + b\n",
    ];
    check_cases(&[(VALID, true, true), (INVALID, false, false)]);
}

#[test]
#[ignore = "needs python3.11"]
fn the_insides_of_literals_are_not_checked() {
    const VALID: &[&str] = &["f'{'", "f'{a b}'", "'\\N{no such name}'", "b'\\x'", "b'é' b'''\n'''"];
    // A mistake in a literal does not hide one after it.
    check_cases(&[(VALID, true, true), (&["f'{'\nx = = 1"], false, false)]);
}

#[test]
#[ignore = "needs python3.11"]
fn an_underscore_is_a_name_in_patterns_where_no_wildcard_fits() {
    let sources = ["a as _", "{**_}", "_.a", "_()"].map(|pattern| format!("match x:\n case {pattern}: pass"));
    check_cases(&[(&sources.each_ref().map(String::as_str), true, false)]);
}

#[test]
fn brackets_after_with_hold_its_items_if_they_can() {
    for (items, count) in [("(a, b * c)", 2), ("(a as b, c, d,)", 3), ("(a, b) as c", 1), ("(a, *b)", 1), ("(a), b", 2)]
    {
        let source = format!("with {items}: pass");
        let (tree, errors) = parser::syntax_tree(&source);
        let found = tree.root().descendants().filter(|node| node.rule() == Some(RuleKind::WithItem)).count();
        assert_eq!((found, errors.len()), (count, 0), "{source}");
    }
}

#[test]
fn match_is_a_keyword_only_where_a_statement_needs_it() {
    let cases = "\n case _: pass";
    for (line, is_keyword) in [("match(x)", false), ("match []:", true), ("match(x):", true), ("match[x]: int", false)]
    {
        let source = format!("{line}{}", if is_keyword { cases } else { "" });
        let has_statement = matches!(parser::parse(&source).unwrap().body[0], parser::ast::Stmt::Match { .. });
        assert_eq!((has_statement, parser::syntax_tree(&source).1.len()), (is_keyword, 0), "{source}");
        let first = parser::tokens(&source).next().unwrap().unwrap();
        assert_eq!(first.kind == parser::TokenKind::Name, !is_keyword, "{source}");
    }
}

#[test]
fn wrong_usage_and_an_unreadable_file_are_errors() {
    Command::new(PROGRAM).assert().code(2);
    Command::new(PROGRAM).args(["--fast", "-"]).assert().code(2);
    let missing = Command::new(PROGRAM).arg("absent.py").assert().code(1);
    assert!(missing.get_output().stderr.starts_with(b"error: cannot read absent.py"));
    let latin = Command::new(PROGRAM).arg("-").write_stdin(*b"'\xe9'").assert().code(1);
    assert!(latin.get_output().stderr.starts_with(b"error: cannot read -"));
}

#[test]
fn the_readme_shows_what_is_printed() {
    test_support::readme::check(include_str!("../README.md"), "python", PROGRAM);
}
