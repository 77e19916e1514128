// @generated from tinyc.g. Change the grammar, not this file.

#[allow(unused_imports)]
#[rustfmt::skip]
pub use self::__parser::{
    Error, Token, TokenKind, tokens, Stream, parse, parse_program, parse_stmt, parse_prefix, parse_program_prefix,
    parse_stmt_prefix,
};

#[allow(
    clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, bindings_with_variant_name, dead_code,
    non_camel_case_types, non_snake_case, private_interfaces, unreachable_code, unreachable_patterns, unreachable_pub,
    unused_assignments, unused_braces, unused_imports, unused_labels, unused_must_use, unused_mut, unused_parens,
    unused_variables,
)]
#[rustfmt::skip]
mod __parser {
    /// Parses all of `input` as `Program`.
    pub fn parse<'input>(cx: &mut user::__Context, input: &'input Text) -> Result<(), Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 0, &mut values)?;
        Ok(())
    }

    /// Parses all of `input` as `Program`.
    pub fn parse_program<'input>(cx: &mut user::__Context, input: &'input Text) -> Result<(), Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 0, &mut values)?;
        Ok(())
    }

    /// Parses all of `input` as `Stmt`.
    pub fn parse_stmt<'input>(cx: &mut user::__Context, input: &'input Text) -> Result<user::__Stmt, Error> {
        let mut values: Values<'input> = Values::default();
        run(cx, input, 1, &mut values)?;
        Ok(stacks::present(values.stmt_stack.pop()))
    }

    /// Parses as much as it can of `input` as `Program`, and tells where its last token ends.
    pub fn parse_prefix<'input>(cx: &mut user::__Context, input: &'input Text) -> Result<((), usize), Error> {
        let mut values: Values<'input> = Values::default();
        let end = run_prefix(cx, input, 0, &mut values)?;
        Ok(((), end))
    }

    /// Parses as much as it can of `input` as `Program`, and tells where its last token ends.
    pub fn parse_program_prefix<'input>(cx: &mut user::__Context, input: &'input Text) -> Result<((), usize), Error> {
        let mut values: Values<'input> = Values::default();
        let end = run_prefix(cx, input, 0, &mut values)?;
        Ok(((), end))
    }

    /// Parses as much as it can of `input` as `Stmt`, and tells where its last token ends.
    pub fn parse_stmt_prefix<'input>(cx: &mut user::__Context, input: &'input Text)
        -> Result<(user::__Stmt, usize), Error> {
        let mut values: Values<'input> = Values::default();
        let end = run_prefix(cx, input, 1, &mut values)?;
        Ok((stacks::present(values.stmt_stack.pop()), end))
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
    pub fn tokens<'input>(input: &'input Text) -> impl Iterator<Item = Result<Token<'input>, Error>> + use<'input> {
        let (mut scanning, mut parser) = (Scanning::new(input), machine::Anything);
        core::iter::from_fn(move || loop {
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
        })
    }

    #[cold]
    #[inline(never)]
    fn unknown_text(input: &Text, &lexeme: &Lexeme) -> Error {
        error::diagnosed(diagnosis::Diagnosis::of_unknown(&source::Source::new(LEXICON, input), lexeme))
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
            Self { source: source::Source::new(Compiled, input), changes: Vec::new() }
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
                input, scanning, entry, kind: TokenKind::Unknown, start: 0, end, consumed: 0, byte: 0, action: 0,
                remembered: NO_MATCH, base: 0,
            }
        }

        #[inline(always)]
        fn text(&self) -> &'input Text {
            stacks::present(self.input.get(self.start..self.end))
        }

        #[inline(always)]
        fn token(&self) -> Token<'input> {
            Token { kind: self.kind, text: self.text(), span: self.base + self.start..self.base + self.end }
        }

        /// What has been consumed since the token at `start` was the lookahead.
        #[inline(always)]
        fn since(&self, start: usize) -> core::ops::Range<usize> {
            start.min(self.consumed)..self.consumed
        }
    }

    /// Takes one token from the source, skipped or not, and runs its action. It is passed even if that fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_token<'input>(lexer: &mut Lexer<'_, 'input>, parser: &mut impl machine::Consumer)
        -> (Lexeme, Result<(), Error>) {
        let scanned = lexer.scanning.source.find(parser, &mut |lexeme| lexeme);
        let mut lexeme = scanned;
        let outcome = run_action(lexer, &mut lexeme);
        lexer.scanning.source.pass(scanned.token, lexeme);
        (lexeme, outcome)
    }

    /// Makes `lexeme` the lookahead, and runs its action, which can change it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_action<'input>(lexer: &mut Lexer<'_, 'input>, lexeme: &mut Lexeme) -> Result<(), Error> {
        let Lexeme { token, action, start, end, .. } = *lexeme;
        (lexer.kind, lexer.start, lexer.end) = (kind_of(token), start, end);
        match action {
            _ => {}
        }
        Ok(())
    }

    /// Finds matches for the token source.
    #[derive(Clone, Copy)]
    struct Compiled;

    impl source::Matcher for Compiled {
        #[inline(always)]
        fn lexicon(&self) -> &lexicon::Lexicon<'_> {
            LEXICON
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
            let Match { kind, action, start, end } = scan_mode0(input, dead_ends, start);
            Lexeme {
                action: action as usize, is_dropped: core::matches!(kind, TokenKind::Space), end, mode,
                ..Lexeme::empty(kind as usize, start)
            }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn skip(self, input: &Text, dead_ends: &DeadEnds, mode: usize, mut position: usize, lines: &mut layout::Lines)
            -> usize {
            {
                let bytes = text::bytes(input);
                let mut byte;
                (position, byte) = bytes::after_space(bytes, position);
                if !(byte <= b' ') { return position; }
                if byte == b'\n' {
                    position = bytes::run(bytes, position + 1, bytes::not_spaces);
                    byte = bytes::peek(bytes, position);
                    if !(byte <= b' ') { return position; }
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
            Self { kind: kind_of(token), action: action as u32, start, end }
        }
    }

    /// The match at `start` from the tables: where the scanner has looked far ahead before, where it has to
    /// search for a closer, and where a test has left no match.
    #[cold]
    #[inline(never)]
    fn scan_again(input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Match {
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
        if kind != TokenKind::Unknown { return Match { kind, action: 0, start, end: start + 1 }; }
        match byte {
            b'\t' | b'\n' | b'\r' | b' ' => scan_space(input, dead_ends, start),
            b'!' => scan_bang_eq(input, dead_ends, start),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' => scan_number(input, dead_ends, start),
            b'<' => scan_lt(input, dead_ends, start),
            b'=' => scan_eq(input, dead_ends, start),
            b'>' => scan_gt(input, dead_ends, start),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K' | b'L' | b'M' | b'N' | b'O'
                | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V' | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c'
                | b'd' | b'e' | b'f' | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q' | b'r'
                | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y' | b'z' => scan_name(input, dead_ends, start),
            bytes::END => Match { kind: TokenKind::EndOfInput, action: 0, start, end: start },
            _ => Match { kind: TokenKind::Unknown, action: 0, start, end: text::after_char(input, start) },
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
    fn scan_space(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run0(bytes, position);
        return Match { kind: TokenKind::Space, action: 0, start, end: position };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_bang_eq(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match { kind: TokenKind::BangEq, action: 0, start, end: position };
            }
            _ => return Match { kind: TokenKind::Unknown, action: 0, start, end: position },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_number(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run1(bytes, position);
        return Match { kind: TokenKind::Number, action: 0, start, end: position };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_lt(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match { kind: TokenKind::LtEq, action: 0, start, end: position };
            }
            _ => return Match { kind: TokenKind::Lt, action: 0, start, end: position },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_eq(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match { kind: TokenKind::EqEq, action: 0, start, end: position };
            }
            _ => return Match { kind: TokenKind::Eq, action: 0, start, end: position },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_gt(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        match bytes::peek(bytes, position) {
            b'=' => {
                position += 1;
                return Match { kind: TokenKind::GtEq, action: 0, start, end: position };
            }
            _ => return Match { kind: TokenKind::Gt, action: 0, start, end: position },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_name(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
        let (bytes, mut position) = (text::bytes(input), start);
        position += 1;
        position = run2(bytes, position);
        return match KEYWORDS[0].index_of(bytes, start, position) {
            Some(index) => Match { kind: KEYWORD_KINDS0[index], action: 0, start, end: position },
            None => Match { kind: TokenKind::Name, action: 0, start, end: position },
        };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run0(bytes: &[u8], position: usize) -> usize {
        bytes::run(
            bytes,
            position,
            |word| (
                word
                    | !(
                        0 | bytes::within(word, b'\t', b'\n') | bytes::within(word, b'\r', b'\r')
                            | bytes::within(word, b' ', b' ')
                    )
            ) & bytes::TOPS,
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run1(bytes: &[u8], position: usize) -> usize {
        bytes::run(bytes, position, |word| (word | bytes::outside(word, b'0', b'9')) & bytes::TOPS)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run2(bytes: &[u8], position: usize) -> usize {
        bytes::run(
            bytes,
            position,
            |word| (
                word
                    | !(
                        0 | bytes::within(bytes::lowered(word), b'a', b'z') | bytes::within(word, b'0', b'9')
                            | bytes::within(word, b'_', b'_')
                    )
            ) & bytes::TOPS,
        )
    }

    const LEXICON: &lexicon::Lexicon<'static> = &lexicon::Lexicon {
        dfa: dfa::Tables {
            ascii: Numbers::new(1, b"\
                \0\0\0\0\0\0\0\0\0\x01\x01\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x02\0\0\0\0\0\0\x03\x04\
                \x05\x06\0\x07\0\x08\x09\x09\x09\x09\x09\x09\x09\x09\x09\x09\0\x0a\x0b\x0c\x0d\0\0\x0e\x0e\x0e\x0e\
                \x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\0\0\0\0\
                \x0e\0\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\x0e\
                \x0e\x0e\x0e\x0f\0\x10\0\0"),
            wide: dfa::WideClasses { starts: Numbers::new(1, b"~"), classes: Numbers::new(1, b"\0") }, classes: 17,
            rows: Numbers::new(2, b"\
                \0\0\x13\0%\0\x37\0I\0[\0m\0\x7f\0\x91\0\xa3\0\xb5\0\xc7\0\xd9\0\xeb\0\xfd\0\x0f\x01\x21\x01\0\0\
                \0\0\x13\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x18\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\x33\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\x07\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x14\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x13\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\x15\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xa3\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x17\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0E\x01\0\0\0\0\0\0\0\0\x0f\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0W\x01\0\0\0\0\0\0\0\0\x0b\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0i\x01\0\0\0\0\0\0\
                \0\0\x11\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xfd\0\0\0\0\0\0\0\0\0\xfd\0\0\0\0\0\x16\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x09\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0a\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0d\0\0\0\0\0\0\0\0\0\0\0\0\
                \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x12\0"), notes: Numbers::new(1, b""),
            ranks: Numbers::new(1, b""),
        }, starts: Numbers::new(1, b"\x01\x01"),
        mode_changes: numbers::Overlay { stride: 0, rows: Numbers::new(1, b"\0\0"), cells: Numbers::new(1, b"\0\0") },
        layout: None, skips_mark: true,
        tokens: Numbers::new(
            1, b"\0\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17",
        ), actions: Numbers::new(1, b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"),
        flags: Numbers::new(1, b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0"),
        names: numbers::Strings {
            text: "\";\"\"printf\"\"if\"\"else\"\"while\"\"for\"\"(\"\")\"\"{\"\"}\"\"=\"\"-\"\"==\"\"!=\"\"<\"\"<=\"\">\"\">=\"\"+\"\"*\"\"/\"a namea numberSpaceend of inputunknown text",
            starts: Numbers::new(1, b"\0\x03\x0b\x0f\x15\x1c\x21$'*-037;>BEILORX`eq}"),
        },
        nouns: numbers::Strings {
            text: "", starts: Numbers::new(1, b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"),
        }, keywords: KEYWORDS, hosts: Numbers::new(1, b""), nested_softs: Numbers::new(1, b""),
    };

    const KEYWORDS: &[keywords::Keywords<'static>] = &[keywords::Keywords {
        host: 21, ignores_case: false, takes_wide: Numbers::new(1, b""),
        lengths: b"\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\x10\x08\0\0\x04\0\0\0\0\0\0@\0\0\0\0\0\0\x20\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
            \0\0\0\0\0\0\0\0\0", multiplier: 3452378012136697657, shift: 60,
        slots: Numbers::new(1, b"\0\0\0\x02\0\0\x03\0\x01\0\0\0\0\0\x04\0"),
        keys: &[
            7308332192709476357, 7310305801199943684, 7379429464423268354, 7382647088337649670, 8245921592924700675,
        ],
        texts: numbers::Strings { text: "whileelseifprintffor", starts: Numbers::new(1, b"\0\x05\x09\x0b\x11\x14") },
        patterns: Numbers::new(1, b"\x04\x03\x02\x01\x05"),
    }];

    const KEYWORD_KINDS0: &[TokenKind] =
        &[TokenKind::While, TokenKind::Else, TokenKind::If, TokenKind::Printf, TokenKind::For];

    /// Parses the start symbol with the number `entry`, and leaves its value in `values`.
    fn run<'input>(cx: &mut user::__Context, input: &'input Text, entry: usize, values: &mut Values<'input>)
        -> Result<(), Error> {
        let scanning = &mut Scanning::new(input);
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(scanning, entry);
        let (stack, room) = (&mut state_stack::StateStack::new(0), &mut { DEPTH_LIMIT });
        advance(lexer)?;
        let mut entrance = 0u32;
        'to86: {
            match entry {
                1 => {
                    if !stack.push(1, *room) { return Err(reject(lexer)); }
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
                        match peek_semi_or_printf_3(lexer) {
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
                            _ => return Err(reject(lexer)),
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
                'to35: { 'to10: { 'to9: { 'to8: { 'to116: {
                    match entrance {
                        0 => {
                            advance(lexer)?;
                            if !stack.push(12, *room) { return Err(reject(lexer)); }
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
                                9 => break 'to8,
                                10 => break 'to9,
                                11 => break 'to10,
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
                                    let v1 = lexer.base + lexer.start;
                                    let v2 = lexer.text();
                                    advance(lexer)?;
                                    let v3 = match UserCode::on_value_number(v2) {
                                        Ok(value) => value,
                                        Err(cause) => return Err(error::from_action(lexer.since(v1), cause)),
                                    };
                                    stacks::push(&mut values.expr_stack, v3);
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
                                        let v1 = lexer.base + lexer.start;
                                        advance(lexer)?;
                                        if !stack.push(14, *room) { return Err(reject(lexer)); }
                                        stacks::push(&mut values.starts, v1);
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
                                'to37: { 'to81: { 'to78: { 'to72: { 'to11: { 'to169: { 'to182: {
                                    match entrance {
                                        0 => {
                                            let v1 = lexer.base + lexer.start;
                                            let v2 = lexer.text();
                                            advance(lexer)?;
                                            stacks::push(&mut values.text_stack, v2);
                                            stacks::push(&mut values.starts, v1);
                                            match peek_eq(lexer) {
                                                TokenKind::Eq => {
                                                advance(lexer)?;
                                                if !stack.push(47, *room) { return Err(reject(lexer)); }
                                                break 'to37;
                                                }
                                                _ => {
                                                let v1 = stacks::under(&values.starts, 0);
                                                values.starts.pop();
                                                let v2 = stacks::present(values.text_stack.pop());
                                                let v3 = UserCode::on_value_name(v2, lexer.since(v1));
                                                stacks::push(&mut values.expr_stack, v3);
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
                                                12 => break 'to11,
                                                2 => {
                                                entrance = 2;
                                                break 'to169;
                                                }
                                                _ => break 'to37,
                                            }
                                        }
                                    }
                                }
                                    'at182: loop {
                                        'to64: { 'to57: { 'to193: { 'to33: {
                                            match entrance {
                                                0 => {
                                                match stack.top {
                                                14 => break 'to57,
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
                                                26 => break 'to64,
                                                _ => break 'to33,
                                                }
                                                }
                                                _ => {
                                                match entrance {
                                                41 => {
                                                entrance = 0;
                                                break 'to193;
                                                }
                                                _ => break 'to33,
                                                }
                                                }
                                            }
                                        }
                                            'to44: {
                                                match peek_minus_or_eq_eq(lexer) {
                                                TokenKind::Minus => {
                                                entrance = 23;
                                                break 'to193;
                                                }
                                                TokenKind::EqEq => {
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_equality_eq_eq();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to44;
                                                }
                                                TokenKind::BangEq => {
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_equality_bang_eq();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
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
                                                match peek_r_paren(lexer) {
                                                TokenKind::RParen => {
                                                advance(lexer)?;
                                                stack.pop(1);
                                                match stack.top {
                                                8 => {
                                                match peek_semi(lexer) {
                                                TokenKind::Semi => {
                                                advance(lexer)?;
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = UserCode::on_stmt_printf(v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.stmt_stack, v2);
                                                entrance = 0;
                                                break 'to169;
                                                }
                                                _ => return Err(reject(lexer)),
                                                }
                                                }
                                                9 => {
                                                if !stack.push(38, *room) { return Err(reject(lexer)); }
                                                entrance = 0;
                                                continue 'at86;
                                                }
                                                10 => {
                                                if !stack.push(39, *room) { return Err(reject(lexer)); }
                                                entrance = 0;
                                                continue 'at86;
                                                }
                                                _ => {
                                                entrance = 0;
                                                continue 'at182;
                                                }
                                                }
                                                }
                                                _ => return Err(reject(lexer)),
                                                }
                                                }
                                                40 | 63 | 66 => {
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = Some(v1);
                                                stacks::push(&mut values.option_expr_stack, v2);
                                                match stack.top {
                                                40 => break 'to72,
                                                63 => break 'to78,
                                                _ => break 'to81,
                                                }
                                                }
                                                47 => {
                                                values.starts.pop();
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = stacks::present(values.text_stack.pop());
                                                let v3 = UserCode::on_expr_name(v2, v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.expr_stack, v3);
                                                continue 'at32;
                                                }
                                                _ => {
                                                match peek_semi(lexer) {
                                                TokenKind::Semi => {
                                                advance(lexer)?;
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = UserCode::on_stmt_semi(v1);
                                                stacks::push(&mut values.stmt_stack, v2);
                                                entrance = 0;
                                                break 'to169;
                                                }
                                                _ => return Err(reject(lexer)),
                                                }
                                                }
                                                }
                                                }
                                                }
                                                }
                                            }
                                            let v1 = stacks::under(&values.starts, 0);
                                            values.starts.pop();
                                            let v2 = stacks::present(values.operator_stack.pop());
                                            let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                                            if !stack.push(23, *room) { return Err(reject(lexer)); }
                                            stacks::push(&mut values.operator_range_usize_stack, v3);
                                            entrance = 0;
                                            break 'to193;
                                        }
                                            'at193: loop {
                                                'to47: { 'to31: { 'to30: { 'to63: { 'to46: { 'to29: { 'to22: { 'to61: {
                                                'to45: { 'to28: { 'to27: { 'to26: { 'to25: { 'to59: {
                                                match entrance {
                                                0 => {
                                                match peek_l_paren_or_minus_2(lexer) {
                                                TokenKind::LParen => {
                                                entrance = 0;
                                                continue 'at94;
                                                }
                                                TokenKind::Minus => {
                                                entrance = 0;
                                                continue 'at134;
                                                }
                                                TokenKind::Name => {
                                                let v1 = lexer.base + lexer.start;
                                                let v2 = lexer.text();
                                                advance(lexer)?;
                                                let v3 = UserCode::on_value_name(v2, lexer.since(v1));
                                                stacks::push(&mut values.expr_stack, v3);
                                                match stack.top {
                                                14 => break 'to57,
                                                23 => break 'to59,
                                                24 => break 'to61,
                                                25 => break 'to63,
                                                _ => break 'to64,
                                                }
                                                }
                                                TokenKind::Number => {
                                                entrance = 0;
                                                continue 'at116;
                                                }
                                                _ => return Err(reject(lexer)),
                                                }
                                                }
                                                _ => {
                                                match entrance {
                                                31 => break 'to30,
                                                32 => break 'to31,
                                                23 => break 'to22,
                                                30 => break 'to29,
                                                60 => break 'to59,
                                                26 => break 'to25,
                                                27 => break 'to26,
                                                28 => break 'to27,
                                                29 => break 'to28,
                                                62 => break 'to61,
                                                _ => break 'to63,
                                                }
                                                }
                                                }
                                                }
                                                match peek_minus_or_lt(lexer) {
                                                TokenKind::Minus => break 'to22,
                                                TokenKind::Lt => break 'to25,
                                                TokenKind::LtEq => break 'to26,
                                                TokenKind::Gt => break 'to27,
                                                TokenKind::GtEq => break 'to28,
                                                TokenKind::Plus => break 'to29,
                                                TokenKind::Star => break 'to30,
                                                TokenKind::Slash => break 'to31,
                                                _ => {
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = stacks::present(values.operator_range_usize_stack.pop());
                                                let v3 = stacks::present(values.expr_stack.pop());
                                                let v4 = UserCode::on_value_value(v3, v2, v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.expr_stack, v4);
                                                entrance = 0;
                                                continue 'at182;
                                                }
                                                }
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_order_lt();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to45;
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_order_lt_eq();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to45;
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_order_gt();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to45;
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_order_gt_eq();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to45;
                                                }
                                                let v1 = stacks::under(&values.starts, 0);
                                                values.starts.pop();
                                                let v2 = stacks::present(values.operator_stack.pop());
                                                let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                                                if !stack.push(24, *room) { return Err(reject(lexer)); }
                                                stacks::push(&mut values.operator_range_usize_stack, v3);
                                                entrance = 0;
                                                continue 'at193;
                                                }
                                                match peek_minus_or_plus(lexer) {
                                                TokenKind::Minus => break 'to22,
                                                TokenKind::Plus => break 'to29,
                                                TokenKind::Star => break 'to30,
                                                TokenKind::Slash => break 'to31,
                                                _ => {
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = stacks::present(values.operator_range_usize_stack.pop());
                                                let v3 = stacks::present(values.expr_stack.pop());
                                                let v4 = UserCode::on_value_value_2(v3, v2, v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.expr_stack, v4);
                                                entrance = 0;
                                                continue 'at182;
                                                }
                                                }
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_addition_minus();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to46;
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_addition_plus();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to46;
                                                }
                                                let v1 = stacks::under(&values.starts, 0);
                                                values.starts.pop();
                                                let v2 = stacks::present(values.operator_stack.pop());
                                                let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                                                if !stack.push(25, *room) { return Err(reject(lexer)); }
                                                stacks::push(&mut values.operator_range_usize_stack, v3);
                                                entrance = 0;
                                                continue 'at193;
                                                }
                                                match peek_star_or_slash(lexer) {
                                                TokenKind::Star => break 'to30,
                                                TokenKind::Slash => break 'to31,
                                                _ => {
                                                let v1 = stacks::present(values.expr_stack.pop());
                                                let v2 = stacks::present(values.operator_range_usize_stack.pop());
                                                let v3 = stacks::present(values.expr_stack.pop());
                                                let v4 = UserCode::on_value_value_3(v3, v2, v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.expr_stack, v4);
                                                entrance = 0;
                                                continue 'at182;
                                                }
                                                }
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_multiplication_star();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to47;
                                                }
                                                let v1 = lexer.base + lexer.start;
                                                advance(lexer)?;
                                                let v2 = UserCode::on_multiplication_slash();
                                                stacks::push(&mut values.operator_stack, v2);
                                                stacks::push(&mut values.starts, v1);
                                                break 'to47;
                                                }
                                                let v1 = stacks::under(&values.starts, 0);
                                                values.starts.pop();
                                                let v2 = stacks::present(values.operator_stack.pop());
                                                let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                                                if !stack.push(26, *room) { return Err(reject(lexer)); }
                                                stacks::push(&mut values.operator_range_usize_stack, v3);
                                                entrance = 0;
                                                continue 'at193;
                                            }
                                        }
                                            let v1 = stacks::under(&values.starts, 0);
                                            values.starts.pop();
                                            let v2 = stacks::present(values.expr_stack.pop());
                                            let v3 = UserCode::on_value_minus(v2, lexer.since(v1));
                                            stack.pop(1);
                                            stacks::push(&mut values.expr_stack, v3);
                                            entrance = 0;
                                            continue 'at182;
                                        }
                                        let v1 = stacks::present(values.expr_stack.pop());
                                        let v2 = stacks::present(values.operator_range_usize_stack.pop());
                                        let v3 = stacks::present(values.expr_stack.pop());
                                        let v4 = UserCode::on_value_value_4(v3, v2, v1);
                                        stack.pop(1);
                                        stacks::push(&mut values.expr_stack, v4);
                                        entrance = 0;
                                        continue 'at182;
                                    }
                                }
                                    'at169: loop {
                                        'to56: { 'to7: { 'to13: { 'to1: {
                                            match entrance {
                                                0 => {
                                                'to4: {
                                                match stack.top {
                                                1 => {
                                                match peek_end_of_input(lexer) {
                                                TokenKind::EndOfInput => return Ok(()),
                                                _ => return Err(reject(lexer)),
                                                }
                                                }
                                                2 => {
                                                let v1 = stacks::present(values.stmt_stack.pop());
                                                let v2 = UserCode::on_program_program(v1, cx);
                                                stack.pop(1);
                                                break 'to1;
                                                }
                                                13 => {
                                                let v1 = stacks::present(values.stmt_stack.pop());
                                                let v2 = values.vec_stmt_pool.len();
                                                stacks::push(&mut values.vec_stmt_pool, v1);
                                                stacks::push(&mut values.marks, v2);
                                                break 'to4;
                                                }
                                                43 => {
                                                let v1 = stacks::present(values.stmt_stack.pop());
                                                stacks::push(&mut values.vec_stmt_pool, v1);
                                                stack.pop(1);
                                                break 'to4;
                                                }
                                                _ => {
                                                let v1 = stacks::present(values.stmt_stack.pop());
                                                let v2 = UserCode::on_body(v1);
                                                stacks::push(&mut values.box_stmt_stack, v2);
                                                match stack.top {
                                                38 => {
                                                match peek_else(lexer) {
                                                TokenKind::Else => {
                                                advance(lexer)?;
                                                if !stack.push(62, *room) { return Err(reject(lexer)); }
                                                entrance = 0;
                                                continue 'at86;
                                                }
                                                _ => {
                                                let v1 = stacks::present(values.box_stmt_stack.pop());
                                                let v2 = stacks::present(values.expr_stack.pop());
                                                let v3 = UserCode::on_stmt_if(v2, v1);
                                                stack.pop(2);
                                                stacks::push(&mut values.stmt_stack, v3);
                                                entrance = 0;
                                                continue 'at169;
                                                }
                                                }
                                                }
                                                39 => {
                                                let v1 = stacks::present(values.box_stmt_stack.pop());
                                                let v2 = stacks::present(values.expr_stack.pop());
                                                let v3 = UserCode::on_stmt_while(v2, v1);
                                                stack.pop(2);
                                                stacks::push(&mut values.stmt_stack, v3);
                                                entrance = 0;
                                                continue 'at169;
                                                }
                                                62 => {
                                                let v1 = stacks::present(values.box_stmt_stack.pop());
                                                let v2 = stacks::present(values.box_stmt_stack.pop());
                                                let v3 = stacks::present(values.expr_stack.pop());
                                                let v4 = UserCode::on_stmt_if_2(v3, v2, v1);
                                                stack.pop(3);
                                                stacks::push(&mut values.stmt_stack, v4);
                                                entrance = 0;
                                                continue 'at169;
                                                }
                                                _ => {
                                                let v1 = stacks::present(values.box_stmt_stack.pop());
                                                let v2 = stacks::present(values.option_expr_stack.pop());
                                                let v3 = stacks::present(values.option_expr_stack.pop());
                                                let v4 = stacks::present(values.option_expr_stack.pop());
                                                let v5 = UserCode::on_stmt_for(v4, v3, v2, v1);
                                                stack.pop(4);
                                                stacks::push(&mut values.stmt_stack, v5);
                                                entrance = 0;
                                                continue 'at169;
                                                }
                                                }
                                                }
                                                }
                                                }
                                                if !stack.push(43, *room) { return Err(reject(lexer)); }
                                                match peek_semi_or_printf_2(lexer) {
                                                TokenKind::Semi => break 'to7,
                                                TokenKind::Printf => break 'to8,
                                                TokenKind::If => break 'to9,
                                                TokenKind::While => break 'to10,
                                                TokenKind::For => break 'to11,
                                                TokenKind::LParen => {
                                                entrance = 0;
                                                continue 'at94;
                                                }
                                                TokenKind::LBrace => break 'to13,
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
                                                let v1 = stacks::present(values.marks.pop());
                                                let v2 = stacks::cut(&mut values.vec_stmt_pool, v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.vec_stmt_stack, v2);
                                                break 'to56;
                                                }
                                                }
                                                }
                                                _ => {
                                                match entrance {
                                                14 => break 'to13,
                                                8 => break 'to7,
                                                _ => break 'to1,
                                                }
                                                }
                                            }
                                        }
                                            if !stack.push(2, *room) { return Err(reject(lexer)); }
                                            match peek_semi_or_printf(lexer) {
                                                TokenKind::Semi => break 'to7,
                                                TokenKind::Printf => break 'to8,
                                                TokenKind::If => break 'to9,
                                                TokenKind::While => break 'to10,
                                                TokenKind::For => break 'to11,
                                                TokenKind::LParen => {
                                                entrance = 0;
                                                continue 'at94;
                                                }
                                                TokenKind::LBrace => break 'to13,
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
                                                TokenKind::EndOfInput => return Ok(()),
                                                _ => return Err(reject(lexer)),
                                            }
                                        }
                                            'at13: loop {
                                                advance(lexer)?;
                                                if !stack.push(13, *room) { return Err(reject(lexer)); }
                                                match peek_semi_or_printf_2(lexer) {
                                                TokenKind::Semi => break 'to7,
                                                TokenKind::Printf => break 'to8,
                                                TokenKind::If => break 'to9,
                                                TokenKind::While => break 'to10,
                                                TokenKind::For => break 'to11,
                                                TokenKind::LParen => {
                                                entrance = 0;
                                                continue 'at94;
                                                }
                                                TokenKind::LBrace => continue 'at13,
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
                                                let v1 = Vec::new();
                                                stacks::push(&mut values.vec_stmt_stack, v1);
                                                break 'to56;
                                                }
                                                }
                                            }
                                        }
                                            advance(lexer)?;
                                            let v1 = UserCode::on_stmt_semi_2();
                                            stacks::push(&mut values.stmt_stack, v1);
                                            entrance = 0;
                                            continue 'at169;
                                        }
                                        match peek_r_brace(lexer) {
                                            TokenKind::RBrace => {
                                                advance(lexer)?;
                                                let v1 = stacks::present(values.vec_stmt_stack.pop());
                                                let v2 = UserCode::on_stmt_l_brace(v1);
                                                stack.pop(1);
                                                stacks::push(&mut values.stmt_stack, v2);
                                                entrance = 0;
                                                continue 'at169;
                                            }
                                            _ => return Err(reject(lexer)),
                                        }
                                    }
                                }
                                    advance(lexer)?;
                                    match peek_l_paren(lexer) {
                                        TokenKind::LParen => {
                                            advance(lexer)?;
                                            if !stack.push(40, *room) { return Err(reject(lexer)); }
                                            match peek_l_paren_or_minus(lexer) {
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
                                                let v1 = None;
                                                stacks::push(&mut values.option_expr_stack, v1);
                                                break 'to72;
                                                }
                                            }
                                        }
                                        _ => return Err(reject(lexer)),
                                    }
                                }
                                    match peek_semi(lexer) {
                                        TokenKind::Semi => {
                                            advance(lexer)?;
                                            if !stack.push(63, *room) { return Err(reject(lexer)); }
                                            match peek_l_paren_or_minus(lexer) {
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
                                                let v1 = None;
                                                stacks::push(&mut values.option_expr_stack, v1);
                                                break 'to78;
                                                }
                                            }
                                        }
                                        _ => return Err(reject(lexer)),
                                    }
                                }
                                    match peek_semi(lexer) {
                                        TokenKind::Semi => {
                                            advance(lexer)?;
                                            if !stack.push(66, *room) { return Err(reject(lexer)); }
                                            match peek_l_paren_or_minus(lexer) {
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
                                                let v1 = None;
                                                stacks::push(&mut values.option_expr_stack, v1);
                                                break 'to81;
                                                }
                                            }
                                        }
                                        _ => return Err(reject(lexer)),
                                    }
                                }
                                    match peek_r_paren(lexer) {
                                        TokenKind::RParen => {
                                            advance(lexer)?;
                                            if !stack.push(68, *room) { return Err(reject(lexer)); }
                                            entrance = 0;
                                            continue 'at86;
                                        }
                                        _ => return Err(reject(lexer)),
                                    }
                                }
                                match peek_l_paren_or_minus_2(lexer) {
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
                                    _ => return Err(reject(lexer)),
                                }
                            }
                        }
                    }
                }
                    advance(lexer)?;
                    if !stack.push(8, *room) { return Err(reject(lexer)); }
                    break 'to35;
                }
                    advance(lexer)?;
                    if !stack.push(9, *room) { return Err(reject(lexer)); }
                    break 'to35;
                }
                    advance(lexer)?;
                    if !stack.push(10, *room) { return Err(reject(lexer)); }
                    break 'to35;
                }
                match peek_l_paren(lexer) {
                    TokenKind::LParen => {
                        entrance = 0;
                        continue 'at94;
                    }
                    _ => return Err(reject(lexer)),
                }
            }
        }
    }

    const NO_MATCH: Match = Match { kind: TokenKind::Unknown, action: 0, start: usize::MAX, end: 0 };

    impl<'input> Lexer<'_, 'input> {
        #[inline(always)]
        fn found(&mut self, found: Match) -> TokenKind {
            self.end = found.end;
            found.kind
        }

        /// Like `found`, but calls `scan` only the first time for each token.
        #[inline(always)]
        fn remember(&mut self, scan: impl FnOnce(&Text, &DeadEnds, usize) -> Match) -> TokenKind {
            if self.remembered.start != self.start {
                self.remembered = scan(self.input, &self.scanning.source.dead_ends, self.start);
            }
            self.found(self.remembered)
        }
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

    // Where the caller treats several tokens alike, a `peek_…` gives one of them for all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_semi_or_printf<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => lexer.found(Match { kind: TokenKind::LParen, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' =>
                lexer.found(scan_number(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b';' => lexer.found(Match { kind: TokenKind::Semi, action: 0, start, end: start + 1 }),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K' | b'L' | b'M' | b'N' | b'O'
                | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V' | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c'
                | b'd' | b'e' | b'f' | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q' | b'r'
                | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y'
                | b'z' => lexer.found(scan_name(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'{' => lexer.found(Match { kind: TokenKind::LBrace, action: 0, start, end: start + 1 }),
            bytes::END => TokenKind::EndOfInput,
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_semi_or_printf_2<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => lexer.found(Match { kind: TokenKind::LParen, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' =>
                lexer.found(scan_number(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b';' => lexer.found(Match { kind: TokenKind::Semi, action: 0, start, end: start + 1 }),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K' | b'L' | b'M' | b'N' | b'O'
                | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V' | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c'
                | b'd' | b'f' | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q' | b'r' | b's'
                | b't' | b'u' | b'v' | b'w' | b'x' | b'y'
                | b'z' => lexer.found(scan_name(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'e' => lexer.remember(scan_name),
            b'{' => lexer.found(Match { kind: TokenKind::LBrace, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_l_paren<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => lexer.found(Match { kind: TokenKind::LParen, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_eq<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'=' => lexer.found(scan_eq(lexer.input, &lexer.scanning.source.dead_ends, start)),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_semi_or_printf_3<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => lexer.found(Match { kind: TokenKind::LParen, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' =>
                lexer.found(scan_number(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b';' => lexer.found(Match { kind: TokenKind::Semi, action: 0, start, end: start + 1 }),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K' | b'L' | b'M' | b'N' | b'O'
                | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V' | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c'
                | b'd' | b'e' | b'f' | b'g' | b'h' | b'i' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'p' | b'q' | b'r'
                | b's' | b't' | b'u' | b'v' | b'w' | b'x' | b'y'
                | b'z' => lexer.found(scan_name(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'{' => lexer.found(Match { kind: TokenKind::LBrace, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_end_of_input<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            bytes::END => TokenKind::EndOfInput,
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_semi<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b';' => lexer.found(Match { kind: TokenKind::Semi, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_minus_or_eq_eq<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'!' => lexer.found(scan_bang_eq(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'*' => lexer.found(Match { kind: TokenKind::Star, action: 0, start, end: start + 1 }),
            b'+' => lexer.found(Match { kind: TokenKind::Plus, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'/' => lexer.found(Match { kind: TokenKind::Slash, action: 0, start, end: start + 1 }),
            b'<' => lexer.found(scan_lt(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'=' => lexer.found(scan_eq(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'>' => lexer.found(scan_gt(lexer.input, &lexer.scanning.source.dead_ends, start)),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_l_paren_or_minus<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => lexer.found(Match { kind: TokenKind::LParen, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'0' | b'1' | b'2' | b'3' | b'4' | b'5' | b'6' | b'7' | b'8' | b'9' =>
                lexer.found(scan_number(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'A' | b'B' | b'C' | b'D' | b'E' | b'F' | b'G' | b'H' | b'I' | b'J' | b'K' | b'L' | b'M' | b'N' | b'O'
                | b'P' | b'Q' | b'R' | b'S' | b'T' | b'U' | b'V' | b'W' | b'X' | b'Y' | b'Z' | b'_' | b'a' | b'b' | b'c'
                | b'd' | b'g' | b'h' | b'j' | b'k' | b'l' | b'm' | b'n' | b'o' | b'q' | b'r' | b's' | b't' | b'u' | b'v'
                | b'x' | b'y' | b'z' => lexer.found(scan_name(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'e' | b'f' | b'i' | b'p' | b'w' => lexer.remember(scan_name),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_l_paren_or_minus_2<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'(' => lexer.found(Match { kind: TokenKind::LParen, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'0'..=b'9' => lexer.found(scan_number(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'A'..=b'Z' | b'_' | b'a'..=b'z' =>
                lexer.found(scan_name(lexer.input, &lexer.scanning.source.dead_ends, start)),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_r_paren<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b')' => lexer.found(Match { kind: TokenKind::RParen, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_r_brace<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'}' => lexer.found(Match { kind: TokenKind::RBrace, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_minus_or_lt<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => lexer.found(Match { kind: TokenKind::Star, action: 0, start, end: start + 1 }),
            b'+' => lexer.found(Match { kind: TokenKind::Plus, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'/' => lexer.found(Match { kind: TokenKind::Slash, action: 0, start, end: start + 1 }),
            b'<' => lexer.found(scan_lt(lexer.input, &lexer.scanning.source.dead_ends, start)),
            b'>' => lexer.found(scan_gt(lexer.input, &lexer.scanning.source.dead_ends, start)),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_minus_or_plus<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => lexer.found(Match { kind: TokenKind::Star, action: 0, start, end: start + 1 }),
            b'+' => lexer.found(Match { kind: TokenKind::Plus, action: 0, start, end: start + 1 }),
            b'-' => lexer.found(Match { kind: TokenKind::Minus, action: 0, start, end: start + 1 }),
            b'/' => lexer.found(Match { kind: TokenKind::Slash, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_star_or_slash<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'*' => lexer.found(Match { kind: TokenKind::Star, action: 0, start, end: start + 1 }),
            b'/' => lexer.found(Match { kind: TokenKind::Slash, action: 0, start, end: start + 1 }),
            _ => TokenKind::Unknown,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_else<'input>(lexer: &mut Lexer<'_, 'input>) -> TokenKind {
        let start = lexer.start;
        match lexer.byte {
            b'e' => lexer.remember(scan_name),
            _ => TokenKind::Unknown,
        }
    }

    use self::machine::{Machine, Step};

    const TABLES: &lr::Tables<'static> = &lr::Tables {
        states: 70,
        actions: numbers::Overlay {
            stride: 0,
            rows: Numbers::new(1, b"\
                \x02I\x0c\0\0\0\x05\0\x02d\x03\0\x18\x5c\x02X\x01\0\x01\0\x01\0\x0d\0\x04\0\x0cV1\0\x14c\x02b\x02J\
                \x02K\x02o\x02p\x02q\x02r1\0\x31\0\x31\0\x31\0\x02l\x02e\x02f\x02g\x02h\x02i\x02j\x02k\x02m\x02n\
                \x09\0\x0c\0\x0c\0\x04Q\x19\0\x02T\x0cU\x16\0\x02a\x02c\x04\0\x22]-^\x08_\x02`\x02L\x02Y+M\x02O\x02P/\
                \0\x02Z\x02S\x02W\x02[\x0c\0\x04Q\x02N9\0\x04Q3\0\x0c\0\x02R"),
            cells: Numbers::new(1, b"\
                \x01\x07\x02\x08\x03\x09\x01\x12\x05\x0a\x06\x0b\x07\x0c\x07\x0c\x09\x0d\x014\x07\x0c\x0c\x0e\x01\
                \x07\x02\x08\x03\x09\x0c\x0e\x05\x0a\x06\x0b\x07\x0c\x07(\x09\x0d\x16\x0f\x17\x10\x0c\x0e\x19F\x16\
                \x0f\x17\x10\x14#\x15$\x19F\x0b/\x0a<\x08:\x16\x0f\x17\x10\x0c\x1b\x0d\x1c\x0e\x1d\x0f\x1e\x10\x1f\
                \x11\x20\x12\x21\x13\x22\x14#\x15$\x0c\x1b\x04>\x01?\x0f\x1e\x10\x1f\x11\x20\x12\x21\x13\x22\x14#\
                \x15$\x07\x0c\x0c\x1b\x01B\x08D\0\0\x0c\x0e\0\0\0\0\x13\x22\x14#\x15$\0\0\0\0\0\0\0\0\x16.\x17\x10\
                \0\0"),
        },
        gotos: Numbers::new(1, b"\
            \0\x04\x04\x02\0\0\0\0%&'\0\x04\x04\x04+\0,\0\0\0\0\0\x04\x04\x04\x04\0\0\0\0\0\0\x06\x06\0\0\0\x04\x04\
            \x04\0\0\x04\x06\x06-\x04\x13\0\0\0\0\x3670123\0\0\0\x04\x04\x03\x11\x04\0\x04\0\x06\x06\x06\x05\x05\
            \x06*@\0\x06\0\x39\0E)\x05\0\x13\0\0\x13\x13\x13\x13\x06\x06\0\0\x06\0\x0655\x14A\0;C\0\0\x05\x058\x15\
            \0\x05\0\0\0=\x16\0\0\0\0\x35\0\x17\0\0\0\x35\0\0\x058\x18\0\x38\0\x05\0\x14\x19\0\x14\x14\x14\x14\0\
            \x1a\0\x15\0\0\x15\x15\x15\x15\x16\0\0\x16\x16\x16\x16\x17\0\0\x17\x17\x17\x17\0\0\x18\0\0\x18\x18\x18\
            \x18\x19\0\0\x19\x19\x19\x19\x1a\0\0\x1a\x1a\x1a\x1a\0"),
        productions: Numbers::new(1, b"\
            \x02\x01\x02\x01\0\x03\x02\x03\x02?\x03?\x03?\x05?\x03?\x01)\0)\x09?\x02\x02\x01\x02\x01\x04\0\x04\x03?\
            \x01?\x01\x0f\x03\0\x03H\x01H\x03\x20\x03\x20\x03\x20\x03\x20\x02\x20\x01\x20\x01\x20\x01\x20\x01*\x01*\
            \x01a\x01a\x01a\x01a\x01k\x01k\x01r\x01r\x01y\x01\x82\x01\x89\x01\x90"),
    };

    /// Takes the lexer apart, so that it can stay in registers.
    #[inline(always)]
    fn reject<'input>(lexer: &mut Lexer<'_, 'input>) -> Error {
        explain(lexer.scanning, lexer.entry, lexer.start)
    }

    #[cold]
    #[inline(never)]
    fn explain(scanning: &Scanning<'_>, entry: usize, stop: usize) -> Error {
        let act = &mut |lexeme| lexeme;
        error::diagnosed(
            inquest::first_error(
                None,
                language(entry),
                (scanning.source.input, act),
                (lr::LrParser::new(TABLES, entry, usize::MAX), lr::LrParser::new(TABLES, entry, usize::MAX)),
                stop,
                DEPTH_LIMIT,
            )
        )
    }

    fn language(entry: usize) -> refusal::Language<'static, 'static> {
        refusal::Language { lexicon: LEXICON, phrases: PHRASES, entry }
    }

    const DEPTH_LIMIT: usize = 1000;

    const PHRASES: &phrasebook::Phrasebook<'static> = &phrasebook::Phrasebook {
        tokens: 26,
        cells: Numbers::new(1, b"\
            \x1a\x18Q\x1b\x18RG\x1a\x1bG\x1e\0H\x01\x1d\0H\x02\x1d\x1cH\x02\x1d\x1c\x03\x1cH\x04\x1d\x1cH\x1eSS\x05\
            \x06&\0&\0&\x07\x1cH'\x1bT\x1bT'UU\x08(\x09H\0H\x1bI\x06\x1e\x07J\x15\x0a\x1eK\x1fK\x1f)\x1fL\x1f*\x1fL\
            \x1f+\x1fL\x1f,\x1fL\x0b\x1fL\x16L\x15L\x1dL\x0cM\x0dM\x0eN\x0fN\x10N\x11N\x12O\x0bO\x13P\x14P\x20V\x21W\
            \x22X#Y"),
        alternatives: numbers::Lists {
            starts: Numbers::new(1, b"\0\x02\x0a\x0b\x0c\x0e\x16\x18\x1c\x1e\x20\x21\x22$&()*+,"),
            cells: Numbers::new(1, b"\x06\x07\x0a\x0d\x11\x15\x1b\x2248:<@DFJNRVY[]_acegikmoq\0\x03\x1f\x21,/13suwy"),
        },
        productions: Numbers::new(1, b"\
            \x02$\x02%\0\x1a\x02\x1a\x02\x1b\x03\x1b\x03\x1b\x05\x1b\x03\x1b\x01&\0&\x09\x1b\x02'\x01'\x01(\0(\x03\
            \x1b\x01\x1b\x01\x1c\x03\x1d\x03\x1e\x01\x1e\x03\x1f\x03\x1f\x03\x1f\x03\x1f\x02\x1f\x01\x1f\x01\x1f\
            \x01\x1f\x01\x20\x01\x20\x01\x21\x01\x21\x01\x21\x01\x21\x01\x22\x01\x22\x01#\x01#\x01)\x01*\x01+\x01,"),
        flags: Numbers::new(1, b"\
            \x10\x10\x10\0\x10\x10\x10\x08\x10\x08\0\x10\x10\x10\x10\x10\x10\x10\x10\x10\x10PP@\0\0\x03\x02\x02\x02\
            \x02\x02\x02\x02\x02\x02\0\0\x01\0\x01\x02\x02\x02\x02"),
        names: numbers::Strings {
            text: "\";\"\"printf\"\"if\"\"else\"\"while\"\"for\"\"(\"\")\"\"{\"\"}\"\"=\"\"-\"\"==\"\"!=\"\"<\"\"<=\"\">\"\">=\"\"+\"\"*\"\"/\"a namea numbera Spaceend of inputunknown texta Stmta Bodya Bracketedan Expra Valuean Equalityan Orderan Additiona Multiplication",
            starts: Numbers::new(1, b"\
                \0\x03\x0b\x0f\x15\x1c\x21$'*-037;>BEILORX`gs\x7f\x7f\x85\x8b\x96\x9d\xa4\xaf\xb7\xc2\xd2\xd2\xd2\
                \xd2\xd2\xd2\xd2\xd2\xd2\xd2"),
        },
        texts: numbers::Strings {
            text: ";printfifelsewhilefor(){}=-==!=<<=>>=+*/",
            starts: Numbers::new(1, b"\0\x01\x07\x09\x0d\x12\x15\x16\x17\x18\x19\x1a\x1b\x1d\x1f\x20\x22#%&'(((((("),
        }, failures: numbers::Lists { starts: Numbers::new(1, b"\0"), cells: Numbers::new(1, b"") },
        hints: numbers::Strings { text: "", starts: Numbers::new(1, b"\0") },
    };

    /// Consumes the lookahead, and reads the next token that `parser` is to see.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_token<'input>(lexer: &mut Lexer<'_, 'input>, parser: &mut impl machine::Consumer) -> Result<Lexeme, Error> {
        lexer.consumed = lexer.end;
        loop {
            lexer.scanning.source.skip();
            let (lexeme, outcome) = take_token(lexer, parser);
            outcome?;
            if !lexeme.is_dropped { return Ok(lexeme); }
        }
    }

    /// The values of the symbols on the parser's stack, type by type.
    #[derive(Default)]
    struct Values<'input> {
        text_stack: texts::Texts<'input>,
        stmt_stack: Vec<user::__Stmt>,
        box_stmt_stack: Vec<user::__BoxStmt>,
        expr_stack: Vec<user::__Expr>,
        operator_stack: Vec<user::__Operator>,
        option_expr_stack: Vec<user::__OptionExpr>,
        vec_stmt_stack: Vec<user::__VecStmt>,
        operator_range_usize_stack: Vec<user::__OperatorRangeUsize>,
        vec_stmt_pool: user::__VecStmt,
        marks: Vec<usize>,
        starts: Vec<usize>,
        lifetimes: core::marker::PhantomData<(&'input (),)>,
    }

    /// Like `run`, for the longest beginning of `input` that is a sentence. Gives where that ends.
    fn run_prefix<'input>(cx: &mut user::__Context, input: &'input Text, entry: usize, values: &mut Values<'input>)
        -> Result<usize, Error> {
        let scanning = &mut Scanning::new(input);
        let lexer: &mut Lexer<'_, 'input> = &mut Lexer::new(scanning, entry);
        let mut prefix = prefix::Prefix::new(&mut lexer.scanning.source);
        let (mut machine, trials) = (lr::LrParser::new(TABLES, entry, DEPTH_LIMIT), &mut probe::Trials::default());
        loop {
            prefix.look_on(&mut lexer.scanning.source, (&mut machine, trials), &mut |lexeme| lexeme);
            let token = next_token(lexer, &mut machine::Probed(&mut machine, trials))
                .inspect(|&lexeme| prefix.pass(lexeme))?.token;
            loop {
                match machine.step(token) {
                    Step::Shift => break,
                    Step::Reduce(production) => match production {
                        3 => {
                            let v1 = stacks::present(values.stmt_stack.pop());
                            let v2 = UserCode::on_program_program(v1, cx);
                        }
                        4 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = UserCode::on_stmt_semi(v1);
                            stacks::push(&mut values.stmt_stack, v2);
                        }
                        5 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = UserCode::on_stmt_printf(v1);
                            stacks::push(&mut values.stmt_stack, v2);
                        }
                        6 => {
                            let v1 = stacks::present(values.box_stmt_stack.pop());
                            let v2 = stacks::present(values.expr_stack.pop());
                            let v3 = UserCode::on_stmt_if(v2, v1);
                            stacks::push(&mut values.stmt_stack, v3);
                        }
                        7 => {
                            let v1 = stacks::present(values.box_stmt_stack.pop());
                            let v2 = stacks::present(values.box_stmt_stack.pop());
                            let v3 = stacks::present(values.expr_stack.pop());
                            let v4 = UserCode::on_stmt_if_2(v3, v2, v1);
                            stacks::push(&mut values.stmt_stack, v4);
                        }
                        8 => {
                            let v1 = stacks::present(values.box_stmt_stack.pop());
                            let v2 = stacks::present(values.expr_stack.pop());
                            let v3 = UserCode::on_stmt_while(v2, v1);
                            stacks::push(&mut values.stmt_stack, v3);
                        }
                        9 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = Some(v1);
                            stacks::push(&mut values.option_expr_stack, v2);
                        }
                        10 => {
                            let v1 = None;
                            stacks::push(&mut values.option_expr_stack, v1);
                        }
                        11 => {
                            let v1 = stacks::present(values.box_stmt_stack.pop());
                            let v2 = stacks::present(values.option_expr_stack.pop());
                            let v3 = stacks::present(values.option_expr_stack.pop());
                            let v4 = stacks::present(values.option_expr_stack.pop());
                            let v5 = UserCode::on_stmt_for(v4, v3, v2, v1);
                            stacks::push(&mut values.stmt_stack, v5);
                        }
                        12 => {
                            let v1 = stacks::present(values.stmt_stack.pop());
                            stacks::push(&mut values.vec_stmt_pool, v1);
                        }
                        13 => {
                            let v1 = stacks::present(values.stmt_stack.pop());
                            let v2 = values.vec_stmt_pool.len();
                            stacks::push(&mut values.vec_stmt_pool, v1);
                            stacks::push(&mut values.marks, v2);
                        }
                        14 => {
                            let v1 = stacks::present(values.marks.pop());
                            let v2 = stacks::cut(&mut values.vec_stmt_pool, v1);
                            stacks::push(&mut values.vec_stmt_stack, v2);
                        }
                        15 => {
                            let v1 = Vec::new();
                            stacks::push(&mut values.vec_stmt_stack, v1);
                        }
                        16 => {
                            let v1 = stacks::present(values.vec_stmt_stack.pop());
                            let v2 = UserCode::on_stmt_l_brace(v1);
                            stacks::push(&mut values.stmt_stack, v2);
                        }
                        17 => {
                            let v1 = UserCode::on_stmt_semi_2();
                            stacks::push(&mut values.stmt_stack, v1);
                        }
                        18 => {
                            let v1 = stacks::present(values.stmt_stack.pop());
                            let v2 = UserCode::on_body(v1);
                            stacks::push(&mut values.box_stmt_stack, v2);
                        }
                        20 => {
                            values.starts.pop();
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = stacks::present(values.text_stack.pop());
                            let v3 = UserCode::on_expr_name(v2, v1);
                            stacks::push(&mut values.expr_stack, v3);
                        }
                        22 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = stacks::present(values.operator_range_usize_stack.pop());
                            let v3 = stacks::present(values.expr_stack.pop());
                            let v4 = UserCode::on_value_value(v3, v2, v1);
                            stacks::push(&mut values.expr_stack, v4);
                        }
                        23 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = stacks::present(values.operator_range_usize_stack.pop());
                            let v3 = stacks::present(values.expr_stack.pop());
                            let v4 = UserCode::on_value_value_2(v3, v2, v1);
                            stacks::push(&mut values.expr_stack, v4);
                        }
                        24 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = stacks::present(values.operator_range_usize_stack.pop());
                            let v3 = stacks::present(values.expr_stack.pop());
                            let v4 = UserCode::on_value_value_3(v3, v2, v1);
                            stacks::push(&mut values.expr_stack, v4);
                        }
                        25 => {
                            let v1 = stacks::present(values.expr_stack.pop());
                            let v2 = stacks::present(values.operator_range_usize_stack.pop());
                            let v3 = stacks::present(values.expr_stack.pop());
                            let v4 = UserCode::on_value_value_4(v3, v2, v1);
                            stacks::push(&mut values.expr_stack, v4);
                        }
                        26 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.expr_stack.pop());
                            let v3 = UserCode::on_value_minus(v2, lexer.since(v1));
                            stacks::push(&mut values.expr_stack, v3);
                        }
                        27 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.text_stack.pop());
                            let v3 = match UserCode::on_value_number(v2) {
                                Ok(value) => value,
                                Err(cause) => return Err(error::from_action(lexer.since(v1), cause)),
                            };
                            stacks::push(&mut values.expr_stack, v3);
                        }
                        28 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.text_stack.pop());
                            let v3 = UserCode::on_value_name(v2, lexer.since(v1));
                            stacks::push(&mut values.expr_stack, v3);
                        }
                        30 => {
                            let v1 = UserCode::on_equality_eq_eq();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        31 => {
                            let v1 = UserCode::on_equality_bang_eq();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        32 => {
                            let v1 = UserCode::on_order_lt();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        33 => {
                            let v1 = UserCode::on_order_lt_eq();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        34 => {
                            let v1 = UserCode::on_order_gt();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        35 => {
                            let v1 = UserCode::on_order_gt_eq();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        36 => {
                            let v1 = UserCode::on_addition_plus();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        37 => {
                            let v1 = UserCode::on_addition_minus();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        38 => {
                            let v1 = UserCode::on_multiplication_star();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        39 => {
                            let v1 = UserCode::on_multiplication_slash();
                            stacks::push(&mut values.operator_stack, v1);
                        }
                        40 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.operator_stack.pop());
                            let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                            stacks::push(&mut values.operator_range_usize_stack, v3);
                        }
                        41 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.operator_stack.pop());
                            let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                            stacks::push(&mut values.operator_range_usize_stack, v3);
                        }
                        42 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.operator_stack.pop());
                            let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                            stacks::push(&mut values.operator_range_usize_stack, v3);
                        }
                        43 => {
                            let v1 = stacks::under(&values.starts, 0);
                            values.starts.pop();
                            let v2 = stacks::present(values.operator_stack.pop());
                            let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                            stacks::push(&mut values.operator_range_usize_stack, v3);
                        }
                        _ => {}
                    }
                    Step::Accept => return Ok(prefix.end),
                    Step::Reject | Step::TooDeep => return Err({
                        lexer.scanning.source.input = input.get(..lexer.scanning.source.cut).unwrap_or(input);
                        explain(lexer.scanning, entry, lexer.start)
                    }),
                }
            }
            match lexer.kind {
                TokenKind::Minus | TokenKind::EqEq | TokenKind::BangEq | TokenKind::Lt | TokenKind::LtEq | TokenKind::Gt
                    | TokenKind::GtEq | TokenKind::Plus | TokenKind::Star | TokenKind::Slash => {
                    let v1 = lexer.base + lexer.start;
                    stacks::push(&mut values.starts, v1);
                }
                TokenKind::Name | TokenKind::Number => {
                    let v1 = lexer.base + lexer.start;
                    let v2 = lexer.text();
                    stacks::push(&mut values.text_stack, v2);
                    stacks::push(&mut values.starts, v1);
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
            let feed = feed::Feed::new(STREAMING, lr::LrParser::new(STREAMING.tables, 0, DEPTH_LIMIT));
            Self { cx, feed, values: Values::default(), texts: Vec::new(), parked: Vec::new() }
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
                lent.text_stack = texts::Texts::new(texts);
                let halt = read_piece(*cx, reading, &mut lent, parked);
                *values = Values {
                    stmt_stack: lent.stmt_stack, box_stmt_stack: lent.box_stmt_stack, expr_stack: lent.expr_stack,
                    operator_stack: lent.operator_stack, option_expr_stack: lent.option_expr_stack,
                    vec_stmt_stack: lent.vec_stmt_stack, operator_range_usize_stack: lent.operator_range_usize_stack,
                    vec_stmt_pool: lent.vec_stmt_pool, marks: lent.marks, starts: lent.starts,
                    text_stack: Default::default(), lifetimes: core::marker::PhantomData,
                };
                let (kept, fresh) = lent.text_stack.into_copies();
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
            f.debug_struct("Stream").field("has_failed", &self.has_failed()).finish_non_exhaustive()
        }
    }

    impl Error {
        /// For an error of a [`Stream`], the line and the column at which it begins. Both count from 1.
        pub fn line_and_column(&self) -> Option<(usize, usize)> {
            error::point(self)
        }
    }

    const STREAMING: &reading::Streaming<'static> = &reading::Streaming {
        language: refusal::Language { lexicon: LEXICON, phrases: PHRASES, entry: 0 },
        tables: &lr::Tables {
            states: 70,
            actions: numbers::Overlay {
                stride: 26, rows: Numbers::new(1, b""),
                cells: Numbers::new(1, b"IIIIIIIIIIIIIIIIIIIIIIIIII\
                    \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\x07\x08\x09\0\x0a\x0b\
                    \x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0F\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                    \0\0F\0dddddddddddddddddddddddddd\x12\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x5c\x5c\
                    \x5c\x5c\x5c\x5c\x5c\x5c\x5c\x5c\x5c\x1b\x1c\x1d\x1e\x1f\x20\x21\x22#$\x5c\x5c\x5c\x5c\x5cXXXXXXXXXXXXXXXXXXXXXXXXXX\
                    \0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\
                    \0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0(\0\0\0\0\0\
                    \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0\x07\
                    \x08\x09V\x0a\x0b\x0cV\x0dVV\x0eVVVVVVVVV\x0f\x10VVV\0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\
                    \0\0\0.\x10\0\0\0cccccccccc/cccccccccccccccbbbbbbbbbbbbbbbbbbbbbbbbbbJJJJJJJJJJJJJJJJJJJJJJJJJJKKKKKKKKKKKKKKKKKKKKKKKKKKooooooooooooooooooooooooooppppppppppppppppppppppppppqqqqqqqqqqqqqqqqqqqqqqqqqqrrrrrrrrrrrrrrrrrrrrrrrrrr\
                    \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0.\x10\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\
                    \0\0\0\0\0.\x10\0\0\0\0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0.\x10\0\0\0\0\0\0\0\0\0\x0c\
                    \0\0\0\0\x0e\0\0\0\0\0\0\0\0\0.\x10\0\0\0lllllllllllllllllllllllllleeeeeeeeeeeeeeeeeeeeeeeeeeffffffffffffffffffffffffffgggggggggggggggggggggggggghhhhhhhhhhhhhhhhhhhhhhhhhhiiiiiiiiiiiiiiiiiiiiiiiiiijjjjjjjjjjjjjjjjjjjjjjjjjjkkkkkkkkkkkkkkkkkkkkkkkkkkmmmmmmmmmmmmmmmmmmmmmmmmmmnnnnnnnnnnnnnnnnnnnnnnnnnn4\
                    \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\
                    \0\0\0\0\0\0\0\0\x0f\x10\0\0\0\x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\
                    \x10\0\0\0QQQQQQ\x0cQQQQ\x0eQQQQQQQQQ\x0f\x10QQQ\0\0\0\0\0\0\0:\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\
                    \0\0\0TTTTTTTTTTTTTTTTTTTTTTTTTT\x07\x08\x09U\x0a\x0b\x0cU\x0dUU\x0eUUUUUUUUU\x0f\x10UUU\0\0\
                    \0\0\0\0\0\0\0<\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0aaaaaaaaaaaaaaaaaaaaaaaaaacccccccccccccccccccccccccc\
                    \0\0\0\0\0\0\x0c\0\0\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0]]]]]]]]]]]\x1b]]\x1e\x1f\x20\x21\
                    \x22#$]]]]]^^^^^^^^^^^\x1b^^^^^^\x22#$^^^^^___________________#$_____``````````````````````````LLLLLLLLLLLLLLLLLLLLLLLLLLYYYYYYYYYYYYYYYYYYYYYYYYYYMMM>MMMMMMMMMMMMMMMMMMMMMMOOOOOOOOOOOOOOOOOOOOOOOOOOPPPPPPPPPPPPPPPPPPPPPPPPPP?\
                    \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0ZZZZZZZZZZZZZZZZZZZZZZZZZZSSSSSSSSSSSSSSSSSSSSSSSSSSWWWWWWWWWWWWWWWWWWWWWWWWWW[[[[[[[[[[[[[[[[[[[[[[[[[[\
                    \x07\x08\x09\0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0QQQQQQ\x0cQQQQ\x0eQQQQQQQQQ\
                    \x0f\x10QQQNNNNNNNNNNNNNNNNNNNNNNNNNNB\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0QQQQQQ\
                    \x0cQQQQ\x0eQQQQQQQQQ\x0f\x10QQQ\0\0\0\0\0\0\0D\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x07\x08\x09\
                    \0\x0a\x0b\x0c\0\x0d\0\0\x0e\0\0\0\0\0\0\0\0\0\x0f\x10\0\0\0RRRRRRRRRRRRRRRRRRRRRRRRRR"),
            },
            gotos: Numbers::new(1, b"\
                \0\x06\x06\x02\0\0\0\0%&'\0\x06\x06-+\0,\0\0\0\0\0\x30123\0\0\0\0\0\0\x06\x06\0\0\0\x06\x06\x06\0\
                \0\x06\x06\x06-\x06\x13\0\0\0\0\x3670123\0\0\0\x06\x06\x03\x11\x06\0\x06\0\x06\x06\x06\x05\x05\x06*@\
                \0\x06\0\x39\0E)\x05\0\x13\0\0\x13\x13\x13\x13\x06\x06\0\0\x06\0\x0655\x14A\0;C\0\0\x05\x058\x15\
                \0\x05\0\0\0=\x16\0\0\0\0\x35\0\x17\0\0\0\x35\0\0\x058\x18\0\x38\0\x05\0\x14\x19\0\x14\x14\x14\x14\
                \0\x1a\0\x15\0\0\x15\x15\x15\x15\x16\0\0\x16\x16\x16\x16\x17\0\0\x17\x17\x17\x17\0\0\x18\0\0\x18\
                \x18\x18\x18\x19\0\0\x19\x19\x19\x19\x1a\0\0\x1a\x1a\x1a\x1a\0"),
            productions: Numbers::new(1, b"\
                \x02\x01\x02\x01\0\x03\x02\x03\x02?\x03?\x03?\x05?\x03?\x01)\0)\x09?\x02\x02\x01\x02\x01\x04\0\x04\
                \x03?\x01?\x01\x0f\x03\0\x03H\x01H\x03\x20\x03\x20\x03\x20\x03\x20\x02\x20\x01\x20\x01\x20\x01\x20\
                \x01*\x01*\x01a\x01a\x01a\x01a\x01k\x01k\x01r\x01r\x01y\x01\x82\x01\x89\x01\x90"),
        },
        waits: Numbers::new(
            1, b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        ),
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
        let halt = reading.run(STREAMING, Compiled, #[cfg_attr(not(debug_assertions), inline(always))] |event| {
            match event {
                reading::Event::Scanned(lexeme, base) => {
                    lexer.base = base;
                    run_action(lexer, lexeme)?;
                }
                reading::Event::Shift => {
                    match lexer.kind {
                        TokenKind::Minus | TokenKind::EqEq | TokenKind::BangEq | TokenKind::Lt | TokenKind::LtEq
                            | TokenKind::Gt | TokenKind::GtEq | TokenKind::Plus | TokenKind::Star
                            | TokenKind::Slash => {
                            let v1 = lexer.base + lexer.start;
                            stacks::push(&mut values.starts, v1);
                        }
                        TokenKind::Name | TokenKind::Number => {
                            let v1 = lexer.base + lexer.start;
                            let v2 = lexer.text();
                            stacks::push(&mut values.text_stack, v2);
                            stacks::push(&mut values.starts, v1);
                        }
                        _ => {}
                    }
                    if lexer.kind != TokenKind::EndOfInput { lexer.consumed = lexer.base + lexer.end; }
                }
                reading::Event::Reduce(production) => match production {
                    3 => {
                        let v1 = stacks::present(values.stmt_stack.pop());
                        let v2 = UserCode::on_program_program(v1, cx);
                    }
                    4 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = UserCode::on_stmt_semi(v1);
                        stacks::push(&mut values.stmt_stack, v2);
                    }
                    5 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = UserCode::on_stmt_printf(v1);
                        stacks::push(&mut values.stmt_stack, v2);
                    }
                    6 => {
                        let v1 = stacks::present(values.box_stmt_stack.pop());
                        let v2 = stacks::present(values.expr_stack.pop());
                        let v3 = UserCode::on_stmt_if(v2, v1);
                        stacks::push(&mut values.stmt_stack, v3);
                    }
                    7 => {
                        let v1 = stacks::present(values.box_stmt_stack.pop());
                        let v2 = stacks::present(values.box_stmt_stack.pop());
                        let v3 = stacks::present(values.expr_stack.pop());
                        let v4 = UserCode::on_stmt_if_2(v3, v2, v1);
                        stacks::push(&mut values.stmt_stack, v4);
                    }
                    8 => {
                        let v1 = stacks::present(values.box_stmt_stack.pop());
                        let v2 = stacks::present(values.expr_stack.pop());
                        let v3 = UserCode::on_stmt_while(v2, v1);
                        stacks::push(&mut values.stmt_stack, v3);
                    }
                    9 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = Some(v1);
                        stacks::push(&mut values.option_expr_stack, v2);
                    }
                    10 => {
                        let v1 = None;
                        stacks::push(&mut values.option_expr_stack, v1);
                    }
                    11 => {
                        let v1 = stacks::present(values.box_stmt_stack.pop());
                        let v2 = stacks::present(values.option_expr_stack.pop());
                        let v3 = stacks::present(values.option_expr_stack.pop());
                        let v4 = stacks::present(values.option_expr_stack.pop());
                        let v5 = UserCode::on_stmt_for(v4, v3, v2, v1);
                        stacks::push(&mut values.stmt_stack, v5);
                    }
                    12 => {
                        let v1 = stacks::present(values.stmt_stack.pop());
                        stacks::push(&mut values.vec_stmt_pool, v1);
                    }
                    13 => {
                        let v1 = stacks::present(values.stmt_stack.pop());
                        let v2 = values.vec_stmt_pool.len();
                        stacks::push(&mut values.vec_stmt_pool, v1);
                        stacks::push(&mut values.marks, v2);
                    }
                    14 => {
                        let v1 = stacks::present(values.marks.pop());
                        let v2 = stacks::cut(&mut values.vec_stmt_pool, v1);
                        stacks::push(&mut values.vec_stmt_stack, v2);
                    }
                    15 => {
                        let v1 = Vec::new();
                        stacks::push(&mut values.vec_stmt_stack, v1);
                    }
                    16 => {
                        let v1 = stacks::present(values.vec_stmt_stack.pop());
                        let v2 = UserCode::on_stmt_l_brace(v1);
                        stacks::push(&mut values.stmt_stack, v2);
                    }
                    17 => {
                        let v1 = UserCode::on_stmt_semi_2();
                        stacks::push(&mut values.stmt_stack, v1);
                    }
                    18 => {
                        let v1 = stacks::present(values.stmt_stack.pop());
                        let v2 = UserCode::on_body(v1);
                        stacks::push(&mut values.box_stmt_stack, v2);
                    }
                    20 => {
                        values.starts.pop();
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = stacks::present(values.text_stack.pop());
                        let v3 = UserCode::on_expr_name(v2, v1);
                        stacks::push(&mut values.expr_stack, v3);
                    }
                    22 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = stacks::present(values.operator_range_usize_stack.pop());
                        let v3 = stacks::present(values.expr_stack.pop());
                        let v4 = UserCode::on_value_value(v3, v2, v1);
                        stacks::push(&mut values.expr_stack, v4);
                    }
                    23 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = stacks::present(values.operator_range_usize_stack.pop());
                        let v3 = stacks::present(values.expr_stack.pop());
                        let v4 = UserCode::on_value_value_2(v3, v2, v1);
                        stacks::push(&mut values.expr_stack, v4);
                    }
                    24 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = stacks::present(values.operator_range_usize_stack.pop());
                        let v3 = stacks::present(values.expr_stack.pop());
                        let v4 = UserCode::on_value_value_3(v3, v2, v1);
                        stacks::push(&mut values.expr_stack, v4);
                    }
                    25 => {
                        let v1 = stacks::present(values.expr_stack.pop());
                        let v2 = stacks::present(values.operator_range_usize_stack.pop());
                        let v3 = stacks::present(values.expr_stack.pop());
                        let v4 = UserCode::on_value_value_4(v3, v2, v1);
                        stacks::push(&mut values.expr_stack, v4);
                    }
                    26 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.expr_stack.pop());
                        let v3 = UserCode::on_value_minus(v2, lexer.since(v1));
                        stacks::push(&mut values.expr_stack, v3);
                    }
                    27 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.text_stack.pop());
                        let v3 = match UserCode::on_value_number(v2) {
                            Ok(value) => value,
                            Err(cause) => return Err(error::from_action(lexer.since(v1), cause)),
                        };
                        stacks::push(&mut values.expr_stack, v3);
                    }
                    28 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.text_stack.pop());
                        let v3 = UserCode::on_value_name(v2, lexer.since(v1));
                        stacks::push(&mut values.expr_stack, v3);
                    }
                    30 => {
                        let v1 = UserCode::on_equality_eq_eq();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    31 => {
                        let v1 = UserCode::on_equality_bang_eq();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    32 => {
                        let v1 = UserCode::on_order_lt();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    33 => {
                        let v1 = UserCode::on_order_lt_eq();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    34 => {
                        let v1 = UserCode::on_order_gt();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    35 => {
                        let v1 = UserCode::on_order_gt_eq();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    36 => {
                        let v1 = UserCode::on_addition_plus();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    37 => {
                        let v1 = UserCode::on_addition_minus();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    38 => {
                        let v1 = UserCode::on_multiplication_star();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    39 => {
                        let v1 = UserCode::on_multiplication_slash();
                        stacks::push(&mut values.operator_stack, v1);
                    }
                    40 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.operator_stack.pop());
                        let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                        stacks::push(&mut values.operator_range_usize_stack, v3);
                    }
                    41 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.operator_stack.pop());
                        let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                        stacks::push(&mut values.operator_range_usize_stack, v3);
                    }
                    42 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.operator_stack.pop());
                        let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                        stacks::push(&mut values.operator_range_usize_stack, v3);
                    }
                    43 => {
                        let v1 = stacks::under(&values.starts, 0);
                        values.starts.pop();
                        let v2 = stacks::present(values.operator_stack.pop());
                        let v3 = UserCode::on_at_equality(v2, lexer.since(v1));
                        stacks::push(&mut values.operator_range_usize_stack, v3);
                    }
                    _ => {}
                }
            }
            Ok(())
        });
        halt
    }

    extern crate alloc;
    pub use self::error::Error;
    use self::{alloc::vec::Vec, dead_ends::DeadEnds, numbers::Numbers, text::Text};
    use super::{__runtime::*, __user::{self as user, __Error as ActionError}};

    /// Its functions are the grammar's actions.
    pub enum UserCode {}
}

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
        pub(super) use self::alloc::{borrow::ToOwned, string::ToString, boxed::Box, vec::Vec};
    }

    use crate::ast::{Expr, Operator, Stmt}; // tinyc.g:1
    use std::ops::Range; // tinyc.g:2
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    type __Context = Vec<Stmt>; // tinyc.g:9
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    type __Error = __alloc::boxed::Box<dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync>;

    #[allow(dead_code)]
    impl self::__parser::UserCode {
        /// `tinyc.g:22`
        #[inline]
        fn on_program_program(
            #[allow(unused_mut, unused_variables)] mut statement: Stmt, // tinyc.g:22
            #[allow(unused_variables)] finished: &mut __Context,
        )
        { finished.push(statement) } // tinyc.g:22

        /// `tinyc.g:25`
        #[inline]
        fn on_stmt_semi(#[allow(unused_mut, unused_variables)] mut value: Expr) -> Stmt { Stmt::Evaluate(value) } // tinyc.g:25

        /// `tinyc.g:26`
        #[inline]
        fn on_stmt_printf(#[allow(unused_mut, unused_variables)] mut value: Expr) -> Stmt { Stmt::Print(value) } // tinyc.g:26

        /// `tinyc.g:27`
        #[allow(clippy::boxed_local, clippy::vec_box, clippy::borrowed_box, clippy::type_complexity)]
        #[inline]
        fn on_stmt_if(
            #[allow(unused_mut, unused_variables)] mut test: Expr, // tinyc.g:27
            #[allow(unused_mut, unused_variables)] mut yes: Box<Stmt>, // tinyc.g:27
        ) -> Stmt
        { Stmt::If(test, yes, None) } // tinyc.g:27

        /// `tinyc.g:28`
        #[allow(clippy::boxed_local, clippy::vec_box, clippy::borrowed_box, clippy::type_complexity)]
        #[inline]
        fn on_stmt_if_2(
            #[allow(unused_mut, unused_variables)] mut test: Expr, // tinyc.g:28
            #[allow(unused_mut, unused_variables)] mut yes: Box<Stmt>, // tinyc.g:28
            #[allow(unused_mut, unused_variables)] mut no: Box<Stmt>, // tinyc.g:28
        ) -> Stmt
        { Stmt::If(test, yes, Some(no)) } // tinyc.g:28

        /// `tinyc.g:29`
        #[allow(clippy::boxed_local, clippy::vec_box, clippy::borrowed_box, clippy::type_complexity)]
        #[inline]
        fn on_stmt_while(
            #[allow(unused_mut, unused_variables)] mut test: Expr, // tinyc.g:29
            #[allow(unused_mut, unused_variables)] mut body: Box<Stmt>, // tinyc.g:29
        ) -> Stmt
        { Stmt::While(test, body) } // tinyc.g:29

        /// `tinyc.g:30`
        #[allow(clippy::boxed_local, clippy::vec_box, clippy::borrowed_box, clippy::type_complexity)]
        #[inline]
        fn on_stmt_for(
            #[allow(unused_mut, unused_variables)] mut start: ::core::option::Option<Expr>, // tinyc.g:30
            #[allow(unused_mut, unused_variables)] mut test: ::core::option::Option<Expr>, // tinyc.g:30
            #[allow(unused_mut, unused_variables)] mut step: ::core::option::Option<Expr>, // tinyc.g:30
            #[allow(unused_mut, unused_variables)] mut body: Box<Stmt>, // tinyc.g:30
        ) -> Stmt
        { Stmt::For { start, test, step, body } } // tinyc.g:30

        /// `tinyc.g:31`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn on_stmt_l_brace(#[allow(unused_mut, unused_variables)] mut statements: __alloc::vec::Vec<Stmt>) -> Stmt // tinyc.g:31
        { Stmt::Block(statements) } // tinyc.g:31

        /// `tinyc.g:32`
        #[inline]
        fn on_stmt_semi_2() -> Stmt { Stmt::Block(Vec::new()) } // tinyc.g:32

        /// `tinyc.g:34`
        #[allow(clippy::boxed_local, clippy::vec_box, clippy::borrowed_box, clippy::type_complexity)]
        #[inline]
        fn on_body(#[allow(unused_mut, unused_variables)] mut statement: Stmt) -> Box<Stmt> { Box::new(statement) } // tinyc.g:34

        /// `tinyc.g:38`
        #[allow(clippy::needless_lifetimes)]
        #[inline]
        fn on_expr_name<'input>(
            #[allow(unused_mut, unused_variables)] mut name: &'input str, // tinyc.g:38
            #[allow(unused_mut, unused_variables)] mut value: Expr, // tinyc.g:38
        ) -> Expr
        { Expr::Assign(name.into(), Box::new(value)) } // tinyc.g:38

        /// `tinyc.g:42`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn on_value_value(
            #[allow(unused_mut, unused_variables)] mut a: Expr, // tinyc.g:42
            #[allow(unused_mut, unused_variables)] mut operator: (Operator, Range<usize>), // tinyc.g:42
            #[allow(unused_mut, unused_variables)] mut b: Expr, // tinyc.g:42
        ) -> Expr
        { a.followed_by(operator, b) } // tinyc.g:42

        /// `tinyc.g:43`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn on_value_value_2(
            #[allow(unused_mut, unused_variables)] mut a: Expr, // tinyc.g:43
            #[allow(unused_mut, unused_variables)] mut operator: (Operator, Range<usize>), // tinyc.g:43
            #[allow(unused_mut, unused_variables)] mut b: Expr, // tinyc.g:43
        ) -> Expr
        { a.followed_by(operator, b) } // tinyc.g:43

        /// `tinyc.g:44`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn on_value_value_3(
            #[allow(unused_mut, unused_variables)] mut a: Expr, // tinyc.g:44
            #[allow(unused_mut, unused_variables)] mut operator: (Operator, Range<usize>), // tinyc.g:44
            #[allow(unused_mut, unused_variables)] mut b: Expr, // tinyc.g:44
        ) -> Expr
        { a.followed_by(operator, b) } // tinyc.g:44

        /// `tinyc.g:45`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn on_value_value_4(
            #[allow(unused_mut, unused_variables)] mut a: Expr, // tinyc.g:45
            #[allow(unused_mut, unused_variables)] mut operator: (Operator, Range<usize>), // tinyc.g:45
            #[allow(unused_mut, unused_variables)] mut b: Expr, // tinyc.g:45
        ) -> Expr
        { a.followed_by(operator, b) } // tinyc.g:45

        /// `tinyc.g:46`
        #[inline]
        fn on_value_minus(
            #[allow(unused_mut, unused_variables)] mut operand: Expr, // tinyc.g:46
            #[allow(unused_variables)] span: ::core::ops::Range<usize>,
        ) -> Expr
        { Expr::Negate(Box::new(operand), span) } // tinyc.g:46

        /// `tinyc.g:48`
        #[allow(clippy::needless_lifetimes, clippy::diverging_sub_expression, clippy::let_unit_value)]
        #[inline]
        fn on_value_number<'input>(#[allow(unused_mut, unused_variables)] mut digits: &'input str) // tinyc.g:48
            -> ::core::result::Result<Expr, __Error> {
            let __value: Expr = { Expr::Number(digits.parse().map_err(|_| "this number is too large")?) }; // tinyc.g:48
            #[allow(unreachable_code)]
            ::core::result::Result::Ok(__value)
        }

        /// `tinyc.g:49`
        #[allow(clippy::needless_lifetimes)]
        #[inline]
        fn on_value_name<'input>(
            #[allow(unused_mut, unused_variables)] mut name: &'input str, // tinyc.g:49
            #[allow(unused_variables)] span: ::core::ops::Range<usize>,
        ) -> Expr
        { Expr::Variable(name.into(), span) } // tinyc.g:49

        /// `tinyc.g:52`
        #[inline]
        fn on_equality_eq_eq() -> Operator { Operator::Equal } // tinyc.g:52

        /// `tinyc.g:52`
        #[inline]
        fn on_equality_bang_eq() -> Operator { Operator::Unequal } // tinyc.g:52

        /// `tinyc.g:54`
        #[inline]
        fn on_order_lt() -> Operator { Operator::Less } // tinyc.g:54

        /// `tinyc.g:55`
        #[inline]
        fn on_order_lt_eq() -> Operator { Operator::AtMost } // tinyc.g:55

        /// `tinyc.g:56`
        #[inline]
        fn on_order_gt() -> Operator { Operator::Greater } // tinyc.g:56

        /// `tinyc.g:57`
        #[inline]
        fn on_order_gt_eq() -> Operator { Operator::AtLeast } // tinyc.g:57

        /// `tinyc.g:58`
        #[inline]
        fn on_addition_plus() -> Operator { Operator::Add } // tinyc.g:58

        /// `tinyc.g:58`
        #[inline]
        fn on_addition_minus() -> Operator { Operator::Subtract } // tinyc.g:58

        /// `tinyc.g:59`
        #[inline]
        fn on_multiplication_star() -> Operator { Operator::Multiply } // tinyc.g:59

        /// `tinyc.g:59`
        #[inline]
        fn on_multiplication_slash() -> Operator { Operator::Divide } // tinyc.g:59

        /// `tinyc.g:60`
        #[allow(clippy::type_complexity)]
        #[inline]
        fn on_at_equality(
            #[allow(unused_mut, unused_variables)] mut value: Operator, // tinyc.g:60
            #[allow(unused_variables)] span: ::core::ops::Range<usize>,
        ) -> (Operator, Range<usize>)
        { (value, span) } // tinyc.g:60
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
        pub(super) use self::alloc::{borrow::ToOwned, string::ToString, boxed::Box, vec::Vec};
    }

    use crate::ast::{Expr, Operator, Stmt}; // tinyc.g:1
    use std::ops::Range; // tinyc.g:2
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Stmt = Stmt; // tinyc.g:24
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __BoxStmt = Box<Stmt>; // tinyc.g:34
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Expr = Expr; // tinyc.g:35
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Operator = Operator; // tinyc.g:52
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __OptionExpr = ::core::option::Option<Expr>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __VecStmt = __alloc::vec::Vec<Stmt>;
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __OperatorRangeUsize = (Operator, Range<usize>); // tinyc.g:60
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Context = Vec<Stmt>; // tinyc.g:9
    #[allow(dead_code, clippy::type_complexity, clippy::vec_box)]
    pub(super) type __Error =
        __alloc::boxed::Box<dyn ::core::error::Error + ::core::marker::Send + ::core::marker::Sync>;

    pub(super) fn __describe(__error_must_implement_display: &__Error) -> &dyn ::core::fmt::Display {
        __error_must_implement_display
    }
}

// The part of gen's runtime that this parser needs. Features: prefix, parts, keywords, dead ends, recursion, brackets, separators, operands.
#[allow(
    clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, bindings_with_variant_name, dead_code,
    non_camel_case_types, non_snake_case, private_interfaces, unreachable_code, unreachable_patterns, unreachable_pub,
    unused_assignments, unused_braces, unused_imports, unused_labels, unused_must_use, unused_mut, unused_parens,
    unused_variables,
)]
#[rustfmt::skip]
mod __runtime {
    extern crate alloc;
    use super::__user::{__Error as ActionError, __describe as describe_action_error};
    pub mod bytes {
        use super::text::leading;
        pub const END: u8 = 0xFF;
        const ONES: u64 = u64::MAX / 0xFF;
        pub const TOPS: u64 = ONES * 0x80;
        #[inline(always)] pub fn peek(bytes: &[u8], position: usize) -> u8 {
            if position < bytes.len() { leading(bytes[position]) } else { END }
        }
        #[inline(always)] pub fn after_space(bytes: &[u8], position: usize) -> (usize, u8) {
            match bytes.get(position..position.wrapping_add(2)) {
                Some(&[first, second]) => {
                    let byte = core::hint::select_unpredictable(first == b' ', second, first);
                    (position + usize::from(first == b' '), leading(byte))
                }
                _ => (position, peek(bytes, position)),
            }
        }
        #[inline(always)] pub fn within(word: u64, low: u8, high: u8) -> u64 {
            word.wrapping_add(ONES * (0x80 - low as u64)) & !word.wrapping_add(ONES * (0x7F - high as u64))
        }
        #[inline(always)] pub fn outside(word: u64, low: u8, high: u8) -> u64 {
            below(word, low) | word.wrapping_add(ONES * (0x7F - high as u64))
        }
        #[inline(always)] pub fn below(word: u64, bound: u8) -> u64 { word.wrapping_sub(ONES * bound as u64) }
        #[inline(always)] pub fn lowered(word: u64) -> u64 { word | (ONES * 0x20) }
        #[inline(always)] pub fn run(bytes: &[u8], mut position: usize, stops: impl Fn(u64) -> u64) -> usize {
            while let Some(chunk) = bytes.get(position..position.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
                let found = stops(u64::from_le_bytes(*chunk));
                if found != 0 { return position + found.trailing_zeros() as usize / 8; }
                position += 8;
            }
            run_by_byte(bytes, position, stops)
        }
        #[cold]
        #[inline(never)]
        fn run_by_byte(bytes: &[u8], mut position: usize, stops: impl Fn(u64) -> u64) -> usize {
            while position < bytes.len() && stops(u64::from(bytes[position])) & 0xFF == 0 { position += 1; }
            position
        }
        #[inline(always)] pub fn not_spaces(word: u64) -> u64 { word ^ (ONES * b' ' as u64) }
    }
    pub mod closers {
        use super::{
            alloc::{collections::BTreeSet, vec::Vec}, dead_ends::{BLOCK, DeadEnds, Scan}, dfa::Tables, looks,
            text::{self, Text},
        };
        pub const SHORT_TAG: usize = 16;
        const EMPTY_HASH: u64 = 0xCBF2_9CE4_8422_2325;
        fn hashed(hash: u64, bytes: &[u8]) -> u64 {
            bytes.iter().fold(hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
        }
        type Places = BTreeSet<(u64, usize)>;
        #[derive(Debug)] pub struct Survey {
            pattern: usize, first_block: usize, entries: Vec<(usize, usize)>, places: Option<Places>, ending: Scan,
            has_joined: bool,
        }
        struct Search<'a> {
            dead_ends: &'a DeadEnds, tables: &'a Tables<'a>, input: &'a Text, start: usize, pattern: usize,
            rest: usize, tags: usize,
        }
        #[inline(never)]
        pub fn search(
            dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize, mut scan: Scan, goal: Option<usize>,
            run: impl Fn(usize, &[u8], usize) -> usize,
        ) -> Scan {
            for [pattern, parts @ ..] in looks::opened(tables, scan.state)
                .filter(|cells| goal.is_none_or(|goal| goal == cells[0])) {
                let [Some(head), Some(group), Some(tail), Some(stretch), Some(rest), Some(tags)] =
                    parts.map(|part| part.checked_sub(1)) else {
                    continue;
                };
                let search = Search { dead_ends, tables, input, start, pattern, rest, tags };
                let Some((tag, opener_end)) = search.opener([head, group, tail]) else { continue };
                let beats = |other| tables.ranks.get(pattern) < tables.ranks.get(other);
                match search.find(tag, Scan::new(stretch, opener_end), &run) {
                    Ok(end) if end > scan.end || (end == scan.end && scan.pattern.is_none_or(beats)) => {
                        (scan.pattern, scan.end) = (Some(pattern), end);
                    }
                    Ok(_) => {}
                    Err(stop) => {
                        scan.looked = (scan.position, scan.reach().max(stop));
                        scan.open_state = scan.open_state.or((stop == input.len()).then_some(scan.state));
                    }
                }
            }
            scan
        }
        impl Search<'_> {
            fn end_of(&self, probe: usize, position: usize) -> Option<usize> {
                let scan = looks::run(self.dead_ends, self.tables, self.input, self.start, probe, position);
                scan.pattern.map(|_| scan.end)
            }
            fn opener(&self, [head, group, tail]: [usize; 3]) -> Option<(&[u8], usize)> {
                let tag_start = self.end_of(head, self.start)?;
                let tag_end = self.end_of(group, tag_start)?;
                Some((&text::bytes(self.input)[tag_start..tag_end], self.end_of(tail, tag_end)?))
            }
            #[inline(always)] fn advance(&self, scan: &mut Scan) -> Option<bool> {
                let block = scan.position / BLOCK;
                match self.tables.step(scan.state, self.input, scan.position) {
                    Some(next) => (scan.state, scan.position) = next,
                    None =>
                        looks::pass_test(self.dead_ends, self.tables, self.input, self.start, scan, None).then_some(())?,
                }
                Some(scan.position / BLOCK != block)
            }
            fn find(&self, tag: &[u8], first: Scan, run: impl Fn(usize, &[u8], usize) -> usize)
                -> Result<usize, usize> {
                let (bytes, mut surveys) = (text::bytes(self.input), self.dead_ends.surveys.borrow_mut());
                surveys.retain(|survey| survey.ending.position > self.start);
                let hash = if surveys.is_empty() { EMPTY_HASH } else { hashed(EMPTY_HASH, tag) };
                let (mut scan, mut joined) = (first, None);
                let outcome = 'stretch: loop {
                    if self.tables.accepts(scan.state).is_some() {
                        let has_tag = bytes[scan.position..].starts_with(tag);
                        if let Some(end) = if has_tag {
                            self.end_of(self.rest, scan.position + tag.len())
                        } else {
                            None
                        }
                        { break Ok(end); }
                    } else if surveys.is_empty() { scan.position = run(scan.state, bytes, scan.position); }
                    let Some(enters_block) = self.advance(&mut scan) else { break Err(scan.position) };
                    while let Some(survey) = surveys.iter()
                        .find(|survey| enters_block && survey.has_passed(self.pattern, scan)) {
                        joined = joined.or(Some(scan.position));
                        if let Some(entry) = survey.next_entry(hash, scan.position / BLOCK) {
                            (scan.state, scan.position) = entry;
                            break;
                        }
                        scan = survey.ending;
                        if !survey.has_joined { break 'stretch Err(scan.position); }
                    }
                };
                let is_unpaid = outcome.is_err() || self.dead_ends.lie_after(self.start + 4 * BLOCK);
                if is_unpaid && joined.unwrap_or(scan.position) - first.position > 4 * BLOCK {
                    surveys.push(self.survey(first, joined));
                }
                outcome
            }
            #[cold] fn survey(&self, mut scan: Scan, joined: Option<usize>) -> Survey {
                let (first_block, mut entries, mut places) =
                    (scan.position / BLOCK + 1, Vec::new(), Some(Places::new()));
                let mut steps = (SHORT_TAG + 1).saturating_mul(self.input.len() - scan.position + 1);
                while Some(scan.position) != joined {
                    if self.tables.accepts(scan.state).is_some() {
                        places = places.and_then(|places| self.with_tags_at(scan.position, places, &mut steps));
                    }
                    let Some(enters_block) = self.advance(&mut scan) else { break };
                    entries.extend(enters_block.then_some((scan.state, scan.position)));
                }
                Survey {
                    pattern: self.pattern, first_block, entries, places, ending: scan, has_joined: joined.is_some(),
                }
            }
            fn with_tags_at(&self, position: usize, mut places: Places, steps: &mut usize) -> Option<Places> {
                let (mut state, mut end, mut hash) = (self.tags, position, EMPTY_HASH);
                loop {
                    *steps = steps.checked_sub(1)?;
                    if self.end_of(self.rest, end).is_some() { places.insert((hash, position / BLOCK)); }
                    let Some((next, after)) = self.tables.step(state, self.input, end) else { return Some(places) };
                    (state, end, hash) = (next, after, hashed(hash, &text::bytes(self.input)[end..after]));
                }
            }
        }
        impl Survey {
            fn has_passed(&self, pattern: usize, scan: Scan) -> bool {
                let entry =
                    (scan.position / BLOCK).checked_sub(self.first_block).and_then(|block| self.entries.get(block));
                self.pattern == pattern && entry == Some(&(scan.state, scan.position))
                    && scan.position < self.ending.position
            }
            fn next_entry(&self, hash: u64, block: usize) -> Option<(usize, usize)> {
                let block = match &self.places {
                    Some(places) => places.range((hash, block)..=(hash, usize::MAX)).next()?.1,
                    None => block,
                };
                Some(self.entries[block - self.first_block])
            }
        }
        pub fn stretch(
            dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize,
            [pattern, parts @ ..]: [usize; looks::CLOSER_CELLS],
        ) -> Option<super::dead_ends::Stretch> {
            let [head, group, tail, stretch, rest, tags] = parts.map(|part| part.checked_sub(1));
            let search = Search { dead_ends, tables, input, start, pattern, rest: rest?, tags: tags? };
            let (tag_start, (tag, opener_end)) = (search.end_of(head?, start)?, search.opener([head?, group?, tail?])?);
            Some((Scan::new(stretch?, opener_end), tag_start..tag_start + tag.len(), rest?))
        }
    }
    pub mod dead_ends {
        use core::cell::{Cell, RefCell};
        use super::{alloc::vec::Vec, dfa::Tables, looks, text::{self, Text}};
        pub const BLOCK: usize = 16;
        #[derive(Debug, Default)] pub struct DeadEnds {
            horizon: Cell<usize>, known: RefCell<Known>, pub surveys: looks::Memory, pub reach: Cell<usize>,
        }
        #[derive(Debug, Default)]
        struct Known { base: usize, firsts: Vec<Option<usize>>, visits: Vec<Visit>, endings: Vec<Scan> }
        #[derive(Debug)] struct Visit { state: usize, goal: Option<usize>, ending: usize, next: Option<usize> }
        #[derive(Clone, Copy, Debug)] pub struct Scan {
            pub state: usize, pub position: usize, pub pattern: Option<usize>, pub end: usize,
            pub looked: (usize, usize), pub open_state: Option<usize>,
        }
        pub type Stretch = (Scan, core::ops::Range<usize>, usize);
        #[derive(Clone, Copy, Debug)]
        pub struct Attempt { pub pattern: Option<usize>, pub end: usize, pub open_state: Option<usize> }
        impl Known {
            fn move_to(&mut self, block: usize) {
                if !(self.base..self.base + self.firsts.len()).contains(&block) {
                    self.base = block;
                    self.firsts.clear();
                    self.visits.clear();
                    self.endings.clear();
                }
            }
            fn ending_from(&self, block: usize, state: usize, goal: Option<usize>) -> Option<Scan> {
                let visits = core::iter::successors(
                    *self.firsts.get(block.checked_sub(self.base)?)?, |&visit| self.visits[visit].next,
                );
                let visit =
                    visits.map(|visit| &self.visits[visit]).find(|visit| (visit.state, visit.goal) == (state, goal))?;
                Some(self.endings[visit.ending])
            }
            fn add(&mut self, passed: &[(usize, usize)], goal: Option<usize>, ending: Scan) {
                for &(block, state) in passed {
                    let Some(block) = block.checked_sub(self.base) else { continue };
                    self.firsts.resize(self.firsts.len().max(block + 1), None);
                    let next = self.firsts[block].replace(self.visits.len());
                    self.visits.push(Visit { state, goal, ending: self.endings.len(), next });
                }
                self.endings.extend((!passed.is_empty()).then_some(ending));
            }
        }
        impl Scan {
            #[inline(always)] pub fn new(state: usize, position: usize) -> Self {
                Self { state, position, pattern: None, end: position, looked: (position, position), open_state: None }
            }
            #[inline(always)] pub fn reach(&self) -> usize { self.position }
            #[inline(always)]
            pub fn go(&mut self, tables: &Tables<'_>, state: usize, position: usize, goal: Option<usize>) {
                (self.state, self.position) = (state, position);
                if let Some(pattern) = tables.accepts(state)
                    .filter(|&pattern| goal.is_none_or(|goal| goal == pattern)) {
                    (self.pattern, self.end) = (Some(pattern), position);
                }
            }
        }
        impl DeadEnds {
            #[inline(always)] pub fn lie_after(&self, start: usize) -> bool { start < self.horizon.get() }
            #[inline(always)] pub fn note(&self, end: usize, stop: usize) {
                if stop - end > BLOCK {
                    self.horizon.set(self.horizon.get().max(stop));
                    self.note_reach(stop);
                }
            }
            #[inline(always)] pub fn note_reach(&self, stop: usize) { self.reach.set(self.reach.get().max(stop)); }
            #[inline(never)]
            pub fn attempt(&self, tables: &Tables<'_>, input: &Text, state: usize, start: usize, goal: Option<usize>)
                -> Attempt {
                self.attempt_with_runs(tables, input, state, start, goal, |_, _, position| position)
            }
            #[inline(always)]
            pub fn attempt_with_runs(
                &self, tables: &Tables<'_>, input: &Text, state: usize, start: usize, goal: Option<usize>,
                run: impl Fn(usize, &[u8], usize) -> usize,
            ) -> Attempt {
                let mut scan = self.finish(tables, input, start, Scan::new(state, start), goal, &run);
                self.note(scan.end, scan.position);
                self.note_reach(scan.reach().max(scan.end));
                let Scan { state, position, pattern, end, open_state, .. } = scan;
                let open_state = open_state.filter(|_| false).or((position == input.len()).then_some(state));
                Attempt { pattern, end: if pattern.is_some() { end } else { scan.reach() }, open_state }
            }
            #[inline(always)]
            pub fn finish(
                &self, tables: &Tables<'_>, input: &Text, start: usize, mut scan: Scan, goal: Option<usize>,
                run: impl Fn(usize, &[u8], usize) -> usize,
            ) -> Scan {
                if self.lie_after(scan.position) { return self.remembering(tables, input, start, scan, goal); }
                loop {
                    while let Some((next, after)) = tables.step(scan.state, input, scan.position) {
                        scan.go(tables, next, run(next, text::bytes(input), after), goal);
                    }
                    return scan;
                }
            }
            #[inline(never)]
            pub fn remembering(
                &self, tables: &Tables<'_>, input: &Text, start: usize, mut scan: Scan, goal: Option<usize>,
            ) -> Scan {
                let mut passed = Vec::new();
                self.known.borrow_mut().move_to(start / BLOCK);
                loop {
                    while let Some((next, after)) = tables.step(scan.state, input, scan.position) {
                        let enters_block = after / BLOCK != scan.position / BLOCK;
                        scan.go(tables, next, after, goal);
                        if enters_block {
                            let known = self.known.borrow().ending_from(after / BLOCK, next, goal);
                            match known {
                                Some(ending) if ending.pattern.is_some() && ending.end >= after => scan = ending,
                                Some(ending) => scan = Scan { pattern: scan.pattern, end: scan.end, ..ending },
                                None => passed.push((after / BLOCK, next)),
                            }
                        }
                    }
                    self.known.borrow_mut().add(&passed, goal, scan);
                    return scan;
                }
            }
        }
    }
    pub mod dfa {
        use super::{numbers::Numbers, text::{self, Text}};
        #[derive(Clone, Copy, Debug)] pub struct Tables<'a> {
            pub ascii: Numbers<'a>, pub wide: WideClasses<'a>, pub classes: usize, pub rows: Numbers<'a>,
            pub notes: Numbers<'a>, pub ranks: Numbers<'a>,
        }
        impl Tables<'_> {
            #[inline(always)]
            pub fn step(&self, state: usize, input: &Text, position: usize) -> Option<(usize, usize)> {
                let (class, after) = match *text::bytes(input).get(position)? {
                    byte @ ..0x80 => (self.ascii.get(usize::from(byte)), position + 1),
                    _ => (self.wide.at(input, position), text::code_at(input, position).1),
                };
                Some((self.next(state, class)?, after))
            }
            #[inline(always)] pub fn next(&self, state: usize, class: usize) -> Option<usize> {
                self.rows.get(state + class).checked_sub(1)
            }
            #[inline(always)]
            pub fn accepts(&self, state: usize) -> Option<usize> { self.rows.get(state + self.classes).checked_sub(1) }
        }
        #[derive(Clone, Copy, Debug)] pub struct WideClasses<'a> { pub starts: Numbers<'a>, pub classes: Numbers<'a> }
        impl WideClasses<'_> {
            #[inline] pub fn at(&self, input: &Text, position: usize) -> usize {
                let (code, _) = text::code_at(input, position);
                let (mut first, mut count) = (0, self.starts.count());
                while count > 1 {
                    let half = count / 2;
                    if self.starts.get(first + half) <= code { first += half; }
                    count -= half;
                }
                self.classes.get(first)
            }
        }
    }
    pub mod edits {
        use super::{lexicon::Lexeme, machine::Lookahead, saved_stacks::Top, source::{Act, Matcher, Source}};
        #[derive(Clone, Copy, Debug, Default)] pub struct Nesting { brackets: usize, mode: usize, frames: Top }
        impl<M: Matcher> Source<'_, M> {
            #[inline(never)] pub fn next_from(&mut self, parser: &mut dyn Lookahead, act: &mut Act<'_>) -> Lexeme {
                self.next(parser, act)
            }
        }
    }
    pub mod keywords {
        use super::{alloc::string::String, bytes::{TOPS, within}, numbers::{Numbers, Strings}};
        const BYTES_IN_KEY: usize = 7;
        #[inline(always)] pub fn key(bytes: &[u8], start: usize, end: usize) -> u64 {
            let word = match bytes.get(start..).and_then(<[u8]>::first_chunk) {
                Some(chunk) => u64::from_le_bytes(*chunk),
                None => last_word(bytes, start),
            };
            let len = (end - start).min(BYTES_IN_KEY + 1);
            (word << (64 - 8 * len)) & !0xFF | len as u64
        }
        #[cold] #[inline(never)] fn last_word(bytes: &[u8], start: usize) -> u64 {
            bytes[start..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
        }
        #[derive(Clone, Copy, Debug)] pub struct Keywords<'a> {
            pub host: usize, pub ignores_case: bool, pub takes_wide: Numbers<'a>, pub lengths: &'a [u8; 256],
            pub multiplier: u64, pub shift: u32, pub slots: Numbers<'a>, pub keys: &'a [u64], pub texts: Strings<'a>,
            pub patterns: Numbers<'a>,
        }
        impl Keywords<'_> {
            #[inline(always)] pub fn index_of(&self, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
                if self.ignores_case { return self.find_in_any_case(bytes, start, end); }
                if u32::from(self.lengths[usize::from(bytes[start])]) & 1 << ((end - start) % 8) == 0 { return None; }
                self.look_up(key(bytes, start, end), bytes, start, end)
            }
            #[inline(always)] fn find_in_any_case(&self, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
                let key = key(bytes, start, end);
                let is_ascii = key & TOPS == 0 && (end - start <= BYTES_IN_KEY || bytes[start..end].is_ascii());
                if !is_ascii { return self.find_wide(&bytes[start..end]); }
                self.look_up(key | (within(key, b'A', b'Z') & TOPS) >> 2, bytes, start, end)
            }
            #[cold] #[inline(never)] fn find_wide(&self, text: &[u8]) -> Option<usize> {
                let folded =
                    |c| match c { '\u{17f}' => Some('s'), '\u{212a}' => Some('k'), _ => c.is_ascii().then_some(c) };
                let text: String = core::str::from_utf8(text).ok()?.chars().map(folded).collect::<Option<_>>()?;
                self.index_of(text.as_bytes(), 0, text.len()).filter(|&index| self.takes_wide.get(index) != 0)
            }
            #[inline(always)] fn look_up(&self, key: u64, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
                let index = self.slots.get((key.wrapping_mul(self.multiplier) >> self.shift) as usize);
                if self.keys[index] != key {
                    None
                } else if end - start <= BYTES_IN_KEY { Some(index) } else { self.find_long(index, &bytes[start..end]) }
            }
            fn is_same(&self, keyword: &[u8], text: &[u8]) -> bool {
                if self.ignores_case { keyword.eq_ignore_ascii_case(text) } else { keyword == text }
            }
            #[inline(never)] fn find_long(&self, first: usize, text: &[u8]) -> Option<usize> {
                let mut same_key = (first..self.keys.len()).take_while(|&index| self.keys[index] == self.keys[first]);
                same_key.find(|&index| self.is_same(self.texts.get(index).as_bytes(), text))
            }
            pub fn longer_than<'s>(&'s self, text: &'s [u8]) -> impl Iterator<Item = usize> + 's {
                let begins = |keyword: &[u8]| keyword.len() > text.len() && self.is_same(&keyword[..text.len()], text);
                let longer = (0..self.keys.len()).filter(move |&index| begins(self.texts.get(index).as_bytes()));
                longer.map(|index| self.patterns.get(index))
            }
        }
    }
    pub mod layout {
        use core::cmp::Reverse;
        use super::{saved_stacks::Top, source::Matcher};
        const NOWHERE: usize = usize::MAX;
        const MEASURED: usize = NOWHERE - 1;
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Indentation { pub columns: usize, pub characters: usize }
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Block { pub around: Indentation, pub is_announced: bool }
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        struct Due { fault: bool, newline: bool, dedents: usize, indent: bool }
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)] pub struct Progress(usize, Reverse<Due>);
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)] pub struct Lines {
            line_start: usize, spaces_end: usize, due: Due, pub line_end: usize, pub brackets: usize,
            pub indentation: Indentation, pub blocks: Top,
        }
        impl Lines {
            #[inline(always)] pub fn new(has_layout: bool, position: usize) -> Self {
                let line_start = if has_layout { position } else { NOWHERE };
                Self {
                    line_start, spaces_end: NOWHERE, due: Due::default(), line_end: NOWHERE, brackets: 0,
                    indentation: Indentation::default(), blocks: Top::default(),
                }
            }
            pub fn progress(&self) -> Progress { Progress(self.line_start, Reverse(self.due)) }
            #[inline(always)] pub fn is_at_break(&self) -> bool { self.line_start < MEASURED }
            pub fn unmeasured(&self) -> Option<usize> { self.is_at_break().then_some(self.line_start) }
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                self.spaces_end = NOWHERE;
                [&mut self.line_start, &mut self.line_end].into_iter().filter(|position| **position < MEASURED)
                    .for_each(visit);
            }
        }
    }
    pub mod lexicon {
        use core::ops::Range;
        use super::{
            alloc::{self, vec::Vec}, dead_ends::{Attempt, DeadEnds}, dfa, keywords::Keywords,
            numbers::{Numbers, Overlay, Strings}, text::{self, Text},
        };
        pub const SKIPPED: usize = 1;
        pub const STEERED: usize = 2;
        pub const ERROR: usize = 4;
        pub const SOFT: usize = 8;
        pub const BYTE_ORDER_MARK: &str = "\u{feff}";
        #[derive(Clone, Copy, Debug)] pub struct Lexicon<'a> {
            pub dfa: dfa::Tables<'a>, pub starts: Numbers<'a>, pub mode_changes: Overlay<'a>,
            pub layout: Option<[usize; 3]>, pub skips_mark: bool, pub tokens: Numbers<'a>, pub actions: Numbers<'a>,
            pub flags: Numbers<'a>, pub names: Strings<'a>, pub nouns: Strings<'a>, pub keywords: &'a [Keywords<'a>],
            pub hosts: Numbers<'a>, pub nested_softs: Numbers<'a>,
        }
        #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub struct Lexeme {
            pub token: usize, pub action: usize, pub is_dropped: bool, pub start: usize, pub end: usize,
            pub mode: usize, pub fault: Option<Fault>, pub opener: (usize, usize),
        }
        #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub enum Fault { Indentation, Unclosed }
        impl Lexeme {
            #[inline(always)] pub fn empty(token: usize, position: usize) -> Self {
                Self {
                    token, action: 0, is_dropped: false, start: position, end: position, mode: 0, fault: None,
                    opener: (0, 0),
                }
            }
            #[inline(always)] pub fn span(&self) -> Range<usize> { self.start..self.end }
        }
        #[inline] pub fn end_of_unknown(input: &Text, start: usize, gave_up: usize) -> usize {
            gave_up.max(text::after_char(input, start))
        }
        impl Lexicon<'_> {
            #[inline(always)] pub fn end(&self) -> usize { self.unknown() - 1 }
            #[inline(always)] pub fn unknown(&self) -> usize { self.flags.count() - 1 }
            #[inline(always)] pub fn beginning(&self, input: &Text) -> usize {
                if self.skips_mark && text::bytes(input).starts_with(BYTE_ORDER_MARK.as_bytes()) {
                    BYTE_ORDER_MARK.len()
                } else {
                    0
                }
            }
            #[inline(always)] pub fn placed(&self, lexeme: Lexeme, consumed: usize) -> Lexeme {
                if lexeme.token == self.end() { Lexeme { start: consumed, end: consumed, ..lexeme } } else { lexeme }
            }
            #[inline(always)]
            pub fn has(&self, token: usize, flags: usize) -> bool { self.flags.get(token) & flags != 0 }
            pub fn attempt(&self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Attempt {
                match self.starts.get(2 * mode).checked_sub(1) {
                    Some(state) => dead_ends.attempt(&self.dfa, input, state, start, None),
                    None => Attempt { pattern: None, end: start, open_state: None },
                }
            }
            #[inline(always)]
            pub fn lexeme(&self, input: &Text, mode: usize, start: usize, Attempt { pattern, end, .. }: Attempt)
                -> Lexeme {
                match pattern {
                    Some(pattern) => {
                        self.matched(
                            self.keyword(pattern, text::bytes(input), start, end).unwrap_or(pattern), mode, start, end,
                        )
                    }
                    Some(pattern) => self.matched(pattern, mode, start, end),
                    None if start == input.len() => Lexeme { mode, ..Lexeme::empty(self.end(), start) },
                    None =>
                        Lexeme { mode, end: end_of_unknown(input, start, end), ..Lexeme::empty(self.unknown(), start) },
                }
            }
            #[inline(always)] pub fn matched(&self, pattern: usize, mode: usize, start: usize, end: usize) -> Lexeme {
                let (token, action) = (self.tokens.get(pattern), self.actions.get(pattern));
                Lexeme { action, is_dropped: self.has(token, SKIPPED), end, mode, ..Lexeme::empty(token, start) }
            }
            #[inline(always)]
            pub fn keyword(&self, host: usize, bytes: &[u8], start: usize, end: usize) -> Option<usize> {
                for table in self.keywords {
                    if let Some(index) = if table.host == host { table.index_of(bytes, start, end) } else { None }
                    { return Some(table.patterns.get(index)); }
                }
                None
            }
            pub fn could_grow_to_fit(&self, state: usize, text: &[u8], fits: &mut dyn FnMut(usize) -> bool) -> bool {
                let is_wanted = &mut |token| self.has(token, SKIPPED | STEERED) || fits(token);
                self.prospects(state, is_wanted)
                    || (
                        self.keywords.iter().flat_map(|table| table.longer_than(text))
                            .any(|own| is_wanted(self.tokens.get(own)))
                    )
            }
            pub fn prospects(&self, state: usize, is_wanted: &mut dyn FnMut(usize) -> bool) -> bool {
                let (mut pending, mut is_seen) = (alloc::vec![state], alloc::vec![false; self.dfa.rows.count()]);
                let mut is_wanted = |pattern| is_wanted(self.tokens.get(pattern));
                while let Some(state) = pending.pop() {
                    let mut successors =
                        Vec::from_iter((0..self.dfa.classes).filter_map(|class| self.dfa.next(state, class)));
                    for next in successors {
                        if core::mem::replace(&mut is_seen[next], true) { continue; }
                        if self.dfa.accepts(next).is_some_and(&mut is_wanted) { return true; }
                        pending.push(next);
                    }
                }
                false
            }
        }
    }
    pub mod looks {
        use core::cell::RefCell;
        use super::{
            alloc::vec::Vec, closers::{self, Survey}, dead_ends::{DeadEnds, Scan, Stretch}, dfa::Tables,
            text::{self, Text},
        };
        pub const BEHIND: usize = 1;
        pub const LATE: usize = 2;
        pub const OPENED: usize = 4;
        pub const CLOSER_CELLS: usize = 7;
        pub type Memory = RefCell<Vec<Survey>>;
        #[inline(never)]
        pub fn run(dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize, state: usize, position: usize)
            -> Scan {
            let mut scan = Scan::new(state, position);
            scan.go(tables, state, position, None);
            scan = dead_ends.finish(tables, input, start, scan, None, |_, _, position| position);
            dead_ends.note(position, scan.position);
            scan
        }
        #[inline] pub fn lies_before(tables: &Tables<'_>, probe: usize, input: &Text, position: usize) -> bool {
            text::before_char(input, position).is_some_and(|before| tables.step(probe, input, before).is_some())
        }
        #[inline(always)] fn note(tables: &Tables<'_>, state: usize) -> Option<usize> {
            if tables.notes.bytes.is_empty() {
                None
            } else {
                tables.rows.get(state + tables.classes + 1).checked_sub(1)
            }
        }
        #[inline(always)] fn test(tables: &Tables<'_>, state: usize) -> Option<(usize, [Option<usize>; 3])> {
            let note = note(tables, state).filter(|&note| tables.notes.get(note) != OPENED)?;
            Some((tables.notes.get(note), [1, 2, 3].map(|cell| tables.notes.get(note + cell).checked_sub(1))))
        }
        pub fn opened<'a>(tables: &'a Tables<'_>, state: usize) -> impl Iterator<Item = [usize; CLOSER_CELLS]> + 'a {
            let (notes, note) = (&tables.notes, note(tables, state).filter(|&note| tables.notes.get(note) == OPENED));
            let firsts = note.into_iter().flat_map(|note| note + 2..note + 2 + notes.get(note + 1));
            firsts.map(|first| core::array::from_fn(|cell| notes.get(notes.get(first) + cell)))
        }
        #[inline(always)]
        pub fn pass_test(
            dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize, scan: &mut Scan, goal: Option<usize>,
        ) -> bool {
            let Some((kind, [probe, no, yes])) = test(tables, scan.state) else { return false };
            let position = if kind & LATE == 0 { scan.position } else { start };
            let is_found = match probe {
                Some(probe) if kind & BEHIND != 0 => lies_before(tables, probe, input, position),
                Some(probe) => {
                    let found = run(dead_ends, tables, input, start, probe, position);
                    scan.looked = (scan.position, scan.reach().max(found.reach()));
                    if found.open_state.is_some() || (found.pattern.is_none() && found.position == input.len()) {
                        scan.open_state.get_or_insert(scan.state);
                    }
                    found.pattern.is_some()
                }
                None => false,
            };
            let next = if is_found { yes } else { no };
            next.map(|next| scan.go(tables, next, scan.position, goal)).is_some()
        }
        pub fn probe_ahead(tables: &Tables<'_>, start: usize, scan: Scan) -> Option<Scan> {
            let (kind, [probe, ..]) = test(tables, scan.state).filter(|(kind, _)| kind & BEHIND == 0)?;
            Some(Scan::new(probe?, if kind & LATE == 0 { scan.position } else { start }))
        }
        pub fn stretches(dead_ends: &DeadEnds, tables: &Tables<'_>, input: &Text, start: usize, state: usize)
            -> Vec<Stretch> {
            opened(tables, state).filter_map(|cells| closers::stretch(dead_ends, tables, input, start, cells)).collect()
        }
    }
    pub mod modes {
        use super::source::Matcher;
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Frame { mode: usize, opener: (usize, usize), pub is_comment: bool, pub is_bracket: bool }
        impl Frame {
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                visit(&mut self.opener.0);
                visit(&mut self.opener.1);
            }
        }
    }
    pub mod numbers {
        use super::stacks::present;
        #[derive(Clone, Copy, Debug)] pub struct Numbers<'a> { pub width: usize, pub bytes: &'a [u8] }
        impl<'a> Numbers<'a> {
            pub const fn new(width: usize, bytes: &'a [u8]) -> Self { Self { width, bytes } }
            #[inline(always)] pub fn get(&self, index: usize) -> usize {
                match self.width {
                    1 => usize::from(self.bytes[index]),
                    2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
                    _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
                }
            }
            #[inline(always)] pub fn pair(&self, index: usize) -> Option<(usize, usize)> {
                Some(match self.width {
                    1 => {
                        let [first, second] = *self.bytes.as_chunks().0.get(index)?;
                        (usize::from(first), usize::from(second))
                    }
                    2 => {
                        let [a, b, c, d] = *self.bytes.as_chunks().0.get(index)?;
                        (usize::from(u16::from_le_bytes([a, b])), usize::from(u16::from_le_bytes([c, d])))
                    }
                    _ => {
                        let [a, b, c, d, e, f, g, h] = *self.bytes.as_chunks().0.get(index)?;
                        (u32::from_le_bytes([a, b, c, d]) as usize, u32::from_le_bytes([e, f, g, h]) as usize)
                    }
                })
            }
            #[inline(always)] pub fn count(&self) -> usize { self.bytes.len() / self.width }
        }
        #[derive(Clone, Copy, Debug)]
        pub struct Overlay<'a> { pub stride: usize, pub rows: Numbers<'a>, pub cells: Numbers<'a> }
        impl Overlay<'_> {
            #[inline(always)] pub fn get(&self, row: usize, column: usize) -> usize {
                match self.find(row, column) { Ok(cell) | Err(cell) => cell }
            }
            #[inline(always)] pub fn find(&self, row: usize, column: usize) -> Result<usize, usize> {
                if self.stride != 0 { return Ok(self.cells.get(row * self.stride + column)); }
                let (offset, default) = present(self.rows.pair(row));
                match self.cells.pair(offset + column) {
                    Some((owner, cell)) if owner == column + 1 => Ok(cell),
                    _ => Err(default),
                }
            }
        }
        #[derive(Clone, Copy, Debug)] pub struct Strings<'a> { pub text: &'a str, pub starts: Numbers<'a> }
        impl<'a> Strings<'a> {
            pub fn get(&self, index: usize) -> &'a str {
                &self.text[self.starts.get(index)..self.starts.get(index + 1)]
            }
            pub fn count(&self) -> usize { self.starts.count() - 1 }
        }
        #[derive(Clone, Copy, Debug)] pub struct Lists<'a> { pub starts: Numbers<'a>, pub cells: Numbers<'a> }
        impl Lists<'_> {
            pub fn range(&self, index: usize) -> core::ops::Range<usize> {
                self.starts.get(index)..self.starts.get(index + 1)
            }
            pub fn get<const N: usize>(&self, index: usize) -> impl Iterator<Item = [usize; N]> + '_ {
                let firsts = self.range(index).step_by(N);
                firsts.map(|first| core::array::from_fn(|field| self.cells.get(first + field)))
            }
        }
    }
    pub mod replay {
        use super::{lexicon::{Lexeme, Lexicon, SKIPPED}, source::Source};
        pub type TableSource<'a, 'input> = Source<'input, &'a Lexicon<'a>>;
        #[derive(Clone, Copy, Debug)] pub struct Change { pub start: usize, pub end: usize, pub token: Option<usize> }
        impl Change {
            #[inline(always)] pub fn applied(self, lexicon: &Lexicon<'_>, lexeme: Lexeme) -> Lexeme {
                let is_dropped = self.token.is_none_or(|token| lexicon.has(token, SKIPPED));
                Lexeme { token: self.token.unwrap_or(lexeme.token), end: self.end, is_dropped, ..lexeme }
            }
        }
        pub fn changed(lexicon: &Lexicon<'_>, changes: &[Change], lexeme: Lexeme) -> Lexeme {
            let index = changes.binary_search_by_key(&lexeme.start, |change| change.start).ok();
            index.filter(|_| lexeme.action != 0).map_or(lexeme, |index| changes[index].applied(lexicon, lexeme))
        }
    }
    pub mod saved_stacks {
        use super::alloc::vec::Vec;
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)] pub struct Top(usize);
        #[derive(Debug)] pub struct SavedStacks<T> { items: Vec<(T, Top)>, saved: usize }
        impl<T: Copy> SavedStacks<T> {
            #[inline(always)] pub const fn new() -> Self { Self { items: Vec::new(), saved: 0 } }
            pub fn under(&self, top: &mut Top) -> Option<T> {
                let item;
                (item, *top) = *self.items.get(top.0.wrapping_sub(1))?;
                Some(item)
            }
            #[inline] pub fn push_on(&mut self, top: &mut Top, item: T) {
                self.items.push((item, *top));
                *top = Top(self.items.len());
            }
            #[inline] pub fn keep(&mut self) -> usize { core::mem::replace(&mut self.saved, self.items.len()) }
            #[inline] pub fn go_back(&mut self) { self.items.truncate(self.saved); }
            #[inline] pub fn release(&mut self, earlier: usize) {
                self.go_back();
                self.saved = earlier;
            }
        }
        impl<T: Copy> Default for SavedStacks<T> { fn default() -> Self { Self::new() } }
    }
    pub mod source {
        use super::{
            dead_ends::DeadEnds, layout::{self, Block, Lines}, lexicon::{Lexeme, Lexicon},
            machine::{Consumer, Lookahead, Tokens}, modes::Frame, saved_stacks::{SavedStacks, Top}, text::Text,
        };
        pub trait Matcher: Copy {
            fn lexicon(&self) -> &Lexicon<'_>;
            fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme;
            #[inline(always)]
            fn skip(self, _: &Text, _: &DeadEnds, _mode: usize, position: usize, _: &mut Lines) -> usize { position }
        }
        impl Matcher for &Lexicon<'_> {
            fn lexicon(&self) -> &Lexicon<'_> { self }
            fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
                self.lexeme(input, mode, start, self.attempt(input, dead_ends, mode, start))
            }
        }
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct Checkpoint { pub position: usize, pub lines: Lines, pub mode: usize, pub frames: Top }
        pub type Progress = (usize, layout::Progress);
        impl Checkpoint { pub fn progress(&self) -> Progress { (self.position, self.lines.progress()) } }
        type Mark = (Checkpoint, usize, usize);
        pub type Act<'a> = dyn FnMut(Lexeme) -> Lexeme + 'a;
        #[derive(Debug)] pub struct Source<'input, M> {
            pub matcher: M, pub input: &'input Text, pub dead_ends: DeadEnds, pub at: Checkpoint,
            pub frames: SavedStacks<Frame>, pub blocks: SavedStacks<Block>, pub cut: usize,
            pub foreseen: Option<Progress>,
        }
        impl<'input, M: Matcher> Source<'input, M> {
            #[inline(always)] pub fn new(matcher: M, input: &'input Text) -> Self {
                let (position, has_layout) = (matcher.lexicon().beginning(input), matcher.lexicon().layout.is_some());
                let at =
                    Checkpoint { position, lines: Lines::new(has_layout, position), mode: 0, frames: Top::default() };
                Self {
                    matcher, input, dead_ends: DeadEnds::default(), at, frames: SavedStacks::new(),
                    blocks: SavedStacks::new(), cut: usize::MAX, foreseen: None,
                }
            }
            pub fn save(&mut self) -> Checkpoint { self.at }
            pub fn resume(&mut self, checkpoint: Checkpoint) { self.at = checkpoint; }
            #[inline(always)] pub fn read_ahead<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
                let mark = self.mark();
                let result = work(self);
                self.rewind(mark);
                result
            }
            #[inline(always)] fn mark(&mut self) -> Mark { (self.at, self.frames.keep(), self.blocks.keep()) }
            #[inline(always)] fn rewind(&mut self, (at, frames, blocks): Mark) {
                self.frames.release(frames);
                self.blocks.release(blocks);
                self.at = at;
            }
            #[inline(always)] fn mode(&self) -> usize { 0 }
            #[inline(always)] pub fn skip(&mut self) {
                if self.at.position >= self.cut { return; }
                let (mode, at) = (self.mode(), &mut self.at);
                at.position = self.matcher.skip(self.input, &self.dead_ends, mode, at.position, &mut at.lines);
            }
            #[inline(always)]
            pub fn find(&mut self, parser: &mut (impl Consumer + ?Sized), act: &mut Act<'_>) -> Lexeme {
                return self.scan();
            }
            #[inline(always)] pub fn scan(&mut self) -> Lexeme {
                if let Some(due) = { None }
                { return due; }
                if self.at.position >= self.cut {
                    return Lexeme {
                        mode: self.mode(), ..Lexeme::empty(self.matcher.lexicon().end(), self.at.position)
                    };
                }
                self.matcher.longest(self.input, &self.dead_ends, self.mode(), self.at.position)
            }
            #[inline(always)] pub fn pass(&mut self, scanned: usize, lexeme: Lexeme) { self.at.position = lexeme.end; }
            #[inline(always)]
            pub fn next(&mut self, parser: &mut (impl Consumer + ?Sized), mut act: impl FnMut(Lexeme) -> Lexeme)
                -> Lexeme {
                let scanned = self.find(parser, &mut act);
                let lexeme = act(scanned);
                self.pass(scanned.token, lexeme);
                lexeme
            }
        }
        pub struct Reader<'r, 'input, M> { source: &'r mut Source<'input, M>, act: &'r mut Act<'r>, mark: Option<Mark> }
        impl<'r, 'input, M> Reader<'r, 'input, M> {
            #[inline(always)] pub fn new(source: &'r mut Source<'input, M>, act: &'r mut Act<'r>) -> Self {
                Self { source, act, mark: None }
            }
        }
        impl<M: Matcher> Tokens for Reader<'_, '_, M> {
            #[inline] fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
                loop {
                    self.source.skip();
                    let scanned = self.source.find(parser, self.act);
                    let lexeme = if scanned.action == 0 { scanned } else { (self.act)(scanned) };
                    self.source.pass(scanned.token, lexeme);
                    if !lexeme.is_dropped { return lexeme; }
                }
            }
            #[inline(always)] fn mark(&mut self) { self.mark = Some(self.source.mark()); }
            #[inline(always)] fn rewind(&mut self) {
                self.source.foreseen = self.source.foreseen.max(Some(self.source.at.progress()));
                self.mark.take().into_iter().for_each(|mark| self.source.rewind(mark));
            }
        }
    }
    pub mod standing {
        use super::{alloc::vec::Vec, layout::Block, modes::Frame, saved_stacks::{SavedStacks, Top}, source::{
            Checkpoint, Matcher, Source,
        }};
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Standing { pub at: Checkpoint, pub frames: Vec<Frame>, pub blocks: Vec<Block> }
        fn unstacked<T: Copy>(stacks: &SavedStacks<T>, top: &mut Top) -> Vec<T> {
            core::iter::from_fn(|| stacks.under(top)).collect()
        }
        fn stacked<T: Copy>(items: &[T], top: &mut Top) -> SavedStacks<T> {
            let mut stacks = SavedStacks::new();
            items.iter().rev().for_each(|&item| stacks.push_on(top, item));
            stacks
        }
        impl Standing {
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                visit(&mut self.at.position);
                self.at.lines.visit(visit);
                self.frames.iter_mut().for_each(|frame| frame.visit(visit));
            }
        }
        impl<M: Matcher> Source<'_, M> {
            pub fn standing(&self) -> Standing {
                let mut at = self.at;
                let (frames, blocks) =
                    (unstacked(&self.frames, &mut at.frames), unstacked(&self.blocks, &mut at.lines.blocks));
                Standing { at, frames, blocks }
            }
            pub fn stand(&mut self, standing: &Standing) {
                self.at = standing.at;
                self.frames = stacked(&standing.frames, &mut self.at.frames);
                self.blocks = stacked(&standing.blocks, &mut self.at.lines.blocks);
            }
        }
    }
    pub mod text {
        use super::alloc::{self, borrow::Cow, string::String};
        pub type Text = str;
        pub type OwnedText = String;
        #[inline(always)] pub fn bytes(text: &Text) -> &[u8] { text.as_bytes() }
        #[inline(always)] pub fn leading(byte: u8) -> u8 { byte }
        #[inline(always)] pub fn after_char(text: &Text, position: usize) -> usize {
            position + text.as_bytes().get(position).map_or(1, |byte| byte.leading_ones() as usize).max(1)
        }
        pub fn before_char(text: &Text, position: usize) -> Option<usize> {
            text[..position].char_indices().next_back().filter(|&last| last != (0, '\u{feff}')).map(|(start, _)| start)
        }
        #[inline(always)] pub fn code_at(text: &Text, position: usize) -> (usize, usize) {
            text[position..].chars().next().map_or((0, position), |c| (c as usize, position + c.len_utf8()))
        }
        pub fn shown(text: &Text) -> Cow<'_, str> { text.into() }
        pub fn quoted(text: &Text) -> String { alloc::format!("{text:?}") }
        pub fn append(text: &mut OwnedText, bytes: &[u8]) -> Option<usize> {
            let last = (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&index| bytes[index] >= 0xC0);
            let (most, rest) = bytes.split_at(last.unwrap_or(bytes.len()));
            let known = text.len();
            for part in [most, rest] {
                match core::str::from_utf8(part) {
                    Ok(valid) => text.push_str(valid),
                    Err(error) => {
                        text.extend(part.utf8_chunks().next().map(|chunk| chunk.valid()));
                        let taken = text.len() - known;
                        return (error.error_len().is_none() && taken + part.len() - error.valid_up_to() == bytes.len())
                            .then_some(taken);
                    }
                }
            }
            Some(bytes.len())
        }
        pub fn push(text: &mut OwnedText, more: &Text) { text.push_str(more); }
    }
    pub mod lr {
        use super::{
            machine::{Automaton, Lookahead, Machine, Stack, Step}, numbers::{Numbers, Overlay}, probe::Trials,
            stacks::present, state_stack::StateStack,
        };
        #[derive(Clone, Copy, Debug)] pub struct Tables<'a> {
            pub states: usize, pub actions: Overlay<'a>, pub gotos: Numbers<'a>, pub productions: Numbers<'a>,
        }
        impl Tables<'_> {
            #[inline(always)] pub fn goto(&self, production: usize, state: usize) -> usize {
                self.gotos.get(present(self.productions.pair(production)).1 + state)
            }
            #[inline(always)] fn reduce(&self, stack: &mut impl Stack, action: usize) -> Option<Step> {
                let (production, gotos) = (action.wrapping_sub(self.states + 1), self.gotos);
                match self.productions.pair(production)? {
                    (0, row) if !stack.push(gotos.get(row + stack.top())) => return Some(Step::TooDeep),
                    (0, _) => {}
                    (length, row) => stack.replace(length, #[inline(always)] |state| gotos.get(row + state)),
                }
                Some(Step::Reduce(production))
            }
        }
        impl Automaton for &Tables<'_> {
            #[inline(always)] fn step(&self, stack: &mut impl Stack, token: usize) -> Step {
                let action = match self.actions.find(stack.top(), token) {
                    Ok(action) => action,
                    Err(default) => return self.reduce(stack, default).unwrap_or(Step::Reject),
                };
                let next = if action.wrapping_sub(1) < self.states - 1 {
                    action
                } else if let Some(step) = self.reduce(stack, action) {
                    return step;
                } else if action > self.states {
                    self.goto(action - self.states - 1 - self.productions.count() / 2, stack.top())
                } else {
                    return if action == 0 { Step::Reject } else { Step::Accept };
                };
                if stack.push(next) { Step::Shift } else { Step::TooDeep }
            }
            fn most_pushes(&self) -> usize { self.states + 1 }
        }
        #[derive(Clone, Debug)]
        pub struct LrParser<'a> { tables: &'a Tables<'a>, pub stack: StateStack, depth_limit: usize }
        impl<'a> LrParser<'a> {
            #[inline(always)] pub fn new(tables: &'a Tables<'a>, entry: usize, depth_limit: usize) -> Self {
                Self { tables, stack: StateStack::new(entry as u32), depth_limit }
            }
        }
        impl Stack for LrParser<'_> {
            #[inline(always)] fn top(&self) -> usize { self.stack.top as usize }
            #[inline(always)]
            fn push(&mut self, state: usize) -> bool { self.stack.push(state as u32, self.depth_limit) }
            #[inline(always)] fn pop(&mut self, count: usize) { self.stack.pop(count); }
            #[inline(always)] fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
                self.stack.replace(count, #[inline(always)] |state| next(state as usize) as u32);
            }
        }
        impl Machine for LrParser<'_> {
            #[inline(always)] fn step(&mut self, token: usize) -> Step {
                let tables = self.tables;
                tables.step(self, token)
            }
            #[inline(always)] fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead {
                self.stack.probe(self.tables, None, trials)
            }
            fn resume(&mut self, states: &[usize]) { states.iter().for_each(|&state| _ = self.push(state)); }
            #[inline(always)] fn states(&self) -> super::alloc::vec::Vec<usize> {
                let all = self.stack.below().iter().map(|cell| cell.entry()).chain([self.stack.top]);
                all.skip(1).map(|state| state as usize).collect()
            }
        }
    }
    pub mod machine {
        use super::{lexicon::Lexeme, probe::Trials};
        #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub enum Step { Shift, Reduce(usize), Accept, Reject, TooDeep }
        pub const MOST_PIECES: usize = 8;
        pub trait Lookahead { fn takes(&mut self, tokens: &[usize]) -> bool; }
        pub trait Tokens {
            fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme;
            fn mark(&mut self);
            fn rewind(&mut self);
        }
        #[derive(Clone, Copy, Debug)] pub struct Anything;
        impl Lookahead for Anything { fn takes(&mut self, _: &[usize]) -> bool { true } }
        #[derive(Clone, Copy, Debug)] pub struct Nothing;
        impl Lookahead for Nothing { fn takes(&mut self, _: &[usize]) -> bool { false } }
        impl<L: Lookahead + ?Sized> Lookahead for &mut L {
            fn takes(&mut self, tokens: &[usize]) -> bool { (**self).takes(tokens) }
        }
        pub trait Consumer {}
        impl<L: Lookahead + ?Sized> Consumer for L {}
        pub trait Stack {
            fn top(&self) -> usize;
            fn push(&mut self, entry: usize) -> bool;
            fn pop(&mut self, count: usize);
            #[inline(always)] fn replace(&mut self, count: usize, next: impl FnOnce(usize) -> usize) {
                self.pop(count);
                self.push(next(self.top()));
            }
        }
        pub trait Automaton {
            fn step(&self, stack: &mut impl Stack, token: usize) -> Step;
            fn most_pushes(&self) -> usize;
        }
        pub trait Machine {
            fn step(&mut self, token: usize) -> Step;
            fn probe<'s>(&'s mut self, trials: &'s mut Trials) -> impl Lookahead;
            fn resume(&mut self, _states: &[usize]) {}
            fn states(&self) -> super::alloc::vec::Vec<usize> { super::alloc::vec::Vec::new() }
            fn take(&mut self, token: usize) -> bool {
                loop { match self.step(token) { Step::Reduce(_) => {} step => return step == Step::Shift } }
            }
        }
        #[derive(Debug)] pub struct Probed<'s, P>(pub & 's mut P, pub & 's mut Trials);
        impl<P: Machine> Consumer for Probed<'_, P> {}
    }
    pub mod prefix {
        use super::{
            alloc::vec::Vec, lexicon::Lexeme, machine::{Anything, Lookahead, Machine, Step}, probe::Trials,
            source::{Act, Checkpoint, Matcher, Source},
        };
        #[derive(Debug)] struct Scout<P> { parser: P, trials: Trials, at: Option<Checkpoint> }
        #[derive(Debug)] pub struct Prefix<P> { scout: Option<Scout<P>>, goal: usize, pub end: usize }
        #[inline(always)]
        fn could_end<M: Matcher>(source: &mut Source<'_, M>, parser: &mut impl Lookahead, first: Option<Lexeme>)
            -> bool {
            let end = source.matcher.lexicon().end();
            if first.is_none() { return parser.takes(&[end]); }
            source.read_ahead(|source| {
                let mut tokens = Vec::from_iter(first.map(|first| first.token));
                first.into_iter().for_each(|first| source.pass(first.token, first));
                source.cut = source.at.position;
                while tokens.last() != Some(&end) {
                    tokens.push(source.find(&mut Anything, &mut |lexeme| lexeme).token);
                }
                source.cut = usize::MAX;
                parser.takes(&tokens)
            })
        }
        impl<P: Machine> Scout<P> {
            fn next_end<M: Matcher>(&mut self, source: &mut Source<'_, M>, act: &mut Act<'_>) -> Option<usize> {
                let Self { parser, trials, at } = self;
                let home = source.save();
                source.resume(at.take()?);
                let end = loop {
                    source.skip();
                    let scanned = source.find(&mut parser.probe(trials), act);
                    let longest =
                        || source.matcher.longest(source.input, &source.dead_ends, scanned.mode, scanned.start);
                    let has_other_ending = false;
                    let lexeme = if scanned.action == 0 { scanned } else { act(scanned) };
                    source.pass(scanned.token, lexeme);
                    if lexeme.is_dropped {
                        continue;
                    } else if lexeme.token == source.matcher.lexicon().end() { break None; }
                    match core::iter::repeat_with(|| parser.step(lexeme.token))
                        .find(|step| !core::matches!(step, Step::Reduce(_))) {
                        Some(Step::Shift) => {}
                        Some(Step::TooDeep) => break Some(usize::MAX),
                        _ => break has_other_ending.then_some(lexeme.end),
                    }
                    if has_other_ending
                        || (lexeme.end > lexeme.start && could_end(source, &mut parser.probe(trials), None)) {
                        *at = Some(source.save());
                        break Some(lexeme.end);
                    }
                };
                source.resume(home);
                end
            }
        }
        impl<P: Machine> Prefix<P> {
            pub fn new<M: Matcher>(source: &Source<'_, M>) -> Self {
                Self { scout: None, goal: 0, end: source.at.position }
            }
            #[inline(always)] pub fn pass(&mut self, lexeme: Lexeme) {
                self.end = if lexeme.end > lexeme.start { lexeme.end } else { self.end };
            }
            #[inline(always)]
            pub fn look_on<M: Matcher>(
                &mut self, source: &mut Source<'_, M>, (parser, trials): (&mut P, &mut Trials), act: &mut Act<'_>,
            ) where P: Clone, {
                if self.end < self.goal {
                    return;
                } else if self.scout.is_none() && !could_end(source, &mut parser.probe(trials), None) {
                    self.goal = self.end + 1;
                    return;
                }
                let first = || Scout { parser: parser.clone(), trials: trials.clone(), at: Some(source.save()) };
                let next = self.scout.get_or_insert_with(first).next_end(source, act);
                (self.goal, source.cut) = next.map_or((usize::MAX, self.end), |next| (next, usize::MAX));
            }
        }
    }
    pub mod probe {
        use super::{alloc::{collections::BTreeMap, vec::Vec}, machine::{Automaton, Lookahead, Stack, Step}};
        const SPACING: usize = 16;
        #[derive(Clone, Copy, Debug)] pub struct Cell(u64);
        impl Cell {
            #[inline(always)] pub fn new(entry: u32) -> Self { Self(u64::from(entry)) }
            #[inline(always)] pub fn entry(self) -> u32 { self.0 as u32 }
        }
        #[derive(Clone, Debug, Default)]
        pub struct Trials { added: Vec<u32>, stamps: u64, outcomes: BTreeMap<Vec<usize>, bool> }
        #[derive(Debug)] pub struct Probe<'s, A> {
            pub automaton: A, pub extra: Option<u32>, pub top: u32, pub below: &'s mut [Cell],
            pub trials: &'s mut Trials,
        }
        struct Trial<'p, 's, A> { probe: &'p mut Probe<'s, A>, kept: usize, top: u32, most_added: usize }
        impl<A> Stack for Trial<'_, '_, A> {
            #[inline(always)] fn top(&self) -> usize { self.top as usize }
            #[inline(always)] fn push(&mut self, entry: usize) -> bool {
                self.probe.trials.added.push(core::mem::replace(&mut self.top, entry as u32));
                self.probe.trials.added.len() <= self.most_added
            }
            #[inline(always)] fn pop(&mut self, count: usize) {
                for _ in 0..count {
                    self.top = self.probe.trials.added.pop().unwrap_or_else(|| {
                        self.kept -= 1;
                        self.probe.below[self.kept].entry()
                    });
                }
            }
        }
        impl<A> Trial<'_, '_, A> {
            #[cold] fn key(&mut self, tokens: &[usize]) -> Vec<usize> {
                let (Cell(cell), trials) = (&mut self.probe.below[self.kept - 1], &mut *self.probe.trials);
                if *cell >> 32 == 0 && trials.stamps < u64::from(u32::MAX) {
                    trials.stamps += 1;
                    *cell |= trials.stamps << 32;
                }
                let head = [(*cell >> 32) as usize, self.top as usize, tokens.len()];
                head.into_iter().chain(tokens.iter().copied()).chain(trials.added.iter().map(|&entry| entry as usize))
                    .collect()
            }
        }
        impl<A: Automaton + Copy> Lookahead for Probe<'_, A> {
            fn takes(&mut self, mut tokens: &[usize]) -> bool {
                let (automaton, kept, top, extra) = (self.automaton, self.below.len(), self.top, self.extra);
                self.trials.added.clear();
                let mut trial = Trial { probe: self, kept, top, most_added: automaton.most_pushes() * tokens.len() };
                extra.into_iter().for_each(|entry| _ = trial.push(entry as usize));
                let (mut block, mut passed) = ((kept / SPACING).saturating_sub(1), Vec::<Vec<usize>>::new());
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
                passed.into_iter().for_each(|key| _ = self.trials.outcomes.insert(key, outcome));
                outcome
            }
        }
    }
    pub mod stacks {
        use core::mem::ManuallyDrop;
        use super::alloc::vec::Vec;
        #[inline(always)]
        pub fn present<T>(value: Option<T>) -> T { match value { Some(value) => value, None => missing() } }
        #[cold]
        #[inline(never)]
        extern "C" fn missing() -> ! { core::unreachable!("the parser's stacks are out of step with its state") }
        #[inline(always)] pub fn under<T: Copy>(stack: &[T], depth: usize) -> T {
            *present(stack.get(stack.len().wrapping_sub(depth + 1)))
        }
        #[inline(always)] pub fn push<T>(stack: &mut Vec<T>, value: T) {
            let value = ManuallyDrop::new(value);
            while stack.len() == stack.capacity() { make_room(stack); }
            stack.push(ManuallyDrop::into_inner(value));
        }
        #[cold] #[inline(never)] fn make_room<T>(stack: &mut Vec<T>) { stack.reserve(1); }
        #[inline(always)] pub fn cut<T>(pool: &mut Vec<T>, mark: usize) -> Vec<T> {
            const LONGEST_COPIED: usize = 1024;
            if mark == 0 && pool.len() > LONGEST_COPIED { core::mem::take(pool) } else { pool.split_off(mark) }
        }
    }
    pub mod state_stack {
        use super::{alloc::vec::Vec, probe::{Cell, Probe, Trials}, stacks::present};
        #[derive(Clone, Debug)] pub struct StateStack { pub top: u32, depth: usize, cells: Vec<Cell> }
        impl StateStack {
            #[inline(always)] pub fn new(top: u32) -> Self { Self { top, depth: 0, cells: Vec::new() } }
            #[inline(always)] pub fn push(&mut self, entry: u32, limit: usize) -> bool {
                if self.depth >= self.cells.len() { self.cells = grown(core::mem::take(&mut self.cells), limit); }
                let Some(cell) = self.cells.get_mut(self.depth) else { return false };
                (*cell, self.top) = (Cell::new(self.top), entry);
                self.depth += 1;
                true
            }
            #[inline(always)] pub fn below(&self) -> &[Cell] { present(self.cells.get(..self.depth)) }
            #[inline(always)] pub fn replace(&mut self, count: usize, next: impl FnOnce(u32) -> u32) {
                self.depth = self.depth.wrapping_sub(count - 1);
                self.top = next(present(self.cells.get(self.depth.wrapping_sub(1))).entry());
            }
            #[inline(always)] pub fn pop(&mut self, count: usize) {
                self.depth = self.depth.wrapping_sub(count);
                self.top = present(self.cells.get(self.depth)).entry();
            }
            #[inline(always)]
            pub fn probe<'s, A>(&'s mut self, automaton: A, extra: Option<u32>, trials: &'s mut Trials)
                -> Probe<'s, A> {
                let below = present(self.cells.get_mut(..self.depth));
                Probe { automaton, extra, top: self.top, below, trials }
            }
        }
        #[cold] #[inline(never)] fn grown(mut cells: Vec<Cell>, limit: usize) -> Vec<Cell> {
            cells.resize((2 * cells.len()).max(32).min(limit), Cell::new(0));
            cells
        }
    }
    pub mod advice {
        use super::{
            alloc::{self, string::String, vec::Vec}, edits::Nesting, lexicon::Lexeme, machine::{Lookahead, Nothing},
            margin::begins_line, message, phrasebook::{CASELESS, CLOSER, Phrasebook, VARIABLE}, replay::TableSource,
            source::Checkpoint, text::{self, Text},
        };
        pub const RECENT: usize = 8;
        const HORIZON: usize = 40;
        const SHORT_HORIZON: usize = 3;
        const CLOSE_BY: usize = 3;
        const SHORT_WORD: usize = 3;
        pub struct Nearby<'n, 'a, 'input> {
            pub parser: &'n mut dyn Lookahead, pub recent: &'n [Lexeme],
            pub source: Option<(&'n mut TableSource<'a, 'input>, Checkpoint)>,
        }
        #[derive(Debug, Default)]
        pub struct Advice { pub help: String, pub misspelt: Option<(Lexeme, usize)>, pub lacking: Option<usize> }
        fn distance(word: &[u8], keyword: &[u8]) -> Option<usize> {
            let most = if word.len().max(keyword.len()) >= 6 { 2 } else { 1 };
            (0..(most + 1).min(word.len()).min(keyword.len())).find(|&edits| is_within(word, keyword, edits))
        }
        fn is_within(word: &[u8], keyword: &[u8], edits: usize) -> bool {
            let is_same = u8::eq_ignore_ascii_case;
            match (word, keyword) {
                ([], rest) | (rest, []) => rest.len() <= edits,
                ([a, word @ ..], [b, keyword @ ..]) if is_same(a, b) => is_within(word, keyword, edits),
                _ if edits == 0 => false,
                ([a, b, word @ ..], [c, d, keyword @ ..]) if is_same(a, d) && is_same(b, c)
                    && is_within(word, keyword, edits - 1) => {
                    true
                }
                _ => {
                    is_within(&word[1..], &keyword[1..], edits - 1) || is_within(&word[1..], keyword, edits - 1)
                        || is_within(word, &keyword[1..], edits - 1)
                }
            }
        }
        fn is_separator(text: &str) -> bool { core::matches!(text, "," | ";") }
        fn begin_alike(word: &[u8], keyword: &[u8]) -> bool {
            let length = word.len().min(keyword.len());
            word[..length].eq_ignore_ascii_case(&keyword[..length])
        }
        fn has_other_letter(word: &[u8], keyword: &[u8]) -> bool {
            let mut has_other = false;
            for letter in word {
                has_other |= !keyword.contains(&letter.to_ascii_lowercase())
                    && !keyword.contains(&letter.to_ascii_uppercase());
            }
            has_other && word.len() == keyword.len()
        }
        struct Trial<'t, 'n, 'a, 'input> {
            nearby: &'t mut Nearby<'n, 'a, 'input>, phrases: &'t Phrasebook<'t>, input: &'t Text, culprit: Lexeme,
            rests: [Vec<usize>; 2],
        }
        impl Nearby<'_, '_, '_> {
            pub fn advice(&mut self, phrases: &Phrasebook<'_>, input: &Text, culprit: Lexeme, wanted: &[usize])
                -> Option<Advice> {
                let rests = [self.ahead(culprit, None, false), self.ahead(culprit, None, true)];
                let mut trial = Trial { nearby: self, phrases, input, culprit, rests };
                match trial.near_miss() {
                    None if trial.nearby.source.is_some() => trial.edit(wanted),
                    advice => advice,
                }
            }
            fn ahead(&mut self, culprit: Lexeme, inserted: Option<usize>, is_kept: bool) -> Vec<usize> {
                let Some((source, before)) = &mut self.source else {
                    return alloc::vec![culprit.token; usize::from(is_kept)]
                };
                source.resume(*before);
                let is_culprit =
                    |lexeme: Lexeme| lexeme.start == culprit.start && lexeme.end.min(culprit.end) > lexeme.start;
                let mut tokens = Vec::new();
                while tokens.len() < HORIZON && tokens.last() != Some(&source.matcher.end()) {
                    let nesting = Nesting::default();
                    let lexeme =
                        source.next_from(&mut Nothing, &mut |lexeme| if is_culprit(lexeme) { culprit } else { lexeme });
                    if !is_kept && is_culprit(lexeme) {} else if !lexeme.is_dropped { tokens.push(lexeme.token); }
                }
                tokens
            }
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
            fn near_miss(&mut self) -> Option<Advice> {
                let (phrases, recent, mut best, mut fewest) = (self.phrases, self.nearby.recent, None, usize::MAX);
                let mut takes_name = false;
                for token in 0..phrases.tokens {
                    takes_name |= phrases.has(token, VARIABLE) && self.nearby.works(recent.len(), &[token], &[]);
                }
                for back in 0..recent.len() + 1 {
                    let index = recent.len() - back;
                    let (word, rest) =
                        (*recent.get(index).unwrap_or(&self.culprit), &self.rests[usize::from(back > 0)]);
                    let rest = if back <= CLOSE_BY { &rest[..rest.len().min(SHORT_HORIZON + 1)] } else { rest };
                    let Some(spelling) = self.input.get(word.span()) else { continue };
                    let spelling = text::bytes(spelling);
                    if !core::matches!(spelling, [b'a'..=b'z' | b'A'..=b'Z', ..]) { continue; }
                    for keyword in 0..phrases.tokens {
                        let own = phrases.text(keyword).as_bytes();
                        let Some(edits) = distance(spelling, own) else { continue };
                        let is_likely = match (phrases.is_keyword(word.token), edits) {
                            (_, 0) => !phrases.has(keyword, CASELESS) && spelling != own,
                            (true, _) =>
                                back == 0 && spelling.len() > SHORT_WORD && begin_alike(spelling, own) && !takes_name,
                            _ => back == 0 || spelling.len() > SHORT_WORD || !has_other_letter(spelling, own),
                        };
                        if edits < fewest && is_likely && phrases.is_keyword(keyword)
                            && self.nearby.works(index, &[keyword], rest) {
                            let help = alloc::format!("did you mean {}?", phrases.names.get(keyword));
                            let misspelt = if back > 0 { Some((word, keyword)) } else { None };
                            (best, fewest) = (Some(Advice { help, misspelt, lacking: None }), edits);
                        }
                    }
                }
                best
            }
            fn works_with(&mut self, token: usize, is_kept: bool) -> bool {
                let (all, nearby) = (self.nearby.recent.len(), &mut *self.nearby);
                if self.phrases.text(token).is_empty() || !nearby.works(all, &[token], &[]) { return false; }
                nearby.works(all, &[token], &self.rests[usize::from(is_kept)])
            }
            fn edit(&mut self, wanted: &[usize]) -> Option<Advice> {
                let (phrases, culprit, recent) = (self.phrases, self.culprit, self.nearby.recent);
                let (own, name) = (phrases.text(culprit.token), |token| phrases.names.get(token));
                let say = |help, lacking| Some(Advice { help, lacking, misspelt: None });
                for token in 0..phrases.tokens {
                    let is_alike = phrases.text(token) == own.repeat(2) || own == phrases.text(token).repeat(2);
                    if is_alike && self.works_with(token, false) {
                        return say(alloc::format!("did you mean {}?", name(token)), None);
                    }
                }
                let is_variable = |token| phrases.has(token, VARIABLE);
                let mut is_guess = core::matches!(
                    recent,
                    [.., last] if last.end == culprit.start && is_variable(last.token) && is_variable(culprit.token),
                );
                for &symbol in wanted { is_guess |= symbol >= phrases.tokens || is_variable(symbol); }
                for &token in wanted {
                    if (!is_guess || phrases.has(token, CLOSER)) && self.works_with(token, true) {
                        return say(alloc::format!("insert {}", name(token)), Some(token));
                    }
                }
                let last = recent.last().map_or("", |last| phrases.text(last.token));
                if is_separator(last) && own != last && self.nearby.works(recent.len() - 1, &[], &self.rests[1]) {
                    return say(alloc::format!("remove the {last:?} before it"), None);
                }
                if culprit.end > culprit.start && self.stands_alone()
                    && self.nearby.works(recent.len(), &[], &self.rests[0]) {
                    return say(alloc::format!("remove {}", message::excerpt(&self.input[culprit.span()])), None);
                }
                for &token in wanted {
                    if !own.is_empty() && !is_guess && self.works_with(token, false) {
                        return say(alloc::format!("replace it with {}", name(token)), None);
                    }
                }
                let is_longer = |text: &str| !own.is_empty() && text.len() == own.len() + 1 && text.ends_with(own);
                if let Some(token) = self.only(false, &is_longer).filter(|&token| !phrases.is_keyword(token)) {
                    return say(alloc::format!("did you mean {}?", name(token)), Some(token));
                } else if is_guess { return None; }
                let token = self.only(true, &|text| text == ";").or_else(|| self.only(true, &|_| true));
                let token = token.or_else(|| self.separator(wanted))?;
                say(alloc::format!("insert {}", name(token)), Some(token))
            }
            fn only(&mut self, is_kept: bool, is_tried: &dyn Fn(&str) -> bool) -> Option<usize> {
                let mut found = None;
                for token in 0..self.phrases.tokens {
                    if is_tried(self.phrases.text(token)) && self.works_with(token, is_kept)
                        && found.replace(token).is_some() {
                        return None;
                    }
                }
                found
            }
            fn separator(&mut self, wanted: &[usize]) -> Option<usize> {
                let begins_line = begins_line(text::bytes(self.input), self.culprit.start);
                let (rest, mut found) = (self.rests[1].get(..SHORT_HORIZON)?, None);
                for token in 0..self.phrases.tokens {
                    let text = self.phrases.text(token);
                    let is_first = found.is_none() || text == ",";
                    let is_likely = is_separator(text) && (text == ";" || !begins_line || wanted.contains(&token));
                    if is_likely && is_first && self.nearby.works(self.nearby.recent.len(), &[token], rest) {
                        found = Some(token);
                    }
                }
                found
            }
            fn stands_alone(&self) -> bool {
                let (bytes, Lexeme { token, start, end, .. }) = (text::bytes(self.input), self.culprit);
                let is_gap = |byte: Option<&u8>| byte.is_none_or(|byte| b" \t\r\n()[]{},;".contains(byte));
                let is_mark = self.phrases.has(token, CLOSER) || is_gap(bytes.get(start));
                let is_one_byte = end == start + 1;
                !self.phrases.has(token, VARIABLE) && (is_one_byte || !self.phrases.text(token).is_empty())
                    && (is_mark || (is_gap(bytes[..start].last()) && is_gap(bytes.get(end))))
            }
        }
    }
    pub mod chart {
        use super::{alloc::vec::Vec, outline::Outline, phrasebook::{NULLABLE, Phrasebook}};
        const MOST_WORK: usize = 1_000_000;
        #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub struct Item { pub origin: usize, pub dot: usize }
        pub type Instance = (usize, usize);
        #[derive(Debug, Default)]
        struct Place { items: Vec<Item>, closure: usize, dots: Vec<usize>, complete: Vec<usize> }
        #[derive(Debug)] pub struct Chart<'c> {
            phrases: &'c Phrasebook<'c>, places: Vec<Place>, pub kernel: Vec<Item>, root: usize, closures: usize,
            work: usize,
        }
        pub fn insert(set: &mut Vec<usize>, number: usize) -> bool {
            let Err(index) = set.binary_search(&number) else { return false };
            set.insert(index, number);
            true
        }
        impl<'c> Chart<'c> {
            pub fn new(phrases: &'c Phrasebook<'c>, outline: &Outline, entry: usize) -> Option<Self> {
                let ((_, root), end) = (phrases.productions.pair(entry)?, outline.pieces.len());
                let mut chart = Self { phrases, places: Vec::new(), kernel: Vec::new(), root, closures: 0, work: 0 };
                let mut items = Vec::from([Item { origin: 0, dot: phrases.first_dots(root)[0] }]);
                for here in 0..end + 1 {
                    chart.places.push(Place::default());
                    if here == end {
                        for item in chart.closed(items.clone(), true)? {
                            if item.origin < end { chart.kernel.push(item); }
                        }
                    }
                    chart.places[here].items = chart.closed(items, here + outline.in_doubt < end)?;
                    items = if here < end { chart.advanced((here, outline.pieces[here].symbol)) } else { Vec::new() };
                }
                Some(chart)
            }
            fn advanced(&self, (origin, symbol): Instance) -> Vec<Item> {
                let mut items = Vec::new();
                for item in &self.places[origin].items {
                    if self.phrases.next(item.dot) == Some(symbol) { items.push(Item { dot: item.dot + 1, ..*item }); }
                }
                items
            }
            fn place(&mut self, origin: usize) -> &mut Place {
                let place = &mut self.places[origin];
                if core::mem::replace(&mut place.closure, self.closures) != self.closures {
                    place.dots.clear();
                    place.complete.clear();
                }
                place
            }
            fn closed(&mut self, mut items: Vec<Item>, has_folded: bool) -> Option<Vec<Item>> {
                let (phrases, here, mut index) = (self.phrases, self.places.len() - 1, 0);
                let mut is_predicted = super::alloc::vec![false; phrases.flags.count()];
                self.closures += 1;
                while index < items.len() {
                    let (Item { origin, dot }, mut next) = (items[index], Vec::new());
                    if let Some(symbol) = phrases.next(dot) {
                        if !core::mem::replace(&mut is_predicted[symbol], true) {
                            for dot in phrases.first_dots(symbol) { items.push(Item { origin: here, dot }); }
                        }
                        if !has_folded && phrases.has(symbol, NULLABLE) { next.push(Item { origin, dot: dot + 1 }); }
                    } else if (!has_folded || origin + 1 == here)
                        && insert(&mut self.place(origin).complete, phrases.head(dot)) {
                        self.work += self.places[origin].items.len() / 8;
                        next = self.advanced((origin, phrases.head(dot)));
                    }
                    for item in next { if insert(&mut self.place(item.origin).dots, item.dot) { items.push(item); } }
                    index += 1;
                    if self.work + index > MOST_WORK { return None; }
                }
                self.work += items.len() + is_predicted.len() / 16;
                Some(items)
            }
            pub fn instance(&self, item: Item) -> Instance { (item.origin, self.phrases.head(item.dot)) }
            pub fn begun(&self) -> Vec<(Item, usize)> {
                let (end, mut begun) = (self.places.len() - 1, Vec::new());
                for &item in &self.places[end].items {
                    match self.phrases.next(item.dot) {
                        Some(next) if item.origin < end || self.phrases.head(item.dot) == self.root =>
                            begun.push((item, next)),
                        _ => {}
                    }
                }
                begun
            }
            pub fn needs(&self) -> Vec<(Item, usize)> {
                let mut unfinished = Vec::from([Vec::from([self.root])]);
                let is_unfinished = |unfinished: &[Vec<usize>], item: Item| {
                    unfinished[item.origin].binary_search(&self.phrases.head(item.dot)).is_ok()
                };
                for here in 0..self.places.len() - 1 {
                    let (place, mut has_grown) = (&self.places[here], true);
                    while core::mem::take(&mut has_grown) {
                        for &item in &place.items {
                            let Some(next) = self.phrases.next(item.dot) else { continue };
                            let is_complete =
                                place.closure == self.closures && place.complete.binary_search(&next).is_ok();
                            if next >= self.phrases.tokens && !is_complete && is_unfinished(&unfinished, item) {
                                has_grown |= insert(&mut unfinished[here], next);
                            }
                        }
                    }
                    unfinished.push(Vec::new());
                }
                let mut needs = Vec::new();
                for (item, next) in self.begun() {
                    if !self.phrases.has(next, NULLABLE) && is_unfinished(&unfinished, item) {
                        needs.push((item, next));
                    }
                }
                needs
            }
            pub fn around(&self, inner: Instance, is_wanted: &dyn Fn(Instance) -> bool) -> Option<Instance> {
                let symbols = self.phrases.flags.count();
                let number = |(origin, symbol): Instance| origin * symbols + symbol;
                let (mut pending, mut seen) = (Vec::from([number(inner)]), Vec::new());
                while let Some(last) = pending.pop() {
                    let instance = (last / symbols, last % symbols);
                    if is_wanted(instance) { return Some(instance); }
                    if insert(&mut seen, !last) {
                        for parent in self.advanced(instance) { insert(&mut pending, number(self.instance(parent))); }
                    }
                }
                None
            }
        }
    }
    pub mod diagnosis {
        use core::ops::Range;
        use super::{alloc::{self, string::String, vec::Vec}, lexicon::Lexeme, message, replay::TableSource};
        #[derive(Clone, Debug, Default)] pub struct Diagnosis<'a> {
            pub span: Range<usize>, pub message: String, pub expected: Vec<&'a str>, pub is_incomplete: bool,
            pub labels: Vec<(Range<usize>, String)>, pub help: Option<String>, pub failure: Vec<usize>,
            pub construct: Option<usize>,
        }
        pub fn open_state(source: &TableSource<'_, '_>, lexeme: Lexeme) -> Option<usize> {
            source.matcher.attempt(source.input, &source.dead_ends, lexeme.mode, lexeme.start).open_state
        }
        impl Diagnosis<'_> {
            pub fn plain(span: Range<usize>, message: String) -> Self { Self { span, message, ..Self::default() } }
            pub fn of_fault(source: &TableSource<'_, '_>, culprit: Lexeme) -> Option<Self> { return None; }
            pub fn of_broken_token(source: &TableSource<'_, '_>, culprit: Lexeme) -> Option<Self> { return None; }
            pub fn of_unknown(source: &TableSource<'_, '_>, culprit: Lexeme) -> Self {
                Self::of_fault(source, culprit).unwrap_or_else(|| {
                    let is_incomplete = open_state(source, culprit).is_some();
                    let message = Self::of_broken_token(source, culprit)
                        .map_or_else(
                            || message::unexpected(
                                &message::unknown(&source.input[culprit.span()], is_incomplete), &[], None,
                            ), |broken| broken.message,
                        );
                    Self { is_incomplete, ..Self::plain(culprit.span(), message) }
                })
            }
        }
        #[derive(Clone, Debug)] pub struct Place { pub point: (usize, usize), pub snippet: String }
        #[derive(Clone, Debug)] pub struct Failure<'a> { pub diagnosis: Diagnosis<'a>, pub place: Option<Place> }
        impl Diagnosis<'_> {
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                for span in self.labels.iter_mut().map(|(span, _)| span).chain([&mut self.span]) {
                    visit(&mut span.end);
                    visit(&mut span.start);
                }
            }
        }
        impl Place {
            pub fn named(&self, name: &str) -> String {
                self.snippet.replacen("--> ", &alloc::format!("--> {name}"), 1)
            }
        }
    }
    pub mod error {
        use core::{any::Any, fmt, ops::Range};
        use super::{
            ActionError, alloc::{self, boxed::Box, string::{String, ToString}}, describe_action_error,
            diagnosis::Diagnosis, snippet::snippet, text::{self, Text},
        };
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
            pub fn span(&self) -> Range<usize> { self.0.diagnosis.span.clone() }
            /// What is wrong, without the place.
            pub fn message(&self) -> &str { &self.0.diagnosis.message }
            /// For a syntax error, the names of the tokens that could have come instead.
            pub fn expected(&self) -> &[&'static str] { &self.0.diagnosis.expected }
            /// Other places that have to do with the error, such as where an unfinished construct begins, each with what it is.
            pub fn labels(&self) -> &[(Range<usize>, String)] { &self.0.diagnosis.labels }
            /// What would mend the error, if that is known.
            pub fn help(&self) -> Option<&str> { self.0.diagnosis.help.as_deref() }
            /// Whether more input could mend the error: the input ends too early, or inside a token that would fit.
            pub fn is_incomplete(&self) -> bool { self.0.diagnosis.is_incomplete }
            /// The error that an action ended the parse with.
            pub fn action_error(&self) -> Option<&ActionError> { self.0.cause.as_ref() }
            /// The same, by value.
            pub fn into_action_error(self) -> Option<ActionError> { self.0.cause }
            /// The message with its place, the source lines, the labels and the help. `name` is what to call `input`.
            pub fn render(&self, name: &str, input: &Text) -> String {
                let lines = match &self.0.place {
                    Some(place) if input.is_empty() => place.named(name),
                    _ => snippet(&|point| point, name, &text::shown(input), self.span(), self.labels(), self.help()),
                };
                alloc::format!("error: {}\n{lines}", self.message())
            }
        }
        /// An error that is only a message.
        #[cold]
        pub fn plain(span: Range<usize>, message: String) -> Error { diagnosed(Diagnosis::plain(span, message)) }
        /// A syntax error.
        #[cold]
        pub fn diagnosed(diagnosis: Diagnosis<'static>) -> Error {
            Error(Box::new(Details { place: None, diagnosis, cause: None, is_custom: false }))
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
        pub fn streamed(failure: super::diagnosis::Failure<'static>, original: Option<Error>) -> Error {
            let mut error = original.unwrap_or_else(|| diagnosed(failure.diagnosis));
            error.0.place = failure.place;
            error
        }
        /// The line and the column that a stream has found for `error`.
        pub fn point(error: &Error) -> Option<(usize, usize)> { error.0.place.as_ref().map(|place| place.point) }
        /// What `Error::new` made, if `cause` is that, boxed or bare.
        fn custom(cause: &dyn Any) -> Option<&Error> {
            let boxed = cause.downcast_ref::<Box<dyn core::error::Error + Send + Sync>>();
            let error = boxed.map_or_else(|| cause.downcast_ref::<Error>(), |boxed| boxed.downcast_ref());
            error.filter(|error| error.0.is_custom)
        }
        impl fmt::Display for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                core::write!(f, "{} at byte {}", self.0.diagnosis.message, self.0.diagnosis.span.start)
            }
        }
        impl fmt::Debug for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Error").field("message", &self.0.diagnosis.message)
                    .field("span", &self.0.diagnosis.span).finish()
            }
        }
        impl core::error::Error for Error {}
    }
    pub mod inquest {
        use core::ops::Range;
        use super::{
            advice::{Nearby, RECENT}, alloc::vec::Vec, diagnosis::{Diagnosis, open_state},
            machine::{Lookahead, Machine}, message, outline::Outline, past::Past, probe::Trials,
            refusal::{Language, Refusal}, source::{Act, Reader, Source}, text::{self, Text},
        };
        const MOST_OPEN_TOKENS: usize = 32;
        pub fn first_error<'a>(
            past: Option<&Past>, language: Language<'a, 'a>, (input, act): (&Text, &mut Act<'_>),
            (mut machine, follower): (impl Machine + Clone, impl Machine), stop: usize, depth_limit: usize,
        ) -> Diagnosis<'a> {
            let (lexicon, trials) = (language.lexicon, &mut Trials::default());
            let mut source = Source::new(lexicon, input).after(past);
            let mut consumed = source.at.position;
            let mut outline = Outline::of(
                past, language.phrases, input, follower,
                &mut Reader::new(&mut Source::new(lexicon, input).after(past), act), stop,
            );
            let (mut open_tokens, mut could_grow, mut unclosed) = (0, false, None::<(Range<usize>, &str)>);
            let (mut count, mut before, mut earlier, mut recent) = (0, source.save(), None, Vec::new());
            past.into_iter().for_each(|past| machine.resume(&past.states));
            (count, consumed) = past.map_or((count, consumed), |past| (past.outline.count, past.consumed));
            let culprit = loop {
                if earlier.is_none() && count + RECENT >= outline.count { earlier = Some(machine.clone()); }
                let lexeme = source.next_from(&mut machine.probe(trials), act);
                let is_reached = lexeme.start >= stop && !lexeme.is_dropped;
                if lexeme.token == lexicon.end()
                    || (is_reached && (lexeme.end > stop || !machine.probe(trials).takes(&[lexeme.token]))) {
                    break lexicon.placed(lexeme, consumed);
                }
                let is_asked = lexeme.end > lexeme.start && !could_grow && open_tokens < MOST_OPEN_TOKENS;
                if let Some(state) = is_asked.then(|| open_state(&source, lexeme)).flatten() {
                    let (rest, fits) =
                        (&text::bytes(input)[lexeme.start..], &mut |token| machine.probe(trials).takes(&[token]));
                    (open_tokens, could_grow) = (open_tokens + 1, lexicon.could_grow_to_fit(state, rest, fits));
                }
                if !lexeme.is_dropped {
                    machine.take(lexeme.token);
                    (count, consumed, before) = (count + 1, lexeme.end, source.save());
                    if earlier.is_some() { recent.push(lexeme); }
                }
            };
            while culprit.token == lexicon.end() && machine.probe(trials).takes(&[culprit.token])
                && machine.clone().take(culprit.token) {
                machine.take(culprit.token);
            }
            if machine.probe(trials).takes(&[culprit.token]) {
                return Diagnosis::plain(culprit.span(), message::too_deep(depth_limit));
            }
            let refusal = Refusal::new(language, input, culprit, &mut |token| machine.probe(trials).takes(&[token]));
            let refusal = refusal.scanned_by(&source);
            let (mut earlier, trials) = (earlier.unwrap_or(machine), &mut Trials::default());
            let nearby =
                Nearby { parser: &mut earlier.probe(trials), recent: &recent, source: Some((&mut source, before)) };
            let mut diagnosis = refusal.explain(Some(&outline), Some(nearby));
            past.into_iter().for_each(|past| past.reach.set(source.dead_ends.reach.get()));
            Diagnosis { is_incomplete: diagnosis.is_incomplete || could_grow, ..diagnosis }
        }
    }
    pub mod margin {
        use core::ops::Range;
        const LONGEST_LINE: usize = 500;
        pub fn line_begun_by(bytes: &[u8], after: usize, span: &Range<usize>) -> Option<usize> {
            let is_first = span.end > span.start && (after == 0 || bytes.get(after..span.start)?.contains(&b'\n'));
            if is_first { Some(margin(bytes, span.start)?.0) } else { None }
        }
        pub fn begins_line(bytes: &[u8], position: usize) -> bool {
            core::matches!(margin(bytes, position), Some((_, true)))
        }
        pub fn margin(bytes: &[u8], position: usize) -> Option<(usize, bool)> {
            let (before, mut start, mut columns) = (bytes.get(..position)?, position, 0);
            while start > 0 && before[start - 1] != b'\n' {
                start -= 1;
                if position - start > LONGEST_LINE { return None; }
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
    pub mod message {
        use super::{alloc::{self, string::String}, text::{self, Text}};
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
        pub fn unknown(text: &Text, is_cut_off: bool) -> String {
            match text::bytes(text) {
                _ if is_cut_off => alloc::format!("unfinished token {}", excerpt(text)),
                b"\r" | b"\r\n" => token(text),
                [.., b'\r'] => alloc::format!("invalid token {}, which ends in a carriage return", excerpt(text)),
                _ if text::code_at(text, 0).1 == text.len() => alloc::format!("character {}", excerpt(text)),
                _ => alloc::format!("invalid token {}", excerpt(text)),
            }
        }
        pub fn unexpected(found: &str, wanted: &[&str], opener: Option<&str>) -> String {
            let purpose = opener.map(|opener| alloc::format!(" to close this {opener}")).unwrap_or_default();
            match wanted {
                [] if found.starts_with("invalid token") || found.starts_with("unfinished token") => found.into(),
                [] => alloc::format!("unexpected {found}"),
                [only] => alloc::format!("expected {only}{purpose}, found {found}"),
                [others @ .., last] =>
                    alloc::format!("expected {} or {last}{purpose}, found {found}", others.join(", ")),
            }
        }
        pub fn without_article(name: &str) -> &str {
            name.strip_prefix("a ").or(name.strip_prefix("an ")).or(name.strip_prefix("the ")).unwrap_or(name)
        }
        pub fn too_deep(limit: usize) -> String { alloc::format!("the input nests too deeply: the limit is {limit}") }
        pub fn excerpt(text: &Text) -> String {
            let end = (0..30).fold(0, |position, _| text::code_at(text, position).1);
            text::quoted(&text[..end]) + if end < text.len() { "…" } else { "" }
        }
    }
    pub mod outline {
        use core::ops::Range;
        use super::{
            alloc::vec::Vec, lexicon::Lexeme, machine::{Lookahead, Machine, Step, Tokens},
            margin::{line_begun_by, margin}, past::Past,
            phrasebook::{CLOSER, Phrasebook, WRITTEN, is_opening_bracket, opening_bracket}, probe::Trials,
            text::{self, Text},
        };
        #[derive(Clone, Debug, PartialEq, Eq)] pub struct Word { pub token: usize, pub span: Range<usize> }
        #[derive(Clone, Debug)] pub struct Piece {
            pub symbol: usize, pub first: Option<Word>, pub closer: Option<Word>,
            pub leftmost: Option<(usize, Range<usize>)>,
        }
        #[derive(Clone, Debug, Default)] pub struct Outline {
            pub pieces: Vec<Piece>, pub in_doubt: usize, pub misaligned: Vec<[Word; 2]>, pub count: usize,
            pub end: usize, pub refused: Option<Lexeme>,
        }
        fn next_token(tokens: &mut dyn Tokens, parser: &mut dyn Lookahead, furthest: &mut Option<usize>) -> Lexeme {
            tokens.next(parser)
        }
        impl Outline {
            pub fn of(
                past: Option<&Past>, phrases: &Phrasebook<'_>, input: &Text, mut parser: impl Machine,
                tokens: &mut dyn Tokens, stop: usize,
            ) -> Self {
                let (mut outline, mut reductions, trials) = (Self::default(), Vec::new(), &mut Trials::default());
                past.into_iter().for_each(|past| parser.resume(&past.states));
                outline = past.map_or(outline, |past| past.outline.clone());
                let furthest = &mut None;
                let mut lexeme = next_token(tokens, &mut parser.probe(trials), furthest);
                loop {
                    let is_endless =
                        reductions.len() > (outline.count + 1).min(1 << 12) * phrases.flags.count() + 8 * outline.count;
                    match parser.step(lexeme.token) {
                        Step::Reduce(production) if !is_endless => reductions.push(production),
                        Step::Shift if lexeme.token + 2 < phrases.tokens => {
                            outline.shift(phrases, input, &reductions, lexeme, *furthest >= Some(stop));
                            reductions.clear();
                            lexeme = next_token(tokens, &mut parser.probe(trials), furthest);
                        }
                        Step::Shift if !is_endless => reductions.push(usize::MAX),
                        step => return Self { refused: (step != Step::Accept).then_some(lexeme), ..outline },
                    }
                }
            }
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
                &mut self, phrases: &Phrasebook<'_>, input: &Text, reductions: &[usize], lexeme: Lexeme, in_doubt: bool,
            ) {
                for &production in reductions {
                    if let Some((length, head)) = phrases.productions.pair(production) {
                        self.reduce(phrases, text::bytes(input), length, head);
                    }
                }
                let word = Word { token: lexeme.token, span: lexeme.span() };
                let (mut closer, mut leftmost) = (None, None);
                if phrases.has(word.token, CLOSER) {
                    closer = Some(word.clone());
                } else if !phrases.is_dependent(word.token) {
                    leftmost =
                        line_begun_by(text::bytes(input), self.end, &word.span).map(|columns| (columns, lexeme.span()));
                }
                self.pieces.push(Piece { symbol: word.token, first: Some(word), closer, leftmost });
                (self.count, self.end) =
                    (self.count + 1, if lexeme.end > lexeme.start { lexeme.end } else { self.end });
            }
            fn reduce(&mut self, phrases: &Phrasebook<'_>, bytes: &[u8], length: usize, head: usize) {
                if length == 1 { return; }
                let mut piece = Piece { symbol: head, first: None, closer: None, leftmost: None };
                for _ in 0..length {
                    let Some(Piece { first: Some(first), closer, leftmost, .. }) = self.pieces.pop() else { continue };
                    if piece.first.replace(first).is_none() { piece.closer = closer; }
                    match (leftmost, &piece.leftmost) {
                        (Some(earlier), Some(later)) if earlier.0 > later.0 => {}
                        (Some(earlier), _) => piece.leftmost = Some(earlier),
                        (None, _) => {}
                    }
                }
                match (&piece.first, &piece.closer) {
                    (Some(first), Some(closer)) if phrases.has(head, WRITTEN) => {
                        let words = [first.clone(), closer.clone()];
                        if is_misaligned(bytes, &words) { self.misaligned.push(words); }
                        piece.closer = None;
                    }
                    _ => {}
                }
                self.pieces.push(piece);
            }
        }
        pub fn is_misaligned(bytes: &[u8], [first, closer]: &[Word; 2]) -> bool {
            match margin(bytes, closer.span.start) {
                Some((outer, true)) => core::matches!(margin(bytes, first.span.start), Some((own, _)) if outer < own),
                _ => false,
            }
        }
    }
    pub mod past {
        use core::cell::Cell;
        use super::{alloc::vec::Vec, outline::Outline, source::{Matcher, Source}, standing::Standing};
        #[derive(Clone, Debug)] pub struct Past {
            pub standing: Standing, pub states: Vec<usize>, pub outline: Outline, pub ends: Vec<usize>,
            pub consumed: usize, pub reach: Cell<usize>,
        }
        impl<M: Matcher> Source<'_, M> {
            pub fn after(mut self, past: Option<&Past>) -> Self {
                past.into_iter().for_each(|past| self.stand(&past.standing));
                self
            }
        }
    }
    pub mod phrasebook {
        use super::{alloc::vec::Vec, numbers::{Lists, Numbers, Strings}};
        pub const NULLABLE: usize = 1;
        pub const WRITTEN: usize = 2;
        pub const ALIASED: usize = 4;
        pub const CLOSER: usize = 8;
        pub const STARTER: usize = 16;
        pub const CASELESS: usize = 32;
        pub const VARIABLE: usize = 64;
        #[derive(Clone, Copy, Debug)] pub struct Phrasebook<'a> {
            pub tokens: usize, pub cells: Numbers<'a>, pub alternatives: Lists<'a>, pub productions: Numbers<'a>,
            pub flags: Numbers<'a>, pub names: Strings<'a>, pub texts: Strings<'a>, pub failures: Lists<'a>,
            pub hints: Strings<'a>,
        }
        impl<'a> Phrasebook<'a> {
            pub fn has(&self, symbol: usize, flags: usize) -> bool { self.flags.get(symbol) & flags != 0 }
            pub fn next(&self, dot: usize) -> Option<usize> {
                let cell = self.cells.get(dot);
                if cell < self.flags.count() { Some(cell) } else { None }
            }
            pub fn previous(&self, dot: usize) -> Option<usize> { self.next(dot.checked_sub(1)?) }
            pub fn head(&self, mut dot: usize) -> usize {
                while self.next(dot).is_some() { dot += 1; }
                self.cells.get(dot) - self.flags.count()
            }
            pub fn first_dots(&self, symbol: usize) -> Vec<usize> {
                if symbol < self.tokens { Vec::new() } else { list(&self.alternatives, symbol - self.tokens) }
            }
            pub fn text(&self, symbol: usize) -> &'a str {
                if symbol < self.tokens { self.texts.get(symbol) } else { "" }
            }
            pub fn is_keyword(&self, symbol: usize) -> bool {
                self.text(symbol).chars().next().is_some_and(char::is_alphabetic)
            }
            pub fn is_dependent(&self, token: usize) -> bool { self.is_keyword(token) && !self.has(token, STARTER) }
            pub fn hint(&self, failure: &[usize]) -> Option<&'a str> {
                let ((&found, rest), mut alike) = (failure.split_first()?, None);
                let is_variable = |token: usize| token < self.tokens && self.has(token, VARIABLE);
                for hint in 0..self.hints.count() {
                    let known = list(&self.failures, hint);
                    if known == failure {
                        return Some(self.hints.get(hint));
                    } else if known[1..] == *rest && is_variable(known[0]) && is_variable(found) {
                        alike = alike.or(Some(self.hints.get(hint)));
                    }
                }
                alike
            }
        }
        pub fn opening_bracket(closer: &str) -> Option<&'static str> {
            match closer { ")" => Some("("), "]" => Some("["), "}" => Some("{"), _ => None }
        }
        pub fn is_opening_bracket(text: &str) -> bool { core::matches!(text.as_bytes(), [.., b'(' | b'[' | b'{']) }
        fn list(lists: &Lists<'_>, index: usize) -> Vec<usize> {
            let mut numbers = Vec::new();
            for cell in lists.range(index) { numbers.push(lists.cells.get(cell)); }
            numbers
        }
    }
    pub mod refusal {
        use super::{
            advice::Nearby, alloc::{self, string::String, vec::Vec}, chart::Chart, diagnosis::{Diagnosis, open_state},
            lexicon::{ERROR, Lexeme, Lexicon}, message, numbers::Strings, outline::{Outline, Word},
            phrasebook::{CLOSER, Phrasebook, opening_bracket}, replay::TableSource, text::{self, Text},
            wanted::{MOST_LISTED, Situation, Wanted},
        };
        const MOST_AT_REST: usize = 2;
        #[derive(Clone, Copy, Debug)]
        pub struct Language<'l, 'a> { pub lexicon: &'l Lexicon<'a>, pub phrases: &'l Phrasebook<'a>, pub entry: usize }
        #[derive(Debug)] pub struct Refusal<'r, 'a> {
            language: Language<'r, 'a>, input: &'r Text, culprit: Lexeme, fitting: Vec<bool>, tokens: Vec<usize>,
            lexical: Option<Diagnosis<'a>>, is_cut_off: bool, is_incomplete: bool,
        }
        impl<'r, 'a> Refusal<'r, 'a> {
            pub fn new(
                language: Language<'r, 'a>, input: &'r Text, culprit: Lexeme, fits: &mut dyn FnMut(usize) -> bool,
            ) -> Self {
                let lexicon = language.lexicon;
                let (mut fitting, mut tokens) = (Vec::new(), Vec::new());
                for token in 0..lexicon.unknown() + 1 {
                    fitting.push(
                        token < lexicon.unknown() && culprit.fault.is_none() && !lexicon.has(token, ERROR)
                            && fits(token),
                    );
                    if fitting[token] { tokens.push(token); }
                }
                let is_incomplete = culprit.token == lexicon.end() && !tokens.is_empty();
                Self { language, input, culprit, fitting, tokens, lexical: None, is_cut_off: false, is_incomplete }
            }
            pub fn scanned_by(mut self, source: &TableSource<'_, '_>) -> Self {
                let Self { culprit, input, .. } = self;
                self.lexical =
                    Diagnosis::of_fault(source, culprit).or_else(|| Diagnosis::of_broken_token(source, culprit));
                if culprit.end == culprit.start {
                    self.is_incomplete = source.at.position == input.len() && !self.tokens.is_empty();
                } else if let Some(state) = open_state(source, culprit) {
                    let rest = &text::bytes(input)[culprit.start..];
                    self.is_incomplete =
                        source.matcher.could_grow_to_fit(state, rest, &mut |token| self.fitting[token]);
                    self.is_cut_off = true;
                }
                self
            }
            pub fn explain(mut self, outline: Option<&Outline>, nearby: Option<Nearby<'_, '_, '_>>) -> Diagnosis<'a> {
                let Language { lexicon, phrases, .. } = self.language;
                let mut diagnosis = self.lexical.take().unwrap_or_else(|| self.syntactic(outline, nearby));
                diagnosis.expected = distinct(lexicon.names, &self.tokens);
                diagnosis.is_incomplete |= self.is_incomplete;
                diagnosis
            }
            fn syntactic(&self, outline: Option<&Outline>, nearby: Option<Nearby<'_, '_, '_>>) -> Diagnosis<'a> {
                let (Language { lexicon, phrases, entry }, culprit) = (self.language, self.culprit);
                let situation = outline.and_then(|outline| {
                    let chart = Chart::new(phrases, outline, entry)?;
                    Some(Situation {
                        phrases, bytes: text::bytes(self.input), outline, chart, fitting: &self.fitting,
                        layout: lexicon.layout,
                    })
                });
                let mut wanted =
                    situation.as_ref().map(|situation| situation.wanted(culprit.token)).unwrap_or_default();
                let most = if wanted.is_at_rest || wanted.symbols.len() == 1 { MOST_AT_REST } else { MOST_LISTED };
                let begins_with_rule = core::matches!(wanted.symbols[..], [first, ..] if first >= phrases.tokens);
                if self.tokens.len() <= most
                    && (wanted.symbols.is_empty() || (!begins_with_rule && most == MOST_AT_REST)) {
                    let named = core::mem::take(&mut wanted.symbols);
                    wanted.symbols.extend_from_slice(&self.tokens);
                    if wanted.closes && wanted.symbols.last() != named.last() { wanted.symbols.reverse(); }
                }
                let mut diagnosis = self.worded(&wanted, outline);
                diagnosis.construct = wanted.construct.as_ref().map(|(word, _)| word.span.start);
                if self.blames_indentation(&mut wanted, &mut diagnosis) { return diagnosis; }
                if let Some(advice) = nearby.and_then(
                    |mut near| near.advice(phrases, self.input, culprit, &wanted.symbols)
                ) {
                    if let Some(token) = advice.lacking.filter(|token| !wanted.symbols.contains(token)) {
                        wanted.symbols.insert(0, token);
                        diagnosis.message = self.worded(&wanted, outline).message;
                    }
                    if let Some((word, keyword)) = advice.misspelt {
                        let spelling = message::excerpt(&self.input[word.span()]);
                        diagnosis.message = alloc::format!("unexpected {} after {spelling}", self.found());
                        diagnosis.labels = Vec::from([(word.span(), "this is not a keyword".into())]);
                    }
                    diagnosis.help = Some(advice.help);
                }
                diagnosis
            }
            fn blames_indentation(&self, wanted: &mut Wanted, diagnosis: &mut Diagnosis<'_>) -> bool {
                let (phrases, culprit) = (self.language.phrases, self.culprit);
                let is_last =
                    text::bytes(self.input).get(culprit.end..).is_none_or(|rest| rest.trim_ascii().is_empty());
                let ends_something = match phrases.text(culprit.token) {
                    "," => true,
                    "." | ";" => is_last,
                    _ => diagnosis.span.is_empty() || phrases.has(culprit.token, CLOSER),
                };
                let (closer, labels) =
                    (wanted.symbols.last().map_or("", |&last| phrases.names.get(last)), &mut diagnosis.labels);
                if let (Some(word), true) = (wanted.suspect.take(), ends_something) {
                    labels.push((word.span, alloc::format!("by the indentation, it is this that lacks its {closer}")));
                    return true;
                } else if let (Some(span), true) = (wanted.outdent.take(), ends_something) {
                    labels.push((span, alloc::format!("by the indentation, the {closer} belongs before this line")));
                }
                false
            }
            fn found(&self) -> String {
                let (Language { lexicon, phrases, .. }, token) = (self.language, self.culprit.token);
                match self.input.get(self.culprit.span()).filter(|text| !text.is_empty()) {
                    Some(text) if token == lexicon.unknown() => message::unknown(text, self.is_cut_off),
                    Some(text) => message::token(text),
                    None => message::without_article(phrases.names.get(token)).into(),
                }
            }
            fn worded(&self, wanted: &Wanted, outline: Option<&Outline>) -> Diagnosis<'a> {
                let (Language { lexicon, phrases, .. }, token, found) =
                    (self.language, self.culprit.token, self.found());
                let plain = |message| Diagnosis::plain(self.culprit.span(), message);
                let is_stray = token == lexicon.unknown();
                let is_line_end = text::bytes(self.input).get(self.culprit.start) == Some(&b'\n');
                let open_brackets = outline.map(|outline| outline.open_brackets(phrases)).unwrap_or_default();
                if self.is_unmatched(wanted, &open_brackets) && wanted.is_at_rest && self.tokens.len() > MOST_AT_REST {
                    return plain(alloc::format!("unexpected {found}, which closes nothing"));
                } else if is_stray
                    && (token != lexicon.unknown() || (self.tokens.len() > MOST_AT_REST && !is_line_end)) {
                    return plain(message::unexpected(&found, &[], None));
                }
                let mut names = distinct(phrases.names, &wanted.symbols);
                if names.is_empty() && wanted.construct.is_some() && self.takes_only_keywords() {
                    names.push("a keyword");
                }
                let Some((word, name)) = &wanted.construct else {
                    return plain(message::unexpected(&found, &names, None))
                };
                let is_open = wanted.closes || (open_brackets.contains(&word) && name == phrases.names.get(word.token));
                let state = if is_open { "is still open" } else { "begins here" };
                let mut labels = Vec::from([(word.span.clone(), alloc::format!("this {name} {state}"))]);
                Diagnosis { labels, ..plain(message::unexpected(&found, &names, wanted.closes.then_some(name))) }
            }
            fn is_unmatched(&self, wanted: &Wanted, open_brackets: &[&Word]) -> bool {
                let (phrases, token) = (self.language.phrases, self.culprit.token);
                match opening_bracket(phrases.text(token)) {
                    Some(_) => open_brackets.is_empty(),
                    None => phrases.has(token, CLOSER) && wanted.symbols.is_empty(),
                }
            }
            fn takes_only_keywords(&self) -> bool {
                let phrases = self.language.phrases;
                let mut is_so = !phrases.is_keyword(self.culprit.token);
                for &token in &self.tokens { is_so &= phrases.is_keyword(token); }
                is_so
            }
        }
        fn distinct<'a>(names: Strings<'a>, symbols: &[usize]) -> Vec<&'a str> {
            let mut found = Vec::new();
            for &symbol in symbols { if !found.contains(&names.get(symbol)) { found.push(names.get(symbol)); } }
            found
        }
    }
    pub mod snippet {
        use core::ops::Range;
        use super::alloc::{self, string::String};
        const MOST_BESIDE: usize = 60;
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
        fn boundary(input: &str, position: usize) -> usize {
            (0..=position.min(input.len())).rfind(|&position| input.is_char_boundary(position)).unwrap_or(0)
        }
        pub fn line_and_column(input: &str, position: usize) -> (usize, usize) {
            let before = input[..boundary(input, position)].trim_start_matches('\u{feff}');
            let line_start = before.rfind('\n').map_or(0, |end| end + 1);
            (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
        }
        fn marked_line(input: &str, span: &Range<usize>, mark: &str) -> (usize, String, String) {
            let start = boundary(input, span.start);
            let before = input[..start].trim_start_matches('\u{feff}').rsplit('\n').next().unwrap_or("");
            let before =
                if input[start..].starts_with('\n') { before.strip_suffix('\r').unwrap_or(before) } else { before };
            let before = match before.char_indices().nth_back(MOST_BESIDE) {
                Some((cut, _)) if cut > 0 => alloc::format!("…{}", printable(&before[cut..])),
                _ => printable(before),
            };
            let after = input[start..].lines().next().unwrap_or("");
            let (after, ellipsis) =
                after.char_indices().nth(MOST_BESIDE).map_or((after, ""), |(cut, _)| (&after[..cut], "…"));
            let marked = printable(&after[..boundary(after, span.end.saturating_sub(start))]);
            let marks = " ".repeat(width(&before)) + &mark.repeat(width(&marked).max(1));
            (line_and_column(input, start).0, alloc::format!("{before}{}{ellipsis}", printable(after)), marks)
        }
        pub fn snippet(
            locate: &dyn Fn((usize, usize)) -> (usize, usize), name: &str, input: &str, span: Range<usize>,
            labels: &[(Range<usize>, String)], help: Option<&str>,
        ) -> String {
            let mut rows = alloc::vec![marked_line(input, &span, "^")];
            for (span, text) in labels {
                let (line, source, marks) = marked_line(input, span, "-");
                rows.insert(
                    rows.partition_point(|row| row.0 <= line), (line, source, alloc::format!("{marks} {text}")),
                );
            }
            rows.iter_mut().for_each(|row| row.0 = locate((row.0, 1)).0);
            let ((line, column), digits) =
                (line_and_column(input, span.start), rows[rows.len() - 1].0.ilog10() as usize + 1);
            let (line, column) = locate((line, column));
            let margin = " ".repeat(digits);
            let mut text = alloc::format!("{margin}--> {name}:{line}:{column}\n{margin} |");
            for (index, (line, source, marks)) in rows.iter().enumerate() {
                let above = rows[..index].last();
                text += if above.is_some_and(|above| above.0 + 1 < *line) { "\n..." } else { "" };
                if above.is_none_or(|above| (&above.0, &above.1) != (line, source)) {
                    text += &alloc::format!("\n{line:digits$} | {source}");
                }
                text += &alloc::format!("\n{margin} | {marks}");
            }
            text + &help.map(|help| alloc::format!("\n{margin} = help: {help}")).unwrap_or_default()
        }
        fn is_visible(c: char) -> bool {
            c.is_ascii_graphic() || (c.is_whitespace() && !c.is_control())
                || alloc::format!("a{c}").escape_debug().count() == 2
        }
        fn is_combining(c: char) -> bool { !c.is_ascii() && !c.is_whitespace() && c.escape_debug().len() > 1 }
        fn printable(text: &str) -> String { text.replace('\t', "    ").replace(|c| !is_visible(c), "\u{fffd}") }
        fn width(text: &str) -> usize {
            let is_wide = |c: char| {
                WIDE.chars().step_by(2).zip(WIDE.chars().skip(1).step_by(2))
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
    pub mod wanted {
        use core::ops::Range;
        use super::{
            alloc::{self, string::String, vec::Vec}, chart::{Chart, Item, insert}, margin::margin, message,
            outline::{Outline, Word, is_misaligned},
            phrasebook::{ALIASED, CLOSER, NULLABLE, Phrasebook, VARIABLE, WRITTEN, is_opening_bracket, opening_bracket},
        };
        pub const MOST_FOR_A_RULE: usize = 3;
        const MOST_BESIDE_A_RULE: usize = 4;
        pub const MOST_LISTED: usize = 8;
        #[derive(Debug, Default)] pub struct Wanted {
            pub symbols: Vec<usize>, pub is_at_rest: bool, pub construct: Option<(Word, String)>, pub closes: bool,
            pub suspect: Option<Word>, pub outdent: Option<Range<usize>>, pub failure: Vec<usize>,
        }
        #[derive(Debug)] pub struct Situation<'s> {
            pub phrases: &'s Phrasebook<'s>, pub bytes: &'s [u8], pub outline: &'s Outline, pub chart: Chart<'s>,
            pub fitting: &'s [bool], pub layout: Option<[usize; 3]>,
        }
        impl Situation<'_> {
            fn is_block_end(&self, symbol: usize) -> bool { symbol + 2 == self.phrases.tokens }
            fn is_ending(&self, symbol: usize) -> bool {
                self.is_block_end(symbol) || (self.phrases.has(symbol, CLOSER))
            }
            pub fn wanted(&self, culprit: usize) -> Wanted {
                let (phrases, needs) = (self.phrases, self.chart.needs());
                let mut wanted = Wanted::default();
                let (mut next_symbols, mut innermost, mut closing) = (Vec::new(), None::<Item>, None::<(usize, &Word)>);
                for (item, next) in needs {
                    if next < phrases.tokens && !self.fitting[next] { continue; }
                    next_symbols.push(next);
                    if innermost.is_none_or(|known| item.origin > known.origin) { innermost = Some(item); }
                    {
                        let Some(opener) = self.opener(item, next) else { continue };
                        if closing.is_none_or(
                            |(closer, known)| (opener.span.start, closer) > (known.span.start, next)
                        ) {
                            closing = Some((next, opener));
                        }
                    }
                }
                let (mut terms, mut endings) = (self.terms(next_symbols, true), Vec::new());
                for &term in &terms {
                    wanted.is_at_rest |= self.is_ending(term);
                    if self.is_ending(term) && !self.is_block_end(term) { insert(&mut endings, term); }
                    if opening_bracket(phrases.text(term)).is_some() {
                        for comma in 0..phrases.tokens {
                            if self.fitting[comma] && phrases.text(comma) == "," { insert(&mut endings, comma); }
                        }
                    }
                }
                if wanted.is_at_rest { terms = endings; }
                if (!self.is_ending(culprit) || (terms.is_empty() && culprit + 2 == phrases.tokens)) {
                    self.optional_operand().into_iter().for_each(|operand| _ = insert(&mut terms, operand));
                }
                wanted.symbols = self.chosen(&terms, closing.map(|(closer, _)| closer));
                match (closing, innermost) {
                    (Some((closer, opener)), _) if wanted.symbols.last() == Some(&closer) => {
                        wanted.construct = Some((opener.clone(), phrases.names.get(opener.token).into()));
                        (wanted.closes, wanted.suspect) = (true, self.suspect(opener, closer));
                        wanted.outdent = self.outdent(opener);
                    }
                    (_, Some(item)) if !wanted.is_at_rest => wanted.construct = self.construct(item),
                    _ => {}
                }
                wanted
            }
            fn suspect(&self, opener: &Word, closer: usize) -> Option<Word> {
                let is_suspect = |[first, own]: &[Word; 2]| first.span.start > opener.span.start && own.token == closer;
                for words in &self.outline.misaligned { if is_suspect(words) { return Some(words[0].clone()); } }
                let last = self.outline.pieces.last()?.closer.as_ref()?;
                for &item in &self.chart.kernel {
                    if item.origin + 1 < self.outline.pieces.len() && self.phrases.next(item.dot).is_none() {
                        let words = [self.first_word(self.written_around(item)?.0)?.clone(), last.clone()];
                        return if is_suspect(&words) && is_misaligned(self.bytes, &words) {
                            Some(words[0].clone())
                        } else {
                            None
                        };
                    }
                }
                None
            }
            fn outdent(&self, opener: &Word) -> Option<Range<usize>> {
                let (own, _) = margin(self.bytes, opener.span.start)?;
                for piece in &self.outline.pieces {
                    match &piece.leftmost {
                        Some((columns, span)) if *columns <= own && span.start > opener.span.start => {
                            return Some(span.clone());
                        }
                        _ => {}
                    }
                }
                None
            }
            fn terms(&self, mut pending: Vec<usize>, names_rules: bool) -> Vec<usize> {
                let (phrases, mut terms) = (self.phrases, Vec::new());
                let mut is_seen = alloc::vec![false; phrases.flags.count()];
                while let Some(symbol) = pending.pop() {
                    if core::mem::replace(&mut is_seen[symbol], true) { continue; }
                    let is_term = match symbol < phrases.tokens {
                        true => self.fitting[symbol],
                        false if !names_rules || phrases.names.get(symbol).is_empty() => false,
                        false if phrases.has(symbol, ALIASED) => !self.tokens(symbol).is_empty(),
                        false => !phrases.has(symbol, NULLABLE) && self.tokens(symbol).len() > MOST_FOR_A_RULE,
                    };
                    if is_term {
                        insert(&mut terms, symbol);
                        continue;
                    }
                    for mut dot in phrases.first_dots(symbol) {
                        while let Some(next) = phrases.next(dot) {
                            pending.push(next);
                            if !phrases.has(next, NULLABLE) { break; }
                            dot += 1;
                        }
                    }
                }
                terms
            }
            fn tokens(&self, symbol: usize) -> Vec<usize> { self.terms(Vec::from([symbol]), false) }
            fn optional_operand(&self) -> Option<usize> {
                let (phrases, mut next_symbols) = (self.phrases, Vec::new());
                let last = self.outline.pieces.last().map(|piece| piece.symbol);
                let has =
                    |symbol: Option<usize>, flags| core::matches!(symbol, Some(symbol) if phrases.has(symbol, flags));
                for (item, next) in self.chart.begun() {
                    let (head, previous) = (phrases.head(item.dot), phrases.previous(item.dot));
                    let is_pair = previous.is_some() && phrases.previous(item.dot - 1).is_none()
                        && phrases.next(item.dot + 1).is_none();
                    let follows_mark = !has(last, VARIABLE | CLOSER) && !has(previous, WRITTEN)
                        && (last.is_none() || self.chart.kernel.contains(&item));
                    if follows_mark || (is_pair && (previous == Some(head) || next == head)) {
                        next_symbols.push(next);
                    }
                }
                let (mut best, mut most, all) = (None, 0, self.terms(next_symbols.clone(), false).len());
                for term in self.terms(next_symbols, true) {
                    let (tokens, is_rule) = (self.tokens(term), term >= phrases.tokens);
                    let is_operand = if is_rule {
                        !self.are_operators(&tokens)
                    } else {
                        phrases.has(term, VARIABLE) && !has(last, VARIABLE)
                    };
                    let count = if is_operand { tokens.len() } else { 0 };
                    if count > most && if is_rule { 2 * count > all } else { all <= MOST_LISTED }
                    { (best, most) = (Some(term), count); }
                }
                best
            }
            fn are_operators(&self, tokens: &[usize]) -> bool {
                let (phrases, mut marks) = (self.phrases, 0);
                for &token in tokens {
                    if phrases.text(token).is_empty() { return false; }
                    marks += usize::from(!phrases.is_keyword(token) && !is_opening_bracket(phrases.text(token)));
                }
                2 * marks > tokens.len()
            }
            fn chosen(&self, terms: &[usize], closer: Option<usize>) -> Vec<usize> {
                let (phrases, symbols) = (self.phrases, self.phrases.flags.count());
                let (mut widest_first, mut ordered) = (Vec::new(), Vec::new());
                for &term in terms {
                    let rank =
                        2 * (phrases.tokens - self.tokens(term).len()) + usize::from(!phrases.has(term, ALIASED));
                    insert(&mut widest_first, rank * symbols + term);
                }
                let (mut covered, mut news) = (Vec::new(), Vec::new());
                for ranked in widest_first {
                    let (tokens, known) = (self.tokens(ranked % symbols), covered.len());
                    for &token in &tokens { insert(&mut covered, token); }
                    if 2 * (covered.len() - known) > tokens.len() { news.push(ranked % symbols); }
                }
                let has_rule = core::matches!(news[..], [first, ..] if first >= phrases.tokens);
                let is_rule_typical = has_rule && 2 * self.tokens(news[0]).len() > covered.len();
                for &term in &news {
                    let is_crowded = news.len() > if has_rule { MOST_BESIDE_A_RULE } else { MOST_LISTED };
                    let rank = match () {
                        () if Some(term) == closer => 4,
                        () if is_crowded && !(is_rule_typical && term == news[0]) => continue,
                        () if term >= phrases.tokens => 0,
                        () if phrases.text(term) == "," => 1,
                        () => 2 + usize::from(self.is_ending(term)),
                    };
                    insert(&mut ordered, rank * symbols + term);
                }
                for ranked in &mut ordered { *ranked %= symbols; }
                ordered
            }
            fn first_word(&self, origin: usize) -> Option<&Word> {
                for piece in &self.outline.pieces[origin..] {
                    if piece.first.is_some() { return piece.first.as_ref(); }
                }
                None
            }
            fn written_around(&self, item: Item) -> Option<(usize, usize)> {
                self.chart.around(self.chart.instance(item), &|(_, rule)| self.phrases.has(rule, WRITTEN))
            }
            fn opener(&self, item: Item, closer: usize) -> Option<&Word> {
                let (phrases, mut pieces) = (self.phrases, &self.outline.pieces[..]);
                if let Some(bracket) = opening_bracket(phrases.text(closer)) {
                    let mut depth = 1;
                    while let [earlier @ .., piece] = pieces {
                        depth += usize::from(piece.symbol == closer);
                        depth -= usize::from(phrases.text(piece.symbol).ends_with(bracket));
                        if depth == 0 { return piece.first.as_ref(); }
                        pieces = earlier;
                    }
                    return None;
                } else if !phrases.has(closer, CLOSER) { return None; }
                let own = self.written_around(item)?;
                let first = self.first_word(own.0)?;
                if phrases.is_keyword(first.token) || !phrases.is_keyword(closer) {
                    return if phrases.text(first.token).is_empty() { None } else { Some(first) };
                }
                let (outer, _) =
                    self.chart.around(own, &|(origin, rule)| origin < own.0 && phrases.has(rule, WRITTEN))?;
                let mut keyword = None;
                for piece in &pieces[outer..own.0] {
                    keyword = if phrases.is_keyword(piece.symbol) { piece.first.as_ref() } else { keyword };
                }
                keyword
            }
            fn construct(&self, item: Item) -> Option<(Word, String)> {
                let phrases = self.phrases;
                let begins_with_keyword =
                    |origin| core::matches!(self.first_word(origin), Some(word) if phrases.is_keyword(word.token));
                let is_named = |(origin, rule)| {
                    let is_wrapper = phrases.has(rule, NULLABLE) && !phrases.has(rule, ALIASED)
                        && (origin, rule) != self.chart.instance(item);
                    let has_name = !is_wrapper && !phrases.names.get(rule).is_empty();
                    phrases.has(rule, WRITTEN) && (has_name || begins_with_keyword(origin))
                };
                let (origin, rule) = self.chart.around(self.chart.instance(item), &is_named)?;
                let first = self.first_word(origin)?;
                let mut is_own = false;
                for piece in &self.outline.pieces[origin..] {
                    is_own |= phrases.is_keyword(piece.symbol)
                        && core::matches!(&piece.first, Some(word) if word == first);
                }
                let is_own = is_own || (self.outline.open_brackets(phrases).contains(&first));
                let name = phrases.names.get(if is_own && !phrases.has(rule, ALIASED) { first.token } else { rule });
                if name.is_empty() || first.span.is_empty() {
                    None
                } else {
                    Some((first.clone(), message::without_article(name).into()))
                }
            }
        }
    }
    pub mod feed {
        use super::{
            alloc::{self, boxed::Box, string::String, vec::Vec}, dead_ends::DeadEnds, diagnosis::{Diagnosis, Failure},
            lexicon::BYTE_ORDER_MARK, past::Past, pending::Pending,
            reading::{Halt, Omen, Progress, Reading, Resting, Streamed, Streaming}, replay::{self, Change},
            snapshots::Snapshots, source::Source, stacks::present, text, trail::Trail,
            window::{Abridged, KEPT_BEFORE, Window},
        };
        pub const LONGEST_TOKEN: usize = 16 << 20;
        const LONGEST_PIECE: usize = 64 << 10;
        const LONGEST_GAP: usize = 256 << 10;
        const FIRST_CREDIT: usize = 1 << 20;
        const CREDIT_PER_BYTE: usize = 16;
        pub type Read<'r, 'a, P> = dyn FnMut(Reading<'_, '_, P>) -> Result<Halt, Diagnosis<'a>> + 'r;
        #[derive(Debug)] enum Phase<'a> {
            Beginning, Parsing, Doomed(Option<Box<Failure<'a>>>), Refused { stop: usize, retry: usize },
            Failed(Box<Failure<'a>>),
        }
        #[derive(Debug)] pub struct Feed<'a, P> {
            grammar: &'a Streaming<'a>, window: Window, progress: Progress<P>, phase: Phase<'a>,
            pending: Option<Pending>, credit: usize,
        }
        impl<'a, P: Streamed<'a>> Feed<'a, P> {
            pub fn new(grammar: &'a Streaming<'a>, parser: P) -> Self {
                let (window, mut trail) = (Window::default(), Trail::default());
                let source = Source::new(grammar.language.lexicon, &window.end.text);
                let snapshots = Snapshots::new(grammar.spacing, (source.standing(), 0), Vec::new(), &mut trail);
                let (source, (trials, lookahead, changes)) = (Resting::of(source), Default::default());
                let progress = Progress { parser: Some(parser), trials, source, lookahead, trail, snapshots, changes };
                Self { grammar, window, progress, phase: Phase::Beginning, pending: None, credit: FIRST_CREDIT }
            }
            pub fn has_failed(&self) -> bool { !core::matches!(self.phase, Phase::Beginning | Phase::Parsing) }
            pub fn push(&mut self, mut bytes: &[u8], read: &mut Read<'_, 'a, P>) -> Result<(), Box<Failure<'a>>> {
                while !bytes.is_empty() && !core::matches!(self.phase, Phase::Failed(_)) {
                    let room = (LONGEST_TOKEN + 1).saturating_sub(self.waiting()).clamp(1, LONGEST_PIECE);
                    let piece;
                    (piece, bytes) = bytes.split_at(bytes.len().min(room));
                    let is_text = self.window.append(piece);
                    let is_stuck = !is_text || self.waiting() > LONGEST_TOKEN;
                    self.credit =
                        if is_stuck { usize::MAX } else { self.credit.saturating_add(CREDIT_PER_BYTE * piece.len()) };
                    self.advance(false, read);
                    self.credit = self.credit.min(CREDIT_PER_BYTE * LONGEST_TOKEN);
                    if !is_text {
                        self.give_up(self.length()..self.length() + 1, "the input is not valid UTF-8".into());
                    } else if self.waiting() > LONGEST_TOKEN {
                        let start = self.length() - self.waiting();
                        let message =
                            "this token is too long for a stream, with what has to be read to decide it: the limit is";
                        self.give_up(start..start + 1, alloc::format!("{message} {} MiB", LONGEST_TOKEN >> 20));
                    } else if self.length() > usize::MAX / 2 {
                        let message = alloc::format!("the input is too long: the limit is {} bytes", usize::MAX / 2);
                        self.give_up(self.length()..self.length(), message);
                    }
                }
                self.outcome()
            }
            pub fn finish(&mut self, read: &mut Read<'_, 'a, P>) -> Result<(), Box<Failure<'a>>> {
                if self.window.is_inside_character() {
                    self.give_up(self.length()..self.length() + 1, "the input ends inside a character".into());
                }
                self.advance(true, read);
                self.outcome()
            }
            fn outcome(&self) -> Result<(), Box<Failure<'a>>> {
                if let Phase::Failed(failure) = &self.phase { Err(failure.clone()) } else { Ok(()) }
            }
            fn length(&self) -> usize { self.window.end.start + self.window.end.text.len() }
            fn waiting(&mut self) -> usize {
                let at = self.progress.source.at();
                self.window.end.text.len() - at.lines.unmeasured().unwrap_or(at.position)
            }
            fn give_up(&mut self, span: core::ops::Range<usize>, message: String) {
                match self.phase {
                    Phase::Refused { stop, .. } => self.explain(stop, true),
                    Phase::Failed(_) => {}
                    _ => self.fail(Diagnosis::plain(span, message)),
                }
            }
            fn fail(&mut self, diagnosis: Diagnosis<'a>) {
                self.phase =
                    Phase::Failed(Box::new(Failure { place: self.window.abridged().place(&diagnosis), diagnosis }));
            }
            #[allow(clippy::result_large_err, reason = "it is returned once a piece")]
            fn advance(&mut self, is_last: bool, read: &mut Read<'_, 'a, P>) {
                let grammar = self.grammar;
                match self.phase {
                    Phase::Refused { stop, retry } if is_last || self.length() >= retry =>
                        return self.explain(stop, is_last),
                    Phase::Refused { .. } | Phase::Failed(_) => return,
                    _ => {}
                }
                if !self.begin(is_last) || (!is_last && self.has_to_wait()) { return; }
                self.shorten();
                loop {
                    let reading = Reading { window: &self.window, is_last, progress: &mut self.progress };
                    let is_doomed = false;
                    match if is_doomed {
                        reading.run(grammar, grammar.language.lexicon, |_| Ok(()))
                    } else {
                        read(reading)
                    }
                    {
                        Err(diagnosis) => self.fail(diagnosis),
                        Ok(Halt::Starved(pending)) => self.pending = Some(pending),
                        Ok(Halt::Refused(stop)) => self.explain(stop, is_last),
                        Ok(Halt::Accepted) => {
                            if let Phase::Doomed(Some(tie)) = &self.phase { self.phase = Phase::Failed(tie.clone()); }
                        }
                        Ok(Halt::Doomed(Omen::Limit)) => self.explain(self.length(), true),
                        Ok(Halt::Doomed(omen)) => {
                            if !core::matches!(self.phase, Phase::Doomed(Some(_))) {
                                self.phase =
                                    Phase::Doomed(core::matches!(omen, Omen::Tie).then(|| self.tie()).flatten());
                            }
                            continue;
                        }
                    }
                    return;
                }
            }
            fn begin(&mut self, is_last: bool) -> bool {
                let (lexicon, input, mark) =
                    (self.grammar.language.lexicon, &self.window.end.text, BYTE_ORDER_MARK.as_bytes());
                if !core::matches!(self.phase, Phase::Beginning) {
                    return true;
                } else if !is_last && input.len() < mark.len() && mark.starts_with(text::bytes(input)) { return false; }
                let source = Source::new(lexicon, input);
                self.progress.trail.consumed = source.at.position;
                (self.progress.source, self.phase) = (Resting::of(source), Phase::Parsing);
                self.forget_history();
                true
            }
            fn has_to_wait(&mut self) -> bool {
                let (Some(pending), input) = (&mut self.pending, &self.window.end.text) else { return false };
                let ahead = pending.start - self.progress.source.at().position;
                if pending.is_open(&self.grammar.language.lexicon.dfa, input, &DeadEnds::default())
                    || ahead > self.credit {
                    return true;
                }
                (self.pending, self.credit) = (None, self.credit - ahead);
                false
            }
            fn forget_history(&mut self) {
                let Progress { parser, source: resting, trail, snapshots, .. } = &mut self.progress;
                let source = resting.wake(self.grammar.language.lexicon, &self.window.end.text);
                let standing = (source.standing(), self.window.end.start);
                *snapshots = Snapshots::new(self.grammar.spacing, standing, present(parser.as_ref()).states(), trail);
                *resting = Resting::of(source);
            }
            fn shorten(&mut self) {
                let (base, progress) = (self.window.end.start, &mut self.progress);
                let position = base + progress.source.at().position;
                if progress.lookahead.is_none()
                    && position > (progress.trail.text_end + LONGEST_GAP).max(progress.snapshots.due) {
                    self.forget_history();
                }
                let Progress { source: resting, lookahead, snapshots: Snapshots { older, .. }, changes, .. } =
                    &mut self.progress;
                let oldest = older.standing.at.lines.unmeasured().unwrap_or(older.standing.at.position);
                let length = (oldest - base).saturating_sub(KEPT_BEFORE + 4);
                if length < self.grammar.spacing.max(older.weight()).max(self.window.end.text.len() / 4) { return; }
                let length = self.window.shorten(length, &older.places());
                let mut source = resting.wake(self.grammar.language.lexicon, &self.window.end.text);
                let mut standing = source.standing();
                let has_lost_line_end = standing.at.lines.line_end < length;
                standing.visit(&mut |position| *position = position.wrapping_sub(length));
                if has_lost_line_end { standing.at.lines.line_end = 0; }
                source.stand(&standing);
                *resting = Resting::of(source);
                if let Some(lexeme) = lookahead {
                    (lexeme.start, lexeme.end) =
                        (lexeme.start.saturating_sub(length), lexeme.end.saturating_sub(length));
                }
                changes.drain(..changes.partition_point(|change| change.start < oldest));
            }
            fn read_again(&self, find: impl FnOnce(&P, &Abridged, &Past) -> Option<Diagnosis<'a>>)
                -> Option<Box<Failure<'a>>> {
                let kept = self.window.abridged();
                let past = self.progress.snapshots.older.past(&|position| kept.inward(position));
                let mut diagnosis = find(present(self.progress.parser.as_ref()), &kept, &past)?;
                diagnosis.visit(&mut |position| *position = kept.outward(*position));
                Some(Box::new(Failure { place: kept.place(&diagnosis), diagnosis }))
            }
            fn tie(&self) -> Option<Box<Failure<'a>>> {
                self.read_again(|parser, kept, past| parser.tie(self.grammar, past, &kept.text))
            }
            fn explain(&mut self, stop: usize, is_final: bool) {
                let failure = self.read_again(|parser, kept, past| {
                    let moved =
                        |own: &Change| Change { start: kept.inward(own.start), end: kept.inward(own.end), ..*own };
                    let (changes, stop) = (Vec::from_iter(self.progress.changes.iter().map(moved)), kept.inward(stop));
                    let act = &mut |lexeme| replay::changed(self.grammar.language.lexicon, &changes, lexeme);
                    let diagnosis = parser.explain(self.grammar, past, (&kept.text, act), stop);
                    let rest = &text::bytes(&kept.text)[past.reach.get().max(stop)..];
                    let is_decided = rest.len() >= self.grammar.overshoot && !rest.trim_ascii().is_empty();
                    (is_final || is_decided).then_some(diagnosis)
                });
                let retry = self.length() + (self.length() - stop).max(64) / 2;
                self.phase = failure.map_or(Phase::Refused { stop, retry }, Phase::Failed);
            }
        }
    }
    pub mod pending {
        use core::{cell::OnceCell, ops::Range};
        use super::{
            alloc::vec::Vec, dead_ends::{DeadEnds, Scan}, dfa::Tables, layout::Lines, lexicon::{Lexeme, Lexicon, SOFT},
            looks, machine::MOST_PIECES, source::Matcher, text::{self, Text},
        };
        #[derive(Clone, Copy, Debug, PartialEq, Eq)] enum Stage { Comparing(usize), Closing, Stepping, Testing }
        #[derive(Clone, Debug)] enum Purpose { Token, Probe, Stretch(Range<usize>, usize) }
        #[derive(Clone, Debug)] struct Run { scan: Scan, stage: Stage, purpose: Purpose }
        enum Progress { Open, Needs(Scan), Ended }
        #[derive(Clone, Debug)] pub struct Pending { pub start: usize, runs: Vec<Run> }
        impl Run {
            fn new(scan: Scan, purpose: Purpose) -> Self { Self { scan, stage: Stage::Comparing(0), purpose } }
            fn advance(&mut self, tables: &Tables<'_>, input: &Text, dead_ends: &DeadEnds, start: usize) -> Progress {
                let (bytes, scan) = (text::bytes(input), &mut self.scan);
                loop {
                    self.stage = match (self.stage, &self.purpose) {
                        (Stage::Comparing(known), Purpose::Stretch(tag, rest)) if tables.accepts(scan.state)
                            .is_some() => {
                            let seen = tag.len().min(bytes.len() - scan.position);
                            if bytes[scan.position..][known..seen] != bytes[tag.start..][known..seen] {
                                Stage::Stepping
                            } else if seen < tag.len() {
                                self.stage = Stage::Comparing(seen);
                                return Progress::Open;
                            } else {
                                self.stage = Stage::Closing;
                                return Progress::Needs(Scan::new(*rest, scan.position + seen));
                            }
                        }
                        (Stage::Comparing(_) | Stage::Closing, _) => Stage::Stepping,
                        (Stage::Stepping, _) => match tables.step(scan.state, input, scan.position) {
                            Some(next) => {
                                (scan.state, scan.position) = next;
                                Stage::Comparing(0)
                            }
                            None if scan.position == bytes.len()
                                && (0..tables.classes).any(|class| tables.next(scan.state, class).is_some()) => {
                                return Progress::Open;
                            }
                            None => return Progress::Ended,
                            None => {
                                self.stage = Stage::Testing;
                                let Some(probe) = looks::probe_ahead(tables, start, *scan) else { continue };
                                return Progress::Needs(probe);
                            }
                        },
                        _ => return Progress::Ended,
                    };
                }
            }
        }
        impl Pending {
            fn of(tables: &Tables<'_>, input: &Text, dead_ends: &DeadEnds, state: usize, start: usize) -> Option<Self> {
                let mut pending = Self { start, runs: Vec::from([Run::new(Scan::new(state, start), Purpose::Token)]) };
                pending.is_open(tables, input, dead_ends).then_some(pending)
            }
            pub fn is_open(&mut self, tables: &Tables<'_>, input: &Text, dead_ends: &DeadEnds) -> bool {
                while let Some(run) = self.runs.last_mut() {
                    match run.advance(tables, input, dead_ends, self.start) {
                        Progress::Open => return true,
                        Progress::Needs(probe) => self.runs.push(Run::new(probe, Purpose::Probe)),
                        Progress::Ended => _ = self.runs.pop(),
                        Progress::Ended => {
                            let Some(Run { scan, purpose: Purpose::Token, .. }) = self.runs.pop() else { continue };
                            let stretches =
                                looks::stretches(dead_ends, tables, input, self.start, scan.state).into_iter();
                            self.runs.extend(
                                stretches.map(|(scan, tag, rest)| Run::new(scan, Purpose::Stretch(tag, rest)))
                            );
                        }
                    }
                }
                false
            }
        }
        #[derive(Clone, Copy, Debug)]
        pub struct Watchful<'w, M> { pub matcher: M, pub safe: usize, pub pending: &'w OnceCell<Pending> }
        #[cold]
        #[inline(never)]
        fn undecided(lexicon: &Lexicon<'_>, input: &Text, dead_ends: &DeadEnds, safe: usize, lexeme: Lexeme)
            -> Option<Pending> {
            let open = |row: usize, start: usize| {
                let state = lexicon.starts.get(row).checked_sub(1)?;
                let earlier = dead_ends.reach.take();
                let attempt = dead_ends.attempt(&lexicon.dfa, input, state, start, None);
                let reach = dead_ends.reach.replace(dead_ends.reach.get().max(earlier));
                let may_be_open = attempt.open_state.is_some() || (reach >= safe && lexicon.dfa.ranks.count() > 0);
                Some(
                    (
                        may_be_open.then(|| Pending::of(&lexicon.dfa, input, dead_ends, state, start)).flatten(),
                        attempt.end,
                    )
                )
            };
            if lexeme.start == input.len() { return Some(Pending { start: lexeme.start, runs: Vec::new() }); }
            let (mut pending, mut piece) = (open(2 * lexeme.mode, lexeme.start)?.0, lexeme.start);
            for _ in (0..MOST_PIECES).filter(|_| false && lexicon.has(lexeme.token, SOFT)) {
                if pending.is_none() && piece < lexeme.end { (pending, piece) = open(2 * lexeme.mode + 1, piece)?; }
            }
            pending
        }
        impl<M: Matcher> Matcher for Watchful<'_, M> {
            #[inline(always)] fn lexicon(&self) -> &Lexicon<'_> { self.matcher.lexicon() }
            #[inline(always)]
            fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
                let (lexicon, lexeme) = (self.matcher.lexicon(), self.matcher.longest(input, dead_ends, mode, start));
                let has_pieces = false;
                if lexeme.end.max(dead_ends.reach.get()) < self.safe && !(has_pieces && self.safe != usize::MAX) {
                    return lexeme;
                }
                let Some(pending) = undecided(lexicon, input, dead_ends, self.safe, lexeme) else { return lexeme };
                _ = self.pending.set(pending);
                Lexeme { mode, ..Lexeme::empty(lexicon.end(), start) }
            }
            #[inline(always)]
            fn skip(self, input: &Text, dead_ends: &DeadEnds, mode: usize, position: usize, lines: &mut Lines)
                -> usize {
                if dead_ends.reach.get() >= self.safe { return position; }
                let before = *lines;
                let end = self.matcher.skip(input, dead_ends, mode, position, lines);
                if end.max(dead_ends.reach.get()) < self.safe { return end; }
                dead_ends.note_reach(end);
                position
            }
        }
    }
    pub mod reading {
        use core::{cell::OnceCell, mem::take};
        use super::{
            alloc::vec::Vec, diagnosis::Diagnosis, inquest, layout::Block, lexicon::{Lexeme, STEERED},
            lr::{self, LrParser}, machine::{Machine, Probed, Stack, Step}, modes::Frame, numbers::Numbers, past::Past,
            pending::{Pending, Watchful}, probe::Trials, refusal::Language, replay::Change, saved_stacks::SavedStacks,
            snapshots::Snapshots, source::{Act, Checkpoint, Matcher, Source}, stacks::present, text::{self, Text},
            trail::Trail, window::Window,
        };
        pub const SPACING: usize = 4096;
        #[derive(Clone, Copy, Debug)] pub struct Streaming<'a> {
            pub language: Language<'a, 'a>, pub tables: &'a lr::Tables<'a>, pub waits: Numbers<'a>,
            pub overshoot: usize, pub depth_limit: usize, pub spacing: usize,
        }
        #[derive(Debug, PartialEq, Eq)] pub enum Omen { Error, Tie, Limit }
        pub trait Streamed<'a>: Machine {
            fn lr(&mut self) -> &mut LrParser<'a>;
            fn explain(&self, grammar: &Streaming<'a>, past: &Past, input: (&Text, &mut Act<'_>), stop: usize)
                -> Diagnosis<'a>;
            fn tie(&self, _: &Streaming<'a>, _: &Past, _: &Text) -> Option<Diagnosis<'a>> { None }
            fn is_settled(&self) -> bool { true }
            fn forget(&mut self) {}
            fn omen(&mut self) -> Option<Omen> { None }
        }
        impl<'a> Streamed<'a> for LrParser<'a> {
            #[inline(always)] fn lr(&mut self) -> &mut Self { self }
            fn explain(&self, grammar: &Streaming<'a>, past: &Past, input: (&Text, &mut Act<'_>), stop: usize)
                -> Diagnosis<'a> {
                let parser = || LrParser::new(grammar.tables, grammar.language.entry, usize::MAX);
                inquest::first_error(
                    Some(past), grammar.language, input, (parser(), parser()), stop, grammar.depth_limit,
                )
            }
        }
        #[derive(Debug)] pub enum Event<'e> { Scanned(&'e mut Lexeme, usize), Shift, Reduce(usize) }
        #[derive(Debug)] pub enum Halt { Starved(Pending), Accepted, Refused(usize), Doomed(Omen) }
        #[derive(Debug)] pub struct Resting(Checkpoint, SavedStacks<Frame>, SavedStacks<Block>);
        impl Resting {
            #[inline(always)]
            pub fn of<M>(source: Source<'_, M>) -> Self { Self(source.at, source.frames, source.blocks) }
            #[inline(always)]
            pub fn wake<'input, M: Matcher>(&mut self, matcher: M, input: &'input Text) -> Source<'input, M> {
                Source {
                    at: self.0, frames: take(&mut self.1), blocks: take(&mut self.2), ..Source::new(matcher, input)
                }
            }
            pub fn at(&mut self) -> &mut Checkpoint { &mut self.0 }
        }
        #[derive(Debug)] pub struct Progress<P> {
            pub parser: Option<P>, pub trials: Trials, pub source: Resting, pub lookahead: Option<Lexeme>,
            pub trail: Trail, pub snapshots: Snapshots, pub changes: Vec<Change>,
        }
        #[derive(Debug)] pub struct Reading<'r, 'input, P> {
            pub window: &'input Window, pub is_last: bool, pub progress: &'r mut Progress<P>,
        }
        #[cold] fn forced(grammar: &Streaming<'_>, state: usize) -> Option<usize> {
            let (tables, unknown) = (grammar.tables, grammar.language.lexicon.unknown());
            let action = tables.actions.get(state, unknown);
            let production =
                action.checked_sub(tables.states + 1).filter(|&production| grammar.waits.get(production) == 0)?;
            (0..unknown).all(|token| tables.actions.get(state, token) == action).then_some(production)
        }
        impl<'a, P: Streamed<'a>> Reading<'_, '_, P> {
            #[inline(always)]
            pub fn run<M: Matcher, E>(
                self, grammar: &Streaming<'a>, matcher: M, mut sink: impl FnMut(Event<'_>) -> Result<(), E>,
            ) -> Result<Halt, E> {
                let (Self { window, is_last, progress }, Language { lexicon, phrases, .. }) = (self, grammar.language);
                let Progress { trials, lookahead, trail, snapshots, changes, .. } = progress;
                let (input, first, mut pending) = (&window.end.text[..], window.end.start, OnceCell::new());
                let safe = if is_last { usize::MAX } else { input.len().saturating_sub(grammar.overshoot) };
                let mut source = progress.source.wake(Watchful { matcher, safe, pending: &pending }, input);
                let (mut parser, indentation) =
                    (present(progress.parser.take()), |position| window.indentation(position));
                let base_of = |lexeme: Lexeme, trail: &Trail| match lexeme.start { _ => first };
                let mut held = lookahead.take();
                let halt = 'tokens: loop {
                    let lexeme = if let Some(lexeme) = held.take().filter(|_| false) {
                        sink(Event::Scanned(&mut Lexeme { action: 0, ..lexeme }, base_of(lexeme, trail)))?;
                        lexeme
                    } else {
                        source.skip();
                        let before = false.then(|| source.save());
                        let scanned = source.find(&mut Probed(&mut parser, trials), &mut |lexeme| lexeme);
                        let may_be_held_back = scanned.token == lexicon.end();
                        if may_be_held_back && pending.get().is_some() {
                            before.into_iter().for_each(|before| source.resume(before));
                            parser.forget();
                            while let Some(production) = forced(grammar, parser.lr().top()) {
                                if parser.step(lexicon.unknown()) == Step::TooDeep { break; }
                                trail.reduce(phrases, production, indentation);
                                sink(Event::Reduce(production))?;
                            }
                            break None;
                        }
                        if let Some(omen) = parser.omen() {
                            let mut ghost = parser.lr().clone();
                            sink(
                                Event::Scanned(&mut Lexeme { token: lexicon.unknown(), action: 0, ..scanned }, first)
                            )?;
                            while let Step::Reduce(production) = ghost.step(lexicon.unknown()) {
                                sink(Event::Reduce(production))?;
                            }
                            source.pass(scanned.token, scanned);
                            *lookahead = Some(scanned);
                            break Some(Halt::Doomed(omen));
                        }
                        let mut lexeme = scanned;
                        sink(Event::Scanned(&mut lexeme, base_of(scanned, trail)))?;
                        if scanned.action != 0 && lexicon.has(scanned.token, STEERED) && lexeme != scanned {
                            let token = (!lexeme.is_dropped).then_some(lexeme.token);
                            changes.push(Change { start: first + lexeme.start, end: first + lexeme.end, token });
                        }
                        source.pass(scanned.token, lexeme);
                        if lexeme.is_dropped { continue; }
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
                                let is_resolved = false;
                                let halt = match (pending.get(), parser.omen()) {
                                    (Some(_), _) => None,
                                    (_, Some(omen)) if is_resolved || omen == Omen::Limit => Some(Halt::Doomed(omen)),
                                    _ if is_resolved => continue,
                                    _ => Some(Halt::Refused(base_of(lexeme, trail) + lexeme.start)),
                                };
                                if halt.is_none() { parser.forget(); }
                                *lookahead = Some(lexeme);
                                break 'tokens halt;
                            }
                        }
                    }
                    trail.shift(phrases, (text::bytes(input), base_of(lexeme, trail)), lexeme);
                    sink(Event::Shift)?;
                    if first + lexeme.end >= snapshots.due && !is_last && parser.is_settled() {
                        snapshots.add(grammar.spacing, (source.standing(), first), parser.states(), trail);
                    }
                };
                (progress.source, progress.parser) = (Resting::of(source), Some(parser));
                Ok(halt.unwrap_or_else(|| Halt::Starved(present(pending.take()))))
            }
        }
    }
    pub mod snapshots {
        use super::{
            advice::RECENT, alloc::vec::Vec, machine::MOST_PIECES, past::Past, standing::Standing, trail::Trail,
        };
        const BYTES_PER_SYMBOL: usize = 32;
        #[derive(Clone, Debug)] pub struct Snapshot { pub standing: Standing, states: Vec<usize>, trail: Trail }
        #[derive(Debug)] pub struct Snapshots { pub older: Snapshot, newer: Snapshot, pub due: usize }
        impl Snapshot {
            fn new((mut standing, base): (Standing, usize), states: Vec<usize>, trail: &mut Trail) -> Self {
                let has_lost_line_end = base > 0 && standing.at.lines.line_end == 0;
                standing.visit(&mut |position| *position = position.wrapping_add(base));
                if has_lost_line_end { standing.at.lines.line_end = trail.text_end; }
                trail.tidy();
                Self { standing, states, trail: trail.clone() }
            }
            pub fn weight(&self) -> usize {
                BYTES_PER_SYMBOL * (self.trail.depth() + self.standing.frames.len() + self.standing.blocks.len())
            }
            pub fn places(&mut self) -> Vec<usize> {
                let mut places = Vec::new();
                self.standing.visit(&mut |position| places.push(*position));
                self.trail.visit(&mut |position| places.push(*position));
                places.sort_unstable();
                places
            }
            pub fn past(&self, moved: &dyn Fn(usize) -> usize) -> Past {
                let Self { mut standing, states, mut trail } = self.clone();
                standing.visit(&mut |position| *position = moved(*position));
                trail.visit(&mut |position| *position = moved(*position));
                let (outline, ends) = trail.outline();
                Past { standing, states, outline, ends, consumed: trail.consumed, reach: 0.into() }
            }
        }
        impl Snapshots {
            pub fn new(spacing: usize, source: (Standing, usize), states: Vec<usize>, trail: &mut Trail) -> Self {
                let newer = Snapshot::new(source, states, trail);
                Self { due: newer.standing.at.position + spacing.max(newer.weight()), older: newer.clone(), newer }
            }
            #[cold]
            #[inline(never)]
            pub fn add(&mut self, spacing: usize, source: (Standing, usize), states: Vec<usize>, trail: &mut Trail) {
                if trail.count >= self.newer.trail.count + RECENT * MOST_PIECES {
                    self.older = core::mem::replace(&mut self.newer, Snapshot::new(source, states, trail));
                    self.due = self.newer.standing.at.position + spacing.max(self.newer.weight());
                }
            }
        }
    }
    pub mod texts {
        use core::ops::{Deref, DerefMut};
        use super::{alloc::vec::Vec, text::{OwnedText, Text}};
        #[derive(Debug, Default)] pub struct Texts<'input> { copies: &'input [OwnedText], fresh: Vec<&'input Text> }
        impl<'input> Texts<'input> {
            pub fn new(copies: &'input [OwnedText]) -> Self { Self { copies, fresh: Vec::new() } }
            #[inline(always)] pub fn pop(&mut self) -> Option<&'input Text> {
                self.fresh.pop().or_else(|| self.copies.split_off_last().map(|copy| &copy[..]))
            }
            pub fn into_copies(self) -> (usize, Vec<OwnedText>) {
                (self.copies.len(), self.fresh.into_iter().map(OwnedText::from).collect())
            }
        }
        impl<'input> Deref for Texts<'input> {
            type Target = Vec<&'input Text>;
            #[inline(always)] fn deref(&self) -> &Self::Target { &self.fresh }
        }
        impl DerefMut for Texts<'_> {
            #[inline(always)] fn deref_mut(&mut self) -> &mut Self::Target { &mut self.fresh }
        }
    }
    pub mod trail {
        use core::ops::Range;
        use super::{
            alloc::{collections::BTreeSet, vec::Vec}, lexicon::Lexeme, margin::{line_begun_by, margin},
            outline::{Outline, Piece, Word}, phrasebook::{CLOSER, Phrasebook, WRITTEN}, stacks::{self, present},
        };
        const NO_TOKEN: u32 = u32::MAX;
        #[derive(Clone, Copy, Debug)] struct Mark { symbol: u32, token: u32, start: usize, end: usize, after: usize }
        #[derive(Clone, Debug, Default)] pub struct Trail {
            marks: Vec<Mark>, lines: Vec<(usize, Range<usize>)>, misaligned: Vec<[Word; 2]>,
            closer: Option<(usize, Word, usize)>, pub count: usize, pub consumed: usize, pub text_end: usize,
        }
        impl Mark {
            fn word(self) -> Option<Word> {
                (self.token != NO_TOKEN).then_some(Word { token: self.token as usize, span: self.start..self.end })
            }
        }
        impl Trail {
            pub fn depth(&self) -> usize { self.marks.len() }
            #[inline(always)]
            pub fn shift(&mut self, phrases: &Phrasebook<'_>, (bytes, base): (&[u8], usize), lexeme: Lexeme) {
                let (token, start, end) = (lexeme.token as u32, base + lexeme.start, base + lexeme.end);
                stacks::push(&mut self.marks, Mark { symbol: token, token, start, end, after: self.consumed });
                (self.count, self.consumed) = (self.count + 1, end);
                if end == start { return; }
                let is_inside_line = match bytes.get(lexeme.start.wrapping_sub(2)..lexeme.start) {
                    Some(&[second, last]) => {
                        let byte = core::hint::select_unpredictable(last == b' ', second, last);
                        (byte > b' ') & (start - usize::from(last == b' ') <= self.text_end)
                    }
                    _ => false,
                };
                if !is_inside_line { self.note_line(phrases, (bytes, base), lexeme.token, lexeme.span()); }
                self.text_end = end;
            }
            #[inline(never)]
            fn note_line(
                &mut self, phrases: &Phrasebook<'_>, (bytes, base): (&[u8], usize), token: usize, span: Range<usize>,
            ) {
                let own = base + span.start..base + span.end;
                if phrases.has(token, CLOSER) {
                    let Some((columns, true)) = margin(bytes, span.start) else { return };
                    self.closer = Some((self.count, Word { token, span: own }, columns));
                    return;
                }
                let after = if self.text_end == 0 { 0 } else { self.text_end.saturating_sub(base).max(1) };
                let columns = line_begun_by(bytes, after, &span).filter(|_| !phrases.is_dependent(token));
                self.lines.extend(columns.map(|columns| (columns, own)));
            }
            #[inline(always)]
            pub fn reduce(
                &mut self, phrases: &Phrasebook<'_>, production: usize, indentation: impl Fn(usize) -> Option<usize>,
            ) {
                let (length, head) = present(phrases.productions.pair(production));
                if length == 1 { return; }
                let lowest = self.marks.len() - length;
                if self.marks.get(lowest).is_none_or(|mark| mark.token == NO_TOKEN) {
                    self.bring_first_token_to(lowest);
                }
                self.marks.truncate(lowest + 1);
                present(self.marks.last_mut()).symbol = head as u32;
                if self.closer.is_some() { self.close(phrases.has(head, WRITTEN), &indentation); }
            }
            #[inline] fn bring_first_token_to(&mut self, lowest: usize) {
                let first = self.marks[lowest..].iter().find(|mark| mark.token != NO_TOKEN).copied();
                self.marks.truncate(lowest);
                stacks::push(
                    &mut self.marks, first.unwrap_or(Mark { symbol: 0, token: NO_TOKEN, start: 0, end: 0, after: 0 }),
                );
            }
            #[inline(never)] fn close(&mut self, is_written: bool, indentation: &dyn Fn(usize) -> Option<usize>) {
                let first = present(self.marks.last()).word();
                let closer = self.closer.take_if(|(count, ..)| *count != self.count || (is_written && first.is_some()));
                if let (Some(first), Some((_, closer, outer))) = (
                    first, closer.filter(|(count, ..)| *count == self.count),
                ) {
                    let is_misaligned = indentation(first.span.start).is_some_and(|own| outer < own);
                    self.misaligned.extend(is_misaligned.then_some([first, closer]));
                }
            }
            pub fn tidy(&mut self) {
                let starts = Vec::from_iter(self.marks.iter().filter_map(|mark| Some(mark.word()?.span.start)));
                let symbol_at = |position: usize| starts.partition_point(|&start| start <= position);
                self.lines.dedup_by(|later, earlier| {
                    let is_same = symbol_at(later.1.start) == symbol_at(earlier.1.start);
                    if is_same && later.0 < earlier.0 { core::mem::swap(later, earlier); }
                    is_same
                });
                let mut seen = BTreeSet::new();
                self.misaligned.retain(|[first, closer]| {
                    seen.insert((starts.partition_point(|&start| start < first.span.start), closer.token))
                });
            }
            pub fn visit(&mut self, visit: &mut dyn FnMut(&mut usize)) {
                for mark in self.marks.iter_mut().filter(|mark| mark.token != NO_TOKEN) {
                    [&mut mark.start, &mut mark.end, &mut mark.after].into_iter().for_each(&mut *visit);
                }
                let words = self.misaligned.iter_mut().flatten().chain(self.closer.iter_mut().map(|(_, word, _)| word));
                for span in words.map(|word| &mut word.span).chain(self.lines.iter_mut().map(|(_, span)| span)) {
                    visit(&mut span.start);
                    visit(&mut span.end);
                }
                visit(&mut self.consumed);
                visit(&mut self.text_end);
            }
            pub fn outline(&self) -> (Outline, Vec<usize>) {
                let (mut pieces, mut ends, mut end) = (Vec::new(), Vec::new(), self.consumed);
                let (mut lines, mut closer) =
                    (self.lines.clone(), self.closer.clone().filter(|own| own.0 == self.count));
                for mark in self.marks.iter().rev() {
                    let first = mark.word();
                    let leftmost = lines.pop_if(|(_, span)| first.is_some() && span.start >= mark.start);
                    let closer = closer.take_if(|_| first.is_some()).map(|(_, word, _)| word);
                    ends.push(end);
                    end = if first.is_some() { mark.after } else { end };
                    pieces.push(Piece { symbol: mark.symbol as usize, first, closer, leftmost });
                }
                pieces.reverse();
                ends.reverse();
                let (misaligned, count, end) = (self.misaligned.clone(), self.count, self.text_end);
                (Outline { pieces, misaligned, count, end, ..Outline::default() }, ends)
            }
        }
    }
    pub mod window {
        use core::ops::Range;
        use super::{
            alloc::vec::Vec, diagnosis::{Diagnosis, Place}, margin::margin, snippet::{line_and_column, snippet},
            text::{self, OwnedText, Text},
        };
        pub const KEPT_BEFORE: usize = 512;
        const KEPT_AFTER: usize = 256;
        type Point = (usize, usize);
        #[derive(Clone, Debug)] pub struct Excerpt { pub start: usize, pub text: OwnedText, point: Point }
        #[derive(Clone, Debug)] pub struct Window { pub end: Excerpt, partial: Vec<u8>, excerpts: Vec<Excerpt> }
        #[derive(Debug)] pub struct Abridged { pub text: OwnedText, parts: Vec<Part> }
        #[derive(Debug)] struct Part { span: Range<usize>, point: Point, offset: usize, line: usize }
        fn line_ends(text: &Text) -> usize {
            let count =
                |chunk: &[u8]| usize::from(chunk.iter().fold(0, |count, &byte| count + u8::from(byte == b'\n')));
            text::bytes(text).chunks(128).map(count).sum()
        }
        fn point_after(text: &Text, start: usize, (line, column): Point) -> Point {
            let last_line = text::bytes(text).iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
            let shown = text::shown(&text[last_line.unwrap_or(0)..]);
            let shown = if start == 0 && last_line.is_none() { shown.trim_start_matches('\u{feff}') } else { &shown };
            (line + line_ends(text), if last_line.is_some() { 1 } else { column } + shown.chars().count())
        }
        fn boundary(text: &Text, position: usize) -> usize {
            (0..=position.min(text.len())).rfind(|&position| text.get(position..).is_some()).unwrap_or(0)
        }
        impl Excerpt { fn span(&self) -> Range<usize> { self.start..self.start + self.text.len() } }
        impl Default for Window {
            fn default() -> Self {
                let end = Excerpt { start: 0, text: OwnedText::new(), point: (1, 1) };
                Self { end, partial: Vec::new(), excerpts: Vec::new() }
            }
        }
        impl Window {
            pub fn append(&mut self, mut bytes: &[u8]) -> bool {
                while let ([_, ..], [byte, rest @ ..]) = (&self.partial[..], bytes) {
                    self.partial.push(*byte);
                    let Some(taken) = text::append(&mut self.end.text, &self.partial) else { return false };
                    self.partial.drain(..taken);
                    bytes = rest;
                }
                let taken = text::append(&mut self.end.text, bytes);
                taken.map(|taken| self.partial.extend_from_slice(&bytes[taken..])).is_some()
            }
            pub fn is_inside_character(&self) -> bool { !self.partial.is_empty() }
            pub fn shorten(&mut self, length: usize, places: &[usize]) -> usize {
                let Self { end, excerpts, .. } = self;
                let around = |place: usize| place.saturating_sub(KEPT_BEFORE)..place + KEPT_AFTER;
                excerpts.retain(|excerpt| {
                    let next = places.get(places.partition_point(|&place| around(place).end <= excerpt.start));
                    next.is_some_and(|&place| around(place).start < excerpt.span().end)
                });
                let (base, dropped) = (end.start, &end.text[..boundary(&end.text, length)]);
                let (mut wanted, mut passed) = (Vec::<Range<usize>>::new(), 0);
                for span in places.iter().map(|&place| around(place)) {
                    let [start, end] =
                        [span.start, span.end].map(|bound| boundary(dropped, bound.saturating_sub(base)));
                    match wanted.last_mut() {
                        Some(last) if start <= last.end => last.end = end,
                        _ => wanted.extend((start < end).then_some(start..end)),
                    }
                }
                for span in wanted {
                    (end.point, passed) =
                        (point_after(&dropped[passed..span.start], base + passed, end.point), span.start);
                    excerpts.push(Excerpt { start: base + span.start, text: dropped[span].into(), point: end.point });
                }
                let length = dropped.len();
                (end.start, end.point) = (base + length, point_after(&dropped[passed..], base + passed, end.point));
                end.text.drain(..length);
                if end.text.capacity() > (1 << 20).max(8 * end.text.len()) { end.text.shrink_to(2 * end.text.len()); }
                length
            }
            pub fn indentation(&self, position: usize) -> Option<usize> {
                let Some(offset) =
                    position.checked_sub(self.end.start).filter(|&own| own >= KEPT_BEFORE || own == position) else {
                    let first = position.saturating_sub(KEPT_BEFORE);
                    let later = &self.excerpts[self.excerpts.partition_point(|excerpt| excerpt.span().end <= first)..];
                    let parts = later.iter().chain([&self.end]).take_while(|part| part.start < position)
                        .flat_map(|part| {
                            &text::bytes(&part.text)[
                                first.saturating_sub(part.start)..part.text.len().min(position - part.start)
                            ]
                        });
                    let before = Vec::from_iter(parts.copied());
                    return margin(&before, before.len()).map(|(columns, _)| columns);
                };
                margin(text::bytes(&self.end.text), offset).map(|(columns, _)| columns)
            }
            pub fn abridged(&self) -> Abridged {
                let (mut text, mut parts, mut line) = (OwnedText::new(), Vec::<Part>::new(), 1);
                for excerpt in self.excerpts.iter().chain([&self.end]) {
                    if let Some(last) = parts.last_mut().filter(|last| last.span.end == excerpt.start) {
                        last.span.end = excerpt.span().end;
                    } else {
                        if !parts.is_empty() {
                            text::append(&mut text, b"\n");
                            line += 1;
                        }
                        parts.push(Part { span: excerpt.span(), point: excerpt.point, offset: text.len(), line });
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
            pub fn inward(&self, position: usize) -> usize {
                let part = self.last_part(|part| part.span.start <= position);
                part.offset + position.clamp(part.span.start, part.span.end) - part.span.start
            }
            pub fn outward(&self, offset: usize) -> usize {
                let part = self.last_part(|part| part.offset <= offset);
                part.span.start + offset - part.offset
            }
            pub fn place(&self, diagnosis: &Diagnosis<'_>) -> Option<Place> {
                let inward = |span: &Range<usize>| self.inward(span.start)..self.inward(span.end);
                let locate = |(line, column): Point| {
                    let part = self.last_part(|part| part.line <= line);
                    (part.point.0 + line - part.line, if line == part.line { part.point.1 + column - 1 } else {
                        column
                    })
                };
                let (shown, span) = (text::shown(&self.text), inward(&diagnosis.span));
                let labels = Vec::from_iter(diagnosis.labels.iter().map(|(span, text)| (inward(span), text.clone())));
                (self.outward(span.start) == diagnosis.span.start)
                    .then(|| Place {
                        point: locate(line_and_column(&shown, span.start)),
                        snippet: snippet(&locate, "", &shown, span, &labels, diagnosis.help.as_deref()),
                    })
            }
        }
    }
}
