//! Inputs for a language: sentences, damaged sentences and random text.
//!
//! A derived text need not be a sentence, since its tokens can run together. The reference says what it is.

use super::language::{Action, Change, Language, Shape};
use fastrand::Rng;
use test_support::random::syntax::{Production, Symbol};

/// After this many tokens a derivation heads for its end.
const USUAL_LENGTH: usize = 10;
const COMMENTS: [&str; 6] = ["/* a */", " /*=*/ ", "/*/*(*/'*/", "/*\n */", "/*\\\n*/", "/**/"];
const NOISE: [&str; 12] = ["?", "\n", "\n ", "\n  ", "\n\t", "\n        ", "\x0c", "\\", "\r", " ", ">>", "é"];

/// The input with the number `round`.
pub fn input(language: &Language, rng: &mut Rng, round: usize) -> String {
    let mut writer = Writer { language, rng, words: Vec::new(), modes: vec![0], margins: vec![String::new()] };
    if round % 8 == 7 {
        return (0..writer.rng.usize(..10)).map(|_| writer.any_word()).collect();
    }
    let tokens = writer.derive();
    writer.spell(&tokens);
    for _ in 0..[0, 1, 0, 1, 0, 2, 0][round % 8] {
        let start = writer.rng.usize(..=writer.words.len());
        let end = (start + writer.rng.usize(..2)).min(writer.words.len());
        let word = (start == end || writer.rng.bool()).then(|| writer.any_word().to_owned());
        writer.words.splice(start..end, word);
    }
    writer.words.concat()
}

struct Writer<'a> {
    language: &'a Language,
    rng: &'a mut Rng,
    words: Vec<String>,
    modes: Vec<usize>,
    /// The indentation of each open block.
    margins: Vec<String>,
}

impl Writer<'_> {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        self.rng.choice(choices).copied().unwrap_or_default()
    }

    fn any_word(&mut self) -> &'static str {
        let token = &self.language.tokens[self.rng.usize(..self.language.tokens.len())];
        if self.rng.u8(..3) == 0 { self.pick(&NOISE) } else { self.pick(&token.samples) }
    }

    fn derive(&mut self) -> Vec<usize> {
        let (mut pending, mut tokens) = (vec![Symbol::Rule(0)], Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Rule(rule) => {
                    let own = Vec::from_iter(self.language.productions.iter().filter(|own| own.head == rule));
                    let length = tokens.len() + pending.len();
                    // The first alternative of every rule leads to an end, and is the dullest.
                    let is_late = length > USUAL_LENGTH || (length > 1 && self.rng.u8(..4) == 0);
                    let drawn: &Production = own[if is_late { 0 } else { self.rng.usize(..own.len()) }];
                    let is_dull = drawn.symbols.is_empty() && self.rng.u8(..8) > 0;
                    pending.extend(if is_dull { own[0] } else { drawn }.symbols.iter().rev());
                }
            }
        }
        tokens
    }

    fn mode(&self) -> usize {
        self.modes[self.modes.len() - 1]
    }

    /// The token with this name, if the mode has it.
    fn available(&self, name: &str) -> Option<usize> {
        self.language.token(name).filter(|&token| self.language.change(self.mode(), token).is_some())
    }

    fn write(&mut self, token: usize) {
        let word = self.pick(&self.language.tokens[token].samples);
        // `set_kind` gives two tokens a second spelling, which changes no mode.
        let digraph = self.language.tokens.iter().find_map(|other| match other.action {
            Some(Action::SetKind(kinds)) => Some(["%o", "%c"][kinds.iter().position(|&kind| kind == token)?]),
            _ => None,
        });
        if let Some(digraph) = digraph.filter(|_| self.rng.u8(..3) == 0) {
            return self.words.push(digraph.into());
        }
        self.words.push(word.into());
        match self.language.change(self.mode(), token) {
            Some(Change::Push(mode)) => self.modes.push(mode),
            Some(Change::Pop) if self.modes.len() > 1 => _ = self.modes.pop(),
            Some(Change::Goto(mode)) => *self.modes.last_mut().unwrap() = mode,
            _ => {}
        }
    }

    fn spell(&mut self, tokens: &[usize]) {
        let (mut is_at_line_start, mut depth) = (self.language.layout.is_some(), 0);
        for &token in tokens {
            let own = &self.language.tokens[token];
            match own.name {
                "Indent" => {
                    let step = self.pick(&[" ", "  ", "  ", "\t", "        "]);
                    self.margins.push(self.margins[self.margins.len() - 1].clone() + step);
                }
                "Dedent" => _ = self.margins.pop(),
                "Newline" => {
                    let end = self.pick(&["\n", "\n", "\n", "\r\n", " \n", "\n \n"]);
                    self.words.push(end.into());
                    is_at_line_start = true;
                }
                _ => {
                    if std::mem::take(&mut is_at_line_start) {
                        self.margin();
                    } else {
                        self.gap(
                            matches!(own.name, "Name" | "Number" | "Peeking") || own.shape == Shape::AnyCase("on"),
                            depth > 0,
                        );
                    }
                    // A keyword of another mode needs the mark that enters that.
                    let is_foreign = self.language.change(self.mode(), token).is_none();
                    let enter = self.available("Enter").filter(|&mark| self.language.tokens[mark].is_skipped);
                    enter.filter(|_| is_foreign).into_iter().for_each(|mark| self.write(mark));
                    self.write(token);
                    let leave = self.available("Leave").filter(|&mark| self.language.tokens[mark].is_skipped);
                    leave.filter(|_| self.rng.u8(..4) > 0).into_iter().for_each(|mark| self.write(mark));
                    depth += i32::from(own.name == "LParen") - i32::from(own.name == "RParen");
                }
            }
        }
    }

    /// What stands before the first token of a line.
    fn margin(&mut self) {
        if let Some(note) = self.available("Note").filter(|_| self.rng.u8(..4) == 0) {
            let margin = self.pick(&["", " ", "   "]);
            self.words.push(margin.into());
            self.write(note);
        }
        let margin = self.margins[self.margins.len() - 1].clone();
        self.words.push(match self.rng.u8(..24) {
            0 => format!("\x0c{margin}"),
            1 => format!(" \x0c{margin}"),
            2 => format!("{margin}\\\n "),
            3 => format!("\\\n{margin}"),
            4 | 5 => margin.replace('\t', "        "),
            6 => margin.replace("        ", "\t"),
            _ => margin,
        });
    }

    /// What stands between two tokens of a line.
    fn gap(&mut self, is_before_word: bool, is_in_brackets: bool) {
        if self.available("Space").is_none() {
            return;
        }
        let last = self.words.last().and_then(|word| word.chars().last());
        let gap = match (self.rng.u8(..20), last) {
            (0..3, _) if self.available("Open").is_some() => self.pick(&COMMENTS),
            (3, _) if self.available("Continuation").is_some() => self.pick(&["\\\n", " \\\n  ", "\\\r\n"]),
            (4, _) if self.available("Note").is_some() => self.pick(&[" # a\n", "#! a\n"]),
            (5, _) if self.available("At").is_some() => " @s ",
            (6..9, _) if is_in_brackets => self.pick(&["\n", "\n   "]),
            (_, Some('>')) => self.pick(&["", "", "", " "]),
            (_, Some(last)) if last.is_alphanumeric() && is_before_word => " ",
            _ => self.pick(&["", " ", " "]),
        };
        self.words.push(gap.into());
    }
}
