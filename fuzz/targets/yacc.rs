//! Any `.y` file gives a translation or a diagnostic.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| gen_fuzz::import_files(text, None));
