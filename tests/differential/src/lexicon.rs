//! Random tokens, in the shapes that the scanner's shortcuts are made for and in those just beside them.

use crate::grammar::{Action, Pattern, Reading, Token, Type};
use crate::harness::TOKEN_MARK;
use crate::names::Names;
use fastrand::Rng;
use test_support::random::lexicon as arbitrary;

/// Makes tokens that bear on one another. The number chooses among its variants.
type Shape = fn(usize, &mut Rng) -> Vec<Token>;

const SHAPES: [Shape; 7] = [signed_numbers, words, fallbacks, strings, classes, arbitrary, looks];

const PUNCTUATION: [&str; 16] = ["(", ")", ",", ";", "=", "==", "<", "<=", "<<=", "*", "/", "!", "{", "}", "→", "^"];
const KEYWORDS: [&str; 10] = ["i", "if", "in", "let", "inherit", "inherits", "inheritance", "inheritable", "_", "é"];
const BLANKS: [&str; 7] = [r"[ \n]+", r"[ \n]+", r"[ \t\r\n]+", "[ ]", r"\s+", r"[ \n]| \n\t", r"[\x00- ]+"];
const COMMENTS: [&str; 4] = [r"/\*(?s:.)*?\*/", r"#[^\n]*", r"//[^\n]*\n", r"[\\]"];

fn pick<'a>(texts: &[&'a str], rng: &mut Rng) -> &'a str {
    texts[rng.usize(..texts.len())]
}

fn token(notation: String, regex: String, is_lazy: bool, is_literal: bool) -> Token {
    let patterns = vec![Pattern { notation, regex, fancy: None, is_lazy, action: None }];
    Token { name: None, is_literal, is_skipped: false, patterns }
}

pub fn literal(text: &str) -> Token {
    token(format!("{text:?}"), regex_syntax::escape(text), false, true)
}

pub fn pattern(regex: &str) -> Token {
    token(format!("r#\"{regex}\"#"), regex.into(), regex.contains("*?"), false)
}

/// The sign is passed without a branch. It may be a token itself, or come again later.
fn signed_numbers(variant: usize, rng: &mut Rng) -> Vec<Token> {
    let sign = pick(&["-", "+"], rng);
    let digits = [r"[0-9]+|\.[0-9]+", r"[0-9]+(?:\.[0-9]+)?", "0x[0-9a-f]+|[1-9]"][variant % 3];
    let number = format!("[{sign}]?(?:{digits})");
    let number = if rng.u8(..4) == 0 { format!("{number}(?:[:]{number})*") } else { number };
    [pattern(&number)].into_iter().chain(variant.is_multiple_of(2).then(|| literal(sign))).collect()
}

/// Keywords are looked up among the matches of a name, which can also be a single byte.
fn words(variant: usize, rng: &mut Rng) -> Vec<Token> {
    let names = ["[a-z]+|[_]", "[a-z]+|[@$]", "[a-zA-Z_][a-zA-Z0-9_]*", r"[a-zé_]+'*", "[a-z]{1,8}|[A-Z]", "[a-zα-ω]+"];
    let mut tokens = vec![pattern(names[variant % names.len()])];
    tokens.extend(rng.choose_multiple(KEYWORDS, 4).into_iter().map(literal));
    tokens.extend(rng.bool().then(|| token(r#""ask"i"#.into(), "(?i:ask)".into(), false, true)));
    tokens
}

/// A longer match can fail, after one step or after any number.
fn fallbacks(variant: usize, _: &mut Rng) -> Vec<Token> {
    match variant % 4 {
        0 => vec![literal("."), literal("..."), pattern(r"[0-9]+(?:\.[0-9]+)?(?:e[0-9])?")],
        1 => vec![pattern("[A]"), pattern("A+B"), pattern("B(?:AB)*C")],
        2 => vec![literal("["), pattern(r"\[=*\["), literal("]")],
        _ => vec![literal("%"), literal("&"), pattern("[%&][0-9é]+[%]")],
    }
}

fn ascii(rng: &mut Rng) -> String {
    let low = if rng.u8(..4) == 0 { 0 } else { rng.u8(..0x80) };
    let high = [low, low + 1, low + rng.u8(..30), low | 0x1f, low | 0x0f][rng.usize(..5)].min(0x7f);
    format!(r"\x{low:02x}-\x{high:02x}")
}

/// The inside of a string is passed sixteen bytes at a time, by a test that is made for what ends it.
fn strings(variant: usize, rng: &mut Rng) -> Vec<Token> {
    let quote = pick(&["\"", "'", "`"], rng);
    let also = [String::new(), r"\x00-\x1f".into(), r"\n".into(), ascii(rng), r"\x80-\u{10ffff}".into(), "é".into()];
    vec![pattern(&format!(r"{quote}(?:[^{quote}\\{}]|\\.)*{quote}", also[variant % also.len()]))]
}

/// Any other loop is passed eight bytes at a time, or by a table if its class is ragged.
fn classes(_: usize, rng: &mut Rng) -> Vec<Token> {
    let class = |opener: &str| {
        let ranges: String = (0..rng.usize(1..9)).map(|_| ascii(rng)).collect();
        let also = pick(&["", "", "a-zA-Z", "a-fA-Z", r"\x80-\u{10ffff}", "α-ω"], rng);
        pattern(&format!("[{opener}][{}{ranges}{also}]*", if ranges.len() < 40 && rng.bool() { "^" } else { "" }))
    };
    ["?", "|"].map(class).into()
}

/// Tokens that look around them or have a closer, each with an expression for its texts, and beside their rivals.
fn looks(variant: usize, rng: &mut Rng) -> Vec<Token> {
    const LOOKING: [(&str, &str); 8] = [
        (r"[a-z]+(?= *[(=])", "[a-z]+"),
        (r"is(?![ \n]*[a-z0-9])", "is"),
        (r"[0-9]+\.(?!\.)", r"[0-9]+\."),
        (r"(?m)^[a-z=]+", "[a-z=]+"),
        (r"(?!be\b)[a-i]+\b", "[a-i]+"),
        (r"<(=*)<(?s:.)*?>\1>", r"<<[a-z \n>]{0,40}>>|<=<[a-z >]*>=>"),
        (r"@(?s:.)*?(?=[;,]|\z)", "@[a-z ]*"),
        (r"\A![^\n]*", "![a-z]*"),
    ];
    let looking = |&(fancy, regex): &(&str, &str)| {
        let mut token = pattern(fancy);
        // Being lazy keeps it from getting a second alternative.
        let own = &mut token.patterns[0];
        (own.regex, own.fancy, own.is_lazy) = (regex.into(), Some(fancy.into()), true);
        token
    };
    let own = LOOKING.iter().skip(variant % 2).step_by(2).map(looking);
    own.chain([pattern("[a-z]+"), literal("is"), literal(pick(&["be", "bed"], rng))]).collect()
}

fn arbitrary(_: usize, rng: &mut Rng) -> Vec<Token> {
    let patterns = arbitrary::patterns(rng.u64(..)).into_iter().take(2);
    patterns.map(|pattern| token(pattern.notation, pattern.regex, pattern.is_lazy, false)).collect()
}

fn add_actions(token: &mut Token, rng: &mut Rng) {
    let ty = if token.is_skipped { Type::Unit } else { Type::random(rng) };
    // A second alternative has an action of its own. Without a type, it may have none.
    if !token.patterns[0].is_lazy && rng.u8(..3) == 0 {
        token.patterns.extend(pattern(pick(&["[~]", "~[0-9]+", "[$]+"], rng)).patterns);
    }
    for (index, pattern) in token.patterns.iter_mut().enumerate() {
        let has_action = index == 0 || ty != Type::Unit || rng.bool();
        pattern.action = has_action.then(|| Action::random(TOKEN_MARK, ty, vec![Reading::Text, Reading::Span], rng));
    }
}

/// The shapes and their variants take turns with the `seed`, so that a few grammars in a row have the main ones.
pub fn random(seed: u64, names: &mut Names, rng: &mut Rng) -> Vec<Token> {
    let (own, variant) = (seed as usize % SHAPES.len(), seed as usize / SHAPES.len());
    let mut tokens = SHAPES[own](variant, rng);
    // Other tokens can rule a shortcut out, so signs and keywords begin without them.
    for (_, shape) in SHAPES.iter().enumerate().filter(|&(index, _)| index != own && (own > 1 || variant > 1)) {
        if rng.u8(..5) < 2 {
            tokens.extend(shape(rng.usize(..), rng));
        }
    }
    tokens.extend(rng.choose_multiple(PUNCTUATION, 5).into_iter().map(literal));
    for (patterns, odds) in [(&BLANKS[..], 7), (&COMMENTS[..], 4)] {
        tokens.extend((rng.u8(..8) < odds).then(|| Token { is_skipped: true, ..pattern(pick(patterns, rng)) }));
    }
    rng.shuffle(&mut tokens);
    let has_actions = rng.u8(..4) > 0;
    for token in &mut tokens {
        token.name = (!token.is_literal || rng.u8(..4) == 0).then(|| names.symbol());
        if has_actions && !token.is_literal && rng.u8(..if token.is_skipped { 5 } else { 2 }) == 0 {
            add_actions(token, rng);
        }
    }
    tokens
}
