//! Writes groups and operators out where their helper rules would make the parser choose too early.
//!
//! `a? b` becomes `a b | b`. The helper is still completed, with its value, but only at the end of the alternative.
//! Writing out every combination would double the alternatives for each helper. So all that follows the first helper
//! becomes a *sequence*: a rule at the very end of the alternative, which is reduced only when the alternative is, and
//! so adds no conflict. A sequence has no value. It stands for its symbols, whose values stay on their stacks.

mod helpers;

use super::lower::MOST_SYMBOLS;
use super::{Grammar, Inlined, Precedence, Production, Rule, RuleId, RuleOrigin, Symbol, TokenId, Types, Value};
use crate::base::{Id, IdVec, Map, Span, words};
use helpers::Helpers;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The most alternatives that one becomes where there can be no sequences.
const MOST_COMBINATIONS: usize = 256;

/// How far helpers are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// In every combination, for a parser that cannot have sequences.
    Combinations,
    /// With sequences. Lists stay left-recursive.
    Sequences,
    /// Lists too. They become right-recursive, and so take room on the stack for each item.
    Lists,
}

/// What decides whether an alternative is reduced at its end.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Ending {
    precedence: Option<Precedence>,
    is_stated: bool,
    forbidden: Vec<TokenId>,
}

/// One way to write some symbols out.
struct Variant {
    symbols: Vec<Symbol>,
    /// The helpers that it completes, from right to left.
    parts: Vec<Inlined>,
    ending: Ending,
}

struct Writer<'a> {
    helpers: &'a Helpers,
    /// The rules of the result: those of the helpers' grammar, and then the sequences.
    rules: IdVec<RuleId, Rule>,
    sequences: Map<(Vec<Symbol>, Ending), RuleId>,
    /// The ending of each sequence.
    endings: Vec<Ending>,
}

/// `written` with the `chosen` helpers written out, as far as they can be. `None` if that would be too large.
pub fn write_out(written: &Arc<Grammar>, chosen: &BTreeSet<RuleId>, extent: Extent) -> Option<Grammar> {
    let helpers = Helpers::new(Grammar::clone(written), chosen, extent);
    let source = &helpers.grammar;
    let mut writer =
        Writer { helpers: &helpers, rules: source.rules.clone(), sequences: Map::default(), endings: Vec::new() };
    let (mut productions, mut size) = (Vec::new(), 0);
    let mut add = |more: Vec<Production>| {
        let parts = more.iter().flat_map(Production::parts);
        size += parts.map(|(part, above)| 1 + part.symbols.len() + above.len()).sum::<usize>();
        productions.extend(more);
        (size <= 2 * MOST_SYMBOLS).then_some(())
    };
    for host in source.productions.values() {
        // The nodes of `%inline` rules are placed by counting symbols, which a sequence would upset.
        add(writer.alternatives(host, extent != Extent::Combinations && host.inlined.is_empty()))?;
    }
    let mut done = 0;
    while done < writer.endings.len() {
        add(writer.sequence_alternatives(RuleId::new(source.rules.len() + done), writer.endings[done].clone()))?;
        done += 1;
    }
    let rules = writer.rules;
    let mut grammar = Grammar { rules, written: Some(written.clone()), ..helpers.grammar };
    grammar.set_productions(productions);
    Some(grammar)
}

impl Variant {
    /// The production that completes the variant's parts, and then those of `host`.
    fn within(self, host: &Production) -> Production {
        let own = host.parts().map(|(part, above)| Inlined { production: part.clone(), above: above.into() });
        Production {
            precedence: self.ending.precedence,
            has_stated_precedence: self.ending.is_stated,
            forbidden: self.ending.forbidden,
            rank: host.rank,
            inlined: self.parts.into_iter().chain(own).collect(),
            ..Production::plain(host.head, self.symbols, Value::Unit, host.span)
        }
    }
}

impl Writer<'_> {
    fn alternatives(&mut self, host: &Production, has_sequences: bool) -> Vec<Production> {
        let Production { symbols, precedence, has_stated_precedence, forbidden, .. } = host;
        let ending =
            Ending { precedence: *precedence, is_stated: *has_stated_precedence, forbidden: forbidden.clone() };
        let variants = match has_sequences {
            true => self.variants(symbols, &ending, host.span),
            false => self.combinations(symbols, &ending).unwrap_or_default(),
        };
        if variants.iter().all(|variant| variant.parts.is_empty() && variant.symbols == *symbols) {
            return vec![host.clone()];
        }
        variants.into_iter().map(|variant| variant.within(host)).collect()
    }

    fn sequence_alternatives(&mut self, rule: RuleId, ending: Ending) -> Vec<Production> {
        let Rule { stands_for, span, .. } = self.rules[rule].clone();
        let nothing = Production::plain(rule, Vec::new(), Value::Unit, span);
        self.variants(&stands_for, &ending, span).into_iter().map(|variant| variant.within(&nothing)).collect()
    }

    /// `ending` for what comes after `symbols`. Written out, an alternative has the precedence of its last token.
    fn after(&self, symbols: &[Symbol], ending: &Ending) -> Ending {
        let grammar = &self.helpers.grammar;
        let has_token = !ending.is_stated && symbols.iter().any(|&symbol| grammar.as_tokens(symbol).is_some());
        let precedence = if has_token { grammar.implied_precedence(symbols) } else { ending.precedence };
        Ending { precedence, ..ending.clone() }
    }

    /// Where the first helper to write out is. One at the very end is reduced late enough as it is.
    fn first_helper(&self, symbols: &[Symbol], ending: &Ending) -> Option<(usize, RuleId)> {
        let (place, rule) = self.helpers.among(symbols).next()?;
        (place + 1 < symbols.len() || self.after(&symbols[..place], ending) != Ending::default())
            .then_some((place, rule))
    }

    /// `symbols` with each alternative of the helper `rule` in its `place`, and the part that completes that.
    fn substitutions(&self, symbols: &[Symbol], place: usize, rule: RuleId) -> Vec<(Vec<Symbol>, Inlined)> {
        let (grammar, above) = (&self.helpers.grammar, &symbols[place + 1..]);
        let substitute = |production: &Production| {
            let part = Inlined { production: production.clone(), above: above.into() };
            ([&symbols[..place], &production.symbols, above].concat(), part)
        };
        grammar.productions_of(rule).map(substitute).collect()
    }

    fn variants(&mut self, symbols: &[Symbol], ending: &Ending, span: Span) -> Vec<Variant> {
        let (mut before, mut symbols, mut ending) = (Vec::new(), symbols, ending.clone());
        let (place, rule) = loop {
            let Some((place, rule)) = self.first_helper(symbols, &ending) else {
                let ending = self.after(symbols, &ending);
                return vec![Variant { symbols: [&before, symbols].concat(), parts: Vec::new(), ending }];
            };
            // An action needs the helper's value, so a sequence has to end before that runs.
            let Some(reader) = self.helpers.reader(symbols, place) else { break (place, rule) };
            before.extend(&symbols[..place]);
            before.push(self.sequence(&symbols[place..reader], Ending::default(), span));
            (ending, symbols) = (self.after(&symbols[..reader], &ending), &symbols[reader..]);
        };
        let substitutions = self.substitutions(symbols, place, rule);
        let variant = |(mut symbols, part): (Vec<Symbol>, Inlined)| {
            let rest = self.first_helper(&symbols, &ending).map(|(place, _)| symbols.split_off(place));
            let ending = self.after(&symbols, &ending);
            symbols.extend(rest.map(|rest| self.sequence(&rest, ending.clone(), span)));
            Variant { symbols: [&before[..], &symbols].concat(), parts: vec![part], ending }
        };
        substitutions.into_iter().map(variant).collect()
    }

    /// `None` if there are too many.
    fn combinations(&self, symbols: &[Symbol], ending: &Ending) -> Option<Vec<Variant>> {
        let (mut pending, mut variants) = (vec![(symbols.to_vec(), Vec::new())], Vec::new());
        while let Some((symbols, parts)) = pending.pop() {
            let is_free = |&(place, rule): &(usize, RuleId)| {
                !self.helpers.grammar.is_directly_recursive(rule) && self.helpers.reader(&symbols, place).is_none()
            };
            let helper = self.helpers.among(&symbols).find(is_free);
            match helper {
                Some((place, rule)) => {
                    let longer = self.substitutions(&symbols, place, rule).into_iter().rev();
                    pending.extend(longer.map(|(symbols, part)| (symbols, [&[part], &parts[..]].concat())));
                }
                None => variants.push(Variant { ending: self.after(&symbols, ending), symbols, parts }),
            }
            if pending.len() + variants.len() > MOST_COMBINATIONS {
                return None;
            }
        }
        Some(variants)
    }

    fn sequence(&mut self, symbols: &[Symbol], ending: Ending, span: Span) -> Symbol {
        Symbol::Rule(*self.sequences.entry((symbols.into(), ending.clone())).or_insert_with(|| {
            let names: Vec<&str> = symbols.iter().map(|&symbol| self.helpers.grammar.name(symbol)).collect();
            let name = words::clipped(format!("({})", names.join(" ")), 100);
            self.endings.push(ending);
            self.rules
                .push(Rule { stands_for: symbols.into(), ..Rule::new(name, RuleOrigin::Sequence, Types::unit(), span) })
        }))
    }
}
