//! Finds out what an action reads with `input`, by trying it on all short texts. Mostly that is the rest of a comment.

use super::Actions;
use super::path::{Flow, Kept, Path};
use super::running::{Run, Situation};
use super::verdict::{Effect, Verdict};
use crate::import::c::Function;
use crate::import::lex::pattern::{Anchor, Pattern, set_of};
use gen_core::unstable::base::CharSet;

const LONGEST_TRIAL: usize = 4;
const MOST_LETTERS: usize = 5;
const MOST_STEPS: usize = 200_000;

impl Actions<'_> {
    /// If the action always reads up to one closer of one or two characters: its verdict, and the pattern of what it reads.
    pub(super) fn reading_on(
        &self,
        body: &Function,
        situation: Situation,
        compared: &[u8],
    ) -> Option<(Verdict, Pattern)> {
        let mut letters = compared.to_vec();
        letters.extend((b'a'..=b'z').find(|letter| !compared.contains(letter)));
        letters.sort_unstable();
        letters.dedup();
        if letters.len() > MOST_LETTERS {
            return None;
        }
        // The texts on which the action is still reading, and what was found on the shortest that ended it.
        let (mut open, mut found) = (vec![Vec::new()], None::<(Vec<u8>, usize, Verdict)>);
        let limit = self.spent.get() + MOST_STEPS;
        for _ in 0..LONGEST_TRIAL {
            let longer = |text: Vec<u8>| letters.iter().map(move |&letter| [&text[..], &[letter]].concat());
            for text in std::mem::take(&mut open).into_iter().flat_map(longer) {
                let situation = Situation { following: Some(&text), ..situation };
                let mut run = Run::new(self, situation);
                let paths = run.paths(body);
                if run.is_shallow || self.spent.get() > limit {
                    return None;
                }
                let is_starved = |path: &Path| path.flow == Flow::Starved;
                if paths.iter().any(is_starved) {
                    found.as_ref().is_none_or(|(closer, ..)| !text.ends_with(closer)).then_some(())?;
                    open.push(text);
                    continue;
                }
                let (put_back, verdict) = (paths.first()?.put_back, self.choose(&paths, situation).0);
                let (closer, known_put_back, known) =
                    found.get_or_insert_with(|| (text.clone(), put_back, verdict.clone()));
                let is_same = *known_put_back == put_back && known.does_the_same_as(&verdict);
                (is_same && text.ends_with(closer) && paths.iter().all(|path| path.read == text.len())).then_some(())?;
            }
        }
        let (closer, put_back, mut verdict) = found.filter(|(.., verdict)| verdict.kept == Kept::All)?;
        let closer =
            String::from_utf8(closer).ok().filter(|_| matches!(verdict.effect, Effect::Skip | Effect::Token(_)))?;
        verdict.notes.push(format!("its action reads on with `input`; here it reads to the first {closer:?}"));
        Some((verdict, up_to(&closer, put_back)?))
    }
}

fn up_to(closer: &str, put_back: usize) -> Option<Pattern> {
    let text = |c: char| Pattern::text(c.into(), false);
    let all_but = |excluded: &[char]| {
        let mut set = CharSet::empty();
        excluded.iter().for_each(|&c| set.union(&set_of(c, c)));
        set.negate();
        Pattern::Set(set)
    };
    let parts = match (&closer.chars().collect::<Vec<_>>()[..], put_back) {
        (&[only], 0) => {
            vec![all_but(&[only]).at_least(0), Pattern::choice(vec![text(only), Pattern::Anchor(Anchor::End)])]
        }
        (&[only], 1) => vec![all_but(&[only]).at_least(0), Pattern::NotAhead(all_but(&[only]).into())],
        (&[first, second], 0) => {
            let run = if first == second { text(first) } else { text(first).at_least(1) };
            let false_start = Pattern::sequence(vec![run.clone(), all_but(&[first, second])]);
            vec![Pattern::choice(vec![all_but(&[first]), false_start]).at_least(0), run, text(second)]
        }
        _ => return None,
    };
    Some(Pattern::sequence(parts))
}
