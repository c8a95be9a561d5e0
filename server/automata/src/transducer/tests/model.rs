//! A machine as plain tables, and the plainest answers about it. Nothing here calls a construction.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::fa::tests::model::{all_words, random_dfa};
use crate::transducer::Transducer;
use crate::{Builder, State, Symbol};

pub(super) const INPUTS: u32 = 2;
const MOST_STATES: u32 = 4;

#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) is_moore: bool,
    pub(super) start: State,
    /// All empty in a Mealy machine.
    pub(super) on_states: Vec<Vec<Symbol>>,
    /// Each target, with an output that is empty in a Moore machine.
    pub(super) moves: BTreeMap<(State, Symbol), (State, Vec<Symbol>)>,
}

/// Few different words, so that states are often alike.
fn random_output(rng: &mut Rng, is_wanted: bool) -> Vec<Symbol> {
    let words: [&[Symbol]; 7] = [&[0], &[0], &[0], &[0], &[], &[1], &[0, 1]];
    if is_wanted { words[rng.usize(..words.len())].to_vec() } else { Vec::new() }
}

impl Table {
    pub(super) fn random(rng: &mut Rng) -> Self {
        let (dfa, is_moore) = (random_dfa(rng, MOST_STATES, INPUTS), rng.bool());
        let mut table = Self { is_moore, start: dfa.starts()[0], on_states: Vec::new(), moves: BTreeMap::new() };
        for state in dfa.states() {
            table.on_states.push(random_output(rng, is_moore));
            for edge in dfa.edges(state) {
                table.moves.insert((state, edge.label), (edge.target, random_output(rng, !is_moore)));
            }
        }
        table
    }

    /// The same with one transition changed or gone, which only a longer input shows.
    pub(super) fn mutated(&self, rng: &mut Rng) -> Self {
        let (mut table, count) = (self.clone(), self.on_states.len() as State);
        let place = (rng.u32(..count), rng.u32(..INPUTS));
        table.moves.insert(place, (rng.u32(..count), random_output(rng, !self.is_moore)));
        if rng.u32(..4) == 0 {
            table.moves.remove(&place);
        }
        table
    }

    pub(super) fn transducer(&self) -> Transducer {
        let mut builder = Builder::with_states(self.on_states.len());
        builder.set_start(self.start);
        self.moves.iter().for_each(|(&(source, input), &(target, _))| builder.add(source, input, target));
        let automaton = builder.build(INPUTS as usize);
        if self.is_moore {
            Transducer::moore(automaton, |state| self.on_states[state as usize].clone())
        } else {
            Transducer::mealy(automaton, |state, input| self.moves[&(state, input)].1.clone())
        }
    }

    /// The states passed from `state`, and what is written after leaving it.
    pub(super) fn walk(&self, mut state: State, word: &[Symbol]) -> (Vec<State>, Vec<Symbol>) {
        let (mut states, mut output) = (vec![state], Vec::new());
        for &input in word {
            let Some((target, written)) = self.moves.get(&(state, input)) else { break };
            state = *target;
            states.push(state);
            output.extend(written.iter().chain(&self.on_states[state as usize]));
        }
        (states, output)
    }

    /// The output from `state`, with or without that state's own, and whether the run is stuck.
    pub(super) fn answer(&self, state: State, word: &[Symbol], with_first: bool) -> (Vec<Symbol>, bool) {
        let (states, output) = self.walk(state, word);
        let first = if with_first { &self.on_states[state as usize][..] } else { &[] };
        ([first, &output].concat(), states.len() <= word.len())
    }

    pub(super) fn reachable(&self) -> BTreeSet<State> {
        words().iter().flat_map(|word| self.walk(self.start, word).0).collect()
    }
}

/// Enough inputs to tell any two random machines apart.
pub(super) fn words() -> Vec<Vec<Symbol>> {
    all_words(INPUTS, 2 * MOST_STATES as usize)
}
