//! Large and hostile input gets an answer or a refusal, on the small stack of a test thread.

use fastrand::Rng;

use super::model::{parse, text};
use crate::fa::tests::model::{accepts, nth_from_end};
use crate::regex::{
    Effort, Equations, Gnfa, GnfaEdge, Regex, Side, epsilon_nfa, position_automaton, shortest, simplify, thompson,
};
use crate::{Automaton, Budget, Builder, Cancel, Steps, Stop, fa};

/// By the search, by elimination from the front, and by Arden's lemma.
fn by_each_method(automaton: &Automaton, budget: &Budget) -> [Result<Regex, Stop>; 3] {
    let solution = Equations::from_automaton(automaton, Side::Last).solve(&[0], budget, &mut Steps::none());
    [
        shortest(automaton, Effort::Full, budget, &mut Steps::none()),
        Gnfa::from_automaton(automaton).to_regex(&[], budget, &mut Steps::none()),
        solution.map(|solution| solution.union),
    ]
}

fn chain(length: u32, all_final: bool) -> Automaton {
    let mut builder = Builder::with_states(length as usize + 1);
    builder.set_start(0);
    (0..=length).filter(|&state| all_final || state == length).for_each(|state| builder.set_final(state));
    (0..length).for_each(|state| builder.add(state, state.count_ones() % 2, state + 1));
    builder.build(2)
}

fn assert_same_language(regex: &Regex, automaton: &Automaton) {
    let nfa = epsilon_nfa(regex, automaton.symbol_count(), &Budget::default()).unwrap();
    assert_eq!(fa::difference(&nfa, automaton, &Budget::default()), Ok(None));
}

#[test]
fn definitions_that_double_each_other_are_refused() {
    let doubled = || (0..200).fold(parse("a+b"), |half, _| Regex::concat(vec![half.clone(), half]));
    let (regex, budget) = (doubled(), Budget::default());
    assert!(regex == doubled() && regex.reversed() == regex);
    assert_eq!(regex.plain(), Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS)));
    assert_eq!(simplify(&regex, &budget), Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS)));
    let optional = (0..200).fold(parse("ε+a"), |half, _| Regex::concat(vec![half.clone(), half]));
    assert_eq!(simplify(&Regex::star(optional), &budget), Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS)));
    let edges = vec![GnfaEdge { source: 0, label: regex.clone(), target: 0 }];
    let gnfa = Gnfa { state_count: 1, starts: vec![0], finals: vec![0], edges };
    assert_eq!(gnfa.to_regex(&[], &budget, &mut Steps::none()), Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS)));
    let nothing = (0..200).fold(Regex::epsilon(), |half, _| Regex::union(vec![half.clone(), half]));
    assert_eq!(simplify(&nothing, &budget), Ok(Regex::epsilon()));
    for regex in [regex, nothing] {
        assert!(position_automaton(&regex, 2, &budget, &mut Steps::none()).is_err());
        assert!(thompson(&regex, 2, &budget, &mut Steps::none()).is_err());
        assert!(epsilon_nfa(&regex, 2, &budget).is_err());
    }
}

#[test]
fn huge_counts_and_follow_sets_are_refused() {
    let budget = Budget::default();
    assert_eq!(parse("a").repeat(999_999_999, Some(999_999_999), &budget), Err(Stop::States(budget.max_states())));
    assert_eq!(parse("ε").repeat(usize::MAX, None, &budget), Ok(Regex::epsilon()));
    let optional = parse("a").repeat(0, Some(20_000), &budget).unwrap();
    assert_eq!(position_automaton(&optional, 1, &budget, &mut Steps::none()), Err(Stop::Work(budget.max_states())));
}

#[test]
fn nothing_recurses_on_the_height() {
    let tall = || (0..20_000).fold(parse("a"), |rest, _| Regex::concat(vec![rest, parse("a")]));
    let (regex, budget) = (tall(), Budget::default());
    assert!(regex == tall() && regex.reversed() != regex);
    assert_eq!(text(&simplify(&regex, &budget).unwrap()), "a".repeat(20_001));
    assert!(accepts(&position_automaton(&regex, 1, &budget, &mut Steps::none()).unwrap(), &[0; 20_001]));
    assert_eq!(thompson(&regex, 1, &budget, &mut Steps::none()).unwrap().state_count(), 40_002);
    let deep = (0..20_000).fold(parse("a"), |rest, _| Regex::star(Regex::concat(vec![parse("b"), rest, parse("c")])));
    assert_eq!(simplify(&deep, &budget), Err(Stop::RegexDepth(Regex::MAX_DEPTH)));
}

#[test]
fn a_long_chain_gives_its_word() {
    for regex in by_each_method(&chain(10_000, false), &Budget::default()).map(Result::unwrap) {
        assert!(regex.symbols().eq((0..10_000u32).map(|state| state.count_ones() % 2)));
        assert_eq!(regex.height(), 1);
    }
}

#[test]
fn the_prefixes_of_a_long_word_do_not_nest_too_deep() {
    let prefixes = chain(2_000, true);
    for regex in by_each_method(&prefixes, &Budget::default()).map(Result::unwrap) {
        assert!(
            regex.depth() < Regex::MAX_DEPTH && regex.letters() < 5 * 2_000,
            "{} {}",
            regex.depth(),
            regex.letters()
        );
        assert_same_language(&regex, &prefixes);
    }
}

#[test]
fn a_counter_nests_as_deep_as_it_counts() {
    let mut builder = Builder::with_states(501);
    builder.set_start(0);
    builder.set_final(0);
    for state in 0..500 {
        builder.add(state, 0, state + 1);
        builder.add(state + 1, 1, state);
    }
    for regex in by_each_method(&builder.build(2), &Budget::default()).map(Result::unwrap) {
        assert_eq!(text(&regex), "(a".repeat(500) + &"b)*".repeat(500));
    }
}

#[test]
fn a_hover_gets_no_regex_that_is_too_long_to_show() {
    let quick = |length| shortest(&chain(length, false), Effort::Quick, &Budget::default(), &mut Steps::none());
    assert_eq!(quick(5_000).map(|regex| regex.letters()), Ok(5_000));
    assert_eq!(quick(5_001), Err(Stop::RegexSymbols(5_000)));
}

#[test]
fn a_word_list_is_no_longer_than_its_words() {
    let mut rng = Rng::with_seed(1);
    let word = |_| Regex::concat((0..6).map(|_| Regex::symbol(rng.u32(..8))).collect());
    let list = epsilon_nfa(&Regex::union((0..500).map(word).collect()), 8, &Budget::default()).unwrap();
    let [short, plain, solved] = by_each_method(&list, &Budget::default()).map(Result::unwrap);
    assert!(short.letters() < 1_900 && plain.letters() <= 3_000 && solved.letters() <= 3_000);
    [short, plain, solved].iter().for_each(|regex| assert_same_language(regex, &list));
}

#[test]
fn a_large_random_dfa_is_refused() {
    let (mut rng, mut builder) = (Rng::with_seed(1), Builder::with_states(1_000));
    builder.set_start(0);
    (0..2_000).for_each(|edge| builder.add(edge / 2, edge % 2, rng.u32(..1_000)));
    (0..1_000).filter(|_| rng.bool()).for_each(|state| builder.set_final(state));
    for result in by_each_method(&builder.build(2), &Budget::default()) {
        assert_eq!(result, Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS)));
    }
}

#[test]
fn an_nfa_with_an_exponential_dfa_gets_its_short_regex() {
    let regex = shortest(&nth_from_end(40, 'a'), Effort::Full, &Budget::default(), &mut Steps::none()).unwrap();
    assert_eq!(text(&regex), format!("(a+b)*a{}", "(a+b)".repeat(39)));
}

#[test]
fn cancelled_work_stops() {
    let cancel = Cancel::default();
    cancel.cancel();
    for result in by_each_method(&chain(5, false), &Budget::new(1_000, cancel)) {
        assert_eq!(result, Err(Stop::Cancelled));
    }
}
