//! Compares a generated stream and `parse_prefix` with `parse`. This is compiled into the program of the generated parsers.

/// `bytes` cut at places that depend only on them and on `turn`. The first turn cuts everywhere, and the second nowhere.
pub fn cut(bytes: &[u8], turn: usize) -> Vec<&[u8]> {
    let mut seed = bytes.iter().fold(turn, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
    let (mut rest, mut pieces) = (bytes, Vec::new());
    while !rest.is_empty() {
        seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
        let length = [1, usize::MAX].get(turn).copied().unwrap_or((seed >> 16) % (4 * turn + 1));
        pieces.extend(rest.split_off(..length.min(rest.len())));
    }
    pieces
}

/// All that can be seen of an error, given the input.
macro_rules! seen {
    ($input:expr) => {
        |error| {
            let shown = error.render("input", $input);
            (error.span(), error.expected().to_vec(), error.is_incomplete(), error.action_error().is_some(), shown)
        }
    };
}

/// Gives whether the input is a sentence, and the end of its prefix. `$log`, if the parser takes one, is a new context.
macro_rules! compare {
    ($parser:ident, $input:expr, $case:expr, $is_stream:tt, $has_fixed_tokens:expr $(, $log:ident)?) => {{
        let input = $input;
        let seen = |error: $parser::Error| Some(error).map(seen!(input)).unwrap();
        let parse = |input| {
            $(let mut $log = $case.log();)?
            let value = $parser::parse($(&mut $log,)? input).map(|value| format!("{value:?}")).map_err(seen);
            (value, Vec::<String>::new() $(.into_iter().chain($case.certain($log)).collect::<Vec<_>>())?)
        };
        let wanted = parse(input);
        stream!($is_stream, {
            for turn in 0..5 {
                $(let mut $log = $case.log();)?
                let mut stream = $parser::Stream::new($(&mut $log)?);
                let pushed = pieces::cut(input.as_ref(), turn).into_iter().try_for_each(|piece| stream.push(piece));
                let value = pushed.and_then(|()| stream.finish()).map(|value| format!("{value:?}")).map_err(|error| {
                    let (line, column) = error.line_and_column().expect("the error has a place");
                    assert!(error.render("input", input).contains(&format!("input:{line}:{column}\n")), "{error:?}");
                    seen(error)
                });
                let log = Vec::<String>::new() $(.into_iter().chain($case.certain($log)).collect::<Vec<_>>())?;
                assert_eq!((value, log), wanted, "turn {turn}");
            }
        });
        $(let mut $log = $case.log();)?
        let prefix = $parser::parse_prefix($(&mut $log,)? input).map(|(value, end)| (format!("{value:?}"), end)).map_err(seen);
        let end = prefix.as_ref().ok().map(|(_, end)| *end);
        match (prefix, &wanted.0) {
            (Ok((value, _)), Ok(whole)) => {
                let log = Vec::<String>::new() $(.into_iter().chain($case.certain($log)).collect::<Vec<_>>())?;
                assert!(!$has_fixed_tokens || (value == *whole && wanted.1.starts_with(&log)), "{value} {log:?} {wanted:?}");
            }
            (Ok((value, end)), Err(_)) => assert!(!$has_fixed_tokens || parse(&input[..end]).0 == Ok(value)),
            (Err(error), whole) => assert!(whole.is_err(), "{error:?}"),
        }
        (wanted.0.is_ok(), end)
    }};
}

macro_rules! stream {
    (true, $block:block) => {
        $block
    };
    (false, $block:block) => {};
}

#[allow(unused_imports)]
pub(crate) use {compare, seen, stream};
