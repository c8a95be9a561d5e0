//! Chooses the variant of a construction by which written work is judged.

use kleene_automata::State;
use kleene_syntax::Span;
use rustc_hash::FxHashSet;

use crate::checks::built::matching::{Matching, Naming};
use crate::checks::built::messages::Teller;
use crate::checks::built::places::Places;
use crate::checks::built::rules::{Rules, Table};
use crate::checks::built::slips::{Cell, Slip, Stand, Work};
use crate::checks::judge::Judge;
use crate::semantics::language::Gap;

/// Each costs a look at the whole block.
pub(crate) const MOST_REPORTED: usize = 100;

/// The slips under the variant that has the fewest. A rare one must not mark what all the common ones find right.
pub(crate) fn likeliest(
    judge: &Judge,
    places: &Places,
    work: &Work,
    variants: &[impl Rules],
) -> Result<Vec<(Span, String)>, Gap> {
    let mut namings = Vec::new();
    for rules in variants {
        let mut table = Table::new(rules, judge.budget);
        namings.push((Naming::of(&places.graph.machine.states, &mut table)?, table));
    }
    // A variant must not pass by taking names for nothing that another one understands.
    let most = namings.iter().map(|(naming, _)| naming.understood).max();
    let mut readings: Vec<(Matching, Table)> = Vec::new();
    for (naming, mut table) in namings.into_iter().filter(|(naming, _)| Some(naming.understood) == most) {
        let found = naming.matching(work, &mut table)?;
        if found.slips.is_empty() {
            return Ok(Vec::new());
        }
        readings.push((found, table));
    }
    let common: Vec<&Matching> =
        readings.iter().filter(|(_, table)| table.rules.is_common()).map(|(found, _)| found).collect();
    let is_right = |slip: &Slip| !common.is_empty() && common.iter().all(|found| approves(found, work, slip));
    let fair = readings
        .iter()
        .filter(|(found, table)| table.rules.is_common() || !found.slips.iter().take(MOST_REPORTED).any(is_right));
    let (found, table) = fair.min_by_key(|(found, table)| (found.cost, !table.rules.is_common())).ok_or(Gap::Broken)?;
    let teller = Teller { places, table, stands: &found.stands, alphabet: &judge.check.scope.alphabet };
    // `p a, b -> q` has one target for two symbols.
    let mut marked = FxHashSet::default();
    let told = found.slips.iter().take(MOST_REPORTED).filter_map(|slip| {
        let (span, mut message) = teller.tell(slip);
        if let Some(assumed) = table.rules.assumption(matches!(slip, Slip::Final(_)))
            && variants.iter().any(|other| differs(found, table, other, slip))
        {
            message += &format!(" (assuming that {assumed})");
        }
        let is_on_target = matches!(slip, Slip::Targets(_, mismatch) if !mismatch.extra.is_empty());
        (!is_on_target || marked.insert(span)).then_some((span, message))
    });
    Ok(told.collect())
}

/// Whether this reading finds right what is written at the place of another reading's slip.
fn approves(reading: &Matching, work: &Work, slip: &Slip) -> bool {
    let is_judged = |state: State| matches!(reading.stands[state as usize], Stand::For(_));
    let mut own = reading.slips.iter();
    match *slip {
        Slip::Targets(Cell::On(state, _), _) if !is_judged(state) => false,
        Slip::Targets(cell, _) => {
            !own.any(|own| matches!(own, Slip::Targets(at, _) | Slip::Unclear(at, _) if *at == cell))
        }
        Slip::Final(state) if is_judged(state) && work.automaton.is_final(state) => {
            !own.any(|own| matches!(own, Slip::Final(at) | Slip::NoRow(_, at) if *at == state))
        }
        _ => false,
    }
}

/// Whether something else belongs at the place of the slip under the `other` variant.
fn differs(reading: &Matching, table: &Table, other: &dyn Rules, slip: &Slip) -> bool {
    let (Slip::Targets(Cell::On(state, _), _) | Slip::Final(state)) = *slip else {
        return matches!(slip, Slip::Targets(Cell::Start, _)) && table.rules.starts() != other.starts();
    };
    let Stand::For(ideal) = reading.stands[state as usize] else { return false };
    let members = table.members(ideal);
    match *slip {
        Slip::Targets(Cell::On(_, label), _) => table.rules.targets(members, label) != other.targets(members, label),
        _ => table.rules.is_final(members) != other.is_final(members),
    }
}
