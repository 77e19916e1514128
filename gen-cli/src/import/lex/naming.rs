//! Gives the scanner's tokens their names, and those of the yacc file their spellings.

use super::actions::Effect;
use super::tokens::Token;
use crate::import::writer::{free_name, symbol_names};
use crate::import::yacc::{self, Spelling, SymbolId};
use gen_core::unstable::base::{IdVec, Map, Set};

pub struct Names {
    pub symbols: IdVec<SymbolId, String>,
    /// One for each token. A character that the rules can spell out is called by its literal.
    pub tokens: Vec<String>,
    /// The tokens of the yacc file that have patterns, with the names of their variants if they have several.
    pub scanned: Map<SymbolId, Vec<String>>,
    pub taken: Set<String>,
}

pub fn names(tokens: &[Token], yacc: &yacc::File) -> Names {
    let mut kin: Map<&Spelling, Vec<&Token>> = Map::default();
    for token in tokens {
        if let Effect::Token(spelling) = &token.effect {
            kin.entry(spelling).or_default().push(token);
        }
    }
    let needs_name = |id: SymbolId| match (&yacc.symbols.all[id].spelling, kin.get(&yacc.symbols.all[id].spelling)) {
        (Spelling::Character(c), Some(own)) => own.len() > 1 || own[0].as_text() != Some(c.to_string()),
        // As a literal it would be scanned, which lex never does.
        _ => yacc.symbols.all[id].is_used,
    };
    let mut taken = Set::default();
    let symbols = symbol_names(yacc, needs_name, &mut taken);
    let (mut scanned, mut counts) = (Map::<SymbolId, Vec<String>>::default(), Map::<&Spelling, usize>::default());
    let mut name = |token| {
        let token: &Token = token;
        let number = token.source().rule.map_or(String::new(), |rule| (rule + 1).to_string());
        let spelling = match &token.effect {
            Effect::Token(spelling) => spelling,
            Effect::Skip => return numbered(&format!("Skipped{number}"), &mut taken),
            Effect::Unclosed => return numbered(&format!("Unclosed{number}"), &mut taken),
            Effect::Unported => return numbered(&format!("LeftOut{number}"), &mut taken),
            _ => return numbered(&format!("Invalid{number}"), &mut taken),
        };
        let symbol = yacc.symbols.token(spelling);
        let own = match (symbol, spelling) {
            (Some(id), _) => symbols[id].clone(),
            (None, Spelling::Character(c)) => format!("CHAR_{}", u32::from(*c)),
            (None, _) => spelling.to_string(),
        };
        let count = counts.entry(spelling).or_default();
        *count += 1;
        let variant = (kin[spelling].len() > 1).then(|| free_name(&format!("{own}_{count}"), &mut taken));
        symbol.into_iter().for_each(|id| scanned.entry(id).or_default().extend(variant.clone()));
        variant.unwrap_or_else(|| if symbol.is_some() { own } else { free_name(&own, &mut taken) })
    };
    let tokens = tokens.iter().map(&mut name).collect();
    Names { symbols, tokens, scanned, taken }
}

/// `name`, or if that is taken, `name` with the first number that makes it free.
fn numbered(name: &str, taken: &mut Set<String>) -> String {
    let mut candidates = [name.to_owned()].into_iter().chain((2..).map(|number| format!("{name}_{number}")));
    free_name(&candidates.find(|name| !taken.contains(name)).unwrap_or_default(), taken)
}
