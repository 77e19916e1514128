// @generated from tinyc.g. Change the grammar, not this file.

#[allow(unused_imports)]
#[rustfmt::skip]
pub use self::__parser::{
    Error, Token, TokenKind, tokens, Stream, parse, parse_program, parse_stmt,
    parse_prefix, parse_program_prefix, parse_stmt_prefix,
};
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
    type __Context = Vec<Stmt>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    type __Error = __alloc::boxed::Box<
        dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync,
    >;
    impl self::__parser::UserCode {
        /// `tinyc.g:22`
        #[inline]
        fn __action0(
            #[allow(unused_mut, unused_variables)]
            mut statement: Stmt,
            #[allow(unused_variables)]
            finished: &mut __Context,
        ) {
            finished.push(statement)
        }
        /// `tinyc.g:25`
        #[inline]
        fn __action1(#[allow(unused_mut, unused_variables)] mut value: Expr) -> Stmt {
            Stmt::Evaluate(value)
        }
        /// `tinyc.g:26`
        #[inline]
        fn __action2(#[allow(unused_mut, unused_variables)] mut value: Expr) -> Stmt {
            Stmt::Print(value)
        }
        /// `tinyc.g:27`
        #[allow(
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action3(
            #[allow(unused_mut, unused_variables)]
            mut test: Expr,
            #[allow(unused_mut, unused_variables)]
            mut yes: Box<Stmt>,
        ) -> Stmt {
            Stmt::If(test, yes, None)
        }
        /// `tinyc.g:28`
        #[allow(
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action4(
            #[allow(unused_mut, unused_variables)]
            mut test: Expr,
            #[allow(unused_mut, unused_variables)]
            mut yes: Box<Stmt>,
            #[allow(unused_mut, unused_variables)]
            mut no: Box<Stmt>,
        ) -> Stmt {
            Stmt::If(test, yes, Some(no))
        }
        /// `tinyc.g:29`
        #[allow(
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action5(
            #[allow(unused_mut, unused_variables)]
            mut test: Expr,
            #[allow(unused_mut, unused_variables)]
            mut body: Box<Stmt>,
        ) -> Stmt {
            Stmt::While(test, body)
        }
        /// `tinyc.g:30`
        #[allow(
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action6(
            #[allow(unused_mut, unused_variables)]
            mut start: ::core::option::Option<Expr>,
            #[allow(unused_mut, unused_variables)]
            mut test: ::core::option::Option<Expr>,
            #[allow(unused_mut, unused_variables)]
            mut step: ::core::option::Option<Expr>,
            #[allow(unused_mut, unused_variables)]
            mut body: Box<Stmt>,
        ) -> Stmt {
            Stmt::For {
                start,
                test,
                step,
                body,
            }
        }
        /// `tinyc.g:31`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action7(
            #[allow(unused_mut, unused_variables)]
            mut statements: __alloc::vec::Vec<Stmt>,
        ) -> Stmt {
            Stmt::Block(statements)
        }
        /// `tinyc.g:32`
        #[inline]
        fn __action8() -> Stmt {
            Stmt::Block(Vec::new())
        }
        /// `tinyc.g:34`
        #[allow(
            clippy::boxed_local,
            clippy::vec_box,
            clippy::borrowed_box,
            clippy::type_complexity
        )]
        #[inline]
        fn __action9(
            #[allow(unused_mut, unused_variables)]
            mut statement: Stmt,
        ) -> Box<Stmt> {
            Box::new(statement)
        }
        /// `tinyc.g:38`
        #[allow(clippy::needless_lifetimes)]
        #[inline]
        fn __action10<'input>(
            #[allow(unused_mut, unused_variables)]
            mut name: &'input str,
            #[allow(unused_mut, unused_variables)]
            mut value: Expr,
        ) -> Expr {
            Expr::Assign(name.into(), Box::new(value))
        }
        /// `tinyc.g:42`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action11(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr,
        ) -> Expr {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:43`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action12(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr,
        ) -> Expr {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:44`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action13(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr,
        ) -> Expr {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:45`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action14(
            #[allow(unused_mut, unused_variables)]
            mut a: Expr,
            #[allow(unused_mut, unused_variables)]
            mut operator: (Operator, Range<usize>),
            #[allow(unused_mut, unused_variables)]
            mut b: Expr,
        ) -> Expr {
            a.followed_by(operator, b)
        }
        /// `tinyc.g:46`
        #[inline]
        fn __action15(
            #[allow(unused_mut, unused_variables)]
            mut operand: Expr,
            #[allow(unused_variables)]
            span: ::core::ops::Range<usize>,
        ) -> Expr {
            Expr::Negate(Box::new(operand), span)
        }
        /// `tinyc.g:48`
        #[allow(
            clippy::needless_lifetimes,
            clippy::diverging_sub_expression,
            clippy::let_unit_value
        )]
        #[inline]
        fn __action16<'input>(
            #[allow(unused_mut, unused_variables)]
            mut digits: &'input str,
        ) -> ::core::result::Result<Expr, __Error> {
            let __value: Expr = {
                Expr::Number(digits.parse().map_err(|_| "this number is too large")?)
            };
            #[allow(unreachable_code)] ::core::result::Result::Ok(__value)
        }
        /// `tinyc.g:49`
        #[allow(clippy::needless_lifetimes)]
        #[inline]
        fn __action17<'input>(
            #[allow(unused_mut, unused_variables)]
            mut name: &'input str,
            #[allow(unused_variables)]
            span: ::core::ops::Range<usize>,
        ) -> Expr {
            Expr::Variable(name.into(), span)
        }
        /// `tinyc.g:52`
        #[inline]
        fn __action18() -> Operator {
            Operator::Equal
        }
        /// `tinyc.g:52`
        #[inline]
        fn __action19() -> Operator {
            Operator::Unequal
        }
        /// `tinyc.g:54`
        #[inline]
        fn __action20() -> Operator {
            Operator::Less
        }
        /// `tinyc.g:55`
        #[inline]
        fn __action21() -> Operator {
            Operator::AtMost
        }
        /// `tinyc.g:56`
        #[inline]
        fn __action22() -> Operator {
            Operator::Greater
        }
        /// `tinyc.g:57`
        #[inline]
        fn __action23() -> Operator {
            Operator::AtLeast
        }
        /// `tinyc.g:58`
        #[inline]
        fn __action24() -> Operator {
            Operator::Add
        }
        /// `tinyc.g:58`
        #[inline]
        fn __action25() -> Operator {
            Operator::Subtract
        }
        /// `tinyc.g:59`
        #[inline]
        fn __action26() -> Operator {
            Operator::Multiply
        }
        /// `tinyc.g:59`
        #[inline]
        fn __action27() -> Operator {
            Operator::Divide
        }
        /// `tinyc.g:60`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn __action28(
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
    pub(super) type __Type2 = Stmt;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type3 = Box<Stmt>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type4 = Expr;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type5 = Operator;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type6 = ::core::option::Option<Expr>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type7 = __alloc::vec::Vec<Stmt>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Type8 = (Operator, Range<usize>);
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Context = Vec<Stmt>;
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
        cx: &mut user::__Context,
        input: &'input Text,
    ) -> Result<(), Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 0, &mut values)?;
        Ok(())
    }
    /// Parses all of `input` as `Program`.
    pub fn parse_program<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
    ) -> Result<(), Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 0, &mut values)?;
        Ok(())
    }
    /// Parses all of `input` as `Stmt`.
    pub fn parse_stmt<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
    ) -> Result<user::__Type2, Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 1, &mut values)?;
        Ok(stacks::present(values.stack2.pop()))
    }
    /// Parses as much as it can of `input` as `Program`, and tells where its last token ends.
    pub fn parse_prefix<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
    ) -> Result<((), usize), Error> {
        let mut values: Values<'input> = Values::default();
        let end = run_prefix(cx, input, 0, &mut values)?;
        Ok(((), end))
    }
    /// Parses as much as it can of `input` as `Program`, and tells where its last token ends.
    pub fn parse_program_prefix<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
    ) -> Result<((), usize), Error> {
        let mut values: Values<'input> = Values::default();
        let end = run_prefix(cx, input, 0, &mut values)?;
        Ok(((), end))
    }
    /// Parses as much as it can of `input` as `Stmt`, and tells where its last token ends.
    pub fn parse_stmt_prefix<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
    ) -> Result<(user::__Type2, usize), Error> {
        let mut values: Values<'input> = Values::default();
        let end = run_prefix(cx, input, 1, &mut values)?;
        Ok((stacks::present(values.stack2.pop()), end))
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
        let (mut scanning, mut parser) = (Scanning::new(input), machine::Anything);
        core::iter::from_fn(move || {
            loop {
                let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(&mut scanning, 0);
                lexer.scanning.source.skip();
                let (lexeme, outcome) = take_token(lexer, &mut parser);
                match outcome {
                    Err(error) => return Some(Err(error)),
                    _ if lexeme.is_dropped => {}
                    _ if lexeme.token < LEXICON.end() => return Some(Ok(lexer.token())),
                    _ if lexeme.token == LEXICON.end() => return None,
                    _ => return Some(Err(unknown_text(input, &{ lexeme }))),
                }
            }
        })
    }
    #[cold]
    #[inline(never)]
    fn unknown_text(input: &Text, &lexeme: &Lexeme) -> Error {
        error::diagnosed(
            diagnosis::Diagnosis::of_unknown(
                &source::Source::new(LEXICON, input),
                lexeme,
            ),
        )
    }
    use self::lexicon::Lexeme;
    /// What is known of the input so far. It stays in memory, so that the lexer need not.
    struct Scanning<'input> {
        source: source::Source<'input, Compiled>,
        /// The tokens that actions have changed, so that an error can be
        /// explained without running them again.
        changes: Vec<replay::Change>,
    }
    impl<'input> Scanning<'input> {
        #[inline(always)]
        fn new(input: &'input Text) -> Self {
            Self {
                source: source::Source::new(Compiled, input),
                changes: Vec::new(),
            }
        }
    }
    /// The lookahead token.
    struct Lexer<'__scan, 'input> {
        input: &'input Text,
        scanning: &'__scan mut Scanning<'input>,
        /// The number of the start symbol.
        entry: usize,
        kind: TokenKind,
        start: usize,
        end: usize,
        /// Where the token before it ends.
        consumed: usize,
        /// The lookahead's first byte. `end` and `action` are its own only once it is scanned.
        byte: u8,
        action: u32,
        /// The last token that was scanned without being consumed. Keeping its end apart from `end`
        /// frees that field's register between tokens.
        remembered: Match,
        /// Where `input` begins in a stream. `consumed` and the values' starts have it added.
        base: usize,
    }
    impl<'__scan, 'input> Lexer<'__scan, 'input> {
        #[inline(always)]
        fn new(scanning: &'__scan mut Scanning<'input>, entry: usize) -> Self {
            let (input, end) = (scanning.source.input, scanning.source.at.position);
            Self {
                input,
                scanning,
                entry,
                kind: TokenKind::Unknown,
                start: 0,
                end,
                consumed: 0,
                byte: 0,
                action: 0,
                remembered: NO_MATCH,
                base: 0,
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
                span: self.base + self.start..self.base + self.end,
            }
        }
        /// What has been consumed since the token at `start` was the lookahead.
        #[inline(always)]
        fn since(&self, start: usize) -> core::ops::Range<usize> {
            start.min(self.consumed)..self.consumed
        }
    }
    /// Takes one token from the source, skipped or not, and runs its action. It is passed even if that fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_token<'input>(
        lexer: &mut Lexer<'_, 'input>,
        parser: &mut impl machine::Consumer,
    ) -> (Lexeme, Result<(), Error>) {
        let scanned = lexer.scanning.source.find(parser, &mut |lexeme| lexeme);
        let mut lexeme = scanned;
        let outcome = run_action(lexer, &mut lexeme);
        lexer.scanning.source.pass(scanned.token, lexeme);
        (lexeme, outcome)
    }
    /// Consumes the lookahead, and reads the next token that `parser` is to see.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_token<'input>(
        lexer: &mut Lexer<'_, 'input>,
        parser: &mut impl machine::Consumer,
    ) -> Result<Lexeme, Error> {
        lexer.consumed = lexer.end;
        loop {
            lexer.scanning.source.skip();
            let (lexeme, outcome) = take_token(lexer, parser);
            outcome?;
            if !lexeme.is_dropped {
                return Ok(lexeme);
            }
        }
    }
    /// Makes `lexeme` the lookahead, and runs its action, which can change it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_action<'input>(
        lexer: &mut Lexer<'_, 'input>,
        lexeme: &mut Lexeme,
    ) -> Result<(), Error> {
        let Lexeme { token, action, start, end, .. } = *lexeme;
        (lexer.kind, lexer.start, lexer.end) = (kind_of(token), start, end);
        match action {
            _ => {}
        }
        Ok(())
    }
    const HAS_MODES: bool = false;
    const HAS_LAYOUT: bool = false;
    const HAS_SOFT: bool = false;
    const HAS_FORKS: bool = false;
    const HAS_PREFIX: bool = true;
    /// Finds matches for the token source.
    #[derive(Clone, Copy)]
    struct Compiled;
    impl source::Matcher for Compiled {
        #[inline(always)]
        fn lexicon(&self) -> &lexicon::Lexicon<'_> {
            LEXICON
        }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn longest(
            self,
            input: &Text,
            dead_ends: &DeadEnds,
            mode: usize,
            start: usize,
        ) -> Lexeme {
            let Match { kind, action, start, end } = scan_mode0(input, dead_ends, start);
            Lexeme {
                action: action as usize,
                is_dropped: core::matches!(kind, TokenKind::Space),
                end,
                mode,
                ..Lexeme::empty(kind as usize, start)
            }
        }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn skip(
            self,
            input: &Text,
            dead_ends: &DeadEnds,
            mode: usize,
            mut position: usize,
            lines: &mut layout::Lines,
        ) -> usize {
            {
                let bytes = text::bytes(input);
                let mut byte;
                (position, byte) = bytes::after_space(bytes, position);
                if !(byte <= b' ') {
                    return position;
                }
                if byte == b'\n' {
                    position = bytes::run(bytes, position + 1, bytes::not_spaces);
                    byte = bytes::peek(bytes, position);
                    if !(byte <= b' ') {
                        return position;
                    }
                }
                skip_mode0(input, dead_ends, position)
            }
        }
    }
    /// The kind of the token with this number. The compiler sees that this takes no work.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kind_of(token: usize) -> TokenKind {
        match token {
            0 => TokenKind::Semi,
            1 => TokenKind::Printf,
            2 => TokenKind::If,
            3 => TokenKind::Else,
            4 => TokenKind::While,
            5 => TokenKind::For,
            6 => TokenKind::LParen,
            7 => TokenKind::RParen,
            8 => TokenKind::LBrace,
            9 => TokenKind::RBrace,
            10 => TokenKind::Eq,
            11 => TokenKind::Minus,
            12 => TokenKind::EqEq,
            13 => TokenKind::BangEq,
            14 => TokenKind::Lt,
            15 => TokenKind::LtEq,
            16 => TokenKind::Gt,
            17 => TokenKind::GtEq,
            18 => TokenKind::Plus,
            19 => TokenKind::Star,
            20 => TokenKind::Slash,
            21 => TokenKind::Name,
            22 => TokenKind::Number,
            23 => TokenKind::Space,
            24 => TokenKind::EndOfInput,
            _ => TokenKind::Unknown,
        }
    }
    /// What the scanner's code has found.
    #[derive(Clone, Copy)]
    struct Match {
        kind: TokenKind,
        /// The number of the action to run, or 0.
        action: u32,
        start: usize,
        end: usize,
    }
    impl Match {
        #[inline(always)]
        fn of(Lexeme { token, action, start, end, .. }: Lexeme) -> Self {
            Self {
                kind: kind_of(token),
                action: action as u32,
                start,
                end,
            }
        }
    }
    /// The match at `start` from the tables: where the scanner has looked far ahead before, where it has to
    /// search for a closer, and where a test has left no match.
    #[cold]
    #[inline(never)]
    fn scan_again(
        input: &Text,
        dead_ends: &DeadEnds,
        mode: usize,
        start: usize,
    ) -> Match {
        Match::of(source::Matcher::longest(LEXICON, input, dead_ends, mode, start))
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_mode0(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        /// The token that each byte is, if it is one by itself.
        const SINGLES: &[TokenKind; 256] = &{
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
        let byte = bytes::peek(text::bytes(input), start);
        let kind = SINGLES[usize::from(byte)];
        if kind != TokenKind::Unknown {
            return Match {
                kind,
                action: 0,
                start,
                end: start + 1,
            };
        }
        match byte {
            b'\t' | b'\n' | b'\r' | b' ' => scan_subgraph0(input, dead_ends, start),
            b'!' => scan_subgraph1(input, dead_ends, start),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                scan_subgraph2(input, dead_ends, start)
            }
            b'<' => scan_subgraph3(input, dead_ends, start),
            b'=' => scan_subgraph4(input, dead_ends, start),
            b'>' => scan_subgraph5(input, dead_ends, start),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'e' | b'f'
            | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q'
            | b'r' | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y' | b'z' => {
                scan_subgraph6(input, dead_ends, start)
            }
            bytes::END => {
                Match {
                    kind: TokenKind::EndOfInput,
                    action: 0,
                    start,
                    end: start,
                }
            }
            _ => {
                Match {
                    kind: TokenKind::Unknown,
                    action: 0,
                    start,
                    end: text::after_char(input, start),
                }
            }
        }
    }
    #[cold]
    #[inline(never)]
    fn skip_mode0(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> usize {
        let bytes = text::bytes(input);
        loop {
            let start = position;
            position = run0(bytes, position);
            let start = position;
            position = match bytes::peek(bytes, start) {
                _ => return start,
            };
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph0(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run0(bytes, position);
        return Match {
            kind: TokenKind::Space,
            action: 0,
            start,
            end: position,
        };
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph1(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match {
                    kind: TokenKind::BangEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Match {
                    kind: TokenKind::Unknown,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph2(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run1(bytes, position);
        return Match {
            kind: TokenKind::Number,
            action: 0,
            start,
            end: position,
        };
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph3(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match {
                    kind: TokenKind::LtEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Match {
                    kind: TokenKind::Lt,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph4(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match {
                    kind: TokenKind::EqEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Match {
                    kind: TokenKind::Eq,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph5(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match {
                    kind: TokenKind::GtEq,
                    action: 0,
                    start,
                    end: position,
                };
            }
            _ => {
                return Match {
                    kind: TokenKind::Gt,
                    action: 0,
                    start,
                    end: position,
                };
            }
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_subgraph6(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run2(bytes, position);
        return match KEYWORDS[0].find(bytes, start, position) {
            Some(index) => {
                Match {
                    kind: KEYWORD_KINDS0[index],
                    action: 0,
                    start,
                    end: position,
                }
            }
            None => {
                Match {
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
    const LEXICON: &lexicon::Lexicon<'static> = &lexicon::Lexicon {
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
            notes: numbers::Numbers {
                width: 1,
                bytes: b"",
            },
            ranks: numbers::Numbers {
                width: 1,
                bytes: b"",
            },
        },
        starts: numbers::Numbers {
            width: 1,
            bytes: b"\x01\x01",
        },
        mode_changes: numbers::Overlay {
            stride: 0,
            rows: numbers::Numbers {
                width: 1,
                bytes: b"\0\0",
            },
            cells: numbers::Numbers {
                width: 1,
                bytes: b"\0\0",
            },
        },
        layout: None,
        skips_mark: true,
        tokens: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17",
        },
        actions: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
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
        nouns: numbers::Strings {
            text: "",
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0",
            },
        },
        keywords: KEYWORDS,
        hosts: numbers::Numbers {
            width: 1,
            bytes: b"",
        },
        nested_softs: numbers::Numbers {
            width: 1,
            bytes: b"",
        },
    };
    const KEYWORDS: &[keywords::Keywords<'static>] = &[
        keywords::Keywords {
            host: 21,
            ignores_case: false,
            takes_wide: numbers::Numbers {
                width: 1,
                bytes: b"",
            },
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
            texts: numbers::Strings {
                text: "whileelseifprintffor",
                starts: numbers::Numbers {
                    width: 1,
                    bytes: b"\0\x05\x09\x0b\x11\x14",
                },
            },
            patterns: numbers::Numbers {
                width: 1,
                bytes: b"\x04\x03\x02\x01\x05",
            },
        },
    ];
    const KEYWORD_KINDS0: &[TokenKind] = &[
        TokenKind::While,
        TokenKind::Else,
        TokenKind::If,
        TokenKind::Printf,
        TokenKind::For,
    ];
    /// Parses the start symbol with the number `entry`, and leaves its value in `values`.
    fn run<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
        entry: usize,
        values: &mut Values<'input>,
    ) -> Result<(), Error> {
        let scanning = &mut Scanning::new(input);
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(scanning, entry);
        let (stack, room) = (&mut state_stack::StateStack::new(0), &mut { DEPTH_LIMIT });
        advance(lexer)?;
        let mut entrance = 0u32;
        'to86: {
            match entry {
                1 => {
                    if !stack.push(1, *room) {
                        return Err(reject(lexer));
                    }
                    entrance = 0;
                    break 'to86;
                }
                _ => {
                    entrance = 2;
                    break 'to86;
                }
            }
        }
        'at86: loop {
            'to94: {
                match entrance {
                    0 => {
                        match lookahead4(lexer) {
                            TokenKind::Semi => {
                                entrance = 8;
                                break 'to94;
                            }
                            TokenKind::Printf => {
                                entrance = 9;
                                break 'to94;
                            }
                            TokenKind::If => {
                                entrance = 10;
                                break 'to94;
                            }
                            TokenKind::While => {
                                entrance = 11;
                                break 'to94;
                            }
                            TokenKind::For => {
                                entrance = 12;
                                break 'to94;
                            }
                            TokenKind::LParen => {
                                entrance = 0;
                                break 'to94;
                            }
                            TokenKind::LBrace => {
                                entrance = 14;
                                break 'to94;
                            }
                            TokenKind::Minus => {
                                entrance = 15;
                                break 'to94;
                            }
                            TokenKind::Name => {
                                entrance = 16;
                                break 'to94;
                            }
                            TokenKind::Number => {
                                entrance = 17;
                                break 'to94;
                            }
                            _ => {
                                return Err(reject(lexer));
                            }
                        }
                    }
                    _ => {
                        match entrance {
                            _ => {
                                entrance = 2;
                                break 'to94;
                            }
                        }
                    }
                }
            }
            'at94: loop {
                'to35: {
                    'to10: {
                        'to9: {
                            'to8: {
                                'to116: {
                                    match entrance {
                                        0 => {
                                            advance(lexer)?;
                                            if !stack.push(12, *room) {
                                                return Err(reject(lexer));
                                            }
                                            entrance = 38;
                                            break 'to116;
                                        }
                                        _ => {
                                            match entrance {
                                                17 => {
                                                    entrance = 0;
                                                    break 'to116;
                                                }
                                                15 => {
                                                    entrance = 15;
                                                    break 'to116;
                                                }
                                                16 => {
                                                    entrance = 16;
                                                    break 'to116;
                                                }
                                                14 => {
                                                    entrance = 14;
                                                    break 'to116;
                                                }
                                                8 => {
                                                    entrance = 8;
                                                    break 'to116;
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
                                                12 => {
                                                    entrance = 12;
                                                    break 'to116;
                                                }
                                                _ => {
                                                    entrance = 2;
                                                    break 'to116;
                                                }
                                            }
                                        }
                                    }
                                }
                                'at116: loop {
                                    'to134: {
                                        match entrance {
                                            0 => {
                                                let mut start_1 = lexer.base + lexer.start;
                                                let mut v_2 = lexer.text();
                                                advance(lexer)?;
                                                let mut v_3 = match UserCode::__action16(v_2) {
                                                    Ok(value) => value,
                                                    Err(cause) => {
                                                        return Err(error::from_action(lexer.since(start_1), cause));
                                                    }
                                                };
                                                stacks::push(&mut values.stack4, v_3);
                                                entrance = 20;
                                                break 'to134;
                                            }
                                            _ => {
                                                match entrance {
                                                    15 => {
                                                        entrance = 0;
                                                        break 'to134;
                                                    }
                                                    16 => {
                                                        entrance = 16;
                                                        break 'to134;
                                                    }
                                                    14 => {
                                                        entrance = 14;
                                                        break 'to134;
                                                    }
                                                    8 => {
                                                        entrance = 8;
                                                        break 'to134;
                                                    }
                                                    12 => {
                                                        entrance = 12;
                                                        break 'to134;
                                                    }
                                                    2 => {
                                                        entrance = 2;
                                                        break 'to134;
                                                    }
                                                    _ => {
                                                        entrance = 38;
                                                        break 'to134;
                                                    }
                                                }
                                            }
                                        }
                                    }
                                    'at134: loop {
                                        'to152: {
                                            match entrance {
                                                0 => {
                                                    let mut start_1 = lexer.base + lexer.start;
                                                    advance(lexer)?;
                                                    if !stack.push(14, *room) {
                                                        return Err(reject(lexer));
                                                    }
                                                    stacks::push(&mut values.starts, start_1);
                                                    entrance = 41;
                                                    break 'to152;
                                                }
                                                _ => {
                                                    match entrance {
                                                        16 => {
                                                            entrance = 0;
                                                            break 'to152;
                                                        }
                                                        20 => {
                                                            entrance = 20;
                                                            break 'to152;
                                                        }
                                                        14 => {
                                                            entrance = 14;
                                                            break 'to152;
                                                        }
                                                        8 => {
                                                            entrance = 8;
                                                            break 'to152;
                                                        }
                                                        12 => {
                                                            entrance = 12;
                                                            break 'to152;
                                                        }
                                                        2 => {
                                                            entrance = 2;
                                                            break 'to152;
                                                        }
                                                        _ => {
                                                            entrance = 38;
                                                            break 'to152;
                                                        }
                                                    }
                                                }
                                            }
                                        }
                                        'at152: loop {
                                            'to37: {
                                                'to81: {
                                                    'to78: {
                                                        'to72: {
                                                            'to11: {
                                                                'to169: {
                                                                    'to182: {
                                                                        match entrance {
                                                                            0 => {
                                                                                let mut start_1 = lexer.base + lexer.start;
                                                                                let mut v_2 = lexer.text();
                                                                                advance(lexer)?;
                                                                                stacks::push(&mut values.stack1, v_2);
                                                                                stacks::push(&mut values.starts, start_1);
                                                                                match lookahead3(lexer) {
                                                                                    TokenKind::Eq => {
                                                                                        advance(lexer)?;
                                                                                        if !stack.push(47, *room) {
                                                                                            return Err(reject(lexer));
                                                                                        }
                                                                                        break 'to37;
                                                                                    }
                                                                                    _ => {
                                                                                        let mut v_1 = stacks::under(&values.starts, 0);
                                                                                        values.starts.pop();
                                                                                        let mut v_2 = stacks::present(values.stack1.pop());
                                                                                        let mut v_3 = UserCode::__action17(v_2, lexer.since(v_1));
                                                                                        stacks::push(&mut values.stack4, v_3);
                                                                                        entrance = 34;
                                                                                        break 'to182;
                                                                                    }
                                                                                }
                                                                            }
                                                                            _ => {
                                                                                match entrance {
                                                                                    20 => {
                                                                                        entrance = 0;
                                                                                        break 'to182;
                                                                                    }
                                                                                    41 => {
                                                                                        entrance = 41;
                                                                                        break 'to182;
                                                                                    }
                                                                                    14 => {
                                                                                        entrance = 14;
                                                                                        break 'to169;
                                                                                    }
                                                                                    8 => {
                                                                                        entrance = 8;
                                                                                        break 'to169;
                                                                                    }
                                                                                    12 => {
                                                                                        break 'to11;
                                                                                    }
                                                                                    2 => {
                                                                                        entrance = 2;
                                                                                        break 'to169;
                                                                                    }
                                                                                    _ => {
                                                                                        break 'to37;
                                                                                    }
                                                                                }
                                                                            }
                                                                        }
                                                                    }
                                                                    'at182: loop {
                                                                        'to64: {
                                                                            'to57: {
                                                                                'to193: {
                                                                                    'to33: {
                                                                                        match entrance {
                                                                                            0 => {
                                                                                                match stack.top {
                                                                                                    14 => {
                                                                                                        break 'to57;
                                                                                                    }
                                                                                                    23 => {
                                                                                                        entrance = 60;
                                                                                                        break 'to193;
                                                                                                    }
                                                                                                    24 => {
                                                                                                        entrance = 62;
                                                                                                        break 'to193;
                                                                                                    }
                                                                                                    25 => {
                                                                                                        entrance = 64;
                                                                                                        break 'to193;
                                                                                                    }
                                                                                                    26 => {
                                                                                                        break 'to64;
                                                                                                    }
                                                                                                    _ => {
                                                                                                        break 'to33;
                                                                                                    }
                                                                                                }
                                                                                            }
                                                                                            _ => {
                                                                                                match entrance {
                                                                                                    41 => {
                                                                                                        entrance = 0;
                                                                                                        break 'to193;
                                                                                                    }
                                                                                                    _ => {
                                                                                                        break 'to33;
                                                                                                    }
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                    }
                                                                                    'to44: {
                                                                                        match lookahead7(lexer) {
                                                                                            TokenKind::Minus => {
                                                                                                entrance = 23;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::EqEq => {
                                                                                                let mut start_1 = lexer.base + lexer.start;
                                                                                                advance(lexer)?;
                                                                                                let mut v_2 = UserCode::__action18();
                                                                                                stacks::push(&mut values.stack5, v_2);
                                                                                                stacks::push(&mut values.starts, start_1);
                                                                                                break 'to44;
                                                                                            }
                                                                                            TokenKind::BangEq => {
                                                                                                let mut start_1 = lexer.base + lexer.start;
                                                                                                advance(lexer)?;
                                                                                                let mut v_2 = UserCode::__action19();
                                                                                                stacks::push(&mut values.stack5, v_2);
                                                                                                stacks::push(&mut values.starts, start_1);
                                                                                                break 'to44;
                                                                                            }
                                                                                            TokenKind::Lt => {
                                                                                                entrance = 26;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::LtEq => {
                                                                                                entrance = 27;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::Gt => {
                                                                                                entrance = 28;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::GtEq => {
                                                                                                entrance = 29;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::Plus => {
                                                                                                entrance = 30;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::Star => {
                                                                                                entrance = 31;
                                                                                                break 'to193;
                                                                                            }
                                                                                            TokenKind::Slash => {
                                                                                                entrance = 32;
                                                                                                break 'to193;
                                                                                            }
                                                                                            _ => {
                                                                                                'at32: loop {
                                                                                                    match stack.top {
                                                                                                        12 => {
                                                                                                            match lookahead10(lexer) {
                                                                                                                TokenKind::RParen => {
                                                                                                                    advance(lexer)?;
                                                                                                                    stack.pop(1);
                                                                                                                    match stack.top {
                                                                                                                        8 => {
                                                                                                                            match lookahead6(lexer) {
                                                                                                                                TokenKind::Semi => {
                                                                                                                                    advance(lexer)?;
                                                                                                                                    let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                                                    let mut v_2 = UserCode::__action2(v_1);
                                                                                                                                    stack.pop(1);
                                                                                                                                    stacks::push(&mut values.stack2, v_2);
                                                                                                                                    entrance = 0;
                                                                                                                                    break 'to169;
                                                                                                                                }
                                                                                                                                _ => {
                                                                                                                                    return Err(reject(lexer));
                                                                                                                                }
                                                                                                                            }
                                                                                                                        }
                                                                                                                        9 => {
                                                                                                                            if !stack.push(38, *room) {
                                                                                                                                return Err(reject(lexer));
                                                                                                                            }
                                                                                                                            entrance = 0;
                                                                                                                            continue 'at86;
                                                                                                                        }
                                                                                                                        10 => {
                                                                                                                            if !stack.push(39, *room) {
                                                                                                                                return Err(reject(lexer));
                                                                                                                            }
                                                                                                                            entrance = 0;
                                                                                                                            continue 'at86;
                                                                                                                        }
                                                                                                                        _ => {
                                                                                                                            entrance = 0;
                                                                                                                            continue 'at182;
                                                                                                                        }
                                                                                                                    }
                                                                                                                }
                                                                                                                _ => {
                                                                                                                    return Err(reject(lexer));
                                                                                                                }
                                                                                                            }
                                                                                                        }
                                                                                                        40 | 63 | 66 => {
                                                                                                            let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                            let mut v_2 = Some(v_1);
                                                                                                            stacks::push(&mut values.stack6, v_2);
                                                                                                            match stack.top {
                                                                                                                40 => {
                                                                                                                    break 'to72;
                                                                                                                }
                                                                                                                63 => {
                                                                                                                    break 'to78;
                                                                                                                }
                                                                                                                _ => {
                                                                                                                    break 'to81;
                                                                                                                }
                                                                                                            }
                                                                                                        }
                                                                                                        47 => {
                                                                                                            values.starts.pop();
                                                                                                            let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                            let mut v_2 = stacks::present(values.stack1.pop());
                                                                                                            let mut v_3 = UserCode::__action10(v_2, v_1);
                                                                                                            stack.pop(1);
                                                                                                            stacks::push(&mut values.stack4, v_3);
                                                                                                            continue 'at32;
                                                                                                        }
                                                                                                        _ => {
                                                                                                            match lookahead6(lexer) {
                                                                                                                TokenKind::Semi => {
                                                                                                                    advance(lexer)?;
                                                                                                                    let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                                    let mut v_2 = UserCode::__action1(v_1);
                                                                                                                    stacks::push(&mut values.stack2, v_2);
                                                                                                                    entrance = 0;
                                                                                                                    break 'to169;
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
                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                    values.starts.pop();
                                                                                    let mut v_2 = stacks::present(values.stack5.pop());
                                                                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                                                                    if !stack.push(23, *room) {
                                                                                        return Err(reject(lexer));
                                                                                    }
                                                                                    stacks::push(&mut values.stack8, v_3);
                                                                                    entrance = 0;
                                                                                    break 'to193;
                                                                                }
                                                                                'at193: loop {
                                                                                    'to47: {
                                                                                        'to31: {
                                                                                            'to30: {
                                                                                                'to63: {
                                                                                                    'to46: {
                                                                                                        'to29: {
                                                                                                            'to22: {
                                                                                                                'to61: {
                                                                                                                    'to45: {
                                                                                                                        'to28: {
                                                                                                                            'to27: {
                                                                                                                                'to26: {
                                                                                                                                    'to25: {
                                                                                                                                        'to59: {
                                                                                                                                            match entrance {
                                                                                                                                                0 => {
                                                                                                                                                    match lookahead9(lexer) {
                                                                                                                                                        TokenKind::LParen => {
                                                                                                                                                            entrance = 0;
                                                                                                                                                            continue 'at94;
                                                                                                                                                        }
                                                                                                                                                        TokenKind::Minus => {
                                                                                                                                                            entrance = 0;
                                                                                                                                                            continue 'at134;
                                                                                                                                                        }
                                                                                                                                                        TokenKind::Name => {
                                                                                                                                                            let mut start_1 = lexer.base + lexer.start;
                                                                                                                                                            let mut v_2 = lexer.text();
                                                                                                                                                            advance(lexer)?;
                                                                                                                                                            let mut v_3 = UserCode::__action17(
                                                                                                                                                                v_2,
                                                                                                                                                                lexer.since(start_1),
                                                                                                                                                            );
                                                                                                                                                            stacks::push(&mut values.stack4, v_3);
                                                                                                                                                            match stack.top {
                                                                                                                                                                14 => {
                                                                                                                                                                    break 'to57;
                                                                                                                                                                }
                                                                                                                                                                23 => {
                                                                                                                                                                    break 'to59;
                                                                                                                                                                }
                                                                                                                                                                24 => {
                                                                                                                                                                    break 'to61;
                                                                                                                                                                }
                                                                                                                                                                25 => {
                                                                                                                                                                    break 'to63;
                                                                                                                                                                }
                                                                                                                                                                _ => {
                                                                                                                                                                    break 'to64;
                                                                                                                                                                }
                                                                                                                                                            }
                                                                                                                                                        }
                                                                                                                                                        TokenKind::Number => {
                                                                                                                                                            entrance = 0;
                                                                                                                                                            continue 'at116;
                                                                                                                                                        }
                                                                                                                                                        _ => {
                                                                                                                                                            return Err(reject(lexer));
                                                                                                                                                        }
                                                                                                                                                    }
                                                                                                                                                }
                                                                                                                                                _ => {
                                                                                                                                                    match entrance {
                                                                                                                                                        31 => {
                                                                                                                                                            break 'to30;
                                                                                                                                                        }
                                                                                                                                                        32 => {
                                                                                                                                                            break 'to31;
                                                                                                                                                        }
                                                                                                                                                        23 => {
                                                                                                                                                            break 'to22;
                                                                                                                                                        }
                                                                                                                                                        30 => {
                                                                                                                                                            break 'to29;
                                                                                                                                                        }
                                                                                                                                                        60 => {
                                                                                                                                                            break 'to59;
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
                                                                                                                                                        29 => {
                                                                                                                                                            break 'to28;
                                                                                                                                                        }
                                                                                                                                                        62 => {
                                                                                                                                                            break 'to61;
                                                                                                                                                        }
                                                                                                                                                        _ => {
                                                                                                                                                            break 'to63;
                                                                                                                                                        }
                                                                                                                                                    }
                                                                                                                                                }
                                                                                                                                            }
                                                                                                                                        }
                                                                                                                                        match lookahead12(lexer) {
                                                                                                                                            TokenKind::Minus => {
                                                                                                                                                break 'to22;
                                                                                                                                            }
                                                                                                                                            TokenKind::Lt => {
                                                                                                                                                break 'to25;
                                                                                                                                            }
                                                                                                                                            TokenKind::LtEq => {
                                                                                                                                                break 'to26;
                                                                                                                                            }
                                                                                                                                            TokenKind::Gt => {
                                                                                                                                                break 'to27;
                                                                                                                                            }
                                                                                                                                            TokenKind::GtEq => {
                                                                                                                                                break 'to28;
                                                                                                                                            }
                                                                                                                                            TokenKind::Plus => {
                                                                                                                                                break 'to29;
                                                                                                                                            }
                                                                                                                                            TokenKind::Star => {
                                                                                                                                                break 'to30;
                                                                                                                                            }
                                                                                                                                            TokenKind::Slash => {
                                                                                                                                                break 'to31;
                                                                                                                                            }
                                                                                                                                            _ => {
                                                                                                                                                let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                                                                let mut v_2 = stacks::present(values.stack8.pop());
                                                                                                                                                let mut v_3 = stacks::present(values.stack4.pop());
                                                                                                                                                let mut v_4 = UserCode::__action11(v_3, v_2, v_1);
                                                                                                                                                stack.pop(1);
                                                                                                                                                stacks::push(&mut values.stack4, v_4);
                                                                                                                                                entrance = 0;
                                                                                                                                                continue 'at182;
                                                                                                                                            }
                                                                                                                                        }
                                                                                                                                    }
                                                                                                                                    let mut start_1 = lexer.base + lexer.start;
                                                                                                                                    advance(lexer)?;
                                                                                                                                    let mut v_2 = UserCode::__action20();
                                                                                                                                    stacks::push(&mut values.stack5, v_2);
                                                                                                                                    stacks::push(&mut values.starts, start_1);
                                                                                                                                    break 'to45;
                                                                                                                                }
                                                                                                                                let mut start_1 = lexer.base + lexer.start;
                                                                                                                                advance(lexer)?;
                                                                                                                                let mut v_2 = UserCode::__action21();
                                                                                                                                stacks::push(&mut values.stack5, v_2);
                                                                                                                                stacks::push(&mut values.starts, start_1);
                                                                                                                                break 'to45;
                                                                                                                            }
                                                                                                                            let mut start_1 = lexer.base + lexer.start;
                                                                                                                            advance(lexer)?;
                                                                                                                            let mut v_2 = UserCode::__action22();
                                                                                                                            stacks::push(&mut values.stack5, v_2);
                                                                                                                            stacks::push(&mut values.starts, start_1);
                                                                                                                            break 'to45;
                                                                                                                        }
                                                                                                                        let mut start_1 = lexer.base + lexer.start;
                                                                                                                        advance(lexer)?;
                                                                                                                        let mut v_2 = UserCode::__action23();
                                                                                                                        stacks::push(&mut values.stack5, v_2);
                                                                                                                        stacks::push(&mut values.starts, start_1);
                                                                                                                        break 'to45;
                                                                                                                    }
                                                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                                                    values.starts.pop();
                                                                                                                    let mut v_2 = stacks::present(values.stack5.pop());
                                                                                                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                                                                                                    if !stack.push(24, *room) {
                                                                                                                        return Err(reject(lexer));
                                                                                                                    }
                                                                                                                    stacks::push(&mut values.stack8, v_3);
                                                                                                                    entrance = 0;
                                                                                                                    continue 'at193;
                                                                                                                }
                                                                                                                match lookahead13(lexer) {
                                                                                                                    TokenKind::Minus => {
                                                                                                                        break 'to22;
                                                                                                                    }
                                                                                                                    TokenKind::Plus => {
                                                                                                                        break 'to29;
                                                                                                                    }
                                                                                                                    TokenKind::Star => {
                                                                                                                        break 'to30;
                                                                                                                    }
                                                                                                                    TokenKind::Slash => {
                                                                                                                        break 'to31;
                                                                                                                    }
                                                                                                                    _ => {
                                                                                                                        let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                                        let mut v_2 = stacks::present(values.stack8.pop());
                                                                                                                        let mut v_3 = stacks::present(values.stack4.pop());
                                                                                                                        let mut v_4 = UserCode::__action12(v_3, v_2, v_1);
                                                                                                                        stack.pop(1);
                                                                                                                        stacks::push(&mut values.stack4, v_4);
                                                                                                                        entrance = 0;
                                                                                                                        continue 'at182;
                                                                                                                    }
                                                                                                                }
                                                                                                            }
                                                                                                            let mut start_1 = lexer.base + lexer.start;
                                                                                                            advance(lexer)?;
                                                                                                            let mut v_2 = UserCode::__action25();
                                                                                                            stacks::push(&mut values.stack5, v_2);
                                                                                                            stacks::push(&mut values.starts, start_1);
                                                                                                            break 'to46;
                                                                                                        }
                                                                                                        let mut start_1 = lexer.base + lexer.start;
                                                                                                        advance(lexer)?;
                                                                                                        let mut v_2 = UserCode::__action24();
                                                                                                        stacks::push(&mut values.stack5, v_2);
                                                                                                        stacks::push(&mut values.starts, start_1);
                                                                                                        break 'to46;
                                                                                                    }
                                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                                    values.starts.pop();
                                                                                                    let mut v_2 = stacks::present(values.stack5.pop());
                                                                                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                                                                                    if !stack.push(25, *room) {
                                                                                                        return Err(reject(lexer));
                                                                                                    }
                                                                                                    stacks::push(&mut values.stack8, v_3);
                                                                                                    entrance = 0;
                                                                                                    continue 'at193;
                                                                                                }
                                                                                                match lookahead14(lexer) {
                                                                                                    TokenKind::Star => {
                                                                                                        break 'to30;
                                                                                                    }
                                                                                                    TokenKind::Slash => {
                                                                                                        break 'to31;
                                                                                                    }
                                                                                                    _ => {
                                                                                                        let mut v_1 = stacks::present(values.stack4.pop());
                                                                                                        let mut v_2 = stacks::present(values.stack8.pop());
                                                                                                        let mut v_3 = stacks::present(values.stack4.pop());
                                                                                                        let mut v_4 = UserCode::__action13(v_3, v_2, v_1);
                                                                                                        stack.pop(1);
                                                                                                        stacks::push(&mut values.stack4, v_4);
                                                                                                        entrance = 0;
                                                                                                        continue 'at182;
                                                                                                    }
                                                                                                }
                                                                                            }
                                                                                            let mut start_1 = lexer.base + lexer.start;
                                                                                            advance(lexer)?;
                                                                                            let mut v_2 = UserCode::__action26();
                                                                                            stacks::push(&mut values.stack5, v_2);
                                                                                            stacks::push(&mut values.starts, start_1);
                                                                                            break 'to47;
                                                                                        }
                                                                                        let mut start_1 = lexer.base + lexer.start;
                                                                                        advance(lexer)?;
                                                                                        let mut v_2 = UserCode::__action27();
                                                                                        stacks::push(&mut values.stack5, v_2);
                                                                                        stacks::push(&mut values.starts, start_1);
                                                                                        break 'to47;
                                                                                    }
                                                                                    let mut v_1 = stacks::under(&values.starts, 0);
                                                                                    values.starts.pop();
                                                                                    let mut v_2 = stacks::present(values.stack5.pop());
                                                                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                                                                    if !stack.push(26, *room) {
                                                                                        return Err(reject(lexer));
                                                                                    }
                                                                                    stacks::push(&mut values.stack8, v_3);
                                                                                    entrance = 0;
                                                                                    continue 'at193;
                                                                                }
                                                                            }
                                                                            let mut v_1 = stacks::under(&values.starts, 0);
                                                                            values.starts.pop();
                                                                            let mut v_2 = stacks::present(values.stack4.pop());
                                                                            let mut v_3 = UserCode::__action15(v_2, lexer.since(v_1));
                                                                            stack.pop(1);
                                                                            stacks::push(&mut values.stack4, v_3);
                                                                            entrance = 0;
                                                                            continue 'at182;
                                                                        }
                                                                        let mut v_1 = stacks::present(values.stack4.pop());
                                                                        let mut v_2 = stacks::present(values.stack8.pop());
                                                                        let mut v_3 = stacks::present(values.stack4.pop());
                                                                        let mut v_4 = UserCode::__action14(v_3, v_2, v_1);
                                                                        stack.pop(1);
                                                                        stacks::push(&mut values.stack4, v_4);
                                                                        entrance = 0;
                                                                        continue 'at182;
                                                                    }
                                                                }
                                                                'at169: loop {
                                                                    'to56: {
                                                                        'to7: {
                                                                            'to13: {
                                                                                'to1: {
                                                                                    match entrance {
                                                                                        0 => {
                                                                                            'to4: {
                                                                                                match stack.top {
                                                                                                    1 => {
                                                                                                        match lookahead5(lexer) {
                                                                                                            TokenKind::EndOfInput => {
                                                                                                                return Ok(());
                                                                                                            }
                                                                                                            _ => {
                                                                                                                return Err(reject(lexer));
                                                                                                            }
                                                                                                        }
                                                                                                    }
                                                                                                    2 => {
                                                                                                        let mut v_1 = stacks::present(values.stack2.pop());
                                                                                                        let mut v_2 = UserCode::__action0(v_1, cx);
                                                                                                        stack.pop(1);
                                                                                                        break 'to1;
                                                                                                    }
                                                                                                    13 => {
                                                                                                        let mut v_1 = stacks::present(values.stack2.pop());
                                                                                                        let mut v_2 = values.pool7.len();
                                                                                                        stacks::push(&mut values.pool7, v_1);
                                                                                                        stacks::push(&mut values.marks, v_2);
                                                                                                        break 'to4;
                                                                                                    }
                                                                                                    43 => {
                                                                                                        let mut v_1 = stacks::present(values.stack2.pop());
                                                                                                        stacks::push(&mut values.pool7, v_1);
                                                                                                        stack.pop(1);
                                                                                                        break 'to4;
                                                                                                    }
                                                                                                    _ => {
                                                                                                        let mut v_1 = stacks::present(values.stack2.pop());
                                                                                                        let mut v_2 = UserCode::__action9(v_1);
                                                                                                        stacks::push(&mut values.stack3, v_2);
                                                                                                        match stack.top {
                                                                                                            38 => {
                                                                                                                match lookahead15(lexer) {
                                                                                                                    TokenKind::Else => {
                                                                                                                        advance(lexer)?;
                                                                                                                        if !stack.push(62, *room) {
                                                                                                                            return Err(reject(lexer));
                                                                                                                        }
                                                                                                                        entrance = 0;
                                                                                                                        continue 'at86;
                                                                                                                    }
                                                                                                                    _ => {
                                                                                                                        let mut v_1 = stacks::present(values.stack3.pop());
                                                                                                                        let mut v_2 = stacks::present(values.stack4.pop());
                                                                                                                        let mut v_3 = UserCode::__action3(v_2, v_1);
                                                                                                                        stack.pop(2);
                                                                                                                        stacks::push(&mut values.stack2, v_3);
                                                                                                                        entrance = 0;
                                                                                                                        continue 'at169;
                                                                                                                    }
                                                                                                                }
                                                                                                            }
                                                                                                            39 => {
                                                                                                                let mut v_1 = stacks::present(values.stack3.pop());
                                                                                                                let mut v_2 = stacks::present(values.stack4.pop());
                                                                                                                let mut v_3 = UserCode::__action5(v_2, v_1);
                                                                                                                stack.pop(2);
                                                                                                                stacks::push(&mut values.stack2, v_3);
                                                                                                                entrance = 0;
                                                                                                                continue 'at169;
                                                                                                            }
                                                                                                            62 => {
                                                                                                                let mut v_1 = stacks::present(values.stack3.pop());
                                                                                                                let mut v_2 = stacks::present(values.stack3.pop());
                                                                                                                let mut v_3 = stacks::present(values.stack4.pop());
                                                                                                                let mut v_4 = UserCode::__action4(v_3, v_2, v_1);
                                                                                                                stack.pop(3);
                                                                                                                stacks::push(&mut values.stack2, v_4);
                                                                                                                entrance = 0;
                                                                                                                continue 'at169;
                                                                                                            }
                                                                                                            _ => {
                                                                                                                let mut v_1 = stacks::present(values.stack3.pop());
                                                                                                                let mut v_2 = stacks::present(values.stack6.pop());
                                                                                                                let mut v_3 = stacks::present(values.stack6.pop());
                                                                                                                let mut v_4 = stacks::present(values.stack6.pop());
                                                                                                                let mut v_5 = UserCode::__action6(v_4, v_3, v_2, v_1);
                                                                                                                stack.pop(4);
                                                                                                                stacks::push(&mut values.stack2, v_5);
                                                                                                                entrance = 0;
                                                                                                                continue 'at169;
                                                                                                            }
                                                                                                        }
                                                                                                    }
                                                                                                }
                                                                                            }
                                                                                            if !stack.push(43, *room) {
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
                                                                                                    break 'to11;
                                                                                                }
                                                                                                TokenKind::LParen => {
                                                                                                    entrance = 0;
                                                                                                    continue 'at94;
                                                                                                }
                                                                                                TokenKind::LBrace => {
                                                                                                    break 'to13;
                                                                                                }
                                                                                                TokenKind::Minus => {
                                                                                                    entrance = 0;
                                                                                                    continue 'at134;
                                                                                                }
                                                                                                TokenKind::Name => {
                                                                                                    entrance = 0;
                                                                                                    continue 'at152;
                                                                                                }
                                                                                                TokenKind::Number => {
                                                                                                    entrance = 0;
                                                                                                    continue 'at116;
                                                                                                }
                                                                                                _ => {
                                                                                                    let mut v_1 = stacks::present(values.marks.pop());
                                                                                                    let mut v_2 = stacks::cut(&mut values.pool7, v_1);
                                                                                                    stack.pop(1);
                                                                                                    stacks::push(&mut values.stack7, v_2);
                                                                                                    break 'to56;
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                        _ => {
                                                                                            match entrance {
                                                                                                14 => {
                                                                                                    break 'to13;
                                                                                                }
                                                                                                8 => {
                                                                                                    break 'to7;
                                                                                                }
                                                                                                _ => {
                                                                                                    break 'to1;
                                                                                                }
                                                                                            }
                                                                                        }
                                                                                    }
                                                                                }
                                                                                if !stack.push(2, *room) {
                                                                                    return Err(reject(lexer));
                                                                                }
                                                                                match lookahead0(lexer) {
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
                                                                                        break 'to11;
                                                                                    }
                                                                                    TokenKind::LParen => {
                                                                                        entrance = 0;
                                                                                        continue 'at94;
                                                                                    }
                                                                                    TokenKind::LBrace => {
                                                                                        break 'to13;
                                                                                    }
                                                                                    TokenKind::Minus => {
                                                                                        entrance = 0;
                                                                                        continue 'at134;
                                                                                    }
                                                                                    TokenKind::Name => {
                                                                                        entrance = 0;
                                                                                        continue 'at152;
                                                                                    }
                                                                                    TokenKind::Number => {
                                                                                        entrance = 0;
                                                                                        continue 'at116;
                                                                                    }
                                                                                    TokenKind::EndOfInput => {
                                                                                        return Ok(());
                                                                                    }
                                                                                    _ => {
                                                                                        return Err(reject(lexer));
                                                                                    }
                                                                                }
                                                                            }
                                                                            'at13: loop {
                                                                                advance(lexer)?;
                                                                                if !stack.push(13, *room) {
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
                                                                                        break 'to11;
                                                                                    }
                                                                                    TokenKind::LParen => {
                                                                                        entrance = 0;
                                                                                        continue 'at94;
                                                                                    }
                                                                                    TokenKind::LBrace => {
                                                                                        continue 'at13;
                                                                                    }
                                                                                    TokenKind::Minus => {
                                                                                        entrance = 0;
                                                                                        continue 'at134;
                                                                                    }
                                                                                    TokenKind::Name => {
                                                                                        entrance = 0;
                                                                                        continue 'at152;
                                                                                    }
                                                                                    TokenKind::Number => {
                                                                                        entrance = 0;
                                                                                        continue 'at116;
                                                                                    }
                                                                                    _ => {
                                                                                        let mut v_1 = Vec::new();
                                                                                        stacks::push(&mut values.stack7, v_1);
                                                                                        break 'to56;
                                                                                    }
                                                                                }
                                                                            }
                                                                        }
                                                                        advance(lexer)?;
                                                                        let mut v_1 = UserCode::__action8();
                                                                        stacks::push(&mut values.stack2, v_1);
                                                                        entrance = 0;
                                                                        continue 'at169;
                                                                    }
                                                                    match lookahead11(lexer) {
                                                                        TokenKind::RBrace => {
                                                                            advance(lexer)?;
                                                                            let mut v_1 = stacks::present(values.stack7.pop());
                                                                            let mut v_2 = UserCode::__action7(v_1);
                                                                            stack.pop(1);
                                                                            stacks::push(&mut values.stack2, v_2);
                                                                            entrance = 0;
                                                                            continue 'at169;
                                                                        }
                                                                        _ => {
                                                                            return Err(reject(lexer));
                                                                        }
                                                                    }
                                                                }
                                                            }
                                                            advance(lexer)?;
                                                            match lookahead2(lexer) {
                                                                TokenKind::LParen => {
                                                                    advance(lexer)?;
                                                                    if !stack.push(40, *room) {
                                                                        return Err(reject(lexer));
                                                                    }
                                                                    match lookahead8(lexer) {
                                                                        TokenKind::LParen => {
                                                                            entrance = 0;
                                                                            continue 'at94;
                                                                        }
                                                                        TokenKind::Minus => {
                                                                            entrance = 0;
                                                                            continue 'at134;
                                                                        }
                                                                        TokenKind::Name => {
                                                                            entrance = 0;
                                                                            continue 'at152;
                                                                        }
                                                                        TokenKind::Number => {
                                                                            entrance = 0;
                                                                            continue 'at116;
                                                                        }
                                                                        _ => {
                                                                            let mut v_1 = None;
                                                                            stacks::push(&mut values.stack6, v_1);
                                                                            break 'to72;
                                                                        }
                                                                    }
                                                                }
                                                                _ => {
                                                                    return Err(reject(lexer));
                                                                }
                                                            }
                                                        }
                                                        match lookahead6(lexer) {
                                                            TokenKind::Semi => {
                                                                advance(lexer)?;
                                                                if !stack.push(63, *room) {
                                                                    return Err(reject(lexer));
                                                                }
                                                                match lookahead8(lexer) {
                                                                    TokenKind::LParen => {
                                                                        entrance = 0;
                                                                        continue 'at94;
                                                                    }
                                                                    TokenKind::Minus => {
                                                                        entrance = 0;
                                                                        continue 'at134;
                                                                    }
                                                                    TokenKind::Name => {
                                                                        entrance = 0;
                                                                        continue 'at152;
                                                                    }
                                                                    TokenKind::Number => {
                                                                        entrance = 0;
                                                                        continue 'at116;
                                                                    }
                                                                    _ => {
                                                                        let mut v_1 = None;
                                                                        stacks::push(&mut values.stack6, v_1);
                                                                        break 'to78;
                                                                    }
                                                                }
                                                            }
                                                            _ => {
                                                                return Err(reject(lexer));
                                                            }
                                                        }
                                                    }
                                                    match lookahead6(lexer) {
                                                        TokenKind::Semi => {
                                                            advance(lexer)?;
                                                            if !stack.push(66, *room) {
                                                                return Err(reject(lexer));
                                                            }
                                                            match lookahead8(lexer) {
                                                                TokenKind::LParen => {
                                                                    entrance = 0;
                                                                    continue 'at94;
                                                                }
                                                                TokenKind::Minus => {
                                                                    entrance = 0;
                                                                    continue 'at134;
                                                                }
                                                                TokenKind::Name => {
                                                                    entrance = 0;
                                                                    continue 'at152;
                                                                }
                                                                TokenKind::Number => {
                                                                    entrance = 0;
                                                                    continue 'at116;
                                                                }
                                                                _ => {
                                                                    let mut v_1 = None;
                                                                    stacks::push(&mut values.stack6, v_1);
                                                                    break 'to81;
                                                                }
                                                            }
                                                        }
                                                        _ => {
                                                            return Err(reject(lexer));
                                                        }
                                                    }
                                                }
                                                match lookahead10(lexer) {
                                                    TokenKind::RParen => {
                                                        advance(lexer)?;
                                                        if !stack.push(68, *room) {
                                                            return Err(reject(lexer));
                                                        }
                                                        entrance = 0;
                                                        continue 'at86;
                                                    }
                                                    _ => {
                                                        return Err(reject(lexer));
                                                    }
                                                }
                                            }
                                            match lookahead9(lexer) {
                                                TokenKind::LParen => {
                                                    entrance = 0;
                                                    continue 'at94;
                                                }
                                                TokenKind::Minus => {
                                                    entrance = 0;
                                                    continue 'at134;
                                                }
                                                TokenKind::Name => {
                                                    entrance = 0;
                                                    continue 'at152;
                                                }
                                                TokenKind::Number => {
                                                    entrance = 0;
                                                    continue 'at116;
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
                            if !stack.push(8, *room) {
                                return Err(reject(lexer));
                            }
                            break 'to35;
                        }
                        advance(lexer)?;
                        if !stack.push(9, *room) {
                            return Err(reject(lexer));
                        }
                        break 'to35;
                    }
                    advance(lexer)?;
                    if !stack.push(10, *room) {
                        return Err(reject(lexer));
                    }
                    break 'to35;
                }
                match lookahead2(lexer) {
                    TokenKind::LParen => {
                        entrance = 0;
                        continue 'at94;
                    }
                    _ => {
                        return Err(reject(lexer));
                    }
                }
            }
        }
    }
    const NO_MATCH: Match = Match {
        kind: TokenKind::Unknown,
        action: 0,
        start: usize::MAX,
        end: 0,
    };
    impl<'input> Lexer<'_, 'input> {
        #[inline(always)]
        fn found(&mut self, found: Match) -> TokenKind {
            self.end = found.end;
            found.kind
        }
        /// Like `found`, but calls `scan` only the first time for each token.
        #[inline(always)]
        fn remember(
            &mut self,
            scan: impl FnOnce(&Text, &DeadEnds, usize) -> Match,
        ) -> TokenKind {
            if self.remembered.start != self.start {
                self.remembered = scan(
                    self.input,
                    &self.scanning.source.dead_ends,
                    self.start,
                );
            }
            self.found(self.remembered)
        }
    }
    /// The longest match, for places where a call is cheaper than a copy.
    #[inline(never)]
    fn scan_aside(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        scan_mode0(input, dead_ends, start)
    }
    /// Consumes the lookahead, which has been scanned, and finds where the next token begins.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance<'input>(lexer: &mut Lexer<'_, 'input>) -> Result<(), Error> {
        lexer.consumed = lexer.end;
        let (input, mut position) = (lexer.input, lexer.end);
        let bytes = text::bytes(input);
        let mut byte;
        (position, byte) = bytes::after_space(bytes, position);
        if !(byte <= b' ') {
            (lexer.start, lexer.byte) = (position, byte);
            return Ok(());
        }
        if byte == b'\n' {
            position = bytes::run(bytes, position + 1, bytes::not_spaces);
            byte = bytes::peek(bytes, position);
            if !(byte <= b' ') {
                (lexer.start, lexer.byte) = (position, byte);
                return Ok(());
            }
        }
        let dead_ends = &lexer.scanning.source.dead_ends;
        position = skip_mode0(input, dead_ends, position);
        byte = bytes::peek(bytes, position);
        (lexer.start, lexer.byte) = (position, byte);
        return Ok(());
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead0<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Match {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer
                    .found(
                        scan_subgraph2(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b';' => {
                lexer
                    .found(Match {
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
                lexer
                    .found(
                        scan_subgraph6(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'{' => {
                lexer
                    .found(Match {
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
                    .found(Match {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer
                    .found(
                        scan_subgraph2(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b';' => {
                lexer
                    .found(Match {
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
                lexer
                    .found(
                        scan_subgraph6(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'e' => lexer.remember(scan_subgraph6),
            b'{' => {
                lexer
                    .found(Match {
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
                    .found(Match {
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
            b'=' => {
                lexer
                    .found(
                        scan_subgraph4(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead4<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Match {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer
                    .found(
                        scan_subgraph2(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b';' => {
                lexer
                    .found(Match {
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
                lexer
                    .found(
                        scan_subgraph6(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'{' => {
                lexer
                    .found(Match {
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
    fn lookahead5<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            bytes::END => TokenKind::EndOfInput,
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead6<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b';' => {
                lexer
                    .found(Match {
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
    fn lookahead7<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'!' => {
                lexer
                    .found(
                        scan_subgraph1(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'*' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'+' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Plus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Slash,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'<' => {
                lexer
                    .found(
                        scan_subgraph3(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'=' => {
                lexer
                    .found(
                        scan_subgraph4(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'>' => {
                lexer
                    .found(
                        scan_subgraph5(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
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
                    .found(Match {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => {
                lexer
                    .found(
                        scan_subgraph2(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K'
            | b'L' | b'M' | b'N' | b'O' | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V'
            | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c' | b'd' | b'g' | b'h'
            | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'q' | b'r' | b's' | b't' | b'u'
            | b'v' | b'x' | b'y' | b'z' => {
                lexer
                    .found(
                        scan_subgraph6(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'e' | b'f' | b'i' | b'p' | b'w' => lexer.remember(scan_subgraph6),
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead9<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => {
                lexer
                    .found(Match {
                        kind: TokenKind::LParen,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'0'..=b'9' => {
                lexer
                    .found(
                        scan_subgraph2(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'A'..=b'Z' | b'_' | b'a'..=b'z' => {
                lexer
                    .found(
                        scan_subgraph6(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            _ => TokenKind::Unknown,
        }
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lookahead10<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b')' => {
                lexer
                    .found(Match {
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
    fn lookahead11<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'}' => {
                lexer
                    .found(Match {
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
    fn lookahead12<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'+' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Plus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Slash,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'<' => {
                lexer
                    .found(
                        scan_subgraph3(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
            }
            b'>' => {
                lexer
                    .found(
                        scan_subgraph5(
                            lexer.input,
                            &lexer.scanning.source.dead_ends,
                            start,
                        ),
                    )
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
                    .found(Match {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'+' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Plus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'-' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Minus,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Match {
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
            b'*' => {
                lexer
                    .found(Match {
                        kind: TokenKind::Star,
                        action: 0,
                        start,
                        end: start + 1,
                    })
            }
            b'/' => {
                lexer
                    .found(Match {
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
    fn lookahead15<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'e' => lexer.remember(scan_subgraph6),
            _ => TokenKind::Unknown,
        }
    }
    use self::machine::{Machine, Step};
    const TABLES: &lr::Tables<'static> = &lr::Tables {
        states: 70,
        actions: numbers::Overlay {
            stride: 0,
            rows: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x02\x49\x0c\0\0\0\x05\0\x02\x64\x03\0\x18\x5c\x02\x58\x01\0\x01\0\x01\0\x0d\0\x04\0\
            \x0c\x56\x31\0\x14\x63\x02\x62\x02\x4a\x02\x4b\x02\x6f\x02\x70\x02\x71\x02\x72\x31\0\x31\0\x31\0\
            \x31\0\x02\x6c\x02\x65\x02\x66\x02\x67\x02\x68\x02\x69\x02\x6a\x02\x6b\x02\x6d\x02\x6e\x09\0\x0c\0\
            \x0c\0\x04\x51\x19\0\x02\x54\x0c\x55\x16\0\x02\x61\x02\x63\x04\0\x22\x5d\x2d\x5e\x08\x5f\x02\x60\
            \x02\x4c\x02\x59\x2b\x4d\x02\x4f\x02\x50\x2f\0\x02\x5a\x02\x53\x02\x57\x02\x5b\x0c\0\x04\x51\x02\x4e\
            \x39\0\x04\x51\x33\0\x0c\0\x02\x52",
            },
            cells: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x01\x07\x02\x08\x03\x09\x01\x12\x05\x0a\x06\x0b\x07\x0c\x07\x0c\x09\x0d\x01\x34\x07\x0c\x0c\x0e\x01\x07\
            \x02\x08\x03\x09\x0c\x0e\x05\x0a\x06\x0b\x07\x0c\x07\x28\x09\x0d\x16\x0f\x17\x10\x0c\x0e\x19\x46\x16\x0f\
            \x17\x10\x14\x23\x15\x24\x19\x46\x0b\x2f\x0a\x3c\x08\x3a\x16\x0f\x17\x10\x0c\x1b\x0d\x1c\x0e\x1d\x0f\x1e\
            \x10\x1f\x11\x20\x12\x21\x13\x22\x14\x23\x15\x24\x0c\x1b\x04\x3e\x01\x3f\x0f\x1e\x10\x1f\x11\x20\x12\x21\
            \x13\x22\x14\x23\x15\x24\x07\x0c\x0c\x1b\x01\x42\x08\x44\0\0\x0c\x0e\0\0\0\0\x13\x22\x14\x23\
            \x15\x24\0\0\0\0\0\0\0\0\x16\x2e\x17\x10\0\0",
            },
        },
        gotos: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\x04\x04\x02\0\0\0\0\x25\x26\x27\0\x04\x04\x04\x2b\0\x2c\0\0\0\0\0\x04\x04\x04\
            \x04\0\0\0\0\0\0\x06\x06\0\0\0\x04\x04\x04\0\0\x04\x06\x06\x2d\x04\x13\0\0\0\
            \0\x36\x37\x30\x31\x32\x33\0\0\0\x04\x04\x03\x11\x04\0\x04\0\x06\x06\x06\x05\x05\x06\x2a\x40\
            \0\x06\0\x39\0\x45\x29\x05\0\x13\0\0\x13\x13\x13\x13\x06\x06\0\0\x06\0\x06\x35\x35\x14\
            \x41\0\x3b\x43\0\0\x05\x05\x38\x15\0\x05\0\0\0\x3d\x16\0\0\0\0\x35\0\x17\0\0\
            \0\x35\0\0\x05\x38\x18\0\x38\0\x05\0\x14\x19\0\x14\x14\x14\x14\0\x1a\0\x15\0\0\x15\
            \x15\x15\x15\x16\0\0\x16\x16\x16\x16\x17\0\0\x17\x17\x17\x17\0\0\x18\0\0\x18\x18\x18\x18\
            \x19\0\0\x19\x19\x19\x19\x1a\0\0\x1a\x1a\x1a\x1a\0",
        },
        productions: numbers::Numbers {
            width: 1,
            bytes: b"\
            \x02\x01\x02\x01\0\x03\x02\x03\x02\x3f\x03\x3f\x03\x3f\x05\x3f\x03\x3f\x01\x29\0\x29\x09\x3f\x02\x02\
            \x01\x02\x01\x04\0\x04\x03\x3f\x01\x3f\x01\x0f\x03\0\x03\x48\x01\x48\x03\x20\x03\x20\x03\x20\x03\x20\
            \x02\x20\x01\x20\x01\x20\x01\x20\x01\x2a\x01\x2a\x01\x61\x01\x61\x01\x61\x01\x61\x01\x6b\x01\x6b\x01\x72\
            \x01\x72\x01\x79\x01\x82\x01\x89\x01\x90",
        },
    };
    /// Takes the lexer apart, so that it can stay in registers.
    #[inline(always)]
    fn reject<'input>(lexer: &mut Lexer<'_, 'input>) -> Error {
        explain(lexer.scanning, lexer.entry, lexer.start)
    }
    #[cold]
    #[inline(never)]
    fn explain(scanning: &Scanning<'_>, entry: usize, stop: usize) -> Error {
        let act = &mut |lexeme| replay::changed(LEXICON, &scanning.changes, lexeme);
        error::diagnosed(
            inquest::first_error(
                None,
                language(entry),
                (scanning.source.input, act),
                (
                    lr::LrParser::new(TABLES, entry, usize::MAX),
                    lr::LrParser::new(TABLES, entry, usize::MAX),
                ),
                stop,
                DEPTH_LIMIT,
            ),
        )
    }
    fn language(entry: usize) -> refusal::Language<'static, 'static> {
        refusal::Language {
            lexicon: LEXICON,
            phrases: PHRASES,
            entry,
        }
    }
    const DEPTH_LIMIT: usize = 1000;
    const PHRASES: &phrasebook::Phrasebook<'static> = &phrasebook::Phrasebook {
        tokens: 26,
        cells: numbers::Numbers {
            width: 1,
            bytes: b"\
            \x1a\x18\x51\x1b\x18\x52\x47\x1a\x1b\x47\x1e\0\x48\x01\x1d\0\x48\x02\x1d\x1c\x48\x02\x1d\x1c\x03\x1c\
            \x48\x04\x1d\x1c\x48\x1e\x53\x53\x05\x06\x26\0\x26\0\x26\x07\x1c\x48\x27\x1b\x54\x1b\x54\x27\x55\x55\
            \x08\x28\x09\x48\0\x48\x1b\x49\x06\x1e\x07\x4a\x15\x0a\x1e\x4b\x1f\x4b\x1f\x29\x1f\x4c\x1f\x2a\x1f\x4c\
            \x1f\x2b\x1f\x4c\x1f\x2c\x1f\x4c\x0b\x1f\x4c\x16\x4c\x15\x4c\x1d\x4c\x0c\x4d\x0d\x4d\x0e\x4e\x0f\x4e\x10\
            \x4e\x11\x4e\x12\x4f\x0b\x4f\x13\x50\x14\x50\x20\x56\x21\x57\x22\x58\x23\x59",
        },
        alternatives: numbers::Lists {
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\x02\x0a\x0b\x0c\x0e\x16\x18\x1c\x1e\x20\x21\x22\x24\x26\x28\x29\x2a\x2b\x2c",
            },
            cells: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x06\x07\x0a\x0d\x11\x15\x1b\x22\x34\x38\x3a\x3c\x40\x44\x46\x4a\x4e\x52\x56\x59\x5b\x5d\x5f\x61\x63\x65\
            \x67\x69\x6b\x6d\x6f\x71\0\x03\x1f\x21\x2c\x2f\x31\x33\x73\x75\x77\x79",
            },
        },
        productions: numbers::Numbers {
            width: 1,
            bytes: b"\
            \x02\x24\x02\x25\0\x1a\x02\x1a\x02\x1b\x03\x1b\x03\x1b\x05\x1b\x03\x1b\x01\x26\0\x26\x09\x1b\x02\x27\
            \x01\x27\x01\x28\0\x28\x03\x1b\x01\x1b\x01\x1c\x03\x1d\x03\x1e\x01\x1e\x03\x1f\x03\x1f\x03\x1f\x03\x1f\
            \x02\x1f\x01\x1f\x01\x1f\x01\x1f\x01\x20\x01\x20\x01\x21\x01\x21\x01\x21\x01\x21\x01\x22\x01\x22\x01\x23\
            \x01\x23\x01\x29\x01\x2a\x01\x2b\x01\x2c",
        },
        flags: numbers::Numbers {
            width: 1,
            bytes: b"\
            \x10\x10\x10\0\x10\x10\x10\x08\x10\x08\0\x10\x10\x10\x10\x10\x10\x10\x10\x10\x10\x50\x50\x40\0\0\
            \x03\x02\x02\x02\x02\x02\x02\x02\x02\x02\0\0\x01\0\x01\x02\x02\x02\x02",
        },
        names: numbers::Strings {
            text: "\";\"\"printf\"\"if\"\"else\"\"while\"\"for\"\"(\"\")\"\"{\"\"}\"\"=\"\"-\"\"==\"\"!=\"\"<\"\"<=\"\">\"\">=\"\"+\"\"*\"\"/\"a namea numbera Spaceend of inputunknown texta Stmta Bodya Bracketedan Expra Valuean Equalityan Orderan Additiona Multiplication",
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\x03\x0b\x0f\x15\x1c\x21\x24\x27\x2a\x2d\x30\x33\x37\x3b\x3e\x42\x45\x49\x4c\x4f\x52\x58\x60\x67\x73\
            \x7f\x7f\x85\x8b\x96\x9d\xa4\xaf\xb7\xc2\xd2\xd2\xd2\xd2\xd2\xd2\xd2\xd2\xd2\xd2",
            },
        },
        texts: numbers::Strings {
            text: ";printfifelsewhilefor(){}=-==!=<<=>>=+*/",
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\x01\x07\x09\x0d\x12\x15\x16\x17\x18\x19\x1a\x1b\x1d\x1f\x20\x22\x23\x25\x26\x27\x28\x28\x28\x28\x28\
            \x28",
            },
        },
        failures: numbers::Lists {
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\0",
            },
            cells: numbers::Numbers {
                width: 1,
                bytes: b"",
            },
        },
        hints: numbers::Strings {
            text: "",
            starts: numbers::Numbers {
                width: 1,
                bytes: b"\0",
            },
        },
        reads_parts: true,
    };
    /// The values of the symbols on the parser's stack, type by type.
    #[derive(Default)]
    struct Values<'input> {
        stack1: texts::Texts<'input>,
        stack2: Vec<user::__Type2>,
        stack3: Vec<user::__Type3>,
        stack4: Vec<user::__Type4>,
        stack5: Vec<user::__Type5>,
        stack6: Vec<user::__Type6>,
        stack7: Vec<user::__Type7>,
        stack8: Vec<user::__Type8>,
        pool7: user::__Type7,
        marks: Vec<usize>,
        starts: Vec<usize>,
        lifetimes: core::marker::PhantomData<(&'input (),)>,
    }
    /// Like `run`, for the longest beginning of `input` that is a sentence. Gives where that ends.
    fn run_prefix<'input>(
        cx: &mut user::__Context,
        input: &'input Text,
        entry: usize,
        values: &mut Values<'input>,
    ) -> Result<usize, Error> {
        let scanning = &mut Scanning::new(input);
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(scanning, entry);
        let mut prefix = prefix::Prefix::new(&mut lexer.scanning.source);
        let (mut machine, trials) = (
            lr::LrParser::new(TABLES, entry, DEPTH_LIMIT),
            &mut probe::Trials::default(),
        );
        loop {
            prefix
                .look_on(
                    &mut lexer.scanning.source,
                    (&mut machine, trials),
                    &mut |lexeme| lexeme,
                );
            let token = next_token(lexer, &mut machine::Probed(&mut machine, trials))
                .inspect(|&lexeme| prefix.pass(lexeme))?
                .token;
            loop {
                match machine.step(token) {
                    Step::Shift => break,
                    Step::Reduce(production) => {
                        match production {
                            3 => {
                                let mut v_1 = stacks::present(values.stack2.pop());
                                let mut v_2 = UserCode::__action0(v_1, cx);
                            }
                            4 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = UserCode::__action1(v_1);
                                stacks::push(&mut values.stack2, v_2);
                            }
                            5 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = UserCode::__action2(v_1);
                                stacks::push(&mut values.stack2, v_2);
                            }
                            6 => {
                                let mut v_1 = stacks::present(values.stack3.pop());
                                let mut v_2 = stacks::present(values.stack4.pop());
                                let mut v_3 = UserCode::__action3(v_2, v_1);
                                stacks::push(&mut values.stack2, v_3);
                            }
                            7 => {
                                let mut v_1 = stacks::present(values.stack3.pop());
                                let mut v_2 = stacks::present(values.stack3.pop());
                                let mut v_3 = stacks::present(values.stack4.pop());
                                let mut v_4 = UserCode::__action4(v_3, v_2, v_1);
                                stacks::push(&mut values.stack2, v_4);
                            }
                            8 => {
                                let mut v_1 = stacks::present(values.stack3.pop());
                                let mut v_2 = stacks::present(values.stack4.pop());
                                let mut v_3 = UserCode::__action5(v_2, v_1);
                                stacks::push(&mut values.stack2, v_3);
                            }
                            9 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = Some(v_1);
                                stacks::push(&mut values.stack6, v_2);
                            }
                            10 => {
                                let mut v_1 = None;
                                stacks::push(&mut values.stack6, v_1);
                            }
                            11 => {
                                let mut v_1 = stacks::present(values.stack3.pop());
                                let mut v_2 = stacks::present(values.stack6.pop());
                                let mut v_3 = stacks::present(values.stack6.pop());
                                let mut v_4 = stacks::present(values.stack6.pop());
                                let mut v_5 = UserCode::__action6(v_4, v_3, v_2, v_1);
                                stacks::push(&mut values.stack2, v_5);
                            }
                            12 => {
                                let mut v_1 = stacks::present(values.stack2.pop());
                                stacks::push(&mut values.pool7, v_1);
                            }
                            13 => {
                                let mut v_1 = stacks::present(values.stack2.pop());
                                let mut v_2 = values.pool7.len();
                                stacks::push(&mut values.pool7, v_1);
                                stacks::push(&mut values.marks, v_2);
                            }
                            14 => {
                                let mut v_1 = stacks::present(values.marks.pop());
                                let mut v_2 = stacks::cut(&mut values.pool7, v_1);
                                stacks::push(&mut values.stack7, v_2);
                            }
                            15 => {
                                let mut v_1 = Vec::new();
                                stacks::push(&mut values.stack7, v_1);
                            }
                            16 => {
                                let mut v_1 = stacks::present(values.stack7.pop());
                                let mut v_2 = UserCode::__action7(v_1);
                                stacks::push(&mut values.stack2, v_2);
                            }
                            17 => {
                                let mut v_1 = UserCode::__action8();
                                stacks::push(&mut values.stack2, v_1);
                            }
                            18 => {
                                let mut v_1 = stacks::present(values.stack2.pop());
                                let mut v_2 = UserCode::__action9(v_1);
                                stacks::push(&mut values.stack3, v_2);
                            }
                            20 => {
                                values.starts.pop();
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = stacks::present(values.stack1.pop());
                                let mut v_3 = UserCode::__action10(v_2, v_1);
                                stacks::push(&mut values.stack4, v_3);
                            }
                            22 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = stacks::present(values.stack8.pop());
                                let mut v_3 = stacks::present(values.stack4.pop());
                                let mut v_4 = UserCode::__action11(v_3, v_2, v_1);
                                stacks::push(&mut values.stack4, v_4);
                            }
                            23 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = stacks::present(values.stack8.pop());
                                let mut v_3 = stacks::present(values.stack4.pop());
                                let mut v_4 = UserCode::__action12(v_3, v_2, v_1);
                                stacks::push(&mut values.stack4, v_4);
                            }
                            24 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = stacks::present(values.stack8.pop());
                                let mut v_3 = stacks::present(values.stack4.pop());
                                let mut v_4 = UserCode::__action13(v_3, v_2, v_1);
                                stacks::push(&mut values.stack4, v_4);
                            }
                            25 => {
                                let mut v_1 = stacks::present(values.stack4.pop());
                                let mut v_2 = stacks::present(values.stack8.pop());
                                let mut v_3 = stacks::present(values.stack4.pop());
                                let mut v_4 = UserCode::__action14(v_3, v_2, v_1);
                                stacks::push(&mut values.stack4, v_4);
                            }
                            26 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack4.pop());
                                let mut v_3 = UserCode::__action15(v_2, lexer.since(v_1));
                                stacks::push(&mut values.stack4, v_3);
                            }
                            27 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack1.pop());
                                let mut v_3 = match UserCode::__action16(v_2) {
                                    Ok(value) => value,
                                    Err(cause) => {
                                        return Err(error::from_action(lexer.since(v_1), cause));
                                    }
                                };
                                stacks::push(&mut values.stack4, v_3);
                            }
                            28 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack1.pop());
                                let mut v_3 = UserCode::__action17(v_2, lexer.since(v_1));
                                stacks::push(&mut values.stack4, v_3);
                            }
                            30 => {
                                let mut v_1 = UserCode::__action18();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            31 => {
                                let mut v_1 = UserCode::__action19();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            32 => {
                                let mut v_1 = UserCode::__action20();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            33 => {
                                let mut v_1 = UserCode::__action21();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            34 => {
                                let mut v_1 = UserCode::__action22();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            35 => {
                                let mut v_1 = UserCode::__action23();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            36 => {
                                let mut v_1 = UserCode::__action24();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            37 => {
                                let mut v_1 = UserCode::__action25();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            38 => {
                                let mut v_1 = UserCode::__action26();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            39 => {
                                let mut v_1 = UserCode::__action27();
                                stacks::push(&mut values.stack5, v_1);
                            }
                            40 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack5.pop());
                                let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                stacks::push(&mut values.stack8, v_3);
                            }
                            41 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack5.pop());
                                let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                stacks::push(&mut values.stack8, v_3);
                            }
                            42 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack5.pop());
                                let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                stacks::push(&mut values.stack8, v_3);
                            }
                            43 => {
                                let mut v_1 = stacks::under(&values.starts, 0);
                                values.starts.pop();
                                let mut v_2 = stacks::present(values.stack5.pop());
                                let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                stacks::push(&mut values.stack8, v_3);
                            }
                            _ => {}
                        }
                    }
                    Step::Accept => return Ok(prefix.end),
                    Step::Reject | Step::TooDeep => {
                        return Err({
                            lexer.scanning.source.input = input
                                .get(..lexer.scanning.source.cut)
                                .unwrap_or(input);
                            explain(lexer.scanning, entry, lexer.start)
                        });
                    }
                }
            }
            match lexer.kind {
                TokenKind::Minus
                | TokenKind::EqEq
                | TokenKind::BangEq
                | TokenKind::Lt
                | TokenKind::LtEq
                | TokenKind::Gt
                | TokenKind::GtEq
                | TokenKind::Plus
                | TokenKind::Star
                | TokenKind::Slash => {
                    let mut start_1 = lexer.base + lexer.start;
                    stacks::push(&mut values.starts, start_1);
                }
                TokenKind::Name | TokenKind::Number => {
                    let mut start_1 = lexer.base + lexer.start;
                    let mut v_2 = lexer.text();
                    stacks::push(&mut values.stack1, v_2);
                    stacks::push(&mut values.starts, start_1);
                }
                _ => {}
            }
        }
    }
    /// Parses an input as `Program` while it arrives.
    pub struct Stream<'__cx> {
        cx: &'__cx mut user::__Context,
        feed: feed::Feed<'static, StreamParser>,
        values: Values<'static>,
        /// The texts of the tokens on the stack.
        texts: Vec<text::OwnedText>,
        /// Which stacks hold a value of the lookahead.
        parked: Vec<bool>,
    }
    impl<'__cx> Stream<'__cx> {
        /// A stream that has had no input yet.
        pub fn new(cx: &'__cx mut user::__Context) -> Self {
            let feed = feed::Feed::new(
                STREAMING,
                lr::LrParser::new(STREAMING.tables, 0, DEPTH_LIMIT),
            );
            Self {
                cx,
                feed,
                values: Values::default(),
                texts: Vec::new(),
                parked: Vec::new(),
            }
        }
        /// Takes the next piece of the input, which can end anywhere, and runs the actions that it decides.
        /// After an error, each call gives that again.
        pub fn push(&mut self, piece: &[u8]) -> Result<(), Error> {
            self.take(Some(piece))
        }
        /// Takes the end of the input, and gives its value.
        pub fn finish(mut self) -> Result<(), Error> {
            self.take(None)?;
            Ok(())
        }
        /// Whether the input is known to have an error. `push` holds a syntax error back until it has seen the tokens
        /// that its help depends on; `finish` gives it at once.
        pub fn has_failed(&self) -> bool {
            self.feed.has_failed()
        }
        /// The context, with all that actions have done to it so far.
        pub fn context(&mut self) -> &mut user::__Context {
            self.cx
        }
        fn take(&mut self, piece: Option<&[u8]>) -> Result<(), Error> {
            let (Self { cx, feed, values, texts, parked }, mut original) = (self, None);
            let read: &mut feed::Read<'_, 'static, StreamParser> = &mut |reading| {
                let mut lent: Values = core::mem::take(values);
                lent.stack1 = texts::Texts::new(texts);
                let halt = read_piece(*cx, reading, &mut lent, parked);
                *values = Values {
                    stack2: lent.stack2,
                    stack3: lent.stack3,
                    stack4: lent.stack4,
                    stack5: lent.stack5,
                    stack6: lent.stack6,
                    stack7: lent.stack7,
                    stack8: lent.stack8,
                    pool7: lent.pool7,
                    marks: lent.marks,
                    starts: lent.starts,
                    stack1: Default::default(),
                    lifetimes: core::marker::PhantomData,
                };
                let (kept, fresh) = lent.stack1.into_copies();
                texts.truncate(kept);
                texts.extend(fresh);
                halt.map_err(|error| {
                    let error = original.insert(error);
                    diagnosis::Diagnosis::plain(error.span(), error.message().into())
                })
            };
            let outcome = match piece {
                Some(piece) => feed.push(piece, read),
                None => feed.finish(read),
            };
            outcome.map_err(|failure| error::streamed(*failure, original))
        }
    }
    impl<'__cx> core::fmt::Debug for Stream<'__cx> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.debug_struct("Stream")
                .field("has_failed", &self.has_failed())
                .finish_non_exhaustive()
        }
    }
    impl Error {
        /// For an error of a [`Stream`], the line and the column at which it begins. Both count from 1.
        pub fn line_and_column(&self) -> Option<(usize, usize)> {
            error::point(self)
        }
    }
    const STREAMING: &reading::Streaming<'static> = &reading::Streaming {
        language: refusal::Language {
            lexicon: LEXICON,
            phrases: PHRASES,
            entry: 0,
        },
        tables: &lr::Tables {
            states: 70,
            actions: numbers::Overlay {
                stride: 26,
                rows: numbers::Numbers {
                    width: 1,
                    bytes: b"",
                },
                cells: numbers::Numbers {
                    width: 1,
                    bytes: b"\
            \x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\x49\
            \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\x46\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x46\0\
            \x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\x64\
            \x12\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x5c\x5c\x5c\x5c\x5c\x5c\x5c\x5c\x5c\x5c\x5c\x1b\x1c\x1d\x1e\x1f\x20\x21\x22\x23\x24\x5c\x5c\x5c\x5c\x5c\
            \x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\x58\
            \0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x28\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x07\x08\x09\x56\x0a\x0b\x0c\x56\x0d\x56\x56\x0e\x56\x56\x56\x56\x56\x56\x56\x56\x56\x0f\x10\x56\x56\x56\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x2e\x10\0\0\0\
            \x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x2f\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\
            \x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\x62\
            \x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\x4a\
            \x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\x4b\
            \x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\x6f\
            \x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\x70\
            \x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\x71\
            \x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\x72\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x2e\x10\0\0\0\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x2e\x10\0\0\0\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x2e\x10\0\0\0\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x2e\x10\0\0\0\
            \x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\x6c\
            \x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\x65\
            \x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\x66\
            \x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\x67\
            \x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\x68\
            \x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\x69\
            \x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\x6a\
            \x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\x6b\
            \x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\x6d\
            \x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\x6e\
            \x34\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x51\x51\x51\x51\x51\x51\x0c\x51\x51\x51\x51\x0e\x51\x51\x51\x51\x51\x51\x51\x51\x51\x0f\x10\x51\x51\x51\
            \0\0\0\0\0\0\0\x3a\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\x54\
            \x07\x08\x09\x55\x0a\x0b\x0c\x55\x0d\x55\x55\x0e\x55\x55\x55\x55\x55\x55\x55\x55\x55\x0f\x10\x55\x55\x55\
            \0\0\0\0\0\0\0\0\0\x3c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\x61\
            \x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\x63\
            \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x5d\x5d\x5d\x5d\x5d\x5d\x5d\x5d\x5d\x5d\x5d\x1b\x5d\x5d\x1e\x1f\x20\x21\x22\x23\x24\x5d\x5d\x5d\x5d\x5d\
            \x5e\x5e\x5e\x5e\x5e\x5e\x5e\x5e\x5e\x5e\x5e\x1b\x5e\x5e\x5e\x5e\x5e\x5e\x22\x23\x24\x5e\x5e\x5e\x5e\x5e\
            \x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x5f\x23\x24\x5f\x5f\x5f\x5f\x5f\
            \x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\x60\
            \x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\x4c\
            \x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\x59\
            \x4d\x4d\x4d\x3e\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\x4d\
            \x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\x4f\
            \x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\x50\
            \x3f\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\x5a\
            \x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\x53\
            \x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\x57\
            \x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\x5b\
            \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x51\x51\x51\x51\x51\x51\x0c\x51\x51\x51\x51\x0e\x51\x51\x51\x51\x51\x51\x51\x51\x51\x0f\x10\x51\x51\x51\
            \x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\x4e\
            \x42\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x51\x51\x51\x51\x51\x51\x0c\x51\x51\x51\x51\x0e\x51\x51\x51\x51\x51\x51\x51\x51\x51\x0f\x10\x51\x51\x51\
            \0\0\0\0\0\0\0\x44\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\
            \x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52\x52",
                },
            },
            gotos: numbers::Numbers {
                width: 1,
                bytes: b"\
            \0\x06\x06\x02\0\0\0\0\x25\x26\x27\0\x06\x06\x2d\x2b\0\x2c\0\0\0\0\0\x30\x31\x32\
            \x33\0\0\0\0\0\0\x06\x06\0\0\0\x06\x06\x06\0\0\x06\x06\x06\x2d\x06\x13\0\0\0\
            \0\x36\x37\x30\x31\x32\x33\0\0\0\x06\x06\x03\x11\x06\0\x06\0\x06\x06\x06\x05\x05\x06\x2a\x40\
            \0\x06\0\x39\0\x45\x29\x05\0\x13\0\0\x13\x13\x13\x13\x06\x06\0\0\x06\0\x06\x35\x35\x14\
            \x41\0\x3b\x43\0\0\x05\x05\x38\x15\0\x05\0\0\0\x3d\x16\0\0\0\0\x35\0\x17\0\0\
            \0\x35\0\0\x05\x38\x18\0\x38\0\x05\0\x14\x19\0\x14\x14\x14\x14\0\x1a\0\x15\0\0\x15\
            \x15\x15\x15\x16\0\0\x16\x16\x16\x16\x17\0\0\x17\x17\x17\x17\0\0\x18\0\0\x18\x18\x18\x18\
            \x19\0\0\x19\x19\x19\x19\x1a\0\0\x1a\x1a\x1a\x1a\0",
            },
            productions: numbers::Numbers {
                width: 1,
                bytes: b"\
            \x02\x01\x02\x01\0\x03\x02\x03\x02\x3f\x03\x3f\x03\x3f\x05\x3f\x03\x3f\x01\x29\0\x29\x09\x3f\x02\x02\
            \x01\x02\x01\x04\0\x04\x03\x3f\x01\x3f\x01\x0f\x03\0\x03\x48\x01\x48\x03\x20\x03\x20\x03\x20\x03\x20\
            \x02\x20\x01\x20\x01\x20\x01\x20\x01\x2a\x01\x2a\x01\x61\x01\x61\x01\x61\x01\x61\x01\x6b\x01\x6b\x01\x72\
            \x01\x72\x01\x79\x01\x82\x01\x89\x01\x90",
            },
        },
        waits: numbers::Numbers {
            width: 1,
            bytes: b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        },
        overshoot: 40,
        depth_limit: DEPTH_LIMIT,
        spacing: reading::SPACING,
    };
    type StreamParser = lr::LrParser<'static>;
    /// Makes the values of all that `reading` can decide.
    #[inline(never)]
    fn read_piece<'input>(
        cx: &mut user::__Context,
        reading: reading::Reading<'_, 'input, StreamParser>,
        values: &mut Values<'input>,
        parked: &mut Vec<bool>,
    ) -> Result<reading::Halt, Error> {
        let input = &reading.window.end.text[..];
        let scanning = &mut Scanning::new(input);
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(scanning, 0);
        lexer.consumed = reading.progress.trail.consumed;
        let halt = reading
            .run(
                STREAMING,
                Compiled,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |event| {
                    match event {
                        reading::Event::Scanned(lexeme, base) => {
                            lexer.base = base;
                            run_action(lexer, lexeme)?;
                        }
                        reading::Event::Shift => {
                            match lexer.kind {
                                TokenKind::Minus
                                | TokenKind::EqEq
                                | TokenKind::BangEq
                                | TokenKind::Lt
                                | TokenKind::LtEq
                                | TokenKind::Gt
                                | TokenKind::GtEq
                                | TokenKind::Plus
                                | TokenKind::Star
                                | TokenKind::Slash => {
                                    let mut start_1 = lexer.base + lexer.start;
                                    stacks::push(&mut values.starts, start_1);
                                }
                                TokenKind::Name | TokenKind::Number => {
                                    let mut start_1 = lexer.base + lexer.start;
                                    let mut v_2 = lexer.text();
                                    stacks::push(&mut values.stack1, v_2);
                                    stacks::push(&mut values.starts, start_1);
                                }
                                _ => {}
                            }
                            if lexer.kind != TokenKind::EndOfInput {
                                lexer.consumed = lexer.base + lexer.end;
                            }
                        }
                        reading::Event::Reduce(production) => {
                            match production {
                                3 => {
                                    let mut v_1 = stacks::present(values.stack2.pop());
                                    let mut v_2 = UserCode::__action0(v_1, cx);
                                }
                                4 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = UserCode::__action1(v_1);
                                    stacks::push(&mut values.stack2, v_2);
                                }
                                5 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = UserCode::__action2(v_1);
                                    stacks::push(&mut values.stack2, v_2);
                                }
                                6 => {
                                    let mut v_1 = stacks::present(values.stack3.pop());
                                    let mut v_2 = stacks::present(values.stack4.pop());
                                    let mut v_3 = UserCode::__action3(v_2, v_1);
                                    stacks::push(&mut values.stack2, v_3);
                                }
                                7 => {
                                    let mut v_1 = stacks::present(values.stack3.pop());
                                    let mut v_2 = stacks::present(values.stack3.pop());
                                    let mut v_3 = stacks::present(values.stack4.pop());
                                    let mut v_4 = UserCode::__action4(v_3, v_2, v_1);
                                    stacks::push(&mut values.stack2, v_4);
                                }
                                8 => {
                                    let mut v_1 = stacks::present(values.stack3.pop());
                                    let mut v_2 = stacks::present(values.stack4.pop());
                                    let mut v_3 = UserCode::__action5(v_2, v_1);
                                    stacks::push(&mut values.stack2, v_3);
                                }
                                9 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = Some(v_1);
                                    stacks::push(&mut values.stack6, v_2);
                                }
                                10 => {
                                    let mut v_1 = None;
                                    stacks::push(&mut values.stack6, v_1);
                                }
                                11 => {
                                    let mut v_1 = stacks::present(values.stack3.pop());
                                    let mut v_2 = stacks::present(values.stack6.pop());
                                    let mut v_3 = stacks::present(values.stack6.pop());
                                    let mut v_4 = stacks::present(values.stack6.pop());
                                    let mut v_5 = UserCode::__action6(v_4, v_3, v_2, v_1);
                                    stacks::push(&mut values.stack2, v_5);
                                }
                                12 => {
                                    let mut v_1 = stacks::present(values.stack2.pop());
                                    stacks::push(&mut values.pool7, v_1);
                                }
                                13 => {
                                    let mut v_1 = stacks::present(values.stack2.pop());
                                    let mut v_2 = values.pool7.len();
                                    stacks::push(&mut values.pool7, v_1);
                                    stacks::push(&mut values.marks, v_2);
                                }
                                14 => {
                                    let mut v_1 = stacks::present(values.marks.pop());
                                    let mut v_2 = stacks::cut(&mut values.pool7, v_1);
                                    stacks::push(&mut values.stack7, v_2);
                                }
                                15 => {
                                    let mut v_1 = Vec::new();
                                    stacks::push(&mut values.stack7, v_1);
                                }
                                16 => {
                                    let mut v_1 = stacks::present(values.stack7.pop());
                                    let mut v_2 = UserCode::__action7(v_1);
                                    stacks::push(&mut values.stack2, v_2);
                                }
                                17 => {
                                    let mut v_1 = UserCode::__action8();
                                    stacks::push(&mut values.stack2, v_1);
                                }
                                18 => {
                                    let mut v_1 = stacks::present(values.stack2.pop());
                                    let mut v_2 = UserCode::__action9(v_1);
                                    stacks::push(&mut values.stack3, v_2);
                                }
                                20 => {
                                    values.starts.pop();
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = stacks::present(values.stack1.pop());
                                    let mut v_3 = UserCode::__action10(v_2, v_1);
                                    stacks::push(&mut values.stack4, v_3);
                                }
                                22 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = stacks::present(values.stack8.pop());
                                    let mut v_3 = stacks::present(values.stack4.pop());
                                    let mut v_4 = UserCode::__action11(v_3, v_2, v_1);
                                    stacks::push(&mut values.stack4, v_4);
                                }
                                23 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = stacks::present(values.stack8.pop());
                                    let mut v_3 = stacks::present(values.stack4.pop());
                                    let mut v_4 = UserCode::__action12(v_3, v_2, v_1);
                                    stacks::push(&mut values.stack4, v_4);
                                }
                                24 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = stacks::present(values.stack8.pop());
                                    let mut v_3 = stacks::present(values.stack4.pop());
                                    let mut v_4 = UserCode::__action13(v_3, v_2, v_1);
                                    stacks::push(&mut values.stack4, v_4);
                                }
                                25 => {
                                    let mut v_1 = stacks::present(values.stack4.pop());
                                    let mut v_2 = stacks::present(values.stack8.pop());
                                    let mut v_3 = stacks::present(values.stack4.pop());
                                    let mut v_4 = UserCode::__action14(v_3, v_2, v_1);
                                    stacks::push(&mut values.stack4, v_4);
                                }
                                26 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack4.pop());
                                    let mut v_3 = UserCode::__action15(v_2, lexer.since(v_1));
                                    stacks::push(&mut values.stack4, v_3);
                                }
                                27 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack1.pop());
                                    let mut v_3 = match UserCode::__action16(v_2) {
                                        Ok(value) => value,
                                        Err(cause) => {
                                            return Err(error::from_action(lexer.since(v_1), cause));
                                        }
                                    };
                                    stacks::push(&mut values.stack4, v_3);
                                }
                                28 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack1.pop());
                                    let mut v_3 = UserCode::__action17(v_2, lexer.since(v_1));
                                    stacks::push(&mut values.stack4, v_3);
                                }
                                30 => {
                                    let mut v_1 = UserCode::__action18();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                31 => {
                                    let mut v_1 = UserCode::__action19();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                32 => {
                                    let mut v_1 = UserCode::__action20();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                33 => {
                                    let mut v_1 = UserCode::__action21();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                34 => {
                                    let mut v_1 = UserCode::__action22();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                35 => {
                                    let mut v_1 = UserCode::__action23();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                36 => {
                                    let mut v_1 = UserCode::__action24();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                37 => {
                                    let mut v_1 = UserCode::__action25();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                38 => {
                                    let mut v_1 = UserCode::__action26();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                39 => {
                                    let mut v_1 = UserCode::__action27();
                                    stacks::push(&mut values.stack5, v_1);
                                }
                                40 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack5.pop());
                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                    stacks::push(&mut values.stack8, v_3);
                                }
                                41 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack5.pop());
                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                    stacks::push(&mut values.stack8, v_3);
                                }
                                42 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack5.pop());
                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                    stacks::push(&mut values.stack8, v_3);
                                }
                                43 => {
                                    let mut v_1 = stacks::under(&values.starts, 0);
                                    values.starts.pop();
                                    let mut v_2 = stacks::present(values.stack5.pop());
                                    let mut v_3 = UserCode::__action28(v_2, lexer.since(v_1));
                                    stacks::push(&mut values.stack8, v_3);
                                }
                                _ => {}
                            }
                        }
                    }
                    Ok(())
                },
            );
        halt
    }
    mod bytes {
        //! Reading input by the byte, and eight bytes at a time.
        use super::text::leading;
        /// Stands for the end of the input. No character begins with it.
        pub const END: u8 = 0xFF;
        /// Stands for a token that the source has found, and that the parser therefore does not scan for itself.
        pub const HELD: u8 = 0xFE;
        const ONES: u64 = u64::MAX / 0xFF;
        /// The top bit of each byte. The functions on words answer in these bits.
        pub const TOPS: u64 = ONES * 0x80;
        /// The byte at `position`, or [`END`].
        #[inline(always)]
        pub fn peek(bytes: &[u8], position: usize) -> u8 {
            if position < bytes.len() { leading(bytes[position]) } else { END }
        }
        /// Passes a space, if there is one, without a branch. Gives the position and the byte after it.
        #[inline(always)]
        pub fn after_space(bytes: &[u8], position: usize) -> (usize, u8) {
            match bytes.get(position..position.wrapping_add(2)) {
                Some(&[first, second]) => {
                    let byte = core::hint::select_unpredictable(
                        first == b' ',
                        second,
                        first,
                    );
                    (position + usize::from(first == b' '), leading(byte))
                }
                _ => (position, peek(bytes, position)),
            }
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
        //! Keeps scanning linear where a match is looked for far ahead, and a shorter one is taken.
        //!
        //! Once that has happened, the tokens in the stretch that was looked at are scanned with a memory of
        //! what came of each state (Reps, "Maximal-munch tokenization in linear time", 1998).
        use super::alloc::vec::Vec;
        use super::dfa::Tables;
        use super::looks;
        use super::text::{self, Text};
        use core::cell::{Cell, RefCell};
        /// States are remembered at one position in each block of this many bytes.
        pub const BLOCK: usize = 16;
        /// What the scanner has learnt of one input.
        #[derive(Debug, Default)]
        pub struct DeadEnds {
            /// How far the scanner has looked in vain.
            horizon: Cell<usize>,
            known: RefCell<Known>,
            /// Where closers are.
            pub surveys: looks::Memory,
            /// The furthest that the tables have read, and that any scan has which went far past its match.
            pub reach: Cell<usize>,
        }
        /// A list of visits for each block.
        #[derive(Debug, Default)]
        struct Known {
            /// The first block that has a list.
            base: usize,
            firsts: Vec<Option<usize>>,
            visits: Vec<Visit>,
            /// How the scans have ended.
            endings: Vec<Scan>,
        }
        /// A state in which a scan has entered a block.
        #[derive(Debug)]
        struct Visit {
            state: usize,
            goal: Option<usize>,
            /// The index of how that scan has ended.
            ending: usize,
            next: Option<usize>,
        }
        /// How far a scan has come.
        #[derive(Clone, Copy, Debug)]
        pub struct Scan {
            /// Its state.
            pub state: usize,
            /// Its position.
            pub position: usize,
            /// The pattern of the last match.
            pub pattern: Option<usize>,
            /// Where that ends.
            pub end: usize,
            /// The position of the last test, and how far the probes have read from there.
            pub looked: (usize, usize),
            /// The first state whose probe was stopped only by the end of the input.
            pub open_state: Option<usize>,
        }
        /// The search for a closer: its scan, the bytes of its tag, and the probe for what follows that.
        pub type Stretch = (Scan, core::ops::Range<usize>, usize);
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
            /// Forgets all unless `block` is among those that have been passed. So memory follows the longest stretch.
            fn move_to(&mut self, block: usize) {
                if !(self.base..self.base + self.firsts.len()).contains(&block) {
                    self.base = block;
                    self.firsts.clear();
                    self.visits.clear();
                    self.endings.clear();
                }
            }
            fn find(
                &self,
                block: usize,
                state: usize,
                goal: Option<usize>,
            ) -> Option<Scan> {
                let visits = core::iter::successors(
                    *self.firsts.get(block.checked_sub(self.base)?)?,
                    |&visit| self.visits[visit].next,
                );
                let visit = visits
                    .map(|visit| &self.visits[visit])
                    .find(|visit| (visit.state, visit.goal) == (state, goal))?;
                Some(self.endings[visit.ending])
            }
            fn add(
                &mut self,
                passed: &[(usize, usize)],
                goal: Option<usize>,
                ending: Scan,
            ) {
                for &(block, state) in passed {
                    let Some(block) = block.checked_sub(self.base) else { continue };
                    self.firsts.resize(self.firsts.len().max(block + 1), None);
                    let next = self.firsts[block].replace(self.visits.len());
                    self.visits
                        .push(Visit {
                            state,
                            goal,
                            ending: self.endings.len(),
                            next,
                        });
                }
                self.endings.extend((!passed.is_empty()).then_some(ending));
            }
        }
        impl Scan {
            /// A scan that is about to begin.
            #[inline(always)]
            pub fn new(state: usize, position: usize) -> Self {
                Self {
                    state,
                    position,
                    pattern: None,
                    end: position,
                    looked: (position, position),
                    open_state: None,
                }
            }
            /// Where it has stopped reading.
            #[inline(always)]
            pub fn reach(&self) -> usize {
                if looks::ARE_USED && self.looked.0 == self.position {
                    self.looked.1
                } else {
                    self.position
                }
            }
            /// Goes to `state` and `position`, and notes any match there that is wanted.
            #[inline(always)]
            pub fn go(
                &mut self,
                tables: &Tables<'_>,
                state: usize,
                position: usize,
                goal: Option<usize>,
            ) {
                (self.state, self.position) = (state, position);
                if let Some(pattern) = tables
                    .accepts(state)
                    .filter(|&pattern| goal.is_none_or(|goal| goal == pattern))
                {
                    (self.pattern, self.end) = (Some(pattern), position);
                }
            }
        }
        impl DeadEnds {
            /// Whether the token at `start` must be scanned by [`attempt`](Self::attempt).
            #[inline(always)]
            pub fn lie_after(&self, start: usize) -> bool {
                start < self.horizon.get()
            }
            /// Records that the scanner has read up to `stop`, and may go on from `end`.
            #[inline(always)]
            pub fn note(&self, end: usize, stop: usize) {
                if stop - end > BLOCK {
                    self.horizon.set(self.horizon.get().max(stop));
                    self.note_reach(stop);
                }
            }
            /// Records that the text up to `stop` has been read.
            #[inline(always)]
            pub fn note_reach(&self, stop: usize) {
                self.reach.set(self.reach.get().max(stop));
            }
            /// Finds the longest match at `start` from `state`: of any pattern, or only of `goal`.
            #[inline(never)]
            pub fn attempt(
                &self,
                tables: &Tables<'_>,
                input: &Text,
                state: usize,
                start: usize,
                goal: Option<usize>,
            ) -> Attempt {
                self.attempt_with_runs(
                    tables,
                    input,
                    state,
                    start,
                    goal,
                    |_, _, position| position,
                )
            }
            /// The same, where `run` may pass any bytes on which the state that it is given stays as it is.
            #[inline(always)]
            pub fn attempt_with_runs(
                &self,
                tables: &Tables<'_>,
                input: &Text,
                state: usize,
                start: usize,
                goal: Option<usize>,
                run: impl Fn(usize, &[u8], usize) -> usize,
            ) -> Attempt {
                let mut scan = self
                    .finish(tables, input, start, Scan::new(state, start), goal, &run);
                self.note(scan.end, scan.position);
                scan = looks::close(self, tables, input, start, scan, goal, &run);
                self.note_reach(scan.reach().max(scan.end));
                let Scan { state, position, pattern, end, open_state, .. } = scan;
                let open_state = open_state
                    .filter(|_| looks::ARE_USED)
                    .or((position == input.len()).then_some(state));
                Attempt {
                    pattern,
                    end: if pattern.is_some() { end } else { scan.reach() },
                    open_state,
                }
            }
            /// Takes `scan` as far as it goes. It is that of the token at `start`, or that of a probe for this token.
            #[inline(always)]
            pub fn finish(
                &self,
                tables: &Tables<'_>,
                input: &Text,
                start: usize,
                mut scan: Scan,
                goal: Option<usize>,
                run: impl Fn(usize, &[u8], usize) -> usize,
            ) -> Scan {
                if self.lie_after(scan.position) {
                    return self.remembering(tables, input, start, scan, goal);
                }
                loop {
                    while let Some((next, after)) = tables
                        .step(scan.state, input, scan.position)
                    {
                        scan.go(
                            tables,
                            next,
                            run(next, text::bytes(input), after),
                            goal,
                        );
                    }
                    if !looks::pass_test(self, tables, input, start, &mut scan, goal) {
                        return scan;
                    }
                }
            }
            /// The same, without reading again what an earlier scan has read in the same state.
            #[inline(never)]
            pub fn remembering(
                &self,
                tables: &Tables<'_>,
                input: &Text,
                start: usize,
                mut scan: Scan,
                goal: Option<usize>,
            ) -> Scan {
                let mut passed = Vec::new();
                self.known.borrow_mut().move_to(start / BLOCK);
                loop {
                    while let Some((next, after)) = tables
                        .step(scan.state, input, scan.position)
                    {
                        let enters_block = after / BLOCK != scan.position / BLOCK;
                        scan.go(tables, next, after, goal);
                        if enters_block {
                            let known = self
                                .known
                                .borrow()
                                .find(after / BLOCK, next, goal);
                            match known {
                                Some(
                                    ending,
                                ) if ending.pattern.is_some() && ending.end >= after => {
                                    scan = ending;
                                }
                                Some(ending) => {
                                    scan = Scan {
                                        pattern: scan.pattern,
                                        end: scan.end,
                                        ..ending
                                    };
                                }
                                None => passed.push((after / BLOCK, next)),
                            }
                        }
                    }
                    if !looks::pass_test(self, tables, input, start, &mut scan, goal) {
                        self.known.borrow_mut().add(&passed, goal, scan);
                        return scan;
                    }
                }
            }
        }
    }
    mod dfa {
        //! The table-driven scanner.
        use super::numbers::Numbers;
        use super::text::{self, Text};
        /// The tables of a scanner. A state is known by the index of its row.
        #[derive(Clone, Copy, Debug)]
        pub struct Tables<'a> {
            /// The class of each ASCII character.
            pub ascii: Numbers<'a>,
            /// The classes of the other characters.
            pub wide: WideClasses<'a>,
            /// The number of classes.
            pub classes: usize,
            /// A row has a cell for each class, then the pattern that the state accepts, then where its note is, if there
            /// are notes. Each is the number plus one, or 0 for none. A probe's match counts as one of the first pattern.
            pub rows: Numbers<'a>,
            /// What states have to do with looks and closers, as `looks` reads it.
            pub notes: Numbers<'a>,
            /// If there are closers: of two patterns whose matches are equally long, the one with the lower rank wins.
            pub ranks: Numbers<'a>,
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
    mod edits {
        //! Lets the source read on as if a token had been inserted or deleted, so that it stays in step with a parser.
        use super::lexicon::{CHANGES_MODE, Lexeme};
        use super::machine::Lookahead;
        use super::saved_stacks::Top;
        use super::source::{Act, Matcher, Source};
        /// The brackets and the modes that are open.
        #[derive(Clone, Copy, Debug, Default)]
        pub struct Nesting {
            brackets: usize,
            mode: usize,
            frames: Top,
        }
        impl<M: Matcher> Source<'_, M> {
            /// Does to brackets and modes what `token` would, if it stood here.
            pub fn assume(&mut self, token: usize) {
                let (flags, here) = (
                    self.matcher.lexicon().flags.get(token),
                    self.at.position,
                );
                self.at.lines.count_bracket(flags);
                if flags & CHANGES_MODE != 0 {
                    self.change_mode(token, here..here, false);
                }
            }
            /// The same as [`next`](Self::next), with one copy of its code for all that only errors need.
            #[inline(never)]
            pub fn next_from(
                &mut self,
                parser: &mut dyn Lookahead,
                act: &mut Act<'_>,
            ) -> Lexeme {
                self.next(parser, act)
            }
            /// What is open here.
            pub fn nesting(&mut self) -> Nesting {
                self.frames.save();
                Nesting {
                    brackets: self.at.lines.brackets,
                    mode: self.at.mode,
                    frames: self.at.frames,
                }
            }
            /// Undoes what the last token has done to brackets and modes, given what was open before it.
            pub fn retract(&mut self, Nesting { brackets, mode, frames }: Nesting) {
                (self.at.lines.brackets, self.at.mode, self.at.frames) = (
                    brackets,
                    mode,
                    frames,
                );
            }
        }
    }
    mod keywords {
        //! Finds keywords by a perfect hash of their first bytes.
        use super::alloc::string::String;
        use super::bytes::{TOPS, within};
        use super::numbers::{Numbers, Strings};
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
        /// Keywords among the matches of one pattern. Each is known by its index.
        #[derive(Clone, Copy, Debug)]
        pub struct Keywords<'a> {
            /// That pattern.
            pub host: usize,
            /// Whether they are found in any case. They are then ASCII, and stored in lower case.
            pub ignores_case: bool,
            /// If so, for each: 1 if it also takes the two letters beyond ASCII that Unicode folds to `s` and `k`.
            pub takes_wide: Numbers<'a>,
            /// If not, by first byte: a bit for each keyword's length modulo 8. That rules out most other texts at once.
            pub lengths: &'a [u8; 256],
            /// What a key is multiplied by.
            pub multiplier: u64,
            /// How many low bits of the product are dropped to give the hash.
            pub shift: u32,
            /// By hash, the first keyword that could have the key.
            pub slots: Numbers<'a>,
            /// The keys in order, so that equal ones are neighbours.
            pub keys: &'a [u64],
            /// The text of each.
            pub texts: Strings<'a>,
            /// The pattern of each.
            pub patterns: Numbers<'a>,
        }
        impl Keywords<'_> {
            /// The keyword that `bytes[start..end]` is.
            #[inline(always)]
            pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
                if self.ignores_case {
                    return self.find_in_any_case(bytes, start, end);
                }
                if u32::from(self.lengths[usize::from(bytes[start])])
                    & 1 << ((end - start) % 8) == 0
                {
                    return None;
                }
                self.look_up(key(bytes, start, end), bytes, start, end)
            }
            #[inline(always)]
            fn find_in_any_case(
                &self,
                bytes: &[u8],
                start: usize,
                end: usize,
            ) -> Option<usize> {
                let key = key(bytes, start, end);
                let is_ascii = key & TOPS == 0
                    && (end - start <= BYTES_IN_KEY || bytes[start..end].is_ascii());
                if !is_ascii {
                    return self.find_wide(&bytes[start..end]);
                }
                self.look_up(
                    key | (within(key, b'A', b'Z') & TOPS) >> 2,
                    bytes,
                    start,
                    end,
                )
            }
            #[cold]
            #[inline(never)]
            fn find_wide(&self, text: &[u8]) -> Option<usize> {
                let folded = |c| match c {
                    '\u{17f}' => Some('s'),
                    '\u{212a}' => Some('k'),
                    _ => c.is_ascii().then_some(c),
                };
                let text: String = core::str::from_utf8(text)
                    .ok()?
                    .chars()
                    .map(folded)
                    .collect::<Option<_>>()?;
                self.find(text.as_bytes(), 0, text.len())
                    .filter(|&index| self.takes_wide.get(index) != 0)
            }
            #[inline(always)]
            fn look_up(
                &self,
                key: u64,
                bytes: &[u8],
                start: usize,
                end: usize,
            ) -> Option<usize> {
                let index = self
                    .slots
                    .get((key.wrapping_mul(self.multiplier) >> self.shift) as usize);
                if self.keys[index] != key {
                    None
                } else if end - start <= BYTES_IN_KEY {
                    Some(index)
                } else {
                    self.find_long(index, &bytes[start..end])
                }
            }
            fn is_same(&self, keyword: &[u8], text: &[u8]) -> bool {
                if self.ignores_case {
                    keyword.eq_ignore_ascii_case(text)
                } else {
                    keyword == text
                }
            }
            #[inline(never)]
            fn find_long(&self, first: usize, text: &[u8]) -> Option<usize> {
                let mut same_key = (first..self.keys.len())
                    .take_while(|&index| self.keys[index] == self.keys[first]);
                same_key
                    .find(|&index| self.is_same(self.texts.get(index).as_bytes(), text))
            }
            /// The patterns of the keywords that begin with `text`, and go on.
            pub fn longer_than<'s>(
                &'s self,
                text: &'s [u8],
            ) -> impl Iterator<Item = usize> + 's {
                let begins = |keyword: &[u8]| {
                    keyword.len() > text.len()
                        && self.is_same(&keyword[..text.len()], text)
                };
                let longer = (0..self.keys.len())
                    .filter(move |&index| begins(self.texts.get(index).as_bytes()));
                longer.map(|index| self.patterns.get(index))
            }
        }
    }
    mod layout {
        //! `%indent`: turns the lines of the input into tokens. Indentation is measured as Python measures it.
        use super::bytes;
        use super::lexicon::{CLOSES, Fault, Lexeme, OPENS, SPANS_LINES};
        use super::saved_stacks::Top;
        use super::source::{Matcher, Source};
        use super::text;
        use core::cmp::Reverse;
        /// In place of a position that there is not. An `Option` would take a second word in the scanner's inner loop.
        const NOWHERE: usize = usize::MAX;
        /// In place of the start of a line that has been measured, while tokens are still due before it.
        const MEASURED: usize = NOWHERE - 1;
        /// How far a line is indented. Two lines must be in the same order by both measures.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Indentation {
            /// With a tab going to the next multiple of 8.
            pub columns: usize,
            /// With a tab as 1. It is `NOWHERE` once a block has had an error about that, to spare further ones.
            pub characters: usize,
        }
        /// An open block.
        #[derive(Clone, Copy, Debug)]
        #[derive(PartialEq, Eq)]
        pub struct Block {
            /// The indentation of the block around it.
            pub around: Indentation,
            /// Whether a token has opened it. After an error, a level is kept just to spare further ones.
            pub is_announced: bool,
        }
        /// The tokens without text that are still to come before a line, in the order of the fields.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        struct Due {
            fault: bool,
            newline: bool,
            dedents: usize,
            indent: bool,
        }
        /// At one position, this sorts by how many tokens without text have been given.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Progress(usize, Reverse<Due>);
        /// The state of the lines.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Lines {
            /// Where the current line begins, until its first token has been found.
            line_start: usize,
            /// Where the spaces at its beginning end, if that is known. Otherwise it is no place in the line.
            spaces_end: usize,
            due: Due,
            /// Where the last token ends.
            pub line_end: usize,
            /// How many brackets are open.
            pub brackets: usize,
            /// That of the innermost block.
            pub indentation: Indentation,
            /// The open blocks.
            pub blocks: Top,
        }
        impl Lines {
            /// For an input that begins at `position`.
            #[inline(always)]
            pub fn new(has_layout: bool, position: usize) -> Self {
                let line_start = if has_layout { position } else { NOWHERE };
                Self {
                    line_start,
                    spaces_end: NOWHERE,
                    due: Due::default(),
                    line_end: NOWHERE,
                    brackets: 0,
                    indentation: Indentation::default(),
                    blocks: Top::default(),
                }
            }
            /// How many tokens without text have been given.
            pub fn progress(&self) -> Progress {
                Progress(self.line_start, Reverse(self.due))
            }
            /// Whether a token without text may come next.
            #[inline(always)]
            pub fn is_busy(&self) -> bool {
                self.line_start != NOWHERE
            }
            /// Whether the next token that is not skipped begins a line, which has not been measured yet.
            #[inline(always)]
            pub fn is_at_break(&self) -> bool {
                self.line_start < MEASURED
            }
            /// Whether a token without text comes next.
            #[inline(always)]
            pub fn has_due(&self) -> bool {
                self.line_start == MEASURED
            }
            /// Where a line begins whose indentation is still to be read.
            pub fn unmeasured(&self) -> Option<usize> {
                self.is_at_break().then_some(self.line_start)
            }
            /// Shows `visit` each position that it holds, to read or to change.
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                self.spaces_end = NOWHERE;
                [&mut self.line_start, &mut self.line_end]
                    .into_iter()
                    .filter(|position| **position < MEASURED)
                    .for_each(visit);
            }
            /// Forgets the line ends since the last token.
            #[inline(always)]
            pub fn join(&mut self) {
                self.line_start = NOWHERE;
            }
            /// Counts a token with these `flags`, if it is a bracket.
            #[inline(always)]
            pub fn count_bracket(&mut self, flags: usize) {
                let (opens, closes) = (
                    usize::from(flags & OPENS != 0),
                    usize::from(flags & CLOSES != 0),
                );
                self.brackets = (self.brackets + opens).saturating_sub(closes);
            }
            /// Passes the line end at `position`, and the spaces after it.
            #[inline(always)]
            pub fn pass_line_end(&mut self, bytes: &[u8], position: usize) -> usize {
                self.line_start = position + 1;
                self.spaces_end = bytes::long_run(
                    bytes,
                    self.line_start,
                    bytes::not_spaces,
                );
                self.spaces_end
            }
            /// Notes the last line end in `bytes[start..end]`, which is skipped, if there is one.
            #[inline]
            pub fn note_line_ends(&mut self, bytes: &[u8], start: usize, end: usize) {
                if start < end && bytes[start] == b'\n'
                    && self.pass_line_end(bytes, start) >= end
                {
                    return;
                }
                if let Some(last) = bytes[start..end]
                    .iter()
                    .rposition(|byte| core::matches!(byte, b'\n' | b'\r'))
                {
                    self.line_start = start + last + 1;
                }
            }
        }
        /// The indentation of a line, given what comes before its first token.
        #[cold]
        pub fn measure(mut skipped: &[u8]) -> Indentation {
            let Indentation { mut columns, mut characters } = Indentation::default();
            loop {
                (columns, characters, skipped) = match skipped {
                    [b' ', rest @ ..] => (columns + 1, characters + 1, rest),
                    [b'\t', rest @ ..] => ((columns / 8 + 1) * 8, characters + 1, rest),
                    [b'\x0c', rest @ ..] => (0, 0, rest),
                    [b'\\',
                    b'\r',
                    b'\n',
                    rest @ ..,
                    ]
                    | [b'\\',
                    b'\n' | b'\r',
                    rest @ ..,
                    ] if columns == 0 => (0, 0, rest),
                    [b'\\', b'\n' | b'\r', ..] => {
                        return Indentation {
                            columns,
                            characters: columns,
                        };
                    }
                    _ => return Indentation { columns, characters },
                };
            }
        }
        impl<M: Matcher> Source<'_, M> {
            /// Notes what `lexeme`, which has text, does to the lines.
            #[inline(always)]
            pub fn pass_in_line(&mut self, lexeme: Lexeme) {
                let (lexicon, bytes) = (self.matcher.lexicon(), text::bytes(self.input));
                if !lexeme.is_dropped {
                    self.at.lines.line_end = lexeme.end;
                    self.at.lines.count_bracket(lexicon.flags.get(lexeme.token));
                } else if lexicon.has(lexeme.token, SPANS_LINES)
                    && (bytes[lexeme.start] != b'\\'
                        || self.frame().is_some_and(|frame| frame.is_comment))
                {
                    self.at.lines.note_line_ends(bytes, lexeme.start, lexeme.end);
                }
            }
            /// The first of the tokens that come before the one at the position, which begins a line or `is_end`.
            #[inline(always)]
            pub fn begin_line(&mut self, is_end: bool) -> Option<Lexeme> {
                let line_start = core::mem::replace(
                    &mut self.at.lines.line_start,
                    NOWHERE,
                );
                if self.at.lines.brackets > 0
                    || self.frame().is_some_and(|frame| frame.is_bracket)
                {
                    return None;
                }
                let (bytes, first) = (text::bytes(self.input), self.at.position);
                let indentation = match is_end {
                    true => Indentation::default(),
                    false if self.at.lines.spaces_end == first
                        || bytes::long_run(bytes, line_start, bytes::not_spaces)
                            >= first => {
                        Indentation {
                            columns: first - line_start,
                            characters: first - line_start,
                        }
                    }
                    false => measure(&bytes[line_start..first]),
                };
                let (line_end, [_, _, newline]) = (
                    self.at.lines.line_end,
                    self.matcher.lexicon().layout?,
                );
                if indentation == self.at.lines.indentation && line_end != NOWHERE {
                    self.at.lines.line_end = NOWHERE;
                    return Some(Lexeme::empty(newline, line_end));
                }
                self.change_block(indentation);
                self.next_due()
            }
            /// Works out which tokens are due before a line with this `indentation`.
            #[inline]
            pub fn change_block(&mut self, indentation: Indentation) {
                let (mut dedents, mut has_left, mut around) = (
                    0,
                    false,
                    self.at.lines.indentation,
                );
                while indentation.columns < around.columns {
                    let Some(block) = self.blocks.pop(&mut self.at.lines.blocks) else {
                        break
                    };
                    (dedents, has_left, around) = (
                        dedents + usize::from(block.is_announced),
                        true,
                        block.around,
                    );
                }
                let is_deeper = indentation.columns > around.columns;
                let is_ordered = around.characters == NOWHERE
                    || indentation.columns.cmp(&around.columns)
                        == indentation.characters.cmp(&around.characters);
                let (fault, indent) = (
                    !is_ordered || (is_deeper && has_left),
                    is_deeper && !has_left,
                );
                if is_deeper {
                    self.blocks
                        .push(
                            &mut self.at.lines.blocks,
                            Block {
                                around,
                                is_announced: indent,
                            },
                        );
                    around = indentation;
                } else if fault {
                    around.characters = NOWHERE;
                }
                self.at.lines.indentation = around;
                let newline = self.at.lines.line_end != NOWHERE;
                self.at.lines.due = Due {
                    fault,
                    newline,
                    dedents,
                    indent,
                };
                self.at.lines.line_start = if fault | newline | (dedents > 0) | indent {
                    MEASURED
                } else {
                    NOWHERE
                };
            }
            /// Takes the next token that is due. A fault comes first, as the cause of whatever is wrong with the others.
            #[inline(always)]
            pub fn next_due(&mut self) -> Option<Lexeme> {
                let (lexicon, first, lines) = (
                    self.matcher.lexicon(),
                    self.at.position,
                    &mut self.at.lines,
                );
                let (due, [indent, dedent, newline]) = (&mut lines.due, lexicon.layout?);
                let lexeme = if lines.line_start != MEASURED {
                    return None;
                } else if core::mem::take(&mut due.fault) {
                    lexicon.faulty(Fault::Indentation, first)
                } else if core::mem::take(&mut due.newline) {
                    Lexeme::empty(newline, lines.line_end)
                } else if due.dedents > 0 {
                    due.dedents -= 1;
                    Lexeme::empty(dedent, lines.line_end.min(first))
                } else {
                    due.indent = false;
                    Lexeme::empty(indent, first)
                };
                if !(due.newline | (due.dedents > 0) | due.indent) {
                    (lines.line_start, lines.line_end) = (NOWHERE, NOWHERE);
                }
                Some(lexeme)
            }
        }
    }
    mod lexicon {
        //! A grammar's tokens as tables, and what is found of them in an input.
        use super::alloc;
        use super::dead_ends::{Attempt, DeadEnds};
        use super::dfa;
        use super::keywords::Keywords;
        use super::looks;
        use super::numbers::{Numbers, Overlay, Strings};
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
        /// Flag of a token: some mode has `push`, `pop` or `goto` after it.
        pub const CHANGES_MODE: usize = 64;
        /// Flag of a token: the grammar has `%indent`, and the token can hold a line end.
        pub const SPANS_LINES: usize = 128;
        /// What some editors put at the start of a file.
        pub const BYTE_ORDER_MARK: &str = "\u{feff}";
        /// A grammar's tokens. The last two numbers are those of the end marker and of unknown text.
        #[derive(Clone, Copy, Debug)]
        pub struct Lexicon<'a> {
            /// The scanner.
            pub dfa: dfa::Tables<'a>,
            /// For each mode two start states, plus one, or 0: that of all its tokens, and that of those that are not soft.
            pub starts: Numbers<'a>,
            /// By mode and token: 0, or 1 to pop, `2 + 2 * m` to push the mode `m`, and one more to go to it.
            pub mode_changes: Overlay<'a>,
            /// The tokens of `%indent`: for a deeper line, for the end of a block and for the end of a line.
            pub layout: Option<[usize; 3]>,
            /// Whether no token can begin with a byte-order mark.
            pub skips_mark: bool,
            /// The token of each pattern.
            pub tokens: Numbers<'a>,
            /// The number of each pattern's action, or 0.
            pub actions: Numbers<'a>,
            /// The flags of each token.
            pub flags: Numbers<'a>,
            /// What errors call each token.
            pub names: Strings<'a>,
            /// What to call each token that holds free text, as strings and comments do, after "this". The others have none.
            pub nouns: Strings<'a>,
            /// The texts that are left out of the scanner, and looked up among the matches of other patterns.
            pub keywords: &'a [Keywords<'a>],
            /// If there are soft tokens, for each token: the pattern, plus one, among whose matches it is always found, or 0.
            pub hosts: Numbers<'a>,
            /// The soft patterns that can match the beginning of another soft token.
            pub nested_softs: Numbers<'a>,
        }
        /// A token of the input, or text that none matches.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Lexeme {
            /// Its number.
            pub token: usize,
            /// The number of its action, or 0.
            pub action: usize,
            /// Whether the parser never sees it.
            pub is_dropped: bool,
            /// Where it begins.
            pub start: usize,
            /// Where it ends.
            pub end: usize,
            /// The mode that it was scanned in.
            pub mode: usize,
            /// What is wrong, for unknown text of no length.
            pub fault: Option<Fault>,
            /// For [`Fault::Unclosed`], the start and the end of the token that has entered the mode.
            pub opener: (usize, usize),
        }
        /// An error that the scanner finds between two tokens.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault {
            /// The next line is indented like no block that is open.
            Indentation,
            /// The input ends in the mode that a skipped token has entered.
            Unclosed,
        }
        impl Lexeme {
            /// A `token` with no text.
            #[inline(always)]
            pub fn empty(token: usize, position: usize) -> Self {
                Self {
                    token,
                    action: 0,
                    is_dropped: false,
                    start: position,
                    end: position,
                    mode: 0,
                    fault: None,
                    opener: (0, 0),
                }
            }
            /// Its bytes.
            #[inline(always)]
            pub fn span(&self) -> Range<usize> {
                self.start..self.end
            }
        }
        /// Where unknown text at `start` ends, given the position at which the last pattern gave up.
        #[inline]
        pub fn end_of_unknown(input: &Text, start: usize, gave_up: usize) -> usize {
            gave_up.max(text::after_char(input, start))
        }
        impl Lexicon<'_> {
            /// The number of the end marker.
            #[inline(always)]
            pub fn end(&self) -> usize {
                self.unknown() - 1
            }
            /// The number that stands for text that no token matches.
            #[inline(always)]
            pub fn unknown(&self) -> usize {
                self.flags.count() - 1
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
            #[inline(always)]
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
            #[inline(always)]
            pub fn has(&self, token: usize, flags: usize) -> bool {
                self.flags.get(token) & flags != 0
            }
            /// What the parser is given for `fault`.
            #[inline(always)]
            pub fn faulty(&self, fault: Fault, position: usize) -> Lexeme {
                Lexeme {
                    fault: Some(fault),
                    ..Lexeme::empty(self.unknown(), position)
                }
            }
            /// Runs the scanner at `start` in `mode`.
            pub fn attempt(
                &self,
                input: &Text,
                dead_ends: &DeadEnds,
                mode: usize,
                start: usize,
            ) -> Attempt {
                match self.starts.get(2 * mode).checked_sub(1) {
                    Some(state) => {
                        dead_ends.attempt(&self.dfa, input, state, start, None)
                    }
                    None => {
                        Attempt {
                            pattern: None,
                            end: start,
                            open_state: None,
                        }
                    }
                }
            }
            /// What that `attempt` has found.
            #[inline(always)]
            pub fn lexeme(
                &self,
                input: &Text,
                mode: usize,
                start: usize,
                Attempt { pattern, end, .. }: Attempt,
            ) -> Lexeme {
                match pattern {
                    Some(pattern) => {
                        self.matched(
                            self
                                .keyword(pattern, text::bytes(input), start, end)
                                .unwrap_or(pattern),
                            mode,
                            start,
                            end,
                        )
                    }
                    None if start == input.len() => {
                        Lexeme {
                            mode,
                            ..Lexeme::empty(self.end(), start)
                        }
                    }
                    None => {
                        Lexeme {
                            mode,
                            end: end_of_unknown(input, start, end),
                            ..Lexeme::empty(self.unknown(), start)
                        }
                    }
                }
            }
            /// A match of `pattern`.
            #[inline(always)]
            pub fn matched(
                &self,
                pattern: usize,
                mode: usize,
                start: usize,
                end: usize,
            ) -> Lexeme {
                let (token, action) = (
                    self.tokens.get(pattern),
                    self.actions.get(pattern),
                );
                Lexeme {
                    action,
                    is_dropped: self.has(token, SKIPPED),
                    end,
                    mode,
                    ..Lexeme::empty(token, start)
                }
            }
            /// The pattern of the keyword that `bytes[start..end]` is, which `host` has matched.
            #[inline(always)]
            pub fn keyword(
                &self,
                host: usize,
                bytes: &[u8],
                start: usize,
                end: usize,
            ) -> Option<usize> {
                for table in self.keywords {
                    if let Some(index) = if table.host == host {
                        table.find(bytes, start, end)
                    } else {
                        None
                    } {
                        return Some(table.patterns.get(index));
                    }
                }
                None
            }
            /// Whether more input could make a token that is dropped, or that `fits`, of `text`. That is the rest of the
            /// input, and has led the scanner to `state`.
            pub fn could_grow_to_fit(
                &self,
                state: usize,
                text: &[u8],
                fits: &mut dyn FnMut(usize) -> bool,
            ) -> bool {
                let is_wanted = &mut |token| {
                    self.has(token, SKIPPED | STEERED) || fits(token)
                };
                self.prospects(state, is_wanted)
                    || self
                        .keywords
                        .iter()
                        .flat_map(|table| table.longer_than(text))
                        .any(|own| is_wanted(self.tokens.get(own)))
            }
            /// Whether more input can lead the scanner from `state` to a token that `is_wanted`.
            pub fn prospects(
                &self,
                state: usize,
                is_wanted: &mut dyn FnMut(usize) -> bool,
            ) -> bool {
                let (mut pending, mut is_seen) = (
                    alloc::vec![state],
                    alloc::vec![false; self.dfa.rows.count()],
                );
                let mut is_wanted = |pattern| is_wanted(self.tokens.get(pattern));
                while let Some(state) = pending.pop() {
                    let (outcomes, opened) = looks::prospects(&self.dfa, state);
                    if opened.into_iter().any(&mut is_wanted) {
                        return true;
                    }
                    for next in (0..self.dfa.classes)
                        .filter_map(|class| self.dfa.next(state, class))
                        .chain(outcomes)
                    {
                        if core::mem::replace(&mut is_seen[next], true) {
                            continue;
                        }
                        if self.dfa.accepts(next).is_some_and(&mut is_wanted) {
                            return true;
                        }
                        pending.push(next);
                    }
                }
                false
            }
        }
    }
    mod looks {
        //! Takes the place of `looks` where no token has a look-ahead, an anchor or a closer, so that less is compiled.
        use super::alloc::vec::Vec;
        use super::dead_ends::{DeadEnds, Scan};
        use super::dfa::Tables;
        use super::text::Text;
        /// Whether the scanner can have probes.
        pub const ARE_USED: bool = false;
        /// There is nothing to remember.
        pub type Memory = ();
        /// No state has a test or an opener.
        pub fn prospects(_: &Tables<'_>, _: usize) -> (Vec<usize>, Vec<usize>) {
            (Vec::new(), Vec::new())
        }
        /// There is no test to pass.
        #[inline(always)]
        pub fn pass_test(
            _: &DeadEnds,
            _: &Tables<'_>,
            _: &Text,
            _: usize,
            _: &mut Scan,
            _: Option<usize>,
        ) -> bool {
            false
        }
        /// There is no closer to search for.
        #[inline(always)]
        pub fn close<R>(
            _: &DeadEnds,
            _: &Tables<'_>,
            _: &Text,
            _: usize,
            scan: Scan,
            _: Option<usize>,
            _: R,
        ) -> Scan {
            scan
        }
        /// There is no test.
        pub fn probe_ahead(_: &Tables<'_>, _: usize, _: Scan) -> Option<Scan> {
            None
        }
        /// There is no probe.
        pub fn matches(
            _: &DeadEnds,
            _: &Tables<'_>,
            _: &Text,
            _: usize,
            _: Scan,
        ) -> bool {
            false
        }
        /// There is no opener.
        pub fn stretches(
            _: &DeadEnds,
            _: &Tables<'_>,
            _: &Text,
            _: usize,
            _: usize,
        ) -> Vec<super::dead_ends::Stretch> {
            Vec::new()
        }
    }
    mod modes {
        //! `%mode`: the stack of modes.
        use super::HAS_MODES;
        use super::lexicon::{Fault, Lexeme};
        use super::source::{Matcher, Source};
        use core::ops::Range;
        /// A mode to go back to.
        #[derive(Clone, Copy, Debug)]
        #[derive(PartialEq, Eq)]
        pub struct Frame {
            mode: usize,
            /// The bytes of the token that pushed the current mode.
            opener: (usize, usize),
            /// Whether that token is skipped, as the opener of a comment is.
            pub is_comment: bool,
            /// Whether that or an earlier one is not skipped, as a string's quote is not. Lines then do not count.
            pub is_bracket: bool,
        }
        impl Frame {
            /// Shows `visit` each position that it holds, to read or to change.
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                visit(&mut self.opener.0);
                visit(&mut self.opener.1);
            }
        }
        impl<M: Matcher> Source<'_, M> {
            /// The last mode that was pushed and not popped.
            #[inline(always)]
            pub fn frame(&self) -> Option<&Frame> {
                self.frames.last(self.at.frames).filter(|_| HAS_MODES)
            }
            /// Does what the current mode has to do after `token`.
            #[inline(never)]
            pub fn change_mode(
                &mut self,
                token: usize,
                span: Range<usize>,
                is_dropped: bool,
            ) {
                match self.matcher.lexicon().mode_changes.get(self.at.mode, token) {
                    0 => {}
                    1 => {
                        let Some(frame) = self.frames.pop(&mut self.at.frames) else {
                            return
                        };
                        self.at.mode = frame.mode;
                        if frame.is_bracket {
                            self.at.lines.join();
                        }
                    }
                    code => {
                        if code % 2 == 0 {
                            let is_bracket = !is_dropped
                                || self.frame().is_some_and(|frame| frame.is_bracket);
                            let opener = (span.start, span.end);
                            self.frames
                                .push(
                                    &mut self.at.frames,
                                    Frame {
                                        mode: self.at.mode,
                                        opener,
                                        is_comment: is_dropped,
                                        is_bracket,
                                    },
                                );
                        }
                        self.at.mode = code / 2 - 1;
                    }
                }
            }
            /// At the end of the input: leaves the modes that skipped tokens have pushed, and gives the error for that.
            /// The parser misses a closer that it would have been given, but not one that is skipped.
            #[cold]
            pub fn unclosed_mode(&mut self) -> Option<Lexeme> {
                let mut outermost = None;
                while self.frame().is_some_and(|frame| frame.is_comment) {
                    outermost = self.frames.pop(&mut self.at.frames);
                }
                Some(Lexeme {
                    opener: outermost?.opener,
                    ..self.matcher.lexicon().faulty(Fault::Unclosed, self.at.position)
                })
            }
        }
    }
    mod numbers {
        //! Tables as byte strings.
        use super::stacks::present;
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
            /// The numbers at `2 * index` and after it, if there are that many.
            #[inline(always)]
            pub fn pair(&self, index: usize) -> Option<(usize, usize)> {
                Some(
                    match self.width {
                        1 => {
                            let [first, second] = *self.bytes.as_chunks().0.get(index)?;
                            (usize::from(first), usize::from(second))
                        }
                        2 => {
                            let [a, b, c, d] = *self.bytes.as_chunks().0.get(index)?;
                            (
                                usize::from(u16::from_le_bytes([a, b])),
                                usize::from(u16::from_le_bytes([c, d])),
                            )
                        }
                        _ => {
                            let [a, b, c, d, e, f, g, h] = *self
                                .bytes
                                .as_chunks()
                                .0
                                .get(index)?;
                            (
                                u32::from_le_bytes([a, b, c, d]) as usize,
                                u32::from_le_bytes([e, f, g, h]) as usize,
                            )
                        }
                    },
                )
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
            /// For each row a pair: where it begins, and what its empty cells hold. Different rows begin at different places.
            pub rows: Numbers<'a>,
            /// For each cell a pair: the column that it belongs to plus one, and what it holds. So one read finds both.
            pub cells: Numbers<'a>,
        }
        impl Overlay<'_> {
            /// The cell at `row` and `column`.
            #[inline(always)]
            pub fn get(&self, row: usize, column: usize) -> usize {
                match self.find(row, column) {
                    Ok(cell) | Err(cell) => cell,
                }
            }
            /// The same, as an `Err` if it is the row's default.
            #[inline(always)]
            pub fn find(&self, row: usize, column: usize) -> Result<usize, usize> {
                if self.stride != 0 {
                    return Ok(self.cells.get(row * self.stride + column));
                }
                let (offset, default) = present(self.rows.pair(row));
                match self.cells.pair(offset + column) {
                    Some((owner, cell)) if owner == column + 1 => Ok(cell),
                    _ => Err(default),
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
        /// Lists of records, one list for each of some numbered things.
        #[derive(Clone, Copy, Debug)]
        pub struct Lists<'a> {
            /// Where each list begins in `cells`, and where the last one ends.
            pub starts: Numbers<'a>,
            /// The fields of the records.
            pub cells: Numbers<'a>,
        }
        impl Lists<'_> {
            /// The indices in `cells` of the list with the number `index`.
            pub fn range(&self, index: usize) -> core::ops::Range<usize> {
                self.starts.get(index)..self.starts.get(index + 1)
            }
            /// The list with the number `index`, whose records have `N` fields.
            pub fn get<const N: usize>(
                &self,
                index: usize,
            ) -> impl Iterator<Item = [usize; N]> + '_ {
                let firsts = self.range(index).step_by(N);
                firsts
                    .map(|first| core::array::from_fn(|field| {
                        self.cells.get(first + field)
                    }))
            }
        }
    }
    mod replay {
        //! Reads an input again, from tables, without running any token's action a second time.
        use super::lexicon::{Lexeme, Lexicon, SKIPPED};
        use super::source::Source;
        /// A source that reads tables. Errors and repairs are worked out with one.
        pub type TableSource<'a, 'input> = Source<'input, &'a Lexicon<'a>>;
        /// What an action has made of its token.
        #[derive(Clone, Copy, Debug)]
        pub struct Change {
            /// Where the token begins.
            pub start: usize,
            /// Where it ends now.
            pub end: usize,
            /// Its number now, unless it is dropped.
            pub token: Option<usize>,
        }
        impl Change {
            /// `lexeme` with this change made.
            #[inline(always)]
            pub fn applied(self, lexicon: &Lexicon<'_>, lexeme: Lexeme) -> Lexeme {
                let is_dropped = self
                    .token
                    .is_none_or(|token| lexicon.has(token, SKIPPED));
                Lexeme {
                    token: self.token.unwrap_or(lexeme.token),
                    end: self.end,
                    is_dropped,
                    ..lexeme
                }
            }
        }
        /// `lexeme` as its action has left it, given all `changes` in order.
        pub fn changed(
            lexicon: &Lexicon<'_>,
            changes: &[Change],
            lexeme: Lexeme,
        ) -> Lexeme {
            let index = changes
                .binary_search_by_key(&lexeme.start, |change| change.start)
                .ok();
            index
                .filter(|_| lexeme.action != 0)
                .map_or(lexeme, |index| changes[index].applied(lexicon, lexeme))
        }
    }
    mod saved_stacks {
        //! A stack whose earlier contents can be gone back to.
        use super::alloc::vec::Vec;
        /// One stack among [`SavedStacks`]. The default is the empty one.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Top(usize);
        /// Stacks that share their lower parts. While none has been saved, this takes no more room than a `Vec`.
        #[derive(Debug)]
        pub struct SavedStacks<T> {
            /// Each item, with the stack under it.
            items: Vec<(T, Top)>,
            /// How many of the items may be in a stack that has been saved.
            saved: usize,
        }
        impl<T: Copy> SavedStacks<T> {
            /// Has only the empty stack.
            #[inline(always)]
            pub const fn new() -> Self {
                Self {
                    items: Vec::new(),
                    saved: 0,
                }
            }
            /// The item on top of a stack.
            #[inline(always)]
            pub fn last(&self, top: Top) -> Option<&T> {
                Some(&self.items.get(top.0.wrapping_sub(1))?.0)
            }
            /// The same, and moves `top` down past it. No stack changes.
            pub fn under(&self, top: &mut Top) -> Option<T> {
                let item;
                (item, *top) = *self.items.get(top.0.wrapping_sub(1))?;
                Some(item)
            }
            /// Puts `item` on a stack.
            #[inline]
            pub fn push(&mut self, top: &mut Top, item: T) {
                self.items.push((item, *top));
                *top = Top(self.items.len());
            }
            /// Takes the top item off a stack.
            #[inline]
            pub fn pop(&mut self, top: &mut Top) -> Option<T> {
                let (item, below) = *self.items.get(top.0.wrapping_sub(1))?;
                if top.0 > self.saved {
                    self.items.truncate(top.0 - 1);
                }
                *top = below;
                Some(item)
            }
            /// Keeps all stacks as they are now. Gives what [`release`](Self::release) needs to undo that.
            #[inline]
            pub fn save(&mut self) -> usize {
                core::mem::replace(&mut self.saved, self.items.len())
            }
            /// Forgets the stacks that were made since the last `save`.
            #[inline]
            pub fn go_back(&mut self) {
                self.items.truncate(self.saved);
            }
            /// The same, and undoes that `save`, which gave `earlier`.
            #[inline]
            pub fn release(&mut self, earlier: usize) {
                self.go_back();
                self.saved = earlier;
            }
        }
        impl<T: Copy> Default for SavedStacks<T> {
            fn default() -> Self {
                Self::new()
            }
        }
    }
    mod soft {
        //! `%soft`: tokens that are found only where the parser can take them.
        use super::alloc::vec::Vec;
        use super::dead_ends::Attempt;
        use super::lexicon::{CHANGES_MODE, CLOSES, Lexeme, OPENS, SKIPPED, STEERED};
        use super::machine::{Lookahead, MOST_PIECES, Rivals};
        use super::source::{Act, Matcher, Reader, Source};
        use super::text;
        use super::{HAS_FORKS, HAS_LAYOUT};
        impl<'input, M: Matcher> Source<'input, M> {
            /// Puts the token that the parser is given in the place of the longest match, `lexeme`.
            #[inline(never)]
            pub fn decide(
                &mut self,
                lexeme: &mut Lexeme,
                parser: &mut dyn Lookahead,
                act: &mut Act<'_>,
            ) {
                if HAS_LAYOUT && self.at.lines.is_at_break() && self.is_soft(*lexeme) {
                    *lexeme = self.as_comment(*lexeme, parser).unwrap_or(*lexeme);
                }
                self.put_due_first(lexeme);
                if self.is_soft(*lexeme) {
                    *lexeme = self.choose(*lexeme, parser, act);
                }
            }
            /// The token that stands where the longest match, `longest`, is soft.
            fn choose(
                &mut self,
                longest: Lexeme,
                parser: &mut dyn Lookahead,
                act: &mut Act<'_>,
            ) -> Lexeme {
                let hard = self.hard_reading(longest);
                let is_rival = |soft: Lexeme, hard: &Lexeme| {
                    hard.end == soft.end && !hard.is_dropped
                };
                if let Some(lexeme) = hard
                    .and_then(|hard| self.tried_both_ways(longest, hard, parser, act))
                {
                    return lexeme;
                }
                if hard.is_some_and(|hard| is_rival(longest, &hard))
                    && self.goes_on(longest, parser)
                {
                    return longest;
                }
                let soft = if parser.takes(&[longest.token]) {
                    Some(longest)
                } else {
                    self.shorter(longest, hard, &mut |token| parser.takes(&[token]))
                };
                let Some(soft) = soft else { return hard.unwrap_or(longest) };
                let rival = hard.filter(|hard| is_rival(soft, hard));
                rival
                    .filter(|&hard| {
                        self.goes_on(hard, parser) && !self.goes_on(soft, parser)
                    })
                    .unwrap_or(soft)
            }
            /// The one of `hard`, `soft` and any shorter soft tokens that a GLR parser has found to survive. If it has given up, it is unknown text.
            #[inline(always)]
            fn tried_both_ways(
                &mut self,
                soft: Lexeme,
                hard: Lexeme,
                parser: &mut dyn Lookahead,
                act: &mut Act<'_>,
            ) -> Option<Lexeme> {
                if !HAS_FORKS {
                    return None;
                }
                let (mut rivals, mut softs) = (Rivals::default(), [hard; MOST_PIECES]);
                for soft in self
                    .shorter_softs(soft, Some(hard))
                    .into_iter()
                    .flatten()
                    .chain([soft])
                {
                    let index = self.pieces(soft, hard)? - 1;
                    (rivals.0[index], softs[index]) = (soft.token as u32 + 1, soft);
                }
                let token = self
                    .read_ahead(|source| {
                        source.pass(hard.token, hard);
                        parser.reading(hard.token, rivals, &mut Reader::new(source, act))
                    })?;
                let unknown = Lexeme { token, action: 0, ..soft };
                Some(
                    [hard]
                        .into_iter()
                        .chain(softs)
                        .find(|reading| reading.token == token)
                        .unwrap_or(unknown),
                )
            }
            /// How many ordinary tokens the text of `soft` is, of which `piece` is the first. The source must be in the same state
            /// after either reading, so none may do anything to it.
            fn pieces(&self, soft: Lexeme, mut piece: Lexeme) -> Option<usize> {
                for count in 1..=MOST_PIECES {
                    if piece.end > soft.end
                        || self
                            .matcher
                            .lexicon()
                            .has(
                                piece.token,
                                SKIPPED | STEERED | OPENS | CLOSES | CHANGES_MODE,
                            )
                    {
                        break;
                    } else if piece.end == soft.end {
                        return Some(count);
                    }
                    let (next, keyword) = self
                        .hard_match(Lexeme {
                            start: piece.end,
                            ..piece
                        })?;
                    piece = keyword
                        .filter(|&keyword| !self.is_soft(keyword))
                        .unwrap_or(next);
                }
                None
            }
            /// The longest match at the start of `soft` among the tokens that are not soft.
            fn hard_reading(&self, soft: Lexeme) -> Option<Lexeme> {
                let lexicon = self.matcher.lexicon();
                if let Some(host) = lexicon.hosts.get(soft.token).checked_sub(1) {
                    return Some(lexicon.matched(host, soft.mode, soft.start, soft.end));
                }
                let (hard, keyword) = self.hard_match(soft)?;
                self.dead_ends.note(hard.end.min(soft.end), soft.end);
                keyword.filter(|&keyword| !self.is_soft(keyword)).or(Some(hard))
            }
            /// The same as the automaton finds it, and the keyword that this is, soft or not.
            fn hard_match(
                &self,
                Lexeme { mode, start, .. }: Lexeme,
            ) -> Option<(Lexeme, Option<Lexeme>)> {
                let lexicon = self.matcher.lexicon();
                let state = lexicon.starts.get(2 * mode + 1).checked_sub(1)?;
                let Attempt { pattern, end, .. } = self
                    .dead_ends
                    .attempt(&lexicon.dfa, self.input, state, start, None);
                let matched = |pattern| lexicon.matched(pattern, mode, start, end);
                Some((
                    matched(pattern?),
                    lexicon
                        .keyword(pattern?, text::bytes(self.input), start, end)
                        .map(matched),
                ))
            }
            /// The longest soft token that `fits` in place of `longest`, unless `hard` is longer.
            fn shorter(
                &self,
                longest: Lexeme,
                hard: Option<Lexeme>,
                fits: &mut dyn FnMut(usize) -> bool,
            ) -> Option<Lexeme> {
                self.shorter_softs(longest, hard)?
                    .filter(|soft| fits(soft.token))
                    .max_by_key(|soft| soft.end)
            }
            /// The soft tokens at the start of `longest` that are no shorter than `hard`, if that leaves room for any.
            fn shorter_softs<'s>(
                &'s self,
                longest: Lexeme,
                hard: Option<Lexeme>,
            ) -> Option<impl Iterator<Item = Lexeme> + use<'s, 'input, M>> {
                let (lexicon, Lexeme { mode, start, .. }) = (
                    self.matcher.lexicon(),
                    longest,
                );
                let shortest = hard.map_or(start, |hard| hard.end);
                let state = lexicon
                    .starts
                    .get(2 * mode)
                    .checked_sub(1)
                    .filter(|_| shortest < longest.end)?;
                let nested = (0..lexicon.nested_softs.count())
                    .filter_map(move |index| {
                        let attempt = self
                            .dead_ends
                            .attempt(
                                &lexicon.dfa,
                                self.input,
                                state,
                                start,
                                Some(lexicon.nested_softs.get(index)),
                            );
                        Some(lexicon.matched(attempt.pattern?, mode, start, attempt.end))
                    });
                let keyword = hard.and_then(|hard| self.hard_match(hard)?.1);
                Some(
                    nested
                        .chain(keyword)
                        .filter(move |&soft| self.is_soft(soft) && soft.end >= shortest),
                )
            }
            /// Whether the parser takes `first`, and then some reading of the token after it. No action runs.
            fn goes_on(&mut self, first: Lexeme, parser: &mut dyn Lookahead) -> bool {
                self.read_ahead(|source| {
                    let mut passed = first;
                    loop {
                        source.pass(passed.token, passed);
                        source.skip();
                        passed = source.scan();
                        source.put_due_first(&mut passed);
                        while !passed.is_dropped && passed.fault.is_none() {
                            let is_taken = parser.takes(&[first.token, passed.token]);
                            if is_taken || !source.is_soft(passed) {
                                return is_taken;
                            }
                            let hard = source.hard_reading(passed);
                            let has_shorter = source
                                .shorter(
                                    passed,
                                    hard,
                                    &mut |token| parser.takes(&[first.token, token]),
                                )
                                .is_some();
                            let Some(hard) = hard.filter(|_| !has_shorter) else {
                                return has_shorter
                            };
                            passed = hard;
                        }
                    }
                })
            }
            /// The skipped token that stands in place of `soft`, if the parser would refuse that at the start of a line.
            #[cold]
            fn as_comment(
                &mut self,
                soft: Lexeme,
                parser: &mut dyn Lookahead,
            ) -> Option<Lexeme> {
                let comment = self.hard_reading(soft).filter(|hard| hard.is_dropped)?;
                let due: Vec<usize> = self
                    .read_ahead(|source| {
                        core::iter::successors(
                                source.begin_line(false),
                                |_| source.next_due(),
                            )
                            .map(|due| due.token)
                            .collect()
                    });
                (!parser.takes(&[&due[..], &[soft.token]].concat())).then_some(comment)
            }
        }
    }
    mod source {
        //! The token source: the one place that decides which token comes next.
        //!
        //! A [`Matcher`] finds longest matches, from tables or with compiled code. All that depends on more than the
        //! text is added here, in `modes`, in `layout` and in `soft`. What a grammar does not use is compiled away.
        use super::bytes;
        use super::dead_ends::DeadEnds;
        use super::layout::{self, Block, Lines};
        use super::lexicon::{CHANGES_MODE, Lexeme, Lexicon, SOFT};
        use super::machine::{Consumer, Lookahead, Tokens};
        use super::modes::Frame;
        use super::saved_stacks::{SavedStacks, Top};
        use super::text::{self, Text};
        use super::{HAS_LAYOUT, HAS_MODES, HAS_SOFT};
        /// Finds the longest match.
        pub trait Matcher: Copy {
            /// The grammar's tokens.
            fn lexicon(&self) -> &Lexicon<'_>;
            /// The longest match at `start` among the tokens of `mode`.
            fn longest(
                self,
                input: &Text,
                dead_ends: &DeadEnds,
                mode: usize,
                start: usize,
            ) -> Lexeme;
            /// Passes some or all of the skipped tokens at `position` that have no action and change no mode. Under
            /// `%indent`, it has the lines note each line end among them.
            #[inline(always)]
            fn skip(
                self,
                _: &Text,
                _: &DeadEnds,
                _mode: usize,
                position: usize,
                _: &mut Lines,
            ) -> usize {
                position
            }
            /// False only if no skipped token can begin with this byte, and it is not the end of the input.
            #[inline(always)]
            fn may_drop(self, _: u8) -> bool {
                true
            }
        }
        impl Matcher for &Lexicon<'_> {
            fn lexicon(&self) -> &Lexicon<'_> {
                self
            }
            fn longest(
                self,
                input: &Text,
                dead_ends: &DeadEnds,
                mode: usize,
                start: usize,
            ) -> Lexeme {
                self.lexeme(
                    input,
                    mode,
                    start,
                    self.attempt(input, dead_ends, mode, start),
                )
            }
        }
        /// Where a [`Source`] stands. It sorts by position.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Checkpoint {
            /// Where the text that has not been passed begins.
            pub position: usize,
            /// The state of `%indent`.
            pub lines: Lines,
            /// The current mode.
            pub mode: usize,
            /// The modes to go back to.
            pub frames: Top,
        }
        /// How much of the input has been read, for comparing two checkpoints.
        pub type Progress = (usize, layout::Progress);
        impl Checkpoint {
            /// How much has been read. The tokens without text count too.
            pub fn progress(&self) -> Progress {
                (self.position, self.lines.progress())
            }
        }
        /// A checkpoint that is gone back to just once, with what releases the stacks of modes and of blocks.
        type Mark = (Checkpoint, usize, usize);
        /// Says what its action makes of a token.
        pub type Act<'a> = dyn FnMut(Lexeme) -> Lexeme + 'a;
        /// The tokens of one input.
        #[derive(Debug)]
        pub struct Source<'input, M> {
            /// What finds the matches.
            pub matcher: M,
            /// The input.
            pub input: &'input Text,
            /// What has been learnt of it.
            pub dead_ends: DeadEnds,
            /// Where it stands now.
            pub at: Checkpoint,
            /// The stacks of modes.
            pub frames: SavedStacks<Frame>,
            /// The stacks of open blocks.
            pub blocks: SavedStacks<Block>,
            /// From here on it gives the end marker. The tokens before it still see all of the input.
            pub cut: usize,
            /// The furthest that a parser has read ahead.
            pub foreseen: Option<Progress>,
        }
        impl<'input, M: Matcher> Source<'input, M> {
            /// Stands at the beginning of `input`, after any byte-order mark.
            #[inline(always)]
            pub fn new(matcher: M, input: &'input Text) -> Self {
                let (position, has_layout) = (
                    matcher.lexicon().beginning(input),
                    matcher.lexicon().layout.is_some(),
                );
                let at = Checkpoint {
                    position,
                    lines: Lines::new(has_layout, position),
                    mode: 0,
                    frames: Top::default(),
                };
                Self {
                    matcher,
                    input,
                    dead_ends: DeadEnds::default(),
                    at,
                    frames: SavedStacks::new(),
                    blocks: SavedStacks::new(),
                    cut: usize::MAX,
                    foreseen: None,
                }
            }
            /// Where it stands, to [`resume`](Self::resume) from as often as needed. It takes constant time.
            pub fn save(&mut self) -> Checkpoint {
                self.frames.save();
                self.blocks.save();
                self.at
            }
            /// Goes to where [`save`](Self::save) was called, backwards or forwards.
            pub fn resume(&mut self, checkpoint: Checkpoint) {
                self.frames.go_back();
                self.blocks.go_back();
                self.at = checkpoint;
            }
            /// Lets `work` read ahead, and then goes back, keeping nothing.
            #[inline(always)]
            pub fn read_ahead<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
                let mark = self.mark();
                let result = work(self);
                self.rewind(mark);
                result
            }
            #[inline(always)]
            fn mark(&mut self) -> Mark {
                (self.at, self.frames.save(), self.blocks.save())
            }
            #[inline(always)]
            fn rewind(&mut self, (at, frames, blocks): Mark) {
                self.frames.release(frames);
                self.blocks.release(blocks);
                self.at = at;
            }
            /// The current mode, as a constant where there is only one.
            #[inline(always)]
            fn mode(&self) -> usize {
                if HAS_MODES { self.at.mode } else { 0 }
            }
            /// Passes skipped tokens in bulk. It only saves time: [`find`](Self::find) gives any that are left.
            #[inline(always)]
            pub fn skip(&mut self) {
                if super::HAS_PREFIX && self.at.position >= self.cut {
                    return;
                }
                let (mode, at) = (self.mode(), &mut self.at);
                at.position = self
                    .matcher
                    .skip(self.input, &self.dead_ends, mode, at.position, &mut at.lines);
            }
            /// The next token, skipped or not, given the state of `parser`. It must be given to [`pass`](Self::pass) next.
            /// If the parser reads further ahead, `act` says what tokens' actions make of what it reads.
            #[inline(always)]
            pub fn find(
                &mut self,
                parser: &mut (impl Consumer + ?Sized),
                act: &mut Act<'_>,
            ) -> Lexeme {
                let longest = self.scan();
                if !self.is_soft(longest) && !self.may_have_due(longest) {
                    return longest;
                }
                let mut lexeme = longest;
                if HAS_SOFT {
                    self.decide(&mut lexeme, &mut parser.lookahead(), act)
                } else {
                    self.put_due_first(&mut lexeme)
                }
                lexeme
            }
            /// Whether `%soft` names the token of `lexeme`.
            #[inline(always)]
            pub fn is_soft(&self, lexeme: Lexeme) -> bool {
                HAS_SOFT && self.matcher.lexicon().has(lexeme.token, SOFT)
            }
            /// The longest match, or a token without text that is known to come before it.
            #[inline(always)]
            pub fn scan(&mut self) -> Lexeme {
                match self.due() {
                    Some(due) => due,
                    None if super::HAS_PREFIX && self.at.position >= self.cut => {
                        Lexeme {
                            mode: self.mode(),
                            ..Lexeme::empty(
                                self.matcher.lexicon().end(),
                                self.at.position,
                            )
                        }
                    }
                    None => {
                        self.matcher
                            .longest(
                                self.input,
                                &self.dead_ends,
                                self.mode(),
                                self.at.position,
                            )
                    }
                }
            }
            /// Takes the token without text that comes next, if that is known without scanning. It needs no passing.
            #[inline(always)]
            pub fn due(&mut self) -> Option<Lexeme> {
                if !HAS_LAYOUT || !self.at.lines.is_busy() {
                    return None;
                }
                let byte = bytes::peek(text::bytes(self.input), self.at.position);
                if self.at.lines.has_due() || self.matcher.may_drop(byte) {
                    self.next_due()
                } else {
                    self.begin_line(false)
                }
            }
            /// Whether a token without text may still have to come before `longest`.
            #[inline(always)]
            fn may_have_due(&self, longest: Lexeme) -> bool {
                ((HAS_LAYOUT || HAS_MODES)
                    && longest.token == self.matcher.lexicon().end())
                    || (HAS_LAYOUT && self.at.lines.is_at_break() && !longest.is_dropped)
            }
            /// Puts the first such token in the place of `longest`, if there is one.
            #[inline(never)]
            pub fn put_due_first(&mut self, longest: &mut Lexeme) {
                if self.may_have_due(*longest) {
                    let is_end = longest.token == self.matcher.lexicon().end();
                    let unclosed = if is_end { self.unclosed_mode() } else { None };
                    *longest = unclosed
                        .or_else(|| {
                            if HAS_LAYOUT { self.begin_line(is_end) } else { None }
                        })
                        .unwrap_or(*longest);
                }
            }
            /// Goes past `lexeme`, which is what an action has left of the token `scanned`.
            #[inline(always)]
            pub fn pass(&mut self, scanned: usize, lexeme: Lexeme) {
                if HAS_LAYOUT {
                    if lexeme.end == lexeme.start {
                        return;
                    }
                    self.pass_in_line(lexeme);
                }
                self.at.position = lexeme.end;
                if HAS_MODES && self.matcher.lexicon().has(scanned, CHANGES_MODE) {
                    self.change_mode(scanned, lexeme.span(), lexeme.is_dropped);
                }
            }
            /// Finds and passes the next token, which `act` can change.
            #[inline(always)]
            pub fn next(
                &mut self,
                parser: &mut (impl Consumer + ?Sized),
                mut act: impl FnMut(Lexeme) -> Lexeme,
            ) -> Lexeme {
                let scanned = self.find(parser, &mut act);
                let lexeme = act(scanned);
                self.pass(scanned.token, lexeme);
                lexeme
            }
            /// Whether the next token depends on more than its text, so that a parser cannot scan it for itself.
            #[inline(always)]
            pub fn is_busy(&self) -> bool {
                self.mode() != 0 || (HAS_LAYOUT && self.at.lines.is_busy())
            }
            /// Learns that a parser has itself scanned the tokens up to `end`, unless that has been passed already.
            #[inline(always)]
            pub fn catch_up(&mut self, end: usize) {
                if end > self.at.position {
                    self.at.position = end;
                    if HAS_LAYOUT {
                        self.at.lines.line_end = end;
                    }
                }
            }
        }
        /// A source, for a parser that looks far ahead.
        pub struct Reader<'r, 'input, M> {
            source: &'r mut Source<'input, M>,
            act: &'r mut Act<'r>,
            mark: Option<Mark>,
        }
        impl<'r, 'input, M> Reader<'r, 'input, M> {
            /// Reads on in `source`, whose tokens' actions do what `act` says.
            #[inline(always)]
            pub fn new(source: &'r mut Source<'input, M>, act: &'r mut Act<'r>) -> Self {
                Self { source, act, mark: None }
            }
        }
        impl<M: Matcher> Tokens for Reader<'_, '_, M> {
            #[inline]
            fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
                loop {
                    self.source.skip();
                    let scanned = self.source.find(parser, self.act);
                    let lexeme = if scanned.action == 0 {
                        scanned
                    } else {
                        (self.act)(scanned)
                    };
                    self.source.pass(scanned.token, lexeme);
                    if !lexeme.is_dropped {
                        return lexeme;
                    }
                }
            }
            #[inline(always)]
            fn mark(&mut self) {
                self.mark = Some(self.source.mark());
            }
            #[inline(always)]
            fn rewind(&mut self) {
                self.source.foreseen = self
                    .source
                    .foreseen
                    .max(Some(self.source.at.progress()));
                self.mark.take().into_iter().for_each(|mark| self.source.rewind(mark));
            }
        }
    }
    mod standing {
        //! The state of a source, apart from any one source. With it, reading can begin in the middle of a text.
        use super::alloc::vec::Vec;
        use super::layout::Block;
        use super::modes::Frame;
        use super::saved_stacks::{SavedStacks, Top};
        use super::source::{Checkpoint, Matcher, Source};
        /// A checkpoint with its stacks.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Standing {
            /// The checkpoint. Its stacks are empty.
            pub at: Checkpoint,
            /// The modes to go back to, the innermost first.
            pub frames: Vec<Frame>,
            /// The open blocks, likewise.
            pub blocks: Vec<Block>,
        }
        fn unstacked<T: Copy>(stacks: &SavedStacks<T>, top: &mut Top) -> Vec<T> {
            core::iter::from_fn(|| stacks.under(top)).collect()
        }
        fn stacked<T: Copy>(items: &[T], top: &mut Top) -> SavedStacks<T> {
            let mut stacks = SavedStacks::new();
            items.iter().rev().for_each(|&item| stacks.push(top, item));
            stacks
        }
        impl Standing {
            /// Shows `visit` each position that it holds, to read or to change.
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                visit(&mut self.at.position);
                self.at.lines.visit(visit);
                self.frames.iter_mut().for_each(|frame| frame.visit(visit));
            }
        }
        impl<M: Matcher> Source<'_, M> {
            /// Where it stands. This takes as long as its stacks are deep.
            pub fn standing(&self) -> Standing {
                let mut at = self.at;
                let (frames, blocks) = (
                    unstacked(&self.frames, &mut at.frames),
                    unstacked(&self.blocks, &mut at.lines.blocks),
                );
                Standing { at, frames, blocks }
            }
            /// Goes to `standing`, and forgets all checkpoints.
            pub fn stand(&mut self, standing: &Standing) {
                self.at = standing.at;
                self.frames = stacked(&standing.frames, &mut self.at.frames);
                self.blocks = stacked(&standing.blocks, &mut self.at.lines.blocks);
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
        /// What the scanner's code sees of the first byte of a character.
        #[inline(always)]
        pub fn leading(byte: u8) -> u8 {
            byte
        }
        /// The position after the character at `position`, which is not the end.
        #[inline(always)]
        pub fn after_char(text: &Text, position: usize) -> usize {
            position
                + text
                    .as_bytes()
                    .get(position)
                    .map_or(1, |byte| byte.leading_ones() as usize)
                    .max(1)
        }
        /// Where the character before `position` begins. A byte-order mark at the start is none.
        pub fn before_char(text: &Text, position: usize) -> Option<usize> {
            text[..position]
                .char_indices()
                .next_back()
                .filter(|&last| last != (0, '\u{feff}'))
                .map(|(start, _)| start)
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
        /// Adds the whole characters of `bytes` to `text`. Gives how many bytes that is, unless what follows them is no character.
        pub fn append(text: &mut OwnedText, bytes: &[u8]) -> Option<usize> {
            let last = (bytes.len().saturating_sub(3)..bytes.len())
                .rfind(|&index| bytes[index] >= 0xC0);
            let (most, rest) = bytes.split_at(last.unwrap_or(bytes.len()));
            let known = text.len();
            for part in [most, rest] {
                match core::str::from_utf8(part) {
                    Ok(valid) => text.push_str(valid),
                    Err(error) => {
                        text.extend(
                            part.utf8_chunks().next().map(|chunk| chunk.valid()),
                        );
                        let taken = text.len() - known;
                        return (error.error_len().is_none()
                            && taken + part.len() - error.valid_up_to() == bytes.len())
                            .then_some(taken);
                    }
                }
            }
            Some(bytes.len())
        }
        /// Adds `more` to `text`.
        pub fn push(text: &mut OwnedText, more: &Text) {
            text.push_str(more);
        }
    }
    mod listed {
        //! Tokens from a list: those that recovery has repaired, and those of the user's own scanner.
        use super::lexicon::Lexeme;
        use super::machine::{Lookahead, Rivals, Tokens};
        /// Tokens, each with any rivals. The end marker, which is the last, comes for ever.
        #[derive(Clone, Copy, Debug)]
        pub struct Listed<'t> {
            rest: &'t [(Lexeme, Option<Rivals>)],
            mark: &'t [(Lexeme, Option<Rivals>)],
        }
        impl<'t> Listed<'t> {
            /// Stands before the first of `tokens`.
            pub fn new(tokens: &'t [(Lexeme, Option<Rivals>)]) -> Self {
                Self { rest: tokens, mark: tokens }
            }
            /// The next token, even if it is dropped.
            pub fn next_leaf(&mut self) -> (Lexeme, Option<Rivals>) {
                let leaf = self.rest[0];
                self.rest = &self.rest[usize::from(self.rest.len() > 1)..];
                leaf
            }
        }
        impl Tokens for Listed<'_> {
            fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
                let (lexeme, rivals) = loop {
                    match self.next_leaf() {
                        (lexeme, _) if lexeme.is_dropped => {}
                        token => break token,
                    }
                };
                let chosen = rivals
                    .and_then(|rivals| {
                        parser.reading(lexeme.token, rivals, &mut { *self })
                    });
                let soft = rivals
                    .and_then(|rivals| {
                        rivals.each().find(|&(rival, _)| chosen == Some(rival))
                    });
                let pieces = soft.map_or(1, |(_, pieces)| pieces);
                let end = (1..pieces).fold(lexeme.end, |_, _| self.next_leaf().0.end);
                Lexeme {
                    token: chosen.unwrap_or(lexeme.token),
                    end,
                    ..lexeme
                }
            }
            fn mark(&mut self) {
                self.mark = self.rest;
            }
            fn rewind(&mut self) {
                self.rest = self.mark;
            }
        }
    }
    mod lr {
        //! The table-driven LR parser.
        use super::machine::{Automaton, Lookahead, Machine, Stack, Step};
        use super::numbers::{Numbers, Overlay};
        use super::probe::Trials;
        use super::stacks::present;
        use super::state_stack::StateStack;
        /// The tables of an LR parser.
        #[derive(Clone, Copy, Debug)]
        pub struct Tables<'a> {
            /// The number of states.
            pub states: usize,
            /// By state and token: 0 rejects, a state's number shifts, `states` accepts, and `states + 1 + n` reduces
            /// production `n`. With the number of productions added, that shifts the token which is all of the production,
            /// and reduces it at once.
            pub actions: Overlay<'a>,
            /// The states that follow a reduction. Each rule has a row with a cell for each state that it can begin in.
            /// The rows lie in each other's gaps, with no check, since no other cell is ever asked for.
            pub gotos: Numbers<'a>,
            /// For each production a pair: its length, and where the row of its rule begins.
            pub productions: Numbers<'a>,
        }
        impl Tables<'_> {
            /// The state that follows when `production`, which has begun in `state`, is reduced.
            #[inline(always)]
            pub fn goto(&self, production: usize, state: usize) -> usize {
                self.gotos.get(present(self.productions.pair(production)).1 + state)
            }
            /// Makes the move `action`, which a GLR parser has chosen.
            #[inline(always)]
            pub fn make(&self, stack: &mut impl Stack, action: usize) -> Step {
                match action {
                    0 => Step::Reject,
                    _ if action < self.states && stack.push(action) => Step::Shift,
                    _ if action < self.states => Step::TooDeep,
                    _ => self.reduce(stack, action).unwrap_or(Step::Accept),
                }
            }
            /// Makes the move `action`, if that is just a reduction.
            #[inline(always)]
            fn reduce(&self, stack: &mut impl Stack, action: usize) -> Option<Step> {
                let (production, gotos) = (
                    action.wrapping_sub(self.states + 1),
                    self.gotos,
                );
                match self.productions.pair(production)? {
                    (0, row) if !stack.push(gotos.get(row + stack.top())) => {
                        return Some(Step::TooDeep);
                    }
                    (0, _) => {}
                    (length, row) => {
                        stack
                            .replace(
                                length,
                                #[inline(always)]
                                |state| gotos.get(row + state),
                            )
                    }
                }
                Some(Step::Reduce(production))
            }
        }
        impl Automaton for &Tables<'_> {
            #[inline(always)]
            fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
                let action = match self.actions.find(stack.top(), token) {
                    Ok(action) => action,
                    Err(default) => {
                        return self.reduce(stack, default).unwrap_or(Step::Reject);
                    }
                };
                let next = if action.wrapping_sub(1) < self.states - 1 {
                    action
                } else if let Some(step) = self.reduce(stack, action) {
                    return step;
                } else if action > self.states {
                    self.goto(
                        action - self.states - 1 - self.productions.count() / 2,
                        stack.top(),
                    )
                } else {
                    return if action == 0 { Step::Reject } else { Step::Accept };
                };
                if stack.push(next) { Step::Shift } else { Step::TooDeep }
            }
            fn most_pushes(&self) -> usize {
                self.states + 1
            }
        }
        /// An LR parser.
        #[derive(Clone, Debug)]
        pub struct LrParser<'a> {
            tables: &'a Tables<'a>,
            /// The states.
            pub stack: StateStack,
            depth_limit: usize,
        }
        impl<'a> LrParser<'a> {
            /// A parser for the start symbol with the number `entry`.
            #[inline(always)]
            pub fn new(
                tables: &'a Tables<'a>,
                entry: usize,
                depth_limit: usize,
            ) -> Self {
                Self {
                    tables,
                    stack: StateStack::new(entry as u32),
                    depth_limit,
                }
            }
        }
        impl Stack for LrParser<'_> {
            #[inline(always)]
            fn top(&self) -> usize {
                self.stack.top as usize
            }
            #[inline(always)]
            fn push(&mut self, state: usize) -> bool {
                self.stack.push(state as u32, self.depth_limit)
            }
            #[inline(always)]
            fn pop(&mut self, count: usize) {
                self.stack.pop(count);
            }
            #[inline(always)]
            fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
                self.stack
                    .replace(
                        count,
                        #[inline(always)]
                        |state| next(state as usize) as u32,
                    );
            }
        }
        impl Machine for LrParser<'_> {
            #[inline(always)]
            fn step(&mut self, token: usize) -> Step {
                let tables = self.tables;
                tables.step(self, token)
            }
            #[inline(always)]
            fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead {
                self.stack.probe(self.tables, None, trials)
            }
            fn resume(&mut self, states: &[usize]) {
                states.iter().for_each(|&state| _ = self.push(state));
            }
            #[inline(always)]
            fn states(&self) -> super::alloc::vec::Vec<usize> {
                let all = self
                    .stack
                    .below()
                    .iter()
                    .map(|cell| cell.entry())
                    .chain([self.stack.top]);
                all.skip(1).map(|state| state as usize).collect()
            }
        }
    }
    mod machine {
        //! What all table-driven parsers have in common.
        use super::lexicon::Lexeme;
        use super::probe::Trials;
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
        /// The most ordinary tokens in a row that a soft token is also tried as.
        pub const MOST_PIECES: usize = 8;
        /// The soft tokens that begin where an ordinary one does. By their number of pieces, less one: the token plus one, or 0.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Rivals(pub [u32; MOST_PIECES]);
        impl Rivals {
            /// Each token with its number of pieces, the longest first.
            #[inline(always)]
            pub fn each(self) -> impl Iterator<Item = (usize, usize)> {
                (1..MOST_PIECES + 1)
                    .rev()
                    .filter_map(move |pieces| Some((self.with(pieces)?, pieces)))
            }
            /// The token that has this many `pieces`.
            #[inline(always)]
            pub fn with(self, pieces: usize) -> Option<usize> {
                (*self.0.get(pieces.wrapping_sub(1))? as usize).checked_sub(1)
            }
        }
        /// A parser that can be asked what it would do, without moving.
        pub trait Lookahead {
            /// Whether it would take all of `tokens`, one after the other.
            fn takes(&mut self, tokens: &[usize]) -> bool;
            /// If it tries the rivals of `token` beside that: the one that it is to be given. `rest` comes after `token`.
            fn reading(
                &mut self,
                _token: usize,
                _rivals: Rivals,
                _rest: &mut dyn Tokens,
            ) -> Option<usize> {
                None
            }
        }
        /// The tokens that are still to come, for a parser that looks far ahead.
        pub trait Tokens {
            /// Reads the next token that `parser` is to see.
            fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme;
            /// Notes where it stands. It must [`rewind`](Self::rewind) before it does so again.
            fn mark(&mut self);
            /// Goes back to the mark.
            fn rewind(&mut self);
        }
        /// Stands in where there is no parser to ask.
        #[derive(Clone, Copy, Debug)]
        pub struct Anything;
        impl Lookahead for Anything {
            fn takes(&mut self, _: &[usize]) -> bool {
                true
            }
        }
        /// Takes no token, and so has the source find the ordinary reading of each soft one.
        #[derive(Clone, Copy, Debug)]
        pub struct Nothing;
        impl Lookahead for Nothing {
            fn takes(&mut self, _: &[usize]) -> bool {
                false
            }
        }
        impl<L: Lookahead + ?Sized> Lookahead for &mut L {
            fn takes(&mut self, tokens: &[usize]) -> bool {
                (**self).takes(tokens)
            }
            fn reading(
                &mut self,
                token: usize,
                rivals: Rivals,
                rest: &mut dyn Tokens,
            ) -> Option<usize> {
                (**self).reading(token, rivals, rest)
            }
        }
        /// Whatever reads tokens. The source asks it for its state only at a soft token, so the others cost it nothing.
        pub trait Consumer {
            /// The parser as it stands, to ask questions of.
            fn lookahead(&mut self) -> impl Lookahead;
        }
        impl<L: Lookahead + ?Sized> Consumer for L {
            #[inline(always)]
            fn lookahead(&mut self) -> impl Lookahead {
                self
            }
        }
        /// A stack of states or symbols.
        pub trait Stack {
            /// The entry on top.
            fn top(&self) -> usize;
            /// Pushes `entry`, unless the stack is full.
            fn push(&mut self, entry: usize) -> bool;
            /// Drops `count` entries.
            fn pop(&mut self, count: usize);
            /// Drops `count` entries, at least one, and pushes what `next` makes of the one that is then on top.
            #[inline(always)]
            fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
                self.pop(count);
                self.push(next(self.top()));
            }
        }
        /// The tables of a parser, which move any [`Stack`].
        pub trait Automaton {
            /// Makes one move with `token` as the lookahead.
            fn step(&self, stack: &mut impl Stack, token: usize) -> Step;
            /// More entries than this are pushed for one token only if that would go on for ever.
            fn most_pushes(&self) -> usize;
        }
        /// A table-driven parser. It runs no actions and holds no values.
        pub trait Machine {
            /// Makes one move with `token` as the lookahead.
            fn step(&mut self, token: usize) -> Step;
            /// The parser as it stands, to ask questions of. The `trials` must always be the same for one parser.
            fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead;
            /// If it is at a conflict on `token`, reads ahead in `rest` to find its next step. Says whether it has found one.
            #[inline(always)]
            fn resolve(
                &mut self,
                _token: usize,
                _rest: &mut (impl Tokens + ?Sized),
            ) -> bool {
                false
            }
            /// Pushes `states`. Only an LR parser that has not moved yet can begin in the middle like this.
            fn resume(&mut self, _states: &[usize]) {}
            /// What such a parser has to be given, to stand as this one does.
            fn states(&self) -> super::alloc::vec::Vec<usize> {
                super::alloc::vec::Vec::new()
            }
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
        /// A parser with its trials. Kept apart, they leave the parser free to stay in registers.
        #[derive(Debug)]
        pub struct Probed<'s, P>(pub &'s mut P, pub &'s mut Trials);
        impl<P: Machine> Consumer for Probed<'_, P> {
            #[inline(always)]
            fn lookahead(&mut self) -> impl Lookahead {
                self.0.probe(self.1)
            }
        }
    }
    mod prefix {
        //! Finds the longest beginning of an input that is a sentence.
        //!
        //! Actions cannot be undone. So once the parser has read a sentence, it goes on only as far as a *scout*, a parser
        //! without actions, has found a longer one. Where none is left, the source is cut off.
        use super::alloc::vec::Vec;
        use super::lexicon::Lexeme;
        use super::machine::{Anything, Lookahead, Machine, Nothing, Step};
        use super::probe::Trials;
        use super::source::{Act, Checkpoint, Matcher, Source};
        use super::{HAS_LAYOUT, HAS_MODES, HAS_SOFT};
        /// A parser that reads ahead.
        #[derive(Debug)]
        struct Scout<P> {
            parser: P,
            trials: Trials,
            /// `None` once it has met a token that it does not take.
            at: Option<Checkpoint>,
        }
        /// The search in one input.
        #[derive(Debug)]
        pub struct Prefix<P> {
            scout: Option<Scout<P>>,
            /// The parser may read up to here without asking.
            goal: usize,
            /// Where the last token with text ends.
            pub end: usize,
        }
        /// Whether `parser` takes `first`, if there is one, and then all that the end of the input would bring.
        #[inline(always)]
        fn could_end<M: Matcher>(
            source: &mut Source<'_, M>,
            parser: &mut impl Lookahead,
            first: Option<Lexeme>,
        ) -> bool {
            let end = source.matcher.lexicon().end();
            if !HAS_LAYOUT && !HAS_MODES && first.is_none() {
                return parser.takes(&[end]);
            }
            source
                .read_ahead(|source| {
                    let mut tokens = Vec::from_iter(first.map(|first| first.token));
                    first.into_iter().for_each(|first| source.pass(first.token, first));
                    source.cut = source.at.position;
                    while tokens.last() != Some(&end) {
                        tokens
                            .push(
                                source.find(&mut Anything, &mut |lexeme| lexeme).token,
                            );
                    }
                    source.cut = usize::MAX;
                    parser.takes(&tokens)
                })
        }
        impl<P: Machine> Scout<P> {
            /// Where the next sentence ends. It is `usize::MAX` if a limit is passed first, which the parser is left to report.
            fn next_end<M: Matcher>(
                &mut self,
                source: &mut Source<'_, M>,
                act: &mut Act<'_>,
            ) -> Option<usize> {
                let Self { parser, trials, at } = self;
                let home = source.save();
                source.resume(at.take()?);
                let end = loop {
                    source.skip();
                    let scanned = source.find(&mut parser.probe(trials), act);
                    let longest = || {
                        source
                            .matcher
                            .longest(
                                source.input,
                                &source.dead_ends,
                                scanned.mode,
                                scanned.start,
                            )
                    };
                    let has_other_ending = HAS_SOFT && !scanned.is_dropped
                        && scanned.end > scanned.start && source.is_soft(longest())
                        && {
                            let readings = [
                                source.find(&mut Anything, act),
                                source.find(&mut Nothing, act),
                            ];
                            let mut others = readings
                                .into_iter()
                                .filter(|other| {
                                    other.end == scanned.end && !other.is_dropped
                                });
                            others
                                .any(|other| could_end(
                                    source,
                                    &mut parser.probe(trials),
                                    Some(other),
                                ))
                        };
                    let lexeme = if scanned.action == 0 {
                        scanned
                    } else {
                        act(scanned)
                    };
                    source.pass(scanned.token, lexeme);
                    if lexeme.is_dropped {
                        continue;
                    } else if lexeme.token == source.matcher.lexicon().end() {
                        break None;
                    }
                    match core::iter::repeat_with(|| parser.step(lexeme.token))
                        .find(|step| !core::matches!(step, Step::Reduce(_)))
                    {
                        Some(Step::Shift) => {}
                        Some(Step::TooDeep) => break Some(usize::MAX),
                        _ => break has_other_ending.then_some(lexeme.end),
                    }
                    if has_other_ending
                        || (lexeme.end > lexeme.start
                            && could_end(source, &mut parser.probe(trials), None))
                    {
                        *at = Some(source.save());
                        break Some(lexeme.end);
                    }
                };
                source.resume(home);
                end
            }
        }
        impl<P: Machine> Prefix<P> {
            /// For a parser that is to call [`look_on`](Self::look_on) before each token.
            pub fn new<M: Matcher>(source: &Source<'_, M>) -> Self {
                Self {
                    scout: None,
                    goal: 0,
                    end: source.at.position,
                }
            }
            /// For a parser that reads ahead itself, and so has to know from the start where its input ends. `parser` scouts.
            pub fn settled<M: Matcher>(
                source: &mut Source<'_, M>,
                parser: P,
                act: &mut Act<'_>,
            ) -> Self {
                let mut scout = Scout {
                    parser,
                    trials: Trials::default(),
                    at: Some(source.save()),
                };
                let empty = could_end(
                        source,
                        &mut scout.parser.probe(&mut scout.trials),
                        None,
                    )
                    .then_some(source.at.position);
                let last = core::iter::from_fn(|| scout.next_end(source, act)).last();
                source.cut = last.or(empty).unwrap_or(usize::MAX);
                Self::new(source)
            }
            /// Learns that the parser has taken `lexeme`.
            #[inline(always)]
            pub fn pass(&mut self, lexeme: Lexeme) {
                self.end = if lexeme.end > lexeme.start { lexeme.end } else { self.end };
            }
            /// Cuts `source` off if `parser` has just read the longest sentence.
            #[inline(always)]
            pub fn look_on<M: Matcher>(
                &mut self,
                source: &mut Source<'_, M>,
                (parser, trials): (&mut P, &mut Trials),
                act: &mut Act<'_>,
            )
            where
                P: Clone,
            {
                if self.end < self.goal {
                    return;
                } else if self.scout.is_none()
                    && !could_end(source, &mut parser.probe(trials), None)
                {
                    self.goal = self.end + 1;
                    return;
                }
                let first = || Scout {
                    parser: parser.clone(),
                    trials: trials.clone(),
                    at: Some(source.save()),
                };
                let next = self.scout.get_or_insert_with(first).next_end(source, act);
                (self.goal, source.cut) = next
                    .map_or((usize::MAX, self.end), |next| (next, usize::MAX));
            }
        }
    }
    mod probe {
        //! Tries tokens on a parser's own stack, and leaves that as it was.
        use super::alloc::collections::BTreeMap;
        use super::alloc::vec::Vec;
        use super::machine::{Automaton, Lookahead, Stack, Step};
        /// A trial that goes far down is remembered each time that it passes a multiple of this depth. Without that,
        /// each question in a long right-recursive list would walk down the whole stack.
        const SPACING: usize = 16;
        /// An entry of a stack, and above its 32 bits a stamp or 0. A push clears the stamp at no cost. So while a stamp
        /// is there, neither its cell nor any under it has changed.
        #[derive(Clone, Copy, Debug)]
        pub struct Cell(u64);
        impl Cell {
            /// Has no stamp.
            #[inline(always)]
            pub fn new(entry: u32) -> Self {
                Self(u64::from(entry))
            }
            /// The state or symbol.
            #[inline(always)]
            pub fn entry(self) -> u32 {
                self.0 as u32
            }
        }
        /// What the trials on one stack share.
        #[derive(Clone, Debug, Default)]
        pub struct Trials {
            /// The entries that the current trial has pushed.
            added: Vec<u32>,
            stamps: u64,
            /// By the stamp of a cell, the entries above that, and the tokens.
            outcomes: BTreeMap<Vec<usize>, bool>,
        }
        /// A stack, and the automaton that moves it.
        #[derive(Debug)]
        pub struct Probe<'s, A> {
            /// The automaton.
            pub automaton: A,
            /// An entry to push first.
            pub extra: Option<u32>,
            /// The entry on top.
            pub top: u32,
            /// Those under it.
            pub below: &'s mut [Cell],
            /// What earlier trials have left.
            pub trials: &'s mut Trials,
        }
        /// The stack during a trial: the lowest `kept` cells of the real one, then what has been added, then `top`.
        struct Trial<'p, 's, A> {
            probe: &'p mut Probe<'s, A>,
            kept: usize,
            top: u32,
            most_added: usize,
        }
        impl<A> Stack for Trial<'_, '_, A> {
            #[inline(always)]
            fn top(&self) -> usize {
                self.top as usize
            }
            #[inline(always)]
            fn push(&mut self, entry: usize) -> bool {
                self.probe
                    .trials
                    .added
                    .push(core::mem::replace(&mut self.top, entry as u32));
                self.probe.trials.added.len() <= self.most_added
            }
            #[inline(always)]
            fn pop(&mut self, count: usize) {
                for _ in 0..count {
                    self.top = self
                        .probe
                        .trials
                        .added
                        .pop()
                        .unwrap_or_else(|| {
                            self.kept -= 1;
                            self.probe.below[self.kept].entry()
                        });
                }
            }
        }
        impl<A> Trial<'_, '_, A> {
            /// What the outcome for `tokens` is remembered by. There must be a cell kept.
            #[cold]
            fn key(&mut self, tokens: &[usize]) -> Vec<usize> {
                let (Cell(cell), trials) = (
                    &mut self.probe.below[self.kept - 1],
                    &mut *self.probe.trials,
                );
                if *cell >> 32 == 0 && trials.stamps < u64::from(u32::MAX) {
                    trials.stamps += 1;
                    *cell |= trials.stamps << 32;
                }
                let head = [(*cell >> 32) as usize, self.top as usize, tokens.len()];
                head.into_iter()
                    .chain(tokens.iter().copied())
                    .chain(trials.added.iter().map(|&entry| entry as usize))
                    .collect()
            }
        }
        impl<A: Automaton + Copy> Lookahead for Probe<'_, A> {
            fn takes(&mut self, mut tokens: &[usize]) -> bool {
                let (automaton, kept, top, extra) = (
                    self.automaton,
                    self.below.len(),
                    self.top,
                    self.extra,
                );
                self.trials.added.clear();
                let mut trial = Trial {
                    probe: self,
                    kept,
                    top,
                    most_added: automaton.most_pushes() * tokens.len(),
                };
                extra.into_iter().for_each(|entry| _ = trial.push(entry as usize));
                let (mut block, mut passed) = (
                    (kept / SPACING).saturating_sub(1),
                    Vec::new(),
                );
                let outcome = loop {
                    let [token, rest @ ..] = tokens else { break true };
                    match automaton.step(&mut trial, *token) {
                        Step::Shift => tokens = rest,
                        Step::Reduce(_) => {}
                        step => break step == Step::Accept,
                    }
                    if trial.kept / SPACING < block && trial.kept > 0 {
                        block = trial.kept / SPACING;
                        let key = trial.key(tokens);
                        match trial.probe.trials.outcomes.get(&key) {
                            Some(&outcome) => break outcome,
                            None => passed.extend((key[0] != 0).then_some(key)),
                        }
                    }
                };
                for key in passed {
                    self.trials.outcomes.insert(key, outcome);
                }
                outcome
            }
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
    mod state_stack {
        //! The stack of a parser's states or symbols.
        use super::alloc::vec::Vec;
        use super::probe::{Cell, Probe, Trials};
        use super::stacks::present;
        /// A parser's stack. Nothing takes its address, so all but the cells can stay in registers.
        #[derive(Clone, Debug)]
        pub struct StateStack {
            /// The last entry pushed, or the first one.
            pub top: u32,
            depth: usize,
            cells: Vec<Cell>,
        }
        impl StateStack {
            /// A stack of just `top`.
            #[inline(always)]
            pub fn new(top: u32) -> Self {
                Self {
                    top,
                    depth: 0,
                    cells: Vec::new(),
                }
            }
            /// Pushes `entry`, unless there are `limit` entries under the top already.
            #[inline(always)]
            pub fn push(&mut self, entry: u32, limit: usize) -> bool {
                if self.depth >= self.cells.len() {
                    self.cells = grown(core::mem::take(&mut self.cells), limit);
                }
                let Some(cell) = self.cells.get_mut(self.depth) else { return false };
                (*cell, self.top) = (Cell::new(self.top), entry);
                self.depth += 1;
                true
            }
            /// The entries under the top one.
            #[inline(always)]
            pub fn below(&self) -> &[Cell] {
                present(self.cells.get(..self.depth))
            }
            /// All the entries, from the top down.
            pub fn top_down(&self) -> impl Iterator<Item = usize> + '_ {
                [self.top]
                    .into_iter()
                    .chain(self.below().iter().rev().map(|cell| cell.entry()))
                    .map(|entry| entry as usize)
            }
            /// Drops `count` entries, at least one, and pushes what `next` makes of the one that is then on top.
            #[inline(always)]
            pub fn replace(&mut self, count: usize, next: impl FnOnce(u32) -> u32) {
                self.depth = self.depth.wrapping_sub(count - 1);
                self.top = next(
                    present(self.cells.get(self.depth.wrapping_sub(1))).entry(),
                );
            }
            /// Drops `count` entries.
            #[inline(always)]
            pub fn pop(&mut self, count: usize) {
                self.depth = self.depth.wrapping_sub(count);
                self.top = present(self.cells.get(self.depth)).entry();
            }
            /// Something that tells what `automaton` would do with this stack, and with any `extra` entry on it.
            #[inline(always)]
            pub fn probe<'s, A>(
                &'s mut self,
                automaton: A,
                extra: Option<u32>,
                trials: &'s mut Trials,
            ) -> Probe<'s, A> {
                let below = present(self.cells.get_mut(..self.depth));
                Probe {
                    automaton,
                    extra,
                    top: self.top,
                    below,
                    trials,
                }
            }
        }
        #[cold]
        #[inline(never)]
        fn grown(mut cells: Vec<Cell>, limit: usize) -> Vec<Cell> {
            cells.resize((2 * cells.len()).max(32).min(limit), Cell::new(0));
            cells
        }
    }
    mod advice {
        //! Looks for one edit that mends a syntax error, to suggest it.
        use super::alloc;
        use super::alloc::string::String;
        use super::alloc::vec::Vec;
        use super::lexicon::{CHANGES_MODE, CLOSES, Lexeme, OPENS};
        use super::machine::{Lookahead, Nothing};
        use super::margin::begins_line;
        use super::message;
        use super::phrasebook::{CASELESS, CLOSER, Phrasebook, VARIABLE};
        use super::replay::TableSource;
        use super::source::Checkpoint;
        use super::text::{self, Text};
        /// How many tokens before the error can be a misspelt keyword.
        pub const RECENT: usize = 8;
        /// An edit is suggested only if this many tokens parse after it.
        const HORIZON: usize = 40;
        /// Fewer do for a missing separator, and for a word that is nearly a keyword, since a second mistake may follow.
        const SHORT_HORIZON: usize = 3;
        /// That word must then be at most this many tokens before the error.
        const CLOSE_BY: usize = 3;
        /// The most letters of a short word.
        const SHORT_WORD: usize = 3;
        /// What edits are tried on.
        pub struct Nearby<'n, 'a, 'input> {
            /// The parser before the recent tokens.
            pub parser: &'n mut dyn Lookahead,
            /// The last few tokens that it has taken.
            pub recent: &'n [Lexeme],
            /// What can read the input again, and where that stood before the token that is refused.
            pub source: Option<(&'n mut TableSource<'a, 'input>, Checkpoint)>,
        }
        /// An edit that works.
        #[derive(Debug, Default)]
        pub struct Advice {
            /// What to do.
            pub help: String,
            /// The word that is misspelt, if it is one before the error, and the keyword.
            pub misspelt: Option<(Lexeme, usize)>,
            /// The token that the input lacks at the error, if the message should name that.
            pub lacking: Option<usize>,
        }
        /// The edits that make `word` into `keyword`, if they are so few that it was likely meant. A swap counts as one.
        fn distance(word: &[u8], keyword: &[u8]) -> Option<usize> {
            let most = if word.len().max(keyword.len()) >= 6 { 2 } else { 1 };
            (0..(most + 1).min(word.len()).min(keyword.len()))
                .find(|&edits| is_within(word, keyword, edits))
        }
        fn is_within(word: &[u8], keyword: &[u8], edits: usize) -> bool {
            let is_same = u8::eq_ignore_ascii_case;
            match (word, keyword) {
                ([], rest) | (rest, []) => rest.len() <= edits,
                ([a, word @ ..], [b, keyword @ ..]) if is_same(a, b) => {
                    is_within(word, keyword, edits)
                }
                _ if edits == 0 => false,
                (
                    [a,
                    b,
                    word @ ..,
                    ],
                    [c,
                    d,
                    keyword @ ..,
                    ],
                ) if is_same(a, d) && is_same(b, c)
                    && is_within(word, keyword, edits - 1) => true,
                _ => {
                    is_within(&word[1..], &keyword[1..], edits - 1)
                        || is_within(&word[1..], keyword, edits - 1)
                        || is_within(word, &keyword[1..], edits - 1)
                }
            }
        }
        fn is_separator(text: &str) -> bool {
            core::matches!(text, "," | ";")
        }
        /// Whether the shorter of the two is the beginning of the other.
        fn begin_alike(word: &[u8], keyword: &[u8]) -> bool {
            let length = word.len().min(keyword.len());
            word[..length].eq_ignore_ascii_case(&keyword[..length])
        }
        /// Whether `word` is as long as `keyword`, and has a letter that this has not.
        fn has_other_letter(word: &[u8], keyword: &[u8]) -> bool {
            let mut has_other = false;
            for letter in word {
                has_other
                    |= !keyword.contains(&letter.to_ascii_lowercase())
                        && !keyword.contains(&letter.to_ascii_uppercase());
            }
            has_other && word.len() == keyword.len()
        }
        /// The edits at one error.
        struct Trial<'t, 'n, 'a, 'input> {
            nearby: &'t mut Nearby<'n, 'a, 'input>,
            phrases: &'t Phrasebook<'t>,
            input: &'t Text,
            culprit: Lexeme,
            /// The tokens after the culprit, and those from it on.
            rests: [Vec<usize>; 2],
        }
        impl Nearby<'_, '_, '_> {
            /// The best edit for `culprit`. The message names the `wanted` symbols.
            pub fn advice(
                &mut self,
                phrases: &Phrasebook<'_>,
                input: &Text,
                culprit: Lexeme,
                wanted: &[usize],
            ) -> Option<Advice> {
                let rests = [
                    self.ahead(culprit, None, false),
                    self.ahead(culprit, None, true),
                ];
                let mut trial = Trial {
                    nearby: self,
                    phrases,
                    input,
                    culprit,
                    rests,
                };
                match trial.near_miss() {
                    None if trial.nearby.source.is_some() => trial.edit(wanted),
                    advice => advice,
                }
            }
            /// The tokens from `culprit` on, or after it unless it `is_kept`, as they are read once `inserted` has been.
            /// No action runs.
            fn ahead(
                &mut self,
                culprit: Lexeme,
                inserted: Option<usize>,
                is_kept: bool,
            ) -> Vec<usize> {
                let Some((source, before)) = &mut self.source else {
                    return alloc::vec![culprit.token; usize::from(is_kept)]
                };
                source.resume(*before);
                if let Some(token) = inserted {
                    source.assume(token);
                }
                let is_culprit = |lexeme: Lexeme| {
                    lexeme.start == culprit.start
                        && lexeme.end.min(culprit.end) > lexeme.start
                };
                let mut tokens = Vec::new();
                while tokens.len() < HORIZON
                    && tokens.last() != Some(&source.matcher.end())
                {
                    let nesting = source.nesting();
                    let lexeme = source
                        .next_from(
                            &mut Nothing,
                            &mut |lexeme| {
                                if is_culprit(lexeme) { culprit } else { lexeme }
                            },
                        );
                    if !is_kept && is_culprit(lexeme) {
                        source.retract(nesting);
                    } else if !lexeme.is_dropped {
                        tokens.push(lexeme.token);
                    }
                }
                tokens
            }
            /// Whether the parser takes the recent tokens with `edited` in place of the one at `index`, and then `rest`.
            /// The index after the last adds to them.
            fn works(&mut self, index: usize, edited: &[usize], rest: &[usize]) -> bool {
                let mut tokens = Vec::new();
                for own in 0..self.recent.len() + 1 {
                    match self.recent.get(own) {
                        _ if own == index => tokens.extend_from_slice(edited),
                        Some(lexeme) => tokens.push(lexeme.token),
                        None => {}
                    }
                }
                tokens.extend_from_slice(rest);
                self.parser.takes(&tokens)
            }
        }
        impl Trial<'_, '_, '_, '_> {
            /// The keyword that the culprit or a recent word was meant to be.
            fn near_miss(&mut self) -> Option<Advice> {
                let (phrases, recent, mut best, mut fewest) = (
                    self.phrases,
                    self.nearby.recent,
                    None,
                    usize::MAX,
                );
                let mut takes_name = false;
                for token in 0..phrases.tokens {
                    takes_name
                        |= phrases.has(token, VARIABLE)
                            && self.nearby.works(recent.len(), &[token], &[]);
                }
                for back in 0..recent.len() + 1 {
                    let index = recent.len() - back;
                    let (word, rest) = (
                        *recent.get(index).unwrap_or(&self.culprit),
                        &self.rests[usize::from(back > 0)],
                    );
                    let rest = if back <= CLOSE_BY {
                        &rest[..rest.len().min(SHORT_HORIZON + 1)]
                    } else {
                        rest
                    };
                    let Some(spelling) = self.input.get(word.span()) else { continue };
                    let spelling = text::bytes(spelling);
                    if !core::matches!(spelling, [b'a'..=b'z' | b'A'..=b'Z', ..]) {
                        continue;
                    }
                    for keyword in 0..phrases.tokens {
                        let own = phrases.text(keyword).as_bytes();
                        let Some(edits) = distance(spelling, own) else { continue };
                        let is_likely = match (phrases.is_keyword(word.token), edits) {
                            (_, 0) => !phrases.has(keyword, CASELESS) && spelling != own,
                            (true, _) => {
                                back == 0 && spelling.len() > SHORT_WORD
                                    && begin_alike(spelling, own) && !takes_name
                            }
                            _ => {
                                back == 0 || spelling.len() > SHORT_WORD
                                    || !has_other_letter(spelling, own)
                            }
                        };
                        if edits < fewest && is_likely && phrases.is_keyword(keyword)
                            && self.nearby.works(index, &[keyword], rest)
                        {
                            let help = alloc::format!(
                                "did you mean {}?",
                                phrases.names.get(keyword),
                            );
                            let misspelt = if back > 0 {
                                Some((word, keyword))
                            } else {
                                None
                            };
                            (best, fewest) = (
                                Some(Advice {
                                    help,
                                    misspelt,
                                    lacking: None,
                                }),
                                edits,
                            );
                        }
                    }
                }
                best
            }
            /// Whether it works to put `token`, whose text must be fixed, before the culprit if that `is_kept`, or in its place.
            fn works_with(&mut self, token: usize, is_kept: bool) -> bool {
                let (all, nearby) = (self.nearby.recent.len(), &mut *self.nearby);
                if self.phrases.text(token).is_empty()
                    || !nearby.works(all, &[token], &[])
                {
                    return false;
                } else if core::matches!(
                    &nearby.source,
                    Some((source, _))
                    if source.matcher.has(token, OPENS | CLOSES | CHANGES_MODE)
                ) {
                    let rest = nearby.ahead(self.culprit, Some(token), is_kept);
                    return nearby.works(all, &[token], &rest);
                }
                nearby.works(all, &[token], &self.rests[usize::from(is_kept)])
            }
            /// The likeliest edit that works, other than a keyword for a word.
            fn edit(&mut self, wanted: &[usize]) -> Option<Advice> {
                let (phrases, culprit, recent) = (
                    self.phrases,
                    self.culprit,
                    self.nearby.recent,
                );
                let (own, name) = (
                    phrases.text(culprit.token),
                    |token| phrases.names.get(token),
                );
                let say = |help, lacking| Some(Advice {
                    help,
                    lacking,
                    misspelt: None,
                });
                for token in 0..phrases.tokens {
                    let is_alike = phrases.text(token) == own.repeat(2)
                        || own == phrases.text(token).repeat(2);
                    if is_alike && self.works_with(token, false) {
                        return say(
                            alloc::format!("did you mean {}?", name(token)),
                            None,
                        );
                    }
                }
                let is_variable = |token| phrases.has(token, VARIABLE);
                let mut is_guess = core::matches!(
                    recent,
                    [..,
                    last,
                    ]
                    if last.end == culprit.start && is_variable(last.token)
                        && is_variable(culprit.token)
                );
                let layout = self
                    .nearby
                    .source
                    .as_ref()
                    .and_then(|(source, _)| source.matcher.layout);
                for &symbol in wanted {
                    is_guess |= symbol >= phrases.tokens || is_variable(symbol);
                    is_guess
                        |= core::matches!(
                            layout,
                            Some([_, _, newline])
                            if newline == symbol
                        );
                }
                for &token in wanted {
                    if (!is_guess || phrases.has(token, CLOSER))
                        && self.works_with(token, true)
                    {
                        return say(
                            alloc::format!("insert {}", name(token)),
                            Some(token),
                        );
                    }
                }
                let last = recent.last().map_or("", |last| phrases.text(last.token));
                if is_separator(last) && own != last
                    && self.nearby.works(recent.len() - 1, &[], &self.rests[1])
                {
                    return say(alloc::format!("remove the {last:?} before it"), None);
                }
                if culprit.end > culprit.start && self.stands_alone()
                    && self.nearby.works(recent.len(), &[], &self.rests[0])
                {
                    return say(
                        alloc::format!(
                            "remove {}",
                            message::excerpt(&self.input[culprit.span()]),
                        ),
                        None,
                    );
                }
                for &token in wanted {
                    if !own.is_empty() && !is_guess && self.works_with(token, false) {
                        return say(
                            alloc::format!("replace it with {}", name(token)),
                            None,
                        );
                    }
                }
                let is_longer = |text: &str| {
                    !own.is_empty() && text.len() == own.len() + 1 && text.ends_with(own)
                };
                if let Some(token) = self
                    .only(false, &is_longer)
                    .filter(|&token| !phrases.is_keyword(token))
                {
                    return say(
                        alloc::format!("did you mean {}?", name(token)),
                        Some(token),
                    );
                } else if is_guess {
                    return None;
                }
                let token = self
                    .only(true, &|text| text == ";")
                    .or_else(|| self.only(true, &|_| true));
                let token = token.or_else(|| self.separator(wanted))?;
                say(alloc::format!("insert {}", name(token)), Some(token))
            }
            /// The one token that [works](Self::works_with), among those whose text `is_tried`.
            fn only(
                &mut self,
                is_kept: bool,
                is_tried: &dyn Fn(&str) -> bool,
            ) -> Option<usize> {
                let mut found = None;
                for token in 0..self.phrases.tokens {
                    if is_tried(self.phrases.text(token))
                        && self.works_with(token, is_kept)
                        && found.replace(token).is_some()
                    {
                        return None;
                    }
                }
                found
            }
            /// A separator after which the next few tokens parse. Who has left out one has often left out the next too.
            fn separator(&mut self, wanted: &[usize]) -> Option<usize> {
                let begins_line = begins_line(
                    text::bytes(self.input),
                    self.culprit.start,
                );
                let (rest, mut found) = (self.rests[1].get(..SHORT_HORIZON)?, None);
                for token in 0..self.phrases.tokens {
                    let text = self.phrases.text(token);
                    let is_first = found.is_none() || text == ",";
                    let is_likely = is_separator(text)
                        && (text == ";" || !begins_line || wanted.contains(&token));
                    if is_likely && is_first
                        && self.nearby.works(self.nearby.recent.len(), &[token], rest)
                    {
                        found = Some(token);
                    }
                }
                found
            }
            /// Whether the culprit could be there by accident. Part of `&&`, `+=` or `.5` is not, nor is a name or a number.
            fn stands_alone(&self) -> bool {
                let (bytes, Lexeme { token, start, end, .. }) = (
                    text::bytes(self.input),
                    self.culprit,
                );
                let is_gap = |byte: Option<&u8>| {
                    byte.is_none_or(|byte| b" \t\r\n()[]{},;".contains(byte))
                };
                let is_mark = self.phrases.has(token, CLOSER)
                    || is_gap(bytes.get(start));
                let is_one_byte = end == start + 1;
                !self.phrases.has(token, VARIABLE)
                    && (is_one_byte || !self.phrases.text(token).is_empty())
                    && (is_mark
                        || (is_gap(bytes[..start].last()) && is_gap(bytes.get(end))))
            }
        }
    }
    mod chart {
        //! Finds the alternatives that are under way at a syntax error, by running Earley's algorithm over its outline.
        use super::alloc::vec::Vec;
        use super::outline::Outline;
        use super::phrasebook::{NULLABLE, Phrasebook};
        /// With more items to look at than this, an error is explained without a chart.
        const MOST_WORK: usize = 1_000_000;
        /// An alternative that is under way.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Item {
            /// How many pieces of the outline come before it.
            pub origin: usize,
            /// How far it has come.
            pub dot: usize,
        }
        /// One use of a rule: how many pieces of the outline come before it, and its symbol.
        pub type Instance = (usize, usize);
        /// What is known of the place before one piece of an outline.
        #[derive(Debug, Default)]
        struct Place {
            items: Vec<Item>,
            /// The number of the closure that the next two lists are of.
            closure: usize,
            /// The dots of its items that begin here.
            dots: Vec<usize>,
            /// The rules that begin here and are complete in it.
            complete: Vec<usize>,
        }
        /// The items before each piece of an outline, and after the last.
        #[derive(Debug)]
        pub struct Chart<'c> {
            phrases: &'c Phrasebook<'c>,
            places: Vec<Place>,
            /// The items that have just taken the last token, bare or as the whole of a rule.
            pub kernel: Vec<Item>,
            /// The added rule above the start symbol.
            root: usize,
            closures: usize,
            work: usize,
        }
        /// Puts `number` into `set`, which is in order. Says whether it is new.
        pub fn insert(set: &mut Vec<usize>, number: usize) -> bool {
            let Err(index) = set.binary_search(&number) else { return false };
            set.insert(index, number);
            true
        }
        impl<'c> Chart<'c> {
            /// The chart for the start symbol with the number `entry`, unless that takes too long.
            pub fn new(
                phrases: &'c Phrasebook<'c>,
                outline: &Outline,
                entry: usize,
            ) -> Option<Self> {
                let ((_, root), end) = (
                    phrases.productions.pair(entry)?,
                    outline.pieces.len(),
                );
                let mut chart = Self {
                    phrases,
                    places: Vec::new(),
                    kernel: Vec::new(),
                    root,
                    closures: 0,
                    work: 0,
                };
                let mut items = Vec::from([
                    Item {
                        origin: 0,
                        dot: phrases.first_dots(root)[0],
                    },
                ]);
                for here in 0..end + 1 {
                    chart.places.push(Place::default());
                    if here == end {
                        for item in chart.closed(items.clone(), true)? {
                            if item.origin < end {
                                chart.kernel.push(item);
                            }
                        }
                    }
                    chart.places[here].items = chart
                        .closed(items, here + outline.in_doubt < end)?;
                    items = if here < end {
                        chart.advanced((here, outline.pieces[here].symbol))
                    } else {
                        Vec::new()
                    };
                }
                Some(chart)
            }
            /// The items that wait for `instance`, after it.
            fn advanced(&self, (origin, symbol): Instance) -> Vec<Item> {
                let mut items = Vec::new();
                for item in &self.places[origin].items {
                    if self.phrases.next(item.dot) == Some(symbol) {
                        items.push(Item { dot: item.dot + 1, ..*item });
                    }
                }
                items
            }
            /// The place `origin`, with the lists of the latest closure.
            fn place(&mut self, origin: usize) -> &mut Place {
                let place = &mut self.places[origin];
                if core::mem::replace(&mut place.closure, self.closures) != self.closures
                {
                    place.dots.clear();
                    place.complete.clear();
                }
                place
            }
            /// `items` and all that they lead to. Where the parser `has_folded`, only rules of one symbol are left to complete.
            fn closed(
                &mut self,
                mut items: Vec<Item>,
                has_folded: bool,
            ) -> Option<Vec<Item>> {
                let (phrases, here, mut index) = (
                    self.phrases,
                    self.places.len() - 1,
                    0,
                );
                let mut is_predicted = super::alloc::vec![false; phrases.flags.count()];
                self.closures += 1;
                while index < items.len() {
                    let (Item { origin, dot }, mut next) = (items[index], Vec::new());
                    if let Some(symbol) = phrases.next(dot) {
                        if !core::mem::replace(&mut is_predicted[symbol], true) {
                            for dot in phrases.first_dots(symbol) {
                                items.push(Item { origin: here, dot });
                            }
                        }
                        if !has_folded && phrases.has(symbol, NULLABLE) {
                            next.push(Item { origin, dot: dot + 1 });
                        }
                    } else if (!has_folded || origin + 1 == here)
                        && insert(&mut self.place(origin).complete, phrases.head(dot))
                    {
                        self.work += self.places[origin].items.len() / 8;
                        next = self.advanced((origin, phrases.head(dot)));
                    }
                    for item in next {
                        if insert(&mut self.place(item.origin).dots, item.dot) {
                            items.push(item);
                        }
                    }
                    index += 1;
                    if self.work + index > MOST_WORK {
                        return None;
                    }
                }
                self.work += items.len() + is_predicted.len() / 16;
                Some(items)
            }
            /// The instance that `item` is an alternative of.
            pub fn instance(&self, item: Item) -> Instance {
                (item.origin, self.phrases.head(item.dot))
            }
            /// The items at the error that have begun and can go on, and at the very start that of the start symbol. Each comes
            /// with its next symbol.
            pub fn begun(&self) -> Vec<(Item, usize)> {
                let (end, mut begun) = (self.places.len() - 1, Vec::new());
                for &item in &self.places[end].items {
                    match self.phrases.next(item.dot) {
                        Some(
                            next,
                        ) if item.origin < end
                            || self.phrases.head(item.dot) == self.root => {
                            begun.push((item, next))
                        }
                        _ => {}
                    }
                }
                begun
            }
            /// Those of them that cannot end here, and are not inside anything that can. The others, such as an operator's,
            /// would only go on with something complete.
            pub fn needs(&self) -> Vec<(Item, usize)> {
                let mut unfinished = Vec::from([Vec::from([self.root])]);
                let is_unfinished = |unfinished: &[Vec<usize>], item: Item| {
                    unfinished[item.origin]
                        .binary_search(&self.phrases.head(item.dot))
                        .is_ok()
                };
                for here in 0..self.places.len() - 1 {
                    let (place, mut has_grown) = (&self.places[here], true);
                    while core::mem::take(&mut has_grown) {
                        for &item in &place.items {
                            let Some(next) = self.phrases.next(item.dot) else {
                                continue
                            };
                            let is_complete = place.closure == self.closures
                                && place.complete.binary_search(&next).is_ok();
                            if next >= self.phrases.tokens && !is_complete
                                && is_unfinished(&unfinished, item)
                            {
                                has_grown |= insert(&mut unfinished[here], next);
                            }
                        }
                    }
                    unfinished.push(Vec::new());
                }
                let mut needs = Vec::new();
                for (item, next) in self.begun() {
                    if !self.phrases.has(next, NULLABLE)
                        && is_unfinished(&unfinished, item)
                    {
                        needs.push((item, next));
                    }
                }
                needs
            }
            /// The innermost instance that `is_wanted`, among `inner` and those around it.
            pub fn around(
                &self,
                inner: Instance,
                is_wanted: &dyn Fn(Instance) -> bool,
            ) -> Option<Instance> {
                let symbols = self.phrases.flags.count();
                let number = |(origin, symbol): Instance| origin * symbols + symbol;
                let (mut pending, mut seen) = (Vec::from([number(inner)]), Vec::new());
                while let Some(last) = pending.pop() {
                    let instance = (last / symbols, last % symbols);
                    if is_wanted(instance) {
                        return Some(instance);
                    }
                    if insert(&mut seen, !last) {
                        for parent in self.advanced(instance) {
                            insert(&mut pending, number(self.instance(parent)));
                        }
                    }
                }
                None
            }
        }
    }
    mod diagnosis {
        //! An error in the input, and those that the scanner can explain by itself.
        use super::alloc;
        use super::alloc::string::String;
        use super::alloc::vec::Vec;
        use super::dead_ends::Scan;
        use super::lexicon::{Fault, Lexeme};
        use super::message;
        use super::replay::TableSource;
        use super::text;
        use core::ops::Range;
        /// An error in the input.
        #[derive(Clone, Debug, Default)]
        pub struct Diagnosis<'a> {
            /// Where it is.
            pub span: Range<usize>,
            /// What is wrong.
            pub message: String,
            /// The names of the tokens that could have come instead.
            pub expected: Vec<&'a str>,
            /// Whether more input could mend it.
            pub is_incomplete: bool,
            /// Other places that have to do with it, each with what it is.
            pub labels: Vec<(Range<usize>, String)>,
            /// What would mend it.
            pub help: Option<String>,
            /// Numbers that are equal for inputs that fail in the same way. Hints are found by them.
            pub failure: Vec<usize>,
            /// Where the construct begins that it was worked out from, whether or not a label says so.
            pub construct: Option<usize>,
        }
        /// The failures that lie in the text alone. Their numbers are none of a token's.
        #[derive(Clone, Copy)]
        enum Lexical {
            Indentation,
            UnclosedMode,
            Unclosed,
            Broken,
            Unknown,
        }
        impl Lexical {
            /// The failure of `token`, or of the beginning of `text`.
            fn of(self, token: usize, text: &[u8]) -> Vec<usize> {
                let mut failure = Vec::from([(1 << 30) + self as usize, token]);
                for &byte in &text[..text.len().min(30)] {
                    failure.push(byte.into());
                }
                failure
            }
        }
        /// The scanner's state, if it reads from the start of `lexeme` to the end of the input.
        pub fn open_state(
            source: &TableSource<'_, '_>,
            lexeme: Lexeme,
        ) -> Option<usize> {
            source
                .matcher
                .attempt(source.input, &source.dead_ends, lexeme.mode, lexeme.start)
                .open_state
        }
        /// Whether a quote comes at the start of `lexeme`, or after one letter there.
        fn is_quoted(source: &TableSource<'_, '_>, lexeme: Lexeme) -> bool {
            let rest = &text::bytes(source.input)[lexeme.start..];
            core::matches!(
                rest,
                [b'"' | b'\'' | b'`', ..] | [b'a'..=b'z' | b'A'..=b'Z', b'"' | b'\'', ..]
            )
        }
        /// The string, comment or the like that the scanner is inside in `state`, after beginning at `lexeme`, and its name.
        pub fn enclosing<'a>(
            source: &TableSource<'a, '_>,
            lexeme: Lexeme,
            state: usize,
        ) -> Option<(usize, &'a str)> {
            let (lexicon, mut first) = (source.matcher, usize::MAX);
            lexicon
                .prospects(
                    state,
                    &mut |token| {
                        first = if lexicon.nouns.get(token).is_empty() {
                            first
                        } else {
                            first.min(token)
                        };
                        false
                    },
                );
            if first == usize::MAX {
                return None;
            }
            let is_bare = lexicon.nouns.get(first) == lexicon.names.get(first);
            Some((
                first,
                if is_quoted(source, lexeme) && is_bare {
                    "string"
                } else {
                    lexicon.nouns.get(first)
                },
            ))
        }
        /// Whether `lexeme` is a token only because no longer one is complete, as `/` is before a `*` that is never closed.
        pub fn is_mere_opener(source: &TableSource<'_, '_>, lexeme: Lexeme) -> bool {
            let longest = source
                .matcher
                .attempt(source.input, &source.dead_ends, lexeme.mode, lexeme.start)
                .end;
            longest <= lexeme.end && lexeme.end < source.input.len()
                && source.matcher.nouns.get(lexeme.token).is_empty()
        }
        impl Diagnosis<'_> {
            /// An error that is only a message.
            pub fn plain(span: Range<usize>, message: String) -> Self {
                Self {
                    span,
                    message,
                    ..Self::default()
                }
            }
            /// The error that the source has found between two tokens, if `culprit` is one.
            pub fn of_fault(
                source: &TableSource<'_, '_>,
                culprit: Lexeme,
            ) -> Option<Self> {
                let (start, end) = culprit.opener;
                Some(
                    match culprit.fault? {
                        Fault::Indentation => {
                            Self {
                                failure: Lexical::Indentation.of(0, &[]),
                                ..Self::plain(culprit.span(), message::INDENTATION.into())
                            }
                        }
                        Fault::Unclosed => {
                            Self {
                                is_incomplete: true,
                                failure: Lexical::UnclosedMode
                                    .of(0, text::bytes(&source.input[start..end])),
                                ..Self::plain(
                                    start..end,
                                    message::unclosed(&source.input[start..end]),
                                )
                            }
                        }
                    },
                )
            }
            /// The error for `culprit`, if that begins a string or a comment which the scanner cannot finish.
            pub fn of_broken_token(
                source: &TableSource<'_, '_>,
                culprit: Lexeme,
            ) -> Option<Self> {
                let (lexicon, input, start) = (
                    source.matcher,
                    source.input,
                    culprit.start,
                );
                let is_unknown = culprit.token == lexicon.unknown();
                if culprit.end == start {
                    return None;
                }
                let (state, stop) = match open_state(source, culprit) {
                    Some(
                        state,
                    ) if (is_unknown && culprit.end > start + 1)
                        || is_mere_opener(source, culprit) => (state, input.len()),
                    _ if !is_unknown || !is_quoted(source, culprit) => return None,
                    _ => {
                        let first = Scan::new(
                            lexicon.starts.get(2 * culprit.mode).checked_sub(1)?,
                            start,
                        );
                        let scan = source
                            .dead_ends
                            .remembering(&lexicon.dfa, input, start, first, None);
                        (scan.state, Some(scan.position).filter(|&stop| stop > start)?)
                    }
                };
                let (token, noun) = enclosing(source, culprit, state)?;
                if core::matches!(
                    text::bytes(input).get(stop),
                    None | Some(b'\n' | b'\r')
                ) {
                    let message = alloc::format!("this {noun} is never closed");
                    return Some(Self {
                        failure: Lexical::Unclosed.of(token, &[]),
                        ..Self::plain(culprit.span(), message)
                    });
                }
                let character = stop..text::after_char(input, stop);
                let message = alloc::format!(
                    "this {noun} cannot go on with {}",
                    message::excerpt(&input[character.clone()]),
                );
                let labels = Vec::from([
                    (
                        start..text::after_char(input, start),
                        alloc::format!("the {noun} begins here"),
                    ),
                ]);
                Some(Self {
                    labels,
                    failure: Lexical::Broken.of(token, &[]),
                    ..Self::plain(character, message)
                })
            }
            /// How `text`, which no token matches, fails.
            pub fn failure_of_unknown(text: &text::Text) -> Vec<usize> {
                Lexical::Unknown.of(0, text::bytes(text))
            }
            /// The error for `culprit`, which no token matches, where no parser says what should come. It spans all of that.
            pub fn of_unknown(source: &TableSource<'_, '_>, culprit: Lexeme) -> Self {
                Self::of_fault(source, culprit)
                    .unwrap_or_else(|| {
                        let is_incomplete = open_state(source, culprit).is_some();
                        let message = Self::of_broken_token(source, culprit)
                            .map_or_else(
                                || message::unexpected(
                                    &message::unknown(
                                        &source.input[culprit.span()],
                                        is_incomplete,
                                    ),
                                    &[],
                                    None,
                                ),
                                |broken| broken.message,
                            );
                        Self {
                            is_incomplete,
                            ..Self::plain(culprit.span(), message)
                        }
                    })
            }
        }
        /// Where an error lies in an input that is gone.
        #[derive(Clone, Debug)]
        pub struct Place {
            /// Its line and its column.
            pub point: (usize, usize),
            /// Its snippet, for an input with no name.
            pub snippet: String,
        }
        /// An error in a stream.
        #[derive(Clone, Debug)]
        pub struct Failure<'a> {
            /// What is wrong.
            pub diagnosis: Diagnosis<'a>,
            /// Where, if the text there has been kept.
            pub place: Option<Place>,
        }
        impl Diagnosis<'_> {
            /// Shows `visit` each position that it shows, to read or to change. The last is where it begins.
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                for span in self
                    .labels
                    .iter_mut()
                    .map(|(span, _)| span)
                    .chain([&mut self.span])
                {
                    visit(&mut span.end);
                    visit(&mut span.start);
                }
            }
        }
        impl Place {
            /// The snippet, for an input that is called `name`.
            pub fn named(&self, name: &str) -> String {
                self.snippet.replacen("--> ", &alloc::format!("--> {name}"), 1)
            }
        }
    }
    mod error {
        //! The error type of a generated parser.
        use super::alloc;
        use super::alloc::boxed::Box;
        use super::alloc::string::{String, ToString};
        use super::diagnosis::Diagnosis;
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
            place: Option<super::diagnosis::Place>,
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
            /// Other places that have to do with the error, such as where an unfinished construct begins, each with what it is.
            pub fn labels(&self) -> &[(Range<usize>, String)] {
                &self.0.diagnosis.labels
            }
            /// What would mend the error, if that is known.
            pub fn help(&self) -> Option<&str> {
                self.0.diagnosis.help.as_deref()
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
            /// The message with its place, the source lines, the labels and the help. `name` is what to call `input`.
            pub fn render(&self, name: &str, input: &Text) -> String {
                if let Some(place) = self.0.place.as_ref().filter(|_| input.is_empty()) {
                    return alloc::format!(
                        "error: {}\n{}",
                        self.message(),
                        place.named(name),
                    );
                }
                let lines = snippet(
                    &|point| point,
                    name,
                    &text::shown(input),
                    self.span(),
                    self.labels(),
                    self.help(),
                );
                alloc::format!("error: {}\n{lines}", self.message())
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
                    place: None,
                    diagnosis,
                    cause: None,
                    is_custom: false,
                }),
            )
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
        /// The error of a stream. `original` is the same without its place, if an action has just made it.
        #[cold]
        pub fn streamed(
            failure: super::diagnosis::Failure<'static>,
            original: Option<Error>,
        ) -> Error {
            let mut error = original.unwrap_or_else(|| diagnosed(failure.diagnosis));
            error.0.place = failure.place;
            error
        }
        /// Shows `visit` each position of `error`, to read or to change. The last is where it begins.
        pub fn visit(error: &mut Error, visit: &mut dyn FnMut(&mut usize)) {
            error.0.diagnosis.visit(visit);
        }
        /// The line and the column that a stream has found for `error`.
        pub fn point(error: &Error) -> Option<(usize, usize)> {
            error.0.place.as_ref().map(|place| place.point)
        }
        /// `errors` by where they begin.
        pub fn in_order(
            errors: impl IntoIterator<Item = Error>,
        ) -> alloc::vec::Vec<Error> {
            let mut errors = alloc::vec::Vec::from_iter(errors);
            errors.sort_by_key(|error| error.span().start);
            errors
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
    mod inquest {
        //! Reads an input again, to learn what a syntax error says. Parsing keeps no record for that, so valid input pays nothing.
        //!
        //! Every parser compiles this and what it calls. Chains of iterators and library sorts took twice as long to compile as
        //! the plain loops that are used instead.
        use super::advice::{Nearby, RECENT};
        use super::alloc;
        use super::alloc::vec::Vec;
        use super::diagnosis::{Diagnosis, enclosing, is_mere_opener, open_state};
        use super::lexicon::Lexeme;
        use super::listed::Listed;
        use super::machine::{Lookahead, Machine, Rivals};
        use super::message;
        use super::outline::Outline;
        use super::past::Past;
        use super::probe::Trials;
        use super::refusal::{Language, Refusal};
        use super::replay::TableSource;
        use super::source::{Act, Reader, Source};
        use super::text::{self, Text};
        /// How many tokens are asked whether more input could change them. Each question can cost a walk
        /// down the stack, and only a contrived input has more than a few that the scanner follows to its end.
        const MOST_OPEN_TOKENS: usize = 32;
        /// Why a parse has stopped at the token that starts at `stop`. `machine` reads up to there, and then tries every token.
        /// If that one is among those it takes, the stack was full. `follower` is a parser that makes its moves one by one,
        /// and `act` stands for tokens' actions.
        pub fn first_error<'a>(
            past: Option<&Past>,
            language: Language<'a, 'a>,
            (input, act): (&Text, &mut Act<'_>),
            (mut machine, follower): (impl Machine + Clone, impl Machine),
            stop: usize,
            depth_limit: usize,
        ) -> Diagnosis<'a> {
            let (lexicon, trials) = (language.lexicon, &mut Trials::default());
            let mut source = Source::new(lexicon, input).after(past);
            let mut consumed = source.at.position;
            #[rustfmt::skip]
            let outline = Outline::of(
                past,
                language.phrases,
                input,
                follower,
                &mut Reader::new(&mut Source::new(lexicon, input).after(past), act),
                stop,
            );
            let (mut open_tokens, mut could_grow, mut unclosed) = (0, false, None);
            let (mut count, mut before, mut earlier, mut recent) = (
                0,
                source.save(),
                None,
                Vec::new(),
            );
            if let Some(past) = past {
                machine.resume(&past.states);
                (count, consumed) = (past.outline.count, past.consumed);
            }
            let outline = match language.phrases.reads_parts && lexicon.hosts.count() > 0
            {
                true => {
                    let source = Source::new(lexicon, input).after(past);
                    Outline {
                        count: count + tokens_before(stop, source, machine.clone(), act),
                        ..outline
                    }
                }
                false => outline,
            };
            let culprit = loop {
                if earlier.is_none() && count + RECENT >= outline.count {
                    earlier = Some(machine.clone());
                }
                let lexeme = source.next_from(&mut machine.probe(trials), act);
                let is_reached = lexeme.start >= stop && !lexeme.is_dropped;
                if lexeme.token == lexicon.end()
                    || (is_reached
                        && (lexeme.end > stop
                            || !machine.probe(trials).takes(&[lexeme.token])))
                {
                    break lexicon.placed(lexeme, consumed);
                }
                let is_asked = lexeme.end > lexeme.start && !could_grow
                    && open_tokens < MOST_OPEN_TOKENS;
                if let Some(state) = is_asked
                    .then(|| open_state(&source, lexeme))
                    .flatten()
                {
                    let (rest, fits) = (
                        &text::bytes(input)[lexeme.start..],
                        &mut |token| machine.probe(trials).takes(&[token]),
                    );
                    (open_tokens, could_grow) = (
                        open_tokens + 1,
                        lexicon.could_grow_to_fit(state, rest, fits),
                    );
                    if could_grow && is_mere_opener(&source, lexeme) {
                        unclosed = enclosing(&source, lexeme, state)
                            .map(|(_, noun)| (lexeme.span(), noun));
                    }
                }
                if !lexeme.is_dropped {
                    machine.take(lexeme.token);
                    (count, consumed, before) = (count + 1, lexeme.end, source.save());
                    if earlier.is_some() {
                        recent.push(lexeme);
                    }
                }
            };
            while culprit.token == lexicon.end()
                && machine.probe(trials).takes(&[culprit.token])
                && machine.clone().take(culprit.token)
            {
                machine.take(culprit.token);
            }
            if machine.probe(trials).takes(&[culprit.token]) {
                return Diagnosis::plain(culprit.span(), message::too_deep(depth_limit));
            }
            let refusal = Refusal::new(
                language,
                input,
                culprit,
                &mut |token| machine.probe(trials).takes(&[token]),
            );
            let refusal = refusal.scanned_by(&source);
            let (mut earlier, trials) = (
                earlier.unwrap_or(machine),
                &mut Trials::default(),
            );
            let nearby = Nearby {
                parser: &mut earlier.probe(trials),
                recent: &recent,
                source: Some((&mut source, before)),
            };
            let mut diagnosis = refusal.explain(Some(&outline), Some(nearby));
            past.into_iter()
                .for_each(|past| past.reach.set(source.dead_ends.reach.get()));
            if let Some((span, noun)) = unclosed {
                diagnosis.labels = Vec::from([
                    (span, alloc::format!("a {noun} that begins here is never closed")),
                ]);
                diagnosis.help = None;
            }
            Diagnosis {
                is_incomplete: diagnosis.is_incomplete || could_grow,
                ..diagnosis
            }
        }
        /// How many tokens `machine` takes before the one that starts at `stop`.
        fn tokens_before(
            stop: usize,
            mut source: TableSource<'_, '_>,
            mut machine: impl Machine,
            act: &mut Act<'_>,
        ) -> usize {
            let (trials, mut count) = (&mut Trials::default(), 0);
            loop {
                let lexeme = source.next_from(&mut machine.probe(trials), act);
                if lexeme.is_dropped {
                    continue;
                } else if lexeme.token == source.matcher.end() || lexeme.end > stop
                    || !machine.take(lexeme.token)
                {
                    return count;
                }
                count += 1;
            }
        }
        /// The same for the last of `tokens`, which are from the user's own scanner. All others have been taken.
        pub fn last_of_list<'a>(
            language: Language<'_, 'a>,
            input: &Text,
            tokens: &[(Lexeme, Option<Rivals>)],
            (mut machine, follower): (impl Machine + Clone, impl Machine),
        ) -> Diagnosis<'a> {
            let outline = Outline::of(
                None,
                language.phrases,
                input,
                follower,
                &mut Listed::new(tokens),
                tokens[tokens.len() - 1].0.start,
            );
            let mut recent: Vec<_> = tokens[tokens.len().saturating_sub(RECENT + 1)..]
                .iter()
                .map(|&(lexeme, _)| lexeme)
                .collect();
            tokens[..tokens.len() - recent.len()]
                .iter()
                .for_each(|(lexeme, _)| _ = machine.take(lexeme.token));
            let (mut earlier, culprit) = (
                machine.clone(),
                recent.remove(recent.len() - 1),
            );
            recent.iter().for_each(|lexeme| _ = machine.take(lexeme.token));
            let [trials, earlier_trials] = &mut [Trials::default(), Trials::default()];
            let refusal = Refusal::new(
                language,
                input,
                culprit,
                &mut |token| machine.probe(trials).takes(&[token]),
            );
            let parser = &mut earlier.probe(earlier_trials);
            refusal
                .explain(
                    Some(&outline),
                    Some(Nearby {
                        parser,
                        recent: &recent,
                        source: None,
                    }),
                )
        }
    }
    mod margin {
        //! How far lines are indented. Where that means nothing to the parser, it still shows what the author has meant.
        use core::ops::Range;
        /// The start of a line is looked for no further back than this.
        const LONGEST_LINE: usize = 500;
        /// The indentation of the line whose first token is at `span`, if it is the first. The token before it ends at `after`.
        pub fn line_begun_by(
            bytes: &[u8],
            after: usize,
            span: &Range<usize>,
        ) -> Option<usize> {
            let is_first = span.end > span.start
                && (after == 0 || bytes.get(after..span.start)?.contains(&b'\n'));
            if is_first { Some(margin(bytes, span.start)?.0) } else { None }
        }
        /// Whether only indentation comes before `position` in its line.
        pub fn begins_line(bytes: &[u8], position: usize) -> bool {
            core::matches!(margin(bytes, position), Some((_, true)))
        }
        /// The indentation of the line that holds `position`, and whether nothing else comes before that place.
        pub fn margin(bytes: &[u8], position: usize) -> Option<(usize, bool)> {
            let (before, mut start, mut columns) = (bytes.get(..position)?, position, 0);
            while start > 0 && before[start - 1] != b'\n' {
                start -= 1;
                if position - start > LONGEST_LINE {
                    return None;
                }
            }
            for byte in &before[start..] {
                columns = match byte {
                    b' ' => columns + 1,
                    b'\t' => columns / 8 * 8 + 8,
                    _ => return Some((columns, false)),
                };
            }
            Some((columns, true))
        }
    }
    mod message {
        //! The wording of errors in the input.
        use super::alloc;
        use super::alloc::string::String;
        use super::text::{self, Text};
        /// What to call a token with this `text`.
        pub fn token(text: &Text) -> String {
            match text::bytes(text) {
                b"\r" | b"\r\n" => "carriage return (the line ends in CRLF or CR)".into(),
                [b'"', .., b'"'] => {
                    let inside = excerpt(&text[1..text.len() - 1]);
                    alloc::format!("the string {inside}")
                }
                _ => excerpt(text),
            }
        }
        /// What to call `text` that no token matches. If it `is_cut_off`, the input ends inside what could become one.
        pub fn unknown(text: &Text, is_cut_off: bool) -> String {
            match text::bytes(text) {
                _ if is_cut_off => alloc::format!("unfinished token {}", excerpt(text)),
                b"\r" | b"\r\n" => token(text),
                [.., b'\r'] => {
                    alloc::format!(
                        "invalid token {}, which ends in a carriage return",
                        excerpt(text),
                    )
                }
                _ if text::code_at(text, 0).1 == text.len() => {
                    alloc::format!("character {}", excerpt(text))
                }
                _ => alloc::format!("invalid token {}", excerpt(text)),
            }
        }
        /// The message for a syntax error. The last that is `wanted` closes any `opener`.
        pub fn unexpected(found: &str, wanted: &[&str], opener: Option<&str>) -> String {
            let purpose = opener
                .map(|opener| alloc::format!(" to close this {opener}"))
                .unwrap_or_default();
            match wanted {
                [] if found.starts_with("invalid token")
                    || found.starts_with("unfinished token") => found.into(),
                [] => alloc::format!("unexpected {found}"),
                [only] => alloc::format!("expected {only}{purpose}, found {found}"),
                [others @ .., last] => {
                    alloc::format!(
                        "expected {} or {last}{purpose}, found {found}",
                        others.join(", "),
                    )
                }
            }
        }
        /// `name` as it can follow "this".
        pub fn without_article(name: &str) -> &str {
            name.strip_prefix("a ")
                .or(name.strip_prefix("an "))
                .or(name.strip_prefix("the "))
                .unwrap_or(name)
        }
        /// The message for a line that steps back to no earlier level.
        pub const INDENTATION: &str = "inconsistent indentation: this line's spaces and tabs match those of no block around it";
        /// The message for a token that only the user's scanner can give a value.
        pub const NO_VALUE: &str = "this token has a type, so it must come from your own scanner, through `parse_scanned`";
        /// The message for a token from the user's scanner whose text cannot be found.
        pub const BAD_SPAN: &str = "a token's span must cover whole characters of the input, and come after that of any earlier token";
        /// The message for an input that a tree's positions cannot reach the end of.
        pub const TOO_LONG: &str = "the input is too long for a tree: the limit is 4 GiB";
        /// The message for an `opener` that the input ends after.
        pub fn unclosed(opener: &Text) -> String {
            alloc::format!("{} is never closed", excerpt(opener))
        }
        /// The message for input that nests too deeply.
        pub fn too_deep(limit: usize) -> String {
            alloc::format!("the input nests too deeply: the limit is {limit}")
        }
        /// The beginning of `text` in quotes.
        pub fn excerpt(text: &Text) -> String {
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
    mod outline {
        //! What has been read before a syntax error, with all that is complete folded into one symbol.
        use super::alloc::vec::Vec;
        use super::lexicon::Lexeme;
        use super::machine::{Lookahead, Machine, Rivals, Step, Tokens};
        use super::margin::{line_begun_by, margin};
        use super::past::Past;
        use super::phrasebook::{
            CLOSER, Phrasebook, WRITTEN, is_opening_bracket, opening_bracket,
        };
        use super::probe::Trials;
        use super::text::{self, Text};
        use core::ops::Range;
        /// A token of the input.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Word {
            /// Its number.
            pub token: usize,
            /// Its bytes.
            pub span: Range<usize>,
        }
        /// A symbol that has been read.
        #[derive(Clone, Debug)]
        pub struct Piece {
            /// Its number in the [`Phrasebook`].
            pub symbol: usize,
            /// Its first token, if it has one.
            pub first: Option<Word>,
            /// Its last token, if that is a closer and the rule that this closes is not complete yet.
            pub closer: Option<Word>,
            /// Of its lines that could begin something new, the first that is indented least: how far, and its first token.
            pub leftmost: Option<(usize, Range<usize>)>,
        }
        /// The symbols on a parser's stack. Some tables leave out reductions of one symbol, so here all of those are.
        #[derive(Clone, Debug, Default)]
        pub struct Outline {
            /// The symbols.
            pub pieces: Vec<Piece>,
            /// How many of the last ones are tokens that a GLR parser is in doubt about. Nothing is folded among them.
            pub in_doubt: usize,
            /// The first token and the closer of each rule that [`is_misaligned`].
            pub misaligned: Vec<[Word; 2]>,
            /// How many tokens have been read.
            pub count: usize,
            /// Where the last of them ends.
            pub end: usize,
            /// The token at which the parser has stopped, unless it has accepted.
            pub refused: Option<Lexeme>,
        }
        /// The tokens, for a GLR parser that looks ahead.
        struct Watched<'w> {
            tokens: &'w mut dyn Tokens,
            /// Where the furthest one that it has seen starts.
            furthest: &'w mut Option<usize>,
        }
        /// The parser, for a source that lets it look ahead from a soft token.
        struct Watching<'w> {
            parser: &'w mut dyn Lookahead,
            furthest: &'w mut Option<usize>,
        }
        impl Lookahead for Watching<'_> {
            fn takes(&mut self, tokens: &[usize]) -> bool {
                self.parser.takes(tokens)
            }
            fn reading(
                &mut self,
                token: usize,
                rivals: Rivals,
                rest: &mut dyn Tokens,
            ) -> Option<usize> {
                self.parser
                    .reading(
                        token,
                        rivals,
                        &mut Watched {
                            tokens: rest,
                            furthest: self.furthest,
                        },
                    )
            }
        }
        impl Tokens for Watched<'_> {
            fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
                let lexeme = self.tokens.next(parser);
                *self.furthest = (*self.furthest).max(Some(lexeme.start));
                lexeme
            }
            fn mark(&mut self) {
                self.tokens.mark();
            }
            fn rewind(&mut self) {
                self.tokens.rewind();
            }
        }
        impl Outline {
            /// Follows `parser` to the first token that it does not take. A choice that it makes with the error at `stop` in
            /// sight says nothing of what was meant.
            pub fn of(
                past: Option<&Past>,
                phrases: &Phrasebook<'_>,
                input: &Text,
                mut parser: impl Machine,
                tokens: &mut dyn Tokens,
                stop: usize,
            ) -> Self {
                let (mut outline, mut reductions, trials) = (
                    Self::default(),
                    Vec::new(),
                    &mut Trials::default(),
                );
                if let Some(past) = past {
                    parser.resume(&past.states);
                    outline = past.outline.clone();
                }
                let furthest = &mut None;
                let mut lexeme = tokens
                    .next(
                        &mut Watching {
                            parser: &mut parser.probe(trials),
                            furthest,
                        },
                    );
                loop {
                    parser.resolve(lexeme.token, &mut Watched { tokens, furthest });
                    let is_endless = reductions.len()
                        > (outline.count + 1).min(1 << 12) * phrases.flags.count()
                            + 8 * outline.count;
                    match parser.step(lexeme.token) {
                        Step::Reduce(production) if !is_endless => {
                            reductions.push(production)
                        }
                        Step::Shift if lexeme.token + 2 < phrases.tokens => {
                            outline
                                .shift(
                                    phrases,
                                    input,
                                    &reductions,
                                    lexeme,
                                    *furthest >= Some(stop),
                                );
                            reductions.clear();
                            lexeme = tokens
                                .next(
                                    &mut Watching {
                                        parser: &mut parser.probe(trials),
                                        furthest,
                                    },
                                );
                        }
                        Step::Shift if !is_endless => reductions.push(usize::MAX),
                        step => {
                            return Self {
                                refused: (step != Step::Accept).then_some(lexeme),
                                ..outline
                            };
                        }
                    }
                }
            }
            /// The brackets that are still open, the innermost last.
            pub fn open_brackets(&self, phrases: &Phrasebook<'_>) -> Vec<&Word> {
                let mut open = Vec::new();
                for piece in &self.pieces {
                    match (phrases.text(piece.symbol), &piece.first) {
                        (text, Some(word)) if is_opening_bracket(text) => open.push(word),
                        (text, _) if opening_bracket(text).is_some() => _ = open.pop(),
                        _ => {}
                    }
                }
                open
            }
            fn shift(
                &mut self,
                phrases: &Phrasebook<'_>,
                input: &Text,
                reductions: &[usize],
                lexeme: Lexeme,
                in_doubt: bool,
            ) {
                if in_doubt {
                    self.in_doubt += 1;
                } else {
                    for &production in reductions {
                        if let Some((length, head)) = phrases
                            .productions
                            .pair(production)
                        {
                            self.reduce(phrases, text::bytes(input), length, head);
                        }
                    }
                }
                let word = Word {
                    token: lexeme.token,
                    span: lexeme.span(),
                };
                let closer = phrases.has(word.token, CLOSER).then(|| word.clone());
                let is_new = closer.is_none() && !phrases.is_dependent(word.token);
                let leftmost = match line_begun_by(
                    text::bytes(input),
                    self.end,
                    &word.span,
                ) {
                    Some(columns) if is_new => Some((columns, lexeme.span())),
                    _ => None,
                };
                self.pieces
                    .push(Piece {
                        symbol: word.token,
                        first: Some(word),
                        closer,
                        leftmost,
                    });
                (self.count, self.end) = (
                    self.count + 1,
                    if lexeme.end > lexeme.start { lexeme.end } else { self.end },
                );
            }
            fn reduce(
                &mut self,
                phrases: &Phrasebook<'_>,
                bytes: &[u8],
                length: usize,
                head: usize,
            ) {
                if length == 1 {
                    return;
                }
                let mut piece = Piece {
                    symbol: head,
                    first: None,
                    closer: None,
                    leftmost: None,
                };
                for _ in 0..length {
                    let Some(Piece { first: Some(first), closer, leftmost, .. }) = self
                        .pieces
                        .pop() else { continue };
                    if piece.first.replace(first).is_none() {
                        piece.closer = closer;
                    }
                    match (leftmost, &piece.leftmost) {
                        (Some(earlier), Some(later)) if earlier.0 > later.0 => {}
                        (Some(earlier), _) => piece.leftmost = Some(earlier),
                        (None, _) => {}
                    }
                }
                if let (true, Some(first), Some(closer)) = (
                    phrases.has(head, WRITTEN),
                    &piece.first,
                    &piece.closer,
                ) {
                    let words = [first.clone(), closer.clone()];
                    if is_misaligned(bytes, &words) {
                        self.misaligned.push(words);
                    }
                    piece.closer = None;
                }
                self.pieces.push(piece);
            }
        }
        /// Whether `closer` begins a line, further left than the one that has `first`.
        pub fn is_misaligned(bytes: &[u8], [first, closer]: &[Word; 2]) -> bool {
            match margin(bytes, closer.span.start) {
                Some((outer, true)) => {
                    core::matches!(
                        margin(bytes, first.span.start),
                        Some((own, _))
                        if outer < own
                    )
                }
                _ => false,
            }
        }
    }
    mod past {
        //! What an error has to know of the text before the place at which reading begins.
        use super::alloc::vec::Vec;
        use super::outline::Outline;
        use super::source::{Matcher, Source};
        use super::standing::Standing;
        use core::cell::Cell;
        /// A parse between two tokens. The input need hold only the lines around its positions.
        #[derive(Clone, Debug)]
        pub struct Past {
            /// The source.
            pub standing: Standing,
            /// The states on the parser's stack, above the first.
            pub states: Vec<usize>,
            /// The symbols that have led to them.
            pub outline: Outline,
            /// Where each of those ends.
            pub ends: Vec<usize>,
            /// Where the last token ends, with text or without.
            pub consumed: usize,
            /// How far the scanner has looked to explain an error after it.
            pub reach: Cell<usize>,
        }
        impl<M: Matcher> Source<'_, M> {
            /// Stands after `past`, if there is one.
            pub fn after(mut self, past: Option<&Past>) -> Self {
                past.into_iter().for_each(|past| self.stand(&past.standing));
                self
            }
        }
    }
    mod phrasebook {
        //! The grammar as syntax errors speak of it. It knows of no automaton, so all engines give the same messages.
        use super::alloc::vec::Vec;
        use super::numbers::{Lists, Numbers, Strings};
        /// Flag of a rule: it can match the empty input.
        pub const NULLABLE: usize = 1;
        /// Flag of a rule: the user has written it, and it is no group or operator.
        pub const WRITTEN: usize = 2;
        /// Flag of a rule: `%alias` gives its name.
        pub const ALIASED: usize = 4;
        /// Flag of a token: it ends what another token begins, as `)` and `end` do.
        pub const CLOSER: usize = 8;
        /// Flag of a token: some written rule begins with it. `else` mostly does not.
        pub const STARTER: usize = 16;
        /// Flag of a token: its text is the same in any case.
        pub const CASELESS: usize = 32;
        /// Flag of a token: it has text, which is not fixed.
        pub const VARIABLE: usize = 64;
        /// The rules, and what their symbols are called. A *symbol* is a token's number, or `tokens` plus a rule's.
        #[derive(Clone, Copy, Debug)]
        pub struct Phrasebook<'a> {
            /// The number of tokens, with the end marker and unknown text.
            pub tokens: usize,
            /// The symbols of each production, and then the number of symbols plus its head. A *dot* is an index here.
            pub cells: Numbers<'a>,
            /// By rule, the first dot of each of its productions.
            pub alternatives: Lists<'a>,
            /// For each production a pair: its length, and its head.
            pub productions: Numbers<'a>,
            /// The flags of each symbol.
            pub flags: Numbers<'a>,
            /// What messages call each symbol. A rule that is better described by its parts has no name.
            pub names: Strings<'a>,
            /// The text of each token, if that is fixed.
            pub texts: Strings<'a>,
            /// How the example of each hint fails.
            pub failures: Lists<'a>,
            /// The message of each hint.
            pub hints: Strings<'a>,
            /// Whether the input can be read in parts, so that no message may depend on text far back.
            pub reads_parts: bool,
        }
        impl<'a> Phrasebook<'a> {
            /// Whether `symbol` has any of `flags`.
            pub fn has(&self, symbol: usize, flags: usize) -> bool {
                self.flags.get(symbol) & flags != 0
            }
            /// The symbol after `dot`, unless its production ends there.
            pub fn next(&self, dot: usize) -> Option<usize> {
                let cell = self.cells.get(dot);
                if cell < self.flags.count() { Some(cell) } else { None }
            }
            /// The symbol before `dot`, unless its production begins there.
            pub fn previous(&self, dot: usize) -> Option<usize> {
                self.next(dot.checked_sub(1)?)
            }
            /// The head of the production that `dot` is in.
            pub fn head(&self, mut dot: usize) -> usize {
                while self.next(dot).is_some() {
                    dot += 1;
                }
                self.cells.get(dot) - self.flags.count()
            }
            /// The first dot of each production of `symbol`.
            pub fn first_dots(&self, symbol: usize) -> Vec<usize> {
                if symbol < self.tokens {
                    Vec::new()
                } else {
                    list(&self.alternatives, symbol - self.tokens)
                }
            }
            /// The text of `symbol`, or nothing if it is not a token with a fixed one.
            pub fn text(&self, symbol: usize) -> &'a str {
                if symbol < self.tokens { self.texts.get(symbol) } else { "" }
            }
            /// Whether `symbol` is a token whose text is one fixed word.
            pub fn is_keyword(&self, symbol: usize) -> bool {
                self.text(symbol).chars().next().is_some_and(char::is_alphabetic)
            }
            /// Whether `token` is a word like `else`, which stands as far left as the construct that it belongs to.
            pub fn is_dependent(&self, token: usize) -> bool {
                self.is_keyword(token) && !self.has(token, STARTER)
            }
            /// The message for an input with this `failure`. Its first number is the token that was found. Without a hint for
            /// just that, one for a name also serves a number or a string.
            pub fn hint(&self, failure: &[usize]) -> Option<&'a str> {
                let ((&found, rest), mut alike) = (failure.split_first()?, None);
                let is_variable = |token: usize| {
                    token < self.tokens && self.has(token, VARIABLE)
                };
                for hint in 0..self.hints.count() {
                    let known = list(&self.failures, hint);
                    if known == failure {
                        return Some(self.hints.get(hint));
                    } else if known[1..] == *rest && is_variable(known[0])
                        && is_variable(found)
                    {
                        alike = alike.or(Some(self.hints.get(hint)));
                    }
                }
                alike
            }
        }
        /// The bracket that `closer` is the partner of.
        pub fn opening_bracket(closer: &str) -> Option<&'static str> {
            match closer {
                ")" => Some("("),
                "]" => Some("["),
                "}" => Some("{"),
                _ => None,
            }
        }
        /// Whether a token with this `text` opens a bracket, as `${` does too.
        pub fn is_opening_bracket(text: &str) -> bool {
            core::matches!(text.as_bytes(), [.., b'(' | b'[' | b'{'])
        }
        fn list(lists: &Lists<'_>, index: usize) -> Vec<usize> {
            let mut numbers = Vec::new();
            for cell in lists.range(index) {
                numbers.push(lists.cells.get(cell));
            }
            numbers
        }
    }
    mod refusal {
        //! Puts the error together for a token that a parser has refused.
        use super::advice::Nearby;
        use super::alloc;
        use super::alloc::string::String;
        use super::alloc::vec::Vec;
        use super::chart::Chart;
        use super::diagnosis::{Diagnosis, open_state};
        use super::lexicon::{ERROR, Lexeme, Lexicon};
        use super::margin::begins_line;
        use super::message;
        use super::numbers::Strings;
        use super::outline::Outline;
        use super::phrasebook::{CLOSER, Phrasebook, opening_bracket};
        use super::replay::TableSource;
        use super::text::{self, Text};
        use super::wanted::{MOST_LISTED, Situation, Wanted};
        /// Only this many errors of one input are explained in full, since each costs a pass over what has been read.
        pub const MOST_EXPLAINED: usize = 100;
        /// Where nothing is unfinished, this many tokens are still listed, operators or not.
        const MOST_AT_REST: usize = 2;
        /// A grammar and one of its start symbols, as errors need them.
        #[derive(Clone, Copy, Debug)]
        pub struct Language<'l, 'a> {
            /// The tokens.
            pub lexicon: &'l Lexicon<'a>,
            /// The rules.
            pub phrases: &'l Phrasebook<'a>,
            /// The number of the start symbol.
            pub entry: usize,
        }
        /// A token that a parser does not take.
        #[derive(Debug)]
        pub struct Refusal<'r, 'a> {
            language: Language<'r, 'a>,
            input: &'r Text,
            culprit: Lexeme,
            /// By token, whether it could have come instead.
            fitting: Vec<bool>,
            /// Those that could.
            tokens: Vec<usize>,
            /// What the text alone says is wrong.
            lexical: Option<Diagnosis<'a>>,
            /// Whether the input ends inside it, and whether more input could mend the error.
            is_cut_off: bool,
            is_incomplete: bool,
        }
        impl<'r, 'a> Refusal<'r, 'a> {
            /// The parser takes only the tokens that `fits` picks. `input` may lack the text of one from the user's own scanner.
            pub fn new(
                language: Language<'r, 'a>,
                input: &'r Text,
                culprit: Lexeme,
                fits: &mut dyn FnMut(usize) -> bool,
            ) -> Self {
                let lexicon = language.lexicon;
                let (mut fitting, mut tokens) = (Vec::new(), Vec::new());
                for token in 0..lexicon.unknown() + 1 {
                    fitting
                        .push(
                            token < lexicon.unknown() && culprit.fault.is_none()
                                && !lexicon.has(token, ERROR) && fits(token),
                        );
                    if fitting[token] {
                        tokens.push(token);
                    }
                }
                let is_incomplete = culprit.token == lexicon.end() && !tokens.is_empty();
                Self {
                    language,
                    input,
                    culprit,
                    fitting,
                    tokens,
                    lexical: None,
                    is_cut_off: false,
                    is_incomplete,
                }
            }
            /// Learns more from `source`, which has just given the token.
            pub fn scanned_by(mut self, source: &TableSource<'_, '_>) -> Self {
                let Self { culprit, input, .. } = self;
                self.lexical = Diagnosis::of_fault(source, culprit)
                    .or_else(|| Diagnosis::of_broken_token(source, culprit));
                if culprit.end == culprit.start {
                    self.is_incomplete = source.at.position == input.len()
                        && !self.tokens.is_empty();
                } else if let Some(state) = open_state(source, culprit) {
                    let rest = &text::bytes(input)[culprit.start..];
                    self.is_incomplete = source
                        .matcher
                        .could_grow_to_fit(
                            state,
                            rest,
                            &mut |token| self.fitting[token],
                        );
                    self.is_cut_off = true;
                }
                self
            }
            /// The error. It says more with the `outline` of what has been read, and has a help only with what is `nearby`.
            pub fn explain(
                mut self,
                outline: Option<&Outline>,
                nearby: Option<Nearby<'_, '_, '_>>,
            ) -> Diagnosis<'a> {
                let Language { lexicon, phrases, .. } = self.language;
                let mut diagnosis = self
                    .lexical
                    .take()
                    .unwrap_or_else(|| self.syntactic(outline, nearby));
                if let Some(hint) = phrases.hint(&diagnosis.failure) {
                    (diagnosis.message, diagnosis.help) = (hint.into(), None);
                }
                diagnosis.expected = distinct(lexicon.names, &self.tokens);
                diagnosis.is_incomplete |= self.is_incomplete;
                diagnosis
            }
            fn syntactic(
                &self,
                outline: Option<&Outline>,
                nearby: Option<Nearby<'_, '_, '_>>,
            ) -> Diagnosis<'a> {
                let (Language { lexicon, phrases, entry }, culprit) = (
                    self.language,
                    self.culprit,
                );
                let situation = outline
                    .and_then(|outline| {
                        let chart = Chart::new(phrases, outline, entry)?;
                        Some(Situation {
                            phrases,
                            bytes: text::bytes(self.input),
                            outline,
                            chart,
                            fitting: &self.fitting,
                            layout: lexicon.layout,
                        })
                    });
                let mut wanted = situation
                    .as_ref()
                    .map(|situation| situation.wanted(culprit.token))
                    .unwrap_or_default();
                let most = if wanted.is_at_rest || wanted.symbols.len() == 1 {
                    MOST_AT_REST
                } else {
                    MOST_LISTED
                };
                let begins_with_rule = core::matches!(
                    wanted.symbols[..],
                    [first,
                    ..,
                    ]
                    if first >= phrases.tokens
                );
                if self.tokens.len() <= most
                    && (wanted.symbols.is_empty()
                        || (!begins_with_rule && most == MOST_AT_REST))
                {
                    let named = core::mem::take(&mut wanted.symbols);
                    wanted.symbols.extend_from_slice(&self.tokens);
                    if wanted.closes && wanted.symbols.last() != named.last() {
                        wanted.symbols.reverse();
                    }
                }
                let mut diagnosis = self.worded(&wanted, outline);
                diagnosis.construct = wanted
                    .construct
                    .as_ref()
                    .map(|(word, _)| word.span.start);
                if culprit.token == lexicon.unknown() {
                    diagnosis.failure = self
                        .input
                        .get(culprit.span())
                        .map(Diagnosis::failure_of_unknown)
                        .unwrap_or_default();
                } else if situation.is_some() {
                    diagnosis.failure = core::mem::take(&mut wanted.failure);
                }
                let is_last = text::bytes(self.input)
                    .get(culprit.end..)
                    .is_none_or(|rest| rest.trim_ascii().is_empty());
                let ends_something = match phrases.text(culprit.token) {
                    "," => true,
                    "." | ";" => is_last,
                    _ => diagnosis.span.is_empty() || phrases.has(culprit.token, CLOSER),
                };
                let closer = wanted
                    .symbols
                    .last()
                    .map_or("", |&last| phrases.names.get(last));
                if let (Some(word), true) = (wanted.suspect.take(), ends_something) {
                    diagnosis
                        .labels
                        .push((
                            word.span,
                            alloc::format!(
                                "by the indentation, it is this that lacks its {closer}",
                            ),
                        ));
                    return diagnosis;
                } else if let (Some(span), true) = (
                    wanted.outdent.take(),
                    ends_something,
                ) {
                    diagnosis
                        .labels
                        .push((
                            span,
                            alloc::format!(
                                "by the indentation, the {closer} belongs before this line",
                            ),
                        ));
                }
                if let Some(advice) = nearby
                    .and_then(|mut near| {
                        near.advice(phrases, self.input, culprit, &wanted.symbols)
                    })
                {
                    if let Some(token) = advice
                        .lacking
                        .filter(|token| !wanted.symbols.contains(token))
                    {
                        wanted.symbols.insert(0, token);
                        diagnosis.message = self.worded(&wanted, outline).message;
                    }
                    if let Some((word, keyword)) = advice.misspelt {
                        diagnosis
                            .failure
                            .extend((!diagnosis.failure.is_empty()).then_some(keyword));
                        let spelling = message::excerpt(&self.input[word.span()]);
                        diagnosis.message = alloc::format!(
                            "unexpected {} after {spelling}",
                            self.found(),
                        );
                        diagnosis.labels = Vec::from([
                            (word.span(), "this is not a keyword".into()),
                        ]);
                    }
                    diagnosis.help = Some(advice.help);
                }
                diagnosis
            }
            /// What to call the token.
            fn found(&self) -> String {
                let (Language { lexicon, phrases, .. }, token) = (
                    self.language,
                    self.culprit.token,
                );
                match self.input.get(self.culprit.span()).filter(|text| !text.is_empty())
                {
                    Some(text) if token == lexicon.unknown() => {
                        message::unknown(text, self.is_cut_off)
                    }
                    Some(text) => message::token(text),
                    None if lexicon
                        .layout
                        .is_some_and(|[indent, ..]| token == indent) => {
                        "indentation".into()
                    }
                    None => message::without_article(phrases.names.get(token)).into(),
                }
            }
            fn worded(
                &self,
                wanted: &Wanted,
                outline: Option<&Outline>,
            ) -> Diagnosis<'a> {
                let (Language { lexicon, phrases, .. }, token, found) = (
                    self.language,
                    self.culprit.token,
                    self.found(),
                );
                let plain = |message| Diagnosis::plain(self.culprit.span(), message);
                let is_stray = token == lexicon.unknown()
                    || lexicon.layout.is_some_and(|[indent, ..]| token == indent);
                let is_line_end = text::bytes(self.input).get(self.culprit.start)
                    == Some(&b'\n');
                let open_brackets = outline
                    .map(|outline| outline.open_brackets(phrases))
                    .unwrap_or_default();
                let is_unmatched = match opening_bracket(phrases.text(token)) {
                    Some(_) => open_brackets.is_empty(),
                    None => phrases.has(token, CLOSER) && wanted.symbols.is_empty(),
                };
                if is_unmatched && wanted.is_at_rest && self.tokens.len() > MOST_AT_REST
                {
                    return plain(
                        alloc::format!("unexpected {found}, which closes nothing"),
                    );
                } else if is_stray
                    && (token != lexicon.unknown()
                        || (self.tokens.len() > MOST_AT_REST && !is_line_end))
                {
                    return plain(message::unexpected(&found, &[], None));
                }
                let mut names = distinct(phrases.names, &wanted.symbols);
                if names.is_empty() && wanted.construct.is_some()
                    && self.takes_only_keywords()
                {
                    names.push("a keyword");
                }
                let Some((word, name)) = &wanted.construct else {
                    return plain(message::unexpected(&found, &names, None))
                };
                let is_open = wanted.closes
                    || (open_brackets.contains(&word)
                        && name == phrases.names.get(word.token));
                let state = if is_open { "is still open" } else { "begins here" };
                let mut labels = Vec::from([
                    (word.span.clone(), alloc::format!("this {name} {state}")),
                ]);
                let is_joined = lexicon.layout.is_some()
                    && begins_line(text::bytes(self.input), self.culprit.start);
                if let (Some(bracket), true) = (
                    open_brackets.last(),
                    is_joined && !is_open,
                ) {
                    let text = alloc::format!(
                        "this {} is still open",
                        phrases.names.get(bracket.token),
                    );
                    labels.push((bracket.span.clone(), text));
                }
                Diagnosis {
                    labels,
                    ..plain(
                        message::unexpected(
                            &found,
                            &names,
                            wanted.closes.then_some(name),
                        ),
                    )
                }
            }
            /// Whether only keywords can come, and the token is not one itself.
            fn takes_only_keywords(&self) -> bool {
                let phrases = self.language.phrases;
                let mut is_so = !phrases.is_keyword(self.culprit.token);
                for &token in &self.tokens {
                    is_so &= phrases.is_keyword(token);
                }
                is_so
            }
        }
        /// The `names` of `symbols`, each once. Several symbols can have one alias.
        fn distinct<'a>(names: Strings<'a>, symbols: &[usize]) -> Vec<&'a str> {
            let mut found = Vec::new();
            for &symbol in symbols {
                if !found.contains(&names.get(symbol)) {
                    found.push(names.get(symbol));
                }
            }
            found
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
        /// The number of the first line of `span`, as much of that line as is shown, and a row of `mark` to go under it.
        fn marked_line(
            input: &str,
            span: &Range<usize>,
            mark: &str,
        ) -> (usize, String, String) {
            let start = boundary(input, span.start);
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
            let marks = " ".repeat(width(&before)) + &mark.repeat(width(&marked).max(1));
            (
                line_and_column(input, start).0,
                alloc::format!("{before}{}{ellipsis}", printable(after)),
                marks,
            )
        }
        /// The place of `span`, and its first line with carets under it, in the manner of rustc. `labels` add other places.
        pub fn snippet(
            locate: &dyn Fn((usize, usize)) -> (usize, usize),
            name: &str,
            input: &str,
            span: Range<usize>,
            labels: &[(Range<usize>, String)],
            help: Option<&str>,
        ) -> String {
            let mut rows = alloc::vec![marked_line(input, &span, "^")];
            for (span, text) in labels {
                let (line, source, marks) = marked_line(input, span, "-");
                rows.insert(
                    rows.partition_point(|row| row.0 <= line),
                    (line, source, alloc::format!("{marks} {text}")),
                );
            }
            rows.iter_mut().for_each(|row| row.0 = locate((row.0, 1)).0);
            let ((line, column), digits) = (
                line_and_column(input, span.start),
                rows[rows.len() - 1].0.ilog10() as usize + 1,
            );
            let (line, column) = locate((line, column));
            let margin = " ".repeat(digits);
            let mut text = alloc::format!(
                "{margin}--> {name}:{line}:{column}\n{margin} |",
            );
            for (index, (line, source, marks)) in rows.iter().enumerate() {
                let above = rows[..index].last();
                text
                    += if above.is_some_and(|above| above.0 + 1 < *line) {
                        "\n..."
                    } else {
                        ""
                    };
                if above.is_none_or(|above| (&above.0, &above.1) != (line, source)) {
                    text += &alloc::format!("\n{line:digits$} | {source}");
                }
                text += &alloc::format!("\n{margin} | {marks}");
            }
            text
                + &help
                    .map(|help| alloc::format!("\n{margin} = help: {help}"))
                    .unwrap_or_default()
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
    mod wanted {
        //! Chooses, among all that could come at a syntax error, the few things that a person would name.
        use super::alloc;
        use super::alloc::string::String;
        use super::alloc::vec::Vec;
        use super::chart::{Chart, Item, insert};
        use super::margin::margin;
        use super::message;
        use super::outline::{Outline, Word, is_misaligned};
        use super::phrasebook::{
            ALIASED, CLOSER, NULLABLE, Phrasebook, VARIABLE, WRITTEN, is_opening_bracket,
            opening_bracket,
        };
        use core::ops::Range;
        /// A rule that can begin with no more tokens than this is spoken of by them.
        const MOST_FOR_A_RULE: usize = 3;
        /// Beside a rule, at most this many things are named in all.
        const MOST_BESIDE_A_RULE: usize = 4;
        /// A longer list of tokens helps nobody.
        pub const MOST_LISTED: usize = 8;
        /// What the input lacks.
        #[derive(Debug, Default)]
        pub struct Wanted {
            /// The symbols to name, in order.
            pub symbols: Vec<usize>,
            /// Whether a closer, or the end of a line, a block or the input, could come here.
            pub is_at_rest: bool,
            /// The first token of the innermost construct that is unfinished, and what to call that.
            pub construct: Option<(Word, String)>,
            /// Whether the last symbol closes that construct.
            pub closes: bool,
            /// The first token of an inner construct that, by the indentation, is the one to lack that closer.
            pub suspect: Option<Word>,
            /// Otherwise, the first token of the line before which the indentation says that it belongs.
            pub outdent: Option<Range<usize>>,
            /// What tells this failure from others: the token that is found, and then a set of numbers.
            pub failure: Vec<usize>,
        }
        /// The place of an error.
        #[derive(Debug)]
        pub struct Situation<'s> {
            /// The grammar.
            pub phrases: &'s Phrasebook<'s>,
            /// The input.
            pub bytes: &'s [u8],
            /// What has been read.
            pub outline: &'s Outline,
            /// What is under way.
            pub chart: Chart<'s>,
            /// By token, whether it could come next.
            pub fitting: &'s [bool],
            /// The tokens of `%indent`.
            pub layout: Option<[usize; 3]>,
        }
        impl Situation<'_> {
            fn is_block_end(&self, symbol: usize) -> bool {
                symbol + 2 == self.phrases.tokens
                    || core::matches!(
                        self.layout,
                        Some([_, dedent, _])
                        if dedent == symbol
                    )
            }
            fn is_ending(&self, symbol: usize) -> bool {
                self.is_block_end(symbol) || self.phrases.has(symbol, CLOSER)
                    || core::matches!(
                        self.layout,
                        Some([_, _, newline])
                        if newline == symbol
                    )
            }
            /// What is wanted in place of `culprit`.
            pub fn wanted(&self, culprit: usize) -> Wanted {
                let (phrases, needs) = (self.phrases, self.chart.needs());
                let mut wanted = Wanted {
                    failure: self.failure(culprit, &needs),
                    ..Wanted::default()
                };
                let (mut next_symbols, mut innermost, mut closing) = (
                    Vec::new(),
                    None::<Item>,
                    None::<(usize, &Word)>,
                );
                for (item, next) in needs {
                    if next < phrases.tokens && !self.fitting[next] {
                        continue;
                    }
                    next_symbols.push(next);
                    if innermost.is_none_or(|known| item.origin > known.origin) {
                        innermost = Some(item);
                    }
                    let Some(opener) = self.opener(item, next) else { continue };
                    if closing
                        .is_none_or(|(closer, known)| {
                            (opener.span.start, closer) > (known.span.start, next)
                        })
                    {
                        closing = Some((next, opener));
                    }
                }
                let (mut terms, mut endings) = (
                    self.terms(next_symbols, true),
                    Vec::new(),
                );
                for &term in &terms {
                    wanted.is_at_rest |= self.is_ending(term);
                    if self.is_ending(term) && !self.is_block_end(term) {
                        insert(&mut endings, term);
                    }
                    for comma in 0..if opening_bracket(phrases.text(term)).is_some() {
                        phrases.tokens
                    } else {
                        0
                    } {
                        if self.fitting[comma] && phrases.text(comma) == "," {
                            insert(&mut endings, comma);
                        }
                    }
                }
                if wanted.is_at_rest {
                    terms = endings;
                }
                let may_want_operand = !self.is_ending(culprit)
                    || (terms.is_empty() && culprit + 2 == phrases.tokens);
                if let Some(operand) = if may_want_operand {
                    self.optional_operand()
                } else {
                    None
                } {
                    insert(&mut terms, operand);
                }
                wanted.symbols = self.chosen(&terms, closing.map(|(closer, _)| closer));
                match (closing, innermost) {
                    (
                        Some((closer, opener)),
                        _,
                    ) if wanted.symbols.last() == Some(&closer) => {
                        wanted.construct = Some((
                            opener.clone(),
                            phrases.names.get(opener.token).into(),
                        ));
                        (wanted.closes, wanted.suspect) = (
                            true,
                            self.suspect(opener, closer),
                        );
                        wanted.outdent = self.outdent(opener);
                    }
                    (_, Some(item)) if !wanted.is_at_rest => {
                        wanted.construct = self.construct(item);
                    }
                    _ => {}
                }
                wanted
            }
            /// The dots of the `needs`. What has just been completed counts only if they have no token of their own to be known by,
            /// as where any statement could end.
            fn failure(&self, culprit: usize, needs: &[(Item, usize)]) -> Vec<usize> {
                let (phrases, mut failure, mut has_token) = (
                    self.phrases,
                    Vec::new(),
                    false,
                );
                for &(Item { mut dot, .. }, _) in needs {
                    insert(&mut failure, 2 * dot);
                    while let Some(symbol) = phrases.previous(dot) {
                        (has_token, dot) = (
                            has_token || symbol < phrases.tokens,
                            dot - 1,
                        );
                    }
                }
                let last = self
                    .outline
                    .pieces
                    .last()
                    .map_or("", |piece| phrases.text(piece.symbol));
                if !has_token || last == "," || last == ";" || is_opening_bracket(last) {
                    for item in &self.chart.kernel {
                        insert(&mut failure, 2 * item.dot + 1);
                    }
                }
                failure.insert(0, culprit);
                failure
            }
            /// The first construct after `opener` whose `closer` is out of line. If one is missing, each later closer has been
            /// taken for that of an inner construct.
            fn suspect(&self, opener: &Word, closer: usize) -> Option<Word> {
                let is_suspect = |[first, own]: &[Word; 2]| {
                    first.span.start > opener.span.start && own.token == closer
                };
                for words in &self.outline.misaligned {
                    if is_suspect(words) {
                        return Some(words[0].clone());
                    }
                }
                let last = self.outline.pieces.last()?.closer.as_ref()?;
                for &item in &self.chart.kernel {
                    if item.origin + 1 < self.outline.pieces.len()
                        && self.phrases.next(item.dot).is_none()
                    {
                        let words = [
                            self.first_word(self.written_around(item)?.0)?.clone(),
                            last.clone(),
                        ];
                        return if is_suspect(&words) && is_misaligned(self.bytes, &words)
                        {
                            Some(words[0].clone())
                        } else {
                            None
                        };
                    }
                }
                None
            }
            /// The first token of a line after `opener` that is not indented further than its own.
            fn outdent(&self, opener: &Word) -> Option<Range<usize>> {
                let (own, _) = margin(self.bytes, opener.span.start)?;
                for piece in &self.outline.pieces {
                    match &piece.leftmost {
                        Some(
                            (columns, span),
                        ) if *columns <= own && span.start > opener.span.start => {
                            return Some(span.clone());
                        }
                        _ => {}
                    }
                }
                None
            }
            /// What fits and can begin the `pending` symbols. With `names_rules`, the search stops at a rule that is worth naming.
            fn terms(&self, mut pending: Vec<usize>, names_rules: bool) -> Vec<usize> {
                let (phrases, mut terms) = (self.phrases, Vec::new());
                let mut is_seen = alloc::vec![false; phrases.flags.count()];
                while let Some(symbol) = pending.pop() {
                    if core::mem::replace(&mut is_seen[symbol], true) {
                        continue;
                    }
                    let is_term = match symbol < phrases.tokens {
                        true => self.fitting[symbol],
                        false if !names_rules || phrases.names.get(symbol).is_empty() => {
                            false
                        }
                        false if phrases.has(symbol, ALIASED) => {
                            !self.tokens(symbol).is_empty()
                        }
                        false => {
                            !phrases.has(symbol, NULLABLE)
                                && self.tokens(symbol).len() > MOST_FOR_A_RULE
                        }
                    };
                    if is_term {
                        insert(&mut terms, symbol);
                        continue;
                    }
                    for mut dot in phrases.first_dots(symbol) {
                        while let Some(next) = phrases.next(dot) {
                            pending.push(next);
                            if !phrases.has(next, NULLABLE) {
                                break;
                            }
                            dot += 1;
                        }
                    }
                }
                terms
            }
            /// The tokens that fit and can begin `symbol`.
            fn tokens(&self, symbol: usize) -> Vec<usize> {
                self.terms(Vec::from([symbol]), false)
            }
            /// What may come after an opener or a separator, or as the next item of a list, though it need not.
            fn optional_operand(&self) -> Option<usize> {
                let (phrases, mut next_symbols) = (self.phrases, Vec::new());
                let last = self.outline.pieces.last().map(|piece| piece.symbol);
                let has = |symbol: Option<usize>, flags| {
                    core::matches!(symbol, Some(symbol) if phrases.has(symbol, flags))
                };
                for (item, next) in self.chart.begun() {
                    let (head, previous) = (
                        phrases.head(item.dot),
                        phrases.previous(item.dot),
                    );
                    let is_pair = previous.is_some()
                        && phrases.previous(item.dot - 1).is_none()
                        && phrases.next(item.dot + 1).is_none();
                    let follows_mark = !has(last, VARIABLE | CLOSER)
                        && !has(previous, WRITTEN)
                        && (last.is_none() || self.chart.kernel.contains(&item));
                    if follows_mark
                        || (is_pair && (previous == Some(head) || next == head))
                    {
                        next_symbols.push(next);
                    }
                }
                let (mut best, mut most, all) = (
                    None,
                    0,
                    self.terms(next_symbols.clone(), false).len(),
                );
                for term in self.terms(next_symbols, true) {
                    let (tokens, is_rule) = (self.tokens(term), term >= phrases.tokens);
                    let is_operand = if is_rule {
                        !self.are_operators(&tokens)
                    } else {
                        phrases.has(term, VARIABLE) && !has(last, VARIABLE)
                    };
                    let count = if is_operand { tokens.len() } else { 0 };
                    if count > most
                        && if is_rule { 2 * count > all } else { all <= MOST_LISTED }
                    {
                        (best, most) = (Some(term), count);
                    }
                }
                best
            }
            /// Whether a rule that begins with `tokens` is a class of operators: all are fixed, and most are marks.
            fn are_operators(&self, tokens: &[usize]) -> bool {
                let (phrases, mut marks) = (self.phrases, 0);
                for &token in tokens {
                    if phrases.text(token).is_empty() {
                        return false;
                    }
                    marks
                        += usize::from(
                            !phrases.is_keyword(token)
                                && !is_opening_bracket(phrases.text(token)),
                        );
                }
                2 * marks > tokens.len()
            }
            /// Those `terms` that say something new: rules first, and `closer` last.
            fn chosen(&self, terms: &[usize], closer: Option<usize>) -> Vec<usize> {
                let (phrases, symbols) = (self.phrases, self.phrases.flags.count());
                let (mut widest_first, mut ordered) = (Vec::new(), Vec::new());
                for &term in terms {
                    let rank = 2 * (phrases.tokens - self.tokens(term).len())
                        + usize::from(!phrases.has(term, ALIASED));
                    insert(&mut widest_first, rank * symbols + term);
                }
                let (mut covered, mut news) = (Vec::new(), Vec::new());
                for ranked in widest_first {
                    let (tokens, known) = (self.tokens(ranked % symbols), covered.len());
                    for &token in &tokens {
                        insert(&mut covered, token);
                    }
                    if 2 * (covered.len() - known) > tokens.len() {
                        news.push(ranked % symbols);
                    }
                }
                let has_rule = core::matches!(
                    news[..],
                    [first,
                    ..,
                    ]
                    if first >= phrases.tokens
                );
                let is_rule_typical = has_rule
                    && 2 * self.tokens(news[0]).len() > covered.len();
                for &term in &news {
                    let is_crowded = news.len()
                        > if has_rule { MOST_BESIDE_A_RULE } else { MOST_LISTED };
                    let rank = match () {
                        () if Some(term) == closer => 4,
                        () if is_crowded && !(is_rule_typical && term == news[0]) => {
                            continue;
                        }
                        () if term >= phrases.tokens => 0,
                        () if phrases.text(term) == "," => 1,
                        () => 2 + usize::from(self.is_ending(term)),
                    };
                    insert(&mut ordered, rank * symbols + term);
                }
                for ranked in &mut ordered {
                    *ranked %= symbols;
                }
                ordered
            }
            /// The first token from the piece with the number `origin` on.
            fn first_word(&self, origin: usize) -> Option<&Word> {
                for piece in &self.outline.pieces[origin..] {
                    if piece.first.is_some() {
                        return piece.first.as_ref();
                    }
                }
                None
            }
            /// The innermost instance of a written rule that `item` is part of.
            fn written_around(&self, item: Item) -> Option<(usize, usize)> {
                self.chart
                    .around(
                        self.chart.instance(item),
                        &|(_, rule)| self.phrases.has(rule, WRITTEN),
                    )
            }
            /// The token that `closer` would close, as the next symbol of `item`.
            fn opener(&self, item: Item, closer: usize) -> Option<&Word> {
                let (phrases, mut pieces) = (self.phrases, &self.outline.pieces[..]);
                if let Some(bracket) = opening_bracket(phrases.text(closer)) {
                    let mut depth = 1;
                    while let [earlier @ .., piece] = pieces {
                        depth += usize::from(piece.symbol == closer);
                        depth
                            -= usize::from(
                                phrases.text(piece.symbol).ends_with(bracket),
                            );
                        if depth == 0 {
                            return piece.first.as_ref();
                        }
                        pieces = earlier;
                    }
                    return None;
                } else if !phrases.has(closer, CLOSER) {
                    return None;
                }
                let own = self.written_around(item)?;
                let first = self.first_word(own.0)?;
                if phrases.is_keyword(first.token) || !phrases.is_keyword(closer) {
                    return if phrases.text(first.token).is_empty() {
                        None
                    } else {
                        Some(first)
                    };
                }
                let (outer, _) = self
                    .chart
                    .around(
                        own,
                        &|(origin, rule)| origin < own.0 && phrases.has(rule, WRITTEN),
                    )?;
                let mut keyword = None;
                for piece in &pieces[outer..own.0] {
                    keyword = if phrases.is_keyword(piece.symbol) {
                        piece.first.as_ref()
                    } else {
                        keyword
                    };
                }
                keyword
            }
            /// The first token of the innermost named rule around `item`, and what to call that rule.
            fn construct(&self, item: Item) -> Option<(Word, String)> {
                let phrases = self.phrases;
                let begins_with_keyword = |origin| {
                    core::matches!(
                        self.first_word(origin),
                        Some(word)
                        if phrases.is_keyword(word.token)
                    )
                };
                let is_named = |(origin, rule)| {
                    let is_wrapper = phrases.has(rule, NULLABLE)
                        && !phrases.has(rule, ALIASED)
                        && (origin, rule) != self.chart.instance(item);
                    let has_name = !is_wrapper && !phrases.names.get(rule).is_empty();
                    phrases.has(rule, WRITTEN)
                        && (has_name || begins_with_keyword(origin))
                };
                let (origin, rule) = self
                    .chart
                    .around(self.chart.instance(item), &is_named)?;
                let first = self.first_word(origin)?;
                let mut is_own = false;
                for piece in &self.outline.pieces[origin..] {
                    is_own
                        |= phrases.is_keyword(piece.symbol)
                            && core::matches!(&piece.first, Some(word) if word == first);
                }
                is_own |= self.outline.open_brackets(phrases).contains(&first);
                let name = phrases
                    .names
                    .get(
                        if is_own && !phrases.has(rule, ALIASED) {
                            first.token
                        } else {
                            rule
                        },
                    );
                if name.is_empty() || first.span.is_empty() {
                    None
                } else {
                    Some((first.clone(), message::without_article(name).into()))
                }
            }
        }
    }
    mod feed {
        //! A stream: it takes bytes, has them read when that can come to something, and drops the text that is done with.
        use super::HAS_FORKS;
        use super::alloc;
        use super::alloc::boxed::Box;
        use super::alloc::string::String;
        use super::alloc::vec::Vec;
        use super::dead_ends::DeadEnds;
        use super::diagnosis::{Diagnosis, Failure};
        use super::lexicon::BYTE_ORDER_MARK;
        use super::past::Past;
        use super::pending::Pending;
        use super::reading::{
            Halt, Omen, Progress, Reading, Resting, Streamed, Streaming,
        };
        use super::replay::{self, Change};
        use super::snapshots::Snapshots;
        use super::source::Source;
        use super::stacks::present;
        use super::text;
        use super::trail::Trail;
        use super::window::{Abridged, KEPT_BEFORE, Window};
        /// The most bytes that can wait to be decided: a token, with all that has to be seen after it.
        pub const LONGEST_TOKEN: usize = 16 << 20;
        /// A longer piece is taken in parts, so that it need not be copied whole.
        const LONGEST_PIECE: usize = 64 << 10;
        /// The tokens before a longer stretch of skipped text are not kept for the help of an error after it.
        const LONGEST_GAP: usize = 256 << 10;
        /// A parser that has read ahead in vain does so again from the same place. It may spend so many bytes on that at first,
        /// and so many more for each that arrives.
        const FIRST_CREDIT: usize = 1 << 20;
        const CREDIT_PER_BYTE: usize = 16;
        /// Makes the moves of a [`Reading`]. An `Err` is that of an action.
        pub type Read<'r, 'a, P> = dyn FnMut(
            Reading<'_, '_, P>,
        ) -> Result<Halt, Diagnosis<'a>> + 'r;
        #[derive(Debug)]
        enum Phase<'a> {
            /// It is not known yet whether the input begins with a byte-order mark.
            Beginning,
            Parsing,
            /// No more actions run. A syntax error is ahead, or else there is this tie.
            Doomed(Option<Box<Failure<'a>>>),
            /// The error at `stop` depends on text that has not come. It is tried again when the input has the length `retry`.
            Refused { stop: usize, retry: usize },
            Failed(Box<Failure<'a>>),
        }
        /// The state of one stream.
        #[derive(Debug)]
        pub struct Feed<'a, P> {
            grammar: &'a Streaming<'a>,
            window: Window,
            progress: Progress<P>,
            phase: Phase<'a>,
            pending: Option<Pending>,
            credit: usize,
        }
        impl<'a, P: Streamed<'a>> Feed<'a, P> {
            /// `parser` must not have moved yet. Under GLR it must be lenient.
            pub fn new(grammar: &'a Streaming<'a>, parser: P) -> Self {
                let (window, mut trail) = (Window::default(), Trail::default());
                let source = Source::new(grammar.language.lexicon, &window.end.text);
                let snapshots = Snapshots::new(
                    grammar.spacing,
                    (source.standing(), 0),
                    Vec::new(),
                    &mut trail,
                );
                let (source, (trials, lookahead, changes)) = (
                    Resting::of(source),
                    Default::default(),
                );
                let progress = Progress {
                    parser: Some(parser),
                    trials,
                    source,
                    lookahead,
                    trail,
                    snapshots,
                    changes,
                };
                Self {
                    grammar,
                    window,
                    progress,
                    phase: Phase::Beginning,
                    pending: None,
                    credit: FIRST_CREDIT,
                }
            }
            /// Whether the input is known to have an error.
            pub fn has_failed(&self) -> bool {
                !core::matches!(self.phase, Phase::Beginning | Phase::Parsing)
            }
            /// Takes the next piece of the input.
            pub fn push(
                &mut self,
                mut bytes: &[u8],
                read: &mut Read<'_, 'a, P>,
            ) -> Result<(), Box<Failure<'a>>> {
                while !bytes.is_empty() && !core::matches!(self.phase, Phase::Failed(_))
                {
                    let room = (LONGEST_TOKEN + 1)
                        .saturating_sub(self.waiting())
                        .clamp(1, LONGEST_PIECE);
                    let piece;
                    (piece, bytes) = bytes.split_at(bytes.len().min(room));
                    let is_text = self.window.append(piece);
                    let is_stuck = !is_text || self.waiting() > LONGEST_TOKEN;
                    self.credit = if is_stuck {
                        usize::MAX
                    } else {
                        self.credit.saturating_add(CREDIT_PER_BYTE * piece.len())
                    };
                    self.advance(false, read);
                    self.credit = self.credit.min(CREDIT_PER_BYTE * LONGEST_TOKEN);
                    if !is_text {
                        self.give_up(
                            self.length()..self.length() + 1,
                            "the input is not valid UTF-8".into(),
                        );
                    } else if self.waiting() > LONGEST_TOKEN {
                        let start = self.length() - self.waiting();
                        let message = "this token is too long for a stream, with what has to be read to decide it: the limit is";
                        self.give_up(
                            start..start + 1,
                            alloc::format!("{message} {} MiB", LONGEST_TOKEN >> 20),
                        );
                    } else if self.length() > usize::MAX / 2 {
                        let message = alloc::format!(
                            "the input is too long: the limit is {} bytes",
                            usize::MAX / 2,
                        );
                        self.give_up(self.length()..self.length(), message);
                    }
                }
                self.outcome()
            }
            /// Takes the end of the input.
            pub fn finish(
                &mut self,
                read: &mut Read<'_, 'a, P>,
            ) -> Result<(), Box<Failure<'a>>> {
                if self.window.is_inside_character() {
                    self.give_up(
                        self.length()..self.length() + 1,
                        "the input ends inside a character".into(),
                    );
                }
                self.advance(true, read);
                self.outcome()
            }
            fn outcome(&self) -> Result<(), Box<Failure<'a>>> {
                if let Phase::Failed(failure) = &self.phase {
                    Err(failure.clone())
                } else {
                    Ok(())
                }
            }
            fn length(&self) -> usize {
                self.window.end.start + self.window.end.text.len()
            }
            /// How many bytes at the end are still needed by the source.
            fn waiting(&mut self) -> usize {
                let at = self.progress.source.at();
                self.window.end.text.len() - at.lines.unmeasured().unwrap_or(at.position)
            }
            /// Ends the stream with this error, unless it has an earlier one.
            fn give_up(&mut self, span: core::ops::Range<usize>, message: String) {
                match self.phase {
                    Phase::Refused { stop, .. } => self.explain(stop, true),
                    Phase::Failed(_) => {}
                    _ => self.fail(Diagnosis::plain(span, message)),
                }
            }
            fn fail(&mut self, diagnosis: Diagnosis<'a>) {
                self.phase = Phase::Failed(
                    Box::new(Failure {
                        place: self.window.abridged().place(&diagnosis),
                        diagnosis,
                    }),
                );
            }
            /// Does all that the text so far allows.
            #[allow(clippy::result_large_err, reason = "it is returned once a piece")]
            fn advance(&mut self, is_last: bool, read: &mut Read<'_, 'a, P>) {
                let grammar = self.grammar;
                match self.phase {
                    Phase::Refused {
                        stop,
                        retry,
                    } if is_last || self.length() >= retry => {
                        return self.explain(stop, is_last);
                    }
                    Phase::Refused { .. } | Phase::Failed(_) => return,
                    _ => {}
                }
                if !self.begin(is_last) || (!is_last && self.has_to_wait()) {
                    return;
                }
                self.shorten();
                loop {
                    let reading = Reading {
                        window: &self.window,
                        is_last,
                        progress: &mut self.progress,
                    };
                    let is_doomed = HAS_FORKS
                        && core::matches!(self.phase, Phase::Doomed(_));
                    match if is_doomed {
                        reading.run(grammar, grammar.language.lexicon, |_| Ok(()))
                    } else {
                        read(reading)
                    } {
                        Err(diagnosis) => self.fail(diagnosis),
                        Ok(Halt::Starved(pending)) => self.pending = Some(pending),
                        Ok(Halt::Refused(stop)) => self.explain(stop, is_last),
                        Ok(Halt::Accepted) => {
                            if let Phase::Doomed(Some(tie)) = &self.phase {
                                self.phase = Phase::Failed(tie.clone());
                            }
                        }
                        Ok(Halt::Doomed(Omen::Limit)) => {
                            self.explain(self.length(), true)
                        }
                        Ok(Halt::Doomed(omen)) => {
                            if !core::matches!(self.phase, Phase::Doomed(Some(_))) {
                                self.phase = Phase::Doomed(
                                    core::matches!(omen, Omen::Tie)
                                        .then(|| self.tie())
                                        .flatten(),
                                );
                            }
                            continue;
                        }
                    }
                    return;
                }
            }
            /// Passes any byte-order mark, if it has not yet. Says whether it has, which waits while more text could make one.
            fn begin(&mut self, is_last: bool) -> bool {
                let (lexicon, input, mark) = (
                    self.grammar.language.lexicon,
                    &self.window.end.text,
                    BYTE_ORDER_MARK.as_bytes(),
                );
                if !core::matches!(self.phase, Phase::Beginning) {
                    return true;
                } else if !is_last && input.len() < mark.len()
                    && mark.starts_with(text::bytes(input))
                {
                    return false;
                }
                let source = Source::new(lexicon, input);
                self.progress.trail.consumed = source.at.position;
                (self.progress.source, self.phase) = (
                    Resting::of(source),
                    Phase::Parsing,
                );
                self.forget_history();
                true
            }
            /// Whether reading again would come to nothing, or would take more than linear time.
            fn has_to_wait(&mut self) -> bool {
                let (Some(pending), input) = (&mut self.pending, &self.window.end.text)
                else { return false };
                let ahead = pending.start - self.progress.source.at().position;
                if pending
                    .is_open(
                        &self.grammar.language.lexicon.dfa,
                        input,
                        &DeadEnds::default(),
                    ) || ahead > self.credit
                {
                    return true;
                }
                (self.pending, self.credit) = (None, self.credit - ahead);
                false
            }
            /// Makes the parse as it stands the oldest snapshot.
            fn forget_history(&mut self) {
                let Progress { parser, source: resting, trail, snapshots, .. } = &mut self
                    .progress;
                let source = resting
                    .wake(self.grammar.language.lexicon, &self.window.end.text);
                let standing = (source.standing(), self.window.end.start);
                *snapshots = Snapshots::new(
                    self.grammar.spacing,
                    standing,
                    present(parser.as_ref()).states(),
                    trail,
                );
                *resting = Resting::of(source);
            }
            /// Drops the text before the older snapshot, if that is worth the while.
            fn shorten(&mut self) {
                let (base, progress) = (self.window.end.start, &mut self.progress);
                let position = base + progress.source.at().position;
                if progress.lookahead.is_none()
                    && position
                        > (progress.trail.text_end + LONGEST_GAP)
                            .max(progress.snapshots.due)
                {
                    self.forget_history();
                }
                let Progress {
                    source: resting,
                    lookahead,
                    snapshots: Snapshots { older, .. },
                    changes,
                    ..
                } = &mut self.progress;
                let oldest = older
                    .standing
                    .at
                    .lines
                    .unmeasured()
                    .unwrap_or(older.standing.at.position);
                let length = (oldest - base).saturating_sub(KEPT_BEFORE + 4);
                if length
                    < self
                        .grammar
                        .spacing
                        .max(older.weight())
                        .max(self.window.end.text.len() / 4)
                {
                    return;
                }
                let length = self.window.shorten(length, &older.places());
                let mut source = resting
                    .wake(self.grammar.language.lexicon, &self.window.end.text);
                let mut standing = source.standing();
                let has_lost_line_end = standing.at.lines.line_end < length;
                standing
                    .visit(&mut |position| *position = position.wrapping_sub(length));
                if has_lost_line_end {
                    standing.at.lines.line_end = 0;
                }
                source.stand(&standing);
                *resting = Resting::of(source);
                if let Some(lexeme) = lookahead {
                    (lexeme.start, lexeme.end) = (
                        lexeme.start.saturating_sub(length),
                        lexeme.end.saturating_sub(length),
                    );
                }
                changes.drain(..changes.partition_point(|change| change.start < oldest));
            }
            /// Has `find` read all that is kept, from the older snapshot on. Gives its error with the places of the input.
            fn read_again(
                &self,
                find: impl FnOnce(&P, &Abridged, &Past) -> Option<Diagnosis<'a>>,
            ) -> Option<Box<Failure<'a>>> {
                let kept = self.window.abridged();
                let past = self
                    .progress
                    .snapshots
                    .older
                    .past(&|position| kept.inward(position));
                let mut diagnosis = find(
                    present(self.progress.parser.as_ref()),
                    &kept,
                    &past,
                )?;
                diagnosis.visit(&mut |position| *position = kept.outward(*position));
                Some(
                    Box::new(Failure {
                        place: kept.place(&diagnosis),
                        diagnosis,
                    }),
                )
            }
            fn tie(&self) -> Option<Box<Failure<'a>>> {
                self.read_again(|parser, kept, past| {
                    parser.tie(self.grammar, past, &kept.text)
                })
            }
            /// Works out the error at `stop`. Its help looks at the tokens after it, so unless it `is_final` it may have to wait.
            fn explain(&mut self, stop: usize, is_final: bool) {
                let failure = self
                    .read_again(|parser, kept, past| {
                        let moved = |own: &Change| Change {
                            start: kept.inward(own.start),
                            end: kept.inward(own.end),
                            ..*own
                        };
                        let (changes, stop) = (
                            Vec::from_iter(self.progress.changes.iter().map(moved)),
                            kept.inward(stop),
                        );
                        let act = &mut |lexeme| replay::changed(
                            self.grammar.language.lexicon,
                            &changes,
                            lexeme,
                        );
                        let diagnosis = parser
                            .explain(self.grammar, past, (&kept.text, act), stop);
                        let rest = &text::bytes(
                            &kept.text,
                        )[past.reach.get().max(stop)..];
                        let is_decided = rest.len() >= self.grammar.overshoot
                            && !rest.trim_ascii().is_empty();
                        (is_final || is_decided).then_some(diagnosis)
                    });
                let retry = self.length() + (self.length() - stop).max(64) / 2;
                self.phase = failure
                    .map_or(Phase::Refused { stop, retry }, Phase::Failed);
            }
        }
    }
    mod pending {
        //! Tells whether more text could change a token, and waits until none can.
        //!
        //! The scanner takes the end of what has arrived for the end of the input. So a scan that may have come that far is made
        //! again here, in a form that can stop at the end and go on later. A long token is then read once, however it arrives.
        use super::HAS_FORKS;
        use super::alloc::vec::Vec;
        use super::dead_ends::{DeadEnds, Scan};
        use super::dfa::Tables;
        use super::layout::Lines;
        use super::lexicon::{Lexeme, Lexicon, SOFT};
        use super::looks;
        use super::machine::MOST_PIECES;
        use super::source::Matcher;
        use super::text::{self, Text};
        use core::cell::OnceCell;
        use core::ops::Range;
        /// What a run does next in its state.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        enum Stage {
            /// In a stretch, it compares the tag, of which so many bytes are known to be there.
            Comparing(usize),
            /// The tag is there, and the probe for the rest of the closer has ended.
            Closing,
            Stepping,
            /// The probe of its test has ended.
            Testing,
        }
        /// What a run is for.
        #[derive(Clone, Debug)]
        enum Purpose {
            Token,
            Probe,
            /// The search for a closer: its tag, and the probe for what follows that.
            Stretch(Range<usize>, usize),
        }
        /// One automaton on its way through the text.
        #[derive(Clone, Debug)]
        struct Run {
            scan: Scan,
            stage: Stage,
            purpose: Purpose,
        }
        enum Progress {
            /// It has come to the end of the text.
            Open,
            /// It cannot go on before this probe has ended.
            Needs(Scan),
            Ended,
        }
        /// A token that is not decided yet.
        #[derive(Clone, Debug)]
        pub struct Pending {
            /// Where it begins.
            pub start: usize,
            /// The runs that have not ended. Only the last one moves.
            runs: Vec<Run>,
        }
        impl Run {
            fn new(scan: Scan, purpose: Purpose) -> Self {
                Self {
                    scan,
                    stage: Stage::Comparing(0),
                    purpose,
                }
            }
            fn advance(
                &mut self,
                tables: &Tables<'_>,
                input: &Text,
                dead_ends: &DeadEnds,
                start: usize,
            ) -> Progress {
                let (bytes, scan) = (text::bytes(input), &mut self.scan);
                loop {
                    self.stage = match (self.stage, &self.purpose) {
                        (
                            Stage::Comparing(known),
                            Purpose::Stretch(tag, rest),
                        ) if tables.accepts(scan.state).is_some() => {
                            let seen = tag.len().min(bytes.len() - scan.position);
                            if bytes[scan.position..][known..seen]
                                != bytes[tag.start..][known..seen]
                            {
                                Stage::Stepping
                            } else if seen < tag.len() {
                                self.stage = Stage::Comparing(seen);
                                return Progress::Open;
                            } else {
                                self.stage = Stage::Closing;
                                return Progress::Needs(
                                    Scan::new(*rest, scan.position + seen),
                                );
                            }
                        }
                        (
                            Stage::Closing,
                            Purpose::Stretch(tag, rest),
                        ) if looks::matches(
                            dead_ends,
                            tables,
                            input,
                            start,
                            Scan::new(*rest, scan.position + tag.len()),
                        ) => {
                            return Progress::Ended;
                        }
                        (Stage::Comparing(_) | Stage::Closing, _) => Stage::Stepping,
                        (Stage::Stepping, _) => {
                            match tables.step(scan.state, input, scan.position) {
                                Some(next) => {
                                    (scan.state, scan.position) = next;
                                    Stage::Comparing(0)
                                }
                                None if scan.position == bytes.len()
                                    && (0..tables.classes)
                                        .any(|class| tables.next(scan.state, class).is_some()) => {
                                    return Progress::Open;
                                }
                                None => {
                                    self.stage = Stage::Testing;
                                    let Some(probe) = looks::probe_ahead(tables, start, *scan)
                                    else { continue };
                                    return Progress::Needs(probe);
                                }
                            }
                        }
                        _ if looks::pass_test(
                            dead_ends,
                            tables,
                            input,
                            start,
                            scan,
                            None,
                        ) => Stage::Comparing(0),
                        _ => return Progress::Ended,
                    };
                }
            }
        }
        impl Pending {
            /// The scan from `state` at `start`, if more text could change it.
            fn of(
                tables: &Tables<'_>,
                input: &Text,
                dead_ends: &DeadEnds,
                state: usize,
                start: usize,
            ) -> Option<Self> {
                let mut pending = Self {
                    start,
                    runs: Vec::from([Run::new(Scan::new(state, start), Purpose::Token)]),
                };
                pending.is_open(tables, input, dead_ends).then_some(pending)
            }
            /// Reads on in `input`, which may have grown. Says whether still more could change the token.
            pub fn is_open(
                &mut self,
                tables: &Tables<'_>,
                input: &Text,
                dead_ends: &DeadEnds,
            ) -> bool {
                while let Some(run) = self.runs.last_mut() {
                    match run.advance(tables, input, dead_ends, self.start) {
                        Progress::Open => return true,
                        Progress::Needs(probe) => {
                            self.runs.push(Run::new(probe, Purpose::Probe))
                        }
                        Progress::Ended => {
                            let Some(Run { scan, purpose: Purpose::Token, .. }) = self
                                .runs
                                .pop() else { continue };
                            let stretches = looks::stretches(
                                    dead_ends,
                                    tables,
                                    input,
                                    self.start,
                                    scan.state,
                                )
                                .into_iter();
                            self.runs
                                .extend(
                                    stretches
                                        .map(|(scan, tag, rest)| Run::new(
                                            scan,
                                            Purpose::Stretch(tag, rest),
                                        )),
                                );
                        }
                    }
                }
                false
            }
        }
        /// A matcher for a text that may go on. In place of a token that is not decided, it gives the end marker.
        #[derive(Clone, Copy, Debug)]
        pub struct Watchful<'w, M> {
            /// What finds the matches.
            pub matcher: M,
            /// A scan that has ended before this, and has not been noted as going further, has not seen the end.
            pub safe: usize,
            /// The first token that it has held back.
            pub pending: &'w OnceCell<Pending>,
        }
        /// The scan that keeps the token at `start` from being decided, if there is one.
        #[cold]
        #[inline(never)]
        fn undecided(
            lexicon: &Lexicon<'_>,
            input: &Text,
            dead_ends: &DeadEnds,
            safe: usize,
            lexeme: Lexeme,
        ) -> Option<Pending> {
            let open = |row: usize, start: usize| {
                let state = lexicon.starts.get(row).checked_sub(1)?;
                let earlier = dead_ends.reach.take();
                let attempt = dead_ends.attempt(&lexicon.dfa, input, state, start, None);
                let reach = dead_ends.reach.replace(dead_ends.reach.get().max(earlier));
                let may_be_open = attempt.open_state.is_some()
                    || (reach >= safe && lexicon.dfa.ranks.count() > 0);
                Some((
                    may_be_open
                        .then(|| Pending::of(
                            &lexicon.dfa,
                            input,
                            dead_ends,
                            state,
                            start,
                        ))
                        .flatten(),
                    attempt.end,
                ))
            };
            if lexeme.start == input.len() {
                return Some(Pending {
                    start: lexeme.start,
                    runs: Vec::new(),
                });
            }
            let (mut pending, mut piece) = (
                open(2 * lexeme.mode, lexeme.start)?.0,
                lexeme.start,
            );
            for _ in (0..MOST_PIECES)
                .filter(|_| HAS_FORKS && lexicon.has(lexeme.token, SOFT))
            {
                if pending.is_none() && piece < lexeme.end {
                    (pending, piece) = open(2 * lexeme.mode + 1, piece)?;
                }
            }
            pending
        }
        impl<M: Matcher> Matcher for Watchful<'_, M> {
            #[inline(always)]
            fn lexicon(&self) -> &Lexicon<'_> {
                self.matcher.lexicon()
            }
            #[inline(always)]
            fn longest(
                self,
                input: &Text,
                dead_ends: &DeadEnds,
                mode: usize,
                start: usize,
            ) -> Lexeme {
                let (lexicon, lexeme) = (
                    self.matcher.lexicon(),
                    self.matcher.longest(input, dead_ends, mode, start),
                );
                let has_pieces = HAS_FORKS && lexicon.has(lexeme.token, SOFT)
                    && lexicon.hosts.get(lexeme.token) == 0;
                if lexeme.end.max(dead_ends.reach.get()) < self.safe
                    && !(has_pieces && self.safe != usize::MAX)
                {
                    return lexeme;
                }
                let Some(pending) = undecided(
                    lexicon,
                    input,
                    dead_ends,
                    self.safe,
                    lexeme,
                ) else { return lexeme };
                _ = self.pending.set(pending);
                Lexeme {
                    mode,
                    ..Lexeme::empty(lexicon.end(), start)
                }
            }
            #[inline(always)]
            fn skip(
                self,
                input: &Text,
                dead_ends: &DeadEnds,
                mode: usize,
                position: usize,
                lines: &mut Lines,
            ) -> usize {
                if dead_ends.reach.get() >= self.safe {
                    return position;
                }
                let before = *lines;
                let end = self.matcher.skip(input, dead_ends, mode, position, lines);
                if end.max(dead_ends.reach.get()) < self.safe {
                    return end;
                }
                dead_ends.note_reach(end);
                if super::HAS_LAYOUT {
                    *lines = before;
                }
                position
            }
            #[inline(always)]
            fn may_drop(self, byte: u8) -> bool {
                self.matcher.may_drop(byte)
            }
        }
    }
    mod reading {
        //! Parses as much of a stream as has been decided.
        use super::alloc::vec::Vec;
        use super::diagnosis::Diagnosis;
        use super::inquest;
        use super::layout::Block;
        use super::lexicon::{Lexeme, STEERED};
        use super::lr::{self, LrParser};
        use super::machine::{Machine, Probed, Stack, Step};
        use super::modes::Frame;
        use super::numbers::Numbers;
        use super::past::Past;
        use super::pending::{Pending, Watchful};
        use super::probe::Trials;
        use super::refusal::Language;
        use super::replay::Change;
        use super::saved_stacks::SavedStacks;
        use super::snapshots::Snapshots;
        use super::source::{Act, Checkpoint, Matcher, Reader, Source};
        use super::stacks::present;
        use super::text::{self, Text};
        use super::trail::Trail;
        use super::window::Window;
        use super::{HAS_FORKS, HAS_LAYOUT, HAS_MODES, HAS_SOFT};
        use core::cell::OnceCell;
        use core::mem::take;
        /// The usual number of bytes between two snapshots.
        pub const SPACING: usize = 4096;
        /// What a stream needs of a grammar.
        #[derive(Clone, Copy, Debug)]
        pub struct Streaming<'a> {
            /// The tokens and the rules.
            pub language: Language<'a, 'a>,
            /// The parser.
            pub tables: &'a lr::Tables<'a>,
            /// By production: 1 if what it does depends on the next token, or has to come after that token's action.
            pub waits: Numbers<'a>,
            /// The scanner reads fewer bytes than this past a token, unless it notes that as a dead end.
            pub overshoot: usize,
            /// The most entries that the parser's stack may hold.
            pub depth_limit: usize,
            /// The fewest bytes between two snapshots.
            pub spacing: usize,
        }
        /// What a GLR parser has seen coming.
        #[derive(Debug, PartialEq, Eq)]
        pub enum Omen {
            /// A syntax error.
            Error,
            /// Two readings that both survive.
            Tie,
            /// Too many readings.
            Limit,
        }
        /// A parser that can stop where a piece of text does. The defaults are for one that never reads ahead.
        pub trait Streamed<'a>: Machine {
            /// Its deterministic part.
            fn lr(&mut self) -> &mut LrParser<'a>;
            /// Reads `input` again from `past`, for the error that stops it at `stop`.
            fn explain(
                &self,
                grammar: &Streaming<'a>,
                past: &Past,
                input: (&Text, &mut Act<'_>),
                stop: usize,
            ) -> Diagnosis<'a>;
            /// The same for the first place with two readings.
            fn tie(
                &self,
                _: &Streaming<'a>,
                _: &Past,
                _: &Text,
            ) -> Option<Diagnosis<'a>> {
                None
            }
            /// Whether it has made no choice for later tokens.
            fn is_settled(&self) -> bool {
                true
            }
            /// Forgets such choices, since it has read ahead into text that is not there yet.
            fn forget(&mut self) {}
            /// What it has run into while reading ahead, once.
            fn omen(&mut self) -> Option<Omen> {
                None
            }
        }
        impl<'a> Streamed<'a> for LrParser<'a> {
            #[inline(always)]
            fn lr(&mut self) -> &mut Self {
                self
            }
            fn explain(
                &self,
                grammar: &Streaming<'a>,
                past: &Past,
                input: (&Text, &mut Act<'_>),
                stop: usize,
            ) -> Diagnosis<'a> {
                let parser = || LrParser::new(
                    grammar.tables,
                    grammar.language.entry,
                    usize::MAX,
                );
                inquest::first_error(
                    Some(past),
                    grammar.language,
                    input,
                    (parser(), parser()),
                    stop,
                    grammar.depth_limit,
                )
            }
        }
        /// A move that values have to follow.
        #[derive(Debug)]
        pub enum Event<'e> {
            /// A token has been found, whose action can change it. Its positions count from the second field.
            Scanned(&'e mut Lexeme, usize),
            /// The last token that was not dropped is consumed.
            Shift,
            /// The production with this number is complete.
            Reduce(usize),
        }
        /// Why reading has stopped.
        #[derive(Debug)]
        pub enum Halt {
            /// It needs more text, for this token.
            Starved(Pending),
            /// The input is a sentence.
            Accepted,
            /// The token at this position of the input cannot come, or the stack is full.
            Refused(usize),
            /// The input will be refused. Reading can go on, to find out how.
            Doomed(Omen),
        }
        /// What a source needs to go on in a text that has grown.
        #[derive(Debug)]
        pub struct Resting(Checkpoint, SavedStacks<Frame>, SavedStacks<Block>);
        impl Resting {
            /// What is left of `source`.
            #[inline(always)]
            pub fn of<M>(source: Source<'_, M>) -> Self {
                Self(source.at, source.frames, source.blocks)
            }
            /// The source, now for `input`. It has to be put to rest again.
            #[inline(always)]
            pub fn wake<'input, M: Matcher>(
                &mut self,
                matcher: M,
                input: &'input Text,
            ) -> Source<'input, M> {
                Source {
                    at: self.0,
                    frames: take(&mut self.1),
                    blocks: take(&mut self.2),
                    ..Source::new(matcher, input)
                }
            }
            /// Where it stands.
            pub fn at(&mut self) -> &mut Checkpoint {
                &mut self.0
            }
        }
        /// A parse between two pieces of text. The positions of the source and of the lookahead count from the window's end.
        #[derive(Debug)]
        pub struct Progress<P> {
            /// The parser. While it runs it is elsewhere, so that it can stay in registers.
            pub parser: Option<P>,
            /// The trials on its stack.
            pub trials: Trials,
            /// The source.
            pub source: Resting,
            /// A token that has been passed, but not consumed.
            pub lookahead: Option<Lexeme>,
            /// The symbols on the parser's stack.
            pub trail: Trail,
            /// Where an error is read again from.
            pub snapshots: Snapshots,
            /// What actions have made of the tokens since then.
            pub changes: Vec<Change>,
        }
        /// One go at the text that has arrived.
        #[derive(Debug)]
        pub struct Reading<'r, 'input, P> {
            /// The text.
            pub window: &'input Window,
            /// Whether that is all.
            pub is_last: bool,
            /// The parse so far.
            pub progress: &'r mut Progress<P>,
        }
        /// The production that `state` reduces whatever comes next, unless that has to wait all the same.
        #[cold]
        fn forced(grammar: &Streaming<'_>, state: usize) -> Option<usize> {
            let (tables, unknown) = (grammar.tables, grammar.language.lexicon.unknown());
            let action = tables.actions.get(state, unknown);
            let production = action
                .checked_sub(tables.states + 1)
                .filter(|&production| grammar.waits.get(production) == 0)?;
            (0..unknown)
                .all(|token| tables.actions.get(state, token) == action)
                .then_some(production)
        }
        impl<'a, P: Streamed<'a>> Reading<'_, '_, P> {
            /// Shows `sink` each move, until that fails or reading has to stop.
            #[inline(always)]
            pub fn run<M: Matcher, E>(
                self,
                grammar: &Streaming<'a>,
                matcher: M,
                mut sink: impl FnMut(Event<'_>) -> Result<(), E>,
            ) -> Result<Halt, E> {
                let (
                    Self { window, is_last, progress },
                    Language { lexicon, phrases, .. },
                ) = (self, grammar.language);
                let Progress { trials, lookahead, trail, snapshots, changes, .. } = progress;
                let (input, first, mut pending) = (
                    &window.end.text[..],
                    window.end.start,
                    OnceCell::new(),
                );
                let safe = if is_last {
                    usize::MAX
                } else {
                    input.len().saturating_sub(grammar.overshoot)
                };
                let mut source = progress
                    .source
                    .wake(
                        Watchful {
                            matcher,
                            safe,
                            pending: &pending,
                        },
                        input,
                    );
                let (mut parser, indentation) = (
                    present(progress.parser.take()),
                    |position| window.indentation(position),
                );
                let base_of = |lexeme: Lexeme, trail: &Trail| match lexeme.start {
                    0 if HAS_LAYOUT && first > 0 => trail.text_end,
                    _ => first,
                };
                let mut held = lookahead.take();
                let halt = 'tokens: loop {
                    let lexeme = if let Some(lexeme) = held.take().filter(|_| HAS_FORKS)
                    {
                        sink(
                            Event::Scanned(
                                &mut Lexeme { action: 0, ..lexeme },
                                base_of(lexeme, trail),
                            ),
                        )?;
                        lexeme
                    } else {
                        source.skip();
                        let before = (HAS_LAYOUT || HAS_MODES).then(|| source.save());
                        let scanned = source
                            .find(
                                &mut Probed(&mut parser, trials),
                                &mut |lexeme| lexeme,
                            );
                        let may_be_held_back = HAS_LAYOUT || HAS_MODES || HAS_SOFT
                            || scanned.token == lexicon.end();
                        if may_be_held_back && pending.get().is_some() {
                            before.into_iter().for_each(|before| source.resume(before));
                            parser.forget();
                            while let Some(production) = forced(
                                grammar,
                                parser.lr().top(),
                            ) {
                                if parser.step(lexicon.unknown()) == Step::TooDeep {
                                    break;
                                }
                                trail.reduce(phrases, production, indentation);
                                sink(Event::Reduce(production))?;
                            }
                            break None;
                        }
                        if let Some(omen) = parser.omen() {
                            let mut ghost = parser.lr().clone();
                            sink(
                                Event::Scanned(
                                    &mut Lexeme {
                                        token: lexicon.unknown(),
                                        action: 0,
                                        ..scanned
                                    },
                                    first,
                                ),
                            )?;
                            while let Step::Reduce(production) = ghost
                                .step(lexicon.unknown())
                            {
                                sink(Event::Reduce(production))?;
                            }
                            source.pass(scanned.token, scanned);
                            *lookahead = Some(scanned);
                            break Some(Halt::Doomed(omen));
                        }
                        let mut lexeme = scanned;
                        sink(Event::Scanned(&mut lexeme, base_of(scanned, trail)))?;
                        if scanned.action != 0 && lexicon.has(scanned.token, STEERED)
                            && lexeme != scanned
                        {
                            let token = (!lexeme.is_dropped).then_some(lexeme.token);
                            changes
                                .push(Change {
                                    start: first + lexeme.start,
                                    end: first + lexeme.end,
                                    token,
                                });
                        }
                        source.pass(scanned.token, lexeme);
                        if lexeme.is_dropped {
                            continue;
                        }
                        lexeme
                    };
                    loop {
                        match parser.step(lexeme.token) {
                            Step::Shift => break,
                            Step::Reduce(production) => {
                                trail.reduce(phrases, production, indentation);
                                sink(Event::Reduce(production))?;
                            }
                            Step::Accept => break 'tokens Some(Halt::Accepted),
                            step => {
                                let is_resolved = HAS_FORKS && step == Step::Reject
                                    && parser
                                        .resolve(
                                            lexeme.token,
                                            &mut Reader::new(&mut source, &mut |lexeme| lexeme),
                                        );
                                let halt = match (pending.get(), parser.omen()) {
                                    (Some(_), _) => None,
                                    (_, Some(omen)) if is_resolved || omen == Omen::Limit => {
                                        Some(Halt::Doomed(omen))
                                    }
                                    _ if is_resolved => continue,
                                    _ => {
                                        Some(Halt::Refused(base_of(lexeme, trail) + lexeme.start))
                                    }
                                };
                                if halt.is_none() {
                                    parser.forget();
                                }
                                *lookahead = Some(lexeme);
                                break 'tokens halt;
                            }
                        }
                    }
                    trail
                        .shift(
                            phrases,
                            (text::bytes(input), base_of(lexeme, trail)),
                            lexeme,
                        );
                    sink(Event::Shift)?;
                    if first + lexeme.end >= snapshots.due && !is_last
                        && parser.is_settled()
                    {
                        snapshots
                            .add(
                                grammar.spacing,
                                (source.standing(), first),
                                parser.states(),
                                trail,
                            );
                    }
                };
                (progress.source, progress.parser) = (Resting::of(source), Some(parser));
                Ok(halt.unwrap_or_else(|| Halt::Starved(present(pending.take()))))
            }
        }
    }
    mod snapshots {
        //! Two earlier states of a stream's parse. An error is explained by reading again from the older one, so the text
        //! before that can go.
        use super::advice::RECENT;
        use super::alloc::vec::Vec;
        use super::machine::MOST_PIECES;
        use super::past::Past;
        use super::standing::Standing;
        use super::trail::Trail;
        /// For each symbol on the stack, so many bytes are read between two snapshots. Taking them then costs linear time.
        const BYTES_PER_SYMBOL: usize = 32;
        /// A parse between two tokens. Positions count from the beginning of the input.
        #[derive(Clone, Debug)]
        pub struct Snapshot {
            /// The source.
            pub standing: Standing,
            states: Vec<usize>,
            trail: Trail,
        }
        /// The last two snapshots.
        #[derive(Debug)]
        pub struct Snapshots {
            /// It lies far enough back for all that an error's help looks at.
            pub older: Snapshot,
            newer: Snapshot,
            /// From where on another is wanted.
            pub due: usize,
        }
        impl Snapshot {
            /// The positions of `standing` count from `base`.
            fn new(
                (mut standing, base): (Standing, usize),
                states: Vec<usize>,
                trail: &mut Trail,
            ) -> Self {
                let has_lost_line_end = base > 0 && standing.at.lines.line_end == 0;
                standing.visit(&mut |position| *position = position.wrapping_add(base));
                if has_lost_line_end {
                    standing.at.lines.line_end = trail.text_end;
                }
                trail.tidy();
                Self {
                    standing,
                    states,
                    trail: trail.clone(),
                }
            }
            /// How many bytes have to pass for it to be worth copying.
            pub fn weight(&self) -> usize {
                BYTES_PER_SYMBOL
                    * (self.trail.depth() + self.standing.frames.len()
                        + self.standing.blocks.len())
            }
            /// The positions that it holds, in order.
            pub fn places(&mut self) -> Vec<usize> {
                let mut places = Vec::new();
                self.standing.visit(&mut |position| places.push(*position));
                self.trail.visit(&mut |position| places.push(*position));
                places.sort_unstable();
                places
            }
            /// The same for a text in which each position is what `moved` makes of it.
            pub fn past(&self, moved: &dyn Fn(usize) -> usize) -> Past {
                let Self { mut standing, states, mut trail } = self.clone();
                standing.visit(&mut |position| *position = moved(*position));
                trail.visit(&mut |position| *position = moved(*position));
                let (outline, ends) = trail.outline();
                Past {
                    standing,
                    states,
                    outline,
                    ends,
                    consumed: trail.consumed,
                    reach: 0.into(),
                }
            }
        }
        impl Snapshots {
            /// Both are the parse as it stands.
            pub fn new(
                spacing: usize,
                source: (Standing, usize),
                states: Vec<usize>,
                trail: &mut Trail,
            ) -> Self {
                let newer = Snapshot::new(source, states, trail);
                Self {
                    due: newer.standing.at.position + spacing.max(newer.weight()),
                    older: newer.clone(),
                    newer,
                }
            }
            /// Takes one, unless the newer one is too recent to become the older.
            #[cold]
            #[inline(never)]
            pub fn add(
                &mut self,
                spacing: usize,
                source: (Standing, usize),
                states: Vec<usize>,
                trail: &mut Trail,
            ) {
                if trail.count >= self.newer.trail.count + RECENT * MOST_PIECES {
                    self.older = core::mem::replace(
                        &mut self.newer,
                        Snapshot::new(source, states, trail),
                    );
                    self.due = self.newer.standing.at.position
                        + spacing.max(self.newer.weight());
                }
            }
        }
    }
    mod texts {
        //! The stack of the texts of tokens, which in a stream can outlast the piece that they came in.
        use super::alloc::vec::Vec;
        use super::text::{OwnedText, Text};
        use core::ops::{Deref, DerefMut};
        /// Copies of the texts from earlier pieces, and above them those of this piece.
        #[derive(Debug, Default)]
        pub struct Texts<'input> {
            copies: &'input [OwnedText],
            fresh: Vec<&'input Text>,
        }
        impl<'input> Texts<'input> {
            /// A stack of just `copies`.
            pub fn new(copies: &'input [OwnedText]) -> Self {
                Self { copies, fresh: Vec::new() }
            }
            /// Takes the top text.
            #[inline(always)]
            pub fn pop(&mut self) -> Option<&'input Text> {
                self.fresh
                    .pop()
                    .or_else(|| self.copies.split_off_last().map(|copy| &copy[..]))
            }
            /// How many of the copies are left, and copies of the texts above them.
            pub fn into_copies(self) -> (usize, Vec<OwnedText>) {
                (
                    self.copies.len(),
                    self.fresh.into_iter().map(OwnedText::from).collect(),
                )
            }
        }
        impl<'input> Deref for Texts<'input> {
            type Target = Vec<&'input Text>;
            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.fresh
            }
        }
        impl DerefMut for Texts<'_> {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.fresh
            }
        }
    }
    mod trail {
        //! The outline of a parse, kept up as it goes. A parser that still has its input reads that again instead.
        //!
        //! Each move costs only a few stores. What the outline says of lines is sorted out later, and only for what is left.
        use super::alloc::collections::BTreeSet;
        use super::alloc::vec::Vec;
        use super::lexicon::Lexeme;
        use super::margin::{line_begun_by, margin};
        use super::outline::{Outline, Piece, Word};
        use super::phrasebook::{CLOSER, Phrasebook, WRITTEN};
        use super::stacks::{self, present};
        use core::ops::Range;
        /// In place of the first token of a symbol that has none.
        const NO_TOKEN: u32 = u32::MAX;
        /// A symbol on the parser's stack, with its first token.
        #[derive(Clone, Copy, Debug)]
        struct Mark {
            symbol: u32,
            token: u32,
            start: usize,
            end: usize,
            /// Where the token before that one ends.
            after: usize,
        }
        /// The symbols that a parser has read. Positions count from the beginning of the input.
        #[derive(Clone, Debug, Default)]
        pub struct Trail {
            marks: Vec<Mark>,
            /// The lines that could begin something new: how far each is indented, and its first token.
            lines: Vec<(usize, Range<usize>)>,
            misaligned: Vec<[Word; 2]>,
            /// The last closer that has begun a line: how many tokens end with it, itself, and its indentation.
            closer: Option<(usize, Word, usize)>,
            /// How many tokens have been read.
            pub count: usize,
            /// Where the last of them ends.
            pub consumed: usize,
            /// Where the last of them that has text ends, or 0.
            pub text_end: usize,
        }
        impl Mark {
            fn word(self) -> Option<Word> {
                (self.token != NO_TOKEN)
                    .then_some(Word {
                        token: self.token as usize,
                        span: self.start..self.end,
                    })
            }
        }
        impl Trail {
            /// How many symbols it has.
            pub fn depth(&self) -> usize {
                self.marks.len()
            }
            /// Adds `lexeme`, which lies in `bytes`. Those begin at `base`.
            #[inline(always)]
            pub fn shift(
                &mut self,
                phrases: &Phrasebook<'_>,
                (bytes, base): (&[u8], usize),
                lexeme: Lexeme,
            ) {
                let (token, start, end) = (
                    lexeme.token as u32,
                    base + lexeme.start,
                    base + lexeme.end,
                );
                stacks::push(
                    &mut self.marks,
                    Mark {
                        symbol: token,
                        token,
                        start,
                        end,
                        after: self.consumed,
                    },
                );
                (self.count, self.consumed) = (self.count + 1, end);
                if end == start {
                    return;
                }
                let is_inside_line = match bytes
                    .get(lexeme.start.wrapping_sub(2)..lexeme.start)
                {
                    Some(&[second, last]) => {
                        let byte = core::hint::select_unpredictable(
                            last == b' ',
                            second,
                            last,
                        );
                        (byte > b' ')
                            & (start - usize::from(last == b' ') <= self.text_end)
                    }
                    _ => false,
                };
                if !is_inside_line {
                    self.note_line(phrases, (bytes, base), lexeme.token, lexeme.span());
                }
                self.text_end = end;
            }
            #[inline(never)]
            fn note_line(
                &mut self,
                phrases: &Phrasebook<'_>,
                (bytes, base): (&[u8], usize),
                token: usize,
                span: Range<usize>,
            ) {
                let own = base + span.start..base + span.end;
                if phrases.has(token, CLOSER) {
                    let Some((columns, true)) = margin(bytes, span.start) else {
                        return
                    };
                    self.closer = Some((self.count, Word { token, span: own }, columns));
                    return;
                }
                let after = if self.text_end == 0 {
                    0
                } else {
                    self.text_end.saturating_sub(base).max(1)
                };
                let columns = line_begun_by(bytes, after, &span)
                    .filter(|_| !phrases.is_dependent(token));
                self.lines.extend(columns.map(|columns| (columns, own)));
            }
            /// Completes `production`. `indentation` tells that of the line which holds a position.
            #[inline(always)]
            pub fn reduce(
                &mut self,
                phrases: &Phrasebook<'_>,
                production: usize,
                indentation: impl Fn(usize) -> Option<usize>,
            ) {
                let (length, head) = present(phrases.productions.pair(production));
                if length == 1 {
                    return;
                }
                let lowest = self.marks.len() - length;
                if self.marks.get(lowest).is_none_or(|mark| mark.token == NO_TOKEN) {
                    self.bring_first_token_to(lowest);
                }
                self.marks.truncate(lowest + 1);
                present(self.marks.last_mut()).symbol = head as u32;
                if self.closer.is_some() {
                    self.close(phrases.has(head, WRITTEN), &indentation);
                }
            }
            /// Gives the symbol at `lowest`, which is empty or not there yet, the first token of those above it.
            #[inline]
            fn bring_first_token_to(&mut self, lowest: usize) {
                let first = self
                    .marks[lowest..]
                    .iter()
                    .find(|mark| mark.token != NO_TOKEN)
                    .copied();
                self.marks.truncate(lowest);
                stacks::push(
                    &mut self.marks,
                    first
                        .unwrap_or(Mark {
                            symbol: 0,
                            token: NO_TOKEN,
                            start: 0,
                            end: 0,
                            after: 0,
                        }),
                );
            }
            /// Sees whether the last symbol is a rule that a closer has ended out of line.
            #[inline(never)]
            fn close(
                &mut self,
                is_written: bool,
                indentation: &dyn Fn(usize) -> Option<usize>,
            ) {
                let first = present(self.marks.last()).word();
                let closer = self
                    .closer
                    .take_if(|(count, ..)| {
                        *count != self.count || (is_written && first.is_some())
                    });
                if let (Some(first), Some((_, closer, outer))) = (
                    first,
                    closer.filter(|(count, ..)| *count == self.count),
                ) {
                    let is_misaligned = indentation(first.span.start)
                        .is_some_and(|own| outer < own);
                    self.misaligned.extend(is_misaligned.then_some([first, closer]));
                }
            }
            /// Keeps of the lines and the closers only those that an error could still speak of: the first for each symbol.
            pub fn tidy(&mut self) {
                let starts = Vec::from_iter(
                    self.marks.iter().filter_map(|mark| Some(mark.word()?.span.start)),
                );
                let symbol_at = |position: usize| {
                    starts.partition_point(|&start| start <= position)
                };
                self.lines
                    .dedup_by(|later, earlier| {
                        let is_same = symbol_at(later.1.start)
                            == symbol_at(earlier.1.start);
                        if is_same && later.0 < earlier.0 {
                            core::mem::swap(later, earlier);
                        }
                        is_same
                    });
                let mut seen = BTreeSet::new();
                self.misaligned
                    .retain(|[first, closer]| {
                        seen.insert((
                            starts.partition_point(|&start| start < first.span.start),
                            closer.token,
                        ))
                    });
            }
            /// Shows `visit` each position that it holds, to read or to change.
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                for mark in self.marks.iter_mut().filter(|mark| mark.token != NO_TOKEN) {
                    [&mut mark.start, &mut mark.end, &mut mark.after]
                        .into_iter()
                        .for_each(&mut *visit);
                }
                let words = self
                    .misaligned
                    .iter_mut()
                    .flatten()
                    .chain(self.closer.iter_mut().map(|(_, word, _)| word));
                for span in words
                    .map(|word| &mut word.span)
                    .chain(self.lines.iter_mut().map(|(_, span)| span))
                {
                    visit(&mut span.start);
                    visit(&mut span.end);
                }
                visit(&mut self.consumed);
                visit(&mut self.text_end);
            }
            /// The outline, and where each of its symbols ends. The trail must be tidy.
            pub fn outline(&self) -> (Outline, Vec<usize>) {
                let (mut pieces, mut ends, mut end) = (
                    Vec::new(),
                    Vec::new(),
                    self.consumed,
                );
                let (mut lines, mut closer) = (
                    self.lines.clone(),
                    self.closer.clone().filter(|own| own.0 == self.count),
                );
                for mark in self.marks.iter().rev() {
                    let first = mark.word();
                    let leftmost = lines
                        .pop_if(|(_, span)| first.is_some() && span.start >= mark.start);
                    let closer = closer
                        .take_if(|_| first.is_some())
                        .map(|(_, word, _)| word);
                    ends.push(end);
                    end = if first.is_some() { mark.after } else { end };
                    pieces
                        .push(Piece {
                            symbol: mark.symbol as usize,
                            first,
                            closer,
                            leftmost,
                        });
                }
                pieces.reverse();
                ends.reverse();
                let (misaligned, count, end) = (
                    self.misaligned.clone(),
                    self.count,
                    self.text_end,
                );
                (
                    Outline {
                        pieces,
                        misaligned,
                        count,
                        end,
                        ..Outline::default()
                    },
                    ends,
                )
            }
        }
    }
    mod window {
        //! The text of a stream that is still kept: its end, and excerpts around the places that an error could point at.
        use super::alloc::vec::Vec;
        use super::diagnosis::{Diagnosis, Place};
        use super::margin::margin;
        use super::snippet::{line_and_column, snippet};
        use super::text::{self, OwnedText, Text};
        use core::ops::Range;
        /// How many bytes are kept before a place. That is further than the start of its line is looked for.
        pub const KEPT_BEFORE: usize = 512;
        /// How many are kept after it. That is more than is shown of a line.
        const KEPT_AFTER: usize = 256;
        /// A line and a column, both from 1.
        type Point = (usize, usize);
        /// A stretch of the input.
        #[derive(Clone, Debug)]
        pub struct Excerpt {
            /// Where it begins.
            pub start: usize,
            /// Its text.
            pub text: OwnedText,
            point: Point,
        }
        /// What is kept of an input.
        #[derive(Clone, Debug)]
        pub struct Window {
            /// The text up to the last whole character that has arrived.
            pub end: Excerpt,
            /// The bytes after that.
            partial: Vec<u8>,
            excerpts: Vec<Excerpt>,
        }
        /// All that is kept, as one text. Where something is left out, a line ends.
        #[derive(Debug)]
        pub struct Abridged {
            /// The text.
            pub text: OwnedText,
            parts: Vec<Part>,
        }
        /// A stretch of an [`Abridged`] text with nothing left out.
        #[derive(Debug)]
        struct Part {
            /// Its bytes in the input, and where they begin there.
            span: Range<usize>,
            point: Point,
            /// The position and the line at which it begins in the abridged text.
            offset: usize,
            line: usize,
        }
        fn line_ends(text: &Text) -> usize {
            let count = |chunk: &[u8]| usize::from(
                chunk.iter().fold(0, |count, &byte| count + u8::from(byte == b'\n')),
            );
            text::bytes(text).chunks(128).map(count).sum()
        }
        /// The point after `text`, which begins at `start` and at `point`.
        fn point_after(text: &Text, start: usize, (line, column): Point) -> Point {
            let last_line = text::bytes(text)
                .iter()
                .rposition(|&byte| byte == b'\n')
                .map(|end| end + 1);
            let shown = text::shown(&text[last_line.unwrap_or(0)..]);
            let shown = if start == 0 && last_line.is_none() {
                shown.trim_start_matches('\u{feff}')
            } else {
                &shown
            };
            (
                line + line_ends(text),
                if last_line.is_some() { 1 } else { column } + shown.chars().count(),
            )
        }
        /// The start of the character that holds the byte at `position`, or the end of `text`.
        fn boundary(text: &Text, position: usize) -> usize {
            (0..=position.min(text.len()))
                .rfind(|&position| text.get(position..).is_some())
                .unwrap_or(0)
        }
        impl Excerpt {
            fn span(&self) -> Range<usize> {
                self.start..self.start + self.text.len()
            }
        }
        impl Default for Window {
            fn default() -> Self {
                let end = Excerpt {
                    start: 0,
                    text: OwnedText::new(),
                    point: (1, 1),
                };
                Self {
                    end,
                    partial: Vec::new(),
                    excerpts: Vec::new(),
                }
            }
        }
        impl Window {
            /// Adds `bytes` as far as they are text, and says whether they all are or can still become so.
            pub fn append(&mut self, mut bytes: &[u8]) -> bool {
                while let ([_, ..], [byte, rest @ ..]) = (&self.partial[..], bytes) {
                    self.partial.push(*byte);
                    let Some(taken) = text::append(&mut self.end.text, &self.partial)
                    else { return false };
                    self.partial.drain(..taken);
                    bytes = rest;
                }
                let taken = text::append(&mut self.end.text, bytes);
                taken
                    .map(|taken| self.partial.extend_from_slice(&bytes[taken..]))
                    .is_some()
            }
            /// Whether the bytes so far end inside a character.
            pub fn is_inside_character(&self) -> bool {
                !self.partial.is_empty()
            }
            /// Drops about `length` bytes of the end, and all else but the text around `places`, which are in order. Gives how many.
            pub fn shorten(&mut self, length: usize, places: &[usize]) -> usize {
                let Self { end, excerpts, .. } = self;
                let around = |place: usize| {
                    place.saturating_sub(KEPT_BEFORE)..place + KEPT_AFTER
                };
                excerpts
                    .retain(|excerpt| {
                        let next = places
                            .get(
                                places
                                    .partition_point(|&place| {
                                        around(place).end <= excerpt.start
                                    }),
                            );
                        next.is_some_and(|&place| {
                            around(place).start < excerpt.span().end
                        })
                    });
                let (base, dropped) = (
                    end.start,
                    &end.text[..boundary(&end.text, length)],
                );
                let (mut wanted, mut passed) = (Vec::<Range<usize>>::new(), 0);
                for span in places.iter().map(|&place| around(place)) {
                    let [start, end] = [span.start, span.end]
                        .map(|bound| boundary(dropped, bound.saturating_sub(base)));
                    match wanted.last_mut() {
                        Some(last) if start <= last.end => last.end = end,
                        _ => wanted.extend((start < end).then_some(start..end)),
                    }
                }
                for span in wanted {
                    (end.point, passed) = (
                        point_after(
                            &dropped[passed..span.start],
                            base + passed,
                            end.point,
                        ),
                        span.start,
                    );
                    excerpts
                        .push(Excerpt {
                            start: base + span.start,
                            text: dropped[span].into(),
                            point: end.point,
                        });
                }
                let length = dropped.len();
                (end.start, end.point) = (
                    base + length,
                    point_after(&dropped[passed..], base + passed, end.point),
                );
                end.text.drain(..length);
                if end.text.capacity() > (1 << 20).max(8 * end.text.len()) {
                    end.text.shrink_to(2 * end.text.len());
                }
                length
            }
            /// The indentation of the line that holds `position`, which is one of the places that are kept.
            pub fn indentation(&self, position: usize) -> Option<usize> {
                let Some(offset) = position
                    .checked_sub(self.end.start)
                    .filter(|&own| own >= KEPT_BEFORE || own == position) else {
                    let first = position.saturating_sub(KEPT_BEFORE);
                    let later = &self
                        .excerpts[self
                        .excerpts
                        .partition_point(|excerpt| excerpt.span().end <= first)..];
                    let parts = later
                        .iter()
                        .chain([&self.end])
                        .take_while(|part| part.start < position)
                        .flat_map(|part| {
                            &text::bytes(
                                &part.text,
                            )[first
                                .saturating_sub(
                                    part.start,
                                )..part.text.len().min(position - part.start)]
                        });
                    let before = Vec::from_iter(parts.copied());
                    return margin(&before, before.len()).map(|(columns, _)| columns);
                };
                margin(text::bytes(&self.end.text), offset).map(|(columns, _)| columns)
            }
            /// All that is kept.
            pub fn abridged(&self) -> Abridged {
                let (mut text, mut parts, mut line) = (
                    OwnedText::new(),
                    Vec::<Part>::new(),
                    1,
                );
                for excerpt in self.excerpts.iter().chain([&self.end]) {
                    if let Some(last) = parts
                        .last_mut()
                        .filter(|last| last.span.end == excerpt.start)
                    {
                        last.span.end = excerpt.span().end;
                    } else {
                        if !parts.is_empty() {
                            text::append(&mut text, b"\n");
                            line += 1;
                        }
                        parts
                            .push(Part {
                                span: excerpt.span(),
                                point: excerpt.point,
                                offset: text.len(),
                                line,
                            });
                    }
                    text::push(&mut text, &excerpt.text);
                    line += line_ends(&excerpt.text);
                }
                Abridged { text, parts }
            }
        }
        impl Abridged {
            fn last_part(&self, is_before: impl Fn(&Part) -> bool) -> &Part {
                &self.parts[self.parts.partition_point(is_before).saturating_sub(1)]
            }
            /// Where `position` of the input lies in the text, or else the nearest place before it.
            pub fn inward(&self, position: usize) -> usize {
                let part = self.last_part(|part| part.span.start <= position);
                part.offset + position.clamp(part.span.start, part.span.end)
                    - part.span.start
            }
            /// The other way round.
            pub fn outward(&self, offset: usize) -> usize {
                let part = self.last_part(|part| part.offset <= offset);
                part.span.start + offset - part.offset
            }
            /// Where `diagnosis`, whose spans are those of the input, lies. That is unknown for a place that has not been kept.
            pub fn place(&self, diagnosis: &Diagnosis<'_>) -> Option<Place> {
                let inward = |span: &Range<usize>| {
                    self.inward(span.start)..self.inward(span.end)
                };
                let locate = |(line, column): Point| {
                    let part = self.last_part(|part| part.line <= line);
                    (
                        part.point.0 + line - part.line,
                        if line == part.line {
                            part.point.1 + column - 1
                        } else {
                            column
                        },
                    )
                };
                let (shown, span) = (text::shown(&self.text), inward(&diagnosis.span));
                let labels = Vec::from_iter(
                    diagnosis
                        .labels
                        .iter()
                        .map(|(span, text)| (inward(span), text.clone())),
                );
                (self.outward(span.start) == diagnosis.span.start)
                    .then(|| Place {
                        point: locate(line_and_column(&shown, span.start)),
                        snippet: snippet(
                            &locate,
                            "",
                            &shown,
                            span,
                            &labels,
                            diagnosis.help.as_deref(),
                        ),
                    })
            }
        }
    }
}
