//! Searches for a sentence that has another reading of a soft token where that fits too.
//!
//! Two parsers start from one state, one for each reading, and are given the same tokens until the one that has taken
//! the soft token fails. What lies below that state is chosen only when a reduction needs it.

use super::parsing::{Move, Parsing, Stack};
use super::readings::{Piece, Progress, Readings, Texts};
use super::spelling::Word;
use crate::base::{Id, Set, interruption};
use crate::grammar::{ModeId, Symbol, TokenId};
use crate::lr::StateId;
use crate::scanner::DfaStateId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::rc::Rc;

/// What it costs to make a sentence and try it.
const STEPS_FOR_CANDIDATE: usize = 50;
/// How often a sentence is tried while both parsers still go on. Most losses show at once in that way.
const MOST_GUESSES: usize = 40;
/// How many tokens an example may be longer for the sake of one plain piece.
const ODD_PIECE: usize = 6;
/// The parser that takes the soft token, and the other.
const SOFT: usize = 0;
const OTHER: usize = 1;

/// A sentence of the start symbol with the number `entry`, which the scanner may not read as it is meant.
pub struct Candidate {
    pub entry: usize,
    /// The parser's stacks where the soft token fits. Only `glr` has more than one.
    pub stacks: Vec<Stack>,
    pub words: Vec<Word>,
    /// The words that the soft token would hide.
    pub hidden: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// The other parser is reading pieces of the soft token.
    Inside(ModeId, DfaStateId),
    /// The two readings are equally long, so the next token must fit both for the soft one to win.
    Tied,
    /// Both go on.
    Beyond,
    /// Only the other parser goes on, as far as is known.
    Alone,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    /// They have the same bottom.
    stacks: [Stack; 2],
    /// The token that each parser has yet to take.
    pending: [Option<TokenId>; 2],
    phase: Phase,
}

#[derive(Clone)]
struct Node {
    position: Position,
    bottom: StateId,
    /// The symbols between the bottom and the soft token, last first.
    context: Vec<Symbol>,
    pieces: Vec<Rc<Piece>>,
    /// The tokens after those.
    tokens: Vec<TokenId>,
}

/// How a node follows from another. Most are never reached, so they are not made before that.
enum Step {
    Start(StateId, ModeId, Rc<Piece>),
    /// This state lies below the bottom.
    Below(Rc<Node>, StateId),
    Piece(Rc<Node>, ModeId, Rc<Piece>),
    Token(Rc<Node>, TokenId),
}

/// The candidates, shortest first.
pub struct Contest<'a> {
    parsing: &'a Parsing<'a>,
    texts: &'a Texts<'a>,
    readings: Readings<'a>,
    /// The number of tokens so far, and the index of a step.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    all_steps: Vec<Option<Step>>,
    seen: Set<Position>,
    guesses: usize,
    /// How many steps are left.
    pub steps: usize,
}

impl<'a> Contest<'a> {
    pub fn new(parsing: &'a Parsing<'a>, texts: &'a Texts<'a>, readings: Readings<'a>, steps: usize) -> Self {
        let (queue, all_steps, seen, soft) = (BinaryHeap::new(), Vec::new(), Set::default(), readings.soft);
        let mut contest = Self { parsing, texts, readings, queue, all_steps, seen, guesses: MOST_GUESSES, steps };
        // The scanner chooses right after a shift.
        let states = parsing.symbols.iter().filter(|(_, symbol)| !matches!(symbol, Some(Symbol::Rule(_))));
        let states = Vec::from_iter(states.map(|(state, _)| state).filter(|&state| parsing.has_move(state, soft)));
        for (mode, start) in contest.readings.beginnings() {
            for piece in contest.readings.pieces(mode, start, true).iter() {
                let is_tie = matches!(piece.progress, Progress::Within(state) if contest.readings.is_whole(state));
                if is_tie && texts.tries_both(soft, piece.token) {
                    continue;
                }
                for &state in &states {
                    if contest.could_take(state, piece.token) {
                        contest.offer(parsing.distance(state), Step::Start(state, mode, piece.clone()));
                    }
                }
            }
        }
        // Or a grammar with many states would use them up before the search has begun.
        contest.steps = steps;
        contest
    }

    fn is_skipped(&self, token: TokenId) -> bool {
        self.parsing.grammar.tokens[token].is_skipped
    }

    fn could_take(&self, state: StateId, token: TokenId) -> bool {
        self.is_skipped(token) || self.parsing.has_move(state, token)
    }

    fn offer(&mut self, length: usize, step: Step) {
        self.steps = self.steps.saturating_sub(1);
        self.queue.push(Reverse((length, self.all_steps.len())));
        self.all_steps.push(Some(step));
    }

    fn with_piece(&self, mut node: Node, mode: ModeId, piece: Rc<Piece>) -> Node {
        let is_seen = !self.is_skipped(piece.token);
        node.position.pending[OTHER] = is_seen.then_some(piece.token);
        node.position.phase = match piece.progress {
            Progress::Past => Phase::Alone,
            Progress::Within(state) if node.pieces.is_empty() && is_seen && self.readings.is_whole(state) => {
                Phase::Tied
            }
            Progress::Within(state) => Phase::Inside(mode, state),
        };
        node.pieces.push(piece);
        node
    }

    fn node(&self, step: Step) -> Node {
        match step {
            Step::Start(state, mode, piece) => {
                let (stacks, pending) = ([vec![state], vec![state]], [Some(self.readings.soft), None]);
                let position = Position { stacks, pending, phase: Phase::Tied };
                let node =
                    Node { position, bottom: state, context: Vec::new(), pieces: Vec::new(), tokens: Vec::new() };
                self.with_piece(node, mode, piece)
            }
            Step::Piece(node, mode, piece) => self.with_piece(Rc::unwrap_or_clone(node), mode, piece),
            Step::Below(node, state) => {
                let mut node = Rc::unwrap_or_clone(node);
                node.context.extend(self.parsing.symbols[std::mem::replace(&mut node.bottom, state)]);
                node.position
                    .stacks
                    .iter_mut()
                    .filter(|stack| !stack.is_empty())
                    .for_each(|stack| stack.insert(0, state));
                node
            }
            Step::Token(node, token) => {
                let mut node = Rc::unwrap_or_clone(node);
                let Position { stacks, pending, phase } = &mut node.position;
                // A later soft keyword can be a name to one parser only.
                let fits = stacks[SOFT].last().is_some_and(|&top| self.parsing.has_move(top, token));
                *pending = [self.texts.twins[token].filter(|_| !fits).or(Some(token)), Some(token)];
                *phase = if *phase == Phase::Tied && node.tokens.is_empty() { Phase::Tied } else { Phase::Beyond };
                node.tokens.push(token);
                node
            }
        }
    }

    /// Has both parsers take what is pending. Gives `Taken` if the search goes on from there.
    fn settle(&mut self, node: &mut Node) -> Move {
        let Position { stacks, pending, phase } = &mut node.position;
        while self.steps > 0 {
            interruption::check();
            self.steps -= 1;
            let is_inside = matches!(phase, Phase::Inside(..) | Phase::Alone);
            if !is_inside && stacks[SOFT] == stacks[OTHER] && pending[SOFT] == pending[OTHER] {
                break;
            }
            // With the higher stack going first, both forget what they have reduced, and more positions are alike.
            let waiting = [SOFT, OTHER].into_iter().filter_map(|side| Some((side, pending[side]?)));
            let Some((side, token)) = waiting.max_by_key(|&(side, _)| stacks[side].len()) else { return Move::Taken };
            match self.parsing.step(&mut stacks[side], token) {
                Move::Taken => pending[side] = None,
                Move::Reduced => {}
                Move::Refused if side == SOFT && *phase == Phase::Beyond => {
                    (stacks[SOFT], pending[SOFT], *phase) = (Vec::new(), None, Phase::Alone);
                }
                made => return made,
            }
        }
        Move::Refused
    }

    /// Offers all that can follow `node`, and says whether to try it as a sentence.
    fn expand(&mut self, node: &Rc<Node>, length: usize) -> bool {
        let (Position { stacks, phase, .. }, length) = (&node.position, length.saturating_add(1));
        let Some(&top) = stacks[OTHER].last() else { return *phase == Phase::Alone };
        let is_whole = match *phase {
            Phase::Alone => return true,
            Phase::Tied | Phase::Beyond => true,
            Phase::Inside(mode, state) => {
                for piece in self.readings.pieces(mode, state, false).iter() {
                    if self.could_take(top, piece.token) {
                        // An example reads better if its pieces are plain, and end with the soft token.
                        let is_odd = piece.progress == Progress::Past || self.texts.softs.contains(piece.token);
                        self.offer(
                            length.saturating_add(ODD_PIECE * usize::from(is_odd)),
                            Step::Piece(node.clone(), mode, piece.clone()),
                        );
                    }
                }
                self.readings.is_whole(state)
            }
        };
        if !is_whole {
            return false;
        }
        let (row, mut tokens) = (&self.parsing.table.rows[top], self.parsing.grammar.no_tokens());
        row.reductions.iter().for_each(|(_, own)| _ = tokens.union_with(own));
        let shifted = row.shifts.iter().map(|&(token, _)| token).chain(row.accepts.then(|| self.parsing.grammar.end()));
        let is_tied = *phase == Phase::Tied && node.tokens.is_empty();
        for token in tokens.iter().chain(shifted) {
            let mut readings = [token].into_iter().chain(self.texts.twins[token]);
            let mut fits_both = |&top: &StateId| readings.any(|token| self.parsing.has_move(top, token));
            if !is_tied || stacks[SOFT].last().is_some_and(&mut fits_both) {
                // An example reads better with one soft token.
                let length = length.saturating_add(usize::from(self.texts.softs.contains(token)));
                self.offer(length, Step::Token(node.clone(), token));
            }
        }
        let is_guess = !is_tied && self.guesses > 0;
        self.guesses -= usize::from(is_guess);
        is_guess
    }

    /// The shortest sentence through `node`, if the table takes it and the soft token fits in it.
    fn candidate(&self, node: &Node) -> Option<Candidate> {
        let parsing = self.parsing;
        let (entry, before) = parsing.beginning(node.bottom, node.context.iter().rev().copied())?;
        let stack = parsing.after(entry, before.iter().copied())?;
        parsing.take(&stack, self.readings.soft)?;
        let seen = node.pieces.iter().map(|piece| piece.token).filter(|&token| !self.is_skipped(token));
        let last = seen
            .chain(node.tokens.iter().copied())
            .try_fold(stack.clone(), |stack, token| parsing.take(&stack, token))?;
        let after = node.tokens.iter().copied().chain(parsing.ending(&last)?);
        let word = |token| Word::new(parsing.grammar, token);
        let pieces = node.pieces.iter().map(|piece| Word::piece(piece.token, &piece.text));
        let words = before.iter().copied().map(word).chain(pieces).chain(after.map(word)).collect();
        let take = |stacks: Vec<Stack>, token| parsing.take_any(&stacks, std::slice::from_ref(token), true);
        let stacks = match self.texts.follows_all {
            true => before.iter().try_fold(vec![vec![StateId::new(entry)]], take)?,
            false => vec![stack],
        };
        Some(Candidate { entry, stacks, words, hidden: before.len()..before.len() + node.pieces.len() })
    }
}

impl Iterator for Contest<'_> {
    type Item = Candidate;

    fn next(&mut self) -> Option<Candidate> {
        while let Some(Reverse((length, index))) = self.queue.pop().filter(|_| self.steps > 0) {
            interruption::check();
            let step = self.all_steps[index].take()?;
            let mut node = self.node(step);
            let made = self.settle(&mut node);
            if made == Move::Refused {
                continue;
            }
            if made == Move::Taken && node.position.phase == Phase::Tied && !node.tokens.is_empty() {
                node.position.phase = Phase::Beyond;
            }
            if !self.seen.insert(node.position.clone()) {
                continue;
            }
            let (parsing, node) = (self.parsing, Rc::new(node));
            if made == Move::TooShallow {
                let symbol = parsing.symbols[node.bottom].map_or(0, |symbol| parsing.length(symbol));
                let above = length.saturating_sub(parsing.distance(node.bottom)).saturating_add(symbol);
                for &source in &parsing.sources[node.bottom] {
                    self.offer(above.saturating_add(parsing.distance(source)), Step::Below(node.clone(), source));
                }
            } else if self.expand(&node, length) {
                self.steps = self.steps.saturating_sub(STEPS_FOR_CANDIDATE);
                if let Some(candidate) = self.candidate(&node) {
                    return Some(candidate);
                }
            }
        }
        None
    }
}
