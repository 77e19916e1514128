//! What the editors show in place: colours, errors, and the examples of conflicts. All places are in bytes.

use super::grammars::{Checked, Source};
use crate::import;
use crate::page::{Sample, Subject};
use crate::sentences::Sampler;
use crate::views::Items;
use gen_core::unstable::analysis::ParserAutomaton;
use gen_core::unstable::base::{Diagnostic, FileId, Id, Label, Place, Severity, Sources, Span};
use gen_core::unstable::grammar::{Grammar, TokenId};
use gen_core::unstable::ll::Walk;
use gen_core::unstable::runtime::snippet::line_and_column;
use gen_core::unstable::syntax::NameUse;
use gen_core::unstable::syntax::ast::{self, ExprKind};
use gen_core::unstable::syntax::concrete::{Concrete, Leaf, LeafKind};
use serde_json::{Value, json};
use std::path::Path;

const MOST_PROBLEMS: usize = 100;
const MOST_COLOURED_TOKENS: usize = 50_000;

fn bytes(span: Span) -> Value {
    json!([span.start, span.end])
}

pub fn of_grammar(source: &Source, checked: &Checked) -> Value {
    let subject = match checked {
        Checked::Usable(subject) => subject,
        Checked::Broken(file, sources, diagnostics) => {
            return json!({ "colours": colours(source, file), "problems": problems(Some(sources), diagnostics, &mut |_| None) });
        }
    };
    let (analysis, grammar) = (&subject.analysis, &subject.analysis.grammar);
    let mut sampler = None;
    let mut spell = |tokens: &[usize]| {
        let new = || Sampler::new(analysis, subject.interpreter(), false, fastrand::Rng::with_seed(0));
        sampler.get_or_insert_with(new).spell_out(&Vec::from_iter(tokens.iter().map(|&token| TokenId::new(token))))
    };
    json!({
        "colours": colours(source, &subject.file),
        "problems": problems(Some(&subject.sources), &subject.diagnostics, &mut spell),
        "usable": {
            "engine": {
                "scanner": subject.plan.scanner.value.to_string(),
                "algorithm": analysis.algorithm.to_string(),
                "style": subject.plan.parser.value.to_string(),
            },
            "starts": grammar.entries.iter().map(|entry| grammar.rules[entry.rule].name.as_str()).collect::<Value>(),
            "steers": !grammar.steering_tokens().is_empty(),
            "places": places(subject),
            "pieces": subject.sources.main_pieces().map(|piece| json!([piece.span.start, piece.span.end, piece.offset])).collect::<Value>(),
        },
    })
}

/// The editor has only the grammar's own file. So a label in another one marks the `%include`, and says where it is.
fn label(sources: Option<&Sources>, Label { span, text }: &Label) -> Value {
    let Some(sources) = sources else { return json!({ "span": bytes(*span), "text": text }) };
    let (marked, Place { id, file, range }) = (sources.place(sources.in_main(*span)).range, sources.place(*span));
    let mut label = json!({ "span": [marked.start, marked.end], "text": text });
    if id != FileId::MAIN {
        let (line, column) = line_and_column(&file.text, range.start);
        label["place"] = json!(format!("{}:{line}:{column}", file.name));
    }
    label
}

/// `sources` are those of the grammar, if the problems are in that. `spell` gives the text of an example.
pub fn problems(
    sources: Option<&Sources>,
    diagnostics: &[Diagnostic],
    spell: &mut dyn FnMut(&[usize]) -> Option<String>,
) -> Value {
    let mut shown = Vec::from_iter(diagnostics);
    shown.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
    let problem = |diagnostic: &Diagnostic| {
        json!({
            "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
            "message": diagnostic.message,
            "labels": diagnostic.labels().map(|own| label(sources, own)).collect::<Value>(),
            "notes": diagnostic.notes,
            "help": diagnostic.helps,
            "examples": diagnostic.examples.iter().filter_map(|tokens| spell(tokens)).collect::<Value>(),
        })
    };
    shown.into_iter().take(MOST_PROBLEMS).map(problem).collect()
}

/// The start, the end and the class of each stretch that has a colour.
fn colours(source: &Source, file: &ast::File) -> Value {
    let leaves =
        if import::is_yacc(Path::new(&source.name)) { symbols_of(file) } else { Concrete::new(&source.text).leaves };
    let stretch = |Leaf { kind, span }| {
        let class = match kind {
            LeafKind::Name(NameUse::Head) => "head",
            LeafKind::Directive | LeafKind::Label | LeafKind::Name(NameUse::Keyword) => "directive",
            LeafKind::Name(_) => "name",
            LeafKind::Literal => "literal",
            LeafKind::Pattern => "pattern",
            LeafKind::Count | LeafKind::CountOrAction | LeafKind::Block | LeafKind::Rust => "rust",
            LeafKind::Comment | LeafKind::Doc => "comment",
            LeafKind::Space | LeafKind::Number | LeafKind::Mark | LeafKind::Invalid => return None,
        };
        Some(json!([span.start, span.end, class]))
    };
    leaves.into_iter().filter_map(stretch).collect()
}

/// The names and literals in the rules. A yacc file is read through a translation, which keeps only their places.
fn symbols_of(file: &ast::File) -> Vec<Leaf> {
    let heads = file.rules.iter().map(|rule| Leaf { kind: LeafKind::Name(NameUse::Head), span: rule.name.span });
    let mut found = Vec::from_iter(heads);
    for alternative in file.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.any(&mut |&ast::Expr { ref kind, span }| {
            match kind {
                ExprKind::Name(_) => found.push(Leaf { kind: LeafKind::Name(NameUse::Mention), span }),
                ExprKind::Literal(_) => found.push(Leaf { kind: LeafKind::Literal, span }),
                _ => {}
            }
            false
        });
    }
    found
}

/// By the name of a list, the stretches of the grammar that each of its rows is about.
fn places(subject: &Subject) -> Value {
    let (analysis, grammar) = (&subject.analysis, &subject.analysis.grammar);
    let productions: Value = grammar.productions.values().map(|production| json!([bytes(production.span)])).collect();
    let accepted = analysis
        .dfa
        .states
        .ids()
        .map(|state| analysis.dfa.patterns(state).map(|own| bytes(grammar.patterns[own].span)).collect::<Value>());
    let mut places = json!({ "production": productions, "dfa": accepted.collect::<Value>() });
    match &analysis.parser {
        ParserAutomaton::Lr(automaton, table) => {
            let items = Items { analysis, automaton, table };
            let kernel = |state| {
                items
                    .kernel_and_closure(state)
                    .0
                    .into_iter()
                    .map(|(item, _)| bytes(grammar.productions[item.production].span))
            };
            places["state"] = table.rows.ids().map(|state| kernel(state).collect::<Value>()).collect();
        }
        ParserAutomaton::Ll(table) => {
            let owners = Walk::new(grammar, table).states.into_values().map(|state| state.owner);
            places["walk"] =
                owners.map(|(part, index)| json!([bytes(table.scheme.parts[part].alternatives[index].span)])).collect();
        }
    }
    places
}

/// The tokens of an input, each with its class and its name, and the errors.
pub fn of_input(grammar: &Grammar, sample: &Sample) -> Value {
    let known = sample.scanned.iter().filter(|lexeme| lexeme.token < grammar.tokens.len() && lexeme.end > lexeme.start);
    let tokens =
        known.filter(|lexeme| !sample.text[lexeme.span()].trim().is_empty()).take(MOST_COLOURED_TOKENS).map(|lexeme| {
            let token = &grammar.tokens[TokenId::new(lexeme.token)];
            let class = match &token.literal {
                _ if lexeme.is_dropped => "comment",
                Some(literal) if literal.text.starts_with(char::is_alphabetic) => "directive",
                Some(_) => "name",
                None => "literal",
            };
            json!([lexeme.start, lexeme.end, class, token.name])
        });
    json!({ "colours": tokens.collect::<Value>(), "problems": input_problems(&sample.errors) })
}

pub fn input_problems(errors: &[gen_core::SyntaxError]) -> Value {
    let diagnostic = |error: &gen_core::SyntaxError| {
        let mut diagnostic = Diagnostic::error(Span::new(error.span().start, error.span().end), error.message());
        error.labels().iter().for_each(|(span, text)| _ = diagnostic.also(Span::new(span.start, span.end), text));
        error.help().into_iter().for_each(|help| _ = diagnostic.help(help));
        diagnostic
    };
    problems(None, &Vec::from_iter(errors.iter().take(MOST_PROBLEMS).map(diagnostic)), &mut |_| None)
}
