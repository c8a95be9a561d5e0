//! Which conversions a block offers.

use kleene_automata::Budget;

use crate::conversions::conversion::{Conversion, Offer, Row};
use crate::conversions::given::Given;
use crate::conversions::recipe::Recipe;
use crate::conversions::to::CONVERSIONS;
use crate::conversions::to::cfg::Cfg;
use crate::file::analysis::Analysis;

impl Analysis {
    /// `None` if nothing can be made of the block: its meaning is unknown, or it needs a regular one that is not.
    pub(crate) fn given<'a>(&'a self, index: usize, budget: &'a Budget) -> Option<Given<'a>> {
        let given = Given { at: self.context(index, budget), file_kind: self.tree().kind() };
        let has_operands =
            given.is_general_expression() || self.dependencies(index).all(|named| self.irregularity(named).is_none());
        (given.at.scope.is_some() && has_operands).then_some(given)
    }
}

/// The likeliest first.
pub(crate) fn offered(given: &Given) -> Vec<(Offer, Recipe)> {
    let offer = |row: &Row| (row.offer)(given).zip(Recipe::new(row.id));
    let mut offers: Vec<_> = CONVERSIONS
        .iter()
        .filter(|row| row.id == Cfg::ID || !given.is_general_expression())
        .filter_map(offer)
        .collect();
    offers.sort_by_key(|(offer, _)| offer.rank);
    offers
}
