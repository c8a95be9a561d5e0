//! Reads JFLAP and JSON files as `.fa` text that remembers where each part came from.

mod draft;
mod jflap;
mod json;
mod json_turing;
mod outputs;
mod pushdown;
#[cfg(test)]
mod tests;
mod turing;

use kleene_syntax::{Span, spell};

use crate::encoding::MAX_FILE_BYTES;

/// A kind of file that is read by importing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    /// A `.jff` file, which is XML.
    Jflap,
    /// A machine as [`Format::Json`](crate::export::Format::Json) writes it.
    Json,
}

impl Foreign {
    /// Knows such a file by a start that no `.fa` file has, for text that has no extension or the wrong one.
    pub fn recognise(text: &str) -> Option<Self> {
        let text = text.trim_start();
        if ["<?xml ", "<!--", "<structure>\n", "<structure>\r", "<structure><", "<structure type="]
            .iter()
            .any(|start| text.starts_with(start))
        {
            return Some(Self::Jflap);
        }
        let (key, rest) = text.strip_prefix('{')?.trim_start().strip_prefix('"')?.split_once('"')?;
        json::is_first_entry(key, rest.trim_start().strip_prefix(':')?.trim_start()).then_some(Self::Json)
    }

    /// With `split_commas`, a JFLAP label such as `0,1` is a list of labels and not one word.
    pub fn import(self, source: &str, split_commas: bool) -> Result<Imported, ImportError> {
        if source.trim().is_empty() {
            return Err(ImportError::new(Span::default(), "the file is empty"));
        }
        let mut imported = Imported::default();
        match self {
            Self::Jflap => jflap::read(source, split_commas, &mut imported)?,
            Self::Json => json::read(source, &mut imported)?,
        }
        imported.within_limit(Span::default())?;
        Ok(imported)
    }
}

/// One unnamed block of `.fa` text.
#[derive(Debug, Default)]
pub struct Imported {
    /// What the file says, in Kleene's language.
    pub text: String,
    /// For showing a diagnostic about `text` at its place in the source file.
    pub origins: Origins,
    /// What was read as the other program reads it, though its author may have meant something else.
    pub warnings: Vec<Warning>,
}

/// A doubt about a place in the source file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The code of a diagnostic.
    pub code: &'static str,
    /// The bytes of the source file that are in doubt.
    pub span: Span,
    /// What the doubt is, worded for the user.
    pub message: String,
}

/// Why a file cannot be imported, and where in it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ImportError {
    /// The bytes of the source file that are at fault. Empty and at the start if it is the file as a whole.
    pub span: Span,
    /// What is wrong, worded for the user.
    pub message: String,
}

impl ImportError {
    fn new(span: Span, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }
}

/// The way back from imported text to the source file.
#[derive(Debug, Default)]
pub struct Origins {
    /// Where each stretch of the text starts, and what it was written from.
    stretches: Vec<(u32, Span)>,
}

impl Origins {
    /// The part of the source file that the text at `span` was written from.
    pub fn source_of(&self, span: Span) -> Span {
        let before = self.stretches.partition_point(|&(start, _)| start <= span.start);
        self.stretches.get(before.saturating_sub(1)).map_or(Span::default(), |&(_, source)| source)
    }
}

impl Imported {
    fn push(&mut self, source: Span, pieces: &[&str]) {
        if self.origins.stretches.last().is_none_or(|&(_, last)| last != source) {
            self.origins.stretches.push((self.text.len() as u32, source));
        }
        pieces.iter().for_each(|piece| self.text.push_str(piece));
    }

    /// A line `key: a, b`, or nothing if there are no values.
    fn push_key(&mut self, key: &str, values: impl IntoIterator<Item = (impl AsRef<str>, Span)>) {
        let mut is_first = true;
        for (value, source) in values {
            if std::mem::take(&mut is_first) {
                self.push(source, &["  ", key, ": "]);
            } else {
                self.text.push_str(", ");
            }
            self.push(source, &[value.as_ref()]);
        }
        if !is_first {
            self.text.push('\n');
        }
    }

    fn push_comment(&mut self, source: Span, text: &str) {
        self.push(source, &[&spell::comment(text.trim())]);
    }

    fn warn(&mut self, code: &'static str, span: Span, message: String) {
        self.warnings.push(Warning { code, span, message });
    }

    fn within_limit(&self, source: Span) -> Result<(), ImportError> {
        if self.text.len() > MAX_FILE_BYTES { Err(too_large(source)) } else { Ok(()) }
    }
}

/// Where the alphabet has a symbol `ε`, that letter no longer spells the empty word.
fn empty_word<'a>(mut alphabet: impl Iterator<Item = &'a str>) -> &'static str {
    if alphabet.any(|symbol| symbol == "ε") { "\"\"" } else { "ε" }
}

fn too_large(source: Span) -> ImportError {
    ImportError::new(source, "as `.fa` text this would be larger than the limit of 256 MiB")
}

/// The character at a line and column that count from 1, as the XML and JSON parsers report them.
fn span_at(source: &str, line: usize, column: impl FnOnce(&str) -> usize) -> Span {
    let line_start: usize = source.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let mut start = (line_start + column(&source[line_start..])).min(source.len());
    while !source.is_char_boundary(start) {
        start -= 1;
    }
    Span::new(start, start + source[start..].chars().next().map_or(0, char::len_utf8))
}
