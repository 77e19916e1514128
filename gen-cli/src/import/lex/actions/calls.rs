//! What the calls in an action do: those of lex, of Bison's C++ parsers, and a few of C's library.

use super::path::{Change, Complaint, Flow, Kept, Path, Value};
use super::running::{Results, Run};
use crate::import::c::{self, Expr, Function};
use gen_core::unstable::base::Map;
use gen_core::unstable::syntax::ast::ModeChange;

/// No mode can follow more changes in a row, and a loop must not add them for ever.
const MOST_CHANGES: usize = 4;
/// A message with one of these is about bad input.
const BAD_NEWS: [&str; 9] =
    ["error", "illegal", "invalid", "unexpected", "unknown", "unrecogni", "unterminated", "bad ", "mystery"];
/// The calls that change where or how the scanner goes on.
const STEERING: [&str; 9] =
    ["input", "yyinput", "unput", "yyunput", "yyless", "yymore", "BEGIN", "yy_push_state", "yy_pop_state"];

/// For each of `functions` that steers the scanner, itself or through others, a call with which it does so.
pub fn steering(functions: &Map<String, Function>) -> Map<String, &'static str> {
    let mut callers: Map<&str, Vec<&str>> = Map::default();
    for (name, function) in functions {
        function.callees.iter().for_each(|callee| callers.entry(callee).or_default().push(name));
    }
    let mut found = Map::default();
    for call in STEERING {
        let mut pending = vec![call];
        while let Some(callee) = pending.pop() {
            for caller in callers.remove(callee).into_iter().flatten() {
                found.entry(caller.to_owned()).or_insert(call);
                pending.push(caller);
            }
        }
    }
    found
}

impl Run<'_> {
    pub fn call(&mut self, name: &str, arguments: &[Expr], path: Path) -> Results {
        let mut results = Vec::new();
        for (mut path, values) in self.all(arguments, path) {
            if path.flow != Flow::Next {
                results.push((path, Value::Number(0)));
            } else if let Some(token) = name.strip_prefix("make_").and_then(|name| self.actions.made_token(name)) {
                results.push((path, Value::Name(token)));
            } else if let Some(value) = self.of_lex(name, &values, &mut path) {
                results.push((path, value));
            } else {
                let is_warning =
                    |value: &Value| matches!(value, Value::Name(level) if level.to_lowercase().contains("warn"));
                if c::is_complaint(name) && !values.iter().any(is_warning) {
                    path.complaint = Complaint::Error;
                }
                match self.actions.functions.get(name) {
                    Some(function) => results.extend(self.enter(name, function, values, path)),
                    None => {
                        let value =
                            self.of_library(name, &values).unwrap_or_else(|| self.foreign(name, &values, &mut path));
                        results.push((path, value));
                    }
                }
            }
        }
        results
    }

    fn of_lex(&mut self, name: &str, values: &[Value], path: &mut Path) -> Option<Value> {
        let number = values.first().and_then(|value| self.number(value).ok());
        let condition = number.and_then(|number| self.actions.numbered_condition(number));
        let mut change = |change: Option<Change>| match change.filter(|_| path.changes.len() < MOST_CHANGES) {
            Some(change) => path.changes.push(change),
            None => path.obstructed(name),
        };
        match (name, values) {
            ("BEGIN", [Value::Name(variable)]) if number.is_none() => change(Some(Change::Back(variable.clone()))),
            ("BEGIN", _) => change(condition.map(|id| Change::Plain(ModeChange::Goto(id)))),
            ("yy_push_state", _) => change(condition.map(|id| Change::Plain(ModeChange::Push(id)))),
            ("yy_pop_state", _) => change(Some(Change::Plain(ModeChange::Pop))),
            ("yyless", &[Value::Length(more @ ..=0)]) if path.kept == Kept::All => {
                path.kept = if more == 0 { Kept::All } else { Kept::AllBut(more.unsigned_abs() as usize) }
            }
            ("yyless", _) => match number.and_then(|number| usize::try_from(number).ok()) {
                Some(len) if path.kept == Kept::All => path.kept = Kept::First(len),
                _ => path.obstructed(name),
            },
            ("unput" | "yyunput", [Value::LastCharacter, ..]) if path.kept == Kept::All && path.read == 0 => {
                path.kept = Kept::AllBut(1)
            }
            ("unput" | "yyunput", _) => self.unput(number, path),
            ("input" | "yyinput", _) => return Some(self.input(path)),
            ("yymore", _) => path.wants_more = true,
            ("REJECT", _) => path.flow = Flow::Reject,
            ("yyterminate", _) => path.flow = Flow::Stop,
            ("yy_set_bol", _) => path.obstructed(name),
            ("ECHO" | "YY_BREAK", _) => {}
            ("YYText" | "yyget_text", _) => return Some(Value::Text(0)),
            ("YYLeng" | "yyget_leng", _) | ("strlen", [Value::Text(0)]) => return Some(self.name("yyleng", path)),
            ("exit" | "_exit" | "abort" | "throw" | "longjmp" | "YY_FATAL_ERROR", _) => {
                path.flow = Flow::Stop;
                if !name.ends_with("exit") || number != Some(0) {
                    path.complaint = Complaint::Error;
                }
            }
            _ => return None,
        }
        Some(Value::Unknown(0))
    }

    fn input(&mut self, path: &mut Path) -> Value {
        let Some(following) = self.situation.following else {
            path.obstructed("input");
            return Value::Unknown(1);
        };
        let next = following.get(path.read - path.put_back);
        match (next, path.put_back) {
            (None, _) => path.flow = Flow::Starved,
            (_, 0) => path.read += 1,
            _ => path.put_back -= 1,
        }
        Value::Number(next.map_or(0, |&byte| byte.into()))
    }

    /// Only the character that was read last can be put back: any other would change the input.
    fn unput(&mut self, code: Option<i64>, path: &mut Path) {
        self.asks_text = true;
        let is_last =
            |text: &[u8], len: usize| len > 0 && text.get(len - 1).is_some_and(|&byte| code == Some(byte.into()));
        let text = self.situation.text.unwrap_or(&[]);
        let kept = if let Kept::First(len) = path.kept { len } else { text.len() };
        if is_last(self.situation.following.unwrap_or(&[]), path.read - path.put_back) {
            path.put_back += 1;
        } else if path.read == path.put_back && is_last(text, kept) {
            path.kept = Kept::First(kept - 1);
        } else {
            path.obstructed("unput");
        }
    }

    fn of_library(&mut self, name: &str, values: &[Value]) -> Option<Value> {
        let byte = values.first().and_then(|value| u8::try_from(self.number(value).ok()?).ok());
        Some(match (name, values) {
            ("symbol_type" | "token_type" | "token_kind_type" | "int" | "char", [first, ..]) => first.clone(),
            ("strlen", [Value::String(text)]) => Value::Number(text.len() as i64),
            ("tolower", _) => Value::Number(byte?.to_ascii_lowercase().into()),
            ("toupper", _) => Value::Number(byte?.to_ascii_uppercase().into()),
            ("isdigit", _) => Value::Number(byte?.is_ascii_digit().into()),
            ("isalpha", _) => Value::Number(byte?.is_ascii_alphabetic().into()),
            (
                "strcmp" | "strcasecmp" | "stricmp",
                [Value::Text(0), Value::String(word)] | [Value::String(word), Value::Text(0)],
            ) => {
                let ignores_case = name != "strcmp";
                self.asks_text = true;
                // A word is tried by itself later, so an unknown text is any other.
                self.words.push((word.clone(), ignores_case));
                let is_word = |text: &[u8]| {
                    text == word.as_bytes() || (ignores_case && text.eq_ignore_ascii_case(word.as_bytes()))
                };
                Value::Number((!self.situation.text.is_some_and(is_word)).into())
            }
            // Two texts mostly differ.
            _ if name.ends_with("cmp") => Value::Unknown(1),
            _ => return None,
        })
    }

    /// A call of something in another file. It may print a complaint, or be a macro that returns.
    fn foreign(&mut self, name: &str, values: &[Value], path: &mut Path) -> Value {
        if values.iter().any(is_complaining) {
            path.complaint = path.complaint.max(Complaint::Message);
        }
        let is_capitals = |name: &str| !name.contains(|c: char| c.is_ascii_lowercase());
        let is_returning = name.to_lowercase().split('_').any(|part| matches!(part, "ret" | "return"));
        let mut tokens = values.iter().filter(|value| match value {
            // Without a yacc file, only its looks tell a token.
            Value::Name(name) if self.actions.yacc.rules.is_empty() => {
                self.calls == 0 && values.len() == 1 && is_capitals(name)
            }
            Value::Name(name) => self.actions.declared(name).is_some(),
            Value::Number(code) => is_returning && *code > 0,
            _ => false,
        });
        let token = tokens.next().filter(|_| tokens.next().is_none());
        if token.is_some() || ((is_capitals(name) || is_returning) && self.calls == 0 && path.stranger.is_none()) {
            path.stranger = Some((name.into(), token.cloned()));
        }
        Value::Unknown(0)
    }
}

/// Whether to print to this, or to print this, is to complain.
pub fn is_complaining(value: &Value) -> bool {
    match value {
        Value::Name(name) => name == "stderr" || name == "cerr",
        Value::String(text) => BAD_NEWS.iter().any(|word| text.to_lowercase().contains(word)),
        _ => false,
    }
}
