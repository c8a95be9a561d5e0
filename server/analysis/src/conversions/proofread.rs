//! Reads a result back before it is handed out.

use kleene_automata::Budget;
use kleene_syntax::{Edit, Span, Tree};

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::released::BlockId;
use crate::semantics::contrast::{Agreement, Behaviour};
use crate::semantics::meaning::Meaning;

/// Text up to this size is read back before it is handed out.
pub(crate) const PROOFREAD_BYTES: usize = 256 << 10;
const PROOFREAD_STATES: usize = 20_000;
/// Languages that are not regular are compared up to this length.
const PROOFREAD_LENGTH: usize = 8;

impl Analysis {
    /// Reads the file as the edits leave it. The block to look at is this one, or the one that was added after it.
    pub(crate) fn proofread_edits(
        &self,
        index: usize,
        edits: &[Edit],
        added_blocks: usize,
        keeps_language: bool,
        budget: &Budget,
    ) -> Result<(), Refusal> {
        let tree = self.tree();
        if edits.iter().map(|edit| edit.text.len()).sum::<usize>() > PROOFREAD_BYTES
            || tree.len() > 64 * PROOFREAD_BYTES
        {
            return Ok(());
        }
        let edited =
            Analysis::new(Tree::parse(Edit::apply_all(&tree.text(Span::new(0, tree.len())), edits), tree.kind()));
        let place = self.blocks().take_while(|block| block.id.0 < index).count();
        self.proofread(
            index,
            &edited,
            place + added_blocks,
            self.blocks().count() + added_blocks,
            keeps_language,
            budget,
        )
    }

    /// A last guard against text that would be read as something else where it lands.
    pub(crate) fn proofread(
        &self,
        index: usize,
        written: &Analysis,
        place: usize,
        block_count: usize,
        keeps_language: bool,
        budget: &Budget,
    ) -> Result<(), Refusal> {
        let blocks: Vec<BlockId> = written.blocks().map(|block| block.id).collect();
        let budget = budget.at_most(PROOFREAD_STATES);
        let differs = || {
            let (old, new) = (self.meaning(index, &budget).ok()?, written.meaning(blocks[place].0, &budget).ok()?);
            let [old, new] = [old, new].map(|meaning| Behaviour { meaning, irregularity: None, is_declared: false });
            let is_exact =
                old.has_outputs() || [&old, &new].iter().all(|side| matches!(side.meaning, Meaning::Regular(_)));
            let agreement = old.compare(&new, (!is_exact).then_some(PROOFREAD_LENGTH), &budget).ok()?;
            matches!(agreement, Agreement::Differs(_)).then_some(())
        };
        if blocks.len() == block_count
            && written.scope(blocks[place].0).is_some()
            && !(keeps_language && differs().is_some())
        {
            return Ok(());
        }
        let message = "the result would be read differently at this place in the file, so nothing was changed; \
            an indented line or a short block name nearby can cause this";
        Err(Refusal::Unanswerable(message.into()))
    }
}
