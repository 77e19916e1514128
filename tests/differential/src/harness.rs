//! The program that the generated parsers are compiled into. The test shares its types.

// Each of the two uses only a part.
#![allow(dead_code)]

use std::fmt::{self, Debug};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// What a failed action says.
pub const FAILURE: &str = "poisoned";
/// What the log's entries for tokens begin with.
pub const TOKEN_MARK: char = 't';
/// One input takes milliseconds, so a parser that needs this long will never finish.
const PATIENCE: Duration = Duration::from_secs(60);

/// The value of an action: its entry in the log.
pub struct Value(String);

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The context of every grammar.
pub struct Log {
    entries: Vec<String>,
    poison: String,
}

impl Log {
    pub fn note(&mut self, action: &str, seen: &[&dyn Debug]) -> Value {
        self.entries.push(format!("{action}{seen:?}"));
        Value(self.entries[self.entries.len() - 1].clone())
    }

    pub fn try_note(&mut self, action: &str, seen: &[&dyn Debug]) -> Result<Value, &'static str> {
        Some(self.note(action, seen)).filter(|value| value.0 != self.poison).ok_or(FAILURE)
    }
}

/// One run of a parser.
#[derive(Clone, Debug)]
pub struct Case {
    pub input: String,
    /// An action that can fail does so if this is its entry.
    pub poison: String,
    pub certainty: Certainty,
}

/// The actions that every engine must run. Before a syntax error, some are up to the engine.
#[derive(Clone, Copy, Debug)]
pub enum Certainty {
    Nothing,
    Tokens,
    All,
}

/// An error's place and message.
pub type Failure = (Range<usize>, String);

/// A token's name and place, or the place of an error.
pub type Scanned = Result<(String, Range<usize>), Range<usize>>;

/// All that is compared.
#[derive(Debug)]
pub struct Outcome {
    pub tokens: Vec<Scanned>,
    pub value: Result<String, Failure>,
    pub log: Vec<String>,
    pub tree: Option<(String, Vec<Failure>)>,
}

impl Case {
    pub fn log(&self) -> Log {
        Log { entries: Vec::new(), poison: self.poison.clone() }
    }

    /// The entries of `log` that every engine must make.
    pub fn certain(&self, log: Log) -> Vec<String> {
        let is_certain = |entry: &String| match self.certainty {
            Certainty::Nothing => false,
            Certainty::Tokens => entry.starts_with(TOKEN_MARK),
            Certainty::All => true,
        };
        log.entries.into_iter().filter(is_certain).collect()
    }

    /// A line for the parser with the number `parser`. Texts are in hexadecimal, as they can hold anything.
    pub fn encoded(&self, parser: usize) -> String {
        let hex = |text: &str| text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
        format!("{parser} {} {} {}\n", hex(&self.input), hex(&self.poison), self.certainty as usize)
    }

    fn decoded(line: &str) -> (usize, Self) {
        let text = |hex: &str| {
            let bytes = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
            String::from_utf8(bytes.collect()).unwrap()
        };
        let [parser, input, poison, certainty] = Vec::from_iter(line.split(' ')).try_into().unwrap();
        let certainty = [Certainty::Nothing, Certainty::Tokens, Certainty::All][certainty.parse::<usize>().unwrap()];
        (parser.parse().unwrap(), Self { input: text(input), poison: text(poison), certainty })
    }
}

static REACHED: AtomicU64 = AtomicU64::new(0);

/// Records that the shortcut with this number has been taken.
pub fn reach(shortcut: usize) {
    REACHED.fetch_or(1 << shortcut, Ordering::Relaxed);
}

/// Prints the outcome of each case on standard input, and then a bit for each shortcut that was taken.
pub fn serve<T: Debug>(parsers: &[fn(&Case) -> T]) {
    let (heartbeat, listener) = mpsc::channel();
    std::thread::spawn(move || {
        if std::iter::repeat_with(|| listener.recv_timeout(PATIENCE)).find_map(Result::err)
            == Some(RecvTimeoutError::Timeout)
        {
            eprintln!("the parser hangs");
            std::process::exit(1);
        }
    });
    for line in std::io::stdin().lines() {
        let (parser, case) = Case::decoded(&line.unwrap());
        println!("{:?}", parsers[parser](&case));
        heartbeat.send(()).unwrap();
    }
    println!("{}", REACHED.load(Ordering::Relaxed));
}
