//! One mistake in each of many real files, beside tree-sitter.

use crate::recoverer;
use benches::{Result, print_table, row};
use fastrand::Rng;
use gen_core::unstable::interpret::Recoverer;
use std::fs;
use test_support::mistakes::{Mistake, shape};
use tree_sitter::{Node, Parser};

const FILES: usize = 200;

/// What a contestant has made of one file.
#[derive(Clone, Copy)]
struct Verdict {
    has_one_error: bool,
    has_original_tree: bool,
}

/// The depth and the kind of each node, and how many errors there are that lie in no other.
fn survey(root: Node) -> (Vec<(usize, u16)>, usize) {
    let (mut nodes, mut errors, mut pending) = (Vec::new(), 0, vec![(root, 0, false)]);
    while let Some((node, depth, is_in_error)) = pending.pop() {
        let is_error = node.is_error() || node.is_missing();
        errors += usize::from(is_error && !is_in_error);
        nodes.extend((is_error || !node.is_extra()).then_some((depth, node.kind_id())));
        let goes_down = is_error || !node.is_extra();
        let children = Vec::from_iter(node.children(&mut node.walk()).filter(|_| goes_down));
        pending.extend(children.into_iter().rev().map(|child| (child, depth + 1, is_in_error || is_error)));
    }
    // A missing token that its grammar hides has no node.
    (nodes, errors.max(usize::from(root.has_error())))
}

/// The row for `mistake`. A file counts if all accept it, and our first grammar does not once it has the mistake.
fn measure(corpus: &str, ours: &[Recoverer; 2], peer: &mut Parser, mistake: Mistake) -> Result<Vec<String>> {
    let folder = test_support::checkout().join("target/corpora").join(corpus);
    if !folder.exists() {
        return Err(format!("the corpus {} is missing", folder.display()).into());
    }
    let mut paths = test_support::all_files_in(folder);
    let (mut rng, mut verdicts) = (Rng::with_seed(1), Vec::new());
    rng.shuffle(&mut paths);
    for text in paths.iter().filter_map(|path| fs::read_to_string(path).ok()) {
        let mut by_peer = |text: &str| peer.parse(text, None).map(|tree| survey(tree.root_node())).ok_or("no tree");
        let (originals, (nodes, errors)) = (ours.each_ref().map(|own| own.parse(0, &text)), by_peer(&text)?);
        let is_valid = errors == 0 && originals.iter().all(|original| original.errors.is_empty());
        let Some(changed) = is_valid.then(|| mistake.made(&text, &originals[0].tree, &mut rng)).flatten() else {
            continue;
        };
        let repaired = ours.each_ref().map(|own| own.parse(0, &changed));
        if repaired[0].errors.is_empty() {
            continue;
        }
        let [first, second] = [0, 1].map(|index| Verdict {
            has_one_error: repaired[index].errors.len() == 1,
            has_original_tree: shape(&repaired[index].tree) == shape(&originals[index].tree),
        });
        let (new_nodes, errors) = by_peer(&changed)?;
        verdicts.push([first, second, Verdict { has_one_error: errors == 1, has_original_tree: new_nodes == nodes }]);
        if verdicts.len() == FILES {
            let share = |index: usize, holds: fn(Verdict) -> bool| {
                format!("{:.1}%", 100.0 * verdicts.iter().filter(|all| holds(all[index])).count() as f64 / FILES as f64)
            };
            let shares = |index| [share(index, |own| own.has_one_error), share(index, |own| own.has_original_tree)];
            return Ok((0..3).map(|index| shares(index).join(" / ")).collect());
        }
    }
    Err(format!("the corpus `{corpus}` has fewer than {FILES} files with room for {mistake:?}").into())
}

pub fn compare() -> Result<()> {
    let python = [
        recoverer(include_str!("../../../examples/python/src/python.g"))?,
        recoverer(include_str!("../../languages/grammars/python_lr.g"))?,
    ];
    let lua = [
        recoverer(include_str!("../../../examples/lua/src/lua.g"))?,
        recoverer(include_str!("../../languages/grammars/lua.g"))?,
    ];
    let mut rows = vec![row(["Mistake", "gen, the example's grammar", "gen, the benchmark's", "tree-sitter"])];
    let mut peer = Parser::new();
    peer.set_language(&tree_sitter_python::LANGUAGE.into())?;
    for (title, mistake) in Mistake::OF_PYTHON {
        rows.push([vec![format!("Python, {title}")], measure("python", &python, &mut peer, mistake)?].concat());
    }
    peer.set_language(&tree_sitter_lua::LANGUAGE.into())?;
    rows.push([vec!["Lua, missing `end`".into()], measure("lua", &lua, &mut peer, Mistake::MISSING_END)?].concat());
    print_table(&format!("Of {FILES} real files with one mistake: exactly one error / the original tree"), &rows);
    Ok(())
}
