//! Spells symbols in keys and transitions.

use kleene_automata::{EPSILON, Symbol};
use kleene_syntax::{spell, words};

use crate::object::names::Names;
use crate::reading::doubt::letters::may_mean_epsilon;

/// Shorter runs read better in full.
const SHORTEST_RANGE: usize = 5;

pub(crate) struct Labels<'a> {
    alphabet: &'a Names,
    spelled: Vec<String>,
    epsilon: &'static str,
}

/// The first spelling of the empty word that the alphabet does not make a symbol.
pub(crate) fn epsilon_word(alphabet: &Names, is_declared: bool) -> &'static str {
    words::EPSILON.into_iter().find(|spelling| !is_declared || alphabet.find(spelling).is_none()).unwrap_or("\"\"")
}

impl<'a> Labels<'a> {
    pub(crate) fn new(alphabet: &'a Names, is_declared: bool) -> Self {
        let spelled = |name: &str| {
            if !is_declared && may_mean_epsilon(name, alphabet) {
                spell::quoted(name)
            } else {
                spell::symbol(name).into_owned()
            }
        };
        Self { alphabet, spelled: alphabet.iter().map(spelled).collect(), epsilon: epsilon_word(alphabet, is_declared) }
    }

    #[inline]
    pub(crate) fn get(&self, label: Symbol) -> &str {
        if label == EPSILON { self.epsilon } else { &self.spelled[label as usize] }
    }

    pub(crate) fn longest(&self) -> usize {
        self.spelled.iter().map(String::len).fold(self.epsilon.len(), usize::max)
    }

    /// Appends the labels with commas between them, and a long run of letters or digits as a range.
    pub(crate) fn push_list(&self, text: &mut String, labels: &[Symbol]) {
        let letter = |symbol: &Symbol| match self.get(*symbol).as_bytes() {
            &[letter] if letter.is_ascii_alphanumeric() => Some(letter),
            _ => None,
        };
        let follows = |before: &Symbol, next: &Symbol| letter(before).is_some_and(|a| letter(next) == Some(a + 1));
        for (place, run) in labels.chunk_by(follows).enumerate() {
            text.push_str(if place == 0 { "" } else { ", " });
            let range =
                (run.len() >= SHORTEST_RANGE).then(|| format!("{}-{}", self.get(run[0]), self.get(run[run.len() - 1])));
            match range.filter(|range| self.alphabet.find(range).is_none()) {
                Some(range) => text.push_str(&range),
                None => run
                    .iter()
                    .enumerate()
                    .for_each(|(place, &label)| text.extend([if place == 0 { "" } else { ", " }, self.get(label)])),
            }
        }
    }
}

/// The values of an `alphabet` key.
pub(crate) fn alphabet_list(alphabet: &Names) -> String {
    let mut text = String::new();
    Labels::new(alphabet, true).push_list(&mut text, &(0..alphabet.len() as Symbol).collect::<Vec<_>>());
    text
}
