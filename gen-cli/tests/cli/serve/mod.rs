//! `gen-cli serve`, as far as no browser is needed.

mod files;
mod guards;
mod include;
mod runs;
mod views;

use browser::Server;
use serde_json::{Value, json};

/// A grammar with an input, as the page sends them. `engine` is an algorithm, or that and a style.
fn task(grammar: &str, engine: &str, input: &str) -> Value {
    let mut engine = engine.split_whitespace();
    json!({ "source": { "name": "rules.g", "text": grammar, "algorithm": engine.next(), "style": engine.next() }, "input": input })
}

fn check(server: &Server, task: &Value) -> Result<Value, String> {
    server.call("check", &json!({ "task": task }))
}

#[track_caller]
fn view(server: &Server, task: &Value, tab: &str) -> String {
    server.call("view", &json!({ "task": task, "tab": tab })).unwrap()["html"].as_str().unwrap().into()
}

/// The text of each cell of a table in `tab`.
#[track_caller]
fn cells(server: &Server, task: &Value, tab: &str, list: &str) -> Vec<Vec<String>> {
    let answer = server.call("view", &json!({ "task": task, "tab": tab, "rows": [list, { "start": 0, "end": 1000 }] }));
    let row = |row: &Value| {
        let row = format!("<tr>{}</tr>", row.as_str().unwrap());
        let row = roxmltree::Document::parse(&row).unwrap();
        let text = |cell: roxmltree::Node| {
            cell.descendants()
                .filter(|node| node.is_text())
                .filter_map(|node| node.text())
                .collect::<String>()
                .trim()
                .to_owned()
        };
        row.root_element().children().map(text).collect()
    };
    answer.unwrap()["rows"].as_array().unwrap().iter().map(row).collect()
}
