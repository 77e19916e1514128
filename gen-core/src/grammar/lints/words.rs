//! Finds syntactic rules that spell a word by accident: skipped text may stand between any two tokens.

use crate::base::{CharSet, Diagnostics};
use crate::grammar::definitions::{Definition, Definitions, Role};
use crate::syntax::ast::{Alternative, Expr, ExprKind, File, Item};

pub fn check(file: &File, definitions: &Definitions, diagnostics: &mut Diagnostics) {
    let Some(skipped) = file.skips.first() else { return };
    let mut lint = Lint { definitions, skipped: &skipped.text, diagnostics };
    for definition in definitions.syntactic() {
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
        // Blanks spell no word: `Newline+` is meant as it is written.
        let is_visible =
            |set: &CharSet| !set.iter().flat_map(|range| range.start()..=range.end()).all(char::is_whitespace);
        let is_one_character = |alternative: &&Alternative| match alternative.split_action().0 {
            [Item { expr: Expr { kind: ExprKind::Pattern(pattern), .. }, .. }] => {
                pattern.regex.as_set().is_some_and(is_visible)
            }
            _ => false,
        };
        self.definitions.get(name).is_some_and(|definition| match definition.role {
            Role::Token => definition.alternatives.iter().all(is_one_character),
            Role::Syntactic => lists_characters(definition),
            _ => false,
        })
    }
}

/// Whether `rule` is a class written out, as in `Digit : "0" | "1"`. A few letters are rather an exercise from a textbook.
fn lists_characters(rule: &Definition) -> bool {
    const FEWEST_LETTERS: usize = 6;
    let character = |alternative: &&Alternative| match &alternative.items[..] {
        [Item { expr: Expr { kind: ExprKind::Literal(literal), .. }, binding: None }] => literal.text.parse().ok(),
        _ => None,
    };
    let members: Vec<char> = rule.alternatives.iter().map(character).collect::<Option<_>>().unwrap_or_default();
    let are_words = members.len() >= FEWEST_LETTERS && members.iter().all(|&c| c.is_alphanumeric() || c == '_');
    are_words || (members.len() > 1 && members.iter().all(char::is_ascii_digit))
}
