//! Anchors, as looks at the character before and the one after. At either end of the input there is none to see.

use crate::base::Direction::{Ahead, Behind};
use crate::base::{Regex, RegexKind};
use regex_syntax::hir::Look;

/// What `anchor` means.
pub fn as_looks(anchor: Look) -> Result<Regex, String> {
    use Look::*;
    let is_ascii = matches!(
        anchor,
        WordAscii | WordAsciiNegate | WordStartAscii | WordEndAscii | WordStartHalfAscii | WordEndHalfAscii
    );
    let word = if is_ascii { r"(?-u:\w)" } else { r"\w" };
    let look = |direction, is_wanted, class: &str| {
        super::pattern::parse(class, false).map(|body| Regex::new(RegexKind::Look { body, direction, is_wanted }))
    };
    let both = |first: Result<_, _>, second: Result<_, _>| Ok::<_, String>(Regex::sequence(vec![first?, second?]));
    let either = |first: Result<_, _>, second: Result<_, _>| Ok(Regex::choice(vec![first?, second?]));
    let words = |before, after| both(look(Behind, before, word), look(Ahead, after, word));
    let outside_crlf = || either(look(Behind, false, r"\r"), look(Ahead, false, r"\n"));
    match anchor {
        Start => look(Behind, false, "(?s:.)"),
        End => look(Ahead, false, "(?s:.)"),
        StartLF => look(Behind, false, r"[^\n]"),
        EndLF => look(Ahead, false, r"[^\n]"),
        StartCRLF => both(look(Behind, false, r"[^\r\n]"), outside_crlf()),
        EndCRLF => both(look(Ahead, false, r"[^\r\n]"), outside_crlf()),
        WordAscii | WordUnicode => either(words(true, false), words(false, true)),
        WordAsciiNegate | WordUnicodeNegate => either(words(true, true), words(false, false)),
        WordStartAscii | WordStartUnicode => words(false, true),
        WordEndAscii | WordEndUnicode => words(true, false),
        WordStartHalfAscii | WordStartHalfUnicode => look(Behind, false, word),
        WordEndHalfAscii | WordEndHalfUnicode => look(Ahead, false, word),
    }
}
