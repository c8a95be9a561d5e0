//! What a conversion passes through. The worked steps are printed from this record.

use std::sync::Arc;

use kleene_automata::fa::{EpsilonStep, Joining, Minimal, MinimizeMethod, MinimizeStep, SubsetMethod, SubsetStep};
use kleene_automata::regex::{Elimination, EquationStep, PositionStep, ShortestStep, Solution, ThompsonStep};
use kleene_automata::{Steps, grammar};

use crate::object::machine::Machine;
use crate::object::named::{NamedGrammar, Object};

/// One construction.
pub(crate) struct Stage {
    /// For an operation on several operands, the first.
    pub input: Object,
    pub output: Object,
    pub construction: Construction,
}

pub(crate) enum Construction {
    Determinize(SubsetMethod, Steps<SubsetStep>),
    RemoveEpsilon(Steps<EpsilonStep>),
    ClosuresAsStates(Steps<EpsilonStep>),
    Minimize(MinimizeMethod, Steps<MinimizeStep>, Minimal),
    /// The missing transitions go to `trap`, which is a new state unless there was one.
    Complete {
        trap: Option<u32>,
    },
    Trim,
    /// The same ids with new names.
    Rename,
    Positions(Steps<PositionStep>),
    Thompson(Steps<ThompsonStep>),
    /// The input is a GNFA in normal form.
    Eliminate(Steps<Elimination>),
    Shortest(Steps<ShortestStep>),
    Solve(Steps<EquationStep>, Solution),
    ToEquations,
    ToGnfa,
    /// From a GNFA or equations: each label is spelled out through new states.
    ExpandLabels,
    /// From a grammar, to a grammar or both. `others` are the further operands of a union or concatenation.
    Grammar {
        steps: Steps<grammar::Step>,
        others: Vec<NamedGrammar>,
    },
    Simplify,
    /// `expression` is the text that the output stands for, and each operand has its own text.
    Combine {
        operation: Operation,
        expression: String,
        operands: Vec<(String, Arc<Machine>)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Union(Joining),
    Concatenation(Joining),
    Star(Joining),
    Intersection,
    Difference,
    Complement,
    Reverse,
    /// A count, a homomorphism or a search function.
    Other,
}
