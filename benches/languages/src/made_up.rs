//! Inputs from a fixed seed, where no real files exist.

use fastrand::Rng;

const NAMES: [&str; 8] = ["i", "x", "count", "total", "index", "next_item", "buffer_size", "result"];

fn name(rng: &mut Rng) -> &'static str {
    NAMES[rng.usize(..NAMES.len())]
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth < 3 { 8 } else { 4 }) {
        0 => rng.u16(..1000).to_string(),
        1..4 => name(rng).into(),
        4 => format!("{}({}, {})", name(rng), expression(rng, depth + 1), expression(rng, depth + 1)),
        5 => format!("({})", expression(rng, depth + 1)),
        _ => {
            let operator = ["+", "-", "*", "<", "=="][rng.usize(..5)];
            format!("{} {operator} {}", expression(rng, depth + 1), expression(rng, depth + 1))
        }
    }
}

fn statement(rng: &mut Rng, depth: usize, texts: &mut [String; 2]) {
    let (margin, choice) = ("    ".repeat(depth), rng.u8(..if depth < 4 { 8 } else { 6 }));
    let start = match choice {
        0 => "return".into(),
        1..6 => format!("{} =", name(rng)),
        6 => "if".into(),
        _ => "while".into(),
    };
    let (line, has_block) = (format!("{margin}{start} {}", expression(rng, 0)), choice >= 6);
    for (text, end) in texts.iter_mut().zip(if has_block { [" {\n", ":\n"] } else { ["\n"; 2] }) {
        text.extend([&line, end]);
    }
    if has_block {
        (0..rng.u8(1..6)).for_each(|_| statement(rng, depth + 1, texts));
        texts[0].extend([&margin, "}\n"]);
    }
}

/// One program of about `size` bytes, with its blocks in braces and with them only indented.
pub fn blocks(size: usize) -> [String; 2] {
    let (mut rng, mut texts) = (Rng::with_seed(0), <[String; 2]>::default());
    while texts[0].len() < size {
        statement(&mut rng, 0, &mut texts);
    }
    texts
}

/// An array of about `size` bytes of JSON on one line, with under two bytes to a token.
pub fn dense_json(size: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(0), String::from("["));
    while text.len() < size {
        let [a, b, c, d] = [(); 4].map(|()| rng.u8(..100));
        text += &format!(r#"{{"a":[{a},{b},{c}],"b":{{"c":{d}}},"d":null}},"#);
    }
    text + "0]"
}

fn sum_or_cast(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth < 3 { 6 } else { 3 }) {
        0..3 => name(rng).into(),
        3 => format!("Size({})", sum_or_cast(rng, depth + 1)),
        _ => format!("{} + {}", sum_or_cast(rng, depth + 1), sum_or_cast(rng, depth + 1)),
    }
}

/// About `size` bytes of declarations and expressions, as in C++. One statement in `every` begins as `Type (name)`:
/// a third of those are expressions, and the others can be both.
pub fn declarations(size: usize, every: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(0), String::new());
    while text.len() < size {
        let (name, value) = (name(&mut rng), sum_or_cast(&mut rng, 0));
        text += &match (rng.usize(..every), rng.u8(..3)) {
            (0, 0) => format!("Type ({name}) + {value};\n"),
            (0, 1) => format!("Type ({name}) = {value};\n"),
            (0, _) => format!("Type ({name});\n"),
            (_, 0) => format!("{name} = {value};\n"),
            (_, 1) => format!("Type {name} = {value};\n"),
            _ => format!("Type {name};\n"),
        };
    }
    text
}
