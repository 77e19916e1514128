//! What `parse_repaired` calls. It makes the tree, and then parses its tokens once more with the tables of IELR.

use super::table::Moves;
use crate::emit::lexer::LexerWriter;
use crate::emit::runtime::Part;
use quote::quote;

pub fn parser(lexer: &LexerWriter, Moves { shift, reduce, .. }: &Moves) -> Part {
    let (cx, user) = (lexer.cx, &lexer.cx.user);
    let (generics, context, lifetimes) = (user.generics(), user.context_parameter(), user.lifetimes());
    let machine = match cx.forks {
        Some(_) => quote!(glr::GlrParser::new(IELR_TABLES, FORKS, entry, DEPTH_LIMIT, chooser::Manner::Lenient)),
        None => quote!(lr::LrParser::new(IELR_TABLES, entry, DEPTH_LIMIT)),
    };
    let (start, restore) = (lexer.start(&quote!(entry)), lexer.restore_kept_value());
    let (kept, note_consumed) =
        (lexer.kept_parameter(), lexer.note_consumed(&quote!(lexer.kind == TokenKind::EndOfInput)));
    let code = quote! {
        /// Makes the value of `tree`, and leaves it in `values`. Says whether there is one.
        fn run_repaired #generics (
            #context tree: &Tree<'input>, input: &'input Text, entry: usize, values: &mut Values<#(#lifetimes),*>, #kept
        ) -> Result<bool, Error> {
            #start
            let (tokens, machine) = (retrace::taken_tokens(LEXICON, tree), &mut #machine);
            let rest = &mut listed::Listed::new(&tokens);
            loop {
                #note_consumed
                let (Lexeme { token, start, end, .. }, _) = rest.next_leaf();
                (lexer.kind, lexer.start, lexer.end) = (kind_of(token), start, end);
                loop {
                    match retrace::step(machine, token, rest) {
                        Step::Shift => break,
                        Step::Reduce(production) => #reduce
                        Step::Accept => return Ok(true),
                        Step::Reject | Step::TooDeep => return Ok(false),
                    }
                }
                #restore
                #shift
            }
        }
    };
    [lexer.kept_definition(), Part::new(code, &["retrace"])].into_iter().collect()
}
