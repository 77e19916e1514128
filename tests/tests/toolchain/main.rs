//! The three ways in, from a crate outside the checkout that depends on it by git URL.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CALC: &str = include_str!("../../grammars/calc.g");

/// `gen` is a name up to edition 2021. The unused variable must draw no warning, which could not show its place.
const EDITION: &str =
    "%context rng: crate::Rng; S -> usize : [a] gen=[b] { let unused = 0; rng.gen() + gen.len() + span.start + 1 };";

const MAIN: &str = r#"
mod by_file { gen_macros::grammar!(file = "src/by_file.g"); }
mod inline { gen_macros::grammar! { INLINE } }
mod by_script { include!(concat!(env!("OUT_DIR"), "/by_script.rs")); }
mod by_command;
mod edition { gen_macros::grammar!(file = "src/edition.g"); }

struct Rng;
impl Rng { fn gen(&self) -> usize { 4 } }

fn main() {
    assert_eq!(edition::parse(&mut Rng, "ab").unwrap(), 6);
    for input in ["76*(4+8)*2", "1-(2+3)"] {
        print!("{} {} ", by_file::parse(input).unwrap(), inline::parse(input).unwrap());
        println!("{} {}", by_script::parse(input).unwrap(), by_command::parse(input).unwrap());
    }
}
"#;

/// What the command prints, as `Ok` if it succeeds.
fn run(command: &mut Command) -> Result<(String, String), String> {
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok((stdout, stderr)) } else { Err(stderr) }
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::create_dir_all(to.parent().unwrap()).unwrap();
        fs::copy(from, to).unwrap();
        return;
    }
    for name in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().file_name()).filter(|name| name != "target") {
        copy(&from.join(&name), &to.join(&name));
    }
}

/// Makes a repository with the working tree as its one commit, and gives that. The same tree gives the same commit, so
/// Cargo keeps one checkout of it.
fn repository(at: &Path) -> String {
    if at.exists() {
        fs::remove_dir_all(at).unwrap();
    }
    for part in ["Cargo.toml", "Cargo.lock", "gen-core", "gen-macros", "gen-cli", "examples", "tests"] {
        copy(&test_support::checkout().join(part), &at.join(part));
    }
    for arguments in ["init -q", "add -A", "-c user.name=test -c user.email= -c commit.gpgsign=false commit -qm tree"] {
        let dates = ["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "2000-01-01T00:00:00Z"));
        run(Command::new("git").current_dir(at).envs(dates).args(arguments.split(' '))).unwrap();
    }
    run(Command::new("git").current_dir(at).args(["rev-parse", "HEAD"])).unwrap().0
}

struct Client {
    folder: tempfile::TempDir,
    target: PathBuf,
}

impl Client {
    fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    fn cargo(&self, arguments: &[&str]) -> Result<(String, String), String> {
        let mut cargo = Command::new(env!("CARGO"));
        run(cargo
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_TERM_COLOR", "never")
            .args(arguments))
    }

    /// Runs the command that has been installed.
    fn gen_cli(&self, arguments: &[&str]) -> Result<(String, String), String> {
        let mut command = Command::new(self.folder.path().join("bin/gen-cli"));
        run(command.current_dir(&self.folder).env("CARGO_TARGET_DIR", &self.target).args(arguments))
    }

    fn output(&self) -> (String, String) {
        self.cargo(&["run"]).unwrap_or_else(|errors| panic!("{errors}"))
    }
}

#[test]
#[ignore = "needs git"]
fn a_crate_elsewhere_builds_and_rebuilds_the_calculator() {
    test_support::need_tool("git");
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let commit = repository(&scratch.join("repository"));
    let url = format!("file://{}", scratch.join("repository").display());
    let client = Client { folder: tempfile::tempdir().unwrap(), target: scratch.join("client") };
    fs::create_dir(client.folder.path().join("src")).unwrap();
    // The same versions of the libraries, which are already downloaded.
    copy(&test_support::checkout().join("Cargo.lock"), &client.folder.path().join("Cargo.lock"));
    client.write(
        "Cargo.toml",
        &format!(
            "[package]\nname = 'client'\nedition = '2021'\n\
             [dependencies]\ngen-macros = {{ git = '{url}' }}\n[build-dependencies]\ngen-core = {{ git = '{url}' }}"
        ),
    );
    client.write("build.rs", "fn main() -> Result<(), gen_core::Error> { gen_core::build(\"src/by_script.g\") }");
    client.write("src/main.rs", &MAIN.replace("INLINE", &CALC.replace('[', "r\"[").replace(']', "]\"")));
    client.write("src/by_file.g", CALC);
    client.write("src/by_script.g", CALC);
    client.write("src/edition.g", EDITION);
    // `cargo install` takes what it has built from an earlier commit for current.
    let is_built = fs::read_to_string(client.target.join("commit")).is_ok_and(|built| built == commit);
    for entry in fs::read_dir(client.target.join("debug/.fingerprint")).into_iter().flatten().map(Result::unwrap) {
        if !is_built && entry.file_name().to_string_lossy().starts_with("gen-") {
            fs::remove_dir_all(entry.path()).unwrap();
        }
    }
    client.cargo(&["install", "--debug", "--locked", "--root", ".", "--git", &url, "gen-cli"]).unwrap();
    fs::write(client.target.join("commit"), commit).unwrap();
    client.write("src/by_command.g", CALC);
    client.gen_cli(&["build", "src/by_command.g", "-o", "src/by_command.rs"]).unwrap();

    let (values, log) = client.output();
    assert_eq!(values, "1824 1824 1824 1824\n-4 -4 -4 -4\n");
    assert!(!log.contains("warning"), "{log}");
    assert!(!client.output().1.contains("Compiling"), "nothing was touched");

    let edited = CALC.replace("{ a - b }", "{ b - a }");
    client.write("src/by_file.g", &edited);
    assert!(client.output().0.ends_with("\n4 -4 -4 -4\n"));
    client.write("src/by_script.g", &edited);
    assert!(client.output().0.ends_with("\n4 -4 4 -4\n"));

    for (name, from, to, place) in [
        ("by_file.g", "| Number", "| Numbr", "--> src/by_file.g:14:5"),
        ("by_file.g", "{ -e }", "{ - }", "--> src/by_file.g:12:"),
        ("by_file.g", "{ -e }", "{ e.absent() }", "`line_12_of_by_file_g`"),
        ("by_script.g", "| Number", "| Numbr", "--> src/by_script.g:14:5"),
        ("by_script.g", "{ -e }", "{ - }", "--> src/by_script.g:12:"),
        ("by_script.g", "{ -e }", "{ e.absent() }", "{ e.absent() } // by_script.g:12"),
    ] {
        client.write(&format!("src/{name}"), &CALC.replace(from, to));
        let errors = client.cargo(&["build"]).unwrap_err();
        assert!(errors.contains(place), "{errors}");
        client.write(&format!("src/{name}"), CALC);
    }
    types_are_checked_with_the_crate(&client);
    the_workbench_is_served(&client);
}

/// Each grammar gets an action that names an item of the crate, first rightly and then wrongly.
fn types_are_checked_with_the_crate(client: &Client) {
    let column = CALC.lines().nth(11).unwrap().find("{ -e }").unwrap() + "{ crate::Rng.".len() + 1;
    for name in ["src/by_file.g", "src/by_script.g", "src/by_command.g"] {
        let is_checked_in = name == "src/by_command.g";
        for (method, is_right) in [("r#gen", true), ("absent", false)] {
            client.write(name, &CALC.replace("{ -e }", &format!("{{ crate::Rng.{method}(); -e }}")));
            if is_checked_in && !is_right {
                let errors = client.gen_cli(&["check", name, "--types"]).unwrap_err();
                assert!(errors.contains("by_command.rs does not have the Rust that is in the grammar now"), "{errors}");
            }
            if is_checked_in {
                client.gen_cli(&["build", name, "-o", "src/by_command.rs"]).unwrap();
            }
            match client.gen_cli(&["check", name, "--types"]) {
                Ok(_) => assert!(is_right, "{name}"),
                Err(errors) => {
                    assert!(!is_right && errors.contains(&format!("--> {name}:12:{column}")), "{errors}");
                    assert_eq!(errors.matches("error: ").count(), 1, "{errors}");
                }
            }
        }
        client.write(name, CALC);
    }
}

fn the_workbench_is_served(client: &Client) {
    let mut command = Command::new(client.folder.path().join("bin/gen-cli"));
    let server = browser::Server::start(command.current_dir(&client.folder).arg("serve"));
    assert!(server.get("").contains("<textarea"));
    let code = server.call("code", &serde_json::json!({ "name": "calc.g", "text": CALC })).unwrap();
    assert!(code.to_string().contains("pub fn parse"), "{code}");
}
