//! Random tokens with look-aheads, anchors, closers and differences, against fancy-regex.

use fancy_regex::{Regex, RegexBuilder};
use fastrand::Rng;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::runtime::dead_ends::DeadEnds;
use gen_core::unstable::tables::PackedDfa;
use gen_core::unstable::{grammar, scanner, syntax};
use test_support::random::looks::{self, MARK, Passing, Pattern};

/// The number of each token and where it ends.
type Scan = fn(&str) -> Vec<(usize, usize)>;

include!(concat!(env!("OUT_DIR"), "/looks.rs"));

/// fancy-regex finds the first match, and knows nothing of where a scanner stands. So it is given, before the input, the
/// text up to the token and two copies of the rest. From those it picks what is to follow the match, the least first.
struct Oracle {
    regex: Regex,
    passing: Passing,
}

impl Oracle {
    fn new(Pattern { fancy, is_lazy, passing, .. }: &Pattern) -> Self {
        let ending = |name: &str, is_used: bool| {
            format!("[^§]*{}§", if is_used { format!("(?<{name}>[^§]*)") } else { String::new() })
        };
        let (rest, after) = (ending("rest", !is_lazy), ending("after", fancy.contains("<after>")));
        let end = if *is_lazy { "" } else { r"(?=\k<rest>\z)" };
        let source = format!(r"\A(?<passed>[^§]*)§{rest}{after}\n\k<passed>{fancy}{end}");
        Self { regex: RegexBuilder::new(&source).backtrack_limit(20_000).build().unwrap(), passing: *passing }
    }

    /// Where the match at `start` ends. It is an error if that takes too much backtracking.
    fn end(&self, input: &str, start: usize) -> Result<Option<usize>, ()> {
        let (passed, rest) = input.split_at(start);
        let text = format!("{passed}§{rest}§{rest}{MARK}{input}");
        Ok(self.regex.find(&text).map_err(drop)?.map(|found| found.end() - (text.len() - input.len())))
    }
}

/// Whether `token` can win a tie with `other`.
fn can_beat(oracles: &[Oracle], token: usize, other: usize) -> bool {
    let (at_best, at_worst) = (oracles[token].passing != Passing::Never, oracles[other].passing == Passing::Always);
    (at_best, other) >= (at_worst, token)
}

/// Returns how many tokens were compared, other than single characters that no drawn pattern has.
fn compare(seed: u64, inputs: usize, scan: impl Fn(&str) -> Vec<(usize, usize)>) -> usize {
    let (patterns, mut rng, mut compared) = (looks::patterns(seed), Rng::with_seed(seed), 0);
    let oracles = Vec::from_iter(patterns.iter().map(Oracle::new));
    let has_closer = patterns.iter().any(|pattern| pattern.fancy.contains("<tag>"));
    for round in 0..inputs {
        let input = looks::input(&mut rng, if has_closer && round % 4 == 0 { 40 } else { 6 });
        let mut start = 0;
        for (token, end) in scan(&input) {
            let Ok(ends) = oracles.iter().map(|oracle| oracle.end(&input, start)).collect::<Result<Vec<_>, _>>() else {
                start = end;
                continue;
            };
            let wins = |other: usize| {
                ends[other] < Some(end) || (ends[other] == Some(end) && can_beat(&oracles, token, other))
            };
            assert!(
                ends[token] == Some(end) && (0..ends.len()).all(wins),
                "seed {seed}: T{token} at {start}..{end} of {input:?}, but the matches end at {ends:?}\n{}",
                looks::grammar(&patterns)
            );
            (start, compared) = (end, compared + usize::from(token + 1 < patterns.len()));
        }
        assert_eq!(start, input.len(), "seed {seed} stops early in {input:?}");
    }
    compared
}

#[test]
fn compiled_scanners_agree_with_fancy_regex() {
    let tokens: usize = SCANNERS.iter().map(|&(seed, scan)| compare(seed, 16, scan)).sum();
    assert!(tokens > 500, "only {tokens} tokens were compared");
}

/// `LOOK_SEEDS` sets how many lexicons are tried.
#[test]
fn automata_agree_with_fancy_regex() {
    let count = std::env::var("LOOK_SEEDS").map_or(60, |count| count.parse().unwrap());
    let compare_one = |seed| {
        let mut diagnostics = Diagnostics::default();
        let (file, _) = syntax::parse_text(&looks::grammar(&looks::patterns(seed)), &mut diagnostics);
        let grammar = grammar::build(&file, &mut diagnostics).unwrap_or_else(|| panic!("seed {seed}: {diagnostics:?}"));
        let packed = PackedDfa::new(&scanner::build(&grammar, &mut diagnostics).unwrap());
        compare(seed, 8, |input| {
            let dead_ends = DeadEnds::default();
            let after = |start| {
                let attempt = dead_ends.attempt(&packed.view(), input, 0, start, None);
                Some((attempt.pattern?, attempt.end))
            };
            std::iter::successors(after(0), |&(_, end)| after(end)).collect()
        })
    };
    let tokens: usize = (1000..1000 + count).map(compare_one).sum();
    assert!(tokens > 500, "only {tokens} tokens were compared");
}
