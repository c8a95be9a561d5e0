//! What a pushdown automaton has beyond its diagram.

mod jff;
mod text;

use kleene_automata::pda::{Pda, StackSymbol};

use super::diagram::shown_name;
use super::{ExportError, Format, Graphviz, Subject};

#[derive(Clone, Copy)]
pub(super) struct Pushdown<'a> {
    pub pda: &'a Pda,
    pub alphabet: &'a [&'a str],
    pub stack: &'a [&'a str],
}

impl<'a> Pushdown<'a> {
    /// `None` for a picture, which needs only the diagram.
    pub(super) fn write(
        self,
        subject: &Subject,
        format: Format,
        graphviz: Graphviz,
    ) -> Option<Result<String, ExportError>> {
        Some(match format {
            Format::Json => text::json(self, subject),
            Format::Jff => jff::write(self, subject, graphviz),
            Format::Latex => text::listing(self, subject).latex(),
            Format::Markdown => text::listing(self, subject).markdown(),
            Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid => return None,
        })
    }

    pub(super) fn jflap_caveat(self) -> Option<String> {
        jff::caveat(self)
    }

    fn names(self, word: &[StackSymbol]) -> impl Iterator<Item = &'a str> {
        word.iter().map(move |&symbol| self.stack[symbol as usize])
    }
}

/// The symbols side by side, or apart where one is longer than a character.
fn shown_word(names: &[&str]) -> String {
    let gap = if names.iter().any(|name| name.chars().nth(1).is_some()) { " " } else { "" };
    let names: Vec<_> = names.iter().map(|name| shown_name(name, false)).collect();
    if names.is_empty() { "ε".into() } else { names.join(gap) }
}

/// How a diagram shows a move of a pushdown automaton: `a, Z → AZ`.
pub fn move_label(read: Option<&str>, pop: &[&str], push: &[&str]) -> String {
    format!("{}, {} → {}", shown_word(read.as_slice()), shown_word(pop), shown_word(push))
}
