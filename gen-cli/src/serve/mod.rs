//! The workbench's server. It keeps no state but caches, so each call brings the texts that it is about.

mod folder;
mod grammars;
mod guard;
mod lessons;
mod marks;
mod parts;
mod recent;
mod routes;
mod runs;
mod tabs;

pub use folder::Folder;

use guard::Guard;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

/// A browser keeps settings and drafts by the port, so that should be the same each time.
const USUAL_PORTS: Range<u16> = 4370..4390;
/// The most bytes of a file, a grammar or an input.
const LONGEST_TEXT: usize = 4_000_000;
const MOST_CALLS_AT_ONCE: usize = 16;
/// How long the end waits for a compiled parser to be stopped and removed.
const GRACE: Duration = Duration::from_secs(1);

struct Workbench {
    folder: Folder,
    grammars: grammars::Grammars,
    runs: runs::Runs,
}

pub struct Server {
    listener: TcpListener,
    guard: Guard,
    folder: Folder,
}

impl Server {
    pub fn bind(folder: Folder, port: Option<u16>) -> Result<Self, String> {
        let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            Some(port) => bind(port)
                .map_err(|cause| format!("cannot listen on port {port}: {cause}; `--port 0` takes a free one")),
            None => {
                USUAL_PORTS.chain([0]).find_map(|port| bind(port).ok()).ok_or("no port is free to listen on".into())
            }
        }?;
        let guard = Guard::new(listener.local_addr().map_err(|cause| cause.to_string())?.port())?;
        Ok(Self { listener, guard, folder })
    }

    /// The address of the page, with the secret.
    pub fn address(&self) -> String {
        self.guard.address()
    }

    /// Serves until the process is told to end.
    pub fn run(self) -> io::Result<()> {
        let workbench =
            Arc::new(Workbench { folder: self.folder, grammars: Default::default(), runs: Default::default() });
        let routes = routes::all(workbench.clone(), self.guard);
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(MOST_CALLS_AT_ONCE)
            .build()?;
        self.listener.set_nonblocking(true)?;
        let outcome = runtime.block_on(async {
            // Otherwise the last part of an answer can wait 40 ms to be sent.
            let listener =
                axum::serve::ListenerExt::tap_io(tokio::net::TcpListener::from_std(self.listener)?, |stream| {
                    _ = stream.set_nodelay(true);
                });
            tokio::select! {
                outcome = axum::serve(listener, routes).into_future() => outcome,
                outcome = ending() => outcome,
            }
        });
        workbench.runs.stop();
        runtime.shutdown_timeout(GRACE);
        workbench.runs.forget();
        outcome
    }
}

/// Waits for Ctrl-C, or for what else asks a process to end.
async fn ending() -> io::Result<()> {
    #[cfg(unix)]
    {
        use tokio::signal::unix::{SignalKind, signal};
        let mut terminate = signal(SignalKind::terminate())?;
        tokio::select! {
            outcome = tokio::signal::ctrl_c() => outcome,
            _ = terminate.recv() => Ok(()),
        }
    }
    #[cfg(not(unix))]
    tokio::signal::ctrl_c().await
}

fn check_length(what: &str, length: usize) -> Result<(), String> {
    match length > LONGEST_TEXT {
        true => Err(format!(
            "{what} is larger than {} MB, which is the most that the workbench takes",
            LONGEST_TEXT / 1_000_000
        )),
        false => Ok(()),
    }
}
