//! Prints an automaton as a list.

use std::borrow::Cow;
use std::sync::Arc;

use kleene_automata::{EPSILON, Edge, State, Symbol};
use kleene_syntax::spell;
use rustc_hash::FxHashMap;

use crate::faults::refusal::Refusal;
use crate::kinds::automaton::describe;
use crate::kinds::automaton::write_table::rows;
use crate::kinds::content::{Content, PartOutlet, Traits, Writer};
use crate::object::machine::Machine;
use crate::object::names::{Names, push_short};
use crate::reading::spellings::has_twins;
use crate::writing::sheet::{GATHERED_BYTES, MAX_FILE, Sheet, Style};
use crate::writing::symbols::Labels;

/// How many states have the names of their targets fetched together.
const BATCH: State = 64;

/// The names as they must be typed. Braces and `∅` are names only if some line starts with them.
pub(crate) fn spelled_states(
    names: &Names,
    all_are_subsets: bool,
    starts_line: impl Fn(State) -> bool,
) -> Cow<'_, Names> {
    if names.are_words() {
        return Cow::Borrowed(names);
    }
    let is_subset = |name: &str| name.starts_with('{') && (all_are_subsets || spell::is_subset(name));
    let states = || names.iter().zip(0..);
    let has_braces = states().any(|(name, state)| is_subset(name) && starts_line(state));
    let spelled = |(name, state): (&'_ str, State)| -> Option<String> {
        let is_word = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let is_bare = is_word || (has_braces && is_subset(name)) || (name == "∅" && starts_line(state));
        if is_bare { None } else { Some(spell::state(name).into_owned()) }
    };
    if states().all(|state| spelled(state).is_none()) {
        return Cow::Borrowed(names);
    }
    let mut typed = Names::default();
    states().for_each(|state| _ = typed.push(spelled(state).as_deref().unwrap_or(state.0)));
    Cow::Owned(typed)
}

pub(crate) fn write_machine<'a>(
    sheet: &mut Sheet<'a>,
    machine: &Machine,
    outlet: Option<&'a mut dyn FnMut(&str)>,
) -> Result<(), Refusal> {
    let automaton = &machine.automaton;
    let labels = Labels::new(sheet.style.alphabet, sheet.is_declared());
    if sheet.style.is_table && (automaton.symbol_count() > 0 || automaton.has_epsilon()) {
        let names = spelled_states(&machine.states, machine.has_subset_names, |_| true);
        return rows(sheet, automaton, &names, &labels, outlet);
    }
    let has_edges = |state: State| !automaton.edges(state).is_empty();
    let names = spelled_states(&machine.states, machine.has_subset_names, has_edges);
    let longest_line = 2 * names.longest() + labels.longest() + "   -> \n".len() + 1;
    let most_bytes = sheet.text.len() + (automaton.transition_count() + 2 * names.len() + 3) * longest_line;
    sheet.outlet = outlet.filter(|_| most_bytes <= MAX_FILE);
    let is_marked = |state: State| has_edges(state) || automaton.is_final(state) || automaton.is_start(state);
    let targets = automaton.states().flat_map(|state| automaton.edges(state)).map(|edge| edge.target);
    keys(sheet, &names, automaton.starts(), automaton.finals(), all_appear(names.len(), is_marked, targets))?;
    let (mut grouping, mut lines, mut list) = (Grouping::default(), Vec::new(), String::new());
    let is_indented = sheet.style.keyword.is_some();
    for state in automaton.states() {
        if state.is_multiple_of(BATCH) {
            let batch = state..automaton.states().end.min(state + BATCH);
            names.prefetch(batch.flat_map(|state| automaton.edges(state)).map(|edge| edge.target));
        }
        grouping.for_each_line(automaton.edges(state), |symbols, targets| {
            if is_indented {
                lines.extend_from_slice(b"  ");
            }
            names.write(state, &mut lines);
            lines.push(b' ');
            if let [only] = symbols {
                push_short(&mut lines, labels.get(*only));
            } else {
                list.clear();
                labels.push_list(&mut list, symbols);
                lines.extend_from_slice(list.as_bytes());
            }
            lines.extend_from_slice(b" -> ");
            names.write(targets[0].target, &mut lines);
            for edge in &targets[1..] {
                lines.extend_from_slice(b", ");
                names.write(edge.target, &mut lines);
                if lines.len() > GATHERED_BYTES {
                    sheet.take(&mut lines)?;
                }
            }
            lines.push(b'\n');
            if lines.len() > GATHERED_BYTES { sheet.take(&mut lines) } else { Ok(()) }
        })?;
    }
    sheet.take(&mut lines)
}

/// Whether each state is marked or is a target, so that no `states` key is needed.
pub(crate) fn all_appear(
    count: usize,
    is_marked: impl Fn(State) -> bool,
    targets: impl Iterator<Item = State>,
) -> bool {
    let mut appears: Vec<bool> = (0..count as State).map(is_marked).collect();
    if appears.contains(&false) {
        targets.for_each(|target| appears[target as usize] = true);
    }
    !appears.contains(&false)
}

pub(crate) fn keys(
    sheet: &mut Sheet,
    names: &Names,
    starts: &[State],
    finals: impl Iterator<Item = State>,
    all_appear: bool,
) -> Result<(), Refusal> {
    if sheet.style.lists_states || !all_appear {
        sheet.state_key("states", names, 0..names.len() as State)?;
    }
    sheet.state_key("start", names, starts.iter().copied())?;
    sheet.state_key("final", names, finals)
}

/// Puts the symbols of a state that have the same targets on one line. Its buffers serve state after state.
#[derive(Default)]
struct Grouping<'a> {
    by_label: Vec<&'a [Edge]>,
    lines: Vec<(Symbol, std::ops::Range<usize>)>,
    symbols: Vec<Symbol>,
    /// For a row without choices: the last edge seen to each target, and for each edge the next with its target.
    latest: FxHashMap<State, usize>,
    next_alike: Vec<usize>,
}

impl<'a> Grouping<'a> {
    fn for_each_line(
        &mut self,
        edges: &'a [Edge],
        mut line: impl FnMut(&[Symbol], &[Edge]) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        match edges {
            [] => return Ok(()),
            [only] => return line(&[only.label], edges),
            [a, b] if a.label != b.label && a.target != b.target => {
                return line(&[a.label], &edges[..1]).and_then(|()| line(&[b.label], &edges[1..]));
            }
            _ => {}
        }
        if edges.is_sorted_by(|a, b| a.label < b.label) {
            return self.for_each_target(edges, line);
        }
        let targets = |edges: &'a [Edge]| edges.iter().map(|edge| edge.target);
        self.by_label.clear();
        self.by_label.extend(edges.chunk_by(|a, b| a.label == b.label));
        self.by_label.sort_unstable_by(|a, b| {
            a[0].target.cmp(&b[0].target).then_with(|| targets(a).cmp(targets(b))).then(a[0].label.cmp(&b[0].label))
        });
        self.lines.clear();
        let mut start = 0;
        for group in self.by_label.chunk_by(|a, b| targets(a).eq(targets(b))) {
            self.lines.push((group[0][0].label, start..start + group.len()));
            start += group.len();
        }
        self.lines.sort_unstable_by_key(|&(first, _)| first);
        for (_, group) in &self.lines {
            self.symbols.clear();
            self.symbols.extend(self.by_label[group.clone()].iter().map(|edges| edges[0].label));
            line(&self.symbols, self.by_label[group.start])?;
        }
        Ok(())
    }

    /// The same lines without sorting, for a row with one target on each symbol.
    fn for_each_target(
        &mut self,
        edges: &[Edge],
        mut line: impl FnMut(&[Symbol], &[Edge]) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        const LAST: usize = usize::MAX;
        const WRITTEN: usize = usize::MAX - 1;
        // One wide row must not make every later one clear a large table.
        self.latest.clear();
        self.latest.shrink_to(4 * edges.len());
        self.next_alike.clear();
        self.next_alike.resize(edges.len(), LAST);
        for (place, edge) in edges.iter().enumerate() {
            if let Some(before) = self.latest.insert(edge.target, place) {
                self.next_alike[before] = place;
            }
        }
        for first in 0..edges.len() {
            if self.next_alike[first] != WRITTEN {
                self.symbols.clear();
                let mut place = first;
                while place != LAST {
                    self.symbols.push(edges[place].label);
                    place = std::mem::replace(&mut self.next_alike[place], WRITTEN);
                }
                line(&self.symbols, &edges[first..=first])?;
            }
        }
        Ok(())
    }
}

impl Content for Arc<Machine> {
    fn keyword(&self, old: Option<&str>) -> &'static str {
        if matches!(old, Some("dfa" | "automaton")) && self.automaton.is_deterministic() { "dfa" } else { "nfa" }
    }

    fn write<'a>(&self, sheet: &mut Sheet<'a>, outlet: PartOutlet<'a>) -> Result<(), Refusal> {
        sheet.style.lists_states |= !self.has_subset_names && has_twins(&self.states);
        write_machine(sheet, self, outlet)
    }

    fn mark_symbols(&self, style: Style, mark: &mut dyn FnMut(Symbol)) {
        let mut is_used = vec![style.is_table; self.automaton.symbol_count()];
        let edges = self.automaton.states().flat_map(|state| self.automaton.edges(state));
        edges.filter(|edge| edge.label != EPSILON).for_each(|edge| is_used[edge.label as usize] = true);
        (0..).zip(is_used).filter(|&(_, is_used)| is_used).for_each(|(symbol, _)| mark(symbol));
    }

    fn describe(&self, writer: &mut Writer) {
        describe::describe(&mut writer.page, self, writer.shown.is_empty());
        writer.shown.push(self.clone());
    }

    fn states(&self) -> Option<&Names> {
        Some(&self.states)
    }

    fn traits(&self) -> Traits {
        Traits { needs_no_header: true, is_large: self.automaton.transition_count() > 5000, ..Traits::default() }
    }
}
