//! The normal forms that books teach, each in its book's order and with steps to hand in.
//!
//! In each result the empty language has no rule. Books leave out nullable nonterminals and substitute in every way,
//! which is exponential at worst.

mod epsilon;
mod greibach;
mod left_corner;
mod left_recursion;
mod rewriting;
mod step;
mod table;

pub(super) use left_recursion::left_recursive;
pub use step::{FormStage, FormStep};

use self::left_recursion::Ending;
use self::rewriting::Rewriting;
use super::{Derived, Grammar, Item, Rule, Stage, is_empty};
use crate::{Budget, Steps, Stop};

/// A form of grammar, and the way to get there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NormalForm {
    /// No ε-rule, but for that of a start symbol on no right side.
    EpsilonFree,
    /// Chomsky's, with the start symbol on no right side: start, ε-rules, chain rules, long rules.
    ChomskyNewStart,
    /// Chomsky's: ε-rules, chain rules, useless nonterminals, long rules.
    ChomskyEpsilonFirst,
    /// No nonterminal derives a form that begins with itself.
    NoLeftRecursion,
    /// Greibach's, by removing left recursion and substituting.
    Greibach,
    /// Greibach's, by left corners. Only its removal of ε-rules can be exponential.
    GreibachLeftCorner,
}

impl NormalForm {
    /// Every form.
    pub const ALL: &[Self] = &[
        Self::EpsilonFree,
        Self::ChomskyNewStart,
        Self::ChomskyEpsilonFirst,
        Self::NoLeftRecursion,
        Self::Greibach,
        Self::GreibachLeftCorner,
    ];

    /// Whether `grammar` has this form already.
    pub fn holds_for(self, grammar: &Grammar) -> bool {
        match self {
            Self::EpsilonFree => grammar.first_rule_not(|rule| !rule.right.is_empty()).is_none(),
            Self::ChomskyNewStart => grammar.is_cnf() && !grammar.start_is_used(),
            Self::ChomskyEpsilonFirst => grammar.is_cnf(),
            Self::NoLeftRecursion => !left_recursive(grammar).contains(&true),
            Self::Greibach | Self::GreibachLeftCorner => grammar.first_rule_not(Rule::is_gnf).is_none(),
        }
    }
}

impl Rule {
    /// Whether it is a terminal and then any number of nonterminals.
    #[doc(hidden)]
    pub fn is_gnf(&self) -> bool {
        matches!(&self.right[..], [Item::Terminal(_), rest @ ..] if rest.iter().all(|item| item.nonterminal().is_some()))
    }
}

/// A grammar in `form` for the same language. One that has the form already stays as it is.
pub fn normal_form(
    grammar: &Grammar,
    form: NormalForm,
    budget: &Budget,
    steps: &mut Steps<FormStep>,
) -> Result<Derived, Stop> {
    let mut work = Rewriting::new(grammar.clone(), budget, steps);
    match form {
        _ if form.holds_for(grammar) => {}
        _ if is_empty(grammar) => work.trim(),
        NormalForm::EpsilonFree => work.remove_epsilon_rules()?,
        NormalForm::ChomskyNewStart => {
            work.add_start(FormStage::FreshStart);
            work.simplify()?;
            work.split_long_rules();
            work.add_stand_ins(0, FormStage::StandIns);
        }
        NormalForm::ChomskyEpsilonFirst => {
            work.simplify()?;
            work.add_stand_ins(0, FormStage::StandIns);
            work.split_long_rules();
        }
        NormalForm::NoLeftRecursion => {
            work.trim();
            if work.hides_left_recursion()? {
                work.record(|| FormStep::HiddenRecursion);
                work.remove_epsilon_rules()?;
                if work.hides_left_recursion()? {
                    work.remove_chain_rules()?;
                }
            }
            work.remove_left_recursion(Ending::Epsilon)?;
            work.drop_unreachable();
        }
        NormalForm::Greibach | NormalForm::GreibachLeftCorner => {
            work.simplify()?;
            if form == NormalForm::Greibach {
                work.remove_left_recursion(Ending::Doubled)?;
            } else {
                work.turn_left_corners()?;
            }
            work.expose_terminals()?;
            work.drop_unreachable();
            work.add_stand_ins(1, FormStage::LaterStandIns);
        }
    }
    Ok(work.result)
}

impl Rewriting<'_> {
    fn simplify(&mut self) -> Result<(), Stop> {
        self.remove_epsilon_rules()?;
        self.remove_chain_rules()?;
        self.trim();
        Ok(())
    }

    fn split_long_rules(&mut self) {
        self.result.binarize();
        self.shared(|grammar, steps| grammar.end_stage(Stage::Binary, steps));
    }
}
