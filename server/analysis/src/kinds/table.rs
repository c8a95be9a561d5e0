//! Every kind of block.

use kleene_syntax::{Block, FileKind, Key, outer_arrow, rule};

use crate::kinds::content::Content;
use crate::kinds::kind::Kind;
use crate::kinds::{automaton, equations, expression, gnfa, grammar, pushdown, transducer, turing};
use crate::object::named::Object;
use crate::reading::body::Body;

/// Those with a header, in the order in which completion offers them.
pub(crate) static KINDS: &[&Kind] = &[
    &automaton::model::DFA,
    &automaton::model::NFA,
    &gnfa::model::GNFA,
    &grammar::model::GRAMMAR,
    &grammar::model::STRICT_GRAMMAR,
    &grammar::model::CFG,
    &equations::model::EQUATIONS,
    &expression::model::REGEX,
    &transducer::model::MEALY,
    &transducer::model::MOORE,
    &pushdown::model::PDA,
    &turing::model::TM,
];

pub(crate) fn kind_of_header(block: &Block) -> Option<&'static Kind> {
    let keyword = block.keyword()?;
    Some(KINDS.iter().find(|kind| kind.keyword == keyword).expect("each keyword of the syntax has a row"))
}

/// What text without a header holds, if it holds more than keys for the whole file.
pub(crate) fn implied_kind(body: &Body, file_kind: FileKind) -> Option<&'static Kind> {
    if file_kind == FileKind::Regex {
        return None;
    }
    let Some(first) = body.lines().next() else {
        return body.keys.iter().any(|entry| !entry.key.is_file_wide()).then_some(&automaton::model::WITHOUT_HEADER);
    };
    let is_rule = outer_arrow(body.text, first).is_some_and(|arrow| {
        let left = first.until(arrow.start).trimmed(body.text).of(body.text);
        !left.is_empty() && rule::is_nonterminal_shaped(left)
    });
    let is_grammar = (is_rule || body.has(Key::Nonterminals)) && !body.has(Key::Final);
    Some(if is_grammar { &grammar::model::GRAMMAR } else { &automaton::model::WITHOUT_HEADER })
}

impl Object {
    pub(crate) fn content(&self) -> &dyn Content {
        match self {
            Self::Machine(machine) => machine,
            Self::Regex(regex) => regex,
            Self::Grammar(named) => named,
            Self::Equations(named) => named,
            Self::Gnfa(named) => named,
        }
    }
}
