//! A text with its analysis, and what must hold for any place that is reported in it.

use kleene_analysis::{Analysis, Diagnostic, Edit};
use kleene_automata::{Budget, Cancel};
use kleene_syntax::{FileKind, Span, Tree};

pub fn budget() -> Budget {
    Budget::new(200, Cancel::default())
}

#[track_caller]
pub fn assert_inside(text: &str, span: Span) {
    assert!(text.get(span.range()).is_some(), "{span:?} is no part of the text");
}

pub struct Source {
    pub text: String,
    pub analysis: Analysis,
}

impl Source {
    pub fn new(text: &str, kind: FileKind) -> Self {
        Self { text: text.into(), analysis: Analysis::new(Tree::parse(text.into(), kind)) }
    }

    #[track_caller]
    pub fn holds(&self, span: Span) {
        assert_inside(&self.text, span);
    }

    #[track_caller]
    pub fn takes(&self, edits: &[Edit]) {
        let mut spans: Vec<Span> = edits.iter().map(|edit| edit.span).collect();
        spans.sort();
        for &span in &spans {
            self.holds(span);
        }
        assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start), "edits overlap: {edits:?}");
    }

    #[track_caller]
    pub fn after(&self, edits: &[Edit]) -> Self {
        self.takes(edits);
        Self::new(&Edit::apply_all(&self.text, edits), self.analysis.tree().kind())
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let diagnostics = self.analysis.diagnostics(&budget()).expect("nothing cancels it");
        for diagnostic in &diagnostics {
            self.holds(diagnostic.span);
            diagnostic.related.iter().for_each(|related| self.holds(related.span));
            diagnostic.fixes.iter().for_each(|fix| self.takes(&fix.edits));
        }
        diagnostics
    }

    /// At most `count` character boundaries, spread over the text, and its end.
    pub fn offsets(&self, count: usize) -> impl Iterator<Item = u32> {
        let starts = self.text.char_indices().map(|(offset, _)| offset);
        starts.rev().step_by(self.text.len() / count + 1).chain([self.text.len()]).map(|offset| offset as u32)
    }
}
