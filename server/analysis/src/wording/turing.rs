//! Moves and limits of a Turing machine in words.

use kleene_automata::turing::{Action, Limit, Move, Read, Shift};
use kleene_automata::{Budget, Symbol};
use kleene_syntax::spell;

use crate::object::names::Names;

/// `1,000 steps`, for a count that may not fit a `usize`.
pub(crate) fn counted(number: u64, noun: &str) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {noun}{}", groups.join(","), if number == 1 { "" } else { "s" })
}

/// Why a run has no verdict, and how to get further.
pub(crate) fn limit(limit: Limit, budget: &Budget) -> String {
    let states = "raise the limit with `--max-states`, or in an editor with the setting `kleene.maxStates`";
    match limit {
        Limit::Tape(cells) => format!("its tape has grown by more than {}; {states}", counted(cells as u64, "cell")),
        Limit::Search(cells) => {
            format!("the branches of its choices fill more than {}; {states}", counted(cells as u64, "cell"))
        }
        _ => step_limit(budget),
    }
}

pub(crate) fn step_limit(budget: &Budget) -> String {
    let editor = if budget.max_steps() < Budget::DEFAULT_STEPS {
        ", or in an editor with the setting `kleene.maxStates`"
    } else {
        ""
    };
    format!(
        "it is still running after {}; raise the limit with `--max-steps`{editor}",
        counted(budget.max_steps(), "step")
    )
}

/// In quotes if it could be taken for notation.
pub(crate) fn symbol(names: &Names, id: Symbol) -> String {
    let name = names.get(id);
    let is_notation = matches!(name, "Γ" | "other") || name.contains(|c: char| c.is_whitespace() || ",→".contains(c));
    if is_notation || (name.len() > 1 && name.contains(['[', '('])) { spell::quoted(name) } else { name.into() }
}

fn tuple(members: impl Iterator<Item = String>) -> String {
    match &members.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        members => format!("({})", members.join(", ")),
    }
}

fn read(names: &Names, read: &Read) -> String {
    match read {
        Read::One(id) => symbol(names, *id),
        Read::AnyBut(ids) if !ids.is_empty() => {
            let is_short = ids.iter().all(|&id| names.get(id).chars().count() == 1);
            let others: Vec<String> = ids.iter().map(|&id| symbol(names, id)).collect();
            format!("[^{}]", others.join(if is_short { "" } else { " " }))
        }
        _ => "Γ".into(),
    }
}

/// `a`, `(a, _)` or `other`
pub(crate) fn reads(names: &Names, step: &Move) -> String {
    if step.is_fallback { "other".into() } else { tuple(step.actions.iter().map(|action| read(names, &action.read))) }
}

/// `b, R`, or `R` if it writes nothing.
pub(crate) fn effect(names: &Names, step: &Move) -> String {
    let letter = |action: &Action| match action.shift {
        Shift::Left => "L".into(),
        Shift::Right => "R".into(),
        _ => "S".into(),
    };
    let directions = tuple(step.actions.iter().map(letter));
    if step.actions.iter().all(|action| action.write.is_none()) {
        return directions;
    }
    let written = |action: &Action| action.write.or(action.read.one()).map_or("Γ".into(), |id| symbol(names, id));
    format!("{}, {directions}", tuple(step.actions.iter().map(written)))
}

/// `a → b, R`
pub(crate) fn label(names: &Names, step: &Move) -> String {
    format!("{} → {}", reads(names, step), effect(names, step))
}
