//! A stream under GLR. Its parser is lenient, so that it can go on without actions to find the error that it has seen coming.

use super::chooser::Trouble;
use super::diagnosis::Diagnosis;
use super::glr::GlrParser;
use super::lr::LrParser;
use super::past::Past;
use super::reading::{Omen, Streamed, Streaming};
use super::source::{Act, Reader, Source};
use super::text::Text;
use super::{message, verdict};

impl<'a> Streamed<'a> for GlrParser<'a> {
    #[inline(always)]
    fn lr(&mut self) -> &mut LrParser<'a> {
        &mut self.parser
    }

    fn explain(
        &self,
        grammar: &Streaming<'a>,
        past: &Past,
        input: (&Text, &mut Act<'_>),
        stop: usize,
    ) -> Diagnosis<'a> {
        let (language, limit) = ((grammar.language, self.chooser.forks), grammar.depth_limit);
        verdict::first_error(Some(past), language, (input.0, input.1), limit, &mut |_, _| {})
            .unwrap_or_else(|| Diagnosis::plain(stop..stop, message::too_deep(limit)))
    }

    fn tie(&self, grammar: &Streaming<'a>, past: &Past, input: &Text) -> Option<Diagnosis<'a>> {
        let (source, act) = (&mut Source::new(grammar.language.lexicon, input).after(Some(past)), &mut |lexeme| lexeme);
        let (tokens, entry) = (&mut Reader::new(source, act), grammar.language.entry);
        let verdict = verdict::of(Some(past), self.chooser.forks, (input, tokens), entry, usize::MAX, &mut |_, _| {});
        verdict.ties.into_iter().next()
    }

    fn is_settled(&self) -> bool {
        self.chooser.is_settled()
    }

    fn forget(&mut self) {
        self.chooser.forget();
    }

    #[inline(always)]
    fn omen(&mut self) -> Option<Omen> {
        self.chooser.trouble.as_ref()?;
        self.chooser.trouble.take().map(|trouble| match trouble {
            Trouble::Error => Omen::Error,
            Trouble::Tie(_) => Omen::Tie,
            Trouble::Limit => Omen::Limit,
        })
    }
}
