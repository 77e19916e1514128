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

/// Fails unless `what` `is_there`. A test cannot skip itself without counting as passed, so each that needs more than
/// Cargo is marked `#[ignore = "needs …"]`, and runs only when that is asked for.
fn need(what: &str, is_there: bool) {
    let is_asked_for = std::env::args().any(|argument| argument == "--ignored" || argument == "--include-ignored");
    assert!(is_asked_for, "this test must be marked `#[ignore = \"needs {what}\"]`");
    assert!(is_there, "{what} is missing; `.ci/run` provides it");
}

/// The path of outside test material, which lies beside the checkout.
pub fn shared(name: &str) -> PathBuf {
    let path = checkout().join("../shared").join(name);
    need(&format!("../shared/{name}"), path.exists());
    path
}

/// Fails unless `program` can be run.
pub fn need_tool(program: &str) {
    need_to_run(program, "--version");
}

/// The same for a program that succeeds with the words of `flags`.
pub fn need_to_run(program: &str, flags: &str) {
    need(program, Command::new(program).args(flags.split(' ')).output().is_ok_and(|output| output.status.success()));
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
fn fetched(name: &str) -> PathBuf {
    let path = checkout().join("target").join(name);
    need(&format!("target/{name}"), path.exists());
    path
}

/// The path of a real yacc or lex file.
pub fn real_grammar(file: &str) -> PathBuf {
    fetched(&format!("grammars/{file}"))
}

/// The real files of a language, in order.
pub fn corpus(name: &str) -> Vec<PathBuf> {
    all_files_in(fetched(&format!("corpora/{name}")))
}

/// The files under `folder`, in order.
pub fn all_files_in(folder: PathBuf) -> Vec<PathBuf> {
    files_in(folder, &|_| true)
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
