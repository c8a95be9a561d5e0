//! Symbols that were likely meant as something else.
//!
//! Any character with no role reads as a symbol. Where no alphabet vouches for it, only what an exercise plainly uses is
//! trusted. A doubt never changes a reading. Its first fix is the likely meaning, so it has none where nothing is likely.

mod cut_lines;
mod expressions;
mod frames;
mod letters;
mod rules;
mod symbols;
mod words;

use std::borrow::Cow;
use std::collections::BTreeMap;

use kleene_syntax::{Fix, Span, cite, spell};
use rustc_hash::FxHashMap;

pub(super) use cut_lines::cut_lines;
pub(crate) use expressions::in_expressions;
pub(super) use frames::around_expression;
pub(super) use letters::latin_twin;
pub(crate) use letters::{Numbered, is_epsilon_sign, is_epsilon_word, is_plain, may_mean_epsilon};
pub(super) use rules::{Alternative, in_rules};
pub(super) use symbols::{declared_epsilon, in_labels};
pub(crate) use symbols::{in_word, is_in_single_quotes};
pub(super) use words::is_word;

use super::Reader;
use crate::findings::{Findings, MAX_DIAGNOSTICS, MAX_USES};
use crate::{Code, Diagnostic, Names, Related};

const KEEP: &str = "Keep it as a symbol";

/// A place where a symbol is read.
struct Use<'a> {
    span: Span,
    name: Cow<'a, str>,
    /// It is quoted or escaped.
    is_literal: bool,
    /// It is declared, or belongs to a block that a check names.
    is_vouched: bool,
    /// It is a whole label, alternative or operand of a union.
    is_alone: bool,
}

impl Use<'_> {
    fn is_sure(&self) -> bool {
        self.is_literal || self.is_vouched
    }
}

/// The doubts about one block, one for each cause.
struct Doubts<'a> {
    text: &'a str,
    symbols: Names,
    found: Vec<Diagnostic>,
    causes: FxHashMap<String, usize>,
    /// The start and end of each stretch that has its doubt.
    explained: BTreeMap<u32, u32>,
}

impl<'a> Doubts<'a> {
    fn new(reader: &Reader<'a>) -> Self {
        let symbols = reader.symbols.clone();
        Self { text: reader.text, symbols, found: Vec::new(), causes: FxHashMap::default(), explained: BTreeMap::new() }
    }

    fn has(&self, symbol: &str) -> bool {
        self.symbols.find(symbol).is_some()
    }

    fn is_explained(&self, span: Span) -> bool {
        self.explained.range(..span.end).next_back().is_some_and(|(_, &end)| end > span.start)
    }

    fn add(&mut self, cause: &str, found: Diagnostic) {
        self.add_over(found.span, cause, found);
    }

    /// Nothing else in `stretch` is doubted. A cause that was met before gains a place, and its fixes cover that too.
    fn add_over(&mut self, stretch: Span, cause: &str, found: Diagnostic) {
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
    fn report(self, findings: &mut Findings, is_declared: bool) {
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

fn doubt(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::SuspiciousSymbol, span, message)
}

fn keep(name: &str, span: Span) -> Fix {
    Fix::new(KEEP, span, spell::quoted(name))
}

/// `meant` and `title` are the likely intent, as text and in words.
fn misread(name: &str, span: Span, meant: &str, title: &str) -> Diagnostic {
    let message = format!(
        "{} is read as a symbol; for {title} write `{meant}`, and to keep the symbol quote or declare it",
        cite(name)
    );
    doubt(span, message).with_fixes([Fix::new(format!("Change to {meant}"), span, meant), keep(name, span)])
}

/// What follows `offset` on its line, as far as any doubt looks.
fn rest_of_line(text: &str, offset: u32) -> &str {
    let rest = &text[offset as usize..];
    let end = rest.char_indices().take(200).find(|(_, c)| matches!(c, '\n' | '\r')).map(|(at, _)| at);
    &rest[..end.or_else(|| rest.char_indices().nth(200).map(|(at, _)| at)).unwrap_or(rest.len())]
}

/// Whether only a comment may follow `offset` on its line.
fn ends_line(text: &str, offset: u32) -> bool {
    let rest = rest_of_line(text, offset);
    rest.trim().is_empty() || (rest.starts_with([' ', '\t']) && rest.trim_start().starts_with('#'))
}

/// Two spaces show that a comment is no part of its line.
fn as_comment(text: &str, start: u32) -> Fix {
    let gap = Span::new(text[..start as usize].trim_end_matches([' ', '\t']).len(), start as usize);
    Fix::new("Make it a comment", gap, if gap.len() > 1 { format!("{}# ", gap.of(text)) } else { "  # ".into() })
}
