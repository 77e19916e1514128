//! Recovery under GLR. Repairs are tried on all readings at once, and the repaired tokens are parsed when all are known.

use super::alloc::vec::Vec;
use super::bundles::Bundles;
use super::diagnosis::Diagnosis;
use super::forks::Forks;
use super::lexicon::Lexeme;
use super::listed::Listed;
use super::machine::{MOST_PIECES, Rivals, Step};
use super::past::Past;
use super::recovery::{Leaves, Recovered, Recovery};
use super::rescan::Supply;
use super::text::Text;
use super::tree::NodeRole;
use super::tree_builder::TreeBuilder;
use super::tree_tables::Shapes;
use super::verdict::{self, Stop};

struct Gathered<'g> {
    forks: &'g Forks<'g>,
    shapes: &'g Shapes<'g>,
    input: &'g Text,
    entry: usize,
    leaves: Vec<(NodeRole, Lexeme, Option<Rivals>)>,
    past: Option<Past>,
}

/// The tree of `input` as the start symbol with the number `entry`. Of two readings it has one, and an error.
pub fn recover<'a>(
    episode: Option<&mut super::episode::Episode>,
    recovery: Recovery<'a>,
    forks: &'a Forks<'a>,
    input: &Text,
    entry: usize,
    supply: Supply<'_>,
) -> Recovered<'a> {
    let leaves = Gathered { past: None, forks, shapes: recovery.shapes, input, entry, leaves: Vec::new() };
    recovery.recover_with(episode, input, entry, supply, Bundles::new(forks, entry), leaves)
}

fn is_parsed(role: NodeRole) -> bool {
    core::matches!(role, NodeRole::Token | NodeRole::Missing)
}

impl<'a> Leaves<'a> for Gathered<'_> {
    fn resume(&mut self, past: &Past) {
        self.past = Some(past.clone());
    }

    fn add(&mut self, _: &mut TreeBuilder, role: NodeRole, lexeme: Lexeme, rivals: Option<Rivals>) {
        self.leaves.push((role, lexeme, rivals));
    }

    fn finish(self, tree: &mut TreeBuilder, errors: &mut Vec<Diagnosis<'a>>) {
        let Self { past, forks, shapes, input, entry, leaves } = self;
        // A soft token is no reading if a repair has come between its pieces.
        let whole = |index: usize, mut rivals: Rivals| {
            let pieces = leaves[index..].iter().take(MOST_PIECES).take_while(|(role, ..)| *role == NodeRole::Token);
            rivals.0[pieces.count()..].fill(0);
            rivals
        };
        let parsed = leaves.iter().enumerate().filter(|(_, (role, ..))| is_parsed(*role));
        let mut tokens: Vec<_> =
            parsed.map(|(index, &(_, lexeme, rivals))| (lexeme, rivals.map(|rivals| whole(index, rivals)))).collect();
        // Where no ending was found, a token that nothing takes stops the parse.
        let is_cut_off = tokens.last().is_none_or(|(last, _)| last.token != forks.end());
        tokens.extend(is_cut_off.then(|| (Lexeme::empty(forks.end() + 1, input.len()), None)));
        let mut leaves = leaves.into_iter().map(|(role, lexeme, _)| (role, lexeme)).peekable();
        let watch = &mut |step, lexeme: Lexeme| {
            while let Some((role, aside)) = leaves.next_if(|(role, _)| !is_parsed(*role)) {
                tree.set_aside(role, aside);
            }
            match step {
                Step::Shift => {
                    tree.shift(leaves.next().map_or(NodeRole::Token, |(role, _)| role), lexeme);
                    // The other pieces of a soft token.
                    while leaves.next_if(|(_, piece)| lexeme.start < piece.start && piece.start < lexeme.end).is_some()
                    {
                    }
                }
                Step::Reduce(production) if lexeme.token <= forks.end() => {
                    tree.reduce(shapes, production, lexeme.start)
                }
                _ => {}
            }
        };
        let verdict = verdict::of(past.as_ref(), forks, (input, &mut Listed::new(&tokens)), entry, usize::MAX, watch);
        for (role, lexeme) in leaves.filter(|(_, lexeme)| lexeme.end > lexeme.start) {
            tree.set_aside(if is_parsed(role) { NodeRole::Skipped } else { role }, lexeme);
        }
        // A repair can make a tie of its own, which would be no news.
        let is_news = |tie: &Diagnosis<'_>| {
            !errors.iter().any(|error| {
                error.span.start < tie.span.end && tie.span.start < error.span.end.max(error.span.start + 1)
            })
        };
        let mut found: Vec<_> = verdict.ties.into_iter().filter(is_news).collect();
        if let Some(Stop::Limit(limit)) = verdict.stop {
            found.extend(errors.iter().all(|error| error.message != limit.message).then_some(limit));
        }
        errors.extend(found);
        errors.sort_by_key(|error| error.span.start);
    }
}
