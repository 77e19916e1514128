//! JSON, as in RFC 8259.

mod ast;
mod inputs;

pub use ast::{Member, Value, unquote};

use crate::{Language, Workload};

/// The language. Its samples leave out what RFC 8259 lets a parser refuse, such as huge numbers.
pub static JSON: Language = Language {
    valid: &[
        "null",
        "-0",
        " \t\r\n[ ] ",
        "{}",
        "[true,false,0.5,-1e3,2E+10,3.25e-2]",
        r#"{"a":{"":[[],{}]},"b":1}"#,
        r#""\"\\\/\b\f\n\r\t\u00e9\u00E9 é 😀""#,
        "\"\x7f\"",
    ],
    invalid: &[
        "",
        "nul",
        "1 2",
        "01",
        "+1",
        "-",
        "1.",
        ".5",
        "1e",
        "1٣",
        "[",
        "[1,]",
        "[,1]",
        "[1 2]",
        "[1}",
        "\x0c1",
        "{1:2}",
        r#"{"a"}"#,
        r#"{"a":1,}"#,
        r#""open"#,
        r#""\x""#,
        r#""\u12g4""#,
        "\"\n\"",
        "\"\x1f\"",
    ],
};

pub(crate) const WORKLOADS: [Workload; 3] = [
    Workload { name: "json-strings", language: &JSON, generate: inputs::strings },
    Workload { name: "json-numbers", language: &JSON, generate: inputs::numbers },
    Workload { name: "json-indented", language: &JSON, generate: inputs::indented },
];
