//! The generated items keep their names, signatures and traits.

use crate::lists::{self, Error, NodeRole, RuleKind, Token, TokenKind, Tree, TreeNode};
use crate::{assert_impl, named, recovery};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

const _: () = {
    assert_impl!(Error, recovery::Error: core::error::Error + Send + Sync + 'static);
    assert_impl!(named::Error: core::error::Error);
    assert_impl!(TokenKind, RuleKind: Copy + Debug + Ord + Hash + Send + Sync);
    assert_impl!(NodeRole: Copy + Debug + Eq + Hash + Send + Sync);
    assert_impl!(Token<'_>: Clone + Debug + Eq + Hash + Send + Sync);
    assert_impl!(Tree<'_>: Clone + Debug + Display + Send + Sync);
    assert_impl!(TreeNode<'_, '_>: Copy + Debug + Send + Sync);
    assert_impl!(named::Scanner<'_>: Debug);
};

#[test]
fn parse_functions() {
    type Parse = fn(&str) -> Result<(), Error>;
    let functions: [Parse; 3] = [lists::parse, lists::parse_list, lists::parse_name_pair];
    assert_eq!(functions.map(|parse| parse("[a]").is_ok()), [true, true, false]);
    assert_eq!(functions.map(|parse| parse("a, b").is_ok()), [false, false, true]);
}

#[test]
fn tokens() {
    let tokens: Vec<Token<'static>> = lists::tokens("[ ab").collect::<Result<_, Error>>().unwrap();
    let Token { kind, text, span, .. } = tokens[1].clone();
    let fields: (TokenKind, &'static str, Range<usize>) = (kind, text, span);
    assert_eq!((tokens.len(), fields), (2, (TokenKind::Name, "ab", 2..4)));

    let names: [&'static str; 3] = [TokenKind::Name, TokenKind::LBracket, TokenKind::EndOfInput].map(TokenKind::name);
    assert_eq!(names, ["a name", r#""[""#, "end of input"]);
}

#[test]
fn kinds_can_be_matched_without_a_wildcard() {
    let is_written = |kind| match kind {
        TokenKind::LBracket | TokenKind::RBracket | TokenKind::Comma | TokenKind::Name | TokenKind::Space => true,
        TokenKind::EndOfInput | TokenKind::Unknown => false,
    };
    assert!(lists::tokens("[a,]").all(|token| is_written(token.unwrap().kind)));

    let is_instance = |kind| match kind {
        RuleKind::List | RuleKind::Rest | RuleKind::Item | RuleKind::NamePair => false,
        RuleKind::CommaName => true,
    };
    let (tree, _) = lists::syntax_tree_name_pair("a,b");
    assert!(tree.nodes().filter_map(|(_, node)| node.rule()).map(is_instance).eq([false, true]));
}

#[test]
fn syntax_errors() {
    let input = "[a\n b,";
    let error = lists::parse(input).unwrap_err();
    let expected: &[&'static str] = error.expected();
    assert_eq!(expected, [r#""[""#, r#""]""#, "a name"]);
    assert_eq!((error.span(), error.is_incomplete()), (5..6, false));
    assert!(error.to_string().contains(error.message()) && error.to_string().contains('5'));
    let rendered: String = error.render("input", input);
    assert!([error.message(), "input:2:3", " b,"].iter().all(|part| rendered.contains(part)), "{rendered}");
    assert!(error.action_error().is_none() && error.into_action_error().is_none());

    let error = lists::parse("[a").unwrap_err();
    assert_eq!((error.span(), error.is_incomplete()), (2..2, true));
    assert_eq!(lists::parse("[]]").unwrap_err().expected(), ["end of input"]);
}

#[test]
fn errors_of_ones_own() {
    for error in [Error::new(1..2, "7"), Error::new(1..2, String::from("7")), Error::new(1..2, 7)] {
        assert_eq!((error.span(), error.message(), error.is_incomplete()), (1..2, "7", false));
        assert!(error.expected().is_empty() && error.render("input", "ab").contains("input:1:2"));
    }
    let error = recovery::parse("1 + 99999999999;").unwrap_err();
    assert_eq!((error.span(), error.message()), (4..5, "too large"));
}

#[test]
fn trees() {
    let (tree, errors): (Tree<'static>, Vec<Error>) = lists::syntax_tree("[ ab]");
    assert!(errors.is_empty());
    let nodes: Vec<_> = tree.nodes().map(|(depth, node)| (depth, node.role(), node.name(), node.span())).collect();
    let expected = [
        (0, NodeRole::Rule, "List", 0..5),
        (1, NodeRole::Token, r#""[""#, 0..1),
        (1, NodeRole::Trivia, "Space", 1..2),
        (1, NodeRole::Rule, "Rest", 2..5),
        (2, NodeRole::Rule, "Item", 2..4),
        (3, NodeRole::Token, "Name", 2..4),
        (2, NodeRole::Rule, "Rest", 4..5),
        (3, NodeRole::Token, r#""]""#, 4..5),
    ];
    assert_eq!(nodes, expected);
    let text: String = tree.text();
    assert_eq!((text.as_str(), tree.to_string().lines().count()), ("[ ab]", 8));

    let root: TreeNode<'_, 'static> = tree.root();
    assert_eq!((root.rule(), root.token(), root.is_token()), (Some(RuleKind::List), None, false));
    assert!(root.parent().is_none() && root.children().map(TreeNode::text).eq(["[", " ", "ab]"]));
    let name = root.descendants().find(|node| node.token() == Some(TokenKind::Name)).unwrap();
    let text: &'static str = name.text();
    assert_eq!((text, name.rule(), name.is_token()), ("ab", None, true));
    assert_eq!(name.parent().and_then(TreeNode::rule).map(RuleKind::name), Some("Item"));
}

#[test]
fn repairs() {
    let repairs = |(tree, errors): (Tree, Vec<Error>)| {
        let nodes =
            tree.root().descendants().filter(|node| matches!(node.role(), NodeRole::Missing | NodeRole::Skipped));
        (nodes.map(|node| (node.role(), node.token().unwrap(), node.span())).collect::<Vec<_>>(), errors.len())
    };
    assert_eq!(repairs(lists::syntax_tree_name_pair("a b")), (vec![(NodeRole::Missing, TokenKind::Comma, 1..1)], 1));
    assert_eq!(repairs(lists::syntax_tree_list("[a ?]")), (vec![(NodeRole::Skipped, TokenKind::Unknown, 3..4)], 1));
}

#[test]
fn error_rules() {
    let input = "1 + 2; 3 4 5; 6 + 7;";
    for (value, errors) in [recovery::parse_recovering(input), recovery::parse_lines_recovering(input)] {
        assert_eq!(value, Some(vec![Ok(3), Err("3 4 5"), Ok(13)]));
        assert_eq!(Vec::from_iter(errors.iter().map(recovery::Error::span)), vec![9..10; 1]);
    }
    assert_eq!(recovery::parse(input).unwrap_err().span(), 9..10);
    let (value, errors): (Option<u32>, Vec<recovery::Error>) = recovery::parse_last_line_recovering(";");
    assert_eq!((value, errors.len()), (None, 1));
}

#[test]
fn the_end_as_a_symbol() {
    assert_eq!(["1;", "2"].map(|input| recovery::parse_last_line(input).unwrap()), [1, 2]);
}

#[test]
fn a_builder_adds_trace() {
    let trace: fn(&str) -> String = lists::trace;
    assert!(trace("[a]").lines().count() > trace("[]").lines().count());
}
