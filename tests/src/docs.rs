//! Runs the Rust examples of the manual.
