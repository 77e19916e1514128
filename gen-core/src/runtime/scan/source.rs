//! The token source: the one place that decides which token comes next.
//!
//! A [`Matcher`] finds longest matches, from tables or with compiled code. All that depends on more than the
//! text is added here, in `modes`, in `layout` and in `soft`. What a grammar does not use is compiled away.

use super::bytes;
use super::dead_ends::DeadEnds;
use super::layout::{self, Block, Lines};
use super::lexicon::{CHANGES_MODE, Lexeme, Lexicon, SOFT};
use super::machine::{Consumer, Lookahead, Tokens};
use super::modes::Frame;
use super::saved_stacks::{SavedStacks, Top};
use super::text::{self, Text};
use super::{HAS_LAYOUT, HAS_MODES, HAS_PARTS, HAS_PREFIX, HAS_SOFT};

/// Finds the longest match.
pub trait Matcher: Copy {
    /// The grammar's tokens.
    fn lexicon(&self) -> &Lexicon<'_>;

    /// The longest match at `start` among the tokens of `mode`.
    fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme;

    /// Passes some or all of the skipped tokens at `position` that have no action and change no mode. Under
    /// `%indent`, it has the lines note each line end among them.
    #[inline(always)]
    fn skip(self, _: &Text, _: &DeadEnds, _mode: usize, position: usize, _: &mut Lines) -> usize {
        position
    }

    /// False only if no skipped token can begin with this byte, and it is not the end of the input.
    #[inline(always)]
    fn may_drop(self, _: u8) -> bool {
        true
    }
}

impl Matcher for &Lexicon<'_> {
    fn lexicon(&self) -> &Lexicon<'_> {
        self
    }

    fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
        self.lexeme(input, mode, start, self.attempt(input, dead_ends, mode, start))
    }
}

/// Where a [`Source`] stands. It sorts by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Checkpoint {
    /// Where the text that has not been passed begins.
    pub position: usize,
    /// The state of `%indent`.
    pub lines: Lines,
    /// The current mode.
    pub mode: usize,
    /// The modes to go back to.
    pub frames: Top,
}

/// How much of the input has been read, for comparing two checkpoints.
pub type Progress = (usize, layout::Progress);

impl Checkpoint {
    /// How much has been read. The tokens without text count too.
    pub fn progress(&self) -> Progress {
        (self.position, self.lines.progress())
    }
}

/// A checkpoint that is gone back to just once, with what releases the stacks of modes and of blocks.
type Mark = (Checkpoint, usize, usize);

/// Says what its action makes of a token.
pub type Act<'a> = dyn FnMut(Lexeme) -> Lexeme + 'a;

/// The tokens of one input.
#[derive(Debug)]
pub struct Source<'input, M> {
    /// What finds the matches.
    pub matcher: M,
    /// The input.
    pub input: &'input Text,
    /// What has been learnt of it.
    pub dead_ends: DeadEnds,
    /// Where it stands now.
    pub at: Checkpoint,
    /// The stacks of modes.
    pub frames: SavedStacks<Frame>,
    /// The stacks of open blocks.
    pub blocks: SavedStacks<Block>,
    /// From here on it gives the end marker. The tokens before it still see all of the input.
    pub cut: usize,
    /// The furthest that a parser has read ahead.
    pub foreseen: Option<Progress>,
}

impl<'input, M: Matcher> Source<'input, M> {
    /// Stands at the beginning of `input`, after any byte-order mark.
    #[inline(always)]
    pub fn new(matcher: M, input: &'input Text) -> Self {
        let (position, has_layout) = (matcher.lexicon().beginning(input), matcher.lexicon().layout.is_some());
        let at = Checkpoint { position, lines: Lines::new(has_layout, position), mode: 0, frames: Top::default() };
        Self {
            matcher,
            input,
            dead_ends: DeadEnds::default(),
            at,
            frames: SavedStacks::new(),
            blocks: SavedStacks::new(),
            cut: usize::MAX,
            foreseen: None,
        }
    }

    /// Where it stands, to [`resume`](Self::resume) from as often as needed. It takes constant time.
    pub fn save(&mut self) -> Checkpoint {
        if HAS_MODES || HAS_LAYOUT {
            self.frames.keep();
            self.blocks.keep();
        }
        self.at
    }

    /// Goes to where [`save`](Self::save) was called, backwards or forwards.
    pub fn resume(&mut self, checkpoint: Checkpoint) {
        if HAS_MODES || HAS_LAYOUT {
            self.frames.go_back();
            self.blocks.go_back();
        }
        self.at = checkpoint;
    }

    /// Lets `work` read ahead, and then goes back, keeping nothing.
    #[inline(always)]
    pub fn read_ahead<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let result = work(self);
        self.rewind(mark);
        result
    }

    #[inline(always)]
    fn mark(&mut self) -> Mark {
        (self.at, self.frames.keep(), self.blocks.keep())
    }

    #[inline(always)]
    fn rewind(&mut self, (at, frames, blocks): Mark) {
        self.frames.release(frames);
        self.blocks.release(blocks);
        self.at = at;
    }

    /// The current mode, as a constant where there is only one.
    #[inline(always)]
    fn mode(&self) -> usize {
        if HAS_MODES { self.at.mode } else { 0 }
    }

    /// Passes skipped tokens in bulk. It only saves time: [`find`](Self::find) gives any that are left.
    #[inline(always)]
    pub fn skip(&mut self) {
        if HAS_PREFIX && self.at.position >= self.cut {
            return;
        }
        let (mode, at) = (self.mode(), &mut self.at);
        at.position = self.matcher.skip(self.input, &self.dead_ends, mode, at.position, &mut at.lines);
    }

    /// The next token, skipped or not, given the state of `parser`. It must be given to [`pass`](Self::pass) next.
    /// If the parser reads further ahead, `act` says what tokens' actions make of what it reads.
    #[inline(always)]
    pub fn find(&mut self, parser: &mut (impl Consumer + ?Sized), act: &mut Act<'_>) -> Lexeme {
        if !HAS_SOFT && !HAS_LAYOUT && !HAS_MODES {
            return self.scan();
        }
        let longest = self.scan();
        if !self.is_soft(longest) && !self.may_have_due(longest) {
            return longest;
        }
        // Lending a copy keeps the other tokens in registers.
        let mut lexeme = longest;
        if HAS_SOFT {
            self.decide(&mut lexeme, &mut parser.lookahead(), act)
        } else {
            self.put_due_first(&mut lexeme)
        }
        lexeme
    }

    /// Whether `%soft` names the token of `lexeme`.
    #[inline(always)]
    pub fn is_soft(&self, lexeme: Lexeme) -> bool {
        HAS_SOFT && self.matcher.lexicon().has(lexeme.token, SOFT)
    }

    /// The longest match, or a token without text that is known to come before it.
    #[inline(always)]
    pub fn scan(&mut self) -> Lexeme {
        if let Some(due) = if HAS_LAYOUT { self.due() } else { None } {
            return due;
        }
        if HAS_PREFIX && self.at.position >= self.cut {
            return Lexeme { mode: self.mode(), ..Lexeme::empty(self.matcher.lexicon().end(), self.at.position) };
        }
        self.matcher.longest(self.input, &self.dead_ends, self.mode(), self.at.position)
    }

    /// Takes the token without text that comes next, if that is known without scanning. It needs no passing.
    #[inline(always)]
    pub fn due(&mut self) -> Option<Lexeme> {
        if !HAS_LAYOUT || !self.at.lines.is_busy() {
            return None;
        }
        // The first byte mostly tells that a line is not blank, and then its first token is scanned just once.
        let byte = bytes::peek(text::bytes(self.input), self.at.position);
        if self.at.lines.has_due() || self.matcher.may_drop(byte) { self.next_due() } else { self.begin_line(false) }
    }

    /// Whether a token without text may still have to come before `longest`.
    #[inline(always)]
    fn may_have_due(&self, longest: Lexeme) -> bool {
        ((HAS_LAYOUT || HAS_MODES) && longest.token == self.matcher.lexicon().end())
            || (HAS_LAYOUT && self.at.lines.is_at_break() && !longest.is_dropped)
    }

    /// Puts the first such token in the place of `longest`, if there is one.
    #[inline(never)]
    pub fn put_due_first(&mut self, longest: &mut Lexeme) {
        if self.may_have_due(*longest) {
            let is_end = longest.token == self.matcher.lexicon().end();
            let unclosed = if HAS_MODES && is_end { self.unclosed_mode() } else { None };
            *longest = unclosed.or_else(|| if HAS_LAYOUT { self.begin_line(is_end) } else { None }).unwrap_or(*longest);
        }
    }

    /// Goes past `lexeme`, which is what an action has left of the token `scanned`.
    #[inline(always)]
    pub fn pass(&mut self, scanned: usize, lexeme: Lexeme) {
        if HAS_LAYOUT {
            // A token without text can lie before the position.
            if lexeme.end == lexeme.start {
                return;
            }
            self.pass_in_line(lexeme);
        }
        self.at.position = lexeme.end;
        if HAS_MODES && self.matcher.lexicon().has(scanned, CHANGES_MODE) {
            self.change_mode(scanned, lexeme.span(), lexeme.is_dropped);
        }
    }

    /// Finds and passes the next token, which `act` can change.
    #[inline(always)]
    pub fn next(&mut self, parser: &mut (impl Consumer + ?Sized), mut act: impl FnMut(Lexeme) -> Lexeme) -> Lexeme {
        let scanned = self.find(parser, &mut act);
        let lexeme = act(scanned);
        self.pass(scanned.token, lexeme);
        lexeme
    }

    /// Whether the next token depends on more than its text, so that a parser cannot scan it for itself.
    #[inline(always)]
    pub fn is_busy(&self) -> bool {
        self.mode() != 0 || (HAS_LAYOUT && self.at.lines.is_busy())
    }

    /// Learns that a parser has itself scanned the tokens up to `end`, unless that has been passed already.
    #[inline(always)]
    pub fn catch_up(&mut self, end: usize) {
        if end > self.at.position {
            self.at.position = end;
            if HAS_LAYOUT {
                self.at.lines.line_end = end;
            }
        }
    }
}

/// A source, for a parser that looks far ahead.
pub struct Reader<'r, 'input, M> {
    source: &'r mut Source<'input, M>,
    act: &'r mut Act<'r>,
    mark: Option<Mark>,
}

impl<'r, 'input, M> Reader<'r, 'input, M> {
    /// Reads on in `source`, whose tokens' actions do what `act` says.
    #[inline(always)]
    pub fn new(source: &'r mut Source<'input, M>, act: &'r mut Act<'r>) -> Self {
        Self { source, act, mark: None }
    }
}

impl<M: Matcher> Tokens for Reader<'_, '_, M> {
    #[inline]
    fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
        loop {
            self.source.skip();
            let scanned = self.source.find(parser, self.act);
            let lexeme = if scanned.action == 0 { scanned } else { (self.act)(scanned) };
            self.source.pass(scanned.token, lexeme);
            if !lexeme.is_dropped {
                return lexeme;
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self) {
        self.mark = Some(self.source.mark());
    }

    #[inline(always)]
    fn rewind(&mut self) {
        if HAS_PARTS {
            self.source.foreseen = self.source.foreseen.max(Some(self.source.at.progress()));
        }
        self.mark.take().into_iter().for_each(|mark| self.source.rewind(mark));
    }
}
