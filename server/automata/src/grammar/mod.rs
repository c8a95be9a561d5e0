//! Context-free grammars, and the regular ones among them.

mod chain;
mod cyk;
pub(crate) mod derivation;
mod earley;
mod forms;
mod from_automaton;
pub(crate) mod graph;
mod normal_form;
mod operations;
pub(crate) mod properties;
mod rules;
mod shape;
mod step;
#[cfg(test)]
mod tests;
mod to_automaton;
mod unfold;
mod useless;
mod words;

pub use chain::{chain_closure, remove_chain_rules};
pub use derivation::{Derivation, ParseTree};
pub use earley::{Parse, accepts, parse};
pub use from_automaton::{left_linear, right_linear, strict};
pub use normal_form::{chomsky_normal_form, strict_form};
pub use operations::{concatenation, star, union};
pub use properties::{is_empty, is_finite, productive, reachable, recursive};
pub use rules::{Derived, Grammar, Item, Nonterminal, Origin, Rule};
pub use shape::{Linearity, Shape};
pub use step::{Counterpart, Operation, Stage, Step};
pub use to_automaton::{Recognizer, to_automaton};
pub use useless::remove_useless;
pub use words::first_words;

#[doc(hidden)]
pub use self::{
    cyk::{CykEntry, CykTable},
    earley::rejected_among,
    forms::{FormStage, FormStep, NormalForm, normal_form},
};
