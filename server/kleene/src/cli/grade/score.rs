//! Points, and the part of them that an answer earns.

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

/// For the right language in a form that the key rules out.
pub(super) const WRONG_KIND: f64 = 0.5;
/// For one edit from right, and for two.
const REPAIRABLE: [f64; 2] = [0.75, 0.5];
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

/// The part for a wrong answer. `likeness` is `None` if it accepts everything or nothing: that earns nothing, although
/// many a key is only an edit away from it.
pub(super) fn of_wrong(edits: Option<usize>, likeness: Option<f64>, has_right_form: bool) -> f64 {
    let Some(likeness) = likeness else { return 0.0 };
    let by_edits = edits.and_then(|edits| REPAIRABLE.get(edits.checked_sub(1)?).copied());
    let part = by_edits.unwrap_or((likeness * MOST_BY_WORDS).round() / 100.0);
    if has_right_form { part } else { part * WRONG_KIND }
}
