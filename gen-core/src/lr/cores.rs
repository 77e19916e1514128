//! The LR(0) item sets, and how lookaheads flow through them.
//!
//! A core's *slots* are its kernel items and then the rules of its closure: all items that a rule
//! adds to a closure have the same lookaheads, so they share a slot.

use super::{Budget, State, StateId};
use crate::base::{Diagnostic, Id, IdSet, IdVec, Interner, define_id};
use crate::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TokenId, TokenSet};

define_id! {
    /// A set of LR(0) items.
    CoreId
}

define_id! {
    /// A symbol's number, with the tokens before the rules.
    SymbolIndex
}

/// A production with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// How many symbols are before the dot.
    pub dot: u32,
}

/// A rule that a closure expands, and where its lookaheads come from.
#[derive(Clone, Debug)]
pub struct Expansion {
    /// The rule.
    pub rule: RuleId,
    /// The lookaheads that it has in every state with this core.
    pub always: TokenSet,
    /// The kernel items whose lookaheads it gets as well.
    pub from_kernel: Vec<u32>,
}

/// An edge to another core.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// What it is taken on.
    pub symbol: Symbol,
    /// Where it leads.
    pub target: CoreId,
    /// Where its part of [`Core::sources`] begins.
    first_source: u32,
}

/// A set of LR(0) items.
#[derive(Clone, Debug)]
pub struct Core {
    /// The items that define it, sorted.
    pub kernel: Vec<Item>,
    /// The rules of its closure.
    pub closure: Vec<Expansion>,
    /// Its edges: tokens, then rules, each in order. There is none for accepting.
    pub edges: Vec<Edge>,
    /// Edge by edge, the slot that each kernel item of the target comes from.
    sources: Vec<u32>,
    /// The complete items with their slots, in the order of the productions.
    pub reductions: Vec<(ProductionId, u32)>,
    /// Whether it holds `Z : S • $`.
    pub accepts: bool,
}

impl Core {
    /// For each kernel item of an edge's target, the slot that it comes from.
    pub fn sources(&self, edge: usize) -> &[u32] {
        let edges = self.edges.as_slice();
        let end = if edge + 1 < edges.len() { edges[edge + 1].first_source as usize } else { self.sources.len() };
        &self.sources.as_slice()[edges[edge].first_source as usize..end]
    }

    /// How many items it has.
    pub fn size(&self) -> usize {
        self.sources.len() + self.reductions.len()
    }

    /// The lookaheads of all slots, given those of the kernel.
    pub(super) fn close(&self, kernel: &[TokenSet]) -> Vec<TokenSet> {
        let closure = self.closure.iter().map(|expansion| {
            let mut set = expansion.always.clone();
            for &item in &expansion.from_kernel {
                set.union_with(&kernel[item as usize]);
            }
            set
        });
        kernel.iter().cloned().chain(closure).collect()
    }
}

/// All item sets; the first ones are those of the start symbols.
#[derive(Clone, Debug)]
pub struct Cores {
    /// The item sets.
    pub all: IdVec<CoreId, Core>,
}

/// A rule that stands right after a dot: what follows it there, and whether that can be empty.
struct Wanted {
    rule: RuleId,
    first: TokenSet,
    passes_on: bool,
}

struct CoreBuilder<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each rule, the rules that its productions begin with.
    left_corners: IdVec<RuleId, Vec<Wanted>>,
    kernels: Interner<CoreId, Vec<Item>>,
    /// Most edges of a large grammar lead to a kernel like `Keyword : "x" •`; these skip the hashing.
    after_first_symbol: IdVec<ProductionId, Option<CoreId>>,
    /// For each symbol, tokens first, the items that move over it and their slots.
    moves: Vec<Vec<(Item, u32)>>,
    /// Room for the kernel being looked up.
    kernel: Vec<Item>,
    /// Each rule's index in the closure being built.
    places: IdVec<RuleId, Option<usize>>,
}

impl Cores {
    pub(super) fn new(grammar: &Grammar, sets: &Sets) -> Result<Self, Box<Diagnostic>> {
        let mut builder = CoreBuilder {
            grammar,
            sets,
            left_corners: IdVec::default(),
            kernels: Interner::default(),
            after_first_symbol: IdVec::filled(grammar.productions.len(), None),
            moves: vec![Vec::new(); grammar.tokens.len() + grammar.rules.len()],
            kernel: Vec::new(),
            places: IdVec::filled(grammar.rules.len(), None),
        };
        builder.left_corners = grammar.rules.values().map(|rule| builder.corners(&rule.productions)).collect();
        for entry in &grammar.entries {
            builder.kernels.intern(vec![Item { production: entry.production, dot: 0 }]);
        }
        let mut all = IdVec::default();
        let mut budget = Budget::default();
        while all.len() < builder.kernels.len() {
            let core = builder.core(builder.kernels[CoreId::new(all.len())].clone());
            budget.spend(
                core.size(),
                "LR(0)",
                "look for many rules that can all go on with the same tokens, and merge them",
            )?;
            all.push(core);
        }
        Ok(Self { all })
    }

    /// One state for each core, as yet without lookaheads.
    pub(super) fn as_states(&self) -> IdVec<StateId, State> {
        let targets = |core: &Core| core.edges.iter().map(|edge| StateId::new(edge.target.index())).collect();
        self.all.iter().map(|(id, core)| State { core: id, targets: targets(core), lookaheads: Vec::new() }).collect()
    }
}

impl CoreBuilder<'_> {
    fn wanted(&self, item: Item) -> Option<Wanted> {
        let [Symbol::Rule(rule), rest @ ..] = &self.grammar.productions[item.production].symbols[item.dot as usize..]
        else {
            return None;
        };
        let (first, passes_on) = self.sets.first_of(self.grammar, rest);
        Some(Wanted { rule: *rule, first, passes_on })
    }

    fn corners(&self, productions: &[ProductionId]) -> Vec<Wanted> {
        let mut corners: Vec<Wanted> = Vec::new();
        for wanted in productions.iter().filter_map(|&production| self.wanted(Item { production, dot: 0 })) {
            match corners.iter_mut().find(|corner| corner.rule == wanted.rule) {
                Some(corner) => {
                    corner.first.union_with(&wanted.first);
                    corner.passes_on |= wanted.passes_on;
                }
                None => corners.push(wanted),
            }
        }
        corners
    }

    fn closure(&mut self, kernel: &[Item]) -> Vec<Expansion> {
        let roots: Vec<Option<Wanted>> = kernel.iter().map(|&item| self.wanted(item)).collect();
        let mut closure: Vec<Expansion> = Vec::new();
        let mut add = |closure: &mut Vec<Expansion>, wanted: &Wanted| {
            let place = *self.places[wanted.rule].get_or_insert(closure.len());
            if place == closure.len() {
                closure.push(Expansion { rule: wanted.rule, always: wanted.first.clone(), from_kernel: Vec::new() });
            } else {
                closure[place].always.union_with(&wanted.first);
            }
            place
        };
        for (item, wanted) in (0..).zip(&roots) {
            let Some(wanted) = wanted else { continue };
            let place = add(&mut closure, wanted);
            closure[place].from_kernel.extend(wanted.passes_on.then_some(item));
        }
        let mut flows = Vec::new();
        let mut done = 0;
        while done < closure.len() {
            for wanted in &self.left_corners[closure[done].rule] {
                let place = add(&mut closure, wanted);
                flows.extend((wanted.passes_on && place != done).then_some((done, place)));
            }
            done += 1;
        }
        closure.iter().for_each(|expansion| self.places[expansion.rule] = None);
        // Flows mostly run forwards, so this takes two or three rounds.
        while flows.iter().fold(false, |changed, &(from, to)| flow(&mut closure, from, to) | changed) {}
        closure
    }

    fn core(&mut self, kernel: Vec<Item>) -> Core {
        let grammar = self.grammar;
        let closure = self.closure(&kernel);
        let mut reductions = Vec::new();
        let mut used_symbols = IdSet::<SymbolIndex>::empty(self.moves.len());
        let token_count = grammar.tokens.len();
        let mut advance = |Item { production, dot }: Item, slot: u32| {
            let symbols = grammar.productions[production].symbols.as_slice();
            if dot as usize == symbols.len() {
                return reductions.push((production, slot));
            }
            let index = match symbols[dot as usize] {
                Symbol::Token(token) => token.index(),
                Symbol::Rule(rule) => token_count + rule.index(),
            };
            used_symbols.insert(SymbolIndex::new(index));
            self.moves[index].push((Item { production, dot: dot + 1 }, slot));
        };
        (0..).zip(&kernel).for_each(|(slot, &item)| advance(item, slot));
        for (slot, expansion) in (kernel.len() as u32..).zip(&closure) {
            for &production in &grammar.rules[expansion.rule].productions {
                advance(Item { production, dot: 0 }, slot);
            }
        }
        reductions.sort_unstable();

        let mut core = Core {
            kernel,
            closure,
            edges: Vec::with_capacity(used_symbols.len()),
            sources: Vec::with_capacity(used_symbols.iter().map(|symbol| self.moves[symbol.index()].len()).sum()),
            reductions,
            accepts: false,
        };
        for index in used_symbols.iter().map(Id::index) {
            // The entries' productions come first. Where one of them ends, nothing else may take the end marker.
            if index + 1 == token_count
                && self.moves[index].iter().any(|(item, _)| item.production.index() < grammar.entries.len())
            {
                core.accepts = true;
                self.moves[index].clear();
                continue;
            }
            let symbol = if index < token_count {
                Symbol::Token(TokenId::new(index))
            } else {
                Symbol::Rule(RuleId::new(index - token_count))
            };
            let first_source = core.sources.len() as u32;
            let target = self.target(index, &mut core.sources);
            core.edges.push(Edge { symbol, target, first_source });
        }
        core
    }

    /// Turns the moves over one symbol into a core, and notes their slots.
    fn target(&mut self, symbol: usize, sources: &mut Vec<u32>) -> CoreId {
        let moves = &mut self.moves[symbol];
        let target = if let [(item @ Item { dot: 1, .. }, slot)] = *moves.as_slice() {
            sources.push(slot);
            match self.after_first_symbol[item.production] {
                Some(known) => known,
                None => *self.after_first_symbol[item.production].insert(self.kernels.intern(vec![item])),
            }
        } else {
            moves.sort_unstable();
            sources.extend(moves.iter().map(|&(_, slot)| slot));
            self.kernel.clear();
            self.kernel.extend(moves.iter().map(|&(item, _)| item));
            self.kernels.intern_ref(self.kernel.as_slice())
        };
        moves.clear();
        target
    }
}

/// Gives the expansion `to` all that `from` has, and says whether anything was new.
fn flow(closure: &mut [Expansion], from: usize, to: usize) -> bool {
    let Ok([from, to]) = closure.get_disjoint_mut([from, to]) else { return false };
    let mut changed = to.always.union_with(&from.always);
    for &item in &from.from_kernel {
        if let Err(place) = to.from_kernel.binary_search(&item) {
            to.from_kernel.insert(place, item);
            changed = true;
        }
    }
    changed
}
