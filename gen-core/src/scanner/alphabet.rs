//! Splits all characters into the fewest classes that keep the NFA's sets apart.

use super::ClassId;
use super::nfa::SetId;
use crate::base::{Arrange, CharSet, IdVec, Interner};
use regex_syntax::hir::ClassUnicodeRange;

pub struct Alphabet {
    pub classes: IdVec<ClassId, CharSet>,
    /// The classes that make up each set.
    pub members: IdVec<SetId, Vec<ClassId>>,
}

impl Alphabet {
    pub fn new(sets: &IdVec<SetId, CharSet>) -> Self {
        // Ranges of `char` step over the surrogates.
        let after = |c: char| (c..=char::MAX).nth(1);
        let ranges = sets.values().flat_map(CharSet::iter);
        let mut starts: Vec<char> =
            ranges.flat_map(|range| [Some(range.start()), after(range.end())]).flatten().collect();
        starts.push('\0');
        starts.arrange();
        starts.dedup();

        let mut holders: Vec<Vec<SetId>> = vec![Vec::new(); starts.len()];
        for (id, set) in sets.iter() {
            for range in set.iter() {
                let first = starts.partition_point(|&start| start < range.start());
                let last = starts.partition_point(|&start| start <= range.end());
                holders[first..last].iter_mut().for_each(|holder| holder.push(id));
            }
        }

        let mut signatures: Interner<ClassId, Vec<SetId>> = Interner::default();
        let mut ranges: IdVec<ClassId, Vec<ClassUnicodeRange>> = IdVec::default();
        for (index, holder) in holders.into_iter().enumerate() {
            let class = signatures.intern(holder);
            if signatures.len() > ranges.len() {
                ranges.push(Vec::new());
            }
            let end = starts.get(index + 1).and_then(|&next| ('\0'..next).next_back()).unwrap_or(char::MAX);
            ranges[class].push(ClassUnicodeRange::new(starts[index], end));
        }

        let mut members = IdVec::filled(sets.len(), Vec::new());
        for (class, signature) in signatures.iter() {
            signature.iter().for_each(|&set| members[set].push(class));
        }
        Self { classes: ranges.into_values().map(CharSet::new).collect(), members }
    }
}
