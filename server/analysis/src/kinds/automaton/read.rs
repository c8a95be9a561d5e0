//! Reads the states and transitions of an automaton.

use kleene_syntax::table::Row;
use kleene_syntax::{Order, Problem, Span, Transition, run_transitions, split_transitions};

use crate::kinds::automaton::fast::Batch;
use crate::kinds::automaton::labels::Transitions;
use crate::kinds::automaton::order::Evidence;
use crate::kinds::automaton::survey::Survey;
use crate::kinds::automaton::table::{self, Columns, Line};
use crate::reading::body::Body;
use crate::reading::doubt::dead_ends::in_dead_ends;
use crate::reading::graph::{StateGraph, finish};
use crate::reading::line_fixes::with_line_fixes;
use crate::reading::reader::Reader;
use crate::reading::states::States;

pub(crate) fn read_automaton(reader: &mut Reader, body: &Body) -> StateGraph {
    let text = reader.text;
    let mut states = States::new(reader, body);
    let Survey { has_bare_lines, simple_lines } = Survey::of(body, &mut states);
    states.read_marks(reader);
    let has_target_first = has_bare_lines && has_target_first(reader, body, &states);
    let mut transitions = Transitions::new(text, states.names.len());
    let (mut columns, mut parsed, mut targets) = (None, Transition::default(), Vec::new());
    let (mut simple_lines, mut batch) = (simple_lines.into_iter(), Batch::default());
    for line in table::lines(body) {
        line.record(&mut reader.lines);
        if let Line::Other(line) = line
            && let Some(simple) = simple_lines.next().flatten()
        {
            batch.push(reader, &mut states, &mut transitions, simple.parts(line));
            continue;
        }
        batch.flush(reader, &mut states, &mut transitions);
        let line = match line {
            Line::Other(line) => line,
            Line::Ruled(_) => continue,
            Line::Run(run) => {
                run_transitions(text, run).for_each(|parts| batch.push(reader, &mut states, &mut transitions, parts));
                continue;
            }
            Line::Head { row: Row { span: line, .. }, has_rows: false, .. } => {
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
    let model = StateGraph { is_table: columns.is_some(), written: transitions.written, ..model };
    in_dead_ends(reader, &model);
    model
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
