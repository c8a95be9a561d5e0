//! The steps of the closure operations on automata.

use std::sync::Arc;

use kleene_automata::fa::Joining;
use kleene_syntax::expression::Pairing;

use crate::object::machine::Machine;
use crate::wording::formula::{self, states};
use crate::wording::page::Page;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Union(Joining),
    Concatenation(Joining),
    Star(Joining),
    Intersection,
    Difference,
    Complement,
    Reverse,
    Pair(Pairing),
    /// A count, a homomorphism or a search function.
    Other,
}

pub(crate) fn title(operation: Operation, expression: &str) -> String {
    let name = match operation {
        Operation::Union(_) => "The union",
        Operation::Concatenation(_) => "The concatenation",
        Operation::Star(_) => "The star",
        Operation::Intersection => "The intersection",
        Operation::Difference => "The difference",
        Operation::Complement => "The complement",
        Operation::Reverse => "The reversal",
        Operation::Pair(_) | Operation::Other => "An automaton for",
    };
    format!("{name} ${}$", formula::text(expression))
}

pub(crate) fn explain(page: &mut Page, operation: Operation, operands: &[(String, Arc<Machine>)], made: &Machine) {
    let (first, second) = (&operands[0].1, &operands[operands.len() - 1].1);
    let start = states(&made.states, made.automaton.starts().iter().copied());
    let start = start.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&start);
    page.say(match operation {
        Operation::Union(Joining::Epsilon) => {
            format!("A new start state ${start}$ has an ε-transition to the start of each automaton. The final states stay.")
        }
        Operation::Union(Joining::Direct) => format!(
            "A new start state ${start}$ gets a copy of each transition that leaves a start state of either automaton, \
             and is final if one of those is. The other final states stay."
        ),
        Operation::Concatenation(Joining::Epsilon) => {
            "Each final state of the first automaton gets an ε-transition to the start of the second, and is no longer \
             final. The first gives the start, and the second the final states."
                .into()
        }
        Operation::Concatenation(Joining::Direct) => {
            "Each final state of the first automaton gets a copy of each transition that leaves a start state of the \
             second, and stays final only if the second accepts $ε$. The first gives the start, and the final states of \
             the second stay."
                .into()
        }
        Operation::Star(joining) => format!(
            "A new start state ${start}$ is final, for $ε$; making the old one final would also accept whatever leads \
             back to it. The new state and each old final state get {}, which begins another round.",
            match joining {
                Joining::Epsilon => "an ε-transition to the old start",
                Joining::Direct => "a copy of each transition that leaves an old start state",
            }
        ),
        Operation::Intersection => format!("{PRODUCT} A pair is final if both of its states are."),
        Operation::Difference => format!(
            "Determinize the second automaton if it is no DFA, and let it go to $∅$ where it has no transition. \
             {PRODUCT} A pair is final if its first state is and its second is not."
        ),
        Operation::Complement => format!(
            "Swapping final and other states works only in a complete DFA, where each word has exactly one run. {}",
            match (first.automaton.is_deterministic(), first.automaton.is_complete()) {
                (true, true) => "This is one, so swap them.",
                (true, false) => "So send each missing transition to a new trap state, and then swap them.",
                (false, _) => "So apply the subset construction, with $∅$ as the trap state, and then swap them.",
            }
        ),
        Operation::Reverse => "Turn every transition round, and swap the start states with the final states.".into(),
        Operation::Pair(Pairing::LeftQuotient) => {
            "The new start states of the first automaton are those that some word of the second leads to.".into()
        }
        Operation::Pair(Pairing::RightQuotient) => {
            "The new final states of the first automaton are those that accept some word of the second.".into()
        }
        Operation::Pair(_) => {
            "The states are pairs, with one state of each automaton. On each symbol, either of the two moves and the \
             other stays. A pair is final if both of its states are."
                .into()
        }
        Operation::Other => {
            "This operation is carried out on the automaton of its operand in one go, and has no smaller steps to show.".into()
        }
    });
    if matches!(operation, Operation::Intersection | Operation::Difference) && made.automaton.has_epsilon() {
        page.say("On an ε-transition, one state of the pair moves and the other stays.");
    }
    if matches!(operation, Operation::Union(_) | Operation::Concatenation(_) | Operation::Star(_)) {
        let clash = operands.len() > 1 && second.states.iter().any(|name| first.states.find(name).is_some());
        let primes =
            if clash { " A state of the second automaton gets a prime if the first has its name." } else { "" };
        page.say(format!("States that the start no longer reaches go.{primes}"));
    }
}

const PRODUCT: &str = "The product runs both automata at once. Its states are the pairs $[p, q]$ that the pairs of start \
     states reach, and $[p, q]$ goes to $[p', q']$ on a symbol if $p$ goes to $p'$ and $q$ goes to $q'$ on it.";
