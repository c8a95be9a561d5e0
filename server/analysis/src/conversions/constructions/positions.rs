//! The position automaton of a regex.

use std::sync::Arc;

use kleene_automata::regex::{self, PositionStep, Regex};
use kleene_automata::{State, Steps};

use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::wording::formula::{self, Spelling, state, subscript};
use crate::wording::page::Page;

pub(crate) fn positions(pipeline: &mut Pipeline, regex: &Regex) -> Result<Arc<Machine>, Refusal> {
    let mut steps = pipeline.steps();
    let automaton = regex::position_automaton(regex, pipeline.scope.alphabet.len(), pipeline.budget, &mut steps)?;
    Ok(pipeline.record(
        "The position (Glushkov) automaton",
        regex,
        pipeline.numbered(automaton),
        move |writer, regex, nfa| {
            let spelling = writer.spelling(writer.alphabet);
            explain(&mut writer.page, regex, &spelling, nfa, &steps);
        },
    ))
}

fn explain(page: &mut Page, regex: &Regex, spelling: &Spelling, output: &Machine, steps: &Steps<PositionStep>) {
    let Some(PositionStep::Positions(symbols)) = steps.kept().first() else { return };
    let letter = |position: State| {
        formula::symbol(&output.alphabet, symbols[position as usize - 1]) + &subscript(position as usize)
    };
    let set = |positions: &[State]| formula::set(positions.iter().map(|&position| letter(position)));
    page.say(format!("Number the letters from left to right: ${}$.", spelling.numbered_regex(regex)));
    let (mut facts, mut rows, mut is_nullable) = (Vec::new(), Vec::new(), false);
    for step in steps.kept() {
        match step {
            PositionStep::Positions(_) => {}
            PositionStep::Nullable(nullable) => is_nullable = *nullable,
            PositionStep::First(first) => facts.push(format!("A word can begin with $First = {}$.", set(first))),
            PositionStep::Last(last) => facts.push(format!("A word can end with $Last = {}$.", set(last))),
            PositionStep::Follow { position, follow } => rows.push((*position, follow)),
        }
    }
    facts.push(format!("The empty word is {}in the language.", if is_nullable { "" } else { "not " }));
    page.list(facts);
    page.say("$Follow(x)$ holds the positions that can come right after $x$ in a word. Each position is a state.");
    let rows = rows.into_iter().map(|(position, follow)| {
        [letter(position), set(follow), state(&output.states, position)].map(|cell| format!("${cell}$")).into()
    });
    page.table(["$x$", "$Follow(x)$", "State"], rows);
    page.cut(steps.cut());
    let start = state(&output.states, 0);
    let also = if is_nullable { format!(", and so is ${start}$, for the empty word") } else { String::new() };
    page.say(format!(
        "The new start state ${start}$ goes to each position in $First$, and each position $x$ to those in $Follow(x)$, \
         always on the letter of the target. The positions in $Last$ are final{also}."
    ));
}
