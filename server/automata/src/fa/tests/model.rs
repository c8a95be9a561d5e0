//! Random automata, and the plainest possible answers about them. Nothing here calls a construction.

use std::collections::{BTreeSet, VecDeque};

use fastrand::Rng;

use crate::{Automaton, Builder, EPSILON, State, Symbol};

pub(crate) type Set = BTreeSet<State>;

/// Runs `test` once for each seed, and names the seed that fails.
pub(crate) fn for_seeds(count: u64, test: impl Fn(&mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in (0..count).map(Seed) {
        test(&mut Rng::with_seed(seed.0));
    }
}

/// Labels are letters from `a`, or `ε`.
pub(crate) fn automaton(
    symbols: usize,
    starts: &[State],
    finals: &[State],
    edges: &[(State, char, State)],
) -> Automaton {
    let mentioned = edges.iter().flat_map(|&(p, _, q)| [p, q]).chain(starts.iter().chain(finals).copied());
    let mut builder = Builder::with_states(mentioned.max().map_or(0, |last| last as usize + 1));
    starts.iter().for_each(|&state| builder.set_start(state));
    finals.iter().for_each(|&state| builder.set_final(state));
    for &(source, label, target) in edges {
        builder.add(source, if label == 'ε' { EPSILON } else { label as Symbol - 'a' as Symbol }, target);
    }
    builder.build(symbols)
}

pub(crate) fn word(letters: &str) -> Vec<Symbol> {
    letters.bytes().map(|letter| Symbol::from(letter - b'a')).collect()
}

/// Often with ε, several start states and useless states.
pub(crate) fn random_nfa(rng: &mut Rng, max_states: u32, symbols: u32) -> Automaton {
    let count = rng.u32(1..=max_states);
    let mut builder = Builder::with_states(count as usize);
    (0..rng.u32(1..=2)).for_each(|_| builder.set_start(rng.u32(..count)));
    (0..count).filter(|_| rng.u32(..3) == 0).for_each(|state| builder.set_final(state));
    let with_epsilon = rng.bool();
    for _ in 0..rng.u32(count..=count * (symbols + 1)) {
        let label = if with_epsilon && rng.u32(..5) == 0 { EPSILON } else { rng.u32(..symbols) };
        builder.add(rng.u32(..count), label, rng.u32(..count));
    }
    builder.build(symbols as usize)
}

/// Complete, partial, acyclic or mostly a chain, and often with equivalent states.
pub(crate) fn random_dfa(rng: &mut Rng, max_states: u32, symbols: u32) -> Automaton {
    let (count, copies) = (rng.u32(1..=max_states.div_ceil(2)), rng.u32(1..=2));
    let (missing, shape, rarity) = (rng.u32(..3), rng.u32(..4), rng.u32(2..=5));
    let mut names: Vec<State> = (0..count * copies).collect();
    rng.shuffle(&mut names);
    let name = |state: State, copy: u32| names[(copy * count + state) as usize];
    let mut builder = Builder::with_states(names.len());
    builder.set_start(name(0, 0));
    for state in 0..count {
        if rng.u32(..rarity) == 0 || (state + 1 == count && rng.bool()) {
            (0..copies).for_each(|copy| builder.set_final(name(state, copy)));
        }
        for symbol in 0..symbols {
            let target = match shape {
                0 if symbol == 0 => (state + 1) % count,
                0 => 0,
                1 => rng.u32(state + 1..state + 4),
                _ => rng.u32(..count),
            };
            if target < count && (rng.u32(..5) >= missing || (shape == 0 && symbol == 0)) {
                (0..copies).for_each(|copy| builder.add(name(state, copy), symbol, name(target, rng.u32(..copies))));
            }
        }
    }
    builder.build(symbols as usize)
}

/// Every word up to `max_length`, shortest first and then in alphabet order.
pub(crate) fn all_words(symbols: u32, max_length: usize) -> Vec<Vec<Symbol>> {
    let mut words = vec![vec![]];
    let mut next = 0;
    while next < words.len() && words[next].len() < max_length {
        let prefix: Vec<Symbol> = words[next].clone();
        words.extend((0..symbols).map(|symbol| [&prefix[..], &[symbol]].concat()));
        next += 1;
    }
    words
}

pub(crate) fn targets(automaton: &Automaton, set: &Set, label: Symbol) -> Set {
    let edges = set.iter().flat_map(|&state| automaton.edges(state));
    edges.filter(|edge| edge.label == label).map(|edge| edge.target).collect()
}

pub(crate) fn close(automaton: &Automaton, mut set: Set) -> Set {
    loop {
        let size = set.len();
        set.extend(targets(automaton, &set, EPSILON));
        if set.len() == size {
            return set;
        }
    }
}

pub(crate) fn starts(automaton: &Automaton) -> Set {
    automaton.starts().iter().copied().collect()
}

pub(crate) fn after(automaton: &Automaton, from: &Set, word: &[Symbol]) -> Set {
    word.iter().fold(close(automaton, from.clone()), |set, &symbol| close(automaton, targets(automaton, &set, symbol)))
}

pub(crate) fn has_final(automaton: &Automaton, set: &Set) -> bool {
    set.iter().any(|&state| automaton.is_final(state))
}

pub(crate) fn accepts(automaton: &Automaton, word: &[Symbol]) -> bool {
    has_final(automaton, &after(automaton, &starts(automaton), word))
}

/// The states that some word leads to from `from`.
pub(crate) fn reached(automaton: &Automaton, mut from: Set) -> Set {
    for _ in automaton.states() {
        from.extend(from.clone().iter().flat_map(|&state| automaton.edges(state)).map(|edge| edge.target));
    }
    from
}

/// The first word on whose two verdicts `is_wanted` holds, by a search of all pairs of subsets.
pub(crate) fn first_word(
    (left, from_left): (&Automaton, Set),
    (right, from_right): (&Automaton, Set),
    is_wanted: impl Fn(bool, bool) -> bool,
) -> Option<Vec<Symbol>> {
    let mut queue = VecDeque::from([(close(left, from_left), close(right, from_right), vec![])]);
    let mut seen = BTreeSet::new();
    while let Some((p, q, word)) = queue.pop_front() {
        if is_wanted(has_final(left, &p), has_final(right, &q)) {
            return Some(word);
        }
        if seen.insert((p.clone(), q.clone())) {
            for symbol in 0..left.symbol_count() as Symbol {
                let longer = [&word[..], &[symbol]].concat();
                queue.push_back((after(left, &p, &[symbol]), after(right, &q, &[symbol]), longer));
            }
        }
    }
    None
}

pub(crate) fn same_language(left: &Automaton, right: &Automaton) -> bool {
    first_word((left, starts(left)), (right, starts(right)), |a, b| a != b).is_none()
}

pub(crate) fn same_future(left: &Automaton, p: State, right: &Automaton, q: State) -> bool {
    first_word((left, Set::from([p])), (right, Set::from([q])), |a, b| a != b).is_none()
}

/// Checks what every other function relies on: sorted rows without repeats, and ids in range.
pub(crate) fn assert_well_formed(automaton: &Automaton) {
    assert!(automaton.starts().is_sorted_by(|a, b| a < b));
    for state in automaton.states() {
        assert!(automaton.edges(state).is_sorted_by(|a, b| a < b));
        for edge in automaton.edges(state) {
            assert!(edge.label == EPSILON || (edge.label as usize) < automaton.symbol_count());
            assert!((edge.target as usize) < automaton.state_count());
        }
    }
}

/// Checks that `automaton` accepts just the words of `expected`, among those up to `max_length`.
pub(crate) fn assert_language(automaton: &Automaton, max_length: usize, expected: impl Fn(&[Symbol]) -> bool) {
    assert_well_formed(automaton);
    for word in all_words(automaton.symbol_count() as u32, max_length) {
        assert_eq!(accepts(automaton, &word), expected(&word), "{word:?} in {automaton:?}");
    }
}

/// The words over two symbols whose `n`-th symbol from the end is `marked`.
pub(crate) fn nth_from_end(n: u32, marked: char) -> Automaton {
    let mut edges = vec![(0, 'a', 0), (0, 'b', 0), (0, marked, 1)];
    edges.extend((1..n).flat_map(|state| [(state, 'a', state + 1), (state, 'b', state + 1)]));
    automaton(2, &[0], &[n], &edges)
}
