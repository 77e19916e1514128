//! Compares a stream with parsing its input whole.

use fastrand::Rng;
use gen_core::SyntaxError;
use gen_core::unstable::interpret::{Interpreter, Streamer};

/// `bytes` in pieces of random lengths, also inside characters. Short texts are often cut everywhere.
pub fn cut<'b>(mut bytes: &'b [u8], rng: &mut Rng) -> Vec<&'b [u8]> {
    let longest = [1, 3, 40, 1000, 20_000][rng.usize(..5)].max(bytes.len() / 2000);
    std::iter::from_fn(|| bytes.split_off(..rng.usize(1..=longest).min(bytes.len())).filter(|piece| !piece.is_empty()))
        .collect()
}

/// Asserts that a stream of `input` has just the error that the interpreter finds, and gives that.
pub fn assert_streams_alike(
    (interpreter, streamer): (&Interpreter, &Streamer),
    input: &str,
    rng: &mut Rng,
    context: &str,
) -> Option<SyntaxError> {
    let wanted = interpreter.parse(0, input).err();
    let found = streamer.read(0, cut(input.as_bytes(), rng).into_iter()).err();
    let shown = wanted
        .as_ref()
        .map_or(input, |error| &input[input.floor_char_boundary(error.span().start.saturating_sub(300))..]);
    let context = format_args!("{context}\n{:?}", &shown[..shown.floor_char_boundary(600)]);
    assert_eq!(found.as_ref().map(|found| &found.error), wanted.as_ref(), "{context}");
    if let (Some(found), Some(wanted)) = (found, &wanted) {
        // A stream shows as much of the error's line as has arrived.
        let (found, wanted) = (found.render("input"), wanted.render("input", input));
        let is_alike = |(found, wanted): (&str, &str)| wanted.starts_with(found);
        assert!(
            found.lines().count() == wanted.lines().count() && found.lines().zip(wanted.lines()).all(is_alike),
            "{found}\n{wanted}\n{context}"
        );
    }
    wanted
}
