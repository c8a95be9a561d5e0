//! Points, and the part of them that an answer earns.

use std::fmt;
use std::iter::Sum;

use kleene_analysis::Likeness;
use serde::{Serialize, Serializer};

/// For the right language in a form that the key rules out.
pub(super) const WRONG_KIND: f64 = 0.5;
const ONE_EDIT: f64 = 0.75;
const TWO_EDITS: f64 = 0.5;
/// For any other answer, in hundredths.
const MOST_BY_WORDS: f64 = 40.0;

/// In millionths, so that sums are exact and print as they were typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Points(u64);

impl Points {
    const UNIT: u64 = 1_000_000;

    pub(super) fn new(points: f64) -> Self {
        Self((points * Self::UNIT as f64).round() as u64)
    }

    pub(super) fn times(self, part: f64) -> Self {
        Self::new(self.value() * part)
    }

    /// To two places.
    pub(super) fn mean(all: impl ExactSizeIterator<Item = Self>) -> Self {
        let count = all.len().max(1) as f64;
        Self::new((all.map(Self::value).sum::<f64>() / count * 100.0).round() / 100.0)
    }

    pub(super) fn with_unit(self) -> String {
        format!("{self} point{}", if self.0 == Self::UNIT { "" } else { "s" })
    }

    fn value(self) -> f64 {
        self.0 as f64 / Self::UNIT as f64
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.map(|points| points.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % Self::UNIT {
            0 => serializer.serialize_u64(self.0 / Self::UNIT),
            _ => serializer.serialize_f64(self.value()),
        }
    }
}

/// The part for a wrong answer.
pub(super) fn of_wrong(edits: Option<usize>, likeness: Likeness, has_right_form: bool) -> f64 {
    let part = match (likeness, edits) {
        // Many a key is an edit or two from the guess `(a|b)*`, but one slip, such as no final state, can leave nothing.
        (Likeness::Share(_) | Likeness::Nothing, Some(1)) => ONE_EDIT,
        (Likeness::Share(_), Some(2)) => TWO_EDITS,
        (Likeness::Share(share), _) => (share * MOST_BY_WORDS).round() / 100.0,
        _ => 0.0,
    };
    if has_right_form { part } else { part * WRONG_KIND }
}
