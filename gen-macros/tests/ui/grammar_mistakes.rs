mod misspelt {
    gen_macros::grammar! {
        Sum : Sum "+" Numbr | Number;
        Number : r"[0-9]+";
    }
}

mod bare_classes {
    gen_macros::grammar! {
        Name : [a-zA-Z_] [0-9]*;
    }
}

mod count_or_action {
    gen_macros::grammar! {
        Four -> u8 : "x"{4};
    }
}

mod conflict {
    gen_macros::grammar! {
        Sum : Sum "+" Sum | "x";
    }
}

mod missing_file {
    gen_macros::grammar!(file = 7);
}

fn main() {}
