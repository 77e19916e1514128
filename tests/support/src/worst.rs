//! The worst inputs for `tests/grammars/worst.g`. Scanned plainly, each takes quadratic time, or nearly so.

/// The pieces for 0, 1, 2 and so on, until they have `size` bytes.
fn counting(size: usize, piece: impl Fn(usize) -> String) -> String {
    let mut text = String::new();
    for number in 0.. {
        if text.len() >= size {
            break;
        }
        text += &piece(number);
    }
    text
}

/// For each form, what it is called and an input of about `size` bytes. No token but `Any` matches anywhere in these.
pub fn inputs(size: usize) -> [(&'static str, String); 11] {
    let tags = |before: &str, after: &str| counting(size / 2, |number| format!("{before}{number}{after}"));
    [
        ("a look-ahead", "a".repeat(size)),
        ("nested look-aheads", "b".repeat(size)),
        ("a look-ahead in a loop", "c".repeat(size)),
        ("anchors", "d".repeat(size)),
        ("a lazy stretch up to a look-ahead", "e".repeat(size)),
        ("a difference", "f".repeat(size)),
        ("long brackets of rising level", counting(size, |level| format!("[{0}[ ]{0} ", "=".repeat(level)))),
        ("dollar quotes that all differ", counting(size, |number| format!("${number}$ "))),
        ("closers on the wrong line", [tags("<", ">"), tags("</", ">")].join("\n")),
        ("raw strings of rising level", counting(size, |level| format!("r#{}\" ", "#".repeat(level)))),
        ("stretches that never fall into step", counting(size, |number| format!("{{{number}: "))),
    ]
}
