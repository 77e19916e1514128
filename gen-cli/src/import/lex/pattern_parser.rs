//! The syntax of flex's patterns.

use super::bytes::{self, Class};
use super::pattern::{Pattern, set_of};
use crate::import::c_code;
use gen_core::unstable::base::{CharSet, Diagnostic, Map, Span};
use gen_core::unstable::syntax::ast::Count;
use std::rc::Rc;

const DEEPEST_NESTING: usize = 30;
const DEEPEST_PATTERN: usize = 120;
/// Definitions that each use the last one twice would otherwise double the work each time.
const MOST_ATOMS: usize = 100_000;

/// What a rule matches.
#[derive(Clone)]
pub struct Match {
    /// Whether it has `^`.
    pub is_at_line_start: bool,
    pub head: Pattern,
    /// The trailing context.
    pub trail: Option<Pattern>,
    /// Whether it has bytes that spell nothing in UTF-8.
    pub is_latin1: bool,
}

/// The definitions of a file.
pub struct Patterns<'a> {
    text: &'a str,
    /// Where each one's pattern begins.
    definitions: Map<&'a str, usize>,
    pub ignores_case: bool,
    /// Whether `ab{2}` is `(ab){2}`, as POSIX has it.
    pub counts_sequences: bool,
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
    is_at_line_start: bool,
    is_at_line_end: bool,
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

impl<'a> Patterns<'a> {
    pub fn new(text: &'a str, ignores_case: bool) -> Self {
        Self { text, definitions: Map::default(), ignores_case, counts_sequences: false }
    }

    pub fn define(&mut self, name: &'a str, start: usize) {
        self.definitions.insert(name, start);
    }

    fn flags(&self) -> Flags {
        Flags { ignores_case: self.ignores_case, dot_takes_newline: false, ignores_space: false }
    }

    /// The pattern of the rule at `start`, and where it ends.
    pub fn rule(&self, start: usize) -> Parsed<(Match, usize)> {
        let mut parser = PatternParser {
            patterns: self,
            position: start,
            nesting: 0,
            atoms: 0,
            is_at_line_start: false,
            is_at_line_end: false,
        };
        let head = parser.whole(self.flags())?;
        let mut trail = if parser.eat("/") { Some(parser.whole(self.flags())?) } else { None };
        if parser.eat("/") {
            return parser.error(parser.position - 1, "a rule can have only one trailing context");
        }
        if parser.is_at_line_end {
            trail = Some(trail.unwrap_or(Pattern::EMPTY).then(&Pattern::text("\n".into(), false)));
        }
        let mut is_latin1 = false;
        let mut decode = |pattern: Pattern| {
            bytes::as_utf8(&pattern).unwrap_or_else(|| {
                is_latin1 = true;
                bytes::as_latin1(&pattern)
            })
        };
        let (head, trail) = (decode(head), trail.map(decode));
        Ok((Match { is_at_line_start: parser.is_at_line_start, head, trail, is_latin1 }, parser.position))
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

    fn whole(&mut self, flags: Flags) -> Parsed<Pattern> {
        // Only the definitions that have been opened can have come before it.
        if self.atoms == self.nesting && self.eat("^") {
            self.is_at_line_start = true;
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
            self.skip_layout(flags);
            let rest = self.rest();
            match rest.chars().next() {
                None | Some('|' | ')' | ' ' | '\t' | '\r' | '\n') => return Ok(Pattern::sequence(parts)),
                Some('/') if self.nesting == 1 => return Ok(Pattern::sequence(parts)),
                Some('/') => {
                    self.position += 1;
                    return self.error(self.position - 1, "trailing context cannot stand in a group or a definition; to match the character, write `\"/\"`");
                }
                Some('$') if rest[1..].chars().next().is_none_or(char::is_whitespace) && !flags.ignores_space => {
                    self.is_at_line_end = true;
                    self.position += 1;
                }
                Some(_) => {
                    let part = self.repeated(&mut parts, flags)?;
                    parts.push(part);
                }
            }
        }
    }

    /// Passes comments, and under `(?x:` white space.
    fn skip_layout(&mut self, flags: Flags) {
        loop {
            let rest = self.rest();
            self.position += match rest.as_bytes() {
                [first, ..] if flags.ignores_space && first.is_ascii_whitespace() => 1,
                [b'/', b'*', ..] if flags.ignores_space => c_code::comment_len(rest).unwrap_or(1),
                [b'(', b'?', b'#', ..] => rest.find(')').map_or(rest.len(), |end| end + 1),
                _ => return,
            };
        }
    }

    /// `before` is the sequence so far, which a count may take in.
    fn repeated(&mut self, before: &mut Vec<Pattern>, flags: Flags) -> Parsed<Pattern> {
        let mut pattern = self.atom(flags)?;
        for _ in 0..DEEPEST_NESTING {
            self.skip_layout(flags);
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
                Some((min, max)) => {
                    if self.patterns.counts_sequences && rest.starts_with('{') {
                        pattern = Pattern::sequence(std::mem::take(before)).then(&pattern);
                    }
                    pattern = pattern.repeated(Count { min, max });
                }
                None => return self.error(start, "expected a count, such as `{2}`, `{2,}` or `{2,5}`"),
            }
            self.position += len;
            if pattern.depth() > DEEPEST_PATTERN {
                break;
            }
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
            return self.classes(flags).map(|class| class.pattern());
        }
        if self.eat(".") {
            let mut set = if flags.dot_takes_newline { CharSet::empty() } else { set_of('\n', '\n') };
            set.negate();
            return Ok(Pattern::Set(set));
        }
        if self.eat("*") || self.eat("+") || self.eat("?") {
            return self.error(start, "there is nothing before this to repeat");
        }
        let mut parts = Vec::new();
        let is_quoted = self.eat("\"");
        while if is_quoted { !self.eat("\"") } else { parts.is_empty() } {
            let (c, is_byte) = self.character(start, "string")?;
            parts.push(if is_byte {
                Pattern::Bytes(set_of(c, c))
            } else {
                Pattern::text(c.into(), flags.ignores_case)
            });
        }
        Ok(Pattern::sequence(parts))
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
    fn classes(&mut self, flags: Flags) -> Parsed<Class> {
        let mut class = self.class(flags)?;
        loop {
            self.skip_layout(flags);
            let is_difference = self.eat("{-}");
            if !is_difference && !self.eat("{+}") {
                return Ok(class);
            }
            self.skip_layout(flags);
            let other = self.class(flags)?;
            for (own, other) in [(&mut class.characters, &other.characters), (&mut class.bytes, &other.bytes)] {
                if is_difference { own.difference(other) } else { own.union(other) }
            }
        }
    }

    fn class(&mut self, flags: Flags) -> Parsed<Class> {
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
        Ok(Class::new(set, bytes, flags.ignores_case, is_negated))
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
