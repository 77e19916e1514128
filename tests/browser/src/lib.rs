//! Drives a browser and the workbench, on the loopback interface. Whatever goes wrong is a panic.

mod driver;
pub mod keys;
mod server;

pub use driver::Browser;
pub use server::Server;

/// The workbench's tabs, in order.
pub const TABS: [&str; 15] = [
    "summary",
    "rules",
    "railroads",
    "sets",
    "nfa",
    "dfa",
    "scan",
    "items",
    "table",
    "parse",
    "tree",
    "ast",
    "derivation",
    "run",
    "code",
];

fn agent() -> ureq::Agent {
    ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().into()
}
