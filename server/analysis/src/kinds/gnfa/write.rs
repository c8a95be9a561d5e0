//! Prints a GNFA, and shows it among worked steps.

use kleene_automata::{State, Symbol};

use crate::faults::refusal::Refusal;
use crate::kinds::automaton::write::{all_appear, keys, spelled_states};
use crate::kinds::content::{Content, PartOutlet, Traits, Writer, mark_regex};
use crate::kinds::gnfa::describe;
use crate::object::named::NamedGnfa;
use crate::reading::spellings::has_twins;
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::{Sheet, Style};

pub(crate) fn write_gnfa(sheet: &mut Sheet, named: &NamedGnfa) -> Result<(), Refusal> {
    let gnfa = &named.gnfa;
    let mut is_source = vec![false; gnfa.state_count];
    gnfa.edges.iter().for_each(|edge| is_source[edge.source as usize] = true);
    let names = spelled_states(&named.states, false, |state| is_source[state as usize]);
    let is_marked =
        |state: State| is_source[state as usize] || gnfa.starts.contains(&state) || gnfa.finals.contains(&state);
    keys(
        sheet,
        &names,
        &gnfa.starts,
        gnfa.finals.iter().copied(),
        all_appear(names.len(), is_marked, gnfa.edges.iter().map(|edge| edge.target)),
    )?;
    let writer = RegexWriter::new(sheet.style, None);
    let mut edges: Vec<_> = gnfa.edges.iter().collect();
    edges.sort_by_key(|edge| (gnfa.starts.first() != Some(&edge.source), edge.source, edge.target));
    edges.into_iter().try_for_each(|edge| {
        sheet.line(&format!("{} {} -> {}", names.get(edge.source), writer.spaced(&edge.label), names.get(edge.target)))
    })
}

impl Content for NamedGnfa {
    fn keyword(&self, _: Option<&str>) -> &'static str {
        "gnfa"
    }

    fn write<'a>(&self, sheet: &mut Sheet<'a>, _: PartOutlet<'a>) -> Result<(), Refusal> {
        sheet.style.lists_states |= has_twins(&self.states);
        write_gnfa(sheet, self)
    }

    fn mark_symbols(&self, _: Style, mark: &mut dyn FnMut(Symbol)) {
        self.gnfa.edges.iter().for_each(|edge| mark_regex(&edge.label, mark));
    }

    fn describe(&self, writer: &mut Writer) {
        let spelling = writer.spelling(&self.states);
        describe::describe(&mut writer.page, &self.gnfa, &spelling);
    }

    fn traits(&self) -> Traits {
        Traits { has_regexes: true, obeys_syntax: true, ..Traits::default() }
    }
}
