//! Runs an action's C on what is known, and takes both ways wherever a test is not.

use super::Actions;
use super::calls::is_complaining;
use super::path::{Change, Complaint, Flow, Path, Value};
use crate::import::c::{self, Expr, Function, Statement};
use gen_core::unstable::base::Id;
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

const MOST_STEPS: usize = 10_000;
/// Once the runs of a file have taken this many steps together, each further one gets only a few.
const MOST_STEPS_IN_ALL: usize = 2_000_000;
const FEW_STEPS: usize = 300;
const MOST_PATHS: usize = 48;
const MOST_ROUNDS: usize = 100;
const DEEPEST_CALLS: usize = 6;

/// What an action is run on.
#[derive(Clone, Copy)]
pub struct Situation<'s> {
    pub condition: ModeId,
    /// `yytext`.
    pub text: Option<&'s [u8]>,
    /// `yytext[0]`, if no more of it is known.
    pub first: Option<u8>,
    /// What `input` reads.
    pub following: Option<&'s [u8]>,
    /// A variable whose value is known.
    pub counter: Option<(&'s str, i64)>,
}

impl Situation<'_> {
    pub fn new(condition: ModeId) -> Self {
        Self { condition, text: None, first: None, following: None, counter: None }
    }
}

pub struct Run<'r> {
    pub actions: &'r Actions<'r>,
    pub situation: Situation<'r>,
    pub asks_text: bool,
    pub asks_condition: bool,
    /// The ASCII characters that something unknown is compared with.
    pub compared: Vec<u8>,
    /// The words that the text is compared with, each with whether that is in any case.
    pub words: Vec<(String, bool)>,
    /// Whether functions have been passed over, because they took too long.
    pub is_shallow: bool,
    steps: usize,
    most_steps: usize,
    /// How many functions deep the run is.
    pub calls: usize,
}

pub type Results = Vec<(Path, Value)>;

/// Each path once. Where that leaves too many, their variables are forgotten.
fn distinct(mut paths: Vec<Path>) -> Vec<Path> {
    if paths.len() > MOST_PATHS {
        paths.iter_mut().flat_map(|path| path.variables.values_mut()).for_each(|value| *value = Value::Unknown(0));
    }
    let mut kept = Vec::new();
    for path in paths {
        if !kept.contains(&path) {
            kept.push(path);
        }
    }
    kept
}

impl<'r> Run<'r> {
    pub fn new(actions: &'r Actions<'r>, situation: Situation<'r>) -> Self {
        Self {
            actions,
            situation,
            asks_text: false,
            asks_condition: false,
            compared: Vec::new(),
            words: Vec::new(),
            is_shallow: false,
            steps: 0,
            most_steps: if actions.spent.get() < MOST_STEPS_IN_ALL { MOST_STEPS } else { FEW_STEPS },
            calls: 0,
        }
    }

    /// The ways through `action`; none if it takes too long.
    pub fn paths(&mut self, action: &Function) -> Vec<Path> {
        let variables = self.situation.counter.map(|(name, value)| (name.to_owned(), Value::Number(value)));
        let paths =
            self.statement(&action.body, Path { variables: variables.into_iter().collect(), ..Path::default() });
        self.actions.spent.set(self.actions.spent.get() + self.steps);
        match (self.steps > self.most_steps, self.is_shallow) {
            (false, _) => paths,
            (true, true) => Vec::new(),
            (true, false) => {
                (self.steps, self.is_shallow) = (0, true);
                self.paths(action)
            }
        }
    }

    fn block(&mut self, statements: &[Statement], path: Path) -> Vec<Path> {
        statements.iter().fold(vec![path], |paths, statement| {
            let paths: Vec<Path> = paths.into_iter().flat_map(|path| self.statement(statement, path)).collect();
            self.steps += paths.len().pow(2) / 16;
            if self.steps > self.most_steps { Vec::new() } else { distinct(paths) }
        })
    }

    fn statement(&mut self, statement: &Statement, mut path: Path) -> Vec<Path> {
        let leave = |mut path: Path, flow| {
            if path.flow == Flow::Next {
                path.flow = flow;
            }
            path
        };
        match statement {
            _ if path.flow != Flow::Next => vec![path],
            Statement::Expr(Expr::Name(name)) => self.call(name, &[], path).into_iter().map(|(path, _)| path).collect(),
            Statement::Expr(expr) => self.expr(expr, path).into_iter().map(|(path, _)| path).collect(),
            Statement::Block(statements) => self.block(statements, path),
            Statement::If(test, ways) => {
                let tested = self.test(test, path).into_iter();
                tested.flat_map(|(path, holds)| self.statement(&ways[usize::from(!holds)], path)).collect()
            }
            Statement::Switch(value, statements) => {
                let values = self.expr(value, path).into_iter();
                values.flat_map(|(path, value)| self.switch(&value, statements, path)).collect()
            }
            Statement::Label(_) => vec![path],
            Statement::Loop { test, is_tested_first, body, step } => {
                self.repeat(test, *is_tested_first, body, step, path)
            }
            Statement::Return(value) => {
                self.expr(value, path).into_iter().map(|(path, value)| leave(path, Flow::Return(value))).collect()
            }
            Statement::Break => vec![leave(path, Flow::Break)],
            Statement::Continue => vec![leave(path, Flow::Continue)],
            Statement::Goto(label) => {
                if c::is_complaint(label) {
                    path.complaint = Complaint::Error;
                } else if self.calls == 0 {
                    path.obstructed("goto");
                }
                vec![leave(path, Flow::Return(Value::Unknown(0)))]
            }
        }
    }

    fn switch(&mut self, value: &Value, statements: &[Statement], path: Path) -> Vec<Path> {
        let (mut entries, mut unmatched) = (Vec::new(), vec![path]);
        for (index, statement) in statements.iter().enumerate() {
            let Statement::Label(Some(label)) = statement else { continue };
            for (path, label) in
                std::mem::take(&mut unmatched).into_iter().flat_map(|path| self.expr(label, path)).collect::<Vec<_>>()
            {
                let is_equal = self.binary("==", value, &label);
                for (path, holds) in self.branch(&is_equal, path) {
                    if holds { entries.push((index, path)) } else { unmatched.push(path) }
                }
            }
        }
        let default = statements.iter().position(|statement| matches!(statement, Statement::Label(None)));
        entries.extend(unmatched.into_iter().map(|path| (default.unwrap_or(statements.len()), path)));
        let mut paths: Vec<Path> =
            entries.into_iter().flat_map(|(index, path)| self.block(&statements[index..], path)).collect();
        paths.iter_mut().filter(|path| path.flow == Flow::Break).for_each(|path| path.flow = Flow::Next);
        paths
    }

    fn repeat(&mut self, test: &Expr, is_tested_first: bool, body: &Statement, step: &Expr, path: Path) -> Vec<Path> {
        let (mut pending, mut seen, mut done) = (vec![(path, is_tested_first)], Vec::new(), Vec::new());
        while let Some((before, is_tested)) = pending.pop() {
            let (mut again, left) = (Vec::new(), done.len());
            for (path, holds) in self.test(if is_tested { test } else { &Expr::Number(1) }, before.clone()) {
                for mut path in if holds { self.statement(body, path) } else { vec![path] } {
                    let goes_on = holds && matches!(path.flow, Flow::Next | Flow::Continue);
                    if matches!(path.flow, Flow::Break | Flow::Continue) {
                        path.flow = Flow::Next;
                    }
                    if goes_on { again.extend(self.expr(step, path)) } else { done.push(path) }
                }
            }
            // Where the number of rounds is unknown, so is all that a round changes.
            let is_unsure = is_tested && (again.len() + done.len() - left > 1 || seen.len() > MOST_ROUNDS);
            for (mut path, _) in again {
                let changed =
                    path.variables.iter_mut().filter(|(name, value)| before.variables.get(*name) != Some(value));
                changed.filter(|_| is_unsure).for_each(|(_, value)| *value = Value::Unknown(0));
                if !seen.contains(&path) {
                    self.steps += seen.len() / 8;
                    seen.push(path.clone());
                    pending.push((path, true));
                }
            }
        }
        distinct(done)
    }

    /// The value as a number, or else what it is presumed to be.
    pub fn number(&self, value: &Value) -> Result<i64, i64> {
        match value {
            Value::Number(number) => Ok(*number),
            Value::Name(name) => self.actions.constant(name).ok_or(0),
            Value::Unknown(presumed) => Err(*presumed),
            Value::Length(more) => Err(more.saturating_add(1)),
            Value::String(_) | Value::Text(_) | Value::End(_) | Value::LastCharacter => Err(1),
        }
    }

    fn branch(&self, value: &Value, path: Path) -> Vec<(Path, bool)> {
        match self.number(value) {
            Ok(number) => vec![(path, number != 0)],
            Err(presumed) => vec![(path.clone(), presumed != 0), (Path { is_detour: true, ..path }, presumed == 0)],
        }
    }

    fn test(&mut self, test: &Expr, path: Path) -> Vec<(Path, bool)> {
        self.expr(test, path).into_iter().flat_map(|(path, value)| self.branch(&value, path)).collect()
    }

    pub fn all(&mut self, exprs: &[Expr], path: Path) -> Vec<(Path, Vec<Value>)> {
        exprs.iter().fold(vec![(path, Vec::new())], |so_far, expr| {
            let mut longer = Vec::new();
            for (path, values) in so_far {
                longer.extend(
                    self.expr(expr, path).into_iter().map(|(path, last)| (path, [&values[..], &[last]].concat())),
                );
            }
            longer
        })
    }

    fn expr(&mut self, expr: &Expr, path: Path) -> Results {
        // A path is copied and compared, which takes the longer the more it knows.
        self.steps += 1 + path.variables.len() / 4;
        let value = match expr {
            _ if self.steps > self.most_steps => return Vec::new(),
            _ if path.flow != Flow::Next => Value::Number(0),
            Expr::Number(number) => Value::Number(*number),
            Expr::String(text) => Value::String(text.clone()),
            Expr::Name(name) if name == "REJECT" => return self.call(name, &[], path),
            Expr::Name(name) => self.name(name, &path),
            Expr::Call(name, arguments) => return self.call(name, arguments, path),
            Expr::Binary(operator @ ("&&" | "||"), both) => {
                let mut results = Vec::new();
                for (path, holds) in self.test(&both[0], path) {
                    results.extend(if holds == (*operator == "||") {
                        vec![(path, holds)]
                    } else {
                        self.test(&both[1], path)
                    });
                }
                return results.into_iter().map(|(path, holds)| (path, Value::Number(holds.into()))).collect();
            }
            Expr::Binary(operator, both) => {
                let mut results = Vec::new();
                for (mut path, both) in self.all(&both[..], path) {
                    if *operator == "<<" && both.iter().any(is_complaining) {
                        path.complaint = path.complaint.max(Complaint::Message);
                    }
                    results.push((path, self.binary(operator, &both[0], &both[1])));
                }
                return results;
            }
            Expr::Choice(parts) => {
                let tested = self.test(&parts[0], path).into_iter();
                return tested.flat_map(|(path, holds)| self.expr(&parts[if holds { 1 } else { 2 }], path)).collect();
            }
            Expr::At(pointer) => {
                return self.expr(pointer, path).into_iter().map(|(path, pointer)| (path, self.at(&pointer))).collect();
            }
            Expr::Assign(name, value) => {
                let mut results = self.expr(value, path);
                results.iter_mut().for_each(|(path, value)| _ = path.variables.insert(name.clone(), value.clone()));
                return results;
            }
            Expr::Other(parts) => {
                return self.all(parts, path).into_iter().map(|(path, _)| (path, Value::Unknown(0))).collect();
            }
        };
        vec![(path, value)]
    }

    pub fn name(&mut self, name: &str, path: &Path) -> Value {
        match name {
            "yytext" => Value::Text(0),
            "yyleng" => {
                self.asks_text = true;
                self.situation.text.map_or(Value::Length(0), |text| Value::Number(text.len() as i64))
            }
            "YY_START" | "YYSTATE" => {
                self.asks_condition = true;
                match path.changes.last() {
                    None => Value::Number(self.situation.condition.index() as i64),
                    Some(Change::Plain(ModeChange::Goto(id) | ModeChange::Push(id))) => {
                        Value::Number(id.index() as i64)
                    }
                    Some(_) => Value::Unknown(0),
                }
            }
            "EOF" => Value::Number(-1),
            "NULL" | "YY_NULL" | "nullptr" | "false" => Value::Number(0),
            "true" => Value::Number(1),
            _ => match (path.variables.get(name), self.actions.condition(name)) {
                (Some(value), _) => value.clone(),
                (None, Some(condition)) => Value::Number(condition.index() as i64),
                (None, None) => Value::Name(name.into()),
            },
        }
    }

    fn at(&mut self, pointer: &Value) -> Value {
        let offset = match *pointer {
            Value::Text(offset) => offset,
            Value::End(-1) => return Value::LastCharacter,
            _ => return Value::Unknown(0),
        };
        self.asks_text = true;
        match self.situation.text.zip(usize::try_from(offset).ok()) {
            Some((text, offset)) if offset <= text.len() => {
                Value::Number(text.get(offset).map_or(0, |&byte| byte.into()))
            }
            _ => self
                .situation
                .first
                .filter(|_| offset == 0)
                .map_or(Value::Unknown(1), |byte| Value::Number(byte.into())),
        }
    }

    fn binary(&mut self, operator: &str, left: &Value, right: &Value) -> Value {
        let moved = |from: i64, by: i64| c::calculate(operator, from, by).unwrap_or(0);
        if let ("+", Value::Text(0), &Value::Length(more)) = (operator, left, right) {
            return Value::End(more);
        }
        match (operator, left, self.number(left), self.number(right)) {
            (",", ..) => right.clone(),

            ("+" | "-", &Value::Text(offset), _, Ok(by)) => Value::Text(moved(offset, by)),
            ("+" | "-", &Value::Length(more), _, Ok(by)) => Value::Length(moved(more, by)),
            (_, _, Ok(left), Ok(right)) => c::calculate(operator, left, right).map_or(Value::Unknown(0), Value::Number),
            (_, _, left, right) => {
                let known = left.or(right).ok().filter(|_| matches!(operator, "==" | "!="));
                self.compared
                    .extend(known.and_then(|code| u8::try_from(code).ok()).filter(|code| (1..128).contains(code)));
                let [left, right] = [left, right].map(|number| number.unwrap_or_else(|presumed| presumed));
                Value::Unknown(moved(left, right))
            }
        }
    }

    /// Runs a function of the file.
    pub fn enter(&mut self, name: &str, function: &Function, arguments: Vec<Value>, mut path: Path) -> Results {
        if self.calls == DEEPEST_CALLS || self.is_shallow {
            // To pass over a change of condition could leave the scanner in one that skips the rest of the input.
            if let Some(call) = self.actions.steering.get(name) {
                path.obstructed(call);
            }
            return vec![(path, Value::Unknown(0))];
        }
        let own = function.parameters.iter().chain(&function.locals);
        let hidden: Vec<_> = own.map(|name| (name, path.variables.remove(name))).collect();
        path.variables.extend(function.parameters.iter().cloned().zip(arguments));
        self.calls += 1;
        let mut paths = self.statement(&function.body, path);
        self.calls -= 1;
        for path in &mut paths {
            for (name, value) in hidden.iter().rev() {
                path.variables.remove(*name);
                path.variables.extend(value.clone().map(|value| ((*name).clone(), value)));
            }
        }
        let result = |path: Path| match path.flow.clone() {
            Flow::Return(value) => (Path { flow: Flow::Next, ..path }, value),
            _ => (path, Value::Unknown(0)),
        };
        distinct(paths).into_iter().map(result).collect()
    }
}
