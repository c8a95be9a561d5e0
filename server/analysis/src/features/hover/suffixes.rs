//! The hover of `distinguishes`: a suffix for each two words.

use std::cell::RefCell;

use kleene_automata::Budget;
use kleene_syntax::claim::Claim;

use crate::checks::distinguishing::Parting;
use crate::checks::judge::Judge;
use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::wording::markup::Markup;
use crate::wording::{formula, phrase};

/// All pairs of eight words.
const MOST_PAIRS: usize = 28;

impl Analysis {
    /// With `word`, only the pairs that the word at that place is in.
    pub(crate) fn hover_suffixes(
        &self,
        index: usize,
        check: &CheckModel,
        word: Option<usize>,
        budget: &Budget,
    ) -> Option<Markup> {
        let Claim::Distinguishes { .. } = check.syntax.claim else { return None };
        let judge = Judge { analysis: self, index, check, budget, languages: &RefCell::default() };
        let (parting, words) = (Parting::of(&judge).ok()?, &check.words);
        let shown = |parts: &[&[String]]| {
            let symbols = parts.iter().copied().flatten().map(String::as_str);
            format!("${}$", formula::text(&phrase::word_text(symbols, &check.scope.alphabet)))
        };
        let mut text = Markup::titled("distinguishes", "the shortest suffix that tells each two words apart");
        let mut pairs: Box<dyn Iterator<Item = [usize; 2]>> = match word {
            Some(word) => {
                Box::new((0..words.len()).filter(move |&other| other != word).map(move |other| [word, other]))
            }
            None => Box::new((0..words.len()).flat_map(|left| (left + 1..words.len()).map(move |right| [left, right]))),
        };
        for pair in pairs.by_ref().take(MOST_PAIRS) {
            let [left, right] = pair.map(|place| &words[place][..]);
            let verdict = match (parting.suffix(&judge, pair).ok()?, &parting) {
                (Some((suffix, in_left)), _) => {
                    let (accepted, rejected) = if in_left { (left, right) } else { (right, left) };
                    let [accepted, rejected] = [accepted, rejected].map(|word| shown(&[word, &suffix]));
                    format!("{}, as {accepted} is accepted and {rejected} is not", shown(&[&suffix]))
                }
                (None, Parting::Exact(..)) => "there is none".into(),
                (None, Parting::Searched { length, .. }) => format!("none up to length {length}"),
            };
            text.say(format!("{} and {}: {verdict}", shown(&[left]), shown(&[right])));
        }
        text.maybe(pairs.next().map(|_| "Further pairs are left out. The hover of a word has its own.".into()));
        Some(text)
    }
}
