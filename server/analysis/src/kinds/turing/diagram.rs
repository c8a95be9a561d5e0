//! The diagram of a Turing machine.

use std::sync::Arc;

use kleene_automata::turing::BLANK;
use kleene_automata::{Budget, Builder};
use rustc_hash::FxHashMap;

use crate::kinds::turing::read::TuringModel;
use crate::object::drawn::Drawn;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::object::turing::TuringDiagram;
use crate::wording::turing::{effect, reads};

/// Moves that differ only in what they read share a label, as in `a, b → R`.
pub(crate) fn drawn(model: &TuringModel) -> Drawn {
    let (named, typed) = (&model.named, &model.graph.machine.automaton);
    // An underscore would vanish in the arrow below it.
    let is_faint = named.tape.has_usual_blank && named.tape.names.get(BLANK) == "_";
    let shown = named.tape.names.iter().map(|name| if is_faint && name == "_" { "⊔" } else { name });
    let (moves, names) = (&named.program().moves, &shown.collect::<Names>());
    let (mut places, mut groups) = (FxHashMap::default(), Vec::new());
    for step in moves {
        let place = *places.entry((step.source, step.target, effect(names, step))).or_insert_with(|| {
            groups.push((step, Names::default()));
            groups.len() - 1
        });
        groups[place].1.intern(&reads(names, step));
    }
    let (mut builder, mut labels) = (Builder::with_states(typed.state_count()), Names::default());
    typed.starts().iter().for_each(|&state| builder.set_start(state));
    typed.finals().for_each(|state| builder.set_final(state));
    for (step, reads) in groups {
        let label = format!("{} → {}", Vec::from_iter(reads.iter()).join(", "), effect(names, step));
        builder.add(step.source, labels.intern(&label), step.target);
    }
    let clashes = named.machine.clashes(&Budget::default().at_most(1)).unwrap_or_default();
    let choices =
        clashes.concat().into_iter().map(|id| (moves[id as usize].source, moves[id as usize].target)).collect();
    let machine = Machine::new(builder.build(labels.len()), named.states.clone(), labels);
    Drawn::Turing(Arc::new(TuringDiagram { machine, choices, named: named.clone() }))
}
