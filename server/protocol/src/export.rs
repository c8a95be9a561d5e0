//! Exports a block. The terminal calls this too, so that it writes what `kleene/export` does.

use kleene_analysis::{Analysis, BlockId, Refusal};
use kleene_automata::Budget;
use kleene_formats::export::{self, ExportError, Format, Named};

use crate::host::Host;

/// Why a block was not exported.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The block has no automaton within the budget.
    #[error("{0}")]
    Refused(Refusal),
    /// The format cannot hold its automaton.
    #[error("{0}")]
    Format(ExportError),
}

/// A block in another program's format.
#[derive(Debug)]
#[non_exhaustive]
pub struct Exported {
    /// The whole file.
    pub text: String,
    /// Why the program that the text is meant for may refuse it.
    pub caveat: Option<String>,
}

/// Writes the automaton of `block`. For a format with coordinates, `host` is asked for a layout.
pub fn export(
    analysis: &Analysis,
    block: BlockId,
    format: Format,
    budget: &Budget,
    host: &dyn Host,
) -> Result<Exported, Error> {
    with_names(analysis, block, budget, |named| {
        let text = export::write(named, format, &|graph| host.graphviz(graph, budget))?;
        Ok(Exported { text, caveat: export::caveat(named, format) })
    })
}

/// The DOT of the live preview.
pub(crate) fn preview(analysis: &Analysis, block: BlockId, budget: &Budget) -> Result<String, Error> {
    with_names(analysis, block, budget, export::preview_dot)
}

fn with_names<T>(
    analysis: &Analysis,
    block: BlockId,
    budget: &Budget,
    write: impl FnOnce(&Named) -> Result<T, ExportError>,
) -> Result<T, Error> {
    let machine = analysis.machine(block, budget).map_err(Error::Refused)?;
    let title = analysis.blocks().find(|info| info.id == block).and_then(|info| info.name);
    let (state, symbol) = (|id| machine.states.get(id), |id| machine.alphabet.get(id));
    write(&Named { automaton: &machine.automaton, state: &state, symbol: &symbol, title: title.as_deref() })
        .map_err(Error::Format)
}
