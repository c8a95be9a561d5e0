//! Which conversions a block offers.

use kleene_automata::Budget;

use crate::conversions::conversion::{Offer, Row};
use crate::conversions::given::Given;
use crate::conversions::recipe::Recipe;
use crate::conversions::to::CONVERSIONS;
use crate::file::analysis::Analysis;

impl Analysis {
    /// `None` if nothing can be made of the block: its meaning is unknown, or it names one that is not regular.
    pub(crate) fn given<'a>(&'a self, index: usize, budget: &'a Budget) -> Option<Given<'a>> {
        let at = self.context(index, budget);
        (at.scope.is_some() && self.dependencies(index).all(|named| self.irregularity(named).is_none()))
            .then_some(Given { at })
    }
}

/// The likeliest first.
pub(crate) fn offered(given: &Given) -> Vec<(Offer, Recipe)> {
    let offer = |row: &Row| (row.offer)(given).zip(Recipe::new(row.id));
    let mut offers: Vec<_> = CONVERSIONS.iter().filter_map(offer).collect();
    offers.sort_by_key(|(offer, _)| offer.rank);
    offers
}
