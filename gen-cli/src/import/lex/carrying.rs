//! Decides which rules of a lex file carry over, condition by condition.

use super::actions::{self, Effect};
use super::file::File;
use super::pattern::Pattern;
use super::reference::Reference;
use crate::import::yacc::{self, Spelling, SymbolId};
use gen_core::unstable::base::{Diagnostics, IdVec, Map, only_member};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

/// A rule that carries over, or one character's share of one.
pub struct Carried<'a> {
    /// Its number among the rules of the file.
    pub number: usize,
    /// `None` skips.
    pub token: Option<SymbolId>,
    pub pattern: Pattern,
    /// The pattern as it is written.
    pub source: String,
    pub action: &'a str,
    pub modes: Vec<ModeId>,
    pub change: Option<ModeChange<ModeId>>,
}

/// What lex does in one start condition.
pub struct Condition {
    /// The numbers of the rules that are active.
    pub rules: Vec<usize>,
    pub reference: Reference,
}

/// `None` if the patterns are too large.
pub fn conditions(file: &File, diagnostics: &mut Diagnostics) -> Option<IdVec<ModeId, Condition>> {
    let condition = |mode| {
        let rules: Vec<usize> =
            (0..file.rules.len()).filter(|&number| file.rules[number].conditions.contains(&mode)).collect();
        let patterns: Vec<&Pattern> = rules.iter().map(|&number| &file.rules[number].pattern).collect();
        let reference = Reference::new(&patterns, |index| file.rules[rules[index]].span, diagnostics)?;
        Some(Condition { rules, reference })
    };
    file.conditions.ids().map(condition).collect()
}

/// The rules that do no more than find a token of `yacc` or skip, and change the condition. The others are noted as lost.
pub fn carry<'a>(
    text: &str,
    file: &mut File<'a>,
    yacc: &yacc::File,
    conditions: &IdVec<ModeId, Condition>,
) -> Vec<Carried<'a>> {
    let (mut carried, mut losses) = (Vec::new(), Vec::new());
    for (number, rule) in file.rules.iter().enumerate() {
        let modes_where = |wins: &dyn Fn(&Reference, usize) -> bool| -> Vec<ModeId> {
            let wins_in = |mode: &ModeId| {
                conditions[*mode]
                    .rules
                    .binary_search(&number)
                    .is_ok_and(|index| wins(&conditions[*mode].reference, index))
            };
            conditions.ids().filter(wins_in).collect()
        };
        let (modes, (effect, change)) =
            (modes_where(&Reference::can_win), actions::effects(rule.action, file, &yacc.symbols));
        let whole = |token| Carried {
            number,
            token,
            pattern: rule.pattern.clone(),
            source: rule.pattern.as_text().map_or(text[rule.span.range()].into(), |text| format!("{text:?}")),
            action: rule.action,
            modes: modes.clone(),
            change,
        };
        let character = |c| yacc.symbols.token(&Spelling::Character(c)).filter(|&id| yacc.symbols.all[id].is_used);
        match (effect, rule.pattern.first_characters()) {
            _ if modes.is_empty() => losses.push((number, "earlier rules take all that it matches".into())),
            (Effect::Skip, _) => carried.push(whole(None)),
            (Effect::Token(token), _) => carried.push(whole(Some(token))),
            (Effect::FirstCharacter, _) if rule.pattern.is_one_character() => {
                for (_, symbol) in yacc.symbols.proper() {
                    let Spelling::Character(c) = symbol.spelling else { continue };
                    let modes = modes_where(&|reference, index| reference.winner(c) == Some(index));
                    let (pattern, source) = (Pattern::text(c.to_string(), false), format!("{:?}", c.to_string()));
                    let token = character(c).filter(|_| !modes.is_empty());
                    carried.extend(token.map(|token| Carried { pattern, source, modes, ..whole(Some(token)) }));
                }
            }
            (Effect::FirstCharacter, first) => match only_member(&first).and_then(character) {
                Some(token) => carried.push(whole(Some(token))),
                None => losses.push((number, "it returns the first of several characters".into())),
            },
            (Effect::Other(reason), _) => losses.push((number, reason)),
        }
    }
    let misfit = "its token has other patterns or changes the condition otherwise in an earlier rule, and a mode takes a token as a whole";
    losses.extend(take_misfits(&mut carried).into_iter().map(|number| (number, misfit.into())));
    for (number, reason) in losses {
        file.losses.add(file.rules[number].span.start, format!("a rule is left out: {reason}"));
    }
    carried
}

/// A token must have the same patterns in each of its modes, and one change in each. Where it has
/// not, takes out the rules that are unlike its first, and gives their numbers.
fn take_misfits(carried: &mut Vec<Carried>) -> Vec<usize> {
    let mut by_token: Map<SymbolId, Vec<&Carried>> = Map::default();
    carried
        .iter()
        .filter_map(|rule| Some((rule.token?, rule)))
        .for_each(|(token, rule)| by_token.entry(token).or_default().push(rule));
    let is_misfit = |rule: &Carried| {
        let Some(all) = rule.token.map(|token| &by_token[&token]) else { return false };
        let is_whole_in = |mode: &ModeId| {
            let active: Vec<_> = all.iter().filter(|rule| rule.modes.contains(mode)).collect();
            all.iter().all(|rule| active.iter().any(|own| own.source == rule.source))
                && active.iter().all(|own| own.change == active[0].change)
        };
        (&rule.modes, rule.change) != (&all[0].modes, all[0].change)
            && !all.iter().flat_map(|rule| &rule.modes).all(is_whole_in)
    };
    let mut misfits = carried.iter().map(is_misfit).collect::<Vec<_>>().into_iter();
    carried.extract_if(.., |_| misfits.next() == Some(true)).map(|rule| rule.number).collect()
}
