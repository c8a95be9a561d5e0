//! How near a wrong answer is to the key, judged by short words.

use std::hash::{Hash, Hasher};

use kleene_automata::general::Counts;
use kleene_automata::{Budget, Stop, fa};
use rustc_hash::FxHasher;

use crate::faults::refusal::Refusal;
use crate::object::names::Names;
use crate::semantics::contrast::Behaviour;
use crate::semantics::language::Language;
use crate::semantics::meaning::Meaning;

/// Words are counted up to twice the key's number of states, within these bounds.
const LENGTHS: (usize, usize) = (12, 100);
/// Unless both languages are regular, no length with more words is counted.
const COUNTED_WORDS: f64 = 20_000.0;
/// How many inputs a machine with outputs is given.
const TRIED_WORDS: usize = 1100;
const FINGERPRINT_WORDS: usize = 130;

/// For one length: `[1][0]` is the weight of the words that the key accepts and the answer rejects, and so on.
type Tally = [[f64; 2]; 2];

/// How near an answer is to its key.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Likeness {
    /// It accepts each word that was looked at.
    Everything,
    /// It accepts none of them.
    Nothing,
    /// From 0 for no better than guessing to 1: the share of the key's words that it accepts, less the share of the
    /// others that it accepts. With outputs, the share of inputs that get the right output.
    Share(f64),
}

impl Behaviour {
    /// Whether it is known to be a regular language, or is a Mealy or Moore machine. Two such are compared exactly.
    pub fn is_finite_state(&self) -> bool {
        matches!(self.meaning, Meaning::Regular(_) | Meaning::Function(_))
    }

    /// How an answer fares on the short words over the symbols of this key. Each length counts alike.
    pub fn likeness_of(&self, answer: &Self, budget: &Budget) -> Result<Likeness, Refusal> {
        Ok(match (&self.meaning, &answer.meaning) {
            (Meaning::Regular(key), Meaning::Regular(answer)) => informedness(&counted(key, answer, budget)?, 1.0),
            (key @ Meaning::Function(_), answer) => Likeness::Share(right_outputs(key, answer, budget)?),
            _ => self.by_census(answer, budget)?,
        })
    }

    /// A length that cannot be counted earns nothing, so that a machine gains nothing by running away.
    fn by_census(&self, answer: &Self, budget: &Budget) -> Result<Likeness, Refusal> {
        let words = |length: usize| (self.alphabet().len() as f64).powi(length as i32);
        let longest = (1..=LENGTHS.0).rfind(|&length| words(length) <= COUNTED_WORDS).unwrap_or(1);
        let tally = |(length, Counts { left, right, both, .. }): (usize, Counts)| {
            let others = words(length) - left;
            let accepted = others.min(right - both);
            [[others - accepted, accepted], [left - both, both]]
        };
        let lengths: Vec<Tally> = self.counts(answer, longest, budget)?.into_iter().enumerate().map(tally).collect();
        Ok(informedness(&lengths, lengths.len() as f64 / (longest + 1) as f64))
    }

    /// A number that is the same for all answers to this key that behave alike, and seldom for others.
    pub fn fingerprint_of(&self, answer: &Self, budget: &Budget) -> u64 {
        let (mut hasher, meaning) = (FxHasher::default(), &answer.meaning);
        for word in short_words(self.meaning.alphabet(), FINGERPRINT_WORDS).iter().flatten() {
            let Ok(deed) = deed(meaning, word, budget) else { break };
            deed.hash(&mut hasher);
        }
        hasher.finish()
    }
}

/// All words of each length, for as many lengths as `most` words allow, and at least two.
fn short_words(alphabet: &Names, most: usize) -> Vec<Vec<Vec<String>>> {
    let (mut lengths, mut count) = (vec![vec![Vec::new()]], 1usize);
    while let Some(last) = lengths.last().filter(|_| lengths.len() <= LENGTHS.1 && !alphabet.is_empty()) {
        count = count.saturating_add(last.len().saturating_mul(alphabet.len()));
        if count > most && lengths.len() > 1 {
            break;
        }
        let longer = |word: &Vec<String>, symbol: &str| [&word[..], &[symbol.to_owned()]].concat();
        lengths.push(last.iter().flat_map(|word| alphabet.iter().map(|symbol| longer(word, symbol))).collect());
    }
    lengths
}

/// Whether it accepts the word, and what it writes after its first output.
fn deed(meaning: &Meaning, word: &[String], budget: &Budget) -> Result<(bool, String), Stop> {
    let written = |word: &[String]| meaning.output(word, budget).map(Option::unwrap_or_default);
    let output = match meaning {
        Meaning::Function(_) => written(word)?[written(&[])?.len()..].concat(),
        _ => String::new(),
    };
    Ok((meaning.accepts(word, budget)?, output))
}

fn right_outputs(key: &Meaning, answer: &Meaning, budget: &Budget) -> Result<f64, Stop> {
    let mut shares = Vec::new();
    for words in &short_words(key.alphabet(), TRIED_WORDS)[1..] {
        let (mut asked, mut right) = (0.0, 0.0);
        for word in words {
            let wanted = deed(key, word, budget)?;
            if wanted.0 {
                asked += 1.0;
                right += f64::from(deed(answer, word, budget)? == wanted);
            }
        }
        shares.push((right, asked));
    }
    Ok(mean_share(shares.into_iter()).unwrap_or(0.0))
}

/// Only the key's symbols count, so that an answer gains nothing by rejecting words over symbols of its own.
fn counted(key: &Language, answer: &Language, budget: &Budget) -> Result<Vec<Tally>, Stop> {
    let alphabet: Names = key.alphabet().iter().chain(answer.alphabet().iter()).collect();
    let (key, answer) = (fa::minimal_dfa(key.automaton(), budget)?, fa::minimal_dfa(&answer.over(&alphabet), budget)?);
    fa::word_shares(&key, &answer, key.state_count().saturating_mul(2).clamp(LENGTHS.0, LENGTHS.1), budget)
}

/// Of those parts and wholes whose whole is not empty.
fn mean_share(shares: impl Iterator<Item = (f64, f64)>) -> Option<f64> {
    let shares: Vec<f64> = shares.filter(|&(_, whole)| whole > 0.0).map(|(part, whole)| part / whole).collect();
    (!shares.is_empty()).then(|| shares.iter().sum::<f64>() / shares.len() as f64)
}

fn informedness(lengths: &[Tally], weight: f64) -> Likeness {
    let is_ever = |said: usize| lengths.iter().any(|tally| tally[0][said] + tally[1][said] > 0.0);
    let right_share = |truth: usize| {
        mean_share(lengths.iter().map(|tally| (tally[truth][truth], tally[truth][0] + tally[truth][1]))).unwrap_or(1.0)
    };
    match [is_ever(0), is_ever(1)] {
        [false, _] => Likeness::Everything,
        [_, false] => Likeness::Nothing,
        _ => Likeness::Share(weight * (right_share(0) + right_share(1) - 1.0).max(0.0)),
    }
}
