//! The rules of Bison's own GLR example, for both generators. They are other people's, so they are never committed.

use crate::sql::fetched;
use harness::Result;

/// The grammar for gen and for Bison, without actions. Where both readings survive, the declaration wins.
pub fn grammars() -> Result<[String; 2]> {
    let path = fetched("target/grammars/glr-types.y", "../shared/grammars/get-grammars target/grammars glr-types")?;
    let text = std::fs::read_to_string(path)?;
    let (mut rules, mut depth) = (String::new(), 0);
    for character in text.split("\n%%").nth(1).ok_or("glr-types.y has no rules")?.chars() {
        depth += i32::from(character == '{');
        rules.extend((depth == 0).then_some(character));
        depth -= i32::from(character == '}');
    }
    let rules = rules.replacen("%merge <stmt_merge>", "%dprec 1", 1).replacen("%merge <stmt_merge>", "%dprec 2", 1);
    let ours = rules.replace("%dprec", "%prefer").replace("%empty", "").replace('\'', "\"");
    let tokens = r"TYPENAME : [A-Z] [A-Za-z0-9_]*; ID : [a-z] [A-Za-z0-9_]*; Space : [ \n]+;";
    Ok([
        format!("%algorithm glr; %skip Space; %right \"=\"; %left \"+\";{ours}{tokens}\n"),
        format!("%glr-parser\n%expect-rr 1\n%token TYPENAME ID\n%right '='\n%left '+'\n%%{rules}"),
    ])
}
