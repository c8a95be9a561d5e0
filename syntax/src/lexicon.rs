use std::collections::HashSet;

/// A set of words that can be looked for at the start of a text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lexicon {
    words: HashSet<Box<str>>,
    /// The lengths that occur, longest first.
    lengths: Vec<usize>,
}

impl Lexicon {
    pub fn insert(&mut self, word: &str) {
        if let (false, Err(place)) = (word.is_empty(), self.lengths.binary_search_by(|len| word.len().cmp(len))) {
            self.lengths.insert(place, word.len());
        }
        self.words.insert(word.into());
    }

    pub fn contains(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The words that `text` starts with, longest first.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a str> {
        self.lengths.iter().filter_map(|&len| text.get(..len)).filter(|prefix| self.contains(prefix))
    }

    /// The length of the longest word that `text` starts with, or 0.
    pub fn longest(&self, text: &str) -> usize {
        self.prefixes(text).next().map_or(0, str::len)
    }
}

impl<T: AsRef<str>> FromIterator<T> for Lexicon {
    fn from_iter<I: IntoIterator<Item = T>>(words: I) -> Self {
        let mut lexicon = Self::default();
        words.into_iter().for_each(|word| lexicon.insert(word.as_ref()));
        lexicon
    }
}
