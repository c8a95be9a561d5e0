//! A GNFA among worked steps, as its states are eliminated one by one.

use std::collections::BTreeMap;
use std::sync::Arc;

use kleene_automata::regex::{EdgeChange, Elimination, Gnfa, Regex};
use kleene_automata::{Builder, State};

use crate::kinds::automaton::describe;
use crate::object::drawn::Drawn;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::wording::formula::{self, Spelling, state, states};
use crate::wording::markup::plain;
use crate::wording::page::Page;

/// While a GNFA has at most this many edges, each step also lists those that it leaves alone.
const MOST_LISTED: usize = 12;
const MOST_DRAWN: usize = 24;

pub(crate) fn describe(page: &mut Page, gnfa: &Gnfa, spelling: &Spelling) {
    let [starts, finals] = [("start", &gnfa.starts), ("final", &gnfa.finals)]
        .map(|(role, ids)| describe::called(role, spelling.names(), ids));
    page.say(format!("A GNFA, whose edges read regexes, with {starts} and {finals}."));
    Graph::new(gnfa, spelling).list_edges(page);
}

pub(crate) const MERGING: &str =
    "The transitions between the same two states become one edge, with their union as its label.";

pub(crate) fn new_ends([start, end]: &[String; 2]) -> String {
    format!(
        "Add a new start state ${start}$ with $ε$ to each old start state, and a new final state ${end}$ with $ε$ from \
         each old final state. The old ones are no longer start or final states."
    )
}

/// The edges of a GNFA as the steps change them.
pub(crate) struct Graph<'a> {
    spelling: &'a Spelling<'a>,
    edges: BTreeMap<(State, State), Regex>,
    starts: Vec<State>,
    finals: Vec<State>,
    /// The names of the new start state and final state, whose ids follow the old ones.
    fresh: [String; 2],
}

impl<'a> Graph<'a> {
    fn new(gnfa: &Gnfa, spelling: &'a Spelling<'a>) -> Self {
        let mut edges = BTreeMap::new();
        for edge in &gnfa.edges {
            let label: &mut Regex = edges.entry((edge.source, edge.target)).or_default();
            *label = label.or(&edge.label);
        }
        let (starts, finals) = (gnfa.starts.clone(), gnfa.finals.clone());
        Self { spelling, edges, starts, finals, fresh: ["s", "f"].map(|name| formula::fresh(spelling.names(), name)) }
    }

    /// Shows the GNFA on which the elimination works, and its rule.
    pub(crate) fn prepared(page: &mut Page, gnfa: &Gnfa, needs_ends: bool, spelling: &'a Spelling<'a>) -> Self {
        let graph = if needs_ends { Self::new(&gnfa.normalized(), spelling) } else { Self::new(gnfa, spelling) };
        if needs_ends {
            page.say(format!("{MERGING} {}", new_ends(&graph.fresh)));
            graph.list_edges(page);
        }
        page.say(format!(
            "To eliminate a state whose loop reads $U$, join each edge $T$ into it with each edge $V$ out of it. If the \
             edge between their other ends read $R$, it now reads $R {} TU*V$. A missing edge or loop reads $∅$, and \
             $∅* = ε$.",
            spelling.union()
        ));
        graph
    }

    pub(crate) fn name(&self, id: State) -> String {
        let names = self.spelling.names();
        (id as usize).checked_sub(names.len()).map_or_else(|| state(names, id), |new| self.fresh[new].clone())
    }

    pub(crate) fn label(&self, regex: &Regex) -> String {
        format!("${}$", self.spelling.regex(regex))
    }

    fn row(&self, (source, target): (State, State), cells: impl IntoIterator<Item = String>) -> Vec<String> {
        [source, target].map(|id| format!("${}$", self.name(id))).into_iter().chain(cells).collect()
    }

    fn draw(&self, page: &mut Page) {
        if self.edges.len() > MOST_DRAWN {
            return;
        }
        let (mut builder, mut states, mut labels) = (Builder::default(), Names::default(), Names::default());
        let mut id = |state: State| states.intern(&plain(&self.name(state)));
        let (starts, finals) = (self.starts.iter().map(|&state| id(state)).collect::<Vec<_>>(), &self.finals);
        for (&(source, target), label) in &self.edges {
            builder.add(id(source), labels.intern(&plain(&self.label(label))), id(target));
        }
        let finals: Vec<State> = finals.iter().map(|&state| id(state)).collect();
        builder.add_states(states.len());
        starts.into_iter().for_each(|state| builder.set_start(state));
        finals.into_iter().for_each(|state| builder.set_final(state));
        page.picture(&Drawn::Labelled(Arc::new(Machine::new(builder.build(labels.len()), states, labels))));
    }

    fn list_edges(&self, page: &mut Page) {
        self.draw(page);
        page.table(
            ["From", "To", "Label"],
            self.edges.iter().map(|(&ends, label)| self.row(ends, [self.label(label)])),
        );
    }

    /// `old + into·cycle*·out`, with nothing worked out but the parts that are `∅`.
    pub(crate) fn working(&self, cycle: &Regex, change: &EdgeChange) -> String {
        let round = (!cycle.is_empty()).then(|| Regex::star(cycle.clone()));
        let factors = [Some(&change.into), round.as_ref(), Some(&change.out)];
        let path =
            factors.into_iter().flatten().map(|factor| self.spelling.factor(factor)).collect::<Vec<_>>().join(" · ");
        if change.old.is_empty() {
            return format!("${path}$");
        }
        format!("${} {} {path}$", self.spelling.regex(&change.old), self.spelling.union())
    }

    fn remove(&mut self, id: State) {
        self.edges.retain(|&(source, target), _| source != id && target != id);
    }

    pub(crate) fn drop_useless(&mut self, page: &mut Page, automaton: &kleene_automata::Automaton) {
        let (reached, live) = (kleene_automata::fa::reachable(automaton), kleene_automata::fa::co_reachable(automaton));
        let is_useless = |id: State| reached.get(id as usize).is_some_and(|&reached| !(reached && live[id as usize]));
        if automaton.states().any(is_useless) {
            let useless = states(self.spelling.names(), automaton.states().filter(|&id| is_useless(id)));
            page.say(format!(
                "No accepted word passes through the states in ${useless}$, so they go with their edges."
            ));
            self.edges.retain(|&(source, target), _| !is_useless(source) && !is_useless(target));
        }
    }

    pub(crate) fn eliminate(&mut self, page: &mut Page, step: &Elimination) {
        if page.is_full() {
            return;
        }
        page.subsection(format!("Eliminate ${}$", self.name(step.state)));
        self.remove(step.state);
        if step.changes.is_empty() {
            return page.say("No accepted word passes through it, so it goes with its edges.");
        }
        page.say(if step.cycle.is_empty() {
            "It has no loop.".into()
        } else {
            format!("Its loop reads {}.", self.label(&step.cycle))
        });
        for change in &step.changes {
            self.edges.remove(&(change.source, change.target));
        }
        let changed = step.changes.iter().map(|change| {
            self.row((change.source, change.target), [self.working(&step.cycle, change), self.label(&change.new)])
        });
        let others = self.edges.iter().filter(|_| self.edges.len() + step.changes.len() <= MOST_LISTED);
        let others = others.map(|(&ends, label)| self.row(ends, ["unchanged".into(), self.label(label)]));
        page.table(["From", "To", "Working", "Label"], changed.chain(others));
        self.edges.extend(step.changes.iter().map(|change| ((change.source, change.target), change.new.clone())));
        self.draw(page);
    }

    pub(crate) fn conclude(&self, page: &mut Page) {
        let [start, end] = [&self.starts, &self.finals].map(|ends| ends.first().copied().unwrap_or(0));
        let (is_joined, start, end) = (self.edges.contains_key(&(start, end)), self.name(start), self.name(end));
        page.say(if is_joined {
            format!("Only ${start}$ and ${end}$ are left, and the label of the edge between them is the regex.")
        } else {
            format!("Only ${start}$ and ${end}$ are left, with no edge between them, so the language is $∅$.")
        });
    }
}
