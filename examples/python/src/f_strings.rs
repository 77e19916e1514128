//! Finds the expressions in an f-string.

/// The text of each expression in the string `literal`. There is none unless its prefix has an `f`.
pub fn expressions(literal: &str) -> Vec<&str> {
    let (prefix, mut rest) = literal.split_at(literal.find(['\'', '"']).unwrap_or(0));
    let (mut found, mut open_fields) = (Vec::new(), 0_usize);
    while let Some(at) = rest.find(['{', '}', '\\']).filter(|_| prefix.contains(['f', 'F'])) {
        rest = match rest[at..].split_at(1) {
            // The name of a character stands in braces too.
            ("\\", after) if after.starts_with("N{") && !prefix.contains(['r', 'R']) => {
                after.split_once('}').map_or("", |(_, after)| after)
            }
            ("\\", after) => after.strip_prefix('\\').unwrap_or(after),
            ("{", after) if open_fields == 0 && after.starts_with('{') => &after[1..],
            ("{", after) => {
                let (expression, after) = after.split_at(expression_length(after));
                found.push(expression);
                open_fields += 1;
                after
            }
            (_, after) => {
                open_fields = open_fields.saturating_sub(1);
                after
            }
        };
    }
    found
}

/// How much of `text` comes before the `=`, the `!`, the `:` or the `}` that ends its expression.
fn expression_length(text: &str) -> usize {
    let (mut rest, mut depth) = (text, 0_usize);
    while let Some(next) = rest.chars().next() {
        let quote = ["'''", "\"\"\"", "'", "\""].into_iter().find(|quote| rest.starts_with(quote));
        let length = match (next, quote) {
            (_, Some(quote)) => rest[quote.len()..].find(quote).map_or(rest.len(), |inside| inside + 2 * quote.len()),
            ('=' | '!' | '<' | '>', _) if rest[1..].starts_with('=') => 2,
            ('=' | '!' | ':' | '}', _) if depth == 0 => break,
            _ => next.len_utf8(),
        };
        depth = (depth + usize::from("([{".contains(next))).saturating_sub(usize::from(")]}".contains(next)));
        rest = &rest[length..];
    }
    text.len() - rest.len()
}
