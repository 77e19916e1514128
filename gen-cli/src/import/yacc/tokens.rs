//! The tokens of a yacc file.

use super::Spelling;
use crate::import::c_code;
use gen_core::unstable::base::{Diagnostic, Span};

#[derive(Clone, PartialEq)]
pub enum Kind<'a> {
    Symbol(Spelling),
    Number(usize),
    /// Without `%`, and with dashes for underscores.
    Directive(String),
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `{ … }`, or `%?{ … }`.
    Code(&'a str),
    /// The inside of `%{ … %}`.
    Prologue(&'a str),
    /// `%%`.
    Section,
    /// One of `: ; | = ,`.
    Mark(char),
    /// The end of the rules, with whatever comes after a second `%%`.
    End(&'a str),
}

pub struct Token<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

fn name_len(text: &str) -> usize {
    text.find(|c: char| !c.is_ascii_alphanumeric() && !"_.-".contains(c)).unwrap_or(text.len())
}

/// The length of `<…>`, in which `<>` nest and `->` closes nothing.
fn tag_len(text: &str) -> Option<usize> {
    let mut depth = 0;
    let is_last = |&(index, c): &(usize, char)| {
        depth += i64::from(c == '<') - i64::from(c == '>' && !text[..index].ends_with('-'));
        depth == 0
    };
    text.char_indices().find(is_last).map(|(index, _)| index + 1)
}

/// The token that `text` begins with and its length, or what is wrong there.
fn token(text: &str) -> Result<(Kind<'_>, usize), String> {
    let closed = |len: Option<usize>, what: &str| len.ok_or_else(|| format!("this {what} is never closed"));
    Ok(match text.as_bytes() {
        [b'%', b'%', ..] => (Kind::Section, 2),
        [b'%', b'{', ..] => {
            closed(c_code::prologue_len(text), "`%{`").map(|len| (Kind::Prologue(&text[2..len - 2]), len))?
        }
        [b'{', ..] | [b'%', b'?', ..] => {
            closed(c_code::block_len(text), "brace").map(|len| (Kind::Code(&text[..len]), len))?
        }
        [b'%', b'<', ..] => (Kind::Directive("left".into()), 2),
        [b'%', b'>', ..] => (Kind::Directive("right".into()), 2),
        [b'%', letter, ..] if letter.is_ascii_alphabetic() => {
            let name = &text[1..=name_len(&text[1..])];
            (Kind::Directive(name.replace('_', "-")), name.len() + 1)
        }
        [b'<', ..] => (Kind::Tag, closed(tag_len(text), "`<`")?),
        [b'[', ..] => (Kind::Reference, closed(text.find(']'), "`[`")? + 1),
        [b'_', b'(', b'"', ..] => {
            let (kind, len) = token(&text[2..])?;
            (kind, closed(text[2 + len..].starts_with(')').then_some(len + 3), "`_(`")?)
        }
        [quote @ (b'"' | b'\''), ..] => {
            let len = closed(c_code::literal_len(text), "literal")?;
            let content = c_code::unquoted(&text[..len]);
            match (quote, content.parse::<char>()) {
                (b'\'', Ok(c)) => (Kind::Symbol(Spelling::Character(c)), len),
                (b'\'', Err(_)) => return Err("single quotes hold one character".into()),
                _ => (Kind::Symbol(Spelling::String(content)), len),
            }
        }
        [b'0'..=b'9', ..] => {
            let digits = &text[..text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len())];
            let number = digits
                .to_lowercase()
                .strip_prefix("0x")
                .map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16));
            (Kind::Number(number.map_err(|_| format!("`{digits}` is not a number"))? as usize), digits.len())
        }
        [mark @ (b':' | b';' | b'|' | b'=' | b','), ..] => (Kind::Mark(char::from(*mark)), 1),
        _ => match name_len(text) {
            0 => {
                return Err(format!(
                    "unexpected character `{}`",
                    text.chars().next().unwrap_or_default().escape_debug()
                ));
            }
            len => (Kind::Symbol(Spelling::Name(text[..len].into())), len),
        },
    })
}

/// The last token is [`Kind::End`].
pub fn tokenise(text: &str) -> Result<Vec<Token<'_>>, Box<Diagnostic>> {
    let (mut tokens, mut sections) = (Vec::new(), 0);
    let mut rest = text.trim_start_matches('\u{feff}');
    loop {
        rest = rest.trim_start();
        let start = text.len() - rest.len();
        let error = |message| {
            Diagnostic::error(Span::new(start, start + rest.chars().next().map_or(0, char::len_utf8)), message)
        };
        if let Some(len) =
            c_code::comment_len(rest).or_else(|| rest.starts_with("#line ").then(|| rest.find('\n')).flatten())
        {
            if rest.starts_with("/*") && !rest[2..len].ends_with("*/") {
                return Err(error("this comment is never closed".into()).into());
            }
            rest = &rest[len..];
            continue;
        }
        sections += usize::from(rest.starts_with("%%"));
        if rest.is_empty() || sections == 2 {
            tokens.push(Token { kind: Kind::End(rest.get(2..).unwrap_or("")), span: Span::new(start, start) });
            return Ok(tokens);
        }
        let (kind, len) = token(rest).map_err(error)?;
        tokens.push(Token { kind, span: Span::new(start, start + len) });
        rest = &rest[len..];
    }
}
