//! Makes identifiers of the user's names and literals.

use unicode_ident::{is_xid_continue, is_xid_start};

/// The words that Rust allows as no name, even with `r#`.
pub const RESERVED: [&str; 5] = ["self", "Self", "super", "crate", "_"];

/// `HTTPHeader` → `http_header`.
pub fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| letters[index]).filter(|&previous| previous != '_');
        let ends_capitals = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && previous.is_some_and(|previous| !previous.is_uppercase() || ends_capitals) {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// `select_stmt` → `SelectStmt`, `Comma!(Expr)` → `CommaExpr`. What could begin no identifier is left out.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let name: String = name.split(|c| c == '_' || !is_xid_continue(c)).map(capitalised).collect();
    name.trim_start_matches(|c| !is_xid_start(c)).into()
}

/// `"else_if"` → `ElseIf`, `"+="` → `PlusEq`.
pub fn spell(literal: &str) -> String {
    const LONGEST: usize = 40;
    const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Amp 'Apostrophe (LParen )RParen *Star +Plus ,Comma \
        -Minus .Dot /Slash :Colon ;Semi <Lt =Eq >Gt ?Question @At [LBracket \\Backslash ]RBracket ^Caret _Underscore \
        `Backtick {LBrace |Pipe }RBrace ~Tilde \nNewline \rReturn \tTab";
    let mut name = String::new();
    let mut is_in_word = false;
    for c in literal.chars().take(LONGEST) {
        match c {
            'a'..='z' | 'A'..='Z' | '0'..='9' => name.push(if is_in_word { c } else { c.to_ascii_uppercase() }),
            '_' | ' ' if is_in_word => {}
            ' ' => name.push_str("Space"),
            _ => match PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(c)) {
                Some(word) => name.push_str(word),
                None => name.push_str(&format!("U{:04X}", c as u32)),
            },
        }
        is_in_word = c.is_ascii_alphanumeric();
    }
    if name.starts_with(|c: char| c.is_ascii_digit()) { format!("Digits{name}") } else { name }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn snake_case_splits_words_and_acronyms() {
        let names = ["Expr", "HTTPHeader", "topLevel", "Top_Level", "Utf8Text", "Выражение"].map(snake_case);
        assert_eq!(names, ["expr", "http_header", "top_level", "top_level", "utf8_text", "выражение"]);
    }

    #[test]
    fn camel_case_joins_words() {
        let names = ["select_stmt", "Comma!(Expr)", "HTTPHeader", "_1st", "_"].map(camel_case);
        assert_eq!(names, ["SelectStmt", "CommaExpr", "HTTPHeader", "st", ""]);
    }

    #[test]
    fn literals_are_spelt_as_identifiers() {
        let names = ["+=", "else_if", "0x", "→", "\n", "_"].map(spell);
        assert_eq!(names, ["PlusEq", "ElseIf", "Digits0x", "U2192", "Newline", "Underscore"]);
    }
}
