use super::model::*;
use crate::grammar::*;
use crate::{Budget, Stop, Symbol};

/// Each form follows from the one before by one rule at the outermost nonterminal, and the last is the word.
fn assert_derives(grammar: &Grammar, derivation: &Derivation, word: &[Symbol], leftmost: bool) {
    assert_eq!(derivation.forms[0], [Item::Nonterminal(grammar.start)]);
    for pair in derivation.forms.windows(2) {
        let mut places = (0..pair[0].len()).filter(|&place| matches!(pair[0][place], Item::Nonterminal(_)));
        let place = if leftmost { places.next() } else { places.next_back() }.unwrap();
        let mut rules = grammar.rules.iter().filter(|rule| pair[0][place] == Item::Nonterminal(rule.left));
        assert!(rules.any(|rule| [&pair[0][..place], &rule.right, &pair[0][place + 1..]].concat() == pair[1]));
    }
    assert!(!derivation.is_cut);
    assert_eq!(derivation.forms.last(), Some(&word.iter().map(|&symbol| Item::Terminal(symbol)).collect()));
}

/// A grammar for the prefixes of the words: nonterminal `count + n` derives those of `n`.
fn prefixes(grammar: &Grammar) -> Grammar {
    let (count, productive) = (grammar.nonterminal_count as u32, naive_productive(grammar));
    let mut rules = grammar.rules.clone();
    for rule in grammar.rules.iter().filter(|rule| rule.nonterminals().all(|used| productive[used as usize])) {
        for length in 0..=rule.right.len() {
            let mut right = rule.right[..length].to_vec();
            if let Some(Item::Nonterminal(last)) = right.last_mut() {
                *last += count;
            }
            rules.push(Rule { left: count + rule.left, right });
        }
    }
    Grammar { nonterminal_count: 2 * count as usize, symbol_count: 2, start: count + grammar.start, rules }
}

#[test]
fn parsing_matches_the_model() {
    for_seeds(300, |rng| {
        let grammar = if rng.u8(..4) == 0 { random_right_linear(rng) } else { random_cfg(rng) };
        let (words, viable) = (language(&grammar), language(&prefixes(&grammar)));
        for word in all_words() {
            assert_eq!(accepts(&grammar, &word, &Budget::default()), Ok(words.contains(&word)), "{grammar:?} {word:?}");
            match parse(&grammar, &word, &Budget::default()).unwrap() {
                Parse::Accepted(tree) => {
                    assert_derives(&grammar, &tree.leftmost(&grammar, 1000), &word, true);
                    assert_derives(&grammar, &tree.rightmost(&grammar, 1000), &word, false);
                }
                Parse::Rejected { prefix, expected } => {
                    assert!(!words.contains(&word));
                    let longest = (0..=word.len()).rfind(|&length| viable.contains(&word[..length]));
                    assert_eq!(prefix, longest.unwrap_or(0));
                    let follows = |symbol: &Symbol| viable.contains(&[&word[..prefix], &[*symbol]].concat());
                    assert!(prefix == LENGTH || expected == (0..2).filter(follows).collect::<Vec<_>>());
                }
            }
        }
    });
}

#[test]
fn long_words_take_linear_space_and_no_stack() {
    let budget = Budget::default().at_most(50_000);
    let (row, nested) = (word(&"a".repeat(20_000)), word(&("a".repeat(10_000) + &"b".repeat(10_000))));
    for (text, word) in [("S>aS|", &row), ("S>aA|a;A>S", &row), ("S>Sa|", &row), ("S>aSb|", &nested)] {
        let grammar = read(text);
        let Ok(Parse::Accepted(tree)) = parse(&grammar, word, &budget) else { panic!("{text}") };
        let derivation = tree.leftmost(&grammar, 3);
        assert_eq!((derivation.forms.len(), derivation.is_cut), (4, true));
    }
}

#[test]
fn a_very_ambiguous_parse_stops_at_the_budget() {
    let budget = Budget::default().at_most(1000);
    assert_eq!(accepts(&read("S>SS|a"), &word(&"a".repeat(2000)), &budget), Err(Stop::Work(1000)));
}

#[test]
fn an_exponential_derivation_of_the_empty_word_is_cut() {
    let grammar = ladder(80, |next| vec![next, next], Vec::new());
    let Ok(Parse::Accepted(tree)) = parse(&grammar, &[], &Budget::default()) else { panic!() };
    assert!(tree.rightmost(&grammar, 100).is_cut);
}

#[test]
fn a_derivation_with_huge_forms_is_cut_early() {
    let grammar = ladder(2, |next| vec![next; 200_000], Vec::new());
    let Ok(Parse::Accepted(tree)) = parse(&grammar, &[], &Budget::default()) else { panic!() };
    let derivation = tree.rightmost(&grammar, 2000);
    assert!(derivation.is_cut && derivation.forms.len() < 30);
}

#[test]
fn a_foreign_symbol_ends_the_prefix() {
    let parsed = parse(&read("S>aS|b"), &word("aaza"), &Budget::default());
    assert!(matches!(parsed, Ok(Parse::Rejected { prefix: 2, expected }) if expected == [0, 1]));
}

#[test]
fn many_words_get_the_verdicts_of_the_model() {
    for_seeds(300, |rng| {
        let (grammar, count) = (random_cfg(rng), rng.usize(..40));
        let words = language(&grammar);
        let expected: Vec<_> = all_words().filter(|word| !words.contains(word)).take(count).collect();
        assert_eq!(rejected_among(&grammar, all_words(), count, &Budget::default()), Ok(expected));
    });
}

#[test]
fn many_words_share_one_budget() {
    let (grammar, budget) = (read("S>SS|a"), Budget::default().at_most(1000));
    let tried = |times| rejected_among(&grammar, vec![vec![0; 40]; times], 1, &budget);
    assert_eq!((tried(1), tried(100)), (Ok(Vec::new()), Err(Stop::Work(1000))));
}
