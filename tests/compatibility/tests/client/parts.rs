//! Prefixes, streams and documents.

use crate::assert_impl;
use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::ops::Range;
use sums::{Document, DocumentNode, DocumentTree, Error, NodeRole, RuleKind, Stream, TokenKind};

mod sums {
    gen_macros::grammar!(file = "grammars/parts.g");
}

mod counted {
    gen_macros::grammar! {
        %stream;
        %context count: u32;

        Marks : Mark*;
        Mark : "!" { *count += 1 };
    }
}

#[test]
fn a_prefix() {
    let outcome: Result<(u32, usize), Error> = sums::parse_prefix("1 + 2 ?");
    assert_eq!(outcome.unwrap(), (3, 5));
    assert_eq!(sums::parse_term_prefix("1 + 2").unwrap(), (1, 1));
    assert_eq!(sums::parse_prefix("(1?").unwrap_err().span(), 2..3);
}

#[test]
fn a_stream() {
    assert_impl!(Stream: Debug + Default + Send);
    let mut stream = Stream::new();
    let outcome: Result<(), Error> = stream.push(b"1 + 2");
    assert!(outcome.is_ok() && stream.push(b"0").is_ok() && !stream.has_failed());
    assert_eq!(stream.finish().unwrap(), 21);

    let mut stream = Stream::default();
    stream.push(b"1 +\n (2").unwrap();
    let error = stream.finish().unwrap_err();
    assert_eq!((error.span(), error.line_and_column()), (7..7, Some((2, 4))));
    assert!(error.render("sum", "").contains(" (2"));

    let mut count = 0;
    let mut stream = counted::Stream::new(&mut count);
    stream.push(b"!!").unwrap();
    assert_eq!(std::mem::take(stream.context()), 2);
    stream.push(b"!").unwrap();
    stream.finish().unwrap();
    assert_eq!(count, 1);
}

#[test]
fn a_document() {
    assert_impl!(Document: Debug + Send + Sync);
    assert_impl!(DocumentTree<'static>: Copy + Display);
    let mut document = Document::new("1 + (2");
    let errors: &[Error] = document.errors();
    assert_eq!(errors[0].span(), 6..6);
    let changed: Result<Vec<Range<usize>>, Error> = document.edit(5..6, "34)");
    assert!(changed.unwrap().iter().any(|range| range.contains(&6)));
    assert!(document.edit(0..9, "").is_err() && document.errors().is_empty());
    let text: String = document.text();
    assert_eq!(text, "1 + (34)");

    let tree: DocumentTree<'_> = document.tree();
    assert_eq!((tree.to_string(), tree.text()), (sums::syntax_tree(&text).0.to_string(), text));
    assert_eq!(tree.nodes().next().map(|(depth, node)| (depth, node.rule())), Some((0, Some(RuleKind::Sum))));
    let node: DocumentNode<'_> = tree.token_at(6).unwrap();
    let text: Cow<'_, str> = node.text();
    assert_eq!((&*text, node.span(), node.name(), node.is_token()), ("34", 5..7, "Number", true));
    assert_eq!((node.role(), node.token()), (NodeRole::Token, Some(TokenKind::Number)));
    assert_eq!(node.parent().unwrap().children().count(), 1);
    assert!(tree.root().descendants().any(|node| node.token() == Some(TokenKind::Plus)));
}
