//! Carries a token's place in a grammar file through the emitter.
//!
//! Outside a macro, a span can only be made by parsing text. So a *mark* is the span of a word that spells the place.

use super::rust;
use crate::base::Span;
use proc_macro2::TokenStream;

const PREFIX: &str = "__place_";

/// The mark of `place`.
pub fn mark(place: Span) -> proc_macro2::Span {
    let word = format!("{PREFIX}{}_{}", place.start, place.end).parse::<TokenStream>();
    word.into_iter().flatten().next().map_or_else(proc_macro2::Span::call_site, |word| word.span())
}

/// The place that `span` stands for, if it is a mark.
pub fn place(span: proc_macro2::Span) -> Option<Span> {
    let word = span.source_text()?;
    let (start, end) = word.strip_prefix(PREFIX)?.split_once('_')?;
    Some(Span::new(start.parse().ok()?, end.parse().ok()?))
}

/// `tokens`, which were read from `whole` of `source`, each with the mark of its place.
pub(super) fn marked(tokens: TokenStream, source: &str, whole: Span) -> TokenStream {
    // They were read with LF for CRLF. These are the offsets of the line ends that lost a byte.
    let line_ends = source.get(whole.range()).unwrap_or_default().match_indices("\r\n");
    let shortened: Vec<usize> = line_ends.enumerate().map(|(earlier, (offset, _))| offset - earlier).collect();
    let position = |offset: usize| whole.start + offset + shortened.partition_point(|&end| end < offset);
    rust::respanned(tokens, &|tree| {
        let bytes = tree.span().byte_range();
        mark(Span::new(position(bytes.start), position(bytes.end)))
    })
}
