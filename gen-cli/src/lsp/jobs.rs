//! Work that runs beside the answers.

use super::client::Client;
use super::session::Event;
use gen_core::unstable::base::interruption::Interrupt;
use gen_core::unstable::files::with_large_stack;
use std::sync::mpsc::{self, Receiver};

/// Dropping it stops the work.
pub struct Job<T> {
    interrupt: Interrupt,
    results: Receiver<T>,
}

impl<T: Send + 'static> Job<T> {
    /// Starts `work`, which is given the means to deliver results.
    pub fn start(client: &Client, work: impl FnOnce(&dyn Fn(T)) + Send + 'static) -> Self {
        let ((sender, results), interrupt) = (mpsc::channel(), Interrupt::default());
        let (events, own) = (client.events.clone(), interrupt.clone());
        // Nobody may be waiting any more.
        let deliver = move |result| _ = sender.send(result).is_ok() && events.send(Event::Progress).is_ok();
        std::thread::spawn(move || with_large_stack(move || own.watch(|| work(&deliver))));
        Self { interrupt, results }
    }

    /// A result that has not been taken yet.
    pub fn take(&self) -> Option<T> {
        self.results.try_recv().ok()
    }

    /// The next result, however long that takes.
    pub fn wait(&self) -> Option<T> {
        self.results.recv().ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.interrupt.raise();
    }
}
