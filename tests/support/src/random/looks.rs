//! Random tokens with look-aheads, anchors, closers and differences, each spelt in the notation and for fancy-regex.
//!
//! The spelling for fancy-regex is a piece of a larger expression. That has [`MARK`] before the text, and the group
//! `after` for the text after a difference.

use fastrand::Rng;

/// How many lexicons the build script compiles.
pub const COMPILED: u64 = 16;
/// Is in no input, and looks like the start of one to all anchors but `\A`.
pub const MARK: &str = "§\n";

const ATOMS: [(&str, &str); 9] = [
    ("[a]", "a"),
    ("[b]", "b"),
    ("[ab]", "[ab]"),
    ("\"ab\"", "(?:ab)"),
    ("[^a]", "[^a]"),
    ("[é ]", "[é ]"),
    ("[^\\n]", "[^\\n]"),
    ("[\\n=]", "[\\n=]"),
    ("r\"a+?\"", "(?:a+?)"),
];
const ANCHORS: [&str; 8] = [r"\A", r"\z", "(?m:^)", "(?m:$)", r"\b", r"\b", r"\B", "(?m:^)"];

/// Whether a match has passed a look-ahead or an anchor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passing {
    /// None has.
    Never,
    /// It depends on the way.
    Sometimes,
    /// Each has.
    Always,
}

/// One token's pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// In the notation.
    pub notation: String,
    /// For fancy-regex.
    pub fancy: String,
    /// Whether it matches what fancy-regex finds first, and not the longest text.
    pub is_lazy: bool,
    /// What wins a tie.
    pub passing: Passing,
    is_nullable: bool,
}

fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())]
}

/// `regex` as a pattern of the notation.
fn written(regex: &str) -> Pattern {
    let passing = if ["(?=", "(?!", "^)", "$)", r"\b", r"\B", r"\A", r"\z"].iter().any(|look| regex.contains(look)) {
        Passing::Always
    } else {
        Passing::Never
    };
    let fancy = format!("(?:{})", regex.replace(r"\A", &format!("(?<={MARK})")));
    Pattern { notation: format!("r\"{regex}\""), fancy, is_lazy: false, passing, is_nullable: true }
}

fn then(a: Pattern, b: Pattern) -> Pattern {
    Pattern {
        notation: format!("({} {})", a.notation, b.notation),
        fancy: format!("(?:{}{})", a.fancy, b.fancy),
        is_lazy: a.is_lazy || b.is_lazy,
        passing: a.passing.max(b.passing),
        is_nullable: a.is_nullable && b.is_nullable,
    }
}

fn look(rng: &mut Rng, depth: u32) -> Pattern {
    let sign = pick(&['=', '!'], rng);
    match rng.u8(..6) {
        0 | 1 => written(pick(&ANCHORS, rng)),
        2 => written(&format!("(?{sign}{})", pick(&["a", "a*b", r"[ab]+\b", r"b|\z", "[^b]*=", "a(?!b)"], rng))),
        _ => {
            let Pattern { notation, fancy, .. } = pattern(rng, depth, true);
            Pattern { notation: format!("(?{sign} {notation})"), fancy: format!("(?{sign}{fancy})"), ..written(r"\b") }
        }
    }
}

fn pattern(rng: &mut Rng, depth: u32, may_look: bool) -> Pattern {
    if depth == 0 || rng.u8(..6) == 0 {
        let (notation, fancy) = pick(&ATOMS, rng);
        let (is_lazy, passing) = (fancy.contains("+?"), Passing::Never);
        return Pattern { notation: notation.into(), fancy: fancy.into(), is_lazy, passing, is_nullable: false };
    }
    let a = pattern(rng, depth - 1, may_look);
    match rng.u8(..8) {
        // Engines that backtrack differ among themselves on an empty round.
        0 | 1 if !a.is_nullable => {
            let operator = pick(&["*", "+", "+", "?", "{1,2}"], rng);
            let is_nullable = ["*", "?"].contains(&operator);
            Pattern {
                notation: format!("({}){operator}", a.notation),
                fancy: format!("(?:{}{operator})", a.fancy),
                passing: if is_nullable { a.passing.min(Passing::Sometimes) } else { a.passing },
                is_nullable,
                ..a
            }
        }
        2 | 3 if may_look => then(a, look(rng, depth - 1)),
        4 if may_look => then(look(rng, depth - 1), a),
        5 => {
            let b = pattern(rng, depth - 1, may_look);
            Pattern {
                notation: format!("({} | {})", a.notation, b.notation),
                fancy: format!("(?:{}|{})", a.fancy, b.fancy),
                is_lazy: a.is_lazy || b.is_lazy,
                passing: if a.passing == b.passing { a.passing } else { Passing::Sometimes },
                is_nullable: a.is_nullable || b.is_nullable,
            }
        }
        _ => then(a, pattern(rng, depth - 1, may_look)),
    }
}

fn difference(rng: &mut Rng) -> Pattern {
    let (kept, removed) = (pattern(rng, 3, true), pattern(rng, 2, false));
    let whole = Pattern {
        notation: format!("({} - {})", kept.notation, removed.notation),
        fancy: format!(r"(?:(?!{}\k<after>\z){}(?=\k<after>\z))", removed.fancy, kept.fancy),
        ..kept
    };
    match rng.u8(..3) {
        0 => then(pattern(rng, 1, false), whole),
        1 => then(whole, pattern(rng, 1, true)),
        _ => whole,
    }
}

fn with_closer(rng: &mut Rng) -> Pattern {
    let choices: [&[&str]; 6] = [
        &["a", "a", "b", "(?m:^)a", "[ab]", "a ?"],
        &["=*", "=*", "[b=]*", "[é=]+", "b|=", "[ab=]{0,2}"],
        &["a", "a", "[ a]", "", r"\b"],
        &["(?s:.)*?", "(?s:.)*?", ".*?", "(?s:.)+?", "(?:a.|[^a])*?", "(?:[^é][^é])*?"],
        &["b", "b", "a", "", "(?m:^)", "[ b]"],
        &["b", "b", "", "a?", "(?!=)", "(?m:$)"],
    ];
    let [head, group, tail, stretch, before, rest] = choices.map(|choices| pick(choices, rng));
    let whole = written(&format!(r"{head}({group}){tail}{stretch}{before}\1{rest}"));
    let in_rule = format!(r#"r"{head}" tag=r"{group}" r"{tail}" r"{stretch}{before}" tag r"{rest}""#);
    Pattern {
        notation: if rng.bool() { in_rule } else { whole.notation },
        fancy: format!(r"(?>{head}(?<tag>{group}){tail}){stretch}{before}\k<tag>{rest}"),
        is_lazy: true,
        is_nullable: false,
        ..whole
    }
}

/// The patterns of the tokens `T0`, `T1` and so on. The last takes any character, so that a scan goes on.
pub fn patterns(seed: u64) -> Vec<Pattern> {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(1..5);
    let draw = || match (seed % 4, rng.u8(..2)) {
        (0, 0) => with_closer(&mut rng),
        (1, 0) => difference(&mut rng),
        _ => pattern(&mut rng, 3, true),
    };
    // The expression around a difference tries the text after it in its own order, and so knows of no preference.
    let is_token = |own: &Pattern| {
        !own.is_nullable && own.notation.contains(['[', 'r']) && !(own.is_lazy && own.fancy.contains("<after>"))
    };
    std::iter::repeat_with(draw).filter(is_token).take(count).chain([written("(?s:.)")]).collect()
}

/// The grammar that defines `patterns`.
pub fn grammar(patterns: &[Pattern]) -> String {
    patterns.iter().enumerate().map(|(index, pattern)| format!("T{index} : {};\n", pattern.notation)).collect()
}

/// A text of up to `pieces` pieces. Some are long enough for the scanner to remember what it has read.
pub fn input(rng: &mut Rng, pieces: usize) -> String {
    const PIECES: [&str; 16] =
        ["a", "a", "a", "b", "b", "=", "=", " ", "\n", "é", "a=a", "b=b", "a==a", "aé=", "a=b=a", "b=b=b"];
    let piece = |rng: &mut Rng| pick(&PIECES, rng).repeat(if rng.u8(..12) == 0 { rng.usize(..24) } else { 1 });
    (0..rng.usize(..=pieces)).map(|_| piece(rng)).collect()
}
