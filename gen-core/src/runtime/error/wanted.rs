//! Chooses, among all that could come at a syntax error, the few things that a person would name.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::chart::{Chart, Item, insert};
use super::margin::margin;
use super::message;
use super::outline::{Outline, Word, is_misaligned};
use super::phrasebook::{
    ALIASED, CLOSER, NULLABLE, Phrasebook, VARIABLE, WRITTEN, is_opening_bracket, opening_bracket,
};
use super::{HAS_BRACKETS, HAS_HINTS, HAS_LAYOUT, HAS_OPERANDS};
use core::ops::Range;

/// A rule that can begin with no more tokens than this is spoken of by them.
pub const MOST_FOR_A_RULE: usize = 3;
/// Beside a rule, at most this many things are named in all.
const MOST_BESIDE_A_RULE: usize = 4;
/// A longer list of tokens helps nobody.
pub const MOST_LISTED: usize = 8;

/// What the input lacks.
#[derive(Debug, Default)]
pub struct Wanted {
    /// The symbols to name, in order.
    pub symbols: Vec<usize>,
    /// Whether a closer, or the end of a line, a block or the input, could come here.
    pub is_at_rest: bool,
    /// The first token of the innermost construct that is unfinished, and what to call that.
    pub construct: Option<(Word, String)>,
    /// Whether the last symbol closes that construct.
    pub closes: bool,
    /// The first token of an inner construct that, by the indentation, is the one to lack that closer.
    pub suspect: Option<Word>,
    /// Otherwise, the first token of the line before which the indentation says that it belongs.
    pub outdent: Option<Range<usize>>,
    /// What tells this failure from others: the token that is found, and then a set of numbers.
    pub failure: Vec<usize>,
}

/// The place of an error.
#[derive(Debug)]
pub struct Situation<'s> {
    /// The grammar.
    pub phrases: &'s Phrasebook<'s>,
    /// The input.
    pub bytes: &'s [u8],
    /// What has been read.
    pub outline: &'s Outline,
    /// What is under way.
    pub chart: Chart<'s>,
    /// By token, whether it could come next.
    pub fitting: &'s [bool],
    /// The tokens of `%indent`.
    pub layout: Option<[usize; 3]>,
}

impl Situation<'_> {
    fn is_block_end(&self, symbol: usize) -> bool {
        symbol + 2 == self.phrases.tokens
            || (HAS_LAYOUT && core::matches!(self.layout, Some([_, dedent, _]) if dedent == symbol))
    }

    fn is_ending(&self, symbol: usize) -> bool {
        self.is_block_end(symbol)
            || (HAS_BRACKETS && self.phrases.has(symbol, CLOSER))
            || (HAS_LAYOUT && core::matches!(self.layout, Some([_, _, newline]) if newline == symbol))
    }

    /// What is wanted in place of `culprit`.
    pub fn wanted(&self, culprit: usize) -> Wanted {
        let (phrases, needs) = (self.phrases, self.chart.needs());
        let mut wanted = Wanted::default();
        if HAS_HINTS {
            wanted.failure = self.failure(culprit, &needs);
        }
        // The innermost need, and the innermost that is a closer, with its opener.
        let (mut next_symbols, mut innermost, mut closing) = (Vec::new(), None::<Item>, None::<(usize, &Word)>);
        for (item, next) in needs {
            if next < phrases.tokens && !self.fitting[next] {
                continue;
            }
            next_symbols.push(next);
            if innermost.is_none_or(|known| item.origin > known.origin) {
                innermost = Some(item);
            }
            if HAS_BRACKETS {
                let Some(opener) = self.opener(item, next) else { continue };
                if closing.is_none_or(|(closer, known)| (opener.span.start, closer) > (known.span.start, next)) {
                    closing = Some((next, opener));
                }
            }
        }
        let (mut terms, mut endings) = (self.terms(next_symbols, true), Vec::new());
        for &term in &terms {
            wanted.is_at_rest |= self.is_ending(term);
            // Nobody needs to be told that the input or a block could end.
            if self.is_ending(term) && !self.is_block_end(term) {
                insert(&mut endings, term);
            }
            if HAS_BRACKETS && opening_bracket(phrases.text(term)).is_some() {
                for comma in 0..phrases.tokens {
                    if self.fitting[comma] && phrases.text(comma) == "," {
                        insert(&mut endings, comma);
                    }
                }
            }
        }
        if wanted.is_at_rest {
            terms = endings;
        }
        if HAS_OPERANDS && (!self.is_ending(culprit) || (terms.is_empty() && culprit + 2 == phrases.tokens)) {
            self.optional_operand().into_iter().for_each(|operand| _ = insert(&mut terms, operand));
        }
        wanted.symbols = self.chosen(&terms, closing.map(|(closer, _)| closer));
        match (closing, innermost) {
            (Some((closer, opener)), _) if HAS_BRACKETS && wanted.symbols.last() == Some(&closer) => {
                wanted.construct = Some((opener.clone(), phrases.names.get(opener.token).into()));
                (wanted.closes, wanted.suspect) = (true, self.suspect(opener, closer));
                wanted.outdent = self.outdent(opener);
            }
            (_, Some(item)) if !wanted.is_at_rest => wanted.construct = self.construct(item),
            _ => {}
        }
        wanted
    }

    /// The dots of the `needs`. What has just been completed counts only if they have no token of their own to be known by,
    /// as where any statement could end.
    fn failure(&self, culprit: usize, needs: &[(Item, usize)]) -> Vec<usize> {
        let (phrases, mut failure, mut has_token) = (self.phrases, Vec::new(), false);
        for &(Item { mut dot, .. }, _) in needs {
            insert(&mut failure, 2 * dot);
            while let Some(symbol) = phrases.previous(dot) {
                (has_token, dot) = (has_token || symbol < phrases.tokens, dot - 1);
            }
        }
        let last = self.outline.pieces.last().map_or("", |piece| phrases.text(piece.symbol));
        if !has_token || last == "," || last == ";" || is_opening_bracket(last) {
            for item in &self.chart.kernel {
                insert(&mut failure, 2 * item.dot + 1);
            }
        }
        failure.insert(0, culprit);
        failure
    }

    /// The first construct after `opener` whose `closer` is out of line. If one is missing, each later closer has been
    /// taken for that of an inner construct.
    fn suspect(&self, opener: &Word, closer: usize) -> Option<Word> {
        let is_suspect = |[first, own]: &[Word; 2]| first.span.start > opener.span.start && own.token == closer;
        for words in &self.outline.misaligned {
            if is_suspect(words) {
                return Some(words[0].clone());
            }
        }
        // The outline has not folded what its last token closes.
        let last = self.outline.pieces.last()?.closer.as_ref()?;
        for &item in &self.chart.kernel {
            if item.origin + 1 < self.outline.pieces.len() && self.phrases.next(item.dot).is_none() {
                let words = [self.first_word(self.written_around(item)?.0)?.clone(), last.clone()];
                return if is_suspect(&words) && is_misaligned(self.bytes, &words) {
                    Some(words[0].clone())
                } else {
                    None
                };
            }
        }
        None
    }

    /// The first token of a line after `opener` that is not indented further than its own.
    fn outdent(&self, opener: &Word) -> Option<Range<usize>> {
        let (own, _) = margin(self.bytes, opener.span.start)?;
        for piece in &self.outline.pieces {
            match &piece.leftmost {
                Some((columns, span)) if *columns <= own && span.start > opener.span.start => {
                    return Some(span.clone());
                }
                _ => {}
            }
        }
        None
    }

    /// What fits and can begin the `pending` symbols. With `names_rules`, the search stops at a rule that is worth naming.
    fn terms(&self, mut pending: Vec<usize>, names_rules: bool) -> Vec<usize> {
        let (phrases, mut terms) = (self.phrases, Vec::new());
        let mut is_seen = alloc::vec![false; phrases.flags.count()];
        while let Some(symbol) = pending.pop() {
            if core::mem::replace(&mut is_seen[symbol], true) {
                continue;
            }
            let is_term = match symbol < phrases.tokens {
                true => self.fitting[symbol],
                false if !names_rules || phrases.names.get(symbol).is_empty() => false,
                false if phrases.has(symbol, ALIASED) => !self.tokens(symbol).is_empty(),
                false => !phrases.has(symbol, NULLABLE) && self.tokens(symbol).len() > MOST_FOR_A_RULE,
            };
            if is_term {
                insert(&mut terms, symbol);
                continue;
            }
            for mut dot in phrases.first_dots(symbol) {
                while let Some(next) = phrases.next(dot) {
                    pending.push(next);
                    if !phrases.has(next, NULLABLE) {
                        break;
                    }
                    dot += 1;
                }
            }
        }
        terms
    }

    /// The tokens that fit and can begin `symbol`.
    fn tokens(&self, symbol: usize) -> Vec<usize> {
        self.terms(Vec::from([symbol]), false)
    }

    /// What may come after an opener or a separator, or as the next item of a list, though it need not.
    fn optional_operand(&self) -> Option<usize> {
        let (phrases, mut next_symbols) = (self.phrases, Vec::new());
        let last = self.outline.pieces.last().map(|piece| piece.symbol);
        let has = |symbol: Option<usize>, flags| core::matches!(symbol, Some(symbol) if phrases.has(symbol, flags));
        for (item, next) in self.chart.begun() {
            let (head, previous) = (phrases.head(item.dot), phrases.previous(item.dot));
            let is_pair =
                previous.is_some() && phrases.previous(item.dot - 1).is_none() && phrases.next(item.dot + 1).is_none();
            let follows_mark = !has(last, VARIABLE | CLOSER)
                && !has(previous, WRITTEN)
                && (last.is_none() || self.chart.kernel.contains(&item));
            if follows_mark || (is_pair && (previous == Some(head) || next == head)) {
                next_symbols.push(next);
            }
        }
        let (mut best, mut most, all) = (None, 0, self.terms(next_symbols.clone(), false).len());
        for term in self.terms(next_symbols, true) {
            let (tokens, is_rule) = (self.tokens(term), term >= phrases.tokens);
            let is_operand = if is_rule {
                !self.are_operators(&tokens)
            } else {
                phrases.has(term, VARIABLE) && !has(last, VARIABLE)
            };
            let count = if is_operand { tokens.len() } else { 0 };
            // One kind of statement among many would seem to be the one that is needed.
            if count > most && if is_rule { 2 * count > all } else { all <= MOST_LISTED } {
                (best, most) = (Some(term), count);
            }
        }
        best
    }

    /// Whether a rule that begins with `tokens` is a class of operators: all are fixed, and most are marks.
    fn are_operators(&self, tokens: &[usize]) -> bool {
        let (phrases, mut marks) = (self.phrases, 0);
        for &token in tokens {
            if phrases.text(token).is_empty() {
                return false;
            }
            marks += usize::from(!phrases.is_keyword(token) && !is_opening_bracket(phrases.text(token)));
        }
        2 * marks > tokens.len()
    }

    /// Those `terms` that say something new: rules first, and `closer` last.
    fn chosen(&self, terms: &[usize], closer: Option<usize>) -> Vec<usize> {
        let (phrases, symbols) = (self.phrases, self.phrases.flags.count());
        // A rank is packed with its symbol, and `insert` puts them in order.
        let (mut widest_first, mut ordered) = (Vec::new(), Vec::new());
        for &term in terms {
            let rank = 2 * (phrases.tokens - self.tokens(term).len()) + usize::from(!phrases.has(term, ALIASED));
            insert(&mut widest_first, rank * symbols + term);
        }
        let (mut covered, mut news) = (Vec::new(), Vec::new());
        for ranked in widest_first {
            let (tokens, known) = (self.tokens(ranked % symbols), covered.len());
            for &token in &tokens {
                insert(&mut covered, token);
            }
            if 2 * (covered.len() - known) > tokens.len() {
                news.push(ranked % symbols);
            }
        }
        let has_rule = core::matches!(news[..], [first, ..] if first >= phrases.tokens);
        let is_rule_typical = has_rule && 2 * self.tokens(news[0]).len() > covered.len();
        for &term in &news {
            let is_crowded = news.len() > if has_rule { MOST_BESIDE_A_RULE } else { MOST_LISTED };
            let rank = match () {
                () if Some(term) == closer => 4,
                () if is_crowded && !(is_rule_typical && term == news[0]) => continue,
                () if term >= phrases.tokens => 0,
                () if phrases.text(term) == "," => 1,
                () => 2 + usize::from(self.is_ending(term)),
            };
            insert(&mut ordered, rank * symbols + term);
        }
        for ranked in &mut ordered {
            *ranked %= symbols;
        }
        ordered
    }

    /// The first token from the piece with the number `origin` on.
    fn first_word(&self, origin: usize) -> Option<&Word> {
        for piece in &self.outline.pieces[origin..] {
            if piece.first.is_some() {
                return piece.first.as_ref();
            }
        }
        None
    }

    /// The innermost instance of a written rule that `item` is part of.
    fn written_around(&self, item: Item) -> Option<(usize, usize)> {
        self.chart.around(self.chart.instance(item), &|(_, rule)| self.phrases.has(rule, WRITTEN))
    }

    /// The token that `closer` would close, as the next symbol of `item`.
    fn opener(&self, item: Item, closer: usize) -> Option<&Word> {
        let (phrases, mut pieces) = (self.phrases, &self.outline.pieces[..]);
        if let Some(bracket) = opening_bracket(phrases.text(closer)) {
            let mut depth = 1;
            while let [earlier @ .., piece] = pieces {
                depth += usize::from(piece.symbol == closer);
                depth -= usize::from(phrases.text(piece.symbol).ends_with(bracket));
                if depth == 0 {
                    return piece.first.as_ref();
                }
                pieces = earlier;
            }
            return None;
        } else if !phrases.has(closer, CLOSER) {
            return None;
        }
        let own = self.written_around(item)?;
        let first = self.first_word(own.0)?;
        if phrases.is_keyword(first.token) || !phrases.is_keyword(closer) {
            return if phrases.text(first.token).is_empty() { None } else { Some(first) };
        }
        // A function's body begins with its parameters, but what `end` closes is the keyword before those.
        let (outer, _) = self.chart.around(own, &|(origin, rule)| origin < own.0 && phrases.has(rule, WRITTEN))?;
        let mut keyword = None;
        for piece in &pieces[outer..own.0] {
            keyword = if phrases.is_keyword(piece.symbol) { piece.first.as_ref() } else { keyword };
        }
        keyword
    }

    /// The first token of the innermost named rule around `item`, and what to call that rule.
    fn construct(&self, item: Item) -> Option<(Word, String)> {
        let phrases = self.phrases;
        let begins_with_keyword =
            |origin| core::matches!(self.first_word(origin), Some(word) if phrases.is_keyword(word.token));
        let is_named = |(origin, rule)| {
            // A rule that can be empty is mostly a mere wrapper of the one that is unfinished.
            let is_wrapper = phrases.has(rule, NULLABLE)
                && !phrases.has(rule, ALIASED)
                && (origin, rule) != self.chart.instance(item);
            let has_name = !is_wrapper && !phrases.names.get(rule).is_empty();
            phrases.has(rule, WRITTEN) && (has_name || begins_with_keyword(origin))
        };
        let (origin, rule) = self.chart.around(self.chart.instance(item), &is_named)?;
        let first = self.first_word(origin)?;
        let mut is_own = false;
        for piece in &self.outline.pieces[origin..] {
            is_own |= phrases.is_keyword(piece.symbol) && core::matches!(&piece.first, Some(word) if word == first);
        }
        let is_own = is_own || (HAS_BRACKETS && self.outline.open_brackets(phrases).contains(&first));
        let name = phrases.names.get(if is_own && !phrases.has(rule, ALIASED) { first.token } else { rule });
        if name.is_empty() || first.span.is_empty() {
            None
        } else {
            Some((first.clone(), message::without_article(name).into()))
        }
    }
}
