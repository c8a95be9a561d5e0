//! Inputs on which a construction goes wrong if it is copied loosely from lecture notes.

use super::model::{accepts, automaton, word};
use crate::fa::{self, Boolean, Joining, MinimizeMethod, SubsetMethod};
use crate::{Budget, Steps};

#[test]
fn a_star_needs_a_new_start_state() {
    let a_star_b = automaton(2, &[0], &[1], &[(0, 'a', 0), (0, 'b', 1)]);
    for joining in [Joining::Direct, Joining::Epsilon] {
        let star = fa::star(&a_star_b, joining, &Budget::default()).unwrap().automaton;
        assert_eq!(["", "a", "abb", "ba"].map(|letters| accepts(&star, &word(letters))), [true, false, true, false]);
    }
}

#[test]
fn a_closure_holds_its_state_and_the_start_set_is_closed() {
    let nfa = automaton(1, &[0], &[1], &[(0, 'ε', 1)]);
    assert_eq!((fa::closure(&nfa, &[0]), fa::closure(&nfa, &[1])), (vec![0, 1], vec![1]));
    let dfa = fa::determinize(&nfa, SubsetMethod::Reachable, &Budget::default(), &mut Steps::none()).unwrap();
    assert_eq!((dfa.subsets.members(0), dfa.automaton.is_final(0)), (vec![0, 1], true));
}

#[test]
fn a_transition_goes_only_to_the_closure_of_its_target() {
    let nfa = automaton(2, &[0], &[2], &[(0, 'ε', 1), (0, 'b', 2), (1, 'a', 1)]);
    let result = fa::closures_as_states(&nfa, &Budget::default(), &mut Steps::none()).unwrap().automaton;
    assert!(accepts(&result, &word("b")) && !accepts(&result, &word("ab")));
}

#[test]
fn complement_and_union_complete_their_operands() {
    let [a, b] = ['a', 'b'].map(|symbol| automaton(2, &[0], &[1], &[(0, symbol, 1)]));
    let verdicts = |automaton| ["", "a", "b", "aa"].map(|letters| accepts(&automaton, &word(letters)));
    assert_eq!(verdicts(fa::complement(&a, &[0, 1], &Budget::default()).unwrap().automaton), [true, false, true, true]);
    let union = fa::product(&a, &b, Boolean::Union, &Budget::default()).unwrap();
    assert_eq!(verdicts(union.automaton), [false, true, true, false]);
}

#[test]
fn a_missing_transition_tells_states_apart() {
    let dfa = automaton(3, &[0], &[2, 4], &[(0, 'a', 1), (1, 'b', 2), (2, 'c', 3), (3, 'b', 4)]);
    assert_eq!(fa::minimal_dfa(&dfa, &Budget::default()).as_ref(), Ok(&dfa));
    for method in [MinimizeMethod::Partition, MinimizeMethod::TableFilling, MinimizeMethod::Brzozowski] {
        assert_eq!(
            fa::minimize_by(&dfa, method, false, &Budget::default(), &mut Steps::up_to(9)).unwrap().automaton,
            dfa
        );
    }
}
