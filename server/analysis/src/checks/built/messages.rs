//! Says of each slip what belongs there and why, and finds its place.

use kleene_automata::{EPSILON, State, Symbol};
use kleene_syntax::{Span, cite};

use crate::checks::built::places::Places;
use crate::checks::built::rules::{Ideal, TRAP, Table, amiss};
use crate::checks::built::slips::{Cell, Mismatch, Slip, Stand};
use crate::object::names::Names;
use crate::wording::phrase;

pub(crate) struct Teller<'a> {
    pub places: &'a Places<'a>,
    pub table: &'a Table<'a>,
    pub stands: &'a [Stand],
    /// That of the check.
    pub alphabet: &'a Names,
}

impl Teller<'_> {
    pub(crate) fn tell(&self, slip: &Slip) -> (Span, String) {
        let (places, rules, noun) = (self.places, self.table.rules, self.table.rules.noun());
        match *slip {
            Slip::Name(state, ref fault) => (places.state(state), fault.clone()),
            Slip::Twin(state, earlier) => {
                let (both, usual) =
                    (phrase::listed([earlier, state].map(|id| self.name(id))), self.usual(self.ideal(state)));
                (
                    places.state(state),
                    format!("{both} both stand for the {noun} {}, so they are one state", cite(&usual)),
                )
            }
            Slip::Targets(cell, ref found) => {
                (self.place(cell, found.extra.first().copied()), self.of_cell(cell, found))
            }
            Slip::NoRow(cell, state) => {
                let lacks = if places.graph.is_table { "no row" } else { "no transitions" };
                let message = format!("{} belongs here, but it has {lacks} of its own yet", self.state(state));
                (self.place(cell, Some(state)), message)
            }
            Slip::Final(state) => {
                let (ideal, not) = (self.ideal(state), places.graph.machine.automaton.is_final(state));
                let why =
                    if ideal == TRAP { "it is the trap".into() } else { rules.why_final(self.table.members(ideal)) };
                (
                    places.final_mark(state),
                    format!("{} must {}be final: {why}", self.state(state), if not { "not " } else { "" }),
                )
            }
            Slip::Unreachable(state) => {
                (places.state(state), format!("no word reaches {}, so it does not belong", cite(self.name(state))))
            }
            Slip::Unclear(cell, state) => {
                let name = cite(self.name(state));
                let message =
                    format!("there is no telling which {noun} {name} stands for: name each state after its {noun}");
                (self.place(cell, Some(state)), message)
            }
        }
    }

    fn name(&self, state: State) -> &str {
        self.places.graph.machine.states.get(state)
    }

    fn ideal(&self, state: State) -> Ideal {
        if let Stand::For(ideal) = self.stands[state as usize] { ideal } else { TRAP }
    }

    fn usual(&self, ideal: Ideal) -> String {
        self.table.rules.name(self.table.members(ideal))
    }

    /// With what it stands for, unless its name shows that.
    fn state(&self, state: State) -> String {
        let (name, usual) = (self.name(state), self.usual(self.ideal(state)));
        let letters = |name: &str| name.chars().filter(|c| c.is_alphanumeric()).collect::<String>();
        match self.stands[state as usize] {
            Stand::For(_) if letters(name) != letters(&usual) => format!("{} = {}", cite(name), cite(&usual)),
            _ => cite(name),
        }
    }

    fn called(&self, ideal: Ideal) -> String {
        let owner = self.stands.iter().position(|&stand| stand == Stand::For(ideal));
        owner.map_or_else(|| cite(&self.usual(ideal)), |state| self.state(state as State))
    }

    fn place(&self, cell: Cell, target: Option<State>) -> Span {
        let Cell::On(state, label) = cell else { return self.places.start(target) };
        let own: Option<Symbol> = if label == EPSILON {
            Some(label)
        } else {
            self.places.graph.machine.alphabet.find(self.alphabet.get(label))
        };
        let found = own.and_then(|own| match target {
            Some(target) => self.places.target(state, own, target),
            None => self.places.cell(state, own),
        });
        found.unwrap_or_else(|| self.places.state(state))
    }

    fn of_cell(&self, cell: Cell, found: &Mismatch) -> String {
        let rules = self.table.rules;
        let Cell::On(state, label) = cell else {
            return format!("{}, so {}", rules.why_starts(), self.verdict(found, "start state"));
        };
        let (from, ideal) = (self.state(state), self.ideal(state));
        if label == EPSILON && found.needed.is_empty() {
            return format!("from {from}: the construction gives no ε-transition here");
        }
        let symbol = if label == EPSILON { "ε".into() } else { cite(self.alphabet.get(label)) };
        if ideal == TRAP {
            return format!("from {from} on {symbol}: the trap leads only to itself");
        }
        let why = rules.why_targets(self.table.members(ideal), label);
        format!("from {from} on {symbol}: {why}, so {}", self.verdict(found, "target"))
    }

    fn verdict(&self, Mismatch { missing, extra, needed }: &Mismatch, noun: &str) -> String {
        let rules = self.table.rules;
        let list = |count: usize, names: &mut dyn Iterator<Item = String>| {
            let more = (count > 8).then(|| format!("{} more", phrase::grouped(count - 8)));
            (count, phrase::joined(names.take(8).chain(more).collect(), "and"))
        };
        let missing_ones = list(missing.len(), &mut missing.iter().map(|&ideal| self.called(ideal)));
        let extra_ones = list(extra.len(), &mut extra.iter().map(|&state| self.state(state)));
        match (rules.is_deterministic(), &needed[..], &missing[..], &extra[..]) {
            (true, [], ..) => format!("there is no {noun} but the trap"),
            (true, _, &[right], []) => format!("the {noun} {} is missing", self.called(right)),
            (true, _, &[right], &[written]) => {
                let contrast = match self.stands[written as usize] {
                    Stand::For(ideal) => rules.contrast(self.table.members(right), self.table.members(ideal)),
                    _ => None,
                };
                match contrast {
                    Some(contrast) => format!("{contrast}; the {noun} is {}", self.called(right)),
                    None => format!("the {noun} is {}, not {}", self.called(right), self.state(written)),
                }
            }
            _ => amiss(missing_ones, extra_ones),
        }
    }
}
