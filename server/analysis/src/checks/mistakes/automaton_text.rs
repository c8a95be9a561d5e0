//! Ways to write an edit of a transition, the smallest first. Reading them back tells which is right.

use kleene_syntax::{Edit, Span, split_transitions};

use crate::checks::mistakes::trial::out_of_list;
use crate::checks::mistakes::typed::{Fact, Typed, holds, without_statement};
use crate::kinds::automaton::repeats;
use crate::reading::graph::Written;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;

/// Each is a set of edits.
pub(crate) type Ways = Vec<Vec<Edit>>;

/// Each of the first with each of the second.
pub(crate) fn both(first: &Ways, second: &Ways) -> Ways {
    first.iter().flat_map(|one| second.iter().map(move |other| [&one[..], other].concat())).collect()
}

impl<'a> Typed<'a> {
    fn copies(self, fact: Fact) -> Vec<&'a Written> {
        self.graph.written.iter().filter(|written| self.fact(written) == fact).collect()
    }

    fn is_in_row(self, written: &Written) -> bool {
        matches!(self.reading.lines.at(written.target_span), Some(Parts::Row(_)))
    }

    /// The transitions that one statement has side by side.
    fn pieces_around(self, written: &Written) -> Vec<Span> {
        split_transitions(self.text, self.statement_at(written.target_span)).collect()
    }

    /// From its symbol to its target, or all of it where that would cut through brackets.
    pub(crate) fn place_of(self, written: &Written) -> Span {
        let place = repeats::place(self.graph, written);
        let whole = || self.pieces_around(written).into_iter().find(|&piece| holds(piece, place));
        place.of(self.text).contains(['(', ')', '{', '}']).then(whole).flatten().unwrap_or(place)
    }

    fn line_for(self, fact: Fact) -> String {
        let Fact::Transition(source, symbol, target) = fact else { return String::new() };
        format!("{} {} -> {}", self.state(source), self.label(symbol), self.state(target))
    }

    pub(crate) fn retargetings(self, old: Fact, new: Fact) -> Ways {
        let Fact::Transition(.., target) = new else { return Vec::new() };
        let in_place = self.copies(old).into_iter().map(|old| self.fitted(old.target_span, &self.state(target)));
        // A new line alone takes its symbol from an `other`.
        let additions = self.additions(new);
        [vec![in_place.collect()], both(&[vec![Vec::new()], self.removals(old)].concat(), &additions)].concat()
    }

    pub(crate) fn removals(self, fact: Fact) -> Ways {
        let of_copies: Vec<Ways> = self.copies(fact).into_iter().map(|written| self.removals_of(written)).collect();
        let ways = of_copies.iter().take(3).fold(vec![Vec::new()], |ways, more| both(&ways, more));
        // Under an `other`, only a line with no target leaves a symbol without one.
        let Fact::Transition(source, symbol, _) = fact else { return ways };
        let line = format!("{} {} -> ∅", self.state(source), self.label(symbol));
        let blocked =
            self.copies(fact).into_iter().take(1).map(|old| self.after(self.statement_at(old.target_span), &line));
        [ways, vec![blocked.collect()]].concat()
    }

    fn removals_of(self, written: &Written) -> Ways {
        let (all, statement) = (self.graph.written.iter(), self.statement_at(written.target_span));
        let sharing_target = all.clone().filter(|other| other.target_span == written.target_span);
        let sharing_label = all.clone().filter(|it| (it.source, it.label_span) == (written.source, written.label_span));
        let is_alone = |other: &Written| other.label == written.label;
        let mut ways: Ways = Vec::new();
        if sharing_target.clone().all(is_alone) {
            let targets = sharing_label.map(|other| other.target_span).filter(|&span| holds(statement, span));
            ways.extend(out_of_list(written.target_span, targets).map(|edit| vec![edit]));
        } else if !self.is_in_row(written) || holds(statement, written.label_span) {
            let labels = sharing_target.clone().map(|other| other.label_span);
            ways.extend(out_of_list(written.label_span, labels).map(|edit| vec![edit]));
        }
        let lines_without = |within: Span| {
            let others = all.clone().filter(|it| holds(within, it.target_span) && self.fact(it) != self.fact(written));
            others.map(|other| self.line_for(self.fact(other))).collect::<Vec<_>>().join(&self.separator(statement))
        };
        if self.is_in_row(written) {
            let (emptied, rest) = (self.fitted(written.target_span, "-"), lines_without(written.target_span));
            let below = (!rest.is_empty()).then(|| self.after(self.last_statement(), &rest));
            for emptied in [emptied, Edit::new(written.target_span, "")] {
                ways.push([emptied].into_iter().chain(below.clone()).collect());
            }
            return ways;
        }
        let (pieces, rest) = (self.pieces_around(written), lines_without(statement));
        let piece = pieces.iter().find(|&&piece| holds(piece, written.target_span));
        ways.extend(piece.and_then(|&piece| out_of_list(piece, pieces.iter().copied())).map(|edit| vec![edit]));
        ways.extend(rest.is_empty().then(|| vec![without_statement(self.block, statement)]));
        ways.push(vec![Edit::new(written.target_span, "∅")]);
        ways.push(vec![Edit::new(statement, rest)]);
        ways
    }

    pub(crate) fn additions(self, fact: Fact) -> Ways {
        let Fact::Transition(source, symbol, target) = fact else { return Vec::new() };
        let (all, target) = (self.graph.written.iter(), &self.state(target));
        let own = all.clone().filter(|written| self.graph.machine.states.get(written.source) == source);
        let sibling = own.clone().rfind(|it| matches!(self.fact(it), Fact::Transition(_, on, _) if on == symbol));
        let mut edits = Vec::new();
        if let Some(&Written { target_span, .. }) = sibling {
            let list = format!("{}, {target}", target_span.of(self.text));
            let is_bare = self.text[..target_span.start as usize].trim_end().ends_with('=');
            edits.push(self.fitted(target_span, &if is_bare { format!("{{{list}}}") } else { list }));
        } else if let Some(cell) = self.cell_of(source, symbol) {
            let is_set = cell.of(self.text) == "{}";
            edits.push(self.filled(cell, &if is_set { format!("{{{target}}}") } else { target.clone() }));
        }
        let neighbour = own.clone().next_back().map_or(self.last_statement(), |it| self.statement_at(it.target_span));
        let is_below_table = matches!(self.reading.lines.at(neighbour), Some(Parts::Row(_)));
        let modelled = own.rev().chain(all).take(20).find_map(|written| self.modelled_on(written, fact));
        for line in modelled.into_iter().chain([self.line_for(fact)]) {
            edits.extend((!is_below_table).then(|| self.after(neighbour, &line)));
            edits.push(self.after(self.last_statement(), &line));
        }
        edits.into_iter().map(|edit| vec![edit]).collect()
    }

    /// A transition in the spelling of another, if that one has a source, a label and a target and no more.
    fn modelled_on(self, model: &Written, fact: Fact) -> Option<String> {
        let Fact::Transition(source, symbol, target) = fact else { return None };
        let whole = match self.is_in_row(model) {
            true => self.statement_at(model.target_span),
            false => self.pieces_around(model).into_iter().find(|&piece| holds(piece, model.target_span))?,
        };
        let names = self.mentions_in(whole).filter(|it| it.span != model.label_span && it.span != model.target_span);
        let [old_source] = names.collect::<Vec<_>>()[..] else { return None };
        if old_source.role != Role::State || !holds(whole, model.label_span) {
            return None;
        }
        let parts = [
            (old_source.span, self.state(source)),
            (model.label_span, self.label(symbol)),
            (model.target_span, self.state(target)),
        ];
        let within = |(span, new): (Span, String)| {
            Edit::new(Span { start: span.start - whole.start, end: span.end - whole.start }, new)
        };
        Some(Edit::apply_all(whole.of(self.text), &parts.map(within)))
    }
}
