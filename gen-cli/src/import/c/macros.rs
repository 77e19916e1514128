//! C's preprocessor. It reads no headers, so a name that the file does not define counts as undefined.

use super::expressions::{self, Expr, calculate};
use super::{DEEPEST_NESTING, closer, is_complaint, is_name, separated};
use crate::import::c_code;
use gen_core::unstable::base::Map;

/// Macros that each use the last one twice would otherwise double the work each time.
const MOST_WORDS_ADDED: usize = 200_000;
const OPERATORS: &str = "-> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= :: ##";

struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<String>,
}

#[derive(Default)]
pub struct Macros(Map<String, Macro>);

/// Code with its macros written out.
#[derive(Default)]
pub struct Expanded {
    pub words: Vec<String>,
    /// The names that an `#if` has asked for in vain.
    pub undefined: Vec<String>,
    /// Whether macros were left as they are, because there was too much to write out.
    pub is_cut_short: bool,
}

/// One `#if` with its `#elif`s and its `#else`.
struct Choice {
    is_active: bool,
    is_settled: bool,
}

/// The words of each line, and for each word whether a space comes before it.
fn lines(text: &str) -> Vec<Vec<(String, bool)>> {
    let text = text.replace("\\\r\n", " ").replace("\\\n", " ");
    let (mut lines, mut line, mut is_apart) = (Vec::new(), Vec::<(String, bool)>::new(), true);
    for (piece, _) in c_code::pieces(&text) {
        let is_blank = piece.trim().is_empty() || c_code::comment_len(piece).is_some();
        let completes = |last: &str| OPERATORS.split(' ').any(|known| known.strip_prefix(last) == Some(piece));
        match line.last_mut() {
            _ if piece == "\n" => lines.push(std::mem::take(&mut line)),
            _ if is_blank => {}
            Some((last, _)) if !is_apart && last.len() == 1 && completes(last) => last.push_str(piece),
            _ => line.push((piece.into(), is_apart)),
        }
        is_apart = is_blank;
    }
    lines.push(line);
    lines
}

impl Macros {
    /// The value of a macro that is just a number. It keeps its name in the code, since that may be a token's.
    pub fn number(&self, name: &str) -> Option<i64> {
        let Macro { parameters: None, body } = self.0.get(name)? else { return None };
        match &body[..] {
            [word] if word.starts_with(|c: char| c.is_ascii_digit()) => expressions::number(word),
            _ => None,
        }
    }

    /// Obeys the directives in `text`, and gives the rest.
    pub fn read(&mut self, text: &str) -> Expanded {
        let (mut result, mut pending, mut choices) = (Expanded::default(), Vec::new(), Vec::<Choice>::new());
        let mut budget = MOST_WORDS_ADDED;
        for line in lines(text) {
            let is_active = choices.last().is_none_or(|choice| choice.is_active);
            let has_parameters = line.get(3).is_some_and(|(word, is_apart)| word == "(" && !is_apart);
            let words: Vec<String> = line.into_iter().map(|(word, _)| word).collect();
            let (directive, rest) = match &words[..] {
                [hash, directive, rest @ ..] if hash == "#" => (directive.as_str(), rest),
                _ => {
                    pending.extend(words.into_iter().filter(|_| is_active));
                    continue;
                }
            };
            result.words.extend(self.expand(&std::mem::take(&mut pending), &mut Vec::new(), &mut budget));
            match (directive, rest) {
                ("if" | "ifdef" | "ifndef", _) => {
                    let holds = is_active && self.holds(directive, rest, &mut result.undefined);
                    choices.push(Choice { is_active: holds, is_settled: holds || !is_active });
                }
                ("elif" | "else", _) => {
                    if let Some(choice) = choices.last_mut() {
                        choice.is_active = !choice.is_settled && self.holds(directive, rest, &mut result.undefined);
                        choice.is_settled |= choice.is_active;
                    }
                }
                ("endif", _) => _ = choices.pop(),
                ("define", [name, rest @ ..]) if is_active => self.define(name, rest, has_parameters),
                ("undef", [name, ..]) if is_active => _ = self.0.remove(name),
                _ => {}
            }
        }
        result.words.extend(self.expand(&pending, &mut Vec::new(), &mut budget));
        result.is_cut_short = budget == 0;
        result
    }

    fn define(&mut self, name: &str, rest: &[String], has_parameters: bool) {
        let (list, body) = rest.split_at(if has_parameters { rest.len().min(closer(rest) + 1) } else { 0 });
        let names = list.iter().filter(|word| is_name(word)).cloned();
        let others = list.iter().any(|word| word == ".").then(|| "__VA_ARGS__".to_owned());
        // Its name says more than its body, which may only call something in a header.
        if !(has_parameters && is_complaint(name)) || body.iter().any(|word| word == "return") {
            let parameters = has_parameters.then(|| names.chain(others).collect());
            self.0.insert(name.into(), Macro { parameters, body: body.to_vec() });
        }
    }

    fn holds(&self, directive: &str, condition: &[String], undefined: &mut Vec<String>) -> bool {
        let (mut words, mut asks) = (Vec::new(), matches!(directive, "ifdef" | "ifndef"));
        for word in condition {
            let is_defined = self.0.contains_key(word);
            if word == "defined" {
                asks = true;
            } else if is_name(word) && (std::mem::take(&mut asks) || !is_defined) {
                undefined.extend((!is_defined).then(|| word.clone()));
                words.push(u8::from(is_defined).to_string());
            } else {
                words.push(word.clone());
            }
        }
        let mut budget = MOST_WORDS_ADDED;
        let value = self.constant(&expressions::parse(&self.expand(&words, &mut Vec::new(), &mut budget)));
        directive == "else" || (value != 0) != (directive == "ifndef")
    }

    fn constant(&self, expr: &Expr) -> i64 {
        match expr {
            Expr::Number(number) => *number,
            Expr::Name(name) => self.number(name).unwrap_or(0),
            Expr::Binary(operator, both) => {
                calculate(operator, self.constant(&both[0]), self.constant(&both[1])).unwrap_or(0)
            }
            Expr::Choice(parts) => self.constant(&parts[if self.constant(&parts[0]) != 0 { 1 } else { 2 }]),
            _ => 0,
        }
    }

    /// `open` has the macros being written out, which stay as they are inside themselves.
    fn expand(&self, mut words: &[String], open: &mut Vec<String>, budget: &mut usize) -> Vec<String> {
        let mut result = Vec::new();
        while let [word, rest @ ..] = words {
            words = rest;
            let is_called = rest.first().is_some_and(|next| next == "(");
            let known = self.0.get(word).filter(|known| is_called || known.parameters.is_none());
            let is_free = *budget > 0 && open.len() < DEEPEST_NESTING && !open.contains(word);
            let Some(known) = known.filter(|_| is_free && self.number(word).is_none()) else {
                result.push(word.clone());
                continue;
            };
            let mut arguments = Vec::new();
            if known.parameters.is_some() {
                let end = closer(rest);
                (arguments, words) = (separated(&rest[1..end], ","), rest.get(end + 1..).unwrap_or(&[]));
                *budget = budget.saturating_sub(end);
            }
            // An argument may use the macro again, so only the depth is counted for it.
            open.push(String::new());
            let body = self.substitute(known, &arguments, open, budget);
            open.pop();
            open.push(word.clone());
            result.extend(self.expand(&body, open, budget));
            open.pop();
        }
        result
    }

    fn substitute(
        &self,
        known: &Macro,
        arguments: &[&[String]],
        open: &mut Vec<String>,
        budget: &mut usize,
    ) -> Vec<String> {
        let mut result: Vec<String> = Vec::new();
        for (index, word) in known.body.iter().enumerate().filter(|(_, word)| !matches!(word.as_str(), "#" | "##")) {
            let [before, after] = [index.wrapping_sub(1), index + 1].map(|at| known.body.get(at).map(String::as_str));
            let argument = known.parameters.iter().flatten().position(|parameter| parameter == word).map(|at| {
                let end = if word == "__VA_ARGS__" { arguments.len() } else { at + 1 };
                arguments.get(at..end).unwrap_or(&[]).join(&",".to_owned())
            });
            let mut words = match argument {
                Some(_) if before == Some("#") => vec!["\"\"".into()],
                Some(words) if before == Some("##") || after == Some("##") => words,
                Some(words) => self.expand(&words, open, budget),
                None => vec![word.clone()],
            };
            if let Some(last) = result.last_mut().filter(|last| before == Some("##") && *last != ",") {
                last.extend(words.drain(..words.len().min(1)));
                *budget = budget.saturating_sub(last.len());
            }
            *budget = budget.saturating_sub(words.len() + 1);
            result.extend(words);
            if *budget == 0 {
                break;
            }
        }
        result
    }
}
