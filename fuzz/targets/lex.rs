//! Any `.l` file gives a translation or a diagnostic.
#![no_main]

const YACC: &str = "%token NUMBER NAME IF\n%%\nline : NUMBER '+' NAME | IF '(';";

libfuzzer_sys::fuzz_target!(|text: &str| {
    gen_fuzz::import_files(YACC, Some(text));
    gen_fuzz::import_files("", Some(text));
});
