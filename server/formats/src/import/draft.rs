//! An automaton as another program's file lists it, before it is written as a block.

use std::borrow::Cow;

use kleene_syntax::{Span, spell};
use rustc_hash::FxHashMap;

use super::{ImportError, Imported, empty_word};
use crate::export::layout::{Oval, UNITS_PER_CM};
use crate::export::{DIAGRAM_STATES, Place};

/// A name, and the place that gave it.
pub(super) type Mention<'a> = (Cow<'a, str>, Span);

#[derive(Default)]
pub(super) struct Draft<'a> {
    /// What faults of the whole automaton point to.
    pub header: Span,
    pub states: Vec<Mention<'a>>,
    pub alphabet: Vec<Mention<'a>>,
    pub starts: Vec<Mention<'a>>,
    pub finals: Vec<Mention<'a>>,
    pub transitions: Vec<Transition<'a>>,
    /// Where the author put each state, in pixels.
    pub places: Vec<(Mention<'a>, Place)>,
}

pub(super) struct Transition<'a> {
    pub from: Cow<'a, str>,
    /// `None` is ε.
    pub symbol: Option<Cow<'a, str>>,
    pub to: Cow<'a, str>,
    pub source: Span,
}

impl Draft<'_> {
    fn is_deterministic(&self) -> bool {
        let mut targets = FxHashMap::default();
        self.starts.len() <= 1
            && self.transitions.iter().all(|Transition { from, symbol, to, .. }| {
                symbol.as_ref().is_some_and(|symbol| *targets.entry((from, symbol)).or_insert(to) == to)
            })
    }

    pub(super) fn write(&self, out: &mut Imported) -> Result<(), ImportError> {
        fn states<'a>(mentions: &'a [Mention]) -> impl Iterator<Item = (Cow<'a, str>, Span)> {
            mentions.iter().map(|(name, source)| (spell::state(name), *source))
        }
        out.push(self.header, &[if self.is_deterministic() { "dfa\n" } else { "nfa\n" }]);
        out.push_key("states", states(&self.states));
        out.push_key("alphabet", self.alphabet.iter().map(|(name, source)| (spell::symbol(name), *source)));
        out.push_key("start", states(&self.starts));
        out.push_key("final", states(&self.finals));
        let epsilon = empty_word(self.alphabet.iter().map(|(name, _)| &**name));
        for Transition { from, symbol, to, source } in &self.transitions {
            let symbol = symbol.as_deref().map_or(epsilon.into(), spell::symbol);
            out.push(*source, &["  ", &spell::state(from), " ", &symbol, " -> ", &spell::state(to), "\n"]);
            out.within_limit(*source)?;
        }
        self.write_layout(out);
        Ok(())
    }

    /// Programs that write JFLAP files often put all states in one spot, which is no layout.
    pub(super) fn write_layout(&self, out: &mut Imported) {
        let are_apart = |a: &Place, b: &Place| (a[0] - b[0]).hypot(a[1] - b[1]) >= Oval::RADIUS;
        let has_room = |(index, (_, place)): &(usize, &(Mention, Place))| {
            self.places[..*index].iter().all(|(_, other)| are_apart(place, other))
        };
        if self.states.len() > DIAGRAM_STATES || self.places.len() > DIAGRAM_STATES {
            return;
        }
        let kept: Vec<_> = self.places.iter().enumerate().filter(has_room).collect();
        let entry = |(_, ((name, source), place)): &(usize, &(Mention, Place))| {
            (spell::place(name, place.map(|pixels| pixels / UNITS_PER_CM)), *source)
        };
        if kept.len() > 1 && 2 * kept.len() > self.places.len() {
            out.push_key("layout", kept.iter().map(entry));
        }
    }
}
