//! Control tables that people can read. The compiler packs them into the arrays that the parsers run on.

/// A number of two bytes, as `Numbers` reads it.
pub type Packed = [u8; 2];

const fn packed(number: usize) -> Packed {
    (number as u16).to_le_bytes()
}

/// An entry in a row of an LR table. Tokens and rules are given by their numbers.
#[derive(Clone, Copy, Debug)]
pub enum LrEntry {
    /// On a token, go to a state.
    Shift(usize, usize),
    /// On a token, reduce a production.
    Reduce(usize, usize),
    /// On a token, stop.
    Accept(usize),
    /// On a token, make no move.
    Refuse(usize),
    /// After a rule, go to a state.
    Goto(usize, usize),
    /// Reduce a production on any token that has no entry.
    Otherwise(usize),
    /// The same, where that is all that the state does and it changes no value. Moves then go past the state.
    Pass(usize),
}

/// An LR table.
#[derive(Clone, Copy, Debug)]
pub struct LrRows {
    /// The entries of each state.
    pub states: &'static [&'static [LrEntry]],
    /// The rule and the length of each production.
    pub productions: &'static [(usize, usize)],
}

impl LrRows {
    /// The first state that is not passed after going from `origin` to `target`.
    const fn arrival(&self, origin: usize, target: usize) -> usize {
        let [.., LrEntry::Pass(production)] = *self.states[target] else { return target };
        let mut row = self.states[origin];
        while let [entry, rest @ ..] = row {
            match *entry {
                LrEntry::Goto(rule, next) if rule == self.productions[production].0 => {
                    return self.arrival(origin, next);
                }
                _ => row = rest,
            }
        }
        target
    }

    /// The `A` cells of `lr::Tables::actions`, the `G` of its `gotos`, and the `P` of its `productions`.
    pub const fn pack<const A: usize, const G: usize, const P: usize>(
        &self,
    ) -> ([Packed; A], [Packed; G], [Packed; P]) {
        let (mut actions, mut gotos, mut productions) = ([[0; 2]; A], [[0; 2]; G], [[0; 2]; P]);
        let (states, columns, mut index) = (self.states.len(), A / self.states.len(), 0);
        while index < A {
            if let [.., LrEntry::Otherwise(production) | LrEntry::Pass(production)] = *self.states[index / columns] {
                actions[index] = packed(states + 1 + production);
            }
            index += 1;
        }
        let mut state = 0;
        while state < states {
            let (mut row, first) = (self.states[state], state * columns);
            while let [entry, rest @ ..] = row {
                match *entry {
                    LrEntry::Shift(token, target) => actions[first + token] = packed(self.arrival(state, target)),
                    LrEntry::Reduce(token, production) => actions[first + token] = packed(states + 1 + production),
                    LrEntry::Accept(token) => actions[first + token] = packed(states),
                    LrEntry::Refuse(token) => actions[first + token] = packed(0),
                    LrEntry::Goto(rule, target) => gotos[rule * states + state] = packed(self.arrival(state, target)),
                    LrEntry::Otherwise(_) | LrEntry::Pass(_) => {}
                }
                row = rest;
            }
            state += 1;
        }
        index = 0;
        while index < P {
            let (rule, length) = self.productions[index / 2];
            (productions[index], productions[index + 1]) = (packed(length), packed(rule * states));
            index += 2;
        }
        (actions, gotos, productions)
    }
}

/// An entry in a row of an LL table. Alternatives count from 1.
#[derive(Clone, Copy, Debug)]
pub enum LlEntry {
    /// On a token, replace the rule by an alternative.
    Expand(usize, usize),
    /// On a token, make no move.
    Refuse(usize),
    /// Take an alternative on any token that has no entry.
    Otherwise(usize),
}

/// An LL table.
#[derive(Clone, Copy, Debug)]
pub struct LlRows {
    /// The entries of each rule.
    pub rules: &'static [&'static [LlEntry]],
    /// The symbols of each alternative, numbered as in `ll::Tables`.
    pub alternatives: &'static [&'static [usize]],
}

impl LlRows {
    /// The `C` cells of `ll::Tables::choices`, the `A` of its `starts`, and the `S` of its `steps`.
    pub const fn pack<const C: usize, const A: usize, const S: usize>(
        &self,
    ) -> ([Packed; C], [Packed; A], [Packed; S]) {
        let (mut choices, mut starts, mut steps) = ([[0; 2]; C], [[0; 2]; A], [[0; 2]; S]);
        let (columns, mut index) = (C / self.rules.len(), 0);
        while index < C {
            if let [.., LlEntry::Otherwise(alternative)] = *self.rules[index / columns] {
                choices[index] = packed(alternative);
            }
            index += 1;
        }
        let mut rule = 0;
        while rule < self.rules.len() {
            let mut row = self.rules[rule];
            while let [entry, rest @ ..] = row {
                match *entry {
                    LlEntry::Expand(token, alternative) => choices[rule * columns + token] = packed(alternative),
                    LlEntry::Refuse(token) => choices[rule * columns + token] = packed(0),
                    LlEntry::Otherwise(_) => {}
                }
                row = rest;
            }
            rule += 1;
        }
        let mut alternative = 0;
        index = 0;
        while alternative < self.alternatives.len() {
            let mut symbols = self.alternatives[alternative];
            while let [earlier @ .., last] = symbols {
                (steps[index], symbols) = (packed(*last), earlier);
                index += 1;
            }
            alternative += 1;
            starts[alternative] = packed(index);
        }
        (choices, starts, steps)
    }
}
