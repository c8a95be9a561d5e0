//! Decides whether `p x y` lines have their symbol or their target first.

use kleene_syntax::{Atom, AtomKind, Transition, words};

use crate::reading::reader::Reader;
use crate::reading::states::States;

/// The lines of a block that show no arrow, weighed together so that all are read the same way.
#[derive(Default)]
pub(crate) struct Evidence {
    only_symbol_first: usize,
    only_target_first: usize,
    /// Some line ends in a known state, so with no alphabet to say otherwise, states come last.
    pub ends_in_state: bool,
}

impl Evidence {
    pub(crate) fn weigh(&mut self, reader: &Reader, states: &States, line: &Transition) {
        let text = reader.text;
        let is_state = |atom: &Atom| states.is_known(&atom.name(text));
        let may_be_state =
            |atom: &Atom| if states.is_declared() { is_state(atom) } else { atom.check_state(text).is_ok() };
        let may_be_symbol = |atom: &Atom| {
            let name = atom.name(text);
            let is_keyword = words::is_epsilon(&name) || words::is_any_symbol(&name) || words::is_other(&name);
            let is_class = atom.kind == AtomKind::Bracket || words::range_ends(&name).is_some();
            reader
                .settings
                .alphabet
                .as_ref()
                .is_none_or(|declared| declared.lexicon.contains(&name) || is_keyword || is_class)
        };
        let (middle, last) = (&line.labels, &line.targets);
        let (symbol_first, target_first) = if reader.settings.alphabet.is_some() || states.is_declared() {
            (
                middle.iter().all(may_be_symbol) && last.iter().all(may_be_state),
                middle.iter().all(may_be_state) && last.iter().all(may_be_symbol),
            )
        } else {
            self.ends_in_state |= last.iter().any(is_state);
            (false, middle.iter().all(is_state))
        };
        self.only_symbol_first += usize::from(symbol_first && !target_first);
        self.only_target_first += usize::from(target_first && !symbol_first);
    }

    /// A slip in one line must not turn all the others round, so the greater number decides.
    pub(crate) fn has_target_first(&self) -> bool {
        !self.ends_in_state && self.only_target_first > self.only_symbol_first
    }
}
