//! A program as the runtime's instructions, which tell what the compiled code would do with a token.

use super::{Exit, NodeId, Op, Program};
use crate::base::{Id, IdVec};
use crate::runtime::program::{self as runtime, JUMP, ON_STACK, ON_TOKEN, OPERATION_BITS, POP, PUSH, SHIFT, STOP};
use crate::tables::{PackedNumbers, PackedOverlay, SparseRow};

/// Owns the arrays of the runtime's [`Program`](runtime::Program).
pub struct Instructions {
    /// Where each node begins.
    starts: IdVec<NodeId, usize>,
    code: PackedNumbers,
    choices: PackedOverlay,
}

/// The instruction for `op`, unless that has no effect on the states.
fn instruction(op: Op) -> Option<(usize, usize)> {
    match op {
        Op::Push(label) => Some((PUSH, label.index())),
        Op::Pop(count) => Some((POP, count)),
        Op::Shift(_) => Some((SHIFT, 0)),
        Op::Widen | Op::Narrow | Op::Enter(_) | Op::Reduce(_) => None,
    }
}

fn count(ops: &[Op]) -> usize {
    ops.iter().filter_map(|&op| instruction(op)).count()
}

fn row<K: Id>(arms: &[(Vec<K>, NodeId)], otherwise: NodeId, starts: &IdVec<NodeId, usize>) -> SparseRow {
    SparseRow::new(
        arms.iter().flat_map(|(keys, target)| keys.iter().map(|key| (key.index(), starts[*target]))),
        starts[otherwise],
    )
}

impl Instructions {
    pub fn new(program: &Program) -> Self {
        let mut end = 0;
        let starts = program.nodes.values().map(|node| {
            let start = end;
            end += count(&node.ops) + 1;
            start
        });
        let (starts, mut code, mut rows): (IdVec<NodeId, usize>, _, _) = (starts.collect(), Vec::new(), Vec::new());
        for node in program.nodes.values() {
            code.extend(node.ops.iter().filter_map(|&op| instruction(op)));
            let (operation, choice) = match &node.exit {
                Exit::OnToken(arms, otherwise) => ((ON_TOKEN, rows.len()), Some(row(arms, *otherwise, &starts))),
                Exit::OnStack(arms, otherwise) => ((ON_STACK, rows.len()), Some(row(arms, *otherwise, &starts))),
                Exit::Jump(target) => ((JUMP, starts[*target]), None),
                Exit::Accept => ((STOP, 1), None),
                // A GLR parser is asked through its chooser, and has no instructions.
                Exit::Reject | Exit::Fork(..) => ((STOP, 0), None),
            };
            code.push(operation);
            rows.extend(choice);
        }
        let code = code.into_iter().map(|(operation, argument)| argument << OPERATION_BITS | operation).collect();
        Self { starts, code, choices: PackedOverlay::new(&rows) }
    }

    /// The instruction that comes after `done`, the first operations of `node`.
    pub fn place(&self, node: NodeId, done: &[Op]) -> usize {
        self.starts[node] + count(done)
    }

    pub fn view(&self) -> runtime::Program<'_> {
        runtime::Program { code: self.code.view(), choices: self.choices.view() }
    }
}
