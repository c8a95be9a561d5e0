//! The seven-tuple and δ.

use kleene_automata::Budget;
use kleene_automata::turing::{Action, BLANK, Machine, Move, Read};
use rustc_hash::FxHashMap;

use super::{Turing, letter};
use crate::export::Named;
use crate::export::listing::{Formula, Listing, Part, name, set, tuple};

pub(super) fn listing<'a>(turing: Turing, named: &Named<'a>) -> Listing<'a> {
    let mut shown = turing.symbols.to_vec();
    // In print, an underscore beside a comma can hardly be seen.
    if turing.symbol(BLANK) == "_" && !shown.contains(&"⊔") && !turing.inputs.contains(&"_") {
        shown[BLANK as usize] = "⊔";
    }
    let (turing, program) = (Turing { symbols: &shown, ..turing }, turing.program);
    let state = |id: u32| name((named.state)(id));
    let symbols = |names: &[&str]| set(names.iter().copied().map(name));
    let per_tape = |step: &Move, part: &dyn Fn(&Action) -> Formula| match &step.actions[..] {
        [only] => part(only),
        actions => tuple(actions.iter().map(part)),
    };
    let read = |action: &Action| match &action.read {
        Read::AnyBut(ids) if !ids.is_empty() => {
            [name("Γ"), vec![Part::Sign(" - ")], set(ids.iter().map(|&id| name(turing.symbol(id))))].concat()
        }
        read => name(read.one().map_or("Γ", |id| turing.symbol(id))),
    };
    let written = |action: &Action| name(action.write.or(action.read.one()).map_or("same", |id| turing.symbol(id)));
    let (mut rows, mut places) = (Vec::<(Formula, Vec<Formula>)>::new(), FxHashMap::default());
    for step in &program.moves {
        let key = (step.source, step.is_fallback, Vec::from_iter(step.actions.iter().map(|action| &action.read)));
        let place = *places.entry(key).or_insert_with(|| {
            let seen = if step.is_fallback { name("other") } else { per_tape(step, &read) };
            rows.push((tuple([state(step.source), seen]), Vec::new()));
            rows.len() - 1
        });
        let shifts = per_tape(step, &|action| name(letter(action.shift)));
        rows[place].1.push(tuple([state(step.target), per_tape(step, &written), shifts]));
    }
    let machine = Machine::new(program.clone().into(), turing.symbols.len(), Vec::new());
    let has_choices = machine.clashes(&Budget::default()).map_or(true, |clashes| !clashes.is_empty());
    let value = |mut values: Vec<Formula>| if has_choices { set(values) } else { values.swap_remove(0) };
    let mut sets = vec![
        ("Q", set(named.automaton.states().map(state))),
        ("Σ", symbols(turing.inputs)),
        ("Γ", symbols(turing.symbols)),
        ("F", set(turing.halting(true).map(state))),
    ];
    let mut parts =
        [["Q", "Σ", "Γ", "δ"].map(name).to_vec(), vec![state(program.start), name(turing.symbol(BLANK)), name("F")]]
            .concat();
    let has_rejecting = turing.halting(false).next().is_some();
    if has_rejecting {
        sets.push(("N", set(turing.halting(false).map(state))));
        parts.push(name("N"));
    }
    let remarks = [
        (program.is_one_way, "A move left from the first cell stays there."),
        (!program.is_one_way, "A tape is infinite in both directions."),
        (true, "The machine accepts on entering a state of F."),
        (has_rejecting, "It rejects on entering a state of N."),
        (program.accepts_by_halting, "Where it has no move, it accepts too."),
        (!program.accepts_by_halting, "Where it has no move, it rejects."),
        (
            program.moves.iter().flat_map(|step| &step.actions).any(|action| action.read.one().is_none()),
            "A set stands for each of its symbols, other for those with no move of their own, and same for the one that was read.",
        ),
    ];
    let remark = Vec::from_iter(remarks.iter().filter(|(applies, _)| *applies).map(|(_, remark)| *remark)).join(" ");
    let delta = rows.into_iter().map(|(given, values)| (given, value(values))).collect();
    Listing { title: named.title, tuple: tuple(parts), sets, remark, delta }
}
