//! What the contestants share: the inputs, the ASTs, and the way that each is called and timed.

mod contestant;
pub mod json;
mod rng;
mod workload;

pub use contestant::{Answer, Contestant, Parsed, Task, Tree, erase};
pub use rng::Rng;
pub use workload::{Language, Workload};

/// Every workload, in the order of the report's columns.
pub fn workloads() -> Vec<Workload> {
    json::WORKLOADS.into()
}
