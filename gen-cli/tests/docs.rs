//! Checks the manual's grammars, console sessions and links. `docs/architecture.md` lists the tags of blocks.

use std::fs;
use std::path::{Path, PathBuf};
use test_support::checkout;

struct Page {
    /// The path from the root of the checkout.
    name: String,
    /// The lines outside fenced blocks.
    prose: Vec<String>,
    blocks: Vec<Block>,
}

struct Block {
    /// The page and the line, for messages.
    place: String,
    language: String,
    tags: Vec<String>,
    text: String,
}

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

fn pages() -> Vec<Page> {
    let names_in = |folder: &'static str| {
        let entries = fs::read_dir(checkout().join(folder)).unwrap();
        entries.map(move |entry| format!("{folder}/{}", entry.unwrap().file_name().display()))
    };
    let mut names = vec![String::from("README.md")];
    names.extend(names_in("docs").filter(|name| name.ends_with(".md")));
    names.extend(names_in("examples").map(|name| name + "/README.md").filter(|name| checkout().join(name).exists()));
    names.sort();
    names.into_iter().map(Page::read).collect()
}

impl Page {
    fn read(name: String) -> Self {
        let text = fs::read_to_string(checkout().join(&name)).unwrap();
        let (mut prose, mut blocks) = (Vec::new(), Vec::new());
        let mut lines = text.lines().zip(1..);
        while let Some((line, number)) = lines.next() {
            let Some(info) = line.strip_prefix("```") else {
                prose.push(line.to_owned());
                continue;
            };
            let mut tags = info.split(',').map(String::from);
            let body = lines.by_ref().map(|(line, _)| line).take_while(|&line| line != "```");
            blocks.push(Block {
                place: format!("{name}:{number}"),
                language: tags.next().unwrap(),
                tags: tags.collect(),
                text: body.flat_map(|line| [line, "\n"]).collect(),
            });
        }
        Self { name, prose, blocks }
    }

    fn path(&self) -> PathBuf {
        checkout().join(&self.name)
    }

    /// The targets of the page's links, other than web addresses.
    fn links(&self) -> impl Iterator<Item = &str> {
        let outside_code = self.prose.iter().flat_map(|line| line.split('`').step_by(2));
        let targets = outside_code.flat_map(|text| text.split("](").skip(1)).filter_map(|rest| rest.split_once(')'));
        targets.map(|(target, _)| target).filter(|target| !target.contains("://"))
    }

    fn has_anchor(&self, anchor: &str) -> bool {
        self.prose.iter().filter(|line| line.starts_with('#')).any(|heading| {
            let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').eq(anchor.chars())
        })
    }
}

fn gen_cli(folder: &Path, arguments: &str, input: &str) -> Outcome {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_gen-cli"));
    command.current_dir(folder).env_remove("CLICOLOR_FORCE").args(arguments.split_whitespace()).write_stdin(input);
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap_or_else(|| panic!("killed: {stderr}")), stdout, stderr }
}

fn check_grammar(block: &Block, folder: &Path) -> Result<(), String> {
    if gen_cli(folder, "fmt - --check", &block.text).stderr.contains("not formatted") {
        return Err(format!("`fmt` gives:\n{}", gen_cli(folder, "fmt -", &block.text).stdout));
    }
    let is_faulty = block.tags.iter().any(|tag| tag == "faulty");
    let Outcome { status, stderr, .. } = gen_cli(folder, "check -", &block.text);
    match (is_faulty, status, stderr.is_empty()) {
        (false, 0, true) | (true, 0 | 1, false) => Ok(()),
        (true, 0, true) => Err("this grammar is tagged `faulty`, but draws no diagnostic".into()),
        _ => Err(format!("`check` exits with {status}:\n{stderr}")),
    }
}

/// Runs `gen-cli …` or `echo '…' | gen-cli …`.
fn run_command(command: &str, folder: &Path) -> Result<Outcome, String> {
    let (input, call) = match command.strip_prefix("echo '").and_then(|rest| rest.split_once("' | ")) {
        Some((text, call)) => (format!("{text}\n"), call),
        None => (String::new(), command),
    };
    let arguments = call.strip_prefix("gen-cli ").ok_or_else(|| format!("cannot run `{command}`"))?;
    Ok(gen_cli(folder, arguments, &input))
}

fn check_session(block: &Block, folder: &Path) -> Result<(), String> {
    const SHOW_STATUS: &str = "echo $?";
    // A row of a table can begin with `$`, the end marker.
    let is_command = |rest: &&str| !rest.starts_with(' ');
    let commands: Vec<&str> =
        block.text.lines().filter_map(|line| line.strip_prefix("$ ")).filter(is_command).collect();
    if !commands.iter().any(|command| command.starts_with("gen-cli ") || command.contains("| gen-cli ")) {
        return Ok(());
    }
    let (mut session, mut status) = (String::new(), 0);
    for (index, &command) in commands.iter().enumerate() {
        session += &format!("$ {command}\n");
        if command == SHOW_STATUS {
            session += &format!("{status}\n");
            continue;
        }
        let outcome = run_command(command, folder)?;
        status = outcome.status;
        if status != 0 && commands.get(index + 1) != Some(&SHOW_STATUS) {
            return Err(format!(
                "`{command}` exits with {status}, and no `{SHOW_STATUS}` follows:\n{}",
                outcome.stderr
            ));
        }
        session.extend([outcome.stderr, outcome.stdout]);
    }
    // Editors strip the spaces at the ends of a page's lines.
    let is_same = session.lines().map(str::trim_end).eq(block.text.lines().map(str::trim_end));
    if is_same { Ok(()) } else { Err(format!("the session really goes:\n{session}")) }
}

#[test]
fn grammars_and_sessions_behave_as_shown() {
    let mut failures = Vec::new();
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        for block in &page.blocks {
            for name in block.tags.iter().filter_map(|tag| tag.strip_prefix("file=")) {
                fs::write(folder.path().join(name), &block.text).unwrap();
            }
            for name in block.tags.iter().filter_map(|tag| tag.strip_prefix("same=")) {
                let differs = fs::read_to_string(checkout().join(name)).unwrap() != block.text;
                failures.extend(differs.then(|| format!("{}: this differs from {name}", block.place)));
            }
            let result = match block.language.as_str() {
                "g" => check_grammar(block, folder.path()),
                "console" => check_session(block, folder.path()),
                _ => Ok(()),
            };
            failures.extend(result.err().map(|failure| format!("{}: {failure}", block.place)));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn every_page_with_rust_is_a_doctest() {
    let listed = fs::read_to_string(checkout().join("tests/src/docs.rs")).unwrap();
    // The build script of `tests` runs the blocks that are tagged `engines`.
    let is_doctest = |block: &Block| block.language == "rust" && !block.tags.iter().any(|tag| tag == "engines");
    for page in pages().iter().filter(|page| page.blocks.iter().any(is_doctest)) {
        assert!(listed.contains(&format!("\"../../{}\"", page.name)), "add {} to tests/src/docs.rs", page.name);
    }
}

#[test]
fn links_lead_somewhere() {
    let pages = pages();
    let mut broken = Vec::new();
    for page in &pages {
        for link in page.links() {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let path = if file.is_empty() { page.path() } else { page.path().parent().unwrap().join(file) };
            let is_sound = path.canonicalize().is_ok_and(|path| {
                let target = pages.iter().find(|page| page.path().canonicalize().unwrap() == path);
                anchor.is_empty() || target.is_some_and(|target| target.has_anchor(anchor))
            });
            broken.extend((!is_sound).then(|| format!("{}: {link}", page.name)));
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}
