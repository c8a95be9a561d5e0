//! The constructions as the textbooks define them.

use std::collections::BTreeSet;

use fastrand::Rng;

pub(super) type Set = BTreeSet<usize>;

pub(super) const SYMBOLS: [&str; 2] = ["a", "b"];
const EPSILON: usize = 2;
/// In a pair, the states of the second automaton count from here.
pub(super) const SECOND: usize = 10;

/// It starts in 0.
#[derive(Clone)]
pub(super) struct Automaton {
    pub count: usize,
    pub finals: Set,
    pub edges: BTreeSet<(usize, usize, usize)>,
}

impl Automaton {
    pub(super) fn nfa(random: &mut Rng) -> Self {
        let count = random.usize(2..=4);
        let edge = |_| (random.usize(..count), random.usize(..5) / 2, random.usize(..count));
        let edges = (0..2 * count + 1).map(edge).collect();
        Self { count, finals: (0..count).filter(|_| random.u8(..3) == 0).collect(), edges }
    }

    pub(super) fn dfa(random: &mut Rng, most: usize) -> Self {
        let count = random.usize(2..=most);
        let cells = (0..count).flat_map(|state| [(state, 0), (state, 1)]);
        let edges =
            cells.filter_map(|(p, a)| Some((p, a, (random.u8(..8) > 0).then(|| random.usize(..count))?))).collect();
        Self { count, finals: (0..count).filter(|_| random.bool()).collect(), edges }
    }

    pub(super) fn text(&self, name: &str, states: &[&str]) -> String {
        let listed = |set: &Set| set.iter().map(|&state| states[state]).collect::<Vec<_>>().join(", ");
        let mut text = format!("nfa {name}\n  alphabet: a, b\n  states: {}\n", listed(&(0..self.count).collect()));
        text += &format!("  start: {}\n  final: {{{}}}\n", states[0], listed(&self.finals));
        for &(p, label, q) in &self.edges {
            text += &format!("  {} {} -> {}\n", states[p], SYMBOLS.get(label).unwrap_or(&"ε"), states[q]);
        }
        text
    }

    pub(super) fn moved(&self, set: &Set, label: usize) -> Set {
        self.edges.iter().filter(|(p, a, _)| set.contains(p) && *a == label).map(|edge| edge.2).collect()
    }

    pub(super) fn closure(&self, set: &Set) -> Set {
        (0..self.count).fold(set.clone(), |set, _| &set | &self.moved(&set, EPSILON))
    }

    fn closed_if(&self, is_wanted: bool, set: &Set) -> Set {
        if is_wanted { self.closure(set) } else { set.clone() }
    }

    fn accepts(&self, set: &Set) -> bool {
        !set.is_disjoint(&self.finals)
    }

    /// Whether each word of fewer than eight symbols is accepted from `set`.
    fn answers(&self, set: Set) -> Vec<bool> {
        let mut sets = vec![set];
        for word in 0..127 {
            let next = [0, 1].map(|symbol| self.moved(&sets[word], symbol));
            sets.extend(next);
        }
        sets.iter().map(|set| self.accepts(set)).collect()
    }
}

type Step = dyn Fn(&Set, usize) -> Vec<Set>;

/// The empty set is the trap.
pub(super) struct Construction {
    /// Whether one of the usual textbooks teaches it.
    pub is_common: bool,
    pub starts: Vec<Set>,
    pub targets: Box<Step>,
    pub is_final: Box<dyn Fn(&Set) -> bool>,
}

/// With the closure after each move, before it, or both.
pub(super) fn subsets(nfa: &Automaton) -> Vec<Construction> {
    let variant = |before: bool, after: bool| {
        let (n, m) = (nfa.clone(), nfa.clone());
        Construction {
            is_common: after,
            starts: vec![nfa.closed_if(after, &[0].into())],
            targets: Box::new(move |set, a| vec![n.closed_if(after, &n.moved(&n.closed_if(before, set), a))]),
            is_final: Box::new(move |set| m.accepts(&m.closed_if(before, set))),
        }
    };
    vec![variant(false, true), variant(true, false), variant(true, true)]
}

/// Each way to take the closure before the symbol, after it, at the start and for the final states that keeps the language.
pub(super) fn removals(nfa: &Automaton) -> Vec<Construction> {
    let singly = |set: Set| set.into_iter().map(|state| Set::from([state])).collect::<Vec<_>>();
    let mut all = Vec::new();
    for (before, after) in [(true, false), (false, true), (true, true)] {
        for (at_start, for_finals) in [(false, "all"), (true, "all"), (true, "none"), (false, "start")] {
            let is_sound = (before || at_start) && (after || for_finals == "all");
            let (n, m) = (nfa.clone(), nfa.clone());
            let closes = move |set: &Set| for_finals == "all" || (for_finals == "start" && set.contains(&0));
            all.extend(is_sound.then(|| Construction {
                is_common: after && !at_start,
                starts: singly(nfa.closed_if(at_start, &[0].into())),
                targets: Box::new(move |set, a| singly(n.closed_if(after, &n.moved(&n.closed_if(before, set), a)))),
                is_final: Box::new(move |set| m.accepts(&m.closed_if(closes(set), set))),
            }));
        }
    }
    all
}

pub(super) fn classes(dfa: &Automaton) -> Construction {
    let reachable = (0..dfa.count).fold(Set::from([0]), |set, _| &(&set | &dfa.moved(&set, 0)) | &dfa.moved(&set, 1));
    let answers: Vec<Vec<bool>> = (0..dfa.count).map(|state| dfa.answers([state].into())).collect();
    let class = move |set: Set| {
        let own = set.first().map(|&state| &answers[state]).filter(|own| own.contains(&true));
        reachable.iter().copied().filter(|&state| Some(&answers[state]) == own).collect::<Set>()
    };
    let (d, e) = (dfa.clone(), dfa.clone());
    Construction {
        is_common: true,
        starts: vec![class([0].into())],
        targets: Box::new(move |set, a| vec![class(d.moved(set, a))]),
        is_final: Box::new(move |set| e.accepts(set)),
    }
}

pub(super) fn pairs(left: &Automaton, right: &Automaton, operation: fn(bool, bool) -> bool) -> Construction {
    let mut both = left.clone();
    both.edges.extend(right.edges.iter().map(|&(p, a, q)| (p + SECOND, a, q + SECOND)));
    let finals = [left.finals.clone(), right.finals.iter().map(|state| state + SECOND).collect()];
    let step = move |set: &Set, a| {
        let next = both.moved(set, a);
        let (has_left, has_right) = (next.iter().any(|&p| p < SECOND), next.iter().any(|&q| q >= SECOND));
        let may_accept = operation(has_left, has_right) || operation(has_left, false);
        vec![if may_accept { next } else { Set::new() }]
    };
    Construction {
        is_common: true,
        starts: vec![[0, SECOND].into()],
        targets: Box::new(step),
        is_final: Box::new(move |set| operation(!set.is_disjoint(&finals[0]), !set.is_disjoint(&finals[1]))),
    }
}
