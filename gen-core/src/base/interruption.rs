//! Lets another thread stop an analysis that nobody waits for any more.
//!
//! The long loops call [`check`], which unwinds. So no stage has to hand a failure on.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    static CURRENT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// What unwinding carries.
struct Interrupted;

/// A switch that stops some work. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Makes the work stop soon.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// The result of `work`, unless it has been stopped.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let outer = CURRENT.replace(Some(self.clone()));
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        CURRENT.set(outer);
        match outcome {
            Ok(result) => Some(result),
            Err(cause) if cause.is::<Interrupted>() => None,
            Err(cause) => panic::resume_unwind(cause),
        }
    }
}

/// Leaves the work of this thread, if it is watched and has been told to stop.
pub fn check() {
    if CURRENT.with_borrow(|current| current.as_ref().is_some_and(|own| own.0.load(Ordering::Relaxed))) {
        panic::resume_unwind(Box::new(Interrupted));
    }
}
