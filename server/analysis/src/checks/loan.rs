//! The symbols that the file and the named blocks lend to a check.

use std::sync::Arc;

use kleene_syntax::{Lexicon, words};

use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::reading::declared::Declared;

/// The symbols that are there before the sides are read.
pub(crate) struct Loan {
    /// Those that the sides are read with.
    pub lexicon: Option<Lexicon>,
    pub known: Arc<Declared>,
}

impl Loan {
    pub(crate) fn new(declared: Option<&Names>, named: &[Arc<Scope>]) -> Self {
        let lent = lent_symbols(declared, named.iter());
        let known = lent.iter().chain(named.iter().flat_map(|scope| scope.alphabet.iter())).collect();
        Self { lexicon: (!lent.is_empty()).then(|| lent.iter().collect()), known: Arc::new(Declared::new(known, None)) }
    }
}

/// The symbols that the sides are read with. A sign that a block uses but does not declare stays an operator.
fn lent_symbols<'a>(declared: Option<&'a Names>, named: impl Iterator<Item = &'a Arc<Scope>>) -> Names {
    let is_harmless = |symbol: &str| {
        symbol.starts_with(|c: char| c.is_ascii_digit())
            || (symbol.chars().nth(1).is_some() && !words::is_epsilon(symbol))
    };
    let lent =
        named.flat_map(|scope| scope.alphabet.iter().filter(move |symbol| scope.is_declared || is_harmless(symbol)));
    declared.into_iter().flat_map(Names::iter).chain(lent).collect()
}
