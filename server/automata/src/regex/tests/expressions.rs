use super::model::{assert_derived, assert_equivalent, matches, parse, random_regex, regex_automaton, text};
use crate::Budget;
use crate::fa::tests::model::{all_words, assert_language, for_seeds};
use crate::regex::Regex;

#[test]
fn the_two_models_agree() {
    for_seeds(100, |rng| {
        let regex = random_regex(rng, 12);
        assert_language(&regex_automaton(&regex, 2), 4, |word| matches(&regex, word));
    });
}

#[test]
fn measures_are_those_of_the_text() {
    for_seeds(500, |rng| {
        let regex = random_regex(rng, 30);
        let text = text(&regex);
        let depths = text.chars().scan(0, |depth, next| {
            *depth = *depth + usize::from(next == '(') - usize::from(next == ')');
            Some(*depth)
        });
        assert_eq!(regex.depth(), depths.max().unwrap());
        assert_eq!(regex.letters(), text.matches(['a', 'b']).count());
        assert_eq!(regex.is_nullable(), matches(&regex, &[]));
        assert_eq!(2 * regex.size(), regex.walk().count());
    });
    assert_eq!((parse("((ab)⁺c)⁺").letters(), parse("((ab)⁺c)⁺").length()), (3, 10));
}

#[test]
fn reversal_mirrors_every_word() {
    for_seeds(100, |rng| {
        let regex = random_regex(rng, 12);
        let reversed = regex.reversed();
        assert_eq!(reversed.reversed(), regex);
        for word in all_words(2, 4) {
            let mirror: Vec<_> = word.iter().rev().copied().collect();
            assert_eq!(matches(&reversed, &mirror), matches(&regex, &word));
        }
    });
}

#[test]
fn identities_keep_the_language() {
    for_seeds(300, |rng| {
        let regex = random_regex(rng, 20);
        let plain = regex.plain().unwrap();
        assert_derived(&plain, &regex_automaton(&regex, 2));
        assert!(plain.letters() <= regex.length());
    });
    for (given, plain) in
        [("εa∅+bε", "b"), ("a+a+∅", "a"), ("(ε+a)**", "a*"), ("∅*", "ε"), ("ε+a*", "a*"), ("a⁺", "aa*")]
    {
        assert_eq!(text(&parse(given).plain().unwrap()), plain);
    }
}

#[test]
fn repeat_is_the_union_of_the_powers() {
    for_seeds(100, |rng| {
        let (regex, min, extra) = (random_regex(rng, 4), rng.usize(..3), rng.usize(..4));
        let power = |count| Regex::concat(vec![regex.clone(); count]);
        let repeat = |max| regex.repeat(min, max, &Budget::default()).unwrap();
        assert_equivalent(&repeat(Some(min + extra)), &Regex::union((min..=min + extra).map(power).collect()));
        assert_equivalent(&repeat(None), &Regex::concat(vec![power(min), Regex::star(regex.clone())]));
    });
    let many = parse("a").repeat(2, Some(40), &Budget::default()).unwrap();
    assert_equivalent(&many, &Regex::union((2..=40).map(|count| parse(&"a".repeat(count))).collect()));
    assert_eq!(many.depth(), 1);
}
