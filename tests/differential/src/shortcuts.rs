//! The emitter's shortcuts, and the probes that tell whether some input has taken each.

/// A piece of generated code that runs only on one shortcut.
pub struct Shortcut {
    pub name: &'static str,
    /// The code, with `•` where the probe goes.
    code: &'static str,
}

const fn shortcut(name: &'static str, code: &'static str) -> Shortcut {
    Shortcut { name, code }
}

pub const SHORTCUTS: [Shortcut; 22] = [
    shortcut("an optional sign", " •position += usize::from("),
    shortcut("a one-byte token from the table", "if kind != TokenKind::Unknown {•"),
    shortcut("a short keyword", "<= BYTES_IN_KEY {•"),
    shortcut("a long keyword", "•self.find_long("),
    shortcut("a fallback", "•position = saved_end;"),
    shortcut("a fallback that depends on the way there", "•match saved {"),
    shortcut("a dead end", "fn scan_again(input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Match {•"),
    shortcut("a probe", "•dead_ends.note(position, scan.position);"),
    shortcut("a look behind", "•text::before_char(input, position)"),
    shortcut("a run up to a closer", "•scan.position = run("),
    shortcut("a run of eight bytes", "•position += 8;"),
    shortcut("a run of sixteen bytes", "•position += 16;"),
    shortcut("a run by a table", "members[usize::from(bytes[position])] != 0 {•"),
    shortcut("a run at the end of the input", "•run_by_byte(bytes, position, stops)"),
    shortcut("a character beyond ASCII", "•position = text::after_char("),
    shortcut("a space without a branch", "•(position, byte) = bytes::after_space("),
    shortcut("indentation", "if byte == b'\\n' {•"),
    shortcut("a token that the parser scans for itself", "fn found(&mut self, found: Match) -> TokenKind {•"),
    shortcut("a remembered token", "•self.remembered = scan("),
    shortcut("a token whose action is fetched", "•hold(lexer, lexer.start, true"),
    shortcut("a list that is cut from its pool", "•pool.split_off(mark)"),
    shortcut("a list that takes its pool", "•core::mem::take(pool)"),
];

/// `code` with a probe in each shortcut. A shortcut whose code has changed gets none, and so is never reached.
pub fn with_probes(code: String) -> String {
    SHORTCUTS.iter().enumerate().fold(code, |code, (number, shortcut)| {
        let probe = format!("crate::harness::reach({number}); ");
        code.replace(&shortcut.code.replace('•', ""), &shortcut.code.replace('•', &probe))
    })
}
