//! Takes the statements out of a script for psql.

/// The length of `text` up to and with the first `closer` at or after `start`, or all of it.
fn through(text: &str, start: usize, closer: &str) -> usize {
    text[start..].find(closer).map_or(text.len(), |place| start + place + closer.len())
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the comment, quotation, word or lone character that begins `text`.
fn piece(text: &str) -> usize {
    match text.as_bytes() {
        [b'-', b'-', ..] => through(text, 2, "\n"),
        [b'/', b'*', ..] => through(text, 2, "*/"),
        [b'\'' | b'"', ..] => through(text, 1, &text[..1]),
        [b'e' | b'E', b'\'', inside @ ..] => {
            let mut is_escaped = false;
            let quote = inside.iter().position(|&byte| {
                let ends = byte == b'\'' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                ends
            });
            quote.map_or(text.len(), |place| place + 3)
        }
        [b'$', ..] => match text[1..].trim_start_matches(is_in_word).strip_prefix('$') {
            Some(inside) => through(text, text.len() - inside.len(), &text[..text.len() - inside.len()]),
            None => 1,
        },
        _ => {
            (text.len() - text.trim_start_matches(is_in_word).len()).max(text.chars().next().map_or(0, char::len_utf8))
        }
    }
}

/// `rest` without the rows of a `COPY`. One that is meant to fail has none, so the next `COPY` ends the search.
fn after_rows(rest: &str) -> &str {
    let mut length = 0;
    for (number, line) in rest.split_inclusive('\n').enumerate() {
        length += line.len();
        if line.trim_end() == "\\." {
            return &rest[length..];
        }
        if number > 0 && line.trim_start_matches('\\').to_lowercase().starts_with("copy ") {
            break;
        }
    }
    rest
}

/// The statements of `script`, each with the comments before it and with a semicolon at its end.
pub fn statements(script: &str) -> Vec<String> {
    let (mut found, mut rest) = (Vec::new(), script);
    let (mut length, mut depth) = (0, 0_usize);
    while let Some(&byte) = rest.as_bytes().get(length) {
        let end = match byte {
            b';' if depth == 0 => length + 1,
            // A command of psql takes the rest of its line, and some send off the statement before them.
            b'\\' => through(rest, length, "\n"),
            _ => {
                depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
                length += piece(&rest[length..]);
                continue;
            }
        };
        let (statement, has_rows) = (&rest[..length], rest[..end].to_lowercase().contains("from stdin"));
        if statement.lines().map(str::trim).any(|line| !line.is_empty() && !line.starts_with("--")) {
            found.push(format!("{statement};"));
        }
        rest = if has_rows { after_rows(&rest[end..]) } else { &rest[end..] };
        (length, depth) = (0, 0);
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn commands_and_rows_go_and_quoted_semicolons_stay() {
        let script = "\\set a 1\nselect ';', $x$;$x$, e'\\';';copy t from stdin;\n1;2\n\\.\nselect (1;2) \\gset\n";
        let wanted = ["select ';', $x$;$x$, e'\\';';", "copy t from stdin;", "select (1;2) ;"];
        assert_eq!(super::statements(script), wanted);
    }
}
