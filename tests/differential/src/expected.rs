//! What a generated parser must do with an input, by the rules of the manual.

use crate::grammar::{Action, Alternative, Difficulty, Grammar, Item, Pattern, Reading, Source, Token, Type};
use crate::harness::{Case, Certainty, FAILURE, Failure, Outcome, TOKEN_MARK};
use crate::{engines, matching};
use fastrand::Rng;
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::unstable::runtime::lexicon;
use gen_core::{Node, SyntaxError};
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input, MatchKind};
use std::ops::Range;

pub struct Oracle<'a> {
    grammar: &'a Grammar,
    /// Each pattern with the numbers of its token and of itself, those that win a tie first.
    regexes: Vec<(Matcher, usize, usize)>,
    interpreter: Interpreter,
    recoverer: Recoverer,
    rng: Rng,
}

enum Matcher {
    Plain(Regex),
    Fancy(fancy_regex::Regex),
}

impl Matcher {
    fn new(pattern: &Pattern) -> Self {
        if let Some(fancy) = &pattern.fancy {
            return Self::Fancy(fancy_regex::Regex::new(&format!(r"\G(?:{fancy})")).unwrap());
        }
        // Looking for all matches makes an anchored search find the longest.
        let kind = if pattern.is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let config = Regex::config().match_kind(kind).auto_prefilter(false);
        Self::Plain(Regex::builder().configure(config).build(&pattern.regex).unwrap())
    }

    /// Where the match at `start` ends.
    fn end(&self, input: &str, start: usize) -> Option<usize> {
        match self {
            Self::Plain(regex) => {
                Some(regex.search_half(&Input::new(input).range(start..).anchored(Anchored::Yes))?.offset())
            }
            Self::Fancy(regex) => {
                // To anchors, the input begins after a byte-order mark.
                let mark = if input.starts_with('\u{feff}') { start.min(3) } else { 0 };
                Some(mark + regex.find_from_pos(&input[mark..], start - mark).unwrap()?.end())
            }
        }
    }
}

/// A token of the input, or text that none matches.
struct Lexeme<'a> {
    name: Option<&'a str>,
    span: Range<usize>,
    is_skipped: bool,
    value: String,
    event: Option<Event>,
}

/// An action that runs.
#[derive(Clone)]
struct Event {
    entry: String,
    /// Where its error is, if it can fail.
    blamed: Option<Range<usize>>,
}

impl Event {
    fn new(action: &Action, span: &Range<usize>, read: impl Fn(&Reading) -> String) -> Self {
        let seen = Vec::from_iter(action.reads.iter().map(read)).join(", ");
        Self { entry: format!("{}[{seen}]", action.label), blamed: action.is_fallible.then(|| span.clone()) }
    }

    fn failure(&self, poison: &str) -> Option<Failure> {
        self.blamed.clone().filter(|_| self.entry == poison).map(|span| (span, FAILURE.into()))
    }
}

fn failure(error: &SyntaxError) -> Failure {
    (error.span(), error.message().into())
}

impl<'a> Oracle<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut regexes = Vec::new();
        for (number, token) in grammar.tokens.iter().enumerate() {
            for (index, pattern) in token.patterns.iter().enumerate() {
                regexes.push((Matcher::new(pattern), number, index));
            }
        }
        regexes.sort_by_key(|&(_, token, pattern)| {
            let Token { patterns, is_literal, .. } = &grammar.tokens[token];
            (patterns[pattern].fancy.as_ref().is_none_or(|fancy| fancy.contains(r"\1")), !is_literal)
        });
        let analysis = engines::analyse(&grammar.text(), Default::default()).expect("the grammar has no errors");
        let (interpreter, recoverer) = (Interpreter::new(&analysis), Recoverer::new(&analysis).unwrap());
        Self { grammar, regexes, interpreter, recoverer, rng: Rng::with_seed(grammar.seed) }
    }

    /// The `regex` crate finds the tokens. The interpreter says only how much text is unknown where there is none.
    fn scan(&self, input: &str) -> Vec<Lexeme<'a>> {
        let mut scanned = self.interpreter.scanner().reading(0, input, |lexemes| lexemes.collect::<Vec<_>>());
        // The source begins after a byte-order mark, which a tree has as skipped text of no token.
        let unknown = self.interpreter.scanner().end(input).token + 1;
        let mark = scanned.first().map_or(input.len(), |first| first.start);
        scanned.insert(0, lexicon::Lexeme { end: mark, is_dropped: true, ..lexicon::Lexeme::empty(unknown, 0) });
        let lexemes = scanned.iter().filter(|lexeme| lexeme.end > lexeme.start).map(|scanned| {
            let matches = self.regexes.iter().rev().filter_map(|(regex, token, pattern)| {
                Some((regex.end(input, scanned.start)?, &self.grammar.tokens[*token], *pattern))
            });
            let Some((end, token, pattern)) = matches.max_by_key(|&(end, ..)| end) else {
                assert_eq!(scanned.token, unknown, "the interpreter finds a token at {} of {input:?}", scanned.start);
                let (span, is_skipped) = (scanned.span(), scanned.is_dropped);
                return Lexeme { name: None, span, is_skipped, value: String::new(), event: None };
            };
            assert_eq!(scanned.end, end, "the interpreter's token at {} of {input:?}", scanned.start);
            let (span, text) = (scanned.span(), format!("{:?}", &input[scanned.span()]));
            let read = |reading: &Reading| if *reading == Reading::Text { text.clone() } else { format!("{span:?}") };
            let event = token.patterns[pattern].action.as_ref().map(|action| Event::new(action, &span, read));
            let value = event.as_ref().filter(|_| token.ty() != Type::Unit).map_or(text, |event| event.entry.clone());
            Lexeme { name: Some(token.written()), span, is_skipped: token.is_skipped, value, event }
        });
        lexemes.collect()
    }

    /// A case for `input`, in which one action may fail, and what must come of it.
    pub fn case(&mut self, input: String) -> (Case, Outcome) {
        let (lexemes, parsed) = (self.scan(&input), self.interpreter.parse(0, &input));
        let mut walk = Walk::new(self.grammar, &input, &lexemes);
        let value = parsed.as_ref().map(|tree| walk.rule(0, tree.root(), &mut Vec::new())).map_err(failure);
        // The token at which the parser stops has been scanned. It never passes unknown text, though the error for
        // a broken string points further on.
        while value.as_ref().is_err_and(|(span, _)| walk.lookahead().start < span.start) && walk.is_at_token() {
            walk.consume();
        }
        let mut events = walk.events;
        // A GLR parser stops before the tokens in which it has seen the error coming.
        let stops_early = self.grammar.difficulty == Difficulty::Forks && parsed.is_err();
        events.retain(|_| !stops_early);

        let fallible = Vec::from_iter(events.iter().filter(|event| event.blamed.is_some()));
        // That of the last token is the one most easily left out.
        let poisoned = [fallible.last(), self.rng.choice(&fallible), None][self.rng.usize(..6).min(2)];
        let poison = poisoned.map_or(String::new(), |event| event.entry.clone());
        let first_failure = events.iter().zip(1..).find_map(|(event, count)| Some((count, event.failure(&poison)?)));
        events.truncate(first_failure.as_ref().map_or(usize::MAX, |&(count, _)| count));

        let failed = |lexeme: &Lexeme| lexeme.event.as_ref().and_then(|event| event.failure(&poison));
        let tokens = lexemes.iter().filter_map(|lexeme| match lexeme.name {
            _ if failed(lexeme).is_some() => Some(Err(lexeme.span.clone())),
            _ if lexeme.is_skipped => None,
            name => Some(name.map(|name| (name.into(), lexeme.span.clone())).ok_or(lexeme.span.clone())),
        });
        let outcome = Outcome {
            tokens: tokens.collect(),
            value: first_failure.map_or(value, |(_, failure)| Err(failure)),
            log: events.into_iter().map(|event| event.entry).collect(),
            tree: self.grammar.has_tree.then(|| self.tree(&input, lexemes.iter().filter_map(failed).collect())),
        };
        assert!(parsed.is_ok() || outcome.log.iter().all(|entry| entry.starts_with(TOKEN_MARK)));
        let unparsed = if stops_early { Certainty::Nothing } else { Certainty::Tokens };
        let certainty = if parsed.is_ok() { Certainty::All } else { unparsed };
        (Case { certainty, poison, input: input.clone() }, outcome)
    }

    /// A token whose action has failed gets no second error.
    fn tree(&self, input: &str, mut errors: Vec<Failure>) -> (String, Vec<Failure>) {
        let repaired = self.recoverer.parse(0, input);
        let others = repaired.errors.iter().map(failure).filter(|error| errors.iter().all(|own| own.0 != error.0));
        errors.extend(Vec::from_iter(others));
        errors.sort_by_key(|(span, _)| span.start);
        (repaired.tree.to_string(), errors)
    }
}

/// Goes through a tree, and runs the actions as a parser with one token of lookahead would.
struct Walk<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    /// The lookahead, and all after it.
    ahead: &'a [Lexeme<'a>],
    /// Where the last token ends.
    consumed: usize,
    events: Vec<Event>,
}

/// The state of one node's alternative.
struct Frame<'a> {
    children: std::vec::IntoIter<Node<'a, 'a>>,
    decisions: std::vec::IntoIter<usize>,
    bindings: Vec<(&'a str, String)>,
    /// The actions of inline rules, which wait for the end of the alternative.
    late: Vec<Event>,
}

impl<'a> Walk<'a> {
    fn new(grammar: &'a Grammar, input: &'a str, lexemes: &'a [Lexeme<'a>]) -> Self {
        let mark = lexemes.first().filter(|lexeme| lexeme.is_skipped && lexeme.name.is_none());
        let consumed = mark.map_or(0, |mark| mark.span.end);
        let mut walk = Self { grammar, input, ahead: lexemes, consumed, events: Vec::new() };
        walk.scan();
        walk
    }

    fn scan(&mut self) {
        let skipped = self.ahead.iter().take_while(|lexeme| lexeme.is_skipped).count();
        self.events.extend(self.ahead.iter().take(skipped + 1).filter_map(|lexeme| lexeme.event.clone()));
        self.ahead = &self.ahead[skipped..];
    }

    fn lookahead(&self) -> Range<usize> {
        self.ahead.first().map_or(self.input.len()..self.input.len(), |lexeme| lexeme.span.clone())
    }

    fn is_at_token(&self) -> bool {
        self.ahead.first().is_some_and(|lexeme| lexeme.name.is_some())
    }

    fn consume(&mut self) -> &'a Lexeme<'a> {
        let (lexeme, rest) = self.ahead.split_first().expect("a token is left");
        (self.ahead, self.consumed) = (rest, lexeme.span.end);
        self.scan();
        lexeme
    }

    fn since(&self, start: usize) -> Range<usize> {
        start.min(self.consumed)..self.consumed
    }

    /// The value of `node`. If the rule is inline, its actions go to `late`.
    fn rule(&mut self, rule: usize, node: Node<'a, 'a>, late: &mut Vec<Event>) -> String {
        let (rule, children) = (&self.grammar.rules[rule], Vec::from_iter(node.children()));
        let decisions = matching::decisions(self.grammar, &rule.alternatives, &children).into_iter();
        let mut frame = Frame { children: children.into_iter(), decisions, bindings: Vec::new(), late: Vec::new() };
        let start = self.lookahead().start;
        let (value, event) = self.one_of(&rule.alternatives, &mut frame);
        if rule.is_inline { late } else { &mut self.events }.extend(frame.late.into_iter().chain(event));
        assert_eq!(node.span(), self.since(start), "the interpreter's {} in {:?}", rule.name, self.input);
        if rule.ty == Type::Unit { "()".into() } else { value }
    }

    /// The value of the alternative that matches, and its closing action.
    fn one_of(&mut self, alternatives: &'a [Alternative], frame: &mut Frame<'a>) -> (String, Option<Event>) {
        let Alternative { items, value } = &alternatives[frame.decisions.next().unwrap()];
        let (start, outer, mut values) = (self.lookahead().start, frame.bindings.len(), Vec::new());
        for (binding, item) in items {
            let value = self.item(item, start, frame);
            frame.bindings.extend(binding.as_deref().map(|name| (name, value.clone())));
            values.push(value);
        }
        let outcome = match value {
            Source::Nowhere => (String::new(), None),
            Source::Item(index) => (values.swap_remove(*index), None),
            Source::Text => (format!("{:?}", &self.input[self.since(start)]), None),
            Source::Action(action) => {
                let event = self.event(action, start, frame);
                (event.entry.clone(), Some(event))
            }
        };
        frame.bindings.truncate(outer);
        outcome
    }

    fn event(&self, action: &Action, start: usize, frame: &Frame) -> Event {
        Event::new(action, &self.since(start), |reading| match reading {
            Reading::Binding(name) => frame.bindings.iter().rfind(|(own, _)| own == name).unwrap().1.clone(),
            Reading::Next => format!("{:?}", self.lookahead()),
            Reading::Span | Reading::Text => format!("{:?}", self.since(start)),
        })
    }

    /// `start` is that of the alternative around `item`.
    fn item(&mut self, item: &'a Item, start: usize, frame: &mut Frame<'a>) -> String {
        match item {
            Item::Token(_) => self.token(frame),
            Item::Rule(rule) => self.rule(*rule, frame.children.next().unwrap(), &mut frame.late),
            Item::End => format!("{:?}", frame.children.next().unwrap().text()),
            Item::Action(action) => {
                let event = self.event(action, start, frame);
                self.events.push(event.clone());
                event.entry
            }
            Item::Group(alternatives) => {
                let (value, event) = self.one_of(alternatives, frame);
                self.events.extend(event);
                value
            }
            Item::Optional(item) => match frame.decisions.next() {
                Some(1) => format!("Some({})", self.item(item, start, frame)),
                _ => "None".into(),
            },
            Item::Repeat { item, separator, .. } => {
                let mut values = Vec::new();
                while frame.decisions.next() == Some(1) {
                    if separator.is_some() && !values.is_empty() {
                        self.token(frame);
                    }
                    values.push(self.item(item, start, frame));
                }
                format!("[{}]", values.join(", "))
            }
        }
    }

    fn token(&mut self, frame: &mut Frame<'a>) -> String {
        let (lexeme, node) = (self.consume(), frame.children.next().unwrap());
        assert_eq!((Some(node.name()), node.span()), (lexeme.name, lexeme.span.clone()), "in {:?}", self.input);
        lexeme.value.clone()
    }
}
