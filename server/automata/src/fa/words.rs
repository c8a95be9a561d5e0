//! Sample words, shortest first and then in alphabet order.

use std::collections::VecDeque;

use super::closure::{Closures, Moves, any_final, matters};
use super::epsilon_chains::without_long_chains;
use super::reach::Incoming;
use super::subsets::Interner;
use super::trail::Trail;
use crate::{Automaton, Budget, EPSILON, State, Stop, Symbol};

/// The first words of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    /// Shortest first, and then in alphabet order.
    pub words: Vec<Vec<Symbol>>,
    /// Whether the language has others.
    pub more: bool,
}

/// The first `count` words that lead from one of `from` to a final state. Polynomial: it never determinizes.
pub fn accepted_words(automaton: &Automaton, from: &[State], count: usize, budget: &Budget) -> Result<Words, Stop> {
    first_words(automaton, from, &distances(automaton, automaton.finals()), count, budget)
}

/// The first `count` words that lead from a start state to `state`. Polynomial: it never determinizes.
pub fn words_reaching(automaton: &Automaton, state: State, count: usize, budget: &Budget) -> Result<Words, Stop> {
    first_words(automaton, automaton.starts(), &distances(automaton, [state].into_iter()), count, budget)
}

/// The first `count` words over the whole alphabet that are rejected. Exponential at worst.
pub fn rejected_words(automaton: &Automaton, count: usize, budget: &Budget) -> Result<Words, Stop> {
    let automaton = &*without_long_chains(automaton);
    let (mut closures, mut moves) = (Closures::new(automaton), Moves::new(automaton));
    let (mut sets, mut trail) = (Interner::new(automaton.state_count()), Trail::new());
    let mut set = closures.of(automaton.starts());
    let mut queue = vec![sets.intern(&set)];
    // A later word into a set cannot begin one of the first words if this many came before it.
    let most_visits = count.saturating_add(1);
    let mut visits = vec![1];
    let mut words = Vec::new();
    let mut next = 0;
    while let Some(&id) = queue.get(next as usize) {
        if !any_final(automaton, sets.get(id)) {
            if words.len() == count {
                return Ok(Words { words, more: true });
            }
            words.push(trail.word(next));
        }
        moves.gather(automaton, sets.get(id));
        for symbol in 0..automaton.symbol_count {
            set.clear();
            set.extend_from_slice(moves.on(symbol));
            closures.close(&mut set);
            set.retain(|&state| matters(automaton, state));
            let target = sets.intern(&set);
            visits.resize(sets.len(), 0);
            if visits[target as usize] < most_visits {
                visits[target as usize] += 1;
                queue.push(target);
                trail.extend(next, symbol);
            }
            sets.check(budget)?;
            budget.work(closures.work)?;
        }
        budget.items(3 * queue.len())?;
        next += 1;
    }
    Ok(Words { words, more: false })
}

const FAR: u32 = u32::MAX;

/// How many symbols each state must read to reach a goal.
fn distances(automaton: &Automaton, goals: impl Iterator<Item = State>) -> Vec<u32> {
    let incoming = Incoming::of(automaton);
    let mut distances = vec![FAR; automaton.state_count()];
    let mut queue: VecDeque<State> = goals.collect();
    queue.iter().for_each(|&goal| distances[goal as usize] = 0);
    while let Some(state) = queue.pop_front() {
        for edge in incoming.edges(state) {
            let distance = distances[state as usize] + u32::from(edge.label != EPSILON);
            if distance < distances[edge.target as usize] {
                distances[edge.target as usize] = distance;
                if edge.label == EPSILON { queue.push_front(edge.target) } else { queue.push_back(edge.target) }
            }
        }
    }
    distances
}

/// Where a branch leaves a word, in the alphabet order of the words that it leads to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fork {
    /// By an earlier symbol than the word's, or at its end.
    Below(usize),
    Above(std::cmp::Reverse<usize>),
}

/// Keeps prefixes that no word found so far begins with, each with the length of its shortest completion. The best one
/// is completed by following the distances, and the branches off that way are new prefixes. So no step is wasted.
fn first_words(
    automaton: &Automaton,
    from: &[State],
    distances: &[u32],
    count: usize,
    budget: &Budget,
) -> Result<Words, Stop> {
    let nearest = |set: &[State]| set.iter().map(|&state| distances[state as usize]).min().filter(|&d| d != FAR);
    let (mut closures, mut moves) = (Closures::new(automaton), Moves::new(automaton));
    let mut prefixes: Vec<(usize, Vec<Symbol>)> = nearest(from).map(|d| (d as usize, vec![])).into_iter().collect();
    let mut words = Vec::new();
    let mut next = Vec::new();
    while words.len() < count && !prefixes.is_empty() {
        let (length, mut word) = prefixes.remove(0);
        let wanted = count - words.len();
        let mut branches: Vec<(usize, Fork, Symbol)> = Vec::new();
        let mut set = closures.of(from);
        for place in 0..=length {
            if place == word.len() {
                moves.gather(automaton, &set);
                for &symbol in moves.symbols() {
                    closures.work += moves.on(symbol).len();
                    let Some(rest) = nearest(moves.on(symbol)) else { continue };
                    let total = place + 1 + rest as usize;
                    if word.len() > place {
                        branches.push((total, Fork::Above(std::cmp::Reverse(place)), symbol));
                    } else if total == length {
                        word.push(symbol);
                    } else {
                        branches.push((total, Fork::Below(place), symbol));
                    }
                }
                if branches.len() / 2 > wanted {
                    branches.sort_unstable();
                    branches.truncate(wanted);
                }
            }
            if let Some(&symbol) = word.get(place) {
                closures.step(&set, symbol, &mut next);
                std::mem::swap(&mut set, &mut next);
            }
            budget.work(closures.work)?;
        }
        for (total, Fork::Below(place) | Fork::Above(std::cmp::Reverse(place)), symbol) in branches {
            prefixes.push((total, [&word[..place], &[symbol]].concat()));
        }
        prefixes.sort_unstable();
        prefixes.truncate(wanted);
        words.push(word);
    }
    Ok(Words { words, more: !prefixes.is_empty() })
}
