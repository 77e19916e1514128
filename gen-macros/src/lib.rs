//! The macro [`grammar!`]: a scanner and a parser, generated in place.

use proc_macro::TokenStream;

/// Generates `parse`, `tokens`, `Error` and the rest of a parser's API in the enclosing module.
///
/// ```
/// mod sum {
///     gen_macros::grammar! {
///         %skip Space;
///
///         Sum -> u32 : a=Sum "+" b=Number { a + b } | Number;
///         Number -> u32 : r"[0-9]+" { text.parse()? };
///         Space : r"\s+";
///     }
/// }
///
/// assert_eq!(sum::parse("1 + 20").unwrap(), 21);
/// ```
///
/// Rust cannot tokenise a class such as `[\n]`, so here classes are written as patterns, `r"[\n]"`.
/// `grammar!(file = "src/sum.g")` reads the grammar from a file, relative to `Cargo.toml`. So does
/// `%include "src/tokens.g";` among the rules, for a part of it.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    gen_core::unstable::expand::expand(input.into()).into()
}
