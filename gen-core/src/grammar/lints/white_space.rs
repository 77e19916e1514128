//! Finds a token of white space that has been left out of `%skip`.

use crate::base::{Diagnostics, Regex, RegexKind};
use crate::grammar::definitions::Definitions;
use crate::grammar::tokens::TokenNames;
use crate::grammar::{Builtin, Grammar, TokenOrigin, TokenPattern};
use crate::syntax::ast::File;

/// Whether all that `regex` matches is white space. A class of white space may have control characters too.
fn is_white(regex: &Regex) -> bool {
    match regex.kind() {
        RegexKind::Set(set) => {
            let members = || set.iter().flat_map(|range| range.start()..=range.end());
            members().all(|c| c.is_whitespace() || c.is_control()) && members().any(char::is_whitespace)
        }
        kind => kind.consumed_parts().iter().all(is_white),
    }
}

pub fn check(
    file: &File,
    definitions: &Definitions,
    names: &TokenNames,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) {
    // Without a parser, no token is used.
    if definitions.syntactic().next().is_none() {
        return;
    }
    // An action may drop the token, or be there to refuse it.
    let is_left_to_rules = |pattern: &TokenPattern| {
        pattern
            .action
            .map(|id| &grammar.actions[id])
            .is_none_or(|action| !action.is_fallible && !action.takes(Builtin::Scanner))
    };
    let others = grammar
        .patterns
        .values()
        .filter(|pattern| !is_left_to_rules(pattern) || pattern.regex.is_nullable() || !is_white(&pattern.regex));
    let others = grammar.token_set(others.map(|pattern| pattern.token));
    // In a mode for strings, a line end can be meant as an error.
    let later_modes = file.modes.iter().filter(|mode| mode.name.text != file.modes[0].name.text);
    let confined =
        grammar.token_set(later_modes.flat_map(|mode| &mode.members).filter_map(|(member, _)| names.token(member)));
    for (id, token) in grammar.tokens.iter().filter(|&(id, _)| !others.contains(id) && !confined.contains(id)) {
        let mut alternatives = definitions.syntactic().flat_map(|definition| &definition.alternatives);
        if token.origin == TokenOrigin::Named
            && !token.is_skipped
            && !alternatives.any(|alternative| alternative.any(&mut |expr| names.token(expr) == Some(id)))
        {
            diagnostics
                .warning(token.span, format!("`{}` is white space, but it is neither skipped nor used", token.name))
                .label("so any input that has it is an error")
                .help(format!("add `%skip {};`", token.name));
        }
    }
}
