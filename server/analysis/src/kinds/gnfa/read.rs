//! Reads a `gnfa`.

use kleene_automata::regex::{Gnfa, GnfaEdge, Regex};
use kleene_automata::{Builder, EPSILON, State};
use kleene_syntax::expression::Parsed;
use kleene_syntax::{Problem, Span, leading_state, outer_arrow, values};

use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::expressions::in_expressions;
use crate::reading::expression;
use crate::reading::graph::{StateGraph, finish};
use crate::reading::line_fixes::with_line_fixes;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::states::States;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;

#[derive(Debug)]
pub(crate) struct GnfaModel {
    /// The states, with an ε-transition for each edge whose label is not plainly empty.
    pub skeleton: StateGraph,
    pub labels: Vec<Parsed>,
    /// The source, the index of the label, and the target.
    pub edges: Vec<(State, usize, State)>,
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

impl GnfaModel {
    pub(crate) fn lowered(&self, lowering: &mut Lowering) -> Result<Gnfa, Gap> {
        let labels: Vec<Regex> =
            self.labels.iter().map(|label| lowering.regex(&label.root)).collect::<Result<_, _>>()?;
        let skeleton = &self.skeleton.machine.automaton;
        Ok(Gnfa {
            state_count: skeleton.state_count(),
            starts: skeleton.starts().to_vec(),
            finals: skeleton.finals().collect(),
            edges: self
                .edges
                .iter()
                .map(|&(source, label, target)| GnfaEdge { source, label: labels[label].clone(), target })
                .collect(),
        })
    }
}
