//! What the inputs must have exercised. The reference notes each where it comes about.

macro_rules! features {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature { $($name),* }

        impl Feature {
            const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

features! {
    Sentence SyntaxError UnknownText Bytes
    SoftAsItself SoftAsName SoftAsShorterToken SoftAsShorterSoft SoftAsComment SoftPatternAsItself SoftPatternAsTokens
    SoftPushesMode SoftInOtherCase TieForSoft TieForName LookPastMode LookInNewMode LookAtNewline LookAtSoft
    VisiblePush VisiblePop VisibleGoto SkippedPush SkippedPop SkippedGoto NestedComment UnclosedComment
    KeywordOfOneMode NameOutsideKeywordsMode
    Indent SeveralDedents BadDedent BadTabs FormFeed JoinedLines JoinInIndentation BackslashInComment
    LineEndInBrackets LineEndInMode SoftCommentLine
    Insertion Deletion SoftAfterRepair
    PlainAction FailedAction Skip SetKind Take ByteBeyondAscii
}

impl Feature {
    /// Those that the interpreter can show.
    pub fn interpreted() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|&feature| feature < Self::PlainAction)
    }

    /// Those that only compiled parsers can show, and the main ones of the others.
    pub fn compiled() -> impl Iterator<Item = Self> {
        use Feature::*;
        let main = [Sentence, SyntaxError, SoftAsItself, SoftAsName, TieForName, VisiblePush, SkippedPush, Indent];
        Self::ALL.iter().copied().filter(|&feature| feature >= PlainAction).chain(main).chain([SoftAfterRepair])
    }
}
