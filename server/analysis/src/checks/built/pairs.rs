//! The product of two automata.

use kleene_automata::fa::Boolean;
use kleene_automata::{EPSILON, State, Stop, Symbol};
use kleene_syntax::cite;

use crate::checks::built::members::{Source, is_trap, is_word, parts};
use crate::checks::built::rules::{Members, Rules, Said, Sureness};

/// The members of a pair are those of its left side, and then those of its right, numbered on from the left's states.
/// A side without members is stuck.
pub(crate) struct Pairs<'a> {
    sources: [&'a Source<'a>; 2],
    operation: Boolean,
    /// Whether a side is followed as a subset, and not with its choices.
    as_subsets: [bool; 2],
    are_deterministic: [bool; 2],
    are_complete: [bool; 2],
}

impl<'a> Pairs<'a> {
    pub(crate) fn variants([left, right]: [&'a Source<'a>; 2], operation: Boolean) -> Vec<Self> {
        let mut all = Vec::new();
        for sources in
            [[left, right], [right, left]].into_iter().take(if operation == Boolean::Difference { 1 } else { 2 })
        {
            let are_deterministic = sources.map(|source| source.automaton.is_deterministic());
            let are_complete = sources.map(|source| source.automaton.is_complete());
            for as_subsets in [[false, false], [false, true], [true, false], [true, true]] {
                let is_idle = |side: usize| as_subsets[side] && are_deterministic[side];
                // That no run of the second accepts is seen only in all its runs at once.
                let is_sound = operation != Boolean::Difference || as_subsets[1] || are_deterministic[1];
                if is_sound && !is_idle(0) && !is_idle(1) {
                    all.push(Self { sources, operation, as_subsets, are_deterministic, are_complete });
                }
            }
        }
        all
    }

    fn offset(&self) -> State {
        self.sources[0].states.len() as State
    }

    fn joined(&self, left: &[State], right: &[State]) -> Members {
        left.iter().copied().chain(right.iter().map(|state| state + self.offset())).collect()
    }

    fn sides(&self, members: &[State]) -> [Members; 2] {
        let (left, right) = members.split_at(members.partition_point(|&state| state < self.offset()));
        [left.to_vec(), right.iter().map(|state| state - self.offset()).collect()]
    }

    /// What one side may be once it has come to `states`.
    fn choices(&self, side: usize, states: &[State]) -> Vec<Members> {
        match self.as_subsets[side] || states.is_empty() {
            true => vec![self.sources[side].closure(states)],
            false => states.iter().map(|&state| vec![state]).collect(),
        }
    }

    fn all_pairs(&self, states: [&[State]; 2]) -> Vec<Members> {
        let [left, right] = [0, 1].map(|side| self.choices(side, states[side]));
        left.iter().flat_map(|left| right.iter().map(|right| self.joined(left, right))).collect()
    }

    fn read_side(&self, side: usize, part: &str) -> Option<Members> {
        let source = self.sources[side];
        if let Some(state) = source.member(part) {
            return Some(vec![state]);
        }
        let listed = || source.read(part)?.members.filter(|members| self.as_subsets[side] || members.len() < 2);
        is_trap(part).then(Vec::new).or_else(listed)
    }

    fn side_name(&self, side: usize, members: &[State]) -> String {
        match *members {
            [state] => self.sources[side].states.get(state).into(),
            _ => self.sources[side].subset(members),
        }
    }

    /// One clause for each side.
    fn both(&self, members: &[State], clause: impl Fn(&Source, String, &[State]) -> String) -> String {
        let sides = self.sides(members);
        let told = |side: usize| match &sides[side][..] {
            [] => format!("{} is stuck", self.sources[side].name),
            states => clause(self.sources[side], cite(&self.side_name(side, states)), states),
        };
        format!("{} and {}", told(0), told(1))
    }
}

/// A name says something only if it can be read in one way.
fn sole(mut readings: impl Iterator<Item = Members>, sureness: Sureness) -> Option<Said> {
    readings.next().filter(|_| readings.next().is_none()).map(|pair| Said::of(pair, sureness))
}

impl Rules for Pairs<'_> {
    fn noun(&self) -> &'static str {
        "pair"
    }

    fn read(&self, name: &str) -> Result<Option<Said>, Stop> {
        let Some(parts) = parts(name) else {
            let cuts = name.char_indices().take(64).skip(1).map(|(at, _)| name.split_at(at));
            let pair =
                |(left, right)| Some(self.joined(&[self.sources[0].find(left)?], &[self.sources[1].find(right)?]));
            return Ok(sole(cuts.filter_map(pair), Sureness::Likely));
        };
        let [left, right] = parts[..] else {
            // The name of a state may have commas of its own.
            let pair =
                |cut: usize| {
                    Some(self.joined(
                        &self.read_side(0, &parts[..cut].join(","))?,
                        &self.read_side(1, &parts[cut..].join(","))?,
                    ))
                };
            return Ok(sole((1..parts.len().min(16)).filter_map(pair), Sureness::Sure));
        };
        // A name that is no state may be that of a trap which completes its automaton.
        let lacks =
            |side: usize, part| (self.are_complete[side] && is_word(part)).then(|| self.sources[side].lacks(part));
        // Braces put their members in order, so the sides may have changed places.
        let swapped = || Some((self.read_side(0, right)?, self.read_side(1, left)?)).filter(|_| name.starts_with('{'));
        Ok(match (self.read_side(0, left), self.read_side(1, right), swapped()) {
            (Some(left), Some(right), Some(other)) if (&left, &right) != (&other.0, &other.1) => None,
            (Some(left), Some(right), _) | (_, _, Some((left, right))) => {
                Some(Said::of(self.joined(&left, &right), Sureness::Sure))
            }
            (Some(_), None, _) => lacks(1, right),
            (None, Some(_), _) => lacks(0, left),
            (None, None, _) => None,
        })
    }

    fn name(&self, members: &[State]) -> String {
        let [left, right] = self.sides(members);
        if members.is_empty() {
            "∅".into()
        } else {
            format!("[{},{}]", self.side_name(0, &left), self.side_name(1, &right))
        }
    }

    fn starts(&self) -> Vec<Members> {
        self.all_pairs(self.sources.map(|source| source.automaton.starts()))
    }

    fn targets(&self, members: &[State], label: Symbol) -> Vec<Members> {
        let sides = self.sides(members);
        let [left, right] = [0, 1].map(|side| match label == EPSILON && self.as_subsets[side] {
            true => Vec::new(),
            false => self.sources[side].moved(&sides[side], label),
        });
        if label != EPSILON {
            return self.all_pairs([&left, &right]);
        }
        let lefts = left.iter().map(|&state| self.joined(&[state], &sides[1]));
        let mut pairs: Vec<_> = lefts.chain(right.iter().map(|&state| self.joined(&sides[0], &[state]))).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    fn is_final(&self, members: &[State]) -> bool {
        let sides = self.sides(members);
        let [left, right] = [0, 1].map(|side| self.sources[side].first_final(&sides[side]).is_some());
        match self.operation {
            Boolean::Intersection => left && right,
            Boolean::Union => left || right,
            Boolean::Difference => left && !right,
        }
    }

    fn why_starts(&self) -> String {
        let told = self
            .sources
            .map(|source| format!("{} starts in {}", source.name, source.listed(source.automaton.starts())));
        told.join(" and ")
    }

    fn why_targets(&self, members: &[State], label: Symbol) -> String {
        self.both(members, |source, name, states| match &source.moved(states, label)[..] {
            [] => format!("{name} has no such transition in {}", source.name),
            targets => format!("{name} goes to {} in {}", source.listed(targets), source.name),
        })
    }

    fn why_final(&self, members: &[State]) -> String {
        let sides = self.both(members, |source, name, states| {
            format!(
                "{name} is {}final in {}",
                if source.first_final(states).is_some() { "" } else { "not " },
                source.name
            )
        });
        let rule = match self.operation {
            Boolean::Intersection => "an intersection needs both",
            Boolean::Union => "a union needs one of them",
            Boolean::Difference => "a difference needs the first and not the second",
        };
        format!("{sides}, and {rule}")
    }

    fn is_deterministic(&self) -> bool {
        (0..2).all(|side| self.as_subsets[side] || self.are_deterministic[side])
    }

    fn is_optional(&self, members: &[State]) -> bool {
        let left_is_stuck = members.first().is_none_or(|&state| state >= self.offset());
        let right_is_stuck = members.last().is_none_or(|&state| state < self.offset());
        match self.operation {
            Boolean::Intersection => left_is_stuck || right_is_stuck,
            Boolean::Union => left_is_stuck && right_is_stuck,
            Boolean::Difference => left_is_stuck,
        }
    }

    fn has_one_trap(&self) -> bool {
        false
    }
}
