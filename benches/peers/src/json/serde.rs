//! serde_json, a parser written for JSON alone. It does less than the others to count, and more for an AST.

use bench_common::json::JSON;
use bench_common::{Answer, Contestant, Parsed, Task, Tree, erase};
use serde::de::IgnoredAny;
use serde_json::Value;

pub const CONTESTANTS: &[Contestant] = &[
    Contestant { name: "serde_json, `IgnoredAny` (no count)", language: &JSON, task: Task::Count, parse: validate },
    Contestant { name: "serde_json, `Value` (not borrowed)", language: &JSON, task: Task::Ast, parse: ast },
];

fn validate(input: &str) -> Parsed<'_> {
    erase(serde_json::from_str(input).map(|IgnoredAny| ()))
}

fn ast(input: &str) -> Parsed<'_> {
    erase(serde_json::from_str(input).map(Owned))
}

/// Its text is decoded and its keys are sorted, so only its number of nodes can be compared.
struct Owned(Value);

impl Tree for Owned {
    fn answer(&self) -> Answer {
        nodes(&self.0).answer()
    }
}

fn nodes(value: &Value) -> usize {
    1 + match value {
        Value::Array(items) => items.iter().map(nodes).sum(),
        Value::Object(members) => members.values().map(nodes).sum(),
        _ => 0,
    }
}
