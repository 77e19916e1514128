//! Calls `rustc`, and moves its errors to the grammar's own lines.

use super::messages::{Message, Place};
use super::{Limits, Obstacle, Program, supervision};
use gen_core::unstable::base::{Diagnostics, Span};
use std::ffi::OsString;
use std::fs::{self, File};
use std::process::{Command, Stdio};

pub fn name() -> OsString {
    std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into())
}

fn missing(cause: impl std::fmt::Display) -> String {
    format!(
        "running actions needs the Rust compiler, and `{}` cannot be run ({cause}); install Rust, or name the compiler in RUSTC",
        name().display()
    )
}

/// Says why there is no compiler, if there is none.
pub fn find_compiler() -> Result<(), String> {
    let output = Command::new(name()).arg("--version").current_dir(std::env::temp_dir()).output().map_err(missing)?;
    if output.status.success() { Ok(()) } else { Err(missing(String::from_utf8_lossy(&output.stderr).trim())) }
}

pub fn compile(program: &Program, limits: &Limits) -> Result<(), Obstacle> {
    let (folder, mut command) = (program.folder.path(), Command::new(name()));
    let log = folder.join("messages");
    command.args(["main.rs", "--edition=2024", "--error-format=json", "-Awarnings", "-Cstrip=debuginfo", "-o"]);
    command
        .arg(program.executable())
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(File::create(&log)?);
    let child = command.spawn().map_err(|cause| Obstacle::Machine(missing(cause)))?;
    if supervision::wait(child, limits, None)?.map_err(Obstacle::Interrupted)?.success() {
        return Ok(());
    }
    let log = String::from_utf8_lossy(&fs::read(log)?).into_owned();
    let messages = log.lines().filter_map(|line| serde_json::from_str::<Message>(line).ok());
    let errors: Vec<Message> = messages.filter(Message::is_error).collect();
    let mut diagnostics = Diagnostics::default();
    let locate = |place: &Place| {
        let lines = (place.line_start..=place.line_end).filter(|_| place.file_name == "grammar.rs");
        lines.filter_map(|line| program.place(line)).reduce(Span::to)
    };
    diagnostics.extend(errors.iter().filter_map(|error| error.in_grammar(&locate, true)));
    if diagnostics.has_errors() {
        return Err(Obstacle::Errors(diagnostics.finish()));
    }
    let reason = errors.first().map_or(log.trim(), Message::text);
    Err(Obstacle::Machine(format!("`{}` has failed: {reason}", name().display())))
}
