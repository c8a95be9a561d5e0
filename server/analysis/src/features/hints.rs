//! Notes at the ends of lines: ε-closures, and checks that hold.

use kleene_automata::fa::Closures;
use kleene_automata::{Budget, EPSILON, State};
use kleene_syntax::Span;
use kleene_syntax::words::natural_order;
use rustc_hash::FxHashSet;

use crate::features::names::spelled_state;
use crate::file::analysis::Analysis;
use crate::file::checked::Bounded;
use crate::object::names::Names;
use crate::wording::phrase;

const SHOWN_STATES: usize = 8;

/// A note that an editor shows inside a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// Where it stands.
    pub offset: u32,
    /// What it says.
    pub label: String,
}

impl Analysis {
    /// The closure of each state with an ε-transition, after the first of them. It stops when the budget is spent.
    pub fn closure_hints(&self, span: Span, budget: &Budget) -> Vec<Hint> {
        let (mut hints, mut members) = (Vec::new(), 0);
        for index in self.tree().block_at(span.start)..=self.tree().block_at(span.end) {
            let reading = self.detailed(index);
            // A line that cannot be read may hold another ε-transition.
            let (Some(model), false) = (reading.graph(), reading.findings.is_fatal) else { continue };
            let statements = self.block(index).statements();
            let (mut closures, mut seen) = (Closures::new(&model.machine.automaton), FxHashSet::default());
            for written in
                model.written.iter().filter(|written| written.label == EPSILON && seen.insert(written.source))
            {
                let statement = statements.partition_point(|statement| statement.span.end < written.target_span.end);
                let offset = self.tree().absolute(index, statements[statement].span).end;
                if !span.touches(offset) {
                    continue;
                }
                let closure = closures.of(&[written.source]);
                members += closure.len();
                if budget.items(members).is_err() {
                    return hints;
                }
                hints.push(Hint { offset, label: closure_label(&model.machine.states, written.source, &closure) });
            }
        }
        hints
    }

    /// A tick after each check that is known to hold, with the length if it is known only so far.
    pub fn check_hints(&self, span: Span, budget: &Budget) -> Vec<Hint> {
        let mut hints = Vec::new();
        for index in self.tree().block_at(span.start)..=self.tree().block_at(span.end) {
            let Ok(verdicts) = self.verdicts(index, budget) else { break };
            let holding = verdicts.holding.iter().map(|&check| (check, "✓ holds".to_owned()));
            let bounded = verdicts.bounded.iter().map(|&Bounded { line, length, is_guess }| {
                (line, format!("✓ up to length {length}{}", if is_guess { ", on guessed symbols" } else { "" }))
            });
            let hint = |(check, label)| Hint { offset: self.tree().absolute(index, check).end, label };
            hints.extend(holding.chain(bounded).map(hint).filter(|hint| span.touches(hint.offset)));
        }
        hints.sort_by_key(|hint| hint.offset);
        hints
    }
}

fn closure_label(names: &Names, state: State, closure: &[State]) -> String {
    let mut first: Vec<&str> = closure.iter().map(|&member| names.get(member)).collect();
    if first.len() > SHOWN_STATES {
        first.select_nth_unstable_by(SHOWN_STATES, |left, right| natural_order(left, right));
        first.truncate(SHOWN_STATES);
    }
    first.sort_by(|left, right| natural_order(left, right));
    let mut shown: Vec<_> = first.into_iter().map(spelled_state).collect();
    if closure.len() > SHOWN_STATES {
        shown.push(format!("… {} more", phrase::grouped(closure.len() - SHOWN_STATES)).into());
    }
    format!("ε-closure({}) = {{{}}}", spelled_state(names.get(state)), shown.join(", "))
}
