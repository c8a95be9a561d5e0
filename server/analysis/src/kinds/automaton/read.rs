//! Reads a `dfa`, `nfa` or `gnfa`.

use kleene_automata::{Builder, EPSILON, State};
use kleene_syntax::regex::Parsed;
use kleene_syntax::{
    Order, Problem, Span, Transition, leading_state, outer_arrow, run_transitions, split_transitions, values,
};

use crate::kinds::automaton::labels::Transitions;
use crate::kinds::automaton::order::Evidence;
use crate::kinds::automaton::survey::Survey;
use crate::kinds::automaton::table::{self, Columns, Line};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::expressions::in_expressions;
use crate::reading::expression;
use crate::reading::graph::{AutomatonModel, finish};
use crate::reading::line_fixes::with_line_fixes;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::states::{BATCH, States};

#[derive(Debug)]
pub(crate) struct GnfaModel {
    /// The states, with an ε-transition for each edge whose label is not plainly empty.
    pub skeleton: AutomatonModel,
    pub labels: Vec<Parsed>,
    /// The source, the index of the label, and the target.
    pub edges: Vec<(State, usize, State)>,
}

pub(crate) fn read_automaton(reader: &mut Reader, body: &Body) -> AutomatonModel {
    let text = reader.text;
    let mut states = States::new(reader, body);
    let Survey { has_bare_lines, simple_lines } = Survey::of(body, &mut states);
    states.read_marks(reader);
    let has_target_first = has_bare_lines && has_target_first(reader, body, &states);
    let mut transitions = Transitions::new(text, states.names.len());
    let (mut columns, mut parsed, mut targets) = (None, Transition::default(), Vec::new());
    let (mut simple_lines, mut batch) = (simple_lines.into_iter(), Batch::default());
    for line in table::lines(body) {
        if let Line::Other(line) = line
            && let Some(simple) = simple_lines.next().flatten()
        {
            batch.push(reader, &mut states, &mut transitions, simple.parts(line));
            continue;
        }
        batch.flush(reader, &mut states, &mut transitions);
        let line = match line {
            Line::Other(line) => line,
            Line::Run(run) => {
                run_transitions(text, run).for_each(|parts| batch.push(reader, &mut states, &mut transitions, parts));
                continue;
            }
            Line::Head { line, has_rows: false, .. } => {
                let message = "expected rows under this head of a table; a transition is `p a, b -> q`, and a rule is `S -> aA | b`";
                reader.findings.problem(Problem::syntax(line, message));
                continue;
            }
            Line::Head { cells, .. } => {
                columns = Some(Columns::read(reader, body, &states, &mut transitions, &cells));
                continue;
            }
            Line::Row(row) => {
                columns.iter_mut().for_each(|columns| columns.read_row(reader, &mut states, &mut transitions, &row));
                continue;
            }
        };
        for piece in split_transitions(text, line) {
            let result = parsed
                .parse(text, piece, states.braces)
                .and_then(|()| put_in_order(&mut parsed, piece, has_target_first));
            if reader.findings.unless_problem(result.map_err(|problem| with_line_fixes(text, problem, line))).is_none()
            {
                continue;
            }
            let source = states.mention(reader, &parsed.source.name(text), parsed.source.span, false);
            targets.clear();
            targets.extend(parsed.targets.iter().filter_map(|&atom| Some((states.target(reader, atom)?, atom.span))));
            for &atom in &parsed.labels {
                if let Some(label) = transitions.label(reader, atom) {
                    transitions.add(reader, source, &label, atom.span, &targets);
                }
            }
        }
    }
    batch.flush(reader, &mut states, &mut transitions);
    // Building the automaton is the peak of memory.
    drop(simple_lines);
    transitions.finish(reader);
    let model = finish(reader, states, transitions.builder);
    AutomatonModel { is_table: columns.is_some(), written: transitions.written, ..model }
}

/// Simple transitions are read together, so that the look-ups of their states wait for memory together.
#[derive(Default)]
struct Batch {
    labels: Vec<Span>,
    /// The source and the target of each.
    ends: Vec<Span>,
    ids: Vec<State>,
}

impl Batch {
    #[inline(always)]
    fn push(&mut self, reader: &mut Reader, states: &mut States, transitions: &mut Transitions, parts: [Span; 3]) {
        let [source, label, target] = parts;
        self.labels.push(label);
        self.ends.extend([source, target]);
        if self.labels.len() == BATCH {
            self.flush(reader, states, transitions);
        }
    }

    fn flush(&mut self, reader: &mut Reader, states: &mut States, transitions: &mut Transitions) {
        if self.labels.is_empty() {
            return;
        }
        states.mention_as_typed(reader, &self.ends, &mut self.ids);
        for ((span, ends), ids) in self.labels.drain(..).zip(self.ends.chunks_exact(2)).zip(self.ids.chunks_exact(2)) {
            transitions.add_plain(reader, ids[0], span, (ids[1], ends[1]));
        }
        self.ends.clear();
    }
}

fn has_target_first(reader: &Reader, body: &Body, states: &States) -> bool {
    let (mut parsed, mut evidence) = (Transition::default(), Evidence::default());
    for piece in body.lines().flat_map(|line| split_transitions(body.text, line)) {
        if parsed.parse(body.text, piece, states.braces).is_ok() && parsed.order != Order::Known {
            evidence.weigh(reader, states, &parsed);
            if evidence.ends_in_state {
                break;
            }
        }
    }
    evidence.has_target_first()
}

fn put_in_order(parsed: &mut Transition, line: Span, has_target_first: bool) -> Result<(), Problem> {
    match parsed.order {
        Order::Bare | Order::Equals if has_target_first => std::mem::swap(&mut parsed.labels, &mut parsed.targets),
        Order::Bare if parsed.targets.len() > 1 => {
            let message = "expected an arrow to show where the symbols end and the targets begin, as in `p a, b -> q`";
            return Err(Problem::syntax(line, message));
        }
        _ => {}
    }
    Ok(())
}

pub(crate) fn read_gnfa(reader: &mut Reader, body: &Body) -> GnfaModel {
    let text = reader.text;
    let mut states = States::new(reader, body);
    let braces = states.braces;
    let split = |line: Span| {
        let no_arrow =
            || with_line_fixes(text, Problem::syntax(line, "expected a key, or an edge such as `p a*b -> q`"), line);
        let (source, rest) = leading_state(text, line, braces)?;
        source.check_state(text)?;
        let arrow = outer_arrow(text, rest).ok_or_else(no_arrow)?;
        if arrow.end == line.end {
            return Err(Problem::syntax(arrow, "expected a target state after the arrow"));
        }
        let mut label = rest.until(arrow.start).trimmed(text);
        // As in `p -a*b-> q`.
        if label.end == arrow.start && label.of(text).contains(|c| c != '-') {
            label = label.from(label.end - label.of(text).trim_start_matches('-').len() as u32);
        }
        Ok((source, label, arrow, values(text, &[line.from(arrow.end)], braces)?))
    };
    let lines: Vec<_> = body.lines().filter_map(|line| reader.findings.unless_problem(split(line))).collect();
    lines.iter().for_each(|(source, ..)| _ = states.intern(&source.name(text)));
    states.read_marks(reader);
    let (mut builder, mut labels, mut edges) = (Builder::default(), Vec::new(), Vec::new());
    for (source, label, arrow, targets) in lines {
        let source = states.mention(reader, &source.name(text), source.span, false);
        let targets: Vec<State> = targets.into_iter().filter_map(|atom| states.target(reader, atom)).collect();
        reader.mentions.add(arrow, Role::Operator);
        let Some(label) = reader.expression(label, None) else { continue };
        for target in targets {
            edges.push((source, labels.len(), target));
            if !expression::is_plainly_empty(&label.root) {
                builder.add(source, EPSILON, target);
            }
        }
        labels.push(label);
    }
    reader.order_symbols();
    in_expressions(reader, &labels.iter().collect::<Vec<_>>(), &Names::default(), None);
    GnfaModel { skeleton: finish(reader, states, builder), labels, edges }
}
