//! Three flavours of JSON. No object repeats a key, because a parser that builds maps would lose nodes.

use crate::Rng;

const WORDS: &[&str] = &[
    "a",
    "the",
    "of",
    "and",
    "to",
    "is",
    "today",
    "morning",
    "coffee",
    "train",
    "weather",
    "really",
    "people",
    "release",
    "weekend",
    "something",
    "photograph",
    "interesting",
    "#news",
    "@friend",
];
const NON_ASCII_WORDS: &[&str] =
    &["café", "größer", "mañana", "привет", "καλημέρα", "こんにちは", "東京", "감사합니다", "مرحبا", "🎉"];
const ESCAPES: &[&str] = &[r"\n", r#"\""#, r"\\", r"\/", r"\u2026"];
const KEYS: &[&str] =
    &["id", "name", "type", "enabled", "options", "children", "description", "timeout", "path", "dependencies"];

/// Tweets, with no white space between tokens.
pub(super) fn strings(rng: &mut Rng, bytes: usize) -> String {
    array_of(bytes, "", || tweet(rng))
}

/// Polygons of long floats, with no white space.
pub(super) fn numbers(rng: &mut Rng, bytes: usize) -> String {
    array_of(bytes, "", || polygon(rng))
}

/// Nested objects, indented by four spaces a level.
pub(super) fn indented(rng: &mut Rng, bytes: usize) -> String {
    array_of(bytes, "\n", || format!("    {}", nested_object(rng, 1)))
}

fn array_of(bytes: usize, line_end: &str, mut item: impl FnMut() -> String) -> String {
    let mut text = format!("[{line_end}{}", item());
    while text.len() < bytes {
        text.extend([",", line_end, &item()]);
    }
    text + line_end + "]"
}

fn joined(count: usize, separator: &str, item: impl FnMut() -> String) -> String {
    std::iter::repeat_with(item).take(count).collect::<Vec<_>>().join(separator)
}

/// Up to `most` words, of which 20% are not ASCII and 2% end in an escape.
fn prose(rng: &mut Rng, most: usize) -> String {
    joined(rng.within(1..most + 1), " ", || {
        let words = if rng.chance(20) { NON_ASCII_WORDS } else { WORDS };
        let escape = if rng.chance(2) { rng.pick(ESCAPES) } else { "" };
        [rng.pick(words), escape].concat()
    })
}

fn tweet(rng: &mut Rng) -> String {
    let user = format!(
        r#"{{"name":"{}","description":"{}","url":"https://example.com/users/{}","followers":{},"verified":{}}}"#,
        prose(rng, 3),
        prose(rng, 16),
        rng.digits(9),
        rng.within(0..100_000),
        rng.chance(10),
    );
    format!(
        r#"{{"id":1{},"text":"{}","user":{user},"hashtags":[{}],"retweets":{},"in_reply_to":null}}"#,
        rng.digits(17),
        prose(rng, 30),
        joined(rng.within(0..4), ",", || format!(r#""{}""#, prose(rng, 1))),
        rng.within(0..1000),
    )
}

fn polygon(rng: &mut Rng) -> String {
    let points = joined(rng.within(20..200), ",", || format!("[{},{}]", degrees(rng, 180), degrees(rng, 90)));
    format!(r#"{{"type":"Polygon","coordinates":[[{points}]]}}"#)
}

fn degrees(rng: &mut Rng, limit: usize) -> String {
    let decimals = rng.within(13..16);
    format!("{}{}.{}", rng.pick(&["", "-"]), rng.within(0..limit), rng.digits(decimals))
}

fn nested_object(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let mut keys = KEYS.to_vec();
    rng.shuffle(&mut keys);
    keys.truncate(rng.within(2..7));
    let members = keys.iter().map(|key| format!("{indent}    \"{key}\": {}", nested_value(rng, depth + 1)));
    format!("{{\n{}\n{indent}}}", members.collect::<Vec<_>>().join(",\n"))
}

fn nested_value(rng: &mut Rng, depth: usize) -> String {
    match rng.within(0..10) {
        0..4 if depth < 7 => nested_object(rng, depth),
        0..7 => format!("\"{}\"", rng.pick(WORDS)),
        7..9 => rng.within(0..10_000).to_string(),
        _ => rng.pick(&["true", "false", "null"]).into(),
    }
}
