//! Random lex files, imported and compared with flex. `SEEDS=0..5000` makes a longer run.

use super::flex::{self, TOKENS};
use super::imported::Imported;
use crate::Folder;
use fastrand::Rng;
use std::ops::Range;

const QUICK_SEEDS: Range<u64> = 0..32;
const FILES_IN_A_BATCH: usize = 60;
const INPUTS: usize = 60;
/// `Loose` is inclusive. `Pushed` is entered only by a push, and `Text` reads a string.
const CONDITIONS: [&str; 5] = ["INITIAL", "Loose", "Tight", "Pushed", "Text"];
/// What the notes say where the import is not exact.
const EXCUSES: [&str; 7] = [
    "flex may then part",
    "flex tells the start of a line",
    "it is an error here if",
    "the input can end in",
    "found only right after",
    "no mode can follow",
    "in a row give back",
];

struct Rule {
    /// None, if the rule names none.
    conditions: Vec<&'static str>,
    pattern: String,
    /// With `@` before the names of conditions.
    action: String,
}

fn pick<T: Copy>(rng: &mut Rng, all: &[T]) -> T {
    all[rng.usize(..all.len())]
}

/// A pattern that cannot be empty.
fn pattern(rng: &mut Rng, depth: usize) -> String {
    let atoms = ["a", "b", "c", "a", "b", "ab", "\"ba\"", "[ab]", "[bc]", "[^a]", ".", "\\n", "\" \"", "(?i:a)"];
    if depth == 0 {
        return pick(rng, &atoms).into();
    }
    let [first, second] = [(); 2].map(|()| pattern(rng, depth - 1));
    match rng.usize(..10) {
        0..3 => first,
        3..5 => first + &second,
        5 => format!("({first}|{second})"),
        6 => format!("({first})+"),
        7 => format!("{first}({second})*"),
        8 => format!("({first})?{second}"),
        _ => format!("({first}){}", pick(rng, &["{2}", "{1,2}", "{2,}"])),
    }
}

/// `^` and `yyless` in one file mostly draw a note, so most files have only one of them.
fn rule(rng: &mut Rng, has_anchors: bool, gives_back: bool) -> Rule {
    let all: [&[&str]; 8] = [&[], &[], &[], &["INITIAL"], &["Loose"], &["Tight"], &["Pushed"], &["INITIAL", "Tight"]];
    let conditions = pick(rng, &all).to_vec();
    let depth = rng.usize(..3);
    let (mut head, mut action) = (pattern(rng, depth), String::new());
    let can_hand_over = matches!(conditions[..], ["Loose" | "Tight"]);
    match rng.usize(..10) {
        _ if !gives_back => {}
        0 => (head, action) = (head + &pattern(rng, 1), "yyless(1); ".into()),
        1 => (head, action) = (head + &pattern(rng, 0), "yyless(yyleng - 1); ".into()),
        2 | 3 if can_hand_over => action = "yyless(0); BEGIN(@INITIAL); ".into(),
        _ => {}
    }
    if !action.contains("BEGIN") {
        action += match rng.usize(..10) {
            0..4 if conditions == ["Pushed"] => "yy_pop_state(); ",
            _ if conditions == ["Pushed"] => "",
            0 => "BEGIN(@Loose); ",
            1 => "BEGIN @Tight; ",
            2 | 3 => "BEGIN(@INITIAL); ",
            4 => "yy_push_state(@Pushed); ",
            _ => "",
        };
    }
    action += &match rng.usize(..20) {
        _ if action.contains("yyless(0)") && rng.usize(..8) > 0 => String::new(),
        0 => "yyerror(\"no\");".into(),
        1..5 => String::new(),
        _ => format!("return {};", pick(rng, &TOKENS)),
    };
    let trail = match rng.usize(..10) {
        0 => "$".into(),
        1 => format!("/{}", pattern(rng, 0)),
        2 if depth == 0 || rng.bool() => format!("/{}", pattern(rng, 2)),
        _ => String::new(),
    };
    Rule {
        conditions,
        pattern: format!("{}{head}{trail}", if has_anchors && rng.usize(..4) == 0 { "^" } else { "" }),
        action,
    }
}

fn rules(rng: &mut Rng) -> Vec<Rule> {
    let fixed = |conditions: &[&'static str], pattern: &str, action: &str| Rule {
        conditions: conditions.to_vec(),
        pattern: pattern.into(),
        action: action.into(),
    };
    let kind = rng.usize(..9);
    let mut rules: Vec<Rule> = (0..rng.usize(3..12)).map(|_| rule(rng, kind <= 4, kind >= 4)).collect();
    if rng.bool() {
        let mut string = vec![fixed(&[], "q", "BEGIN(@Text);"), fixed(&["Text"], "q", "BEGIN(@INITIAL); return F;")];
        string.extend(
            (0..rng.usize(..4))
                .map(|_| fixed(&["Text"], &pattern(rng, 2), pick(rng, &["", "", "yymore();", "yyerror(\"no\");"]))),
        );
        string.into_iter().for_each(|rule| rules.insert(rng.usize(..=rules.len()), rule));
    }
    rules.push(fixed(&CONDITIONS[..4], ".|\\n", pick(rng, &["return A;", "return E;", ""])));
    rules.push(fixed(&["Pushed", "Text"], "<<EOF>>", "yyerror(\"open\");"));
    rules.extend((rng.usize(..4) == 0).then(|| fixed(&["Tight"], "<<EOF>>", "yyerror(\"open\");")));
    rules
}

/// The rules, with `suffix` after the name of each condition. Beside other files, a rule must name its conditions.
fn written(rules: &[Rule], suffix: &str) -> String {
    let write = |Rule { conditions, pattern, action }: &Rule| {
        let conditions = if conditions.is_empty() && !suffix.is_empty() { &CONDITIONS[..2] } else { conditions };
        let names: Vec<String> = conditions.iter().map(|name| format!("{name}{suffix}")).collect();
        let action = CONDITIONS
            .iter()
            .fold(action.clone(), |action, name| action.replace(&format!("@{name}"), &format!("{name}{suffix}")));
        format!(
            "{}{pattern} {{ {action} }}\n",
            if names.is_empty() { String::new() } else { format!("<{}>", names.join(",")) }
        )
    };
    rules.iter().map(write).collect()
}

fn input(rng: &mut Rng) -> String {
    (0..rng.usize(1..16))
        .map(|_| pick(rng, &['a', 'a', 'a', 'a', 'b', 'b', 'b', 'c', 'c', '\n', '\n', ' ', 'A', 'q']))
        .collect()
}

#[test]
#[ignore = "needs flex and gcc"]
fn random_lex_files_scan_as_in_flex() {
    flex::need_flex();
    let seeds: Vec<u64> = std::env::var("SEEDS")
        .map_or(QUICK_SEEDS, |text| {
            let (start, end) = text.split_once("..").expect("SEEDS is a range, such as 0..2000");
            start.parse().unwrap()..end.parse().unwrap()
        })
        .collect();
    let yacc = format!("%token {}\n%%\ns: | s {};", TOKENS.join(" "), TOKENS.join(" | s "));
    let (mut noted, mut differing, mut refused, mut tokens) = (0, 0, 0, 0);
    for batch in seeds.chunks(FILES_IN_A_BATCH) {
        let generate = |mut rng: Rng| (rules(&mut rng), (0..INPUTS).map(|_| input(&mut rng)).collect::<Vec<_>>());
        let files: Vec<_> = batch.iter().map(|&seed| generate(Rng::with_seed(seed))).collect();
        let names: String = batch.iter().flat_map(|seed| CONDITIONS.map(|name| format!("%x {name}{seed}\n"))).collect();
        let all: String =
            batch.iter().zip(&files).map(|(seed, (rules, _))| written(rules, &seed.to_string())).collect();
        let starts = files.iter().zip((1..).step_by(CONDITIONS.len()));
        let inputs: Vec<_> =
            starts.flat_map(|((_, inputs), start)| inputs.iter().map(move |input| (start, input.as_str()))).collect();
        let wanted = flex::scan(&format!("{names}%%\n{all}"), &inputs);

        for ((seed, (rules, inputs)), wanted) in batch.iter().zip(&files).zip(wanted.chunks(INPUTS)) {
            let lex = format!("%s Loose\n%x Tight Pushed Text\n%%\n{}", written(rules, ""));
            let folder = Folder::with(&[("t.y", &yacc), ("t.l", &lex)]);
            let outcome = folder.run(if seed % 2 == 0 { "import t.y t.l" } else { "import t.l" });
            if outcome.status == 1 && outcome.stderr.contains("makes the scanner too large") {
                println!("seed {seed} is too large");
                refused += 1;
                continue;
            }
            let imported = Imported::of(outcome);
            let is_noted = EXCUSES.iter().any(|excuse| imported.notes.contains(excuse));
            let difference = inputs
                .iter()
                .zip(wanted)
                .filter(|(input, wanted)| !flex::agrees(&imported.scan(input), wanted, input))
                .min_by_key(|(input, _)| input.len());
            if let Some((input, wanted)) = difference.filter(|_| !is_noted) {
                panic!(
                    "seed {seed}: {input:?} is {:?}, and in flex {wanted:?}\n{lex}\n{}",
                    imported.scan(input),
                    imported.text
                );
            }
            (noted, differing) = (noted + usize::from(is_noted), differing + usize::from(difference.is_some()));
            tokens += wanted.iter().map(Vec::len).sum::<usize>();
        }
    }
    println!(
        "{} files, {tokens} tokens; {noted} have a note, and {differing} of those differ; {refused} are too large",
        seeds.len()
    );
    assert!(tokens > seeds.len() * INPUTS && noted * 4 <= seeds.len() && differing * 12 <= seeds.len());
    assert!(refused * 30 <= seeds.len());
}
