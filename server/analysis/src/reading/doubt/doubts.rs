//! Gathers the doubts about one block.

use std::borrow::Cow;
use std::collections::BTreeMap;

use kleene_syntax::{Fix, Span, cite, spell};
use rustc_hash::FxHashMap;

use crate::faults::diagnostic::{Code, Diagnostic, Related};
use crate::faults::findings::{Findings, MAX_DIAGNOSTICS, MAX_USES};
use crate::object::names::Names;
use crate::reading::reader::Reader;

pub(crate) const KEEP: &str = "Keep it as a symbol";

/// A place where a symbol is read.
pub(crate) struct Use<'a> {
    pub span: Span,
    pub name: Cow<'a, str>,
    /// It is quoted or escaped.
    pub is_literal: bool,
    /// It is declared, or belongs to a block that a check names.
    pub is_vouched: bool,
    /// It is a whole label, alternative or operand of a union.
    pub is_alone: bool,
}

impl Use<'_> {
    pub(crate) fn is_sure(&self) -> bool {
        self.is_literal || self.is_vouched
    }
}

/// The doubts about one block, one for each cause.
pub(crate) struct Doubts<'a> {
    pub text: &'a str,
    pub symbols: Names,
    pub found: Vec<Diagnostic>,
    pub causes: FxHashMap<String, usize>,
    /// The start and end of each stretch that has its doubt.
    explained: BTreeMap<u32, u32>,
}

impl<'a> Doubts<'a> {
    pub(crate) fn new(reader: &Reader<'a>) -> Self {
        let symbols = reader.symbols.clone();
        Self { text: reader.text, symbols, found: Vec::new(), causes: FxHashMap::default(), explained: BTreeMap::new() }
    }

    pub(crate) fn has(&self, symbol: &str) -> bool {
        self.symbols.find(symbol).is_some()
    }

    pub(crate) fn is_explained(&self, span: Span) -> bool {
        self.explained.range(..span.end).next_back().is_some_and(|(_, &end)| end > span.start)
    }

    pub(crate) fn add(&mut self, cause: &str, found: Diagnostic) {
        self.add_over(found.span, cause, found);
    }

    /// Nothing else in `stretch` is doubted. A cause that was met before gains a place, and its fixes cover that too.
    pub(crate) fn add_over(&mut self, stretch: Span, cause: &str, found: Diagnostic) {
        if self.is_explained(stretch) {
            return;
        }
        self.explained.insert(stretch.start, stretch.end);
        let Some(first) = self.causes.get(cause).map(|&place| &mut self.found[place]) else {
            self.causes.insert(cause.into(), self.found.len());
            return self.found.push(found);
        };
        if first.related.len() < MAX_USES {
            first.related.push(Related { span: found.span, message: "also here".into() });
        }
        for fix in found.fixes {
            let same =
                first.fixes.iter_mut().find(|same| same.title == fix.title && same.edits.len() < MAX_DIAGNOSTICS);
            same.into_iter().for_each(|same| same.edits.extend(fix.edits.clone()));
        }
    }

    /// Where the alphabet is declared, the symbols have their errors already, which only borrow the fixes.
    pub(crate) fn report(self, findings: &mut Findings, is_declared: bool) {
        for found in self.found.into_iter().take(MAX_DIAGNOSTICS) {
            let likely = found.fixes.first().filter(|fix| fix.title != KEEP);
            let places = found.related.iter().map(|related| related.span).chain([found.span]);
            likely.into_iter().for_each(|fix| findings.lend(places.clone().collect(), fix.clone()));
            if !is_declared && !findings.kept.iter().any(|error| error.code.is_fatal() && error.span == found.span) {
                findings.add(found);
            }
        }
    }
}

pub(crate) fn doubt(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::SuspiciousSymbol, span, message)
}

pub(crate) fn keep(name: &str, span: Span) -> Fix {
    Fix::new(KEEP, span, spell::quoted(name))
}

/// `meant` and `title` are the likely intent, as text and in words.
pub(crate) fn misread(name: &str, span: Span, meant: &str, title: &str) -> Diagnostic {
    let message = format!(
        "{} is read as a symbol; for {title} write `{meant}`, and to keep the symbol quote or declare it",
        cite(name)
    );
    doubt(span, message).with_fixes([Fix::new(format!("Change to {meant}"), span, meant), keep(name, span)])
}

/// What follows `offset` on its line, as far as any doubt looks.
pub(crate) fn rest_of_line(text: &str, offset: u32) -> &str {
    let rest = &text[offset as usize..];
    let end = rest.char_indices().take(200).find(|(_, c)| matches!(c, '\n' | '\r')).map(|(at, _)| at);
    &rest[..end.or_else(|| rest.char_indices().nth(200).map(|(at, _)| at)).unwrap_or(rest.len())]
}

/// Whether only a comment may follow `offset` on its line.
pub(crate) fn ends_line(text: &str, offset: u32) -> bool {
    let rest = rest_of_line(text, offset);
    rest.trim().is_empty() || (rest.starts_with([' ', '\t']) && rest.trim_start().starts_with('#'))
}

/// Two spaces show that a comment is no part of its line.
pub(crate) fn as_comment(text: &str, start: u32) -> Fix {
    let gap = Span::new(text[..start as usize].trim_end_matches([' ', '\t']).len(), start as usize);
    Fix::new("Make it a comment", gap, if gap.len() > 1 { format!("{}# ", gap.of(text)) } else { "  # ".into() })
}
