//! Parses without actions, to find out what is wrong with an input.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::chooser::{Manner, Trouble};
use super::diagnosis::Diagnosis;
use super::forest::Tie;
use super::forks::Forks;
use super::glr::GlrParser;
use super::lexicon::Lexeme;
use super::machine::{Machine, Step, Tokens};
use super::past::Past;
use super::probe::Trials;
use super::refusal::Language;
use super::source::{Reader, Source};
use super::stack_graph::{MOST_ENTRIES, Node};
use super::text::{self, Text};
use super::{bundles, inquest, message};

/// A longer text is shown by its ends.
const LONGEST_SHOWN: usize = 36;

/// The message for two readings that there is no record of.
pub const AMBIGUOUS: &str = "the input is ambiguous: two readings part here, and both survive";

/// What has become of an input.
#[derive(Debug, Default)]
pub struct Verdict<'a> {
    /// An error for each place with two readings.
    pub ties: Vec<Diagnosis<'a>>,
    /// Why the parse has not reached the end.
    pub stop: Option<Stop<'a>>,
}

/// Why a parse has not reached the end.
#[derive(Debug)]
pub enum Stop<'a> {
    /// No reading takes this token, which has so many before it.
    Error(Lexeme, usize),
    /// A limit has been passed.
    Limit(Diagnosis<'a>),
}

/// A [`Tie`], with the places as numbers of tokens.
struct PlacedTie {
    start: usize,
    /// The state after the rule.
    state: u32,
    /// The state after each symbol, and where that ends.
    readings: [Vec<(u32, usize)>; 2],
}

/// The message for a graph that has passed its limit.
pub fn too_many_readings() -> String {
    alloc::format!("the input has too many readings to follow from here on: the limit is {MOST_ENTRIES} steps")
}

/// Parses `tokens`, and shows `watch` each move of the reading that survives, with its lookahead.
pub fn of<'a>(
    past: Option<&Past>,
    forks: &Forks<'_>,
    (input, tokens): (&Text, &mut dyn Tokens),
    entry: usize,
    depth_limit: usize,
    watch: &mut dyn FnMut(Step, Lexeme),
) -> Verdict<'a> {
    let mut parser = GlrParser::new(&forks.parser, forks, entry, depth_limit, Manner::Lenient);
    // The tokens that have been shifted, and for each entry of the stack how many there were after it.
    let (mut spans, mut ends, mut ties) = (Vec::new(), alloc::vec![0], Vec::new());
    if let Some(past) = past {
        parser.resume(&past.states);
        // Each symbol counts as one token.
        for (piece, &end) in past.outline.pieces.iter().zip(&past.ends) {
            spans.extend(piece.first.as_ref().map(|first| (first.span.start, end)));
            ends.push(spans.len());
        }
    }
    let mut lexeme = tokens.next(&mut parser.probe(&mut Trials::default()));
    let stop = loop {
        parser.resolve(lexeme.token, tokens);
        match parser.chooser.trouble.take() {
            Some(Trouble::Tie(tie)) => ties.push(PlacedTie::new(&tie, &ends, spans.len())),
            Some(Trouble::Limit) => break Some(Stop::Limit(Diagnosis::plain(lexeme.span(), too_many_readings()))),
            _ => {}
        }
        let step = parser.step(lexeme.token);
        watch(step, lexeme);
        match step {
            Step::Shift => {
                spans.push((lexeme.start, lexeme.end));
                lexeme = tokens.next(&mut parser.probe(&mut Trials::default()));
            }
            Step::Reduce(_) => {}
            Step::Accept => break None,
            Step::Reject => break Some(Stop::Error(lexeme, spans.len())),
            Step::TooDeep => break Some(Stop::Limit(Diagnosis::plain(lexeme.span(), message::too_deep(depth_limit)))),
        }
        ends.truncate(parser.parser.stack.below().len());
        ends.push(spans.len());
    };
    Verdict { ties: ties.iter().map(|tie| tie.diagnosis(forks, input, &spans)).collect(), stop }
}

impl<'a> Verdict<'a> {
    /// The one error to report, if there is any. `explain` describes a syntax error.
    pub fn error(self, explain: impl FnOnce(Lexeme, usize) -> Diagnosis<'a>) -> Option<Diagnosis<'a>> {
        match self.stop {
            Some(Stop::Error(culprit, index)) => Some(explain(culprit, index)),
            Some(Stop::Limit(diagnosis)) => Some(diagnosis),
            None => self.ties.into_iter().next(),
        }
    }
}

/// The error of `input`, if it has one. `act` stands for tokens' actions, and `watch` is as for [`of`].
pub fn first_error<'a>(
    past: Option<&Past>,
    (language, forks): (Language<'a, 'a>, &Forks<'_>),
    (input, act): (&Text, &mut dyn FnMut(Lexeme) -> Lexeme),
    depth_limit: usize,
    watch: &mut dyn FnMut(Step, Lexeme),
) -> Option<Diagnosis<'a>> {
    let source = &mut Source::new(language.lexicon, input).after(past);
    let tokens = &mut Reader::new(source, act);
    of(past, forks, (input, tokens), language.entry, depth_limit, watch).error(|culprit, _| {
        inquest::first_error(
            past,
            language,
            (input, act),
            bundles::inquirers(forks, language.entry),
            culprit.start,
            depth_limit,
        )
    })
}

impl PlacedTie {
    fn new(tie: &Tie, ends: &[usize], shifted: usize) -> Self {
        let place = |node: &Node| if node.is_trunk { ends[node.place as usize] } else { shifted + node.place as usize };
        let readings =
            tie.readings.each_ref().map(|nodes| nodes.iter().map(|node| (node.state, place(node))).collect());
        Self { start: place(&tie.start), state: tie.end.state, readings }
    }

    fn diagnosis<'a>(&self, forks: &Forks<'_>, input: &Text, spans: &[(usize, usize)]) -> Diagnosis<'a> {
        let span = |start: usize, end: usize| match spans.get(start..end) {
            Some([only]) => only.0..only.1,
            Some([first, .., last]) => first.0..last.1.max(first.0),
            _ => spans[..start.min(spans.len())].last().map_or(0..0, |before| before.1..before.1),
        };
        let named = |state: u32, inside: String| match forks.rules.get(state as usize).checked_sub(1) {
            Some(rule) => alloc::format!("{}[{inside}]", forks.names.get(rule)),
            None => inside,
        };
        let [first, second] = self.readings.each_ref().map(|symbols| {
            let starts = [self.start].into_iter().chain(symbols.iter().map(|&(_, end)| end));
            let parts = symbols.iter().zip(starts);
            let parts = parts.map(|(&(state, end), start)| named(state, clipped(input.get(span(start, end)))));
            named(self.state, parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" "))
        });
        let end = self.readings[0].last().map_or(self.start, |&(_, end)| end);
        let message = match first == second {
            true => alloc::format!("the input is ambiguous: this can be read as `{first}` by two alternatives"),
            false => alloc::format!("the input is ambiguous: this can be read as `{first}` or as `{second}`"),
        };
        Diagnosis::plain(span(self.start, end), message)
    }
}

/// `text` on one line, and without its middle if it is long.
fn clipped(text: Option<&Text>) -> String {
    let Some(text) = text else { return String::new() };
    let words = text::shown(text).split_whitespace().collect::<Vec<_>>().join(" ");
    let mut characters: Vec<char> = words.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    if characters.len() > LONGEST_SHOWN {
        characters.splice(LONGEST_SHOWN / 2..characters.len() - LONGEST_SHOWN / 2, ['…']);
    }
    characters.into_iter().collect()
}
