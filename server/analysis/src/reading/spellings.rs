//! `q0`, `q_0`, `q_{0}` and `q₀`, which a paste mixes for one name.

use std::borrow::Cow;

use kleene_automata::{Automaton, State};
use kleene_syntax::{Edit, Fix, Span, cite};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::reading::doubt::letters::latin_twin;
use crate::reading::mention::Role;
use crate::reading::reader::{Aliases, Reader};

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The name with its subscript on the line, and in Latin letters where it only seems to be.
pub(crate) fn flattened(name: &str) -> Cow<'_, str> {
    if name.starts_with(['{', '[', '<']) || (name.is_ascii() && !name.contains('_')) {
        return name.into();
    }
    let joined: Cow<str> = match name.split_once('_') {
        Some((stem, index))
            if stem.chars().count() == 1
                || (stem.chars().all(char::is_alphabetic) && index.contains(char::is_numeric)) =>
        {
            [stem, index.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(index)].concat().into()
        }
        _ => name.into(),
    };
    if joined.is_ascii() {
        return joined;
    }
    let digit = |c: char| SUBSCRIPTS.chars().zip('0'..='9').find_map(|(low, digit)| (low == c).then_some(digit));
    joined.chars().map(|c| digit(c).or_else(|| latin_twin(c)).unwrap_or(c)).collect()
}

/// The ids of each set of names that have one `key`.
fn groups<'a>(names: &'a Names, key: impl Fn(&'a str) -> Cow<'a, str>) -> Vec<Vec<u32>> {
    let mut groups: FxHashMap<Cow<str>, Vec<u32>> = FxHashMap::default();
    for (name, id) in names.iter().zip(0..) {
        if let Cow::Owned(key) = key(name) {
            let plain = names.find(&key).filter(|&plain| plain != id);
            groups.entry(key.into()).or_insert_with(|| Vec::from_iter(plain)).push(id);
        }
    }
    let mut groups: Vec<Vec<u32>> = groups.into_values().filter(|group| group.len() > 1).collect();
    for group in &mut groups {
        group.sort_unstable();
        group.dedup();
    }
    groups.retain(|group| group.len() > 1);
    groups.sort_unstable();
    groups
}

/// Whether two of the names would be taken for one, unless they are declared.
pub(crate) fn has_twins(names: &Names) -> bool {
    !names.are_words() && !groups(names, flattened).is_empty()
}

/// Whether one of the states is never entered or never left, and no two have a transition on the same symbol.
fn is_one_state(automaton: &Automaton, group: &[State], is_entered: &[bool]) -> bool {
    let is_half = |&state: &State| {
        !is_entered[state as usize]
            || (automaton.edges(state).iter().all(|edge| edge.target == state) && !automaton.is_final(state))
    };
    let mut owners = FxHashMap::default();
    let mut labels = group.iter().flat_map(|&state| automaton.edges(state).iter().map(move |edge| (edge.label, state)));
    group.iter().any(is_half) && labels.all(|(label, state)| *owners.entry(label).or_insert(state) == state)
}

fn entered(automaton: &Automaton) -> Vec<bool> {
    let mut is_entered: Vec<bool> = automaton.states().map(|state| automaton.is_start(state)).collect();
    for state in automaton.states() {
        automaton
            .edges(state)
            .iter()
            .filter(|edge| edge.target != state)
            .for_each(|edge| is_entered[edge.target as usize] = true);
    }
    is_entered
}

impl Reader<'_> {
    /// The spellings that are plainly one state, where the first `declared` states are not. The others get a warning.
    pub(crate) fn twin_states(&mut self, machine: &Machine, declared: usize) -> Aliases {
        const MOST_TYPED: usize = 5000;
        let (names, automaton) = (&machine.states, &machine.automaton);
        let is_open = |group: &Vec<State>| group[1] as usize >= declared;
        let twins: Vec<_> =
            if names.are_words() { Vec::new() } else { groups(names, flattened).into_iter().filter(is_open).collect() };
        if !twins.is_empty() {
            let is_entered = entered(automaton);
            if declared > 0 || twins.iter().any(|group| is_one_state(automaton, group, &is_entered)) {
                let name = |state: State| names.get(state).to_owned();
                return twins
                    .iter()
                    .flat_map(|group| group[1..].iter().map(|&state| (name(state), name(group[0]))))
                    .collect();
            }
            twins.iter().for_each(|group| self.report_twins(names, group, Role::State, "states"));
        } else if self.mentions.is_wanted && declared == 0 && names.len() <= MOST_TYPED {
            // A word processor puts a capital at the start of each line.
            let small = |name: &'_ str| Cow::Owned(name.to_lowercase());
            let is_entered = entered(automaton);
            let slips = groups(names, small).into_iter().filter(|group| is_one_state(automaton, group, &is_entered));
            slips.for_each(|group| self.report_twins(names, &group, Role::State, "states"));
        }
        Aliases::default()
    }

    /// Warns of nonterminals that have rules under two spellings.
    pub(crate) fn twin_nonterminals(&mut self, names: &Names) {
        groups(names, flattened)
            .iter()
            .take(100)
            .for_each(|group| self.report_twins(names, group, Role::Nonterminal, "nonterminals"));
    }

    fn report_twins(&mut self, names: &Names, group: &[u32], role: Role, key: &str) {
        if self.findings.count(Code::SuspiciousSymbol) >= 100 {
            return;
        }
        let (first, others): (_, FxHashSet<&str>) =
            (names.get(group[0]), group[1..].iter().map(|&id| names.get(id)).collect());
        let mentions = self.mentions.list.iter().filter(|mention| mention.role == role);
        let mut places: Vec<Span> = mentions
            .filter(|mention| others.contains(self.mentions.name(mention)))
            .map(|mention| mention.span)
            .collect();
        places.sort_unstable();
        places.dedup();
        let Some(&span) = places.first() else { return };
        let message = format!(
            "{} and {} are read as two names; if they are, list both under `{key}`",
            cite(first),
            cite(span.of(self.text))
        );
        let edits = places.into_iter().map(|place| Edit::new(place, kleene_syntax::spell::state(first))).collect();
        self.findings.add(
            Diagnostic::new(Code::SuspiciousSymbol, span, message)
                .with_fixes([Fix { title: format!("Change to {first}"), edits }]),
        );
    }
}

/// The other ways to write the subscripts of nonterminals. `S1` is none where it can be read as `S` and `1`.
pub(crate) fn nonterminal_aliases(names: &Names) -> Aliases {
    let mut aliases = Aliases::default();
    for name in names.iter() {
        let flat = flattened(name);
        let (stem, digits) = flat.split_at(flat.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        if stem.is_empty() || digits.is_empty() {
            continue;
        }
        let lowered: String =
            digits.bytes().filter_map(|digit| SUBSCRIPTS.chars().nth(usize::from(digit - b'0'))).collect();
        let plain = names.find(stem).is_none().then(|| flat.to_string());
        let spellings = [format!("{stem}_{digits}"), format!("{stem}_{{{digits}}}"), format!("{stem}{lowered}")];
        for alias in spellings.into_iter().chain(plain).filter(|alias| names.find(alias).is_none()) {
            aliases.entry(alias).or_insert_with(|| name.to_owned());
        }
    }
    aliases
}

/// `S1`, read as `S` and `1`, in a grammar that has `S_1`.
pub(crate) struct Subscripted<'a>(FxHashMap<Cow<'a, str>, &'a str>);

impl<'a> Subscripted<'a> {
    pub(crate) fn among(names: &'a Names) -> Self {
        Self(
            names
                .iter()
                .map(|name| (flattened(name), name))
                .filter(|(flat, name)| flat != name && names.find(flat).is_none())
                .collect(),
        )
    }

    /// `nonterminal` is a use of one.
    pub(crate) fn doubt(&self, text: &str, nonterminal: Span) -> Option<Diagnostic> {
        let digits = text[nonterminal.end as usize..].bytes().take(9).take_while(u8::is_ascii_digit).count();
        let span = nonterminal.until(nonterminal.end + digits as u32);
        let meant = *self.0.get(span.of(text)).filter(|_| digits > 0)?;
        let message = format!(
            "{} is read as {} and then digits, not as {}",
            cite(span.of(text)),
            cite(nonterminal.of(text)),
            cite(meant)
        );
        let found =
            Diagnostic::new(Code::SuspiciousSymbol, span, message).with_fix(format!("Change to {meant}"), span, meant);
        Some(found.with_fix("Keep the digits as symbols", Span::at(nonterminal.end), " "))
    }
}
