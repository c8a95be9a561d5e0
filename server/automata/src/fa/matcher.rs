//! Finds where words of a language end in a stream.

use super::closure::{Closures, any_final, matters};
use super::restrict::NONE;
use super::subsets::Interner;
use crate::{Automaton, State, Symbol};

/// The most subset members and transitions in the cache: 16 MiB of them.
const CACHE_ITEMS: usize = 1 << 22;

/// Builds DFA states as the text needs them, and forgets them all when its cache is full.
///
/// Its memory does not grow with the text, and a symbol costs at worst one step of the NFA.
pub struct Matcher<'a> {
    automaton: &'a Automaton,
    closures: Closures<'a>,
    /// A match may begin anywhere, so these join every step. They are in no subset, so no empty match is reported.
    starts: Vec<State>,
    sets: Interner,
    /// A row for each subset, with `NONE` where the target is not known yet.
    targets: Vec<State>,
    finals: Vec<bool>,
    current: State,
    cache_items: usize,
    buffers: (Vec<State>, Vec<State>),
}

impl<'a> Matcher<'a> {
    /// At the start of a text, with an empty cache. Nothing is determinized yet.
    pub fn new(automaton: &'a Automaton) -> Self {
        Self::with_cache(automaton, CACHE_ITEMS)
    }

    pub(crate) fn with_cache(automaton: &'a Automaton, cache_items: usize) -> Self {
        let mut closures = Closures::new(automaton);
        let mut starts = closures.of(automaton.starts());
        starts.retain(|&state| matters(automaton, state));
        let (sets, targets, finals) = (Interner::new(0), Vec::new(), Vec::new());
        let mut matcher = Self {
            automaton,
            closures,
            starts,
            sets,
            targets,
            finals,
            current: 0,
            cache_items,
            buffers: Default::default(),
        };
        matcher.intern(&[]);
        matcher
    }

    /// Reads a symbol, or `None` for one outside the alphabet, and says whether a non-empty match ends with it.
    #[inline]
    pub fn feed(&mut self, symbol: Option<Symbol>) -> bool {
        self.current = match symbol.filter(|&symbol| symbol < self.automaton.symbol_count) {
            None => 0,
            Some(symbol) => {
                let cell = self.current as usize * self.automaton.symbol_count() + symbol as usize;
                if self.targets[cell] == NONE { self.build(cell, symbol) } else { self.targets[cell] }
            }
        };
        self.finals[self.current as usize]
    }

    #[cold]
    fn build(&mut self, cell: usize, symbol: Symbol) -> State {
        let (mut set, mut next) = std::mem::take(&mut self.buffers);
        set.clear();
        set.extend_from_slice(self.sets.get(self.current));
        set.extend_from_slice(&self.starts);
        self.closures.step(&set, symbol, &mut next);
        self.closures.work = 0;
        next.retain(|&state| matters(self.automaton, state));
        let is_full = self.sets.member_count() + self.targets.len() + 4 * self.sets.len() > self.cache_items;
        if is_full {
            self.sets = Interner::new(0);
            self.targets.clear();
            self.finals.clear();
            self.intern(&[]);
        }
        let target = self.intern(&next);
        if !is_full {
            self.targets[cell] = target;
        }
        self.buffers = (set, next);
        target
    }

    fn intern(&mut self, set: &[State]) -> State {
        let id = self.sets.intern(set);
        if id as usize == self.finals.len() {
            self.finals.push(any_final(self.automaton, set));
            self.targets.resize(self.finals.len() * self.automaton.symbol_count(), NONE);
        }
        id
    }
}
