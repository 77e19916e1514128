#![deny(warnings)]

mod calc {
    gen_macros::grammar! {
        Start : "a" "b" { let forgotten = 1; };
        Unused : "c" "d";
    }
}

fn main() {}
