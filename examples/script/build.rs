//! Generates the parser.

fn main() -> Result<(), gen_core::Error> {
    gen_core::build("src/script.g")
}
