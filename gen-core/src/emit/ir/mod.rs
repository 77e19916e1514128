//! A compiled parser before it is Rust.
//!
//! An automaton is lowered to a [`Program`], which passes then simplify, with a check after each. A large one
//! is [`Split`] among functions. `flow` writes any
//! graph of jumps as Rust, and `instructions` packs a program for the runtime.

pub mod flow;
mod instructions;
pub mod ll;
pub mod lr;
mod passes;
mod program;
mod shortcuts;
mod split;

pub use instructions::Instructions;
pub use program::{ActionCode, Exit, Label, Node, NodeId, Op, Program};
pub use split::{FunctionId, Split};

use crate::grammar::{ProductionId, TokenId};

/// What the lowering has to know of where the parser's moves go.
pub trait Sink {
    /// Whether shifting `token` takes code that is not the same for all tokens.
    fn keeps(&self, token: TokenId) -> bool;

    /// A production whose reduction takes the same code as that of `production`, unless that takes none.
    fn reduction(&self, production: ProductionId) -> Option<ProductionId>;

    /// Where nothing is kept of a token, all shifts are the same code, and so the same operation.
    fn shift(&self, token: TokenId) -> Op {
        Op::Shift(self.keeps(token).then_some(token))
    }
}
