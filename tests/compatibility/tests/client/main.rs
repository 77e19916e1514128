//! A program written against the first release. Add to it, but never change it.

// A later release may deprecate an item or warn about a grammar, as long as both still work.
#![allow(deprecated)]

mod api;
mod code;
mod coverage;
mod derived;
mod hints;
mod including;
mod library;
mod looks;
mod macros;
mod nesting;
mod notation;
mod parts;
mod readings;
mod scanning;

mod values {
    include!(concat!(env!("OUT_DIR"), "/values.rs"));
}

mod precedence {
    include!(concat!(env!("OUT_DIR"), "/precedence.rs"));
}

mod actions {
    fn doubled(n: u32) -> u32 {
        2 * n
    }

    include!(concat!(env!("OUT_DIR"), "/actions.rs"));
}

mod recovery {
    include!(concat!(env!("OUT_DIR"), "/recovery.rs"));
}

mod layout {
    include!(concat!(env!("OUT_DIR"), "/layout.rs"));
}

mod scanned {
    include!(concat!(env!("OUT_DIR"), "/scanned.rs"));
}

mod lists {
    include!(concat!(env!("OUT_DIR"), "/lists_as_tables.rs"));
}

mod tokens {
    gen_macros::grammar!(file = "grammars/tokens.g");
}

mod named {
    gen_macros::grammar!(file = "grammars/named.g");
}

mod bytes {
    gen_macros::grammar!(file = "grammars/bytes.g");
}

/// The types that the grammars name.
mod support {
    use std::fmt;

    pub struct Context<'pool> {
        pub labels: u32,
        pub log: Vec<String>,
        pub pool: &'pool [u8],
    }

    #[derive(Debug, PartialEq)]
    pub struct Token(pub u32);

    /// `%error` asks for no more than `Display`.
    pub struct TooLarge;

    impl fmt::Display for TooLarge {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("too large")
        }
    }
}

/// Fails to compile unless each type has all the traits.
macro_rules! assert_impl {
    ($($ty:ty),+ : $($bounds:tt)+) => {{
        const fn check<T: $($bounds)+>() {}
        $(check::<$ty>();)+
    }};
}
use assert_impl;
