//! The subset construction.

mod bit_sets;
mod successors;

pub(super) use self::bit_sets::for_each_bit;
use super::closure::{Closures, Moves, any_final, matters};
use super::epsilon_chains::without_long_chains;
use super::id_table::{CACHED, MISS};
use super::rows::Rows;
use super::subsets::{Interner, Subsets};
use crate::{Automaton, Budget, State, Steps, Stop, Symbol};

/// Which subsets become states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubsetMethod {
    /// The reachable, non-empty ones, breadth first in alphabet order. An empty start set is still a state.
    Reachable,
    /// The same, and the empty one as a trap if a transition needs it.
    WithTrap,
    /// Every subset, the empty one too, by size and then by members.
    Powerset,
}

/// An automaton whose states are sets of another's states.
#[derive(Clone, Debug)]
pub struct SubsetAutomaton {
    /// The DFA that the subsets form.
    pub automaton: Automaton,
    /// The old states in each of its states.
    pub subsets: Subsets,
}

/// A line of the subset table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SubsetStep {
    /// The closure of the start states.
    Start {
        /// The members of the new start state.
        closure: Vec<State>,
    },
    /// The new `state`, and a cell for each symbol on which it has a transition.
    Row {
        /// Its id in the DFA.
        state: State,
        /// The old states in it, sorted.
        members: Vec<State>,
        /// Whether one of them is final.
        is_final: bool,
        /// In the order of the alphabet.
        cells: Vec<SubsetCell>,
    },
}

/// Where a subset goes on one symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubsetCell {
    /// The column of the table.
    pub symbol: Symbol,
    /// The targets of the members.
    pub moved: Vec<State>,
    /// Their ε-closure: the members of `target`.
    pub closure: Vec<State>,
    /// The new state that the transition enters.
    pub target: State,
    /// Whether this cell is the first to find `target`.
    pub is_new: bool,
}

/// A DFA for the same language, with the members of each of its states. Exponential at worst.
pub fn determinize(
    nfa: &Automaton,
    method: SubsetMethod,
    budget: &Budget,
    steps: &mut Steps<SubsetStep>,
) -> Result<SubsetAutomaton, Stop> {
    if method != SubsetMethod::Powerset
        && !steps.wanted()
        && let Some(result) = bit_sets::determinize(nfa, method == SubsetMethod::WithTrap, false, budget)
    {
        return result;
    }
    let mut table = Table::new(nfa, budget);
    if method == SubsetMethod::Powerset {
        table.add_every_subset()?;
    }
    let start = table.add_closure(nfa.starts())?;
    steps.record(|| SubsetStep::Start { closure: table.set.clone() });
    let automaton = table.fill(start, method != SubsetMethod::Reachable, steps)?;
    Ok(SubsetAutomaton { automaton, subsets: table.interner.into_subsets() })
}

/// Some partial DFA for the same language, for callers that do not name its states.
pub(crate) fn any_dfa(nfa: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    if let Some(result) = bit_sets::determinize(nfa, false, true, budget) {
        return result.map(|dfa| dfa.automaton);
    }
    let nfa = &*without_long_chains(nfa);
    let mut table = Table::new(nfa, budget);
    table.drops_idle_members = table.has_epsilon;
    let start = table.add_closure(nfa.starts())?;
    table.fill(start, false, &mut Steps::none())
}

/// A partial DFA, and for each state of `nfa` the state of it that accepts the same words.
pub(crate) fn dfa_from_every_state(nfa: &Automaton, budget: &Budget) -> Result<(Automaton, Vec<State>), Stop> {
    let mut table = Table::new(nfa, budget);
    table.drops_idle_members = true;
    let start = table.add_closure(nfa.starts())?;
    let roots = nfa.states().map(|state| table.add_closure(&[state])).collect::<Result<_, _>>()?;
    Ok((table.fill(start, false, &mut Steps::none())?, roots))
}

struct Table<'a> {
    nfa: &'a Automaton,
    budget: &'a Budget,
    closures: Closures<'a>,
    interner: Interner,
    has_epsilon: bool,
    /// Leaves out of each subset the states that only pass on by ε, so that more subsets coincide.
    drops_idle_members: bool,
    /// The subset that was added last.
    set: Vec<State>,
}

impl<'a> Table<'a> {
    fn new(nfa: &'a Automaton, budget: &'a Budget) -> Self {
        let (closures, interner) = (Closures::new(nfa), Interner::new(nfa.state_count()));
        Self {
            nfa,
            budget,
            closures,
            interner,
            has_epsilon: nfa.has_epsilon(),
            drops_idle_members: false,
            set: Vec::new(),
        }
    }

    fn add_closure(&mut self, states: &[State]) -> Result<State, Stop> {
        self.set.clear();
        self.set.extend_from_slice(states);
        if self.has_epsilon || !self.set.is_sorted_by(|a, b| a < b) {
            self.closures.close(&mut self.set);
        } else {
            self.closures.work += self.set.len();
        }
        if self.drops_idle_members {
            self.set.retain(|&state| matters(self.nfa, state));
        }
        let id = self.interner.intern(&self.set);
        self.closures.work += if self.interner.len() > CACHED { MISS } else { 0 };
        self.interner.check(self.budget)?;
        self.budget.work(self.closures.work)?;
        Ok(id)
    }

    fn add_every_subset(&mut self) -> Result<(), Stop> {
        let count = self.nfa.state_count() as u32;
        self.budget.states(1usize.checked_shl(count).unwrap_or(usize::MAX))?;
        // Extending each subset, in order, by each larger state gives the order by size and then by members.
        let mut next = self.interner.intern(&[]);
        while (next as usize) < self.interner.len() {
            let mut set = self.interner.get(next).to_vec();
            for state in set.last().map_or(0, |last| last + 1)..count {
                set.push(state);
                self.interner.intern(&set);
                set.pop();
            }
            self.interner.check(self.budget)?;
            next += 1;
        }
        Ok(())
    }

    fn fill(&mut self, start: State, with_trap: bool, steps: &mut Steps<SubsetStep>) -> Result<Automaton, Stop> {
        let every_symbol: Vec<Symbol> = (0..if with_trap { self.nfa.symbol_count } else { 0 }).collect();
        let mut moves = Moves::new(self.nfa);
        let mut rows = Rows::new();
        // A small NFA is in the cache anyway.
        let mut fetched = if self.nfa.state_count() < 1 << 14 { usize::MAX } else { 0 };
        while rows.state_count() < self.interner.len() {
            let state = rows.state_count() as State;
            if rows.state_count() == fetched {
                fetched += self.interner.prefetch(state, self.nfa);
            }
            moves.gather(self.nfa, self.interner.get(state));
            let mut cells = Vec::new();
            for &symbol in if with_trap { &every_symbol } else { moves.symbols() } {
                let known = self.interner.len();
                let target = self.add_closure(moves.on(symbol))?;
                rows.add(symbol, target);
                if steps.has_room() {
                    let mut moved = moves.on(symbol).to_vec();
                    moved.sort_unstable();
                    moved.dedup();
                    let is_new = target as usize == known;
                    cells.push(SubsetCell { symbol, moved, closure: self.set.clone(), target, is_new });
                }
            }
            let members = self.interner.get(state);
            let is_final = any_final(self.nfa, members);
            let items = cells.iter().map(|cell| cell.closure.len()).sum();
            steps.record_sized(items, || SubsetStep::Row { state, members: members.to_vec(), is_final, cells });
            rows.end_state(is_final);
            self.budget.transitions(rows.transition_count())?;
        }
        Ok(rows.build(vec![start], self.nfa.symbol_count()))
    }
}
