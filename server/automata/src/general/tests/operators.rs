//! Regular languages in disguise, so that the constructions on automata say what each operator must give.

use std::sync::Arc;

use fastrand::Rng;

use super::model::*;
use crate::fa::{self, Expr};
use crate::general::{Comparison, Obstacle, Operator, Relation, Term, compare, sample};
use crate::{Automaton, Decider, Decision, Steps, grammar, sets};

fn leaf(rng: &mut Rng) -> (Term, Automaton) {
    let automaton = random_automaton(rng);
    let copy = automaton.clone();
    let term = match rng.u8(..5) {
        0 => Term::of_automaton(Arc::new(copy)),
        1 | 2 => term(&grammar::left_linear(&copy, &mut Steps::none()).grammar),
        _ => opaque(move |word| Decision::of(fa::accepts(&copy, word, &budget()).unwrap())),
    };
    (term, automaton)
}

/// `None` where an operator is refused.
fn expression(rng: &mut Rng, depth: usize) -> Option<(Term, Automaton)> {
    if depth == 0 {
        return Some(leaf(rng));
    }
    let ((first, left), (second, right)) = (expression(rng, depth - 1)?, leaf(rng));
    let whole = |automaton: &Automaton| Expr::Automaton(Arc::new(automaton.clone()));
    let (inner, other, min) = (Box::new(whole(&left)), Box::new(whole(&right)), rng.u64(..3));
    let max = rng.bool().then(|| rng.u64(..4));
    let images = vec![(0, (0..rng.usize(..3)).map(|_| rng.u32(..2)).collect())];
    let (operator, arity, expr) = match rng.u8(..19) {
        0 => (Operator::Union, 2, Expr::Union(vec![*inner, *other])),
        1 => (Operator::Concatenation, 2, Expr::Concat(vec![*inner, *other])),
        2 => (Operator::Intersection, 2, Expr::Intersection(inner, other)),
        3 => (Operator::Difference, 2, Expr::Difference(inner, other)),
        4 => (Operator::Shuffle, 2, whole(&sets::shuffle(&left, &right, &budget()).unwrap())),
        5 => (Operator::LeftQuotient, 2, whole(&sets::left_quotient(&left, &right, &budget()).unwrap())),
        6 => (Operator::RightQuotient, 2, whole(&sets::right_quotient(&left, &right, &budget()).unwrap())),
        7 => (Operator::Repeat(min, max), 1, Expr::Repeat { inner, min, max }),
        8 => (Operator::Reverse, 1, Expr::Reverse(inner)),
        9 => (Operator::Complement, 1, Expr::Complement(inner)),
        10 => (Operator::Hom(images.clone()), 1, Expr::Hom(inner, images)),
        11 => (Operator::Ending, 1, Expr::Ending(inner)),
        12 => (Operator::Containing, 1, Expr::Containing(inner)),
        13 => (Operator::Subsequence, 1, Expr::Subsequence(inner)),
        14 => (Operator::Prefixes, 1, Expr::Prefixes(inner)),
        15 => (Operator::Suffixes, 1, Expr::Suffixes(inner)),
        16 => (Operator::Substrings, 1, Expr::Substrings(inner)),
        17 => (Operator::Hamming(min), 1, Expr::Hamming(inner, min)),
        _ => (Operator::Levenshtein(min.min(1)), 1, Expr::Levenshtein(inner, min.min(1))),
    };
    let (operands, universe) = (&[first, second][..arity], &[0, 1][..rng.usize(1..=2)]);
    match operator.apply(operands, universe, &budget()) {
        Ok(term) => Some((term, fa::compile(&expr, 2, universe, &budget()).unwrap())),
        Err(obstacle) => {
            assert_eq!(obstacle, Obstacle::Undecidable);
            assert!(operands[0].extent().is_none() || arity == 2, "{operator:?} keeps a language context-free");
            None
        }
    }
}

#[test]
fn each_operator_has_the_words_that_it_has_on_automata() {
    for_seeds(300, |rng| {
        let depth = rng.usize(1..=2);
        let Some((term, automaton)) = expression(rng, depth) else { return };
        for word in all_words(4) {
            let expected = fa::accepts(&automaton, &word, &budget()).map(Decision::of);
            assert_eq!(term.decide(&word, &budget()), expected, "{word:?} {term:?}");
        }
        let sides = [term, Term::of_automaton(Arc::new(automaton))].map(|side| side.relabelled(&[2, 0], 3).unwrap());
        let answer = compare(&sides[0], &sides[1], Relation::Equal, Some(LENGTH), &budget());
        assert!(matches!(answer, Ok(Comparison::Proved | Comparison::UpTo(LENGTH))), "{answer:?} {sides:?}");
    });
}

#[test]
fn an_intersection_with_a_regular_language_has_a_grammar_for_the_common_words() {
    for_seeds(150, |rng| {
        let (rules, automaton) = (random_grammar(rng), Arc::new(random_automaton(rng)));
        let both = Operator::Intersection.apply(&[Term::of_automaton(automaton.clone()), term(&rules)], &[], &budget());
        let mut expected = words(&rules);
        expected.retain(|word| fa::accepts(&automaton, word, &budget()).unwrap());
        assert_eq!(words(&both.unwrap().grammar(&budget()).unwrap().unwrap()), expected, "{rules:?} {automaton:?}");
    });
}

#[test]
fn an_undecided_word_matters_only_where_the_answer_depends_on_it() {
    let operands = [opaque(|_| Decision::Undecided), term(&read("S>aSb|"))];
    let decisions = |operator: Operator| {
        let term = operator.apply(&operands, &[0, 1], &budget()).unwrap();
        ["ab", "ba"].map(|text| term.decide(&word(text), &budget()).unwrap())
    };
    assert_eq!(decisions(Operator::Union), [Decision::Accepted, Decision::Undecided]);
    assert_eq!(decisions(Operator::Intersection), [Decision::Undecided, Decision::Rejected]);
    assert_eq!(decisions(Operator::Difference), [Decision::Rejected, Decision::Undecided]);
}

#[test]
fn a_sample_says_where_its_search_ended() {
    let outside = sample(&term(&read("S>aSb|")), false, 3, &budget()).unwrap();
    assert_eq!((outside.words.words, outside.words.more), (["a", "b", "aa"].map(word).to_vec(), true));
    let few = opaque(|word| if word.len() > 3 { Decision::Undecided } else { Decision::of(word == [1]) });
    let inside = sample(&few, true, 3, &budget()).unwrap();
    assert_eq!((inside.words.words, inside.words.more, inside.ended_at), (vec![vec![1]], false, Some(4)));
}
