//! The subset construction and the removal of ε-transitions. Books differ in where they take the ε-closure.

use kleene_automata::{EPSILON, State, Stop, Symbol};

use crate::checks::built::members::Source;
use crate::checks::built::rules::{Members, Rules, Said, Sureness, amiss};
use crate::wording::phrase;

/// The most members whose targets a reason goes through.
const MOST_TOLD: usize = 6;

/// What becomes a new state.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Subset,
    State,
    /// The closure of one state.
    Closure,
}

/// Which states are final if their closure holds a final state.
#[derive(Clone, Copy, PartialEq)]
enum Finals {
    All,
    Starts,
    None,
}

#[derive(Clone, Copy)]
pub(crate) struct Closing<'a> {
    source: &'a Source<'a>,
    unit: Unit,
    before: bool,
    after: bool,
    closes_starts: bool,
    finals: Finals,
}

impl<'a> Closing<'a> {
    pub(crate) fn subsets(source: &'a Source<'a>) -> Vec<Self> {
        let ways =
            [(false, true, true, Finals::None), (true, true, true, Finals::All), (true, false, false, Finals::All)];
        Self::each(source, Unit::Subset, &ways)
    }

    pub(crate) fn removals(source: &'a Source<'a>) -> Vec<Self> {
        let ways = [
            (true, false, false, Finals::All),
            (true, true, false, Finals::All),
            (true, true, false, Finals::Starts),
            (false, true, true, Finals::None),
            (false, true, true, Finals::All),
            (true, true, true, Finals::None),
            (true, true, true, Finals::All),
            (true, false, true, Finals::All),
        ];
        let mut all = Self::each(source, Unit::State, &ways);
        all.extend(Self::each(source, Unit::Closure, &[(false, false, false, Finals::None)]));
        all
    }

    /// Without ε-transitions, the ways are all one.
    fn each(source: &'a Source<'a>, unit: Unit, ways: &[(bool, bool, bool, Finals)]) -> Vec<Self> {
        let count = if source.automaton.has_epsilon() { ways.len() } else { 1 };
        let way = |&(before, after, closes_starts, finals)| Self { source, unit, before, after, closes_starts, finals };
        ways.iter().take(count).map(way).collect()
    }

    fn closed_if(&self, is_wanted: bool, members: &[State]) -> Members {
        if is_wanted { self.source.closure(members) } else { members.to_vec() }
    }

    fn units(&self, states: Members) -> Vec<Members> {
        if self.unit == Unit::Subset {
            return vec![states];
        }
        let mut units: Vec<_> =
            states.iter().map(|&state| self.closed_if(self.unit == Unit::Closure, &[state])).collect();
        units.sort_unstable();
        units.dedup();
        units
    }

    /// The states that decide whether `members` is final.
    fn deciding(&self, members: &[State]) -> Members {
        let is_start = || members.iter().any(|&member| self.source.automaton.is_start(member));
        self.closed_if(self.finals == Finals::All || (self.finals == Finals::Starts && is_start()), members)
    }

    fn with_closure(&self, reason: String, states: &[State], is_closed: bool) -> String {
        match self.closed_if(is_closed, states) {
            closure if closure == states => reason,
            closure => format!("{reason}, and the ε-closure of that is {}", self.source.cited_set(&closure)),
        }
    }
}

impl Rules for Closing<'_> {
    fn noun(&self) -> &'static str {
        match self.unit {
            Unit::Subset => "subset",
            Unit::State => "state",
            Unit::Closure => "ε-closure",
        }
    }

    fn read(&self, name: &str) -> Result<Option<Said>, Stop> {
        let Some(state) = self.source.states.find(name).filter(|_| self.unit != Unit::Subset) else {
            let is_too_many = |said: &Said| said.members.as_ref().is_some_and(|members| members.len() > 1);
            return Ok(match self.source.read(name) {
                Some(said) if self.unit == Unit::State && is_too_many(&said) => {
                    (said.sureness == Sureness::Sure).then(|| self.source.lacks(name))
                }
                said => said,
            });
        };
        Ok(Some(Said::of(vec![state], Sureness::Sure)))
    }

    fn name(&self, members: &[State]) -> String {
        match (self.unit, members) {
            (Unit::State, &[state]) => self.source.states.get(state).into(),
            _ => self.source.subset(members),
        }
    }

    fn starts(&self) -> Vec<Members> {
        self.units(self.closed_if(self.closes_starts, self.source.automaton.starts()))
    }

    fn targets(&self, members: &[State], label: Symbol) -> Vec<Members> {
        if label == EPSILON {
            return Vec::new();
        }
        self.units(self.closed_if(self.after, &self.source.moved(&self.closed_if(self.before, members), label)))
    }

    fn is_final(&self, members: &[State]) -> bool {
        self.source.first_final(&self.deciding(members)).is_some()
    }

    fn why_starts(&self) -> String {
        let starts = self.source.automaton.starts();
        let reason = format!("{} starts in {}", self.source.name, self.source.listed(starts));
        self.with_closure(reason, starts, self.closes_starts || self.unit == Unit::Closure)
    }

    fn why_targets(&self, members: &[State], label: Symbol) -> String {
        let (source, from) = (self.source, self.closed_if(self.before, members));
        let moved = source.moved(&from, label);
        let gives = |state: State| match &source.moved(&[state], label)[..] {
            [] => format!("{} gives nothing", source.cited(state)),
            targets => format!("{} gives {}", source.cited(state), source.cited_set(targets)),
        };
        let mut reason = match from.len() {
            ..=MOST_TOLD => phrase::joined(source.in_order(&from).into_iter().map(gives).collect(), "and"),
            _ => format!("its members give {}", source.cited_set(&moved)),
        };
        if from != members {
            reason = format!("the ε-closure is {}, where {reason}", source.cited_set(&from));
        }
        self.with_closure(reason, &moved, self.after)
    }

    fn why_final(&self, members: &[State]) -> String {
        let (source, deciding) = (self.source, self.deciding(members));
        let holder = match deciding == members {
            true if self.unit == Unit::State && !members.is_empty() => {
                return format!("it is {}final in {}", if self.is_final(members) { "" } else { "not " }, source.name);
            }
            true => "it".into(),
            false => format!("its ε-closure {}", source.cited_set(&deciding)),
        };
        match source.first_final(&deciding) {
            Some(state) => format!("{holder} holds {}, which is final in {}", source.cited(state), source.name),
            None => format!("{holder} holds no final state of {}", source.name),
        }
    }

    fn is_common(&self) -> bool {
        match self.unit {
            Unit::Subset => self.after,
            Unit::State => self.after && !self.closes_starts,
            Unit::Closure => false,
        }
    }

    fn assumption(&self, of_finals: bool) -> Option<String> {
        let when = match (self.unit, self.before, self.after) {
            (Unit::Closure, ..) => return Some("the ε-closures are the states".into()),
            (_, _, false) => "before each symbol but not after it",
            // A subset that is closed already gains nothing before the symbol.
            (Unit::Subset, ..) | (_, false, _) => "after each symbol",
            _ => "before and after each symbol",
        };
        let start = if self.closes_starts { "of the start and " } else { "" };
        let finals = match self.finals {
            _ if !of_finals => "",
            Finals::All => ", and makes states final",
            Finals::Starts => ", and makes only a start state final",
            Finals::None => ", and makes no state final",
        };
        Some(format!("the ε-closure is taken {start}{when}{finals}"))
    }

    fn is_deterministic(&self) -> bool {
        self.unit == Unit::Subset
    }

    fn contrast(&self, right: &[State], written: &[State]) -> Option<String> {
        let only_in = |these: &[State], those: &[State]| -> Vec<&str> {
            let only = self.source.in_order(these).into_iter().filter(|state| those.binary_search(state).is_err());
            only.map(|state| self.source.states.get(state)).collect()
        };
        let [missing, extra] =
            [only_in(right, written), only_in(written, right)].map(|names| (names.len(), phrase::listed(names)));
        Some(amiss(missing, extra))
    }
}
