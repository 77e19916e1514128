//! A slow scanner and parser that do what the manual says, and share no code with gen.

mod columns;
mod matches;
mod place;
mod replay;
mod soft;

use super::features::Feature;
use super::language::{Action, Language, POISON};
use super::observed::{self, END, ERROR, INCONSISTENT, Leaf, UNCLOSED};
use crate::harness::FAILURE;
use matches::{Match, Matches};
use place::Place;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::rc::Rc;
use test_support::earley::Chart;

/// What the scanner can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Token(usize),
    /// A token that `%skip` or its action drops.
    Dropped(usize),
    Unknown,
    Inconsistent,
    Unclosed,
    End,
}

#[derive(Clone, Debug)]
struct Item {
    kind: Kind,
    span: Range<usize>,
    has_failed: bool,
}

impl Item {
    fn new(kind: Kind, span: Range<usize>) -> Self {
        Self { kind, span, has_failed: false }
    }
}

/// What a parser must make of an input.
#[derive(Default)]
pub struct Wanted {
    /// What `tokens` begins with.
    pub tokens: Vec<String>,
    /// Whether the manual leaves open what comes after those.
    pub has_open_end: bool,
    pub error: Option<String>,
    /// The tokens and trivia, in the order in which they are scanned.
    pub leaves: Vec<Leaf>,
}

/// Reads one input.
pub struct Reference<'a> {
    language: &'a Language,
    start: &'a Chart<'a>,
    input: Vec<u8>,
    /// By mode and position.
    known: RefCell<BTreeMap<(usize, usize), Rc<Matches>>>,
    seen: RefCell<BTreeSet<Feature>>,
}

impl<'a> Reference<'a> {
    /// `start` is the language's chart before any token.
    pub fn new(language: &'a Language, start: &'a Chart<'a>, input: &str) -> Self {
        Self { language, start, input: language.bytes(input), known: RefCell::default(), seen: RefCell::default() }
    }

    /// What the input has exercised so far.
    pub fn features(&self) -> BTreeSet<Feature> {
        self.seen.borrow().clone()
    }

    fn note(&self, feature: Feature) {
        self.seen.borrow_mut().insert(feature);
    }

    fn note_if(&self, is_seen: bool, feature: Feature) {
        self.seen.borrow_mut().extend(is_seen.then_some(feature));
    }

    fn matches(&self, place: &Place) -> Rc<Matches> {
        let find = || Matches::new(self.language, place.mode, &self.input, place.position).into();
        self.known.borrow_mut().entry((place.mode, place.position)).or_insert_with(find).clone()
    }

    /// Moves past `found`, and gives what its action makes of it.
    fn consume(&self, place: &mut Place, found: Match) -> Item {
        let (token, start) = (&self.language.tokens[found.token], place.position);
        let (text, last) = (&self.input[start..found.end], self.input[found.end - 1]);
        self.scan_past(place, found);
        let mut kind = if token.is_skipped { Kind::Dropped(found.token) } else { Kind::Token(found.token) };
        match (token.action, last) {
            (Some(Action::Plain), _) => self.note(Feature::PlainAction),
            (Some(Action::Skip), b's') => {
                self.note(Feature::Skip);
                kind = Kind::Dropped(found.token);
            }
            (Some(Action::SetKind(kinds)), b'o' | b'c') => {
                self.note(Feature::SetKind);
                kind = Kind::Token(kinds[usize::from(last == b'c')]);
            }
            (Some(Action::Take), _) => {
                place.position = matches::boundary(self.language, &self.input, found.end + usize::from(last - b'0'));
                self.note_if(place.position > found.end, Feature::Take);
            }
            _ => {}
        }
        if matches!(kind, Kind::Token(_)) {
            self.give(place, kind);
        }
        if text == b"only" && self.language.token("Only").is_some() {
            self.note(if token.name == "Only" { Feature::KeywordOfOneMode } else { Feature::NameOutsideKeywordsMode });
        }
        let has_failed = token.action == Some(Action::Fail) && text.contains(&POISON.as_bytes()[0]);
        Item { kind, span: start..place.position, has_failed }
    }

    /// Moves past text that no token matches.
    fn consume_unknown(&self, place: &mut Place) -> Item {
        let start = place.position;
        place.position = matches::unknown_end(self.language, place.mode, &self.input, start);
        self.give(place, Kind::Unknown);
        self.note(Feature::UnknownText);
        Item::new(Kind::Unknown, start..place.position)
    }

    /// The skipped token at `place`, if there is one. It begins no line.
    fn skipped(&self, place: &Place, parser: Option<&Chart>) -> Option<Match> {
        let matches = self.matches(place);
        let hard = matches.hard.filter(|&hard| self.is_skipped(hard))?;
        if matches.softs.is_empty() {
            return Some(hard);
        }
        let due = self.due(&mut place.clone());
        let after = due.iter().try_fold(parser?.clone(), |parser, item| match item.kind {
            Kind::Token(token) => parser.after(token),
            _ => None,
        });
        let fits = after.is_some_and(|after| matches.softs.iter().any(|soft| after.takes(soft.token)));
        self.note_if(!fits, if due.is_empty() { Feature::SoftAsComment } else { Feature::SoftCommentLine });
        (!fits).then_some(hard)
    }

    /// Reads all of the input.
    pub fn wanted(&self) -> Wanted {
        let mut run = Run { reference: self, parser: Some(self.start.clone()), consumed: 0, wanted: Wanted::default() };
        let mut place = Place::start();
        loop {
            if let Some(skipped) = self.skipped(&place, run.parser.as_ref()) {
                run.add(self.consume(&mut place, skipped));
                continue;
            }
            self.due(&mut place).into_iter().for_each(|item| run.add(item));
            if place.position == self.input.len() {
                run.add(Item::new(Kind::End, run.consumed..run.consumed));
                break;
            }
            run.add(match self.choose(&place, run.parser.as_ref()) {
                Some(found) => self.consume(&mut place, found),
                None => self.consume_unknown(&mut place),
            });
        }
        self.note_if(run.wanted.error.is_none(), Feature::Sentence);
        self.note_if(self.language.reads_bytes, Feature::Bytes);
        self.note_if(self.language.reads_bytes && !self.input.is_ascii(), Feature::ByteBeyondAscii);
        run.wanted
    }
}

/// Gives what is scanned to the parser, and writes down what comes of it.
struct Run<'a> {
    reference: &'a Reference<'a>,
    /// `None` after a syntax error.
    parser: Option<Chart<'a>>,
    /// Where the last token ends.
    consumed: usize,
    wanted: Wanted,
}

impl Run<'_> {
    fn add(&mut self, Item { kind, span, has_failed }: Item) {
        let (reference, wanted) = (self.reference, &mut self.wanted);
        let name = |token: usize| reference.language.tokens[token].name;
        let leaf = |role: &str, token| Leaf { role: role.into(), name: name(token).into(), span: span.clone() };
        let (listed, after) = match kind {
            Kind::Dropped(token) => return wanted.leaves.push(leaf("Trivia", token)),
            Kind::Token(token) => {
                wanted.leaves.push(leaf("Token", token));
                let after = self.parser.as_ref().and_then(|parser| parser.after(token));
                (Some(if has_failed { ERROR } else { name(token) }), after)
            }
            Kind::End => (None, self.parser.clone().filter(Chart::can_end)),
            Kind::Unknown | Kind::Inconsistent | Kind::Unclosed => (Some(ERROR), None),
        };
        let is_listed = !wanted.has_open_end;
        wanted.tokens.extend(listed.filter(|_| is_listed).map(|name| observed::token(name, span.clone())));
        // The manual does not say which blocks are open after this error.
        wanted.has_open_end |= kind == Kind::Inconsistent;
        if let Some(parser) = self.parser.as_ref().filter(|_| wanted.error.is_none() && (has_failed || after.is_none()))
        {
            let (message, expected) = match kind {
                _ if has_failed => (FAILURE, Vec::new()),
                Kind::Inconsistent => (INCONSISTENT, Vec::new()),
                Kind::Unclosed => (UNCLOSED, Vec::new()),
                _ => ("", parser.expected().into_iter().map(|token| token.map_or(END, name)).collect()),
            };
            reference.note_if(has_failed, Feature::FailedAction);
            reference.note_if(message == UNCLOSED, Feature::UnclosedComment);
            reference.note_if(message.is_empty(), Feature::SyntaxError);
            wanted.error = Some(observed::error(span.clone(), message, &expected));
        }
        (self.parser, self.consumed) = (after, span.end);
    }
}
