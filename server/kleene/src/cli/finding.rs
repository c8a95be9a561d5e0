//! Diagnostics as the terminal shows them: placed in the file that the user has, with an excerpt.

use std::cell::Cell;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use kleene_analysis::Severity;
use kleene_formats::import::Warning;
use kleene_syntax::Span;

/// An excerpt shows at most this many bytes before and after the start of a fault.
const CONTEXT_BYTES: usize = 400;
/// Places that lie further apart get an excerpt each.
const JOINED_BYTES: usize = 4000;

/// A place in an excerpt, with its label.
type Mark<'a> = (Span, AnnotationKind, Option<&'a str>);

pub(super) struct Finding {
    pub severity: Severity,
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    /// The titles of the editor's quick fixes.
    pub fixes: Vec<String>,
    pub witness: Option<Vec<String>>,
    pub checked_up_to: Option<usize>,
}

impl Finding {
    pub(super) fn new(severity: Severity, code: &'static str, span: Span, message: String) -> Self {
        Self {
            severity,
            code,
            span,
            message,
            related: Vec::new(),
            fixes: Vec::new(),
            witness: None,
            checked_up_to: None,
        }
    }

    pub(super) fn of_import(warning: &Warning) -> Self {
        Self::new(Severity::Warning, warning.code, warning.span, warning.message.clone())
    }
}

/// A file's name and text, with its lines found.
pub(super) struct Page<'a> {
    name: &'a str,
    text: &'a str,
    line_starts: Vec<u32>,
    /// The last offset asked for and its column, so that many places on one huge line cost one pass.
    last: Cell<(usize, usize)>,
}

impl<'a> Page<'a> {
    pub(super) fn new(name: &'a str, text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let line_starts = std::iter::once(0).chain(ends.map(|end| end as u32 + 1)).collect();
        Self { name, text, line_starts, last: Cell::new((0, 1)) }
    }

    fn boundary(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rev().find(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }

    /// The line and the column in characters, both from 1.
    pub(super) fn position(&self, offset: u32) -> (usize, usize) {
        let line = self.line(offset);
        let (start, offset) = (self.line_starts[line - 1] as usize, self.boundary(offset as usize));
        let count = |range: Range<usize>| self.text[range].chars().count();
        let column = match self.last.get() {
            (known, column) if (start..=offset).contains(&known) => column + count(known..offset),
            _ => 1 + count(start..offset),
        };
        self.last.set((offset, column));
        (line, column)
    }

    fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The part of the line of `offset` that is near enough to show.
    fn window(&self, offset: u32) -> Range<usize> {
        let line_start = self.line_starts[self.line(offset) - 1] as usize;
        let start = self.boundary((offset as usize).saturating_sub(CONTEXT_BYTES)).max(line_start);
        let rest = &self.text[start..self.boundary(offset as usize + CONTEXT_BYTES)];
        start..start + rest.find(['\n', '\r']).unwrap_or(rest.len())
    }

    /// One line, without colour.
    pub(super) fn brief(&self, finding: &Finding) -> String {
        let (line, column) = self.position(finding.span.start);
        format!("{}:{line}:{column}: {}[{}]: {}\n", self.name, finding.severity.as_str(), finding.code, finding.message)
    }

    /// With colour, and a blank line after it.
    pub(super) fn excerpt(&self, finding: &Finding) -> String {
        let level = match finding.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Information | Severity::Hint => Level::INFO.with_name(finding.severity.as_str()),
        };
        let mut group = Group::with_title(level.primary_title(&finding.message).id(finding.code));
        let related =
            finding.related.iter().map(|(span, label)| (*span, AnnotationKind::Context, Some(label.as_str())));
        let marks: Vec<_> = [(finding.span, AnnotationKind::Primary, None)].into_iter().chain(related).collect();
        let windows: Vec<_> = marks.iter().map(|(span, ..)| self.window(span.start)).collect();
        let (start, end) = windows.iter().fold((usize::MAX, 0), |(start, end), w| (start.min(w.start), end.max(w.end)));
        let joined = &self.text[start..end];
        if joined.len() <= JOINED_BYTES && joined.matches('\r').count() <= joined.matches("\r\n").count() {
            group = group.element(self.snippet(start..end, &marks));
        } else {
            group = group
                .elements(windows.into_iter().zip(marks.chunks(1)).map(|(window, mark)| self.snippet(window, mark)));
        }
        group = group.elements(finding.fixes.iter().map(|title| Level::HELP.with_name("fix").message(title)));
        let text = Renderer::styled().term_width(120).render(&[group]);
        // The renderer counts columns from the start of the excerpt, which may be far into the line.
        let (line, column) = self.position(finding.span.start);
        let place = format!("{}:{line}:", self.name);
        match text.split_once('\n').and_then(|(title, rest)| Some((title, rest.split_once(&place)?))) {
            Some((title, (before, after))) => {
                format!(
                    "{title}\n{before}{place}{column}{}\n\n",
                    after.trim_start_matches(|c: char| c.is_ascii_digit())
                )
            }
            None => text + "\n\n",
        }
    }

    /// Each mark is shown on the first of its lines only.
    fn snippet<'s>(&'s self, shown: Range<usize>, marks: &[Mark<'s>]) -> Snippet<'s, Annotation<'s>> {
        let annotations = marks.iter().map(|&(span, kind, label)| {
            let window = self.window(span.start);
            let within = |offset: u32| self.boundary(offset as usize).clamp(window.start, window.end) - shown.start;
            kind.span(within(span.start)..within(span.end)).label(label)
        });
        let first_line = self.line(shown.start as u32);
        Snippet::source(&self.text[shown.clone()]).path(self.name).line_start(first_line).annotations(annotations)
    }
}
