use std::collections::{BTreeSet, HashSet};
use std::iter::successors;

/// Words up to this many bytes are looked up once for each length. For longer ones that would be quadratic.
const SHORT: usize = 32;

/// A set of words that can be looked for at the start of a text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lexicon {
    words: HashSet<Box<str>>,
    /// The lengths of the short words, longest first.
    lengths: Vec<usize>,
    /// The long words in order, each with the place of the longest other one that it starts with.
    long: Vec<(Box<str>, Option<usize>)>,
}

impl Lexicon {
    /// Whether `word` is one of the words, whole. One look-up in a hash table.
    pub fn contains(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// In no particular order.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|word| &**word)
    }

    /// Whether it has no word at all.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The words that `text` starts with, longest first.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let short = self.lengths.iter().filter_map(|&len| text.get(..len)).filter(|prefix| self.contains(prefix));
        let long = successors(self.longest_long_word(text), |&place| self.long[place].1);
        long.map(|place| &*self.long[place].0).chain(short)
    }

    /// Each word that `text` starts with also starts the last word that sorts before `text`.
    fn longest_long_word(&self, text: &str) -> Option<usize> {
        let last = self.long.partition_point(|(word, _)| **word <= *text).checked_sub(1)?;
        let shared = shared_len(self.long[last].0.as_bytes(), text.as_bytes());
        successors(Some(last), |&place| self.long[place].1).find(|&place| self.long[place].0.len() <= shared)
    }

    /// The length of the longest word that `text` starts with, or 0.
    pub fn longest(&self, text: &str) -> usize {
        self.prefixes(text).next().map_or(0, str::len)
    }
}

impl<T: AsRef<str>> FromIterator<T> for Lexicon {
    fn from_iter<I: IntoIterator<Item = T>>(words: I) -> Self {
        let mut lexicon = Self::default();
        let mut long = BTreeSet::<Box<str>>::new();
        for word in words {
            let word = word.as_ref();
            match lexicon.lengths.binary_search_by(|len| word.len().cmp(len)) {
                _ if word.len() > SHORT => _ = long.insert(word.into()),
                Err(place) if !word.is_empty() => lexicon.lengths.insert(place, word.len()),
                _ => {}
            }
            lexicon.words.insert(word.into());
        }
        for word in long {
            let stem = lexicon.longest_long_word(&word);
            lexicon.long.push((word, stem));
        }
        lexicon
    }
}

/// How many bytes at the start are the same.
fn shared_len(left: &[u8], right: &[u8]) -> usize {
    const CHUNK: usize = 64;
    let whole = CHUNK * left.chunks_exact(CHUNK).zip(right.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count();
    whole + left[whole..].iter().zip(&right[whole..]).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prefixes_of_any_length_are_found_longest_first() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = || (0..random.usize(1..150)).map(|_| if random.u8(..50) == 0 { 'é' } else { 'a' }).collect();
        for _ in 0..50 {
            let words: BTreeSet<String> = (0..40).map(|_| word()).collect();
            let lexicon: Lexicon = words.iter().collect();
            for text in (0..40).map(|_| word()).chain(words.iter().cloned()) {
                let expected: Vec<&String> = words.iter().rev().filter(|word| text.starts_with(*word)).collect();
                assert_eq!(lexicon.prefixes(&text).collect::<Vec<_>>(), expected);
            }
        }
    }
}
