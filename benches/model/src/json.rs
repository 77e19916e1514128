//! JSON: its tree, and three kinds of document. Every value counts as a node.

use crate::{filled, word};
use fastrand::Rng;

/// Strings keep their quotes and escapes, and numbers their digits, so only parsing is measured.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

/// Words, a fifth of them beyond ASCII, with an escape now and then.
fn prose(rng: &mut Rng, words: std::ops::Range<usize>) -> String {
    const FOREIGN: [&str; 6] = ["привет", "größer", "日本語", "καλημέρα", "café", "🙂"];
    let one = |rng: &mut Rng| match rng.u8(..100) {
        0..20 => FOREIGN[rng.usize(..FOREIGN.len())].into(),
        20 => "\\n".into(),
        21 => "\\\"so\\\"".into(),
        _ => word(rng, 2..10),
    };
    (0..rng.usize(words)).map(|_| one(rng)).collect::<Vec<String>>().join(" ")
}

/// Short posts with their authors.
pub fn strings(size: usize) -> String {
    filled(size, ["[", ",", "]"], |rng, text| {
        let tags: Vec<String> = (0..rng.usize(..4)).map(|_| format!("\"{}\"", word(rng, 4..12))).collect();
        *text += &format!(
            r#"{{"id":{},"text":"{}","user":{{"name":"{}","screen_name":"{}","description":"{}","followers":{},"verified":{}}},"hashtags":[{}],"reply_to":null,"lang":"{}"}}"#,
            rng.u64(1 << 50..1 << 60),
            prose(rng, 5..30),
            prose(rng, 1..4),
            word(rng, 5..15),
            prose(rng, 0..20),
            rng.u32(..100_000),
            rng.bool(),
            tags.join(","),
            word(rng, 2..3),
        );
    })
}

/// Polygons of long floats.
pub fn numbers(size: usize) -> String {
    filled(size, ["[", ",", "]"], |rng, text| {
        let point = |rng: &mut Rng| format!("[{},{}]", rng.f64() * 360.0 - 180.0, rng.f64() * 180.0 - 90.0);
        let points: Vec<String> = (0..rng.usize(10..200)).map(|_| point(rng)).collect();
        *text += &format!(r#"{{"type":"Polygon","coordinates":[[{}]]}}"#, points.join(","));
    })
}

/// Nested objects, indented by four spaces.
pub fn indented(size: usize) -> String {
    filled(size, ["[\n    ", ",\n    ", "\n]\n"], |rng, text| container(rng, text, 1, true))
}

fn container(rng: &mut Rng, text: &mut String, depth: usize, is_object: bool) {
    text.push(if is_object { '{' } else { '[' });
    for index in 0..rng.usize(2..7) {
        *text += &format!("{}\n{}", if index > 0 { "," } else { "" }, "    ".repeat(depth + 1));
        if is_object {
            *text += &format!("\"{}\": ", word(rng, 3..13));
        }
        match rng.u8(if depth < 7 { 0 } else { 3 }..10) {
            kind @ 0..3 => container(rng, text, depth + 1, kind > 0),
            3..6 => *text += &format!("\"{}\"", word(rng, 3..20)),
            6..9 => *text += &rng.u32(..1_000_000).to_string(),
            _ => *text += ["true", "false", "null"][rng.usize(..3)],
        }
    }
    *text += &format!("\n{}{}", "    ".repeat(depth), if is_object { '}' } else { ']' });
}
