//! The part of a compiled program that records what its parser's actions do. It is copied into that program.
//!
//! A record is a line of fields with tabs between them. Each is written at once, so a crash loses none.

use std::fmt::{self, Debug, Write as _};
use std::fs::{self, File};
use std::io::{self, Write as _};
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const LONGEST_IN_HISTORY: usize = 200;
/// A longer value is laid out over several lines, for a page.
const LONGEST_LINE: usize = 500;
/// Recursive descent and `Debug` both recurse, and this is not an optimised build.
const STACK_SIZE: usize = 256 << 20;

struct Settings {
    records: File,
    /// The file that standard output goes to, if any.
    printed: String,
    most_calls: usize,
    /// The most bytes of the value, or 0 for all of it on one line.
    longest_value: usize,
}

static SETTINGS: OnceLock<Settings> = OnceLock::new();
static CALLS: AtomicUsize = AtomicUsize::new(0);
/// The number of the action that is running, plus one.
static RUNNING: AtomicUsize = AtomicUsize::new(0);

fn settings() -> &'static Settings {
    SETTINGS.get().expect("`main` has run")
}

/// Runs `drive` as the command line says.
pub fn main(drive: fn(&str, Option<usize>)) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, entry, records, printed, most_calls, longest_value, seconds] = &arguments[..] else { return };
    let (input, entry) = (fs::read_to_string(input).expect("the input has been written"), entry.parse().ok());
    SETTINGS.get_or_init(|| Settings {
        records: File::create(records).expect("the folder can be written"),
        printed: printed.clone(),
        most_calls: most_calls.parse().unwrap_or(0),
        longest_value: longest_value.parse().unwrap_or(0),
    });
    if let Ok(seconds) = seconds.parse() {
        // Whoever keeps the time may be gone.
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_secs(seconds));
            std::process::abort()
        });
    }
    std::panic::set_hook(Box::new(|panic| {
        let line = panic.location().filter(|place| place.file() == "grammar.rs").map_or(0, |place| place.line());
        let payload = panic.payload();
        let message = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
        record(["panic".into(), line.to_string(), RUNNING.load(Relaxed).to_string(), message.unwrap_or("").into()]);
    }));
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || drive(&input, entry));
    if thread.expect("a thread can be started").join().is_ok() {
        record(["done".into()]);
    }
}

fn record(fields: impl IntoIterator<Item = String>) {
    let escaped = |field: String| field.replace('\\', "\\\\").replace('\t', "\\t").replace('\n', "\\n");
    let line = fields.into_iter().map(escaped).collect::<Vec<_>>().join("\t") + "\n";
    // A missing record shows as a run that has not finished.
    let _ = (&settings().records).write_all(line.as_bytes());
}

/// How many bytes have been printed.
fn printed() -> String {
    let _ = io::stdout().flush();
    fs::metadata(&settings().printed).map_or(0, |file| file.len()).to_string()
}

/// Takes no more than `room` bytes. Otherwise a history of a growing tree would take quadratic time.
struct Clipped {
    text: String,
    room: usize,
}

impl fmt::Write for Clipped {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            self.room = self.room.checked_sub(c.len_utf8()).ok_or(fmt::Error)?;
            self.text.push(c);
        }
        Ok(())
    }
}

fn clipped(text: fmt::Arguments, room: usize) -> String {
    let mut clipped = Clipped { text: String::new(), room };
    if clipped.write_fmt(text).is_ok() { clipped.text } else { clipped.text + "…" }
}

fn brief(value: &dyn Debug) -> String {
    clipped(format_args!("{value:?}"), LONGEST_IN_HISTORY)
}

/// An action is about to run; if it is a token's, on the bytes `token`.
pub fn begin(action: usize, token: Option<Range<usize>>, arguments: &[&dyn Debug]) {
    RUNNING.store(action + 1, Relaxed);
    if CALLS.fetch_add(1, Relaxed) < settings().most_calls {
        let [start, end] =
            token.map_or_else(Default::default, |token| [token.start, token.end].map(|at| at.to_string()));
        let head = ["begin".into(), printed(), action.to_string(), start, end];
        record(head.into_iter().chain(arguments.iter().map(|argument| brief(argument))));
    }
}

/// The action has given `value`, and handed back the bindings at some positions.
pub fn end(value: &dyn Debug, kept: &[(usize, &dyn Debug)]) {
    RUNNING.store(0, Relaxed);
    if CALLS.load(Relaxed) <= settings().most_calls {
        let kept = kept.iter().flat_map(|(position, value)| [position.to_string(), brief(value)]);
        record(["end".into(), printed(), brief(value)].into_iter().chain(kept));
    }
}

/// An action has made its token end at `end`, and be `token` or be dropped.
pub fn changed(start: usize, end: usize, token: Option<usize>) {
    record([
        "changed".into(),
        start.to_string(),
        end.to_string(),
        token.map(|token| token.to_string()).unwrap_or_default(),
    ]);
}

/// The parse has given `value`.
pub fn value(value: &dyn Debug) {
    let text = match settings().longest_value {
        0 => format!("{value:?}"),
        _ if clipped(format_args!("{value:?}"), LONGEST_LINE + 1).len() <= LONGEST_LINE => format!("{value:?}"),
        room => clipped(format_args!("{value:#?}"), room),
    };
    record(["value".into(), text]);
}

/// The parse has failed, or some text is no token.
pub fn error(
    span: Range<usize>,
    message: &str,
    expected: &[&str],
    labels: &[(Range<usize>, String)],
    help: Option<&str>,
) {
    for (span, text) in labels {
        record(["label".into(), span.start.to_string(), span.end.to_string(), text.clone()]);
    }
    let head =
        ["error".into(), span.start.to_string(), span.end.to_string(), message.into(), help.unwrap_or("").into()];
    record(head.into_iter().chain(expected.iter().map(|&name| name.into())));
}

/// A value that may or may not have `Debug`. Method lookup tries it as it is before it tries a reference to it.
pub struct Described<'a, T>(pub &'a T);

pub trait WithDebug<'a> {
    fn describe(&self) -> &'a dyn Debug;
}

impl<'a, T: Debug> WithDebug<'a> for Described<'a, T> {
    fn describe(&self) -> &'a dyn Debug {
        self.0
    }
}

pub trait WithoutDebug {
    fn describe(&self) -> &'static dyn Debug {
        &Opaque
    }
}

impl<T> WithoutDebug for &Described<'_, T> {}

struct Opaque;

impl Debug for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("(a value without Debug)")
    }
}

/// `value`, of the type `ty`, as a `&dyn Debug`.
macro_rules! describe {
    ($value:expr, $ty:ty) => {{
        use $crate::observer::{WithDebug as _, WithoutDebug as _};
        (&$crate::observer::Described::<$ty>(&$value)).describe()
    }};
}
pub(crate) use describe;
