// @generated from tinyc.g. Change the grammar, not this file.

#[allow(unused_imports)]
#[rustfmt::skip]
pub use self::__parser::{Error, Token, TokenKind, tokens, parse};
#[rustfmt::skip]
const _: () = {
    #[allow(unused_extern_crates)]
    extern crate alloc as __alloc;
    #[allow(unused_imports, clippy::wildcard_imports)]
    use self::*;
    #[allow(unused_imports, clippy::wildcard_imports)]
    use __prelude::*;
    #[allow(unused_extern_crates, unused_imports)]
    mod __prelude {
        extern crate alloc;
        pub(super) use self::alloc::{
            borrow::ToOwned, string::ToString, boxed::Box, vec::Vec,
        };
    }
    use crate::ast::{Expr, Operator, Stmt};
    use std::ops::Range;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    type __Context<'input> = Vec<(Stmt<'input>, usize)>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    type __Error = __alloc::boxed::Box<
        dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync,
    >;
    impl self::__parser::UserCode {
        /// `tinyc.g:58`
        #[allow(
            clippy::needless_lifetimes,
            clippy::diverging_sub_expression,
            clippy::let_unit_value
        )]
        #[inline]
        fn __action0<'input>(
            #[allow(unused_variables)]
            text: &'input str,
        ) -> ::core::result::Result<i64, __Error> {
            let __value: i64 = { text.parse().map_err(|_| "this number is too large")? };
            #[allow(unreachable_code)] ::core::result::Result::Ok(__value)
        }
        /// `tinyc.g:18`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action1<'input>(
            #[allow(unused_mut, unused_variables)]
            mut statement: Stmt<'input>,
            #[allow(unused_variables)]
            finished: &mut __Context<'input>,
            #[allow(unused_variables)]
            span: ::core::ops::Range<usize>,
        ) {
            finished.push((statement, span.end))
        }
        /// `tinyc.g:21`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action2<'input>(
            #[allow(unused_mut, unused_variables)]
            mut value: Expr<'input>,
        ) -> Stmt<'input> {
            Stmt::Evaluate(value)
        }
        /// `tinyc.g:22`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action3<'input>(
            #[allow(unused_mut, unused_variables)]
            mut value: Expr<'input>,
        ) -> Stmt<'input> {
            Stmt::Print(value)
        }
        /// `tinyc.g:23`
        #[allow(
            clippy::needless_lifetimes,
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action4<'input>(
            #[allow(unused_mut, unused_variables)]
            mut test: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut yes: Box<Stmt<'input>>,
        ) -> Stmt<'input> {
            Stmt::If(test, yes, None)
        }
        /// `tinyc.g:25`
        #[allow(
            clippy::needless_lifetimes,
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action5<'input>(
            #[allow(unused_mut, unused_variables)]
            mut test: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut yes: Box<Stmt<'input>>,
            #[allow(unused_mut, unused_variables)]
            mut no: Box<Stmt<'input>>,
        ) -> Stmt<'input> {
            Stmt::If(test, yes, Some(no))
        }
        /// `tinyc.g:26`
        #[allow(
            clippy::needless_lifetimes,
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action6<'input>(
            #[allow(unused_mut, unused_variables)]
            mut test: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut body: Box<Stmt<'input>>,
        ) -> Stmt<'input> {
            Stmt::While(test, body)
        }
        /// `tinyc.g:28`
        #[allow(
            clippy::needless_lifetimes,
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action7<'input>(
            #[allow(unused_mut, unused_variables)]
            mut start: ::core::option::Option<Expr<'input>>,
            #[allow(unused_mut, unused_variables)]
            mut test: ::core::option::Option<Expr<'input>>,
            #[allow(unused_mut, unused_variables)]
            mut step: ::core::option::Option<Expr<'input>>,
            #[allow(unused_mut, unused_variables)]
            mut body: Box<Stmt<'input>>,
        ) -> Stmt<'input> {
            Stmt::For {
                start,
                test,
                step,
                body,
            }
        }
        /// `tinyc.g:29`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action8<'input>(
            #[allow(unused_mut, unused_variables)]
            mut statements: __alloc::vec::Vec<Stmt<'input>>,
        ) -> Stmt<'input> {
            Stmt::Block(statements)
        }
        /// `tinyc.g:30`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action9<'input>() -> Stmt<'input> {
            Stmt::Block(Vec::new())
        }
        /// `tinyc.g:32`
        #[allow(
            clippy::needless_lifetimes,
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action10<'input>(
            #[allow(unused_mut, unused_variables)]
            mut statement: Stmt<'input>,
        ) -> Box<Stmt<'input>> {
            Box::new(statement)
        }
        /// `tinyc.g:36`
        #[allow(clippy::needless_lifetimes, clippy::ptr_arg, clippy::type_complexity)]
        #[inline]
        fn __action11<'input>(
            #[allow(unused_mut, unused_variables)]
            mut name: &'input str,
            #[allow(unused_mut, unused_variables)]
            mut value: Expr<'input>,
        ) -> Expr<'input> {
            Expr::Assign(name, Box::new(value))
        }
        /// `tinyc.g:40`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action12<'input>(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr<'input>,
        ) -> Expr<'input> {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:41`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action13<'input>(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr<'input>,
        ) -> Expr<'input> {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:42`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action14<'input>(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr<'input>,
        ) -> Expr<'input> {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:43`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action15<'input>(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr<'input>,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr<'input>,
        ) -> Expr<'input> {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:44`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action16<'input>(
            #[allow(unused_mut, unused_variables)]
            mut operand: Expr<'input>,
            #[allow(unused_variables)]
            span: ::core::ops::Range<usize>,
        ) -> Expr<'input> {
            Expr::Negate(Box::new(operand), span)
        }
        /// `tinyc.g:45`
        #[allow(clippy::needless_lifetimes, clippy::type_complexity)]
        #[inline]
        fn __action17<'input>(
            #[allow(unused_mut, unused_variables)]
            mut number: i64,
        ) -> Expr<'input> {
            Expr::Number(number)
        }
        /// `tinyc.g:46`
        #[allow(clippy::needless_lifetimes, clippy::ptr_arg, clippy::type_complexity)]
        #[inline]
        fn __action18<'input>(
            #[allow(unused_mut, unused_variables)]
            mut name: &'input str,
            #[allow(unused_variables)]
            span: ::core::ops::Range<usize>,
        ) -> Expr<'input> {
            Expr::Variable(name, span)
        }
        /// `tinyc.g:49`
        #[inline]
        fn __action19() -> Operator {
            Operator::Equal
        }
        /// `tinyc.g:49`
        #[inline]
        fn __action20() -> Operator {
            Operator::Unequal
        }
        /// `tinyc.g:51`
        #[inline]
        fn __action21() -> Operator {
            Operator::Less
        }
        /// `tinyc.g:51`
        #[inline]
        fn __action22() -> Operator {
            Operator::AtMost
        }
        /// `tinyc.g:52`
        #[inline]
        fn __action23() -> Operator {
            Operator::Greater
        }
        /// `tinyc.g:52`
        #[inline]
        fn __action24() -> Operator {
            Operator::AtLeast
        }
        /// `tinyc.g:53`
        #[inline]
        fn __action25() -> Operator {
            Operator::Add
        }
        /// `tinyc.g:53`
        #[inline]
        fn __action26() -> Operator {
            Operator::Subtract
        }
        /// `tinyc.g:54`
        #[inline]
        fn __action27() -> Operator {
            Operator::Multiply
        }
        /// `tinyc.g:54`
        #[inline]
        fn __action28() -> Operator {
            Operator::Divide
        }
        /// `tinyc.g:55`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action29(
            #[allow(unused_mut, unused_variables)]
            mut value: Operator,
            #[allow(unused_variables)]
            span: ::core::ops::Range<usize>,
        ) -> (Operator, Range<usize>) {
            (value, span)
        }
    }
};
#[allow(unused_imports)]
#[rustfmt::skip]
mod __user {
    #[allow(unused_extern_crates)]
    extern crate alloc as __alloc;
    #[allow(unused_imports, clippy::wildcard_imports)]
    use super::*;
    #[allow(unused_imports, clippy::wildcard_imports)]
    use __prelude::*;
    #[allow(unused_extern_crates, unused_imports)]
    mod __prelude {
        extern crate alloc;
        pub(super) use self::alloc::{
            borrow::ToOwned, string::ToString, boxed::Box, vec::Vec,
        };
    }
    use crate::ast::{Expr, Operator, Stmt};
    use std::ops::Range;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type2 = i64;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type3<'input> = Stmt<'input>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type4<'input> = Box<Stmt<'input>>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type5<'input> = Expr<'input>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type6 = Operator;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type7<'input> = ::core::option::Option<Expr<'input>>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type8<'input> = __alloc::vec::Vec<Stmt<'input>>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type9 = (Operator, Range<usize>);
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Context<'input> = Vec<(Stmt<'input>, usize)>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Error = __alloc::boxed::Box<
        dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync,
    >;
    pub(super) fn __describe(
        __error_must_implement_display: &__Error,
    ) -> &dyn ::core::fmt::Display {
        __error_must_implement_display
    }
}
#[allow(
    clippy::all,
    clippy::pedantic,
    clippy::nursery,
    clippy::restriction,
    bindings_with_variant_name,
    dead_code,
    non_camel_case_types,
    non_snake_case,
    private_interfaces,
    unreachable_code,
    unreachable_patterns,
    unreachable_pub,
    unused_assignments,
    unused_imports,
    unused_labels,
    unused_must_use,
    unused_mut,
    unused_variables
)]
#[rustfmt::skip]
mod __parser {
    extern crate alloc;
    pub use self::error::Error;
    use self::alloc::vec::Vec;
    use self::dead_ends::DeadEnds;
    use self::text::Text;
    use super::__user::{
        self as user, __Error as ActionError, __describe as describe_action_error,
    };
    /// Its functions are the grammar's actions.
    pub enum UserCode {}
    /// Parses all of `input` as `Program`.
    pub fn parse<'input>(
        cx: &mut user::__Context<'input>,
        input: &'input Text,
    ) -> Result<(), Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 0, &mut values)?;
        Ok(())
    }
    /// The kinds of token.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub enum TokenKind {
        /// The token `";"`.
        Semi,
        /// The token `"printf"`.
        Printf,
        /// The token `"if"`.
        If,
        /// The token `"else"`.
        Else,
        /// The token `"while"`.
        While,
        /// The token `"for"`.
        For,
        /// The token `"("`.
        LParen,
        /// The token `")"`.
        RParen,
        /// The token `"{"`.
        LBrace,
        /// The token `"}"`.
        RBrace,
        /// The token `"="`.
        Eq,
        /// The token `"-"`.
        Minus,
        /// The token `"=="`.
        EqEq,
        /// The token `"!="`.
        BangEq,
        /// The token `"<"`.
        Lt,
        /// The token `"<="`.
        LtEq,
        /// The token `">"`.
        Gt,
        /// The token `">="`.
        GtEq,
        /// The token `"+"`.
        Plus,
        /// The token `"*"`.
        Star,
        /// The token `"/"`.
        Slash,
        /// The token `Name`.
        Name,
        /// The token `Number`.
        Number,
        /// The token `Space`.
        Space,
        /// The end of the input.
        EndOfInput,
        /// Text that no token matches. An action's `next` and a node of a tree can be of this kind.
        Unknown,
    }
    impl TokenKind {
        /// The name that errors use for this kind.
        pub fn name(self) -> &'static str {
            LEXICON.names.get(self as usize)
        }
    }
    /// A token of the input.
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    #[non_exhaustive]
    pub struct Token<'input> {
        /// What it is.
        pub kind: TokenKind,
        /// Its text.
        pub text: &'input Text,
        /// Its bytes in the input.
        pub span: core::ops::Range<usize>,
    }
    /// The tokens of `input`, without those that are skipped. After an error it goes on.
    pub fn tokens<'input>(
        input: &'input Text,
    ) -> impl Iterator<Item = Result<Token<'input>, Error>> + use<'input> {
        let (scanning, mut position) = (begin_scanning(0), LEXICON.beginning(input));
        core::iter::from_fn(move || {
            let lexer: &mut Lexer<'_, 'input> = &mut Lexer {
                end: position,
                ..Lexer::new(input, &scanning, 0)
            };
            let scanned = next_token(lexer);
            position = lexer.end;
            match (scanned, lexer.kind) {
                (Err(error), _) => Some(Err(error)),
                (_, TokenKind::EndOfInput) => None,
                (_, TokenKind::Unknown) => {
                    let (found, span) = message::Found::unknown(
                        input,
                        lexer.start,
                        lexer.end,
                    );
                    position = span.end;
                    Some(Err(error::unknown(span, found)))
                }
                _ => Some(Ok(lexer.token())),
            }
        })
    }
    /// The lookahead token.
    struct Lexer<'__scan, 'input> {
        input: &'input Text,
        scanning: &'__scan Scanning,
        /// The number of the start symbol.
        entry: usize,
        kind: TokenKind,
        start: usize,
        end: usize,
        /// Where the token before it ends.
        consumed: usize,
        value2: Option<user::__Type2>,
        /// The lookahead's first byte. `end` and `action` are its own only once it is scanned.
        byte: u8,
        action: u32,
        /// The last token that was scanned without being consumed. Keeping its end apart from `end`
        /// frees that field's register between tokens.
        remembered: Lexeme,
        /// The start of the last token whose action ran before it was consumed.
        fetched: usize,
    }
    impl<'__scan, 'input> Lexer<'__scan, 'input> {
        #[inline(always)]
        fn new(input: &'input Text, scanning: &'__scan Scanning, entry: usize) -> Self {
            Self {
                input,
                scanning,
                entry,
                kind: TokenKind::Unknown,
                start: 0,
                end: LEXICON.beginning(input),
                consumed: 0,
                value2: None,
                byte: 0,
                action: 0,
                remembered: Lexeme {
                    kind: TokenKind::Unknown,
                    action: 0,
                    start: usize::MAX,
                    end: 0,
                },
                fetched: usize::MAX,
            }
        }
        #[inline(always)]
        fn text(&self) -> &'input Text {
            stacks::present(self.input.get(self.start..self.end))
        }
        #[inline(always)]
        fn token(&self) -> Token<'input> {
            Token {
                kind: self.kind,
                text: self.text(),
                span: self.start..self.end,
            }
        }
        /// Gives unknown text its end, so that scanning can go on after it.
        #[inline(always)]
        fn delimit(&mut self) {
            if self.kind == TokenKind::Unknown && true {
                self.end = message::Found::unknown(self.input, self.start, self.end)
                    .1
                    .end;
            }
        }
        /// What has been consumed since the token at `start` was the lookahead.
        #[inline(always)]
        fn since(&self, start: usize) -> core::ops::Range<usize> {
            start.min(self.consumed)..self.consumed
        }
    }
    /// Consumes the lookahead, scans the next token and runs its action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_token<'input>(lexer: &mut Lexer<'_, 'input>) -> Result<(), Error> {
        lexer.consumed = lexer.end;
        loop {
            let Lexeme { kind, action, start, end } = scan(
                lexer.input,
                lexer.scanning,
                lexer.end,
            );
            (lexer.kind, lexer.start, lexer.end) = (kind, start, end);
            match action {
                1 => {
                    let value = match UserCode::__action0(lexer.text()) {
                        Ok(value) => value,
                        Err(cause) => return Err(error::from_action(start..end, cause)),
                    };
                    lexer.value2 = Some(value);
                }
                _ => {}
            }
            return Ok(());
        }
    }
    /// A match. For unknown text, `end` is where the last pattern gave up.
    #[derive(Clone, Copy)]
    struct Lexeme {
        kind: TokenKind,
        /// The number of the action to run, or 0.
        action: u32,
        start: usize,
        end: usize,
    }
    /// What the scanner knows of the input so far.
    type Scanning = DeadEnds;
    #[inline(always)]
    fn begin_scanning(_: usize) -> Scanning {
        Scanning::default()
    }
    fn director(_: usize) -> lexicon::Undirected {
        lexicon::Undirected
    }
    /// The first token at or after `position` that is not simply skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> Lexeme {
        let bytes = text::bytes(input);
        let (start, byte) = skip(input, dead_ends, position);
        let kind = SINGLES[usize::from(byte)];
        if kind != TokenKind::Unknown {
            return Lexeme {
                kind,
                action: 0,
                start,
                end: start + 1,
            };
        }
        match byte {
            b'!' => family0(input, dead_ends, start),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                family1(input, dead_ends, start)
            }
            b'<' => family2(input, dead_ends, start),
            b'=' => family3(input, dead_ends, start),
            b'>' => family4(input, dead_ends, start),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'e' | b'f'
            | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q'
            | b'r' | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y' | b'z' => {
                family5(input, dead_ends, start)
            }
            bytes::END => {
                Lexeme {
                    kind: TokenKind::EndOfInput,
                    action: 0,
                    start,
                    end: start,
                }
            }
            _ => {
                Lexeme {
                    kind: TokenKind::Unknown,
                    action: 0,
                    start,
                    end: start,
                }
            }
        }
    }
    /// The same, for places where a call is cheaper than a copy.
    #[inline(never)]
    fn scan_aside(input: &Text, dead_ends: &DeadEnds, position: usize) -> Lexeme {
        scan(input, dead_ends, position)
    }
    /// The token that each byte is, if it is one by itself.
    static SINGLES: [TokenKind; 256] = {
        let mut kinds = [TokenKind::Unknown; 256];
        kinds[40] = TokenKind::LParen;
        kinds[41] = TokenKind::RParen;
        kinds[42] = TokenKind::Star;
        kinds[43] = TokenKind::Plus;
        kinds[45] = TokenKind::Minus;
        kinds[47] = TokenKind::Slash;
        kinds[59] = TokenKind::Semi;
        kinds[123] = TokenKind::LBrace;
        kinds[125] = TokenKind::RBrace;
        kinds
    };
    /// The first position from `position` on at which nothing is simply skipped, and the byte there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> (usize, u8) {
        let bytes = text::bytes(input);
        let mut byte;
        (position, byte) = bytes::after_space(bytes, position);
        if !may_skip(byte) {
            return (position, byte);
        }
        if byte == b'\n' {
            position = bytes::run(bytes, position + 1, bytes::not_spaces);
            byte = bytes::peek(bytes, position);
            if !may_skip(byte) {
                return (position, byte);
            }
        }
        position = skip_more(input, dead_ends, position);
        (position, bytes::peek(bytes, position))
    }
    #[inline(always)]
    fn may_skip(byte: u8) -> bool {
        byte <= b' '
    }
    #[cold]
    #[inline(never)]
    fn skip_more(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> usize {
        let bytes = text::bytes(input);
        loop {
            position = run0(bytes, position);
            let start = position;
            let Lexeme { kind, action, end, .. } = match bytes::peek(bytes, start) {
                _ => return start,
            };
            if action != 0 || !core::matches!(kind, TokenKind::Space) {
                return start;
            }
            position = end;
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn family0(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Lexeme {
                    kind: TokenKind::BangEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Lexeme {
                    kind: TokenKind::Unknown,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn family1(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run1(bytes, position);
        return Lexeme {
            kind: TokenKind::Number,
            action: 1,
            start,
            end: position,
        };
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn family2(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Lexeme {
                    kind: TokenKind::LtEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Lexeme {
                    kind: TokenKind::Lt,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn family3(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Lexeme {
                    kind: TokenKind::EqEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Lexeme {
                    kind: TokenKind::Eq,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn family4(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Lexeme {
                    kind: TokenKind::GtEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Lexeme {
                    kind: TokenKind::Gt,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn family5(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run2(bytes, position);
        return match KEYWORDS21.find(bytes, start, position) {
            Some(kind) => {
                Lexeme {
                    kind,
                    action: 0,
                    start,
                    end: position,
                }
            }
            None => {
                Lexeme {
                    kind: TokenKind::Name,
                    action: 0,
                    start,
                    end: position,
                }
            }
        };
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run0(bytes: &[u8], position: usize) -> usize {
        bytes::run(
            bytes,
            position,
            |word| {
                (word
                    | !(0 | bytes::within(word, b'\t', b'\n')
                        | bytes::within(word, b'\r', b'\r')
                        | bytes::within(word, b' ', b' '))) & bytes::TOPS
            },
        )
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run1(bytes: &[u8], position: usize) -> usize {
        bytes::run(
            bytes,
            position,
            |word| (word | bytes::outside(word, b'0', b'9')) & bytes::TOPS,
        )
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run2(bytes: &[u8], position: usize) -> usize {
        bytes::run(
            bytes,
            position,
            |word| {
                (word
                    | !(0 | bytes::within(bytes::lowered(word), b'a', b'z')
                        | bytes::within(word, b'0', b'9')
                        | bytes::within(word, b'_', b'_'))) & bytes::TOPS
            },
        )
    }
    const KEYWORDS21: &keywords::Keywords<'static, TokenKind> = &keywords::Keywords {
        lengths: b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\x08\0\
            \0\x04\0\0\0\0\0\0\x40\0\0\0\0\0\0\x20\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        multiplier: 3452378012136697657,
        shift: 60,
        slots: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\0\0\x02\0\0\x03\0\x01\0\0\0\0\0\x04\0",
        },
        keys: &[
            7308332192709476357, 7310305801199943684, 7379429464423268354,
            7382647088337649670, 8245921592924700675,
        ],
        entries: &[
            ("while", TokenKind::While),
            ("else", TokenKind::Else),
            ("if", TokenKind::If),
            ("printf", TokenKind::Printf),
            ("for", TokenKind::For),
        ],
    };
    static LEXICON: lexicon::Lexicon<'static> = lexicon::Lexicon {
        dfa: dfa::Tables {
            ascii: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\0\0\0\0\0\0\0\0\x01\x01\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x01\x02\0\0\0\0\0\0\x03\x04\x05\x06\0\x07\0\x08\x09\x09\x09\x09\
            \x09\x09\x09\x09\x09\x09\0\x0a\x0b\x0c\x0d\0\0\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\
            \x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\0\0\0\0\x0e\0\x0e\x0e\x0e\x0e\x0e\x0e\x0e\
            \x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0f\0\x10\0\0",
            },
            wide: dfa::WideClasses {
                starts: numbers::Numbers {
                    width: 1,
                    bytes: b"\x7e",
                },
                classes: numbers::Numbers {
                    width: 1,
                    bytes: b"\0",
                },
            },
            classes: 17,
            rows: numbers::Numbers {
                width: 2,
                bytes: b"\
            \0\0\x13\0\x25\0\x37\0\x49\0\x5b\0\x6d\0\x7f\0\x91\0\xa3\0\xb5\0\xc7\0\xd9\0\
            \xeb\0\xfd\0\x0f\x01\x21\x01\0\0\0\0\x13\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x33\x01\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\x07\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x14\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x13\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\x15\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\xa3\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x17\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\x45\x01\0\0\0\0\0\0\0\0\x0f\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\x57\x01\0\0\0\0\0\0\0\0\x0b\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x69\x01\
            \0\0\0\0\0\0\0\0\x11\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\xfd\0\0\0\0\0\0\0\0\0\xfd\0\0\0\0\0\x16\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\x09\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\x0a\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0e\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x10\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0d\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x12\0",
            },
        },
        starts: numbers::Numbers {
            width: 1,
            bytes: b"\x01\x01",
        },
        skips_mark: true,
        tokens: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17",
        },
        flags: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0",
        },
        names: numbers::Strings {
            text: "\";\"\"printf\"\"if\"\"else\"\"while\"\"for\"\"(\"\")\"\"{\"\"}\"\"=\"\"-\"\"==\"\"!=\"\"<\"\"<=\"\">\"\">=\"\"+\"\"*\"\"/\"a namea numberSpaceend of inputunknown text",
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\x03\x0b\x0f\x15\x1c\x21\x24\x27\x2a\x2d\x30\x33\x37\x3b\x3e\x42\x45\x49\x4c\x4f\x52\x58\x60\x65\x71\
            \x7d",
            },
        },
        keywords: numbers::Strings {
            text: "elseforifprintfwhile",
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\0\x04\x07\x09\x0f\x14",
            },
        },
        keyword_tokens: numbers::Numbers {
            width: 1,
            bytes: b"\x03\x05\x02\x01\x04",
        },
    };
    /// The kind and the action of each pattern.
    static OUTCOMES: &[(TokenKind, u32)] = &[
        (TokenKind::Semi, 0),
        (TokenKind::Printf, 0),
        (TokenKind::If, 0),
        (TokenKind::Else, 0),
        (TokenKind::While, 0),
        (TokenKind::For, 0),
        (TokenKind::LParen, 0),
        (TokenKind::RParen, 0),
        (TokenKind::LBrace, 0),
        (TokenKind::RBrace, 0),
        (TokenKind::Eq, 0),
        (TokenKind::Minus, 0),
        (TokenKind::EqEq, 0),
        (TokenKind::BangEq, 0),
        (TokenKind::Lt, 0),
        (TokenKind::LtEq, 0),
        (TokenKind::Gt, 0),
        (TokenKind::GtEq, 0),
        (TokenKind::Plus, 0),
        (TokenKind::Star, 0),
        (TokenKind::Slash, 0),
        (TokenKind::Name, 0),
        (TokenKind::Number, 1),
        (TokenKind::Space, 0),
    ];
    #[inline(always)]
    fn lexeme_of(
        pattern: Option<usize>,
        bytes: &[u8],
        start: usize,
        end: usize,
    ) -> Lexeme {
        match pattern {
            Some(21) => {
                match KEYWORDS21.find(bytes, start, end) {
                    Some(kind) => {
                        Lexeme {
                            kind,
                            action: 0,
                            start,
                            end: end,
                        }
                    }
                    None => {
                        Lexeme {
                            kind: TokenKind::Name,
                            action: 0,
                            start,
                            end: end,
                        }
                    }
                }
            }
            Some(pattern) => {
                Lexeme {
                    kind: OUTCOMES[pattern].0,
                    action: OUTCOMES[pattern].1,
                    start,
                    end,
                }
            }
            None => {
                Lexeme {
                    kind: TokenKind::Unknown,
                    action: 0,
                    start,
                    end,
                }
            }
        }
    }
    /// The token at `start`, where the scanner has looked far ahead before.
    #[cold]
    #[inline(never)]
    fn scan_again(input: &Text, dead_ends: &DeadEnds, start: usize) -> Lexeme {
        let attempt = dead_ends.attempt(&LEXICON.dfa, 0, input, start);
        lexeme_of(attempt.pattern, text::bytes(input), start, attempt.end)
    }
    /// Parses the start symbol with the number `entry`, and leaves its value in `values`.
    fn run<'input>(
        cx: &mut user::__Context<'input>,
        input: &'input Text,
        entry: usize,
        values: &mut Values<'input>,
    ) -> Result<(), Error> {
        let scanning = begin_scanning(entry);
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(input, &scanning, entry);
        let (mut stack, mut room) = (labels::Labels::new(0), DEPTH_LIMIT);
        advance(lexer)?;
        let mut entrance = 0u32;
        let mut start_1 = lexer.start;
        stacks::push(&mut values.starts, start_1);
        'at0: loop {
            'to84: {
                if !stack.push(1, room) {
                    return Err(reject(lexer));
                }
                match lookahead0(lexer) {
                    TokenKind::Semi => {
                        entrance = 8;
                        break 'to84;
                    }
                    TokenKind::Printf => {
                        entrance = 9;
                        break 'to84;
                    }
                    TokenKind::If => {
                        entrance = 10;
                        break 'to84;
                    }
                    TokenKind::While => {
                        entrance = 11;
                        break 'to84;
                    }
                    TokenKind::For => {
                        entrance = 12;
                        break 'to84;
                    }
                    TokenKind::LParen => {
                        entrance = 0;
                        break 'to84;
                    }
                    TokenKind::LBrace => {
                        entrance = 14;
                        break 'to84;
                    }
                    TokenKind::Minus => {
                        entrance = 15;
                        break 'to84;
                    }
                    TokenKind::Name => {
                        entrance = 16;
                        break 'to84;
                    }
                    TokenKind::Number => {
                        entrance = 17;
                        break 'to84;
                    }
                    TokenKind::EndOfInput => {
                        return Ok(());
                    }
                    _ => {
                        return Err(reject(lexer));
                    }
                }
            }
            'at84: loop {
                'to34: {
                    'to10: {
                        'to9: {
                            'to8: {
                                'to105: {
                                    match entrance {
                                        0 => {
                                            advance(lexer)?;
                                            if !stack.push(11, room) {
                                                return Err(reject(lexer));
                                            }
                                            entrance = 37;
                                            break 'to105;
                                        }
                                        _ => {
                                            match entrance {
                                                17 => {
                                                    entrance = 0;
                                                    break 'to105;
                                                }
                                                15 => {
                                                    entrance = 15;
                                                    break 'to105;
                                                }
                                                16 => {
                                                    entrance = 16;
                                                    break 'to105;
                                                }
                                                14 => {
                                                    entrance = 14;
                                                    break 'to105;
                                                }
                                                8 => {
                                                    entrance = 8;
                                                    break 'to105;
                                                }
                                                9 => {
                                                    break 'to8;
                                                }
                                                10 => {
                                                    break 'to9;
                                                }
                                                11 => {
                                                    break 'to10;
                                                }
                                                _ => {
                                                    entrance = 12;
                                                    break 'to105;
                                                }
                                            }
                                        }
                                    }
                                }
                                'at105: loop {
                                    'to122: {
                                        match entrance {
                                            0 => {
                                                let mut v_1 = if lexer.fetched == lexer.start {
                                                    stacks::present(lexer.value2.take())
                                                } else {
                                                    match UserCode::__action0(lexer.text()) {
                                                        Ok(value) => value,
                                                        Err(cause) => {
                                                            return Err(
                                                                error::from_action(lexer.start..lexer.end, cause),
                                                            );
                                                        }
                                                    }
                                                };
                                                advance(lexer)?;
                                                let mut v_2 = UserCode::__action17(v_1);
                                                stacks::push(&mut values.stack5, v_2);
                                                entrance = 19;
                                                break 'to122;
                                            }
                                            _ => {
                                                match entrance {
                                                    15 => {
                                                        entrance = 0;
                                                        break 'to122;
                                                    }
                                                    16 => {
                                                        entrance = 16;
                                                        break 'to122;
                                                    }
                                                    14 => {
                                                        entrance = 14;
                                                        break 'to122;
                                                    }
                                                    8 => {
                                                        entrance = 8;
                                                        break 'to122;
                                                    }
                                                    12 => {
                                                        entrance = 12;
                                                        break 'to122;
                                                    }
                                                    _ => {
                                                        entrance = 37;
                                                        break 'to122;
                                                    }
                                                }
                                            }
                                        }
                                    }
                                    'at122: loop {
                                        'to139: {
                                            match entrance {
                                                0 => {
                                                    let mut start_1 = lexer.start;
                                                    advance(lexer)?;
                                                    if !stack.push(13, room) {
                                                        return Err(reject(lexer));
                                                    }
                                                    stacks::push(&mut values.starts, start_1);
                                                    entrance = 40;
                                                    break 'to139;
                                                }
                                                _ => {
                                                    match entrance {
                                                        16 => {
                                                            entrance = 0;
                                                            break 'to139;
                                                        }
                                                        19 => {
                                                            entrance = 19;
                                                            break 'to139;
                                                        }
                                                        14 => {
                                                            entrance = 14;
                                                            break 'to139;
                                                        }
                                                        8 => {
                                                            entrance = 8;
                                                            break 'to139;
                                                        }
                                                        12 => {
                                                            entrance = 12;
                                                            break 'to139;
                                                        }
                                                        _ => {
                                                            entrance = 37;
                                                            break 'to139;
                                                        }
                                                    }
                                                }
                                            }
                                        }
                                        'at139: loop {
                                            'to36: {
                                                'to155: {
                                                    'to173: {
                                                        match entrance {
                                                            0 => {
                                                                let mut start_1 = lexer.start;
                                                                let mut v_2 = lexer.text();
                                                                advance(lexer)?;
                                                                stacks::push(&mut values.stack1, v_2);
                                                                stacks::push(&mut values.starts, start_1);
                                                                match lookahead3(lexer) {
                                                                    TokenKind::Eq => {
                                                                        advance(lexer)?;
                                                                        if !stack.push(45, room) {
                                                                            return Err(reject(lexer));
                                                                        }
                                                                        break 'to36;
                                                                    }
                                                                    _ => {
                                                                        let mut v_1 = stacks::under(&values.starts, 0);
                                                                        values.starts.pop();
                                                                        let mut v_2 = stacks::present(values.stack1.pop());
                                                                        let mut v_3 = UserCode::__action18(v_2, lexer.since(v_1));
                                                                        stacks::push(&mut values.stack5, v_3);
                                                                        entrance = 33;
                                                                        break 'to173;
                                                                    }
                                                                }
                                                            }
                                                            _ => {
                                                                match entrance {
                                                                    19 => {
                                                                        entrance = 0;
                                                                        break 'to173;
                                                                    }
                                                                    40 => {
                                                                        entrance = 40;
                                                                        break 'to173;
                                                                    }
                                                                    14 => {
                                                                        entrance = 14;
                                                                        break 'to155;
                                                                    }
                                                                    8 => {
                                                                        entrance = 8;
                                                                        break 'to155;
                                                                    }
                                                                    12 => {
                                                                        entrance = 12;
                                                                        break 'to155;
                                                                    }
                                                                    _ => {
                                                                        break 'to36;
                                                                    }
                                                                }
                                                            }
                                                        }
                                                    }
                                                    'at173: loop {
                                                        'to63: {
                                                            'to56: {
                                                                'to184: {
                                                                    'to32: {
                                                                        match entrance {
                                                                            0 => {
                                                                                match stack.top {
                                                                                    13 => {
                                                                                        break 'to56;
                                                                                    }
                                                                                    21 => {
                                                                                        entrance = 59;
                                                                                        break 'to184;
                                                                                    }
                                                                                    22 => {
                                                                                        entrance = 61;
                                                                                        break 'to184;
                                                                                    }
                                                                                    23 => {
                                                                                        entrance = 63;
                                                                                        break 'to184;
                                                                                    }
                                                                                    24 => {
                                                                                        break 'to63;
                                                                                    }
                                                                                    _ => {
                                                                                        break 'to32;
                                                                                    }
                                                                                }
                                                                            }
                                                                            _ => {
                                                                                match entrance {
                                                                                    40 => {
                                                                                        entrance = 0;
                                                                                        break 'to184;
                                                                                    }
                                                                                    _ => {
                                                                                        break 'to32;
                                                                                    }
                                                                                }
                                                                            }
                                                                        }
                                                                    }
                                                                    'to42: {
                                                                        match lookahead5(lexer) {
                                                                            TokenKind::Minus => {
                                                                                entrance = 22;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::EqEq => {
                                                                                let mut start_1 = lexer.start;
                                                                                advance(lexer)?;
                                                                                fetch(lexer)?;
                                                                                let mut v_2 = UserCode::__action19();
                                                                                stacks::push(&mut values.stack6, v_2);
                                                                                stacks::push(&mut values.starts, start_1);
                                                                                break 'to42;
                                                                            }
                                                                            TokenKind::BangEq => {
                                                                                let mut start_1 = lexer.start;
                                                                                advance(lexer)?;
                                                                                fetch(lexer)?;
                                                                                let mut v_2 = UserCode::__action20();
                                                                                stacks::push(&mut values.stack6, v_2);
                                                                                stacks::push(&mut values.starts, start_1);
                                                                                break 'to42;
                                                                            }
                                                                            TokenKind::Lt => {
                                                                                entrance = 25;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::LtEq => {
                                                                                entrance = 26;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::Gt => {
                                                                                entrance = 27;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::GtEq => {
                                                                                entrance = 28;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::Plus => {
                                                                                entrance = 29;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::Star => {
                                                                                entrance = 30;
                                                                                break 'to184;
                                                                            }
                                                                            TokenKind::Slash => {
                                                                                entrance = 31;
                                                                                break 'to184;
                                                                            }
                                                                            _ => {
                                                                                'at31: loop {
                                                                                    match stack.top {
                                                                                        11 => {
                                                                                            match lookahead9(lexer) {
                                                                                                TokenKind::RParen => {
                                                                                                    advance(lexer)?;
                                                                                                    stack.pop(1);
                                                                                                    match stack.top {
                                                                                                        7 => {
                                                                                                            match lookahead4(lexer) {
                                                                                                                TokenKind::Semi => {
                                                                                                                    advance(lexer)?;
                                                                                                                    fetch(lexer)?;
                                                                                                                    let mut v_1 = stacks::present(values.stack5.pop());
                                                                                                                    let mut v_2 = UserCode::__action3(v_1);
                                                                                                                    stack.pop(1);
                                                                                                                    stacks::push(&mut values.stack3, v_2);
                                                                                                                    entrance = 0;
                                                                                                                    break 'to155;
                                                                                                                }
                                                                                                                _ => {
                                                                                                                    return Err(reject(lexer));
                                                                                                                }
                                                                                                            }
                                                                                                        }
                                                                                                        8 => {
                                                                                                            if !stack.push(36, room) {
                                                                                                                return Err(reject(lexer));
                                                                                                            }
                                                                                                            entrance = 49;
                                                                                                            break 'to155;
                                                                                                        }
                                                                                                        9 => {
                                                                                                            if !stack.push(37, room) {
                                                                                                                return Err(reject(lexer));
                                                                                                            }
                                                                                                            entrance = 49;
                                                                                                            break 'to155;
                                                                                                        }
                                                                                                        _ => {
                                                                                                            entrance = 0;
                                                                                                            continue 'at173;
                                                                                                        }
                                                                                                    }
                                                                                                }
                                                                                                _ => {
                                                                                                    return Err(reject(lexer));
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                        38 | 61 | 64 => {
                                                                                            let mut v_1 = stacks::present(values.stack5.pop());
                                                                                            let mut v_2 = Some(v_1);
                                                                                            stacks::push(&mut values.stack7, v_2);
                                                                                            match stack.top {
                                                                                                38 => {
                                                                                                    entrance = 72;
                                                                                                    break 'to155;
                                                                                                }
                                                                                                61 => {
                                                                                                    entrance = 78;
                                                                                                    break 'to155;
                                                                                                }
                                                                                                _ => {
                                                                                                    entrance = 81;
                                                                                                    break 'to155;
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                        45 => {
                                                                                            values.starts.pop();
                                                                                            let mut v_1 = stacks::present(values.stack5.pop());
                                                                                            let mut v_2 = stacks::present(values.stack1.pop());
                                                                                            let mut v_3 = UserCode::__action11(v_2, v_1);
                                                                                            stack.pop(1);
                                                                                            stacks::push(&mut values.stack5, v_3);
                                                                                            continue 'at31;
                                                                                        }
                                                                                        _ => {
                                                                                            match lookahead4(lexer) {
                                                                                                TokenKind::Semi => {
                                                                                                    advance(lexer)?;
                                                                                                    fetch(lexer)?;
                                                                                                    let mut v_1 = stacks::present(values.stack5.pop());
                                                                                                    let mut v_2 = UserCode::__action2(v_1);
                                                                                                    stacks::push(&mut values.stack3, v_2);
                                                                                                    entrance = 0;
                                                                                                    break 'to155;
                                                                                                }
                                                                                                _ => {
                                                                                                    return Err(reject(lexer));
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                    }
                                                                                }
                                                                            }
                                                                        }
                                                                    }
                                                                    fetch(lexer)?;
                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                    values.starts.pop();
                                                                    let mut v_2 = stacks::present(values.stack6.pop());
                                                                    let mut v_3 = UserCode::__action29(v_2, lexer.since(v_1));
                                                                    if !stack.push(21, room) {
                                                                        return Err(reject(lexer));
                                                                    }
                                                                    stacks::push(&mut values.stack9, v_3);
                                                                    entrance = 0;
                                                                    break 'to184;
                                                                }
                                                                'at184: loop {
                                                                    'to45: {
                                                                        'to30: {
                                                                            'to29: {
                                                                                'to62: {
                                                                                    'to44: {
                                                                                        'to28: {
                                                                                            'to21: {
                                                                                                'to60: {
                                                                                                    'to43: {
                                                                                                        'to27: {
                                                                                                            'to26: {
                                                                                                                'to25: {
                                                                                                                    'to24: {
                                                                                                                        'to58: {
                                                                                                                            match entrance {
                                                                                                                                0 => {
                                                                                                                                    match lookahead7(lexer) {
                                                                                                                                        TokenKind::LParen => {
                                                                                                                                            entrance = 0;
                                                                                                                                            continue 'at84;
                                                                                                                                        }
                                                                                                                                        TokenKind::Minus => {
                                                                                                                                            entrance = 0;
                                                                                                                                            continue 'at122;
                                                                                                                                        }
                                                                                                                                        TokenKind::Name => {
                                                                                                                                            let mut start_1 = lexer.start;
                                                                                                                                            let mut v_2 = lexer.text();
                                                                                                                                            advance(lexer)?;
                                                                                                                                            let mut v_3 = UserCode::__action18(
                                                                                                                                                v_2,
                                                                                                                                                lexer.since(start_1),
                                                                                                                                            );
                                                                                                                                            stacks::push(&mut values.stack5, v_3);
                                                                                                                                            match stack.top {
                                                                                                                                                13 => {
                                                                                                                                                    break 'to56;
                                                                                                                                                }
                                                                                                                                                21 => {
                                                                                                                                                    break 'to58;
                                                                                                                                                }
                                                                                                                                                22 => {
                                                                                                                                                    break 'to60;
                                                                                                                                                }
                                                                                                                                                23 => {
                                                                                                                                                    break 'to62;
                                                                                                                                                }
                                                                                                                                                _ => {
                                                                                                                                                    break 'to63;
                                                                                                                                                }
                                                                                                                                            }
                                                                                                                                        }
                                                                                                                                        TokenKind::Number => {
                                                                                                                                            entrance = 0;
                                                                                                                                            continue 'at105;
                                                                                                                                        }
                                                                                                                                        _ => {
                                                                                                                                            return Err(reject(lexer));
                                                                                                                                        }
                                                                                                                                    }
                                                                                                                                }
                                                                                                                                _ => {
                                                                                                                                    match entrance {
                                                                                                                                        30 => {
                                                                                                                                            break 'to29;
                                                                                                                                        }
                                                                                                                                        31 => {
                                                                                                                                            break 'to30;
                                                                                                                                        }
                                                                                                                                        22 => {
                                                                                                                                            break 'to21;
                                                                                                                                        }
                                                                                                                                        29 => {
                                                                                                                                            break 'to28;
                                                                                                                                        }
                                                                                                                                        59 => {
                                                                                                                                            break 'to58;
                                                                                                                                        }
                                                                                                                                        25 => {
                                                                                                                                            break 'to24;
                                                                                                                                        }
                                                                                                                                        26 => {
                                                                                                                                            break 'to25;
                                                                                                                                        }
                                                                                                                                        27 => {
                                                                                                                                            break 'to26;
                                                                                                                                        }
                                                                                                                                        28 => {
                                                                                                                                            break 'to27;
                                                                                                                                        }
                                                                                                                                        61 => {
                                                                                                                                            break 'to60;
                                                                                                                                        }
                                                                                                                                        _ => {
                                                                                                                                            break 'to62;
                                                                                                                                        }
                                                                                                                                    }
                                                                                                                                }
                                                                                                                            }
                                                                                                                        }
                                                                                                                        match lookahead11(lexer) {
                                                                                                                            TokenKind::Minus => {
                                                                                                                                break 'to21;
                                                                                                                            }
                                                                                                                            TokenKind::Lt => {
                                                                                                                                break 'to24;
                                                                                                                            }
                                                                                                                            TokenKind::LtEq => {
                                                                                                                                break 'to25;
                                                                                                                            }
                                                                                                                            TokenKind::Gt => {
                                                                                                                                break 'to26;
                                                                                                                            }
                                                                                                                            TokenKind::GtEq => {
                                                                                                                                break 'to27;
                                                                                                                            }
                                                                                                                            TokenKind::Plus => {
                                                                                                                                break 'to28;
                                                                                                                            }
                                                                                                                            TokenKind::Star => {
                                                                                                                                break 'to29;
                                                                                                                            }
                                                                                                                            TokenKind::Slash => {
                                                                                                                                break 'to30;
                                                                                                                            }
                                                                                                                            _ => {
                                                                                                                                let mut v_1 = stacks::present(values.stack5.pop());
                                                                                                                                let mut v_2 = stacks::present(values.stack9.pop());
                                                                                                                                let mut v_3 = stacks::present(values.stack5.pop());
                                                                                                                                let mut v_4 = UserCode::__action12(v_3, v_2, v_1);
                                                                                                                                stack.pop(1);
                                                                                                                                stacks::push(&mut values.stack5, v_4);
                                                                                                                                entrance = 0;
                                                                                                                                continue 'at173;
                                                                                                                            }
                                                                                                                        }
                                                                                                                    }
                                                                                                                    let mut start_1 = lexer.start;
                                                                                                                    advance(lexer)?;
                                                                                                                    fetch(lexer)?;
                                                                                                                    let mut v_2 = UserCode::__action21();
                                                                                                                    stacks::push(&mut values.stack6, v_2);
                                                                                                                    stacks::push(&mut values.starts, start_1);
                                                                                                                    break 'to43;
                                                                                                                }
                                                                                                                let mut start_1 = lexer.start;
                                                                                                                advance(lexer)?;
                                                                                                                fetch(lexer)?;
                                                                                                                let mut v_2 = UserCode::__action22();
                                                                                                                stacks::push(&mut values.stack6, v_2);
                                                                                                                stacks::push(&mut values.starts, start_1);
                                                                                                                break 'to43;
                                                                                                            }
                                                                                                            let mut start_1 = lexer.start;
                                                                                                            advance(lexer)?;
                                                                                                            fetch(lexer)?;
                                                                                                            let mut v_2 = UserCode::__action23();
                                                                                                            stacks::push(&mut values.stack6, v_2);
                                                                                                            stacks::push(&mut values.starts, start_1);
                                                                                                            break 'to43;
                                                                                                        }
                                                                                                        let mut start_1 = lexer.start;
                                                                                                        advance(lexer)?;
                                                                                                        fetch(lexer)?;
                                                                                                        let mut v_2 = UserCode::__action24();
                                                                                                        stacks::push(&mut values.stack6, v_2);
                                                                                                        stacks::push(&mut values.starts, start_1);
                                                                                                        break 'to43;
                                                                                                    }
                                                                                                    fetch(lexer)?;
                                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                                    values.starts.pop();
                                                                                                    let mut v_2 = stacks::present(values.stack6.pop());
                                                                                                    let mut v_3 = UserCode::__action29(v_2, lexer.since(v_1));
                                                                                                    if !stack.push(22, room) {
                                                                                                        return Err(reject(lexer));
                                                                                                    }
                                                                                                    stacks::push(&mut values.stack9, v_3);
                                                                                                    entrance = 0;
                                                                                                    continue 'at184;
                                                                                                }
                                                                                                match lookahead12(lexer) {
                                                                                                    TokenKind::Minus => {
                                                                                                        break 'to21;
                                                                                                    }
                                                                                                    TokenKind::Plus => {
                                                                                                        break 'to28;
                                                                                                    }
                                                                                                    TokenKind::Star => {
                                                                                                        break 'to29;
                                                                                                    }
                                                                                                    TokenKind::Slash => {
                                                                                                        break 'to30;
                                                                                                    }
                                                                                                    _ => {
                                                                                                        let mut v_1 = stacks::present(values.stack5.pop());
                                                                                                        let mut v_2 = stacks::present(values.stack9.pop());
                                                                                                        let mut v_3 = stacks::present(values.stack5.pop());
                                                                                                        let mut v_4 = UserCode::__action13(v_3, v_2, v_1);
                                                                                                        stack.pop(1);
                                                                                                        stacks::push(&mut values.stack5, v_4);
                                                                                                        entrance = 0;
                                                                                                        continue 'at173;
                                                                                                    }
                                                                                                }
                                                                                            }
                                                                                            let mut start_1 = lexer.start;
                                                                                            advance(lexer)?;
                                                                                            fetch(lexer)?;
                                                                                            let mut v_2 = UserCode::__action26();
                                                                                            stacks::push(&mut values.stack6, v_2);
                                                                                            stacks::push(&mut values.starts, start_1);
                                                                                            break 'to44;
                                                                                        }
                                                                                        let mut start_1 = lexer.start;
                                                                                        advance(lexer)?;
                                                                                        fetch(lexer)?;
                                                                                        let mut v_2 = UserCode::__action25();
                                                                                        stacks::push(&mut values.stack6, v_2);
                                                                                        stacks::push(&mut values.starts, start_1);
                                                                                        break 'to44;
                                                                                    }
                                                                                    fetch(lexer)?;
                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                    values.starts.pop();
                                                                                    let mut v_2 = stacks::present(values.stack6.pop());
                                                                                    let mut v_3 = UserCode::__action29(v_2, lexer.since(v_1));
                                                                                    if !stack.push(23, room) {
                                                                                        return Err(reject(lexer));
                                                                                    }
                                                                                    stacks::push(&mut values.stack9, v_3);
                                                                                    entrance = 0;
                                                                                    continue 'at184;
                                                                                }
                                                                                match lookahead13(lexer) {
                                                                                    TokenKind::Star => {
                                                                                        break 'to29;
                                                                                    }
                                                                                    TokenKind::Slash => {
                                                                                        break 'to30;
                                                                                    }
                                                                                    _ => {
                                                                                        let mut v_1 = stacks::present(values.stack5.pop());
                                                                                        let mut v_2 = stacks::present(values.stack9.pop());
                                                                                        let mut v_3 = stacks::present(values.stack5.pop());
                                                                                        let mut v_4 = UserCode::__action14(v_3, v_2, v_1);
                                                                                        stack.pop(1);
                                                                                        stacks::push(&mut values.stack5, v_4);
                                                                                        entrance = 0;
                                                                                        continue 'at173;
                                                                                    }
                                                                                }
                                                                            }
                                                                            let mut start_1 = lexer.start;
                                                                            advance(lexer)?;
                                                                            fetch(lexer)?;
                                                                            let mut v_2 = UserCode::__action27();
                                                                            stacks::push(&mut values.stack6, v_2);
                                                                            stacks::push(&mut values.starts, start_1);
                                                                            break 'to45;
                                                                        }
                                                                        let mut start_1 = lexer.start;
                                                                        advance(lexer)?;
                                                                        fetch(lexer)?;
                                                                        let mut v_2 = UserCode::__action28();
                                                                        stacks::push(&mut values.stack6, v_2);
                                                                        stacks::push(&mut values.starts, start_1);
                                                                        break 'to45;
                                                                    }
                                                                    fetch(lexer)?;
                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                    values.starts.pop();
                                                                    let mut v_2 = stacks::present(values.stack6.pop());
                                                                    let mut v_3 = UserCode::__action29(v_2, lexer.since(v_1));
                                                                    if !stack.push(24, room) {
                                                                        return Err(reject(lexer));
                                                                    }
                                                                    stacks::push(&mut values.stack9, v_3);
                                                                    entrance = 0;
                                                                    continue 'at184;
                                                                }
                                                            }
                                                            let mut v_1 = stacks::under(&values.starts, 0);
                                                            values.starts.pop();
                                                            let mut v_2 = stacks::present(values.stack5.pop());
                                                            let mut v_3 = UserCode::__action16(v_2, lexer.since(v_1));
                                                            stack.pop(1);
                                                            stacks::push(&mut values.stack5, v_3);
                                                            entrance = 0;
                                                            continue 'at173;
                                                        }
                                                        let mut v_1 = stacks::present(values.stack5.pop());
                                                        let mut v_2 = stacks::present(values.stack9.pop());
                                                        let mut v_3 = stacks::present(values.stack5.pop());
                                                        let mut v_4 = UserCode::__action15(v_3, v_2, v_1);
                                                        stack.pop(1);
                                                        stacks::push(&mut values.stack5, v_4);
                                                        entrance = 0;
                                                        continue 'at173;
                                                    }
                                                }
                                                'at155: loop {
                                                    'to7: {
                                                        'to55: {
                                                            'to202: {
                                                                match entrance {
                                                                    0 => {
                                                                        'to3: {
                                                                            match stack.top {
                                                                                1 => {
                                                                                    fetch(lexer)?;
                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                    let mut v_2 = stacks::present(values.stack3.pop());
                                                                                    let mut v_3 = UserCode::__action1(
                                                                                        v_2,
                                                                                        cx,
                                                                                        lexer.since(v_1),
                                                                                    );
                                                                                    stack.pop(1);
                                                                                    continue 'at0;
                                                                                }
                                                                                12 => {
                                                                                    let mut v_1 = stacks::present(values.stack3.pop());
                                                                                    let mut v_2 = values.pool8.len();
                                                                                    stacks::push(&mut values.pool8, v_1);
                                                                                    stacks::push(&mut values.marks, v_2);
                                                                                    break 'to3;
                                                                                }
                                                                                41 => {
                                                                                    let mut v_1 = stacks::present(values.stack3.pop());
                                                                                    stacks::push(&mut values.pool8, v_1);
                                                                                    stack.pop(1);
                                                                                    break 'to3;
                                                                                }
                                                                                _ => {
                                                                                    fetch(lexer)?;
                                                                                    let mut v_1 = stacks::present(values.stack3.pop());
                                                                                    let mut v_2 = UserCode::__action10(v_1);
                                                                                    stacks::push(&mut values.stack4, v_2);
                                                                                    match stack.top {
                                                                                        36 => {
                                                                                            match lookahead14(lexer) {
                                                                                                TokenKind::Else => {
                                                                                                    advance(lexer)?;
                                                                                                    if !stack.push(60, room) {
                                                                                                        return Err(reject(lexer));
                                                                                                    }
                                                                                                    entrance = 49;
                                                                                                    break 'to202;
                                                                                                }
                                                                                                _ => {
                                                                                                    fetch(lexer)?;
                                                                                                    let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                    let mut v_2 = stacks::present(values.stack5.pop());
                                                                                                    let mut v_3 = UserCode::__action4(v_2, v_1);
                                                                                                    stack.pop(2);
                                                                                                    stacks::push(&mut values.stack3, v_3);
                                                                                                    entrance = 0;
                                                                                                    continue 'at155;
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                        37 => {
                                                                                            fetch(lexer)?;
                                                                                            let mut v_1 = stacks::present(values.stack4.pop());
                                                                                            let mut v_2 = stacks::present(values.stack5.pop());
                                                                                            let mut v_3 = UserCode::__action6(v_2, v_1);
                                                                                            stack.pop(2);
                                                                                            stacks::push(&mut values.stack3, v_3);
                                                                                            entrance = 0;
                                                                                            continue 'at155;
                                                                                        }
                                                                                        60 => {
                                                                                            fetch(lexer)?;
                                                                                            let mut v_1 = stacks::present(values.stack4.pop());
                                                                                            let mut v_2 = stacks::present(values.stack4.pop());
                                                                                            let mut v_3 = stacks::present(values.stack5.pop());
                                                                                            let mut v_4 = UserCode::__action5(v_3, v_2, v_1);
                                                                                            stack.pop(3);
                                                                                            stacks::push(&mut values.stack3, v_4);
                                                                                            entrance = 0;
                                                                                            continue 'at155;
                                                                                        }
                                                                                        _ => {
                                                                                            fetch(lexer)?;
                                                                                            let mut v_1 = stacks::present(values.stack4.pop());
                                                                                            let mut v_2 = stacks::present(values.stack7.pop());
                                                                                            let mut v_3 = stacks::present(values.stack7.pop());
                                                                                            let mut v_4 = stacks::present(values.stack7.pop());
                                                                                            let mut v_5 = UserCode::__action7(v_4, v_3, v_2, v_1);
                                                                                            stack.pop(4);
                                                                                            stacks::push(&mut values.stack3, v_5);
                                                                                            entrance = 0;
                                                                                            continue 'at155;
                                                                                        }
                                                                                    }
                                                                                }
                                                                            }
                                                                        }
                                                                        if !stack.push(41, room) {
                                                                            return Err(reject(lexer));
                                                                        }
                                                                        match lookahead1(lexer) {
                                                                            TokenKind::Semi => {
                                                                                break 'to7;
                                                                            }
                                                                            TokenKind::Printf => {
                                                                                break 'to8;
                                                                            }
                                                                            TokenKind::If => {
                                                                                break 'to9;
                                                                            }
                                                                            TokenKind::While => {
                                                                                break 'to10;
                                                                            }
                                                                            TokenKind::For => {
                                                                                entrance = 12;
                                                                                break 'to202;
                                                                            }
                                                                            TokenKind::LParen => {
                                                                                entrance = 0;
                                                                                continue 'at84;
                                                                            }
                                                                            TokenKind::LBrace => {
                                                                                entrance = 0;
                                                                                break 'to202;
                                                                            }
                                                                            TokenKind::Minus => {
                                                                                entrance = 0;
                                                                                continue 'at122;
                                                                            }
                                                                            TokenKind::Name => {
                                                                                entrance = 0;
                                                                                continue 'at139;
                                                                            }
                                                                            TokenKind::Number => {
                                                                                entrance = 0;
                                                                                continue 'at105;
                                                                            }
                                                                            _ => {
                                                                                let mut v_1 = stacks::present(values.marks.pop());
                                                                                let mut v_2 = stacks::cut(&mut values.pool8, v_1);
                                                                                stack.pop(1);
                                                                                stacks::push(&mut values.stack8, v_2);
                                                                                break 'to55;
                                                                            }
                                                                        }
                                                                    }
                                                                    _ => {
                                                                        match entrance {
                                                                            49 => {
                                                                                entrance = 49;
                                                                                break 'to202;
                                                                            }
                                                                            14 => {
                                                                                entrance = 0;
                                                                                break 'to202;
                                                                            }
                                                                            8 => {
                                                                                break 'to7;
                                                                            }
                                                                            12 => {
                                                                                entrance = 12;
                                                                                break 'to202;
                                                                            }
                                                                            72 => {
                                                                                entrance = 72;
                                                                                break 'to202;
                                                                            }
                                                                            78 => {
                                                                                entrance = 78;
                                                                                break 'to202;
                                                                            }
                                                                            _ => {
                                                                                entrance = 81;
                                                                                break 'to202;
                                                                            }
                                                                        }
                                                                    }
                                                                }
                                                            }
                                                            'at202: loop {
                                                                'to215: {
                                                                    match entrance {
                                                                        0 => {
                                                                            advance(lexer)?;
                                                                            if !stack.push(12, room) {
                                                                                return Err(reject(lexer));
                                                                            }
                                                                            match lookahead1(lexer) {
                                                                                TokenKind::Semi => {
                                                                                    break 'to7;
                                                                                }
                                                                                TokenKind::Printf => {
                                                                                    break 'to8;
                                                                                }
                                                                                TokenKind::If => {
                                                                                    break 'to9;
                                                                                }
                                                                                TokenKind::While => {
                                                                                    break 'to10;
                                                                                }
                                                                                TokenKind::For => {
                                                                                    entrance = 0;
                                                                                    break 'to215;
                                                                                }
                                                                                TokenKind::LParen => {
                                                                                    entrance = 0;
                                                                                    continue 'at84;
                                                                                }
                                                                                TokenKind::LBrace => {
                                                                                    entrance = 0;
                                                                                    continue 'at202;
                                                                                }
                                                                                TokenKind::Minus => {
                                                                                    entrance = 0;
                                                                                    continue 'at122;
                                                                                }
                                                                                TokenKind::Name => {
                                                                                    entrance = 0;
                                                                                    continue 'at139;
                                                                                }
                                                                                TokenKind::Number => {
                                                                                    entrance = 0;
                                                                                    continue 'at105;
                                                                                }
                                                                                _ => {
                                                                                    let mut v_1 = Vec::new();
                                                                                    stacks::push(&mut values.stack8, v_1);
                                                                                    break 'to55;
                                                                                }
                                                                            }
                                                                        }
                                                                        _ => {
                                                                            match entrance {
                                                                                12 => {
                                                                                    entrance = 0;
                                                                                    break 'to215;
                                                                                }
                                                                                49 => {
                                                                                    entrance = 49;
                                                                                    break 'to215;
                                                                                }
                                                                                72 => {
                                                                                    entrance = 72;
                                                                                    break 'to215;
                                                                                }
                                                                                78 => {
                                                                                    entrance = 78;
                                                                                    break 'to215;
                                                                                }
                                                                                _ => {
                                                                                    entrance = 81;
                                                                                    break 'to215;
                                                                                }
                                                                            }
                                                                        }
                                                                    }
                                                                }
                                                                'at215: loop {
                                                                    'to48: {
                                                                        'to80: {
                                                                            'to77: {
                                                                                'to71: {
                                                                                    match entrance {
                                                                                        0 => {
                                                                                            advance(lexer)?;
                                                                                            match lookahead2(lexer) {
                                                                                                TokenKind::LParen => {
                                                                                                    advance(lexer)?;
                                                                                                    if !stack.push(38, room) {
                                                                                                        return Err(reject(lexer));
                                                                                                    }
                                                                                                    match lookahead6(lexer) {
                                                                                                        TokenKind::LParen => {
                                                                                                            entrance = 0;
                                                                                                            continue 'at84;
                                                                                                        }
                                                                                                        TokenKind::Minus => {
                                                                                                            entrance = 0;
                                                                                                            continue 'at122;
                                                                                                        }
                                                                                                        TokenKind::Name => {
                                                                                                            entrance = 0;
                                                                                                            continue 'at139;
                                                                                                        }
                                                                                                        TokenKind::Number => {
                                                                                                            entrance = 0;
                                                                                                            continue 'at105;
                                                                                                        }
                                                                                                        _ => {
                                                                                                            let mut v_1 = None;
                                                                                                            stacks::push(&mut values.stack7, v_1);
                                                                                                            break 'to71;
                                                                                                        }
                                                                                                    }
                                                                                                }
                                                                                                _ => {
                                                                                                    return Err(reject(lexer));
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                        _ => {
                                                                                            match entrance {
                                                                                                49 => {
                                                                                                    break 'to48;
                                                                                                }
                                                                                                72 => {
                                                                                                    break 'to71;
                                                                                                }
                                                                                                78 => {
                                                                                                    break 'to77;
                                                                                                }
                                                                                                _ => {
                                                                                                    break 'to80;
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                    }
                                                                                }
                                                                                match lookahead4(lexer) {
                                                                                    TokenKind::Semi => {
                                                                                        advance(lexer)?;
                                                                                        if !stack.push(61, room) {
                                                                                            return Err(reject(lexer));
                                                                                        }
                                                                                        match lookahead6(lexer) {
                                                                                            TokenKind::LParen => {
                                                                                                entrance = 0;
                                                                                                continue 'at84;
                                                                                            }
                                                                                            TokenKind::Minus => {
                                                                                                entrance = 0;
                                                                                                continue 'at122;
                                                                                            }
                                                                                            TokenKind::Name => {
                                                                                                entrance = 0;
                                                                                                continue 'at139;
                                                                                            }
                                                                                            TokenKind::Number => {
                                                                                                entrance = 0;
                                                                                                continue 'at105;
                                                                                            }
                                                                                            _ => {
                                                                                                let mut v_1 = None;
                                                                                                stacks::push(&mut values.stack7, v_1);
                                                                                                break 'to77;
                                                                                            }
                                                                                        }
                                                                                    }
                                                                                    _ => {
                                                                                        return Err(reject(lexer));
                                                                                    }
                                                                                }
                                                                            }
                                                                            match lookahead4(lexer) {
                                                                                TokenKind::Semi => {
                                                                                    advance(lexer)?;
                                                                                    if !stack.push(64, room) {
                                                                                        return Err(reject(lexer));
                                                                                    }
                                                                                    match lookahead6(lexer) {
                                                                                        TokenKind::LParen => {
                                                                                            entrance = 0;
                                                                                            continue 'at84;
                                                                                        }
                                                                                        TokenKind::Minus => {
                                                                                            entrance = 0;
                                                                                            continue 'at122;
                                                                                        }
                                                                                        TokenKind::Name => {
                                                                                            entrance = 0;
                                                                                            continue 'at139;
                                                                                        }
                                                                                        TokenKind::Number => {
                                                                                            entrance = 0;
                                                                                            continue 'at105;
                                                                                        }
                                                                                        _ => {
                                                                                            let mut v_1 = None;
                                                                                            stacks::push(&mut values.stack7, v_1);
                                                                                            break 'to80;
                                                                                        }
                                                                                    }
                                                                                }
                                                                                _ => {
                                                                                    return Err(reject(lexer));
                                                                                }
                                                                            }
                                                                        }
                                                                        match lookahead9(lexer) {
                                                                            TokenKind::RParen => {
                                                                                advance(lexer)?;
                                                                                if !stack.push(66, room) {
                                                                                    return Err(reject(lexer));
                                                                                }
                                                                                break 'to48;
                                                                            }
                                                                            _ => {
                                                                                return Err(reject(lexer));
                                                                            }
                                                                        }
                                                                    }
                                                                    match lookahead8(lexer) {
                                                                        TokenKind::Semi => {
                                                                            break 'to7;
                                                                        }
                                                                        TokenKind::Printf => {
                                                                            break 'to8;
                                                                        }
                                                                        TokenKind::If => {
                                                                            break 'to9;
                                                                        }
                                                                        TokenKind::While => {
                                                                            break 'to10;
                                                                        }
                                                                        TokenKind::For => {
                                                                            entrance = 0;
                                                                            continue 'at215;
                                                                        }
                                                                        TokenKind::LParen => {
                                                                            entrance = 0;
                                                                            continue 'at84;
                                                                        }
                                                                        TokenKind::LBrace => {
                                                                            entrance = 0;
                                                                            continue 'at202;
                                                                        }
                                                                        TokenKind::Minus => {
                                                                            entrance = 0;
                                                                            continue 'at122;
                                                                        }
                                                                        TokenKind::Name => {
                                                                            entrance = 0;
                                                                            continue 'at139;
                                                                        }
                                                                        TokenKind::Number => {
                                                                            entrance = 0;
                                                                            continue 'at105;
                                                                        }
                                                                        _ => {
                                                                            return Err(reject(lexer));
                                                                        }
                                                                    }
                                                                }
                                                            }
                                                        }
                                                        match lookahead10(lexer) {
                                                            TokenKind::RBrace => {
                                                                advance(lexer)?;
                                                                fetch(lexer)?;
                                                                let mut v_1 = stacks::present(values.stack8.pop());
                                                                let mut v_2 = UserCode::__action8(v_1);
                                                                stack.pop(1);
                                                                stacks::push(&mut values.stack3, v_2);
                                                                entrance = 0;
                                                                continue 'at155;
                                                            }
                                                            _ => {
                                                                return Err(reject(lexer));
                                                            }
                                                        }
                                                    }
                                                    advance(lexer)?;
                                                    fetch(lexer)?;
                                                    let mut v_1 = UserCode::__action9();
                                                    stacks::push(&mut values.stack3, v_1);
                                                    entrance = 0;
                                                    continue 'at155;
                                                }
                                            }
                                            match lookahead7(lexer) {
                                                TokenKind::LParen => {
                                                    entrance = 0;
                                                    continue 'at84;
                                                }
                                                TokenKind::Minus => {
                                                    entrance = 0;
                                                    continue 'at122;
                                                }
                                                TokenKind::Name => {
                                                    entrance = 0;
                                                    continue 'at139;
                                                }
                                                TokenKind::Number => {
                                                    entrance = 0;
                                                    continue 'at105;
                                                }
                                                _ => {
                                                    return Err(reject(lexer));
                                                }
                                            }
                                        }
                                    }
                                }
                            }
                            advance(lexer)?;
                            if !stack.push(7, room) {
                                return Err(reject(lexer));
                            }
                            break 'to34;
                        }
                        advance(lexer)?;
                        if !stack.push(8, room) {
                            return Err(reject(lexer));
                        }
                        break 'to34;
                    }
                    advance(lexer)?;
                    if !stack.push(9, room) {
                        return Err(reject(lexer));
                    }
                    break 'to34;
                }
                match lookahead2(lexer) {
                    TokenKind::LParen => {
                        entrance = 0;
                        continue 'at84;
                    }
                    _ => {
                        return Err(reject(lexer));
                    }
                }
            }
        }
    }
    /// The values of the symbols on the parser's stack, type by type.
    #[derive(Default)]
    struct Values<'input> {
        stack1: Vec<&'input str>,
        stack2: Vec<user::__Type2>,
        stack3: Vec<user::__Type3<'input>>,
        stack4: Vec<user::__Type4<'input>>,
        stack5: Vec<user::__Type5<'input>>,
        stack6: Vec<user::__Type6>,
        stack7: Vec<user::__Type7<'input>>,
        stack8: Vec<user::__Type8<'input>>,
        stack9: Vec<user::__Type9>,
        pool8: user::__Type8<'input>,
        marks: Vec<usize>,
        starts: Vec<usize>,
        lifetimes: core::marker::PhantomData<(&'input (),)>,
    }
    use self::machine::{Machine, Step};
    static TABLES: lr::Tables<'static> = lr::Tables {
        states: 68,
        actions: numbers::Overlay {
            stride: 0,
            offsets: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x07\0\x07\x07\x03\x0e\x07\x01\x01\x01\x04\x30\x23\x34\x02\x07\x07\x07\x07\x07\x07\x34\x34\x34\x34\x07\
            \x07\x07\x07\x07\x07\x07\x07\x07\x07\x09\x23\x23\x30\x06\x07\x23\x05\x07\x07\x30\x21\x39\x29\x07\x07\x07\
            \x0c\x07\x07\x10\x07\x07\x07\x07\x23\x30\x07\x11\x30\x0b\x23\x07",
            },
            columns: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x01\x02\x03\x01\x05\x06\x07\x07\x09\x01\x07\x0c\x0b\x08\x0a\x04\x01\x01\x08\0\0\x16\x17\0\x19\x0c\
            \x0d\x0e\x0f\x10\x11\x12\x13\x14\x15\x01\x02\x03\0\x05\x06\x07\0\x09\x0c\0\x0c\x0f\x10\x11\x12\x13\
            \x14\x15\x07\0\x16\x17\x07\x0c\x14\x15\0\x0c\0\0\0\0\x0c\x16\x17\0\0\x16\x17\x13\x14\x15\
            \0",
            },
            cells: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x06\x07\x08\x10\x09\x0a\x0b\x0b\x0c\x32\x26\x0d\x2d\x38\x3a\x3c\x3d\x40\x42\0\0\x0e\x0f\0\x44\x19\
            \x1a\x1b\x1c\x1d\x1e\x1f\x20\x21\x22\x06\x07\x08\0\x09\x0a\x0b\0\x0c\x19\0\x0d\x1c\x1d\x1e\x1f\x20\
            \x21\x22\x0b\0\x0e\x0f\x0b\x0d\x21\x22\0\x0d\0\0\0\0\x19\x0e\x0f\0\0\x2c\x0f\x20\x21\x22\
            \0",
            },
            defaults: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x46\0\x47\x61\0\x59\x55\0\0\0\0\0\x53\0\x60\x5f\x48\x6c\x6d\x6e\x6f\0\0\0\0\x69\
            \x62\x63\x64\x65\x66\x67\x68\x6a\x6b\0\0\0\x4e\0\x51\x52\0\x5e\x60\0\x5a\x5b\x5c\x5d\x49\x56\
            \x4a\x4c\x4d\0\x57\x50\x54\x58\0\x4e\x4b\0\x4e\0\0\x4f",
            },
        },
        gotos: numbers::Overlay {
            stride: 0,
            offsets: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x04\x03\x05\x09\0\x01\x04\x04\x04\x04\x04\x02\x04\x04\x04\x04\x04\x04",
            },
            columns: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\0\0\0\x02\0\0\0\0\0\0\x0c\0\0\x0e\x0d\x08\x09\x0a\0\0\0\x16\x17\x18\x19\
            \0\0\0\0\0\0\0\0\0\0\0\0\x27\0\x27\x25\x26\0\x2a\x2e\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\x3e\0\x3e\x41\x3d\0",
            },
            cells: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\0\0\0\x02\0\0\0\0\0\0\x27\0\0\x2b\x28\x23\x24\x25\0\0\0\x2e\x2f\x30\x31\
            \0\0\0\0\0\0\0\0\0\0\0\0\x36\0\x37\x34\x35\0\x39\x3b\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\x36\0\x3f\x36\x3e\0",
            },
            defaults: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x01\x33\x43\x03\x04\x05\x11\x12\x13\x14\0\x41\x29\x2a\x15\x16\x17\x18",
            },
        },
        heads: numbers::Numbers {
            width: 1,
            bytes: b"\
            \x0a\0\0\x01\x01\x01\x01\x01\x0b\x0b\x01\x0c\x0c\x0d\x0d\x01\x01\x02\x03\x04\x04\x05\x05\x05\x05\x05\
            \x05\x05\x05\x06\x06\x07\x07\x07\x07\x08\x08\x09\x09\x0e\x0f\x10\x11",
        },
        lengths: numbers::Numbers {
            width: 1,
            bytes: b"\
            \x02\0\x02\x02\x03\x03\x05\x03\x01\0\x09\x02\x01\x01\0\x03\x01\x01\x03\x03\x01\x03\x03\x03\x03\x02\
            \x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01",
        },
    };
    /// Takes the lexer apart, so that it can stay in registers.
    #[inline(always)]
    fn reject<'input>(lexer: &Lexer<'_, 'input>) -> Error {
        fetch_or_explain(
            lexer.input,
            lexer.scanning,
            lexer.entry,
            lexer.start,
            lexer.fetched,
        )
    }
    /// Runs the lookahead's action if it has not run. Its error comes before a syntax error.
    #[cold]
    #[inline(never)]
    fn fetch_or_explain<'input>(
        input: &'input Text,
        scanning: &Scanning,
        entry: usize,
        start: usize,
        fetched: usize,
    ) -> Error {
        let failure = if fetched == start {
            None
        } else {
            values_at(input, scanning, start).err()
        };
        failure.unwrap_or_else(|| explain(input, entry, start, &[]))
    }
    #[cold]
    #[inline(never)]
    fn explain(
        input: &Text,
        entry: usize,
        stop: usize,
        changes: &[lexicon::Change],
    ) -> Error {
        let (reader, director) = (
            lexicon::Reader::new(LEXICON, input),
            &mut director(entry),
        );
        let lexemes = &mut reader.lexemes(director, changes);
        error::diagnosed(
            diagnosis::Diagnosis::of_first_error(
                &reader,
                lexemes,
                lr::Parser::new(&TABLES, entry, usize::MAX),
                stop,
                DEPTH_LIMIT,
            ),
        )
    }
    const DEPTH_LIMIT: usize = 1000;
    impl<'input> Lexer<'_, 'input> {
        #[inline(always)]
        fn found(&mut self, lexeme: Lexeme) -> TokenKind {
            self.end = lexeme.end;
            self.action = lexeme.action;
            lexeme.kind
        }
        /// Like `found`, but calls `scan` only the first time for each token.
        #[inline(always)]
        fn remember(
            &mut self,
            scan: impl FnOnce(&str, &DeadEnds, usize) -> Lexeme,
        ) -> TokenKind {
            if self.remembered.start != self.start {
                self.remembered = scan(self.input, self.scanning, self.start);
            }
            self.found(self.remembered)
        }
    }
    /// Consumes the lookahead, which has been scanned, and finds where the next token begins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<'input>(lexer: &mut Lexer<'_, 'input>) -> Result<(), Error> {
        lexer.consumed = lexer.end;
        loop {
            (lexer.start, lexer.byte) = skip(lexer.input, lexer.scanning, lexer.end);
            return Ok(());
        }
    }
    /// Runs the lookahead's action now, if it has one that has not run.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fetch<'input>(lexer: &mut Lexer<'_, 'input>) -> Result<(), Error> {
        let byte = lexer.byte;
        if b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\
            \x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"[usize::from(
            byte,
        )] != 0 && lexer.fetched != lexer.start
        {
            (lexer.value2,) = values_at(lexer.input, lexer.scanning, lexer.start)?;
            lexer.fetched = lexer.start;
        }
        Ok(())
    }
    /// Works on a lexer of its own, so that the parser's can stay in registers.
    #[inline(never)]
    fn values_at<'input>(
        input: &'input Text,
        scanning: &Scanning,
        start: usize,
    ) -> Result<(Option<user::__Type2>,), Error> {
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer {
            end: start,
            ..Lexer::new(input, scanning, 0)
        };
        next_token(lexer)?;
        Ok((lexer.value2.take(),))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead0<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer.found(family1(lexer.input, lexer.scanning, start))
            }
            b';' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Semi,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'e' | b'f'
            | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q'
            | b'r' | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y' | b'z' => {
                lexer.found(family5(lexer.input, lexer.scanning, start))
            }
            b'{' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LBrace,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            bytes::END => TokenKind::EndOfInput,
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead1<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer.found(family1(lexer.input, lexer.scanning, start))
            }
            b';' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Semi,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'f' | b'g'
            | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q' | b'r'
            | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y' | b'z' => {
                lexer.found(family5(lexer.input, lexer.scanning, start))
            }
            b'e' => lexer.remember(family5),
            b'{' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LBrace,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead2<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead3<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'=' => lexer.found(family3(lexer.input, lexer.scanning, start)),
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead4<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b';' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Semi,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead5<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'!' => lexer.found(family0(lexer.input, lexer.scanning, start)),
            b'*' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'+' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Plus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Slash,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'<' => lexer.found(family2(lexer.input, lexer.scanning, start)),
            b'=' => lexer.found(family3(lexer.input, lexer.scanning, start)),
            b'>' => lexer.found(family4(lexer.input, lexer.scanning, start)),
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead6<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer.found(family1(lexer.input, lexer.scanning, start))
            }
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'g' | b'h'
            | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'q' | b'r' | b's' | b't' | b'u'
            | b'v' | b'x' | b'y' | b'z' => {
                lexer.found(family5(lexer.input, lexer.scanning, start))
            }
            b'e' | b'f' | b'i' | b'p' | b'w' => lexer.remember(family5),
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead7<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0'..=b'9' => lexer.found(family1(lexer.input, lexer.scanning, start)),
            b'A'..=b'Z' | b'_' | b'a'..=b'z' => {
                lexer.found(family5(lexer.input, lexer.scanning, start))
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead8<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer.found(family1(lexer.input, lexer.scanning, start))
            }
            b';' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Semi,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'e' | b'f'
            | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q'
            | b'r' | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y' | b'z' => {
                lexer.found(family5(lexer.input, lexer.scanning, start))
            }
            b'{' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::LBrace,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead9<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b')' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::RParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead10<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'}' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::RBrace,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead11<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'+' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Plus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Slash,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'<' => lexer.found(family2(lexer.input, lexer.scanning, start)),
            b'>' => lexer.found(family4(lexer.input, lexer.scanning, start)),
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead12<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'+' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Plus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Slash,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead13<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Lexeme {
                        kind: TokenKind::Slash,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead14<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'e' => lexer.remember(family5),
            _ => TokenKind::Unknown,
        }
    }
    mod bytes {
        //! Reading input by the byte, and eight bytes at a time.
        /// Stands for the end of the input. UTF-8 never holds it.
        pub const END: u8 = 0xFF;
        const ONES: u64 = u64::MAX / 0xFF;
        /// The top bit of each byte. The functions on words answer in these bits.
        pub const TOPS: u64 = ONES * 0x80;
        /// The byte at `position`, or [`END`].
        #[inline(always)]
        pub fn peek(bytes: &[u8], position: usize) -> u8 {
            if position < bytes.len() { bytes[position] } else { END }
        }
        /// Passes a space, if there is one, without a branch. Gives the position and the byte after it.
        #[inline(always)]
        pub fn after_space(bytes: &[u8], position: usize) -> (usize, u8) {
            match bytes.get(position..position.wrapping_add(2)) {
                Some(&[first, second]) => {
                    (
                        position + usize::from(first == b' '),
                        core::hint::select_unpredictable(first == b' ', second, first),
                    )
                }
                _ => (position, peek(bytes, position)),
            }
        }
        /// The position after the character at `position`.
        #[inline(always)]
        pub fn after_char(bytes: &[u8], position: usize) -> usize {
            position + (bytes[position].leading_ones() as usize).max(1)
        }
        /// Marks the bytes of `word` that are in `low..=high`. It is right up to the first byte beyond ASCII.
        #[inline(always)]
        pub fn within(word: u64, low: u8, high: u8) -> u64 {
            word.wrapping_add(ONES * (0x80 - low as u64))
                & !word.wrapping_add(ONES * (0x7F - high as u64))
        }
        /// Marks the bytes of `word` that are outside `low..=high`. It is right up to the first of those.
        #[inline(always)]
        pub fn outside(word: u64, low: u8, high: u8) -> u64 {
            below(word, low) | word.wrapping_add(ONES * (0x7F - high as u64))
        }
        /// Marks the ASCII bytes of `word` that are less than `bound`. It is right up to the first of those.
        #[inline(always)]
        pub fn below(word: u64, bound: u8) -> u64 {
            word.wrapping_sub(ONES * bound as u64)
        }
        /// Marks the ASCII bytes of `word` that are `byte`. It is right up to the first of those.
        #[inline(always)]
        pub fn equal(word: u64, byte: u8) -> u64 {
            below(word ^ (ONES * byte as u64), 1)
        }
        /// Marks the ASCII bytes of `word` that are less than `bound`, a power of two, or are `byte`, which
        /// is less than twice that. It is right up to the first of those.
        #[inline(always)]
        pub fn below_or(word: u64, bound: u8, byte: u8) -> u64 {
            below(word ^ (ONES * (byte ^ bound) as u64), bound + 1)
        }
        /// `word` with its letters in lower case. No other byte becomes a letter.
        #[inline(always)]
        pub fn lowered(word: u64) -> u64 {
            word | (ONES * 0x20)
        }
        /// Passes bytes eight at a time, up to the first in which `stops` sets a bit.
        #[inline(always)]
        pub fn run(
            bytes: &[u8],
            mut position: usize,
            stops: impl Fn(u64) -> u64,
        ) -> usize {
            while let Some(chunk) = bytes
                .get(position..position.wrapping_add(8))
                .and_then(<[u8]>::first_chunk)
            {
                let found = stops(u64::from_le_bytes(*chunk));
                if found != 0 {
                    return position + found.trailing_zeros() as usize / 8;
                }
                position += 8;
            }
            run_by_byte(bytes, position, stops)
        }
        /// The same, sixteen at a time, for runs that often pass eight. One of up to sixteen then has no branch to mispredict.
        #[inline(always)]
        pub fn long_run(
            bytes: &[u8],
            mut position: usize,
            stops: impl Fn(u64) -> u64,
        ) -> usize {
            while let Some(chunk) = bytes
                .get(position..position.wrapping_add(16))
                .and_then(<[u8]>::first_chunk)
            {
                let words = u128::from_le_bytes(*chunk);
                let (first, second) = (stops(words as u64), stops((words >> 64) as u64));
                let (found, start) = core::hint::select_unpredictable(
                    first != 0,
                    (first, position),
                    (second, position + 8),
                );
                if found != 0 {
                    return start + found.trailing_zeros() as usize / 8;
                }
                position += 16;
            }
            run_by_byte(bytes, position, stops)
        }
        #[cold]
        #[inline(never)]
        fn run_by_byte(
            bytes: &[u8],
            mut position: usize,
            stops: impl Fn(u64) -> u64,
        ) -> usize {
            while position < bytes.len() && stops(u64::from(bytes[position])) & 0xFF == 0
            {
                position += 1;
            }
            position
        }
        /// Sets a bit in each byte of `word` that is not a space.
        #[inline(always)]
        pub fn not_spaces(word: u64) -> u64 {
            word ^ (ONES * b' ' as u64)
        }
        /// Passes the bytes whose entry in `members` is not 0.
        #[inline(always)]
        pub fn run_of(bytes: &[u8], mut position: usize, members: &[u8; 256]) -> usize {
            while position < bytes.len() && members[usize::from(bytes[position])] != 0 {
                position += 1;
            }
            position
        }
    }
    mod dead_ends {
        //! Keeps scanning linear where the longest match looks far ahead and then falls back.
        //!
        //! Once that has happened, the tokens in the stretch that was looked at are scanned with a memory of
        //! the states from which no match was found (Reps, "Maximal-munch tokenization in linear time", 1998).
        use super::alloc::vec::Vec;
        use super::dfa::Tables;
        use super::text::Text;
        use core::cell::{Cell, RefCell};
        /// Dead ends are kept at one position in each block of this many bytes.
        const BLOCK: usize = 16;
        /// What the scanner has learnt of one input.
        #[derive(Debug, Default)]
        pub struct DeadEnds {
            /// How far a failed attempt has looked.
            horizon: Cell<usize>,
            known: RefCell<Known>,
        }
        /// A list of dead ends for each block.
        #[derive(Debug, Default)]
        struct Known {
            firsts: Vec<Option<usize>>,
            cells: Vec<DeadEnd>,
        }
        #[derive(Debug)]
        struct DeadEnd {
            state: usize,
            /// The state and the position at which the scanner stops if it goes on from here.
            last: (usize, usize),
            next: Option<usize>,
        }
        /// The outcome of scanning at one position.
        #[derive(Clone, Copy, Debug)]
        pub struct Attempt {
            /// The pattern that matches the most.
            pub pattern: Option<usize>,
            /// Where the match ends, or else where the last pattern gave up.
            pub end: usize,
            /// The scanner's state, if it was stopped only by the end of the input.
            pub open_state: Option<usize>,
        }
        impl Known {
            fn find(&self, block: usize, state: usize) -> Option<(usize, usize)> {
                let cells = core::iter::successors(
                    *self.firsts.get(block)?,
                    |&cell| self.cells[cell].next,
                );
                cells
                    .map(|cell| &self.cells[cell])
                    .find(|cell| cell.state == state)
                    .map(|cell| cell.last)
            }
            fn add(&mut self, block: usize, state: usize, last: (usize, usize)) {
                self.firsts.resize(self.firsts.len().max(block + 1), None);
                let next = self.firsts[block].replace(self.cells.len());
                self.cells.push(DeadEnd { state, last, next });
            }
        }
        impl DeadEnds {
            /// Whether the token at `start` must be scanned by [`attempt`](Self::attempt).
            #[inline(always)]
            pub fn lie_after(&self, start: usize) -> bool {
                start < self.horizon.get()
            }
            /// Records that the scanner has read up to `stop` and found nothing that ends after `end`.
            #[inline(always)]
            pub fn note(&self, end: usize, stop: usize) {
                if stop - end > BLOCK {
                    self.horizon.set(self.horizon.get().max(stop));
                }
            }
            /// Finds the longest match at `start` from `state`, without going into any dead end twice.
            #[inline(never)]
            pub fn attempt(
                &self,
                tables: &Tables<'_>,
                mut state: usize,
                input: &Text,
                start: usize,
            ) -> Attempt {
                let (mut known, mut passed) = (self.known.borrow_mut(), Vec::new());
                let (mut position, mut pattern, mut end) = (start, None, start);
                while let Some((next, after)) = tables.step(state, input, position) {
                    let enters_block = after / BLOCK != position / BLOCK;
                    (state, position) = (next, after);
                    if let Some(accepted) = tables.accepts(state) {
                        (pattern, end) = (Some(accepted), position);
                        passed.clear();
                    } else if enters_block {
                        match known.find(position / BLOCK, state) {
                            Some(last) => (state, position) = last,
                            None => passed.push((position / BLOCK, state)),
                        }
                    }
                }
                passed
                    .into_iter()
                    .for_each(|(block, passed)| {
                        known.add(block, passed, (state, position))
                    });
                self.note(end, position);
                let open_state = (position == input.len()).then_some(state);
                Attempt {
                    pattern,
                    end: if pattern.is_some() { end } else { position },
                    open_state,
                }
            }
        }
    }
    mod dfa {
        //! The table-driven scanner.
        use super::dead_ends::DeadEnds;
        use super::numbers::Numbers;
        use super::text::{self, Text};
        /// The tables of a scanner. A state is known by the index of its row; the start state's is 0.
        #[derive(Clone, Copy, Debug)]
        pub struct Tables<'a> {
            /// The class of each ASCII character.
            pub ascii: Numbers<'a>,
            /// The classes of the other characters.
            pub wide: WideClasses<'a>,
            /// The number of classes.
            pub classes: usize,
            /// A row has a cell for each class, then the pattern that the state accepts. Each is the
            /// number plus one, or 0 for none.
            pub rows: Numbers<'a>,
        }
        impl Tables<'_> {
            /// The state that the character at `position` leads to, and the position after that character.
            #[inline(always)]
            pub fn step(
                &self,
                state: usize,
                input: &Text,
                position: usize,
            ) -> Option<(usize, usize)> {
                let (class, after) = match *text::bytes(input).get(position)? {
                    byte @ ..0x80 => (self.ascii.get(usize::from(byte)), position + 1),
                    _ => {
                        (self.wide.at(input, position), text::code_at(input, position).1)
                    }
                };
                Some((self.next(state, class)?, after))
            }
            /// The state that `class` leads to.
            #[inline(always)]
            pub fn next(&self, state: usize, class: usize) -> Option<usize> {
                self.rows.get(state + class).checked_sub(1)
            }
            /// The pattern that `state` accepts.
            #[inline(always)]
            pub fn accepts(&self, state: usize) -> Option<usize> {
                self.rows.get(state + self.classes).checked_sub(1)
            }
            /// The pattern that matches the most at `start`, and the end of the match. Without a match,
            /// the position at which the last pattern gave up.
            ///
            /// `run` may pass any bytes on which the state that it is given stays as it is.
            #[inline(always)]
            pub fn longest_match(
                &self,
                input: &Text,
                dead_ends: &DeadEnds,
                start: usize,
                run: impl Fn(usize, &[u8], usize) -> usize,
            ) -> (Option<usize>, usize) {
                if dead_ends.lie_after(start) {
                    let attempt = dead_ends.attempt(self, 0, input, start);
                    return (attempt.pattern, attempt.end);
                }
                let (mut state, mut position, mut pattern, mut end) = (
                    0,
                    start,
                    None,
                    start,
                );
                while let Some((next, after)) = self.step(state, input, position) {
                    (state, position) = (next, run(next, text::bytes(input), after));
                    if let Some(accepted) = self.accepts(state) {
                        (pattern, end) = (Some(accepted), position);
                    }
                }
                dead_ends.note(end, position);
                (pattern, if pattern.is_some() { end } else { position })
            }
        }
        /// The classes of the characters beyond ASCII.
        #[derive(Clone, Copy, Debug)]
        pub struct WideClasses<'a> {
            /// The first character of each stretch, in order.
            pub starts: Numbers<'a>,
            /// The class of each stretch.
            pub classes: Numbers<'a>,
        }
        impl WideClasses<'_> {
            /// The class of the character at `position`.
            #[inline]
            pub fn at(&self, input: &Text, position: usize) -> usize {
                let (code, _) = text::code_at(input, position);
                let (mut first, mut count) = (0, self.starts.count());
                while count > 1 {
                    let half = count / 2;
                    if self.starts.get(first + half) <= code {
                        first += half;
                    }
                    count -= half;
                }
                self.classes.get(first)
            }
        }
    }
    mod diagnosis {
        //! Works out what a syntax error says. Parsing keeps no record for that, so valid input pays nothing.
        use super::alloc::string::String;
        use super::alloc::vec::Vec;
        use super::lexicon::{ERROR, Fault, Lexeme, Lexicon, Reader};
        use super::machine::{self, Machine};
        use super::message::{self, Found};
        use super::text::Text;
        use core::ops::Range;
        /// How many tokens are asked whether more input could change them. Each question can cost a walk
        /// down the stack, and only a contrived input has more than a few that the scanner follows to its end.
        const MOST_OPEN_TOKENS: usize = 32;
        /// An error in the input.
        #[derive(Clone, Debug)]
        pub struct Diagnosis<'a> {
            /// Where it is.
            pub span: Range<usize>,
            /// What is wrong.
            pub message: String,
            /// The names of the tokens that could have come instead.
            pub expected: Vec<&'a str>,
            /// Whether more input could mend it.
            pub is_incomplete: bool,
        }
        fn expected<'a>(
            lexicon: &Lexicon<'a>,
            fits: &mut dyn FnMut(usize) -> bool,
        ) -> Vec<&'a str> {
            let tokens = (0..lexicon.unknown())
                .filter(|&token| !lexicon.has(token, ERROR) && fits(token));
            tokens.map(|token| lexicon.names.get(token)).collect()
        }
        impl<'a> Diagnosis<'a> {
            /// An error that is only a message.
            pub fn plain(span: Range<usize>, message: String) -> Self {
                Self {
                    span,
                    message,
                    expected: Vec::new(),
                    is_incomplete: false,
                }
            }
            /// The error for `culprit`, where the parser takes only the tokens that `fits` picks.
            pub fn new(
                reader: &Reader<'a, '_>,
                culprit: Lexeme,
                fits: &mut dyn FnMut(usize) -> bool,
            ) -> Self {
                let (lexicon, text) = (&reader.lexicon, &reader.input[culprit.span()]);
                match culprit.fault {
                    Some(Fault::Indentation) => {
                        return Self::plain(culprit.span(), message::INDENTATION.into());
                    }
                    Some(Fault::Unclosed(start, end)) => {
                        return Self {
                            is_incomplete: true,
                            ..Self::plain(
                                start..end,
                                message::unclosed(&reader.input[start..end]),
                            )
                        };
                    }
                    None => {}
                }
                let found = match culprit.token {
                    token if token == lexicon.end() => Found::End,
                    token if text.is_empty() => Found::Named(lexicon.names.get(token)),
                    token if token != lexicon.unknown() => Found::Token(text),
                    _ if culprit.open_state.is_some() => Found::Unfinished(text),
                    _ => Found::Unknown(text),
                };
                let expected = expected(lexicon, fits);
                let is_incomplete = match found {
                    Found::End | Found::Named(_) => {
                        culprit.open_state.is_some() && !expected.is_empty()
                    }
                    _ => {
                        culprit.open_state.is_some()
                            && reader.could_grow_to_fit(culprit, fits)
                    }
                };
                Self {
                    span: culprit.span(),
                    message: message::unexpected(found, &expected),
                    expected,
                    is_incomplete,
                }
            }
            /// The same for a `token` from the user's own scanner, whose text `input` may lack.
            pub fn of_scanned(
                lexicon: &Lexicon<'a>,
                input: &Text,
                token: usize,
                span: Range<usize>,
                fits: &mut dyn FnMut(usize) -> bool,
            ) -> Self {
                let found = match input.get(span.clone()).filter(|text| !text.is_empty())
                {
                    None => Found::Named(lexicon.names.get(token)),
                    Some(text) if token == lexicon.unknown() => Found::Unknown(text),
                    Some(text) => Found::Token(text),
                };
                let expected = expected(lexicon, fits);
                Self {
                    span,
                    message: message::unexpected(found, &expected),
                    is_incomplete: token == lexicon.end() && !expected.is_empty(),
                    expected,
                }
            }
            /// Why a parse has stopped at the token that starts at `stop`. `machine` reads the input again up
            /// to there, and then tries every token. If that one is among those it takes, the stack was full.
            pub fn of_first_error(
                reader: &Reader<'a, '_>,
                lexemes: &mut dyn Iterator<Item = Lexeme>,
                mut machine: impl Machine + Clone,
                stop: usize,
                depth_limit: usize,
            ) -> Self {
                let (mut culprit, mut open_tokens, mut could_grow) = (
                    reader.at(0, reader.input.len()),
                    0,
                    false,
                );
                let mut consumed = reader.lexicon.beginning(reader.input);
                for lexeme in lexemes
                    .take_while(|lexeme| lexeme.token != reader.lexicon.end())
                {
                    if lexeme.start >= stop && !lexeme.is_dropped
                        && (lexeme.end > stop || !machine.can_take(lexeme.token))
                    {
                        culprit = lexeme;
                        break;
                    }
                    if lexeme.open_state.is_some() && lexeme.pattern.is_some()
                        && !could_grow && open_tokens < MOST_OPEN_TOKENS
                    {
                        open_tokens += 1;
                        could_grow = reader
                            .could_grow_to_fit(
                                lexeme,
                                &mut |token| machine.can_take(token),
                            );
                    }
                    if !lexeme.is_dropped {
                        machine.take(lexeme.token);
                        consumed = lexeme.end;
                    }
                }
                let culprit = reader.lexicon.placed(culprit, consumed);
                if culprit.token == reader.lexicon.end() {
                    machine::take_all(&mut machine, culprit.token);
                }
                if machine.can_take(culprit.token) {
                    return Self::plain(culprit.span(), message::too_deep(depth_limit));
                }
                let diagnosis = Self::new(
                    reader,
                    culprit,
                    &mut |token| machine.can_take(token),
                );
                Self {
                    is_incomplete: diagnosis.is_incomplete || could_grow,
                    ..diagnosis
                }
            }
        }
    }
    mod error {
        //! The error type of a generated parser.
        use super::alloc;
        use super::alloc::boxed::Box;
        use super::alloc::string::{String, ToString};
        use super::diagnosis::Diagnosis;
        use super::message::{self, Found};
        use super::snippet::snippet;
        use super::text::{self, Text};
        use super::{ActionError, describe_action_error};
        use core::any::Any;
        use core::fmt;
        use core::ops::Range;
        /// Why an input was not accepted: a syntax error, nesting past the limit, or an action's error.
        pub struct Error(Box<Details>);
        struct Details {
            diagnosis: Diagnosis<'static>,
            cause: Option<ActionError>,
            /// Made by `Error::new`. The span of any other error that an action passes on is in another input.
            is_custom: bool,
        }
        impl Error {
            /// An error of your own about `span` of the input. An action that fails with it reports that place.
            pub fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
                let mut error = plain(span, message.to_string());
                error.0.is_custom = true;
                error
            }
            /// The bytes of the input that the error is about.
            pub fn span(&self) -> Range<usize> {
                self.0.diagnosis.span.clone()
            }
            /// What is wrong, without the place.
            pub fn message(&self) -> &str {
                &self.0.diagnosis.message
            }
            /// For a syntax error, the names of the tokens that could have come instead.
            pub fn expected(&self) -> &[&'static str] {
                &self.0.diagnosis.expected
            }
            /// Whether more input could mend the error: the input ends too early, or inside a token that would fit.
            pub fn is_incomplete(&self) -> bool {
                self.0.diagnosis.is_incomplete
            }
            /// The error that an action ended the parse with.
            pub fn action_error(&self) -> Option<&ActionError> {
                self.0.cause.as_ref()
            }
            /// The same, by value.
            pub fn into_action_error(self) -> Option<ActionError> {
                self.0.cause
            }
            /// The message with line, column, source line and caret. `name` is what to call `input`.
            pub fn render(&self, name: &str, input: &Text) -> String {
                alloc::format!(
                    "error: {}\n{}",
                    self.0.diagnosis.message,
                    snippet(name, &text::shown(input), self.span()),
                )
            }
        }
        /// An error that is only a message.
        #[cold]
        pub fn plain(span: Range<usize>, message: String) -> Error {
            diagnosed(Diagnosis::plain(span, message))
        }
        /// A syntax error.
        #[cold]
        pub fn diagnosed(diagnosis: Diagnosis<'static>) -> Error {
            Error(
                Box::new(Details {
                    diagnosis,
                    cause: None,
                    is_custom: false,
                }),
            )
        }
        /// The error for text that no token matches, where no parser says what should come.
        #[cold]
        pub fn unknown(span: Range<usize>, found: Found<'_>) -> Error {
            let is_incomplete = core::matches!(found, Found::Unfinished(_));
            diagnosed(Diagnosis {
                is_incomplete,
                ..Diagnosis::plain(span, message::unexpected(found, &[]))
            })
        }
        /// An action's error.
        #[cold]
        #[inline(never)]
        pub fn from_action(span: Range<usize>, cause: ActionError) -> Error {
            let mut error = match custom(&cause) {
                Some(custom) => plain(custom.span(), custom.message().into()),
                None => plain(span, describe_action_error(&cause).to_string()),
            };
            error.0.cause = Some(cause);
            error
        }
        /// What `Error::new` made, if `cause` is that, boxed or bare.
        fn custom(cause: &dyn Any) -> Option<&Error> {
            let boxed = cause
                .downcast_ref::<Box<dyn core::error::Error + Send + Sync>>();
            let error = boxed
                .map_or_else(
                    || cause.downcast_ref::<Error>(),
                    |boxed| boxed.downcast_ref(),
                );
            error.filter(|error| error.0.is_custom)
        }
        impl fmt::Display for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                core::write!(
                    f,
                    "{} at byte {}",
                    self.0.diagnosis.message,
                    self.0.diagnosis.span.start,
                )
            }
        }
        impl fmt::Debug for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Error")
                    .field("message", &self.0.diagnosis.message)
                    .field("span", &self.0.diagnosis.span)
                    .finish()
            }
        }
        impl core::error::Error for Error {}
    }
    mod keywords {
        //! Finds keywords by a perfect hash of their first bytes.
        use super::numbers::Numbers;
        /// A text that is no longer than this is told apart by its key alone.
        const BYTES_IN_KEY: usize = 7;
        /// Up to seven bytes and the length of `bytes[start..end]`, which is not empty. It is never 0.
        #[inline(always)]
        pub fn key(bytes: &[u8], start: usize, end: usize) -> u64 {
            let word = match bytes.get(start..).and_then(<[u8]>::first_chunk) {
                Some(chunk) => u64::from_le_bytes(*chunk),
                None => last_word(bytes, start),
            };
            let len = (end - start).min(BYTES_IN_KEY + 1);
            (word << (64 - 8 * len)) & !0xFF | len as u64
        }
        #[cold]
        #[inline(never)]
        fn last_word(bytes: &[u8], start: usize) -> u64 {
            bytes[start..]
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u64::from(byte))
        }
        /// The keywords among the matches of one pattern.
        #[derive(Clone, Copy, Debug)]
        pub struct Keywords<'a, Kind> {
            /// By first byte, a bit for each keyword's length modulo 8. That rules out most other texts at once.
            pub lengths: &'a [u8; 256],
            /// What a key is multiplied by.
            pub multiplier: u64,
            /// How many low bits of the product are dropped to give the hash.
            pub shift: u32,
            /// By hash, the number of the first keyword that could have the key.
            pub slots: Numbers<'a>,
            /// The keys in order, so that equal ones are neighbours.
            pub keys: &'a [u64],
            /// The text and the kind of each.
            pub entries: &'a [(&'a str, Kind)],
        }
        impl<Kind: Copy> Keywords<'_, Kind> {
            /// The keyword that `bytes[start..end]` is.
            #[inline(always)]
            pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<Kind> {
                if u32::from(self.lengths[usize::from(bytes[start])])
                    & 1 << ((end - start) % 8) == 0
                {
                    return None;
                }
                self.look_up(bytes, start, end)
            }
            #[inline]
            fn look_up(&self, bytes: &[u8], start: usize, end: usize) -> Option<Kind> {
                let key = key(bytes, start, end);
                let index = self
                    .slots
                    .get((key.wrapping_mul(self.multiplier) >> self.shift) as usize);
                if self.keys[index] != key {
                    None
                } else if end - start <= BYTES_IN_KEY {
                    Some(self.entries[index].1)
                } else {
                    self.find_long(index, &bytes[start..end])
                }
            }
            #[inline(never)]
            fn find_long(&self, first: usize, text: &[u8]) -> Option<Kind> {
                let same_key = (first..self.keys.len())
                    .take_while(|&index| self.keys[index] == self.keys[first]);
                same_key
                    .map(|index| self.entries[index])
                    .find(|entry| entry.0.as_bytes() == text)
                    .map(|entry| entry.1)
            }
        }
    }
    mod labels {
        //! The stack of a parser's states or symbols.
        use super::alloc::vec::Vec;
        use super::stacks::present;
        /// A parser's stack. Nothing takes its address, so all but the cells can stay in registers.
        #[derive(Clone, Debug)]
        pub struct Labels {
            /// The last label pushed, or the first one.
            pub top: u32,
            depth: usize,
            cells: Vec<u32>,
        }
        impl Labels {
            /// A stack of just `top`.
            #[inline(always)]
            pub fn new(top: u32) -> Self {
                Self {
                    top,
                    depth: 0,
                    cells: Vec::new(),
                }
            }
            /// Pushes `label`, unless there are `limit` labels already.
            #[inline(always)]
            pub fn push(&mut self, label: u32, limit: usize) -> bool {
                if self.depth >= self.cells.len() {
                    self.cells = grown(core::mem::take(&mut self.cells), limit);
                }
                let Some(cell) = self.cells.get_mut(self.depth) else { return false };
                (*cell, self.top) = (self.top, label);
                self.depth += 1;
                true
            }
            /// The labels under the top one.
            #[inline(always)]
            pub fn below(&self) -> &[u32] {
                present(self.cells.get(..self.depth))
            }
            /// All the labels, from the top down.
            pub fn top_down(&self) -> impl Iterator<Item = usize> + '_ {
                [self.top]
                    .into_iter()
                    .chain(self.below().iter().rev().copied())
                    .map(|label| label as usize)
            }
            /// Drops `count` labels, at least one, and pushes what `next` makes of the one that is then on top.
            #[inline(always)]
            pub fn replace(&mut self, count: usize, next: impl FnOnce(u32) -> u32) {
                self.depth = self.depth.wrapping_sub(count - 1);
                self.top = next(*present(self.cells.get(self.depth.wrapping_sub(1))));
            }
            /// Drops `count` labels.
            #[inline(always)]
            pub fn pop(&mut self, count: usize) {
                self.depth = self.depth.wrapping_sub(count);
                self.top = *present(self.cells.get(self.depth));
            }
        }
        #[cold]
        #[inline(never)]
        fn grown(mut cells: Vec<u32>, limit: usize) -> Vec<u32> {
            cells.resize((2 * cells.len()).max(32).min(limit), 0);
            cells
        }
    }
    mod lexicon {
        //! Scans from tables alone, and keeps what is skipped. Errors and trees are made from this.
        use super::alloc;
        use super::alloc::vec::Vec;
        use super::dead_ends::{Attempt, DeadEnds};
        use super::dfa;
        use super::message::Found;
        use super::numbers::{Numbers, Strings};
        use super::text::{self, Text};
        use core::ops::Range;
        /// Flag of a token: `%skip` names it.
        pub const SKIPPED: usize = 1;
        /// Flag of a token: its action can make it any other.
        pub const STEERED: usize = 2;
        /// Flag of a token: it is yacc's `error`.
        pub const ERROR: usize = 4;
        /// Flag of a token: `%soft` names it.
        pub const SOFT: usize = 8;
        /// Flag of a token: lines do not count after it.
        pub const OPENS: usize = 16;
        /// Flag of a token: it ends what [`OPENS`] begins.
        pub const CLOSES: usize = 32;
        /// What some editors put at the start of a file.
        pub const BYTE_ORDER_MARK: &str = "\u{feff}";
        /// A grammar's tokens. The last two numbers are those of the end marker and of unknown text.
        #[derive(Clone, Copy, Debug)]
        pub struct Lexicon<'a> {
            /// The scanner.
            pub dfa: dfa::Tables<'a>,
            /// For each mode two start states, plus one, or 0: that of all its tokens, and that of those that are not soft.
            pub starts: Numbers<'a>,
            /// Whether no token can begin with a byte-order mark.
            pub skips_mark: bool,
            /// The token of each pattern.
            pub tokens: Numbers<'a>,
            /// The flags of each token.
            pub flags: Numbers<'a>,
            /// What errors call each token.
            pub names: Strings<'a>,
            /// The texts, in order, that the scanner takes for another token.
            pub keywords: Strings<'a>,
            /// The token of each of those.
            pub keyword_tokens: Numbers<'a>,
        }
        impl Lexicon<'_> {
            /// The number of the end marker.
            pub fn end(&self) -> usize {
                self.unknown() - 1
            }
            /// The number that stands for text that no token matches.
            pub fn unknown(&self) -> usize {
                self.names.count() - 1
            }
            /// Where the first token of `input` can begin.
            #[inline(always)]
            pub fn beginning(&self, input: &Text) -> usize {
                if self.skips_mark
                    && text::bytes(input).starts_with(BYTE_ORDER_MARK.as_bytes())
                {
                    BYTE_ORDER_MARK.len()
                } else {
                    0
                }
            }
            /// `lexeme` as errors and trees show it. The end marker goes before any skipped text, to `consumed`, where the last token ends.
            pub fn placed(&self, lexeme: Lexeme, consumed: usize) -> Lexeme {
                if lexeme.token == self.end() {
                    Lexeme {
                        start: consumed,
                        end: consumed,
                        ..lexeme
                    }
                } else {
                    lexeme
                }
            }
            /// Whether `token` has any of `flags`.
            pub fn has(&self, token: usize, flags: usize) -> bool {
                self.flags.get(token) & flags != 0
            }
            /// The keywords that begin with `text`, shortest first, with their tokens.
            fn keywords_from<'s>(
                &'s self,
                text: &'s [u8],
            ) -> impl Iterator<Item = (&'s [u8], usize)> + 's {
                let (mut low, mut high) = (0, self.keywords.count());
                while low < high {
                    let middle = (low + high) / 2;
                    if self.keywords.get(middle).as_bytes() < text {
                        low = middle + 1
                    } else {
                        high = middle
                    }
                }
                let later = (low..self.keywords.count())
                    .map(|index| (
                        self.keywords.get(index).as_bytes(),
                        self.keyword_tokens.get(index),
                    ));
                later.take_while(move |(keyword, _)| keyword.starts_with(text))
            }
        }
        /// A token of the input, or text that none matches.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Lexeme {
            /// Its number.
            pub token: usize,
            /// Whether the parser never sees it.
            pub is_dropped: bool,
            /// Where it begins.
            pub start: usize,
            /// Where it ends.
            pub end: usize,
            /// The scanner's state, if it read from `start` to the end of the input.
            pub open_state: Option<usize>,
            /// The pattern that has matched.
            pub pattern: Option<usize>,
            /// The mode that it was scanned in.
            pub mode: usize,
            /// What is wrong, for unknown text of no length.
            pub fault: Option<Fault>,
        }
        /// An error that the scanner finds between two tokens.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault {
            /// The next line is indented like no block that is open.
            Indentation,
            /// The input ends in the mode that a skipped token, with this start and end, has entered.
            Unclosed(usize, usize),
        }
        impl Lexeme {
            /// A `token` with no text.
            pub fn empty(token: usize, position: usize) -> Self {
                Self {
                    token,
                    is_dropped: false,
                    start: position,
                    end: position,
                    open_state: None,
                    pattern: None,
                    mode: 0,
                    fault: None,
                }
            }
            /// Its bytes.
            pub fn span(&self) -> Range<usize> {
                self.start..self.end
            }
        }
        /// What an action has made of its token.
        #[derive(Clone, Debug)]
        pub struct Change {
            /// Its bytes now.
            pub span: Range<usize>,
            /// Its number now, unless it is dropped.
            pub token: Option<usize>,
        }
        /// Decides which token comes next.
        pub trait Director {
            /// What comes at `position`, which is the end of the last lexeme.
            fn next(&mut self, reader: &Reader<'_, '_>, position: usize) -> Lexeme;
            /// Learns that the parser has been given `lexeme`.
            fn pass(&mut self, _: &Lexicon<'_>, _: Lexeme) {}
            /// What `lexeme` is made of where the parser cannot take it, if it is soft.
            fn pieces(&self, _: &Reader<'_, '_>, _: Lexeme) -> Vec<Lexeme> {
                Vec::new()
            }
        }
        /// The director of a grammar in which the longest match decides alone.
        #[derive(Clone, Copy, Debug)]
        pub struct Undirected;
        impl Director for Undirected {
            fn next(&mut self, reader: &Reader<'_, '_>, position: usize) -> Lexeme {
                reader.at(0, position)
            }
        }
        /// Scans one input.
        #[derive(Debug)]
        pub struct Reader<'a, 'input> {
            /// The tokens.
            pub lexicon: Lexicon<'a>,
            /// The input.
            pub input: &'input Text,
            /// What has been learnt of it.
            pub dead_ends: DeadEnds,
        }
        impl<'a, 'input> Reader<'a, 'input> {
            /// A reader of `input`.
            pub fn new(lexicon: Lexicon<'a>, input: &'input Text) -> Self {
                Self {
                    lexicon,
                    input,
                    dead_ends: DeadEnds::default(),
                }
            }
            /// The longest match at `start` in `mode`.
            pub fn at(&self, mode: usize, start: usize) -> Lexeme {
                let lexicon = &self.lexicon;
                let attempt = match lexicon.starts.get(2 * mode).checked_sub(1) {
                    Some(state) => {
                        self.dead_ends.attempt(&lexicon.dfa, state, self.input, start)
                    }
                    None => {
                        Attempt {
                            pattern: None,
                            end: start,
                            open_state: None,
                        }
                    }
                };
                let (token, end) = match attempt.pattern {
                    Some(pattern) => {
                        let text = &text::bytes(self.input)[start..attempt.end];
                        let keyword = lexicon
                            .keywords_from(text)
                            .next()
                            .filter(|keyword| keyword.0 == text);
                        (
                            keyword
                                .map_or(lexicon.tokens.get(pattern), |keyword| keyword.1),
                            attempt.end,
                        )
                    }
                    None if start == self.input.len() => (lexicon.end(), start),
                    None => {
                        (
                            lexicon.unknown(),
                            Found::unknown(self.input, start, attempt.end).1.end,
                        )
                    }
                };
                let Attempt { pattern, open_state, .. } = attempt;
                Lexeme {
                    token,
                    is_dropped: lexicon.has(token, SKIPPED),
                    start,
                    end,
                    open_state,
                    pattern,
                    mode,
                    fault: None,
                }
            }
            /// All of the input with `changes` made, up to and with the end marker.
            pub fn lexemes<'s>(
                &'s self,
                director: &'s mut dyn Director,
                changes: &'s [Change],
            ) -> impl Iterator<Item = Lexeme> + 's {
                let (lexicon, beginning) = (
                    &self.lexicon,
                    self.lexicon.beginning(self.input),
                );
                let mark = (beginning > 0)
                    .then(|| Lexeme {
                        is_dropped: true,
                        end: beginning,
                        ..Lexeme::empty(lexicon.unknown(), 0)
                    });
                let (mut position, mut changes) = (
                    Some(beginning),
                    changes.iter().peekable(),
                );
                mark.into_iter()
                    .chain(
                        core::iter::from_fn(move || {
                            let mut lexeme = director.next(self, position?);
                            if let Some(change) = changes
                                .next_if(|change| {
                                    change.span.start == lexeme.start
                                        && lexeme.pattern.is_some()
                                })
                            {
                                (lexeme.token, lexeme.end) = (
                                    change.token.unwrap_or(lexeme.token),
                                    change.span.end,
                                );
                                lexeme.is_dropped = change
                                    .token
                                    .is_none_or(|token| lexicon.has(token, SKIPPED));
                            }
                            if !lexeme.is_dropped {
                                director.pass(lexicon, lexeme);
                            }
                            position = (lexeme.token != lexicon.end())
                                .then_some(lexeme.end);
                            Some(lexeme)
                        }),
                    )
            }
            /// Whether more input could make `lexeme` the start of a token that is dropped, or that `fits`.
            pub fn could_grow_to_fit(
                &self,
                lexeme: Lexeme,
                fits: &mut dyn FnMut(usize) -> bool,
            ) -> bool {
                let (lexicon, dfa, text) = (
                    &self.lexicon,
                    &self.lexicon.dfa,
                    &text::bytes(self.input)[lexeme.start..],
                );
                let (mut pending, mut is_seen) = (
                    alloc::vec![],
                    alloc::vec![false; dfa.rows.count()],
                );
                pending.extend(lexeme.open_state);
                while let Some(state) = pending.pop() {
                    for next in (0..dfa.classes)
                        .filter_map(|class| dfa.next(state, class))
                    {
                        if core::mem::replace(&mut is_seen[next], true) {
                            continue;
                        }
                        let token = dfa
                            .accepts(next)
                            .map(|pattern| lexicon.tokens.get(pattern));
                        if token
                            .is_some_and(|token| {
                                lexicon.has(token, SKIPPED | STEERED) || fits(token)
                            })
                        {
                            return true;
                        }
                        pending.push(next);
                    }
                }
                lexicon
                    .keywords_from(text)
                    .any(|(keyword, token)| keyword != text && fits(token))
            }
        }
    }
    mod lr {
        //! The table-driven LR parser.
        use super::alloc::vec::Vec;
        use super::labels::Labels;
        use super::machine::{Machine, Step};
        use super::numbers::{Numbers, Overlay};
        /// The tables of an LR parser.
        #[derive(Clone, Copy, Debug)]
        pub struct Tables<'a> {
            /// The number of states.
            pub states: usize,
            /// By state and token: 0 rejects, a state's number shifts, `states` accepts, and
            /// `states + 1 + n` reduces production `n`.
            pub actions: Overlay<'a>,
            /// By rule and state: the state that follows.
            pub gotos: Overlay<'a>,
            /// The rule of each production.
            pub heads: Numbers<'a>,
            /// The length of each production.
            pub lengths: Numbers<'a>,
        }
        /// A stack of states.
        pub trait Stack {
            /// The current state.
            fn top(&self) -> usize;
            /// Pushes `state`, unless the stack is full.
            fn push(&mut self, state: usize) -> bool;
            /// Drops `count` states, at least one, and pushes what `next` makes of the one that is then on top.
            fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize);
        }
        impl Tables<'_> {
            /// Makes one move on `stack` with `token` as the lookahead.
            #[inline(always)]
            pub fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
                let action = self.actions.get(stack.top(), token);
                if action > self.states {
                    let production = action - self.states - 1;
                    let goto = |state: usize| {
                        self.gotos.get(self.heads.get(production), state)
                    };
                    match self.lengths.get(production) {
                        0 if !stack.push(goto(stack.top())) => return Step::TooDeep,
                        0 => {}
                        length => stack.replace(length, goto),
                    }
                    Step::Reduce(production)
                } else if action.wrapping_sub(1) < self.states - 1 {
                    if stack.push(action) { Step::Shift } else { Step::TooDeep }
                } else if action == 0 {
                    Step::Reject
                } else {
                    Step::Accept
                }
            }
        }
        /// An LR parser.
        #[derive(Clone, Debug)]
        pub struct Parser<'a> {
            tables: &'a Tables<'a>,
            /// The states.
            pub stack: Labels,
            depth_limit: usize,
        }
        impl<'a> Parser<'a> {
            /// A parser for the start symbol with the number `entry`.
            #[inline(always)]
            pub fn new(
                tables: &'a Tables<'a>,
                entry: usize,
                depth_limit: usize,
            ) -> Self {
                Self {
                    tables,
                    stack: Labels::new(entry as u32),
                    depth_limit,
                }
            }
        }
        impl Stack for Parser<'_> {
            #[inline(always)]
            fn top(&self) -> usize {
                self.stack.top as usize
            }
            #[inline(always)]
            fn push(&mut self, state: usize) -> bool {
                self.stack.push(state as u32, self.depth_limit)
            }
            #[inline(always)]
            fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
                self.stack.replace(count, |state| next(state as usize) as u32);
            }
        }
        impl Machine for Parser<'_> {
            #[inline(always)]
            fn step(&mut self, token: usize) -> Step {
                self.tables.step(self, token)
            }
            fn can_take(&self, token: usize) -> bool {
                let tables = self.tables;
                let mut kept = self.stack.below();
                let mut added = Vec::from([self.stack.top as usize]);
                while let Some(&state) = added
                    .last()
                    .filter(|_| added.len() <= tables.states + 1)
                {
                    let action = tables.actions.get(state, token);
                    let Some(production) = action.checked_sub(tables.states + 1) else {
                        return action != 0
                    };
                    let length = tables.lengths.get(production);
                    kept = &kept[..kept.len() - length.saturating_sub(added.len())];
                    added.truncate(added.len().saturating_sub(length));
                    let origin = added
                        .last()
                        .copied()
                        .unwrap_or_else(|| kept[kept.len() - 1] as usize);
                    added.push(tables.gotos.get(tables.heads.get(production), origin));
                }
                false
            }
        }
    }
    mod machine {
        //! What all table-driven parsers have in common.
        /// What a table-driven parser has just done.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Step {
            /// It has consumed the token.
            Shift,
            /// It has completed the production with this number.
            Reduce(usize),
            /// It has seen the end of a sentence.
            Accept,
            /// The token cannot come here.
            Reject,
            /// Its stack is full.
            TooDeep,
        }
        /// A table-driven parser. It runs no actions and holds no values.
        pub trait Machine {
            /// Makes one move with `token` as the lookahead.
            fn step(&mut self, token: usize) -> Step;
            /// Whether `token` would be consumed or accepted, after any reductions.
            fn can_take(&self, token: usize) -> bool;
            /// Moves until `token` is consumed, and says whether it was.
            fn take(&mut self, token: usize) -> bool {
                loop {
                    match self.step(token) {
                        Step::Reduce(_) => {}
                        step => return step == Step::Shift,
                    }
                }
            }
        }
        /// Shifts the end marker, `end`, as often as the rules that name it allow.
        pub fn take_all(machine: &mut (impl Machine + Clone), end: usize) {
            while machine.can_take(end) && machine.clone().take(end) {
                machine.take(end);
            }
        }
    }
    mod message {
        //! The wording of errors in the input.
        use super::alloc;
        use super::alloc::string::String;
        use super::text::{self, Text};
        use core::ops::Range;
        /// What stands where an error is found.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Found<'a> {
            /// A token with this text.
            Token(&'a Text),
            /// A token that has no text, by its name.
            Named(&'a str),
            /// Text that no token matches.
            Unknown(&'a Text),
            /// The beginning of a token, cut off by the end of the input.
            Unfinished(&'a Text),
            /// The end of the input.
            End,
        }
        impl<'a> Found<'a> {
            /// What to call the text at `start` that no token matches, and its span, given the position
            /// at which the scanner gave up.
            pub fn unknown(
                input: &'a Text,
                start: usize,
                gave_up: usize,
            ) -> (Self, Range<usize>) {
                let end = gave_up.max(text::code_at(input, start).1);
                let text = &input[start..end];
                (
                    if gave_up == input.len() {
                        Self::Unfinished(text)
                    } else {
                        Self::Unknown(text)
                    },
                    start..end,
                )
            }
        }
        /// The message for a syntax error.
        pub fn unexpected(found: Found<'_>, expected: &[&str]) -> String {
            const MOST_LISTED: usize = 12;
            let found = match found {
                Found::Token(text)
                | Found::Unknown(
                    text,
                ) if core::matches!(text::bytes(text), b"\r" | b"\r\n") => {
                    "a carriage return (the line ends in CRLF or CR)".into()
                }
                Found::Token(text) => excerpt(text),
                Found::Named(name) => name.into(),
                Found::Unknown(text) if text::bytes(text).ends_with(b"\r") => {
                    alloc::format!(
                        "invalid token {}, which ends in a carriage return",
                        excerpt(text),
                    )
                }
                Found::Unknown(text) if text::code_at(text, 0).1 == text.len() => {
                    alloc::format!("character {}", excerpt(text))
                }
                Found::Unknown(text) => alloc::format!("invalid token {}", excerpt(text)),
                Found::Unfinished(text) => {
                    alloc::format!("unfinished token {}", excerpt(text))
                }
                Found::End => "end of input".into(),
            };
            match expected {
                [] => alloc::format!("unexpected {found}"),
                [only] => alloc::format!("expected {only}, found {found}"),
                [others @ .., last] if expected.len() <= MOST_LISTED => {
                    alloc::format!(
                        "expected {} or {last}, found {found}",
                        others.join(", "),
                    )
                }
                _ => {
                    let (listed, others) = expected.split_at(MOST_LISTED - 1);
                    alloc::format!(
                        "expected {} or one of {} others, found {found}",
                        listed.join(", "),
                        others.len(),
                    )
                }
            }
        }
        /// The message for a line that steps back to no earlier level.
        pub const INDENTATION: &str = "inconsistent indentation: this line's spaces and tabs match those of no block around it";
        /// The message for a token that only the user's scanner can give a value.
        pub const NO_VALUE: &str = "this token has a type, so it must come from your own scanner, through `parse_scanned`";
        /// The message for a token from the user's scanner whose text cannot be found.
        pub const BAD_SPAN: &str = "a token's span must cover whole characters of the input, and come after that of any earlier token";
        /// The message for an `opener` that the input ends after.
        pub fn unclosed(opener: &Text) -> String {
            alloc::format!("{} is never closed", excerpt(opener))
        }
        /// The message for input that nests too deeply.
        pub fn too_deep(limit: usize) -> String {
            alloc::format!("the input nests too deeply: the limit is {limit}")
        }
        /// The beginning of `text` in quotes.
        fn excerpt(text: &Text) -> String {
            let end = (0..30).fold(0, |position, _| text::code_at(text, position).1);
            text::quoted(&text[..end]) + if end < text.len() { "…" } else { "" }
        }
        /// The spaces before a line at `depth`; past a limit the depth is written out instead.
        pub fn indent(depth: usize) -> String {
            const DEEPEST_INDENT: usize = 40;
            if depth <= DEEPEST_INDENT {
                "  ".repeat(depth)
            } else {
                alloc::format!("{}[{depth}] ", "  ".repeat(DEEPEST_INDENT))
            }
        }
    }
    mod numbers {
        //! Tables as byte strings.
        /// An array of numbers in a byte string, which compiles far faster than an array literal.
        #[derive(Clone, Copy, Debug)]
        pub struct Numbers<'a> {
            /// Bytes for each number: 1, 2 or 4.
            pub width: usize,
            /// The numbers, least significant byte first.
            pub bytes: &'a [u8],
        }
        impl Numbers<'_> {
            /// The number at `index`.
            #[inline(always)]
            pub fn get(&self, index: usize) -> usize {
                match self.width {
                    1 => usize::from(self.bytes[index]),
                    2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
                    _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
                }
            }
            /// How many numbers there are.
            #[inline(always)]
            pub fn count(&self) -> usize {
                self.bytes.len() / self.width
            }
        }
        /// A sparse matrix whose rows lie over one another, each in the gaps of the others.
        #[derive(Clone, Copy, Debug)]
        pub struct Overlay<'a> {
            /// If not 0, the matrix is small, and `cells` just holds all its rows, each this long.
            pub stride: usize,
            /// Where each row begins. Different rows begin at different places.
            pub offsets: Numbers<'a>,
            /// The column that each cell belongs to, plus one.
            pub columns: Numbers<'a>,
            /// The cells.
            pub cells: Numbers<'a>,
            /// For each row, what its empty cells hold.
            pub defaults: Numbers<'a>,
        }
        impl Overlay<'_> {
            /// The cell at `row` and `column`.
            #[inline(always)]
            pub fn get(&self, row: usize, column: usize) -> usize {
                if self.stride != 0 {
                    return self.cells.get(row * self.stride + column);
                }
                let index = self.offsets.get(row) + column;
                if index < self.columns.count() && self.columns.get(index) == column + 1
                {
                    self.cells.get(index)
                } else {
                    self.defaults.get(row)
                }
            }
        }
        /// An array of strings in one.
        #[derive(Clone, Copy, Debug)]
        pub struct Strings<'a> {
            /// All of them, one after the other.
            pub text: &'a str,
            /// Where each begins, and where the last one ends.
            pub starts: Numbers<'a>,
        }
        impl<'a> Strings<'a> {
            /// The string at `index`.
            pub fn get(&self, index: usize) -> &'a str {
                &self.text[self.starts.get(index)..self.starts.get(index + 1)]
            }
            /// How many strings there are.
            pub fn count(&self) -> usize {
                self.starts.count() - 1
            }
        }
    }
    mod snippet {
        //! Shows a place in a text: its line and column, the source line and a caret.
        use super::alloc;
        use super::alloc::string::String;
        use core::ops::Range;
        /// How many characters of a line are shown on either side of the place.
        const MOST_BESIDE: usize = 60;
        /// The first and the last character of each stretch that takes two columns (Unicode Standard Annex 11).
        const WIDE: &str = "\
    \u{1100}\u{115f}\u{17a4}\u{17a4}\u{231a}\u{231b}\u{2329}\u{232a}\u{23e9}\u{23ec}\
    \u{23f0}\u{23f0}\u{23f3}\u{23f3}\u{25fd}\u{25fe}\u{2614}\u{2615}\u{2630}\u{2637}\
    \u{2648}\u{2653}\u{267f}\u{267f}\u{268a}\u{268f}\u{2693}\u{2693}\u{26a1}\u{26a1}\
    \u{26aa}\u{26ab}\u{26bd}\u{26be}\u{26c4}\u{26c5}\u{26ce}\u{26ce}\u{26d4}\u{26d4}\
    \u{26ea}\u{26ea}\u{26f2}\u{26f3}\u{26f5}\u{26f5}\u{26fa}\u{26fa}\u{26fd}\u{26fd}\
    \u{2705}\u{2705}\u{270a}\u{270b}\u{2728}\u{2728}\u{274c}\u{274c}\u{274e}\u{274e}\
    \u{2753}\u{2755}\u{2757}\u{2757}\u{2795}\u{2797}\u{27b0}\u{27b0}\u{27bf}\u{27bf}\
    \u{2b1b}\u{2b1c}\u{2b50}\u{2b50}\u{2b55}\u{2b55}\u{2e80}\u{303e}\u{3041}\u{3247}\
    \u{3250}\u{a4c6}\u{a960}\u{a97c}\u{ac00}\u{fad9}\u{fe10}\u{fe6b}\u{ff01}\u{ff60}\
    \u{ffe0}\u{ffe6}\u{16fe0}\u{1b2fb}\u{1d300}\u{1d376}\u{1f004}\u{1f004}\u{1f0cf}\u{1f0cf}\
    \u{1f18e}\u{1f18e}\u{1f191}\u{1f19a}\u{1f200}\u{1f320}\u{1f32d}\u{1f335}\u{1f337}\u{1f37c}\
    \u{1f37e}\u{1f393}\u{1f3a0}\u{1f3ca}\u{1f3cf}\u{1f3d3}\u{1f3e0}\u{1f3f0}\u{1f3f4}\u{1f3f4}\
    \u{1f3f8}\u{1f43e}\u{1f440}\u{1f440}\u{1f442}\u{1f4fc}\u{1f4ff}\u{1f53d}\u{1f54b}\u{1f54e}\
    \u{1f550}\u{1f567}\u{1f57a}\u{1f57a}\u{1f595}\u{1f596}\u{1f5a4}\u{1f5a4}\u{1f5fb}\u{1f64f}\
    \u{1f680}\u{1f6c5}\u{1f6cc}\u{1f6cc}\u{1f6d0}\u{1f6d2}\u{1f6d5}\u{1f6df}\u{1f6eb}\u{1f6ec}\
    \u{1f6f4}\u{1f6fc}\u{1f7e0}\u{1f7f0}\u{1f90c}\u{1f93a}\u{1f93c}\u{1f945}\u{1f947}\u{1f9ff}\
    \u{1fa70}\u{1faf8}\u{20000}\u{33479}";
        /// The start of the character that holds the byte `position`, or the end of `input`.
        fn boundary(input: &str, position: usize) -> usize {
            (0..=position.min(input.len()))
                .rfind(|&position| input.is_char_boundary(position))
                .unwrap_or(0)
        }
        /// The line and the column of the byte `position`. Both count from 1, the column in characters.
        pub fn line_and_column(input: &str, position: usize) -> (usize, usize) {
            let before = input[..boundary(input, position)]
                .trim_start_matches('\u{feff}');
            let line_start = before.rfind('\n').map_or(0, |end| end + 1);
            (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
        }
        /// The place of `span`, and its first line with carets under it, in the manner of rustc.
        pub fn snippet(name: &str, input: &str, span: Range<usize>) -> String {
            let start = boundary(input, span.start);
            let (line, column) = line_and_column(input, start);
            let before = input[..start]
                .trim_start_matches('\u{feff}')
                .rsplit('\n')
                .next()
                .unwrap_or("");
            let before = if input[start..].starts_with('\n') {
                before.strip_suffix('\r').unwrap_or(before)
            } else {
                before
            };
            let before = match before.char_indices().nth_back(MOST_BESIDE) {
                Some((cut, _)) if cut > 0 => {
                    alloc::format!("…{}", printable(&before[cut..]))
                }
                _ => printable(before),
            };
            let after = input[start..].lines().next().unwrap_or("");
            let (after, ellipsis) = after
                .char_indices()
                .nth(MOST_BESIDE)
                .map_or((after, ""), |(cut, _)| (&after[..cut], "…"));
            let marked = printable(
                &after[..boundary(after, span.end.saturating_sub(start))],
            );
            let (indent, carets) = (
                " ".repeat(width(&before)),
                "^".repeat(width(&marked).max(1)),
            );
            let margin = " ".repeat(line.ilog10() as usize + 1);
            let after = printable(after);
            alloc::format!(
                "{margin}--> {name}:{line}:{column}\n{margin} |\n{line} | {before}{after}{ellipsis}\n{margin} | {indent}{carets}",
            )
        }
        /// Whether `c` shows as itself after a letter. `core` tells that only by how it escapes.
        fn is_visible(c: char) -> bool {
            c.is_ascii_graphic() || (c.is_whitespace() && !c.is_control())
                || alloc::format!("a{c}").escape_debug().count() == 2
        }
        /// Whether `c` joins the character before it, as an accent does. By itself, `core` escapes it.
        fn is_combining(c: char) -> bool {
            !c.is_ascii() && !c.is_whitespace() && c.escape_debug().len() > 1
        }
        /// `text` without what would move a terminal's cursor or not show at all.
        fn printable(text: &str) -> String {
            text.replace('\t', "    ").replace(|c| !is_visible(c), "\u{fffd}")
        }
        /// The columns that printable `text` takes in a terminal.
        fn width(text: &str) -> usize {
            let is_wide = |c: char| {
                WIDE.chars()
                    .step_by(2)
                    .zip(WIDE.chars().skip(1).step_by(2))
                    .any(|(low, high)| (low..=high).contains(&c))
            };
            let mut columns = (0, 0);
            for c in text.chars() {
                let own = match c {
                    '\u{fe0f}' => usize::from(columns.1 == 1),
                    _ if is_combining(c) => 0,
                    _ => 1 + usize::from(is_wide(c)),
                };
                columns = (columns.0 + own, own);
            }
            columns.0
        }
    }
    mod stacks {
        //! Helpers for the stacks of values.
        use super::alloc::vec::Vec;
        use core::mem::ManuallyDrop;
        /// The value that the automaton knows to be there.
        #[inline(always)]
        pub fn present<T>(value: Option<T>) -> T {
            match value {
                Some(value) => value,
                None => missing(),
            }
        }
        /// As `extern "C"` it cannot unwind, so callers need no copy in memory of values to drop.
        #[cold]
        #[inline(never)]
        extern "C" fn missing() -> ! {
            core::unreachable!("the parser's stacks are out of step with its state")
        }
        /// The entry `depth` places under the top.
        #[inline(always)]
        pub fn under<T: Copy>(stack: &[T], depth: usize) -> T {
            *present(stack.get(stack.len().wrapping_sub(depth + 1)))
        }
        /// Like `Vec::push`, but nothing has to drop `value` if growing panics. So the compiler need not put
        /// it together in memory first, only to stall when it copies what it has just written in pieces.
        #[inline(always)]
        pub fn push<T>(stack: &mut Vec<T>, value: T) {
            let value = ManuallyDrop::new(value);
            while stack.len() == stack.capacity() {
                make_room(stack);
            }
            stack.push(ManuallyDrop::into_inner(value));
        }
        #[cold]
        #[inline(never)]
        fn make_room<T>(stack: &mut Vec<T>) {
            stack.reserve(1);
        }
        /// The list whose items are those of `pool` from `mark` on.
        #[inline(always)]
        pub fn cut<T>(pool: &mut Vec<T>, mark: usize) -> Vec<T> {
            const LONGEST_COPIED: usize = 1024;
            if mark == 0 && pool.len() > LONGEST_COPIED {
                core::mem::take(pool)
            } else {
                pool.split_off(mark)
            }
        }
    }
    mod text {
        //! What depends on the input being a string. `binary_text` takes this file's place for `%input bytes;`.
        use super::alloc;
        use super::alloc::borrow::Cow;
        use super::alloc::string::String;
        /// The type of the input.
        pub type Text = str;
        /// The same, owned.
        pub type OwnedText = String;
        /// The bytes of `text`.
        #[inline(always)]
        pub fn bytes(text: &Text) -> &[u8] {
            text.as_bytes()
        }
        /// The character at `position` as a number, and the position after it.
        #[inline(always)]
        pub fn code_at(text: &Text, position: usize) -> (usize, usize) {
            text[position..]
                .chars()
                .next()
                .map_or((0, position), |c| (c as usize, position + c.len_utf8()))
        }
        /// `text` as a string with the same offsets.
        pub fn shown(text: &Text) -> Cow<'_, str> {
            text.into()
        }
        /// `text` in quotes.
        pub fn quoted(text: &Text) -> String {
            alloc::format!("{text:?}")
        }
    }
}
