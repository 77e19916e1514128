//! What makes the next token depend on more than the text: modes, soft tokens and indentation.
//!
//! All modes share one automaton. Each pattern begins with a *selector*, a character that is in no
//! input and says which modes have the pattern; a mode's start state is the one after its selector.

use super::definitions::Definitions;
use super::tokens::TokenNames;
use super::{Grammar, TokenId};
use crate::base::{Arrange, CharSet, Diagnostics, Id, IdSet, IdVec, Map, Regex, RegexKind, define_id, holds};
use crate::syntax::ast::{Expr, ExprKind, File, ModeChange, Name};
use regex_syntax::hir::ClassUnicodeRange;

/// More would not have a selector each in ASCII, which keeps the scanner's tables small.
const MOST_MODES: usize = 64;

define_id! {
    /// A mode of the scanner. It begins in the first.
    ModeId
}

/// A set of tokens that the scanner can be confined to.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name; empty if the grammar declares no modes.
    pub name: String,
    /// Its tokens, each once, with what they do to the stack of modes.
    pub tokens: Vec<(TokenId, Option<ModeChange<ModeId>>)>,
}

/// `%indent`.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The tokens for a deeper line, for the end of a block and for the end of a line.
    pub tokens: [TokenId; 3],
    /// Openers and closers, between which lines do not count.
    pub brackets: Vec<[TokenId; 2]>,
}

/// A grammar's modes, soft tokens and indentation.
#[derive(Clone, Debug, Default)]
pub struct Scanning {
    /// The modes. If there are any, the patterns have selectors.
    pub modes: IdVec<ModeId, Mode>,
    /// The tokens that are found only where the parser can take them.
    pub softs: Vec<TokenId>,
    /// `%indent`.
    pub layout: Option<Layout>,
}

impl Scanning {
    /// The selector of all tokens of `mode`, and that of those that are not soft.
    pub fn selectors(&self, mode: ModeId) -> [char; 2] {
        [0, usize::from(!self.softs.is_empty())].map(|variant| char::from((2 * mode.index() + variant) as u8))
    }

    /// What the selectors in `set` stand for.
    pub fn describe(&self, set: &CharSet) -> String {
        let mut names = Vec::new();
        for (id, Mode { name, .. }) in self.modes.iter() {
            let ([all, hard], name) = (self.selectors(id), if name.is_empty() { "all" } else { name });
            names.extend(holds(set, all).then(|| name.to_owned()));
            names.extend((hard != all && holds(set, hard)).then(|| format!("{name} but %soft")));
        }
        names.join(", ")
    }

    /// The expression of a pattern, without the set of its selectors.
    pub fn without_selector_set<'r>(&self, regex: &'r Regex) -> &'r Regex {
        match regex.kind() {
            RegexKind::Sequence(parts) if !self.modes.is_empty() => &parts[1],
            _ => regex,
        }
    }

    /// `text`, which a pattern matches, without its selector.
    pub fn without_selector<'t>(&self, text: &'t str) -> &'t str {
        text.get(usize::from(!self.modes.is_empty())..).unwrap_or(text)
    }
}

struct Resolver<'a> {
    definitions: &'a Definitions<'a>,
    names: &'a TokenNames,
    grammar: &'a Grammar,
    diagnostics: &'a mut Diagnostics,
}

pub fn declare(
    file: &File,
    definitions: &Definitions,
    names: &TokenNames,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) {
    if diagnostics.has_errors() {
        return;
    }
    let mut resolver = Resolver { definitions, names, grammar, diagnostics };
    let softs: Vec<TokenId> = file.softs.iter().filter_map(|expr| resolver.soft(expr)).collect();
    let modes = if file.modes.is_empty() && softs.is_empty() { IdVec::default() } else { resolver.modes(file) };
    let scanning = Scanning { modes, softs, layout: resolver.layout(file) };
    for pattern in grammar.patterns.values_mut().filter(|_| !scanning.modes.is_empty()) {
        let holders =
            scanning.modes.iter().filter(|(_, mode)| mode.tokens.iter().any(|&(token, _)| token == pattern.token));
        let variants = if scanning.softs.contains(&pattern.token) { 1 } else { 2 };
        let selectors = holders.flat_map(|(id, _)| scanning.selectors(id).into_iter().take(variants));
        let selector = Regex::new(RegexKind::Set(CharSet::new(selectors.map(|c| ClassUnicodeRange::new(c, c)))));
        pattern.regex = Regex::sequence(vec![selector, pattern.regex.clone()]);
    }
    grammar.scanning = scanning;
}

impl Resolver<'_> {
    /// The token that `expr` names, which must have a pattern.
    fn token(&mut self, expr: &Expr) -> Option<TokenId> {
        let token = self
            .names
            .token(expr)
            .filter(|&token| self.grammar.patterns.values().any(|pattern| pattern.token == token));
        match &expr.kind {
            _ if token.is_some() => {}
            ExprKind::Name(name) if self.definitions.get(name).is_none() => {
                self.definitions.report_undefined(name, expr.span, &[], self.diagnostics)
            }
            ExprKind::Name(_) => {
                _ = self.diagnostics.error(expr.span, format!("`{expr}` is not a token with a pattern"))
            }
            _ => {
                _ = self
                    .diagnostics
                    .error(expr.span, format!("no rule has the token `{expr}`"))
                    .help(format!("give it a rule, such as `Name : {expr};`"))
            }
        }
        token
    }

    fn soft(&mut self, expr: &Expr) -> Option<TokenId> {
        let token = self.token(expr)?;
        if self.grammar.tokens[token].is_skipped {
            self.diagnostics.error(expr.span, format!("`{expr}` is skipped, so the parser can never take it"));
        }
        Some(token)
    }

    fn modes(&mut self, file: &File) -> IdVec<ModeId, Mode> {
        let (mut modes, mut ids) = (IdVec::<ModeId, Mode>::default(), Map::default());
        for Name { text: name, span, .. } in file.modes.iter().map(|mode| &mode.name) {
            if let Some(other) = self.definitions.get(name) {
                self.diagnostics
                    .error(*span, format!("`{name}` is the name of a rule, and so cannot be that of a mode"))
                    .also(other.name.span, "the rule");
            }
            ids.entry(name.as_str()).or_insert_with(|| modes.push(Mode { name: name.clone(), tokens: Vec::new() }));
            if modes.len() > MOST_MODES {
                self.diagnostics.error(*span, format!("there can be at most {MOST_MODES} modes"));
                return IdVec::default();
            }
        }
        if modes.is_empty() {
            modes.push(Mode { name: String::new(), tokens: Vec::new() });
        }
        let mut inclusions = Vec::new();
        for written in &file.modes {
            let mode = ids[written.name.text.as_str()];
            for (expr, change) in &written.members {
                if let (ExprKind::Name(name), None) = (&expr.kind, change)
                    && let Some(&other) = ids.get(name.as_str())
                {
                    inclusions.push((mode, other));
                } else if let Some(token) = self.token(expr) {
                    if modes[mode].tokens.iter().any(|&(known, _)| known == token) {
                        self.diagnostics.error(expr.span, format!("`{expr}` is in this mode twice"));
                    }
                    modes[mode].tokens.push((token, change.as_ref().and_then(|change| self.change(change, &ids))));
                }
            }
        }
        self.check_entrances(file, &modes, &ids, &inclusions);
        let listed = self.grammar.token_set(modes.values().flat_map(|mode| &mode.tokens).map(|&(token, _)| token));
        let scanned = self.grammar.token_set(self.grammar.patterns.values().map(|pattern| pattern.token));
        modes[ModeId::new(0)].tokens.extend(scanned.difference(&listed).iter().map(|token| (token, None)));
        // As many rounds as there are modes carry a token along any chain.
        for &(mode, other) in inclusions.iter().cycle().take(inclusions.len() * modes.len()) {
            let own = self.grammar.token_set(modes[mode].tokens.iter().map(|&(token, _)| token));
            let added: Vec<_> =
                modes[other].tokens.iter().filter(|(token, _)| !own.contains(*token)).copied().collect();
            modes[mode].tokens.extend(added);
        }
        modes
    }

    fn check_entrances(
        &mut self,
        file: &File,
        modes: &IdVec<ModeId, Mode>,
        ids: &Map<&str, ModeId>,
        inclusions: &[(ModeId, ModeId)],
    ) {
        let changes = modes.values().flat_map(|mode| &mode.tokens).filter_map(|&(_, change)| match change? {
            ModeChange::Push(mode) | ModeChange::Goto(mode) => Some(mode),
            ModeChange::Pop => None,
        });
        let mut used =
            IdSet::of(modes.len(), changes.chain(inclusions.iter().map(|&(_, other)| other)).chain([ModeId::new(0)]));
        let is_sound = !self.diagnostics.has_errors();
        for name in
            file.modes.iter().map(|mode| &mode.name).filter(|name| is_sound && used.insert(ids[name.text.as_str()]))
        {
            self.diagnostics
                .warning(
                    name.span,
                    format!("nothing enters the mode `{}`, so its tokens are never found there", name.text),
                )
                .help(format!("in another mode, write `push {0}` or `goto {0}` after a token", name.text));
        }
    }

    fn change(&mut self, change: &ModeChange<Name>, ids: &Map<&str, ModeId>) -> Option<ModeChange<ModeId>> {
        let mut mode = |name: &Name| {
            if !ids.contains_key(name.text.as_str()) {
                let mut known: Vec<&str> = ids.keys().copied().collect();
                known.arrange();
                self.diagnostics
                    .error(name.span, format!("there is no mode `{}`", name.text))
                    .suggest(&name.text, known);
            }
            ids.get(name.text.as_str()).copied()
        };
        match change {
            ModeChange::Push(name) => mode(name).map(ModeChange::Push),
            ModeChange::Goto(name) => mode(name).map(ModeChange::Goto),
            ModeChange::Pop => Some(ModeChange::Pop),
        }
    }

    fn layout(&mut self, file: &File) -> Option<Layout> {
        if let Some(last) = file.brackets.last().filter(|_| file.layout.is_none() || file.brackets.len() % 2 == 1) {
            self.diagnostics
                .error(last.span, "`%brackets` goes with `%indent`, and takes an opener and a closer for each pair");
        }
        let (written, tokens) = (file.layout.as_ref()?, &self.grammar.tokens);
        let [indent, dedent, newline] =
            written.each_ref().map(|name| tokens.ids().find(|&token| tokens[token].name == name.text));
        if indent == dedent || dedent == newline || newline == indent {
            self.diagnostics.error(written[0].span.to(written[2].span), "`%indent` takes three different names");
        }
        let literal = |text: &str| {
            tokens.ids().find(|&token| tokens[token].literal.as_ref().is_some_and(|literal| literal.text == text))
        };
        let brackets = match &file.brackets[..] {
            [] => [["(", ")"], ["[", "]"], ["{", "}"]]
                .iter()
                .filter_map(|[open, close]| Some([literal(open)?, literal(close)?]))
                .collect(),
            stated => {
                stated.chunks_exact(2).filter_map(|pair| Some([self.token(&pair[0])?, self.token(&pair[1])?])).collect()
            }
        };
        Some(Layout { tokens: [indent?, dedent?, newline?], brackets })
    }
}
