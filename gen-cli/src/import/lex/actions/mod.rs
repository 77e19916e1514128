//! Tells from a rule's C what becomes of the text that it matches.

mod calls;
mod keywords;
mod path;
mod reading_on;
mod running;
mod verdict;

pub use path::Kept;
pub use running::Situation;
pub use verdict::{Effect, Verdict, in_turn};

use super::file::File;
use super::pattern::Pattern;
use crate::import::c::{self, Function, Macros};
use crate::import::yacc::{self, Spelling, SymbolId};
use gen_core::unstable::base::{Id, Map, Set, words};
use gen_core::unstable::grammar::ModeId;
use path::{Change, Flow, Path, Value};
use running::Run;
use std::cell::{Cell, RefCell};

/// Tokens count as numbers from here on, so that none equals a character.
const FIRST_TOKEN_NUMBER: i64 = 1 << 20;

/// A rule, its text or the start of that, and its counter.
type Question = (usize, Option<Vec<u8>>, Option<u8>, Option<(String, i64)>);

struct Action {
    body: Function,
    /// The names that its `#if`s ask for in vain.
    undefined: Vec<String>,
    /// Whether its macros are too large to write out.
    is_cut_short: bool,
}

/// The C of a lex file.
pub struct Actions<'a> {
    file: &'a File<'a>,
    yacc: &'a yacc::File<'a>,
    macros: Macros,
    functions: Map<String, Function>,
    /// The functions that steer the scanner, each with a call of lex's by which it does.
    steering: Map<String, &'static str>,
    /// One for each rule.
    actions: Vec<Action>,
    /// The names that are given a value somewhere.
    assigned: Set<String>,
    /// The variables in which a rule notes a condition, and from which another takes it.
    bookmarks: Set<String>,
    /// The texts that tables in the C pair with names.
    table: Vec<(Pattern, String)>,
    /// The judgements that hold in every condition.
    known: RefCell<Map<Question, Judgement>>,
    /// How many steps all runs have taken.
    spent: Cell<usize>,
}

/// What an action does in one situation.
#[derive(Clone)]
pub struct Judgement {
    pub verdict: Verdict,
    /// Whether the verdict holds on every way through the action.
    pub is_sure: bool,
    /// Whether another text could change it.
    pub asks_text: bool,
    /// Whether it can return something that is not known.
    pub returns_unknown: bool,
    /// The words that it compares the text with, each with whether that is in any case.
    pub words: Vec<(String, bool)>,
    /// What the action reads with `input`.
    pub rest: Option<Pattern>,
    /// The variables to which it adds 1 or -1.
    pub steps: Vec<(String, i64)>,
}

impl<'a> Actions<'a> {
    pub fn new(file: &'a File<'a>, yacc: &'a yacc::File<'a>) -> Self {
        let mut macros = Macros::default();
        // The scanner sees what Bison puts in its header, or everything if the parser includes the scanner's C.
        let is_included = yacc.prologues.iter().chain([&yacc.epilogue]).any(|code| code.contains("yy.c\""));
        let is_header = |code: &str| {
            matches!(code.split_whitespace().take(2).collect::<Vec<_>>()[..], ["%code", "requires" | "provides"])
        };
        yacc.prologues.iter().filter(|code| is_included || is_header(code)).for_each(|code| _ = macros.read(code));
        let mut code = macros.read(&file.prologue).words;
        let mut read = |action: &str| {
            // C would take the dash in such a name for a minus.
            let dashed = file.conditions.iter().filter(|(_, condition)| condition.name.contains('-'));
            let action = dashed.fold(action.to_owned(), |action, (_, condition)| {
                action.replace(condition.name, &condition.name.replace('-', "_"))
            });
            macros.read(&action)
        };
        let expanded: Vec<_> = file.rules.iter().map(|rule| read(rule.action)).collect();
        code.extend(macros.read(file.epilogue).words);
        let all = expanded.iter().map(|action| &action.words).chain([&code]).flat_map(|words| words.windows(2));
        let assigned = all.filter(|pair| pair[1] == "=").map(|pair| pair[0].clone()).collect();
        let actions = expanded.into_iter().map(|own| Action {
            body: c::body(if own.is_cut_short { &[] } else { &own.words }),
            is_cut_short: own.is_cut_short,
            undefined: own.undefined,
        });
        let (functions, actions) = (c::functions(&code), actions.collect());
        let mut all = Self {
            file,
            yacc,
            macros,
            steering: calls::steering(&functions),
            functions,
            actions,
            assigned,
            bookmarks: Set::default(),
            table: keywords::entries(&code),
            known: RefCell::default(),
            spent: Cell::new(0),
        };
        all.bookmarks = all.find_bookmarks();
        all
    }

    fn find_bookmarks(&self) -> Set<String> {
        let situation = Situation::new(ModeId::new(0));
        let paths: Vec<Path> =
            self.actions.iter().flat_map(|action| Run::new(self, situation).paths(&action.body)).collect();
        let read = paths.iter().flat_map(|path| &path.changes).filter_map(|change| match change {
            Change::Back(variable) => Some(variable.clone()),
            Change::Plain(_) => None,
        });
        read.filter(|name| paths.iter().any(|path| matches!(path.variables.get(name), Some(Value::Number(_)))))
            .collect()
    }

    pub fn judge(&self, rule: usize, situation: Situation) -> Judgement {
        let question = (
            rule,
            situation.text.map(Vec::from),
            situation.first,
            situation.counter.map(|(name, value)| (name.to_owned(), value)),
        );
        if let Some(known) = self.known.borrow().get(&question) {
            return known.clone();
        }
        let (judgement, asks_condition) = self.judge_anew(rule, situation);
        if !asks_condition {
            self.known.borrow_mut().insert(question, judgement.clone());
        }
        judgement
    }

    /// Also says whether another condition could change the judgement.
    fn judge_anew(&self, rule: usize, situation: Situation) -> (Judgement, bool) {
        let (action, mut run) = (&self.actions[rule], Run::new(self, situation));
        let paths = if action.is_cut_short { Vec::new() } else { run.paths(&action.body) };
        let reads_on = paths.iter().any(|path| path.obstacle.as_deref() == Some("input"));
        let reading = reads_on.then(|| self.reading_on(&action.body, situation, &run.compared)).flatten();
        let ((mut verdict, is_sure), rest) = match reading {
            Some((verdict, rest)) => ((verdict, true), Some(rest)),
            None => (self.choose(&paths, situation), None),
        };
        if run.is_shallow && verdict.effect != Effect::Unported {
            verdict.notes.push(
                "the functions that its action calls take too long to follow; they are taken not to steer the scanner"
                    .into(),
            );
        }
        if !action.undefined.is_empty() {
            let names = words::list(action.undefined.iter().map(|name| format!("`{name}`")), "and");
            verdict.notes.push(format!("its action is read with {names} undefined"));
        }
        let variables = paths.iter().flat_map(|path| &path.variables);
        let steps = variables.filter_map(|(name, value)| match *value {
            Value::Unknown(by @ (1 | -1)) => Some((name.clone(), by)),
            _ => None,
        });
        let sets_bookmark =
            paths.iter().flat_map(|path| path.variables.keys()).any(|name| self.bookmarks.contains(name));
        let returns_unknown = paths.iter().any(|path| matches!(path.flow, Flow::Return(Value::Unknown(_))));
        let (asks_text, words, steps) = (run.asks_text, run.words, steps.collect());
        (
            Judgement { verdict, is_sure, returns_unknown, asks_text, words, rest, steps },
            run.asks_condition || sets_bookmark,
        )
    }

    fn condition(&self, name: &str) -> Option<ModeId> {
        let is_named = |own: &str| own.len() == name.len() && own.replace('-', "_") == name;
        self.file.conditions.ids().find(|&id| is_named(self.file.conditions[id].name))
    }

    fn numbered_condition(&self, number: i64) -> Option<ModeId> {
        self.file.conditions.ids().nth(number.try_into().ok()?)
    }

    /// The token of the yacc file that C calls `name`.
    fn declared(&self, name: &str) -> Option<SymbolId> {
        let token = |name: &str| self.yacc.symbols.token(&Spelling::Name(name.into()));
        name.strip_prefix(self.yacc.token_prefix).and_then(token).or_else(|| token(name))
    }

    /// What C calls the token that Bison's `make_` function for `name` gives.
    fn made_token(&self, name: &str) -> Option<String> {
        let is_constant =
            name.starts_with("YY") || (self.yacc.rules.is_empty() && name.starts_with(char::is_uppercase));
        let full = format!("{}{name}", self.yacc.token_prefix);
        (is_constant || self.declared(&full).is_some()).then_some(full)
    }

    fn constant(&self, name: &str) -> Option<i64> {
        match self.declared(name) {
            Some(token) if self.yacc.symbols.all[token].is_end => Some(0),
            Some(token) => Some(FIRST_TOKEN_NUMBER + token.index() as i64),
            None => self.macros.number(name),
        }
    }
}
