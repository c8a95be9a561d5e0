//! What the readers of all kinds of block share.

use kleene_syntax::{Lexicon, Span};
use rustc_hash::FxHashMap;

use crate::faults::findings::Findings;
use crate::object::names::Names;
use crate::reading::lines::Lines;
use crate::reading::mention::Mentions;
use crate::reading::room::Room;
use crate::reading::settings::Settings;

/// For each further spelling, the name that it stands for.
pub(crate) type Aliases = FxHashMap<String, String>;

/// What the readers of all kinds of block share.
pub(crate) struct Reader<'a> {
    pub text: &'a str,
    pub names: &'a Lexicon,
    pub settings: Settings,
    /// The declared symbols, and then the others as they are met.
    pub symbols: Names,
    pub findings: Findings,
    pub mentions: Mentions,
    pub lines: Lines,
    pub head: Span,
    /// How many symbols the classes so far stand for.
    pub class_sizes: usize,
    pub room: Room,
    pub aliases: Aliases,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str, names: &'a Lexicon, settings: Settings, in_detail: bool) -> Self {
        Self {
            text,
            names,
            symbols: settings.alphabet.as_ref().map(|declared| declared.symbols.clone()).unwrap_or_default(),
            findings: Findings::allowing(&settings.allowed),
            settings,
            mentions: Mentions::new(in_detail),
            lines: Lines::new(in_detail),
            head: Span::default(),
            class_sizes: 0,
            room: Room::default(),
            aliases: Aliases::default(),
        }
    }

    pub(crate) fn declares(&self, symbol: &str) -> bool {
        self.settings.alphabet.as_ref().is_some_and(|declared| declared.symbols.find(symbol).is_some())
    }

    /// Puts the symbols in their final order, and gives the new id of each if that moved any.
    pub(crate) fn order_symbols(&mut self) -> Option<Vec<u32>> {
        if self.settings.alphabet.is_some() || self.symbols.iter().is_sorted() {
            return None;
        }
        let sorted = self.symbols.sorted();
        Some(std::mem::replace(&mut self.symbols, sorted).ids_in(&self.symbols))
    }
}
