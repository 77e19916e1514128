//! Writes `$OUT_DIR/json.rs`.

fn main() -> Result<(), gen_core::Error> {
    gen_core::build("src/json.g")
}
