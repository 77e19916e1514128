//! Random token definitions, each spelt both in the notation and for the `regex` crate.

use fastrand::Rng;

/// How many lexicons the build script compiles.
pub const COMPILED: u64 = 24;

/// Each atom in the notation, and for the `regex` crate.
const ATOMS: [(&str, &str); 16] = [
    ("[a]", "a"),
    ("[b]", "b"),
    ("[ab]", "[ab]"),
    ("\"ab\"", "(?:ab)"),
    ("'é'", "é"),
    ("\"k\"i", "(?i:k)"),
    ("[^a]", "[^a]"),
    ("[^a\\n\"]", "[^a\\n\"]"),
    ("[0-9]", "[0-9]"),
    ("[a-zA-Z_0-9]", "[a-zA-Z_0-9]"),
    ("[\\x00-\\x20]", "[\\x00-\\x20]"),
    ("[acegikm@`]", "[acegikm@`]"),
    ("[\\p{Greek}b]", "[\\p{Greek}b]"),
    ("[]", "(?s:.)"),
    ("r\"a+?b?\"", "(?:a+?b?)"),
    ("r\"(?:|a|ab)\"", "(?:|a|ab)"),
];
const LETTERS: [char; 22] = [
    'a', 'a', 'a', 'a', 'b', 'b', 'b', 'k', 'K', '\u{212a}', '0', '9', ' ', '\n', '"', '@', '`', '\x7f', 'é', 'Ω',
    '\0', '😀',
];

/// One token's pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// In the notation.
    pub notation: String,
    /// For the `regex` crate.
    pub regex: String,
    /// Whether it holds a lazy repetition, and so matches what the `regex` crate finds first.
    pub is_lazy: bool,
    is_nullable: bool,
}

fn pattern(rng: &mut Rng, depth: u32) -> Pattern {
    if depth == 0 || rng.u8(..5) == 0 {
        let (notation, regex) = ATOMS[rng.usize(..ATOMS.len())];
        return Pattern {
            notation: notation.into(),
            regex: regex.into(),
            is_lazy: regex.contains("+?"),
            is_nullable: regex.contains(":|"),
        };
    }
    let a = pattern(rng, depth - 1);
    if rng.u8(..5) < 2 {
        let operator = ["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"][rng.usize(..7)];
        let is_lazy = a.notation.contains("[]") && !["?", "{2}"].contains(&operator);
        return Pattern {
            notation: format!("({}){operator}", a.notation),
            regex: format!("(?:{}){operator}{}", a.regex, if is_lazy { "?" } else { "" }),
            is_lazy: is_lazy || a.is_lazy,
            is_nullable: a.is_nullable || ["*", "?"].contains(&operator),
        };
    }
    let b = pattern(rng, depth - 1);
    let (mark, is_nullable) =
        if rng.u8(..3) == 0 { ("|", a.is_nullable || b.is_nullable) } else { ("", a.is_nullable && b.is_nullable) };
    Pattern {
        notation: format!("({} {mark} {})", a.notation, b.notation),
        regex: format!("(?:{}{mark}{})", a.regex, b.regex),
        is_lazy: a.is_lazy || b.is_lazy,
        is_nullable,
    }
}

/// The patterns of the tokens `T0`, `T1` and so on.
pub fn patterns(seed: u64) -> Vec<Pattern> {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(1..5);
    // Without a class or a pattern in it, a rule would not be lexical.
    let is_token = |pattern: &Pattern| !pattern.is_nullable && pattern.notation.contains(['[', 'r']);
    std::iter::repeat_with(|| pattern(&mut rng, 3)).filter(is_token).take(count).collect()
}

/// The grammar that defines `patterns`.
pub fn grammar(patterns: &[Pattern]) -> String {
    patterns.iter().enumerate().map(|(index, pattern)| format!("T{index} : {};\n", pattern.notation)).collect()
}

/// A text with runs long enough to end at every offset of a sixteen-byte chunk.
pub fn input(rng: &mut Rng) -> String {
    let run = |rng: &mut Rng| {
        let len = if rng.u8(..4) == 0 { rng.usize(..36) } else { 1 };
        LETTERS[rng.usize(..LETTERS.len())].to_string().repeat(len)
    };
    (0..rng.usize(..9)).map(|_| run(rng)).collect()
}
