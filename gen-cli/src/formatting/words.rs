//! The tokens and comments of a grammar, each with how it is joined to the one before.

use gen_core::unstable::base::{Set, Span};
use gen_core::unstable::syntax::concrete::{Concrete, LeafKind};
use gen_core::unstable::syntax::{DeclarationKind, NameUse};

/// The white space before a word, as it is written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
    BlankLine,
}

/// What the formatter puts before a word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Join {
    Touch,
    /// A space, at which no line is broken.
    Tie,
    Space,
    /// A new line, because of a comment or as it is written.
    Break,
}

/// A token or a comment.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub kind: LeafKind,
    pub gap: Gap,
    /// How many characters of white space it is written after, on its line.
    pub indentation: usize,
    pub join: Join,
    /// Whether a warning is about it. Those are about its spacing, and tidying that would hide them.
    is_doubtful: bool,
}

/// A declaration with the comments on its last line, or else one line of comments.
pub struct Paragraph<'a> {
    pub kind: Option<DeclarationKind>,
    pub words: Vec<Word<'a>>,
}

impl Word<'_> {
    pub fn is(&self, mark: &str) -> bool {
        self.kind == LeafKind::Mark && self.text == mark
    }

    fn is_any(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.is(mark))
    }

    pub fn is_comment(&self) -> bool {
        self.kind.is_trivia()
    }

    /// Whether it is a comment that begins a line. Documentation always does, since it is about what follows.
    pub fn stands_alone(&self) -> bool {
        self.kind == LeafKind::Doc || (self.is_comment() && self.gap >= Gap::Line)
    }

    /// Whether an operator or a count could come after it.
    fn ends_symbol(&self) -> bool {
        !matches!(self.kind, LeafKind::Mark | LeafKind::Directive) || self.is_any(&[")", "?", "*", "+"])
    }
}

fn gap(space: &str) -> Gap {
    match space.matches('\n').count().max(space.matches('\r').count()) {
        0 => Gap::Space,
        1 => Gap::Line,
        _ => Gap::BlankLine,
    }
}

/// The words of `source`, in order. None of the paragraphs is empty.
pub fn paragraphs<'a>(source: &'a str, syntax: &Concrete) -> Vec<Paragraph<'a>> {
    let doubtful: Set<Span> = syntax.diagnostics.iter().map(|warning| warning.primary.span).collect();
    let (mut paragraphs, mut declarations) = (Vec::<Paragraph>::new(), syntax.declarations.iter().peekable());
    let mut space = None;
    for (index, leaf) in syntax.leaves.iter().enumerate() {
        let text = &source[leaf.span.range()];
        if leaf.kind == LeafKind::Space {
            space = Some(text);
            continue;
        }
        let word = Word {
            // The spaces at the end of documentation are part of it.
            text: if leaf.kind == LeafKind::Comment { text.trim_end_matches([' ', '\t']) } else { text },
            kind: leaf.kind,
            gap: if paragraphs.is_empty() { Gap::Line } else { space.map_or(Gap::None, gap) },
            indentation: space.take().unwrap_or_default().chars().rev().take_while(|c| !"\r\n".contains(*c)).count(),
            join: Join::Touch,
            is_doubtful: leaf.kind == LeafKind::Mark && doubtful.contains(&leaf.span),
        };
        let around = declarations.peek().filter(|declaration| declaration.leaves.start <= index).copied();
        let last = paragraphs.last().filter(|last| last.kind.is_some()).and_then(|last| last.words.last());
        let goes_on = match around {
            Some(own) if own.kind == DeclarationKind::Empty => last.is_some_and(|last| !last.is_comment()),
            Some(own) => own.leaves.start < index,
            None => !word.stands_alone(),
        };
        match paragraphs.last_mut().filter(|_| goes_on) {
            Some(paragraph) => paragraph.words.push(word),
            None => paragraphs.push(Paragraph { kind: around.map(|own| own.kind), words: vec![word] }),
        }
        let ended = declarations.next_if(|declaration| declaration.leaves.end == index + 1);
        if ended.is_some_and(|own| own.kind == DeclarationKind::Rule) && !word.is(";") {
            let end = Word { text: ";", kind: LeafKind::Mark, gap: Gap::None, is_doubtful: false, ..word };
            paragraphs.last_mut().into_iter().for_each(|paragraph| paragraph.words.push(end));
        }
    }
    paragraphs.iter_mut().for_each(|paragraph| set_joins(&mut paragraph.words));
    paragraphs
}

fn set_joins(words: &mut [Word]) {
    let (is_inner, mut is_line_of_comments) = (Vec::from_iter(depths(words).map(|(depth, _)| depth > 0)), false);
    for index in 1..words.len() {
        let (previous, next) = (&words[index - 1], &words[index]);
        is_line_of_comments = previous.stands_alone() || (is_line_of_comments && previous.is_comment());
        words[index].join = match () {
            _ if next.stands_alone() => Join::Break,
            _ if next.is_comment() => Join::Tie,
            _ if is_line_of_comments || (previous.is_comment() && previous.text.starts_with("//")) => Join::Break,
            // The alternatives of a group stay on lines of their own, as those of a rule do.
            _ if is_inner[index] && next.is("|") && next.gap >= Gap::Line => Join::Break,
            _ => join(&words[..index], next),
        };
    }
}

/// How the token `next` is joined to the words `before` it.
fn join(before: &[Word], next: &Word) -> Join {
    let [earlier @ .., previous] = before else { return Join::Touch };
    let as_written = if next.gap == Gap::None { Join::Touch } else { Join::Tie };
    let opens_look = earlier.last().is_some_and(|mark| mark.is("?")) && previous.is_any(&["=", "!"]);
    let is_keyword = |word: &Word| word.kind == LeafKind::Name(NameUse::Keyword) && word.text != "error";
    match next.kind {
        _ if previous.is_doubtful || next.is_doubtful => as_written,
        _ if previous.is_comment() && next.is_any(&[";", ",", ")"]) => Join::Touch,
        _ if previous.is_comment() => Join::Tie,
        _ if next.is("|") && !previous.is("(") => Join::Space,
        _ if opens_look || previous.is_any(&[":", "|", "->", "**", "++"]) => Join::Tie,
        // Two of these together would be another operator.
        _ if next.is_any(&["*", "+"]) && previous.text == next.text => Join::Tie,
        _ if previous.is_any(&["(", "=", "~", "!", "<"]) => Join::Touch,
        _ if next.is_any(&[";", ",", ")", "?", "*", "+", "=", "!", ">"]) => Join::Touch,
        _ if next.is("(") && previous.kind == LeafKind::Name(NameUse::Method) => Join::Touch,
        _ if next.is(":") && previous.kind == LeafKind::Name(NameUse::Variable) => Join::Touch,
        LeafKind::Count => Join::Touch,
        LeafKind::CountOrAction if previous.ends_symbol() && next.gap == Gap::None => Join::Touch,
        _ if next.is_any(&[":", "->", "**", "++"]) || previous.is("-") || is_keyword(previous) || is_keyword(next) => {
            Join::Tie
        }
        _ if previous.kind == LeafKind::Directive && (previous.text != "%prefer" || next.kind == LeafKind::Number) => {
            Join::Tie
        }
        LeafKind::Label => Join::Tie,
        _ => Join::Space,
    }
}

/// Each of `words` with the number of groups around it. A parenthesis is outside its own group.
pub fn depths<'w, 'a>(words: &'w [Word<'a>]) -> impl Iterator<Item = (usize, &'w Word<'a>)> {
    words.iter().scan(0, |depth: &mut usize, word| {
        let own = depth.saturating_sub(word.is(")").into());
        *depth = own + usize::from(word.is("("));
        Some((own, word))
    })
}

/// `words`, split before each that is in no group and `begins` a part. No part is empty.
pub fn split<'w, 'a>(words: &'w [Word<'a>], begins: impl Fn(&Word) -> bool) -> Vec<&'w [Word<'a>]> {
    let is_start =
        |&(index, (depth, word)): &(usize, (usize, &Word))| index == 0 || (depth == 0 && !word.is(")") && begins(word));
    let starts =
        Vec::from_iter(depths(words).enumerate().filter(is_start).map(|(index, _)| index).chain([words.len()]));
    starts.windows(2).map(|pair| &words[pair[0]..pair[1]]).collect()
}
