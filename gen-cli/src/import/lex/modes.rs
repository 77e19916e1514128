//! A lex file between reading and writing: for each start condition, what it matches and what comes of that.

use super::actions::Effect;
use super::pattern::Pattern;
use crate::import::yacc::Spelling;
use gen_core::unstable::base::{IdVec, Span};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

pub type Modes = IdVec<ModeId, Mode>;

#[derive(Clone)]
pub struct Mode {
    pub name: String,
    /// Where its condition is declared.
    pub span: Span,
    /// In lex's order: the longest match wins, with its trail, and then the earlier case.
    pub cases: Vec<Case>,
    pub ending: Ending,
    /// Whether the rules that name no condition are active in it.
    pub is_inclusive: bool,
}

/// What happens if the input ends in a mode.
#[derive(Clone, PartialEq)]
pub enum Ending {
    Quiet,
    Error(Source),
    Token(Spelling, Source),
}

/// The rule that something comes from.
#[derive(Clone, Copy, PartialEq)]
pub struct Source {
    /// Its number in the file; `None` for what no rule spells out.
    pub rule: Option<usize>,
    pub span: Span,
}

/// A rule in one condition, or the share of it for which its action does one thing.
#[derive(Clone)]
pub struct Case {
    pub source: Source,
    /// Cases of one rank stand for one match, and so do not compete.
    pub rank: usize,
    pub is_at_line_start: bool,
    /// What is consumed. It is [`Pattern::EMPTY`], or else cannot be empty.
    pub head: Pattern,
    /// What must follow, and counts for the length.
    pub trail: Option<Pattern>,
    /// What is consumed as well once the case has won.
    pub rest: Option<Pattern>,
    /// What must hold after all that it consumes. This does not count for the length.
    pub ahead: Option<Pattern>,
    pub effect: Effect,
    pub change: Option<ModeChange<ModeId>>,
    /// Whether its action calls `yymore`.
    pub wants_more: bool,
}

impl Case {
    pub fn new(source: Source, rank: usize, head: Pattern, effect: Effect) -> Self {
        let (trail, rest, change) = (None, None, None);
        Self {
            source,
            rank,
            is_at_line_start: false,
            head,
            trail,
            rest,
            ahead: None,
            effect,
            change,
            wants_more: false,
        }
    }

    /// All that lex matches for it.
    pub fn whole(&self) -> Pattern {
        self.trail.as_ref().map_or_else(|| self.head.clone(), |trail| self.head.then(trail))
    }

    /// The mode that it enters.
    pub fn target(&self) -> Option<ModeId> {
        match self.change? {
            ModeChange::Goto(mode) | ModeChange::Push(mode) => Some(mode),
            ModeChange::Pop => None,
        }
    }

    /// Whether the scanner is surely in `mode` after it, when it was in `own` before.
    pub fn leads_to(&self, own: ModeId, mode: ModeId) -> bool {
        if self.change.is_some() { self.target() == Some(mode) } else { own == mode }
    }

    /// Whether a parse can go on after it.
    pub fn is_valid(&self) -> bool {
        matches!(self.effect, Effect::Skip | Effect::Token(_))
    }

    /// An error for the same text, for where its `rest` does not follow.
    pub fn unclosed(&self) -> Self {
        Self { rest: None, effect: Effect::Unclosed, change: None, wants_more: false, ..self.clone() }
    }
}

/// The cases that enter `mode` from another, each with that other.
pub fn entrances(modes: &Modes, mode: ModeId) -> impl Iterator<Item = (ModeId, &Case)> {
    let others = modes.iter().filter(move |&(id, _)| id != mode);
    others.flat_map(move |(id, other)| {
        other.cases.iter().filter(move |case| case.target() == Some(mode)).map(move |case| (id, case))
    })
}
