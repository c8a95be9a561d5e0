//! The words that a machine writes.

use kleene_syntax::Span;
use kleene_syntax::check::Splitter;

use crate::object::names::Names;
use crate::reading::doubt::doubts::misread;
use crate::reading::doubt::letters::is_epsilon_word;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

/// Cuts an output into symbols as a checked word is cut, except that a space always only separates.
pub(crate) struct OutputSplitter(Splitter);

impl OutputSplitter {
    pub(crate) fn new(known: &Names) -> Self {
        // Beside a long symbol, even one that cannot be typed, a splitter lets spaces separate.
        Self(Splitter::new(known.iter().chain(["\n\n"])))
    }

    pub(crate) fn read(&self, reader: &mut Reader, span: Span) -> Option<Vec<String>> {
        let typed = span.of(reader.text);
        reader.mentions.add(span, Role::Word);
        if typed == "-" || is_epsilon_word(typed) {
            reader.findings.add(misread(typed, span, "ε", "the empty word"));
        }
        reader.findings.unless_problem(self.0.split(reader.text, span))
    }
}
