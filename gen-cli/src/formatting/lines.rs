//! The lines of the output, and the columns in which neighbours are aligned.

use super::WIDTH;
use unicode_width::UnicodeWidthStr;

/// One long line does not push its neighbours further than this.
const MOST_PADDING: usize = 32;

/// What is aligned, from left to right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    /// What follows the name, in rules of one line and one type.
    Head,
    /// The final actions of a rule.
    Action,
    /// The comments at the ends of lines.
    Comment,
}

/// A place in a line at which spaces can be added.
#[derive(Clone)]
struct Stop {
    offset: usize,
    /// Only stops of one group are aligned.
    group: String,
}

/// A line. Rust or a comment in it can hold line ends of its own.
#[derive(Default)]
pub struct Line {
    pub text: String,
    stops: [Option<Stop>; 3],
    /// Whether it begins with a comment.
    is_comment: bool,
}

/// The width of the first line of `text`.
pub fn first_width(text: &str) -> usize {
    text.lines().next().unwrap_or_default().width()
}

impl Line {
    pub fn stop(&mut self, column: Column, group: &str) {
        self.stops[column as usize] = Some(Stop { offset: self.text.len(), group: group.into() });
    }

    /// Learns what the next word is.
    pub fn expect(&mut self, is_comment: bool, is_first: bool) {
        self.is_comment |= is_comment && is_first;
        match self.stops[Column::Comment as usize] {
            _ if !is_comment => self.stops[Column::Comment as usize] = None,
            None if !self.is_comment => self.stop(Column::Comment, ""),
            _ => {}
        }
    }

    /// The group of its stop in `column`, the width before that, and how many spaces it has room for.
    fn measure(&self, column: Column) -> Option<(&str, usize, usize)> {
        let Stop { offset, group } = self.stops[column as usize].as_ref()?;
        let comment = self.stops[Column::Comment as usize].as_ref().filter(|_| column != Column::Comment);
        let room = WIDTH.saturating_sub(first_width(&self.text[..comment.map_or(self.text.len(), |stop| stop.offset)]));
        let before = Some(&self.text[..*offset]).filter(|before| !before.contains('\n'))?;
        Some((group, before.width(), room.min(MOST_PADDING)))
    }

    fn pad(&mut self, column: Column, count: usize) {
        let Some(at) = self.stops[column as usize].as_ref().map(|stop| stop.offset) else { return };
        self.text.insert_str(at, &" ".repeat(count));
        self.stops.iter_mut().flatten().filter(|stop| stop.offset >= at).for_each(|stop| stop.offset += count);
    }
}

/// Lines whose stops go to one place.
struct Run {
    group: String,
    /// The number of each line, and its width before the stop.
    members: Vec<(usize, usize)>,
    target: usize,
    /// The furthest place that all have room for.
    limit: usize,
}

/// Aligns each run of neighbours, for as long as all have room.
fn align_runs(lines: &mut [Line], column: Column) {
    let (mut runs, mut is_open) = (Vec::<Run>::new(), false);
    for (number, line) in lines.iter().enumerate() {
        let Some((group, width, room)) = line.measure(column) else {
            is_open &= column == Column::Head && line.is_comment;
            continue;
        };
        match runs.last_mut() {
            Some(run) if is_open && run.group == group && run.target.max(width) <= run.limit.min(width + room) => {
                run.members.push((number, width));
                (run.target, run.limit) = (run.target.max(width), run.limit.min(width + room));
            }
            _ => runs.push(Run {
                group: group.into(),
                members: vec![(number, width)],
                target: width,
                limit: width + room,
            }),
        }
        is_open = true;
    }
    for Run { members, target, .. } in runs {
        members.into_iter().for_each(|(number, width)| lines[number].pad(column, target - width));
    }
}

/// Aligns the actions of each rule, at the place that suits most of them. The others stay as they are.
fn align_actions(lines: &mut [Line]) {
    let measured = lines.iter().enumerate().filter_map(|(number, line)| Some((number, line.measure(Column::Action)?)));
    let (measured, mut paddings) = (Vec::from_iter(measured), Vec::new());
    for rule in measured.chunk_by(|(_, one), (_, other)| one.0 == other.0) {
        let suited = |target: usize| {
            let padding = move |&(number, (_, width, room)): &(usize, (&str, usize, usize))| {
                Some((number, target.checked_sub(width).filter(|&padding| padding <= room)?))
            };
            rule.iter().filter_map(padding)
        };
        paddings.extend((0..WIDTH).rev().max_by_key(|&target| suited(target).count()).into_iter().flat_map(suited));
    }
    paddings.into_iter().for_each(|(number, count)| lines[number].pad(Column::Action, count));
}

/// The text of `lines`, aligned.
pub fn joined(mut lines: Vec<Line>, line_end: &str) -> String {
    align_runs(&mut lines, Column::Head);
    align_actions(&mut lines);
    align_runs(&mut lines, Column::Comment);
    lines.iter().flat_map(|line| [line.text.as_str(), line_end]).collect()
}
