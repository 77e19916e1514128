//! The one function that the first release's SQL grammar asks of its crate.

/// Whether the next word of `rest`, in any case, is one of `words`.
pub fn next_is(rest: &str, words: &[&str]) -> bool {
    let rest = rest.trim_ascii_start().as_bytes();
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..);
    let word = &rest[..rest.iter().take_while(is_in_word).count()];
    words.iter().any(|wanted| word.eq_ignore_ascii_case(wanted.as_bytes()))
}
