use super::model::*;
use crate::grammar::*;
use crate::{Budget, Stop};

#[test]
fn shapes_of_rules() {
    use Shape::*;
    let shapes: Vec<Shape> = read("S>|ab|A|abA|Aab|aAb|AA|aAbA").rules.iter().map(Rule::shape).collect();
    assert_eq!(shapes, [NoNonterminal, NoNonterminal, Chain, RightLinear, LeftLinear, Middle, Several, Several]);
}

#[test]
fn forms_of_grammars() {
    use Linearity::*;
    for (text, linearity, strict, cnf) in [
        ("S>a|", Both, true, true),
        ("S>A|ab;A>a", Both, false, false),
        ("S>aA|;A>a", Right, true, false),
        ("S>aA|;A>aS", Right, false, false),
        ("S>aA;A>aA|", Right, false, false),
        ("S>Sa|a", Left, false, false),
        ("S>aA;A>Sb|b", Neither, false, false),
        ("S>aSb|", Neither, false, false),
        ("S>SS|a", Neither, false, true),
        ("S>SS|a|", Neither, false, false),
    ] {
        let grammar = read(text);
        assert_eq!((grammar.linearity(), grammar.is_strict(), grammar.is_cnf()), (linearity, strict, cnf), "{text}");
    }
}

#[test]
fn sets_of_nonterminals_match_the_model() {
    for_seeds(400, |rng| {
        let grammar = random_cfg(rng);
        let (reaches, ids) = (naive_reaches(&grammar), 0..grammar.nonterminal_count as u32);
        let is_reached = |id| id == grammar.start || reaches.contains(&(grammar.start, id));
        assert_eq!(reachable(&grammar), ids.clone().map(is_reached).collect::<Vec<_>>());
        assert_eq!(recursive(&grammar), ids.clone().map(|id| reaches.contains(&(id, id))).collect::<Vec<_>>());
        assert_eq!(productive(&grammar), naive_productive(&grammar));
        assert_eq!(is_empty(&grammar), !naive_productive(&grammar)[grammar.start as usize]);
        let has_epsilon: Vec<bool> = languages(&grammar).iter().map(|words| words.contains(&vec![])).collect();
        assert_eq!(crate::grammar::properties::Fixpoint::nullable(&grammar).flags(), has_epsilon);

        let mut chains = grammar.clone();
        chains.rules.retain(|rule| rule.right.len() == 1);
        let (chained, from) = (naive_reaches(&chains), grammar.start);
        let mut closure = chain_closure(&grammar, from);
        assert_eq!(closure[0], from);
        closure.sort_unstable();
        assert_eq!(closure, ids.filter(|&id| id == from || chained.contains(&(from, id))).collect::<Vec<_>>());
    });
}

/// The longest word of the start symbol among trees of this height.
fn longest(grammar: &Grammar, height: usize) -> Option<u128> {
    let mut lengths = vec![None; grammar.nonterminal_count];
    for _ in 0..height {
        let lower = lengths.clone();
        for rule in &grammar.rules {
            let length = rule.right.iter().map(|item| item.nonterminal().map_or(Some(1), |n| lower[n as usize])).sum();
            lengths[rule.left as usize] = lengths[rule.left as usize].max(length);
        }
    }
    lengths[grammar.start as usize]
}

#[test]
fn a_language_is_finite_if_higher_trees_give_no_longer_words() {
    for_seeds(2000, |rng| {
        let grammar = random_cfg(rng);
        assert_eq!(is_finite(&grammar), longest(&grammar, 5) == longest(&grammar, 40), "{grammar:?}");
    });
    assert!(is_finite(&read("S>SS|")));
    assert!(is_finite(&read("S>AS|a;A>")));
    assert!(!is_finite(&read("S>SS|a")));
}

#[test]
fn first_words_match_the_model() {
    for_seeds(500, |rng| {
        let grammar = random_cfg(rng);
        let (from, count) = (rng.u32(..grammar.nonterminal_count as u32), rng.usize(..9));
        let words = &languages(&grammar)[from as usize];
        let found = first_words(&grammar, from, count, &Budget::default()).unwrap();
        let short: Vec<_> = found.iter().filter(|word| word.len() <= LENGTH).cloned().collect();
        assert_eq!(short, all_words().filter(|word| words.contains(word)).take(count).collect::<Vec<_>>());
        assert!(found.is_sorted_by(|u, v| (u.len(), u) < (v.len(), v)));
        let grammar = Grammar { start: from, ..grammar };
        assert!(found.iter().all(|word| accepts(&grammar, word, &Budget::default()) == Ok(true)));
        assert!(found.len() == count || is_finite(&grammar));
    });
}

#[test]
fn an_astronomical_first_word_is_refused() {
    let doubling = ladder(80, |next| vec![next, next], vec![Item::Terminal(0)]);
    assert_eq!(first_words(&doubling, 0, 1, &Budget::default().at_most(1000)), Err(Stop::Work(1000)));
}

#[test]
fn a_deep_grammar_needs_no_deep_stack() {
    let grammar = ladder(50_000, |next| vec![Item::Terminal(0), next], Vec::new());
    assert!(is_finite(&grammar) && !recursive(&grammar).contains(&true));
}
