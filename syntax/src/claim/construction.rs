//! `is built from N by subsets`

use super::verb::outer_words;
use super::{Claim, expected_after};
use crate::header::{after_keyword, block_name_len};
use crate::{Problem, Span, cite};

/// How one block is claimed to be made of others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// The subset construction.
    Subsets,
    /// The removal of ε-transitions.
    EpsilonRemoval,
    /// The merging of equivalent states.
    Minimization,
    /// The product that accepts where both do.
    Intersection,
    /// The product that accepts where either does.
    Union,
    /// The product that accepts where only the first does.
    Difference,
    /// The elimination of states.
    Elimination,
}

/// The written spelling comes first. A space may stand for a hyphen.
const SPELLINGS: [(Construction, &[&str]); 7] = [
    (Construction::Subsets, &["subsets", "subset-construction", "powerset-construction"]),
    (Construction::EpsilonRemoval, &["epsilon-removal", "ε-removal", "λ-removal", "lambda-removal"]),
    (Construction::Minimization, &["minimization", "minimisation"]),
    (Construction::Intersection, &["intersection"]),
    (Construction::Union, &["union"]),
    (Construction::Difference, &["difference"]),
    (Construction::Elimination, &["elimination", "state-elimination"]),
];

impl Construction {
    /// Every construction.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        SPELLINGS.into_iter().map(|(construction, _)| construction)
    }

    /// The word after `by`.
    pub fn as_str(self) -> &'static str {
        SPELLINGS[self as usize].1[0]
    }

    /// How many blocks it takes.
    fn source_count(self) -> usize {
        if matches!(self, Self::Intersection | Self::Union | Self::Difference) { 2 } else { 1 }
    }

    fn spelled(typed: &str) -> Option<Self> {
        let word = typed.split_whitespace().collect::<Vec<_>>().join("-").to_ascii_lowercase();
        let word = word.strip_prefix("the-").unwrap_or(&word);
        SPELLINGS.into_iter().find(|(_, spellings)| spellings.contains(&word)).map(|(construction, _)| construction)
    }
}

/// `object` starts with `built`.
pub(super) fn read(text: &str, object: Span) -> Result<(Claim, Vec<Span>), Problem> {
    let form = || Problem::syntax(object, "expected a block and a construction, as in `is built from N by subsets`");
    let rest = after_keyword(text, object, "built").and_then(|rest| after_keyword(text, rest, "from"));
    let rest = rest.ok_or_else(form)?;
    let by = outer_words(text, rest, &["by"]).last().map(|(by, _)| by).ok_or_else(form)?;
    let (list, method) = (rest.until(by.start).trimmed(text), rest.from(by.end).trimmed(text));
    let construction = Construction::spelled(method.of(text)).ok_or_else(|| {
        let names: Vec<String> = Construction::all().map(|construction| cite(construction.as_str())).collect();
        let problem = expected_after(text, by, &format!("one of {}", names.join(", ")));
        if method.is_empty() { problem } else { Problem { span: method, ..problem } }
    })?;
    let mut fixed = vec![object.until(rest.start).trimmed(text), by, method];
    let first = list.until(list.start + block_name_len(list.of(text)) as u32);
    let others = list.from(first.end).trimmed(text);
    let second = match after_keyword(text, others, "and") {
        Some(second) => {
            fixed.push(others.until(others.start + "and".len() as u32));
            Some(second)
        }
        None => others.of(text).starts_with(',').then(|| others.from(others.start + 1).trimmed(text)),
    };
    let sources = second.map_or(vec![list], |second| vec![first, second]);
    let is_name = |source: &Span| !source.is_empty() && block_name_len(source.of(text)) == source.len();
    if sources.len() != construction.source_count() || !sources.iter().all(is_name) {
        let wanted = if construction.source_count() == 1 { "the name of one block" } else { "the names of two blocks" };
        let message = format!("expected {wanted} before `by {}`", construction.as_str());
        return Err(Problem::syntax(if list.is_empty() { by } else { list }, message));
    }
    Ok((Claim::Built { sources, construction }, fixed))
}
