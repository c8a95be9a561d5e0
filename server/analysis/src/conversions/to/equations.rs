//! One equation for each state: over its `outgoing` transitions, with the unknowns last, or over its `incoming` ones, with
//! the unknowns first.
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
//! equations M
//!   P = a P + b Q
//!   Q = ε
//! ```

use kleene_automata::regex::{Equations, Side};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::edges::{explain_edges, gnfa_of_equations};
use crate::conversions::conversion::{Conversion, Made, Offer, methods};
use crate::conversions::given::Given;
use crate::conversions::naming;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::kinds::equations::read::EquationsModel;
use crate::object::named::{NamedEquations, NamedGnfa, Object};
use crate::wording::page::Page;

methods! {
    enum Direction {
        Outgoing = "outgoing": "from the transitions out of each state",
        Incoming = "incoming": "from the transitions into each state",
    }
}

pub(crate) struct ToEquations;

impl Conversion for ToEquations {
    const ID: &str = "equations";
    type Method = Direction;

    fn offer(given: &Given) -> Option<Offer> {
        (given.is_regular() && given.expression().is_none() && !given.is::<EquationsModel>())
            .then(|| Offer::converting("Convert to equations"))
    }

    fn goal(_: &Given) -> &'static str {
        "equations"
    }

    fn run(pipeline: &mut Pipeline, method: Option<Direction>) -> Result<Made, Refusal> {
        let side = method.map(|method| match method {
            Direction::Outgoing => Side::Last,
            Direction::Incoming => Side::First,
        });
        system_of(pipeline, side).map(Made::of)
    }
}

/// With no side asked for, a block of equations stays as it is.
pub(crate) fn system_of(pipeline: &mut Pipeline, asked: Option<Side>) -> Result<NamedEquations, Refusal> {
    let side = asked.unwrap_or(Side::Last);
    let of_gnfa = |NamedGnfa { gnfa, states }: &NamedGnfa| NamedEquations {
        equations: Equations::from_gnfa(gnfa, side),
        unknowns: naming::unknowns_of(states),
        wanted: if side == Side::Last { gnfa.starts.clone() } else { gnfa.finals.clone() },
    };
    let (made, old) = match pipeline.source()? {
        Some(Object::Equations(named)) if asked.is_none() || named.equations.side == side => return Ok(named),
        Some(Object::Equations(named)) => (of_gnfa(&gnfa_of_equations(&named)), Some(named)),
        Some(Object::Gnfa(named)) => (of_gnfa(&named), None),
        Some(Object::Machine(_) | Object::Regex(_) | Object::Grammar(_)) | None => {
            let machine = automaton_of(pipeline)?;
            let (automaton, unknowns) = (&machine.automaton, naming::unknowns_of(&machine.states));
            let wanted = if side == Side::Last { automaton.starts().to_vec() } else { automaton.finals().collect() };
            (NamedEquations { equations: Equations::from_automaton(automaton, side), unknowns, wanted }, None)
        }
    };
    Ok(pipeline.record("Setting up the equations", &old, made, move |writer, old, _| {
        old.iter().for_each(|old| explain_edges(&mut writer.page, old));
        explain(&mut writer.page, side);
    }))
}

fn explain(page: &mut Page, side: Side) {
    page.say(match side {
        Side::Last => {
            "Each state $X$ is an unknown that stands for the words accepted from it. Its equation has a term $rY$ for \
             each transition from $X$ to $Y$ on $r$, and $ε$ if $X$ is final. The language is that of the start."
        }
        Side::First => {
            "Each state $X$ is an unknown that stands for the words that lead to it. Its equation has a term $Yr$ for \
             each transition from $Y$ to $X$ on $r$, and $ε$ if $X$ is a start state. The language is the union over \
             the final states."
        }
    });
}
