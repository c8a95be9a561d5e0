use std::sync::Arc;

use super::model::{self, nth_from_end};
use crate::fa::{self, Boolean, Expr, MinimizeMethod, SubsetMethod};
use crate::{Automaton, Budget, Cancel, Steps, Stop};

fn budget(max_states: usize) -> Budget {
    Budget::new(max_states, Cancel::default())
}

fn power(inner: Expr, count: u64) -> Expr {
    Expr::Repeat { inner: Box::new(inner), min: count, max: Some(count) }
}

fn states(expr: &Expr, budget: &Budget) -> Result<usize, Stop> {
    fa::compile(expr, 2, &[0, 1], budget).map(|nfa| nfa.state_count())
}

#[test]
fn a_count_is_refused_before_it_is_written_out() {
    let a = || Expr::OneOf(vec![0]);
    let refusal = Err(Stop::States(Budget::DEFAULT_STATES));
    assert_eq!(states(&power(a(), 999_999_999), &Budget::default()), refusal);
    assert_eq!(states(&power(power(a(), u64::MAX), u64::MAX), &Budget::default()), refusal);
    assert_eq!(states(&Expr::Levenshtein(Box::new(a()), u64::MAX), &Budget::default()), refusal);
    assert_eq!(states(&power(a(), 999), &budget(1000)), Ok(1000));
    assert_eq!(states(&power(a(), 1000), &budget(1000)), Err(Stop::States(1000)));
}

#[test]
fn any_power_of_nothing_is_small() {
    let named_epsilon = Expr::Automaton(Arc::new(model::automaton(2, &[0], &[1], &[(0, 'ε', 1), (0, 'a', 2)])));
    let epsilons = Expr::Union(vec![Expr::Epsilon, Expr::Empty, Expr::Concat(vec![Expr::Epsilon; 2])]);
    for (inner, is_final) in [(Expr::Empty, false), (Expr::Epsilon, true), (named_epsilon, true), (epsilons, true)] {
        let nfa = fa::compile(&power(inner, u64::MAX), 2, &[0, 1], &budget(10)).unwrap();
        assert_eq!((nfa.state_count(), nfa.is_final(0)), (1, is_final));
    }
}

#[test]
fn definitions_that_double_each_other_are_refused() {
    let mut last = Expr::OneOf(vec![0]);
    let outcome = (0..100).try_for_each(|_| {
        last = Expr::Automaton(Arc::new(fa::compile(&Expr::Concat(vec![last.clone(); 2]), 1, &[0], &budget(1000))?));
        Ok(())
    });
    assert_eq!(outcome, Err(Stop::States(1000)));
}

#[test]
fn the_subset_construction_stops_just_past_its_limit() {
    let count = |max_states, mut steps| {
        let result = fa::determinize(&nth_from_end(10, 'a'), SubsetMethod::Reachable, &budget(max_states), &mut steps);
        result.map(|dfa| dfa.automaton.state_count())
    };
    for room in [0, 5] {
        assert_eq!(count(1024, Steps::up_to(room)), Ok(1024));
        assert_eq!(count(1023, Steps::up_to(room)), Err(Stop::States(1023)));
    }
}

fn exponential_work(nfa: &Automaton, budget: &Budget) -> [Option<Stop>; 7] {
    let mirrored = fa::reverse(nfa);
    [
        fa::determinize(nfa, SubsetMethod::WithTrap, budget, &mut Steps::none()).err(),
        fa::determinize(nfa, SubsetMethod::Powerset, budget, &mut Steps::none()).err(),
        fa::minimal_dfa(nfa, budget).err(),
        fa::equivalent_states(nfa, budget).err(),
        fa::complement(nfa, &[0, 1], budget).err(),
        fa::product(nfa, nfa, Boolean::Difference, budget).err(),
        fa::minimize_by(&mirrored, MinimizeMethod::Brzozowski, false, budget, &mut Steps::none()).err(),
    ]
}

#[test]
fn exponential_work_is_refused_or_cancelled() {
    let cancel = Cancel::default();
    cancel.cancel();
    let cancelled = Budget::new(Budget::DEFAULT_STATES, cancel);
    for n in [24, 60, 100, 400] {
        let nfa = nth_from_end(n, 'a');
        assert_eq!(exponential_work(&nfa, &budget(500)), [Some(Stop::States(500)); 7]);
        assert_eq!(fa::minimal_dfa(&nfa, &cancelled), Err(Stop::Cancelled));
        assert_eq!(fa::difference(&nfa, &nfa, &cancelled), Err(Stop::Cancelled));
        assert_eq!(fa::difference(&nfa, &nth_from_end(n, 'b'), &budget(10)), Err(Stop::States(10)));
    }
}

#[test]
fn quadratic_work_on_few_states_is_refused() {
    let edges: Vec<_> = (0..900).flat_map(|state| [(state, 'a', state + 1), (state, 'ε', state + 1)]).collect();
    let optional = model::automaton(1, &[0], &[900], &edges);
    assert_eq!(fa::remove_epsilon(&optional, &budget(1000), &mut Steps::none()), Err(Stop::Work(1000)));
    let subsets = fa::determinize(&optional, fa::SubsetMethod::Reachable, &budget(1000), &mut Steps::none());
    assert_eq!(subsets.err(), Some(Stop::Work(1000)));
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let budget = Budget::default();
    let chain = fa::compile(&power(Expr::OneOf(vec![0]), 50_000), 1, &[0], &budget).unwrap();
    assert_eq!(fa::word_count(&chain, &budget), Ok(Some(1u32.into())));
    assert_eq!(fa::minimal_dfa(&chain, &budget).unwrap().state_count(), 50_001);
    assert_eq!(fa::accepted_words(&chain, &[0], 2, &budget).unwrap().words, [vec![0; 50_000]]);
}
