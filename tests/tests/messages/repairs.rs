//! Recovery that scans again after a repair, and that reads the indentation.

use crate::parser;
use fastrand::Rng;
use gen_core::Parser;
use test_support::mistakes::{Mistake, shape};

const LUA: &str = include_str!("../../../examples/lua/src/lua.g");
const PYTHON: &str = include_str!("../../../examples/python/src/python.g");

/// `text` has one error without what stands between `«` and `»`, and is repaired to the tree that it has with that.
#[track_caller]
fn assert_restored(parser: &Parser, text: &str) {
    let [before, left_out, after] = Vec::from_iter(text.split(['«', '»'])).try_into().unwrap();
    let (whole, broken) = ([before, left_out, after].concat(), [before, after].concat());
    let ((original, none), (repaired, errors)) = (parser.syntax_tree(&whole), parser.syntax_tree(&broken));
    assert_eq!((none.len(), errors.len()), (0, 1), "{errors:?}");
    assert_eq!(shape(&repaired), shape(&original), "{repaired}");
}

#[test]
fn lines_count_again_after_an_inserted_closer() {
    let python = parser(PYTHON);
    assert_restored(&python, "def f():\n    a = g(1, 2«)»\n    if a:\n        b = 2\nc = 3\n");
    assert_restored(&python, "a = [\n    1,\n    2,\n«]»\ndef f():\n    pass\n");
    assert_restored(&python, "a = «{»\n    1: 2,\n    3: 4,\n}\nb = 1\n");
}

#[test]
fn a_line_is_moved_to_where_it_fits() {
    let python = parser(PYTHON);
    assert_restored(&python, "if a:\n    b\n  « » c\n    d\nelse:\n    e\n");
    assert_restored(&python, "if a:\n  «  »b\n    c\n    d\nelse:\n    e\n");
    for text in ["a\n    if b:\n    c\nd\n", "if a:\n      b\n    c\n    d\nelse:\n    e\n", "  a\nb\n"] {
        assert_eq!(python.syntax_tree(text).1.len(), 1, "{text}");
    }
    let (run, errors) = python.syntax_tree("def f():\n  a\n    b\n    if c:\n      d\n  e\ng\n");
    let meant = python.syntax_tree("def f():\n  a\n  b\n  if c:\n    d\n  e\ng\n").0;
    assert_eq!((errors.len(), shape(&run)), (1, shape(&meant)));
}

#[test]
fn a_missing_end_goes_where_the_indentation_says() {
    let (lua, filler) = (parser(LUA), "  g(1, 2, 3)\n".repeat(300));
    assert_restored(&lua, &format!("function f()\n  if a then\n    b()\n  else\n    c()\n  «end»\n{filler}end\nh()\n"));
    assert_restored(&lua, &format!("do\nflat()\nend\nfunction f()\n  if a then b() «end»\n{filler}end\n"));
    assert_restored(&lua, &format!("function f()\n  a()\n«end»\nfunction g()\n{filler}end\n"));
}

#[test]
fn an_inserted_token_changes_the_mode_and_a_deleted_one_does_not() {
    let parser = parser(
        r#"%skip Space;
        %mode Code : Name, Space, ";", Quote push Text, "}" pop;
        %mode Text : Letters, "${" push Code, Quote pop;
        S : (Value ";")*;
        Value : Name | Quote (Letters | "${" Value "}")* Quote;
        Name : [a-z]+; Letters : [^'$]+; Space : [ ]+; Quote : "'";"#,
    );
    assert_restored(&parser, "'a ${b«}», and more'; c; d; e;");
    let (tree, errors) = parser.syntax_tree("a'; b; c; d;");
    assert_eq!((errors.len(), tree.nodes().filter(|(_, node)| node.name() == "Value").count()), (1, 4));
}

#[test]
fn the_error_of_an_unclosed_mode_can_be_skipped() {
    let parser = parser(
        r#"%skip Open Inside; %mode Code : "a", "b", Open push Comment; %mode Comment : Inside;
        S : "a" "b" "b" "b" "b" "b" "b"; Open : "<"; Inside : [a-z];"#,
    );
    assert_eq!(parser.syntax_tree("a<b").1[0].message(), r#""<" is never closed"#);
}

/// A small share of the benchmark's files, so that a fall is seen.
#[test]
#[ignore = "needs real files"]
fn real_files_with_one_mistake_mostly_have_one_error() {
    let lua = [("missing end", Mistake::MISSING_END)];
    for (corpus, grammar, mistakes) in [("lua", LUA, &lua[..]), ("python", PYTHON, &Mistake::OF_PYTHON)] {
        let (paths, parser) = (test_support::corpus(corpus), parser(grammar));
        let texts = paths.iter().filter_map(|path| std::fs::read_to_string(path).ok());
        let texts = Vec::from_iter(texts.filter(|text| (2_000..8_000).contains(&text.len())).take(40));
        for (title, mistake) in mistakes {
            let (rng, mut invalid, mut good) = (&mut Rng::with_seed(1), 0, 0);
            for text in &texts {
                let (original, errors) = parser.syntax_tree(text);
                let Some(changed) = mistake.made(text, &original, rng).filter(|_| errors.is_empty()) else { continue };
                let (tree, errors) = parser.syntax_tree(&changed);
                invalid += usize::from(!errors.is_empty());
                good += usize::from(errors.len() == 1 && (corpus != "lua" || shape(&tree) == shape(&original)));
            }
            assert!(invalid >= 20 && good * 100 >= invalid * 85, "{title}: {good} of {invalid}");
        }
    }
}
