//! Shows a place in a text: its line and column, the source line and a caret.

use super::HAS_PARTS;
use super::alloc;
use super::alloc::string::String;
use core::ops::Range;

/// How many characters of a line are shown on either side of the place.
const MOST_BESIDE: usize = 60;

/// The first and the last character of each stretch that takes two columns (Unicode Standard Annex 11).
const WIDE: &str = "\
    \u{1100}\u{115f}\u{17a4}\u{17a4}\u{231a}\u{231b}\u{2329}\u{232a}\u{23e9}\u{23ec}\
    \u{23f0}\u{23f0}\u{23f3}\u{23f3}\u{25fd}\u{25fe}\u{2614}\u{2615}\u{2630}\u{2637}\
    \u{2648}\u{2653}\u{267f}\u{267f}\u{268a}\u{268f}\u{2693}\u{2693}\u{26a1}\u{26a1}\
    \u{26aa}\u{26ab}\u{26bd}\u{26be}\u{26c4}\u{26c5}\u{26ce}\u{26ce}\u{26d4}\u{26d4}\
    \u{26ea}\u{26ea}\u{26f2}\u{26f3}\u{26f5}\u{26f5}\u{26fa}\u{26fa}\u{26fd}\u{26fd}\
    \u{2705}\u{2705}\u{270a}\u{270b}\u{2728}\u{2728}\u{274c}\u{274c}\u{274e}\u{274e}\
    \u{2753}\u{2755}\u{2757}\u{2757}\u{2795}\u{2797}\u{27b0}\u{27b0}\u{27bf}\u{27bf}\
    \u{2b1b}\u{2b1c}\u{2b50}\u{2b50}\u{2b55}\u{2b55}\u{2e80}\u{303e}\u{3041}\u{3247}\
    \u{3250}\u{a4c6}\u{a960}\u{a97c}\u{ac00}\u{fad9}\u{fe10}\u{fe6b}\u{ff01}\u{ff60}\
    \u{ffe0}\u{ffe6}\u{16fe0}\u{1b2fb}\u{1d300}\u{1d376}\u{1f004}\u{1f004}\u{1f0cf}\u{1f0cf}\
    \u{1f18e}\u{1f18e}\u{1f191}\u{1f19a}\u{1f200}\u{1f320}\u{1f32d}\u{1f335}\u{1f337}\u{1f37c}\
    \u{1f37e}\u{1f393}\u{1f3a0}\u{1f3ca}\u{1f3cf}\u{1f3d3}\u{1f3e0}\u{1f3f0}\u{1f3f4}\u{1f3f4}\
    \u{1f3f8}\u{1f43e}\u{1f440}\u{1f440}\u{1f442}\u{1f4fc}\u{1f4ff}\u{1f53d}\u{1f54b}\u{1f54e}\
    \u{1f550}\u{1f567}\u{1f57a}\u{1f57a}\u{1f595}\u{1f596}\u{1f5a4}\u{1f5a4}\u{1f5fb}\u{1f64f}\
    \u{1f680}\u{1f6c5}\u{1f6cc}\u{1f6cc}\u{1f6d0}\u{1f6d2}\u{1f6d5}\u{1f6df}\u{1f6eb}\u{1f6ec}\
    \u{1f6f4}\u{1f6fc}\u{1f7e0}\u{1f7f0}\u{1f90c}\u{1f93a}\u{1f93c}\u{1f945}\u{1f947}\u{1f9ff}\
    \u{1fa70}\u{1faf8}\u{20000}\u{33479}";

/// The start of the character that holds the byte `position`, or the end of `input`.
fn boundary(input: &str, position: usize) -> usize {
    (0..=position.min(input.len())).rfind(|&position| input.is_char_boundary(position)).unwrap_or(0)
}

/// The line and the column of the byte `position`. Both count from 1, the column in characters.
pub fn line_and_column(input: &str, position: usize) -> (usize, usize) {
    let before = input[..boundary(input, position)].trim_start_matches('\u{feff}');
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
}

/// The number of the first line of `span`, as much of that line as is shown, and a row of `mark` to go under it.
fn marked_line(input: &str, span: &Range<usize>, mark: &str) -> (usize, String, String) {
    let start = boundary(input, span.start);
    let before = input[..start].trim_start_matches('\u{feff}').rsplit('\n').next().unwrap_or("");
    let before = if input[start..].starts_with('\n') { before.strip_suffix('\r').unwrap_or(before) } else { before };
    let before = match before.char_indices().nth_back(MOST_BESIDE) {
        Some((cut, _)) if cut > 0 => alloc::format!("…{}", printable(&before[cut..])),
        _ => printable(before),
    };
    let after = input[start..].lines().next().unwrap_or("");
    let (after, ellipsis) = after.char_indices().nth(MOST_BESIDE).map_or((after, ""), |(cut, _)| (&after[..cut], "…"));
    let marked = printable(&after[..boundary(after, span.end.saturating_sub(start))]);
    let marks = " ".repeat(width(&before)) + &mark.repeat(width(&marked).max(1));
    (line_and_column(input, start).0, alloc::format!("{before}{}{ellipsis}", printable(after)), marks)
}

/// The place of `span`, and its first line with carets under it, in the manner of rustc. `labels` add other places.
pub fn snippet(
    locate: &dyn Fn((usize, usize)) -> (usize, usize),
    name: &str,
    input: &str,
    span: Range<usize>,
    labels: &[(Range<usize>, String)],
    help: Option<&str>,
) -> String {
    let mut rows = alloc::vec![marked_line(input, &span, "^")];
    for (span, text) in labels {
        let (line, source, marks) = marked_line(input, span, "-");
        rows.insert(rows.partition_point(|row| row.0 <= line), (line, source, alloc::format!("{marks} {text}")));
    }
    // Where `input` is abridged, its lines have other numbers in the whole.
    if HAS_PARTS {
        rows.iter_mut().for_each(|row| row.0 = locate((row.0, 1)).0);
    }
    let ((line, column), digits) = (line_and_column(input, span.start), rows[rows.len() - 1].0.ilog10() as usize + 1);
    let (line, column) = locate((line, column));
    let margin = " ".repeat(digits);
    let mut text = alloc::format!("{margin}--> {name}:{line}:{column}\n{margin} |");
    for (index, (line, source, marks)) in rows.iter().enumerate() {
        let above = rows[..index].last();
        text += if above.is_some_and(|above| above.0 + 1 < *line) { "\n..." } else { "" };
        if above.is_none_or(|above| (&above.0, &above.1) != (line, source)) {
            text += &alloc::format!("\n{line:digits$} | {source}");
        }
        text += &alloc::format!("\n{margin} | {marks}");
    }
    text + &help.map(|help| alloc::format!("\n{margin} = help: {help}")).unwrap_or_default()
}

/// Whether `c` shows as itself after a letter. `core` tells that only by how it escapes.
fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || (c.is_whitespace() && !c.is_control()) || alloc::format!("a{c}").escape_debug().count() == 2
}

/// Whether `c` joins the character before it, as an accent does. By itself, `core` escapes it.
fn is_combining(c: char) -> bool {
    !c.is_ascii() && !c.is_whitespace() && c.escape_debug().len() > 1
}

/// `text` without what would move a terminal's cursor or not show at all.
fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace(|c| !is_visible(c), "\u{fffd}")
}

/// The columns that printable `text` takes in a terminal.
fn width(text: &str) -> usize {
    let is_wide = |c: char| {
        WIDE.chars().step_by(2).zip(WIDE.chars().skip(1).step_by(2)).any(|(low, high)| (low..=high).contains(&c))
    };
    let mut columns = (0, 0);
    for c in text.chars() {
        let own = match c {
            // This asks for the symbol before it to be drawn as an emoji.
            '\u{fe0f}' => usize::from(columns.1 == 1),
            _ if is_combining(c) => 0,
            _ => 1 + usize::from(is_wide(c)),
        };
        columns = (columns.0 + own, own);
    }
    columns.0
}
