//! Events become the tree that the rules describe, wherever empty rules, inlined rules and trivia meet.

use fastrand::Rng;
use gen_core::{Algorithm, Grammar, Node, NodeRole, Tree};

const TOKENS: &str = r##"%skip Space Comment; Space : [ ]+; Comment : "#";"##;
const RULES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// A symbol of a random grammar: a token by its number, or a rule that may be optional.
#[derive(Clone, Copy)]
enum Symbol {
    Token(usize),
    Rule(usize),
    Optional(usize),
}

/// Each rule's alternatives. A rule names only later ones, but for the first, which also names itself in brackets.
fn random_rules(rng: &mut Rng) -> Vec<Vec<Vec<Symbol>>> {
    let mut tokens = 0;
    let mut alternative = |rng: &mut Rng, rule: usize| {
        let symbols = (0..rng.usize(..4)).map(|_| match (rng.u8(..5), rng.usize(rule..RULES.len()) + 1) {
            (0..3, later) if later < RULES.len() => Symbol::Rule(later),
            (3, later) if later < RULES.len() => Symbol::Optional(later),
            _ => {
                tokens += 1;
                Symbol::Token(tokens)
            }
        });
        symbols.collect::<Vec<_>>()
    };
    let mut rules: Vec<Vec<_>> =
        (0..RULES.len()).map(|rule| (0..rng.usize(1..3)).map(|_| alternative(rng, rule)).collect()).collect();
    rules[0].push(vec![Symbol::Rule(3), Symbol::Token(98), Symbol::Rule(0), Symbol::Token(99), Symbol::Rule(4)]);
    rules
}

fn text(rules: &[Vec<Vec<Symbol>>], inlined: &[&str]) -> String {
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => format!("\"t{token:02}\" "),
        Symbol::Rule(rule) => format!("{} ", RULES[rule]),
        Symbol::Optional(rule) => format!("{}? ", RULES[rule]),
    };
    let rules = RULES.iter().zip(rules).map(|(name, alternatives)| {
        let alternatives: Vec<String> =
            alternatives.iter().map(|symbols| symbols.iter().map(symbol).collect()).collect();
        format!("{name} : {};\n", alternatives.join("| "))
    });
    let inlined: String = inlined.iter().map(|rule| format!("%inline {rule};")).collect();
    format!("%start A; {inlined} {TOKENS}\n{}", rules.collect::<String>())
}

/// Adds a sentence of `rule` to `input`, and gives its derivation.
fn derive(rng: &mut Rng, rules: &[Vec<Vec<Symbol>>], rule: usize, input: &mut String) -> String {
    let children = rules[rule][rng.usize(..rules[rule].len())].iter().map(|&symbol| match symbol {
        Symbol::Token(token) => {
            *input += &format!("{}t{token:02}", ["", " ", " # "][rng.usize(..3)]);
            format!("\"t{token:02}\"")
        }
        Symbol::Optional(_) if rng.bool() => String::new(),
        Symbol::Rule(rule) | Symbol::Optional(rule) => derive(rng, rules, rule, input),
    });
    format!("{}[{}]", RULES[rule], children.collect::<String>())
}

fn derivation(node: Node) -> String {
    match node.role() {
        NodeRole::Rule => format!("{}[{}]", node.name(), node.children().map(derivation).collect::<String>()),
        NodeRole::Trivia => String::new(),
        _ => node.name().into(),
    }
}

/// Asserts what the manual says of spans, parents and the place of trivia.
fn assert_well_formed(tree: &Tree, input: &str) {
    assert_eq!(
        (tree.text().as_str(), tree.root().span(), tree.root().parent().is_none()),
        (input, 0..input.len(), true)
    );
    let mut consumed = 0;
    for (depth, node) in tree.nodes() {
        assert_eq!(std::iter::successors(node.parent(), |node| node.parent()).count(), depth, "{tree}");
        assert!(node.children().all(|child| format!("{:?}", child.parent()) == format!("{:?}", Some(node))), "{tree}");
        let tokens: Vec<Node> = node.descendants().filter(|node| node.role() == NodeRole::Token).collect();
        match (node.role(), tokens.first().zip(tokens.last())) {
            (NodeRole::Token, _) => consumed = node.span().end,
            (NodeRole::Rule, Some((first, last))) if depth > 0 => {
                assert_eq!(node.span(), first.span().start..last.span().end, "{tree}");
                assert!(
                    node.descendants().filter(|leaf| leaf.is_token()).map(Node::text).collect::<String>()
                        == node.text(),
                    "{tree}"
                );
            }
            (NodeRole::Rule, None) if depth > 0 => {
                assert!(node.span() == (consumed..consumed) && !node.descendants().any(Node::is_token), "{tree}");
            }
            _ => {}
        }
    }
}

#[test]
fn a_tree_is_the_derivation_of_its_input() {
    let (mut trees, mut with_inlined) = (0, 0);
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let (rules, inlined) = (random_rules(rng), Vec::from_iter(RULES[1..].iter().copied().filter(|_| rng.bool())));
        let text = text(&rules, &inlined);
        // A rule that is one literal would be a token.
        let is_plain = rules
            .iter()
            .all(|alternatives| !matches!(&alternatives[..], [only] if matches!(only[..], [Symbol::Token(_)])));
        let Some(parser) =
            Grammar::new(&text).and_then(|grammar| grammar.parser(Algorithm::Ielr)).ok().filter(|_| is_plain)
        else {
            continue;
        };
        for _ in 0..10 {
            let mut input = String::new();
            let wanted = derive(rng, &rules, 0, &mut input);
            input += ["", " "][rng.usize(..2)];
            let (tree, errors) = parser.syntax_tree(&input);
            assert_eq!((derivation(tree.root()), errors.len()), (wanted, 0), "{text}");
            assert_well_formed(&tree, &input);
            (trees, with_inlined) = (trees + 1, with_inlined + usize::from(inlined.len() > 1));
        }
    }
    assert!(trees > 400 && with_inlined > 200, "{trees} {with_inlined}");
}

#[test]
fn an_inlined_rule_before_a_deep_one_takes_linear_time() {
    let grammar = Grammar::new(r#"%inline Head; List : Head List | "."; Head : "a" "b";"#).unwrap();
    let input = "ab".repeat(100_000) + ".";
    let (tree, errors) = grammar.parser(Algorithm::Ielr).unwrap().syntax_tree(&input);
    assert_eq!((tree.nodes().filter(|(_, node)| node.name() == "Head").count(), errors.len()), (100_000, 0));
}
