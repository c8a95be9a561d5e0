//! Two ways to order states from left to right. Each number is a state's place in the order.

use std::collections::VecDeque;

pub(super) fn successors(states: usize, links: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut next = vec![Vec::new(); states];
    links.for_each(|(from, to)| next[from].push(to));
    next
}

/// The distance from a start state, or else from the first state that no earlier search reached. It is compact.
pub(super) fn depths(starts: &[usize], next: &[Vec<usize>]) -> Vec<usize> {
    let mut depths: Vec<Option<usize>> = (0..next.len()).map(|state| starts.contains(&state).then_some(0)).collect();
    let mut waiting: VecDeque<usize> = starts.iter().copied().collect();
    while let Some(state) = waiting.pop_front().or_else(|| depths.iter().position(Option::is_none)) {
        let depth = *depths[state].get_or_insert(0);
        for &target in &next[state] {
            if depths[target].is_none() {
                depths[target] = Some(depth + 1);
                waiting.push_back(target);
            }
        }
    }
    depths.into_iter().flatten().collect()
}

/// Reverse postorder, in which only the arrows that close a cycle point back.
pub(super) fn flow(starts: &[usize], next: &[Vec<usize>]) -> Vec<usize> {
    let mut places = vec![0; next.len()];
    let mut seen = vec![false; next.len()];
    let mut free = next.len();
    let mut path = Vec::new();
    for root in starts.iter().copied().chain(0..next.len()) {
        if !std::mem::replace(&mut seen[root], true) {
            path.push(root);
        }
        while let Some(&state) = path.last() {
            if let Some(&target) = next[state].iter().find(|&&target| !seen[target]) {
                seen[target] = true;
                path.push(target);
            } else {
                path.pop();
                free -= 1;
                places[state] = free;
            }
        }
    }
    places
}
