//! Writes `$OUT_DIR/python.rs`.

fn main() -> Result<(), gen_core::Error> {
    gen_core::build("src/python.g")
}
