//! Puts the values of the constants `HAS_…` into the runtime, and cuts out the code that can then never run.
//!
//! It knows of `!`, `&&`, `||`, `if` and the guards of arms. A constant anywhere else just becomes `true` or `false`.

use super::features::Features;
use super::trees::{Tree, text_at};

/// Folds `trees`, which are not imports, at every depth.
pub fn fold(trees: &mut Vec<Tree>, features: Features) {
    let mut has_known = false;
    for index in 0..trees.len() {
        let is_operand = begins_operand(trees, index);
        let known = match &mut trees[index] {
            Tree::Leaf(name) => features.value_of(name),
            Tree::Group(open, inside) => {
                fold(inside, features);
                match inside[..] {
                    [Tree::Known(value)] if *open == b'(' && is_operand => Some(value),
                    _ => None,
                }
            }
            _ => None,
        };
        if let Some(value) = known {
            (trees[index], has_known) = (Tree::Known(value), true);
        }
    }
    while has_known {
        has_known = (0..trees.len()).any(|index| simplify(trees, index));
    }
}

/// Whether what stands at `index` is the left edge of an operand of `&&`.
fn begins_operand(trees: &[Tree], index: usize) -> bool {
    let before = text_at(trees, index.wrapping_sub(1));
    index == 0 || matches!(before, "&&" | "||" | "if" | "=" | "|=" | "=>" | "," | ";" | "return")
}

/// Where the operands end that begin at `start` and are joined by `&&`, and with `takes_or` by `||` too.
fn end_of_operands(trees: &[Tree], start: usize, takes_or: bool) -> usize {
    let is_end = |&index: &usize| match trees[index].text() {
        "," | ";" | "=>" => true,
        "||" => !takes_or,
        _ => trees[index].block().is_some() && !matches!(trees[index - 1].text(), "&&" | "||"),
    };
    (start + 1..trees.len()).find(is_end).unwrap_or(trees.len())
}

/// Makes one step at the tree `index`, if that is known and leads to any.
fn simplify(trees: &mut Vec<Tree>, index: usize) -> bool {
    let Tree::Known(value) = trees[index] else { return false };
    let (before, after) = (text_at(trees, index.wrapping_sub(1)), text_at(trees, index + 1));
    let is_whole = end_of_operands(trees, index, false) == index + 1;
    let cut = match (before, value, after) {
        ("!", ..) => {
            trees[index] = Tree::Known(!value);
            index - 1..index
        }
        _ if !begins_operand(trees, index) => return false,
        (_, true, "&&") => index..index + 2,
        (_, false, "&&") => index + 1..end_of_operands(trees, index, false),
        ("&&", true, _) | ("||", false, _) if is_whole => index - 1..index + 1,
        ("&&", ..) => return false,
        (_, false, "||") => index..index + 2,
        (_, true, "||") => index + 1..end_of_operands(trees, index, true),
        ("if", true, "=>") => index - 1..index + 1,
        ("if", false, "=>") => arm_around(trees, index),
        ("if", ..) if is_whole => {
            choose_branch(trees, index - 1, value);
            return true;
        }
        _ => return false,
    };
    trees.drain(cut);
    true
}

/// The arm whose guard ends at `guard`.
fn arm_around(arms: &[Tree], guard: usize) -> std::ops::Range<usize> {
    let is_last = |&index: &usize| {
        arms[index].text() == "," || (arms[index].block().is_some() && text_at(arms, index.wrapping_sub(1)) == "=>")
    };
    (0..guard).rfind(is_last).map_or(0, |last| last + 1)
        ..(guard..arms.len()).find(is_last).map_or(arms.len(), |last| last + 1)
}

/// Replaces the `if` at `start`, whose condition is known, by the branch that it takes.
fn choose_branch(trees: &mut Vec<Tree>, start: usize, is_taken: bool) {
    let follows_else = text_at(trees, start.wrapping_sub(1)) == "else";
    if is_taken {
        let mut end = start + 3;
        while text_at(trees, end) == "else" {
            end += 1 + trees[end..].iter().take_while(|tree| tree.block().is_none()).count();
        }
        trees.drain(start + 3..end);
        trees.drain(start..start + 2);
    } else if text_at(trees, start + 3) == "else" {
        trees.drain(start..start + 4);
    } else {
        trees.drain(start - usize::from(follows_else)..start + 3);
        return;
    }
    if !follows_else {
        unwrap_block(trees, start);
    }
}

/// Takes the braces off a block at `index`, where that changes nothing. What follows its `return` goes.
fn unwrap_block(trees: &mut Vec<Tree>, index: usize) {
    let Some(inside) = trees[index].block().map(<[Tree]>::to_vec) else { return };
    let ends_statement = |tree: &Tree| tree.text() == ";" || tree.block().is_some();
    let is_statement = trees[..index].last().is_none_or(ends_statement);
    if is_statement && text_at(&inside, 0) == "return" {
        trees.truncate(index + 1);
    }
    let can_go = match (is_statement, text_at(trees, index + 1)) {
        _ if inside.iter().any(|tree| tree.text() == "let") => false,
        (true, _) => index + 1 == trees.len() || inside.last().is_none_or(ends_statement),
        (false, after) => after == ";" && trees[index - 1].text() == "=" && !inside.iter().any(ends_statement),
    };
    if can_go {
        trees.splice(index..=index, inside);
    }
}

#[cfg(test)]
mod tests {
    use super::super::features::Feature;
    use super::super::trees::{read, write};
    use super::*;

    #[test]
    fn cuts_what_cannot_run() {
        let spelt = |trees: &[Tree]| {
            let mut text = String::new();
            write(trees, false, &mut text);
            text
        };
        for (before, after) in [
            ("a; if HAS_SOFT { b; } c;", "a; c;"),
            ("a; if HAS_MODES { b; } else { c; } d;", "a; b; d;"),
            ("if HAS_MODES { a() } else { b() } c", "{ a() } c"),
            ("let a = b && if HAS_MODES { c || d } else { e };", "let a = b && { c || d };"),
            ("if HAS_MODES { let a = b; } c;", "{ let a = b; } c;"),
            ("if HAS_SOFT && a { b } else if c { d } else { e }", "if c { d } else { e }"),
            ("if a { b } else if HAS_SOFT { c } d;", "if a { b } d;"),
            ("if a { b } else if HAS_MODES { c } else if d { e } else { f }", "if a { b } else { c }"),
            ("if !HAS_SOFT && !HAS_LAYOUT { return a; } b;", "return a;"),
            ("let a = b || (HAS_SOFT && c) || d;", "let a = b || d;"),
            ("let a = (HAS_SOFT || HAS_MODES) && b || c;", "let a = b || c;"),
            ("let a = b && HAS_SOFT || c;", "let a = b && false || c;"),
            ("if !HAS_SOFT || a { b }", "b"),
            ("let a = if HAS_SOFT { b } else { c };", "let a = c;"),
            ("match a { B => { c } D if HAS_SOFT && e => f, G if HAS_MODES => h, }", "match a { B => { c } G => h, }"),
            ("a(HAS_SOFT).b(|_| HAS_MODES);", "a(false).b(|_| true);"),
        ] {
            let mut trees = read(format!("{before}\n").leak());
            fold(&mut trees, Features::from_iter([Feature::Modes]));
            assert_eq!(spelt(&trees), spelt(&read(format!("{after}\n").leak())), "{before}");
        }
    }
}
