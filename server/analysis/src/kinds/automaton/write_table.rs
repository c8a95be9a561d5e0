//! Prints an automaton as a table.

use kleene_automata::{Automaton, EPSILON, State, Symbol};
use kleene_syntax::table::Grid;

use crate::faults::refusal::Refusal;
use crate::object::names::Names;
use crate::writing::sheet::{MAX_FILE, Sheet, too_large};
use crate::writing::symbols::Labels;

pub(crate) fn rows<'a>(
    sheet: &mut Sheet<'a>,
    automaton: &Automaton,
    names: &Names,
    labels: &Labels,
    outlet: Option<&'a mut dyn FnMut(&str)>,
) -> Result<(), Refusal> {
    let columns: Vec<Symbol> =
        (0..automaton.symbol_count() as Symbol).chain(automaton.has_epsilon().then_some(EPSILON)).collect();
    let longest_name = names.longest();
    if names.len() * (columns.len() * 4 + longest_name) > MAX_FILE {
        return Err(too_large());
    }
    let cell_len = |state: State, label: Symbol| {
        automaton.edges_on(state, label).iter().map(|edge| names.get(edge.target).len() + 2).sum::<usize>()
    };
    // Every row is as wide as the widest.
    let column_len =
        |&label: &Symbol| automaton.states().map(|state| cell_len(state, label)).max().unwrap_or(0).max(3) + 1;
    let cells_len: usize = columns.iter().map(column_len).sum();
    if names.len() * cells_len > MAX_FILE {
        return Err(too_large());
    }
    // A cell has its text and at most as many spaces as the widest has bytes.
    let cells = columns.len().saturating_mul(labels.longest()).saturating_add(cells_len).min(MAX_FILE);
    let longest_row = 2 * cells + 3 * longest_name + "  | -> *  |, \n".len();
    sheet.outlet =
        outlet.filter(|_| (names.len() + 2).saturating_mul(longest_row).saturating_add(sheet.text.len()) <= MAX_FILE);
    if sheet.style.lists_states {
        sheet.state_key("states", names, automaton.states())?;
    }

    let marks = |state: State| match (automaton.is_start(state), automaton.is_final(state)) {
        (true, true) => "-> *",
        (true, false) => "->",
        (false, true) => "*",
        (false, false) => "",
    };
    let width = automaton.states().map(|state| marks(state).len()).max().unwrap_or(0);
    let fill = |state: State, cells: &mut [String]| {
        cells.iter_mut().for_each(String::clear);
        cells[0].extend([&"    "[..width - marks(state).len()], marks(state), " ", names.get(state)]);
        for edge in automaton.edges(state) {
            let cell = &mut cells[columns.len().min((edge.label as usize).saturating_add(1))];
            let comma = if cell.is_empty() { "" } else { ", " };
            cell.extend([comma, names.get(edge.target)]);
        }
    };
    let head: Vec<String> =
        std::iter::once("").chain(columns.iter().map(|&label| labels.get(label))).map(String::from).collect();
    let mut cells = head.clone();
    let grid = Grid::fitting(names.len() + 1, |measure| {
        measure(&head);
        for state in automaton.states() {
            fill(state, &mut cells);
            measure(&cells);
        }
    });
    let mut write = |cells: &[String]| {
        grid.write(Some(cells), sheet.start_line()?);
        sheet.text.push('\n');
        sheet.drain();
        Ok(())
    };
    write(&head)?;
    automaton.states().try_for_each(|state| {
        fill(state, &mut cells);
        write(&cells)
    })
}
