//! Lays a rule out: on one line, or with its head and each alternative on a line of their own.

use super::filling::{CONTINUATION, Writer, are_short};
use super::lines::Column;
use super::words::{Gap, Join, Word, split};
use gen_core::unstable::syntax::concrete::LeafKind;

/// The indentation of `:` and `|`.
const BAR: usize = 2;

pub fn write(words: &[Word], writer: &mut Writer) {
    // A `;` is apart only where a comment has put it on a line of its own.
    let parts = split(words, |word| word.is(":") || word.is("|") || (word.is(";") && word.join == Join::Break));
    let [head, alternatives @ ..] = &parts[..] else { return };
    let is_spread = alternatives.iter().any(|alternative| alternative[0].gap >= Gap::Line);
    let has_long_rust = words.iter().any(|word| word.text.contains('\n') && !word.is_comment());
    if !is_spread && (!has_long_rust || alternatives.len() == 1) && writer.fits(words) {
        let name = head.iter().position(|word| word.is("->")).unwrap_or(head.len());
        writer.flat(&head[..name]);
        if !has_long_rust {
            let ty = head.iter().find(|word| word.kind == LeafKind::Rust);
            writer.stop(Column::Head, ty.map_or("", |ty| ty.text));
        }
        return writer.flat(&words[name..]);
    }

    let shares_lines = alternatives.iter().skip(1).any(|alternative| alternative[0].gap < Gap::Line);
    let (is_list, group) = (shares_lines && are_short(alternatives), writer.line_count().to_string());
    for (index, part) in parts.iter().enumerate() {
        let (own, comments) = parts.get(index + 1).map_or((*part, &[][..]), |next| apart(part, &next[0]));
        if index > 0 {
            let is_apart = own[0].gap == Gap::BlankLine && own[0].is("|");
            if is_apart {
                writer.blank_line();
            }
            if !is_list || index == 1 || is_apart || own[0].join == Join::Break || !writer.fits(own) {
                writer.new_line(BAR);
            }
        }
        let (symbols, action) = own.split_at(final_action(own).filter(|_| index > 0).unwrap_or(own.len()));
        let end = own.iter().position(Word::stands_alone).unwrap_or(own.len());
        if symbols.len() < end && writer.fits(&own[..end]) && !symbols.iter().any(|word| word.text.contains('\n')) {
            writer.flat(symbols);
            writer.stop(Column::Action, &group);
            writer.sequence(action, CONTINUATION);
        } else {
            writer.sequence(own, CONTINUATION);
        }
        writer.sequence(comments, BAR);
    }
}

/// `part` without the lines of comments at its end that are about `next`, and those. A comment that is written more deeply
/// indented than `next` is about what comes before it.
fn apart<'w, 'a>(part: &'w [Word<'a>], next: &Word) -> (&'w [Word<'a>], &'w [Word<'a>]) {
    let tokens = part.iter().rposition(|word| !word.is_comment()).map_or(0, |last| last + 1);
    let leads = |word: &Word| {
        word.kind == LeafKind::Doc
            || (word.stands_alone() && (next.gap < Gap::Line || word.indentation <= next.indentation))
    };
    part.split_at(part[tokens..].iter().position(leads).map_or(part.len(), |first| tokens + first))
}

/// Where the action begins that closes `alternative`.
fn final_action(alternative: &[Word]) -> Option<usize> {
    let (mut start, mut found) = (0, None);
    for (index, unit) in split(alternative, |word| word.join >= Join::Space).into_iter().enumerate() {
        // The first has the `:` or `|` in front.
        let skipped = usize::from(index == 0);
        match unit.get(skipped) {
            Some(first) if matches!(first.kind, LeafKind::Block | LeafKind::CountOrAction) || first.is("<") => {
                found = Some(start + skipped)
            }
            Some(first) if first.is_comment() || first.kind == LeafKind::Directive => {}
            _ => found = None,
        }
        start += unit.len();
    }
    found
}
