//! `gen-cli build`, and its care for files.

use crate::{Folder, run};

const SUM: &str =
    "Sum -> u32\n  : a=Sum \"+\" b=Digit { a + b }\n  | Digit;\nDigit -> u32 : [0-9] { text.parse()? };\n";

#[test]
fn the_output_depends_only_on_the_grammar_and_its_name() {
    let folder = Folder::with(&[("rules.g", SUM)]);
    folder.run(&format!("build {} -o parser.rs", folder.path("rules.g").display())).exits(0);
    assert_eq!(folder.read("parser.rs"), run(&SUM.replace('\n', "\r\n"), "build rules.g").exits(0).stdout);
}

#[test]
fn each_action_is_marked_with_its_place() {
    let code = run(SUM, "build rules.g").stdout;
    let after = |mark: &str| code.split_once(mark).unwrap().1.split("`rules.g:").next().unwrap();
    assert!(after("rules.g:2").contains("a + b"));
    assert!(after("rules.g:4").contains("text.parse()?"));
}

#[test]
fn a_failed_run_leaves_the_old_output() {
    let folder = Folder::with(&[("rules.g", "S : Missing;"), ("parser.rs", "old")]);
    folder.run("build rules.g -o parser.rs").exits(1).says("`Missing` is not defined");
    assert_eq!(folder.read("parser.rs"), "old");
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn unchanged_output_is_not_touched() {
    let folder = Folder::with(&[("rules.g", SUM)]);
    folder.run("build rules.g -o parser.rs").exits(0);
    std::fs::File::options()
        .write(true)
        .open(folder.path("parser.rs"))
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    folder.run("build rules.g -o parser.rs").exits(0);
    assert_eq!(folder.path("parser.rs").metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn output_replaces_the_file_instead_of_writing_into_it() {
    let folder = Folder::with(&[("rules.g", SUM), ("parser.rs", "old")]);
    std::fs::hard_link(folder.path("parser.rs"), folder.path("reader")).unwrap();
    folder.run("build rules.g -o parser.rs").exits(0);
    assert_eq!(folder.read("reader"), "old");
    assert!(folder.read("parser.rs").contains("pub fn parse"));
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::with(&[("rules.g", SUM)]);
    folder.run("build rules.g -o ./rules.g").exits(2).says("would overwrite the input");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("rules.g", folder.path("link.rs")).unwrap();
        folder.run("build rules.g -o link.rs").exits(2);
    }
    assert_eq!(folder.read("rules.g"), SUM);
}

#[test]
fn check_finds_stale_output() {
    let folder = Folder::with(&[("rules.g", SUM)]);
    folder.run("build rules.g -o parser.rs --check").exits(1).says("does not exist");
    folder.run("build rules.g -o parser.rs").exits(0);
    folder.run("build rules.g -o parser.rs --check").exits(0);
    folder.run("build rules.g -o parser.rs --check --style table").exits(1).says("out of date");
}

#[test]
fn wrong_usage_and_unusable_files_exit_with_2() {
    run(SUM, "build missing.g").exits(2).says("cannot read missing.g");
    run(SUM, "build rules.g -o nowhere/parser.rs").exits(2).says("cannot write nowhere/parser.rs");
    run(SUM, "build rules.g -o .").exits(2).says("cannot write");
    run(SUM, "build rules.g --algorithm earley").exits(2).says("ielr");
}

#[test]
fn a_dash_is_standard_input() {
    assert!(Folder::with(&[]).pipe(SUM, "build -").exits(0).stdout.contains("pub fn parse"));
}

#[test]
fn text_that_is_not_utf8_is_located() {
    let folder = Folder::with(&[]);
    folder.write("rules.g", b"S : \"a\";\nT : \"\xe9\";");
    folder.run("build rules.g").exits(1).says("rules.g:2:6");
}

#[test]
fn the_parser_that_is_checked_in_is_current() {
    let source = test_support::checkout().join("examples/tinyc/src");
    let [grammar, parser] = ["tinyc.g", "parser.rs"].map(|name| std::fs::read_to_string(source.join(name)).unwrap());
    Folder::with(&[("tinyc.g", &grammar), ("parser.rs", &parser)]).run("build tinyc.g -o parser.rs --check").exits(0);
}
