//! Random sentences.
//!
//! A sentence is derived at random and spelt out. Precedence, `~T` and longest match can all turn
//! such a text into an error, so it is then scanned and parsed, and kept only if it passes.

use fastrand::Rng;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{CharSet, Id, IdVec, Map, graph};
use gen_core::unstable::explain::{Shortest, shortest_words};
use gen_core::unstable::grammar::{Grammar, ModeId, RuleId, Symbol, TokenId, TokenOrigin, TokenSet};
use gen_core::unstable::interpret::Interpreter;
use gen_core::unstable::scanner::{Dfa, DfaStateId, TextScanner};
use gen_core::unstable::syntax::ast::ModeChange;
use std::cell::OnceCell;
use std::collections::VecDeque;

const ATTEMPTS: usize = 1000;
const ATTEMPTS_TO_SPELL: usize = 10;
/// How many tokens a sentence may have beyond those of the shortest.
const MOST_EXTRA_TOKENS: usize = 40;
const LONGEST_SENTENCE: usize = 100_000;
/// After this many choices a derivation heads for its end, even if empty rules have kept it short.
const MOST_CHOICES: usize = 1000;
const USUAL_TOKEN_LENGTH: usize = 5;

pub struct Sampler<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    texts: TextScanner<'a>,
    /// The tokens with a look-ahead or an anchor, for which it matters what stands around them.
    looking: TokenSet,
    interpreter: &'a Interpreter,
    /// With conflicts there is no parser to ask.
    has_parser: bool,
    /// The number of the start symbol.
    entry: usize,
    shortest: Shortest,
    /// For each token so far, how far each state of the scanner is from finding it.
    distances: Map<TokenId, IdVec<DfaStateId, Option<usize>>>,
    shortest_words: OnceCell<Map<TokenId, String>>,
    rng: Rng,
}

impl<'a> Sampler<'a> {
    pub fn new(analysis: &'a Analysis, interpreter: &'a Interpreter, has_parser: bool, rng: Rng) -> Self {
        let Analysis { grammar, dfa, .. } = analysis;
        let shortest = Shortest::new(grammar);
        Self {
            grammar,
            dfa,
            texts: TextScanner::new(dfa),
            looking: grammar
                .token_set(grammar.patterns.values().filter(|pattern| pattern.has_look()).map(|pattern| pattern.token)),
            interpreter,
            has_parser,
            entry: 0,
            shortest,
            distances: Map::default(),
            shortest_words: OnceCell::new(),
            rng,
        }
    }

    /// A sentence of the start symbol with the number `entry`, or why none is found.
    pub fn sentence(&mut self, entry: usize) -> Result<String, &'static str> {
        let start = self.grammar.entries[entry].rule;
        self.entry = entry;
        if self.shortest.len_of(&[Symbol::Rule(start)]) > LONGEST_SENTENCE {
            return Err("every sentence of this grammar needs a token that has no pattern, or is too long to print");
        }
        for _ in 0..ATTEMPTS {
            let tokens = self.derive(start);
            let Some(words) = tokens.iter().map(|&token| self.spell(token)).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let text = self.joined(&tokens, &words);
            if self.scans_as(&text, &tokens) && (!self.has_parser || self.interpreter.parse(entry, &text).is_ok()) {
                return Ok(text);
            }
        }
        Err("no sentence was found: each one tried is ruled out by precedence or `~`, or has tokens that run together")
    }

    /// A short text that is scanned as `tokens`, if one is found, or else one that comes close.
    pub fn spell_out(&mut self, tokens: &[TokenId]) -> Option<String> {
        let mut first = None;
        for attempt in 0..ATTEMPTS_TO_SPELL {
            // The words of a conflict's explanation come first, but they can run together.
            let words = tokens.iter().map(|&token| {
                let is_shortest = attempt == 0 && self.grammar.tokens[token].literal.is_none();
                self.shortest_words().get(&token).filter(|_| is_shortest).cloned().or_else(|| self.spell(token))
            });
            let words: Vec<String> = words.collect::<Option<_>>()?;
            let text = self.joined(tokens, &words);
            if self.scans_as(&text, tokens) {
                return Some(text);
            }
            first.get_or_insert(text);
        }
        first
    }

    fn shortest_words(&self) -> &Map<TokenId, String> {
        self.shortest_words.get_or_init(|| shortest_words(self.grammar, self.dfa))
    }

    fn derive(&mut self, start: RuleId) -> Vec<TokenId> {
        let (grammar, shortest) = (self.grammar, &self.shortest);
        let (mut pending, mut tokens) = (vec![Symbol::Rule(start)], Vec::new());
        let (mut spare, mut choices) = (self.rng.usize(..=MOST_EXTRA_TOKENS), 0);
        while let Some(symbol) = pending.pop() {
            let Symbol::Rule(rule) = symbol else {
                tokens.extend(symbol.as_token());
                continue;
            };
            let least = shortest.len_of(&[symbol]);
            let extra = |production| shortest.len_of(&grammar.productions[production].symbols) - least;
            let mut affordable: Vec<_> =
                grammar.rules[rule].productions.iter().copied().filter(|&id| extra(id) <= spare).collect();
            // Or most sentences would end at once.
            if tokens.len() + pending.len() < 3 && affordable.iter().any(|&id| extra(id) > 0) && self.rng.bool() {
                affordable.retain(|&id| extra(id) > 0);
            }
            choices += 1;
            let chosen = if choices < MOST_CHOICES {
                self.rng.choice(affordable)
            } else {
                shortest.production(rule).filter(|_| least > 0)
            };
            if let Some(production) = chosen {
                spare -= extra(production);
                pending.extend(grammar.productions[production].symbols.iter().rev());
            }
        }
        tokens
    }

    fn scans_as(&self, text: &str, tokens: &[TokenId]) -> bool {
        let wanted = tokens.iter().filter(|&&token| token != self.grammar.end()).map(|token| token.index());
        self.interpreter.scanner().reading(self.entry, text, |lexemes| {
            lexemes.filter(|lexeme| !lexeme.is_dropped).map(|lexeme| lexeme.token).eq(wanted)
        })
    }

    /// `words` with a separator between two, where the mode has one, and with the lines that `%indent` asks for.
    /// If a token that looks around it is then not found, other gaps are tried beside those.
    fn joined(&mut self, tokens: &[TokenId], words: &[String]) -> String {
        let mut text = self.with_gaps(tokens, words, false);
        let attempts = if tokens.iter().any(|&token| self.looking.contains(token)) { ATTEMPTS_TO_SPELL } else { 0 };
        for _ in 0..attempts {
            if self.scans_as(&text, tokens) {
                break;
            }
            text = self.with_gaps(tokens, words, true);
        }
        text
    }

    fn with_gaps(&mut self, tokens: &[TokenId], words: &[String], has_odd_gaps: bool) -> String {
        let (scanning, separators) = (&self.grammar.scanning, self.separators());
        let (mut text, mut depth, mut modes) = (String::new(), 0usize, vec![ModeId::new(0)]);
        let (mut is_at_line_start, mut last_looks) = (true, false);
        for (&token, word) in tokens.iter().zip(words) {
            match scanning.layout.as_ref().and_then(|layout| layout.tokens.iter().position(|&own| own == token)) {
                Some(0) => depth += 1,
                Some(1) => depth = depth.saturating_sub(1),
                Some(_) => {
                    text.push('\n');
                    is_at_line_start = true;
                }
                None => {
                    let mode = modes[modes.len() - 1];
                    let members = (!scanning.modes.is_empty()).then(|| &scanning.modes[mode].tokens);
                    let separator = &separators[mode];
                    let looks = self.looking.contains(token);
                    let matters = std::mem::replace(&mut last_looks, looks) || looks;
                    let gap = if std::mem::take(&mut is_at_line_start) {
                        "    ".repeat(depth)
                    } else if matters && has_odd_gaps && (members.is_none() || !separator.is_empty()) {
                        self.rng.choice([&separator[..], "", "\n"]).unwrap_or_default().into()
                    } else {
                        separator.clone()
                    };
                    text.extend([gap.as_str(), word]);
                    match members.and_then(|members| members.iter().find(|member| member.0 == token)?.1) {
                        Some(ModeChange::Push(mode)) => modes.push(mode),
                        Some(ModeChange::Goto(mode)) => modes.splice(modes.len() - 1.., [mode]).for_each(drop),
                        Some(ModeChange::Pop) => modes.truncate((modes.len() - 1).max(1)),
                        None => {}
                    }
                }
            }
        }
        text
    }

    /// For each mode, a space if that is skipped there, else any text that is, else nothing. None of them changes the mode.
    fn separators(&mut self) -> IdVec<ModeId, String> {
        let (grammar, starts) = (self.grammar, self.dfa.starts(self.grammar));
        let separator = |(mode, [start, _]): (ModeId, [Option<DfaStateId>; 2])| {
            let is_gap = |&token: &TokenId| {
                let modes = &grammar.scanning.modes;
                grammar.tokens[token].is_skipped && (modes.is_empty() || modes[mode].tokens.contains(&(token, None)))
            };
            if self.texts.token(grammar, start, " ").as_ref().is_some_and(is_gap) {
                return " ".into();
            }
            grammar.tokens.ids().find(is_gap).and_then(|token| self.spell(token)).unwrap_or_default()
        };
        (0..).map(ModeId::new).zip(starts).map(separator).collect()
    }

    fn spell(&mut self, id: TokenId) -> Option<String> {
        let token = &self.grammar.tokens[id];
        match &token.literal {
            _ if token.origin == TokenOrigin::External => Some(token.name.clone()),
            _ if matches!(token.origin, TokenOrigin::End | TokenOrigin::Layout) => Some(String::new()),
            // Where the input is names, a literal that holds white space or is some other token's name needs its own.
            Some(literal) if self.grammar.reads_names && !self.scans_as(&literal.text, &[id]) => {
                Some(token.name.clone())
            }
            Some(literal) => Some(literal.text.clone()),
            None => self.walk(id),
        }
    }

    /// Wanders through the scanner for a few characters, then takes a shortest way to `token`.
    fn walk(&mut self, token: TokenId) -> Option<String> {
        let distances = self.distances.entry(token).or_insert_with(|| distances(self.grammar, self.dfa, token));
        let (mut state, mut text) = (Dfa::start(), String::new());
        let mut spare = self.rng.usize(..USUAL_TOKEN_LENGTH);
        loop {
            let (distance, own) = (distances[state]?, &self.dfa.states[state]);
            let is_of_token = |closer: &&_| self.grammar.patterns[self.dfa.closers[**closer].pattern].token == token;
            if let Some(&closer) = own.opened.iter().find(is_of_token) {
                return self.texts.closed(closer, self.grammar.scanning.without_selector(&text));
            }
            let is_on_the_way =
                |next: DfaStateId| distances[next].is_some_and(|further| spare > 0 || further < distance);
            // Whether the answer is true to the text shows when the sentence is scanned.
            let outcome = self.rng.choice(Vec::from_iter(own.outcomes().filter(|&next| is_on_the_way(next))));
            let moves =
                own.next.iter().filter_map(|(class, next)| Some((class, next.filter(|&next| is_on_the_way(next))?)));
            let mut moves: Vec<_> =
                moves.map(|(class, next)| (character(&self.dfa.classes[class], &mut self.rng), next)).collect();
            if moves.iter().any(|(c, _)| c.is_ascii_graphic()) {
                moves.retain(|(c, _)| c.is_ascii_graphic());
            }
            if let Some(next) = outcome.filter(|_| moves.is_empty() || self.rng.bool()) {
                state = next;
                continue;
            }
            let Some((c, next)) = self.rng.choice(moves) else {
                return Some(self.grammar.scanning.without_selector(&text).into());
            };
            text.push(c);
            (state, spare) = (next, spare.saturating_sub(1));
        }
    }
}

fn distances(grammar: &Grammar, dfa: &Dfa, token: TokenId) -> IdVec<DfaStateId, Option<usize>> {
    let sources = graph::reversed(&dfa.successors());
    let finds = |state: &DfaStateId| dfa.patterns(*state).any(|pattern| grammar.patterns[pattern].token == token);
    let mut queue: VecDeque<(DfaStateId, usize)> = dfa.states.ids().filter(finds).map(|state| (state, 0)).collect();
    let mut distances = IdVec::filled(dfa.states.len(), None);
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state].is_none() {
            distances[state] = Some(distance);
            queue.extend(sources[state].iter().map(|&source| (source, distance + 1)));
        }
    }
    distances
}

/// A member of `set`, as easy to read as it has.
fn character(set: &CharSet, rng: &mut Rng) -> char {
    const MOST_TRIED: usize = 300;
    let members: Vec<char> = set.iter().flat_map(|range| range.start()..=range.end()).take(MOST_TRIED).collect();
    let preferences: [fn(&char) -> bool; 3] = [char::is_ascii_graphic, |c| !c.is_control(), |_| true];
    let pick = |is_wanted: fn(&char) -> bool| rng.choice(members.iter().copied().filter(is_wanted).collect::<Vec<_>>());
    preferences.into_iter().find_map(pick).unwrap_or_default()
}
