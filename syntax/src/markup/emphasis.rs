//! Markdown's bold, backticks and code fences.

use super::{Change, code_of, lines};
use crate::dialect::Dialect;
use crate::{FileKind, Span};

pub(super) fn changes(text: &str, _: FileKind, dialect: Dialect) -> Vec<Change> {
    let has_ticks = !dialect.declares('`') && text.contains('`');
    let has_bold = !dialect.declares('*') && memchr::memmem::find(text.as_bytes(), b"**").is_some();
    let mut changes = Vec::new();
    if !has_ticks && !has_bold {
        return changes;
    }
    for (start, line) in lines(text).filter(|(_, line)| line.contains(['`', '*'])) {
        let code = code_of(line);
        let mut found = Vec::new();
        if has_ticks && is_fence(code.trim()) {
            // As a comment it outlives a conversion, and so does the fence that it pairs with.
            let first = code.len() - code.trim_start().len();
            found.push((Span::new(first, first + 1), "#"));
        } else {
            found.extend(has_ticks.then(|| backticks(&code)).into_iter().flatten().map(|span| (span, "")));
            found.extend(has_bold.then(|| bold(&code)).into_iter().flatten().map(|span| (span, "")));
        }
        changes.extend(found.into_iter().map(|(span, new)| (span.shifted(start), new)));
    }
    changes
}

fn is_fence(line: &str) -> bool {
    line.starts_with("```") && line.trim_start_matches('`').trim_start().chars().all(char::is_alphanumeric)
}

/// The runs of `sign` that no backslash escapes.
fn runs(code: &str, sign: u8) -> impl Iterator<Item = Span> {
    let mut end = 0;
    let chunks = code.as_bytes().chunk_by(|a, b| a == b).map(move |run| {
        end += run.len();
        (run[0], Span::new(end - run.len(), end))
    });
    let unescaped = move |run: Span| run.from(run.start + u32::from(code[..run.start as usize].ends_with('\\')));
    chunks.filter(move |&(byte, _)| byte == sign).map(move |(_, run)| unescaped(run)).filter(|run| !run.is_empty())
}

fn hugs(code: &str, open: Span, close: Span) -> bool {
    let inner = &code[open.end as usize..close.start as usize];
    !inner.is_empty() && inner.trim().len() == inner.len()
}

fn may_open(code: &str, run: Span) -> bool {
    code[..run.start as usize].chars().next_back().is_none_or(|c| c.is_whitespace() || "|({,=:>→*`".contains(c))
}

fn backticks(code: &str) -> Vec<Span> {
    let runs: Vec<Span> = runs(code, b'`').collect();
    let is_pair = |pair: &[Span]| matches!(*pair, [open, close] if open.len() == close.len() && hugs(code, open, close) && may_open(code, open));
    if runs.chunks(2).all(is_pair) { runs } else { Vec::new() }
}

/// A third star stays: before a state it marks it as final, and after an expression it repeats it.
fn bold(code: &str) -> Vec<Span> {
    let (mut marks, mut opening) = (Vec::new(), None::<Span>);
    for run in runs(code, b'*').filter(|run| run.len() >= 2) {
        let ends_word = !code[run.end as usize..].starts_with(|c: char| c.is_alphanumeric() || c == '(');
        match opening {
            Some(open) if ends_word && hugs(code, open, run) => {
                let width = if open.len() == 3 && run.len() >= 3 { 3 } else { 2 };
                marks.extend([open.from(open.end - width), run.from(run.end - width)]);
                opening = None;
            }
            _ if may_open(code, run) && !code[run.end as usize..].starts_with(char::is_whitespace) => {
                opening = Some(run)
            }
            _ => {}
        }
    }
    marks
}
