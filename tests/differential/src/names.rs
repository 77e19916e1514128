//! Names for the grammars, drawn from the identifiers that generated code uses itself.

use crate::engines;
use crate::grammar::{Action, Alternative, Grammar, Item, Reading, Rule, Source, Token, Type};
use crate::lexicon;
use fastrand::Rng;
use gen_core::unstable::options::Engine;
use gen_core::{Algorithm, Style};
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// The notation reserves these.
const NOT_SYMBOLS: [&str; 2] = ["use", "error"];
/// Rust allows no variable of these names, or the actions need them for what is built in.
const NOT_VARIABLES: [&str; 12] =
    ["self", "Self", "super", "crate", "_", "Some", "None", "Ok", "Err", "text", "span", "next"];

/// Its parsers have most of what can be generated.
const SAMPLE: &str = r#"
    %tree; %trace; %skip Space; %token Extra -> (u8);
    List -> usize : "if" total=Number ("," n=Number { total += n })* names=Name+ <finish(span, next)>?
        | error ";" Extra { 0 };
    Number -> usize : "-"? [0-9]+ ("." [0-9]+)? { text.parse()? };
    Name : [a-z]+;
    Space : [ \n]+ | "/*" []* "*/";
"#;

static IDENTIFIERS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let steered = SAMPLE.replace("[a-z]+;", "[a-z]+ { scanner.skip() }; %soft \"if\";");
    let parsers = [(SAMPLE, Style::Graph), (SAMPLE, Style::Descent), (&steered, Style::Table)].map(|(text, style)| {
        let algorithm = (style == Style::Table).then_some(Algorithm::Lalr);
        engines::generate(text, Engine { algorithm, style: Some(style), ..Engine::default() })
    });
    let code = parsers.iter().flat_map(|code| code.lines()).filter(|line| !line.trim_start().starts_with(['/', '\\']));
    let words = code.flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let is_escape = |word: &str| word.len() == 3 && word.starts_with('x');
    let names = words.filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()) && !is_escape(word));
    BTreeSet::from_iter(names.filter(|name| !NOT_SYMBOLS.contains(name)).map(String::from)).into_iter().collect()
});

/// Deals out names, each once.
pub struct Names(Vec<&'static str>);

impl Names {
    pub fn new(rng: &mut Rng) -> Self {
        let mut names = Vec::from_iter(IDENTIFIERS.iter().map(String::as_str));
        // With a generator of its own, a new identifier in the output changes nothing but names.
        rng.fork().shuffle(&mut names);
        Self(names)
    }

    /// A name for a rule or a token.
    pub fn symbol(&mut self) -> String {
        self.0.pop().expect("a grammar needs few names").into()
    }

    /// A name for a binding or the context.
    pub fn variable(&mut self) -> String {
        std::iter::repeat_with(|| self.symbol()).find(|name| !NOT_VARIABLES.contains(&name.as_str())).unwrap()
    }
}

fn variables() -> impl Iterator<Item = &'static String> {
    IDENTIFIERS.iter().filter(|name| !NOT_VARIABLES.contains(&name.as_str()))
}

/// What the names of a grammar stand for.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Rule,
    Token,
    Binding,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Rule, Self::Token, Self::Binding];
}

/// A grammar in which every identifier plays `role`. Its own names are Greek, which no generated one is.
pub fn grammar_with_all(role: Role) -> Grammar {
    let sequence = |items: Vec<Item>| Alternative {
        items: items.into_iter().map(|item| (None, item)).collect(),
        value: Source::Nowhere,
    };
    let rule = |name: &str, alternatives| Rule { name: name.into(), ty: Type::Unit, is_inline: false, alternatives };
    let (mut tokens, mut others) = (vec![lexicon::literal("a")], Vec::new());
    let alternatives = match role {
        Role::Rule => {
            // Each rule has the next in it, so one sentence has them all.
            let inner = |index: usize| match index < IDENTIFIERS.len() {
                true => Item::Rule(index + 1),
                false => Item::Optional(Box::new(Item::Token(0))),
            };
            others.extend(
                IDENTIFIERS.iter().zip(1..).map(|(name, index)| rule(name, vec![sequence(vec![inner(index)])])),
            );
            vec![sequence(vec![Item::Rule(1)])]
        }
        Role::Token => {
            let named = IDENTIFIERS.iter().map(|name| Token { name: Some(name.clone()), ..lexicon::literal(name) });
            tokens = named.chain([Token { name: Some("λέξη".into()), ..lexicon::pattern(r"[a-zA-Z0-9_]+") }]).collect();
            (0..tokens.len()).map(|token| sequence(vec![Item::Token(token)])).collect()
        }
        Role::Binding => {
            let bound = |names: &[&String]| {
                let reads = || names.iter().map(|&name| Reading::Binding(name.clone())).collect();
                let action =
                    |label: &str| Action { label: label.into(), ty: Type::Unit, reads: reads(), is_fallible: true };
                let items = names.iter().map(|&name| (Some(name.clone()), Item::Token(0)));
                let items = items.chain([(None, Item::Action(action("middle")))]).collect();
                vec![Alternative { items, value: Source::Action(action("final")) }]
            };
            let names = Vec::from_iter(variables());
            others.extend(
                names.chunks(50).enumerate().map(|(index, names)| rule(&format!("μέρος{index}"), bound(names))),
            );
            vec![sequence((1..=others.len()).map(Item::Rule).collect())]
        }
    };
    Grammar {
        title: format!("every identifier as a {role:?}"),
        seed: 0,
        tokens,
        rules: [rule("αρχή", alternatives)].into_iter().chain(others).collect(),
        levels: Vec::new(),
        context: "ιστορικό".into(),
        end: "τέλος".into(),
        difficulty: crate::grammar::Difficulty::Any,
        has_tree: true,
        // Only recursive descent names functions and variables after rules.
        engines: vec![Engine { style: matches!(role, Role::Rule).then_some(Style::Descent), ..Engine::default() }],
    }
}

/// A grammar in which every identifier is a named action, and a parameter of that.
pub fn grammar_with_all_as_methods() -> String {
    let alternatives = variables().map(|name| format!(r#"{name}="{name}" <{name}(span, next)>"#));
    format!("%style table; S : {}; Word : [a-zA-Z0-9_]+;", Vec::from_iter(alternatives).join("\n  | "))
}
