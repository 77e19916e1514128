//! `%soft`: tokens that are found only where the parser can take them.

use super::alloc::vec::Vec;
use super::dead_ends::Attempt;
use super::lexicon::{CHANGES_MODE, CLOSES, Lexeme, OPENS, SKIPPED, STEERED};
use super::machine::{Lookahead, MOST_PIECES, Rivals};
use super::source::{Act, Matcher, Reader, Source};
use super::text;
use super::{HAS_FORKS, HAS_LAYOUT};

impl<'input, M: Matcher> Source<'input, M> {
    /// Puts the token that the parser is given in the place of the longest match, `lexeme`.
    #[inline(never)]
    pub fn decide(&mut self, lexeme: &mut Lexeme, parser: &mut dyn Lookahead, act: &mut Act<'_>) {
        if HAS_LAYOUT && self.at.lines.is_at_break() && self.is_soft(*lexeme) {
            *lexeme = self.as_comment(*lexeme, parser).unwrap_or(*lexeme);
        }
        self.put_due_first(lexeme);
        if self.is_soft(*lexeme) {
            *lexeme = self.choose(*lexeme, parser, act);
        }
    }

    /// The token that stands where the longest match, `longest`, is soft.
    fn choose(&mut self, longest: Lexeme, parser: &mut dyn Lookahead, act: &mut Act<'_>) -> Lexeme {
        let hard = self.hard_reading(longest);
        let is_rival = |soft: Lexeme, hard: &Lexeme| hard.end == soft.end && !hard.is_dropped;
        if let Some(lexeme) = hard.and_then(|hard| self.tried_both_ways(longest, hard, parser, act)) {
            return lexeme;
        }
        // Going on implies fitting, so a keyword that is used as one takes a single question.
        if hard.is_some_and(|hard| is_rival(longest, &hard)) && self.goes_on(longest, parser) {
            return longest;
        }
        let soft = if parser.takes(&[longest.token]) {
            Some(longest)
        } else {
            self.shorter(longest, hard, &mut |token| parser.takes(&[token]))
        };
        let Some(soft) = soft else { return hard.unwrap_or(longest) };
        let rival = hard.filter(|hard| is_rival(soft, hard));
        rival.filter(|&hard| self.goes_on(hard, parser) && !self.goes_on(soft, parser)).unwrap_or(soft)
    }

    /// The one of `hard`, `soft` and any shorter soft tokens that a GLR parser has found to survive. If it has given up, it is unknown text.
    #[inline(always)]
    fn tried_both_ways(
        &mut self,
        soft: Lexeme,
        hard: Lexeme,
        parser: &mut dyn Lookahead,
        act: &mut Act<'_>,
    ) -> Option<Lexeme> {
        if !HAS_FORKS {
            return None;
        }
        let (mut rivals, mut softs) = (Rivals::default(), [hard; MOST_PIECES]);
        for soft in self.shorter_softs(soft, Some(hard)).into_iter().flatten().chain([soft]) {
            let index = self.pieces(soft, hard)? - 1;
            (rivals.0[index], softs[index]) = (soft.token as u32 + 1, soft);
        }
        let token = self.read_ahead(|source| {
            source.pass(hard.token, hard);
            parser.reading(hard.token, rivals, &mut Reader::new(source, act))
        })?;
        let unknown = Lexeme { token, action: 0, ..soft };
        Some([hard].into_iter().chain(softs).find(|reading| reading.token == token).unwrap_or(unknown))
    }

    /// How many ordinary tokens the text of `soft` is, of which `piece` is the first. The source must be in the same state
    /// after either reading, so none may do anything to it.
    fn pieces(&self, soft: Lexeme, mut piece: Lexeme) -> Option<usize> {
        for count in 1..=MOST_PIECES {
            if piece.end > soft.end
                || self.matcher.lexicon().has(piece.token, SKIPPED | STEERED | OPENS | CLOSES | CHANGES_MODE)
            {
                break;
            } else if piece.end == soft.end {
                return Some(count);
            }
            let (next, keyword) = self.hard_match(Lexeme { start: piece.end, ..piece })?;
            piece = keyword.filter(|&keyword| !self.is_soft(keyword)).unwrap_or(next);
        }
        None
    }

    /// The longest match at the start of `soft` among the tokens that are not soft.
    fn hard_reading(&self, soft: Lexeme) -> Option<Lexeme> {
        let lexicon = self.matcher.lexicon();
        if let Some(host) = lexicon.hosts.get(soft.token).checked_sub(1) {
            return Some(lexicon.matched(host, soft.mode, soft.start, soft.end));
        }
        let (hard, keyword) = self.hard_match(soft)?;
        // If the parser refuses the soft token, the rest of its text is scanned again.
        self.dead_ends.note(hard.end.min(soft.end), soft.end);
        keyword.filter(|&keyword| !self.is_soft(keyword)).or(Some(hard))
    }

    /// The same as the automaton finds it, and the keyword that this is, soft or not.
    fn hard_match(&self, Lexeme { mode, start, .. }: Lexeme) -> Option<(Lexeme, Option<Lexeme>)> {
        let lexicon = self.matcher.lexicon();
        let state = lexicon.starts.get(2 * mode + 1).checked_sub(1)?;
        let Attempt { pattern, end, .. } = self.dead_ends.attempt(&lexicon.dfa, self.input, state, start, None);
        let matched = |pattern| lexicon.matched(pattern, mode, start, end);
        Some((matched(pattern?), lexicon.keyword(pattern?, text::bytes(self.input), start, end).map(matched)))
    }

    /// The longest soft token that `fits` in place of `longest`, unless `hard` is longer.
    fn shorter(&self, longest: Lexeme, hard: Option<Lexeme>, fits: &mut dyn FnMut(usize) -> bool) -> Option<Lexeme> {
        self.shorter_softs(longest, hard)?.filter(|soft| fits(soft.token)).max_by_key(|soft| soft.end)
    }

    /// The soft tokens at the start of `longest` that are no shorter than `hard`, if that leaves room for any.
    fn shorter_softs<'s>(
        &'s self,
        longest: Lexeme,
        hard: Option<Lexeme>,
    ) -> Option<impl Iterator<Item = Lexeme> + use<'s, 'input, M>> {
        let (lexicon, Lexeme { mode, start, .. }) = (self.matcher.lexicon(), longest);
        let shortest = hard.map_or(start, |hard| hard.end);
        let state = lexicon.starts.get(2 * mode).checked_sub(1).filter(|_| shortest < longest.end)?;
        let nested = (0..lexicon.nested_softs.count()).filter_map(move |index| {
            let attempt =
                self.dead_ends.attempt(&lexicon.dfa, self.input, state, start, Some(lexicon.nested_softs.get(index)));
            Some(lexicon.matched(attempt.pattern?, mode, start, attempt.end))
        });
        // A keyword that is not in the automaton is as long as the name that it is found in.
        let keyword = hard.and_then(|hard| self.hard_match(hard)?.1);
        Some(nested.chain(keyword).filter(move |&soft| self.is_soft(soft) && soft.end >= shortest))
    }

    /// Whether the parser takes `first`, and then some reading of the token after it. No action runs.
    fn goes_on(&mut self, first: Lexeme, parser: &mut dyn Lookahead) -> bool {
        self.read_ahead(|source| {
            let mut passed = first;
            loop {
                source.pass(passed.token, passed);
                source.skip();
                passed = source.scan();
                source.put_due_first(&mut passed);
                // An error between two tokens says nothing of how to read the first.
                while !passed.is_dropped && passed.fault.is_none() {
                    let is_taken = parser.takes(&[first.token, passed.token]);
                    if is_taken || !source.is_soft(passed) {
                        return is_taken;
                    }
                    let hard = source.hard_reading(passed);
                    let has_shorter =
                        source.shorter(passed, hard, &mut |token| parser.takes(&[first.token, token])).is_some();
                    let Some(hard) = hard.filter(|_| !has_shorter) else { return has_shorter };
                    passed = hard;
                }
            }
        })
    }

    /// The skipped token that stands in place of `soft`, if the parser would refuse that at the start of a line.
    #[cold]
    fn as_comment(&mut self, soft: Lexeme, parser: &mut dyn Lookahead) -> Option<Lexeme> {
        let comment = self.hard_reading(soft).filter(|hard| hard.is_dropped)?;
        let due: Vec<usize> = self.read_ahead(|source| {
            core::iter::successors(source.begin_line(false), |_| source.next_due()).map(|due| due.token).collect()
        });
        (!parser.takes(&[&due[..], &[soft.token]].concat())).then_some(comment)
    }
}
