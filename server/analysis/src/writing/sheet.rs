//! A block's text as it is written.

use kleene_syntax::Lexicon;

use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::object::names::Names;
use crate::object::places::Places;

pub(crate) const MAX_FILE: usize = 256 << 20;

pub(crate) const PART_BYTES: usize = 64 << 10;

/// How much text is gathered as bytes before a [`Sheet`] takes it.
pub(crate) const GATHERED_BYTES: usize = 8 << 10;

/// How a block is to be written, and what its file will make of its text.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    /// `None` leaves it out, as an automaton at the top of a file or a line of a `.regex` file may.
    pub keyword: Option<&'static str>,
    pub name: Option<&'a str>,
    pub alphabet: &'a Names,
    /// Whether to write the alphabet even if the text would imply it.
    pub declares_alphabet: bool,
    /// Whether the file declares just this alphabet already.
    pub inherits_alphabet: bool,
    /// Whether to declare it because its symbols would be doubted.
    pub vouches_for_alphabet: bool,
    pub lists_states: bool,
    pub is_table: bool,
    /// Whether the file's syntax is `unix`, which a block with regexes has to override.
    pub overrides_syntax: bool,
    pub allowed: &'a [Code],
    /// How the file spells union, if it does.
    pub union: Option<&'a str>,
    /// Whether the block has a class or a range, so that a regex for it may have classes too.
    pub has_classes: bool,
    pub block_names: &'a Lexicon,
    /// A state that keeps its name keeps its place.
    pub places: &'a Places,
}

/// A block's text as it grows. Lines end in `\n`.
pub(crate) struct Sheet<'a> {
    pub text: String,
    pub style: Style<'a>,
    /// Takes the text as it grows, once nothing can be refused any more.
    pub outlet: Option<&'a mut dyn FnMut(&str)>,
}

impl Sheet<'_> {
    #[inline]
    pub(crate) fn drain(&mut self) {
        if self.text.len() > PART_BYTES
            && let Some(outlet) = &mut self.outlet
        {
            outlet(&self.text);
            self.text.clear();
        }
    }

    /// Takes over text that was gathered as bytes, which is quicker.
    pub(crate) fn take(&mut self, bytes: &mut Vec<u8>) -> Result<(), Refusal> {
        self.text.push_str(str::from_utf8(bytes).expect("only whole names were gathered"));
        bytes.clear();
        self.drain();
        if self.text.len() > MAX_FILE { Err(too_large()) } else { Ok(()) }
    }

    pub(crate) fn start_line(&mut self) -> Result<&mut String, Refusal> {
        if self.text.len() > MAX_FILE {
            return Err(too_large());
        }
        if self.style.keyword.is_some() {
            self.text.push_str("  ");
        }
        Ok(&mut self.text)
    }

    pub(crate) fn line(&mut self, line: &str) -> Result<(), Refusal> {
        self.start_line()?.extend([line, "\n"]);
        Ok(())
    }

    /// Writes nothing if there are no values.
    pub(crate) fn key(&mut self, key: &str, values: impl Iterator<Item = impl AsRef<str>>) -> Result<(), Refusal> {
        let mut values = values.peekable();
        if values.peek().is_none() {
            return Ok(());
        }
        let text = self.start_line()?;
        text.push_str(key);
        for (place, value) in values.enumerate() {
            text.extend([if place == 0 { ": " } else { ", " }, value.as_ref()]);
        }
        text.push('\n');
        Ok(())
    }

    /// As [`Self::key`], for states.
    pub(crate) fn state_key(
        &mut self,
        key: &str,
        names: &Names,
        mut states: impl Iterator<Item = u32>,
    ) -> Result<(), Refusal> {
        let Some(first) = states.next() else { return Ok(()) };
        self.start_line()?.extend([key, ": "]);
        let mut list = Vec::new();
        names.write(first, &mut list);
        for state in states {
            list.extend_from_slice(b", ");
            names.write(state, &mut list);
            if list.len() > GATHERED_BYTES {
                self.take(&mut list)?;
            }
        }
        list.push(b'\n');
        self.take(&mut list)
    }

    pub(crate) fn is_declared(&self) -> bool {
        self.style.declares_alphabet || self.style.inherits_alphabet
    }
}

pub(crate) fn too_large() -> Refusal {
    Refusal::Unanswerable("the result would be larger than 256 MiB, which is the limit for a file".into())
}
