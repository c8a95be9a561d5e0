//! What a request reads, and the translations that many of them need.

use kleene_analysis::{Analysis, BlockId, BlockInfo, Drawing, Edit, Refusal};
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

    pub(crate) fn block_info_at(&self, position: Position) -> Option<BlockInfo> {
        let id = self.block_at(position).ok()?;
        self.analysis.blocks().find(|block| block.id == id)
    }

    /// Such as `nfa M`.
    pub(crate) fn title(&self, block: &BlockInfo) -> String {
        let title = format!("{} {}", self.analysis.keyword(block.id), block.name.as_deref().unwrap_or_default());
        title.trim_end().to_owned()
    }

    pub(crate) fn drawing(&self, block: BlockId) -> std::result::Result<Drawing, Refusal> {
        self.analysis.drawing(block, &|graph| self.host.graphviz(graph, &self.budget), &self.budget)
    }

    /// Whether the position is in a Markdown file and outside its fences.
    pub(crate) fn is_in_prose(&self, position: Position) -> bool {
        self.snapshot.fences.as_ref().is_some_and(|fences| fences.holding(self.positions.offset(position)).is_none())
    }

    /// Fails if an edit would replace the prose of a Markdown file.
    pub(crate) fn text_edits(&self, edits: Vec<Edit>) -> Result<Vec<TextEdit>> {
        let convert = |edit: Edit| {
            let edit = match &self.snapshot.fences {
                Some(fences) => fences.fit(edit).map_err(Error::refused)?,
                None => edit,
            };
            Ok(TextEdit::new(self.positions.range(edit.span), edit.text))
        };
        edits.into_iter().map(convert).collect()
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
