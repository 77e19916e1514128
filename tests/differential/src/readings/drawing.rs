//! Small random grammars, each in the notation and as plain productions.

use fastrand::Rng;
use std::collections::BTreeMap;
use test_support::random::syntax::{Production, Symbol};

/// The text of each token of an input. The last is a `Name`.
pub const LETTERS: [char; 4] = ['a', 'b', 'c', 'n'];
/// A soft token that is also two ordinary ones, and those.
pub const WIDE: usize = 4;
pub const PIECES: [usize; 2] = [1, 1];
pub const SOFT: usize = 0;
pub const NAME: usize = 3;
const LONGEST_INPUT: usize = 9;

pub fn token_name(token: usize) -> String {
    match token {
        NAME => "Name".into(),
        WIDE => "\"bb\"".into(),
        _ => format!("\"{}\"", LETTERS[token]),
    }
}

enum Item {
    Plain(Symbol),
    Group(Vec<Alternative>),
    Optional(Box<Item>),
    /// With any separator, and whether it may be empty.
    List(Box<Item>, Option<usize>, bool),
}

/// With its rank.
type Alternative = (Vec<Item>, u64);

pub struct Drawn {
    rules: Vec<Vec<Alternative>>,
    pub text: String,
    pub has_soft: bool,
    /// Each group and operator is a rule here, numbered after the written ones.
    pub productions: Vec<Production>,
    /// That of each production.
    pub ranks: Vec<u64>,
    pub rule_count: usize,
}

struct Drawer<'a> {
    rng: &'a mut Rng,
    rules: usize,
    has_operators: bool,
    has_ranks: bool,
    has_soft: bool,
}

impl Drawer<'_> {
    fn alternatives(&mut self, depth: usize) -> Vec<Alternative> {
        let alternative = |this: &mut Self| {
            let length = [0, 1, 1, 2, 2, 2, 3, 3][this.rng.usize(..8)].min(3 - depth);
            let rank = if this.has_ranks && this.rng.bool() { this.rng.u64(1..4) } else { 0 };
            ((0..length).map(|_| this.item(depth)).collect(), rank)
        };
        (0..self.rng.usize(1..4)).map(|_| alternative(self)).collect()
    }

    fn item(&mut self, depth: usize) -> Item {
        match self.rng.u8(if self.has_operators && depth < 2 { 0..14 } else { 5..14 }) {
            0 => Item::Group(self.alternatives(depth + 1)),
            1..3 => Item::Optional(self.item(depth + 1).into()),
            3..5 => {
                Item::List(self.item(depth + 1).into(), self.rng.bool().then(|| self.rng.usize(..4)), self.rng.bool())
            }
            5..8 => Item::Plain(Symbol::Rule(self.rng.usize(..self.rules))),
            _ => Item::Plain(Symbol::Token(self.rng.usize(..4 + usize::from(self.has_soft)))),
        }
    }
}

fn symbol_text(symbol: Symbol) -> String {
    match symbol {
        Symbol::Token(token) => token_name(token),
        Symbol::Rule(rule) => format!("R{rule}"),
    }
}

fn item_text(item: &Item) -> String {
    match item {
        Item::Plain(symbol) => symbol_text(*symbol),
        Item::Group(alternatives) => format!("({})", choice_text(alternatives)),
        Item::Optional(item) => format!("({})?", item_text(item)),
        Item::List(item, None, may_be_empty) => {
            format!("({}){}", item_text(item), if *may_be_empty { '*' } else { '+' })
        }
        Item::List(item, Some(separator), may_be_empty) => {
            format!("(({}) {} {})", item_text(item), if *may_be_empty { "**" } else { "++" }, token_name(*separator))
        }
    }
}

fn choice_text(alternatives: &[Alternative]) -> String {
    let alternative = |(items, rank): &Alternative| {
        let rank = (*rank > 0).then(|| format!("%prefer {rank}"));
        Vec::from_iter(items.iter().map(item_text).chain(rank)).join(" ")
    };
    Vec::from_iter(alternatives.iter().map(alternative)).join(" | ")
}

/// What every grammar has besides its rules. The rule `Keywords` can match no input, and only makes each letter a token.
/// Naming it keeps any rule from being taken for a token.
fn frame(rules: &[String], has_soft: bool) -> String {
    let rules =
        String::from_iter(rules.iter().enumerate().map(|(rule, text)| format!("R{rule} : {text} | Keywords;\n")));
    let soft = if has_soft { "%soft \"a\" \"bb\"; Unused : \"bb\" Keywords;" } else { "" };
    format!("%start R0; {soft}\n{rules}Keywords : \"a\" \"b\" \"c\" Name Keywords; Name : [a-z];\n")
}

impl Drawn {
    pub fn new(rng: &mut Rng, has_operators: bool, has_ranks: bool, has_soft: bool) -> Self {
        let mut drawer = Drawer { rules: rng.usize(1..4), rng, has_operators, has_ranks, has_soft };
        let rules = Vec::from_iter((0..drawer.rules).map(|_| drawer.alternatives(0)));
        let text = frame(&Vec::from_iter(rules.iter().map(|rule| choice_text(rule))), has_soft);
        let (productions, ranks) = Default::default();
        let mut drawn = Self { rules: Vec::new(), text, has_soft, productions, ranks, rule_count: rules.len() };
        rules.iter().enumerate().for_each(|(head, alternatives)| drawn.lower_rule(head, alternatives));
        Self { rules, ..drawn }
    }

    /// Whether a tree has nodes for `rule`.
    pub fn is_named(&self, rule: usize) -> bool {
        rule < self.rules.len()
    }

    fn add(&mut self, head: usize, symbols: Vec<Symbol>, rank: u64) {
        self.productions.push(Production::plain(head, symbols));
        self.ranks.push(rank);
    }

    fn lower_rule(&mut self, head: usize, alternatives: &[Alternative]) {
        for (items, rank) in alternatives {
            let symbols = items.iter().map(|item| self.lower(item)).collect();
            self.add(head, symbols, *rank);
        }
    }

    fn lower(&mut self, item: &Item) -> Symbol {
        let [head, list] = [self.rule_count, self.rule_count + 1];
        self.rule_count += match item {
            Item::Plain(symbol) => return *symbol,
            Item::List(..) => 2,
            _ => 1,
        };
        match item {
            Item::Plain(_) => {}
            Item::Group(alternatives) => self.lower_rule(head, alternatives),
            Item::Optional(item) => [vec![self.lower(item)], vec![]].into_iter().for_each(|one| self.add(head, one, 0)),
            Item::List(item, separator, may_be_empty) => {
                let item = self.lower(item);
                self.add(list, vec![item], 0);
                self.add(
                    list,
                    [item].into_iter().chain(separator.map(Symbol::Token)).chain([Symbol::Rule(list)]).collect(),
                    0,
                );
                self.add(head, vec![Symbol::Rule(list)], 0);
                may_be_empty.then(|| self.add(head, Vec::new(), 0));
            }
        }
        Symbol::Rule(head)
    }

    /// The rules with an alternative whose symbols are all such rules, or tokens if `has_tokens`.
    fn rules_that_end(&self, has_tokens: bool) -> Vec<bool> {
        let mut found = vec![false; self.rule_count];
        for production in self.productions.iter().cycle().take(self.productions.len() * self.rule_count) {
            let ends = |symbol: &Symbol| if let Symbol::Rule(rule) = symbol { found[*rule] } else { has_tokens };
            let ends = production.symbols.iter().all(ends);
            found[production.head] |= ends;
        }
        found
    }

    /// Whether it has no sentence.
    pub fn is_empty(&self) -> bool {
        !self.rules_that_end(true)[0]
    }

    /// Whether a rule can derive itself.
    pub fn has_cycle(&self) -> bool {
        let nullable = self.rules_that_end(false);
        let is_nullable = |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if nullable[*rule]);
        // After enough rounds, a rule can still become another only if it leads to a cycle.
        (0..self.rule_count)
            .fold(vec![true; self.rule_count], |goes_on, _| {
                let becomes = |Production { symbols, .. }: &Production| {
                    (0..symbols.len()).any(|place| {
                        matches!(symbols[place], Symbol::Rule(rule) if goes_on[rule])
                            && symbols[..place].iter().chain(&symbols[place + 1..]).all(is_nullable)
                    })
                };
                let of =
                    |rule| self.productions.iter().any(|production| production.head == rule && becomes(production));
                (0..self.rule_count).map(of).collect()
            })
            .contains(&true)
    }

    /// The grammar as a person would write it without groups and operators: every combination, and a rule for each list.
    pub fn written_out(&self) -> String {
        let mut lists = BTreeMap::new();
        let rules = Vec::from_iter(self.rules.iter().map(|rule| combinations(rule, &mut lists).join(" | ")));
        frame(&rules, false)
            + &String::from_iter(lists.into_values().map(|(name, text)| format!("{name} : {text} | Keywords;\n")))
    }

    /// The tokens of a short sentence, or of what has become of one.
    pub fn tokens(&self, rng: &mut Rng) -> Vec<usize> {
        let (mut pending, mut tokens) = (vec![Symbol::Rule(0)], Vec::new());
        for step in 0..60 {
            match pending.pop() {
                Some(Symbol::Token(NAME)) if self.has_soft && rng.bool() => tokens.push(SOFT),
                Some(Symbol::Token(WIDE)) => tokens.extend(PIECES),
                Some(Symbol::Token(token)) => tokens.push(token),
                Some(Symbol::Rule(rule)) => {
                    let own = Vec::from_iter(self.productions.iter().filter(|production| production.head == rule));
                    let draws = (0..1 + step / 8).map(|_| own[rng.usize(..own.len())]);
                    pending.extend(draws.min_by_key(|own| own.symbols.len()).unwrap().symbols.iter().rev());
                }
                None => break,
            }
        }
        tokens.truncate(LONGEST_INPUT);
        if rng.u8(..4) == 0 {
            let start = rng.usize(..=tokens.len());
            tokens.splice(start..(start + rng.usize(..2)).min(tokens.len()), rng.bool().then(|| rng.usize(..4)));
        }
        tokens
    }
}

/// `lists` has the name and the alternatives of each list's rule, by those of its item and its separator.
type Lists = BTreeMap<(Vec<String>, Option<usize>), (String, String)>;

fn combinations(alternatives: &[Alternative], lists: &mut Lists) -> Vec<String> {
    let mut all = Vec::new();
    for (items, _) in alternatives {
        all.extend(items.iter().fold(vec![String::new()], |befores, item| {
            let ways = ways(item, lists);
            befores
                .iter()
                .flat_map(|before| ways.iter().map(move |way| format!("{before} {way}").trim().into()))
                .collect()
        }));
    }
    all
}

fn ways(item: &Item, lists: &mut Lists) -> Vec<String> {
    match item {
        Item::Plain(symbol) => vec![symbol_text(*symbol)],
        Item::Group(alternatives) => combinations(alternatives, lists),
        Item::Optional(item) => [ways(item, lists), vec![String::new()]].concat(),
        Item::List(item, separator, may_be_empty) => {
            let items = ways(item, lists);
            let (name, between) = (format!("List{}", lists.len()), separator.map_or(String::new(), token_name));
            let text = Vec::from_iter(items.iter().map(|item| format!("{item} | {name} {between} {item}"))).join(" | ");
            let name = lists.entry((items, *separator)).or_insert((name, text)).0.clone();
            [name].into_iter().chain(may_be_empty.then(String::new)).collect()
        }
    }
}
