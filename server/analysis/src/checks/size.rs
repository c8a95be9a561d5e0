//! `check M has at most 3 states`

use kleene_syntax::check::Relation;

use crate::checks::judge::Judge;
use crate::faults::diagnostic::Diagnostic;
use crate::wording::{formula, phrase};

pub(crate) fn judge_size(judge: &Judge, relation: Relation, count: usize) -> Option<Diagnostic> {
    let Some(graph) = judge.subject_block().and_then(|block| judge.analysis.reading(block).graph()) else {
        return Some(judge.failure(format!("{} is no automaton, so it has no states to count", judge.subject()), None));
    };
    let own = graph.machine.states.len();
    let (holds, fault) = match relation {
        Relation::Within => (own <= count, "which is more than"),
        Relation::Holds => (own >= count, "which is fewer than"),
        Relation::Equal | Relation::Unequal => (own == count, "not"),
    };
    let message =
        || format!("{} has {}, {fault} {}", judge.subject(), formula::count(own, "state"), phrase::grouped(count));
    (!holds).then(|| judge.failure(message(), None))
}
