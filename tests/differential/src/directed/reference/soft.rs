//! The choice between a soft token and its other readings.

use super::matches::{Match, Matches};
use super::place::Place;
use super::{Item, Kind, Reference};
use crate::directed::features::Feature;
use crate::directed::language::{Change, Shape};
use test_support::earley::Chart;

impl Reference<'_> {
    pub(super) fn is_skipped(&self, found: Match) -> bool {
        self.language.tokens[found.token].is_skipped
    }

    /// What is read at `place`, if anything matches. There is no `parser` after a syntax error.
    pub(super) fn choose(&self, place: &Place, parser: Option<&Chart>) -> Option<Match> {
        let matches = self.matches(place);
        let longest = matches.longest?;
        let Some(parser) = parser.filter(|_| !matches.softs.is_empty()) else {
            return Some(longest);
        };
        let found = match (matches.softs.iter().copied().find(|soft| parser.takes(soft.token)), matches.hard) {
            (None, hard) => hard.unwrap_or(longest),
            (Some(soft), Some(hard)) if soft.end == hard.end && !self.is_skipped(hard) => {
                let [after_soft, after_hard] = [soft, hard].map(|first| self.goes_on(place, parser, first));
                let is_name = !after_soft && after_hard;
                self.note_if(after_hard, if is_name { Feature::TieForName } else { Feature::TieForSoft });
                if is_name { hard } else { soft }
            }
            (Some(soft), _) => soft,
        };
        self.note_reading(place, &matches, found);
        Some(found)
    }

    /// Whether the parser takes `first` and the token after it. An error of the scanner between them is passed over.
    fn goes_on(&self, before: &Place, parser: &Chart, first: Match) -> bool {
        let (Some(parser), mut place) = (parser.after(first.token), before.clone()) else { return false };
        self.scan_past(&mut place, first);
        self.give(&mut place, Kind::Token(first.token));
        self.note_if(place.mode != before.mode, Feature::LookInNewMode);
        loop {
            let (matches, mode) = (self.matches(&place), place.mode);
            if !matches.longest.is_some_and(|longest| self.is_skipped(longest)) {
                let token = |item: Item| if let Kind::Token(token) = item.kind { Some(token) } else { None };
                if let Some(token) = self.due(&mut place.clone()).into_iter().find_map(token) {
                    self.note(Feature::LookAtNewline);
                    return parser.takes(token);
                }
                self.note_if(!matches.softs.is_empty(), Feature::LookAtSoft);
            }
            if matches.softs.iter().any(|soft| parser.takes(soft.token)) {
                return true;
            }
            match matches.hard {
                Some(hard) if self.is_skipped(hard) => self.scan_past(&mut place, hard),
                Some(hard) => return parser.takes(hard.token),
                None => return place.position == self.input.len() && parser.can_end(),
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
