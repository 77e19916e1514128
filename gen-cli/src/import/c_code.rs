//! Just enough of C to find where a piece of it ends, and to keep it as a comment.

/// The length of the comment that `text` begins with. One that is never closed goes to the end.
pub fn comment_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'*', ..] => Some(text[2..].find("*/").map_or(text.len(), |end| end + 4)),
        [b'/', b'/', ..] => Some(text.find('\n').unwrap_or(text.len())),
        _ => None,
    }
}

/// The length of the string or character literal that `text` begins with, if it is closed on its line.
pub fn literal_len(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.first().filter(|first| matches!(first, b'"' | b'\''))?;
    let mut index = 1;
    loop {
        match bytes.get(index..)? {
            [b'\\', b'\r', b'\n', ..] => index += 3,
            [b'\\', ..] => index += 2,
            [] | [b'\n', ..] => return None,
            [byte, ..] if *byte == quote => return Some(index + 1),
            _ => index += 1,
        }
    }
}

/// The length of the comment, literal, word or other character that `text` begins with.
fn piece_len(text: &str) -> usize {
    let word = || text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len());
    let len = comment_len(text).or_else(|| literal_len(text)).unwrap_or_else(word);
    len.max(text.chars().next().map_or(0, char::len_utf8))
}

/// Each comment, literal, word and other character of `text`, with the offset after it.
pub fn pieces(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        end += piece_len(&text[start..]);
        (end > start).then(|| (&text[start..end], end))
    })
}

/// The tokens of `text`, with operators split into their characters.
pub fn tokens(text: &str) -> Vec<&str> {
    pieces(text)
        .map(|(piece, _)| piece)
        .filter(|piece| comment_len(piece).is_none() && !piece.trim().is_empty())
        .collect()
}

/// The length up to and with the first `last` that stands outside all braces.
fn len_through(text: &str, last: &str) -> Option<usize> {
    let mut depth = 0;
    let is_last = |&(piece, _): &(&str, usize)| {
        depth += i64::from(piece == "{") - i64::from(piece == "}");
        depth <= 0 && piece == last
    };
    pieces(text).find(is_last).map(|(_, end)| end)
}

/// The length of the `{ … }` that `text` begins with.
pub fn block_len(text: &str) -> Option<usize> {
    len_through(text, "}")
}

/// The length of the line that `text` begins, or of several if braces or a comment go on.
pub fn statement_line_len(text: &str) -> Option<usize> {
    len_through(text, "\n").or_else(|| {
        let count = |brace| pieces(text).filter(|&(piece, _)| piece == brace).count();
        (count("{") <= count("}")).then_some(text.len())
    })
}

/// The length of the `%{ … %}` that `text` begins with.
pub fn prologue_len(text: &str) -> Option<usize> {
    pieces(text).find(|&(piece, end)| piece == "%" && text[end..].starts_with('}')).map(|(_, end)| end + 1)
}

/// The character that the escape at the start of `text`, after its backslash, stands for, and its length.
pub fn escape(text: &str) -> Option<(char, usize)> {
    let number = |skipped: usize, radix: u32, most: usize| {
        let len = text[skipped..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        Some((char::from_u32(u32::from_str_radix(&text[skipped..skipped + len], radix).ok()?)?, skipped + len))
    };
    let first = text.chars().next()?;
    let control = "a\x07b\x08f\x0cn\nr\rt\tv\x0b".as_bytes().chunks(2).find(|pair| char::from(pair[0]) == first);
    let numeric = match first {
        '0'..='7' => number(0, 8, 3),
        'x' => number(1, 16, 2),
        _ => None,
    };
    Some(numeric.unwrap_or((control.map_or(first, |pair| pair[1].into()), first.len_utf8())))
}

/// The same for the escapes that C has and lex has not: `\u`, `\U`, and `\x` with any number of digits.
fn universal_name(text: &str) -> Option<(char, usize)> {
    let available = text.get(1..)?.bytes().take_while(u8::is_ascii_hexdigit).count();
    let len = match text.as_bytes()[0] {
        b'u' if available >= 4 => 4,
        b'U' if available >= 8 => 8,
        b'x' => available,
        _ => return None,
    };
    Some((char::from_u32(u32::from_str_radix(&text[1..=len], 16).ok()?)?, len + 1))
}

/// The text of a string or character literal, given with its quotes.
pub fn unquoted(literal: &str) -> String {
    let (mut text, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (c, len) = universal_name(escaped).or_else(|| escape(escaped)).unwrap_or(('\\', 0));
        text.extend(plain.chars().chain([c]));
        rest = &escaped[len..];
    }
    text + rest
}

/// `code` as `//` comments, each on a line of its own after `indent`. C's comments do not nest and
/// Rust's do, so no block comment could hold it.
pub fn commented(code: &str, indent: &str) -> String {
    let lines: Vec<String> = code.trim().lines().map(|line| without_tabs(line).replace('\r', " ")).collect();
    let margin = lines
        .iter()
        .skip(1)
        .filter(|line| !line.trim().is_empty())
        .map(|line| line.len() - line.trim_start_matches(' ').len())
        .min();
    let comment = |(index, line): (usize, &String)| {
        let line = line.get(if index == 0 { 0 } else { margin.unwrap_or(0) }..).unwrap_or("");
        format!("{}\n", format!("{indent}// {line}").trim_end())
    };
    lines.iter().enumerate().map(comment).collect()
}

fn without_tabs(line: &str) -> String {
    const TAB_STOP: usize = 8;
    line.split('\t')
        .map(String::from)
        .reduce(|before, after| format!("{before}{}{after}", " ".repeat(TAB_STOP - before.chars().count() % TAB_STOP)))
        .unwrap_or_default()
}
