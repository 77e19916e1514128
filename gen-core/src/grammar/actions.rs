//! Actions, with everything that each one takes and gives.

use super::{Grammar, TypeId, Types};
use crate::base::casing::RESERVED;
use crate::base::{Diagnostics, Map, Span, define_id};
use crate::syntax::ast::{self, Code, Name, Settings};

define_id! {
    /// An action. One in a template counts once for each set of types that it is used with.
    ActionId
}

/// An action.
#[derive(Clone, Debug)]
pub struct Action {
    /// What runs.
    pub body: ActionBody,
    /// The bindings that it takes.
    pub parameters: Vec<Parameter>,
    /// What it takes besides.
    pub builtins: Vec<Builtin>,
    /// The type of its value.
    pub result: TypeId,
    /// Whether it can end the parse with an error.
    pub is_fallible: bool,
    /// Where it is written.
    pub span: Span,
}

/// What an action runs.
#[derive(Clone, Debug)]
pub enum ActionBody {
    /// The user's block.
    Inline(Code),
    /// A method of the trait `Actions`.
    Method(Method),
    /// Returns its one parameter, so that a wrong type is reported at the user's symbol.
    Identity,
}

/// One use of a named action.
#[derive(Clone, Debug)]
pub struct Method {
    /// The method's name.
    pub name: Name,
    /// Whether the bindings are passed by value rather than by `&mut`.
    pub is_final: bool,
}

/// A binding that an action takes.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// The binding.
    pub name: Name,
    /// Its type.
    pub ty: TypeId,
}

/// Something in scope in an action that is not a binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// The `%context`, or whatever implements `Actions`.
    Context,
    /// A token's text.
    Text,
    /// What has been matched.
    Span,
    /// The lookahead token.
    Next,
    /// A token action's means to drop or change the token.
    Scanner,
}

impl Builtin {
    /// The name that inline actions use.
    pub fn name(self, settings: &Settings) -> &str {
        match self {
            Self::Context => settings.context.as_ref().map_or("", |(name, _)| &name.text),
            Self::Text => "text",
            Self::Span => "span",
            Self::Next => "next",
            Self::Scanner => "scanner",
        }
    }

    /// The variable that the inline action `code` knows it by. That belongs to whoever has written the braces, unless
    /// the action has the context's name from whoever has written `%context`.
    pub fn variable(self, settings: &Settings, code: &Code) -> Name {
        match &settings.context {
            Some((name, _)) if self == Self::Context && code.mentions_variable(name) => name.clone(),
            _ => Name { text: self.name(settings).into(), span: code.span, hygiene: code.hygiene },
        }
    }
}

/// Where an action stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Token,
    /// At the end of a rule's own alternative.
    Final,
    /// Anywhere else in a syntactic rule.
    Inner,
}

impl Action {
    /// Whether the action takes `builtin`.
    pub fn takes(&self, builtin: Builtin) -> bool {
        self.builtins.contains(&builtin)
    }

    pub(super) fn new(
        (written, span): (&ast::Action, Span),
        place: Place,
        parameters: Vec<Parameter>,
        result: TypeId,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let optional: &[Builtin] = match place {
            Place::Token => &[Builtin::Span, Builtin::Scanner],
            Place::Final | Place::Inner => &[Builtin::Span, Builtin::Next],
        };
        let mut builtins = vec![Builtin::Context];
        builtins.extend((place == Place::Token).then_some(Builtin::Text));
        let (body, is_fallible) = match &written.body {
            ast::ActionBody::Inline(code) => {
                builtins.extend(optional);
                // A binding hides the context, and both hide what is built in.
                let mut taken: Vec<Name> = parameters.iter().map(|parameter| parameter.name.clone()).collect();
                builtins.retain(|builtin| {
                    let name = builtin.variable(settings, code);
                    let is_hidden = taken.iter().any(|other| other.is_same_variable(&name));
                    let is_wanted = !name.text.is_empty() && code.mentions(&name.text) && !is_hidden;
                    taken.push(name);
                    is_wanted
                });
                (ActionBody::Inline(code.clone()), code.may_fail)
            }
            ast::ActionBody::Named { name, extras, is_fallible } => {
                check_rust_name(name, "an action", diagnostics);
                for extra in extras {
                    match optional.iter().find(|builtin| builtin.name(settings) == extra.text) {
                        Some(builtin) if !builtins.contains(builtin) => builtins.push(*builtin),
                        _ => {
                            let [first, second] = [0, 1].map(|index| optional[index].name(settings));
                            diagnostics
                                .error(
                                    extra.span,
                                    format!("only `{first}` and `{second}` can be asked for here, once each"),
                                )
                                .note("a named action always gets the bindings to its left, or a token's text");
                        }
                    }
                }
                (ActionBody::Method(Method { name: name.clone(), is_final: place != Place::Inner }), *is_fallible)
            }
        };
        Self { body, parameters, builtins, result, is_fallible, span }
    }

    /// The method's signature, as far as all its uses must agree on it.
    fn signature(&self, method: &Method, grammar: &Grammar) -> String {
        let by = if method.is_final { "" } else { "&mut " };
        let bindings = self.parameters.iter().map(|parameter| format!("{by}{}", grammar.types.name(parameter.ty)));
        let builtins = self.builtins[1..].iter().map(|builtin| match builtin {
            Builtin::Text => grammar.types.name(Types::text()).into(),
            _ => builtin.name(&grammar.settings).into(),
        });
        let result = grammar.types.name(self.result);
        let result = if self.is_fallible { format!("Result<{result}, _>") } else { result.into() };
        format!("({}) -> {result}", bindings.chain(builtins).collect::<Vec<_>>().join(", "))
    }
}

/// Reports a name that Rust does not allow even with `r#`.
pub(super) fn check_rust_name(name: &Name, what: &str, diagnostics: &mut Diagnostics) {
    if RESERVED.contains(&name.text.as_str()) {
        diagnostics.error(name.span, format!("`{}` cannot name {what}, because Rust reserves it", name.text));
    }
}

/// Reports named actions whose uses disagree.
pub(super) fn check_methods(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut first_uses: Map<&str, (String, Span)> = Map::default();
    for action in grammar.live_actions().map(|id| &grammar.actions[id]) {
        let ActionBody::Method(method) = &action.body else { continue };
        let signature = action.signature(method, grammar);
        let (first, first_span) = first_uses.entry(&method.name.text).or_insert((signature.clone(), action.span));
        if *first != signature {
            diagnostics
                .error(action.span, format!("the uses of `<{}>` disagree in their types", method.name.text))
                .label(format!("here it is `{signature}`"))
                .also(*first_span, format!("here it is `{first}`"))
                .help("give one of them another name");
        }
    }
}
