//! The proofs are asked directly, since a search for short witnesses would hide one that is unsound.

use std::sync::Arc;

use super::model::*;
use crate::general::proof::{Inclusion, inclusions};
use crate::general::{Comparison, Relation, Term, census, compare};
use crate::grammar::{self, Grammar, Item, NormalForm};
use crate::pda::Pda;
use crate::{Budget, Decider, Steps, fa};

/// Holds what is claimed against the words up to length 10, and counts the inclusions that are proved.
fn proved_soundly(sides: [Term; 2]) -> usize {
    let regular = sides.each_ref().map(|side| side.automaton(&budget()).unwrap().map(Term::of_automaton));
    let mut found = inclusions(&sides, &regular, Relation::Equal, &budget()).unwrap();
    found.resize_with(2, || Inclusion::Proved);
    let counts = census(&sides[0], &sides[1], 10, &Budget::default()).unwrap();
    for (side, found) in found.iter().enumerate() {
        let own = |length: usize| [counts[length].left, counts[length].right][side];
        let first_misfit = (0..=10).find(|&length| own(length) > counts[length].both);
        match found {
            Inclusion::Proved => assert_eq!(first_misfit, None, "{side} {sides:?}"),
            Inclusion::Fails(word) => {
                assert_eq!(first_misfit, Some(word.len()).filter(|&length| length <= 10), "{sides:?}");
                assert_ne!(sides[0].decide(word, &budget()), sides[1].decide(word, &budget()));
            }
            Inclusion::Finite(longest) => assert!((longest + 1..=10).all(|length| own(length) == 0.0), "{sides:?}"),
            Inclusion::Open => {}
        }
    }
    found.iter().filter(|found| matches!(found, Inclusion::Proved)).count()
}

fn is_proved(left: &Term, right: &Term) -> bool {
    compare(left, right, Relation::Equal, Some(0), &Budget::default()) == Ok(Comparison::Proved)
}

/// One whose language is not plainly regular.
fn embedding_grammar(rng: &mut fastrand::Rng) -> Grammar {
    std::iter::repeat_with(|| random_grammar(rng)).find(|rules| term(rules).automaton(&budget()) == Ok(None)).unwrap()
}

#[test]
fn no_proof_is_refuted_by_a_word() {
    let mut proved = 0;
    for_seeds(150, |rng| {
        let left = if rng.u8(..4) == 0 { random_grammar(rng) } else { embedding_grammar(rng) };
        let mut right = (0..rng.u8(1..=2)).fold(left.clone(), |grammar, _| mutant(rng, &grammar));
        if rng.u8(..3) == 0 {
            right = grammar::chomsky_normal_form(&right, &budget(), &mut Steps::none()).unwrap().grammar;
        }
        proved += proved_soundly([term(&left), term(&right)]);
    });
    assert!(proved > 100, "{proved}");
}

#[test]
fn whether_a_grammar_is_within_a_regular_language_is_always_decided() {
    for_seeds(100, |rng| {
        let sides = [term(&embedding_grammar(rng)), Term::of_automaton(Arc::new(random_automaton(rng)))];
        let answer = compare(&sides[0], &sides[1], Relation::Within, None, &budget());
        assert!(matches!(answer, Ok(Comparison::Proved | Comparison::Differs { .. })), "{sides:?}");
        proved_soundly(sides);
    });
}

#[test]
fn the_automaton_of_a_grammar_has_its_words() {
    let mut found = 0;
    for_seeds(400, |rng| {
        let rules = random_grammar(rng);
        let Some(automaton) = term(&rules).automaton(&budget()).unwrap() else {
            return assert!(!grammar::is_finite(&rules), "{rules:?}");
        };
        let accepted = all_words(LENGTH).filter(|word| fa::accepts(&automaton, word, &budget()).unwrap());
        assert_eq!(accepted.collect::<Vec<_>>(), words(&rules), "{rules:?}");
        let counts = census(&term(&rules), &Term::of_automaton(automaton), 10, &Budget::default()).unwrap();
        assert!(counts.iter().all(|counts| counts.left == counts.both && counts.right == counts.both), "{rules:?}");
        found += 1;
    });
    assert!(found > 150, "{found}");
}

#[test]
fn a_grammar_with_one_terminal_is_regular() {
    for_seeds(60, |rng| {
        let mut rules = embedding_grammar(rng);
        let items = rules.rules.iter_mut().flat_map(|rule| &mut rule.right);
        items.filter(|item| item.nonterminal().is_none()).for_each(|item| *item = Item::Terminal(1));
        let automaton = term(&rules).automaton(&Budget::default()).unwrap().unwrap();
        for word in (0..16).map(|length| vec![1; length]) {
            assert_eq!(
                fa::accepts(&automaton, &word, &budget()),
                grammar::accepts(&rules, &word, &budget()),
                "{rules:?}"
            );
        }
    });
}

#[test]
fn what_a_conversion_makes_is_proved_equal() {
    for_seeds(15, |rng| {
        let (rules, budget) = (embedding_grammar(rng), Budget::default());
        let forms = NormalForm::ALL.iter().map(|&form| grammar::normal_form(&rules, form, &budget, &mut Steps::none()));
        for made in forms.chain([grammar::chomsky_normal_form(&rules, &budget, &mut Steps::none())]) {
            let made = made.unwrap().grammar;
            assert!(made.rules.len() > 5000 || is_proved(&term(&made), &term(&rules)), "{rules:?} {made:?}");
        }
        let machine = |pda: &Pda| Term::of_decider(Arc::new(pda.clone()), &budget).unwrap();
        let pda = Pda::of_grammar(&rules);
        assert!(is_proved(&term(&rules), &machine(&pda)), "{rules:?}");
        for made in [pda.by_final_state(), pda.by_empty_stack(&budget).unwrap()] {
            assert!(is_proved(&machine(&made), &machine(&pda)), "{rules:?}");
            assert!(is_proved(&machine(&made), &term(&made.grammar(&budget).unwrap().unwrap())), "{rules:?}");
        }
    });
}

#[test]
fn what_students_write_by_hand_is_proved_equal() {
    for (left, right) in [
        ("S>aSb|", "S>A|C;A>aSb|B;B>;C>aC"),
        ("S>aSb|", "S>CB|AB|;D>CB|AB;C>AD;A>a;B>b"),
        ("S>aSa|bSb|a|b|", "S>AC|BD|AA|BB|a|b|;E>AC|BD|AA|BB|a|b;C>EA;D>EB;A>a;B>b"),
        ("S>aSb|", "S>aaSbb|ab|"),
        ("S>aSb|", "S>aA|;A>aAb|b"),
        ("S>aS|Sb|", "S>AB;A>aA|;B>Bb|"),
        ("S>SaS|b", "S>baS|b"),
        ("S>aSa|", "S>aaS|"),
    ] {
        assert!(is_proved(&term(&read(left)), &term(&read(right))), "{left} and {right}");
    }
}
