//! Help, completions, colour and pipes.

use crate::Folder;
use crate::report::CALC;
use std::process::Command;

const PROGRAM: &str = env!("CARGO_BIN_EXE_gen-cli");
const COMMANDS: [&str; 9] = ["build", "check", "run", "show", "sample", "report", "serve", "import", "completions"];

fn folder() -> Folder {
    let (yacc, lex) = (include_str!("yacc/calc.y"), include_str!("yacc/calc.l"));
    let files = [("calc.g", CALC), ("input.txt", "1+2"), ("calc.y", yacc), ("calc.l", lex), ("bad.g", "S : T;")];
    let folder = Folder::with(&files);
    std::fs::create_dir(folder.path("src")).unwrap();
    folder
}

#[test]
fn every_help_has_examples_that_work() {
    let folder = folder();
    for asked in COMMANDS.map(|command| format!("{command} --help")).into_iter().chain(["--help".into()]) {
        let help = folder.run(&asked).exits(0).stdout;
        let examples: Vec<&str> = help.lines().filter_map(|line| line.strip_prefix("  gen-cli ")).collect();
        assert!(!examples.is_empty(), "{asked}");
        for example in examples {
            // The workbench goes on until it is ended, and gets these two flags from the test.
            match example.trim_end_matches(" --port 0 --no-open").strip_prefix("serve") {
                Some(rest) => assert!(folder.serve(rest).address.starts_with("http://"), "{example}"),
                None => _ = folder.run(example).exits(0),
            }
        }
    }
}

#[test]
fn completions_know_every_command() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder().run(&format!("completions {shell}")).exits(0).stdout;
        assert!(COMMANDS.iter().chain(&["algorithm"]).all(|word| script.contains(word)), "{shell}");
    }
}

#[test]
#[ignore = "needs bash"]
fn bash_completes_commands_flags_and_values() {
    test_support::need_tool("bash");
    let folder = folder();
    folder.write("completions.bash", folder.run("completions bash").exits(0).stdout);
    let script = r#"source completions.bash; COMP_WORDS=(gen-cli "$@"); COMP_CWORD=$#
        [[ $(complete -p gen-cli) =~ -F\ ([^ ]+) ]]
        "${BASH_REMATCH[1]}" gen-cli "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"; printf %s "${COMPREPLY[*]}""#;
    for (typed, offered) in
        [("rep", "report"), ("report --inp", "--input"), ("show fol", "follow"), ("run --algorithm ie", "ielr")]
    {
        let mut bash = Command::new("bash");
        bash.current_dir(folder.path("")).args(["-c", script, "bash"]).args(typed.split(' '));
        assert_eq!(String::from_utf8(bash.output().unwrap().stdout).unwrap(), offered);
    }
}

#[test]
#[ignore = "needs script"]
fn colour_is_for_terminals_that_want_it() {
    let folder = folder();
    assert!(!folder.run("check bad.g").exits(1).stderr.contains('\x1b'));
    // `script` of util-linux gives a command a terminal.
    test_support::need_tool("script");
    for arguments in ["check bad.g", "check missing.g", "--help"] {
        for (no_colour, is_coloured) in [("", true), ("1", false)] {
            let mut script = Command::new("script");
            script.current_dir(folder.path("")).args(["-qc", &format!("'{PROGRAM}' {arguments}"), "/dev/null"]);
            script.env("TERM", "xterm").env("NO_COLOR", no_colour).env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
            let output = script.output().unwrap().stdout;
            assert!(!output.is_empty());
            assert_eq!(output.contains(&0x1b), is_coloured, "{arguments}");
        }
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let folder = folder();
    for (arguments, status) in [
        ("--help", 0),
        ("build calc.g", 0),
        ("check calc.g --format json", 0),
        ("check bad.g", 1),
        ("run calc.g input.txt --trace", 0),
        ("show dfa calc.g --format svg", 0),
        ("sample calc.g", 0),
        ("report calc.g", 0),
        ("import calc.y calc.l", 0),
        ("completions bash", 0),
        ("unknown", 2),
    ] {
        let mut command = Command::new(PROGRAM);
        command.current_dir(folder.path("")).args(arguments.split(' '));
        assert_eq!(test_support::status_with_closed_outputs(&mut command, ""), Some(status), "{arguments}");
    }
}
