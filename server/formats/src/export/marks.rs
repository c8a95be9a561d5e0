//! The faults that a live preview shows.

use kleene_automata::{EPSILON, fa};

use super::Subject;
use super::diagram::{Arrow, Diagram};

/// The default has none.
#[derive(Default)]
pub(super) struct Marks {
    reachable: Vec<bool>,
    productive: Vec<bool>,
    /// The sorted arrows that are on ε, or share a symbol with another from their source.
    choices: Vec<(usize, usize)>,
}

impl Marks {
    pub(super) fn new(subject: &Subject) -> Self {
        let automaton = subject.named.automaton;
        let mut choices = Vec::new();
        choices.extend(subject.stacked.into_iter().flatten().map(|&(from, to)| (from as usize, to as usize)));
        for state in automaton.states().filter(|_| subject.stacked.is_none()) {
            let groups = automaton.edges(state).chunk_by(|a, b| a.label == b.label);
            let edges = groups.filter(|group| group.len() > 1 || group[0].label == EPSILON).flatten();
            choices.extend(edges.map(|edge| (state as usize, edge.target as usize)));
        }
        choices.sort_unstable();
        choices.dedup();
        // Where there is no start or no final state, that is the fault, and not every state.
        let reachable = if automaton.starts().is_empty() { Vec::new() } else { fa::reachable(automaton) };
        let productive = if automaton.finals().next().is_none() { Vec::new() } else { fa::co_reachable(automaton) };
        Self { reachable, productive, choices }
    }

    pub(super) fn is_unreachable(&self, state: usize) -> bool {
        self.reachable.get(state) == Some(&false)
    }

    pub(super) fn is_trap(&self, state: usize) -> bool {
        !self.is_unreachable(state) && self.productive.get(state) == Some(&false)
    }

    pub(super) fn is_choice(&self, arrow: &Arrow) -> bool {
        self.choices.binary_search(&(arrow.from, arrow.to)).is_ok()
    }

    /// The value of a state's `class`.
    pub(super) fn classes(&self, diagram: &Diagram, state: usize) -> String {
        let classes = [
            (true, "state"),
            (diagram.nodes[state].is_final, " final"),
            (self.is_unreachable(state), " unreachable"),
            (self.is_trap(state), " trap"),
            (self.choices.iter().any(|&(from, _)| from == state), " choice"),
        ];
        classes.iter().filter(|(applies, _)| *applies).map(|&(_, class)| class).collect()
    }
}
