//! Lays a grammar out. Only white space changes, and a rule gets the `;` that it lacks.

mod filling;
mod lines;
mod rules;
mod words;

use filling::{CONTINUATION, Writer};
use gen_core::unstable::syntax::DeclarationKind;
use gen_core::unstable::syntax::concrete::Concrete;
use lines::Column;
use words::{Gap, Paragraph};

/// The most columns that a line takes, where it can be broken at all.
const WIDTH: usize = 120;

/// `source`, whose syntax is `syntax`, in the style of the manual. There is none if it has syntax errors.
pub fn formatted(source: &str, syntax: &Concrete) -> Option<String> {
    if syntax.has_errors() {
        return None;
    }
    let mut writer = Writer::default();
    for Paragraph { kind, words } in words::paragraphs(source, syntax) {
        if words[0].gap == Gap::BlankLine {
            writer.blank_line();
        }
        writer.new_line(0);
        match (kind, &words[..]) {
            (Some(DeclarationKind::Rule), _) => rules::write(&words, &mut writer),
            // Modes are aligned as rules are.
            (_, [directive, name, colon, ..]) if directive.text == "%mode" && colon.is(":") && !name.is_comment() => {
                writer.flat(&words[..2]);
                writer.stop(Column::Head, directive.text);
                writer.sequence(&words[2..], CONTINUATION);
            }
            _ => writer.sequence(&words, if kind.is_some() { CONTINUATION } else { 0 }),
        }
    }
    let first_line = source.split_inclusive('\n').next().unwrap_or_default();
    let line_end = if first_line.ends_with("\r\n") { "\r\n" } else { "\n" };
    let mark = if source.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    Some(mark.to_owned() + &lines::joined(writer.finish(), line_end))
}
