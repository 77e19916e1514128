//! A JSON parser whose values borrow from the input.
//!
//! ```
//! use json::Value;
//!
//! let value = json::parse(r#"[1.5, "a\tb"]"#)?;
//! let Value::Array(items) = &value else { panic!("not an array") };
//! assert_eq!(items[0], Value::Number("1.5"));
//! assert!(matches!(&items[1], Value::String(text) if text.decode() == "a\tb"));
//! # Ok::<(), json::Error>(())
//! ```

use std::borrow::Cow;
use std::fmt;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

pub use parser::{Error, parse};

/// A JSON value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'input> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number as written, so that no digit is lost.
    Number(&'input str),
    /// A string.
    String(Text<'input>),
    /// `[…]`.
    Array(Vec<Value<'input>>),
    /// `{…}`, with its members in order.
    Object(Vec<(Text<'input>, Value<'input>)>),
}

/// What stands between a string's quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<'input>(&'input str);

impl<'input> Text<'input> {
    /// The string with its escapes undone. Half a surrogate pair becomes U+FFFD.
    pub fn decode(self) -> Cow<'input, str> {
        if !self.0.contains('\\') {
            return Cow::Borrowed(self.0);
        }
        let (mut units, mut rest) = (Vec::new(), self.0);
        while let Some((plain, escape)) = rest.split_once('\\') {
            units.extend(plain.encode_utf16());
            let (unit, len) = match escape.as_bytes()[0] {
                b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("the scanner has checked the digits"), 5),
                b'b' => (0x08, 1),
                b'f' => (0x0C, 1),
                b'n' => (0x0A, 1),
                b'r' => (0x0D, 1),
                b't' => (0x09, 1),
                itself => (itself.into(), 1),
            };
            units.push(unit);
            rest = &escape[len..];
        }
        units.extend(rest.encode_utf16());
        Cow::Owned(String::from_utf16_lossy(&units))
    }
}

/// Writes JSON with no white space.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => write!(f, "null"),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Number(number) => write!(f, "{number}"),
            Self::String(Text(text)) => write!(f, "\"{text}\""),
            Self::Array(items) => {
                write!(f, "[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(index))?;
                }
                write!(f, "]")
            }
            Self::Object(members) => {
                write!(f, "{{")?;
                for (index, (Text(key), value)) in members.iter().enumerate() {
                    write!(f, "{}\"{key}\":{value}", comma(index))?;
                }
                write!(f, "}}")
            }
        }
    }
}
