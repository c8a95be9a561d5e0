//! Searches one block, of whatever kind.

use kleene_automata::repair::Search;
use kleene_automata::{Budget, Symbol};
use kleene_syntax::expression::{NodeKind, Parsed};

use crate::checks::mistakes::automaton::search_automaton;
use crate::checks::mistakes::expression::search_expression;
use crate::checks::mistakes::grammar::search_grammar;
use crate::checks::mistakes::hunt::{Hunt, Searched, Verify};
use crate::checks::mistakes::key::Key;
use crate::checks::mistakes::trial::Trial;
use crate::file::analysis::Analysis;
use crate::kinds::automaton::model::Acceptor;
use crate::kinds::grammar::read::GrammarModel;
use crate::semantics::language::Gap;

/// Nobody types a larger block, and each repair is read back.
const LARGEST_BLOCK: usize = 32 << 10;
const STEPS_PER_STATE: usize = 256;
/// A hint is not worth more than this, however large the budget is.
const MOST_STATES: usize = 400_000;

/// The steps of one search under this budget.
pub(crate) fn steps_of(budget: &Budget) -> usize {
    budget.max_states().min(MOST_STATES) * STEPS_PER_STATE
}

impl Analysis {
    pub(crate) fn may_be_repaired(&self, index: usize) -> bool {
        // A set-builder states the question, and is no answer to be repaired.
        let is_regex = |parsed: &Parsed| !matches!(parsed.root.ungrouped().kind, NodeKind::Set(_));
        let is_of_kind = || {
            let reading = self.reading(index);
            reading.model_as::<Acceptor>().is_some()
                || reading.model_as::<GrammarModel>().is_some()
                || reading.model.as_ref().and_then(|model| model.sole_expression()).is_some_and(is_regex)
        };
        self.block(index).text().len() <= LARGEST_BLOCK && is_of_kind()
    }

    pub(crate) fn search_repair(
        &self,
        index: usize,
        key: &Key,
        verify: Verify,
        steps: usize,
        budget: &Budget,
    ) -> Result<Searched, Gap> {
        if !self.may_be_repaired(index) {
            return Ok(Searched::NOTHING);
        }
        let Some(goal) = key.goal(&self.meaning(index, budget)?, budget)? else { return Ok(Searched::NOTHING) };
        let (reading, alphabet) = (self.detailed(index), &key.alphabet);
        let is_usable =
            |&symbol: &Symbol| reading.declared().is_none_or(|own| own.symbols.find(alphabet.get(symbol)).is_some());
        let symbols: &Vec<Symbol> = &(0..alphabet.len() as Symbol).filter(is_usable).collect();
        let search = Search::new(&*goal, symbols, steps, budget);
        let hunt = Hunt { typed: Trial::new(self, index), alphabet, symbols, search, verify };
        if let Some(model) = reading.model_as::<Acceptor>() {
            Ok(search_automaton(&hunt, &model.graph)?)
        } else if let Some(model) = reading.model_as::<GrammarModel>() {
            Ok(search_grammar(&hunt, model)?)
        } else {
            let parsed = reading.model.as_ref().and_then(|model| model.sole_expression()).ok_or(Gap::Broken)?;
            match search_expression(&hunt, &parsed.root, &self.context(index, budget)) {
                Err(Gap::NotRegular(_)) => Ok(Searched::NOTHING),
                searched => searched,
            }
        }
    }
}
