//! An automaton that a construction starts from, and how a name such as `{p,q}` or `pq` lists its states.

use std::borrow::Cow;
use std::cell::RefCell;

use kleene_automata::{Automaton, Budget, Builder, EPSILON, State, Stop, Symbol};
use kleene_syntax::{Braces, Span, cite, spell, values, words};
use rustc_hash::FxHashMap;

use crate::checks::built::rules::{Members, Said, Sureness};
use crate::object::names::Names;
use crate::reading::spellings::flattened;
use crate::wording::phrase;

/// A longer name without commas is not cut into states.
const LONGEST_JOINED: usize = 64;

pub(crate) struct Source<'a> {
    /// In backticks.
    pub name: String,
    /// Over the alphabet of the check.
    pub automaton: &'a Automaton,
    pub states: &'a Names,
    pub alphabet: &'a Names,
    flat: FxHashMap<Cow<'a, str>, State>,
    /// The members of the closure that is being made, and else none.
    is_in: RefCell<Vec<bool>>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(name: String, automaton: &'a Automaton, states: &'a Names, alphabet: &'a Names) -> Self {
        let flat = states.iter().zip(0..).map(|(name, state)| (flattened(name), state));
        let flat = flat.filter(|(name, _)| matches!(name, Cow::Owned(_))).collect();
        Self { name, automaton, states, alphabet, flat, is_in: vec![false; states.len()].into() }
    }

    /// `q_0` finds `q0`, and the other way round.
    pub(crate) fn find(&self, name: &str) -> Option<State> {
        self.states.find(name).or_else(|| {
            let flat = flattened(name);
            self.states.find(&flat).or_else(|| self.flat.get(&*flat).copied())
        })
    }

    /// The states that `name` lists.
    pub(crate) fn read(&self, name: &str) -> Option<Said> {
        let Some(parts) = parts(name).filter(|_| self.states.find(name).is_none()) else {
            let members = self.joined(name).or_else(|| is_empty_set(name).then(Vec::new))?;
            let sureness = if members.len() > 1 { Sureness::Likely } else { Sureness::Chance };
            return Some(Said::of(members, sureness));
        };
        let (mut members, mut strangers) = (Vec::new(), Vec::new());
        for part in parts {
            match self.member(part).map(|state| vec![state]).or_else(|| self.joined(part)) {
                Some(states) => members.extend(states),
                None if is_trap(part) => {}
                None => strangers.push(part),
            }
        }
        match strangers[..] {
            [] => Some(Said::of(sorted(members), Sureness::Sure)),
            [stranger, ..] if !members.is_empty() && is_word(stranger) => Some(self.lacks(stranger)),
            _ => None,
        }
    }

    pub(crate) fn lacks(&self, stranger: &str) -> Said {
        Said::wrong(format!("{} is no state of {}", cite(stranger), self.name), Sureness::Likely)
    }

    /// One of the [`parts`] of a name, which may be in quotes.
    pub(crate) fn member(&self, part: &str) -> Option<State> {
        let unquoted = || match values(part, &[Span::new(0, part.len())], Braces::Name).ok()?[..] {
            [atom] => self.find(&atom.name(part)),
            _ => None,
        };
        if part.starts_with('"') { unquoted() } else { self.find(part).or_else(unquoted) }
    }

    /// The states of `pq`, if it splits in one way only.
    fn joined(&self, name: &str) -> Option<Members> {
        if name.len() > LONGEST_JOINED {
            return self.find(name).map(|state| vec![state]);
        }
        // For each place: in how many ways the text before it splits, and where the last state starts.
        let mut ways = vec![(0u8, 0, 0); name.len() + 1];
        ways[0].0 = 1;
        for end in (1..=name.len()).filter(|&end| name.is_char_boundary(end)) {
            for start in 0..end {
                let before = ways[start].0;
                if let Some(state) = (before > 0).then(|| self.find(&name[start..end])).flatten() {
                    ways[end] = (ways[end].0.saturating_add(before), start, state);
                }
            }
        }
        let (mut members, mut end) = (Vec::new(), name.len());
        while end > 0 && ways[end].0 == 1 {
            members.push(ways[end].2);
            end = ways[end].1;
        }
        let count = members.len();
        Some(sorted(members)).filter(|members| end == 0 && members.len() == count)
    }

    pub(crate) fn closure(&self, members: &[State]) -> Members {
        let (mut is_in, mut closure, mut waiting) = (self.is_in.borrow_mut(), Vec::new(), members.to_vec());
        while let Some(state) = waiting.pop() {
            if !std::mem::replace(&mut is_in[state as usize], true) {
                closure.push(state);
                waiting.extend(self.automaton.edges_on(state, EPSILON).iter().map(|edge| edge.target));
            }
        }
        closure.iter().for_each(|&state| is_in[state as usize] = false);
        sorted(closure)
    }

    /// With the same states, each of which does what its closure did.
    pub(crate) fn without_epsilon(&self, budget: &Budget) -> Result<Automaton, Stop> {
        let (automaton, mut work) = (self.automaton, 0);
        let mut builder = Builder::with_states(automaton.state_count());
        automaton.starts().iter().for_each(|&start| builder.set_start(start));
        for state in automaton.states() {
            let closure = self.closure(&[state]);
            self.first_final(&closure).into_iter().for_each(|_| builder.set_final(state));
            for edge in closure.iter().flat_map(|&member| automaton.edges(member)) {
                work += 1;
                if edge.label != EPSILON {
                    builder.add(state, edge.label, edge.target);
                }
            }
            budget.items(work)?;
        }
        Ok(builder.build(automaton.symbol_count()))
    }

    pub(crate) fn moved(&self, members: &[State], label: Symbol) -> Members {
        let edges = members.iter().flat_map(|&member| self.automaton.edges_on(member, label));
        sorted(edges.map(|edge| edge.target).collect())
    }

    pub(crate) fn first_final(&self, members: &[State]) -> Option<State> {
        members.iter().copied().find(|&member| self.automaton.is_final(member))
    }

    pub(crate) fn in_order(&self, members: &[State]) -> Members {
        let mut members = members.to_vec();
        members.sort_by(|&a, &b| words::natural_order(self.states.get(a), self.states.get(b)));
        members
    }

    /// `{p,q}`
    pub(crate) fn subset(&self, members: &[State]) -> String {
        let mut name = String::new();
        spell::push_subset(&mut name, self.in_order(members).iter().map(|&id| spell::state(self.states.get(id))));
        name
    }

    pub(crate) fn cited(&self, state: State) -> String {
        cite(self.states.get(state))
    }

    pub(crate) fn cited_set(&self, members: &[State]) -> String {
        cite(&self.subset(members))
    }

    pub(crate) fn listed(&self, members: &[State]) -> String {
        phrase::listed(self.in_order(members).into_iter().map(|state| self.states.get(state)))
    }
}

pub(crate) fn sorted(mut members: Members) -> Members {
    members.sort_unstable();
    members.dedup();
    members
}

pub(crate) fn is_word(name: &str) -> bool {
    !name.is_empty() && name.chars().all(words::is_name_char)
}

fn is_empty_set(name: &str) -> bool {
    matches!(name, "∅" | "Ø" | "ø" | "φ" | "Φ" | "ϕ" | "\\emptyset" | "\\varnothing" | "\\phi")
}

/// Whether `name` is a usual one for a trap that was added.
pub(crate) fn is_trap(name: &str) -> bool {
    is_empty_set(name) || ["", "-", "trap", "dead", "sink"].iter().any(|word| name.eq_ignore_ascii_case(word))
}

/// What the outer commas of `{p,q}`, `[p,q]` or `(p,q)` separate.
pub(crate) fn parts(name: &str) -> Option<Vec<&str>> {
    let pairs = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>'), ('⟨', '⟩')];
    let inner = pairs.into_iter().find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close))?;
    let (mut depth, mut is_quoted, mut is_escaped) = (0usize, false, false);
    let is_comma = |c: char| {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' if is_quoted => is_escaped = true,
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' => depth = depth.saturating_sub(1),
            _ => return c == ',' && depth == 0,
        }
        false
    };
    Some(inner.split(is_comma).map(str::trim).collect())
}
