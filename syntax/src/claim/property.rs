//! `is minimal`, `is not empty`

use super::{Bound, Claim, expected_after};
use crate::header::after_keyword;
use crate::{Problem, Span, cite};

/// What `check M is …` can claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// It has one start state, no choice and no ε-transition.
    Deterministic,
    /// Each state has a transition on each symbol.
    Complete,
    /// No DFA for its language has fewer states.
    Minimal,
    /// Nothing in it is useless.
    Trim,
    /// It accepts no word.
    Empty,
    /// It accepts finitely many words.
    Finite,
    /// It accepts infinitely many words.
    Infinite,
    /// It is a grammar in Chomsky normal form.
    Cnf,
    /// It is a grammar in Greibach normal form.
    Gnf,
    /// Some word has two parse trees.
    Ambiguous,
    /// No word has two parse trees.
    Unambiguous,
}

const WORDS: [(Property, &str); 11] = [
    (Property::Deterministic, "deterministic"),
    (Property::Complete, "complete"),
    (Property::Minimal, "minimal"),
    (Property::Trim, "trim"),
    (Property::Empty, "empty"),
    (Property::Finite, "finite"),
    (Property::Infinite, "infinite"),
    (Property::Cnf, "cnf"),
    (Property::Gnf, "gnf"),
    (Property::Ambiguous, "ambiguous"),
    (Property::Unambiguous, "unambiguous"),
];

impl Property {
    /// Every property.
    pub fn all() -> impl Iterator<Item = Self> {
        WORDS.into_iter().map(|(property, _)| property)
    }

    /// The word after `is`.
    pub fn as_str(self) -> &'static str {
        WORDS[self as usize].1
    }
}

pub(super) fn read(text: &str, verb: Span, object: Span) -> Result<(Claim, Option<Bound>), Problem> {
    let (bound, span) = Bound::split(text, object)?;
    let negated = after_keyword(text, span, "not");
    let word = negated.unwrap_or(span).of(text);
    let property = Property::all().find(|property| property.as_str().eq_ignore_ascii_case(word)).ok_or_else(|| {
        let names: Vec<String> = Property::all().map(|property| cite(property.as_str())).collect();
        let what = format!("one of {}, `built from`", names.join(", "));
        Problem { span: if object.is_empty() { verb } else { verb.to(object) }, ..expected_after(text, verb, &what) }
    })?;
    match bound.filter(|_| !matches!(property, Property::Ambiguous | Property::Unambiguous)) {
        Some(bound) => Err(Problem::syntax(
            bound.span,
            "expected the end of the check: `up to` is for a comparison, `is ambiguous` and `is unambiguous`",
        )),
        None => Ok((Claim::Is { property, is_negated: negated.is_some(), span }, bound)),
    }
}
