//! Splits JFLAP's labels, expressions and rules into symbols.

use std::collections::{BTreeMap, BTreeSet};

use kleene_syntax::{Span, cite, spell, words};

use super::Element;
use crate::import::{ImportError, Imported};

/// Splitting tries each length of symbol at each place.
const LONGEST_SYMBOL: usize = 100;

/// JFLAP 8 may declare symbols of several characters. Any other symbol is one character.
#[derive(Default)]
pub(super) struct Splitter {
    long: BTreeSet<String>,
    lengths: BTreeSet<usize>,
}

/// The symbols of an alphabet, each with its first place.
pub(super) type Alphabet = BTreeMap<String, Span>;

/// The symbols that a JFLAP 8 file lists in `part`.
pub(super) fn declared(structure: Element, part: &str) -> Result<Alphabet, ImportError> {
    let symbols = structure.part(part).into_iter().flat_map(|part| part.children("symbol"));
    let alphabet: Alphabet =
        symbols.map(|symbol| (symbol.text(), symbol.span())).filter(|(name, _)| !name.is_empty()).collect();
    match alphabet.iter().find(|(name, _)| name.len() > LONGEST_SYMBOL) {
        Some((_, &source)) => Err(ImportError::new(source, format!("a symbol may have {LONGEST_SYMBOL} bytes"))),
        None => Ok(alphabet),
    }
}

pub(super) fn push_alphabet(alphabet: &Alphabet, out: &mut Imported) {
    out.push_key("alphabet", alphabet.iter().map(|(name, source)| (spell::symbol(name), *source)));
}

impl Splitter {
    pub(super) fn new<'a>(declared: impl Iterator<Item = &'a String>) -> Self {
        let long: BTreeSet<String> = declared.filter(|symbol| symbol.chars().nth(1).is_some()).cloned().collect();
        Self { lengths: long.iter().map(String::len).collect(), long }
    }

    pub(super) fn split<'a>(&self, mut text: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::from_fn(move || {
            let mut starts = self.lengths.range(..=text.len()).rev().filter_map(|&length| text.get(..length));
            let length = starts.find(|start| self.long.contains(*start)).map(str::len);
            let symbol;
            (symbol, text) = text.split_at(length.or(text.chars().next().map(char::len_utf8))?);
            Some(symbol)
        })
    }
}

/// Warns of a label or right side that JFLAP takes literally, though it was hardly meant so.
pub(super) fn warn_if_literal(text: &str, source: Span, out: &mut Imported) {
    let doubt = if words::is_epsilon(text.trim()) {
        "as input, and not as the empty word; for that, leave the field empty"
    } else if text.contains(char::is_whitespace) {
        "with its space as a symbol"
    } else if text.len() > 1 && text.contains('|') {
        "with `|` as a symbol, and not as a choice"
    } else {
        return;
    };
    out.warn("suspicious-symbol", source, format!("JFLAP reads {} {doubt}", cite(text)));
}
