//! Reports what keeps a grammar from reading its input in parts, each with the reason.

use super::user::spelt_types;
use crate::analysis::Analysis;
use crate::base::{Diagnostics, Span};
use crate::grammar::{ActionBody, Builtin, Grammar, Production, RuleOrigin, Symbol, Types, Usage, Value};

pub fn check(analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let grammar = &analysis.grammar;
    for span in [grammar.settings.prefix, grammar.settings.stream, grammar.settings.incremental].into_iter().flatten() {
        if grammar.entries.is_empty() {
            diagnostics.warning(span, "this has no effect, since no rule is syntactic and so there is no parser");
        }
    }
    if let Some(directive) = grammar.settings.incremental.filter(|_| grammar.has_document()) {
        check_rest(grammar, (directive, "a document could not tell which edits change the token"), diagnostics);
        let actions = grammar.patterns.values().filter_map(|pattern| pattern.action).map(|id| &grammar.actions[id]);
        for action in actions.filter(|action| action.takes(Builtin::Context)) {
            diagnostics
                .error(action.span, "a token's action cannot use the context in a document")
                .also(directive, "a document is asked for here")
                .note("after an edit only the tokens near it are scanned again, so the context would not know of the others")
                .help("use the context in the action of a rule");
        }
    }
    if let Some(directive) = grammar.settings.stream.filter(|_| grammar.has_stream()) {
        check_values(grammar, directive, diagnostics);
        check_rest(grammar, (directive, "a stream does not have the text after a token yet"), diagnostics);
        for pattern in grammar.patterns.values().filter(|pattern| grammar.steers(pattern)) {
            if crate::tables::has_forks(analysis) {
                diagnostics
                    .error(pattern.span, "under `glr`, a token of a stream cannot use `scanner`")
                    .also(directive, "a stream is asked for here")
                    .note("its action would run while the parser reads ahead, and again each time that more text has come");
            }
        }
    }
}

/// Reports the actions that read past their token. A named one is left to the compiler, since `Scanner` then lacks the methods.
fn check_rest(grammar: &Grammar, (directive, reason): (Span, &str), diagnostics: &mut Diagnostics) {
    let steering = grammar.patterns.values().filter(|pattern| grammar.steers(pattern));
    for action in steering.filter_map(|pattern| pattern.action).map(|id| &grammar.actions[id]) {
        if matches!(&action.body, ActionBody::Inline(code) if code.reads_on) {
            diagnostics
                .error(action.span, format!("this action cannot use `scanner.rest` or `scanner.take`: {reason}"))
                .also(directive, "because of this")
                .help("match that text with the token's pattern, or with the tokens of a mode");
        }
    }
}

/// Reports the values that would outlast the piece of text which they borrow. A token's text is copied when it has to be.
fn check_values(grammar: &Grammar, directive: Span, diagnostics: &mut Diagnostics) {
    let (usage, types) = (Usage::new(grammar), spelt_types(grammar));
    let mut refuse = |span: Span, message: String, help: &str| {
        diagnostics.error(span, message).also(directive, "a stream does not keep its input").help(help);
    };
    if let Some((_, ty)) = grammar.settings.context.as_ref().filter(|(_, ty)| ty.text.contains("'input")) {
        refuse(
            ty.span,
            "the context of a stream cannot borrow the input".into(),
            "let it own its text, as a `String` does",
        );
    }
    let borrows = |ty| types[ty].contains("'input") && ty != Types::text();
    let mut culprits = Vec::new();
    for token in grammar.tokens.values().filter(|token| borrows(token.ty)) {
        culprits.push((token.span, token.ty));
    }
    for (id, rule) in grammar.rules.iter().filter(|(_, rule)| rule.origin != RuleOrigin::Entry) {
        let is_result = id == grammar.entries[0].rule && rule.ty == Types::text();
        if is_result || (borrows(rule.ty) && (rule.origin.is_named() || usage.has_value(Symbol::Rule(id)))) {
            culprits.push((rule.span, rule.ty));
        }
    }
    // One cause makes many types borrow, so the first of them is enough.
    if let Some((span, ty)) = culprits.into_iter().min_by_key(|(span, _)| span.range().start) {
        let help = "give the tokens in it a type that owns its text, as in `Name -> String : [a-z]+ { text.into() };`";
        refuse(span, format!("this value borrows the input: its type is `{}`", types[ty]), help);
    }
    let is_joined = |part: &&Production| {
        part.value == Value::Text && !part.symbols.is_empty() && usage.has_value(Symbol::Rule(part.head))
    };
    let parts = grammar.productions.values().flat_map(Production::parts).map(|(part, _)| part);
    if let Some(part) = parts.filter(is_joined).min_by_key(|part| part.span.range().start) {
        let message = "this value borrows the input: it is the text of several symbols";
        refuse(part.span, message.into(), "end the alternative with an action that gives a value of your own");
    }
}
