use super::model::{self, for_seeds, random_dfa};
use crate::{Budget, fa};

#[test]
fn the_shares_are_those_of_counting_each_word() {
    for_seeds(200, |rng| {
        let symbols = rng.u32(1..=3);
        let dfas = [random_dfa(rng, 8, symbols), random_dfa(rng, 8, symbols + 1)];
        let mut counts = [[[0.0; 2]; 2]; 5];
        for word in model::all_words(symbols, 4) {
            let [left, right] = dfas.each_ref().map(|dfa| usize::from(model::accepts(dfa, &word)));
            counts[word.len()][left][right] += 1.0;
        }
        let shares = fa::word_shares(&dfas[0], &dfas[1], 4, &Budget::default()).unwrap();
        assert_eq!(shares.len(), 5);
        for (length, shares) in shares.iter().enumerate() {
            let words = f64::from(symbols.pow(length as u32));
            let found = shares.map(|row| row.map(|share| (share * words * 1e6).round() / 1e6));
            assert_eq!(found, counts[length]);
        }
    });
}
