//! A file with one block edited, to be read back.

use kleene_syntax::{Edit, Span};

use crate::file::analysis::Analysis;
use crate::file::placing::as_typed;
use crate::kinds::kind::Reading;

#[derive(Clone)]
pub(crate) struct Trial {
    pub analysis: Analysis,
    pub index: usize,
    /// For each byte of the block as it is typed now, its place before the first edit, unless it is new.
    origins: Vec<Option<u32>>,
    first_len: u32,
}

impl Trial {
    pub(crate) fn new(analysis: &Analysis, index: usize) -> Self {
        let first_len = analysis.block(index).raw_text().len() as u32;
        Self { analysis: analysis.clone(), index, origins: (0..first_len).map(Some).collect(), first_len }
    }

    pub(crate) fn text(&self) -> &str {
        self.analysis.block(self.index).text()
    }

    pub(crate) fn reading(&self) -> &Reading {
        self.analysis.detailed(self.index)
    }

    /// `None` if the edits of the plain text overlap, or leave anything but one block that can be read.
    pub(crate) fn edited(&self, edits: Vec<Edit>) -> Option<Self> {
        let block = self.analysis.block(self.index);
        let mut edits = as_typed(block, edits, false);
        edits.sort_by_key(|edit| edit.span);
        if edits.is_empty() || edits.windows(2).any(|pair| pair[0].span.end > pair[1].span.start) {
            return None;
        }
        let tree = self.analysis.tree().with_block(self.index, Edit::apply_all(block.raw_text(), &edits))?;
        let mut origins = self.origins.clone();
        for edit in edits.iter().rev() {
            origins.splice(edit.span.range(), std::iter::repeat_n(None, edit.text.len()));
        }
        let edited = Self { analysis: self.analysis.updated(tree), origins, ..*self };
        Some(edited).filter(|edited| !edited.reading().findings.is_fatal)
    }

    /// All its edits at once, on the block as it was first typed.
    pub(crate) fn edits(&self) -> Vec<Edit> {
        let text = self.analysis.block(self.index).raw_text();
        let (mut edits, mut old_end, mut new_end) = (Vec::new(), 0, 0);
        let kept = self.origins.iter().enumerate().filter_map(|(new, old)| Some((new, (*old)?)));
        for (new, old) in kept.chain([(text.len(), self.first_len)]) {
            if (new, old) != (new_end, old_end) {
                edits.push(Edit::new(Span { start: old_end, end: old }, &text[new_end..new]));
            }
            (old_end, new_end) = (old + 1, new + 1);
        }
        edits
    }
}

/// Takes an item out of a list, with the sign between it and a neighbour. `None` if it has none.
pub(crate) fn out_of_list(item: Span, list: impl Iterator<Item = Span> + Clone) -> Option<Edit> {
    let with_earlier = list.clone().filter(|other| other.end <= item.start).max().map(|other| item.from(other.end));
    let with_later = || list.filter(|other| other.start >= item.end).min().map(|other| item.until(other.start));
    with_earlier.or_else(with_later).map(|span| Edit::new(span, ""))
}
