//! The changes that a fix can make, both to the grammar as written and to its text.

use super::places;
use crate::base::{Edit, Span};
use crate::options::{Algorithm, Style};
use crate::syntax::ast::{Alternative, Associativity, Expr, ExprKind, File, Item, Level, Name, Settings};

/// One change. It leaves every span as it is, so conflicts can be compared before and after it.
#[derive(Clone, Debug)]
pub enum Change {
    /// `%inline` for these rules.
    Inline(Vec<String>),
    /// A `%left` line after all others.
    Level(Vec<Expr>),
    /// A `%right` line after all others.
    RightLevel(Vec<Expr>),
    /// `~token` in an alternative, with this many items before it.
    Guard { alternative: Alternative, position: usize, token: Expr },
    /// `(X | ~token)` in place of the `X?` at this position of an alternative.
    GuardedOption { alternative: Alternative, position: usize, token: Expr },
    /// A rank for an alternative.
    Prefer { alternative: Alternative, rank: u32 },
    /// Another algorithm, which the style `descent` does not outlive.
    Algorithm(Algorithm),
}

fn after(span: Span, text: String) -> Edit {
    Edit::Replace { span: Span::new(span.end, span.end), text }
}

fn guard(token: &Expr, span: Span) -> Item {
    Item { binding: None, expr: Expr { kind: ExprKind::Not(Box::new(token.clone())), span } }
}

/// `%prefer`, with its number if that is needed, or what a yacc file has for it.
pub fn prefer(rank: u32, settings: &Settings) -> String {
    match rank {
        _ if settings.is_yacc => format!("%dprec {rank}"),
        1 => "%prefer".into(),
        _ => format!("%prefer {rank}"),
    }
}

impl Change {
    pub fn apply(&self, file: &mut File) {
        match self {
            Self::Inline(names) => {
                let name =
                    |text: &String| Name { text: text.clone(), span: Span::default(), hygiene: Default::default() };
                file.inlines.extend(names.iter().map(name));
            }
            Self::Level(members) => {
                file.levels.push(Level { associativity: Associativity::Left, members: members.clone() })
            }
            Self::RightLevel(members) => {
                file.levels.push(Level { associativity: Associativity::Right, members: members.clone() })
            }
            Self::Guard { alternative, position, token } => places::edit(file, alternative, &mut |own| {
                own.items.insert(*position, guard(token, alternative.span));
            }),
            Self::GuardedOption { alternative, position, token } => places::edit(file, alternative, &mut |own| {
                let Expr { kind, span } = &mut own.items[*position].expr;
                let ExprKind::Optional(inner) = kind else { return };
                let only = |item: Item| Alternative::plain(vec![item.clone()], item.expr.span);
                let mut alternatives = match &inner.kind {
                    ExprKind::Group(alternatives) => alternatives.clone(),
                    _ => vec![only(Item { binding: None, expr: Expr::clone(inner) })],
                };
                alternatives.push(only(guard(token, *span)));
                *kind = ExprKind::Group(alternatives);
            }),
            Self::Prefer { alternative, rank } => {
                places::edit(file, alternative, &mut |own| own.rank = Some((*rank, own.span)))
            }
            Self::Algorithm(algorithm) => {
                let engine = &mut file.settings.engine;
                engine.algorithm = Some(*algorithm);
                engine.style = engine.style.map(|style| if style == Style::Descent { Style::Graph } else { style });
            }
        }
    }

    /// The directive that it adds, if it is one.
    pub fn directive(&self) -> Option<String> {
        let line = |members: &[Expr]| Vec::from_iter(members.iter().map(Expr::to_string)).join(" ");
        match self {
            Self::Inline(names) => Some(format!("%inline {};", names.join(" "))),
            Self::Level(members) => Some(format!("%left {};", line(members))),
            Self::RightLevel(members) => Some(format!("%right {};", line(members))),
            _ => None,
        }
    }

    /// The same change for the text of a grammar whose directives say `settings`.
    pub fn edits(&self, settings: &Settings) -> Vec<Edit> {
        match self {
            Self::Inline(_) | Self::Level(_) | Self::RightLevel(_) => Vec::from_iter(self.directive().map(Edit::Add)),
            Self::Guard { alternative, position, token } => {
                vec![match (position.checked_sub(1), &alternative.items[..]) {
                    (Some(last), items) => after(items[last].expr.span, format!(" ~{token}")),
                    (None, []) => after(alternative.span, format!(" ~{token}")),
                    (None, _) => after(Span::new(alternative.span.start, alternative.span.start), format!("~{token} ")),
                }]
            }
            Self::GuardedOption { alternative, position, token } => {
                let Expr { kind: ExprKind::Optional(inner), span } = &alternative.items[*position].expr else {
                    return Vec::new();
                };
                let closer = |start| Edit::Replace { span: Span::new(start, span.end), text: format!(" | ~{token})") };
                match inner.kind {
                    ExprKind::Group(_) => vec![closer(inner.span.end.saturating_sub(1))],
                    _ => vec![after(Span::new(span.start, span.start), "(".into()), closer(inner.span.end)],
                }
            }
            Self::Prefer { alternative, rank } => vec![match alternative.rank {
                Some((_, span)) => Edit::Replace { span, text: prefer(*rank, settings) },
                None => after(alternative.span, format!(" {}", prefer(*rank, settings))),
            }],
            Self::Algorithm(algorithm) => {
                let style =
                    (settings.engine.style == Some(Style::Descent)).then(|| ("style", Style::Graph.to_string()));
                let settings = [("algorithm", algorithm.to_string())].into_iter().chain(style);
                settings.map(|(directive, value)| Edit::Set { directive, value }).collect()
            }
        }
    }

    /// Where it is made and what to say there, unless it is a directive.
    pub fn label(&self) -> Option<(Span, String)> {
        match self {
            Self::Guard { alternative, position, token } => {
                Some(match (position.checked_sub(1), &alternative.items[..]) {
                    (Some(last), items) => (items[last].expr.span, format!("`~{token}` goes after this")),
                    (None, []) => (alternative.span, format!("`~{token}` goes after this")),
                    (None, _) => (alternative.span, format!("`~{token}` goes before this")),
                })
            }
            Self::GuardedOption { alternative, position, token } => {
                Some((alternative.items[*position].expr.span, format!("`| ~{token}` takes the place of this `?`")))
            }
            _ => None,
        }
    }
}
