//! The choice between a soft token and its other readings.

use super::matches::{Match, Matches};
use super::place::Place;
use super::{Kind, Reference};
use crate::directed::features::Feature;
use crate::directed::language::{Change, Shape};
use test_support::earley::Chart;

/// The token at a place.
pub struct Choice {
    pub found: Match,
    /// The choice has looked ahead to an error between two tokens, and so either reading is right.
    pub is_open: bool,
}

impl Reference<'_> {
    pub(super) fn is_skipped(&self, found: Match) -> bool {
        self.language.tokens[found.token].is_skipped
    }

    /// What is read at `place`, if anything matches. There is no `parser` after a syntax error.
    pub(super) fn choose(&self, place: &Place, parser: Option<&Chart>) -> Option<Choice> {
        let matches = self.matches(place);
        let (longest, mut is_open) = (matches.longest?, false);
        let Some(parser) = parser.filter(|_| !matches.softs.is_empty()) else {
            return Some(Choice { found: longest, is_open });
        };
        let found = match (matches.softs.iter().copied().find(|soft| parser.takes(soft.token)), matches.hard) {
            (None, hard) => hard.unwrap_or(longest),
            (Some(soft), Some(hard)) if soft.end == hard.end && !self.is_skipped(hard) => {
                let [after_soft, after_hard] = [soft, hard].map(|first| self.goes_on(place, parser, first));
                is_open = parser.takes(hard.token) && (after_soft.is_none() || after_hard.is_none());
                let is_name = after_soft != Some(true) && after_hard == Some(true);
                self.note_if(after_hard == Some(true), if is_name { Feature::TieForName } else { Feature::TieForSoft });
                if is_name { hard } else { soft }
            }
            (Some(soft), _) => soft,
        };
        self.note_reading(place, &matches, found);
        Some(Choice { found, is_open })
    }

    /// Whether the parser takes `first` and the token after it. `None` if an error of the scanner comes between them.
    fn goes_on(&self, before: &Place, parser: &Chart, first: Match) -> Option<bool> {
        let (Some(parser), mut place) = (parser.after(first.token), before.clone()) else { return Some(false) };
        self.scan_past(&mut place, first);
        self.give(&mut place, Kind::Token(first.token));
        self.note_if(place.mode != before.mode, Feature::LookInNewMode);
        loop {
            let (matches, mode) = (self.matches(&place), place.mode);
            if !matches.longest.is_some_and(|longest| self.is_skipped(longest)) {
                match self.due(&mut place.clone()).first().map(|item| item.kind) {
                    Some(Kind::Token(token)) => {
                        self.note(Feature::LookAtNewline);
                        return Some(parser.takes(token));
                    }
                    Some(_) => return None,
                    None => self.note_if(!matches.softs.is_empty(), Feature::LookAtSoft),
                }
            }
            if matches.softs.iter().any(|soft| parser.takes(soft.token)) {
                return Some(true);
            }
            match matches.hard {
                Some(hard) if self.is_skipped(hard) => self.scan_past(&mut place, hard),
                Some(hard) => return Some(parser.takes(hard.token)),
                None => return Some(place.position == self.input.len() && parser.can_end()),
            }
            self.note_if(place.mode != mode, Feature::LookPastMode);
        }
    }

    fn note_reading(&self, place: &Place, matches: &Matches, found: Match) {
        let (soft, token) = (matches.softs[0], &self.language.tokens[found.token]);
        let is_pattern = matches!(self.language.tokens[soft.token].shape, Shape::Pattern { .. });
        self.note(match (found == soft, is_pattern) {
            (true, true) => Feature::SoftPatternAsItself,
            (true, false) => Feature::SoftAsItself,
            _ if token.is_skipped => Feature::SoftAsComment,
            _ if token.is_soft => Feature::SoftAsShorterSoft,
            _ if found.end == soft.end => Feature::SoftAsName,
            (false, true) => Feature::SoftPatternAsTokens,
            (false, false) => Feature::SoftAsShorterToken,
        });
        let pushes = matches!(self.language.change(place.mode, found.token), Some(Change::Push(_)));
        self.note_if(token.is_soft && pushes, Feature::SoftPushesMode);
        let has_capital = self.input[place.position..found.end].iter().any(u8::is_ascii_uppercase);
        self.note_if(matches!(token.shape, Shape::AnyCase(_)) && has_capital, Feature::SoftInOtherCase);
    }
}
