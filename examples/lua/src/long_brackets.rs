//! Long strings and comments, such as `[==[ … ]==]`. No pattern can count the signs in the two brackets.

use crate::parser::Scanner;

/// Adds all up to and with the closing bracket to the token, which so far is `opener`.
pub fn take_rest(opener: &str, scanner: &mut Scanner) -> Result<(), &'static str> {
    let closer = format!("]{}]", opener.trim_matches(['-', '[']));
    let end = scanner.rest().find(&closer).map(|start| start + closer.len());
    scanner.take(end.unwrap_or(usize::MAX));
    end.map(drop).ok_or("this long bracket is never closed")
}
