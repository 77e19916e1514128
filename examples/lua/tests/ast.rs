//! The AST and the tool on it, against Lua's own compiler.

use assert_cmd::Command;
use fastrand::Rng;
use lua::parser;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

const LUAC: &str = "luac5.4";

/// The names that the code of one function stores into `_ENV`.
fn stored_names(function: &str) -> Vec<&str> {
    // Where a name is no short constant, the table and the name are loaded into registers first.
    let (mut names, mut registers) = (Vec::new(), HashMap::new());
    for line in function.lines() {
        let columns = Vec::from_iter(line.split('\t').map(str::trim));
        let [_, _, place, operation, operands, rest @ ..] = &columns[..] else { continue };
        let (operands, remark) = (Vec::from_iter(operands.split(' ')), rest.first().map_or("", |remark| &remark[2..]));
        let name = match *operation {
            _ if !place.starts_with('[') => None,
            "SETTABUP" => remark.strip_prefix("_ENV "),
            "SETTABLE" if registers.get(operands[0]) == Some(&"_ENV") => registers.get(operands[1]).copied(),
            _ if operation.starts_with("SET") => None,
            "GETUPVAL" | "LOADK" => registers.insert(operands[0], remark).and(None),
            _ => registers.remove(operands[0]).and(None),
        };
        names.extend(name.and_then(|name| name.split('"').nth(1)));
    }
    names
}

/// The globals that the code of `luac -l` stores, sorted. `None` if it refuses the file.
fn globals_of_luac(path: &Path) -> Option<Vec<String>> {
    let output = std::process::Command::new(LUAC).args(["-l", "-l", "-p"]).arg(path).output().unwrap();
    let listing = String::from_utf8_lossy(&output.stdout);
    // The addresses of the functions that are made where `_ENV` is that of the whole file.
    let (mut names, mut in_global_scope) = (Vec::new(), Vec::new());
    for (number, function) in listing.split("\nfunction <").enumerate().filter(|_| output.status.success()) {
        let (address, upvalues) = function.rsplit_once("\nupvalues (").unwrap().1.split_once(":\n").unwrap();
        let is_inherited = upvalues.contains("\t_ENV\t0\t") && in_global_scope.contains(&address.rsplit(' ').next());
        if number == 0 || is_inherited {
            names.extend(stored_names(function).into_iter().map(String::from));
            let closures = function.lines().filter(|line| line.contains("\tCLOSURE "));
            in_global_scope.extend(closures.map(|line| line.rsplit(' ').next()));
        }
    }
    names.sort();
    output.status.success().then_some(names)
}

/// Asserts that `--globals` agrees with `luac` on each file that this takes. Gives the numbers of files and of globals.
fn compare(paths: &[PathBuf]) -> (usize, usize) {
    let output = Command::new(env!("CARGO_BIN_EXE_lua")).arg("--globals").args(paths).output().unwrap();
    let (printed, mut ours) = (String::from_utf8(output.stdout).unwrap(), HashMap::<&Path, Vec<&str>>::new());
    for line in printed.lines() {
        let [name, _, path] = Vec::from_iter(line.rsplitn(3, ':'))[..] else { panic!("{line}") };
        ours.entry(Path::new(path)).or_default().push(name.trim());
    }
    let counts = Vec::from_iter(paths.iter().filter_map(|path| {
        let (theirs, mut ours) = (globals_of_luac(path)?, ours.remove(path.as_path()).unwrap_or_default());
        ours.sort();
        assert_eq!(ours, theirs, "{}", path.display());
        Some(ours.len())
    }));
    (counts.len(), counts.iter().sum())
}

#[test]
#[ignore = "needs luac5.4 and real files"]
fn real_files_assign_the_globals_that_luac_stores() {
    test_support::need_to_run(LUAC, "-v");
    let paths = test_support::corpus("lua");
    let (files, globals) = compare(&paths);
    assert!(files > 1100 && globals > 5000, "{files} {globals}");
}

#[test]
#[ignore = "needs luac5.4"]
fn scopes_end_where_luac_ends_them() {
    const SOURCE: &str = "
        local a = function() a = 1 end
        a = 2
        local function b(c, ...) b, c, d = ... end
        function e() end
        function a.f() self = 1 end
        function a:g() self = 2 end
        for h = (function() h = 1 end)(), 2 do h = 2 end
        for i, j in function() j = 1 end do i, j = 1, 2 end
        repeat local k until function() k = 1 end
        do local l end l = 1
        _ENV.a, _ENV['p'], _ENV[a], _ENV.q.r = 1, 2, 3, 4
        do local _ENV = {} function m() n = function() o = 1 end end end
        a_name_of_more_than_forty_characters_is_loaded_first = 1";
    test_support::need_to_run(LUAC, "-v");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("scopes.lua"), SOURCE).unwrap();
    assert_eq!(compare(&[folder.path().join("scopes.lua")]), (1, 10));
}

/// The share of every `step`th real file that has a value after one token is deleted, inserted or replaced.
fn assert_repaired(step: usize) {
    const TOKENS: [&str; 12] = ["(", ")", "{", "}", "]", ",", "=", ".", "end", "then", "x", "\""];
    let paths = test_support::corpus("lua");
    let (rng, mut invalid, mut valued) = (&mut Rng::with_seed(0), 0, 0);
    for source in paths.iter().step_by(step).filter_map(|path| fs::read_to_string(path).ok()) {
        let spans = Vec::from_iter(parser::tokens(&source).flatten().map(|token| token.span));
        let Some(span) = rng.choice(spans) else { continue };
        let other = TOKENS[rng.usize(..TOKENS.len())];
        let (end, inserted) = [(span.end, ""), (span.start, other), (span.end, other)][rng.usize(..3)];
        let damaged = format!("{} {inserted} {}", &source[..span.start], &source[end..]);
        let (chunk, errors) = parser::parse_repaired(&damaged);
        invalid += usize::from(!errors.is_empty());
        valued += usize::from(!errors.is_empty() && chunk.is_some());
    }
    println!("{valued} of {invalid} files with a mistake have a value");
    assert!(invalid * step > 900 && valued * 100 >= invalid * 95);
}

#[test]
#[ignore = "needs real files"]
fn some_files_with_one_mistake_have_a_value() {
    assert_repaired(10);
}

#[test]
#[ignore = "needs real files"]
fn most_files_with_one_mistake_have_a_value() {
    assert_repaired(1);
}

#[test]
#[ignore = "needs ../shared"]
fn the_ast_adds_little_to_the_grammar() {
    let plain = test_support::shared("languages/lua.g");
    let (ours, plain) = (include_str!("../src/lua.g").len(), fs::read_to_string(plain).unwrap().len());
    assert!(ours * 10 <= plain * 13, "{ours} bytes against {plain}");
}
