//! Transitions that are given twice.

use kleene_automata::EPSILON;
use kleene_syntax::{Fix, Span, cite, split_transitions};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::kind::Lint;
use crate::reading::graph::{StateGraph, Written};

/// A line that stands for more transitions than this gets no fix.
const LOOKED_AT: usize = 200;

/// For the place of each repeat among the written transitions, that of the first.
pub(crate) fn lint_repeats(lint: &mut Lint, model: &StateGraph) -> FxHashMap<usize, usize> {
    let (machine, block) = (&model.machine, lint.block);
    if model.written.len() == machine.automaton.transition_count() {
        return FxHashMap::default();
    }
    let mut firsts = FxHashMap::default();
    let first_of = |(at, written): (usize, &Written)| {
        (at, *firsts.entry((written.source, written.label, written.target)).or_insert(at))
    };
    let in_order: Vec<(usize, usize)> =
        model.written.iter().enumerate().map(first_of).filter(|(at, first)| at != first).collect();
    let repeats: FxHashMap<usize, usize> = in_order.iter().copied().collect();
    let mut reported = FxHashSet::default();
    for (at, first) in in_order.into_iter().filter(|&(at, _)| reported.insert(model.written[at].target_span)) {
        lint.findings.report(Code::DuplicateTransition, || {
            let written = &model.written[at];
            let symbol = if written.label == EPSILON { "ε".into() } else { cite(machine.alphabet.get(written.label)) };
            let [source, target] = [written.source, written.target].map(|state| cite(machine.states.get(state)));
            let found = Diagnostic::new(
                Code::DuplicateTransition,
                place(model, written),
                format!("{source} already goes to {target} on {symbol}"),
            );
            let fix = removable(block, model, at, &repeats).map(|span| Fix::new("Remove this transition", span, ""));
            found.with_related(place(model, &model.written[first]), "the same transition").with_fixes(fix)
        });
    }
    repeats
}

/// The statement, target or symbol that says nothing but repeats, if there is one.
fn removable(
    block: &kleene_syntax::Block,
    model: &StateGraph,
    at: usize,
    repeats: &FxHashMap<usize, usize>,
) -> Option<Span> {
    let (text, statements, written) = (block.text(), block.statements(), model.written[at]);
    let statement =
        statements[statements.partition_point(|statement| statement.span.end < written.target_span.end)].span;
    let near = at.saturating_sub(LOOKED_AT)..model.written.len().min(at + LOOKED_AT);
    let own: Vec<usize> = near.filter(|&other| model.written[other].target_span.meets(statement)).collect();
    let only_repeats = |part: &dyn Fn(&Written) -> bool| {
        own.iter().filter(|&&other| part(&model.written[other])).all(|other| repeats.contains_key(other))
    };
    if own.len() >= LOOKED_AT {
        return None;
    }
    let is_one_transition = !model.is_table
        && split_transitions(text, statement).count() == 1
        && kleene_syntax::KeyLine::parse(text, statement).is_none();
    if is_one_transition
        && only_repeats(&|_| true)
        && statement.of(text).matches('{').count() == statement.of(text).matches('}').count()
    {
        let line = block.line_at(statement.start);
        let before =
            text[..line.start as usize].strip_suffix("\r\n").map_or((line.start as usize).saturating_sub(1), str::len);
        return Some(if line.trimmed(text) == statement { line.from(before as u32) } else { statement });
    }
    let after_comma =
        |item: Span| Some(item.from(text[..item.start as usize].trim_end().strip_suffix(',')?.len() as u32));
    let before_comma =
        |item: Span| {
            Some(item.until(
                (text.len() - text[item.end as usize..].trim_start().strip_prefix(',')?.trim_start().len()) as u32,
            ))
        };
    // The comma must lie between this item and another of its kind.
    let from_list = |of: fn(&Written) -> Span| {
        let (item, others) = (of(&written), || own.iter().map(|&other| of(&model.written[other])));
        only_repeats(&|other| of(other) == item).then_some(())?;
        let with_earlier = after_comma(item).filter(|span| others().any(|other| other.end == span.start));
        with_earlier.or_else(|| before_comma(item).filter(|span| others().any(|other| other.start == span.end)))
    };
    from_list(|written| written.target_span)
        .or_else(|| from_list(|written| written.label_span).filter(|_| !model.is_table))
}

/// From the symbol to the target, or in a table the target alone.
pub(crate) fn place(model: &StateGraph, written: &Written) -> Span {
    let Written { label_span: label, target_span: target, .. } = *written;
    if model.is_table { target } else { Span { start: label.start.min(target.start), end: label.end.max(target.end) } }
}
