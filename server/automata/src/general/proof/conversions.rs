//! One side is what a conversion makes of the other.

use std::any::Any;

use super::likeness::are_alike;
use crate::general::closure::relabelled;
use crate::general::meter::{Meter, attempt};
use crate::general::term::{Form, Term};
use crate::grammar::{Grammar, NormalForm, chomsky_normal_form, normal_form};
use crate::pda::Pda;
use crate::{Budget, Decider, Steps, Stop};

#[derive(Clone, Copy)]
enum Conversion {
    Chomsky,
    Normal(NormalForm),
    Pushdown,
    EmptyStack,
    FinalState,
}

impl Conversion {
    /// The grammar of its result, if it applies to `source`.
    fn of(self, source: &Term, budget: &Budget) -> Result<Option<Grammar>, Stop> {
        let Some(rules) = source.rules(budget)? else { return Ok(None) };
        let of_machine = |convert: &dyn Fn(&Pda) -> Result<Pda, Stop>| {
            let own = source
                .machine()
                .and_then(|(machine, symbols)| Some(((&**machine as &dyn Any).downcast_ref()?, symbols)));
            let Some((pda, symbols)) = own else { return convert(&Pda::of_grammar(&rules))?.grammar(budget) };
            Ok(convert(pda)?.grammar(budget)?.map(|made| relabelled(&made, symbols, rules.symbol_count)))
        };
        match self {
            Self::Chomsky => Ok(Some(chomsky_normal_form(&rules, budget, &mut Steps::none())?.grammar)),
            Self::Normal(form) => Ok(Some(normal_form(&rules, form, budget, &mut Steps::none())?.grammar)),
            Self::Pushdown => Pda::of_grammar(&rules).grammar(budget),
            Self::EmptyStack => of_machine(&|pda| pda.by_empty_stack(budget)),
            Self::FinalState => of_machine(&|pda| Ok(pda.by_final_state())),
        }
    }
}

/// Each conversion may spend all of `budget`. Fails only if it is cancelled.
pub(super) fn is_either_converted([left, right]: &[Term; 2], budget: &Budget) -> Result<bool, Stop> {
    for (source, result) in [(left, right), (right, left)] {
        let Form::Grammar(rules) = result.form() else { continue };
        let conversions = match result.machine() {
            Some(_) => vec![Conversion::Pushdown, Conversion::EmptyStack, Conversion::FinalState],
            None => {
                let forms = NormalForm::ALL.iter().filter(|form| form.holds_for(rules));
                forms
                    .map(|&form| Conversion::Normal(form))
                    .chain(rules.is_cnf().then_some(Conversion::Chomsky))
                    .collect()
            }
        };
        for conversion in conversions {
            let Some(made) = attempt(conversion.of(source, budget))?.flatten() else { continue };
            let mut meter = Meter::new(budget.max_states().saturating_mul(32), budget);
            if attempt(are_alike(&made, rules, &mut meter))? == Some(true) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
