//! What `syntax_tree` calls. In every style, it follows the automaton of IELR.

use crate::base::Id;
use crate::emit::context::{Context, inline_when_optimising};
use crate::emit::lexer::LexerWriter;
use crate::emit::runtime::Part;
use crate::emit::{literals, names};
use crate::grammar::TokenId;
use crate::lr::{Automaton, Table};
use crate::tables::{PackedExits, PackedShapes};
use proc_macro2::TokenStream;
use quote::quote;

pub fn functions(lexer: &LexerWriter, automaton: &Automaton, table: &Table) -> Part {
    let grammar = lexer.cx.grammar;
    let (shapes, exits) = (PackedShapes::new(grammar), PackedExits::new(grammar, automaton, table));
    let (shapes, exits) = (shapes.view(), exits.view());
    let [inlined, items, endings] = [shapes.inlined, exits.items, exits.endings].map(literals::lists);
    let [rules, lengths, roots] = [shapes.rules, shapes.lengths, shapes.roots].map(literals::numbers);
    let ((generics, context), argument, ty) = (lexer.signature(), lexer.context_argument(), lexer.ty());
    let (start, kinds, inline) = (lexer.start(&quote!(entry)), node_kinds(lexer.cx), inline_when_optimising());
    let (space, is_blank) = lexer.scanner.lone_space().unzip();
    let name_space = space.map(literals::id).map(|space| quote!(tree.fill_gaps_with(#space);));
    // The processor cannot guess whether a space comes, so one is passed without a branch, and the tree finds the gap.
    let pass_space = is_blank.map(|is_blank| {
        quote! {
            let (source, bytes) = (&mut lexer.scanning.source, text::bytes(lexer.input));
            if !source.is_busy() && source.at.position == tree.consumed() {
                let byte = bytes::peek(bytes, source.at.position + 1);
                source.at.position += usize::from((bytes::peek(bytes, source.at.position) == b' ') & !(#is_blank));
            }
        }
    });
    let passed_context = context.is_some().then(|| quote!(cx,));
    let (kept, kept_argument, keep) = (lexer.kept_parameter(), lexer.kept_argument(), lexer.keep_value());
    let rest = lexer.rest(&quote!(lexer.scanning));
    let recover_in = |episode: TokenStream| match lexer.cx.forks {
        Some(_) => quote!(glr_recovery::recover(#episode RECOVERY, FORKS, input, entry, supply)),
        None => quote!(RECOVERY.recover(#episode input, entry, supply)),
    };
    let recover = recover_in(quote!(None,));
    let rests = grammar.has_document();
    let (parser, resolve, module) = match lexer.cx.forks {
        Some(_) => (
            quote!(glr::GlrParser::new(IELR_TABLES, FORKS, entry, DEPTH_LIMIT, chooser::Manner::Strict)),
            Some(quote!(Err(lexeme) if parser.resolve(lexeme.token, #rest) => first = Some(lexeme),)),
            "glr_recovery",
        ),
        None => {
            let parser = quote!(lr::LrParser::new(IELR_TABLES, entry, DEPTH_LIMIT));
            (parser, None, "recovery")
        }
    };
    let scanned = grammar.settings.scanned.map(|_| {
        let (generics, tokens) = (lexer.cx.user.all_lifetimes(), lexer.scanned_parameter());
        quote! {
            fn scanned_to_tree #generics (input: &'input Text, #tokens, entry: usize) -> (Tree<'input>, Vec<Error>) {
                let tokens = tokens.into_iter().map(|(token, span)| (token.map(|token| terminal_number(&token)), span));
                let scanned = scanned_tree::Scanned::new(LEXICON, input, tokens);
                let supply = rescan::Supply::List(&scanned.leaves);
                let recovered = match scanned.sentence(RECOVERY, #parser, input, entry) {
                    Some(entries) => recovery::Recovered { entries, ..Default::default() },
                    None => #recover,
                };
                let (entries, errors) = scanned.finish(recovered);
                (tree::new((), input, entries), errors)
            }
        }
    });
    let code = quote! {
        const SHAPES: &tree_tables::Shapes<'static> =
            &tree_tables::Shapes { rules: #rules, lengths: #lengths, inlined: #inlined, roots: #roots };

        const RECOVERY: recovery::Recovery<'static> = recovery::Recovery {
            lexicon: LEXICON, phrases: PHRASES, parser: IELR_TABLES, shapes: SHAPES, exits: tree_tables::Exits { items: #items, endings: #endings },
            depth_limit: DEPTH_LIMIT, rests: #rests,
        };

        #scanned

        fn parse_to_tree #generics (#context input: &'input Text, entry: usize, #kept) -> (Tree<'input>, Vec<Error>) {
            #start
            let (mut tree, mut failures) = (tree_builder::TreeBuilder::lossless(LEXICON, input), Vec::new());
            #name_space
            let (parser, mut first) = (&mut #parser, None);
            let is_sentence = input.len() <= tree_builder::LONGEST_INPUT && loop {
                match tree_parser::parse((LEXICON, SHAPES), parser, &mut tree, first, #[inline(always)] |parser, tree| next_leaf(lexer, parser, tree, &mut failures #kept_argument #argument)) {
                    #resolve
                    outcome => break outcome.is_ok(),
                }
            };
            let (entries, errors) = if is_sentence {
                (tree.finish(SHAPES.roots.get(entry)), error::in_order(failures.into_iter().map(|(_, error)| error)))
            } else {
                drop(tree);
                recover(#passed_context lexer.scanning, entry, failures #kept_argument)
            };
            (tree::new((), input, entries), errors)
        }

        /// The next token that `parser` is to see. Those before it go to `tree`, and the errors of actions to `failures`.
        #inline
        fn next_leaf #generics (
            lexer: &mut #ty, parser: &mut impl machine::Consumer, tree: &mut tree_builder::TreeBuilder, failures: &mut Vec<(Lexeme, Error)>, #kept #context
        ) -> Lexeme {
            #pass_space
            loop {
                let (lexeme, outcome) = take_token(lexer, parser #argument);
                #keep
                if let Err(error) = outcome {
                    failures.push((lexeme, error));
                }
                if !lexeme.is_dropped {
                    return lexeme;
                }
                tree.set_aside(NodeRole::Trivia, lexeme);
            }
        }

        /// Reads an input again whose first reading has left `scanning` at an error, and repairs it.
        #[cold]
        #[inline(never)]
        fn recover #generics (#context scanning: &mut Scanning<'input>, entry: usize, mut failures: Vec<(Lexeme, Error)>, #kept)
            -> (Vec<tree::Entry>, Vec<Error>)
        {
            let (input, stop, changes) = (scanning.source.input, scanning.source.at.position, core::mem::take(&mut scanning.changes));
            let lexer: &mut #ty = &mut Lexer::new(scanning, entry);
            let run = &mut |mut lexeme| {
                let outcome = run_action(lexer, &mut lexeme #argument);
                #keep
                failures.extend(outcome.err().map(|error| (lexeme, error)));
                lexeme
            };
            let supply = rescan::Supply::Source(rescan::TokenActions::new(&changes, stop, run));
            #recover.with_failures(failures)
        }

        #kinds
    };
    let own = Part::new(code, &[module, if scanned.is_some() { "scanned_tree" } else { "tree_parser" }]);
    let document =
        grammar.has_document().then(|| super::document::items(lexer, &parser, &recover_in(quote!(Some(episode),))));
    [own].into_iter().chain(document).collect()
}

/// `RuleKind`, and what a tree needs to know of the grammar.
fn node_kinds(cx: &Context) -> TokenStream {
    let grammar = cx.grammar;
    let variants = names::rule_variants(grammar);
    let declarations = variants.iter().map(|(id, variant)| {
        let rule = &grammar.rules[*id];
        let (docs, summary) =
            (literals::user_docs(&rule.docs), literals::doc(&format!("The rule {}.", literals::code_span(&rule.name))));
        quote!(#docs #summary #variant)
    });
    let rule_names = variants.iter().map(|(id, _)| &grammar.rules[*id].name);
    let arms = variants.iter().map(|(id, variant)| {
        let number = literals::id(*id);
        quote!((NodeRole::Rule, #number) => Some(RuleKind::#variant),)
    });
    let tokens = (0..=grammar.tokens.len()).map(|number| {
        let kind =
            if number < grammar.tokens.len() { cx.kind(TokenId::new(number)) } else { quote!(TokenKind::Unknown) };
        let name = grammar.token_name(number);
        quote!((#kind, #name))
    });
    quote! {
        pub use self::tree::{Node as TreeNode, NodeRole, Tree};

        /// The rules that have nodes in a tree.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum RuleKind {
            #(#declarations,)*
        }

        impl RuleKind {
            /// The rule's name in the grammar.
            pub fn name(self) -> &'static str {
                static NAMES: &[&str] = &[#(#rule_names),*];
                NAMES[self as usize]
            }
        }

        impl TreeNode<'_, '_> {
            /// Which rule this is, if it is one.
            pub fn rule(self) -> Option<RuleKind> {
                rule_of(tree::entry(self))
            }

            /// Which token this is, in whatever role, if it is one.
            pub fn token(self) -> Option<TokenKind> {
                self.is_token().then(|| TREE_TOKENS[tree::entry(self).number()].0)
            }
        }

        static TREE_TOKENS: &[(TokenKind, &str)] = &[#(#tokens),*];

        fn rule_of(entry: tree::Entry) -> Option<RuleKind> {
            match (entry.role(), entry.number()) {
                #(#arms)*
                _ => None,
            }
        }

        pub(super) type TreeNames = ();

        pub(super) fn name_in_tree(_: &TreeNames, entry: tree::Entry) -> &'static str {
            // As a path, `RuleKind::name` could be the variant of a rule.
            rule_of(entry).map_or_else(|| TREE_TOKENS[entry.number()].1, |rule| rule.name())
        }
    }
}
