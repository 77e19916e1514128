//! Colours, as the protocol's semantic tokens.

use super::text::{Text, units};
use lsp_types::{
    SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensFullOptions, SemanticTokensLegend,
    SemanticTokensOptions, SemanticTokensResult, SemanticTokensServerCapabilities,
};
use std::ops::Range;

/// What a stretch of text is shown as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    Keyword,
    String,
    Number,
    Comment,
    Pattern,
    Operator,
    Rule,
    Token,
    Fragment,
    Mode,
    Parameter,
    Variable,
    Method,
    Label,
    Type,
}

/// In the order of [`Colour`]. Themes know only the protocol's own types, so each is one of those.
const TYPES: [SemanticTokenType; Colour::Type as usize + 1] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::STRING,
    SemanticTokenType::NUMBER,
    SemanticTokenType::COMMENT,
    SemanticTokenType::REGEXP,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::MACRO,
    SemanticTokenType::NAMESPACE,
    SemanticTokenType::TYPE_PARAMETER,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::METHOD,
    SemanticTokenType::DECORATOR,
    SemanticTokenType::TYPE,
];

pub fn capability() -> SemanticTokensServerCapabilities {
    let legend = SemanticTokensLegend { token_types: TYPES.into(), token_modifiers: Vec::new() };
    SemanticTokensOptions { legend, full: Some(SemanticTokensFullOptions::Bool(true)), ..Default::default() }.into()
}

/// `stretches` are in order. Each is split into its lines, since few editors take longer ones.
pub fn encode(text: &Text, stretches: impl IntoIterator<Item = (Range<usize>, Colour)>) -> SemanticTokensResult {
    let (mut data, mut last_line, mut last_start) = (Vec::new(), 0, 0);
    for (bytes, colour) in stretches {
        for line in text.line_of(bytes.start)..=text.line_of(bytes.end) {
            let whole = text.line(line);
            let (start, end) = (bytes.start.max(whole.start), bytes.end.min(whole.end));
            if start < end {
                data.push(SemanticToken {
                    delta_line: (line - last_line) as u32,
                    delta_start: units(&text.as_str()[last_start.max(whole.start)..start]),
                    length: units(&text.as_str()[start..end]),
                    token_type: colour as u32,
                    token_modifiers_bitset: 0,
                });
                (last_line, last_start) = (line, start);
            }
        }
    }
    SemanticTokens { result_id: None, data }.into()
}
