//! One move of a Turing machine with one tape.

use kleene_automata::State;
use kleene_automata::turing::{BLANK, Move, Shift};
use kleene_syntax::cite;

use crate::checks::sequences::steps::{next_is, one_of};
use crate::file::sequence::Configuration;
use crate::object::turing::NamedTuring;
use crate::wording::{phrase, turing};

/// Without the blanks that may be written or not.
#[derive(PartialEq)]
pub(crate) struct Instant<'a> {
    state: State,
    behind: Vec<&'a str>,
    ahead: Vec<&'a str>,
}

impl<'a> Instant<'a> {
    pub(crate) fn of(named: &'a NamedTuring, state: State, written: &'a Configuration) -> Self {
        let cell = |name: &'a String| if named.tape.is_blank(name) { named.tape.names.get(BLANK) } else { name };
        let [behind, ahead] = [&written.behind, &written.ahead].map(|cells| cells.iter().map(cell).collect());
        Self { state, behind, ahead }.trimmed(named)
    }

    fn trimmed(mut self, named: &NamedTuring) -> Self {
        let is_blank = |name: &&&str| named.tape.is_blank(name);
        self.ahead.truncate(self.ahead.len() - self.ahead.iter().rev().take_while(is_blank).count());
        if !named.program().is_one_way {
            self.behind.drain(..self.behind.iter().take_while(is_blank).count());
        }
        self
    }

    fn after(&self, named: &'a NamedTuring, step: &Move) -> Self {
        let (mut behind, mut ahead, action) = (self.behind.clone(), self.ahead.clone(), &step.actions[0]);
        let blank = named.tape.names.get(BLANK);
        ahead.resize(ahead.len().max(1), blank);
        ahead[0] = action.write.map_or(ahead[0], |symbol| named.tape.names.get(symbol));
        match action.shift {
            Shift::Right => behind.push(ahead.remove(0)),
            Shift::Left if !behind.is_empty() || !named.program().is_one_way => {
                ahead.insert(0, behind.pop().unwrap_or(blank))
            }
            _ => {}
        }
        Self { state: step.target, behind, ahead }.trimmed(named)
    }

    fn shown(&self, named: &NamedTuring) -> String {
        let names = &named.tape.names;
        let part = |cells: &[&str]| phrase::word_text(cells.iter().copied(), names);
        let behind = if self.behind.is_empty() { String::new() } else { part(&self.behind) + " " };
        let ahead = if self.ahead.is_empty() { names.get(BLANK).into() } else { part(&self.ahead) };
        cite(&format!("{behind}{} {ahead}", named.states.get(self.state)))
    }
}

/// Why `to` does not follow `from`, unless it does.
pub(crate) fn objection<'a>(named: &'a NamedTuring, from: &Instant<'a>, to: &Instant<'a>) -> Option<String> {
    let (program, names) = (named.program(), &named.tape.names);
    let under_head = from.ahead.first().copied().unwrap_or(names.get(BLANK));
    // A symbol that no move names is still one of any.
    let seen = names.find(under_head).unwrap_or(names.len() as u32);
    let halts = program.halts[from.state as usize].is_some();
    let applies = |step: &&Move| !halts && step.source == from.state && step.actions[0].read.matches(seen);
    let mut moves: Vec<&Move> = program.moves.iter().filter(applies).collect();
    if moves.iter().any(|step| !step.is_fallback) {
        moves.retain(|step| !step.is_fallback);
    }
    if moves.iter().any(|step| step.target == to.state && from.after(named, step) == *to) {
        return None;
    }
    let name = cite(named.states.get(from.state));
    let why = match one_of(moves.iter().map(|step| cite(&turing::label(names, step)))) {
        _ if halts => format!("{name} halts"),
        labels if labels.is_empty() => format!("{name} has no move on {}", cite(under_head)),
        labels => format!("{name} moves by {labels}"),
    };
    Some(next_is(&from.shown(named), &why, moves.iter().map(|step| from.after(named, step).shown(named))))
}
