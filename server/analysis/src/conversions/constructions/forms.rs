//! Any block as a grammar in a normal form.

use kleene_automata::grammar::{self, Grammar, NormalForm};
use kleene_automata::{Steps, Stop};

use crate::conversions::constructions::form_steps;
use crate::conversions::constructions::rules::any_grammar;
use crate::conversions::form_names::names_for;
use crate::conversions::given::Given;
use crate::conversions::pipeline::{Heading, Pipeline};
use crate::faults::refusal::Refusal;
use crate::object::named::NamedGrammar;
use crate::wording::phrase;

/// Whether an editor offers `form`. A block that is meant to be regular has no use for it.
pub(crate) fn lacks(given: &Given, form: NormalForm) -> bool {
    let is_context_free = given.at.reading.model.as_ref().is_some_and(|model| !model.promises_regularity());
    given.grammar().is_some_and(|own: &Grammar| is_context_free && !form.holds_for(own))
}

pub(crate) fn in_form(pipeline: &mut Pipeline, form: NormalForm) -> Result<NamedGrammar, Refusal> {
    let (input, mut steps) = (any_grammar(pipeline)?, pipeline.steps());
    if form.holds_for(&input.grammar) {
        return Ok(input);
    }
    let made = grammar::normal_form(&input.grammar, form, pipeline.budget, &mut steps);
    let made = made.map_err(|stop| with_advice(stop, form, &input.grammar, pipeline))?;
    let nonterminals = names_for(&made, form, &input.nonterminals, &pipeline.scope.alphabet);
    let output = NamedGrammar { grammar: made.grammar, nonterminals };
    Ok(pipeline.record(Heading::showing_output("Rewriting the rules"), &input, output, move |writer, input, output| {
        let spelling = writer.spelling(&output.nonterminals);
        form_steps::rewriting(&mut writer.page, &input.grammar, &spelling, &steps);
    }))
}

/// A higher limit seldom helps against exponential growth, so this names a method that has none, if there is one.
fn with_advice(stop: Stop, form: NormalForm, input: &Grammar, pipeline: &Pipeline) -> Refusal {
    let budget = pipeline.budget;
    let fits = |grammar: &Grammar, form| grammar::normal_form(grammar, form, budget, &mut Steps::none()).is_ok();
    let split = || grammar::chomsky_normal_form(input, budget, &mut Steps::none()).ok().map(|made| made.grammar);
    let advice = match form {
        NormalForm::ChomskyNewStart | NormalForm::ChomskyEpsilonFirst if split().is_some() => {
            "`--method split-first` makes far fewer"
        }
        NormalForm::Greibach if fits(input, NormalForm::GreibachLeftCorner) => "`--method left-corner` makes far fewer",
        _ if split().is_some_and(|split| fits(&split, form)) => "there are far fewer after `--to cnf`",
        _ => return budget.proceed().err().unwrap_or(stop).into(),
    };
    let limit = phrase::grouped(pipeline.budget.max_states());
    Refusal::Unanswerable(format!("this makes more rules than the limit of {limit} states allows; {advice}"))
}
