//! An ε-NFA by Thompson's construction, with one entry and one exit for each part of the regex.
//!
//! ```fa
//! regex R = ab*
//! ```
//!
//! ```fa
//! nfa R
//!   start: q0
//!   final: q5
//!   q0 a -> q1
//!   q1 ε -> q2
//!   q2 ε -> q3, q5
//!   q3 b -> q4
//!   q4 ε -> q3, q5
//! ```

use std::sync::Arc;

use kleene_automata::Steps;
use kleene_automata::regex::{self, ThompsonStep, View};

use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::to::regex::shortest;
use crate::faults::refusal::Refusal;
use crate::kinds::automaton::describe::transition;
use crate::object::machine::Machine;
use crate::object::named::Object;
use crate::wording::formula::{self, Spelling, state};
use crate::wording::page::Page;

pub(crate) struct Thompson;

impl Conversion for Thompson {
    const ID: &str = "thompson";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        given.expression().map(|_| Offer::converting("Convert to ε-NFA (Thompson)"))
    }

    fn goal(_: &Given) -> &'static str {
        "an ε-NFA"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        Ok(Made::under("nfa", thompson(pipeline)?))
    }
}

pub(crate) fn thompson(pipeline: &mut Pipeline) -> Result<Arc<Machine>, Refusal> {
    let regex = if let Some(Object::Regex(regex)) = pipeline.source()? { regex } else { shortest(pipeline)? };
    let mut steps = pipeline.steps();
    let automaton = regex::thompson(&regex, pipeline.scope.alphabet.len(), pipeline.budget, &mut steps)?;
    Ok(pipeline.record("Thompson's construction", &regex, pipeline.numbered(automaton), move |writer, _, nfa| {
        let spelling = writer.spelling(writer.alphabet);
        explain(&mut writer.page, &spelling, nfa, &steps);
    }))
}

fn explain(page: &mut Page, spelling: &Spelling, output: &Machine, steps: &Steps<ThompsonStep>) {
    page.say("Build an automaton with one entry and one exit for each part of the regex, from the inside out.");
    let has = |wanted: fn(View) -> bool| steps.kept().iter().any(|step| wanted(step.regex.view()));
    let rules: [(bool, &str); 6] = [
        (true, "A symbol, or $ε$, is one transition from a new entry to a new exit."),
        (has(|view| view == View::Empty), "$∅$ has an entry and an exit, and no transition."),
        (
            has(|view| matches!(view, View::Concat(_))),
            "A concatenation joins the exit of each part to the entry of the next by $ε$.",
        ),
        (
            has(|view| matches!(view, View::Union(_))),
            "A union has a new entry with $ε$ to both entries, and a new exit with $ε$ from both exits.",
        ),
        (
            has(|view| matches!(view, View::Star(_))),
            "A star has a new entry and exit, and $ε$ into the part, back round it, out of it, and past it.",
        ),
        (
            has(|view| matches!(view, View::Plus(_))),
            "One or more has a new entry and exit, and $ε$ into the part, back round it, and out of it.",
        ),
    ];
    page.list(rules.into_iter().filter(|(is_used, _)| *is_used).map(|(_, rule)| rule.to_owned()));
    let rows = steps.kept().iter().map(|step| {
        let cells = [spelling.regex(&step.regex), state(&output.states, step.start), state(&output.states, step.end)];
        let added = formula::joined(step.added.iter().map(|&edge| transition(output, edge)), ", ");
        cells.map(|cell| format!("${cell}$")).into_iter().chain([added]).collect()
    });
    page.table(["Part", "Entry", "Exit", "New transitions (source, label, target)"], rows);
    page.cut(steps.cut());
    page.say("The entry of the whole regex is the start state, and its exit is the only final state.");
}
