//! Every fix that a report offers is made to the text, and must remove its conflict.

use crate::diagnostics::cases;
use crate::{Folder, run};
use fastrand::Rng;
use gen_core::Algorithm;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Id, Severity, Sources, Span};
use gen_core::unstable::explain::{self, Effort};
use gen_core::unstable::grammar::TokenId;
use gen_core::unstable::interpret::Interpreter;
use gen_core::unstable::syntax;
use std::collections::BTreeMap;
use test_support::random::syntax as random;

/// How many fixes of each kind have been checked.
#[derive(Debug, Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    #[track_caller]
    fn has(&self, least: &[(&str, usize)]) {
        assert!(least.iter().all(|(kind, least)| self.0.get(kind).is_some_and(|count| count >= least)), "{self:?}");
    }
}

fn analyse(text: &str) -> Option<(Analysis, Vec<Diagnostic>)> {
    let mut diagnostics = Diagnostics::default();
    let (file, _) = syntax::parse_text(text, &mut diagnostics);
    let analysis = Analysis::new(&file, Default::default(), &mut diagnostics)?;
    analysis.check_ambiguities(Effort::Quick, &mut diagnostics);
    Some((analysis, diagnostics.finish()))
}

fn edited(text: &str, edits: &[(Span, String)]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new));
    text
}

fn cause(report: &Diagnostic) -> &str {
    report.notes.iter().find_map(|note| note.strip_prefix("cause:")).unwrap_or_default()
}

/// What the interpreter says of the first input of `report`.
fn parse_example(analysis: &Analysis, report: &Diagnostic) -> Result<(), String> {
    let (grammar, words) = (&analysis.grammar, explain::shortest_words(&analysis.grammar, &analysis.dfa));
    let gap = if grammar.tokens.values().any(|token| token.is_skipped) { " " } else { "" };
    let input = Vec::from_iter(report.examples[0].iter().map(|&token| &words[&TokenId::new(token)][..])).join(gap);
    Interpreter::new(analysis).parse(0, &input).map(drop).map_err(|error| format!("{input}: {}", error.message()))
}

fn count(analysis: &Analysis) -> usize {
    let (shift_reduce, reduce_reduce) = analysis.parser.conflict_counts();
    shift_reduce + reduce_reduce
}

fn check_fixes(text: &str, tally: &mut Tally) {
    let Some((before, diagnostics)) = analyse(text) else { return };
    let reports = Vec::from_iter(diagnostics.iter().filter(|own| own.is_conflict));
    for report in &reports {
        if before.algorithm == Algorithm::Glr {
            let verdict = parse_example(&before, report);
            assert!(verdict.as_ref().is_err_and(|error| error.contains("ambiguous")), "{text}\n{verdict:?}");
            *tally.0.entry("warning").or_default() += 1;
        }
        // What a help spells out must be a fix, or nothing would try it.
        let is_fix = |help: &&String| report.fixes.iter().any(|fix| fix.help == **help);
        for advice in report.helps.iter().filter(|help| !is_fix(help)) {
            assert!(!advice.contains(";`") && !advice.contains("~\""), "{text}\n{advice}");
        }
        for fix in &report.fixes {
            let edits = explain::replacements(&Sources::of_text("rules.g", text), fix);
            let fixed = edited(text, &edits);
            let context = format!("{}\n{}\nbefore:\n{text}\nafter:\n{fixed}", report.message, fix.help);
            let (after, left) = analyse(&fixed).unwrap_or_else(|| panic!("it breaks the grammar: {context}"));
            let kinds = ["%prefer", "glr", "ielr", "%inline", "%left", "%right", "~"];
            let kind = kinds.into_iter().find(|kind| edits.iter().any(|(_, new)| new.contains(kind))).unwrap();
            *tally.0.entry(kind).or_default() += 1;
            if matches!(kind, "%prefer" | "glr") {
                assert!(left.iter().all(|own| own.severity != Severity::Error), "{context}");
                if cause(report).contains("ambiguous") {
                    assert_eq!(parse_example(&after, report), Ok(()), "{context}");
                }
                continue;
            }
            let earlier = edits.iter().filter(|(span, _)| span.end <= report.primary.span.start);
            let start =
                earlier.fold(report.primary.span.start, |start, (old, new)| start + new.len() - old.range().len());
            let is_same = |own: &Diagnostic| {
                own.primary.span.start == start && own.message == report.message && cause(own) == cause(report)
            };
            assert!(!left.iter().any(is_same), "the report stays: {context}");
            if before.algorithm != Algorithm::Glr {
                assert!(reports.len() > 1 || left.iter().all(|own| !own.is_conflict), "others come: {context}");
            }
            assert!(kind == "ielr" || count(&after) < count(&before), "there are no fewer: {context}");
        }
    }
}

#[test]
fn the_fixes_of_the_worked_cases_work() {
    let mut tally = Tally::default();
    for file in [include_str!("conflicts.txt"), include_str!("mistakes.txt")] {
        cases(file).for_each(|(_, grammar)| check_fixes(grammar, &mut tally));
    }
    tally.has(&[("%inline", 6), ("%left", 5), ("%right", 1), ("~", 6), ("ielr", 4), ("glr", 5), ("%prefer", 8)]);
}

#[test]
fn the_fixes_in_the_manual_work() {
    let mut tally = Tally::default();
    for entry in std::fs::read_dir(test_support::checkout().join("docs")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "md") {
            let page = std::fs::read_to_string(path).unwrap();
            let blocks =
                page.split("```g,faulty").skip(1).filter_map(|rest| rest.split_once('\n')?.1.split("```").next());
            blocks.for_each(|grammar| check_fixes(grammar, &mut tally));
        }
    }
    tally.has(&[("%inline", 2), ("%left", 1), ("~", 1), ("ielr", 1), ("%prefer", 2)]);
}

const ALGORITHMS: [&str; 5] = ["ielr", "glr", "ll1", "slr", "ielr"];

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..std::env::var("FIX_SEEDS").map_or(count, |count| count.parse().unwrap())
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn the_fixes_of_random_plain_grammars_work() {
    let mut tally = Tally::default();
    for seed in seeds(400) {
        let algorithm = ALGORITHMS[seed as usize % ALGORITHMS.len()];
        check_fixes(&format!("%algorithm {algorithm}; {}", random::Grammar::new(seed).text()), &mut tally);
    }
    tally.has(&[("%inline", 1), ("%left", 1), ("ielr", 1), ("glr", 1), ("%prefer", 1), ("warning", 1)]);
}

fn alternative(rng: &mut Rng, depth: usize) -> String {
    let token = |rng: &mut Rng| format!("\"{}\"", rng.char('a'..='e'));
    let item = |rng: &mut Rng| {
        let atom = match rng.u8(..8) {
            0..4 => token(rng),
            4 if depth == 0 => format!("({})", alternative(rng, 1)),
            5 if depth == 0 => format!("({} | {})", alternative(rng, 1), alternative(rng, 1)),
            _ => format!("R{}", rng.u8(..3)),
        };
        atom + ["?", "?", "*", "+", " ++ \",\""].get(rng.usize(..14)).unwrap_or(&"")
    };
    let mut items = Vec::from_iter((0..rng.usize(..3)).map(|_| item(rng)));
    items.insert(if rng.u8(..4) == 0 { items.len() } else { 0 }, token(rng));
    items.join(" ") + if rng.u8(..12) == 0 { " %prefer" } else { "" }
}

#[test]
fn the_fixes_of_random_grammars_with_operators_work() {
    let mut tally = Tally::default();
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let mut text = format!("%algorithm {}; %start R0;\n", ALGORITHMS[seed as usize % ALGORITHMS.len()]);
        for rule in 0..3 {
            text += &format!("R{rule} : {} | {} | \"{rule}\";\n", alternative(rng, 0), alternative(rng, 0));
        }
        check_fixes(&text, &mut tally);
    }
    tally.has(&[("~", 1), ("glr", 1), ("%prefer", 1), ("warning", 1)]);
}

#[test]
fn json_has_the_edits_of_each_fix() {
    let grammar = r#"S : "if" S | "if" S "else" S | "x";"#;
    let result = run(grammar, "check rules.g --format json").exits(1).json();
    let (report, end) = (&result["diagnostics"][0], r#"S : "if" S"#.len());
    let edit = serde_json::json!({ "span": [end, end], "line": 1, "column": end + 1, "file": "rules.g", "text": " ~\"else\"" });
    assert_eq!(report["fixes"], serde_json::json!([{ "help": report["help"][0], "edits": [edit] }]));
}

#[test]
fn edits_go_to_the_file_that_they_concern() {
    let (main, engine) = (r#"%include "engine.g"; S : A "x" | B "y"; A : "a"; B : "a"; // last"#, "%algorithm ll1;");
    let folder = Folder::with(&[("rules.g", main), ("engine.g", engine)]);
    let result = folder.run("check rules.g --format json").exits(1).json();
    let edit = |fix: usize| {
        let edit = &result["diagnostics"][0]["fixes"][fix]["edits"][0];
        serde_json::json!([edit["file"], edit["span"], edit["text"]])
    };
    assert_eq!(edit(0), serde_json::json!(["rules.g", [main.len(), main.len()], "\n%inline A B;\n"]));
    assert_eq!(edit(1), serde_json::json!(["engine.g", ["%algorithm ".len(), engine.len() - 1], "ielr"]));
}

#[test]
fn a_flag_is_changed_by_a_flag() {
    let result = run(crate::check::NOT_LALR, "check rules.g --algorithm lalr --format json").exits(1).json();
    let report = &result["diagnostics"][0];
    assert!(report["help"][0].as_str().unwrap().contains("`--algorithm ielr`") && report["fixes"].is_null());
}

#[test]
fn inlining_is_not_offered_where_it_only_moves_the_conflict() {
    let grammar = r#"S : T ++ "," "=" | E ++ ","; T : Id; E : A; A : Id | "1"; Id : [a-z]+;"#;
    assert!(!run(grammar, "check rules.g").exits(1).says("`%algorithm glr;`").stderr.contains("%inline"));
}

#[test]
fn inlining_is_not_offered_where_it_moves_the_conflict_to_another_one() {
    let grammar = r#"S : "e" T R? | "c" "a"? | "0"; T : "b" "c" (S S "d" | "c" R?) | "c"; R : "d" | "a" "b" "a"+;"#;
    assert!(!run(grammar, "check rules.g").exits(1).stderr.contains("`%inline R;`"));
}
