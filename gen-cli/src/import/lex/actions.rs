//! Tells from a rule's C what becomes of the text that it matches.

use super::file::File;
use crate::import::c_code;
use crate::import::yacc::{Spelling, SymbolId, Symbols};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

pub enum Effect {
    Skip,
    Token(SymbolId),
    /// The token that is the first character of the text.
    FirstCharacter,
    /// Something that cannot carry over, and what.
    Other(String),
}

/// What lets an action steer the scanner.
const STEERING: [&str; 11] = [
    "BEGIN",
    "REJECT",
    "yymore",
    "yyless",
    "unput",
    "yyunput",
    "input",
    "yyinput",
    "yy_push_state",
    "yy_pop_state",
    "goto",
];
/// In an action that returns nothing, these mean that the text is not just dropped.
const COMPLAINTS: [&str; 6] = ["ECHO", "yyterminate", "exit", "abort", "stderr", "cerr"];

/// What `action` does with the text, and to the start condition.
pub fn effects(action: &str, file: &File, symbols: &Symbols) -> (Effect, Option<ModeChange<ModeId>>) {
    let mut tokens = c_code::tokens(action);
    let change = take_change(&mut tokens, file);
    (effect(&tokens, symbols), change)
}

/// Takes out the first change of condition, if it is a statement that is always reached.
fn take_change(tokens: &mut Vec<&str>, file: &File) -> Option<ModeChange<ModeId>> {
    let start = tokens.iter().position(|word| matches!(*word, "BEGIN" | "yy_push_state" | "yy_pop_state"))?;
    let end = start + tokens[start..].iter().position(|&word| word == ";")?;
    let condition = || match tokens[start + 1..end] {
        [name] | ["(", name, ")" | ",", ..] => file.condition(name),
        _ => None,
    };
    let change = match tokens[start] {
        _ if !is_own_statement(tokens, start) || tokens[..start].contains(&"return") => return None,
        "BEGIN" => ModeChange::Goto(condition()?),
        "yy_push_state" => ModeChange::Push(condition()?),
        _ => ModeChange::Pop,
    };
    tokens.drain(start..end);
    Some(change)
}

/// Whether a statement begins at `index`, inside no braces but the action's.
fn is_own_statement(tokens: &[&str], index: usize) -> bool {
    let depth = tokens[..index].iter().map(|&word| i64::from(word == "{") - i64::from(word == "}")).sum::<i64>();
    depth <= i64::from(tokens[0] == "{") && (index == 0 || matches!(tokens[index - 1], ";" | "{" | "}"))
}

fn effect(tokens: &[&str], symbols: &Symbols) -> Effect {
    if let Some(word) = tokens.iter().find(|word| STEERING.contains(word)) {
        return Effect::Other(format!("its action uses `{word}` in a way that only C can follow"));
    }
    let starts: Vec<usize> = (0..tokens.len()).filter(|&index| tokens[index] == "return").collect();
    let Some(&last) = starts.last() else { return without_return(tokens, symbols) };
    let value = |start: usize| {
        tokens[start + 1..]
            .iter()
            .copied()
            .take_while(|&word| word != ";")
            .filter(|word| !matches!(*word, "(" | ")"))
            .collect::<Vec<_>>()
    };
    if !is_own_statement(tokens, last) || starts.iter().any(|&start| value(start) != value(last)) {
        return Effect::Other("its action decides what to return".into());
    }
    let spelling = match value(last)[..] {
        [.., "yytext", "[", "0", "]"] | [.., "*", "yytext"]
            if value(last).len() <= 6 && !value(last).contains(&"?") =>
        {
            return Effect::FirstCharacter;
        }
        [literal] if literal.len() > 2 && literal.starts_with('\'') => {
            c_code::unquoted(literal).parse().ok().map(Spelling::Character)
        }
        [name] | [_, ":", ":", name] => Some(Spelling::Name(name.into())),
        _ => None,
    };
    match spelling
        .and_then(|spelling| symbols.token(&spelling))
        .filter(|&token| !symbols.all[token].is_end && !symbols.all[token].is_error())
    {
        Some(token) => Effect::Token(token),
        None => Effect::Other("what it returns is not a token of the grammar".into()),
    }
}

fn without_return(tokens: &[&str], symbols: &Symbols) -> Effect {
    let is_token = |word: &str| symbols.token(&Spelling::Name(word.into())).is_some();
    let is_capitals = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_uppercase()) && !word.contains(|c: char| c.is_ascii_lowercase())
    };
    for (index, &word) in tokens.iter().enumerate() {
        let is_statement = index == 0 || matches!(tokens[index - 1], ";" | "{" | "}" | ")");
        if COMPLAINTS.contains(&word) || (word.to_lowercase().contains("error") && !word.starts_with('"')) {
            return Effect::Other("its action reports the text or stops; here such text is a syntax error".into());
        }
        if is_token(word) || (is_statement && is_capitals(word)) {
            return Effect::Other("its action may return through a macro".into());
        }
    }
    Effect::Skip
}
