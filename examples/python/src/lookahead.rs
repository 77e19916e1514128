//! The two choices in Python that no fixed number of tokens decides. Each looks along the rest of the line.

fn is_in_word(character: char) -> bool {
    character == '_' || character.is_ascii_alphanumeric() || !character.is_ascii()
}

/// The length of the string that begins `text`, or of all `text` if the string is never closed.
fn string_length(text: &[u8]) -> usize {
    let quotes = &text[..if text.starts_with(&[text[0]; 3]) { 3 } else { 1 }];
    let mut length = quotes.len();
    while length < text.len() && !text[length..].starts_with(quotes) {
        length += if text[length] == b'\\' { 2 } else { 1 };
    }
    (length + quotes.len()).min(text.len())
}

/// The words, strings and signs up to the end of the logical line, each with the number of brackets around it.
fn pieces(mut rest: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut depth = 0_usize;
    let all = std::iter::from_fn(move || {
        let length = match rest.as_bytes() {
            [] | [b';', ..] => return None,
            [b'\r' | b'\n', ..] if depth == 0 => return None,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', b'\r' | b'\n', ..] | [b':', b'=', ..] => 2,
            [b'#', ..] => rest.find(['\r', '\n']).unwrap_or(rest.len()),
            text @ [b'"' | b'\'', ..] => string_length(text),
            _ => rest.find(|character| !is_in_word(character)).unwrap_or(rest.len()).max(1),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        let around = depth.saturating_sub(usize::from(matches!(piece, ")" | "]" | "}")));
        depth = around + usize::from(matches!(piece, "(" | "[" | "{"));
        Some((around, piece))
    });
    let all = all.filter(|(_, piece)| !piece.starts_with([' ', '\t', '\x0c', '\r', '\n', '\\', '#']));
    // No valid line goes on over a `with`. Stopping there saves reading the same unclosed brackets again and again.
    all.take_while(|&(_, piece)| piece != "with")
}

/// Whether the `match` before `rest` is a keyword. Only then can its line end in a colon.
pub fn is_match_statement(rest: &str) -> bool {
    pieces(rest).last() == Some((0, ":"))
}

/// Whether `rest`, after a `with`, begins with brackets around the statement's items, and not those of an expression.
pub fn has_bracketed_items(rest: &str) -> bool {
    let mut pieces = pieces(rest);
    if pieces.next() != Some((0, "(")) {
        return false;
    }
    let (mut last, mut has_as, mut is_expression) = ("(", false, false);
    for (_, piece) in pieces.by_ref().take_while(|&(depth, _)| depth > 0).filter(|&(depth, _)| depth == 1) {
        has_as |= piece == "as";
        is_expression |= matches!((last, piece), ("(" | ",", "*") | (_, ":=" | "for" | "yield"));
        last = piece;
    }
    (has_as || !is_expression) && last != "(" && pieces.next() == Some((0, ":"))
}
