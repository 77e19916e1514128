//! Reads an input again, to learn what a syntax error says. Parsing keeps no record for that, so valid input pays nothing.
//!
//! Every parser compiles this and what it calls. Chains of iterators and library sorts took twice as long to compile as
//! the plain loops that are used instead.

use super::advice::{Nearby, RECENT};
use super::alloc;
use super::alloc::vec::Vec;
use super::diagnosis::{Diagnosis, enclosing, is_mere_opener, open_state};
use super::lexicon::Lexeme;
use super::listed::Listed;
use super::machine::{Lookahead, Machine, Rivals};
use super::message;
use super::outline::Outline;
use super::past::Past;
use super::probe::Trials;
use super::refusal::{Language, Refusal};
use super::replay::TableSource;
use super::source::{Act, Reader, Source};
use super::text::{self, Text};
use super::{HAS_NOUNS, HAS_PARTS, HAS_SOFT};
use core::ops::Range;

/// How many tokens are asked whether more input could change them. Each question can cost a walk
/// down the stack, and only a contrived input has more than a few that the scanner follows to its end.
const MOST_OPEN_TOKENS: usize = 32;

/// Why a parse has stopped at the token that starts at `stop`. `machine` reads up to there, and then tries every token.
/// If that one is among those it takes, the stack was full. `follower` is a parser that makes its moves one by one,
/// and `act` stands for tokens' actions.
pub fn first_error<'a>(
    past: Option<&Past>,
    language: Language<'a, 'a>,
    (input, act): (&Text, &mut Act<'_>),
    (mut machine, follower): (impl Machine + Clone, impl Machine),
    stop: usize,
    depth_limit: usize,
) -> Diagnosis<'a> {
    let (lexicon, trials) = (language.lexicon, &mut Trials::default());
    let mut source = Source::new(lexicon, input).after(past);
    let mut consumed = source.at.position;
    let mut outline = Outline::of(
        past,
        language.phrases,
        input,
        follower,
        &mut Reader::new(&mut Source::new(lexicon, input).after(past), act),
        stop,
    );
    let (mut open_tokens, mut could_grow, mut unclosed) = (0, false, None::<(Range<usize>, &str)>);
    let (mut count, mut before, mut earlier, mut recent) = (0, source.save(), None, Vec::new());
    if HAS_PARTS {
        past.into_iter().for_each(|past| machine.resume(&past.states));
        (count, consumed) = past.map_or((count, consumed), |past| (past.outline.count, past.consumed));
    }
    // Under `glr` the follower can split a soft token that the machine takes whole. Their counts then drift apart.
    if HAS_SOFT && lexicon.hosts.count() > 0 {
        outline.count = count + tokens_before(stop, Source::new(lexicon, input).after(past), machine.clone(), act);
    }
    let culprit = loop {
        if earlier.is_none() && count + RECENT >= outline.count {
            earlier = Some(machine.clone());
        }
        let lexeme = source.next_from(&mut machine.probe(trials), act);
        // The tokens of `%indent` have no text, so several can start at one place.
        let is_reached = lexeme.start >= stop && !lexeme.is_dropped;
        if lexeme.token == lexicon.end()
            || (is_reached && (lexeme.end > stop || !machine.probe(trials).takes(&[lexeme.token])))
        {
            break lexicon.placed(lexeme, consumed);
        }
        // An unclosed comment is scanned as other tokens, and the error comes at one of those.
        let is_asked = lexeme.end > lexeme.start && !could_grow && open_tokens < MOST_OPEN_TOKENS;
        if let Some(state) = is_asked.then(|| open_state(&source, lexeme)).flatten() {
            let (rest, fits) =
                (&text::bytes(input)[lexeme.start..], &mut |token| machine.probe(trials).takes(&[token]));
            (open_tokens, could_grow) = (open_tokens + 1, lexicon.could_grow_to_fit(state, rest, fits));
            if HAS_NOUNS && could_grow && is_mere_opener(&source, lexeme) {
                unclosed = enclosing(&source, lexeme, state).map(|(_, noun)| (lexeme.span(), noun));
            }
        }
        if !lexeme.is_dropped {
            machine.take(lexeme.token);
            (count, consumed, before) = (count + 1, lexeme.end, source.save());
            if earlier.is_some() {
                recent.push(lexeme);
            }
        }
    };
    // Rules can name the end marker, which is then shifted as often as they allow.
    while culprit.token == lexicon.end()
        && machine.probe(trials).takes(&[culprit.token])
        && machine.clone().take(culprit.token)
    {
        machine.take(culprit.token);
    }
    if machine.probe(trials).takes(&[culprit.token]) {
        return Diagnosis::plain(culprit.span(), message::too_deep(depth_limit));
    }
    let refusal = Refusal::new(language, input, culprit, &mut |token| machine.probe(trials).takes(&[token]));
    let refusal = refusal.scanned_by(&source);
    let (mut earlier, trials) = (earlier.unwrap_or(machine), &mut Trials::default());
    let nearby = Nearby { parser: &mut earlier.probe(trials), recent: &recent, source: Some((&mut source, before)) };
    let mut diagnosis = refusal.explain(Some(&outline), Some(nearby));
    if HAS_PARTS {
        past.into_iter().for_each(|past| past.reach.set(source.dead_ends.reach.get()));
    }
    if HAS_NOUNS && unclosed.is_some() {
        let label = |(span, noun)| (span, alloc::format!("a {noun} that begins here is never closed"));
        (diagnosis.labels, diagnosis.help) = (Vec::from_iter(unclosed.map(label)), None);
    }
    Diagnosis { is_incomplete: diagnosis.is_incomplete || could_grow, ..diagnosis }
}

/// How many tokens `machine` takes before the one that starts at `stop`.
fn tokens_before(stop: usize, mut source: TableSource<'_, '_>, mut machine: impl Machine, act: &mut Act<'_>) -> usize {
    let (trials, mut count) = (&mut Trials::default(), 0);
    loop {
        let lexeme = source.next_from(&mut machine.probe(trials), act);
        if lexeme.is_dropped {
            continue;
        } else if lexeme.token == source.matcher.end() || lexeme.end > stop || !machine.take(lexeme.token) {
            return count;
        }
        count += 1;
    }
}

/// The same for the last of `tokens`, which are from the user's own scanner. All others have been taken.
pub fn last_of_list<'a>(
    language: Language<'_, 'a>,
    input: &Text,
    tokens: &[(Lexeme, Option<Rivals>)],
    (mut machine, follower): (impl Machine + Clone, impl Machine),
) -> Diagnosis<'a> {
    let outline = Outline::of(
        None,
        language.phrases,
        input,
        follower,
        &mut Listed::new(tokens),
        tokens[tokens.len() - 1].0.start,
    );
    let mut recent: Vec<_> =
        tokens[tokens.len().saturating_sub(RECENT + 1)..].iter().map(|&(lexeme, _)| lexeme).collect();
    tokens[..tokens.len() - recent.len()].iter().for_each(|(lexeme, _)| _ = machine.take(lexeme.token));
    let (mut earlier, culprit) = (machine.clone(), recent.remove(recent.len() - 1));
    recent.iter().for_each(|lexeme| _ = machine.take(lexeme.token));
    let [trials, earlier_trials] = &mut [Trials::default(), Trials::default()];
    let refusal = Refusal::new(language, input, culprit, &mut |token| machine.probe(trials).takes(&[token]));
    let parser = &mut earlier.probe(earlier_trials);
    refusal.explain(Some(&outline), Some(Nearby { parser, recent: &recent, source: None }))
}
