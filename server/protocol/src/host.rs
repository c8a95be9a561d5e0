//! What only the program around this crate can do.

use kleene_automata::Budget;
use lsp_types::Url;

/// The services that an answer may use. Each can be done without, and by default is.
pub trait Host {
    /// What `dot -Tplain` prints for `graph`, or `None` to have the embedded layout serve.
    ///
    /// It should give up once `budget` is cancelled.
    fn graphviz(&self, _graph: &str, _budget: &Budget) -> Option<String> {
        None
    }

    /// The path by which a terminal knows a document, for a message that suggests a command.
    fn file_path(&self, _uri: &Url) -> Option<String> {
        None
    }
}
