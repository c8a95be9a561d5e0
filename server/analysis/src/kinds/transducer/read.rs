//! Reads a `mealy` or `moore` block.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use kleene_automata::transducer::Transducer;
use kleene_automata::{Builder, EPSILON, State, Symbol};
use kleene_syntax::{Atom, Fix, Problem, Span, cite};
use rustc_hash::FxHashMap;

use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::faults::findings::MAX_DIAGNOSTICS;
use crate::kinds::automaton::choices::choices;
use crate::kinds::automaton::read::read_automaton;
use crate::kinds::automaton::repeats::place;
use crate::kinds::transducer::outputs::Outputs;
use crate::object::drawn::Drawn;
use crate::object::machine::{Machine, no_words};
use crate::object::names::Names;
use crate::object::transducer::NamedTransducer;
use crate::reading::body::Body;
use crate::reading::graph::{StateGraph, Written};
use crate::reading::mention::Role;
use crate::reading::output::OutputSplitter;
use crate::reading::reader::Reader;
use crate::reading::settings::Settings;

#[derive(Debug)]
pub(crate) struct TransducerModel {
    /// The states and transitions, without their outputs.
    pub graph: StateGraph,
    /// A machine without transitions while the block has errors.
    pub named: Arc<NamedTransducer>,
    /// With all that could be read.
    pub drawn: Drawn,
}

/// The outputs of states, under the symbol ε, and of transitions, each with its place.
type Table = FxHashMap<(State, Symbol), (Vec<Symbol>, Span)>;

pub(crate) fn read_transducer(reader: &mut Reader, body: &Body, is_moore: bool) -> TransducerModel {
    let found = Outputs::find(reader, body, is_moore);
    let graph = read_without_outputs(reader, body, &found.blanked(reader.text));
    if !is_moore {
        bars_as_slashes(reader);
    }
    let declared: Names = found.declared.iter().map(|atom| atom.name(reader.text)).collect();
    let mut words = Words {
        splitter: OutputSplitter::new(&declared),
        declared: declared.len(),
        names: declared,
        table: Table::default(),
    };
    if is_moore {
        words.of_states(reader, &graph, &found)
    } else {
        words.of_transitions(reader, body, &graph, &found)
    }
    found.listed.iter().for_each(|&(state, symbol, output)| words.listed(reader, &graph, state, symbol, output));
    if !reader.findings.is_fatal {
        report_missing(reader, body, &graph, &words.table, is_moore);
        report_choices(reader, &graph);
    }
    let Machine { automaton, states, alphabet, .. } = &*graph.machine;
    let outputs = if words.declared > 0 { words.names.clone() } else { words.names.sorted() };
    let ids = words.names.ids_in(&outputs);
    let output = |state: State, symbol: Symbol| {
        words
            .table
            .get(&(state, symbol))
            .map_or_else(Vec::new, |(word, _)| word.iter().map(|&id| ids[id as usize]).collect())
    };
    let with_outputs = |automaton| {
        let transducer = if is_moore {
            Transducer::moore(automaton, |state| output(state, EPSILON))
        } else {
            Transducer::mealy(automaton, output)
        };
        let (states, alphabet, outputs) = (states.clone(), alphabet.clone(), outputs.clone());
        Arc::new(NamedTransducer { transducer, states, alphabet, outputs })
    };
    let named = with_outputs(if reader.findings.is_fatal { no_words(alphabet.len()) } else { automaton.clone() });
    let drawn = match (reader.findings.is_fatal, is_moore) {
        (false, _) => Drawn::Transducer(named.clone()),
        (true, true) if automaton.is_deterministic() => Drawn::Transducer(with_outputs(automaton.clone())),
        (true, _) => with_typed_outputs(&graph.machine, &words.table, reader.text),
    };
    TransducerModel { graph, named, drawn }
}

/// The diagram of a machine with errors, which may have choices and lack outputs.
fn with_typed_outputs(machine: &Machine, table: &Table, text: &str) -> Drawn {
    let (automaton, mut labels) = (&machine.automaton, Names::default());
    let mut builder = Builder::with_states(automaton.state_count());
    automaton.starts().iter().for_each(|&start| builder.set_start(start));
    for (source, edge) in
        automaton.states().flat_map(|state| automaton.edges(state).iter().map(move |edge| (state, edge)))
    {
        let label = match (edge.label, table.get(&(source, edge.label))) {
            (EPSILON, _) => "ε".into(),
            (input, Some((_, output))) => format!("{}/{}", machine.alphabet.get(input), output.of(text)),
            (input, None) => machine.alphabet.get(input).into(),
        };
        builder.add(source, labels.intern(&label), edge.target);
    }
    Drawn::Labelled(Arc::new(Machine::new(builder.build(labels.len()), machine.states.clone(), labels)))
}

/// Reads `blanked` in the place of the block's text, in detail, since outputs are found by the places of transitions.
fn read_without_outputs(reader: &mut Reader, body: &Body, blanked: &str) -> StateGraph {
    let (text, names, lines) = (reader.text, reader.names, std::mem::take(&mut reader.lines));
    let mut inner =
        Reader { text: blanked, ..std::mem::replace(reader, Reader::new(text, names, Settings::default(), false)) };
    inner.mentions.is_wanted = true;
    let graph = read_automaton(&mut inner, &body.blanked(blanked));
    *reader = Reader { text, names, lines, ..inner };
    graph
}

/// Some books write `0|1` for an input and its output.
fn bars_as_slashes(reader: &mut Reader) {
    let text = reader.text;
    let is_bar = |found: &&mut Diagnostic| found.code == Code::Syntax && found.span.of(text) == "|";
    for error in reader.findings.kept.iter_mut().filter(is_bar) {
        error.message = "expected `/` between an input and its output, or `,` between two inputs".into();
        error.fixes.insert(0, Fix::new("Change to /", error.span, "/"));
    }
}

struct Words {
    splitter: OutputSplitter,
    /// How many of `names` the block declares.
    declared: usize,
    names: Names,
    table: Table,
}

impl Words {
    fn read(&mut self, reader: &mut Reader, span: Span) -> Option<Vec<Symbol>> {
        if span.is_empty() {
            reader.findings.problem(
                Problem::syntax(span, "expected an output here; the empty one is `ε`").with_fix("Add ε", span, "ε"),
            );
            return None;
        }
        let word: Vec<Symbol> =
            self.splitter.read(reader, span)?.iter().map(|symbol| self.names.intern(symbol)).collect();
        if let Some(&symbol) = word.iter().find(|&&symbol| self.declared > 0 && symbol as usize >= self.declared) {
            let message = format!("{} is not in the output alphabet", cite(self.names.get(symbol)));
            reader.findings.add(Diagnostic::new(Code::UnknownSymbol, span, message));
        }
        Some(word)
    }

    fn put(
        &mut self,
        reader: &mut Reader,
        graph: &StateGraph,
        (state, symbol): (State, Symbol),
        word: Vec<Symbol>,
        span: Span,
    ) {
        let (first, first_span) = self.table.entry((state, symbol)).or_insert_with(|| (word.clone(), span));
        if *first != word {
            let on = if symbol == EPSILON {
                String::new()
            } else {
                format!(" on {}", cite(graph.machine.alphabet.get(symbol)))
            };
            let message = format!("{} has two outputs{on}", cite(graph.machine.states.get(state)));
            report_fatal(
                reader,
                Diagnostic::new(Code::Nondeterministic, span, message).with_related(*first_span, "the first output"),
            );
        }
    }

    fn of_states(&mut self, reader: &mut Reader, graph: &StateGraph, found: &Outputs) {
        let mentions = reader.mentions.list.iter().filter(|mention| mention.role == Role::State);
        let heads: BTreeMap<u32, State> = mentions
            .filter_map(|mention| Some((mention.span.end, graph.machine.states.find(reader.mentions.name(mention))?)))
            .collect();
        for (&end, &span) in &found.attached {
            if let Some(((_, &state), word)) = heads.range(..=end).next_back().zip(self.read(reader, span)) {
                self.put(reader, graph, (state, EPSILON), word, span);
            }
        }
    }

    fn of_transitions(&mut self, reader: &mut Reader, body: &Body, graph: &StateGraph, found: &Outputs) {
        let words: FxHashMap<Span, Option<Vec<Symbol>>> =
            found.attached.values().map(|&span| (span, self.read(reader, span))).collect();
        // That of an `other` with no symbol left is idle, and no fault.
        let states = reader.mentions.list.iter().filter(|mention| mention.role == Role::State);
        let mut unused: BTreeSet<Span> =
            states.filter_map(|state| found.attached.get(&state.span.end)).copied().collect();
        for written in &graph.written {
            let after = |span: Span| found.attached.get(&span.end);
            // In `p a, b/x -> q` the output is that of both symbols.
            let shared = || {
                let (&end, output) =
                    found.attached.range(written.label_span.end..).next().filter(|_| !graph.is_table)?;
                let between = &body.text[written.label_span.end as usize..end as usize];
                (between.len() < 200
                    && between.starts_with(',')
                    && !between.contains(['\n', '\r', ';', '>', '→', '=', ')']))
                .then_some(output)
            };
            let span = after(written.label_span).or_else(|| after(written.target_span)).or_else(shared);
            let Some(&span) = span else { continue };
            unused.remove(&span);
            if let Some(word) = words[&span].clone().filter(|_| written.label != EPSILON) {
                self.put(reader, graph, (written.source, written.label), word, span);
            }
        }
        if let Some(&span) = unused.first().filter(|_| !reader.findings.is_fatal) {
            let message = "this output belongs to no transition: each has one, after its symbol or its target";
            reader.findings.problem(Problem::syntax(span, message));
        }
    }

    fn listed(&mut self, reader: &mut Reader, graph: &StateGraph, state: Atom, symbol: Option<Atom>, output: Span) {
        let mut find = |atom: Atom, names: &Names, role: Role, code: Code| {
            let typed = atom.name(reader.text);
            let name = reader.aliases.get(&*typed).cloned().unwrap_or_else(|| typed.into_owned());
            reader.mentions.refer(atom.span, role, &name);
            names.find(&name).or_else(|| {
                reader.findings.add(Diagnostic::new(code, atom.span, format!("no transition has {}", cite(&name))));
                None
            })
        };
        let state = find(state, &graph.machine.states, Role::State, Code::UnknownState);
        let symbol = symbol
            .map_or(Some(EPSILON), |symbol| find(symbol, &graph.machine.alphabet, Role::Symbol, Code::UnknownSymbol));
        if let Some((key, word)) = state.zip(symbol).zip(self.read(reader, output)) {
            self.put(reader, graph, key, word, output);
        }
    }
}

/// With a choice the block is no function, so nothing can be said of it.
fn report_fatal(reader: &mut Reader, found: Diagnostic) {
    reader.findings.is_fatal = true;
    reader.findings.add(found);
}

fn report_missing(reader: &mut Reader, body: &Body, graph: &StateGraph, table: &Table, is_moore: bool) {
    let Machine { automaton, states, alphabet, .. } = &*graph.machine;
    let mut missing: Vec<(Span, String)> = if is_moore {
        let lacking = automaton.states().filter(|&state| !table.contains_key(&(state, EPSILON)));
        let told =
            |state: State| format!("{} has no output: give it one as in `output: p = 0`", cite(states.get(state)));
        lacking.take(MAX_DIAGNOSTICS).map(|state| (graph.first_mentions[state as usize], told(state))).collect()
    } else {
        let lacking = graph
            .written
            .iter()
            .filter(|written| written.label != EPSILON && !table.contains_key(&(written.source, written.label)));
        let example = if graph.is_table { "`q/1`" } else { "`p 0/1 -> q`" };
        let told = |written: &Written| {
            format!(
                "{} has no output on {}: give it one as in {example}",
                cite(states.get(written.source)),
                cite(alphabet.get(written.label))
            )
        };
        lacking.take(MAX_DIAGNOSTICS).map(|written| (place(graph, written), told(written))).collect()
    };
    missing.dedup_by_key(|(span, _)| *span);
    missing.truncate(if table.is_empty() { 1 } else { usize::MAX });
    if let Some(state) = automaton.finals().next() {
        let message =
            format!("{} is marked as final, but a machine with outputs has no final states", cite(states.get(state)));
        let found = Diagnostic::new(Code::Syntax, graph.first_mentions[state as usize], message);
        // With no output at all, it is likelier an automaton under the wrong header.
        let header = body.block.header().filter(|_| table.is_empty());
        let fix = header.map(|header| Fix::new("Change the header to nfa", header.keyword_span, "nfa"));
        return reader.findings.add(found.with_fixes(fix));
    }
    missing
        .into_iter()
        .for_each(|(span, message)| reader.findings.add(Diagnostic::new(Code::MissingOutput, span, message)));
}

fn report_choices(reader: &mut Reader, graph: &StateGraph) {
    if !graph.machine.automaton.is_deterministic() {
        reader.findings.is_fatal = true;
        choices(graph, Severity::Error, None, &FxHashMap::default(), &mut reader.findings);
    }
}
