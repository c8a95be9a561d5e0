//! Comparing two blocks, whatever they mean.

use kleene_automata::{Budget, Stop};

use crate::faults::refusal::Refusal;
use crate::object::transducer::NamedTransducer;
use crate::semantics::language::Witness;
use crate::semantics::meaning::Meaning;

/// What a block does with words, apart from its file. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Behaviour {
    pub(crate) meaning: Meaning,
    /// Why it cannot stand for a regular language.
    pub(crate) irregularity: Option<String>,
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

    /// `None` if the two behave alike. Exact: what cannot be compared so is refused.
    pub fn contrast(&self, other: &Self, budget: &Budget) -> Result<Option<Contrast>, Refusal> {
        match (&self.meaning, &other.meaning) {
            (Meaning::Regular(left), Meaning::Regular(right)) => {
                let contrast = |Witness { word, in_left }| Contrast {
                    word,
                    accepted: [in_left, !in_left],
                    outputs: None,
                    is_only_first_output: false,
                };
                Ok(left.difference(right, budget)?.map(contrast))
            }
            (Meaning::Function(left), Meaning::Function(right)) => Ok(of_functions(left, right, budget)?),
            _ => Err(Refusal::Unanswerable(
                self.irregularity.clone().or_else(|| other.irregularity.clone()).unwrap_or_default(),
            )),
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
