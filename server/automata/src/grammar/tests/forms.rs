use std::collections::BTreeSet;

use super::model::*;
use crate::grammar::forms::left_recursive;
use crate::grammar::*;
use crate::{Budget, Steps, Stop};

fn made(text: &str, form: NormalForm) -> Vec<Rule> {
    normal_form(&read(text), form, &Budget::default(), &mut Steps::none()).unwrap().grammar.rules
}

/// By a closure over what each nonterminal can begin with.
fn naive_left_recursive(grammar: &Grammar) -> Vec<bool> {
    let languages = languages(grammar);
    let mut beginnings = Grammar { rules: Vec::new(), ..grammar.clone() };
    for rule in &grammar.rules {
        for &item in &rule.right {
            beginnings.rules.push(Rule { left: rule.left, right: vec![item] });
            if item.nonterminal().is_none_or(|used| !languages[used as usize].contains(&vec![])) {
                break;
            }
        }
    }
    let pairs = naive_reaches(&beginnings);
    (0..grammar.nonterminal_count as u32).map(|id| pairs.contains(&(id, id))).collect()
}

fn has_form(grammar: &Grammar, form: NormalForm) -> bool {
    let is_start_used = grammar.rules.iter().any(|rule| rule.right.contains(&Item::Nonterminal(grammar.start)));
    let all = |fits: fn(&str) -> bool| {
        grammar.rules.iter().all(|rule| {
            let shape: String = rule.right.iter().map(|item| item.nonterminal().map_or('t', |_| 'N')).collect();
            if shape.is_empty() { rule.left == grammar.start && !is_start_used } else { fits(&shape) }
        })
    };
    match form {
        NormalForm::EpsilonFree => all(|_| true),
        NormalForm::ChomskyNewStart => !is_start_used && all(|shape| shape == "t" || shape == "NN"),
        NormalForm::ChomskyEpsilonFirst => all(|shape| shape == "t" || shape == "NN"),
        NormalForm::NoLeftRecursion => !naive_left_recursive(grammar).contains(&true),
        NormalForm::Greibach | NormalForm::GreibachLeftCorner => all(|shape| shape.trim_end_matches('N') == "t"),
    }
}

#[test]
fn every_form_and_each_stage_on_the_way_keeps_the_language() {
    let (budget, mut refused) = (Budget::default().at_most(3000), 0);
    for seed in 0..250 {
        let grammar = random_cfg(&mut fastrand::Rng::with_seed(seed));
        let words = language(&grammar);
        assert_eq!(left_recursive(&grammar), naive_left_recursive(&grammar), "{grammar:?}");
        for &form in NormalForm::ALL {
            assert_eq!(form.holds_for(&grammar), has_form(&grammar, form), "{form:?} {grammar:?}");
            let mut steps = Steps::up_to(1000);
            let Ok(result) = normal_form(&grammar, form, &budget, &mut steps) else {
                refused += 1;
                continue;
            };
            assert_eq!(normal_form(&grammar, form, &budget, &mut Steps::none()).as_ref(), Ok(&result));
            assert!(has_form(&result.grammar, form), "{form:?} {grammar:?}");
            assert_eq!(result.origins.len(), result.grammar.nonterminal_count);
            let stages = steps.kept().iter().filter_map(|step| match step {
                FormStep::Stage(_, stage) | FormStep::Shared(Step::Stage(_, stage)) => Some(stage),
                _ => None,
            });
            let mut stages: Vec<&Grammar> = stages.collect();
            assert_eq!(*stages.last().unwrap_or(&&grammar), &result.grammar);
            stages.dedup_by(|a, b| a.rules == b.rules);
            stages.iter().for_each(|stage| assert_eq!(language(stage), words, "{form:?} {grammar:?}"));
            if form != NormalForm::EpsilonFree && !stages.is_empty() && !result.grammar.rules.is_empty() {
                assert_clean(&result, &words);
            }
        }
    }
    assert!(refused < 30, "{refused}");
}

#[test]
fn left_recursion_goes_as_in_the_books() {
    assert_eq!(made("S>SaA|A;A>b", NormalForm::NoLeftRecursion), read("S>AB;B>aAB|;A>b").rules);
    // An ε-rule that does no harm stays.
    assert_eq!(made("S>Aa|b;A>Aa|Sb|", NormalForm::NoLeftRecursion), read("S>Aa|b;A>bbB|B;B>aB|abB|").rules);
    assert_eq!(made("S>Sa|b", NormalForm::Greibach), read("S>b|bA;A>a|aA").rules);
}

#[test]
fn what_blows_up_is_stopped_and_left_corners_do_not() {
    let budget = Budget::default().at_most(100_000);
    let run = |grammar: &Grammar, form| normal_form(grammar, form, &budget, &mut Steps::none());
    let mut optional = Grammar { rules: (1..40).map(Rule::empty).collect(), nonterminal_count: 40, ..read("S>ab") };
    optional.rules.push(Rule { left: 0, right: (1..40).map(Item::Nonterminal).collect() });
    assert_eq!(run(&optional, NormalForm::EpsilonFree), Err(Stop::Work(100_000)));

    let mut doubling = ladder(40, |next| vec![next, Item::Terminal(0)], vec![Item::Terminal(0)]);
    doubling.rules.extend(ladder(40, |next| vec![next, Item::Terminal(1)], vec![Item::Terminal(1)]).rules);
    assert_eq!(run(&doubling, NormalForm::Greibach), Err(Stop::Work(100_000)));
    assert_eq!(run(&doubling, NormalForm::GreibachLeftCorner).unwrap().grammar.rules.len(), 80);
}

#[test]
fn each_cyk_cell_holds_what_derives_its_piece() {
    for_seeds(100, |rng| {
        let grammar = chomsky_normal_form(&random_cfg(rng), &Budget::default(), &mut Steps::none()).unwrap().grammar;
        let languages = languages(&grammar);
        for word in all_words().filter(|word| word.len() == LENGTH) {
            let table = CykTable::new(&grammar, &word, &Budget::default()).unwrap();
            for (from, to) in (0..LENGTH).flat_map(|from| (from + 1..=LENGTH).map(move |to| (from, to))) {
                let derives = |id: u32, from: usize, to: usize| languages[id as usize].contains(&word[from..to]);
                let cell = table.cell(from, to - from);
                let expected: BTreeSet<u32> = (0..languages.len() as u32).filter(|&id| derives(id, from, to)).collect();
                assert!(cell.iter().map(|entry| entry.nonterminal).eq(expected));
                for entry in cell {
                    if let [Item::Nonterminal(first), Item::Nonterminal(second)] = grammar.rules[entry.rule].right[..] {
                        assert!(derives(first, from, from + entry.split) && derives(second, from + entry.split, to));
                    }
                }
            }
        }
    });
}

#[test]
fn a_listed_tree_follows_the_rules_and_spells_its_word() {
    for_seeds(200, |rng| {
        let grammar = random_cfg(rng);
        for word in language(&grammar) {
            let Ok(Parse::Accepted(tree)) = parse(&grammar, &word, &Budget::default()) else { panic!("{grammar:?}") };
            let nodes = tree.preorder(&grammar, 10_000).unwrap();
            let mut leaves = Vec::new();
            for (at, &(depth, item)) in nodes.iter().enumerate() {
                let below = nodes[at + 1..].iter().take_while(|node| node.0 > depth);
                let children: Vec<_> = below.filter(|node| node.0 == depth + 1).map(|node| node.1).collect();
                assert_eq!(children.is_empty(), item.and_then(Item::nonterminal).is_none());
                match item {
                    Some(Item::Nonterminal(left)) => {
                        assert!(
                            grammar.rules.contains(&Rule { left, right: children.into_iter().flatten().collect() })
                        );
                    }
                    Some(Item::Terminal(symbol)) => leaves.push(symbol),
                    None => {}
                }
            }
            assert_eq!(leaves, word);
            assert_eq!(tree.preorder(&grammar, nodes.len() - 1), None);
        }
    });
}
