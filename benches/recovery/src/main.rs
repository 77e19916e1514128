//! How well errors are repaired, beside grmtools and tree-sitter, and how the time of recovery grows with the input.

mod real;

use benches::{Result, print_table, row, timed};
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use fastrand::Rng;
use gen_core::NodeRole;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::Recoverer;
use gen_core::unstable::syntax;
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, RTParserBuilder, RecoveryKind};

const PROGRAMS: usize = 1000;
const FUNCTIONS_IN_A_PROGRAM: usize = 4;
const TOKENS: &str = r#"int if else while return ( ) { } , ; = || && == != < <= > >= + - * / % ! name 42 "text""#;

/// What a contestant has made of one program.
struct Verdict {
    errors: usize,
    /// Whether its search has found a repair for each.
    is_repaired: bool,
}

fn recoverer(grammar: &str) -> Result<Recoverer> {
    let mut diagnostics = Diagnostics::default();
    let (file, _) = syntax::parse_text(grammar, &mut diagnostics);
    let analysis = Analysis::new(&file, Default::default(), &mut diagnostics).ok_or("the grammar has errors")?;
    Ok(Recoverer::new(&analysis).map_err(|error| error.message)?)
}

/// `program` with one token deleted, inserted or replaced. The three are equally likely, as are all places and all kinds.
fn mutated(ours: &Recoverer, program: &str, rng: &mut Rng) -> String {
    let tree = ours.parse(0, program).tree;
    let spans: Vec<_> =
        tree.root().descendants().filter(|node| node.role() == NodeRole::Token).map(|node| node.span()).collect();
    let (span, kinds) = (&spans[rng.usize(..spans.len())], TOKENS.split(' ').collect::<Vec<_>>());
    let new = kinds[rng.usize(..kinds.len())];
    let (new, end) = [("", span.end), (new, span.start), (new, span.end)][rng.usize(..3)];
    format!("{} {new} {}", &program[..span.start], &program[end..])
}

fn quality(ours: &Recoverer) -> Result<()> {
    let grammar =
        YaccGrammar::<u32>::new(YaccKind::Original(YaccOriginalActionKind::NoAction), include_str!("clike.y"))
            .map_err(|errors| format!("{errors:?}"))?;
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager)?;
    let mut lexer = LRNonStreamingLexerDef::<DefaultLexerTypes<u32>>::from_str(include_str!("clike.l"))
        .map_err(|errors| format!("{errors:?}"))?;
    lexer.set_rule_ids(&grammar.tokens_map().iter().map(|(&name, &token)| (name, u32::from(token))).collect());
    let by_grmtools = |program: &str| {
        let parser = RTParserBuilder::new(&grammar, &table).recoverer(RecoveryKind::CPCTPlus);
        let (_, errors) = parser.parse_map(&lexer.lexer(program), &|_| (), &|_, _| ());
        let has_repair = |error: &_| matches!(error, LexParseError::ParseError(error) if !error.repairs().is_empty());
        Verdict { errors: errors.len(), is_repaired: errors.iter().all(has_repair) }
    };
    let by_gen = |program: &str| {
        let repaired = ours.parse(0, program);
        Verdict { errors: repaired.errors.len(), is_repaired: repaired.fallbacks == 0 }
    };

    let (source, mut rng) = (model::clike::program(5_000_000), Rng::with_seed(1));
    let functions: Vec<&str> = source.split_inclusive("\n}\n").collect();
    let programs: Vec<String> = functions
        .chunks(FUNCTIONS_IN_A_PROGRAM)
        .take(PROGRAMS)
        .map(|functions| mutated(ours, &functions.concat(), &mut rng))
        .collect();
    let mut rows =
        vec![row(["Contestant", "Invalid programs", "Repaired without fallback", "Exactly one error", "ms a program"])];
    for (name, judge) in [("gen", &by_gen as &dyn Fn(&str) -> Verdict), ("grmtools", &by_grmtools)] {
        let (verdicts, time) = timed(|| {
            programs.iter().map(|program| judge(program)).filter(|verdict| verdict.errors > 0).collect::<Vec<_>>()
        });
        let share = |holds: fn(&&Verdict) -> bool| {
            format!("{:.1}%", 100.0 * verdicts.iter().filter(holds).count() as f64 / verdicts.len() as f64)
        };
        // One that gives up at its first error has not shown that there is no other.
        let shares =
            [share(|verdict| verdict.is_repaired), share(|verdict| verdict.is_repaired && verdict.errors == 1)];
        let milliseconds = format!("{:.1}", time.as_secs_f64() * 1e3 / programs.len() as f64);
        rows.push(row([name, &verdicts.len().to_string(), &shares[0], &shares[1], &milliseconds]));
    }
    print_table(&format!("{} programs with one token changed", programs.len()), &rows);
    Ok(())
}

fn growth(clike: &Recoverer) -> Result<()> {
    let lookahead = recoverer(include_str!("../../../tests/grammars/lookahead.g"))?;
    let list = recoverer(r#"List : "a" ";" List | ;"#)?;
    let lua = recoverer(include_str!("../../../examples/lua/src/lua.g"))?;
    let python = recoverer(include_str!("../../../examples/python/src/python.g"))?;
    let soup = |size: usize| {
        let (mut rng, kinds) = (Rng::with_seed(1), TOKENS.split(' ').collect::<Vec<_>>());
        (0..size / 3).flat_map(|_| [kinds[rng.usize(..kinds.len())], " "]).collect()
    };
    let repeated = |unit: &'static str| move |size: usize| unit.repeat(size / unit.len());
    let mut rows = vec![row(["Input", "ns a byte at 250 kB", "At 1 MB"])];
    for (name, parser, input) in [
        ("valid C-like", clike, &model::clike::program as &dyn Fn(usize) -> String),
        ("random C-like tokens", clike, &soup),
        ("open brackets", &lookahead, &repeated("(")),
        ("`a`, with the tokens `a` and `[a]*[b]`", &lookahead, &repeated("a")),
        ("unclosed `/*` among errors", &lookahead, &repeated("/* a a a ) ")),
        ("errors in a right-recursive list", &list, &repeated("a;a;a;a;?")),
        ("Lua blocks that all lack their `end`", &lua, &repeated("if a then\n  b()\nc()\nuntil d\n")),
        ("Python with open brackets and stray indents", &python, &repeated("if a:\n    b(c\n   d\n      e\n")),
    ] {
        let [small, large] = [250_000, 1_000_000].map(input).map(|input| {
            let best = (0..3).map(|_| timed(|| parser.parse(0, &input)).1).min().unwrap_or_default();
            format!("{:.0}", best.as_secs_f64() * 1e9 / input.len() as f64)
        });
        rows.push(row([name, &small, &large]));
    }
    print_table("Making a lossless tree", &rows);
    Ok(())
}

fn main() -> Result<()> {
    let clike = recoverer(concat!(
        include_str!("../../ours/grammars/clike_count.g"),
        include_str!("../../ours/grammars/clike_tokens.g")
    ))?;
    match std::env::args().nth(1).as_deref() {
        None => quality(&clike).and_then(|()| real::compare()).and_then(|()| growth(&clike)),
        Some("made-up") => quality(&clike),
        Some("real") => real::compare(),
        Some("growth") => growth(&clike),
        Some(other) => Err(format!("unknown part `{other}`; use `made-up`, `real` or `growth`").into()),
    }
}
