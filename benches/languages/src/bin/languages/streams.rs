//! What streams and prefixes cost, beside `parse`.

use crate::race::race;
use harness::{Result, timed};
use languages::corpus::{Language, megabytes};
use languages::{Aim, contestant, or_left_out, print_rows, reader};
use std::io::{self, BufReader, Read, Write};
use std::process::{Command, Stdio};

const PIPED_BYTES: usize = 1_000_000_000;
const PIECE_BYTES: usize = 64 << 10;

/// About 5 MB of posts, one on each line.
fn json_lines() -> String {
    let array = model::json::strings(5_000_000);
    array[1..array.len() - 1].replace(r#"},{"id":"#, "}\n{\"id\":") + "\n"
}

fn in_memory(parser: &str, function: &str, texts: &[String], rounds: u32) -> Result<Vec<String>> {
    let [whole, own] = ["parse", function].map(|function| contestant(&format!("{parser}::{function}")));
    let (whole, own) = (whole?, own?);
    let times = race(&[(whole, texts), (own, texts)], rounds)?;
    let speeds = times.iter().map(|time| format!("{:.0}", megabytes(texts) / time));
    Ok([own.0.into()].into_iter().chain(speeds).chain([format!("{:.2}", times[0] / times[1])]).collect())
}

/// Reads standard input with the contestant `name`, and prints the peak of the resident memory in kB.
pub fn read_pipe(name: &str) -> Result<()> {
    let is_valid = match name.strip_suffix("::stream") {
        Some(parser) => reader(parser)?(&mut BufReader::with_capacity(PIECE_BYTES, io::stdin().lock())),
        None => contestant(name)?.1(&io::read_to_string(io::stdin().lock())?),
    };
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!("{}", peak.filter(|_| is_valid).ok_or("the input is refused")?);
    Ok(())
}

/// The seconds and the megabytes that a process takes to read `text`, again and again, from a pipe.
fn piped(name: &str, text: &str) -> Result<(f64, f64)> {
    let mut command = Command::new(std::env::current_exe()?);
    let mut child = command.args(["--read", name]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, mut output) = child.stdin.take().zip(child.stdout.take()).ok_or("the child has no pipes")?;
    let mut peak = String::new();
    let (outcome, time) = timed(|| {
        (0..PIPED_BYTES.div_ceil(text.len())).try_for_each(|_| input.write_all(text.as_bytes()))?;
        drop(input);
        output.read_to_string(&mut peak)
    });
    child.wait().and(outcome)?;
    Ok((time.as_secs_f64(), peak.trim().parse::<f64>()? * 1024.0 / 1e6))
}

fn from_pipe(parser: &str, text: &str, rounds: u32) -> Result<Vec<String>> {
    reader(parser)?;
    let mut best = [(f64::MAX, 0.0); 2];
    for _ in 0..rounds {
        for (best, function) in best.iter_mut().zip(["parse", "stream"]) {
            let (time, peak) = piped(&format!("{parser}::{function}"), text)?;
            *best = (best.0.min(time), peak.max(best.1));
        }
    }
    let [(whole, whole_peak), (own, own_peak)] = best;
    let [_, memory] = Aim::AtMost(10.0).cells(own_peak, 1);
    let [_, ratio] = Aim::AtLeast(0.6).cells(whole / own, 2);
    Ok(vec![parser.into(), format!("{whole:.2}"), format!("{whole_peak:.0}"), format!("{own:.2}"), memory, ratio])
}

/// The nanoseconds a byte of one string that arrives a byte at a time, at two lengths.
fn byte_by_byte(parser: &str, [opener, body, closer]: [&str; 3]) -> Result<Vec<String>> {
    let read = reader(parser)?;
    let times = [1_000_000, 10_000_000].map(|length| {
        let text = format!("{opener}{}{closer}", body.repeat(length / body.len()));
        let (is_valid, time) = timed(|| read(&mut BufReader::with_capacity(1, text.as_bytes())));
        is_valid.then(|| time.as_secs_f64() * 1e9 / length as f64)
    });
    let [Some(small), Some(large)] = times else { return Err("a long token is refused".into()) };
    Ok([
        [format!("{parser}, {opener}…"), format!("{small:.1}"), format!("{large:.1}")].to_vec(),
        Aim::AtMost(1.15).cells(large / small, 2).into(),
    ]
    .concat())
}

pub fn print(rounds: u32) {
    let (lines, parsers) = ([json_lines()], ["lines_counted", "lines_values"]);
    let mut rows =
        Vec::from_iter(parsers.iter().filter_map(|parser| or_left_out(in_memory(parser, "stream", &lines, rounds))));
    for (language, parser, function) in [
        (Language::Lua, "lua_stream", "stream"),
        (Language::Python, "python_stream", "stream"),
        (Language::Lua, "lua_parts", "parse_prefix"),
    ] {
        let files = contestant(&format!("{parser}::parse")).and_then(|parse| language.files(&[parse]));
        rows.extend(or_left_out(files.and_then(|files| in_memory(parser, function, &files, rounds))));
    }
    print_rows("Text that is in memory", ["Contestant", "MB/s of parse", "MB/s", "Ratio"], rows);
    let rows = parsers.iter().filter_map(|parser| or_left_out(from_pipe(parser, &lines[0], rounds.min(3))));
    let headings = ["Parser", "parse, s", "MB", "Stream, s", "MB (aim 10)", "Ratio (aim 0.6)"];
    print_rows("1 GB of JSON lines from a pipe", headings, rows.collect());
    let tokens = [("lines_counted", ["\"", "é\\n ", "\"\n"]), ("lua_stream", ["x = [==[", "]=]]", "]==]"])];
    let rows = tokens.into_iter().filter_map(|(parser, parts)| or_left_out(byte_by_byte(parser, parts)));
    print_rows(
        "One token, a byte at a time",
        ["Token", "ns a byte at 1 MB", "At 10 MB", "Aim", "Ratio"],
        rows.collect(),
    );
}
