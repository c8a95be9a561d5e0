use super::model::*;
use crate::general::{Comparison, Relation, census, compare};
use crate::{Budget, Cancel, Decision, Stop};

const EQUAL_COUNTS: [&str; 2] = ["S>aSbS|bSaS|", "S>SS|aSb|bSa|"];

fn differs(text: &str, in_left: bool) -> Result<Comparison, Stop> {
    Ok(Comparison::Differs { word: word(text), in_left })
}

#[test]
fn the_witness_is_the_first_word_that_brute_force_finds() {
    for_seeds(250, |rng| {
        let left = random_grammar(rng);
        let right = if rng.u8(..4) == 0 { random_grammar(rng) } else { mutant(rng, &left) };
        let (lefts, rights) = (words(&left), words(&right));
        for relation in [Relation::Equal, Relation::Within] {
            let expected = all_words(LENGTH).find_map(|word| {
                let in_left = lefts.contains(&word);
                (in_left != rights.contains(&word) && (in_left || relation == Relation::Equal))
                    .then_some(Comparison::Differs { word, in_left })
            });
            let found = compare(&term(&left), &term(&right), relation, Some(LENGTH), &budget()).unwrap();
            let found = Some(found).filter(|found| !matches!(found, Comparison::Proved | Comparison::UpTo(LENGTH)));
            assert_eq!(found, expected, "{left:?} {right:?}");
        }
    });
}

#[test]
fn counts_agree_with_brute_force() {
    for_seeds(150, |rng| {
        let left = random_grammar(rng);
        let right = mutant(rng, &left);
        let (lefts, rights) = (words(&left), words(&right));
        let counts = census(&term(&left), &term(&right), LENGTH, &budget()).unwrap();
        assert_eq!(counts.len(), LENGTH + 1);
        for (length, counts) in counts.iter().enumerate() {
            let both = |one: &[Vec<u32>], other: &[Vec<u32>]| {
                one.iter().filter(|word| word.len() == length && other.contains(word)).count() as f64
            };
            let expected = [both(&lefts, &lefts), both(&rights, &rights), both(&lefts, &rights)];
            assert_eq!([counts.left, counts.right, counts.both], expected);
        }
    });
}

#[test]
fn classroom_grammars_reach_length_14_with_the_budget_of_an_editor() {
    let editor = Budget::new(100_000, Cancel::default());
    let not_palindromes = ["S>aSa|bSb|aAb|bAa;A>aA|bA|", "S>BSB|aAb|bAa;A>AB|;B>a|b"];
    let not_squares = ["S>AB|BA|A|B;A>CAC|a;B>CBC|b;C>a|b", "S>AB|BA|D;A>CAC|a;B>CBC|b;C>a|b;D>C|DCC"];
    for [left, right] in [EQUAL_COUNTS, ["S>aSbS|", "S>SaSb|"], not_palindromes, not_squares] {
        let answer = compare(&term(&read(left)), &term(&read(right)), Relation::Equal, None, &editor);
        assert!(matches!(answer, Ok(Comparison::UpTo(14..) | Comparison::Proved)), "{left}: {answer:?}");
    }
}

#[test]
fn a_late_difference_is_found_unless_it_is_beyond_the_stated_length() {
    let late = "a".repeat(20) + &"b".repeat(19);
    let (left, right) = (term(&read("S>aSb|")), term(&read(&format!("S>aSb||{late}"))));
    let answer = |up_to| compare(&left, &right, Relation::Equal, up_to, &budget());
    assert_eq!(answer(None), differs(&late, false));
    assert_eq!(answer(Some(39)), differs(&late, false));
    assert_eq!(answer(Some(38)), Ok(Comparison::UpTo(38)));
}

#[test]
fn a_grammar_leaves_a_regular_language_with_a_word_of_any_length() {
    let doubling = read("S>aSa|Ab;A>BBBBBB;B>CCCCCC;C>DDDDDD;D>aaaaaa");
    let answer = compare(&term(&doubling), &term(&read("S>aS|")), Relation::Within, None, &Budget::default());
    assert_eq!(answer, differs(&("a".repeat(1296) + "b"), true));
}

#[test]
fn a_comparison_stops_before_the_first_undecided_word() {
    let grammar = term(&read(EQUAL_COUNTS[0]));
    let machine = |stuck: &'static str, wrong: &'static str| {
        opaque(move |given| match given.iter().sum::<u32>() as usize * 2 == given.len() {
            _ if given == word(stuck) => Decision::Undecided,
            true if given == word(wrong) => Decision::Loops,
            is_balanced => Decision::of(is_balanced),
        })
    };
    let answer = |machine| compare(&grammar, &machine, Relation::Equal, None, &budget());
    assert_eq!(answer(machine("babab", "aaabbb")), Ok(Comparison::Undecided(5)));
    assert_eq!(answer(machine("babab", "abba")), differs("abba", true));
    assert_eq!(answer(machine("", "ab")), Ok(Comparison::Undecided(0)));
}

#[test]
fn a_spent_budget_shortens_the_answer_and_a_cancelled_one_ends_it() {
    let [left, right] = EQUAL_COUNTS.map(|text| term(&read(text)));
    let answer = |budget: &Budget| compare(&left, &right, Relation::Equal, Some(1_000_000), budget);
    let reach = |states| match answer(&Budget::new(states, Cancel::default())) {
        Ok(Comparison::UpTo(length)) => length,
        other => panic!("{other:?}"),
    };
    assert!(reach(1) < reach(5000));
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(answer(&Budget::new(5000, cancel)), Err(Stop::Cancelled));
}
