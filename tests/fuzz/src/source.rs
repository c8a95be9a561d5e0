//! A text with its analysis, and what must hold for any place that is reported in it.

use kleene_analysis::{Agreement, Analysis, Behaviour, Diagnostic, Edit, Refusal};
use kleene_automata::{Budget, Cancel};
use kleene_syntax::{FileKind, Span, Tree};

pub fn budget() -> Budget {
    Budget::new(200, Cancel::default()).with_max_steps(300)
}

/// A number that picks one of many things to try, so that each input is quick.
pub fn choice(data: &[u8]) -> usize {
    data.iter().map(|&byte| usize::from(byte)).sum()
}

#[track_caller]
pub fn assert_inside(text: &str, span: Span) {
    assert!(text.get(span.range()).is_some(), "{span:?} is no part of the text");
}

#[track_caller]
pub fn assert_apart(text: &str, edits: &[Edit]) {
    let mut spans: Vec<Span> = edits.iter().map(|edit| edit.span).collect();
    spans.sort();
    for &span in &spans {
        assert_inside(text, span);
    }
    assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start), "edits overlap: {edits:?}");
}

/// Exactly where that is possible, and else on short words.
#[track_caller]
pub fn assert_alike(old: &Behaviour, new: &Behaviour, text: &str) {
    let contrast = old.contrast(new, &budget()).unwrap_or_else(|_| match old.compare(new, Some(3), &budget()) {
        Ok(Agreement::Differs(contrast)) => Some(contrast),
        _ => None,
    });
    assert_eq!(contrast, None, "in {text:?}");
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
        assert_apart(&self.text, edits);
    }

    #[track_caller]
    pub fn after(&self, edits: &[Edit]) -> Self {
        self.takes(edits);
        Self::new(&Edit::apply_all(&self.text, edits), self.analysis.tree().kind())
    }

    /// Each block that has a meaning keeps it.
    #[track_caller]
    pub fn means_the_same_as(&self, new: &Self) {
        let (before, after) = (&self.analysis, &new.analysis);
        let keywords = |analysis: &Analysis| Vec::from_iter(analysis.blocks().map(|block| analysis.keyword(block.id)));
        assert_eq!(keywords(before), keywords(after), "the blocks differ: {:?}", new.text);
        for (old, block) in before.blocks().zip(after.blocks()) {
            let Ok(old) = before.behaviour(old.id, &budget()) else { continue };
            match after.behaviour(block.id, &budget()) {
                Ok(behaviour) => assert_alike(&old, &behaviour, &new.text),
                Err(refusal) => assert!(matches!(refusal, Refusal::Stopped(_)), "{refusal:?} in {:?}", new.text),
            }
        }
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
