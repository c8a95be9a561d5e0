use std::str::FromStr;

use crate::faults::refusal::Refusal;
use crate::wording::phrase;

/// What a block can be converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    Dfa,
    EpsilonFree,
    Regex,
    MinDfa,
    CompleteDfa,
    Trim,
    Nfa,
    Thompson,
    Grammar,
    LeftGrammar,
    StrictGrammar,
    Equations,
    Gnfa,
    Simplified,
    Cnf,
    Table,
    List,
}

impl Target {
    pub const ALL: [Self; 17] = [
        Self::Dfa,
        Self::EpsilonFree,
        Self::Regex,
        Self::MinDfa,
        Self::CompleteDfa,
        Self::Trim,
        Self::Nfa,
        Self::Thompson,
        Self::Grammar,
        Self::LeftGrammar,
        Self::StrictGrammar,
        Self::Equations,
        Self::Gnfa,
        Self::Simplified,
        Self::Cnf,
        Self::Table,
        Self::List,
    ];

    /// The word after `--to`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::EpsilonFree => "epsilon-free",
            Self::Regex => "regex",
            Self::MinDfa => "min-dfa",
            Self::CompleteDfa => "complete-dfa",
            Self::Trim => "trim",
            Self::Nfa => "nfa",
            Self::Thompson => "thompson",
            Self::Grammar => "grammar",
            Self::LeftGrammar => "left-grammar",
            Self::StrictGrammar => "strict-grammar",
            Self::Equations => "equations",
            Self::Gnfa => "gnfa",
            Self::Simplified => "simplified",
            Self::Cnf => "cnf",
            Self::Table => "table",
            Self::List => "list",
        }
    }

    /// The words after `--method`, the default first. Empty if there is only one way.
    pub fn methods(self) -> &'static [&'static str] {
        match self {
            Self::Dfa => &["reachable", "powerset"],
            Self::EpsilonFree => &["forward", "closures"],
            Self::MinDfa => &["partition", "table-filling", "brzozowski"],
            Self::Regex => &["shortest", "elimination", "arden"],
            Self::Equations => &["outgoing", "incoming"],
            Self::Nfa => &["direct", "epsilon"],
            Self::Grammar => &["direct", "automaton"],
            _ => &[],
        }
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|target| target.as_str() == word);
        found.ok_or_else(|| format!("expected one of {}", Self::ALL.map(Self::as_str).join(", ")))
    }
}

/// A target, and the way to get there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    pub target: Target,
    /// One of [`Target::methods`].
    pub method: Option<String>,
    /// The states to eliminate first.
    pub order: Vec<String>,
}

impl From<Target> for Conversion {
    fn from(target: Target) -> Self {
        Self { target, method: None, order: Vec::new() }
    }
}

impl Conversion {
    /// The method that is asked for, or else the default. Empty if the target has none.
    pub(crate) fn checked_method(&self) -> Result<&'static str, Refusal> {
        let (target, methods) = (self.target.as_str(), self.target.methods());
        let method = match self.method.as_deref() {
            None if self.target == Target::Regex && !self.order.is_empty() => "elimination",
            None => methods.first().copied().unwrap_or_default(),
            Some(asked) => methods.iter().copied().find(|&method| method == asked).ok_or_else(|| {
                let known = if methods.is_empty() {
                    "it has only one way".into()
                } else {
                    format!("it has {}", phrase::listed(methods.iter().copied()))
                };
                Refusal::Unanswerable(format!("`{target}` has no method {}: {known}", kleene_syntax::cite(asked)))
            })?,
        };
        if method != "elimination" && !self.order.is_empty() {
            return Err(Refusal::Unanswerable(
                "an order of states goes only with `--to regex --method elimination`".into(),
            ));
        }
        Ok(method)
    }
}
