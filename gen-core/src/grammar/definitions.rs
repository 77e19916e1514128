//! Merges rules with one name, and decides what each name is: a fragment, a token or a rule.

use crate::base::{Diagnostics, Map, Span};
use crate::syntax::ast::{Alternative, Code, Expr, ExprKind, File, Item, Literal, Name, Rule};

/// What is said at a name that nothing defines.
pub const UNDEFINED: &str = "no rule or token has this name";

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A piece of tokens.
    Fragment,
    /// A token with a rule.
    Token,
    /// A token from `%token`.
    External,
    /// The name that `%end` gives the end marker.
    End,
    /// A rule over tokens.
    Syntactic,
    /// A rule with parameters.
    Template,
}

/// All that one name stands for.
pub struct Definition<'a> {
    /// The first head.
    pub name: &'a Name,
    pub role: Role,
    pub is_skipped: bool,
    pub is_inline: bool,
    pub parameters: &'a [Name],
    pub ty: Option<&'a Code>,
    pub docs: Vec<String>,
    pub alternatives: Vec<&'a Alternative>,
}

pub struct Definitions<'a> {
    /// In the order of the file.
    pub all: Vec<Definition<'a>>,
    by_name: Map<&'a str, usize>,
    file: &'a File,
}

impl Definition<'_> {
    /// Whether `%ast` gives it a type of its name: it has no other type, and no action if it has none.
    pub fn derives_type(&self) -> bool {
        match self.ty {
            Some(ty) => ty.text.split('<').next() == Some(&format!("ast::{}", self.name.text)),
            None => !self.alternatives.iter().any(|alternative| alternative.any(&mut Expr::is_action)),
        }
    }

    /// The literal that is the whole right side, an action aside.
    pub fn lone_literal(&self) -> Option<&Literal> {
        let [alternative] = self.alternatives[..] else { return None };
        match alternative.split_action().0 {
            [Item { expr, .. }] => match &expr.kind {
                ExprKind::Literal(literal) => Some(literal),
                _ => None,
            },
            _ => None,
        }
    }
}

impl<'a> Definitions<'a> {
    pub fn new(file: &'a File, diagnostics: &mut Diagnostics) -> Self {
        let mut definitions = Self { all: Vec::new(), by_name: Map::default(), file };
        for rule in &file.rules {
            definitions.merge(rule, diagnostics);
        }
        for name in file.external_tokens.iter().map(|(name, _)| name).chain(file.layout.iter().flatten()) {
            match definitions.get(&name.text) {
                Some(known) if known.role == Role::External => {}
                Some(known) => {
                    diagnostics
                        .error(name.span, format!("`{}` has a rule, so a directive cannot declare it", name.text))
                        .also(known.name.span, "its rule")
                        .note("`%token` and `%indent` are for terminals with no pattern");
                }
                None => drop(definitions.add(name, Role::External, diagnostics)),
            }
        }
        if let Some(name) = &file.settings.end {
            match definitions.get(&name.text) {
                Some(known) => {
                    _ = diagnostics
                        .error(name.span, format!("`{}` is defined already", name.text))
                        .also(known.name.span, "here")
                }
                None => _ = definitions.add(name, Role::End, diagnostics),
            }
        }
        definitions.apply_directives(file, diagnostics);
        definitions.classify(file);
        definitions
    }

    pub fn get(&self, name: &str) -> Option<&Definition<'a>> {
        self.by_name.get(name).map(|&index| &self.all[index])
    }

    /// The syntactic rules and the templates.
    pub fn syntactic(&self) -> impl Iterator<Item = &Definition<'a>> {
        self.all.iter().filter(|definition| matches!(definition.role, Role::Syntactic | Role::Template))
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.get(name).map(|definition| definition.role)
    }

    /// Reports a name that nothing defines. `parameters` are the other names in scope.
    pub fn report_undefined(&self, name: &str, span: Span, parameters: &[Name], diagnostics: &mut Diagnostics) {
        if self.file.damage.may_define(name) {
            return;
        }
        let known = self.all.iter().map(|definition| definition.name).chain(parameters);
        let error = diagnostics.error(span, format!("`{name}` is not defined")).label(UNDEFINED);
        match name {
            "ε" | "ϵ" | "ɛ" | "λ" | "epsilon" | "eps" => error.help("for an empty alternative, write nothing"),
            _ => error.suggest(name, known.map(|name| name.text.as_str())),
        };
    }

    fn add(&mut self, name: &'a Name, role: Role, diagnostics: &mut Diagnostics) -> usize {
        if name.text == "error" {
            diagnostics.error(name.span, "`error` is reserved, and cannot be defined").help("choose another name");
        }
        let (docs, alternatives) = (Vec::new(), Vec::new());
        self.all.push(Definition {
            name,
            role,
            is_skipped: false,
            is_inline: false,
            parameters: &[],
            ty: None,
            docs,
            alternatives,
        });
        self.by_name.insert(&name.text, self.all.len() - 1);
        self.all.len() - 1
    }

    fn merge(&mut self, rule: &'a Rule, diagnostics: &mut Diagnostics) {
        let Name { text: name, span, .. } = &rule.name;
        let index = self.by_name.get(name.as_str()).copied().unwrap_or_else(|| {
            let role = if rule.parameters.is_empty() { Role::Syntactic } else { Role::Template };
            let index = self.add(&rule.name, role, diagnostics);
            self.all[index].parameters = &rule.parameters;
            index
        });
        let definition = &mut self.all[index];
        for (position, parameter) in rule.parameters.iter().enumerate() {
            if rule.parameters[..position].iter().any(|earlier| earlier.text == parameter.text) {
                diagnostics.error(parameter.span, format!("`{name}` has two parameters called `{}`", parameter.text));
            }
        }
        if !definition.parameters.iter().map(|name| &name.text).eq(rule.parameters.iter().map(|name| &name.text)) {
            diagnostics
                .error(*span, format!("the heads of `{name}` have different parameters"))
                .also(definition.name.span, "the first head");
        }
        match (definition.ty, &rule.ty) {
            (Some(first), Some(ty)) if first.text != ty.text => {
                diagnostics.error(ty.span, format!("`{name}` is given two types")).also(first.span, "the first type");
            }
            (None, ty) => definition.ty = ty.as_ref(),
            _ => {}
        }
        definition.docs.extend_from_slice(&rule.docs);
        definition.alternatives.extend(&rule.alternatives);
    }

    fn apply_directives(&mut self, file: &'a File, diagnostics: &mut Diagnostics) {
        let mut claims: Map<&str, (&str, Span)> = Map::default();
        let directives =
            [("fragment", &file.fragments), ("skip", &file.skips), ("start", &file.starts), ("inline", &file.inlines)];
        for (directive, names) in directives {
            for Name { text: name, span, .. } in names {
                let Some(&index) = self.by_name.get(name.as_str()) else {
                    self.report_undefined(name, *span, &[], diagnostics);
                    continue;
                };
                let definition = &mut self.all[index];
                if let Some((other, first)) = claims.insert(name, (directive, *span)) {
                    diagnostics.error(*span, format!("`{name}` is already named in `%{other}`")).also(first, "here");
                    continue;
                }
                match (directive, definition.role) {
                    ("fragment", Role::Syntactic) => definition.role = Role::Fragment,
                    ("skip", Role::Syntactic) => (definition.role, definition.is_skipped) = (Role::Token, true),
                    ("skip", Role::External) => definition.is_skipped = true,
                    ("start", Role::Syntactic) => {}
                    ("inline", Role::Syntactic | Role::Template) => definition.is_inline = true,
                    (_, role) => {
                        let what = if role == Role::Template { "a template" } else { "a token with no pattern" };
                        diagnostics.error(*span, format!("`%{directive}` cannot name `{name}`, which is {what}"));
                    }
                }
            }
        }
    }

    fn classify(&mut self, file: &File) {
        let mut literal_owners: Map<Literal, usize> = Map::default();
        for definition in self.all.iter().filter(|definition| definition.role != Role::Fragment) {
            if let Some(literal) = definition.lone_literal() {
                *literal_owners.entry(literal.clone()).or_default() += 1;
            }
        }
        for index in 0..self.all.len() {
            let definition = &self.all[index];
            let is_start = file.starts.iter().any(|start| start.text == definition.name.text);
            if definition.role != Role::Syntactic || is_start || definition.is_inline {
                continue;
            }
            let is_bare = |alternative: &Alternative| {
                alternative.label.is_none() && matches!(alternative.items[..], [Item { binding: None, .. }])
            };
            let names_literal = definition.lone_literal().is_some_and(|literal| literal_owners[literal] == 1)
                && definition.ty.is_none()
                && is_bare(definition.alternatives[0]);
            // Two modes may each have a token of their own for one text.
            let mut members = file.modes.iter().flat_map(|mode| &mode.members);
            let is_in_mode = definition.lone_literal().is_some()
                && members
                    .any(|(member, _)| matches!(&member.kind, ExprKind::Name(name) if *name == definition.name.text));
            if names_literal || is_in_mode || self.looks_lexical(definition) {
                self.all[index].role = Role::Token;
            }
        }
    }

    /// Whether the item at `index` is bound to a name that no rule has, and that a later item uses as a symbol. That
    /// is a back-reference.
    pub fn is_referred_to(&self, items: &[Item], index: usize) -> bool {
        items[index].binding.as_ref().is_some_and(|Name { text: bound, .. }| {
            let is_use = &mut |expr: &Expr| matches!(&expr.kind, ExprKind::Name(name) if name == bound);
            self.get(bound).is_none() && bound != "error" && items[index + 1..].iter().any(|item| item.expr.any(is_use))
        })
    }

    fn looks_lexical(&self, definition: &Definition) -> bool {
        let has_binding = |alternative: &Alternative| {
            let is_bound = |(index, item): (usize, &Item)| {
                item.binding.is_some() && !self.is_referred_to(&alternative.items, index)
            };
            alternative.label.is_some() || alternative.items.iter().enumerate().any(is_bound)
        };
        let mut holds_characters = definition.alternatives.iter().any(|alternative| {
            (0..alternative.items.len()).any(|index| self.is_referred_to(&alternative.items, index))
        });
        let is_syntactic = definition.alternatives.iter().any(|alternative| {
            has_binding(alternative)
                || alternative.any(&mut |expr| match &expr.kind {
                    ExprKind::Pattern(_) | ExprKind::Look { .. } | ExprKind::Difference { .. } => {
                        holds_characters = true;
                        false
                    }
                    // A misspelt name decides nothing, so that it is the only error.
                    ExprKind::Name(name) => {
                        let role = self.role(name);
                        holds_characters |= role == Some(Role::Fragment);
                        name == "error" || role.is_some_and(|role| role != Role::Fragment)
                    }
                    ExprKind::Group(alternatives) => alternatives.iter().any(has_binding),
                    ExprKind::Template(..) | ExprKind::Separated { .. } | ExprKind::Not(_) => true,
                    _ => false,
                })
        });
        holds_characters && !is_syntactic
    }
}
