use std::collections::{BTreeMap, BTreeSet};

use super::model::{self, Set, for_seeds, random_dfa, random_nfa};
use crate::fa::{self, Expr, MinimizeMethod, MinimizeStep};
use crate::{Automaton, Budget, State, Steps};

const METHODS: [MinimizeMethod; 3] =
    [MinimizeMethod::Partition, MinimizeMethod::TableFilling, MinimizeMethod::Brzozowski];

fn is_trap(automaton: &Automaton, state: State) -> bool {
    !model::has_final(automaton, &model::reached(automaton, Set::from([state])))
}

fn is_minimal(dfa: &Automaton) -> bool {
    dfa.is_deterministic()
        && model::reached(dfa, model::starts(dfa)).len() == dfa.state_count()
        && dfa.states().all(|q| (0..q).all(|p| !model::same_future(dfa, p, dfa, q)))
}

#[test]
fn the_result_is_minimal_and_knows_its_classes() {
    for_seeds(400, |rng| {
        let (dfa, with_trap) = (random_dfa(rng, 12, 2), rng.bool());
        let minimal = fa::minimize::minimize(&dfa, with_trap, &Budget::default()).unwrap();
        let result = &minimal.automaton;
        model::assert_well_formed(result);
        assert!(model::same_language(&dfa, result) && is_minimal(result));
        if with_trap {
            assert!(result.is_complete());
        } else if is_trap(result, 0) {
            assert_eq!((result.state_count(), result.transition_count()), (1, 0));
        } else {
            assert!(result.states().all(|state| !is_trap(result, state)));
            assert_eq!(fa::renumber(result).automaton, *result);
        }
        let reached = model::reached(&dfa, model::starts(&dfa));
        for old in dfa.states() {
            let class =
                result.states().find(|&new| reached.contains(&old) && model::same_future(&dfa, old, result, new));
            assert_eq!(minimal.class_of(old), class);
        }
        let first_member = |new| dfa.states().find(|&old| minimal.class_of(old) == Some(new));
        assert_eq!(minimal.first_members(), result.states().map(first_member).collect::<Vec<_>>());
    });
}

#[test]
fn all_methods_give_the_same_automaton() {
    for_seeds(600, |rng| {
        let (symbols, size) = (rng.u32(1..=3), if rng.u32(..4) == 0 { 120 } else { 16 });
        let (dfa, with_trap) = (random_dfa(rng, size, symbols), rng.bool());
        let quick = fa::minimize::minimize(&dfa, with_trap, &Budget::default()).unwrap();
        for &method in &METHODS[..if size > 16 { 1 } else { 3 }] {
            assert_eq!(
                fa::minimize_by(&dfa, method, with_trap, &Budget::default(), &mut Steps::up_to(1)),
                Ok(quick.clone())
            );
        }
    });
}

#[test]
fn an_nfa_gives_the_minimal_dfa() {
    for_seeds(300, |rng| {
        let nfa = random_nfa(rng, 5, 2);
        let dfa = fa::minimal_dfa(&nfa, &Budget::default()).unwrap();
        assert!(model::same_language(&nfa, &dfa) && is_minimal(&dfa));
    });
    assert_eq!(fa::minimal_dfa(&model::nth_from_end(12, 'a'), &Budget::default()).unwrap().state_count(), 1 << 12);
}

#[test]
fn equivalent_states_and_minimality() {
    for_seeds(400, |rng| {
        let automaton = if rng.bool() { random_nfa(rng, 6, 2) } else { random_dfa(rng, 10, 2) };
        let first = |q| (0..=q).find(|&p| model::same_future(&automaton, p, &automaton, q)).unwrap();
        assert_eq!(fa::equivalent_states(&automaton, &Budget::default()), Ok(automaton.states().map(first).collect()));
        assert_eq!(fa::is_minimal(&automaton, &Budget::default()), Ok(is_minimal(&automaton)));
    });
}

/// The length of the shortest word that tells two states apart. The added trap is the empty set.
fn distance(dfa: &Automaton, p: State, q: State) -> Option<usize> {
    let from = |state: State| (dfa, dfa.states().filter(|&other| other == state).collect());
    model::first_word(from(p), from(q), |a, b| a != b).map(|word| word.len())
}

fn target(dfa: &Automaton, state: State, symbol: u32) -> State {
    let from = dfa.states().filter(|&other| other == state).collect();
    model::targets(dfa, &from, symbol).pop_first().unwrap_or(dfa.state_count() as State)
}

fn steps_of(dfa: &Automaton, method: MinimizeMethod) -> Vec<MinimizeStep> {
    let mut steps = Steps::up_to(1000);
    fa::minimize_by(dfa, method, false, &Budget::default(), &mut steps).unwrap();
    steps.kept().to_vec()
}

#[test]
fn round_n_parts_the_states_that_differ_within_n_symbols() {
    for_seeds(150, |rng| {
        let dfa = random_dfa(rng, 10, 2);
        let mut round = 0;
        for step in steps_of(&dfa, MinimizeMethod::Partition) {
            let MinimizeStep::Round { classes, moves } = step else { continue };
            for (place, class) in classes.iter().enumerate() {
                for (&p, moves) in class.iter().zip(&moves[place]) {
                    for q in classes.concat() {
                        assert_eq!(class.contains(&q), distance(&dfa, p, q).is_none_or(|length| length > round));
                    }
                    assert!((0..2).all(|s| classes[moves[s as usize] as usize].contains(&target(&dfa, p, s))));
                }
            }
            round += 1;
        }
        assert!(round > 0);
    });
}

#[test]
fn a_pair_is_marked_in_the_round_of_its_shortest_word() {
    for_seeds(150, |rng| {
        let dfa = random_dfa(rng, 10, 2);
        let mut unmarked = Vec::new();
        for step in steps_of(&dfa, MinimizeMethod::TableFilling) {
            match step {
                MinimizeStep::Table(states) => {
                    unmarked.extend(
                        states.iter().flat_map(|&p| states.iter().map(move |&q| (p, q))).filter(|(p, q)| p < q),
                    );
                }
                MinimizeStep::Marked { pair: (p, q), round, by } => {
                    assert_eq!((distance(&dfa, p, q), by.is_some()), (Some(round as usize), round > 0));
                    if let Some((symbol, older)) = by {
                        let (a, b) = (target(&dfa, p, symbol), target(&dfa, q, symbol));
                        assert!(older == (a.min(b), a.max(b)) && !unmarked.contains(&older));
                    }
                    unmarked.retain(|&pair| pair != (p, q));
                }
                _ => {}
            }
        }
        assert!(unmarked.iter().all(|&(p, q)| distance(&dfa, p, q).is_none()));
    });
}

#[test]
fn a_word_list_has_a_state_for_each_set_of_endings() {
    let mut rng = fastrand::Rng::with_seed(0);
    let words: Vec<Vec<u32>> = (0..3000).map(|_| (0..rng.u32(4..10)).map(|_| rng.u32(..4)).collect()).collect();
    let spelled = |word: &Vec<u32>| Expr::Concat(word.iter().map(|&symbol| Expr::OneOf(vec![symbol])).collect());
    let nfa = fa::compile(&Expr::Union(words.iter().map(spelled).collect()), 4, &[], &Budget::default()).unwrap();
    assert!(nfa.state_count() > 1 << 14);
    let dfa = fa::minimal_dfa(&nfa, &Budget::default()).unwrap();

    let mut endings: BTreeMap<&[u32], BTreeSet<&[u32]>> = BTreeMap::new();
    for (prefix, ending) in words.iter().flat_map(|word| (0..=word.len()).map(|cut| word.split_at(cut))) {
        endings.entry(prefix).or_default().insert(ending);
    }
    assert_eq!(dfa.state_count(), BTreeSet::from_iter(endings.values()).len());
    assert!(words.iter().all(|word| model::accepts(&dfa, word)));
    assert_eq!(fa::word_count(&dfa, &Budget::default()), Ok(Some(endings[&[][..]].len().into())));
}

#[test]
fn a_long_cycle_shrinks_to_its_period_however_it_is_numbered() {
    let mut names: Vec<State> = (0..3000).collect();
    fastrand::Rng::with_seed(0).shuffle(&mut names);
    let edges: Vec<_> = (0..3000).map(|place| (names[place], 'a', names[(place + 1) % 3000])).collect();
    let cycle = model::automaton(1, &[names[0]], &[names[0], names[1000], names[2000]], &edges);
    let period: Vec<_> = (0..1000).map(|state| (state, 'a', (state + 1) % 1000)).collect();
    assert_eq!(fa::minimal_dfa(&cycle, &Budget::default()), Ok(model::automaton(1, &[0], &[0], &period)));
}

/// Most symbols move a state of these alike, and their subsets are merged in place.
#[test]
fn words_near_one_have_the_same_minimal_dfa_by_each_way() {
    for_seeds(40, |rng| {
        let word = fa::Expr::Concat((0..rng.usize(1..10)).map(|_| fa::Expr::OneOf(vec![rng.u32(..12)])).collect());
        let (budget, all) = (Budget::default(), Vec::from_iter(0..12));
        let nfa = fa::compile(&fa::Expr::Levenshtein(Box::new(word), rng.u64(..3)), 12, &all, &budget).unwrap();
        let by_lists = fa::determinize(&nfa, fa::SubsetMethod::Reachable, &budget, &mut Steps::up_to(1)).unwrap();
        let minimal = fa::minimal_dfa(&nfa, &budget).unwrap();
        assert!(model::same_language(&nfa, &minimal));
        assert_eq!(Ok(minimal), fa::minimal_dfa(&by_lists.automaton, &budget));
    });
}

#[test]
fn the_words_of_a_dfa_are_counted_past_its_traps() {
    for_seeds(300, |rng| {
        let dfa = model::random_dfa(rng, 4, 2);
        let members: Vec<_> = model::all_words(2, 8).into_iter().filter(|word| model::accepts(&dfa, word)).collect();
        let is_finite = members.iter().all(|word| word.len() < dfa.state_count());
        assert_eq!(fa::word_count(&dfa, &Budget::default()), Ok(is_finite.then(|| members.len().into())));
    });
}
