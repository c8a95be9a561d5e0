//! What the judgement of any claim needs: the sides of its check, and the words for a failure.

use std::cell::RefCell;
use std::sync::Arc;

use kleene_automata::general::Term;
use kleene_automata::{Budget, Symbol};
use kleene_syntax::{Span, cite};

use crate::checks::recent::Recent;
use crate::faults::diagnostic::{Code, Diagnostic, Home};
use crate::file::analysis::Analysis;
use crate::file::checked::{CheckModel, Operand};
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::semantics::language::{Gap, Language};
use crate::semantics::meaning::Meaning;
use crate::wording::phrase;

/// By the text of a side, which the block above lacks, and its alphabet.
type Languages = Recent<(Option<String>, Arc<Scope>), Result<Language, Gap>>;

pub(crate) struct Judge<'a> {
    pub analysis: &'a Analysis,
    pub index: usize,
    pub check: &'a CheckModel,
    pub budget: &'a Budget,
    pub languages: &'a RefCell<Languages>,
}

impl Judge<'_> {
    pub(crate) fn text(&self) -> &str {
        self.analysis.block(self.index).text()
    }

    pub(crate) fn subject_block(&self) -> Option<usize> {
        self.analysis.operand_block(self.index, &self.check.subject)
    }

    /// The subject, as a message calls it.
    pub(crate) fn subject(&self) -> String {
        let name = || self.analysis.block(self.subject_block()?).name();
        self.check.syntax.subject.map(|span| span.of(self.text())).or_else(name).map_or("the block above".into(), cite)
    }

    pub(crate) fn language(&self, operand: &Operand, side: Option<Span>) -> Result<Language, Gap> {
        let key = (side.map(|side| side.of(self.text()).to_owned()), self.check.scope.clone());
        let work = |_: &_| self.analysis.operand_language(self.index, operand, &self.check.scope, self.budget);
        self.languages.borrow_mut().get_or(key, work)
    }

    pub(crate) fn subject_language(&self) -> Result<Language, Gap> {
        self.language(&self.check.subject, self.check.syntax.subject)
    }

    /// What the subject means, over an alphabet that has its own symbols.
    pub(crate) fn subject_meaning(&self) -> Result<Meaning, Gap> {
        match self.subject_block().filter(|&block| self.analysis.irregularity(block).is_some()) {
            Some(block) => self.analysis.meaning(block, self.budget).map_err(Gap::elsewhere),
            None => match self.subject_language() {
                Err(Gap::NotRegular(_)) => {
                    Ok(Meaning::General(Arc::new(self.term(&self.check.subject)?), self.check.scope.alphabet.clone()))
                }
                language => language.map(Meaning::Regular),
            },
        }
    }

    /// The language of a side, regular or not, over the alphabet of the check.
    pub(crate) fn term(&self, operand: &Operand) -> Result<Term, Gap> {
        self.analysis.operand_term(self.index, operand, &self.check.scope, self.budget)
    }

    /// The length of the longest words that the check speaks of, if it names one.
    pub(crate) fn up_to(&self) -> Option<usize> {
        self.check.syntax.bound.map(|bound| bound.length)
    }

    pub(crate) fn failure(&self, message: String, witness: Option<Vec<String>>) -> Diagnostic {
        Diagnostic { witness, ..Diagnostic::new(Code::CheckFailed, self.check.statement, message) }
    }

    /// For a diagnostic whose span and fixes count from the start of the subject's block.
    pub(crate) fn in_subject(&self, found: Diagnostic) -> Diagnostic {
        let home = if let Operand::Named(name) = &self.check.subject { Home::Named(name.clone()) } else { Home::Above };
        Diagnostic { home: Some(home), ..found }
    }

    pub(crate) fn cited(&self, word: &[String]) -> String {
        cite(&phrase::word_text(word.iter().map(String::as_str), &self.check.scope.alphabet))
    }

    pub(crate) fn spelled(alphabet: &Names, word: &[Symbol]) -> Vec<String> {
        word.iter().map(|&symbol| alphabet.get(symbol).to_owned()).collect()
    }
}
