//! Runs the Rust examples of the manual. `gen-cli/tests/docs.rs` checks that no page with any is missing here.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/api.md")]
mod api {}

#[doc = include_str!("../../docs/ast.md")]
mod ast {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/glr.md")]
mod glr {}

#[doc = include_str!("../../docs/messages.md")]
mod messages {}

#[doc = include_str!("../../docs/notation.md")]
mod notation {}

#[doc = include_str!("../../docs/parts.md")]
mod parts {}

#[doc = include_str!("../../docs/inspecting.md")]
mod inspecting {}

#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}
