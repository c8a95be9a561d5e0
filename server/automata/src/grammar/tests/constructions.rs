use fastrand::Rng;

use super::model::*;
use crate::grammar::*;
use crate::{Budget, Builder, Steps, Stop};

fn is_right_linear(grammar: &Grammar) -> bool {
    grammar.rules.iter().all(|rule| rule.right.iter().rev().skip(1).all(|item| item.nonterminal().is_none()))
}

/// Runs a construction with and without steps. The results agree, and every stage has the result's language.
fn with_steps(construct: impl Fn(&mut Steps<Step>) -> Derived) -> Derived {
    let mut steps = Steps::up_to(1000);
    let result = construct(&mut steps);
    assert_eq!(result, construct(&mut Steps::none()));
    let mut stages: Vec<&Grammar> = steps
        .kept()
        .iter()
        .filter_map(|step| if let Step::Stage(_, stage) = step { Some(stage) } else { None })
        .collect();
    assert_eq!(stages.last(), Some(&&result.grammar));
    stages.dedup();
    let words = language(&result.grammar);
    stages.iter().for_each(|stage| assert_eq!(language(stage), words, "{stage:?}"));
    result
}

#[test]
fn removing_useless_nonterminals_keeps_the_language() {
    for_seeds(300, |rng| {
        let grammar = random_cfg(rng);
        assert_clean(&with_steps(|steps| Derived::new(remove_useless(&grammar, steps))), &language(&grammar));
    });
    assert_eq!(remove_useless(&read("S>AB|a;A>a;B>bB"), &mut Steps::none()).rules, read("S>a").rules);
}

#[test]
fn removing_chain_rules_keeps_the_language() {
    for_seeds(300, |rng| {
        let grammar = if rng.bool() { random_cfg(rng) } else { random_right_linear(rng) };
        let result = with_steps(|steps| Derived::new(remove_chain_rules(&grammar, &Budget::default(), steps).unwrap()));
        assert_writable(&result.grammar);
        assert!(!result.grammar.has_chain_rule());
        assert_eq!(language(&result.grammar), language(&grammar));
        assert!(is_right_linear(&result.grammar) || !is_right_linear(&grammar));
    });
}

#[test]
fn removing_chain_rules_drops_only_what_it_leaves_unreachable() {
    let result = remove_chain_rules(&read("S>A;A>a;B>b"), &Budget::default(), &mut Steps::none());
    assert_eq!(result, Ok(read("S>a;B>b")));
}

#[test]
fn a_long_chain_is_linear_and_a_quadratic_result_is_refused() {
    let budget = Budget::default().at_most(1000);
    let mut grammar = ladder(5000, |next| vec![next], vec![Item::Terminal(0)]);
    assert_eq!(remove_chain_rules(&grammar, &budget, &mut Steps::none()).unwrap().rules, read("S>a").rules);
    grammar.rules.extend((0..5000).map(|left| Rule { left, right: vec![Item::Terminal(0), Item::Nonterminal(left)] }));
    assert_eq!(remove_chain_rules(&grammar, &budget, &mut Steps::none()), Err(Stop::Work(1000)));
}

#[test]
fn chomsky_normal_form_keeps_the_language() {
    for_seeds(200, |rng| {
        let grammar = random_cfg(rng);
        let result = with_steps(|steps| chomsky_normal_form(&grammar, &Budget::default(), steps).unwrap());
        assert_clean(&result, &language(&grammar));
        assert!(result.grammar.is_cnf(), "{result:?}");
    });
}

#[test]
fn chomsky_normal_form_is_polynomial_in_nullable_items() {
    let grammar = read(&format!("S>{};A>a|;B>b|", "AB".repeat(20)));
    let result = chomsky_normal_form(&grammar, &Budget::default(), &mut Steps::none()).unwrap();
    assert!(result.grammar.rules.len() <= 40 * 40);
}

#[test]
fn new_nonterminals_say_where_they_came_from() {
    use Origin::*;
    let result = chomsky_normal_form(&read("S>aSb|"), &Budget::default(), &mut Steps::none()).unwrap();
    assert_eq!(result.origins, [Old(0), Start, Helper(0), Terminal(0), Terminal(1)]);
    assert_eq!(result.grammar.rules, read("A>|CB;S>CB;B>SD|b;C>a;D>b").rules);
}

#[test]
fn strict_form_keeps_the_language() {
    for_seeds(200, |rng| {
        let grammar = random_right_linear(rng);
        let result = with_steps(|steps| strict_form(&grammar, &Budget::default(), steps).unwrap().unwrap());
        assert_clean(&result, &language(&grammar));
        assert!(result.grammar.is_strict(), "{result:?}");
    });
    assert_eq!(strict_form(&read("S>Sa|a"), &Budget::default(), &mut Steps::none()), Ok(None));
}

#[test]
fn each_nonterminal_of_a_regular_grammar_has_its_automaton() {
    for_seeds(400, |rng| {
        let grammar = if rng.bool() { random_right_linear(rng) } else { random_right_linear(rng).mirrored() };
        for (words, root) in languages(&grammar).iter().zip(0..) {
            let mut steps = Steps::up_to(100);
            let Recognizer { automaton, origins } = to_automaton(&grammar, root, &mut steps).unwrap();
            assert_eq!(accepted(&automaton), *words, "{grammar:?}");
            assert_eq!((automaton.starts().len(), origins.len()), (1, automaton.state_count()));
            assert_eq!(steps.kept().len(), grammar.rules.len());
        }
    });
    assert_eq!(to_automaton(&read("S>aS|Sb|"), 0, &mut Steps::none()), None);
}

#[test]
fn the_grammars_of_an_automaton_have_its_language() {
    for_seeds(150, |rng| {
        let automaton = random_automaton(rng);
        let right = with_steps(|steps| right_linear(&automaton, steps));
        let left = with_steps(|steps| left_linear(&automaton, steps));
        let strict = with_steps(|steps| strict(&automaton, &Budget::default(), steps).unwrap());
        [&right, &left, &strict].into_iter().for_each(|result| assert_clean(result, &accepted(&automaton)));
        assert!(is_right_linear(&right.grammar) && is_right_linear(&left.grammar.mirrored()));
        assert!(strict.grammar.is_strict(), "{strict:?}");
    });
}

#[test]
fn a_final_start_state_with_a_way_back_needs_a_new_start_symbol() {
    let automaton = to_automaton(&read("S>aA|;A>bS"), 0, &mut Steps::none()).unwrap().automaton;
    let result = strict(&automaton, &Budget::default(), &mut Steps::none()).unwrap();
    assert_eq!(result.grammar, Grammar { start: 2, ..read("B>aA|;S>aA;A>bS|b") });
    assert_eq!(result.origins[2], Origin::Start);
}

#[test]
fn the_empty_language_without_symbols_has_no_strict_rule() {
    let mut builder = Builder::with_states(1);
    builder.set_start(0);
    let automaton = builder.build(0);
    assert_eq!(strict(&automaton, &Budget::default(), &mut Steps::none()).unwrap().grammar.rules, []);
    assert_eq!(right_linear(&automaton, &mut Steps::none()).grammar.rules, read("S>S").rules);
}

fn check_operations(rng: &mut Rng, random: fn(&mut Rng) -> Grammar, has_form: fn(&Grammar) -> bool) {
    let (first, second) = (random(rng), random(rng));
    let (left, right) = (language(&first), language(&second));
    let powers = (0..LENGTH).fold(Words::from([vec![]]), |words, _| &words | &product(&words, &left));
    for (result, words) in [
        (with_steps(|steps| union(&first, &second, steps).unwrap()), &left | &right),
        (with_steps(|steps| concatenation(&first, &second, steps).unwrap()), product(&left, &right)),
        (with_steps(|steps| star(&first, steps).unwrap()), powers),
    ] {
        assert_clean(&result, &words);
        assert!(has_form(&result.grammar), "{result:?}");
    }
}

#[test]
fn operations_on_right_linear_grammars() {
    for_seeds(100, |rng| check_operations(rng, random_right_linear, is_right_linear));
}

#[test]
fn operations_on_left_linear_grammars() {
    let is_regular = |grammar: &Grammar| grammar.linearity() != Linearity::Neither;
    for_seeds(60, |rng| check_operations(rng, |rng| random_right_linear(rng).mirrored(), is_regular));
    for_seeds(60, |rng| check_operations(rng, |rng| random_strict(rng).mirrored(), is_regular));
    assert_eq!(concatenation(&read("S>Sa|a"), &read("S>Sb|b"), &mut Steps::none()).unwrap().grammar.start, 1);
    assert_eq!(union(&read("S>Sa|a"), &read("S>aS|a"), &mut Steps::none()), None);
}

#[test]
fn operations_keep_grammars_strict() {
    for_seeds(100, |rng| check_operations(rng, random_strict, Grammar::is_strict));
}

#[test]
fn the_start_of_a_strict_star_can_begin_another_round() {
    let result = star(&read("S>a"), &mut Steps::none()).unwrap().grammar;
    assert_eq!(result.rules, read("A>a|aS|;S>a|aS").rules);
    assert!(language(&result).contains(&word("aa")));
}
