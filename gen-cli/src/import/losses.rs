//! What an import cannot carry over.

use gen_core::unstable::base::OrderedMap;

/// Each cause, with the byte offsets at which it occurs.
#[derive(Clone, Default)]
pub struct Losses(OrderedMap<String, Vec<usize>>);

impl Losses {
    pub fn add(&mut self, offset: usize, cause: impl Into<String>) {
        self.0.entry(cause.into()).or_default().push(offset);
    }

    /// `name:3: cause (also lines 5, 7-9)` for each cause, in the order of the file.
    pub fn lines(&self, name: &str, text: &str) -> Vec<String> {
        let line_ends: Vec<usize> = text.match_indices('\n').map(|(end, _)| end).collect();
        let numbered = self.0.iter().map(|(cause, offsets)| {
            let mut lines: Vec<usize> =
                offsets.iter().map(|&offset| 1 + line_ends.partition_point(|&end| end < offset)).collect();
            lines.sort_unstable();
            lines.dedup();
            (lines, cause)
        });
        let mut numbered: Vec<_> = numbered.collect();
        numbered.sort();
        let describe = |(lines, cause): (Vec<usize>, &String)| {
            let runs = lines[1..].chunk_by(|a, b| a + 1 == *b).map(|run| match run {
                [first, .., last] => format!("{first}-{last}"),
                _ => run[0].to_string(),
            });
            let others = match lines.len() {
                1 => String::new(),
                len => {
                    format!(" (also line{} {})", if len > 2 { "s" } else { "" }, runs.collect::<Vec<_>>().join(", "))
                }
            };
            format!("{name}:{}: {cause}{others}", lines[0])
        };
        numbered.into_iter().map(describe).collect()
    }
}
