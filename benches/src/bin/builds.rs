//! How long a user's crate takes to build, beside pest and LALRPOP with logos.

use benches::{Result, checkout, print_table, row, time_command};
use clap::Parser;
use std::fs;
use std::process::Command;

/// Cargo compiles a dependency incrementally only if it is given by path. This treats gen like one from git or a registry.
const PROFILE: &str = "[profile.dev.package.'*']\nincremental = false\n";

#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value_t = 3)]
    rounds: usize,
}

/// A crate in a temporary folder.
struct Crate {
    folder: tempfile::TempDir,
    /// The file that an edit changes.
    grammar: &'static str,
}

impl Crate {
    fn new(dependencies: &str, files: &[(&'static str, String)]) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        fs::create_dir(folder.path().join("src"))?;
        let model = checkout().join("benches/model");
        fs::write(
            folder.path().join("Cargo.toml"),
            format!(
                "[package]\nname = 'user'\nedition = '2024'\n{PROFILE}[dependencies]\nmodel = {{ path = {model:?} }}\n{dependencies}"
            ),
        )?;
        fs::copy(checkout().join("benches/Cargo.lock"), folder.path().join("Cargo.lock"))?;
        files.iter().try_for_each(|(name, text)| fs::write(folder.path().join(name), text))?;
        let made = Self { folder, grammar: files[0].0 };
        made.cargo("fetch")?;
        Ok(made)
    }

    fn cargo(&self, arguments: &str) -> Result<f64> {
        let mut command = Command::new(env!("CARGO"));
        Ok(time_command(command.args(arguments.split(' ')).env_remove("CARGO_TARGET_DIR").current_dir(&self.folder))?
            .as_secs_f64())
    }

    /// The seconds for a clean debug build, and for one after a keyword of the grammar has changed.
    fn build_twice(&self) -> Result<[f64; 2]> {
        self.cargo("clean")?;
        let (clean, path) = (self.cargo("build")?, self.folder.path().join(self.grammar));
        let text = fs::read_to_string(&path)?;
        // The edit swaps the keywords of two statements, and a second one swaps them back.
        fs::write(
            path,
            text.replacen("\"while\"", "\0", 1).replacen("\"if\"", "\"while\"", 1).replace('\0', "\"if\""),
        )?;
        Ok([clean, self.cargo("build")?])
    }
}

fn read(paths: &[&str]) -> Result<String> {
    Ok(paths
        .iter()
        .map(|path| fs::read_to_string(checkout().join("benches").join(path)))
        .collect::<std::io::Result<_>>()?)
}

fn with_macro(grammar: &str) -> Result<Crate> {
    let main = format!(
        "mod parser {{ gen_macros::grammar! {{ {grammar} }} }}\nfn main() {{ std::env::args().for_each(|text| println!(\"{{:?}}\", parser::parse(&text))) }}"
    );
    Crate::new(&format!("gen-macros = {{ path = {:?} }}", checkout().join("gen-macros")), &[("src/main.rs", main)])
}

fn with_lalrpop() -> Result<Crate> {
    let grammar = read(&[
        "peers/grammars/clike_tree.lalrpop",
        "peers/grammars/tree_macros.lalrpop",
        "peers/grammars/clike_tokens.lalrpop",
    ])?;
    let main = "mod lexers; lalrpop_util::lalrpop_mod!(clike);\n\
        fn main() { std::env::args().for_each(|text| println!(\"{:?}\", clike::StartParser::new().parse(&text, lexers::spanned(&text)))) }";
    Crate::new(
        "logos = '0.16'\nlalrpop-util = { version = '0.23', default-features = false, features = ['std'] }\n\
         [build-dependencies]\nlalrpop = { version = '0.23', default-features = false }",
        &[
            ("src/clike.lalrpop", grammar),
            ("src/lexers.rs", read(&["peers/src/lexers.rs"])?),
            ("src/main.rs", main.into()),
            ("build.rs", "fn main() { lalrpop::process_src().unwrap() }".into()),
        ],
    )
}

fn with_pest() -> Result<Crate> {
    let both = read(&["peers/src/by_pest.rs"])?;
    let (_, module) = both.split_once("mod clike {").ok_or("by_pest.rs has no module `clike`")?;
    let main = format!(
        "#[allow(dead_code)] mod clike {{{}fn main() {{ std::env::args().for_each(|text| println!(\"{{:?}}\", clike::tree(&text))) }}",
        module.replace("../grammars/", "")
    );
    Crate::new(
        "pest = '2'\npest_derive = '2'",
        &[("src/clike.pest", read(&["peers/grammars/clike.pest"])?), ("src/main.rs", main)],
    )
}

/// The C-like grammar with `count` more forms of statement, each with a keyword and an action.
fn enlarged(grammar: &str, count: usize) -> String {
    let forms = [
        "a=Expr \";\" { Stmt::Return(a) }",
        "n=Name \"=\" a=Expr \";\" { Stmt::Declare(n, a) }",
        "\"(\" a=Expr \")\" b=Block { Stmt::While(a, b) }",
    ];
    let statements = (0..count).map(|number| {
        format!("Stmt : \"{}{number}\" {};\n", ["go", "set", "with", "until"][number % 4], forms[number % 3])
    });
    grammar.to_owned() + &statements.collect::<String>()
}

fn main() -> Result<()> {
    let grammar = read(&["ours/grammars/clike_tree.g", "ours/grammars/clike_tokens.g"])?;
    let crates = [with_macro(&grammar)?, with_pest()?, with_lalrpop()?];
    let mut best = [[f64::MAX; 2]; 3];
    for _ in 0..Arguments::parse().rounds {
        for (best, user) in best.iter_mut().zip(&crates) {
            best.iter_mut().zip(user.build_twice()?).for_each(|(best, time)| *best = best.min(time));
        }
    }
    let mut rows =
        vec![row(["Debug build", "`grammar!`, s", "pest, s", "Ratio (aim 1)", "LALRPOP + logos, s", "Ratio"])];
    for (index, build) in ["clean", "after an edit"].into_iter().enumerate() {
        let [ours, peers @ ..] = best.map(|times| times[index]);
        let peers = peers.map(|theirs| [format!("{theirs:.1}"), format!("{:.2}", ours / theirs)]);
        rows.push([row([build, &format!("{ours:.1}")]), peers.concat()].concat());
    }
    print_table("A crate with the C-like grammar", &rows);

    let mut rows = vec![row(["Added alternatives", "Seconds"])];
    // The grammar has 30 or so. The second is about the largest that is fused, and the third the largest `graph`.
    for count in [0, 30, 190, 320] {
        let user = with_macro(&enlarged(&grammar, count))?;
        user.cargo("build --release -p gen-macros -p model")?;
        user.cargo("build --release")?;
        user.cargo("clean --release -p user")?;
        rows.push(row([&count.to_string(), &format!("{:.1}", user.cargo("build --release")?)]));
    }
    print_table("Generating and compiling the parser alone, in release, with the default options", &rows);
    Ok(())
}
