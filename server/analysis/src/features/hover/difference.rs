//! All that the two sides of a failed comparison disagree on.

use kleene_automata::fa::{self, Boolean, Words};
use kleene_automata::regex::{self, Effort};
use kleene_automata::repair::Relation;
use kleene_automata::{Automaton, Budget, Steps, Stop, Symbol};

use crate::checks::mistakes::failed::relation_of;
use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::object::names::Names;
use crate::semantics::meaning::Meaning;
use crate::semantics::samples::{self, SAMPLES};
use crate::wording::formula::Spelling;
use crate::wording::markup::Markup;

/// A longer regex explains nothing.
const LONGEST_REGEX: usize = 40;
/// How many words are tried one by one where a side is not regular, and how long they may be.
const TRIED: (usize, usize) = (600, 16);

impl Analysis {
    /// Adds nothing unless the check is a comparison of languages that a word refutes.
    pub(crate) fn say_difference(
        &self,
        text: &mut Markup,
        index: usize,
        check: &CheckModel,
        budget: &Budget,
    ) -> Option<()> {
        let relation = relation_of(check).filter(|_| check.syntax.bound.is_none())?;
        let left = self.side_meaning(index, check, &check.subject, budget).ok()?;
        let right = self.side_meaning(index, check, check.operand.as_ref()?, budget).ok()?;
        let alphabet = &check.scope.alphabet;
        let mut lines = Vec::new();
        for (label, has, lacks, unless) in [
            ("**Wrongly accepted**", &left, &right, Relation::Holds),
            ("**Wrongly rejected**", &right, &left, Relation::Within),
        ] {
            lines.extend(match (has, lacks) {
                _ if relation == unless => None,
                (Meaning::Function(_), _) | (_, Meaning::Function(_)) => None,
                (Meaning::Regular(has), Meaning::Regular(lacks)) => {
                    described(label, &has.over(alphabet), &lacks.over(alphabet), alphabet, budget).ok().flatten()
                }
                _ => sampled(label, has, lacks, alphabet, budget).ok().flatten(),
            });
        }
        lines.iter().any(|(_, has_words)| *has_words).then(|| lines.into_iter().for_each(|(line, _)| text.say(line)))
    }
}

/// A paragraph, and whether it has a word.
type Line = Option<(String, bool)>;

fn described(label: &str, has: &Automaton, lacks: &Automaton, alphabet: &Names, budget: &Budget) -> Result<Line, Stop> {
    if fa::not_included(has, lacks, budget)?.is_none() {
        return Ok(Some((format!("{label}: no word"), false)));
    }
    let only = fa::minimal_dfa(&fa::product(has, lacks, Boolean::Difference, budget)?.automaton, budget)?;
    let words = fa::accepted_words(&only, only.starts(), SAMPLES, budget)?;
    let derived = || regex::shortest(&only, Effort::Quick, budget, &mut Steps::none()).ok();
    let regex = (words.more && only.state_count() <= LONGEST_REGEX).then(derived).flatten();
    let label = match regex.filter(|regex| regex.letters() <= LONGEST_REGEX) {
        Some(regex) => {
            format!("{label} · the words of ${}$", Spelling::new(alphabet, &Names::default(), '+').regex(&regex))
        }
        None => label.into(),
    };
    Ok(samples::line(&label, Ok(words), alphabet).map(|line| (line, true)))
}

/// Tries every word, length by length.
fn sampled(label: &str, has: &Meaning, lacks: &Meaning, alphabet: &Names, budget: &Budget) -> Result<Line, Stop> {
    let (mut level, mut words, mut length, mut tried): (Vec<Vec<Symbol>>, _, _, _) =
        (vec![Vec::new()], Vec::new(), 0, 0);
    loop {
        for word in &level {
            let spelled: Vec<String> = word.iter().map(|&symbol| alphabet.get(symbol).to_owned()).collect();
            if has.accepts(&spelled, budget)? && !lacks.accepts(&spelled, budget)? {
                if words.len() == SAMPLES {
                    return Ok(samples::line(label, Ok(Words { words, more: true }), alphabet).map(|line| (line, true)));
                }
                words.push(word.clone());
            }
        }
        tried += level.len();
        if length == TRIED.1 || level.len().saturating_mul(alphabet.len()) > TRIED.0 - tried {
            let (label, has_words) = (format!("{label}, up to length {length}"), !words.is_empty());
            return Ok(samples::line(&label, Ok(Words { words, more: false }), alphabet).map(|line| (line, has_words)));
        }
        let longer = |word: Vec<Symbol>| (0..alphabet.len() as Symbol).map(move |last| [&word[..], &[last]].concat());
        (level, length) = (level.into_iter().flat_map(longer).collect(), length + 1);
    }
}
