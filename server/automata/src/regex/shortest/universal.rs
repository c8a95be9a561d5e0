//! Small NFAs for a language, found inside its universal automaton.
//!
//! A state of the universal automaton is a largest set of the minimal DFA's states that share some set of futures.
//! Every smallest NFA is a part of it, and no part of it accepts too much. So the search drops states and transitions
//! in many orders, each for as long as no word is lost.

use rustc_hash::FxHashSet;

use crate::regex::bits::bits;
use crate::{Automaton, Budget, Builder, State, Stop, Symbol, fa};

type Set = u64;
const MOST_STATES: usize = Set::BITS as usize;

/// Up to `count` NFAs with few transitions, in about `fuel` steps. `dfa` is minimal and has no trap.
pub(super) fn small_nfas(dfa: &Automaton, count: usize, fuel: usize, budget: &Budget) -> Result<Vec<Automaton>, Stop> {
    if dfa.state_count() > MOST_STATES || dfa.symbol_count().saturating_mul(dfa.state_count().pow(2)) > fuel {
        return Ok(Vec::new());
    }
    let Some(sets) = closed_sets(dfa) else {
        return Ok(Vec::new());
    };
    let whole = Part::universal(dfa, &sets);
    let mut search = Search { dfa, fuel, seen: FxHashSet::default(), waiting: Vec::new() };
    let mut found: Vec<Automaton> = Vec::new();
    for round in 0..8 * count {
        budget.proceed()?;
        let nfa = search.shrink(whole.clone(), round);
        if search.fuel == 0 {
            break;
        }
        if !found.contains(&nfa) {
            found.push(nfa);
        }
    }
    found.sort_by_key(|nfa| nfa.transition_count() + nfa.starts().len() + nfa.finals().count());
    found.truncate(count);
    Ok(found)
}

/// Stands in for a random number, and is the same in every version and on every machine.
fn scramble(seed: u64) -> u64 {
    (0..3).fold(seed, |mixed, _| (mixed ^ mixed >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

fn set_of(items: impl Iterator<Item = usize>) -> Set {
    items.fold(0, |set, item| set | 1 << item)
}

fn target(dfa: &Automaton, state: usize, symbol: usize) -> Option<usize> {
    dfa.edges_on(state as State, symbol as Symbol).first().map(|edge| edge.target as usize)
}

/// The states of the universal automaton. If they are too many, those that stand for the DFA's states are among them.
fn closed_sets(dfa: &Automaton) -> Option<Vec<Set>> {
    // For each word, the states that accept it.
    let mut accepting = vec![set_of(dfa.finals().map(|state| state as usize))];
    let mut done = 0;
    while let Some(&set) = accepting.get(done) {
        done += 1;
        for symbol in 0..dfa.symbol_count() {
            let leads_in = |&state: &usize| target(dfa, state, symbol).is_some_and(|target| set >> target & 1 == 1);
            let before = set_of((0..dfa.state_count()).filter(leads_in));
            if before != 0 && !accepting.contains(&before) {
                accepting.push(before);
            }
        }
        if accepting.len() > 4 * MOST_STATES {
            return None;
        }
    }
    let closure = |state| accepting.iter().filter(|&&set| set >> state & 1 == 1).fold(Set::MAX, |all, set| all & set);
    let mut sets: Vec<Set> = (0..dfa.state_count()).map(closure).collect();
    let add = |set: Set, sets: &mut Vec<Set>| {
        if set != 0 && sets.len() < MOST_STATES && !sets.contains(&set) {
            sets.push(set);
        }
    };
    accepting.iter().for_each(|&set| add(set, &mut sets));
    let mut done = 0;
    while let Some(&set) = sets.get(done) {
        done += 1;
        accepting.iter().for_each(|&other| add(set & other, &mut sets));
    }
    Some(sets)
}

/// Some of the states and transitions of the universal automaton.
#[derive(Clone)]
struct Part {
    states: Set,
    starts: Set,
    finals: Set,
    /// By symbol and then by source.
    targets: Vec<Vec<Set>>,
}

impl Part {
    fn universal(dfa: &Automaton, sets: &[Set]) -> Self {
        let those = |holds: &dyn Fn(Set) -> bool| set_of((0..sets.len()).filter(|&state| holds(sets[state])));
        let targets = |set: Set, symbol| {
            let image = bits(set).try_fold(0, |image: Set, state| Some(image | 1 << target(dfa, state, symbol)?));
            image.map_or(0, |image| those(&|other| image & !other == 0))
        };
        Self {
            states: those(&|_| true),
            starts: those(&|set| set >> dfa.starts()[0] & 1 == 1),
            finals: those(&|set| bits(set).all(|state| dfa.is_final(state as State))),
            targets: (0..dfa.symbol_count()).map(|on| sets.iter().map(|&set| targets(set, on)).collect()).collect(),
        }
    }

    fn automaton(&self) -> Automaton {
        let mut builder = Builder::with_states(MOST_STATES);
        bits(self.starts & self.states).for_each(|state| builder.set_start(state as State));
        bits(self.finals & self.states).for_each(|state| builder.set_final(state as State));
        for (symbol, rows) in (0..).zip(&self.targets) {
            for source in bits(self.states) {
                bits(rows[source] & self.states).for_each(|to| builder.add(source as State, symbol, to as State));
            }
        }
        fa::renumber(&fa::trim(&builder.build(self.targets.len())).automaton).automaton
    }
}

struct Search<'a> {
    dfa: &'a Automaton,
    fuel: usize,
    seen: FxHashSet<(State, Set)>,
    waiting: Vec<(State, Set)>,
}

impl Search<'_> {
    /// Drops all that it can, in an order that depends on `round` alone.
    fn shrink(&mut self, mut part: Part, round: usize) -> Automaton {
        let chance = |(p, q): (usize, usize)| scramble((round << 16 | p << 8 | q) as u64);
        let mut states: Vec<usize> = bits(part.states).collect();
        if round > 1 {
            states.sort_by_key(|&state| chance((state, MOST_STATES)));
        } else if round == 1 {
            states.reverse();
        }
        for state in states {
            self.try_without(&mut part, state, |part| &mut part.states);
        }
        for state in bits(part.states) {
            self.try_without(&mut part, state, |part| &mut part.starts);
            self.try_without(&mut part, state, |part| &mut part.finals);
        }
        let mut pairs: Vec<_> = bits(part.states).flat_map(|p| bits(part.states).map(move |q| (p, q))).collect();
        // A loop costs its letters once, while a way back is copied, so loops at the ends are the last to go.
        let distance = self.distances(&part);
        let ends = part.starts | part.finals;
        pairs.sort_by_key(|&(p, q)| match round % 4 {
            3 => (0, chance((p, q))),
            _ if p == q => (2 + (ends >> p & 1), chance((p, q))),
            _ => (u64::from(distance[q] > distance[p]), chance((p, q))),
        });
        for (source, target) in pairs {
            for symbol in 0..part.targets.len() {
                self.try_without(&mut part, target, |part| &mut part.targets[symbol][source]);
            }
        }
        part.automaton()
    }

    fn distances(&self, part: &Part) -> [usize; MOST_STATES] {
        let mut distance = [0; MOST_STATES];
        let (mut seen, mut layer, mut steps) = (0, part.starts & part.states, 0);
        while layer != 0 {
            bits(layer).for_each(|state| distance[state] = steps);
            seen |= layer;
            let targets = bits(layer).flat_map(|state| part.targets.iter().map(move |rows| rows[state]));
            layer = targets.fold(0, |all, set| all | set) & part.states & !seen;
            steps += 1;
        }
        distance
    }

    /// Takes `state` out of one set of `part`, unless a word would be lost.
    fn try_without(&mut self, part: &mut Part, state: usize, set: impl Fn(&mut Part) -> &mut Set) {
        if *set(part) >> state & 1 == 1 {
            *set(part) ^= 1 << state;
            if !self.accepts_all(part) {
                *set(part) ^= 1 << state;
            }
        }
    }

    fn accepts_all(&mut self, part: &Part) -> bool {
        self.seen.clear();
        self.waiting.clear();
        self.waiting.push((self.dfa.starts()[0], part.starts & part.states));
        let mut done = 0;
        while let Some(&(state, set)) = self.waiting.get(done) {
            done += 1;
            let edges = self.dfa.edges(state);
            self.fuel = self.fuel.saturating_sub(1 + edges.len() * (2 + set.count_ones() as usize / 4));
            if self.fuel == 0 || set == 0 || self.dfa.is_final(state) && set & part.finals == 0 {
                return false;
            }
            for edge in edges {
                let rows = &part.targets[edge.label as usize];
                let pair = (edge.target, bits(set).fold(0, |next, source| next | rows[source]) & part.states);
                if self.seen.insert(pair) {
                    self.waiting.push(pair);
                }
            }
        }
        true
    }
}
