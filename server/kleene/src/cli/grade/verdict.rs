//! The mark of one answer.

use kleene_analysis::Contrast;

use super::groups::Exhibit;
use super::key::Question;
use super::score::Points;
use crate::cli::contrast::deeds;
use crate::cli::words::shown_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Verdict {
    Correct,
    ProbablyCorrect,
    Wrong,
    WrongKind,
    Missing,
    Invalid,
}

impl Verdict {
    pub(super) const ALL: [Self; 6] =
        [Self::Correct, Self::ProbablyCorrect, Self::Wrong, Self::WrongKind, Self::Missing, Self::Invalid];

    pub(super) fn as_str(self) -> &'static str {
        ["correct", "probably-correct", "wrong", "wrong-kind", "missing", "invalid"][self as usize]
    }

    /// Whether it earns all the points.
    pub(super) fn is_right(self) -> bool {
        matches!(self, Self::Correct | Self::ProbablyCorrect)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub verdict: Verdict,
    /// Where the key, which is the first side, and the answer differ.
    pub contrast: Option<Contrast>,
    /// The length up to which no difference was found, where there is no proof.
    pub checked_up_to: Option<usize>,
    pub message: String,
    /// The part of the question's points that it earns.
    pub part: f64,
    pub exhibit: Option<Box<Exhibit>>,
}

impl Mark {
    pub(super) fn new(verdict: Verdict, message: impl Into<String>) -> Self {
        let part = f64::from(verdict.is_right());
        Self { verdict, contrast: None, checked_up_to: None, message: message.into(), part, exhibit: None }
    }

    pub(super) fn score(&self, question: &Question) -> Points {
        question.points.times(self.part)
    }

    /// The verdict with its message.
    pub(super) fn in_words(&self) -> String {
        [self.verdict.as_str(), &self.message].join(if self.message.is_empty() { "" } else { ": " })
    }
}

/// What the answer does that the key does not.
pub(super) fn difference(contrast: &Contrast) -> String {
    let word = shown_word(&contrast.word);
    match deeds(contrast) {
        Some([key_does, does]) => format!("on `{word}` it {does}, and the key {key_does}{}", contrast.remark()),
        None if contrast.accepted[0] => format!("rejects `{word}`, which the key accepts"),
        None => format!("accepts `{word}`, which the key rejects"),
    }
}
