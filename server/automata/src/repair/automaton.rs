//! Repairs of a DFA or an NFA.

use super::goal::Candidate;
use super::search::{Approval, Ask, Draft, Judgement, Meter, Outcome, Sample, Search};
use crate::{Automaton, Builder, EPSILON, State, Stop, Symbol, fa};

/// One edit of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum AutomatonEdit {
    /// Retargets, adds or removes a transition.
    Transition {
        /// The state that it leaves.
        source: State,
        /// What it reads, or [`EPSILON`].
        label: Symbol,
        /// The target that it loses, unless it is new.
        old: Option<State>,
        /// The target that it gets, unless it is removed.
        new: Option<State>,
    },
    /// Makes a final state not final, or the other way round.
    Flip(State),
    /// Moves a start from the first state to the second.
    Start(State, State),
}

/// The likeliest of the smallest repairs. Unless it `may_choose`, no edit adds a choice or an ε-transition.
///
/// Fails only if it is cancelled.
pub fn in_automaton(
    automaton: &Automaton,
    may_choose: bool,
    search: Search,
    approve: Approval<AutomatonEdit>,
) -> Result<Outcome<AutomatonEdit>, Stop> {
    let has_runs = may_choose || !automaton.is_deterministic();
    search.run(&Machine { automaton, symbols: search.symbols, may_choose, has_runs }, approve)
}

struct Machine<'a> {
    automaton: &'a Automaton,
    symbols: &'a [Symbol],
    may_choose: bool,
    /// Whether a word may have several runs, before or after an edit.
    has_runs: bool,
}

impl Machine<'_> {
    fn starts(&self, edits: &[AutomatonEdit]) -> impl Iterator<Item = State> {
        let moved = |start: State, edit: &AutomatonEdit| match *edit {
            AutomatonEdit::Start(old, new) if old == start => new,
            _ => start,
        };
        self.automaton.starts().iter().map(move |&start| edits.iter().fold(start, moved))
    }

    fn is_final(&self, edits: &[AutomatonEdit], state: State) -> bool {
        self.automaton.is_final(state) != edits.contains(&AutomatonEdit::Flip(state))
    }

    fn targets(&self, edits: &[AutomatonEdit], state: State, symbol: Symbol) -> impl Iterator<Item = State> {
        let here = edits.iter().filter_map(move |edit| match *edit {
            AutomatonEdit::Transition { source, label, old, new } if (source, label) == (state, symbol) => {
                Some((old, new))
            }
            _ => None,
        });
        let (typed, added) = (self.automaton.edges_on(state, symbol).iter(), here.clone().filter_map(|(_, new)| new));
        typed
            .map(|edge| edge.target)
            .filter(move |&target| here.clone().all(|(old, _)| old != Some(target)))
            .chain(added)
    }

    /// Each state that the word leads through, in the order found.
    fn visits(&self, edits: &[AutomatonEdit], word: &[Symbol], meter: &Meter) -> Vec<Visit> {
        let mut visits = Vec::with_capacity(4 * word.len() + 4);
        visits.extend(self.starts(edits).map(|state| Visit { state, read: 0, from: None }));
        let mut layer = 0..0;
        for read in 0..=word.len() {
            let follow = |visits: &mut Vec<Visit>, at: usize, label: Symbol| {
                meter.spend(4);
                for state in self.targets(edits, visits[at].state, label) {
                    meter.spend(1 + (visits.len() - layer.end) / 4);
                    if visits[layer.end..].iter().all(|visit| visit.state != state) {
                        visits.push(Visit { state, read, from: Some((at, label)) });
                    }
                }
            };
            layer.clone().for_each(|at| follow(&mut visits, at, word[read - 1]));
            let mut at = layer.end;
            while at < visits.len() && !meter.is_spent() {
                follow(&mut visits, at, EPSILON);
                at += 1;
            }
            layer = layer.end..at;
        }
        visits
    }

    /// The edits that take the target `only` from `source` on `label`, or without one those that give it a new target.
    fn redirections(&self, source: State, label: Symbol, only: Option<State>, found: &mut Vec<AutomatonEdit>) {
        let typed = self.automaton.edges_on(source, label);
        let news = self.automaton.states().filter(|&new| typed.iter().all(|edge| edge.target != new));
        let edit = |old, new| AutomatonEdit::Transition { source, label, old, new };
        for old in typed.iter().map(|edge| edge.target).filter(|&old| only.is_none_or(|only| only == old)) {
            found.extend(news.clone().map(|new| edit(Some(old), Some(new))));
            found.extend(only.map(|_| edit(Some(old), None)));
        }
        let is_readable = label == EPSILON || self.symbols.contains(&label);
        if only.is_none() && is_readable && (self.may_choose || (typed.is_empty() && label != EPSILON)) {
            found.extend(news.filter(|&new| label != EPSILON || new != source).map(|new| edit(None, Some(new))));
        }
    }

    fn moves_of(&self, start: State) -> impl Iterator<Item = AutomatonEdit> {
        let others = self.automaton.states().filter(|&state| !self.automaton.is_start(state));
        others.filter(move |_| self.automaton.is_start(start)).map(move |new| AutomatonEdit::Start(start, new))
    }

    fn built(&self, edits: &[AutomatonEdit]) -> Automaton {
        let mut builder = Builder::with_states(self.automaton.state_count());
        self.starts(edits).for_each(|start| builder.set_start(start));
        for source in self.automaton.states() {
            if self.is_final(edits, source) {
                builder.set_final(source);
            }
            for edge in self.automaton.edges(source) {
                if edits.iter().all(|edit| edit.object() != (source, edge.label, Some(edge.target))) {
                    builder.add(source, edge.label, edge.target);
                }
            }
            for edit in edits {
                if let AutomatonEdit::Transition { source: own, label, new: Some(new), .. } = *edit
                    && own == source
                {
                    builder.add(source, label, new);
                }
            }
        }
        builder.build(self.automaton.symbol_count())
    }
}

struct Visit {
    state: State,
    /// How many symbols were read before it.
    read: usize,
    /// The visit before it, and the label between them.
    from: Option<(usize, Symbol)>,
}

impl AutomatonEdit {
    /// What it changes. The two labels below ε, which no alphabet reaches, stand for being final and being a start.
    fn object(self) -> (State, Symbol, Option<State>) {
        match self {
            Self::Transition { source, label, old, .. } => (source, label, old),
            Self::Flip(state) => (state, EPSILON - 1, None),
            Self::Start(old, _) => (old, EPSILON - 2, None),
        }
    }
}

impl Draft for Machine<'_> {
    type Edit = AutomatonEdit;
    type Word = Vec<Symbol>;

    fn prepare(&self, word: &[Symbol], _: &Meter) -> Option<Vec<Symbol>> {
        Some(word.to_vec())
    }

    fn accepts(&self, edits: &[AutomatonEdit], word: &Vec<Symbol>, meter: &Meter) -> bool {
        if self.has_runs {
            let visits = self.visits(edits, word, meter);
            let mut last = visits.iter().rev().take_while(|visit| visit.read == word.len());
            return last.any(|visit| self.is_final(edits, visit.state));
        }
        meter.spend(2 * word.len() + 2);
        let step = |state, &symbol| self.targets(edits, state, symbol).next();
        self.starts(edits).any(|start| word.iter().try_fold(start, step).is_some_and(|end| self.is_final(edits, end)))
    }

    fn first_edits(&self, wrong: &[&Sample<Vec<Symbol>>], meter: &Meter) -> Vec<AutomatonEdit> {
        self.last_edits(None, wrong, meter)
    }

    /// To reject a word, an edit must break any one accepting run. To accept it, one must extend some run.
    fn last_edits(
        &self,
        first: Option<&AutomatonEdit>,
        wrong: &[&Sample<Vec<Symbol>>],
        meter: &Meter,
    ) -> Vec<AutomatonEdit> {
        let Some(Sample { word, is_wanted, .. }) = wrong.first() else { return Vec::new() };
        let (edits, mut found) = (first.map_or(&[][..], std::slice::from_ref), Vec::new());
        let visits = self.visits(edits, word, meter);
        let mut ends = visits.iter().filter(|visit| visit.read == word.len());
        let mut cells = Vec::new();
        if *is_wanted {
            found.extend(ends.map(|visit| AutomatonEdit::Flip(visit.state)));
            found.extend(self.automaton.starts().iter().flat_map(|&start| self.moves_of(start)));
            for visit in &visits {
                cells.extend(word.get(visit.read).into_iter().chain([&EPSILON]).map(|&on| (visit.state, on, None)));
            }
        } else if let Some(mut visit) = ends.find(|visit| self.is_final(edits, visit.state)) {
            found.push(AutomatonEdit::Flip(visit.state));
            while let Some((before, label)) = visit.from {
                cells.push((visits[before].state, label, Some(visit.state)));
                visit = &visits[before];
            }
            found.extend(self.moves_of(visit.state));
        }
        cells.sort_unstable();
        cells.dedup();
        for (source, label, only) in cells.into_iter().take_while(|_| !meter.is_spent()) {
            let before = found.len();
            self.redirections(source, label, only, &mut found);
            meter.spend(self.automaton.state_count() + found.len() - before);
        }
        // Two edits of one thing are one edit, but a cell may gain two targets.
        let is_second_target = |edit: &AutomatonEdit| {
            self.may_choose && matches!(edit, AutomatonEdit::Transition { old: None, .. }) && Some(edit) != first
        };
        found.retain(|edit| first.is_none_or(|first| first.object() != edit.object() || is_second_target(edit)));
        found
    }

    fn oddity(&self, edit: &AutomatonEdit) -> usize {
        match *edit {
            AutomatonEdit::Flip(_) => 2,
            AutomatonEdit::Transition { old: None, label: EPSILON, .. } => 6,
            AutomatonEdit::Transition { old: Some(_), new: Some(_), .. } => 3,
            // A DFA that sends the word to its trap stays complete, and an NFA needs no trap.
            AutomatonEdit::Transition { new: None, .. } if self.may_choose => 2,
            AutomatonEdit::Transition { new: None, .. } => 4,
            AutomatonEdit::Transition { .. } => 3,
            AutomatonEdit::Start(..) => 5,
        }
    }

    /// The author meant each state to have a use.
    fn blemishes(&self, edits: &[AutomatonEdit]) -> usize {
        let result = self.built(edits);
        let count = |flags: Vec<bool>| flags.into_iter().filter(|flag| !flag).count();
        4 * count(fa::reachable(&result)) + count(fa::co_reachable(&result)).saturating_sub(1)
    }

    fn judge(&self, edits: &[AutomatonEdit], ask: &mut Ask) -> Result<Option<Judgement>, Stop> {
        ask(Candidate::Automaton(&self.built(edits))).map(Some)
    }
}
