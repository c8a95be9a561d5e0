//! The role and the parts of each line, as the reader of its block found them.

use kleene_syntax::table::Row;
use kleene_syntax::{GradingLine, KeyLine, Span};

#[derive(Debug)]
pub(crate) enum Parts {
    Key(KeyLine),
    Grading(GradingLine),
    /// A key that only one kind of block has.
    FurtherKey {
        name: Span,
        values: Span,
    },
    /// More values of the key above.
    Values,
    /// One transition or several, on one line or on many.
    Transitions,
    Row(Row),
    /// The line between the head of a table and its rows.
    Ruled,
    /// A line that continues a rule has no left side.
    Rule {
        left: Option<Span>,
        alternatives: Vec<Span>,
    },
    SeveralRules,
    Equation {
        left: Span,
        right: Span,
    },
}

/// Empty unless the block was read in detail.
#[derive(Debug, Default)]
pub(crate) struct Lines {
    list: Vec<(Span, Parts)>,
    is_wanted: bool,
}

impl Lines {
    pub(crate) fn new(is_wanted: bool) -> Self {
        Self { list: Vec::new(), is_wanted }
    }

    #[inline]
    pub(crate) fn add(&mut self, line: Span, parts: impl FnOnce() -> Parts) {
        if self.is_wanted {
            self.list.push((line, parts()));
        }
    }

    /// A key that has lines as its values, as in `P = {S -> a}`, speaks for them.
    pub(crate) fn finish(&mut self) {
        self.list.sort_by_key(|&(line, _)| line.start);
        self.list.dedup_by(|(inner, _), (outer, _)| inner.start < outer.end);
    }

    /// The parts of the first line that shares text with `span`.
    pub(crate) fn at(&self, span: Span) -> Option<&Parts> {
        let (line, parts) = self.list.get(self.list.partition_point(|(line, _)| line.end <= span.start))?;
        (line.start < span.end).then_some(parts)
    }

    pub(crate) fn has_row_before(&self, offset: u32) -> bool {
        self.list.iter().take_while(|(line, _)| line.start < offset).any(|(_, parts)| matches!(parts, Parts::Row(_)))
    }
}
