//! No span and no error lies in skipped text.

macro_rules! lines {
    ($module:ident, $style:ident) => {
        mod $module {
            gen_macros::grammar! {
                use std::ops::Range;
                %tree; %style $style; %skip Space; %end Eof; %token Extra;
                %start Line Last Lines;

                Line -> Range<usize> : "a" Eof { span };
                Last -> (&str, Range<usize>) : matched=("a" "a" Eof { span } -> (Range<usize>)) end=End { (end, matched) };
                End -> &str : Eof { assert_eq!(span, 3..3); "" };
                Lines -> Vec<Range<usize>> : (("a" "a" | error) ";" { span } -> (Range<usize>))*;
                Name : r"[b-z]+";
                Space : r"[ \n]+";
            }

            #[test]
            fn the_end_of_the_input_does_not_lengthen_a_span() {
                assert_eq!(parse("a   ").unwrap(), 0..1);
                assert_eq!(parse_last("a a  ").unwrap(), ("", 0..3));
                assert_eq!(parse_scanned("a   ", [(Terminal::A, 0..1)]).unwrap(), 0..1);
                let (tree, errors) = syntax_tree_last("a a  ");
                let end = tree.root().descendants().find(|node| node.name() == "End").unwrap();
                assert_eq!((end.span(), tree.text().as_str(), errors.len()), (3..3, "a a  ", 0));
            }

            #[test]
            fn an_empty_error_does_not_begin_a_span_early() {
                assert_eq!(parse_lines_recovering("a a;   ;").0.unwrap(), [0..4, 7..8]);
            }

            #[test]
            fn an_input_that_ends_too_early_is_wrong_after_its_last_token() {
                let input = "a ; a a ; a a ; a\n\n";
                assert_eq!(parse_lines("a a\n\n").unwrap_err().span(), 3..3);
                assert_eq!(parse_line(" \n").unwrap_err().span(), 0..0);
                assert_eq!(parse_lines_scanned("a\n", [(Terminal::A, 0..1)]).unwrap_err().span(), 1..1);
                for errors in [syntax_tree_lines(input).1, parse_lines_recovering(input).1] {
                    assert_eq!(Vec::from_iter(errors.iter().map(Error::span)), [2..3, 17..17]);
                    assert!(errors[1].is_incomplete());
                }
            }
        }
    };
}

lines!(as_graph, graph);
lines!(as_table, table);
