//! The user's names never collide with those of generated code.

pub mod theirs {
    #[derive(Debug, PartialEq)]
    pub struct Error;
    pub struct Token(pub usize);
    #[derive(Debug, PartialEq)]
    pub struct Result(pub usize, pub Option<usize>);
    pub struct Lexer(pub usize);

    #[derive(Debug, PartialEq)]
    pub enum Shadows {
        Ok,
        None,
    }

    impl std::fmt::Display for Error {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("theirs")
        }
    }
}

fn helper() -> usize {
    100
}

under_every_engine!(clashes {
    #[test]
    fn rules_types_and_bindings_may_have_any_name() {
        let mut lexer = theirs::Lexer(0);
        assert_eq!(parser::parse_tokens(&mut lexer, "5 1 1 AB ? $ plus + ` */").unwrap(), theirs::Result(7, Some(2)));
        assert_eq!(lexer.0, 1);
        assert_eq!(parser::parse_error(&mut lexer, "ok").unwrap(), theirs::Shadows::Ok);
        assert_eq!(parser::parse_error(&mut lexer, "bad").unwrap_err().action_error(), Some(&theirs::Error));
        assert_eq!(parser::parse_type(&mut lexer, "12345678").unwrap(), 236);
    }

    #[test]
    fn the_users_token_names_come_first() {
        use parser::TokenKind::*;
        let kinds: Vec<_> = parser::tokens("plus + ? $ A").map(|token| token.unwrap().kind).collect();
        assert_eq!(kinds, [Plus, Plus_, Unknown_, EndOfInput_, Self_]);
    }
});

mod lower_case {
    gen_macros::grammar! {
        %tree;
        S : name+;
        name : "a" kind;
        kind : r"[b]";
    }
}

#[test]
fn a_variant_may_be_named_like_a_method_or_a_variable() {
    let (tree, errors) = lower_case::syntax_tree("abab");
    assert!(errors.is_empty() && tree.root().children().map(|node| node.name()).eq(["name", "name"]));
    assert_eq!(lower_case::RuleKind::name.name(), "name");
    assert_eq!(lower_case::TokenKind::kind.name(), "kind");
}
