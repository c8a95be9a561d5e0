use super::model::*;
use crate::general::closure::cleaned;
use crate::general::lr::is_lr1;
use crate::general::meter::Meter;
use crate::general::{Ambiguity, ambiguity, parse_trees};
use crate::grammar::{Item, ParseTree};

#[test]
fn the_witness_is_the_first_word_with_two_trees() {
    let mut proved = 0;
    for_seeds(500, |rng| {
        let grammar = random_grammar(rng);
        let expected = trees(&grammar).into_iter().find(|&(_, count)| count > 1).map(|((_, word), _)| word);
        match ambiguity(&grammar, Some(LENGTH), &budget()).unwrap() {
            Ambiguity::Ambiguous(word) => assert_eq!(Some(word), expected, "{grammar:?}"),
            Ambiguity::UpTo(length) => assert_eq!((length, expected), (LENGTH, None), "{grammar:?}"),
            Ambiguity::Unambiguous => {
                assert_eq!(expected, None, "{grammar:?}");
                proved += 1;
            }
        }
    });
    assert!(proved > 100, "{proved}");
}

#[test]
fn a_word_gets_two_different_trees_just_if_it_has_them() {
    for_seeds(100, |rng| {
        let grammar = random_grammar(rng);
        let counts = trees(&grammar);
        for word in all_words(4) {
            let found = parse_trees(&grammar, &word, &budget()).unwrap();
            let expected = counts.get(&(word.len(), word.clone())).copied().unwrap_or(0);
            assert_eq!(found.len(), usize::from(expected), "{grammar:?} {word:?}");
            let forms = |tree: &ParseTree| tree.leftmost(&grammar, usize::MAX).forms;
            let derivations: Vec<_> = found.iter().map(forms).collect();
            let spelled: Vec<Item> = word.iter().map(|&symbol| Item::Terminal(symbol)).collect();
            assert!(derivations.iter().all(|forms| forms.last() == Some(&spelled)), "{grammar:?} {word:?}");
            assert!(derivations.len() < 2 || derivations[0] != derivations[1], "{grammar:?} {word:?}");
        }
    });
}

#[test]
fn the_test_is_for_all_of_lr1_and_no_more() {
    let is_lr = |text| is_lr1(&cleaned(&read(text)), Meter::new(100_000, &budget())).unwrap();
    let not_lalr = "S>aAa|bBa|aBb|bAb;A>ab;B>ab";
    assert!(["S>aSbS|", "S>SaSb|", "S>AB;A>aA|;B>bB|", "S>a|a", not_lalr].into_iter().all(is_lr));
    assert!(!["S>aSa|bSb|", "S>S|a", "S>Aba|Bbb;A>a;B>a", "S>A|B;A>;B>"].into_iter().any(is_lr));
}

#[test]
fn palindromes_are_unambiguous_only_as_far_as_they_were_tried() {
    let answer = |text| ambiguity(&read(text), None, &budget());
    assert!(matches!(answer("S>aSa|bSb|"), Ok(Ambiguity::UpTo(14..))));
    assert_eq!(answer("S>Aba|Bbb;A>a;B>a"), Ok(Ambiguity::Unambiguous));
    assert_eq!(answer("S>aaAaa|aaBab|baCaa;A>b;B>b;C>b"), Ok(Ambiguity::Unambiguous));
    assert_eq!(answer("S>aSbS|bSaS|"), Ok(Ambiguity::Ambiguous(word("abab"))));
}
