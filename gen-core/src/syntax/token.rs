//! The tokens of the notation, and the decisions that both tokenisers must make alike.

use super::ast::{Code, CodeKind, Count, Hygiene, Literal, Pattern};
use super::fragments;
use super::rust::is_punct;
use crate::base::{Diagnostics, Span};
use proc_macro2::{TokenStream, TokenTree};

pub(super) const EMPTY_LITERAL: &str = "a literal cannot be empty";

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    pub gap: Gap,
    pub hygiene: Hygiene,
}

/// What parts a token from the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    /// Another macro may have brought the two together.
    Unknown,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Name(String),
    Directive(String),
    /// `#Name`.
    Label(String),
    Literal(Literal),
    Pattern(Pattern),
    Number(usize),
    Doc(String),
    /// One of [`MARKS`].
    Mark(&'static str),
    Braces(Braces),
    /// A type, or the path of a `use`.
    Rust(Code),
    /// Something that has already been reported.
    Invalid,
    End,
}

/// An action or a count; only the parser can tell which.
#[derive(Clone, Debug)]
pub struct Braces {
    pub code: Code,
    /// What the braces would mean as a count.
    pub count: Option<WrittenCount>,
    /// Whether they hold a number that only the compiler can work out.
    pub is_constant: bool,
    /// Whether a space follows the opening brace, as in an action.
    pub is_padded: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct WrittenCount {
    pub count: Count,
    pub form: CountForm,
    /// Whether another macro has filled a number in.
    pub has_fragment: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CountForm {
    /// `{4}`, which is Rust too.
    Exact,
    /// `{4,}` or `{4,6}`.
    Bounds,
    /// `{,6}`, which is a mistake.
    NoLowerBound,
    /// `{4..6}`, `{4..=6}` or `{4-6}`, which are only Rust.
    Range,
}

/// The punctuation, longer marks first.
pub const MARKS: [&str; 18] =
    ["->", "**", "++", "-", ":", ";", "|", "(", ")", "?", "*", "+", "=", "~", "!", ",", "<", ">"];

impl Token {
    pub fn is(&self, mark: &str) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }

    pub fn describe(&self) -> String {
        match &self.kind {
            Kind::Name(name) => format!("`{name}`"),
            Kind::Directive(name) => format!("`%{name}`"),
            Kind::Label(name) => format!("`#{name}`"),
            Kind::Literal(literal) => format!("`{literal}`"),
            Kind::Pattern(pattern) => format!("`{}`", pattern.source),
            Kind::Number(number) => format!("`{number}`"),
            Kind::Mark(mark) => format!("`{mark}`"),
            Kind::Doc(_) => "a `///` comment".into(),
            Kind::Braces(_) => "an action".into(),
            Kind::Rust(_) => "Rust code".into(),
            Kind::Invalid => "an invalid token".into(),
            Kind::End => "the end of the grammar".into(),
        }
    }
}

/// How far a stretch of Rust without braces of its own goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RustUntil {
    /// A rule's type up to a lone `:`, or a directive's type or paths or an import up to `;`.
    Mark(CodeKind),
    /// The type of an action or a token, inside `( )`.
    ClosingParenthesis,
}

impl RustUntil {
    pub fn kind(self) -> CodeKind {
        match self {
            Self::Mark(kind) => kind,
            Self::ClosingParenthesis => CodeKind::Type,
        }
    }
}

/// Whether Rust comes next, given the tokens so far.
pub fn rust_follows(tokens: &[Token]) -> Option<RustUntil> {
    let back = |distance: usize| tokens.len().checked_sub(distance).map(|index| &tokens[index].kind);
    let is_in_token_directive = || {
        let start =
            tokens.iter().rfind(|token| !matches!(token.kind, Kind::Name(_) | Kind::Rust(_) | Kind::Mark("," | "->")));
        start.is_some_and(|token| matches!(&token.kind, Kind::Directive(name) if name == "token"))
    };
    match (back(3), back(2), back(1)?) {
        (_, Some(Kind::Braces(_) | Kind::Mark(">" | "?")), Kind::Mark("->")) => Some(RustUntil::ClosingParenthesis),
        (_, _, Kind::Mark("->")) if is_in_token_directive() => Some(RustUntil::ClosingParenthesis),
        (_, _, Kind::Mark("->")) => Some(RustUntil::Mark(CodeKind::Type)),
        (_, _, Kind::Name(name)) if name == "use" => Some(RustUntil::Mark(CodeKind::Import)),
        (_, _, Kind::Directive(name)) if name == "error" => Some(RustUntil::Mark(CodeKind::Type)),
        (_, _, Kind::Directive(name)) if name == "derive" => Some(RustUntil::Mark(CodeKind::Paths)),
        (Some(Kind::Directive(name)), Some(Kind::Name(_)), Kind::Mark(":")) if name == "context" => {
            Some(RustUntil::Mark(CodeKind::Type))
        }
        _ => None,
    }
}

pub fn report_missing_parentheses(span: Span, diagnostics: &mut Diagnostics) {
    diagnostics.error(span, "this type must stand in parentheses").help("write `-> (Type)`");
}

/// Reports an attribute other than a doc comment. `name` is its first word.
pub fn attribute(name: &str, span: Span, diagnostics: &mut Diagnostics) -> Kind {
    let help = match name {
        "cfg" | "cfg_attr" => {
            "the parser is made from all the rules at once; write a grammar for each case, and put the attribute on its module"
        }
        "derive" => "for the types that `%ast` derives, write `%derive Clone PartialEq;`",
        "doc" => "write a `///` comment; inside the macro, `#[doc = …]` works too, but only with a string literal",
        _ => "put it on the module around the grammar, or on a statement in an action",
    };
    diagnostics.error(span, format!("the attribute `{name}` cannot stand among the rules")).help(help);
    Kind::Invalid
}

/// What a block, given with its braces, would mean as a count.
pub fn count(block: TokenStream) -> Option<WrittenCount> {
    /// `{4..=6}` has the most trees.
    const LONGEST: usize = 5;
    let Some(TokenTree::Group(group)) = block.into_iter().next() else { return None };
    let written: Vec<TokenTree> = group.stream().into_iter().take(LONGEST + 1).collect();
    let has_fragment = written.iter().any(|tree| fragments::contents(tree).is_some());
    let number = |tree: &TokenTree| match tree {
        TokenTree::Literal(literal) => {
            let digits = literal.to_string();
            digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().unwrap_or(u32::MAX))
        }
        _ => None,
    };
    let is_range = |marks: &[TokenTree]| {
        matches!(marks.iter().map(TokenTree::to_string).collect::<String>().as_str(), ".." | "..=" | "-")
    };
    let (min, max, form) = match &fragments::flattened(written.into_iter().collect())[..] {
        [only] => (number(only)?, number(only), CountForm::Exact),
        [min, comma] if is_punct(comma, ',') => (number(min)?, None, CountForm::Bounds),
        [comma, max] if is_punct(comma, ',') => (0, Some(number(max)?), CountForm::NoLowerBound),
        [min, comma, max] if is_punct(comma, ',') => (number(min)?, Some(number(max)?), CountForm::Bounds),
        [min, marks @ .., max] if number(min).is_some() && is_range(marks) => {
            (number(min)?, Some(number(max)?), CountForm::Range)
        }
        _ => return None,
    };
    Some(WrittenCount { count: Count { min, max }, form, has_fragment })
}

/// Whether a block, given with its braces, is like `{0x3}` or `{N + 1}`: arithmetic on numbers and constants.
pub fn is_constant(block: TokenStream) -> bool {
    let Some(TokenTree::Group(group)) = block.into_iter().next() else { return false };
    let is_arithmetic = |tree: &TokenTree| match tree {
        TokenTree::Literal(literal) => literal.to_string().starts_with(|c: char| c.is_ascii_digit()),
        TokenTree::Ident(name) => !name.to_string().contains(char::is_lowercase),
        _ => "+-*/".chars().any(|mark| is_punct(tree, mark)),
    };
    let trees = fragments::flattened(group.stream());
    !trees.is_empty() && trees.iter().all(is_arithmetic)
}

/// Makes the token for a string, character or raw string, given as written but for a final `i`.
pub fn quoted(source: &str, ignores_case: bool, span: Span, diagnostics: &mut Diagnostics) -> Kind {
    if !super::pasted::check(source, span, diagnostics) {
        return Kind::Invalid;
    }
    super::codes::check(source, span, diagnostics);
    if let Some(raw) = source.strip_prefix('r') {
        let quoted = raw.trim_matches('#');
        return match super::pattern::parse(&quoted[1..quoted.len() - 1], ignores_case) {
            Ok(regex) => {
                Kind::Pattern(Pattern { source: format!("{source}{}", if ignores_case { "i" } else { "" }), regex })
            }
            Err(cause) => {
                let error = diagnostics.error(span, format!("invalid pattern: {cause}"));
                let habits = [
                    ("{,", "a count needs its lower bound: write `{0,` for `{,`"),
                    (r"\Z", r"the end of the input is `\z`"),
                    (r"\k", r"a back-reference is written by its number, as `\1`"),
                    ("(?P=", r"a back-reference is written by its number, as `\1`"),
                ];
                error.helps.extend(habits.iter().filter(|habit| source.contains(habit.0)).map(|habit| habit.1.into()));
                Kind::Invalid
            }
        };
    }
    let inside = &source[1..source.len() - 1];
    match unescape(inside) {
        Ok(text) if text.is_empty() => {
            diagnostics.error(span, EMPTY_LITERAL).help("for an empty alternative, write nothing");
        }
        Ok(text) if source.starts_with('\'') && text.chars().count() > 1 => {
            let help = format!("write {}", crate::base::words::quoted(&text));
            diagnostics.error(span, "single quotes hold one character").help(help);
        }
        Ok(text) => return Kind::Literal(Literal { text, ignores_case }),
        Err(escape) => {
            diagnostics
                .error(span, format!("unknown escape `{escape}` in a literal"))
                .help("literals have Rust's escapes; for a backslash write `\\\\`, and for a pattern `r\"…\"`");
        }
    }
    Kind::Invalid
}

/// What `literal` stands for, if it is a string of Rust's, raw or not.
pub fn string_value(literal: &str) -> Option<String> {
    let quoted = literal.strip_prefix('r').map_or(literal, |raw| raw.trim_matches('#'));
    let inside = quoted.strip_prefix('"')?.strip_suffix('"')?;
    if literal.starts_with('r') { Some(inside.into()) } else { unescape(inside).ok() }
}

/// Undoes Rust's escapes, or returns the first one that is wrong.
fn unescape(mut rest: &str) -> Result<String, String> {
    let mut text = String::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text.push_str(plain);
        let letter = escaped.chars().next().ok_or("\\")?;
        let wrong = || format!("\\{letter}");
        let from_hex = |digits: &str| {
            let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
            u32::from_str_radix(digits, 16).ok().filter(|_| is_hex).and_then(char::from_u32)
        };
        rest = &escaped[letter.len_utf8()..];
        match letter {
            'n' => text.push('\n'),
            'r' => text.push('\r'),
            't' => text.push('\t'),
            '0' => text.push('\0'),
            '\\' | '"' | '\'' => text.push(letter),
            '\n' | '\r' => rest = rest.trim_start(),
            'x' => {
                text.push(rest.get(..2).and_then(from_hex).ok_or_else(wrong)?);
                rest = &rest[2..];
            }
            'u' => {
                let (digits, after) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).ok_or_else(wrong)?;
                text.push(from_hex(&digits.replace('_', "")).ok_or_else(wrong)?);
                rest = after;
            }
            _ => return Err(wrong()),
        }
    }
    Ok(text + rest)
}

/// Makes the token for a number.
pub fn number(digits: &str, span: Span, diagnostics: &mut Diagnostics) -> Kind {
    match digits.replace('_', "").parse::<u32>() {
        Ok(number) => Kind::Number(number as usize),
        Err(_) => {
            diagnostics.error(span, format!("`{digits}` is not a whole number up to {}", u32::MAX));
            Kind::Invalid
        }
    }
}

pub fn stray_character(c: char, span: Span, diagnostics: &mut Diagnostics) -> Kind {
    let error = diagnostics.error(span, format!("unexpected character `{}`", c.escape_debug()));
    if let Some(fix) = super::pasted::fix(c) {
        error.help(fix);
    } else if !matches!(c, '}' | ']') {
        error.help(format!("to match it, put it in quotes: {}", crate::base::words::quoted(&c.to_string())));
    }
    error.helps.extend(match c {
        '^' => Some(r#"for the start of a line, write r"(?m)^""#.into()),
        '$' => Some(r#"for the end of a line, write r"(?m)$""#.into()),
        '\\' => Some(
            r#"an escape goes in a pattern, as in r"\d"; for `\1`, bind a name and repeat it: `tag=[a-z]+ … tag`"#
                .into(),
        ),
        '#' => Some("a comment begins with `//`".into()),
        '/' => Some("for lex's trailing context, write `A (?= B)`".into()),
        _ => None,
    });
    Kind::Invalid
}
