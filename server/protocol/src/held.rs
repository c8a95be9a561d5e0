//! Keeps the other notices in their places while one line is half typed.
//!
//! An error leaves the meaning of a block unknown, so all that follows from the meaning would vanish and return with
//! every line. Nothing is worked out from the broken text: the notices are those from before the line was touched.

use std::sync::Arc;

use kleene_analysis::{Code, Diagnostic, Related};
use kleene_syntax::{Span, Tree};

/// The diagnostics of a document's last version with no half-typed line.
#[derive(Default)]
pub(crate) struct Held {
    settled: Option<(Tree, Vec<Diagnostic>)>,
    last: Option<Tree>,
}

impl Held {
    /// Adds to `found` what an error has only now hidden. Asked again about the same text, it adds nothing.
    pub(crate) fn complete(&mut self, tree: &Tree, found: &mut Vec<Diagnostic>) {
        let has_error = found.iter().any(|diagnostic| diagnostic.code.is_fatal());
        let last = self.last.replace(tree.clone());
        let is_typing = has_error && last.is_some_and(|last| Change::between(&last, tree).is_some());
        let held =
            self.settled.as_ref().filter(|_| is_typing).and_then(|(old, notices)| hidden(old, notices, tree, found));
        let Some(held) = held else {
            let notices = found.iter().filter(|diagnostic| !diagnostic.code.is_fatal()).map(bare);
            self.settled = Some((tree.clone(), notices.collect()));
            return;
        };
        found.extend(held);
    }

    /// Adds the likely mistakes that were last known, so that they do not blink while the search runs again.
    pub(crate) fn keep_mistakes(&self, tree: &Tree, found: &mut Vec<Diagnostic>) {
        let Some((old, notices)) = &self.settled else { return };
        let change = Change::between(old, tree);
        for notice in notices.iter().filter(|notice| notice.code == Code::LikelyMistake) {
            let span = change.as_ref().map_or(Some(notice.span), |change| change.moved(notice.span));
            let is_new = |&span: &Span| found.iter().all(|known| (known.code, known.span) != (notice.code, span));
            found.extend(span.filter(is_new).map(|span| Diagnostic::new(notice.code, span, &*notice.message)));
        }
    }

    /// Takes what the whole search found in this text.
    pub(crate) fn settle_mistakes(&mut self, tree: &Tree, mistakes: &[Diagnostic]) {
        if let Some((_, notices)) = self.settled.as_mut().filter(|(old, _)| Change::between(old, tree).is_none()) {
            notices.retain(|notice| notice.code != Code::LikelyMistake);
            notices.extend(mistakes.iter().map(bare));
        }
    }
}

/// Without its fixes and further places, which a change would outdate.
fn bare(diagnostic: &Diagnostic) -> Diagnostic {
    let mut bare = Diagnostic::new(diagnostic.code, diagnostic.span, diagnostic.message.clone());
    (bare.severity, bare.checked_up_to) = (diagnostic.severity, diagnostic.checked_up_to);
    bare
}

/// `None` unless each line that differs is blank or has a fatal error.
fn hidden(old: &Tree, notices: &[Diagnostic], new: &Tree, found: &[Diagnostic]) -> Option<Vec<Diagnostic>> {
    let change = Change::between(old, new)?;
    let (text, mut start, mut broken) = (new.text(change.new), change.new.start, None);
    for line in text.split_inclusive(['\n', '\r']) {
        let span = Span { start, end: start + line.trim_end_matches(['\n', '\r']).len() as u32 };
        if !line.trim().is_empty() {
            broken = Some(found.iter().find(|error| error.code.is_fatal() && span.touches(error.span.start))?.span);
        }
        start += line.len() as u32;
    }
    let since = Related { span: broken?, message: "this was found before that line was changed".into() };
    let present: std::collections::HashSet<_> = found.iter().map(|found| (found.code, found.span.start)).collect();
    let held = notices.iter().filter_map(|notice| {
        let span = change.moved(notice.span).filter(|span| !present.contains(&(notice.code, span.start)))?;
        let mut notice = notice.clone();
        (notice.span, notice.related) = (span, vec![since.clone()]);
        Some(notice)
    });
    Some(held.collect())
}

/// The whole lines in which two texts differ.
struct Change {
    old: Span,
    new: Span,
}

impl Change {
    /// Where a span of the old text is in the new one, unless its lines have changed.
    fn moved(&self, span: Span) -> Option<Span> {
        match span {
            _ if span.end <= self.old.start => Some(span),
            _ if span.start >= self.old.end => {
                Some(Span { start: span.start - self.old.end, end: span.end - self.old.end }.shifted(self.new.end))
            }
            _ => None,
        }
    }

    fn between(old: &Tree, new: &Tree) -> Option<Self> {
        let (old_blocks, new_blocks) = (old.blocks(), new.blocks());
        let is_kept = |(a, b): &(&Arc<_>, &Arc<_>)| Arc::ptr_eq(a, b);
        let head = old_blocks.iter().zip(new_blocks).take_while(is_kept).count();
        let tail = old_blocks[head..].iter().rev().zip(new_blocks[head..].iter().rev()).take_while(is_kept).count();
        // One more block on each side has the rest of a line that two blocks share.
        let around = |tree: &Tree| {
            let last = (tree.blocks().len() - tail).min(tree.blocks().len() - 1);
            tree.block_span(head.saturating_sub(1)).to(tree.block_span(last))
        };
        let (start, old_text, new_text) = (around(old).start, old.text(around(old)), new.text(around(new)));
        if old_text == new_text {
            return None;
        }
        let is_same = |(a, b): &(&str, &str)| a == b;
        let before: usize =
            lines(&old_text).zip(lines(&new_text)).take_while(is_same).map(|(line, _)| line.len()).sum();
        let from_end = lines(&old_text[before..]).rev().zip(lines(&new_text[before..]).rev());
        let after: usize = from_end.take_while(is_same).map(|(line, _)| line.len()).sum();
        // A last line that only gains its break is the same line.
        let rest = &old_text[before..old_text.len() - after];
        let is_continued =
            after == 0 && new_text[before..].strip_prefix(rest).is_some_and(|more| more.starts_with(['\n', '\r']));
        let before = before + if is_continued { rest.len() } else { 0 };
        let span = |text: &str| Span::new(before, text.len() - after).shifted(start);
        Some(Self { old: span(&old_text), new: span(&new_text) })
    }
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}
