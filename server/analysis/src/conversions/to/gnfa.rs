//! A GNFA with one start state that nothing enters, and one final state that nothing leaves.
//!
//! ```fa
//! dfa M
//!   start: p
//!   final: q
//!   p a -> p
//!   p b -> q
//! ```
//!
//! ```fa
//! gnfa M
//!   start: s
//!   final: f
//!   s ε -> p
//!   p a -> p
//!   p b -> q
//!   q ε -> f
//! ```

use kleene_automata::regex::{Gnfa, GnfaEdge};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::edges::{explain_edges, gnfa_of_equations};
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::kinds::gnfa::describe::{MERGING, new_ends};
use crate::object::named::{NamedGnfa, Object};
use crate::object::names::Names;
use crate::wording::formula::state;
use crate::wording::page::Page;

pub(crate) struct ToGnfa;

impl Conversion for ToGnfa {
    const ID: &str = "gnfa";
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        (given.is_regular() && (given.automaton().is_some() || given.grammar().is_some()))
            .then(|| Offer::converting("Convert to GNFA"))
    }

    fn goal(_: &Given) -> &'static str {
        "a GNFA"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        normal_gnfa(pipeline).map(Made::of)
    }
}

pub(crate) fn normal_gnfa(pipeline: &mut Pipeline) -> Result<NamedGnfa, Refusal> {
    let source = pipeline.source()?;
    let mut named = match &source {
        Some(Object::Gnfa(named)) if named.gnfa.is_normal() => return Ok(named.clone()),
        Some(Object::Gnfa(named)) => named.clone(),
        Some(Object::Equations(named)) => gnfa_of_equations(named),
        Some(Object::Regex(regex)) => {
            let edges = vec![GnfaEdge { source: 0, label: regex.plain()?, target: 1 }];
            NamedGnfa {
                gnfa: Gnfa { state_count: 2, starts: vec![0], finals: vec![1], edges },
                states: Names::from_iter(["s", "f"]),
            }
        }
        Some(Object::Machine(_) | Object::Grammar(_)) | None => {
            let machine = automaton_of(pipeline)?;
            NamedGnfa { gnfa: Gnfa::from_automaton(&machine.automaton), states: machine.states.clone() }
        }
    };
    let needs_ends = !named.gnfa.is_normal();
    if needs_ends {
        named.gnfa = named.gnfa.normalized();
        naming::push_first_free(&mut named.states, &["s", "qs", "begin"]);
        naming::push_first_free(&mut named.states, &["f", "qf", "end"]);
    }
    Ok(pipeline.record("Setting up the GNFA", &source, named, move |writer, source, made| {
        explain(&mut writer.page, source, made, needs_ends)
    }))
}

fn explain(page: &mut Page, source: &Option<Object>, made: &NamedGnfa, has_new_ends: bool) {
    match source {
        Some(Object::Regex(_)) => {
            return page.say("One edge from the start state to the final state reads the whole regex.");
        }
        Some(Object::Equations(named)) => explain_edges(page, named),
        Some(Object::Gnfa(_)) => {}
        Some(Object::Machine(_) | Object::Grammar(_)) | None => page.say(MERGING),
    }
    page.say(if has_new_ends {
        new_ends(&[made.gnfa.starts[0], made.gnfa.finals[0]].map(|id| state(&made.states, id)))
    } else {
        "No edge enters the start state and none leaves the only final state, so no new state is needed.".into()
    });
}
