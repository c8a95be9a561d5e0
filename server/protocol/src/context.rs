//! What a request reads, and the translations that many of them need.

use kleene_analysis::{Analysis, BlockId, Edit};
use kleene_automata::Budget;
use lsp_types::{
    DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, Position, TextDocumentEdit, TextEdit,
    WorkspaceEdit,
};

use crate::error::{Error, Result};
use crate::features::Features;
use crate::host::Host;
use crate::positions::Positions;
use crate::settings::Settings;
use crate::snapshot::Snapshot;

pub(crate) const NO_BLOCK: &str = "This file has no automaton, grammar or regex yet.";

/// All that a request may read.
pub(crate) struct Context<'a> {
    pub(crate) snapshot: &'a Snapshot,
    pub(crate) analysis: &'a Analysis,
    pub(crate) positions: Positions<'a>,
    pub(crate) budget: Budget,
    pub(crate) features: Features,
    pub(crate) settings: Settings,
    pub(crate) host: &'a dyn Host,
}

impl Context<'_> {
    /// Outside all blocks, as in the comment that a file opens with, it is the one above, or else the first.
    pub(crate) fn block_at(&self, position: Position) -> Result<BlockId> {
        let offset = self.positions.offset(position);
        let above = || self.analysis.blocks().take_while(|block| block.span.start <= offset).last();
        let nearest = || above().or_else(|| self.analysis.blocks().next()).map(|block| block.id);
        self.analysis.block_at(offset).or_else(nearest).ok_or_else(|| Error::refused(NO_BLOCK))
    }

    pub(crate) fn block_name(&self, block: BlockId) -> Option<String> {
        self.analysis.blocks().find(|info| info.id == block)?.name
    }

    pub(crate) fn text_edits(&self, edits: Vec<Edit>) -> Vec<TextEdit> {
        edits.into_iter().map(|edit| TextEdit::new(self.positions.range(edit.span), edit.text)).collect()
    }

    /// Carries the version where the client takes one, so that it refuses the edit for any other text.
    pub(crate) fn workspace_edit(&self, edits: Vec<TextEdit>) -> WorkspaceEdit {
        let uri = self.snapshot.uri.clone();
        if !self.features.versioned_edits {
            return WorkspaceEdit::new([(uri, edits)].into());
        }
        let edit = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(uri, self.snapshot.version),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![edit])), ..WorkspaceEdit::default() }
    }
}
