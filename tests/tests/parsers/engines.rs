//! Random grammars: the engines against Earley's recogniser and each other, and compiled parsers
//! against the interpreter.

use fastrand::Rng;
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Diagnostics, Id};
use gen_core::unstable::interpret::{Interpreter, Recoverer};
use gen_core::unstable::lr::{self, Outcome, StateId};
use gen_core::unstable::options::{Choice, Engine};
use gen_core::unstable::syntax;
use gen_core::unstable::tables::{Cells, PackedLl, PackedLr};
use gen_core::{Algorithm, Node, Style};
use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use test_support::earley;
use test_support::random::syntax::{self as random, Grammar, TOKENS};

/// The analysis, if there is one, and whether it is free of errors.
pub fn analyse(text: &str, algorithm: Algorithm, style: Style) -> Option<(Analysis, bool)> {
    let mut diagnostics = Diagnostics::brief();
    let (file, _) = syntax::parse_text(text, &mut diagnostics);
    let flags = Engine { algorithm: Some(algorithm), style: Some(style), ..Engine::default() };
    Some((Analysis::new(&file, flags, &mut diagnostics)?, !diagnostics.has_errors()))
}

/// Every automaton that takes the grammar without an error.
fn engines(text: &str) -> Vec<Analysis> {
    let Some((first, _)) = analyse(text, Algorithm::Lr0, Style::Table) else { return Vec::new() };
    let all = Algorithm::ALL.iter().map(|&algorithm| (algorithm, Style::Table)).chain([(Algorithm::Ll1, Style::Graph)]);
    all.filter_map(|(algorithm, style)| {
        let (flags, mut diagnostics) =
            (Engine { algorithm: Some(algorithm), style: Some(style), ..Engine::default() }, Diagnostics::brief());
        Analysis::of(first.grammar.clone(), first.dfa.clone(), flags, &mut diagnostics)
            .filter(|_| !diagnostics.has_errors())
    })
    .collect()
}

#[test]
fn without_precedence_every_engine_agrees_with_earley() {
    let (mut accepted, mut rejected, mut algorithms) = (0, 0, HashSet::new());
    for seed in (0..3000).step_by(3) {
        let (grammar, mut rng) = (Grammar::new(seed), Rng::with_seed(seed));
        let interpreters: Vec<_> =
            engines(&grammar.text()).iter().map(|analysis| (analysis.algorithm, Interpreter::new(analysis))).collect();
        for _ in 0..if interpreters.is_empty() { 0 } else { 12 } {
            let tokens = grammar.tokens(&mut rng);
            let input = random::spell(&tokens, &[" "], &mut rng);
            // A literal that no rule has would be scanned as something else.
            let is_known = |&token: &usize| grammar.text().contains(&format!("{} ", TOKENS[token].0));
            if !tokens.iter().all(is_known) {
                continue;
            }
            let name = |token: Option<usize>| token.map_or("end of input", |token| TOKENS[token].0).to_owned();
            let oracle = earley::recognise(&grammar.productions, &tokens)
                .map_err(|(at, wanted)| (at, wanted.into_iter().map(name).collect::<BTreeSet<_>>()));
            for (algorithm, interpreter) in &interpreters {
                // An ambiguous input is a sentence too, and only `glr` takes a grammar that has one.
                let parsed = match interpreter.parse(0, &input) {
                    Err(error) if *algorithm == Algorithm::Glr && error.message().contains("ambiguous") => Ok(()),
                    outcome => outcome.map(drop),
                };
                let found = parsed.map_err(|error| {
                    (input[..error.span().start].split_whitespace().count(), error.expected().iter().cloned().collect())
                });
                assert_eq!(found, oracle, "{algorithm} on {input:?}\n{}", grammar.text());
                algorithms.insert(*algorithm);
            }
            *if oracle.is_ok() { &mut accepted } else { &mut rejected } += 1;
        }
    }
    assert!(accepted > 1500 && rejected > 500 && algorithms.len() == Algorithm::ALL.len(), "{accepted} {rejected}");
}

#[test]
fn with_precedence_engines_agree_with_lr1_or_warn() {
    let mut compared_with_ll = 0;
    for seed in 3000..5000 {
        let (grammar, mut rng) = (Grammar::new(seed), Rng::with_seed(seed));
        let mut analyses = engines(&grammar.text());
        let Some(canonical) =
            analyses.iter().find(|analysis| analysis.algorithm == Algorithm::Lr1).map(Interpreter::new)
        else {
            continue;
        };
        analyses.retain(|analysis| {
            let mut warnings = Diagnostics::brief();
            analysis.check_differences(&mut warnings);
            warnings.finish().is_empty()
        });
        for analysis in &analyses {
            let interpreter = Interpreter::new(analysis);
            for _ in 0..8 {
                let input = random::spell(&grammar.tokens(&mut rng), &[" "], &mut rng);

                let outcome = |interpreter: &Interpreter| interpreter.parse(0, &input).map(|tree| tree.to_string());
                assert_eq!(
                    outcome(&interpreter),
                    outcome(&canonical),
                    "{} on {input:?}\n{}",
                    analysis.algorithm,
                    grammar.text()
                );
            }
            compared_with_ll += usize::from(
                matches!(&analysis.parser, ParserAutomaton::Ll(table) if table.rows.values().any(|row| !row.settled.is_empty())),
            );
        }
    }
    assert!(compared_with_ll > 80, "{compared_with_ll}");
}

#[test]
fn with_conflicts_allowed_a_tree_takes_what_parse_takes_or_there_is_a_warning() {
    let (mut silent, mut warned) = (0, 0);
    for seed in 10_000..10_600 {
        let (grammar, mut rng) = (Grammar::new(seed), Rng::with_seed(seed));
        let text = format!("%expect 99; %expect_rr 99; {}", grammar.text());
        let algorithm = [Algorithm::Lalr, Algorithm::Slr, Algorithm::Lr0, Algorithm::Ll1][seed as usize % 4];
        let Some((analysis, true)) = analyse(&text, algorithm, Style::Table) else { continue };
        let mut warnings = Diagnostics::brief();
        analysis.check_differences(&mut warnings);
        if !warnings.finish().is_empty() {
            warned += 1;
            continue;
        }
        let (interpreter, recoverer) = (Interpreter::new(&analysis), Recoverer::new(&analysis).unwrap());
        for _ in 0..8 {
            let input = random::spell(&grammar.tokens(&mut rng), &[" "], &mut rng);
            let is_taken = recoverer.parse(0, &input).errors.is_empty();
            assert_eq!(interpreter.parse(0, &input).is_ok(), is_taken, "{algorithm} on {input:?}\n{text}");
        }
        silent += usize::from(analysis.parser.conflict_counts() != (0, 0));
    }
    assert!(silent > 50 && warned > 30, "{silent} {warned}");
}

fn lr_table(analysis: &Analysis) -> &lr::Table {
    let ParserAutomaton::Lr(_, table) = &analysis.parser else { panic!("not LR") };
    table
}

/// Also where conflicts are left: the two are walked side by side, and compared cell by cell.
#[test]
fn ielr_decides_as_lr1_does() {
    let mut split = 0;
    for seed in 6000..8500 {
        let text = Grammar::new(seed).text();
        let Some((lalr, _)) = analyse(&text, Algorithm::Lalr, Style::Table) else { continue };
        let grammar = &lalr.grammar;
        let (_, ielr) = lr::Automaton::ielr(grammar, &lalr.sets).unwrap();
        let (_, canonical) = lr::Automaton::canonical(grammar, &lalr.sets).unwrap().with_table(grammar);
        assert_eq!(ielr.conflicts.is_empty(), canonical.conflicts.is_empty(), "{text}");
        let mut pending = vec![(StateId::new(0), StateId::new(0))];
        let mut seen = HashSet::new();
        while let Some((ours, theirs)) = pending.pop() {
            let (row, exact) = (&ielr.rows[ours], &canonical.rows[theirs]);
            for token in grammar.tokens.ids() {
                match (row.outcome(grammar, token), exact.outcome(grammar, token)) {
                    // A merged state may reduce once more before it finds the error.
                    (Some(Outcome::Reduce(_)), None) => {}
                    (found, wanted) => assert_eq!(found, wanted, "{text}"),
                }
            }
            pending.extend(
                row.edges()
                    .zip(exact.edges())
                    .map(|(ours, theirs)| (ours.1, theirs.1))
                    .filter(|&pair| seen.insert(pair)),
            );
        }
        let is_larger = ielr.rows.len() > lr_table(&lalr).rows.len();
        assert!(
            !is_larger
                || !lr_table(&lalr).conflicts.is_empty()
                || lr_table(&lalr).rows.values().any(|row| !row.settled.is_empty()),
            "{text}"
        );
        split += usize::from(is_larger);
    }
    assert!(split > 100, "{split}");
}

#[test]
fn packed_lr_tables_equal_unpacked_ones() {
    let analyses = (9000..9400).filter_map(|seed| analyse(&Grammar::new(seed).text(), Algorithm::Lr1, Style::Table));
    let mut cells = 0;
    for (analysis, _) in analyses {
        let (grammar, table) = (&analysis.grammar, lr_table(&analysis));
        let [exact, with_defaults] =
            [Cells::Exact, Cells::WithDefaults].map(|cells| PackedLr::new(grammar, table, cells));
        let states = table.rows.len();
        for (state, row) in table.rows.iter() {
            for token in grammar.tokens.ids() {
                let wanted = match row.outcome(grammar, token) {
                    Some(Outcome::Shift) => row.shift(token).map_or(states, Id::index),
                    Some(Outcome::Reduce(production)) => states + 1 + production.index(),
                    Some(Outcome::Error) | None => 0,
                };
                assert_eq!(exact.view().actions.get(state.index(), token.index()), wanted);
                let found = with_defaults.view().actions.get(state.index(), token.index());
                let may_reduce = |&(id, _): &(_, _)| {
                    found == states + 1 + Id::index(id) && !grammar.productions[id].forbidden.contains(&token)
                };
                assert!(
                    found == wanted || (row.outcome(grammar, token).is_none() && row.reductions.iter().any(may_reduce))
                );
                cells += 1;
            }
            for &(rule, target) in &row.gotos {
                for production in &grammar.rules[rule].productions {
                    assert_eq!(with_defaults.view().goto(production.index(), state.index()), target.index());
                }
            }
        }
    }
    assert!(cells > 20_000, "{cells}");
}

#[test]
fn packed_ll_tables_equal_unpacked_ones() {
    let mut cells = 0;
    for (analysis, _) in
        (9000..9400).filter_map(|seed| analyse(&Grammar::new(seed).text(), Algorithm::Ll1, Style::Table))
    {
        let (grammar, ParserAutomaton::Ll(table)) = (&analysis.grammar, &analysis.parser) else { panic!("not LL") };
        let packed = PackedLl::new(grammar, table, Cells::Exact, |_| true);
        let mut first = 1;
        for (part, row) in table.rows.iter() {
            for token in grammar.tokens.ids() {
                assert_eq!(
                    packed.view().choices.get(part.index(), token.index()),
                    row.alternative(token).map_or(0, |index| first + index)
                );
                cells += 1;
            }
            first += row.taken.len();
        }
    }
    assert!(cells > 10_000, "{cells}");
}

/// An error is its span, its message and its expected tokens.
type Parse = fn(&mut Vec<String>, &str) -> Result<String, (Range<usize>, String, Vec<&'static str>)>;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// Logs a value, as the actions of random grammars do.
fn note(log: &mut Vec<String>, value: String) -> String {
    log.push(value.clone());
    value
}

/// What the actions would give and log, by the rule that a token is scanned when the one before it is consumed.
struct Replay<'a> {
    log: Vec<String>,
    /// For each token not yet scanned, last first, what its action logs.
    ahead: Vec<Option<&'a str>>,
}

impl Replay<'_> {
    fn scan(&mut self) {
        self.log.extend(self.ahead.pop().flatten().map(String::from));
    }

    fn value(&mut self, node: Node) -> Option<String> {
        if node.is_token() {
            self.scan();
            return TOKENS
                .iter()
                .position(|token| token.0 == node.name())
                .filter(|&token| random::is_bound(token))
                .map(|_| node.text().into());
        }
        let children: String =
            node.children().filter_map(|child| self.value(child)).map(|value| format!(" {value}")).collect();
        let span = if random::reads_span(node.name()[1..].parse().unwrap()) {
            format!("{:?}", node.span())
        } else {
            String::new()
        };
        Some(note(&mut self.log, format!("{}{span}({children})", node.name())))
    }
}

#[test]
fn compiled_parsers_agree_with_the_interpreter() {
    const GAPS: [&str; 11] = ["", "", "", " ", " ", " ", " ", "         ", "/* / */", " /**/ ", " "];
    let (mut accepted, mut rejected) = (0, 0);
    for &(seed, algorithm, parse) in PARSERS {
        let (grammar, mut rng) = (Grammar::new(seed), Rng::with_seed(seed));
        let interpreter = gen_core::Grammar::new(&grammar.text()).unwrap().parser(algorithm).unwrap();
        for round in 0..300 {
            // Indentation ends at every offset of two sixteen-byte chunks.
            let new_line = format!("\n{}", " ".repeat(round % 33));
            let input = random::spell(&grammar.tokens(&mut rng), &[&GAPS[..], &[new_line.as_str()]].concat(), &mut rng)
                + ["?", "/*", "1.", "", "", "", "", "", "", ""][round % 10];
            let mut log = Vec::new();
            let found = parse(&mut log, &input).map(|value| (value, log)).map_err(|(span, message, _)| (span, message));
            let wanted =
                interpreter.parse(&input).map_err(|error| (error.span(), error.message().into())).map(|tree| {
                    let tokens = tree.nodes().map(|(_, node)| node).filter(|node| node.is_token());
                    let logs = |node: Node<'_, '_>| grammar.logs_numbers && node.name() == TOKENS[random::NUMBER].0;
                    let mut replay =
                        Replay { log: Vec::new(), ahead: tokens.map(|node| logs(node).then(|| node.text())).collect() };
                    replay.ahead.reverse();
                    replay.scan();
                    (replay.value(tree.root()).unwrap(), replay.log)
                });
            assert_eq!(found, wanted, "seed {seed} on {input:?}\n{}", grammar.text());
            *if wanted.is_ok() { &mut accepted } else { &mut rejected } += 1;
        }
    }
    assert!(accepted > 2000 && rejected > 2000, "{accepted} {rejected}");
}

/// A token is expected exactly if the parser gets past it, and the end exactly if it accepts.
#[test]
fn expected_sets_are_what_trying_every_token_finds() {
    let mut sets = 0;
    for &(seed, _, parse) in PARSERS {
        let (grammar, mut rng) = (Grammar::new(seed), Rng::with_seed(seed));
        let text = grammar.text();
        let loaded = gen_core::Grammar::new(&text).unwrap();
        let canonical = loaded.parser(Algorithm::Lr1).unwrap();
        for _ in 0..60 {
            let input = random::spell(&grammar.tokens(&mut rng), &[" "], &mut rng) + "?";
            let (span, _, expected) = parse(&mut Vec::new(), &input).unwrap_err();
            let before = &input[..span.start];
            // Where there is no such literal, its text is scanned as other tokens.
            let known = TOKENS.iter().filter(|(name, _)| loaded.tokens().any(|token| token == *name));
            let is_taken = |spelling: &str| {
                parse(&mut Vec::new(), &format!("{before} {spelling} ?")).unwrap_err().0.start > before.len() + 1
            };
            let mut tried: BTreeSet<&str> =
                known.filter(|(_, texts)| is_taken(texts[0])).map(|(name, _)| *name).collect();
            tried.extend(parse(&mut Vec::new(), before).is_ok().then_some("end of input"));
            assert_eq!(BTreeSet::from_iter(expected.iter().copied()), tried, "{input:?}\n{text}");
            if seed % 3 == 0 {
                assert_eq!(canonical.parse(&input).unwrap_err().expected(), expected, "{input:?}\n{text}");
            }
            sets += usize::from(tried.len() > 1);
        }
    }
    assert!(sets > 1000, "{sets}");
}
