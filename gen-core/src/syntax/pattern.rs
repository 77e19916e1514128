//! Patterns in the syntax of the `regex` crate, with look-ahead and back-references.
//!
//! That crate's parser refuses those two, and says exactly where they are. Each is then replaced by a named group, a
//! *stand-in*, and the pattern is read again.

use super::anchors;
use crate::base::{CharSet, Direction, Regex, RegexKind};
use regex_syntax::ast::{ErrorKind, Span};
use regex_syntax::hir::{Capture, Class, Hir, HirKind};

/// Each stand-in costs another reading of the pattern.
const MOST_STAND_INS: usize = 1000;
const STAND_IN_PREFIX: &str = "__stand_in";

#[derive(Clone, Copy)]
enum StandIn {
    Look {
        is_wanted: bool,
    },
    /// With the number of its group.
    BackReference(usize),
}

/// Reads a pattern, or says what is wrong with it.
pub fn parse(source: &str, ignores_case: bool) -> Result<Regex, String> {
    let (mut source, mut stand_ins) = (source.to_owned(), Vec::new());
    loop {
        let mut parser = regex_syntax::ParserBuilder::new().case_insensitive(ignores_case).nest_limit(100).build();
        let part = |span: &Span| source.get(span.start.offset..span.end.offset).unwrap_or_default();
        let at = |span: &Span| if part(span).is_empty() { String::new() } else { format!(", at `{}`", part(span)) };
        let error = match parser.parse(&source) {
            Ok(hir) => return Converter::new(&hir, &stand_ins)?.convert(&hir),
            Err(regex_syntax::Error::Parse(error)) => error,
            Err(regex_syntax::Error::Translate(error)) => return Err(format!("{}{}", error.kind(), at(error.span()))),
            Err(error) => return Err(error.to_string()),
        };
        // The letter comes back as a class if case is ignored there.
        let (stand_in, inside) = match (error.kind(), part(error.span()).as_bytes()) {
            (ErrorKind::UnsupportedLookAround, [.., b'<', _]) => {
                return Err(format!("a token can look ahead, but not behind{}", at(error.span())));
            }
            (ErrorKind::UnsupportedLookAround, [.., mark]) => (StandIn::Look { is_wanted: *mark == b'=' }, ""),
            (ErrorKind::UnsupportedBackreference, [_, digit @ b'1'..=b'9']) => {
                (StandIn::BackReference(usize::from(digit - b'0')), "a)")
            }
            (kind, _) => return Err(format!("{kind}{}", at(error.span()))),
        };
        if stand_ins.len() == MOST_STAND_INS {
            return Err(format!("it has more than {MOST_STAND_INS} look-aheads"));
        }
        let replacement = format!("(?P<{STAND_IN_PREFIX}{}>{inside}", stand_ins.len());
        source.replace_range(error.span().start.offset..error.span().end.offset, &replacement);
        stand_ins.push(stand_in);
    }
}

struct Converter<'a> {
    stand_ins: &'a [StandIn],
    /// The indices of the groups that back-references name.
    named_groups: Vec<u32>,
}

fn captures<'h>(hir: &'h Hir, found: &mut Vec<&'h Capture>) {
    if let HirKind::Capture(capture) = hir.kind() {
        found.push(capture);
    }
    hir.kind().subs().iter().for_each(|part| captures(part, found));
}

impl<'a> Converter<'a> {
    fn new(hir: &Hir, stand_ins: &'a [StandIn]) -> Result<Self, String> {
        let (mut converter, mut all) = (Self { stand_ins, named_groups: Vec::new() }, Vec::new());
        captures(hir, &mut all);
        let (own, written): (Vec<_>, Vec<_>) = all.iter().partition(|capture| converter.number(capture).is_some());
        for (number, &stand_in) in stand_ins.iter().enumerate() {
            let StandIn::BackReference(group) = stand_in else { continue };
            if !own.iter().any(|capture: &&Capture| converter.number(capture) == Some(number)) {
                return Err(format!("`\\{group}` is a back-reference, which cannot stand in a class"));
            }
            let capture = written.get(group - 1).ok_or(format!("`\\{group}` names a group that is not there"))?;
            converter.named_groups.push(capture.index);
        }
        Ok(converter)
    }

    /// The number of the stand-in that `capture` is.
    fn number(&self, capture: &Capture) -> Option<usize> {
        let number = capture.name.as_ref()?.strip_prefix(STAND_IN_PREFIX)?.parse().ok()?;
        (number < self.stand_ins.len()).then_some(number)
    }

    fn convert(&self, hir: &Hir) -> Result<Regex, String> {
        let all = |parts: &[Hir]| parts.iter().map(|part| self.convert(part)).collect::<Result<Vec<_>, _>>();
        Ok(match hir.kind() {
            HirKind::Empty => Regex::sequence(Vec::new()),
            // The parser has refused whatever is not UTF-8.
            HirKind::Literal(literal) => Regex::literal(&String::from_utf8_lossy(&literal.0), false),
            HirKind::Class(Class::Unicode(set)) => Regex::new(RegexKind::Set(set.clone())),
            HirKind::Class(Class::Bytes(set)) => {
                Regex::new(RegexKind::Set(set.to_unicode_class().unwrap_or_else(CharSet::empty)))
            }
            HirKind::Look(anchor) => anchors::as_looks(*anchor)?,
            HirKind::Repetition(repetition) => Regex::new(RegexKind::Repeat {
                body: self.convert(&repetition.sub)?,
                min: repetition.min,
                max: repetition.max,
                is_lazy: !repetition.greedy,
            }),
            HirKind::Capture(capture) => self.capture(capture)?,
            HirKind::Concat(parts) => Regex::sequence(all(parts)?),
            HirKind::Alternation(parts) => Regex::choice(all(parts)?),
        })
    }

    fn capture(&self, capture: &Capture) -> Result<Regex, String> {
        let body = self.convert(&capture.sub)?;
        Ok(Regex::new(match self.number(capture).map(|number| self.stand_ins[number]) {
            Some(StandIn::Look { is_wanted }) => RegexKind::Look { body, direction: Direction::Ahead, is_wanted },
            Some(StandIn::BackReference(group)) if !matches!(capture.sub.kind(), HirKind::Literal(_)) => {
                return Err(format!("a back-reference cannot ignore case; write `(?-i:\\{group})`"));
            }
            Some(StandIn::BackReference(_)) => RegexKind::BackReference,
            None if self.named_groups.contains(&capture.index) => RegexKind::Group(body),
            None => return Ok(body),
        }))
    }
}

/// The pattern `source` as the notation writes it.
pub fn quoted(source: &str) -> String {
    let longest = source.split('"').skip(1).map(|after| 1 + after.len() - after.trim_start_matches('#').len()).max();
    let hashes = "#".repeat(longest.unwrap_or(0));
    format!("r{hashes}\"{source}\"{hashes}")
}
