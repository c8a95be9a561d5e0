//! Comparing two blocks, whatever they mean.

use kleene_automata::general::{self, Comparison, Counts, Relation, Term};
use kleene_automata::{Budget, Stop};

use crate::faults::refusal::Refusal;
use crate::object::names::Names;
use crate::object::scope::merge_alphabets;
use crate::object::transducer::NamedTransducer;
use crate::semantics::language::Witness;
use crate::semantics::meaning::Meaning;
use crate::wording::phrase;

pub(crate) const NOT_EVEN_EMPTY: &str = "a machine was still running at its limit, even for the empty word";

/// What a search leaves out if the symbols of a Turing machine had to be guessed.
pub(crate) fn guessed_symbols(alphabet: &Names) -> String {
    let tried =
        if alphabet.is_empty() { "ε".into() } else { format!("words over {}", phrase::listed(alphabet.iter())) };
    format!("a Turing machine has no `alphabet`, so it is run only on {tried}")
}

/// What a block does with words, apart from its file. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Behaviour {
    pub(crate) meaning: Meaning,
    /// Why it cannot stand for a regular language.
    pub(crate) irregularity: Option<String>,
    /// Whether the order of its alphabet was declared.
    pub(crate) is_declared: bool,
}

/// The three answers to whether two blocks behave alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// They do not.
    Differs(Contrast),
    /// They do, on every word.
    Proved,
    /// They do on every word up to this length. This is no proof.
    UpTo {
        /// It is less than the length that was asked for, if that was out of reach.
        length: usize,
        /// Whether what ended the search was a machine that was still running on a longer word.
        meets_undecided: bool,
    },
}

/// The shortest word that two blocks treat differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contrast {
    /// Its symbols.
    pub word: Vec<String>,
    /// Whether the first and the second accept it. A machine with outputs accepts what it can read to the end.
    pub accepted: [bool; 2],
    /// What each writes, if they are machines with outputs. Beside a Mealy machine, a Moore machine's first is left out.
    pub outputs: Option<[Vec<String>; 2]>,
    /// Whether two Moore machines differ only in what they write before any input, which some courses do not count.
    pub(crate) is_only_first_output: bool,
}

impl Contrast {
    fn of(Witness { word, in_left }: Witness) -> Self {
        Self { word, accepted: [in_left, !in_left], outputs: None, is_only_first_output: false }
    }

    /// What a message adds to the word and the outputs, with its punctuation. Empty as a rule.
    pub fn remark(&self) -> &'static str {
        if self.is_only_first_output { "; only the output before the first input differs" } else { "" }
    }
}

impl Behaviour {
    /// Whether it is a function from words to words, and not a language.
    pub fn has_outputs(&self) -> bool {
        matches!(self.meaning, Meaning::Function(_))
    }

    /// The symbols that it reads.
    pub fn alphabet(&self) -> &Names {
        self.meaning.alphabet()
    }

    /// Says which symbols a comparison of the two tries, if those are only a guess.
    pub fn guessed_symbols(&self, other: &Self) -> Option<String> {
        let is_open = |side: &Self| matches!(&side.meaning, Meaning::General(decider, _) if decider.is_open());
        let is_guess = (is_open(self) || is_open(other)) && !self.is_declared && !other.is_declared;
        is_guess.then(|| guessed_symbols(&self.symbols_with(other)))
    }

    fn symbols_with(&self, other: &Self) -> Names {
        merge_alphabets([self, other].into_iter().map(|side| (side.alphabet(), side.is_declared)))
    }

    /// Compares it with any other language, or a function with another: on all words, or on those `up_to` a length.
    pub fn compare(&self, other: &Self, up_to: Option<usize>, budget: &Budget) -> Result<Agreement, Refusal> {
        let are_regular = matches!((&self.meaning, &other.meaning), (Meaning::Regular(_), Meaning::Regular(_)));
        if self.has_outputs() || other.has_outputs() || (are_regular && up_to.is_none()) {
            return Ok(match (self.contrast(other, budget)?, up_to) {
                (None, _) => Agreement::Proved,
                (Some(contrast), Some(length)) if contrast.word.len() > length => {
                    Agreement::UpTo { length, meets_undecided: false }
                }
                (Some(contrast), _) => Agreement::Differs(contrast),
            });
        }
        let ([left, right], alphabet) = self.terms(other, budget)?;
        Ok(match general::compare(&left, &right, Relation::Equal, up_to, budget)? {
            Comparison::Differs { word, in_left } => Agreement::Differs(Contrast::of(Witness {
                word: word.iter().map(|&symbol| alphabet.get(symbol).to_owned()).collect(),
                in_left,
            })),
            Comparison::Proved => Agreement::Proved,
            Comparison::UpTo(length) => Agreement::UpTo { length, meets_undecided: false },
            Comparison::Undecided(0) => {
                return Err(Refusal::Unanswerable(format!("there is no answer: {NOT_EVEN_EMPTY}")));
            }
            Comparison::Undecided(next) => Agreement::UpTo { length: next - 1, meets_undecided: true },
        })
    }

    /// How many words this language, the other and both have, for each length from 0 `up_to` one. There are fewer
    /// lengths if the budget ends or a word is undecided.
    pub fn counts(&self, other: &Self, up_to: usize, budget: &Budget) -> Result<Vec<Counts>, Refusal> {
        let ([left, right], _) = self.terms(other, budget)?;
        Ok(general::census(&left, &right, up_to, budget)?)
    }

    /// Both languages, over the symbols of both.
    pub(crate) fn terms(&self, other: &Self, budget: &Budget) -> Result<([Term; 2], Names), Refusal> {
        let alphabet = self.symbols_with(other);
        let term = |side: &Self| side.meaning.term(&alphabet, budget)?.ok_or_else(|| self.mismatch(other));
        Ok(([term(self)?, term(other)?], alphabet))
    }

    /// Why the two have no exact comparison. A machine with outputs is the first cause.
    fn mismatch(&self, other: &Self) -> Refusal {
        let sides = if other.has_outputs() { [other, self] } else { [self, other] };
        Refusal::Unanswerable(sides.into_iter().find_map(|side| side.irregularity.clone()).unwrap_or_default())
    }

    /// `None` if the two behave alike. Exact: what cannot be compared so is refused.
    pub fn contrast(&self, other: &Self, budget: &Budget) -> Result<Option<Contrast>, Refusal> {
        match (&self.meaning, &other.meaning) {
            (Meaning::Regular(left), Meaning::Regular(right)) => Ok(left.difference(right, budget)?.map(Contrast::of)),
            (Meaning::Function(left), Meaning::Function(right)) => Ok(of_functions(left, right, budget)?),
            _ => Err(self.mismatch(other)),
        }
    }
}

pub(crate) fn of_functions(
    left: &NamedTransducer,
    right: &NamedTransducer,
    budget: &Budget,
) -> Result<Option<Contrast>, Stop> {
    let Some(word) = left.difference(right, budget)? else { return Ok(None) };
    let are_alike = left.transducer.is_moore() == right.transducer.is_moore();
    let run = |named: &NamedTransducer| {
        let (mut output, is_accepted) = named.output(&word, budget)?;
        output.drain(..if are_alike { 0 } else { named.output(&[], budget)?.0.len() });
        Ok::<_, Stop>((output, is_accepted))
    };
    let (first, second) = (run(left)?, run(right)?);
    let as_mealy = || NamedTransducer { transducer: left.transducer.to_mealy(), ..left.clone() };
    let is_only_first_output = word.is_empty() && as_mealy().difference(right, budget)?.is_none();
    Ok(Some(Contrast { accepted: [first.1, second.1], outputs: Some([first.0, second.0]), word, is_only_first_output }))
}
