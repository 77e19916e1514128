//! Warns of a soft token that fits where only its other reading leads to a sentence.
//!
//! The scanner chooses with one token of lookahead at most, so the table has no conflict to show for it.

mod contest;
mod parsing;
mod readings;
mod spelling;

use super::Shortest;
use crate::base::{Diagnostics, words};
use crate::grammar::{Grammar, TokenId};
use crate::lr::{Automaton, Table};
use crate::options::Algorithm;
use crate::scanner::Dfa;
use contest::{Candidate, Contest};
use parsing::Parsing;
use readings::{Readings, Texts};
use spelling::{Spelt, Word};

/// The most steps for one soft token, and for all of them together.
const STEPS_FOR_EACH: usize = 100_000;
const STEPS_FOR_ALL: usize = 600_000;
/// However many soft tokens there are, each gets this many.
const FEWEST_STEPS: usize = 1_000;

/// Whether the start symbol with this number rejects a text; `None` if the text cannot be tried.
pub type Rejects<'a> = &'a dyn Fn(usize, &str) -> Option<bool>;

/// Gives a warning for each soft token that is found to cost a sentence. The automaton is that of IELR.
pub fn report_soft_losses(
    (grammar, dfa): (&Grammar, &Dfa),
    (automaton, table): (&Automaton, &Table),
    algorithm: Algorithm,
    rejects: Rejects,
    diagnostics: &mut Diagnostics,
) {
    let shortest = Shortest::new(grammar);
    let (parsing, texts) =
        (Parsing::new(grammar, automaton, table, &shortest), Texts::new(grammar, dfa, algorithm == Algorithm::Glr));
    let (softs, mut steps_left) = (&texts.softs, STEPS_FOR_ALL);
    for (done, soft) in softs.iter().enumerate() {
        let steps = (steps_left / (softs.len() - done)).clamp(FEWEST_STEPS, STEPS_FOR_EACH);
        let mut contest = Contest::new(&parsing, &texts, Readings::new(&texts, soft), steps);
        let loss = contest.find_map(|candidate| {
            let spelt = spelling::spell(&texts, &candidate.words)?;
            let end = soft_end(&parsing, &texts, soft, &candidate, &spelt)?;
            let (mode, start) = (spelt.places[candidate.hidden.start].0, candidate.hidden.start);
            let pieces = Vec::from_iter(candidate.words[candidate.hidden.clone()].iter().map(|word| word.token));
            let is_exact = spelt.places[start + pieces.len() - 1].1.end == end;
            if is_exact && texts.tries_pieces(soft, mode, &pieces) {
                return None;
            }
            let is_lost = rejects(candidate.entry, &spelt.text)
                .unwrap_or_else(|| are_tokens_rejected(&parsing, &texts, (soft, end), &candidate, &spelt));
            is_lost.then_some((candidate, spelt))
        });
        steps_left = steps_left.saturating_sub(steps - contest.steps);
        if let Some((candidate, spelt)) = loss {
            warn(&parsing, soft, &candidate, &spelt, diagnostics);
        }
    }
}

/// Where `soft` ends in the text, unless a longer soft token fits there and so is to blame.
fn soft_end(parsing: &Parsing, texts: &Texts, soft: TokenId, candidate: &Candidate, spelt: &Spelt) -> Option<usize> {
    let (mode, span) = &spelt.places[candidate.hidden.start];
    let taken = |token| parsing.take_any(&candidate.stacks, &[token], texts.follows_all);
    let fits = |token| texts.softs.contains(token) && taken(token).is_none_or(|stacks| !stacks.is_empty());
    let (token, length) = texts.matches(*mode, true, &spelt.text[span.start..]).filter(|found| fits(found.0)).last()?;
    (token == soft).then_some(span.start + length)
}

/// Whether the table rejects the candidate with `soft` in place of the words before `end`.
fn are_tokens_rejected(
    parsing: &Parsing,
    texts: &Texts,
    (soft, end): (TokenId, usize),
    candidate: &Candidate,
    spelt: &Spelt,
) -> bool {
    let Candidate { stacks, words, hidden, .. } = candidate;
    let rest = (hidden.start..words.len()).filter(|&index| spelt.places[index].1.end > end || words[index].is_empty());
    // What becomes of half a word is not known.
    if rest.clone().any(|index| !words[index].is_empty() && spelt.places[index].1.start < end) {
        return false;
    }
    let is_seen = |token: &TokenId| !parsing.grammar.tokens[*token].is_skipped;
    let take = |stacks: Vec<_>, tokens: Vec<_>| parsing.take_any(&stacks, &tokens, texts.follows_all);
    let readings = |token| [token].into_iter().chain(texts.twins[token]).collect();
    let later = rest.map(|index| words[index].token).filter(is_seen).map(readings);
    [vec![soft]].into_iter().chain(later).try_fold(stacks.clone(), take).is_some_and(|stacks| stacks.is_empty())
}

fn warn(parsing: &Parsing, soft: TokenId, candidate: &Candidate, spelt: &Spelt, diagnostics: &mut Diagnostics) {
    let (grammar, Candidate { entry, words, hidden, .. }) = (parsing.grammar, candidate);
    let name = |word: &Word| grammar.tokens[word.token].name.as_str();
    let is_seen = |word: &&Word| !grammar.tokens[word.token].is_skipped;
    let (own, pieces) = (&grammar.tokens[soft].name, &words[hidden.clone()]);
    let is_comment = !is_seen(&&pieces[0]);
    let other = Vec::from_iter(pieces.iter().filter(|word| is_comment || is_seen(word)).map(name)).join(" ");
    let (before, after) = spelt.text.split_at(spelt.places[hidden.start].1.start);
    let shown = |text: &str| {
        String::from_iter(text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() }))
    };
    let place = match before.trim_end() {
        "" => "at the start".into(),
        before => format!("after `{}`", words::clipped(shown(before), 60)),
    };
    let is_tie = pieces.len() == 1 && !is_comment;
    let cause = match is_tie {
        true => "both fit, and so does the token after them, so the soft token wins",
        false => "both fit, and the soft token wins without a look at what follows",
    };
    let warning =
        diagnostics.warning(grammar.tokens[soft].span, format!("the soft token `{own}` makes a sentence an error"));
    warning
        .label(format!("this is found where the input needs `{other}`"))
        .note(format!("input: {}{}", shown(before), shown(after)))
        .note(format!("cause: {place}, the text can be `{own}` or `{other}`; {cause}"));
    if grammar.entries.len() > 1 {
        warning.note(format!("start: {}", grammar.rules[grammar.entries[*entry].rule].name));
    }
    warning.help(match (is_tie, is_comment) {
        (true, _) => format!(
            "let the rules take `{own}` there as they take `{other}`, so that the parser decides, or change what can \
             follow `{own}`; to reserve it, take it out of `%soft`"
        ),
        (_, true) => format!("let the rules take `{own}` before this too, or spell it unlike `{other}`"),
        _ => format!(
            "let the rules take `{own}` there as they take `{other}`, or write `{other}` and do without `{own}`"
        ),
    });
}
