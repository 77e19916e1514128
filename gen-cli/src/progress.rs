//! A line on the terminal that says that long work is still going on.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const QUIET_TIME: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Shows the line from a second after it is made until it is dropped.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(work: String) -> Self {
        Self(std::io::stderr().is_terminal().then(|| {
            let (stop, stopped) = mpsc::channel();
            (stop, std::thread::spawn(move || show(&work, &stopped, QUIET_TIME, &mut std::io::stderr())))
        }))
    }
}

fn show(work: &str, stopped: &mpsc::Receiver<()>, quiet_time: Duration, terminal: &mut impl Write) {
    let (began, mut wait, mut width) = (Instant::now(), quiet_time, 0);
    while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        let line = format!("{work}: {:.1} s", began.elapsed().as_secs_f32());
        (wait, width) = (TICK, unicode_width::UnicodeWidthStr::width(line.as_str()));
        // Progress that cannot be shown is no reason to stop.
        let _ = write!(terminal, "\r{line}");
    }
    if width > 0 {
        let _ = write!(terminal, "\r{:width$}\r", "");
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Ends the work as soon as something is shown.
    struct Terminal(Vec<u8>, Option<Sender<()>>);

    impl Write for Terminal {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.1 = None;
            self.0.write(bytes)
        }

        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }

    #[test]
    fn long_work_shows_a_line_and_wipes_it() {
        let (stop, stopped) = mpsc::channel();
        let mut terminal = Terminal(Vec::new(), Some(stop));
        show("working", &stopped, Duration::ZERO, &mut terminal);
        let shown = String::from_utf8(terminal.0).unwrap();
        let ["", line, blanks, ""] = shown.split('\r').collect::<Vec<_>>()[..] else { panic!("{shown:?}") };
        assert!(line.starts_with("working: ") && blanks == " ".repeat(line.len()));
    }

    #[test]
    fn short_work_shows_nothing() {
        let (mut terminal, (stop, stopped)) = (Vec::new(), mpsc::channel());
        drop(stop);
        show("working", &stopped, QUIET_TIME, &mut terminal);
        assert!(terminal.is_empty());
    }
}
