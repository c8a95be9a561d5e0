//! What the search in each kind of block is given, and how its result is put into words.

use kleene_automata::repair::{Approval, Outcome, Search};
use kleene_automata::{Stop, Symbol};
use kleene_syntax::{Span, cite};

use crate::checks::mistakes::key::Agreement;
use crate::checks::mistakes::trial::Trial;
use crate::file::analysis::Analysis;
use crate::file::checked::{Pointer, Repaired, Spot};
use crate::object::names::Names;
use crate::wording::phrase;

/// Compares the edited file again. `None` if the repair does not hold there.
pub(crate) type Verify<'a> = &'a dyn Fn(&Analysis) -> Option<Agreement>;

pub(crate) struct Hunt<'a> {
    /// The block as it is.
    pub typed: Trial,
    /// That of the search.
    pub alphabet: &'a Names,
    /// The symbols that the block may use.
    pub symbols: &'a [Symbol],
    pub search: Search<'a>,
    pub verify: Verify<'a>,
}

/// Where an edit is, and what a message calls that.
pub(crate) struct Place {
    pub span: Span,
    pub noun: String,
    pub spot: Option<Spot>,
}

pub(crate) struct Searched {
    pub repaired: Option<Repaired>,
    /// Whether more steps would give the same.
    pub is_complete: bool,
}

impl Searched {
    pub(crate) const NOTHING: Self = Self { repaired: None, is_complete: true };
}

type Verified = (Trial, Agreement);

impl Hunt<'_> {
    pub(crate) fn verified(&self, trial: Trial) -> Option<Verified> {
        (self.verify)(&trial.analysis).map(|agreement| (trial, agreement))
    }

    /// `verb` says what to do with a word to see the mistake.
    pub(crate) fn run<E>(
        &self,
        verb: &str,
        search: impl FnOnce(Approval<E>) -> Result<Outcome<E>, Stop>,
        write: impl Fn(&[E]) -> Option<Verified>,
        place: impl Fn(&E) -> Place,
    ) -> Result<Searched, Stop> {
        let mut approved = None;
        let outcome = search(&mut |edits| Ok(write(edits).map(|verified| approved = Some(verified)).is_some()))?;
        let repaired = outcome.repair.zip(approved).map(|(repair, (trial, agreement))| {
            let mut places: Vec<_> = repair.edits.iter().map(place).zip(&repair.words).collect();
            places.sort_by_key(|(place, _)| place.span);
            places.dedup_by(|(later, _), (earlier, _)| later.span == earlier.span);
            let role = if places.len() == 1 { "the likely mistake" } else { "one of two likely mistakes" };
            let checked_up_to = if let Agreement::UpTo(length) = agreement { Some(length) } else { None };
            let caveat = checked_up_to.map(|length| format!("; its repair is only checked up to length {length}"));
            let pointer = |(Place { span, noun, spot }, word): (Place, &Vec<Symbol>)| {
                let word = cite(&phrase::word_text(word.iter().map(|&id| self.alphabet.get(id)), self.alphabet));
                let message = format!("{noun} is {role}: {verb} {word}{}", caveat.as_deref().unwrap_or_default());
                Pointer { span, message, spot }
            };
            let pointers = places.into_iter().map(pointer).collect();
            Repaired { size: repair.edits.len(), pointers, edits: trial.edits(), checked_up_to }
        });
        Ok(Searched { repaired, is_complete: outcome.is_complete })
    }
}
