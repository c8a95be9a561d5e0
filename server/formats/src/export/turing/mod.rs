//! A Turing machine as data and as its definition. Its diagrams are those of any machine with stacked labels.

mod jff;
mod json;
mod tuple;

use kleene_automata::Symbol;
use kleene_automata::turing::{Program, Shift};

use super::{ExportError, Format, Graphviz, Subject};

#[derive(Clone, Copy)]
pub(super) struct Turing<'a> {
    pub program: &'a Program,
    /// The name of each tape symbol.
    pub symbols: &'a [&'a str],
    pub inputs: &'a [&'a str],
    /// Whether a word may have other symbols than `inputs`.
    pub is_open: bool,
}

impl Turing<'_> {
    /// `None` for a diagram.
    pub(super) fn write(
        self,
        subject: &Subject,
        format: Format,
        graphviz: Graphviz,
    ) -> Option<Result<String, ExportError>> {
        Some(match format {
            Format::Json => json::write(self, &subject.named),
            Format::Jff => jff::write(self, subject, graphviz),
            Format::Latex => tuple::listing(self, &subject.named).latex(),
            Format::Markdown => tuple::listing(self, &subject.named).markdown(),
            _ => return None,
        })
    }

    fn symbol(&self, id: Symbol) -> &str {
        self.symbols[id as usize]
    }

    /// Those that accept, or those that reject.
    fn halting(&self, accepts: bool) -> impl Iterator<Item = u32> {
        (0..).zip(&self.program.halts).filter(move |(_, halts)| **halts == Some(accepts)).map(|(state, _)| state)
    }
}

fn letter(shift: Shift) -> &'static str {
    match shift {
        Shift::Left => "L",
        Shift::Right => "R",
        _ => "S",
    }
}
