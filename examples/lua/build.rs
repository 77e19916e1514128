//! Writes `$OUT_DIR/lua.rs`.

fn main() -> Result<(), gen_core::Error> {
    gen_core::build("src/lua.g")
}
