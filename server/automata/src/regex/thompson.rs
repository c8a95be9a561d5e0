//! Thompson's construction.

use super::{Regex, View, Visit};
use crate::{Automaton, Budget, Builder, EPSILON, State, Steps, Stop, Symbol};

/// The automaton of one subexpression. Its states are `start..=end`, and those of its operands came earlier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ThompsonStep {
    /// The subexpression that it accepts.
    pub regex: Regex,
    /// Where its words begin.
    pub start: State,
    /// Where its words end.
    pub end: State,
    /// The transitions that this step adds, as source, label and target.
    pub added: Vec<(State, Symbol, State)>,
}

/// An operation whose operands are being built.
struct Open<'a> {
    regex: &'a Regex,
    start: State,
    operands: Vec<(State, State)>,
}

/// An ε-NFA that starts in state 0 and ends in its last state, in linear time.
///
/// A concatenation joins its parts by ε-transitions, and `r + s + t` is built as `(r + s) + t`.
pub fn thompson(
    regex: &Regex,
    symbol_count: usize,
    budget: &Budget,
    steps: &mut Steps<ThompsonStep>,
) -> Result<Automaton, Stop> {
    // Each leaf has two states, and at least half of the nodes are leaves or have two states of their own.
    budget.states(regex.size())?;
    let mut pieces = Pieces { builder: Builder::default(), steps };
    let mut open: Vec<Open> = Vec::new();
    for visit in regex.walk() {
        match visit {
            Visit::Enter(regex) => {
                open.push(Open { regex, start: pieces.builder.state_count() as State, operands: Vec::new() });
                let entries = match regex.view() {
                    View::Concat(_) => 0,
                    View::Union(parts) => parts.len() - 1,
                    _ => 1,
                };
                (0..entries).for_each(|_| _ = pieces.builder.add_state());
            }
            Visit::Leave(_) => {
                let piece = open.pop().map(|done| pieces.close(&done));
                if let (Some(piece), Some(parent)) = (piece, open.last_mut()) {
                    let piece = pieces.join_union(parent, piece);
                    parent.operands.push(piece);
                }
            }
        }
        budget.states(pieces.builder.state_count())?;
    }
    let mut builder = pieces.builder;
    builder.set_start(0);
    builder.set_final(builder.state_count() as State - 1);
    Ok(builder.build(symbol_count))
}

struct Pieces<'a> {
    builder: Builder,
    steps: &'a mut Steps<ThompsonStep>,
}

impl Pieces<'_> {
    fn add(&mut self, regex: impl FnOnce() -> Regex, start: State, added: &[(State, Symbol, State)]) -> (State, State) {
        added.iter().for_each(|&(source, label, target)| self.builder.add(source, label, target));
        let end = self.builder.state_count() as State - 1;
        self.steps.record(|| ThompsonStep { regex: regex(), start, end, added: added.to_vec() });
        (start, end)
    }

    /// If `right` is a later member of a union, the union of it and those before it; otherwise `right` itself.
    fn join_union(&mut self, parent: &Open, right: (State, State)) -> (State, State) {
        let (View::Union(parts), Some(&left)) = (parent.regex.view(), parent.operands.last()) else {
            return right;
        };
        let members = &parts[..=parent.operands.len()];
        let start = parent.start + (parts.len() - members.len()) as State;
        let end = self.builder.add_state();
        let added = [(start, left.0), (start, right.0), (left.1, end), (right.1, end)];
        self.add(|| Regex::union(members.to_vec()), start, &added.map(|(source, target)| (source, EPSILON, target)))
    }

    fn close(&mut self, &Open { regex, start, ref operands }: &Open) -> (State, State) {
        let added = match regex.view() {
            View::Union(_) => return operands[operands.len() - 1],
            View::Concat(_) => operands.windows(2).map(|pair| (pair[0].1, EPSILON, pair[1].0)).collect(),
            View::Empty => {
                self.builder.add_state();
                Vec::new()
            }
            View::Epsilon => vec![(start, EPSILON, self.builder.add_state())],
            View::Symbol(symbol) => vec![(start, symbol, self.builder.add_state())],
            view @ (View::Star(_) | View::Plus(_)) => {
                let (end, (entry, exit)) = (self.builder.add_state(), operands[0]);
                let mut added = vec![(start, EPSILON, entry), (exit, EPSILON, entry), (exit, EPSILON, end)];
                added.extend(matches!(view, View::Star(_)).then_some((start, EPSILON, end)));
                added
            }
        };
        self.add(|| regex.clone(), start, &added)
    }
}
