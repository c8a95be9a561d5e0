//! Stepping through a run of a machine with a stack or tapes.

use kleene_automata::Budget;

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::kind::Class;
use crate::object::playback::Playback;
use crate::object::released::BlockId;

impl Analysis {
    /// The run on `word` from the move `first` on, or its end if it is shorter. `None` for a block of another kind.
    #[doc(hidden)]
    pub fn playback(
        &self,
        block: BlockId,
        word: &[String],
        first: u64,
        budget: &Budget,
    ) -> Result<Option<Playback>, Refusal> {
        let Some(Class::General(model)) = self.model(block.0).map(|model| model.class()) else { return Ok(None) };
        model.playback(word, first, &self.context(block.0, budget)).map(Some).map_err(|gap| self.refusal(block.0, gap))
    }
}
