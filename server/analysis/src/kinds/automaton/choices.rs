//! Where an automaton is not deterministic.

use kleene_automata::{EPSILON, State, Symbol};
use kleene_syntax::{Fix, Span, cite};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::faults::findings::Findings;
use crate::kinds::automaton::repeats::{lint_repeats, place};
use crate::kinds::kind::Lint;
use crate::reading::graph::{StateGraph, Written};

pub(crate) fn lint_choices(lint: &mut Lint, model: &StateGraph, severity: Severity) {
    let (to_nfa, repeated) =
        (lint.new_keyword("nfa").filter(|_| severity == Severity::Error), lint_repeats(lint, model));
    choices(model, severity, to_nfa, &repeated, &mut lint.findings);
}

/// `repeated` has the places, among the written transitions, of those that only say again what another says.
pub(crate) fn choices(
    model: &StateGraph,
    severity: Severity,
    to_nfa: Option<Fix>,
    repeated: &FxHashMap<usize, usize>,
    findings: &mut Findings,
) {
    let machine = &model.machine;
    let automaton = &machine.automaton;
    let state = |state: State| cite(machine.states.get(state));
    let symbol = |label: Symbol| cite(machine.alphabet.get(label));

    if let Some((&(first, first_span), later)) = model.starts.split_first() {
        let mut seen = FxHashSet::from_iter([first]);
        for &(start, span) in later.iter().filter(|(start, _)| seen.insert(*start)) {
            findings.add_with(Code::Nondeterministic, severity, || {
                let found = Diagnostic::new(
                    Code::Nondeterministic,
                    span,
                    format!("{} is a second start state, beside {}", state(start), state(first)),
                );
                found.with_related(first_span, "the first start state").with_fixes(to_nfa.clone())
            });
        }
    }

    if automaton.is_deterministic() {
        return;
    }
    let mut firsts: FxHashMap<(State, Symbol), &Written> = FxHashMap::default();
    // A range or a list of symbols is one mistake, however many transitions it stands for.
    let mut reported: FxHashSet<(Code, Span)> = FxHashSet::default();
    for (_, written) in model.written.iter().enumerate().filter(|(place, _)| !repeated.contains_key(place)) {
        let Written { source, label, target, .. } = *written;
        if label == EPSILON {
            let span = if model.is_table { written.target_span } else { written.label_span };
            if reported.insert((Code::EpsilonTransition, span)) {
                findings.add_with(Code::EpsilonTransition, severity, || {
                    let message = format!("{} goes to {} on ε, without reading a symbol", state(source), state(target));
                    Diagnostic::new(Code::EpsilonTransition, span, message).with_fixes(to_nfa.clone())
                });
            }
        } else if automaton.edges_on(source, label).len() > 1 {
            let first = *firsts.entry((source, label)).or_insert(written);
            if !std::ptr::eq(first, written) && reported.insert((Code::Nondeterministic, written.target_span)) {
                findings.add_with(Code::Nondeterministic, severity, || {
                    let message = format!(
                        "{} has a choice on {}: it goes to {} and to {}",
                        state(source),
                        symbol(label),
                        state(first.target),
                        state(target)
                    );
                    let span = if first.label_span == written.label_span {
                        written.target_span
                    } else {
                        place(model, written)
                    };
                    let related =
                        format!("{} goes to {} on {} here", state(source), state(first.target), symbol(label));
                    Diagnostic::new(Code::Nondeterministic, span, message)
                        .with_related(place(model, first), related)
                        .with_fixes(to_nfa.clone())
                });
            }
        }
    }
}
