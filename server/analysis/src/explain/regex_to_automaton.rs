//! The steps of the position automaton and of Thompson's construction.

use kleene_automata::regex::{PositionStep, Regex, ThompsonStep, View};
use kleene_automata::{State, Steps};

use crate::kinds::automaton::describe::transition;
use crate::object::machine::Machine;
use crate::wording::formula::{self, Spelling, state, subscript};
use crate::wording::page::Page;

pub(crate) fn positions(
    page: &mut Page,
    regex: &Regex,
    spelling: &Spelling,
    output: &Machine,
    steps: &Steps<PositionStep>,
) {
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

pub(crate) fn thompson(page: &mut Page, spelling: &Spelling, output: &Machine, steps: &Steps<ThompsonStep>) {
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
