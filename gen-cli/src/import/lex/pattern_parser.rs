//! The syntax of flex's patterns.

use super::pattern::{Pattern, in_any_case, set_of};
use crate::import::c_code;
use gen_core::unstable::base::{CharSet, Diagnostic, Map, Span, holds};
use gen_core::unstable::syntax::ast::Count;
use std::rc::Rc;

const DEEPEST_NESTING: usize = 30;
/// Definitions that each use the last one twice would otherwise double the work each time.
const MOST_ATOMS: usize = 100_000;

pub enum Failure {
    Invalid(Box<Diagnostic>),
    /// Sound lex, with something that the notation lacks.
    Unsupported(&'static str),
}

/// The definitions of a file.
pub struct Patterns<'a> {
    text: &'a str,
    /// Where each one's pattern begins.
    definitions: Map<&'a str, usize>,
    pub ignores_case: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Flags {
    ignores_case: bool,
    dot_takes_newline: bool,
    ignores_space: bool,
}

struct PatternParser<'a> {
    patterns: &'a Patterns<'a>,
    position: usize,
    nesting: usize,
    atoms: usize,
    /// The first thing found that the notation lacks. Parsing goes on, to find the pattern's end.
    unsupported: Option<&'static str>,
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

impl<'a> Patterns<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, definitions: Map::default(), ignores_case: false }
    }

    pub fn define(&mut self, name: &'a str, start: usize) {
        self.definitions.insert(name, start);
    }

    fn flags(&self) -> Flags {
        Flags { ignores_case: self.ignores_case, dot_takes_newline: false, ignores_space: false }
    }

    /// The pattern of the rule at `start`, and where it ends.
    pub fn rule(&self, start: usize) -> (Result<Pattern, Failure>, usize) {
        let mut parser = PatternParser { patterns: self, position: start, nesting: 0, atoms: 0, unsupported: None };
        if parser.eat("<<EOF>>") {
            return (Err(Failure::Unsupported("`<<EOF>>`")), parser.position);
        }
        let pattern =
            parser.whole(self.flags()).map_err(Failure::Invalid).and_then(|pattern| match parser.unsupported {
                Some(what) => Err(Failure::Unsupported(what)),
                None => pattern.without_empty().ok_or(Failure::Unsupported("nothing to match")),
            });
        (pattern, parser.position)
    }
}

impl<'a> PatternParser<'a> {
    fn rest(&self) -> &'a str {
        &self.patterns.text[self.position..]
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.position += if is_next { text.len() } else { 0 };
        is_next
    }

    fn error<T>(&self, start: usize, message: impl Into<String>) -> Parsed<T> {
        Err(Diagnostic::error(Span::new(start, self.position.max(start)), message).into())
    }

    fn lacks(&mut self, what: &'static str) {
        self.unsupported.get_or_insert(what);
    }

    fn whole(&mut self, flags: Flags) -> Parsed<Pattern> {
        if self.eat("^") {
            self.lacks("`^`, the start of a line");
        }
        let pattern = self.choice(flags)?;
        if self.eat(")") { self.error(self.position - 1, "this `)` closes nothing") } else { Ok(pattern) }
    }

    fn choice(&mut self, flags: Flags) -> Parsed<Pattern> {
        self.nesting += 1;
        if self.nesting > DEEPEST_NESTING {
            return self.error(
                self.position,
                format!("groups and definitions nest more than {DEEPEST_NESTING} deep; is one defined by itself?"),
            );
        }
        let mut parts = vec![self.sequence(flags)?];
        while self.eat("|") {
            parts.push(self.sequence(flags)?);
        }
        self.nesting -= 1;
        Ok(Pattern::choice(parts))
    }

    fn sequence(&mut self, flags: Flags) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        loop {
            let rest = self.rest();
            match rest.chars().next() {
                Some(c) if flags.ignores_space && c.is_ascii_whitespace() => self.position += 1,
                Some('/') if flags.ignores_space && rest.starts_with("/*") => {
                    self.position += c_code::comment_len(rest).unwrap_or(1)
                }
                Some('(') if rest.starts_with("(?#") => {
                    self.position += rest.find(')').map_or(rest.len(), |end| end + 1)
                }
                None | Some('|' | ')' | ' ' | '\t' | '\r' | '\n') => return Ok(Pattern::sequence(parts)),
                Some(c) if c == '/' || (c == '$' && rest[1..].chars().next().is_none_or(char::is_whitespace)) => {
                    self.lacks("trailing context (`/` or `$`)");
                    self.position += 1;
                }
                Some(_) => parts.push(self.repeated(flags)?),
            }
        }
    }

    fn repeated(&mut self, flags: Flags) -> Parsed<Pattern> {
        let mut pattern = self.atom(flags)?;
        for _ in 0..DEEPEST_NESTING {
            let (start, rest) = (self.position, self.rest());
            let (min, max, len) = match rest.as_bytes() {
                [b'*', ..] => (Some(0), Some(None), 1),
                [b'+', ..] => (Some(1), Some(None), 1),
                [b'?', ..] => (Some(0), Some(Some(1)), 1),
                [b'{', b'0'..=b'9', ..] => {
                    let inside = rest[1..].split('}').next().unwrap_or("");
                    let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
                    (
                        min.parse().ok(),
                        if max.is_empty() { Some(None) } else { max.parse().ok().map(Some) },
                        inside.len() + 2,
                    )
                }
                _ => return Ok(pattern),
            };
            match min.zip(max).filter(|&(min, max)| len <= rest.len() && max.is_none_or(|max| min <= max)) {
                Some((min, max)) => pattern = Pattern::Repeat(pattern.into(), Count { min, max }),
                None => return self.error(start, "expected a count, such as `{2}`, `{2,}` or `{2,5}`"),
            }
            self.position += len;
        }
        self.error(self.position, "too many operators in a row")
    }

    fn atom(&mut self, flags: Flags) -> Parsed<Pattern> {
        let start = self.position;
        self.atoms += 1;
        if self.atoms > MOST_ATOMS {
            return self
                .error(start, format!("with its definitions written out, a pattern has more than {MOST_ATOMS} parts"));
        }
        if self.eat("(") {
            let flags = self.group_flags(flags);
            let pattern = self.choice(flags)?;
            return if self.eat(")") { Ok(pattern) } else { self.error(start, "this `(` is never closed") };
        }
        if self.eat("{") {
            return self.definition(start, flags);
        }
        if self.rest().starts_with('[') {
            return self.classes(flags).map(Pattern::Set);
        }
        if self.eat(".") {
            let mut set = if flags.dot_takes_newline { CharSet::empty() } else { set_of('\n', '\n') };
            set.negate();
            return Ok(Pattern::Set(set));
        }
        if self.eat("*") || self.eat("+") || self.eat("?") {
            return self.error(start, "there is nothing before this to repeat");
        }
        let mut text = String::new();
        let is_quoted = self.eat("\"");
        while if is_quoted { !self.eat("\"") } else { text.is_empty() } {
            let (c, is_byte) = self.character(start, "string")?;
            if is_byte {
                self.lacks("bytes beyond ASCII");
            }
            text.push(c);
        }
        Ok(Pattern::text(text, flags.ignores_case))
    }

    /// Reads the `?i-s:` that may follow a `(`.
    fn group_flags(&mut self, mut flags: Flags) -> Flags {
        let Some((letters, _)) = self.rest().strip_prefix('?').and_then(|rest| rest.split_once(':')) else {
            return flags;
        };
        if letters.chars().all(|letter| "isx-".contains(letter)) {
            let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
            for (flag, letter) in
                [(&mut flags.ignores_case, 'i'), (&mut flags.dot_takes_newline, 's'), (&mut flags.ignores_space, 'x')]
            {
                *flag = (*flag || on.contains(letter)) && !off.contains(letter);
            }
            self.position += letters.len() + 2;
        }
        flags
    }

    fn definition(&mut self, start: usize, flags: Flags) -> Parsed<Pattern> {
        let Some((name, _)) = self.rest().split_once('}').filter(|(name, _)| !name.contains('\n')) else {
            return self.error(start, "this `{` is never closed");
        };
        self.position += name.len() + 1;
        let Some(&body) = self.patterns.definitions.get(name) else {
            return self.error(start, format!("`{name}` is not defined"));
        };
        let after = std::mem::replace(&mut self.position, body);
        let mut pattern = self.whole(Flags { ignores_space: false, ..flags })?;
        // A definition goes to the end of its line, and is read in parentheses, where a space is a space.
        while let [first, second, ..] = self.rest().as_bytes()
            && matches!(first, b' ' | b'\t')
            && !c_code::tokens(self.rest().lines().next().unwrap_or("")).is_empty()
            && *second != b'\n'
        {
            let space = Pattern::text(char::from(*first).into(), false);
            self.position += 1;
            pattern = Pattern::sequence(vec![pattern, space, self.whole(flags)?]);
        }
        self.position = after;
        Ok(if flags == self.patterns.flags() { Pattern::Named(Rc::new((name.into(), pattern))) } else { pattern })
    }

    /// The next character, and whether it is an escape for a byte beyond ASCII.
    fn character(&mut self, start: usize, inside: &str) -> Parsed<(char, bool)> {
        let is_escape = self.eat("\\");
        let found = if is_escape {
            c_code::escape(self.rest())
        } else {
            self.rest().chars().next().filter(|&c| c != '\n').map(|c| (c, c.len_utf8()))
        };
        let Some((c, len)) = found else { return self.error(start, format!("this {inside} is never closed")) };
        let is_byte = is_escape && !c.is_ascii() && self.rest().as_bytes()[0].is_ascii();
        self.position += len;
        Ok((c, is_byte))
    }

    /// `[a-z]{-}[aeiou]{+}[_]`.
    fn classes(&mut self, flags: Flags) -> Parsed<CharSet> {
        let mut set = self.class(flags)?;
        loop {
            if self.eat("{-}") {
                set.difference(&self.class(flags)?);
            } else if self.eat("{+}") {
                set.union(&self.class(flags)?);
            } else {
                return Ok(set);
            }
        }
    }

    fn class(&mut self, flags: Flags) -> Parsed<CharSet> {
        let start = self.position;
        if !self.eat("[") {
            return self.error(start, "expected a class");
        }
        let is_negated = self.eat("^");
        let (first, mut set, mut bytes) = (self.position, CharSet::empty(), CharSet::empty());
        while self.position == first || !self.eat("]") {
            if let Some(named) = self.named_class() {
                set.union(&named);
                continue;
            }
            let (low, mut is_byte) = self.character(start, "class")?;
            let mut high = low;
            if !self.rest().starts_with("-]") && self.eat("-") {
                (high, is_byte) = self.character(start, "class")?;
            }
            if high < low {
                return self.error(start, "a range in this class is reversed");
            }
            if is_byte { &mut bytes } else { &mut set }.union(&set_of(low, high));
        }
        // All the bytes that UTF-8 uses beyond ASCII stand for all the characters that it spells with them.
        if ('\u{80}'..='\u{bf}').chain('\u{c2}'..='\u{f4}').all(|byte| holds(&bytes, byte)) {
            bytes.union(&set_of('\u{80}', char::MAX));
        } else if !bytes.ranges().is_empty() {
            self.lacks("bytes beyond ASCII");
        }
        set.union(&bytes);
        set = if flags.ignores_case { in_any_case(&set) } else { set };
        if is_negated {
            set.negate();
        }
        Ok(set)
    }

    /// `[:alpha:]` or `[:^alpha:]`.
    fn named_class(&mut self) -> Option<CharSet> {
        let name = self.rest().strip_prefix("[:")?;
        let name = &name[..name
            .find(|c: char| !c.is_ascii_alphabetic() && c != '^')
            .filter(|&end| name[end..].starts_with(":]"))?];
        let hir = regex_syntax::parse(&format!("[[:{}:]]", name.to_lowercase())).ok()?;
        let regex_syntax::hir::HirKind::Class(regex_syntax::hir::Class::Unicode(set)) = hir.into_kind() else {
            return None;
        };
        self.position += name.len() + 4;
        Some(set)
    }
}
