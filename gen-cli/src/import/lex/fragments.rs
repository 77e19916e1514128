//! Writes lex's patterns in the notation.

use super::pattern::{Anchor, Pattern};
use crate::import::writer::free_name;
use gen_core::unstable::base::{Map, Set, describe_set};
use gen_core::unstable::syntax::ast::{Count, Literal};

/// Writes patterns, and collects the definitions that they use as fragments.
pub struct Fragments<'a> {
    taken: &'a mut Set<String>,
    /// A definition can have several forms, if its bytes are decoded in several ways.
    names: Map<String, Vec<(Pattern, String)>>,
    /// Each fragment's name and right side.
    written: Vec<(String, String)>,
    /// Whether the rule being written has anything but literals so far.
    is_lexical: bool,
}

impl<'a> Fragments<'a> {
    pub fn new(taken: &'a mut Set<String>) -> Self {
        Self { taken, names: Map::default(), written: Vec::new(), is_lexical: false }
    }

    /// A right side. With `must_be_lexical`, literals become patterns if it has nothing else.
    pub fn write_rule(&mut self, pattern: &Pattern, must_be_lexical: bool) -> String {
        self.is_lexical = false;
        let text = self.alternatives(pattern, false);
        if must_be_lexical && !self.is_lexical { self.alternatives(pattern, true) } else { text }
    }

    fn alternatives(&mut self, pattern: &Pattern, avoids_literals: bool) -> String {
        let alternatives =
            if let Pattern::Choice(parts) = pattern { &parts[..] } else { std::slice::from_ref(pattern) };
        alternatives.iter().map(|part| self.difference(part, avoids_literals)).collect::<Vec<_>>().join(" | ")
    }

    fn difference(&mut self, pattern: &Pattern, avoids_literals: bool) -> String {
        let Pattern::Without(own, others) = pattern else { return self.sequence(pattern, avoids_literals) };
        let all = [&**own].into_iter().chain(others);
        all.map(|part| self.sequence(part, avoids_literals)).collect::<Vec<_>>().join(" - ")
    }

    fn sequence(&mut self, pattern: &Pattern, avoids_literals: bool) -> String {
        let parts = if let Pattern::Sequence(parts) = pattern { &parts[..] } else { std::slice::from_ref(pattern) };
        parts.iter().map(|part| self.item(part, avoids_literals)).collect::<Vec<_>>().join(" ")
    }

    fn item(&mut self, pattern: &Pattern, avoids_literals: bool) -> String {
        self.is_lexical |=
            !matches!(pattern, Pattern::Text(_) | Pattern::Sequence(_) | Pattern::Choice(_) | Pattern::Repeat(..));
        match pattern {
            Pattern::Text(Literal { text, ignores_case }) if avoids_literals => {
                let escape = |c: char| {
                    if c == '"' || c.is_control() {
                        format!("\\x{{{:02X}}}", u32::from(c))
                    } else {
                        regex_syntax::escape(&c.to_string())
                    }
                };
                format!("r\"{}\"{}", text.chars().map(escape).collect::<String>(), if *ignores_case { "i" } else { "" })
            }
            Pattern::Text(literal) => literal.to_string(),
            // `[]` would make the repetitions around it lazy.
            Pattern::Set(set) if describe_set(set) == "[]" => "r\"(?s:.)\"".into(),
            Pattern::Set(set) | Pattern::Bytes(set) => describe_set(set),
            Pattern::Anchor(Anchor::LineStart) => "r\"(?m)^\"".into(),
            Pattern::Anchor(Anchor::End) => "r\"\\z\"".into(),
            Pattern::Ahead(body) => format!("(?= {})", self.alternatives(body, avoids_literals)),
            Pattern::NotAhead(body) => format!("(?! {})", self.alternatives(body, avoids_literals)),
            Pattern::Repeat(body, count) => {
                let body = if let Pattern::Repeat(..) = **body {
                    format!("({})", self.item(body, avoids_literals))
                } else {
                    self.item(body, avoids_literals)
                };
                if *count == (Count { min: 0, max: Some(1) }) { body + "?" } else { format!("{body}{count}") }
            }
            Pattern::Sequence(_) | Pattern::Choice(_) | Pattern::Without(..) => {
                format!("({})", self.alternatives(pattern, avoids_literals))
            }
            Pattern::Named(named) => {
                if let Some((_, name)) =
                    self.names.get(&named.0).into_iter().flatten().find(|(form, _)| *form == named.1)
                {
                    return name.clone();
                }
                let (name, text) = (free_name(&named.0, self.taken), self.alternatives(&named.1, false));
                self.names.entry(named.0.clone()).or_default().push((named.1.clone(), name.clone()));
                self.written.push((name.clone(), text));
                name
            }
        }
    }

    /// `%fragment`, and the rule of each.
    pub fn definitions(&self) -> String {
        self.written.iter().map(|(name, text)| format!("%fragment {name}; {name} : {text};\n")).collect()
    }
}
