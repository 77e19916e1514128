//! Makes one verdict of the ways through an action.

use super::Actions;
use super::path::{Change, Complaint, Flow, Kept, Path, Value};
use super::running::Situation;
use crate::import::c;
use crate::import::yacc::{Spelling, SymbolId};
use gen_core::unstable::base::Id;
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Effect {
    Skip,
    Token(Spelling),
    /// The text is reported, or becomes a token that the grammar has not.
    Error,
    /// The input ends where it may not.
    Unclosed,
    /// Only C knows.
    Unported,
    /// The rest of the input is not read.
    End,
    /// The next best rule gets the text.
    Rejected,
}

#[derive(Clone)]
pub struct Verdict {
    pub effect: Effect,
    pub change: Option<ModeChange<ModeId>>,
    pub kept: Kept,
    pub wants_more: bool,
    /// The value that the situation's counter is left with.
    pub counter: Option<i64>,
    pub notes: Vec<String>,
}

impl Verdict {
    pub fn new(effect: Effect) -> Self {
        Self { effect, change: None, kept: Kept::All, wants_more: false, counter: None, notes: Vec::new() }
    }

    pub fn unported(reason: &str) -> Self {
        Self {
            notes: vec![format!("a rule is left out, and its text is an error: {reason}")],
            ..Self::new(Effect::Unported)
        }
    }

    pub fn does_the_same_as(&self, other: &Self) -> bool {
        (&self.effect, self.change, self.kept, self.counter) == (&other.effect, other.change, other.kept, other.counter)
    }
}

/// One change that does what `first` and then `second` do, if there is one.
pub fn in_turn(first: Option<ModeChange<ModeId>>, second: ModeChange<ModeId>) -> Option<Option<ModeChange<ModeId>>> {
    use ModeChange::{Goto, Pop, Push};
    match (first, second) {
        (None, _) | (Some(Goto(_)), Goto(_) | Pop) => Some(Some(second)),
        (Some(Push(_)), Goto(mode)) => Some(Some(Push(mode))),
        (Some(Push(_)), Pop) => Some(None),
        (Some(Pop), Push(mode)) => Some(Some(Goto(mode))),
        _ => None,
    }
}

impl Actions<'_> {
    /// The verdict that lets most input through, and whether there is no other.
    pub(super) fn choose(&self, paths: &[Path], situation: Situation) -> (Verdict, bool) {
        let verdicts: Vec<Verdict> = paths.iter().map(|path| self.verdict(path, situation)).collect();
        let has_unported = verdicts.iter().any(|verdict| verdict.effect == Effect::Unported);
        let is_refusal = |verdict: &Verdict| match &verdict.effect {
            Effect::Token(Spelling::Name(name)) if c::is_complaint(name) => true,
            Effect::Token(spelling) => {
                self.yacc.symbols.token(spelling).is_some_and(|id| !self.yacc.symbols.all[id].is_used)
            }
            effect => *effect == Effect::Error,
        };
        let rank = |verdict: &Verdict| match verdict.effect {
            _ if is_refusal(verdict) => 5 + u8::from(verdict.effect == Effect::Error),
            Effect::Token(_) => 0,
            // To drop what C might return would hide it from the user.
            Effect::Skip if has_unported => 4,
            Effect::Skip => 0,
            Effect::End => 1,
            Effect::Rejected => 2,
            _ => 3,
        };
        // To stay in a condition that the same token can leave might be to stay there for ever.
        let lingers = |verdict: &Verdict| {
            let leaves = |other: &Verdict| {
                other.effect == verdict.effect && other.change == Some(ModeChange::Goto(ModeId::new(0)))
            };
            matches!(verdict.effect, Effect::Token(_)) && verdict.change.is_none() && verdicts.iter().any(leaves)
        };
        let order = |(verdict, path): &(&Verdict, &Path)| {
            (rank(verdict), verdict.kept != Kept::All, lingers(verdict), path.is_detour)
        };
        let best = verdicts.iter().zip(paths).rev().min_by_key(order);
        let Some(mut best) = best.map(|(verdict, _)| verdict.clone()) else {
            return (Verdict::unported("its action takes too long to follow"), true);
        };
        let others: Vec<&Verdict> = verdicts.iter().filter(|other| !other.does_the_same_as(&best)).collect();
        if others.iter().any(|other| !is_refusal(other)) && best.effect != Effect::Unported {
            let gives_back = others.iter().any(|other| other.kept != Kept::All)
                || paths.iter().any(|path| matches!(path.obstacle.as_deref(), Some("yyless" | "unput")));
            let whole = if gives_back && best.kept == Kept::All { ", and gives no text back" } else { "" };
            let lost = others.iter().find(|other| {
                matches!(other.effect, Effect::Token(_)) && other.effect != best.effect && !is_refusal(other)
            });
            let lost =
                lost.map(|other| format!("; the way that {} is left out", self.describe(other))).unwrap_or_default();
            best.notes.push(format!(
                "its action decides in C what to do; here it always {}{whole}{lost}",
                self.describe(&best)
            ));
        } else if !others.is_empty() && rank(&best) < 3 {
            best.notes.push("its action can also refuse the text, which is not checked here".into());
        }
        let is_sure = others.is_empty() && best.effect != Effect::Unported && best.notes.is_empty();
        (best, is_sure)
    }

    fn describe(&self, verdict: &Verdict) -> String {
        let effect = match &verdict.effect {
            Effect::Token(spelling) => format!("gives {spelling}"),
            Effect::End => "ends the input".into(),
            Effect::Rejected => "rejects the text".into(),
            _ => "skips the text".into(),
        };
        match verdict.change {
            Some(ModeChange::Goto(id) | ModeChange::Push(id)) => {
                format!("{effect} and enters {}", self.file.conditions[id].name)
            }
            Some(ModeChange::Pop) => format!("{effect} and leaves the condition"),
            None => effect,
        }
    }

    pub(super) fn verdict(&self, path: &Path, situation: Situation) -> Verdict {
        let mut notes = Vec::new();
        let effect = match self.effect(path, &mut notes) {
            Some(Effect::Skip | Effect::End) | None if path.complaint > Complaint::None => Some(Effect::Error),
            _ if path.complaint == Complaint::Error => Some(Effect::Error),
            effect => effect,
        };
        let change = self.change(path, situation.condition, &mut notes);
        let counter = situation.counter.and_then(|(name, _)| match path.variables.get(name) {
            Some(&Value::Number(value)) => Some(value),
            _ => None,
        });
        match (effect, &path.obstacle, change) {
            (Some(Effect::Error), _, change) => Verdict {
                change: change.flatten(),
                counter: situation.counter.map(|(_, value)| value),
                ..Verdict::new(Effect::Error)
            },
            (_, Some(word), _) => {
                Verdict::unported(&format!("its action uses `{word}` in a way that only C can follow"))
            }
            (_, _, None) => Verdict::unported("its action changes the start condition in a way that no mode can"),
            (None, ..) => Verdict::unported("only C can tell which token it returns"),
            (Some(effect), _, Some(change)) => {
                Verdict { effect, change, kept: path.kept, wants_more: path.wants_more, counter, notes }
            }
        }
    }

    fn effect(&self, path: &Path, notes: &mut Vec<String>) -> Option<Effect> {
        match (&path.flow, &path.stranger) {
            (Flow::Stop | Flow::Starved, _) => Some(Effect::End),
            (Flow::Reject, _) => Some(Effect::Rejected),
            (
                Flow::Return(Value::Unknown(_)) | Flow::Next | Flow::Break | Flow::Continue,
                Some((name, Some(token))),
            ) => {
                notes.push(format!(
                    "`{name}` is not defined in this file; it is taken to return the token that it is given"
                ));
                self.returned(token)
            }
            (Flow::Return(value), _) => self.returned(value),
            (_, stranger) => {
                let names = stranger.iter().map(|(name, _)| name);
                notes.extend(
                    names.map(|name| format!("`{name}` is not defined in this file; it is taken not to return")),
                );
                Some(Effect::Skip)
            }
        }
    }

    fn returned(&self, value: &Value) -> Option<Effect> {
        let is_alone = self.yacc.rules.is_empty();
        let of_symbol = |id: SymbolId| match &self.yacc.symbols.all[id] {
            symbol if symbol.is_end => Effect::End,
            symbol if symbol.is_error() => Effect::Error,
            symbol => Effect::Token(symbol.spelling.clone()),
        };
        Some(match *value {
            Value::Name(ref name) => match self.declared(name) {
                Some(id) => of_symbol(id),
                None if name.ends_with("YYEOF") => Effect::End,
                None if name.ends_with("YYUNDEF") || name.ends_with("YYerror") => Effect::Error,
                // A member of a struct is a variable, whatever it is called.
                None if name.contains('.') => return None,
                None if is_alone && self.macros.number(name) == Some(0) => Effect::End,
                None if is_alone && (name.contains(char::is_uppercase) || !self.assigned.contains(name)) => {
                    Effect::Token(Spelling::Name(name.clone()))
                }
                None if c::is_complaint(name) => Effect::Error,
                None => return self.returned(&Value::Number(self.macros.number(name)?)),
            },
            Value::Number(..=0) => Effect::End,
            Value::Number(code) => {
                let character = u8::try_from(code).ok().filter(u8::is_ascii).map(char::from);
                let token = character.and_then(|c| self.yacc.symbols.token(&Spelling::Character(c)));
                match (token, character) {
                    (Some(id), _) if self.yacc.symbols.all[id].is_used => of_symbol(id),
                    (_, Some(c)) if is_alone && (!c.is_control() || c.is_whitespace()) => {
                        Effect::Token(Spelling::Character(c))
                    }
                    _ if is_alone && !(128..256).contains(&code) => {
                        Effect::Token(Spelling::Name(format!("TOKEN_{code}")))
                    }
                    _ if code < 256 => Effect::Error,
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    /// `None` if no mode can follow.
    fn change(&self, path: &Path, from: ModeId, notes: &mut Vec<String>) -> Option<Option<ModeChange<ModeId>>> {
        let is_bookmarked = |name: &String| path.variables.get(name) == Some(&Value::Number(from.index() as i64));
        path.changes.iter().try_fold(None, |so_far, change| match change {
            Change::Plain(ModeChange::Goto(id)) if so_far.is_none() && self.bookmarks.iter().any(is_bookmarked) => {
                Some(Some(ModeChange::Push(*id)))
            }
            Change::Plain(change) => in_turn(so_far, *change),
            Change::Back(name) => {
                notes.push(format!("`BEGIN({name})` is taken to go back to the condition in which `{name}` was set"));
                in_turn(so_far, self.bookmarks.contains(name).then_some(ModeChange::Pop)?)
            }
        })
    }
}
