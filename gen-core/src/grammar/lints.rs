//! Finds syntactic rules that spell a word by accident: skipped text may stand between any two tokens.

use super::definitions::{Definitions, Role};
use crate::base::Diagnostics;
use crate::syntax::ast::{Alternative, Expr, ExprKind, File, Item};

pub fn check_words(file: &File, definitions: &Definitions, diagnostics: &mut Diagnostics) {
    let Some(skipped) = file.skips.first() else { return };
    let mut lint = Lint { definitions, skipped: &skipped.text, diagnostics };
    for definition in
        definitions.all.iter().filter(|definition| matches!(definition.role, Role::Syntactic | Role::Template))
    {
        for alternative in &definition.alternatives {
            lint.alternative(alternative);
            alternative.any(&mut |expr| {
                if let ExprKind::Group(alternatives) = &expr.kind {
                    alternatives.iter().for_each(|alternative| lint.alternative(alternative));
                }
                false
            });
        }
    }
}

struct Lint<'a> {
    definitions: &'a Definitions<'a>,
    skipped: &'a str,
    diagnostics: &'a mut Diagnostics,
}

/// Whether `expr` is made of classes alone.
fn is_made_of_classes(expr: &Expr) -> bool {
    !expr.any(&mut |part| match &part.kind {
        ExprKind::Pattern(pattern) => pattern.regex.as_set().is_none(),
        ExprKind::Group(alternatives) => alternatives.iter().any(|alternative| alternative.items.is_empty()),
        kind => !matches!(kind, ExprKind::Optional(_) | ExprKind::Repeat(..)),
    })
}

impl Lint<'_> {
    fn alternative(&mut self, alternative: &Alternative) {
        let both_classes = |a: &Item, b: &Item| is_made_of_classes(&a.expr) && is_made_of_classes(&b.expr);
        for run in alternative.items.chunk_by(both_classes) {
            let (first, last) = (&run[0].expr, &run[run.len() - 1].expr);
            if run.len() > 1 || (matches!(first.kind, ExprKind::Repeat(..)) && is_made_of_classes(first)) {
                let word = run.iter().map(|item| item.expr.to_string()).collect::<Vec<_>>().join(" ");
                self.diagnostics
                    .error(first.span.to(last.span), "this spells a word in a syntactic rule")
                    .label(format!("each character would be a token, with `{}` allowed in between", self.skipped))
                    .help(format!("define a token, `Word : {word};`, and use `Word` here"));
            } else if let ExprKind::Repeat(inner, _) = &first.kind
                && let Some(names @ [name, ..]) = self.one_character_tokens(inner).as_deref()
            {
                self.diagnostics
                    .warning(first.span, format!("this repeats the one-character token `{name}`"))
                    .label(format!("`{}` is allowed between the characters", self.skipped))
                    .help(format!("to spell a word with it, add `%fragment {};`", names.join(" ")));
            }
        }
    }

    /// The names in `expr`, if it is one such token or a choice of them.
    fn one_character_tokens<'e>(&self, expr: &'e Expr) -> Option<Vec<&'e str>> {
        let name = |expr: &'e Expr| match &expr.kind {
            ExprKind::Name(name) if self.is_one_character_token(name) => Some(name.as_str()),
            _ => None,
        };
        let ExprKind::Group(alternatives) = &expr.kind else { return Some(vec![name(expr)?]) };
        alternatives
            .iter()
            .map(|alternative| if let [only] = &alternative.items[..] { name(&only.expr) } else { None })
            .collect()
    }

    fn is_one_character_token(&self, name: &str) -> bool {
        let is_one_character = |alternative: &&Alternative| match alternative.split_action().0 {
            [Item { expr: Expr { kind: ExprKind::Pattern(pattern), .. }, .. }] => pattern.regex.as_set().is_some(),
            _ => false,
        };
        let token = self.definitions.get(name).filter(|definition| definition.role == Role::Token);
        token.is_some_and(|token| token.alternatives.iter().all(is_one_character))
    }
}
