//! A JFLAP 7 Turing machine. It has two-way tapes, accepts by final state, and knows `~` and `!a` but no `other`.

use std::fmt::Write;

use kleene_automata::turing::{Action, BLANK, Move, Read, Shift};
use kleene_automata::{State, Symbol};
use kleene_syntax::cite;

use super::{Turing, letter};
use crate::escape::{visible, xml};
use crate::export::jff::{places, push_state};
use crate::export::layout::Point;
use crate::export::{ExportError, Graphviz, Subject, within_limit};

/// How often a row of symbols may be held against a move while `other` is spelled out.
const MOST_WORK: usize = 20_000_000;

impl Turing<'_> {
    fn foreign_symbol(&self) -> Option<&str> {
        let is_fine = |name: &str| {
            name.chars().count() == 1
                && name.chars().all(|c| visible(c) == c && !c.is_whitespace() && !"~!}□".contains(c))
        };
        self.symbols[1..].iter().copied().find(|name| !is_fine(name))
    }

    pub(in crate::export) fn jflap_obstacle(&self) -> Option<String> {
        if self.program.is_one_way {
            return Some("JFLAP's tapes are two-way, so it would run this machine differently; remove `tape: one-way` if it never moves left from the first cell".into());
        }
        if self.program.tapes > 5 {
            return Some("a Turing machine in JFLAP has at most 5 tapes".into());
        }
        let name = cite(self.foreign_symbol()?);
        Some(format!(
            "JFLAP would not read {name} as one tape symbol; use single characters other than `~`, `!`, `}}` and `□`"
        ))
    }

    pub(in crate::export) fn jflap_caveat(&self) -> Option<String> {
        let is_spelled_out =
            |step: &Move| step.is_fallback || step.actions.iter().any(|action| self.field(&action.read).is_none());
        let has_gaps =
            self.is_open && (self.program.accepts_by_halting || self.program.moves.iter().any(is_spelled_out));
        let message = "JFLAP gets a move for each symbol that this machine mentions, so there it rejects on any other; declare them all with `alphabet`";
        self.jflap_obstacle().or(has_gaps.then(|| message.into()))
    }

    fn cell(&self, id: Symbol) -> &str {
        if id == BLANK { "" } else { self.symbol(id) }
    }

    /// What JFLAP calls it, if it has a name for it. Its `!` works on one tape only.
    fn field(&self, read: &Read) -> Option<String> {
        match read {
            Read::AnyBut(ids) => match ids[..] {
                [] => Some("~".into()),
                [only] if self.program.tapes == 1 => {
                    Some(format!("!{}", if only == BLANK { "□" } else { self.symbol(only) }))
                }
                _ => None,
            },
            read => read.one().map(|id| self.cell(id).into()),
        }
    }

    /// The rows of fields that `step` reads. `rivals` are the moves of its state.
    fn rows(&self, step: &Move, rivals: &[&Move], work: &mut usize) -> Result<Vec<Vec<String>>, ExportError> {
        let fields: Option<Vec<String>> = step.actions.iter().map(|action| self.field(&action.read)).collect();
        if let Some(fields) = fields.filter(|_| !step.is_fallback || rivals.iter().all(|rival| rival.is_fallback)) {
            return Ok(vec![fields]);
        }
        let mut rows = vec![Vec::new()];
        for action in &step.actions {
            *work =
                work.saturating_add(rows.len().saturating_mul(self.symbols.len()).saturating_mul(rivals.len() + 16));
            if *work > MOST_WORK {
                return Err(ExportError::TooLarge);
            }
            let seen = || (0..self.symbols.len() as Symbol).filter(|&id| action.read.matches(id));
            rows = rows.iter().flat_map(|row| seen().map(move |id| [&row[..], &[id]].concat())).collect();
        }
        let is_taken = |row: &Vec<Symbol>| {
            let fits = |rival: &&Move| rival.actions.iter().zip(row).all(|(action, &id)| action.read.matches(id));
            step.is_fallback && rivals.iter().filter(|rival| !rival.is_fallback).any(fits)
        };
        Ok(rows
            .iter()
            .filter(|row| !is_taken(row))
            .map(|row| row.iter().map(|&id| self.cell(id).into()).collect())
            .collect())
    }

    fn push_move(&self, out: &mut String, step: &Move, reads: &[String]) {
        _ = writeln!(out, "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>", step.source, step.target);
        for (tape, (action, read)) in (1..).zip(step.actions.iter().zip(reads)) {
            let number = if reads.len() > 1 { format!(" tape=\"{tape}\"") } else { String::new() };
            let kept = if read.starts_with('!') { "~" } else { read };
            let written = action.write.map_or(kept, |id| self.cell(id));
            for (tag, text) in [("read", &**read), ("write", written), ("move", letter(action.shift))] {
                _ = match text {
                    "" => writeln!(out, "\t\t\t<{tag}{number}/>"),
                    _ => writeln!(out, "\t\t\t<{tag}{number}>{}</{tag}>", xml(text)),
                };
            }
        }
        out.push_str("\t\t</transition>\n");
    }
}

pub(super) fn write(turing: Turing, subject: &Subject, graphviz: Graphviz) -> Result<String, ExportError> {
    if let Some(name) = turing.foreign_symbol() {
        return Err(ExportError::NotAJflapSymbol(name.chars().map(visible).collect()));
    }
    let (program, named, places) = (turing.program, subject.named, places(subject, graphviz));
    let tapes = if program.tapes > 1 { format!("\t<tapes>{}</tapes>\n", program.tapes) } else { String::new() };
    let mut out = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>turing</type>\n{tapes}\t<automaton>\n"
    );
    let (initial, last) = ("\t\t\t<initial/>\n", "\t\t\t<final/>\n");
    for (state, halts) in (0..).zip(&program.halts) {
        let marks = [if state == program.start { initial } else { "" }, if *halts == Some(true) { last } else { "" }];
        push_state(&mut out, state, (named.state)(state), places[state as usize], &marks.concat());
        within_limit(out.len())?;
    }
    // Where halting accepts, a new final state is entered instead.
    let halt = program.halts.len() as State;
    if program.accepts_by_halting {
        let mut name = String::from("halt");
        while named.automaton.states().any(|state| (named.state)(state) == name) {
            name.push('\'');
        }
        let lowest = places.iter().map(|place| place.y).fold(0.0, f64::max);
        push_state(&mut out, halt, &name, Point::new(places[program.start as usize].x, lowest + 120.0), last);
    }
    let mut by_source = vec![Vec::new(); program.halts.len()];
    program.moves.iter().for_each(|step| by_source[step.source as usize].push(step));
    let mut work = 0;
    for (state, moves) in (0..).zip(&by_source).filter(|&(state, _)| program.halts[state as usize].is_none()) {
        let mut halting =
            Move::new(state, halt, vec![Action::new(Read::AnyBut(Vec::new()), None, Shift::Stay); program.tapes]);
        halting.is_fallback = true;
        let may_halt = program.accepts_by_halting && moves.iter().all(|step| !step.is_fallback);
        for step in moves.iter().copied().chain(may_halt.then_some(&halting)) {
            turing.rows(step, moves, &mut work)?.iter().for_each(|reads| turing.push_move(&mut out, step, reads));
            within_limit(out.len())?;
        }
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}
