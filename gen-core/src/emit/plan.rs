//! Decides what is compiled and what is a table.

use crate::analysis::Analysis;
use crate::options::{ScannerStyle, Style};

/// The form of a generated parser.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Whether the parser scans for itself, instead of being handed tokens.
    pub is_fused: bool,
}

impl Plan {
    /// The plan for the engine in force.
    pub fn new(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        let is_followed = analysis.style == Style::Descent && grammar.asks_parser();
        Self {
            is_fused: analysis.scanner_style == ScannerStyle::Graph
                && analysis.style != Style::Table
                && !is_followed
                && std::env::var("NOFUSE").is_err()
                && !grammar.entries.is_empty(),
        }
    }
}
