//! Reads a `pda` block.

use std::sync::Arc;

use kleene_automata::State;
use kleene_automata::pda::{Acceptance, Move, Pda, StackSymbol};
use kleene_syntax::pushdown::{self, Line};
use kleene_syntax::{Atom, AtomKind, Problem, Span, cite, words};
use rustc_hash::FxHashMap;

use crate::kinds::automaton::labels::Transitions;
use crate::kinds::pushdown::foreign::explained;
use crate::kinds::pushdown::keys::{ACCEPTANCE, ACCEPTANCES, BOTTOM, KEYS, STACK};
use crate::kinds::pushdown::stack::Stack;
use crate::object::names::Names;
use crate::object::pushdown::NamedPda;
use crate::reading::arrows::Arrows;
use crate::reading::body::Body;
use crate::reading::declared::ListEnd;
use crate::reading::further_keys::FurtherKeys;
use crate::reading::graph::StateGraph;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

#[derive(Debug)]
pub(crate) struct PushdownModel {
    /// Its `written` has an entry for each move, in their order.
    pub graph: StateGraph,
    /// With all that could be read.
    pub named: Arc<NamedPda>,
    /// For each move, where it says what it pops.
    pub pops: Vec<Span>,
    /// The value of the key `acceptance`.
    pub acceptance: Option<Span>,
}

/// A move before its label is known to be one symbol or several.
struct Typed {
    step: Move,
    pop: Span,
    label: Span,
    outcome: Span,
}

pub(crate) fn read_pushdown(reader: &mut Reader, body: &Body) -> PushdownModel {
    let keys = FurtherKeys::read(reader, body, &KEYS);
    let lines: Vec<Line> = keys.lines.iter().flat_map(|&line| read_line(reader, body, line)).collect();
    let mut arrows = Arrows::new(reader, body, lines.iter().map(|line| line.source));
    let (mut stack, bottom) = read_stack(reader, &keys, &lines);
    let acceptance = keys.choice(reader, &ACCEPTANCE);
    let typed = read_moves(reader, &lines, &mut arrows, &mut stack);
    lines.iter().filter_map(|line| line.outcomes.last()).for_each(|outcome| stack.doubt_comment(reader, outcome.push));

    let way = acceptance.map_or(Acceptance::FinalState, |(place, _)| ACCEPTANCES[place]);
    let mut pda = Pda::new(0, reader.symbols.len(), stack.names.len(), way);
    let mut named = NamedPda {
        pda: Arc::new(pda.clone()),
        states: Names::default(),
        alphabet: reader.symbols.clone(),
        stack: stack.names,
        declares_stack: keys.entries(&STACK).next().is_some(),
    };
    for Typed { step, label, outcome, .. } in &typed {
        arrows.add(step.source, (&named.label(step), *label), (step.target, *outcome));
    }
    let graph = arrows.finish(reader);
    let (automaton, pops) = (&graph.machine.automaton, typed.iter().map(|typed| typed.pop).collect());
    (pda.starts, pda.bottom) = (automaton.starts().to_vec(), bottom);
    pda.is_final = automaton.states().map(|state| automaton.is_final(state)).collect();
    pda.moves = typed.into_iter().map(|typed| typed.step).collect();
    (named.pda, named.states) = (Arc::new(pda), graph.machine.states.clone());
    PushdownModel { graph, named: Arc::new(named), pops, acceptance: acceptance.map(|(_, span)| span) }
}

fn read_line(reader: &mut Reader, body: &Body, line: Span) -> Vec<Line> {
    reader.lines.add(line, || Parts::Transitions);
    let lines = pushdown::parse(reader.text, line).map_err(|problem| explained(body, line, problem));
    reader.findings.unless_problem(lines).unwrap_or_default()
}

/// The stack alphabet, and the bottom symbol.
fn read_stack(reader: &mut Reader, keys: &FurtherKeys, lines: &[Line]) -> (Stack, Option<StackSymbol>) {
    let text = reader.text;
    let is_nothing = |atom: &Atom| {
        atom.is_empty_set(text)
            || atom.name(text).is_empty()
            || (atom.kind == AtomKind::Word && words::is_epsilon(atom.span.of(text)))
    };
    let values = |reader: &mut Reader, atoms: Vec<Atom>| {
        let (nothing, symbols): (Vec<Atom>, Vec<Atom>) = atoms.into_iter().partition(is_nothing);
        nothing.iter().for_each(|atom| reader.mentions.add(atom.span, Role::Constant));
        symbols
    };
    let (mut listed, mut end, mut is_readable) = (Vec::new(), None, true);
    for entry in keys.entries(&STACK) {
        let atoms = entry.atoms(reader);
        is_readable &= atoms.is_some();
        end = Some(ListEnd::after(text, entry.span(), atoms.as_deref().unwrap_or_default()));
        listed.extend(values(reader, atoms.unwrap_or_default()));
    }
    let bottom = keys.only(reader, &BOTTOM).and_then(|entry| {
        let atoms = entry.atoms(reader)?;
        if atoms.len() != 1 {
            let message =
                format!("expected one symbol after {}: the stack starts with that", cite(entry.name.of(text)));
            reader.findings.problem(Problem::syntax(entry.span(), message));
        }
        values(reader, atoms).pop()
    });
    let pops: Vec<Span> = lines.iter().map(|line| line.pop).collect();
    let pushes: Vec<Span> = lines.iter().flat_map(|line| &line.outcomes).map(|outcome| outcome.push).collect();
    let mut stack = Stack::new(text, (&listed, bottom), end.filter(|_| is_readable), &pops, &pushes);
    listed.iter().for_each(|&atom| _ = stack.listed(reader, atom));
    let bottom = bottom.map(|atom| stack.listed(reader, atom));
    (stack, bottom)
}

/// The moves in the order of the text, with one for each symbol that a label stands for.
fn read_moves(reader: &mut Reader, lines: &[Line], arrows: &mut Arrows, stack: &mut Stack) -> Vec<Typed> {
    // The labels are read as those of an automaton, whose transitions lead from a state and a pop to a move.
    let (mut labels, mut typed) = (Transitions::new(reader.text, 0), Vec::new());
    let mut heads: FxHashMap<(State, Vec<StackSymbol>), u32> = FxHashMap::default();
    for line in lines {
        let (source, pop) = (arrows.state(reader, line.source), stack.word(reader, line.pop));
        let Some((source, label)) = source.zip(labels.label(reader, line.read)) else { continue };
        let mut targets = Vec::new();
        for outcome in &line.outcomes {
            let (target, push) = (arrows.state(reader, outcome.target), stack.word(reader, outcome.push));
            let Some(target) = target else { continue };
            targets.push((typed.len() as u32, outcome.span));
            let step = Move { source, read: 0, pop: pop.clone(), target, push };
            typed.push(Typed { step, pop: line.pop, label: line.read.span, outcome: outcome.span });
        }
        let next = heads.len() as u32;
        labels.add(reader, *heads.entry((source, pop)).or_insert(next), &label, line.read.span, &targets);
    }
    labels.finish(reader);
    labels.builder.add_states(typed.len().max(heads.len()));
    let reads = labels.builder.build(reader.symbols.len());
    let mut edges: Vec<_> =
        reads.states().flat_map(|head| reads.edges(head)).map(|edge| (edge.target, edge.label)).collect();
    edges.sort_unstable();
    let size =
        |&(index, _): &(u32, u32)| typed[index as usize].step.pop.len() + typed[index as usize].step.push.len() + 16;
    if edges.iter().map(size).fold(0, usize::saturating_add) > reader.room.0 {
        reader.findings.is_fatal = true;
        reader.findings.add(reader.room.exceeded(reader.head, reader.room.0 / 16, "moves"));
        edges.clear();
    }
    let expanded = |(index, read): (u32, u32)| {
        let typed = &typed[index as usize];
        Typed { step: Move { read, ..typed.step.clone() }, ..*typed }
    };
    edges.into_iter().map(expanded).collect()
}
