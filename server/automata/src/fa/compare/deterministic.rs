//! Comparison of two partial DFAs, where a set is a single state.

use super::Relation;
use super::known::Known;
use crate::fa::product::{by_label, edges_or_none};
use crate::fa::reach::BATCH;
use crate::fa::restrict::NONE;
use crate::fa::trail::Trail;
use crate::{Automaton, Budget, Edge, State, Stop, Symbol};

pub(super) fn witness(
    left: &Automaton,
    right: &Automaton,
    relation: Relation,
    budget: &Budget,
) -> Result<Option<Vec<Symbol>>, Stop> {
    // Being stuck is 0 on both sides. The rest alternate, so that small ids on either side stay small.
    let id = |state: State, side: u32| if state == NONE { 0 } else { 2 * state + side + 1 };
    let target = |edges: &[Edge]| edges.first().map_or(NONE, |edge| edge.target);
    let mut known = Known::new(relation);
    let mut trail = Trail::new();
    let mut pairs = vec![(left.starts()[0], right.starts()[0])];
    known.insert(id(pairs[0].0, 0), id(pairs[0].1, 1));
    // Work in proportion to the two automata is no blow-up.
    let (states, transitions) =
        (left.state_count() + right.state_count(), left.transition_count() + right.transition_count());
    let (mut next, mut work) = (0, 0usize);
    while let Some(&(p, q)) = pairs.get(next as usize) {
        if let Some(batch) =
            pairs.get(next as usize..next as usize + BATCH).filter(|_| (next as usize).is_multiple_of(BATCH))
        {
            let rows = batch.iter().flat_map(|&(p, q)| [(edges_or_none(left, p), 0), (edges_or_none(right, q), 1)]);
            std::hint::black_box(rows.clone().fold(0, |sum, (edges, _)| sum ^ target(edges)));
            let ids = rows.flat_map(|(edges, side)| edges.iter().take(4).map(move |edge| id(edge.target, side)));
            std::hint::black_box(ids.fold(0, |sum, id| sum ^ known.peek(id)));
        }
        if relation.is_broken_by(p != NONE && left.is_final(p), q != NONE && right.is_final(q)) {
            return Ok(Some(trail.word(next)));
        }
        for (symbol, ours, theirs) in by_label(edges_or_none(left, p), edges_or_none(right, q)) {
            let (p, q) = (target(ours), target(theirs));
            work += 1;
            if (p != NONE || relation == Relation::Equal) && known.insert(id(p, 0), id(q, 1)) {
                pairs.push((p, q));
                trail.extend(next, symbol);
            }
        }
        budget.states(pairs.len().saturating_sub(states))?;
        budget.work(work.saturating_sub(transitions))?;
        next += 1;
    }
    Ok(None)
}
