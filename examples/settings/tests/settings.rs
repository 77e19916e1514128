//! Runs the built program.

#[test]
fn the_readme_shows_what_the_program_prints() {
    test_support::readme::check(include_str!("../README.md"), "settings", env!("CARGO_BIN_EXE_settings"));
}
