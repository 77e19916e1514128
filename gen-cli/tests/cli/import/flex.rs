//! flex as an oracle.

use crate::Folder;
use std::process::Command;

/// The tokens that a lex file can return.
pub const TOKENS: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

/// Reads lines of a start condition's number and a text in hexadecimal.
const MAIN: &str = r#"
int main(void) {
    static char hex[4096], text[2048];
    for (int start; scanf("%d x%[0-9a-f]", &start, hex) == 2; putchar('\n')) {
        int len = 0, token;
        while (sscanf(hex + 2 * len, "%2hhx", text + len) == 1) len++;
        YY_BUFFER_STATE buffer = yy_scan_bytes(text, len);
        yy_set_bol(1);
        BEGIN(start);
        if (setjmp(failed)) printf("! ");
        else while ((token = yylex())) printf("%c:%d ", 'A' + token - 300, (int) (yy_c_buf_p - buffer->yy_ch_buf));
        yylex_destroy();
    }
}
"#;

pub fn need_flex() {
    test_support::need_tool("flex");
    test_support::need_tool("gcc");
}

/// For each input and the number of the condition that it starts in, what `Imported::scan` should give.
pub fn scan(lex: &str, inputs: &[(usize, &str)]) -> Vec<Vec<String>> {
    let prologue = format!(
        "%option noyywrap 8bit stack\n%{{\n#include <setjmp.h>\nstatic jmp_buf failed;\n\
         #define yyerror(...) longjmp(failed, 1)\n#define ECHO\nenum {{ NONE = 299, {} }};\n%}}\n",
        TOKENS.join(", ")
    );
    let hex = |text: &str| text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
    let lines: String = inputs.iter().map(|(start, text)| format!("{start} x{}\n", hex(text))).collect();
    let mark = if lex.lines().filter(|&line| line == "%%").count() < 2 { "%%" } else { "" };
    let folder = Folder::with(&[("t.l", &format!("{prologue}{lex}\n{mark}\n{MAIN}")), ("inputs", &lines)]);
    let script = "flex -w -o t.c t.l && gcc -w t.c -o t && timeout 60 ./t < inputs";
    let output = Command::new("sh").current_dir(&folder.0).args(["-c", script]).output().unwrap();
    assert!(output.status.success(), "{}\n{lex}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.lines().count(), inputs.len());
    printed.lines().map(|line| line.split_whitespace().map(String::from).collect()).collect()
}

/// Whether the two agree. Where the input may not end, the error takes the place of the last token here.
pub fn agrees(ours: &[String], theirs: &[String], input: &str) -> bool {
    let is_last = |token: &str| token.ends_with(&format!(":{}", input.len()));
    ours == theirs
        || matches!(theirs, [before @ .., last, error] if error == "!" && is_last(last) && ours == [before, &["!".into()]].concat())
}
