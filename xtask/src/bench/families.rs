//! The inputs. Each is seeded, so every run measures the same files.

use fastrand::Rng;

use super::graph::Graph;

/// The `n`-th symbol from the end is `a`. Its minimal DFA has 2ⁿ states.
pub(super) fn nth_from_end(n: usize, symbols: usize) -> Graph {
    guesses(n, symbols, &[&[0]], None)
}

/// One of `marks`, `n - 1` symbols, and then the end, or else `closing` and anything.
/// Each list of marks has its own states, and the start state begins them all.
pub(super) fn guesses(n: usize, symbols: usize, marks: &[&[usize]], closing: Option<usize>) -> Graph {
    let (mut finals, mut edges) = (Vec::new(), Vec::new());
    let length = n + usize::from(closing.is_some());
    let shared_start = usize::from(marks.len() > 1);
    for (first, marks) in (shared_start..).step_by(length + 1).zip(marks) {
        let last = first + length;
        for source in [0, first] {
            edges.extend(marks.iter().map(|&mark| (source, mark, first + 1)));
            edges.extend((0..symbols).map(|symbol| (source, symbol, first)));
        }
        for symbol in 0..symbols {
            edges.extend((first + 1..first + n).map(|state| (state, symbol, state + 1)));
            edges.extend(closing.map(|_| (last, symbol, last)));
        }
        edges.extend(closing.map(|symbol| (last - 1, symbol, last)));
        finals.push(last);
    }
    Graph::new(finals, edges)
}

/// Complete, with half its states final. A random tree reaches every state, and the other targets are uniform.
pub(super) fn random_dfa(states: usize, symbols: usize) -> Graph {
    let mut rng = Rng::with_seed(1);
    let mut order: Vec<usize> = (0..states).collect();
    rng.shuffle(&mut order[1..]);
    let (mut free, mut edges): (Vec<(usize, usize)>, _) = (Vec::new(), Vec::new());
    for state in order {
        if !free.is_empty() {
            let (source, symbol) = free.swap_remove(rng.usize(..free.len()));
            edges.push((source, symbol, state));
        }
        free.extend((0..symbols).map(|symbol| (state, symbol)));
    }
    edges.extend(free.into_iter().map(|(source, symbol)| (source, symbol, rng.usize(..states))));
    Graph::new((0..states).filter(|_| rng.bool()).collect(), edges)
}

/// Tabakov and Vardi's model at its hardest density: 1.25 transitions for each state and each of two symbols.
pub(super) fn random_nfa(states: usize) -> Graph {
    let mut rng = Rng::with_seed(1);
    let mut edges = Vec::new();
    for symbol in 0..2 {
        // The first leaves the start state, which would otherwise often be stuck.
        edges.extend((0..states * 5 / 4).map(|made| (made.min(1) * rng.usize(..states), symbol, rng.usize(..states))));
    }
    Graph::new((0..states).filter(|_| rng.bool()).collect(), edges)
}

/// One word, of a single repeated symbol, so that only its length tells states apart.
pub(super) fn chain(states: usize) -> Graph {
    Graph::new(vec![states - 1], (1..states).map(|state| (state - 1, 0, state)).collect())
}

/// A path from the start state for each word. The words are made of syllables and endings, as a language's are.
pub(super) fn word_list(words: usize) -> Graph {
    let mut rng = Rng::with_seed(1);
    let (mut finals, mut edges) = (Vec::new(), Vec::new());
    for _ in 0..words {
        let mut word = Vec::new();
        for _ in 0..rng.usize(2..=4) {
            word.extend([b"bcdfghjklmnprstvwz"[rng.usize(..18)], b"aeiouy"[rng.usize(..6)]]);
        }
        word.extend(["", "s", "ed", "ing", "er", "ly", "ness", "tion"][rng.usize(..8)].bytes());
        let mut state = 0;
        for letter in word {
            edges.push((state, usize::from(letter - b'a'), edges.len() + 1));
            state = edges.len();
        }
        finals.push(state);
    }
    Graph::new(finals, edges)
}
