//! Random grammars, with empty rules, cycles and precedence, and inputs for them.

use fastrand::Rng;
use std::fmt::Write;

/// Each token as a rule names it, and texts that it matches. They begin alike on purpose, so that
/// a parser which scans for itself has to tell them apart.
pub const TOKENS: [(&str, &[&str]); 7] = [
    ("\"=\"", &["="]),
    ("\"==\"", &["=="]),
    ("\"if\"", &["if"]),
    ("Name", &["i", "iff", "é", "abcdefg", "abcdefgh", "abcdefghijklmnopq"]),
    ("\"/\"", &["/"]),
    ("Number", &["1", "1.5", "12345678"]),
    ("\".\"", &["."]),
];
/// The token whose action logs its text, in the grammars with [`Grammar::logs_numbers`].
pub const NUMBER: usize = 5;
/// The tokens from this one on are never bound, except [`NUMBER`].
const FIRST_UNBOUND: usize = 4;

/// A token or a rule, by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// One of [`TOKENS`].
    Token(usize),
    /// `R0`, `R1` and so on.
    Rule(usize),
}

/// One alternative.
#[derive(Clone, Debug)]
pub struct Production {
    /// Its rule.
    pub head: usize,
    /// Its right side.
    pub symbols: Vec<Symbol>,
    /// The token after `%prec`.
    precedence: Option<usize>,
    /// The token after a closing `~`.
    guard: Option<usize>,
}

impl Production {
    /// An alternative of the rule `head`, with no precedence and no guard.
    pub fn plain(head: usize, symbols: Vec<Symbol>) -> Self {
        Self { head, symbols, precedence: None, guard: None }
    }
}

/// A grammar whose start symbol is `R0`.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Its alternatives.
    pub productions: Vec<Production>,
    /// Whether `Number` has an action.
    pub logs_numbers: bool,
    /// Each precedence line's directive and token.
    levels: Vec<(&'static str, usize)>,
}

/// Whether the action of an alternative reads this token.
pub fn is_bound(token: usize) -> bool {
    token < FIRST_UNBOUND || token == NUMBER
}

/// Whether the actions of this rule read `span`.
pub fn reads_span(rule: usize) -> bool {
    rule % 2 == 1
}

impl Grammar {
    /// A third of all seeds give operators with precedence, and a third no precedence at all.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut tokens: Vec<usize> = (0..TOKENS.len()).collect();
        rng.shuffle(&mut tokens);
        tokens.truncate(rng.usize(2..=TOKENS.len()));
        let (rules, has_operators, has_precedence) = (rng.usize(1..6), seed % 3 == 2, !seed.is_multiple_of(3));
        let token = |rng: &mut Rng| tokens[rng.usize(..tokens.len())];
        let mut productions = Vec::new();
        for head in 0..rules {
            for index in 0..rng.usize(1..if has_operators { 6 } else { 4 }) {
                let (own, operator) = (Symbol::Rule(head), Symbol::Token(token(&mut rng)));
                let symbols = match if has_operators && index > 0 { rng.u8(..9) } else { u8::MAX } {
                    0..3 => vec![own, operator, own],
                    3 => vec![operator, own],
                    4 => vec![own, operator],
                    5 => vec![own, operator, own, Symbol::Token(token(&mut rng)), own],
                    _ => {
                        let len = [0, 1, 1, 2, 2, 3, 3, 4][rng.usize(..8)];
                        let symbol = |_| {
                            if rng.u8(..5) < 2 {
                                Symbol::Rule(rng.usize(..rules))
                            } else {
                                Symbol::Token(token(&mut rng))
                            }
                        };
                        (0..len).map(symbol).collect()
                    }
                };
                let [precedence, guard] =
                    [6, 12].map(|odds| (has_precedence && rng.u8(..odds) == 0).then(|| token(&mut rng)));
                productions.push(Production { head, symbols, precedence, guard });
            }
        }
        let directives = ["left", "left", "right", "nonassoc", "precedence"];
        let levels =
            tokens.iter().filter(|_| has_precedence).map(|&token| (directives[rng.usize(..5)], token)).collect();
        Self { productions, logs_numbers: rng.bool(), levels }
    }

    /// The grammar in the notation. Each action logs and gives `Rule(children)`.
    pub fn text(&self) -> String {
        let mut text = String::from("%start R0; %skip Space Comment; %context log: Vec<String>;\n");
        self.levels.iter().for_each(|&(directive, token)| writeln!(text, "%{directive} {};", TOKENS[token].0).unwrap());
        for Production { head, symbols, precedence, guard } in &self.productions {
            write!(text, "R{head} -> {} :", if head % 3 == 2 { "std::rc::Rc<str>" } else { "String" }).unwrap();
            let mut children = String::new();
            for (index, &symbol) in symbols.iter().enumerate() {
                match symbol {
                    Symbol::Token(token) if !is_bound(token) => write!(text, " {}", TOKENS[token].0),
                    Symbol::Token(token) => {
                        write!(text, " v{index}={}", TOKENS[token].0).and(write!(children, " {{v{index}}}"))
                    }
                    Symbol::Rule(rule) => write!(text, " v{index}=R{rule}").and(write!(children, " {{v{index}}}")),
                }
                .unwrap();
            }
            text.extend(guard.map(|token| format!(" ~{}", TOKENS[token].0)));
            text.extend(precedence.map(|token| format!(" %prec {}", TOKENS[token].0)));
            let span = if reads_span(*head) { "{span:?}" } else { "" };
            writeln!(text, " {{ note(log, format!(\"R{{}}{span}({children})\", {head})) }};").unwrap();
        }
        let number = if self.logs_numbers { "-> String : Digits { note(log, text.into()) }" } else { ": Digits" };
        text + &format!("Number {number}; %fragment Digits; Digits : [0-9]+ ([.] [0-9]+)?;\n")
            + "Name : [a-zé]+; Space : [ \\n]+; Comment : [/][*][]*[*][/];\n"
            + "%code { fn note<T: From<String>>(log: &mut Vec<String>, value: String) -> T {\n"
            + "    log.push(value.clone());\n    value.into()\n} }\n"
    }

    fn derive(&self, rng: &mut Rng) -> Vec<usize> {
        let (mut pending, mut tokens) = (vec![Symbol::Rule(0)], Vec::new());
        for step in 0..60 {
            match pending.pop() {
                Some(Symbol::Token(token)) => tokens.push(token),
                Some(Symbol::Rule(rule)) => {
                    let own: Vec<&Production> =
                        self.productions.iter().filter(|production| production.head == rule).collect();
                    let rules_in = |production: &&Production| {
                        production.symbols.iter().filter(|symbol| matches!(symbol, Symbol::Rule(_))).count()
                    };
                    // Of several draws the one with the fewest rules, so that it tends to end.
                    let chosen = (0..1 + step / 6).map(|_| own[rng.usize(..own.len())]).min_by_key(rules_in);
                    pending.extend(chosen.iter().flat_map(|production| production.symbols.iter().rev()));
                }
                None => break,
            }
        }
        tokens
    }

    /// The tokens of a sentence; half the time with one of them deleted, inserted or replaced.
    pub fn tokens(&self, rng: &mut Rng) -> Vec<usize> {
        let mut tokens = self.derive(rng);
        if rng.bool() {
            let start = rng.usize(..=tokens.len());
            let end = (start + rng.usize(..2)).min(tokens.len());
            tokens.splice(start..end, (start == end || rng.bool()).then(|| rng.usize(..TOKENS.len())));
        }
        tokens
    }
}

/// A text of `tokens`, with one of `gaps` after each.
pub fn spell(tokens: &[usize], gaps: &[&str], rng: &mut Rng) -> String {
    let mut pick = |texts: &[&str]| texts[rng.usize(..texts.len())].to_owned();
    tokens.iter().flat_map(|&token| [pick(TOKENS[token].1), pick(gaps)]).collect()
}
