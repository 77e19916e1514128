mod conditional {
    gen_macros::grammar! {
        Line : "a" Rest;
        #[cfg(feature = "long")]
        Rest : "b" "c";
    }
}

mod computed {
    gen_macros::grammar! {
        #[doc = concat!("A", " line.")]
        Line : "a"{,3};
    }
}

fn main() {}
