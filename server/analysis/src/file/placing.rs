//! Carries a diagnostic and its fixes from the plain text of a block to the file as it was typed.

use kleene_syntax::{Block, Edit, Span, spell};

use crate::faults::diagnostic::{Code, Diagnostic, Home};
use crate::faults::findings::MAX_USES;
use crate::file::analysis::Analysis;

/// Each fix on a line with markup looks at all of that line.
const LONGEST_LINE: usize = 2000;

impl Analysis {
    /// The block that a diagnostic of the block at `index` marks.
    pub(crate) fn home_of(&self, index: usize, found: &Diagnostic) -> usize {
        let home = found.home.as_ref().and_then(|home| match home {
            Home::Above => (0..=index).rfind(|&index| self.kind(index).is_some()),
            Home::Named(name) => self.named(name),
        });
        home.unwrap_or(index)
    }

    /// A block's diagnostic with its spans counted from the start of the file.
    pub(crate) fn placed(&self, index: usize, found: &Diagnostic) -> Diagnostic {
        let mut found = found.clone();
        found.related.iter_mut().for_each(|related| related.span = self.tree().absolute(index, related.span));
        let index = self.home_of(index, &found);
        (found.span, found.home) = (self.tree().absolute(index, found.span), None);
        let (block, start) = (self.block(index), self.tree().block_span(index).start);
        for fix in &mut found.fixes {
            fix.edits = as_typed(block, std::mem::take(&mut fix.edits), found.code == Code::UnknownLayout);
            fix.edits.iter_mut().for_each(|edit| edit.span = edit.span.shifted(start));
        }
        if let Some(symbol) = found.undeclared.take() {
            let mut outside = self.indices().filter(|&index| self.block(index).header().is_none());
            let place = outside.find_map(|index| Some((index, self.reading(index).declared()?.end()?)));
            found.fixes.extend(place.map(|(index, end)| {
                let mut fix = end.declare(&spell::symbol(&symbol));
                fix.edits.iter_mut().for_each(|edit| edit.span = self.tree().absolute(index, edit.span));
                fix
            }));
        }
        found
    }
}

/// Half a pair of `**` or `$` would be read as symbols, so a line on which an edit parts one loses all its markup.
pub(crate) fn as_typed(block: &Block, edits: Vec<Edit>, rewrites_lines: bool) -> Vec<Edit> {
    let text = block.text();
    let raw_place = |edit: &Edit| {
        let is_whole = rewrites_lines && edit.span == block.line_at(edit.span.start).trimmed(text);
        let is_comment = edit.span.is_empty() && edit.text == "# ";
        let takes_lines = is_whole || is_comment || edit.text.contains('\n') || edit.span.of(text).contains('\n');
        if takes_lines { block.raw_lines(edit.span) } else { block.raw_span(edit.span) }
    };
    let typed = edits.iter().map(|edit| Edit::new(raw_place(edit), edit.text.clone()));
    let mut pairs: Vec<(&Edit, Edit)> = edits.iter().zip(typed).collect();
    let parted: Vec<_> = pairs.iter().filter_map(|(edit, typed)| parted_line(block, edit, typed.span)).collect();
    let mut rewritten = Vec::new();
    for (line, raw_line) in parted.into_iter().take(MAX_USES) {
        let is_there = |edit: &Edit| edit.span.start <= line.end && line.start <= edit.span.end;
        let there = || pairs.iter().map(|&(edit, _)| edit).filter(|edit| is_there(edit));
        if there().next().is_some() && there().all(|edit| line.start <= edit.span.start && edit.span.end <= line.end) {
            let within = |edit: &Edit| {
                Edit::new(Span { start: edit.span.start - line.start, end: edit.span.end - line.start }, &*edit.text)
            };
            let plain = Edit::apply_all(line.of(text), &there().map(within).collect::<Vec<_>>());
            rewritten.push(Edit::new(raw_line, plain));
            pairs.retain(|(edit, _)| !is_there(edit));
        }
    }
    let mut placed: Vec<Edit> = pairs.into_iter().map(|(_, typed)| typed).chain(rewritten).collect();
    keep_apart(&mut placed, block.raw_text());
    placed
}

/// A line of nothing but markup is taken in by the lines above and below it. It goes with the one above.
fn keep_apart(edits: &mut [Edit], raw_text: &str) {
    let mut spans: Vec<&mut Span> = edits.iter_mut().map(|edit| &mut edit.span).collect();
    spans.sort();
    let mut taken = 0;
    for span in spans {
        if span.start < taken {
            span.end = span.end.max(taken);
            span.start = span.from(taken).trimmed(raw_text).start;
        }
        taken = span.end;
    }
}

/// The line of `edit`, plain and as typed, if the edit removes one sign of a pair or puts it into a comment.
fn parted_line(block: &Block, edit: &Edit, raw: Span) -> Option<(Span, Span)> {
    let (text, raw_text) = (block.text(), block.raw_text());
    if !block.has_markup(Span::new(0, text.len())) {
        return None;
    }
    let line = Some(block.line_at(edit.span.start)).filter(|line| line.len() <= LONGEST_LINE)?;
    let (before, after) = raw_text.split_at(block.raw_span(edit.span).start as usize);
    let raw_line = Span::new(
        before.rfind(['\n', '\r']).map_or(0, |at| at + 1),
        before.len() + after.find(['\n', '\r']).unwrap_or(after.len()),
    );
    if raw.start < raw_line.start || raw_line.end < raw.end {
        return None;
    }
    let (plain, typed) = match edit.text.contains("# ") {
        true => (line.from(edit.span.start), raw_line.from(raw.start)),
        false => (edit.span, raw),
    };
    let removed = |sign| typed.of(raw_text).matches(sign).count().abs_diff(plain.of(text).matches(sign).count());
    let is_parted = ["**", "`", "$", "$$"].into_iter().any(|sign| removed(sign) % 2 == 1)
        || [("{", "}"), ("\\(", "\\)"), ("\\[", "\\]")]
            .into_iter()
            .any(|(open, close)| removed(open) != removed(close));
    is_parted.then_some((line, raw_line))
}
