//! Exports and draws a block, for the terminal and for the preview alike.

use kleene_automata::Budget;
use kleene_formats::export::{ExportError, Format, Graphviz, Place};

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::kind::Class;
use crate::object::drawn::Drawn;
use crate::object::names::Names;
use crate::object::released::BlockId;

/// A block in another program's format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported {
    /// The whole file.
    pub text: String,
    /// Why the program that the text is meant for may refuse or misread it.
    pub caveat: Option<String>,
}

/// A diagram that is yet to be laid out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    /// Its graph as [`preview_dot`](kleene_formats::export::preview_dot) describes it, unless it is too large to draw.
    pub dot: Result<String, ExportError>,
    /// The name of each state.
    pub states: Names,
    /// The name of each symbol that it reads.
    pub alphabet: Names,
}

impl Analysis {
    /// The block as a file in `format`. An expression or a regular grammar goes as its [`machine`](Self::machine), and
    /// any other grammar as its rules.
    pub fn export(
        &self,
        block: BlockId,
        format: Format,
        graphviz: Graphviz,
        budget: &Budget,
    ) -> Result<Exported, Refusal> {
        if self.has_only_trees(block) {
            return match format {
                Format::Latex | Format::Markdown | Format::Jff => self.export_rules(block, format, budget),
                _ => Err(Refusal::Unanswerable(format!(
                    "this grammar is not regular, so it has no automaton to write as `{format}`; export its rules as \
                     `latex`, `markdown` or `jff`, or draw the parse tree of a word with `--word`"
                ))),
            };
        }
        let (drawn, places) = self.drawn(block, budget)?;
        drawn.with_subject(self.block(block.0).name(), &places, |subject| {
            subject.obstacle(format).map(Refusal::Unanswerable).map_or(Ok(()), Err)?;
            let text = subject.write(format, graphviz).map_err(|error| Refusal::Unanswerable(error.to_string()))?;
            Ok(Exported { text, caveat: subject.caveat(format) })
        })
    }

    /// The graph of what [`export`](Self::export) writes, with its faults marked, for Graphviz to lay out.
    #[doc(hidden)]
    pub fn preview(&self, block: BlockId, budget: &Budget) -> Result<Preview, Refusal> {
        let (drawn, _) = self.drawn(block, budget)?;
        let dot = drawn.with_subject(self.block(block.0).name(), &[], |subject| subject.preview_dot());
        // The symbols of a diagram with stacked labels are whole moves.
        let alphabet = self.alphabet(block).unwrap_or_else(|| drawn.alphabet().clone());
        Ok(Preview { dot, states: drawn.states().clone(), alphabet })
    }

    /// Whether it is a grammar without errors that is not regular.
    fn has_only_trees(&self, block: BlockId) -> bool {
        self.scope(block.0).and(self.model(block.0)).is_some_and(|model| matches!(model.class(), Class::ContextFree(_)))
    }

    /// What stands for a block without errors in every export, and the places of its states.
    pub(crate) fn drawn(&self, block: BlockId, budget: &Budget) -> Result<(Drawn, Vec<Option<Place>>), Refusal> {
        if self.has_only_trees(block) {
            let notice = "this grammar is not regular, so it has no diagram; type a word to see its parse tree";
            return Err(Refusal::Unanswerable(notice.into()));
        }
        let model = self.model(block.0).filter(|model| matches!(model.class(), Class::General(_)));
        let own = model.filter(|_| self.scope(block.0).is_some()).and_then(|model| model.drawn_as_typed());
        let drawn = match own.or_else(|| self.transducer(block).map(Drawn::Transducer)) {
            Some(drawn) => drawn,
            None => Drawn::Machine(self.machine(block, budget)?),
        };
        let places = self.reading(block.0).places.of(drawn.states());
        Ok((drawn, places))
    }
}
