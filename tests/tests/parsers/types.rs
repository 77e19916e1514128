//! Where `&` and `'_` in a type mean `'input`, and where they keep the meaning that Rust gives them.

const MASK: usize = 6;

gen_macros::grammar! {
    %start Op Lending Constant Boxed Nested Sized;

    Op -> (fn(i32) -> i32, &str) : n=Name { (i32::abs, n) };
    Lending -> Result<fn(&str) -> &str, &'_ str> : n=Name { if n == "trim" { Ok(str::trim) } else { Err(n) } };
    Constant -> (fn(), fn(u8) -> &str, &str) : n=Name { (|| (), |_| "constant", n) };
    Boxed -> Box<dyn Fn(&str) -> Option<&str> + '_> : n=Name { Box::new(move |text| text.strip_prefix(n)) };
    Nested -> (fn(&str) -> fn(&str) -> Result<&str, &str>, [&str; 1]) : n=Name { (|_| |text| Ok(text), [n]) };
    Sized -> [&str; MASK & 3] : n=Name { [n; 2] };
    Name : r"[a-z]+";
}

#[test]
fn what_follows_a_function_type_borrows_the_input() {
    let (function, name) = parse_op("abs").unwrap();
    assert_eq!((function(-3), name), (3, "abs"));
    assert_eq!(parse_lending("pad").unwrap().unwrap_err(), "pad");
    assert_eq!(parse_nested("a").unwrap().1, ["a"]);
}

#[test]
fn a_result_borrows_from_the_parameters_if_it_can() {
    let (trim, strip) = (parse_lending("trim").unwrap().unwrap(), parse_boxed("un").unwrap());
    let shorter_lived = String::from(" undo ");
    assert_eq!(strip(trim(&shorter_lived)), Some("do"));
    assert_eq!(parse_constant("a").unwrap().1(0), "constant");
}

#[test]
fn the_length_of_an_array_is_an_expression() {
    assert_eq!(parse_sized("a").unwrap(), ["a", "a"]);
}

mod named_like_ours {
    gen_macros::grammar! {
        %context seen: Vec<&'cx str>;
        Word : r"[a-z]+" { seen.push("word") };
    }
}

#[test]
fn a_lifetime_can_have_any_name() {
    let mut seen = Vec::new();
    assert_eq!(named_like_ours::tokens(&mut seen, "a").count(), 1);
    assert_eq!(seen, ["word"]);
}

mod behind_references {
    pub struct Node<'name>(pub &'name str);

    gen_macros::grammar! {
        Length -> usize : first=Kept second=Borrowed { first.0.len() + second.0.len() };
        Kept -> &'arena Node<'name> : "a" { &Node("one") };
        Borrowed -> &Node<'other> : r"[b]" { &Node("three") };
    }
}

#[test]
fn a_lifetime_behind_a_reference_outlives_it() {
    assert_eq!(behind_references::parse("ab").unwrap(), 8);
}
