//! JSON.

use crate::{DEFAULT, TABLE};
use bench_common::json::JSON;
use bench_common::{Contestant, Task, erase};

generated!(json_count_default);
generated!(json_count_table);
generated!(json_ast_default);
generated!(json_ast_table);

pub const CONTESTANTS: [Contestant; 4] = [
    Contestant { name: DEFAULT, language: &JSON, task: Task::Count, parse: |s| erase(json_count_default::parse(s)) },
    Contestant { name: DEFAULT, language: &JSON, task: Task::Ast, parse: |s| erase(json_ast_default::parse(s)) },
    Contestant { name: TABLE, language: &JSON, task: Task::Count, parse: |s| erase(json_count_table::parse(s)) },
    Contestant { name: TABLE, language: &JSON, task: Task::Ast, parse: |s| erase(json_ast_table::parse(s)) },
];
