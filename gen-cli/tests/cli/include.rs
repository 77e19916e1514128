//! Grammars in several files.

use crate::Folder;
use gen_core::{Builder, ErrorKind, Grammar};
use serde_json::json;
use std::fs;

/// A folder with `files`, whose names can have folders.
pub fn tree(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[]);
    for (name, text) in files {
        fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        folder.write(name, text);
    }
    folder
}

#[test]
fn a_file_is_as_if_written_in_its_place() {
    let before = "%left \"+\";\nFirst : [a-c];\n";
    let part = "%left \"*\";\nE -> u8 : E \"*\" E { 1 } | (Second | First | Third) { 2 };\nSecond : [b-e];\n";
    let after = "%left \"^\";\nE : E \"+\" E { 3 } | E \"^\" E { 4 };\nThird : [d-g];\n";
    let whole = Folder::with(&[("g.g", &format!("{before}{part}{after}"))]);
    let split = Folder::with(&[("g.g", &format!("{before}%include \"part.g\";\n{after}")), ("part.g", part)]);
    for command in ["run g.g", "show rules g.g", "show rules g.g --format svg", "show table g.g", "show dfa g.g"] {
        let [whole, split] = [&whole, &split].map(|folder| folder.pipe("b+d*g^a", command).exits(0).stdout);
        assert_eq!(whole, split, "{command}");
    }
}

#[test]
fn a_rule_ends_with_its_file() {
    let folder = Folder::with(&[("g.g", "%include \"part.g\"; | \"b\";"), ("part.g", "S : \"a\" \"a\"")]);
    folder.run("check g.g").exits(1).says("--> g.g:1:20");
    folder.write("g.g", "%include \"part.g\"; \"b\");");
    folder.write("part.g", "S : (\"a\"");
    folder.run("check g.g").exits(1).says("--> part.g:1:9");
    folder.write("g.g", "%include \"part.g\"; S : \"b\";");
    folder.write("part.g", "");
    folder.run("check g.g").exits(0);
}

#[test]
fn paths_start_at_the_including_file_and_a_file_counts_once() {
    let folder = tree(&[
        ("src/g.g", "%include \"lex/a.g\"; %include \"../src/./lex/b.g\"; %include \"b.g\"; S : A B C;"),
        ("src/lex/a.g", "%include \"b.g\"; A : [a];"),
        ("src/lex/b.g", "%depth 9; B : [b];"),
        ("src/b.g", "C : [c];"),
    ]);
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("lex/b.g", folder.path("src/link.g")).unwrap();
        folder.write("src/b.g", "%include \"link.g\"; C : [c];");
    }
    assert_eq!(folder.pipe("abc", "run src/g.g").exits(0).stderr, "");
    folder.pipe("%include \"src/g.g\";", "check -").exits(0);
}

#[cfg(unix)]
#[test]
fn two_dots_after_a_link_lead_where_the_system_says() {
    let folder = tree(&[("g.g", "%include \"link/../a.g\";"), ("far/a.g", "%include \"b.g\";"), ("far/b.g", "S : T;")]);
    fs::create_dir(folder.path("far/inner")).unwrap();
    std::os::unix::fs::symlink("far/inner", folder.path("link")).unwrap();
    folder.run("check g.g").exits(1).says("--> link/../b.g:1:5");
}

#[test]
fn every_command_names_the_file_of_a_mistake() {
    let folder = tree(&[
        ("a/g.g", "// é\n%include \"../b/part.g\";\nS : T;"),
        ("b/part.g", "\u{feff}// é\r\nT : \"é\" Nothing;"),
    ]);
    for command in ["check a/g.g", "build a/g.g", "run a/g.g", "show rules a/g.g", "report a/g.g", "sample a/g.g"] {
        folder.run(command).exits(1).says("--> b/part.g:2:9");
    }
    let builder = Builder::new(folder.path("a/g.g")).output(folder.path("out.rs"));
    for error in [Grammar::load(folder.path("a/g.g")).unwrap_err(), builder.generate().unwrap_err()] {
        assert!(error.to_string().contains("part.g:2:9"), "{error}");
    }
    for (text, place) in [("T : [a\\q];", "1:7"), ("\nT : \"a\" { 1 + ; };", "2:15"), ("\n\nT : \"a", "3:5")] {
        folder.write("b/part.g", text);
        folder.run("check a/g.g").exits(1).says(&format!("--> b/part.g:{place}"));
    }
}

#[test]
fn a_diagnostic_has_labels_in_two_files() {
    let folder = Folder::with(&[("g.g", "%include \"part.g\";\n %depth 5;\nS : \"a\";"), ("part.g", "\n\n%depth 4;")]);
    folder.run("check g.g").exits(1).says("--> g.g:2:2").says("::: part.g:3:1").says("first given here");
    let found = &folder.run("check g.g --format json").json()["diagnostics"][0];
    assert_eq!([&found["file"], &found["line"]], [&json!("g.g"), &json!(2)]);
    let label = json!({ "span": [2, 8], "line": 3, "column": 1, "file": "part.g", "message": "first given here" });
    assert_eq!(found["labels"], json!([label]));
}

#[test]
fn a_grammar_cut_off_anywhere_around_an_include_gives_a_verdict() {
    let own = "/// é\n%include \"part.g\"%include \"part.g\"; S -> u8 : T \"é\" { 1 };";
    let part = "\u{feff}%include \"last.g\"; T : [é] { /* é */ };";
    let folder = Folder::with(&[("last.g", "")]);
    let cuts = |text: &'static str| text.char_indices().map(move |(end, _)| &text[..end]);
    for (own, part) in cuts(own).map(|own| (own, part)).chain(cuts(part).map(|part| (own, part))) {
        folder.write("g.g", own);
        folder.write("part.g", part);
        assert!(Grammar::load(folder.path("g.g")).unwrap_err().to_string().contains("g.g:"), "{own}\n{part}");
    }
}

#[test]
fn a_report_shows_the_conflicts_and_actions_of_an_included_file() {
    let folder = Folder::with(&[("g.g", "%include \"part.g\";"), ("part.g", "\nE : E \"+\" E { added() } | [0-9];")]);
    let page = folder.run("report g.g").exits(0).stdout;
    assert!(page.contains("part.g:2:5") && page.contains("{ added() }</td>"));
}

#[test]
fn the_compiler_and_a_panic_point_into_an_included_file() {
    let folder = Folder::with(&[("g.g", "S -> u8 : n=N { n + 1 };\n%include \"part.g\";")]);
    folder.write("part.g", "\r\nN -> u8 : [0-9] {\r\n  \"no\" };");
    folder.pipe("1", "run g.g --actions").exits(1).says("mismatched types").says("--> part.g:3:3");
    folder.write("part.g", "\nN -> u8 : [0-9] { None::<u8>.unwrap() };");
    folder.pipe("1", "run g.g --actions").exits(1).says("--> part.g:2:30");
}

#[test]
fn generated_code_marks_each_action_and_follows_each_file() {
    let folder = tree(&[
        ("src/g.g", "%include \"lex/n.g\";\nS -> u8 : n=N m=M { n + m };"),
        ("src/lex/n.g", "%include \"../m.g\";\n\nN -> u8 : [0-9] { 1 };"),
        ("src/m.g", "M -> u8 : [a-z] { 2 };"),
    ]);
    folder.run("build src/g.g -o out.rs").exits(0);
    for mark in ["`g.g:2`", "`lex/n.g:3`", "`m.g:1`"] {
        assert!(folder.read("out.rs").contains(mark), "{mark}");
    }
    let elsewhere = folder.command("build -o out.rs --check").arg(folder.path("src/g.g")).status().unwrap();
    assert!(elsewhere.success(), "the code depends on the grammar's path");
    folder.write("src/m.g", "M -> u8 : [a-z] { 3 };");
    folder.run("build src/g.g -o out.rs --check").exits(1).says("out of date");
}

#[test]
fn no_output_replaces_an_included_file() {
    let folder = Folder::with(&[("g.g", "%include \"a.g\";"), ("a.g", "%include \"b.g\";"), ("b.g", "S : \"b\";")]);
    for command in ["build g.g -o ./b.g", "report g.g -o b.g"] {
        folder.run(command).exits(2).says("would overwrite");
    }
    let error = Builder::new(folder.path("g.g")).output(folder.path("b.g")).generate().unwrap_err();
    assert_eq!((error.kind(), folder.read("b.g").as_str()), (ErrorKind::Usage, "S : \"b\";"));
}

#[test]
fn a_build_script_names_every_file_to_cargo_even_if_it_fails() {
    // A build script talks on standard output, so this test starts itself as one.
    const GRAMMAR: &str = "GRAMMAR_TO_BUILD";
    if let Some(path) = std::env::var_os(GRAMMAR) {
        return assert!(gen_core::build(path).is_err());
    }
    let folder = tree(&[
        ("g.g", "%include \"in/a.g\"; %include \"absent.g\";"),
        ("in/a.g", "%include \"b.g\";"),
        ("in/b.g", ":"),
    ]);
    let mut script = std::process::Command::new(std::env::current_exe().unwrap());
    script.args(["a_build_script_names_every_file", "--nocapture"]).current_dir(&folder.0);
    let output = script.env(GRAMMAR, "g.g").env("OUT_DIR", folder.path("")).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap().replace('\\', "/");
    let named = Vec::from_iter(printed.lines().filter_map(|line| Some(line.split_once("cargo:rerun-if-changed=")?.1)));
    assert!(output.status.success());
    assert_eq!(named, ["g.g", "in/a.g", "in/b.g", "absent.g"]);
}

#[test]
fn a_cycle_shows_its_chain() {
    let folder = Folder::with(&[("g.g", "%include \"a.g\";"), ("a.g", "%include \"b.g\";")]);
    for (target, chain) in [("./g.g", "g.g → a.g → b.g → g.g"), ("a.g", "a.g → b.g → a.g"), ("b.g", "b.g → b.g")]
    {
        folder.write("b.g", format!("\n%include \"{target}\";"));
        folder.run("check g.g").exits(1).says("includes itself").says("--> b.g:2:10").says(&format!("is {chain}\n"));
    }
}

#[test]
fn what_cannot_be_included_is_one_clear_error() {
    let folder = tree(&[("inner/a.g", "")]);
    folder.write("legacy.g", b"// \xe9\nT : \"\xe9\";");
    fs::File::create(folder.path("huge.g")).unwrap().set_len(16_000_001).unwrap();
    let mut cases = vec![
        ("\"absent.g\"", "cannot read absent.g"),
        ("\"absent.g\"", "the path starts at the folder of g.g"),
        ("\"inner\"", "it is a folder"),
        ("\"legacy.g\"", "legacy.g:2:6: the byte 0xE9"),
        ("\"huge.g\"", "larger than 16 MB"),
        ("\"inner\\new.g\"", "control character"),
        ("\"\"", "cannot be empty"),
        ("\"inner/a.g\"i", "a path in quotes"),
        ("tokens", "a path in quotes"),
        ("", "a path in quotes"),
    ];
    cases.extend(cfg!(unix).then_some(("\"/dev/null\"", "it is a device")));
    for (path, reason) in cases {
        folder.write("g.g", format!("%include {path};\nS : T T;"));
        let outcome = folder.run("check g.g").exits(1).says(reason).says("--> g.g:1:10");
        assert_eq!(outcome.stderr.matches("error:").count(), 1, "{}", outcome.stderr);
    }
    folder.write("g.g", "%include \"legacy.g\";\nS : T T;");
    assert!(folder.run("show rules g.g --encoding windows-1252").exits(0).stdout.contains("\"é\""));
}

#[test]
fn includes_have_limits() {
    let folder = Folder::with(&[("33.g", "S : \"a\";")]);
    (0..33).for_each(|number| folder.write(&format!("{number}.g"), format!("%include \"{}.g\";", number + 1)));
    folder.run("check 1.g").exits(0);
    folder.run("check 0.g").exits(1).says("more than 32 deep");

    (0..=1000).for_each(|number| folder.write(&format!("{number}.g"), ""));
    let naming =
        |count| String::from_iter((0..count).map(|number| format!("%include \"{number}.g\";\n"))) + "S : \"a\";";
    folder.pipe(&naming(1000), "check -").exits(0);
    folder.pipe(&naming(1001), "check -").exits(1).says("more than 1000 files");
}

#[test]
fn the_macro_depends_on_every_file_and_names_that_of_a_mistake() {
    let folder = Folder::with(&[("g.g", "%include \"part.g\";"), ("part.g", "%include \"last.g\";")]);
    for call in [format!("file = {:?}", folder.path("g.g")), format!("%include {:?};", folder.path("g.g"))] {
        for (last, wanted) in [("\nS -> u8 : [a] { 1 };", "`last.g:2`"), ("\nS : Nothing;", "last.g:2:5")] {
            folder.write("last.g", last);
            let code = gen_core::unstable::expand::expand(call.parse().unwrap()).to_string();
            assert!(code.contains(wanted), "{wanted} is not in {code}");
            for name in ["g.g", "part.g", "last.g"] {
                assert!(code.contains(&format!("include_bytes ! ({:?})", folder.path(name))), "{name} in {call}");
            }
        }
    }
}

#[test]
fn a_path_is_neither_empty_nor_of_a_yacc_or_lex_file() {
    let check = |path: &str| {
        let main = format!("%include \"{path}\"; S : \"a\";");
        let files = [("g.g", &main[..]), ("x.y", "%%\ns: 'a';\n"), ("inner.g", "%include \"\";")];
        Folder::with(&files).run("check g.g").exits(1)
    };
    for path in ["x.y", "x.l"] {
        check(path).says("yacc and lex files cannot be included");
    }
    for path in ["", "inner.g"] {
        assert!(!check(path).says("the path of an `%include` cannot be empty").stderr.contains("write nothing"));
    }
}
