//! State elimination: each label reads just the words of the paths that run through eliminated states.

use std::collections::BTreeMap;

use kleene_automata::regex::{Gnfa, GnfaEdge, Regex};
use kleene_automata::{Automaton, State, Steps, Stop, fa};
use kleene_syntax::{Span, cite};
use rustc_hash::FxHashMap;

use crate::checks::built::places::Places;
use crate::checks::judge::Judge;
use crate::kinds::gnfa::read::GnfaModel;
use crate::object::names::Names;
use crate::semantics::language::Gap;
use crate::wording::formula::Spelling;
use crate::wording::{markup, phrase};

/// A GNFA over the alphabet of its own block.
pub(crate) struct Labelled<'a> {
    /// In backticks.
    pub name: String,
    pub gnfa: Gnfa,
    pub states: &'a Names,
    pub alphabet: Names,
}

struct Elimination<'a> {
    judge: &'a Judge<'a>,
    places: &'a Places<'a>,
    old: &'a Labelled<'a>,
    new: &'a Labelled<'a>,
    /// The edges that leave each old state, and then the start and the final state of the normal form.
    leaving: Vec<Vec<GnfaEdge>>,
    /// For each of those, the new state that it is.
    kept_as: Vec<Option<State>>,
}

/// `None` if no state was eliminated.
pub(crate) fn slips(
    judge: &Judge,
    places: &Places,
    old: &Labelled,
    new: &Labelled,
) -> Result<Option<Vec<(Span, String)>>, Gap> {
    let (count, mut slips) = (old.states.len(), Vec::new());
    let mut kept_as: Vec<Option<State>> = old.states.iter().map(|name| new.states.find(name)).collect();
    if !kept_as.contains(&None) {
        return Ok(None);
    }
    let is_added = |state: &State| old.states.find(new.states.get(*state)).is_none();
    let start = new.gnfa.starts.iter().copied().find(is_added);
    let end = new.gnfa.finals.iter().copied().find(|state| is_added(state) && Some(*state) != start);
    kept_as.extend([start, end]);
    for state in (0..new.states.len() as State).filter(|state| is_added(state) && ![start, end].contains(&Some(*state)))
    {
        let name = cite(new.states.get(state));
        slips.push((
            places.state(state),
            format!("{name} is no state of {}, and no new start or final state", old.name),
        ));
    }
    let mut leaving = vec![Vec::new(); count + 2];
    for edge in
        old.gnfa.normalized().edges.into_iter().filter(|edge| end.is_some() || edge.target as usize != count + 1)
    {
        leaving[edge.source as usize].push(edge);
    }
    let work = Elimination { judge, places, old, new, leaving, kept_as };
    slips.extend(work.of_marks(true).into_iter().chain(work.of_marks(false)));
    // With the wrong states, every label would seem wrong too.
    Ok(Some(if slips.is_empty() { work.of_labels()? } else { slips }))
}

impl Elimination<'_> {
    fn of_marks(&self, are_starts: bool) -> Vec<(Span, String)> {
        let (old, new, places) = (self.old, self.new, self.places);
        let (marked, was_marked, noun) = match are_starts {
            true => (&new.gnfa.starts, &old.gnfa.starts, "start"),
            false => (&new.gnfa.finals, &old.gnfa.finals, "final"),
        };
        let added = self.kept_as[old.states.len() + usize::from(!are_starts)];
        let right: Result<Vec<State>, State> = match added {
            Some(added) => Ok(vec![added]),
            None => was_marked.iter().map(|&state| self.kept_as[state as usize].ok_or(state)).collect(),
        };
        let place = |state: State| match are_starts {
            true => places.start(Some(state).filter(|state| marked.contains(state))),
            false => places.final_mark(state),
        };
        let right = match right {
            Ok(right) => right,
            Err(gone) => {
                let name = cite(old.states.get(gone));
                let message =
                    format!("the {noun} state {name} is eliminated, so a new {noun} state must take its place");
                return vec![(marked.first().map_or(places.reading.head, |&state| place(state)), message)];
            }
        };
        let wrong = marked.iter().find(|state| !right.contains(state));
        let wrong = wrong.or_else(|| right.iter().find(|state| !marked.contains(state)));
        let listed = phrase::listed(right.iter().map(|&state| new.states.get(state)));
        let why = if added.is_some() { "alone, which takes the place of those".into() } else { "as".to_owned() };
        let told = |&state: &State| {
            let verb = if right.len() > 1 { "states are" } else { "state is" };
            (place(state), format!("the {noun} {verb} {listed}, {why} in {}", old.name))
        };
        wrong.map(told).into_iter().collect()
    }

    fn of_labels(&self) -> Result<Vec<(Span, String)>, Stop> {
        let mut written: FxHashMap<State, Vec<usize>> = FxHashMap::default();
        self.new.gnfa.edges.iter().enumerate().for_each(|(id, edge)| written.entry(edge.source).or_default().push(id));
        let (mut slips, mut work) = (Vec::new(), 0usize);
        for (source, from) in self.kept_as.iter().zip(0..).filter_map(|(kept, from)| Some(((*kept)?, from))) {
            let (inner, exits) = self.paths_from(from);
            let mut by_target: BTreeMap<State, (Vec<GnfaEdge>, Vec<usize>)> = BTreeMap::new();
            exits.into_iter().for_each(|(target, edge)| by_target.entry(target).or_default().0.push(edge));
            for &id in written.get(&source).into_iter().flatten() {
                by_target.entry(self.new.gnfa.edges[id].target).or_default().1.push(id);
            }
            for (target, (exits, ids)) in by_target {
                let paths = Gnfa { edges: [&inner.edges[..], &exits].concat(), ..inner.clone() };
                let right = self.language(&paths, self.old)?;
                work = work.saturating_add(64 * (right.transition_count() + right.state_count()));
                self.judge.budget.work(work)?;
                slips.extend(self.of_edge([source, target], &paths, &right, &ids)?);
            }
        }
        Ok(slips)
    }

    /// The eliminated states that `from` leads through, between the start 0 and the final state 1. With them, the edges
    /// into kept states, each turned to 1.
    fn paths_from(&self, from: State) -> (Gnfa, Vec<(State, GnfaEdge)>) {
        let mut inner = Gnfa { state_count: 2, starts: vec![0], finals: vec![1], edges: Vec::new() };
        let (mut exits, mut ids, mut waiting) = (Vec::new(), FxHashMap::default(), vec![(from, 0)]);
        while let Some((state, source)) = waiting.pop() {
            for GnfaEdge { label, target, .. } in self.leaving[state as usize].iter().cloned() {
                if let Some(kept) = self.kept_as[target as usize] {
                    exits.push((kept, GnfaEdge { source, label, target: 1 }));
                    continue;
                }
                let target = *ids.entry(target).or_insert_with(|| {
                    waiting.push((target, inner.state_count as State));
                    inner.state_count += 1;
                    inner.state_count as State - 1
                });
                inner.edges.push(GnfaEdge { source, label, target });
            }
        }
        (inner, exits)
    }

    fn language(&self, gnfa: &Gnfa, of: &Labelled) -> Result<Automaton, Stop> {
        let (own, all) = (&of.alphabet, &self.judge.check.scope.alphabet);
        Ok(fa::relabel(&gnfa.to_automaton(own.len(), self.judge.budget)?, &own.ids_in(all), all.len()))
    }

    fn written(&self, ids: &[usize]) -> Result<Automaton, Stop> {
        let edge = |&id: &usize| GnfaEdge { source: 0, label: self.new.gnfa.edges[id].label.clone(), target: 1 };
        let edges = ids.iter().map(edge).collect();
        self.language(&Gnfa { state_count: 2, starts: vec![0], finals: vec![1], edges }, self.new)
    }

    fn of_edge(
        &self,
        ends: [State; 2],
        paths: &Gnfa,
        right: &Automaton,
        ids: &[usize],
    ) -> Result<Option<(Span, String)>, Stop> {
        let judge = self.judge;
        let Some((word, is_missing)) = fa::difference(right, &self.written(ids)?, judge.budget)? else {
            return Ok(None);
        };
        let mut guilty = ids.first().copied();
        for &id in ids.iter().rev().filter(|_| !is_missing) {
            guilty = if fa::accepts(&self.written(&[id])?, &word, judge.budget)? { Some(id) } else { guilty };
        }
        let model = self.places.reading.model_as::<GnfaModel>();
        let label = guilty.zip(model).map(|(id, model)| model.labels[model.edges[id].1].root.span);
        let (word, old) = (judge.cited(&Judge::spelled(&judge.check.scope.alphabet, &word)), &self.old.name);
        let fault = match (is_missing, ids) {
            (true, []) => format!("{old} gets there on {word}, so an edge is missing"),
            (true, _) => format!("{old} gets there on {word}, which the label lacks"),
            (false, _) => format!("the label has {word}, on which {old} does not get there through eliminated states"),
        };
        let [from, to] = ends.map(|state| cite(self.new.states.get(state)));
        let cure = self.right_label(paths).unwrap_or_default();
        Ok(Some((label.unwrap_or_else(|| self.places.state(ends[0])), format!("from {from} to {to}: {fault}{cure}"))))
    }

    /// Left out where it is too long to read.
    fn right_label(&self, paths: &Gnfa) -> Option<String> {
        let budget = self.judge.budget.at_most(2000);
        let regex: Regex =
            (paths.state_count < 20).then(|| paths.to_regex(&[], &budget, &mut Steps::none()).ok())??;
        let spelled = Spelling::new(&self.old.alphabet, self.old.states, '+').regex(&regex);
        match markup::plain(&format!("${spelled}$")) {
            label if label == "∅" => Some("; no edge belongs here".into()),
            label => (label.chars().count() <= 60).then(|| format!("; the right label is {}", cite(&label))),
        }
    }
}
