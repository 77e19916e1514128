//! Which engines a grammar is compiled under.

use crate::grammar::{Difficulty, Grammar};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Diagnostics, Sources};
use gen_core::unstable::emit::Plan;
use gen_core::unstable::options::{Choice, Engine};
use gen_core::unstable::{files, syntax};
use gen_core::{Algorithm, ScannerStyle, Style};

/// How many engines each grammar gets beside the default.
const OTHERS: usize = 2;

const LL: Engine = Engine { algorithm: Some(Algorithm::Ll1), style: None, scanner: None, has_trace: false };

/// The kinds of generated code: whether the parser is LL, its style, and that of the scanner.
pub type Form = (bool, Style, ScannerStyle);

pub fn forms() -> impl Iterator<Item = Form> + Clone {
    let parsers = Style::ALL.iter().flat_map(|&style| [(false, style), (true, style)]);
    let parsers = parsers.filter(|&(is_ll, style)| is_ll || style != Style::Descent);
    parsers.flat_map(|(is_ll, style)| ScannerStyle::ALL.iter().map(move |&scanner| (is_ll, style, scanner)))
}

pub fn form(analysis: &Analysis) -> Form {
    let plan = Plan::new(analysis);
    (analysis.algorithm == Algorithm::Ll1, plan.parser.value, plan.scanner.value)
}

/// The analysis, if `engine` takes the grammar and gives it the meaning that LR(1) does.
pub fn analyse(text: &str, engine: Engine) -> Option<Analysis> {
    let mut diagnostics = Diagnostics::brief();
    let (file, _) = syntax::parse_text(text, &mut diagnostics);
    let analysis = Analysis::new(&file, engine, &mut diagnostics).filter(|_| !diagnostics.has_errors())?;
    let mut differences = Diagnostics::brief();
    analysis.check_differences(&mut differences);
    differences.finish().is_empty().then_some(analysis)
}

/// The default engine, and others that take the grammar; nothing if it cannot be used as it is meant.
/// The engines take turns with the seed, and the grammar of an even one must suit `ll1`.
pub fn chosen(grammar: &Grammar) -> Option<Vec<Engine>> {
    let (text, turn, is_ll) = (grammar.text(), grammar.seed as usize / 2, grammar.seed.is_multiple_of(2));
    let default = analyse(&text, Engine::default())?;
    // A rule may have been removed as useless, or taken for the name of a literal.
    if default.grammar.rules.values().filter(|rule| rule.origin.is_named()).count() < grammar.rules.len() {
        return None;
    }
    let is_ll = match grammar.difficulty {
        Difficulty::Any => is_ll,
        Difficulty::WrittenOut => default.grammar.written.as_ref().map(|_| analyse(&text, LL).is_some())?,
        Difficulty::Forks if default.parser.conflict_counts() == (0, 0) => return None,
        Difficulty::Forks => {
            let other = match turn % 2 {
                0 => Engine { style: Some(Style::Table), ..Engine::default() },
                _ => Engine { scanner: Some(ScannerStyle::Table), ..Engine::default() },
            };
            return Some(vec![Engine::default(), other]);
        }
    };
    let lr = [Algorithm::Lr1, Algorithm::Lalr, Algorithm::Slr, Algorithm::Lr0];
    let algorithms = if is_ll { vec![Algorithm::Ll1] } else { vec![lr[turn % lr.len()], Algorithm::Ielr] };
    let algorithm = algorithms
        .into_iter()
        .map(Some)
        .find(|&algorithm| analyse(&text, Engine { algorithm, ..Engine::default() }).is_some())?;
    let wanted = forms().filter(|&other| other != form(&default) && other.0 == is_ll);
    let others = wanted.cycle().skip(turn * OTHERS).take(OTHERS).map(|(_, style, scanner)| Engine {
        algorithm,
        style: Some(style),
        scanner: Some(scanner),
        has_trace: false,
    });
    Some([Engine::default()].into_iter().chain(others).collect())
}

pub fn generate(text: &str, engine: Engine) -> String {
    let mut sources = Sources::of_text("rules.g", text);
    let (code, diagnostics) = files::generate(&mut sources, &mut syntax::NoFiles, engine);
    code.unwrap_or_else(|| panic!("{}\n{text}", files::render(&sources, &diagnostics, files::Colour::Plain)))
}
