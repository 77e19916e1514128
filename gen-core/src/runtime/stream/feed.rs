//! A stream: it takes bytes, has them read when that can come to something, and drops the text that is done with.

use super::HAS_FORKS;
use super::alloc;
use super::alloc::boxed::Box;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::dead_ends::DeadEnds;
use super::diagnosis::{Diagnosis, Failure};
use super::lexicon::BYTE_ORDER_MARK;
use super::past::Past;
use super::pending::Pending;
use super::reading::{Halt, Omen, Progress, Reading, Resting, Streamed, Streaming};
use super::replay::{self, Change};
use super::snapshots::Snapshots;
use super::source::Source;
use super::stacks::present;
use super::text;
use super::trail::Trail;
use super::window::{Abridged, KEPT_BEFORE, Window};

/// The most bytes that can wait to be decided: a token, with all that has to be seen after it.
pub const LONGEST_TOKEN: usize = 16 << 20;
/// A longer piece is taken in parts, so that it need not be copied whole.
const LONGEST_PIECE: usize = 64 << 10;
/// The tokens before a longer stretch of skipped text are not kept for the help of an error after it.
const LONGEST_GAP: usize = 256 << 10;
/// A parser that has read ahead in vain does so again from the same place. It may spend so many bytes on that at first,
/// and so many more for each that arrives.
const FIRST_CREDIT: usize = 1 << 20;
const CREDIT_PER_BYTE: usize = 16;

/// Makes the moves of a [`Reading`]. An `Err` is that of an action.
pub type Read<'r, 'a, P> = dyn FnMut(Reading<'_, '_, P>) -> Result<Halt, Diagnosis<'a>> + 'r;

#[derive(Debug)]
enum Phase<'a> {
    /// It is not known yet whether the input begins with a byte-order mark.
    Beginning,
    Parsing,
    /// No more actions run. A syntax error is ahead, or else there is this tie.
    Doomed(Option<Box<Failure<'a>>>),
    /// The error at `stop` depends on text that has not come. It is tried again when the input has the length `retry`.
    Refused {
        stop: usize,
        retry: usize,
    },
    Failed(Box<Failure<'a>>),
}

/// The state of one stream.
#[derive(Debug)]
pub struct Feed<'a, P> {
    grammar: &'a Streaming<'a>,
    window: Window,
    progress: Progress<P>,
    phase: Phase<'a>,
    pending: Option<Pending>,
    credit: usize,
}

impl<'a, P: Streamed<'a>> Feed<'a, P> {
    /// `parser` must not have moved yet. Under GLR it must be lenient.
    pub fn new(grammar: &'a Streaming<'a>, parser: P) -> Self {
        let (window, mut trail) = (Window::default(), Trail::default());
        let source = Source::new(grammar.language.lexicon, &window.end.text);
        let snapshots = Snapshots::new(grammar.spacing, (source.standing(), 0), Vec::new(), &mut trail);
        let (source, (trials, lookahead, changes)) = (Resting::of(source), Default::default());
        let progress = Progress { parser: Some(parser), trials, source, lookahead, trail, snapshots, changes };
        Self { grammar, window, progress, phase: Phase::Beginning, pending: None, credit: FIRST_CREDIT }
    }

    /// Whether the input is known to have an error.
    pub fn has_failed(&self) -> bool {
        !core::matches!(self.phase, Phase::Beginning | Phase::Parsing)
    }

    /// Takes the next piece of the input.
    pub fn push(&mut self, mut bytes: &[u8], read: &mut Read<'_, 'a, P>) -> Result<(), Box<Failure<'a>>> {
        while !bytes.is_empty() && !core::matches!(self.phase, Phase::Failed(_)) {
            let room = (LONGEST_TOKEN + 1).saturating_sub(self.waiting()).clamp(1, LONGEST_PIECE);
            let piece;
            (piece, bytes) = bytes.split_at(bytes.len().min(room));
            let is_text = self.window.append(piece);
            let is_stuck = !is_text || self.waiting() > LONGEST_TOKEN;
            self.credit = if is_stuck { usize::MAX } else { self.credit.saturating_add(CREDIT_PER_BYTE * piece.len()) };
            self.advance(false, read);
            self.credit = self.credit.min(CREDIT_PER_BYTE * LONGEST_TOKEN);
            if !is_text {
                self.give_up(self.length()..self.length() + 1, "the input is not valid UTF-8".into());
            } else if self.waiting() > LONGEST_TOKEN {
                let start = self.length() - self.waiting();
                let message =
                    "this token is too long for a stream, with what has to be read to decide it: the limit is";
                self.give_up(start..start + 1, alloc::format!("{message} {} MiB", LONGEST_TOKEN >> 20));
            } else if self.length() > usize::MAX / 2 {
                let message = alloc::format!("the input is too long: the limit is {} bytes", usize::MAX / 2);
                self.give_up(self.length()..self.length(), message);
            }
        }
        self.outcome()
    }

    /// Takes the end of the input.
    pub fn finish(&mut self, read: &mut Read<'_, 'a, P>) -> Result<(), Box<Failure<'a>>> {
        if self.window.is_inside_character() {
            self.give_up(self.length()..self.length() + 1, "the input ends inside a character".into());
        }
        self.advance(true, read);
        self.outcome()
    }

    fn outcome(&self) -> Result<(), Box<Failure<'a>>> {
        if let Phase::Failed(failure) = &self.phase { Err(failure.clone()) } else { Ok(()) }
    }

    fn length(&self) -> usize {
        self.window.end.start + self.window.end.text.len()
    }

    /// How many bytes at the end are still needed by the source.
    fn waiting(&mut self) -> usize {
        let at = self.progress.source.at();
        self.window.end.text.len() - at.lines.unmeasured().unwrap_or(at.position)
    }

    /// Ends the stream with this error, unless it has an earlier one.
    fn give_up(&mut self, span: core::ops::Range<usize>, message: String) {
        match self.phase {
            Phase::Refused { stop, .. } => self.explain(stop, true),
            Phase::Failed(_) => {}
            _ => self.fail(Diagnosis::plain(span, message)),
        }
    }

    fn fail(&mut self, diagnosis: Diagnosis<'a>) {
        self.phase = Phase::Failed(Box::new(Failure { place: self.window.abridged().place(&diagnosis), diagnosis }));
    }

    /// Does all that the text so far allows.
    #[allow(clippy::result_large_err, reason = "it is returned once a piece")]
    fn advance(&mut self, is_last: bool, read: &mut Read<'_, 'a, P>) {
        let grammar = self.grammar;
        match self.phase {
            Phase::Refused { stop, retry } if is_last || self.length() >= retry => return self.explain(stop, is_last),
            Phase::Refused { .. } | Phase::Failed(_) => return,
            _ => {}
        }
        if !self.begin(is_last) || (!is_last && self.has_to_wait()) {
            return;
        }
        self.shorten();
        loop {
            let reading = Reading { window: &self.window, is_last, progress: &mut self.progress };
            let is_doomed = HAS_FORKS && core::matches!(self.phase, Phase::Doomed(_));
            match if is_doomed { reading.run(grammar, grammar.language.lexicon, |_| Ok(())) } else { read(reading) } {
                Err(diagnosis) => self.fail(diagnosis),
                Ok(Halt::Starved(pending)) => self.pending = Some(pending),
                Ok(Halt::Refused(stop)) => self.explain(stop, is_last),
                Ok(Halt::Accepted) => {
                    if let Phase::Doomed(Some(tie)) = &self.phase {
                        self.phase = Phase::Failed(tie.clone());
                    }
                }
                Ok(Halt::Doomed(Omen::Limit)) => self.explain(self.length(), true),
                Ok(Halt::Doomed(omen)) => {
                    if !core::matches!(self.phase, Phase::Doomed(Some(_))) {
                        self.phase = Phase::Doomed(core::matches!(omen, Omen::Tie).then(|| self.tie()).flatten());
                    }
                    continue;
                }
            }
            return;
        }
    }

    /// Passes any byte-order mark, if it has not yet. Says whether it has, which waits while more text could make one.
    fn begin(&mut self, is_last: bool) -> bool {
        let (lexicon, input, mark) = (self.grammar.language.lexicon, &self.window.end.text, BYTE_ORDER_MARK.as_bytes());
        if !core::matches!(self.phase, Phase::Beginning) {
            return true;
        } else if !is_last && input.len() < mark.len() && mark.starts_with(text::bytes(input)) {
            return false;
        }
        let source = Source::new(lexicon, input);
        self.progress.trail.consumed = source.at.position;
        (self.progress.source, self.phase) = (Resting::of(source), Phase::Parsing);
        self.forget_history();
        true
    }

    /// Whether reading again would come to nothing, or would take more than linear time.
    fn has_to_wait(&mut self) -> bool {
        let (Some(pending), input) = (&mut self.pending, &self.window.end.text) else { return false };
        let ahead = pending.start - self.progress.source.at().position;
        if pending.is_open(&self.grammar.language.lexicon.dfa, input, &DeadEnds::default()) || ahead > self.credit {
            return true;
        }
        (self.pending, self.credit) = (None, self.credit - ahead);
        false
    }

    /// Makes the parse as it stands the oldest snapshot.
    fn forget_history(&mut self) {
        let Progress { parser, source: resting, trail, snapshots, .. } = &mut self.progress;
        let source = resting.wake(self.grammar.language.lexicon, &self.window.end.text);
        let standing = (source.standing(), self.window.end.start);
        *snapshots = Snapshots::new(self.grammar.spacing, standing, present(parser.as_ref()).states(), trail);
        *resting = Resting::of(source);
    }

    /// Drops the text before the older snapshot, if that is worth the while.
    fn shorten(&mut self) {
        let (base, progress) = (self.window.end.start, &mut self.progress);
        let position = base + progress.source.at().position;
        if progress.lookahead.is_none()
            && position > (progress.trail.text_end + LONGEST_GAP).max(progress.snapshots.due)
        {
            self.forget_history();
        }
        let Progress { source: resting, lookahead, snapshots: Snapshots { older, .. }, changes, .. } =
            &mut self.progress;
        let oldest = older.standing.at.lines.unmeasured().unwrap_or(older.standing.at.position);
        // The first byte of a character can lie up to three before.
        let length = (oldest - base).saturating_sub(KEPT_BEFORE + 4);
        if length < self.grammar.spacing.max(older.weight()).max(self.window.end.text.len() / 4) {
            return;
        }
        let length = self.window.shorten(length, &older.places());
        let mut source = resting.wake(self.grammar.language.lexicon, &self.window.end.text);
        let mut standing = source.standing();
        let has_lost_line_end = standing.at.lines.line_end < length;
        standing.visit(&mut |position| *position = position.wrapping_sub(length));
        if has_lost_line_end {
            standing.at.lines.line_end = 0;
        }
        source.stand(&standing);
        *resting = Resting::of(source);
        if let Some(lexeme) = lookahead {
            (lexeme.start, lexeme.end) = (lexeme.start.saturating_sub(length), lexeme.end.saturating_sub(length));
        }
        changes.drain(..changes.partition_point(|change| change.start < oldest));
    }

    /// Has `find` read all that is kept, from the older snapshot on. Gives its error with the places of the input.
    fn read_again(&self, find: impl FnOnce(&P, &Abridged, &Past) -> Option<Diagnosis<'a>>) -> Option<Box<Failure<'a>>> {
        let kept = self.window.abridged();
        let past = self.progress.snapshots.older.past(&|position| kept.inward(position));
        let mut diagnosis = find(present(self.progress.parser.as_ref()), &kept, &past)?;
        diagnosis.visit(&mut |position| *position = kept.outward(*position));
        Some(Box::new(Failure { place: kept.place(&diagnosis), diagnosis }))
    }

    fn tie(&self) -> Option<Box<Failure<'a>>> {
        self.read_again(|parser, kept, past| parser.tie(self.grammar, past, &kept.text))
    }

    /// Works out the error at `stop`. Its help looks at the tokens after it, so unless it `is_final` it may have to wait.
    fn explain(&mut self, stop: usize, is_final: bool) {
        let failure = self.read_again(|parser, kept, past| {
            let moved = |own: &Change| Change { start: kept.inward(own.start), end: kept.inward(own.end), ..*own };
            let (changes, stop) = (Vec::from_iter(self.progress.changes.iter().map(moved)), kept.inward(stop));
            let act = &mut |lexeme| replay::changed(self.grammar.language.lexicon, &changes, lexeme);
            let diagnosis = parser.explain(self.grammar, past, (&kept.text, act), stop);
            let rest = &text::bytes(&kept.text)[past.reach.get().max(stop)..];
            let is_decided = rest.len() >= self.grammar.overshoot && !rest.trim_ascii().is_empty();
            (is_final || is_decided).then_some(diagnosis)
        });
        // Each try reads again from the snapshot, so they are spaced ever further.
        let retry = self.length() + (self.length() - stop).max(64) / 2;
        self.phase = failure.map_or(Phase::Refused { stop, retry }, Phase::Failed);
    }
}
