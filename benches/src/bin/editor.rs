//! How soon the language servers answer, timed at the editor's end of the pipe. It needs what `.ci/run` puts in `target`.

use benches::{Result, checkout, print_table, row, time_command, timed};
use lsp_client::Editor;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

const KEYSTROKES: usize = 40;
const FILE: &str = "rules.g";
/// A real file of 4,456 lines.
const LUA_INPUT: &str = "nmap-common/usr/share/nmap/nselib/smb.lua";

fn gen_cli() -> Command {
    Command::new(checkout().join("target/release/gen-cli"))
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    timed(work).1.as_secs_f64() * 1e3
}

/// The `labels`, and then the number of `times`, their median and the longest.
fn summary(labels: [&str; 2], mut times: Vec<f64>) -> Vec<String> {
    times.sort_by(f64::total_cmp);
    let figures = [times[times.len() / 2], times[times.len() - 1]].map(|time| format!("{time:.1}"));
    labels.map(String::from).into_iter().chain([times.len().to_string()]).chain(figures).collect()
}

/// A server with `text` open, and the end of the first `anchor` in that.
fn open(folder: &Path, flags: &[&str], text: &str, anchor: &str) -> Result<(Editor, usize)> {
    let mut editor = Editor::start(gen_cli().arg("lsp").args(flags), folder);
    editor.open(FILE, text);
    if !editor.diagnostics(FILE).iter().all(|diagnostic| diagnostic["severity"] != 1) {
        return Err("the file has errors".into());
    }
    Ok((editor, text.find(anchor).ok_or("the file has changed")? + anchor.len()))
}

/// Types `keys` from `place` on. Gives the time from each to its diagnostics, and the last of those.
fn type_keys(editor: &mut Editor, place: usize, keys: &str) -> (Vec<f64>, Vec<serde_json::Value>) {
    let mut found = Vec::new();
    let times = keys.char_indices().map(|(offset, key)| {
        milliseconds(|| {
            editor.edit(FILE, place + offset..place + offset, &key.to_string());
            found = editor.diagnostics(FILE);
        })
    });
    (times.collect(), found)
}

/// Lengthens `keyword` in a grammar that has been given an ambiguity, and waits for the report of that each time.
fn beside_conflict(folder: &Path, text: &str, keyword: &str) -> Result<Vec<f64>> {
    let (mut editor, place) = open(folder, &[], text, keyword)?;
    let end = place + text[place..].find('"').unwrap_or(0) + 1;
    editor.edit(FILE, end..end, r#" | "twice" ("a" | "a" "b") "b"? "c""#);
    let is_explained = |own: &serde_json::Value| own["message"].as_str().is_some_and(|own| own.contains("reading 2"));
    let times = (0..KEYSTROKES).map(|_| {
        milliseconds(|| {
            editor.edit(FILE, place..place, "x");
            while !editor.diagnostics(FILE).iter().any(is_explained) {}
        })
    });
    Ok(times.collect())
}

fn diagnostics(folder: &Path) -> Result<()> {
    let mut rows = vec![row(["Grammar", "Typed", "Keys", "Median", "Longest"])];
    let lua = (r#"| "goto"#, r#"| "goto" Name"#, r#" | "switch" on=Exp "do" ("case" Exp "then" Block)* "end" #Switch"#);
    let python = (r#"| "pass"#, r#"| "pass""#, r#" | "defer" call=Expr ("unless" test=Expr)? #Defer"#);
    for (name, path, (keyword, anchor, alternative)) in [
        ("Lua", "examples/lua/src/lua.g", lua),
        ("Python, GLR", "examples/python/src/python.g", python),
        (
            "Python, LR(1)",
            "benches/languages/grammars/python_lr.g",
            (r#""pass"#, r#""pass""#, r#" | "defer" Name ("unless" Name)?"#),
        ),
    ] {
        let text = fs::read_to_string(checkout().join(path))?;
        for (what, anchor, keys) in
            [("a longer keyword", keyword, "x".repeat(KEYSTROKES).as_str()), ("a new alternative", anchor, alternative)]
        {
            let (mut editor, place) = open(folder, &[], &text, anchor)?;
            let (times, last) = type_keys(&mut editor, place, keys);
            if !last.is_empty() {
                return Err(format!("{name} is not sound after {what}: {last:?}").into());
            }
            rows.push(summary([name, what], times));
        }
        rows.push(summary(
            [name, "beside a conflict, until it is explained"],
            beside_conflict(folder, &text, keyword)?,
        ));
    }
    print_table("Milliseconds from a key to its diagnostics. The aims are 50 for Lua and 150 for Python.", &rows);
    Ok(())
}

fn during_analysis(folder: &Path) -> Result<()> {
    let imported = gen_cli().arg("import").arg(checkout().join("target/grammars/postgres.y")).output()?;
    let text = String::from_utf8(imported.stdout)?;
    let (mut editor, place) = open(folder, &[], &text, ": CREATE ROLE RoleId")?;
    let mut rows = vec![row(["Request", "Sent", "Keys", "Median", "Longest"])];
    for method in ["definition", "completion", "hover", "semanticTokens/full"] {
        for (when, pause) in [("with the key", 0), ("20 ms later", 20)] {
            let mut times = Vec::new();
            for _ in 0..KEYSTROKES {
                editor.edit(FILE, place..place, " ");
                let parameters = editor.place(FILE, place - 2);
                std::thread::sleep(Duration::from_millis(pause));
                let mut answer = serde_json::Value::Null;
                times.push(milliseconds(|| answer = editor.ask(&format!("textDocument/{method}"), parameters)));
                if answer.is_null() || answer.as_array().is_some_and(Vec::is_empty) || !editor.take_unread().is_empty()
                {
                    return Err(format!("{method} has no answer, or the analysis had ended before it").into());
                }
                editor.diagnostics(FILE);
            }
            rows.push(summary([method, when], times));
        }
    }
    rows.push(summary(["diagnostics", "unasked"], type_keys(&mut editor, place, &" ".repeat(KEYSTROKES)).0));
    print_table("Milliseconds to an answer while PostgreSQL's grammar is analysed. The aim is 50.", &rows);
    Ok(())
}

fn own_language(folder: &Path) -> Result<()> {
    let grammar = format!("--grammar={}", checkout().join("examples/lua/src/lua.g").display());
    let text = fs::read_to_string(checkout().join("target/corpora/lua").join(LUA_INPUT))?;
    let middle = text[text.len() / 2..].find("\nfunction ").map_or(0, |start| text.len() / 2 + start + 1);
    let (mut editor, _) = open(folder, &[&grammar], &text, "")?;
    let line = "for i = 1, #parts do if parts[i] then print(i, 'found') end end\n";
    let mut rows = vec![row(["Answer", "File", "Keys", "Median", "Longest"])];
    let size = format!("{} kB", text.len() / 1000);
    rows.push(summary(["diagnostics", &size], type_keys(&mut editor, middle, line).0));
    for method in ["completion", "semanticTokens/full", "foldingRange"] {
        let times = line.char_indices().map(|(offset, key)| {
            editor.edit(FILE, middle + offset..middle + offset, &key.to_string());
            milliseconds(|| _ = editor.ask_at(method, FILE, middle + offset + 1))
        });
        rows.push(summary([method, &size], times.collect()));
    }
    print_table("Milliseconds from a key to an answer, while a line of Lua is typed.", &rows);
    Ok(())
}

fn main() -> Result<()> {
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--release", "-p", "gen-cli", "--target-dir", "target"]).current_dir(checkout());
    time_command(&mut build)?;
    let folder = tempfile::tempdir()?;
    diagnostics(folder.path())?;
    during_analysis(folder.path())?;
    own_language(folder.path())
}
