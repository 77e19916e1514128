//! `Stream`.

mod words {
    gen_macros::grammar! {
        %stream;
        %context log: Vec<String>;
        %skip Space Comment;

        Lines : Line*;
        Line : first=Word "(" (last=Word { log.push(last.into()) })* ")" { log.push(format!("{first} at {span:?}")) };
        Word : r"[a-zé]+";
        Space : r"[ \n]+";
        Comment : r"#.*";
    }
}

mod blocks {
    gen_macros::grammar! {
        %stream;
        %indent Indent Dedent Newline;
        %soft "do";
        %skip Space;

        Lines : Line*;
        Line : name=Name Newline <call> | "do" ":" Newline Indent Line+ Dedent <close>;
        Name : r"[a-z]+";
        Space : r"[ \n]+";
    }
}

impl blocks::Actions for String {
    fn call(&mut self, name: &str) {
        *self += name;
    }

    fn close(&mut self) {
        *self += "}";
    }
}

mod bytes {
    gen_macros::grammar! {
        %stream;
        %input bytes;

        Records -> Vec<usize> : Record*;
        Record -> usize : r"\xff[^\x00]*\x00" { text.len() } ;
        %start Records;
    }
}

/// Gives `input` to a stream of words in pieces of `length`.
fn read(input: &[u8], length: usize) -> Result<(), words::Error> {
    let mut log = Vec::new();
    let mut stream = words::Stream::new(&mut log);
    input.chunks(length).try_for_each(|piece| stream.push(piece))?;
    stream.finish()
}

#[test]
fn an_action_runs_with_the_byte_that_decides_it() {
    let mut log = Vec::new();
    let (mut stream, mut moments) = (words::Stream::new(&mut log), Vec::new());
    for (index, byte) in "f(é b) g()".bytes().enumerate() {
        stream.push(&[byte]).unwrap();
        moments.extend(stream.context().drain(..).map(|entry| format!("{index}: {entry}")));
    }
    assert_eq!(moments, ["4: é", "6: b", "6: f at 0..7", "10: g at 8..11"]);
    stream.finish().unwrap();
}

#[test]
fn a_block_ends_with_the_first_token_after_it() {
    let mut log = String::new();
    let mut stream = blocks::Stream::new(&mut log);
    for (piece, wanted) in [("do:\n  a\n", ""), ("  do\n", ""), ("b\n", "ado}")] {
        stream.push(piece.as_bytes()).unwrap();
        assert!(wanted.is_empty() || stream.context() == wanted, "{}", stream.context());
    }
    stream.finish().unwrap();
    assert_eq!(log, "ado}b");
}

#[test]
fn an_error_is_shown_as_by_parse_after_its_text_is_dropped() {
    let (lines, far) = ("f(a é)\n".repeat(30_000), "  é\n".repeat(30_000));
    for input in [format!("{lines}é(a (b)\n{lines}"), format!("{lines} open(\n{far}")] {
        let whole = words::parse(&mut Vec::new(), &input).unwrap_err();
        let error = read(input.as_bytes(), 1001).unwrap_err();
        assert_eq!((error.span(), error.render("input", "")), (whole.span(), whole.render("input", &input)));
    }
    assert_eq!(read(format!("{lines}é(a (").as_bytes(), 7).unwrap_err().line_and_column(), Some((30_001, 5)));
}

#[test]
fn a_syntax_error_is_known_at_once_and_stays() {
    let mut log = Vec::new();
    let mut stream = words::Stream::new(&mut log);
    stream.push(b"f())").unwrap();
    assert!(stream.has_failed());
    assert_eq!(stream.push(&b" g()".repeat(100)).unwrap_err().span(), 3..4);
    assert_eq!(stream.push(b"").unwrap_err().span(), 3..4);
    assert_eq!(stream.finish().unwrap_err().span(), 3..4);
    assert_eq!(log, ["f at 0..3"]);
}

#[test]
fn bytes_that_are_no_text_are_an_error() {
    let cases =
        [(&b"f(\n a\xff)"[..], 1, "UTF-8"), (b"f(\n a\xc3)", 6, "UTF-8"), (b"f(\n a\xc3", 99, "inside a character")];
    for (input, length, cause) in cases {
        let error = read(input, length).unwrap_err();
        assert_eq!((error.span().start, error.line_and_column()), (5, Some((2, 3))));
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn a_grammar_of_bytes_takes_any() {
    let mut stream = bytes::Stream::new();
    b"\xff\xc3\x00\xff\x00".chunks(2).for_each(|piece| stream.push(piece).unwrap());
    assert_eq!(stream.finish().unwrap(), [3, 2]);
}

#[test]
fn only_one_token_has_a_limit_on_its_length() {
    let input = |length| format!("f(a #{}\n)", "x".repeat(length));
    read(input((16 << 20) - 8).as_bytes(), 1 << 20).unwrap();
    let error = read(input((16 << 20) + 8).as_bytes(), 1 << 20).unwrap_err();
    assert_eq!(error.span().start, 4);
    assert!(error.message().contains("16 MiB"), "{error}");
    read(format!("f(a {})", format!("#{}\n", "x".repeat(1 << 16)).repeat(300)).as_bytes(), 1 << 20).unwrap();
}
