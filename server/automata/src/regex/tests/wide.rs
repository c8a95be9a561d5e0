//! Unions and concatenations of about `WIDE` parts, where the algebra starts to leave an operand nested.

use fastrand::Rng;

use super::model::{assert_derived, random_regex, regex_automaton};
use crate::fa::tests::model::for_seeds;
use crate::regex::identities::WIDE;
use crate::regex::{Effort, Regex, View, algebra, shortest, simplify};
use crate::{Budget, Steps};

const SYMBOLS: usize = WIDE + 3;

fn class(size: usize) -> Regex {
    Regex::union((1..=size as u32).map(Regex::symbol).collect())
}

/// A random regex with a large class or a long word in place of its second symbol.
fn widened(rng: &mut Rng) -> Regex {
    fn replaced(regex: &Regex, wide: &Regex) -> Regex {
        match regex.view() {
            View::Symbol(1) => wide.clone(),
            _ => regex.with_parts(regex.parts().iter().map(|part| replaced(part, wide)).collect()),
        }
    }
    let size = rng.usize(WIDE - 1..SYMBOLS);
    let wide = if rng.u32(..4) == 0 { Regex::concat(vec![Regex::symbol(1); size]) } else { class(size) };
    replaced(&random_regex(rng, 12), &wide)
}

#[test]
fn a_wide_union_is_factored_out_once() {
    let (wide, letter) = (class(WIDE + 1), Regex::symbol(0));
    let optional = Regex::union(vec![Regex::epsilon(), letter.clone()]);
    assert_eq!(algebra::sum([&wide, &wide.then(&letter)]), wide.then(&optional));
    assert_eq!(algebra::sum([&wide, &letter.then(&wide)]), optional.then(&wide));
}

#[test]
fn simplifying_keeps_the_language_and_never_lengthens() {
    for_seeds(150, |rng| {
        let regex = widened(rng);
        let shorter = simplify(&regex, &Budget::default()).unwrap();
        assert_derived(&shorter, &regex_automaton(&regex, SYMBOLS));
        assert!(shorter.letters() <= regex.length());
    });
}

#[test]
fn the_derived_regex_has_the_language() {
    for_seeds(60, |rng| {
        let automaton = regex_automaton(&widened(rng), SYMBOLS);
        let effort = if rng.bool() { Effort::Quick } else { Effort::Full };
        assert_derived(&shortest(&automaton, effort, &Budget::default(), &mut Steps::none()).unwrap(), &automaton);
    });
}
