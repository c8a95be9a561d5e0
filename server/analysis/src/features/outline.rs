//! The blocks of a file, with their states, nonterminals or unknowns.

use kleene_automata::{Budget, Stop};
use kleene_syntax::Span;

use crate::features::blocks::BlockInfo;
use crate::file::analysis::Analysis;
use crate::object::released::BlockKind;

/// A longer list is no outline, and part of one would mislead. A file of more blocks lists only those.
const MOST_CHILDREN: usize = 1000;
const LONGEST_NAME: usize = 60;

/// What an entry of the outline is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineKind {
    /// A whole block.
    Block,
    /// A state of an automaton.
    State,
    /// Or an unknown.
    Nonterminal,
}

/// An entry of the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineItem {
    /// Never blank.
    pub name: String,
    /// The kind of a block, or the marks of a state.
    pub detail: Option<String>,
    /// What it is.
    pub kind: OutlineKind,
    /// All its text.
    pub span: Span,
    /// Inside `span`.
    pub name_span: Span,
    /// In the order of the text.
    pub children: Vec<OutlineItem>,
}

impl Analysis {
    /// The blocks in their order. Fails only if it is cancelled.
    pub fn outline(&self, budget: &Budget) -> Result<Vec<OutlineItem>, Stop> {
        self.blocks().map(|info| budget.proceed().map(|()| self.outline_of(info))).collect()
    }

    fn outline_of(&self, info: BlockInfo) -> OutlineItem {
        let index = info.id.0;
        let name_span = self.block(index).header().and_then(|header| header.name);
        let keyword = self.keyword(info.id);
        let name = match (&info.name, info.kind) {
            (Some(name), _) => name.clone(),
            (None, BlockKind::Regex) => self.tree().text(info.header).chars().take(LONGEST_NAME).collect(),
            (None, _) => keyword.to_owned(),
        };
        let mut children = if self.indices().len() <= MOST_CHILDREN { self.members(&info) } else { Vec::new() };
        children.retain(|child| !child.name.trim().is_empty());
        children.sort_by_key(|child| child.span);
        OutlineItem {
            name: if name.trim().is_empty() { keyword.to_owned() } else { name },
            detail: info.name.map(|_| keyword.to_owned()),
            kind: OutlineKind::Block,
            span: info.span,
            name_span: name_span.map_or(info.header, |span| self.tree().absolute(index, span)),
            children,
        }
    }

    fn members(&self, info: &BlockInfo) -> Vec<OutlineItem> {
        let member = |kind, span, detail: Option<&str>| OutlineItem {
            name: self.tree().text(span),
            detail: detail.map(String::from),
            kind,
            span,
            name_span: span,
            children: Vec::new(),
        };
        let reading = self.detailed(info.id.0);
        if let Some(automaton) = reading.graph().map(|model| &model.machine.automaton) {
            let spans = if automaton.state_count() <= MOST_CHILDREN { self.state_spans(info.id) } else { Vec::new() };
            let marks = |state| match (automaton.is_start(state), automaton.is_final(state)) {
                (true, true) => Some("start, final"),
                (true, false) => Some("start"),
                (false, is_final) => is_final.then_some("final"),
            };
            // A state that stands only on a line that cannot be read has the header's span.
            let placed = spans.into_iter().zip(0..).filter(|&(span, _)| span != info.header);
            return placed.map(|(span, state)| member(OutlineKind::State, span, marks(state))).collect();
        }
        let spans = reading.model.as_ref().map_or_else(Vec::new, |model| model.definitions());
        let listed = spans.iter().filter(|_| spans.len() <= MOST_CHILDREN);
        listed.map(|&(_, span)| member(OutlineKind::Nonterminal, self.tree().absolute(info.id.0, span), None)).collect()
    }
}
