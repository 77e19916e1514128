//! The subset construction.
//!
//! Where a closure meets a look, the state becomes a *test*, with a state for each answer. It keeps an edge for each
//! character that settles the answer by itself, so that most characters cost no test.

use super::alphabet::Alphabet;
use super::closure::{Closure, Closures, Place, Thread};
use super::nfa::{ProbeId, Question};
use super::{ClassId, Dfa, DfaCloser, DfaState, DfaStateId, Nfa, NfaNode, Test, Texts};
use crate::base::{Arrange, Diagnostic, Id, IdVec, Interner, Map, Set, interruption};
use crate::grammar::{Grammar, PatternId};

const MOST_STATES: usize = 60_000;
/// Bounds the time and the memory where states are few but huge.
const MOST_WORK: usize = 30_000_000;

/// The DFA before it is minimised, with what the lints need to know of it.
pub struct Subsets {
    pub dfa: Dfa,
    /// All the patterns that match in each state, the winner first.
    pub matches: IdVec<DfaStateId, Vec<PatternId>>,
    /// The last step of a shortest way to each state, with the class that it reads, if any.
    pub parents: IdVec<DfaStateId, Option<(DfaStateId, Option<ClassId>)>>,
}

/// What the construction must know beside the NFA.
#[derive(Default)]
pub struct Settings {
    /// Whether the first character only selects a mode.
    pub has_modes: bool,
    /// The patterns of soft tokens.
    pub softs: Set<PatternId>,
    pub texts: Texts,
}

/// What a state stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Subset {
    /// A closure that has met no open question.
    Settled(Closure),
    /// A place with one.
    Asking(Place, Question),
    /// The start of a token, with a question. That is put off until the first character is read, so that this
    /// character alone still chooses among most tokens.
    Start(Place),
    /// Such a question, and the class of that character.
    Late(Place, Question, ClassId),
}

struct SubsetBuilder<'a> {
    settings: &'a Settings,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    closures: Closures<'a>,
    subsets: Interner<DfaStateId, Subset>,
    by_place: Map<Place, DfaStateId>,
    /// For each class, the threads that it leads to from the state in hand.
    seeds: IdVec<ClassId, Vec<Thread>>,
}

/// The DFA for the patterns of `grammar` that are in `nfa`.
pub fn build(grammar: &Grammar, nfa: &Nfa) -> Result<Subsets, Box<Diagnostic>> {
    let is_soft = |&pattern: &PatternId| grammar.scanning.softs.contains(&grammar.patterns[pattern].token);
    let softs = grammar.patterns.ids().filter(is_soft).collect();
    let settings = Settings { has_modes: !grammar.scanning.modes.is_empty(), softs, texts: Texts::All };
    let mut subsets = construct(nfa, &settings).map_err(|culprit| too_large(grammar, culprit))?;
    let ranks = grammar.patterns.iter().filter(|_| !nfa.closers.is_empty());
    let ranks = ranks.map(|(id, pattern)| id.index() + if pattern.has_look() { 0 } else { grammar.patterns.len() });
    subsets.dfa.ranks = ranks.collect();
    Ok(subsets)
}

/// The DFA for `nfa`, without ranks. An error is the pattern that makes it too large.
pub fn construct(nfa: &Nfa, settings: &Settings) -> Result<Subsets, PatternId> {
    let alphabet = &Alphabet::new(&nfa.sets);
    let (closures, seeds) = (Closures::new(nfa, alphabet), IdVec::filled(alphabet.classes.len(), Vec::new()));
    let (subsets, by_place) = (Interner::default(), Map::default());
    let mut builder = SubsetBuilder { settings, nfa, alphabet, closures, subsets, by_place, seeds };
    builder.start(nfa.branches.iter().map(|branch| Thread::at(branch.entry, false)).collect());
    let closers = nfa
        .closers
        .values()
        .map(|(pattern, parts)| DfaCloser { pattern: *pattern, parts: parts.map(|&probe| builder.probe(probe)) });
    let dfa = Dfa {
        classes: alphabet.classes.clone(),
        states: IdVec::default(),
        has_probes: false,
        ranks: IdVec::default(),
        closers: closers.collect(),
    };
    let mut result = Subsets { dfa, matches: IdVec::default(), parents: IdVec::filled(builder.subsets.len(), None) };
    while result.dfa.states.len() < builder.subsets.len() {
        interruption::check();
        if builder.subsets.len() > MOST_STATES || builder.closures.work > MOST_WORK {
            return Err(culprit(nfa, &builder.subsets));
        }
        let (id, known) = (DfaStateId::new(result.dfa.states.len()), builder.subsets.len());
        let (state, matches) = builder.state(id);
        if builder.subsets.len() > known {
            (known..builder.subsets.len()).for_each(|_| _ = result.parents.push(None));
            let edges = state.next.iter().filter_map(|(class, &next)| Some((Some(class), next?)));
            for (class, next) in
                edges.chain(state.outcomes().map(|next| (None, next))).filter(|edge| edge.1.index() >= known)
            {
                result.parents[next].get_or_insert((id, class));
            }
        }
        result.dfa.has_probes |= !state.is_plain();
        result.dfa.states.push(state);
        result.matches.push(matches);
    }
    Ok(result)
}

impl SubsetBuilder<'_> {
    /// The state in which tokens begin.
    fn start(&mut self, seeds: Vec<Thread>) -> DfaStateId {
        let place = Place { seeds, ..Place::default() };
        let closure = self.closures.of(&place);
        self.subsets.intern(if closure.question.is_some() { Subset::Start(place) } else { Subset::Settled(closure) })
    }

    fn probe(&mut self, probe: ProbeId) -> Option<DfaStateId> {
        self.arrive(&Place { seeds: vec![Thread::at(self.nfa.probes[probe].entry, false)], ..Place::default() })
    }

    /// The state for `place`, unless no thread is left.
    fn arrive(&mut self, place: &Place) -> Option<DfaStateId> {
        if place.seeds.is_empty() {
            return None;
        }
        self.by_place.get(place).copied().or_else(|| {
            let closure = self.closures.of(place);
            let subset =
                closure.question.map_or(Subset::Settled(closure), |asked| Subset::Asking(place.clone(), asked));
            Some(*self.by_place.entry(place.clone()).or_insert(self.subsets.intern(subset)))
        })
    }

    /// The state after the first character of a token, which is of `class` and follows `place`.
    fn after_first(&mut self, mut place: Place, class: ClassId) -> Option<DfaStateId> {
        let closure = self.closures.before(&mut place, class);
        match closure.question {
            Some(question) => Some(self.subsets.intern(Subset::Late(place, question, class))),
            None => self.arrive(&self.closures.after(&closure, class)),
        }
    }

    /// The patterns that `closure` has matched, the winner first.
    fn matches(&self, closure: &Closure) -> Vec<PatternId> {
        let mut matches =
            Vec::from_iter(closure.threads.iter().filter_map(|thread| match self.nfa.nodes[thread.node()] {
                NfaNode::Match(pattern) => Some((!thread.has_passed(), pattern)),
                _ => None,
            }));
        matches.arrange();
        matches.into_iter().map(|(_, pattern)| pattern).collect()
    }

    fn is_found(&self, closure: &Closure) -> bool {
        closure.threads.iter().any(|thread| matches!(self.nfa.nodes[thread.node()], NfaNode::Found(_)))
    }

    /// Where a character of `class` leads from `place`, if the answers there need not be asked for.
    fn shortcut(&mut self, mut place: Place, class: ClassId) -> Option<DfaStateId> {
        let closure = Some(self.closures.before(&mut place, class)).filter(|closure| closure.question.is_none())?;
        let next = self.closures.after(&closure, class);
        // A match here is not seen. That is sound if a longer one is sure, and nobody falls back to this one.
        let can_pass = match self.matches(&closure).first() {
            Some(&pattern) => {
                let longer = self.closures.of(&next);
                !self.matches(&longer).is_empty() && !self.settings.softs.contains(&pattern)
            }
            None => !self.is_found(&closure),
        };
        if can_pass { self.arrive(&next) } else { None }
    }

    fn test(&mut self, place: &Place, question: Question, first: Option<ClassId>) -> Test {
        let [no, yes] = [false, true].map(|answer| {
            let answered = Place { answers: [&place.answers[..], &[(question, answer)]].concat(), ..place.clone() };
            match first {
                Some(class) => self.after_first(answered, class),
                None => self.arrive(&answered),
            }
        });
        Test { probe: self.probe(question.0), direction: question.1, is_late: first.is_some(), yes, no }
    }

    fn edges(&mut self, closure: &Closure, selects_mode: bool) -> IdVec<ClassId, Option<DfaStateId>> {
        for &thread in &closure.threads {
            if let NfaNode::Step(set, next) = self.nfa.nodes[thread.node()] {
                self.alphabet.members[set].iter().for_each(|&class| self.seeds[class].push(thread.moved(next)));
            }
        }
        let mut edges = IdVec::filled(self.seeds.len(), None);
        let mut place = Place { opened: closure.opened.clone(), ..Place::default() };
        for class in self.seeds.ids() {
            self.closures.work += 1 + self.seeds[class].len();
            place.seeds.clear();
            place.seeds.append(&mut self.seeds[class]);
            let is_wanted =
                |first: &Thread| self.settings.texts == Texts::All || first.node() <= self.nfa.branches[0].entry;
            if place.seeds.first().is_some_and(is_wanted) {
                place.previous = self.closures.previous[class];
                edges[class] = if selects_mode { Some(self.start(place.seeds.clone())) } else { self.arrive(&place) };
            }
        }
        edges
    }

    /// The state `id`, and all the patterns that match in it.
    fn state(&mut self, id: DfaStateId) -> (DfaState, Vec<PatternId>) {
        let (classes, mut state, mut matches) = (self.alphabet.classes.ids(), DfaState::default(), Vec::new());
        match self.subsets[id].clone() {
            Subset::Settled(closure) => {
                state.next = self.edges(&closure, id == Dfa::start() && self.settings.has_modes);
                matches = self.matches(&closure);
                (state.accepts, state.is_found) = (matches.first().copied(), self.is_found(&closure));
                state.opened = closure.opened;
            }
            Subset::Asking(place, question) => {
                state.next = classes.map(|class| self.shortcut(place.clone(), class)).collect();
                state.test = Some(self.test(&place, question, None));
            }
            Subset::Start(place) => {
                // Leaving out the tokens that begin otherwise keeps their questions from being asked.
                let firsts = Vec::from_iter(place.seeds.iter().map(|&seed| (seed, self.closures.first_classes(seed))));
                let seeds =
                    |class| firsts.iter().filter(|first| first.1.contains(class)).map(|first| first.0).collect();
                state.next = classes
                    .map(|class| self.after_first(Place { seeds: seeds(class), ..Place::default() }, class))
                    .collect();
            }
            Subset::Late(place, question, class) => {
                state.next = classes.map(|_| None).collect();
                state.test = Some(self.test(&place, question, Some(class)));
            }
        }
        (state, matches)
    }
}

/// The pattern that takes the most different forms in the latest states.
fn culprit(nfa: &Nfa, subsets: &Interner<DfaStateId, Subset>) -> PatternId {
    let mut forms: Map<PatternId, Set<&[Thread]>> = Map::default();
    for subset in subsets.values().rev().take(100) {
        let threads = match subset {
            Subset::Settled(closure) => &closure.threads,
            Subset::Asking(place, _) | Subset::Start(place) | Subset::Late(place, ..) => &place.seeds,
        };
        for part in threads.chunk_by(|a, b| nfa.branch_of(a.node()).entry == nfa.branch_of(b.node()).entry) {
            forms.entry(nfa.branch_of(part[0].node()).pattern).or_default().insert(part);
        }
    }
    forms.iter().map(|(&pattern, forms)| (forms.len(), pattern)).max().map_or(PatternId::new(0), |(_, pattern)| pattern)
}

fn too_large(grammar: &Grammar, culprit: PatternId) -> Box<Diagnostic> {
    let culprit = &grammar.patterns[culprit];
    let name = &grammar.tokens[culprit.token].name;
    let mut error = Diagnostic::error(culprit.span, format!("the token `{name}` makes the scanner too large"));
    error
        .note(format!("a scanner can have {MOST_STATES} states, built in {MOST_WORK} steps"))
        .note("it needs a state for each combination of places that a match can be at; a count after a loop over the same characters doubles them with each step")
        .help("match the token more loosely, and check the details in its action");
    error.into()
}
