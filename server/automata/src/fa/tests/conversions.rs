use std::collections::BTreeSet;

use super::model::{self, Set, for_seeds, random_nfa};
use crate::fa::{self, EpsilonStep, SubsetMethod, SubsetStep};
use crate::{Automaton, Budget, Builder, State, Steps};

fn set(states: &[State]) -> Set {
    states.iter().copied().collect()
}

fn assert_same_language(before: &Automaton, after: &Automaton) {
    model::assert_well_formed(after);
    assert!(model::same_language(before, after), "{before:?} became {after:?}");
}

#[test]
fn reachability_and_closures() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng, 8, 2);
        let (reachable, live) = (fa::reachable(&nfa), fa::co_reachable(&nfa));
        for state in nfa.states() {
            assert_eq!(reachable[state as usize], model::reached(&nfa, model::starts(&nfa)).contains(&state));
            assert_eq!(live[state as usize], model::has_final(&nfa, &model::reached(&nfa, set(&[state]))));
            assert_eq!(fa::closure(&nfa, &[state, 0]), Vec::from_iter(model::close(&nfa, set(&[state, 0]))));
        }
    });
}

#[test]
fn trim_keeps_just_the_useful_states() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng, 7, 2);
        let trimmed = fa::trim(&nfa);
        assert_same_language(&nfa, &trimmed.automaton);
        let mut useful = Vec::from_iter(model::reached(&nfa, model::starts(&nfa)));
        useful.retain(|&state| model::has_final(&nfa, &model::reached(&nfa, set(&[state]))));
        if useful.is_empty() {
            assert_eq!((&trimmed.old[..], trimmed.automaton.transition_count()), (&nfa.starts()[..1], 0));
        } else {
            assert_eq!(trimmed.old, useful);
        }
    });
}

#[test]
fn renumbering_is_breadth_first() {
    for_seeds(300, |rng| {
        let dfa = model::random_dfa(rng, 8, 2);
        let renumbered = fa::renumber(&dfa);
        assert_same_language(&dfa, &renumbered.automaton);
        let mut order = Vec::new();
        let by_word =
            model::all_words(2, 7).into_iter().flat_map(|word| model::after(&dfa, &model::starts(&dfa), &word));
        for state in by_word.chain(dfa.states()) {
            if !order.contains(&state) {
                order.push(state);
            }
        }
        assert_eq!(renumbered.old, order);
    });
}

#[test]
fn relabelling_maps_each_word() {
    for_seeds(100, |rng| {
        let nfa = random_nfa(rng, 5, 2);
        model::assert_language(&fa::relabel(&nfa, &[2, 0], 3), 4, |word| {
            model::accepts(&nfa, &word.iter().map(|&symbol| [1, 9, 0][symbol as usize]).collect::<Vec<_>>())
        });
    });
}

#[test]
fn completion_adds_at_most_one_state() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng, 5, 3);
        let complete = fa::complete(&nfa, &Budget::default()).unwrap();
        assert_same_language(&nfa, &complete);
        assert!(complete.is_complete());
        assert_eq!(complete.state_count(), nfa.state_count() + usize::from(!nfa.is_complete()));
    });
}

/// The same automaton among unreachable states, so that its subsets need a wider representation.
fn spread_out(nfa: &Automaton, gap: u32) -> Automaton {
    let mut builder = Builder::with_states(nfa.state_count() * gap as usize);
    nfa.starts().iter().for_each(|state| builder.set_start(state * gap));
    nfa.finals().for_each(|state| builder.set_final(state * gap));
    for state in nfa.states() {
        nfa.edges(state).iter().for_each(|edge| builder.add(state * gap, edge.label, edge.target * gap));
    }
    builder.build(nfa.symbol_count())
}

#[test]
fn subsets_come_breadth_first_with_or_without_steps() {
    for_seeds(600, |rng| {
        let symbols = rng.u32(1..=3);
        let nfa = spread_out(&random_nfa(rng, 8, symbols), [1, 1, 4, 8, 15, 30, 70][rng.usize(..7)]);
        let method = if rng.bool() { SubsetMethod::Reachable } else { SubsetMethod::WithTrap };
        let mut steps = Steps::up_to(1000);
        let result = fa::determinize(&nfa, method, &Budget::default(), &mut steps).unwrap();
        let quick = fa::determinize(&nfa, method, &Budget::default(), &mut Steps::none()).unwrap();
        assert_eq!(result.automaton, quick.automaton);
        assert_eq!(result.automaton.starts(), [0]);

        let mut subsets = vec![model::close(&nfa, model::starts(&nfa))];
        assert_eq!(steps.kept()[0], SubsetStep::Start { closure: Vec::from_iter(subsets[0].clone()) });
        for state in result.automaton.states() {
            let here = subsets[state as usize].clone();
            let mut cells = Vec::new();
            for symbol in 0..symbols {
                let moved = model::targets(&nfa, &here, symbol);
                let next = model::close(&nfa, moved.clone());
                if !next.is_empty() || method == SubsetMethod::WithTrap {
                    let is_new = !subsets.contains(&next);
                    subsets.extend(is_new.then(|| next.clone()));
                    let target = subsets.iter().position(|subset| *subset == next).unwrap() as State;
                    let (moved, closure) = (Vec::from_iter(moved), Vec::from_iter(next));
                    cells.push(fa::SubsetCell { symbol, moved, closure, target, is_new });
                }
            }
            let edges = result.automaton.edges(state).iter().map(|edge| (edge.label, edge.target));
            assert!(edges.eq(cells.iter().map(|cell| (cell.symbol, cell.target))));
            let (is_final, members) = (model::has_final(&nfa, &here), Vec::from_iter(here));
            assert_eq!(result.automaton.is_final(state), is_final);
            assert_eq!((&result.subsets.members(state), &quick.subsets.members(state)), (&members, &members));
            assert_eq!(steps.kept()[state as usize + 1], SubsetStep::Row { state, members, is_final, cells });
        }
        assert_eq!(subsets.len(), result.automaton.state_count());
        assert_same_language(&nfa, &fa::minimal_dfa(&nfa, &Budget::default()).unwrap());
    });
}

#[test]
fn an_empty_start_set_gives_one_state() {
    let nfa = model::automaton(2, &[], &[0], &[(0, 'a', 0)]);
    for method in [SubsetMethod::Reachable, SubsetMethod::WithTrap] {
        let dfa = fa::determinize(&nfa, method, &Budget::default(), &mut Steps::none()).unwrap().automaton;
        assert_eq!((dfa.state_count(), dfa.finals().count()), (1, 0));
        assert_eq!(dfa.is_complete(), method == SubsetMethod::WithTrap);
    }
}

#[test]
fn the_powerset_has_every_subset_in_order() {
    for_seeds(100, |rng| {
        let nfa = random_nfa(rng, 5, 2);
        let result = fa::determinize(&nfa, SubsetMethod::Powerset, &Budget::default(), &mut Steps::none()).unwrap();
        assert_same_language(&nfa, &result.automaton);
        assert!(result.automaton.is_deterministic() && result.automaton.is_complete());
        let subsets: Vec<_> = result.automaton.states().map(|state| result.subsets.members(state)).collect();
        assert_eq!(subsets.len(), 1 << nfa.state_count());
        assert!(subsets.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)));
    });
}

#[test]
fn each_state_takes_the_transitions_of_its_closure() {
    for_seeds(400, |rng| {
        let nfa = random_nfa(rng, 7, 2);
        let mut steps = Steps::up_to(100);
        let result = fa::remove_epsilon(&nfa, &Budget::default(), &mut steps).unwrap();
        assert_eq!(result, fa::remove_epsilon(&nfa, &Budget::default(), &mut Steps::none()).unwrap());
        assert_same_language(&nfa, &result.automaton);
        assert!(!result.automaton.has_epsilon());

        let was_reached = model::reached(&nfa, model::starts(&nfa));
        let mut roots = model::starts(&result.automaton);
        for (state, &old) in (0..).zip(&result.old) {
            let closure = model::close(&nfa, set(&[old]));
            let is_final = model::has_final(&nfa, &closure);
            assert_eq!(result.automaton.is_final(state), is_final);
            for symbol in 0..2 {
                let targets = model::targets(&result.automaton, &set(&[state]), symbol);
                let old_targets: Set = targets.iter().map(|&target| result.old[target as usize]).collect();
                assert_eq!(old_targets, model::targets(&nfa, &closure, symbol));
            }
            let closure = Vec::from_iter(closure);
            assert_eq!(steps.kept()[old as usize], EpsilonStep::Closure { state: old, closure, is_final });
            roots.extend((!was_reached.contains(&old)).then_some(state));
        }
        assert!(nfa.states().all(|state| was_reached.contains(&state) || result.old.contains(&state)));
        assert_eq!(model::reached(&result.automaton, roots).len(), result.old.len());
    });
}

#[test]
fn each_closure_becomes_one_state() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng, 7, 2);
        let result = fa::closures_as_states(&nfa, &Budget::default(), &mut Steps::none()).unwrap();
        assert_same_language(&nfa, &result.automaton);
        assert!(!result.automaton.has_epsilon());
        let made: BTreeSet<Set> = result.automaton.states().map(|state| set(&result.subsets.members(state))).collect();
        assert_eq!(made.len(), result.automaton.state_count());
        assert!(made.is_subset(&nfa.states().map(|state| model::close(&nfa, set(&[state]))).collect()));
    });
}

#[test]
fn a_builder_takes_transitions_in_any_order() {
    for_seeds(300, |rng| {
        let mut given: Vec<_> = (0..rng.u32(..20)).map(|_| (rng.u32(..6), rng.u32(..2), rng.u32(..3))).collect();
        let in_order = rng.usize(..=given.len());
        given[..in_order].sort_by_key(|&(source, ..)| source);
        let mut builder = Builder::with_states(6);
        given.iter().for_each(|&(source, label, target)| builder.add(source, label, target));
        let built = builder.build(2);
        let found = built
            .states()
            .flat_map(|state| built.edges(state).iter().map(move |edge| (state, edge.label, edge.target)));
        assert!(found.eq(BTreeSet::from_iter(given)));
    });
}
