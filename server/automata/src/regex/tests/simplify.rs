use super::model::{assert_derived, parse, random_regex, regex_automaton, text};
use crate::Budget;
use crate::fa::tests::model::for_seeds;
use crate::regex::{algebra, simplify};

#[test]
fn algebra_keeps_the_language_and_never_lengthens() {
    for_seeds(1_500, |rng| {
        let regex = random_regex(rng, 20);
        let shorter = algebra::shorten(&regex.plain().unwrap());
        assert_derived(&shorter, &regex_automaton(&regex, 2));
        assert!(shorter.letters() <= regex.length());
    });
}

#[test]
fn simplifying_keeps_the_language_and_never_lengthens() {
    for_seeds(400, |rng| {
        let regex = random_regex(rng, 30);
        let shorter = simplify(&regex, &Budget::default()).unwrap();
        assert_derived(&shorter, &regex_automaton(&regex, 2));
        assert!(shorter.letters() <= regex.length());
    });
}

#[test]
fn the_laws_of_a_first_course_are_applied() {
    for (given, expected) in [
        ("(a*)*", "a*"),
        ("a+a", "a"),
        ("εa+∅", "a"),
        ("ε+aa*", "a*"),
        ("ε+a⁺", "a*"),
        ("a*a*", "a*"),
        ("(a*b*)*", "(a+b)*"),
        ("(a*+b)*", "(a+b)*"),
        ("a*(ba*)*", "(a+b)*"),
        ("ε+a(ba)*b", "(ab)*"),
        ("ab+ac", "a(b+c)"),
        ("b+aa*b", "a*b"),
        ("(a+ε)(a+ε)*", "a*"),
        ("(a+b+ab)*", "(a+b)*"),
        ("(a+b)*a(a+b)*+b*", "(a+b)*"),
        ("(aa)*+a(aa)*", "a*"),
        ("(a+b)*ab+ab", "(a+b)*ab"),
        ("c+b+a", "c+b+a"),
        ("(ab+a)*", "(ab+a)*"),
        ("(a(ε+b))*", "(a(ε+b))*"),
    ] {
        assert_eq!(text(&simplify(&parse(given), &Budget::default()).unwrap()), expected, "{given}");
    }
}
