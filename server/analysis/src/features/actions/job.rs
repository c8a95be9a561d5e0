//! What an action will do, and how that travels to an editor and back.

use std::fmt;
use std::str::FromStr;

use crate::conversions::recipe::Recipe;
use crate::faults::refusal::Refusal;

/// What an action will do. It is valid only for the version of the text that offered it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub(crate) index: usize,
    pub(crate) job: Job,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    /// To the target with this word.
    Convert(&'static str),
    ConvertBelow(&'static str),
    Rename,
    Shorten,
    Complement,
    Reverse,
    Eliminate(u32),
    Solve(u32),
    Substitute(u32),
}

impl Job {
    pub(crate) fn adds_block(self) -> bool {
        matches!(self, Self::ConvertBelow(_) | Self::Complement | Self::Reverse)
    }

    /// The job that gives the same result and keeps the original, if there is one.
    pub(crate) fn as_new_block(self) -> Option<Self> {
        match self {
            Self::Convert(target) => Some(Self::ConvertBelow(target)),
            _ => self.adds_block().then_some(self),
        }
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.index)?;
        match self.job {
            Job::Convert(target) => write!(f, "convert:{target}"),
            Job::ConvertBelow(target) => write!(f, "add:{target}"),
            Job::Rename => f.write_str("rename"),
            Job::Shorten => f.write_str("shorten"),
            Job::Complement => f.write_str("complement"),
            Job::Reverse => f.write_str("reverse"),
            Job::Eliminate(id) => write!(f, "eliminate:{id}"),
            Job::Solve(id) => write!(f, "solve:{id}"),
            Job::Substitute(id) => write!(f, "substitute:{id}"),
        }
    }
}

impl FromStr for Task {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        let parse = || {
            let parts: Vec<&str> = text.split(':').collect();
            let job = match parts[1..] {
                ["convert", target] => Job::Convert(Recipe::new(target)?.target()),
                ["add", target] => Job::ConvertBelow(Recipe::new(target)?.target()),
                ["rename"] => Job::Rename,
                ["shorten"] => Job::Shorten,
                ["complement"] => Job::Complement,
                ["reverse"] => Job::Reverse,
                ["eliminate", id] => Job::Eliminate(id.parse().ok()?),
                ["solve", id] => Job::Solve(id.parse().ok()?),
                ["substitute", id] => Job::Substitute(id.parse().ok()?),
                _ => return None,
            };
            Some(Self { index: parts[0].parse().ok()?, job })
        };
        parse().ok_or_else(misfit)
    }
}

pub(crate) fn misfit() -> Refusal {
    Refusal::Unanswerable("this action does not fit the text as it is now".into())
}
