//! Repetitions, left recursion and precedence climbing.

use super::{Descent, loop_of};
use crate::base::Arrange;
use crate::base::grouped;
use crate::emit::literals;
use crate::emit::parser::errors;
use crate::emit::sink::values::ValueCode;
use crate::grammar::{TokenId, TokenSet};
use crate::ll::{PartId, Row, Step};
use proc_macro2::TokenStream;
use quote::quote;

impl Descent<'_, '_> {
    /// The loops of all levels of a rule are one loop, whose arms ask for `level`.
    pub(super) fn repeat(&mut self, part: PartId, code: &mut ValueCode) {
        let levels = self.levels.get(&self.table.scheme.parts[part].rule).cloned();
        let rows: Vec<_> = levels.as_ref().map_or_else(
            || vec![part],
            |levels| levels.iter().filter_map(|&level| loop_of(self.table, level)).collect(),
        );
        let rows: Vec<_> = rows.into_iter().map(|repeat| &self.table.rows[repeat]).collect();
        let tails = self.table.scheme.parts[part].alternatives.split_last().map_or(&[][..], |(_, tails)| tails);
        let mut arms: Vec<(TokenStream, &[Step])> = Vec::new();
        for (index, tail) in tails.iter().enumerate() {
            for (tokens, guard) in self.by_levels(rows.len(), |level, token| rows[level].taken[index].contains(token)) {
                let kinds = self.cx.kinds(tokens);
                arms.push((quote!(#kinds #guard), &tail.steps[..tail.steps.len() - 1]));
            }
        }
        let errors = self.by_levels(rows.len(), |level, token| rows[level].errors().any(|error| error == token));
        let errors = errors.into_iter().map(|(tokens, guard)| {
            let (kinds, reject) = (self.cx.kinds(tokens), errors::rejection(self.lexer));
            quote!(#kinds #guard => #reject,)
        });
        let errors: TokenStream = errors.collect();
        let bodies =
            arms.iter().map(|&(_, steps)| code.round(|code| self.steps(steps, true, None, code))).collect::<Vec<_>>();
        let patterns = arms.iter().map(|(pattern, _)| pattern);
        let lookahead = self.lookahead(
            &self.treated_alike(&rows),
            self.consumed_by(tails),
            &format!("rest_of_{}", self.stem(part)),
        );
        code.add(match &bodies[..] {
            [body] if errors.is_empty() && levels.is_none() => quote!(while let #(#patterns)* = #lookahead { #body }),
            _ => quote!(loop { match #lookahead { #(#patterns => { #bodies })* #errors _ => break, } }),
        });
    }

    /// The tokens that some of `rows` know, grouped by what each row does with them.
    fn treated_alike(&self, rows: &[&Row]) -> Vec<TokenSet> {
        let grammar = self.cx.grammar;
        let is_known = |token| rows.iter().any(|row| row.choices.iter().any(|choice| choice.contains(token)));
        let tail = |row: &Row, token| row.alternative(token).filter(|&index| index + 1 < row.taken.len());
        let treatment = |token| {
            rows.iter().map(|row| (tail(row, token), row.errors().any(|error| error == token))).collect::<Vec<_>>()
        };
        let mut tokens: Vec<_> =
            grammar.tokens.ids().filter(|&token| is_known(token)).map(|token| (treatment(token), token)).collect();
        tokens.arrange();
        tokens
            .chunk_by(|a, b| a.0 == b.0)
            .map(|group| grammar.token_set(group.iter().map(|(_, token)| *token)))
            .collect()
    }

    /// The tokens for which `holds` at some level, grouped by those levels, with a guard for each group.
    fn by_levels(&self, count: usize, holds: impl Fn(usize, TokenId) -> bool) -> Vec<(Vec<TokenId>, TokenStream)> {
        let levels = |token| (0..count).filter(|&level| holds(level, token)).collect::<Vec<_>>();
        let groups = grouped(
            self.cx.grammar.tokens.ids().map(|token| (levels(token), token)).filter(|(levels, _)| !levels.is_empty()),
        );
        let guard = |levels: Vec<usize>| {
            let (bound, numbers) =
                (literals::number(levels.len()), levels.iter().map(|&level| literals::number(level)));
            match levels.len() {
                len if len == count => quote!(),
                len if levels[len - 1] == len - 1 => quote!(if level < #bound),
                _ => quote!(if core::matches!(level, #(#numbers)|*)),
            }
        };
        groups.into_iter().map(|(levels, tokens)| (tokens, guard(levels))).collect()
    }
}
