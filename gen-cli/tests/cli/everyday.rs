//! What real grammars say about the mistakes in `everyday_mistakes.txt`, beside the languages' own parsers.

use crate::Folder;
use gen_core::{Grammar, Parser};
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use test_support::{checkout, corpus, need_to_run, need_tool, real_grammar, shared};

/// The title and the text of each mistake in `language`.
fn mistakes(language: &str) -> impl Iterator<Item = (&str, &str)> {
    let cases = include_str!("everyday_mistakes.txt").split("=== ").filter_map(|case| case.split_once('\n'));
    cases.filter_map(move |(head, text)| Some((head.strip_prefix(language)?.strip_prefix(": ")?, text)))
}

fn parser(grammar: &str) -> Parser {
    let grammar = Grammar::new(grammar).unwrap();
    grammar.parser(grammar.algorithm()).unwrap()
}

/// Each error, followed by what `peer` says of the same text.
fn side_by_side(language: &str, parser: &Parser, peer: &dyn Fn(&str) -> String) -> String {
    let report = |(title, text): (&str, &str)| {
        let (error, theirs) = (parser.parse(text).unwrap_err(), peer(text));
        assert!(!theirs.is_empty(), "the language's own parser takes {text:?}");
        assert_eq!(parser.syntax_tree(text).1[0], error);
        format!("== {title}\n{}\n{theirs}\n\n", error.render("input", text))
    };
    mistakes(language).map(report).collect()
}

/// What `command` writes to standard error.
fn complaint(command: Command, input: &str) -> String {
    crate::Outcome::of(command, input).stderr.trim_end().into()
}

#[test]
#[ignore = "needs luac5.4 and ../shared"]
fn lua() {
    need_to_run("luac5.4", "-v");
    let path = shared("languages/lua.g");
    let luac = |text: &str| {
        let mut command = Command::new("luac5.4");
        command.args(["-p", "-"]);
        complaint(command, text)
    };
    insta::assert_snapshot!(side_by_side("lua", &parser(&fs::read_to_string(path).unwrap()), &luac));
}

#[test]
#[ignore = "needs python3.11 and ../shared"]
fn python() {
    const SCRIPT: &str = "import ast, sys\ntry: ast.parse(sys.stdin.read())\n\
                          except SyntaxError as error: sys.exit(f'CPython: {error.lineno}: {error.msg}')";
    need_tool("python3.11");
    let path = shared("languages/python_lr.g");
    let cpython = |text: &str| {
        let mut command = Command::new("python3.11");
        command.args(["-c", SCRIPT]);
        complaint(command, text)
    };
    insta::assert_snapshot!(side_by_side("python", &parser(&fs::read_to_string(path).unwrap()), &cpython));
}

/// Under `glr`, an error can come while several readings are still alive.
#[test]
fn python_with_conflicts() {
    let parser = parser(include_str!("../../../examples/python/src/python.g"));
    let in_doubt = ["x = [a, , b]\n", "(a, b c) = d\n", "with (a, b:\n    pass\n", "match (x) y:\n"];
    let texts = mistakes("python").map(|(_, text)| text).chain(in_doubt);
    let report = |text| format!("{text:?}\n    {}\n", parser.parse(text).unwrap_err().message());
    insta::assert_snapshot!(String::from_iter(texts.map(report)));
}

/// A program of PostgreSQL, which refuses to run as root.
fn postgres(program: &Path, folder: &Folder) -> Command {
    let mut command = Command::new(program);
    command.current_dir(folder.path("")).env("LC_ALL", "C");
    if fs::metadata(folder.path("")).unwrap().uid() == 0 {
        const NOBODY: u32 = 65534;
        command.uid(NOBODY).gid(NOBODY);
    }
    command
}

/// The folder of the server's programs. Debian keeps them out of the path.
fn postgres_programs() -> PathBuf {
    let installed = fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
    let folder = installed.map(|version| version.path().join("bin")).max().unwrap_or_default();
    need_tool(&folder.join("initdb").to_string_lossy());
    folder
}

#[test]
#[ignore = "needs PostgreSQL, real files and real grammars"]
fn sql() {
    let (yacc, files, programs) = (real_grammar("postgres.y"), corpus("sql"), postgres_programs());
    let folder = Folder::with(&[("postgres.y", &fs::read_to_string(yacc).unwrap())]);
    folder.run("import postgres.y -o imported.g").exits(0);
    let keywords = files.iter().find(|path| path.ends_with("kwlist.h")).unwrap();
    let mut make_sql = Command::new("python3.11");
    make_sql.arg(checkout().join("benches/languages/make-sql")).arg(folder.path("imported.g")).arg(keywords);
    let parser = parser(&crate::Outcome::of(make_sql, "").exits(0).stdout);

    // In this mode the server reads standard input, and listens on nothing.
    fs::set_permissions(folder.path(""), fs::Permissions::from_mode(0o777)).unwrap();
    let mut initdb = postgres(&programs.join("initdb"), &folder);
    initdb.args(["--no-sync", "--auth=trust", "data"]);
    crate::Outcome::of(initdb, "").exits(0);
    let server = |text: &str| {
        let mut command = postgres(&programs.join("postgres"), &folder);
        command.args(["--single", "-F", "-D", "data", "postgres"]);
        let log = complaint(command, text);
        let error = log.lines().find_map(|line| Some(line.split_once("ERROR:  ")?.1));
        error.map(|error| format!("PostgreSQL: {error}")).unwrap_or_default()
    };
    insta::assert_snapshot!(side_by_side("sql", &parser, &server));
}
