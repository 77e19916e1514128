// `%code`: items that types and actions can use, and that see the grammar's imports.
use std::collections::BTreeMap;

Letters -> Tally : letters=Letter* { tally(&letters.concat()) };
Letter : [a-z];

%code {
    /// How often each letter comes.
    #[derive(Debug, Default, PartialEq)]
    pub struct Tally(pub BTreeMap<char, usize>);
}

%code {
    fn tally(text: &str) -> Tally {
        let mut tally = Tally::default();
        text.chars().for_each(|letter| *tally.0.entry(letter).or_default() += 1);
        tally
    }
};
