//! Waits for a process, and ends it at a limit.

use std::io;
use std::path::Path;
use std::process::{Child, ExitStatus};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(1);

#[derive(Clone, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    /// The most bytes that may be printed.
    pub output: Option<u64>,
    /// Setting it ends the process.
    pub stop: Option<Arc<AtomicBool>>,
}

/// Why a process was ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interruption {
    Stopped,
    Time(Duration),
    Output(u64),
}

impl std::fmt::Display for Interruption {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Stopped => write!(f, "it was stopped"),
            Self::Time(time) => write!(f, "it took more than {} seconds", time.as_secs()),
            Self::Output(bytes) => write!(f, "it printed more than {} KB", bytes / 1000),
        }
    }
}

/// `printed` is the file that `child` prints to.
pub fn wait(mut child: Child, limits: &Limits, printed: Option<&Path>) -> io::Result<Result<ExitStatus, Interruption>> {
    if limits.time.is_none() && limits.output.is_none() && limits.stop.is_none() {
        return child.wait().map(Ok);
    }
    let began = Instant::now();
    loop {
        let status = child.try_wait()?;
        let length = printed.and_then(|path| path.metadata().ok()).map_or(0, |file| file.len());
        let interruption = match (limits.output, limits.time) {
            (Some(most), _) if length > most => Interruption::Output(most),
            _ if status.is_some() => return child.wait().map(Ok),
            (_, Some(most)) if began.elapsed() > most => Interruption::Time(most),
            _ if limits.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed)) => Interruption::Stopped,
            _ => {
                std::thread::sleep(TICK.max(began.elapsed() / 100).min(10 * TICK));
                continue;
            }
        };
        return end(child, interruption);
    }
}

pub fn end(mut child: Child, interruption: Interruption) -> io::Result<Result<ExitStatus, Interruption>> {
    child.kill()?;
    child.wait().map(|_| Err(interruption))
}
