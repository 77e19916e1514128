//! The scanner: worked cases, and random patterns against the `regex` crate.

use fastrand::Rng;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::runtime::dead_ends::DeadEnds;
use gen_core::unstable::tables::PackedDfa;
use gen_core::unstable::{grammar, scanner, syntax};
use regex::Regex;
use test_support::random::lexicon::{self, Pattern};

under_every_engine!(fallback {
    fn scan(input: &str) -> Vec<(&'static str, &str)> {
        parser::tokens(input).map(Result::unwrap).map(|token| (token.kind.name(), token.text)).collect()
    }

    #[test]
    fn a_longer_match_that_fails_falls_back() {
        assert_eq!(scan("aba"), [("A", "a"), ("B", "b"), ("A", "a")]);
        assert_eq!(scan("abac"), [("Abc", "abac")]);
        assert_eq!(scan("40em 4e+1"), [("Number", "40"), ("Em", "em"), ("Number", "4e+1")]);
    }

    #[test]
    fn any_character_is_a_whole_character() {
        assert_eq!(parser::tokens("Ω").map(|token| token.unwrap().span).collect::<Vec<_>>(), vec![0..2; 1]);
        assert_eq!(scan("словоΩSeLeCt"), [("Word", "слово"), ("Any", "Ω"), ("Select", "SeLeCt")]);
    }

    #[test]
    fn a_repetition_of_any_character_stops_early() {
        assert_eq!(scan("/* * \n*/a/***/"), [("Comment", "/* * \n*/"), ("A", "a"), ("Comment", "/***/")]);
    }

    #[test]
    fn a_ten_megabyte_string_is_one_token() {
        let input = format!("\"{}\"", "abcdefgé ".repeat(1_000_000));
        assert!(scan(&input) == [("Text", input.as_str())]);
    }
});

under_every_engine!(keywords {
    const KEYWORDS: [&str; 8] = ["i", "in", "inherit", "inherits", "inheritance", "inheritable", "nherits_", "é"];

    #[test]
    fn a_word_is_a_keyword_only_as_a_whole_wherever_it_ends() {
        let prefixes = KEYWORDS.iter().flat_map(|word| (1..=word.len()).filter_map(|len| word.get(..len)));
        for word in prefixes.flat_map(|prefix| ["", "s", "e", "é", "abcdefgh"].map(|end| format!("{prefix}{end}"))) {
            let value = if KEYWORDS.contains(&word.as_str()) { word.as_str() } else { "" };
            for spaces in 0..10 {
                let gap = " ".repeat(spaces);
                let input = format!("{word}{gap};in\n{gap}{word},{word} i,{word}{gap}");
                let lists = [vec![value], vec!["in", value], vec![value, "i"], vec![value]];
                assert_eq!(parser::parse(&input).unwrap(), lists, "{input:?}");
            }
        }
    }

    #[test]
    fn lists_of_one_type_keep_their_own_items_at_any_length() {
        for (first, second) in [(1, 3000), (3000, 1), (1025, 1025)] {
            let input = format!("{};{}", "i ".repeat(first), "in ".repeat(second));
            assert!(parser::parse(&input).unwrap() == [vec!["i"; first], vec!["in"; second]]);
        }
    }
});

/// The number of each token and where it ends, up to the first error.
type Scan = fn(&str) -> Vec<(usize, usize)>;

include!(concat!(env!("OUT_DIR"), "/lexicons.rs"));

struct Oracle(Vec<(Regex, bool)>);

impl Oracle {
    fn new(patterns: &[Pattern]) -> Self {
        let anchored = |pattern: &Pattern| format!("^(?:{}){}", pattern.regex, if pattern.is_lazy { "" } else { "$" });
        Self(patterns.iter().map(|pattern| (Regex::new(&anchored(pattern)).unwrap(), pattern.is_lazy)).collect())
    }

    fn longest_match(&self, text: &str) -> Option<(usize, usize)> {
        let len = |(regex, is_lazy): &(Regex, bool)| match is_lazy {
            true => regex.find(text).map(|found| found.end()),
            false => (1..=text.len()).rev().find(|&end| text.get(..end).is_some_and(|prefix| regex.is_match(prefix))),
        };
        // Of equal maxima the last is taken, and the earlier token should win.
        self.0
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(token, pattern)| Some((token, len(pattern)?)))
            .max_by_key(|&(_, len)| len)
    }
}

fn scan_with(input: &str, longest_match: impl Fn(&str) -> Option<(usize, usize)>) -> Vec<(usize, usize)> {
    let after = |start: usize| longest_match(&input[start..]).map(|(token, len)| (token, start + len));
    std::iter::successors(after(0), |&(_, end)| after(end)).collect()
}

/// Returns how many tokens were compared.
fn compare(seed: u64, inputs: usize, scan: impl Fn(&str) -> Vec<(usize, usize)>) -> usize {
    let patterns = lexicon::patterns(seed);
    let (oracle, mut rng) = (Oracle::new(&patterns), Rng::with_seed(seed));
    let compare_one = |input: String| {
        let expected = scan_with(&input, |text| oracle.longest_match(text));
        assert_eq!(scan(&input), expected, "seed {seed} on {input:?}\n{}", lexicon::grammar(&patterns));
        expected.len()
    };
    (0..inputs).map(|_| lexicon::input(&mut rng)).map(compare_one).sum()
}

#[test]
fn compiled_scanners_agree_with_the_regex_crate() {
    let tokens: usize = SCANNERS.iter().map(|&(seed, scan)| compare(seed, 200, scan)).sum();
    assert!(tokens > 10_000, "only {tokens} tokens were compared");
}

fn minimal_dfa(seed: u64) -> scanner::Dfa {
    let mut diagnostics = Diagnostics::default();
    let (file, _) = syntax::parse_text(&lexicon::grammar(&lexicon::patterns(seed)), &mut diagnostics);
    scanner::build(&grammar::build(&file, &mut diagnostics).unwrap(), &mut diagnostics).unwrap()
}

#[test]
fn automata_agree_with_the_regex_crate() {
    let compare_one = |seed| {
        let packed = PackedDfa::new(&minimal_dfa(seed));
        compare(seed, 20, |input| {
            let dead_ends = DeadEnds::default();
            scan_with(input, |rest| {
                let start = input.len() - rest.len();
                let attempt = dead_ends.attempt(&packed.view(), input, 0, start, None);
                Some((attempt.pattern?, attempt.end - start))
            })
        })
    };
    let tokens: usize = (1000..1400).map(compare_one).sum();
    assert!(tokens > 10_000, "only {tokens} tokens were compared");
}

/// Checked with Moore's algorithm, which the product does not use.
#[test]
fn automata_are_minimal() {
    for seed in 2000..2300 {
        let dfa = minimal_dfa(seed);
        let index = |state| dfa.states.ids().position(|id| id == state).unwrap();
        let dead = dfa.states.len();
        let mut rows: Vec<Vec<usize>> = dfa
            .states
            .values()
            .map(|state| state.next.values().map(|next| next.map_or(dead, index)).collect())
            .collect();
        rows.push(vec![dead; dfa.classes.len()]);
        let mut blocks = numbered(dfa.states.values().map(|state| state.accepts).chain([None]));
        loop {
            let signature =
                |state: usize| (blocks[state], rows[state].iter().map(|&next| blocks[next]).collect::<Vec<_>>());
            let refined = numbered((0..rows.len()).map(signature));
            if std::mem::replace(&mut blocks, refined) == blocks {
                break;
            }
        }
        assert!(blocks.into_iter().eq(0..rows.len()), "seed {seed}: two states are equivalent");
        let columns = (0..dfa.classes.len()).map(|class| rows.iter().map(|row| row[class]).collect::<Vec<_>>());
        assert!(numbered(columns).into_iter().eq(0..dfa.classes.len()), "seed {seed}: two classes are alike");
    }
}

/// Replaces each value by the number of distinct ones before its first appearance.
fn numbered<T: std::hash::Hash + Eq>(values: impl Iterator<Item = T>) -> Vec<usize> {
    let mut numbers = std::collections::HashMap::new();
    values
        .map(|value| {
            let next = numbers.len();
            *numbers.entry(value).or_insert(next)
        })
        .collect()
}

under_every_engine!(cases {
    #[test]
    fn keywords_ignore_case_as_the_regex_crate_does() {
        let patterns = [("Exact", "Ab_1"), ("Kiss", "(?i)kiss"), ("Strict", "(?i-u)ask"), ("Long", "(?i)keyword_that_is_long"), ("Counted", "(?i)count")];
        let regexes = patterns.map(|(name, pattern)| (name, Regex::new(&format!("^(?:{pattern})$")).unwrap()));
        let (mut rng, mut found) = (Rng::with_seed(1), std::collections::BTreeSet::new());
        for keyword in ["Ab_1", "kiss", "ask", "keyword_that_is_long", "count"].repeat(300) {
            let spell = |c: char| match (c, rng.u8(..24)) {
                ('s', 0..4) => '\u{17f}',
                ('k', 0..4) => '\u{212a}',
                // These differ from `_` and from letters in just the bit that tells the cases apart.
                (_, 4) => ['\x7f', '@', '`', 'é'][rng.usize(..4)],
                (_, 5..12) => c.to_ascii_uppercase(),
                _ => c,
            };
            let word: String = keyword.chars().map(spell).collect();
            let wanted = regexes.iter().find(|(_, regex)| regex.is_match(&word)).map_or("Name", |&(name, _)| name);
            for input in [word.clone(), format!("{word}         ")] {
                assert_eq!(parser::tokens(&input).map(|token| token.unwrap().kind.name()).collect::<Vec<_>>(), [wanted], "{word}");
                assert!(parser::parse(&input).is_ok());
            }
            found.insert((wanted, word));
        }
        assert!(["Exact", "Strict", "Long", "Counted", "Name"].iter().all(|name| found.iter().any(|(own, _)| own == name)));
        assert!(found.iter().any(|(name, word)| *name == "Kiss" && !word.is_ascii()));
    }
});
