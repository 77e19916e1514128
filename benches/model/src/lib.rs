//! What all contestants share: the trees that they build, the inputs, and the way they are called.

pub mod clike;
pub mod json;

/// A parser or a scanner. Each function panics on invalid input.
#[derive(Clone, Copy)]
pub enum Entrant {
    /// Gives the number of nodes.
    Count(fn(&str) -> usize),
    /// Gives the number of tokens.
    Tokens(fn(&str) -> usize),
    /// Only checks the input.
    Validate(fn(&str)),
    Json(for<'a> fn(&'a str) -> json::Value<'a>),
    CLike(for<'a> fn(&'a str) -> Vec<clike::Function<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Json,
    CLike,
}

#[derive(Clone, Copy)]
pub struct Contestant {
    pub name: &'static str,
    pub language: Language,
    pub entrant: Entrant,
}

impl Contestant {
    pub const fn json(name: &'static str, entrant: Entrant) -> Self {
        Self { name, language: Language::Json, entrant }
    }

    pub const fn clike(name: &'static str, entrant: Entrant) -> Self {
        Self { name, language: Language::CLike, entrant }
    }
}

/// `open`, then items with `separator` between them until there are `size` bytes, then `close`.
fn filled(
    size: usize,
    [open, separator, close]: [&str; 3],
    mut item: impl FnMut(&mut fastrand::Rng, &mut String),
) -> String {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::from(open));
    loop {
        item(&mut rng, &mut text);
        if text.len() >= size {
            return text + close;
        }
        text += separator;
    }
}

fn word(rng: &mut fastrand::Rng, lengths: std::ops::Range<usize>) -> String {
    (0..rng.usize(lengths)).map(|_| rng.lowercase()).collect()
}

/// Counts tokens. Adding up their kinds and lengths makes sure that those are worked out, and costs next to nothing.
#[inline(always)]
pub fn count_tokens<E: std::fmt::Debug>(
    tokens: impl Iterator<Item = Result<(usize, std::ops::Range<usize>), E>>,
) -> usize {
    let (mut count, mut sum) = (0, 0);
    for token in tokens {
        let (kind, span) = token.unwrap();
        (count, sum) = (count + 1, sum + kind + (span.end - span.start));
    }
    std::hint::black_box(sum);
    count
}
