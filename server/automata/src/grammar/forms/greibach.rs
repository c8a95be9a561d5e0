//! The substitution that puts a terminal first in every rule.

use super::FormStage;
use super::rewriting::Rewriting;
use super::table::Table;
use crate::Stop;
use crate::grammar::graph::Multimap;

impl Rewriting<'_> {
    /// There must be no left recursion, and no ε-rule but that of a start symbol on no right side.
    pub(super) fn expose_terminals(&mut self) -> Result<(), Stop> {
        let mut table = Table::take(&mut self.result.grammar);
        let edges = table.order.iter().flat_map(|&left| table.firsts(left).map(move |first| (left, first)));
        let edges: Vec<_> = edges.collect();
        for left in Multimap::new(table.rights.len(), edges.into_iter()).postorder() {
            while let Some(first) = { table.firsts(left).next() } {
                self.substitute(&mut table, left, first)?;
            }
        }
        self.result.grammar.rules = table.rules();
        self.end_stage(FormStage::TerminalFirst);
        Ok(())
    }
}
