//! Decides checks. Every answer is exact.

use std::cell::RefCell;
use std::sync::Arc;

use kleene_automata::{Budget, Stop, Symbol, fa, grammar};
use kleene_syntax::check::{Claim, Relation};
use kleene_syntax::{Span, cite};

use crate::checks::recent::Recent;
use crate::checks::{CheckModel, Operand};
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::faults::findings::Findings;
use crate::file::analysis::Analysis;
use crate::language::{Gap, Language};
use crate::lint;
use crate::model::names_in;
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::wording::phrase;

#[derive(Debug, Default)]
pub(crate) struct Verdicts {
    /// With the faults found in reading the checks.
    pub findings: Findings,
    /// The statements of the checks that hold.
    pub holding: Vec<Span>,
}

impl Verdicts {
    pub(crate) fn undecided(analysis: &Analysis, index: usize) -> Self {
        Self { findings: analysis.checks(index).findings.clone(), holding: Vec::new() }
    }

    /// Fails only if it is cancelled.
    pub(crate) fn of(analysis: &Analysis, index: usize, budget: &Budget) -> Result<Self, Stop> {
        let (mut verdicts, languages) = (Self::undecided(analysis, index), RefCell::default());
        for check in &analysis.checks(index).list {
            budget.proceed()?;
            let judge = Judge { analysis, index, check, budget, languages: &languages };
            let failures = match judge.failures() {
                Ok(failures) if failures.is_empty() => {
                    verdicts.holding.push(check.statement);
                    continue;
                }
                Ok(failures) => failures,
                Err(Gap::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
                Err(Gap::Stopped(stop)) => vec![Diagnostic::new(
                    Code::Limit,
                    check.statement,
                    format!("the check is undecided, because {}", phrase::limit(stop)),
                )],
                Err(Gap::NotRegular(_)) => judge.non_regular_uses(),
                Err(Gap::Broken) => Vec::new(),
            };
            failures.into_iter().for_each(|failure| verdicts.findings.add(failure));
        }
        Ok(verdicts)
    }
}

/// By the text of a side, which the block above lacks, and its alphabet.
type Languages = Recent<(Option<String>, Arc<Scope>), Result<Language, Gap>>;

pub(crate) struct Judge<'a> {
    pub analysis: &'a Analysis,
    pub index: usize,
    pub check: &'a CheckModel,
    pub budget: &'a Budget,
    languages: &'a RefCell<Languages>,
}

impl Judge<'_> {
    fn failures(&self) -> Result<Vec<Diagnostic>, Gap> {
        Ok(match &self.check.syntax.claim {
            Claim::Words { are_accepted, words } => self.words(*are_accepted, words)?,
            Claim::Compare { relation, operand } => self.comparison(*relation, *operand)?.into_iter().collect(),
            Claim::Is { property, is_negated, .. } => self.property(*property, *is_negated)?.into_iter().collect(),
        })
    }

    fn text(&self) -> &str {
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

    fn language(&self, operand: &Operand, side: Option<Span>) -> Result<Language, Gap> {
        let key = (side.map(|side| side.of(self.text()).to_owned()), self.check.scope.clone());
        let work = |_: &_| self.analysis.operand_language(self.index, operand, &self.check.scope, self.budget);
        self.languages.borrow_mut().get_or(key, work)
    }

    pub(crate) fn subject_language(&self) -> Result<Language, Gap> {
        self.language(&self.check.subject, self.check.syntax.subject)
    }

    pub(crate) fn failure(&self, message: String, witness: Option<Vec<String>>) -> Diagnostic {
        Diagnostic { witness, ..Diagnostic::new(Code::CheckFailed, self.check.statement, message) }
    }

    pub(crate) fn cited(&self, word: &[String]) -> String {
        cite(&phrase::word_text(word.iter().map(String::as_str), &self.check.scope.alphabet))
    }

    pub(crate) fn spelled(alphabet: &Names, word: &[Symbol]) -> Vec<String> {
        word.iter().map(|&symbol| alphabet.get(symbol).to_owned()).collect()
    }

    fn words(&self, are_accepted: bool, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
        let cfg = self
            .subject_block()
            .and_then(|block| Some((self.analysis.non_regular_grammar(block)?, self.analysis.scope(block)?)));
        let language = if cfg.is_none() { Some(self.subject_language()?) } else { None };
        let alphabet = cfg.as_ref().map_or(&self.check.scope.alphabet, |(_, scope)| &scope.alphabet);
        let mut failures = Vec::new();
        for (word, &span) in self.check.words.iter().zip(spans) {
            let symbols: Result<Vec<Symbol>, &String> =
                word.iter().map(|symbol| alphabet.find(symbol).ok_or(symbol)).collect();
            let is_accepted = match (&symbols, &language, &cfg) {
                (Ok(symbols), Some(language), _) => fa::accepts(language.automaton(), symbols, self.budget)?,
                (Ok(symbols), _, Some((cfg, _))) => grammar::accepts(cfg, symbols, self.budget)?,
                _ => false,
            };
            if is_accepted != are_accepted {
                let cause = symbols
                    .err()
                    .map(|symbol| format!(": {} is not in its alphabet", cite(symbol)))
                    .unwrap_or_default();
                let message = format!(
                    "{} {} {}{cause}",
                    self.subject(),
                    if is_accepted { "accepts" } else { "rejects" },
                    self.cited(word)
                );
                failures.push(Diagnostic { span, ..self.failure(message, Some(word.clone())) });
            }
        }
        Ok(failures)
    }

    fn comparison(&self, relation: Relation, right_span: Span) -> Result<Option<Diagnostic>, Gap> {
        let left = self.subject_language()?;
        let right = self.language(self.check.operand.as_ref().ok_or(Gap::Broken)?, Some(right_span))?;
        let (left, right) = (left.automaton(), right.automaton());
        let found = match relation {
            Relation::Equal | Relation::Unequal => fa::difference(left, right, self.budget)?,
            Relation::Within => fa::not_included(left, right, self.budget)?.map(|word| (word, true)),
            Relation::Holds => fa::not_included(right, left, self.budget)?.map(|word| (word, false)),
        };
        let (left, right) = (self.subject(), cite(right_span.of(self.text())));
        Ok(match (found, relation) {
            (None, Relation::Unequal) => Some(self.failure(format!("{left} and {right} have the same language"), None)),
            (None, _) | (Some(_), Relation::Unequal) => None,
            (Some((word, in_left)), _) => {
                let word = Self::spelled(&self.check.scope.alphabet, &word);
                let (has, lacks) = if in_left { (left, right) } else { (right, left) };
                Some(self.failure(format!("{has} accepts {}, but {lacks} rejects it", self.cited(&word)), Some(word)))
            }
        })
    }

    fn non_regular_uses(&self) -> Vec<Diagnostic> {
        let (analysis, check) = (self.analysis, self.check);
        let right_span =
            if let Claim::Compare { operand, .. } = check.syntax.claim { operand } else { check.statement };
        let sides = [(&check.subject, check.syntax.subject.unwrap_or(check.statement))]
            .into_iter()
            .chain(check.operand.iter().map(|operand| (operand, right_span)));
        let uses = sides.flat_map(|(operand, span)| match operand {
            Operand::Expression(parsed) => {
                names_in(&parsed.root).map(|(name, span)| (analysis.named(name), span)).collect()
            }
            _ => vec![(analysis.operand_block(self.index, operand), span)],
        });
        uses.filter_map(|(block, span)| lint::needs_regular(analysis, block?, span)).take(1).collect()
    }
}
