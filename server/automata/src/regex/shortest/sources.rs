//! Other automata for the same language, whose regexes may be shorter.

use super::reduction::{merge_futures, merge_pasts};
use super::universal::small_nfas;
use super::{Limits, Source, optional};
use crate::{Automaton, Budget, Steps, Stop, fa};

/// Each is trim and unlike the others and `trimmed`, which accepts some word. One that takes too long is left out.
pub(super) fn alternatives(
    trimmed: &Automaton,
    limits: &Limits,
    budget: &Budget,
) -> Result<Vec<(Source, Automaton)>, Stop> {
    let budget = &budget.at_most(2 * trimmed.state_count() + limits.subsets);
    let mut found = vec![(Source::Given, fa::renumber(trimmed).automaton)];
    let mut offer = |source: Source, automaton: Option<&Automaton>| {
        let Some(automaton) = automaton.map(|automaton| fa::renumber(automaton).automaton) else {
            return;
        };
        if found.iter().all(|(_, other)| *other != automaton) {
            found.push((source, automaton));
        }
    };
    let minimal = optional(fa::minimal_dfa(trimmed, budget))?;
    offer(Source::MinimalDfa, minimal.as_ref());
    // The reverse is of use only if it has hardly more states.
    let few = minimal.as_ref().map_or(usize::MAX, |dfa| dfa.state_count() + limits.subsets);
    let mirror = optional(fa::minimal_dfa(&fa::reverse(minimal.as_ref().unwrap_or(trimmed)), &budget.at_most(few)))?;
    offer(Source::ReverseDfa, mirror.as_ref().map(fa::reverse).as_ref());
    if !trimmed.is_deterministic() {
        let plain = optional(fa::remove_epsilon(trimmed, budget, &mut Steps::none()))?;
        let plain = plain.map(|plain| fa::trim(&plain.automaton).automaton);
        for [first, second] in [[merge_futures, merge_pasts], [merge_pasts, merge_futures]] {
            let Some(half) = optional(first(plain.as_ref().unwrap_or(trimmed), budget))? else {
                continue;
            };
            offer(Source::Reduced, optional(second(&half, budget))?.as_ref());
            offer(Source::Reduced, Some(&half));
        }
    }
    let (count, fuel) = limits.small_nfas;
    let bases = [(minimal, false), (mirror, true)].into_iter().filter_map(|(dfa, mirrored)| Some((dfa?, mirrored)));
    if let Some((dfa, mirrored)) = bases.min_by_key(|(dfa, _)| dfa.state_count()) {
        for nfa in small_nfas(&dfa, count, fuel, budget)? {
            offer(Source::SmallNfa, Some(&if mirrored { fa::reverse(&nfa) } else { nfa }));
        }
    }
    found.remove(0);
    Ok(found)
}
