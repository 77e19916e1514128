//! The views of FIRST, FOLLOW and the choice sets.

use super::Writer;
use super::address::List;
use crate::views::{Choice, First, Follow, Matrices};
use maud::{Markup, html};

impl Writer<'_> {
    pub fn sets(&mut self) -> Markup {
        let analysis = self.subject.shown();
        let matrices = Matrices::new(analysis);
        html! {
            h3 { "FIRST" } (self.table(List::First, First(analysis).sheet()))
            h3 { "FOLLOW" } (self.table(List::Follow, Follow(analysis).sheet()))
            h3 { "Choice sets" }
            p.note { "Of the rules as written, before the rewrites of the LL parser." }
            (self.table(List::Choice, Choice(&analysis.grammar).sheet()))
            h3 { "FIRST over all symbols" }
            p.note { "A row is marked under each symbol that it can begin with." }
            .matrix { (self.table(List::FirstMatrix, matrices.first())) }
            h3 { "FOLLOW over all symbols" }
            p.note { "A row is marked under each symbol that can come right after it." }
            .matrix { (self.table(List::FollowMatrix, matrices.follow())) }
        }
    }
}
