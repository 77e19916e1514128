//! What the tests share.

pub mod earley;
pub mod edits;
pub mod large;
pub mod mistakes;
pub mod pieces;
pub mod random;
pub mod readme;
pub mod runtimes;
pub mod worst;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The root of the checkout.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this package is in the workspace")
}

/// Every `.g` file of the project, in order.
pub fn own_grammars() -> Vec<PathBuf> {
    let is_own = |path: &Path| !["target", "node_modules", ".git", "wip"].iter().any(|name| path.ends_with(name));
    let mut files = files_in(checkout().into(), &is_own);
    files.retain(|path| path.extension().is_some_and(|extension| extension == "g"));
    files
}

/// Says that a test is skipped for want of `what`. In CI, where nothing may be skipped, it fails.
fn skip(what: &str) {
    assert!(std::env::var_os("CI").is_none(), "{what} is missing, and CI skips nothing");
    // Written directly, because the test harness hides what `eprintln!` prints.
    let _ = std::io::stderr().write_all(format!("SKIPPED: {what} is missing\n").as_bytes());
}

/// The path of outside test material, which lies beside the checkout.
pub fn shared(name: &str) -> Option<PathBuf> {
    let path = checkout().join("../shared").join(name);
    if !path.exists() {
        skip(&format!("../shared/{name}"));
    }
    path.exists().then_some(path)
}

/// Whether `program` can be run.
pub fn has_tool(program: &str) -> bool {
    can_run(program, "--version")
}

/// The same for a program that succeeds with the words of `flags`.
pub fn can_run(program: &str, flags: &str) -> bool {
    let is_there = Command::new(program).args(flags.split(' ')).output().is_ok_and(|output| output.status.success());
    if !is_there {
        skip(program);
    }
    is_there
}

/// The exit status of `command` on `input`, when nothing reads what it prints.
pub fn status_with_closed_outputs(command: &mut Command, input: &str) -> Option<i32> {
    let (reader, writer) = std::io::pipe().expect("a pipe can be made");
    drop(reader);
    command.stdin(Stdio::piped()).stdout(writer.try_clone().expect("a pipe can be shared")).stderr(writer);
    let mut child = command.spawn().expect("the program runs");
    child.stdin.take().expect("the input is piped").write_all(input.as_bytes()).expect("the input is read");
    child.wait().expect("the program ends").code()
}

/// The path of what `.ci/run` has fetched to `name` under `target`.
fn fetched(name: &str) -> Option<PathBuf> {
    let path = checkout().join("target").join(name);
    if !path.exists() {
        skip(&format!("target/{name}, which .ci/run fetches,"));
    }
    path.exists().then_some(path)
}

/// The path of a real yacc or lex file.
pub fn real_grammar(file: &str) -> Option<PathBuf> {
    fetched(&format!("grammars/{file}"))
}

/// The real files of a language, in order.
pub fn corpus(name: &str) -> Option<Vec<PathBuf>> {
    Some(files_in(fetched(&format!("corpora/{name}"))?, &|_| true))
}

/// The files under `folder` in order, but for those in a folder that is not `wanted`.
fn files_in(folder: PathBuf, wanted: &dyn Fn(&Path) -> bool) -> Vec<PathBuf> {
    let (mut pending, mut files) = (vec![folder], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in
            wanted(&folder).then(|| std::fs::read_dir(folder).expect("the folder can be read")).into_iter().flatten()
        {
            let path = entry.expect("the folder can be read").path();
            if path.is_dir() { &mut pending } else { &mut files }.push(path);
        }
    }
    files.sort();
    files
}
