struct Silent;

mod calc {
    type Name = String;

    gen_macros::grammar! {
        %error super::Silent;

        Sum -> u32 : a=Sum "+" b=Word { a + b.size() } | "-" { "minus" } | Title;
        Title -> Name : "(" n=Sum ")" { if n > 0 { n } else { nowhere } };
        Word : r"[a-z]+";
    }
}

fn main() {}
