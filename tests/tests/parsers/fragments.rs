//! `grammar!` inside `macro_rules!`. Each expected value is what the same tokens give in plain Rust.

fn two() -> i32 {
    2
}

macro_rules! tenfold {
    ($($token:tt)*) => { 10 * $($token)* };
}

/// Checks `$body`, with the fragments of `$matcher` filled in, as an action and as plain Rust.
macro_rules! as_in_rust {
    ($($test:ident: ($($matcher:tt)*) <- ($($argument:tt)*) => $body:tt is $value:expr;)*) => {$(
        #[allow(redundant_semicolons, unused_parens, clippy::all)]
        mod $test {
            use super::two;

            macro_rules! both {
                ($($matcher)*) => {
                    gen_macros::grammar! { S -> i32 : "a" $body; }
                    fn plain() -> i32 $body
                };
            }
            both!($($argument)*);

            #[test]
            fn keeps_its_meaning() {
                assert_eq!((parse("a").unwrap(), plain()), ($value, $value));
            }
        }
    )*};
}

as_in_rust! {
    sum: ($e:expr) <- (1 + self::two()) => { 10 * $e } is 30;
    sum_beside_a_path: ($e:expr) <- (1 + 2) => { self::two() * $e - $e } is 3;
    negation: ($e:expr) <- (-self::two()) => { $e.pow(2) } is 4;
    negative_literal: ($n:literal) <- (-3i32) => { match self::two() { $n..=5 => $n.pow(2), _ => 0 } } is 9;
    closure: ($f:expr) <- (|n: i32| n + 1) => { $f(self::two()) } is 3;
    cast: ($e:expr) <- (1u8 as i32) => { i32::from($e < self::two()) } is 1;
    field: ($e:expr) <- ((self::two,).0) => { $e() } is 2;
    conditional: ($e:expr) <- (if true { 1 } else { 0 }) => { self::two() * $e + $e } is 3;
    choice: ($p:pat) <- (1 | 2) => { match self::two() { n @ $p => n, _ => 0 } } is 2;
    generic_type: ($t:ty) <- (Vec<u8>) => { let empty: $t = <$t>::new(); empty.len() as i32 + self::two() } is 2;
    compared_type: ($t:ty) <- (std::primitive::i32) => { i32::from(1u8 as $t < self::two()) } is 1;
    object: ($t:ty) <- (dyn Fn() -> i32 + Sync) => { let f: &$t = &self::two; f() } is 2;
    path: ($p:path) <- (Option<i32>::Some) => { $p(self::two()).unwrap() } is 2;
    length: ($n:expr) <- (1 + 2) => { [self::two(); 2 * $n].len() as i32 } is 6;
    statement: ($s:stmt, $x:ident) <- (let x = 1 + self::two(), x) => { $s; 10 * $x } is 30;
    bare_statement: ($s:stmt, $x:ident) <- (let x: i32 = 1, x) => { $s self::two() + $x } is 3;
    item: ($i:item, $f:ident) <- (fn f() -> i32 { self::two() }, f) => { $i $f() } is 2;
    block: ($b:block) <- ({ 1 + self::two() }) => { 10 * if true $b else $b } is 30;
    attribute: ($m:meta, $v:vis) <- (allow(dead_code), pub(crate)) => { #[$m] $v struct Unused; self::two() } is 2;
    passed_on: ($e:expr) <- (1 + self::two()) => { tenfold!($e) } is 30;
    lifetime: ($l:lifetime) <- ('outer) => { $l: loop { break $l self::two(); } } is 2;
}

macro_rules! notation {
    ($module:ident, $n:literal, $most:expr, #[$doc:meta], $text:literal, $sign:pat, $pair:expr, $import:item) => {
        mod $module {
            gen_macros::grammar! {
                $import
                %start Counted Bounded Listed Signed Paired;

                #[$doc]
                Counted -> usize : all=W{$n} { all.len() };
                #[doc = $text]
                Bounded -> usize : all=W{$n,$most} { min(all.len(), 9) };
                Listed -> Vec<Vec<&str>> : (W ++ "+") ** ",";
                Signed -> &str : "(" sign=$sign W { sign } | $sign { "alone" };
                Paired -> usize : all=$pair+ { all.len() };
                W : r"[a-z]";
            }
        }
    };
}

notation!(spelt, 2, 3, #[doc = "Two."], "A few.", "+" | "-", W + ",", use std::cmp::min;);

#[test]
fn fragments_stand_in_rules() {
    assert_eq!(["a", "ab", "abc"].map(|input| spelt::parse_counted(input).ok()), [None, Some(2), None]);
    assert_eq!(["a", "abc", "abcd"].map(|input| spelt::parse_bounded(input).ok()), [None, Some(3), None]);
    assert_eq!(spelt::parse_listed("a+b,c").unwrap(), [vec!["a", "b"], vec!["c"]]);
    assert_eq!(["(+a", "(-a", "+", "-"].map(|input| spelt::parse_signed(input).unwrap()), ["+", "-", "alone", "alone"]);
    assert_eq!(spelt::parse_paired("ab,c,").unwrap(), 2);
}

macro_rules! typed {
    ($text:ty, $object:ty, $l:lifetime, $n:expr) => {
        pub struct Fixed<const N: usize>;

        gen_macros::grammar! {
            %start Pair Borrowed Array;
            %context function: &$l $object;

            Pair -> ($text, Vec<$text>) : first=W rest=W* { (first, rest) };
            Borrowed -> &$l $object : W { *function };
            Array -> ([u8; 2 * $n], Fixed<{ 2 * $n }>) : W { ([0; 6], Fixed::<6>) };
            W : r"[a-z]";
        }
    };
}

mod types {
    typed!(&str, dyn Fn(&str) -> &str + Sync, 'f, 1 + 2);
}

#[test]
fn fragments_stand_in_types() {
    let function = &mut (&str::trim as &(dyn Fn(&str) -> &str + Sync));
    assert_eq!(types::parse_pair(function, "ab").unwrap(), ("a", vec!["b"]));
    assert_eq!(types::parse_borrowed(function, "a").unwrap()(" b "), "b");
    assert_eq!(types::parse_array(function, "a").unwrap().0.len(), 6);
}

macro_rules! hygienic {
    ($context:ident, $first:ident, $second:ident, $e:expr, $action:block) => {
        gen_macros::grammar! {
            %start Twice Hidden Inner Given;
            %context $context: i32;

            Twice -> i32 : n=Digit $first=Digit { *$context += 1; 10 * n + $first + $e };
            Hidden -> i32 : $second=Digit { 10 * span.len() as i32 + $second };
            Inner -> i32 : n=Digit ($first=Digit { n += $first })* { n };
            Given -> i32 : Digit Digit $action;
            Digit -> i32 : r"[0-9]" { text.parse()? };
        }
    };
}

mod hygiene {
    fn text() -> i32 {
        100
    }

    hygienic!(count, n, span, text() + n + *count, { *count + span.end as i32 });
}

#[test]
fn the_callers_names_and_the_macros_own_stay_apart() {
    assert_eq!(hygiene::parse_twice(&mut 1000, "12").unwrap(), 12 + 100 + 2 + 1001);
    assert_eq!(hygiene::parse_hidden(&mut 0, "7").unwrap(), 17);
    assert_eq!(hygiene::parse_inner(&mut 0, "123").unwrap(), 6);
    assert_eq!(hygiene::parse_given(&mut 5, "12").unwrap(), 7);
}
