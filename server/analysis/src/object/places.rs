//! Where the author of a block put its states.

use kleene_formats::export::Place;

use crate::object::names::Names;

/// No diagram has so many states.
pub(crate) const MOST_PLACES: usize = 1000;

/// By the names of the states, so that they outlast a conversion that keeps those.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places(pub Vec<(String, Place)>);

impl Places {
    /// For each of `states`, or for none if there are no places.
    pub(crate) fn of(&self, states: &Names) -> Vec<Option<Place>> {
        let place = |name: &str| self.0.iter().find(|(placed, _)| placed == name).map(|&(_, place)| place);
        states.iter().take(if self.0.is_empty() { 0 } else { MOST_PLACES }).map(place).collect()
    }
}
