//! What is likely wrong with a pushdown automaton that can be read.

use kleene_automata::pda::Acceptance;
use kleene_automata::{Budget, Stop, fa};
use kleene_syntax::{Fix, Key, Span, cite, spell};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::automaton::repeats::{lint_repeats, place};
use crate::kinds::automaton::useless::{lint_traps, lint_unreachable};
use crate::kinds::kind::Lint;
use crate::kinds::pushdown::read::PushdownModel;
use crate::reading::line_fixes::add_key;

pub(crate) fn lint_pushdown(lint: &mut Lint, model: &PushdownModel, budget: &Budget) -> Result<(), Stop> {
    lint_repeats(lint, &model.graph);
    lint_unreachable(lint, &model.graph);
    let can_end = lint_finals(lint, model);
    if !lint_bottom(lint, model) || !can_end {
        return Ok(());
    }
    match model.named.pda.useful_moves(budget) {
        Ok(is_useful) => lint_dead(lint, model, &is_useful),
        Err(Stop::Cancelled) => return Err(Stop::Cancelled),
        Err(_) => {}
    }
    Ok(())
}

/// False if it needs a final state and has none.
fn lint_finals(lint: &mut Lint, model: &PushdownModel) -> bool {
    let (pda, head) = (&model.named.pda, lint.reading.head);
    let has_final = pda.is_final.contains(&true);
    if pda.acceptance == Acceptance::EmptyStack {
        let key = lint.reading.keys.iter().find(|entry| entry.key == Key::Final).filter(|_| has_final);
        if let Some((key, value)) = key.zip(model.acceptance) {
            let message = "the automaton accepts by empty stack, in any state, so its final states have no effect";
            let fixes = [
                Fix::new("Remove the final states", key.span(), ""),
                Fix::new("Require a final state too", value, "both"),
            ];
            lint.findings.add(Diagnostic::new(Code::IdleFinalState, key.span(), message).with_fixes(fixes));
        }
        return true;
    }
    if has_final {
        lint_traps(lint, &model.graph, false);
    } else {
        let message = "the automaton has no final state, so it accepts no word: \
                       name one with `final:`, or write `acceptance: empty stack`";
        let title = "Accept by empty stack";
        let fix = match model.acceptance {
            Some(value) => Fix::new(title, value, "empty stack"),
            None => add_key(lint.text, head, title, "acceptance: empty stack"),
        };
        lint.findings.add(Diagnostic::new(Code::NoFinalState, head, message).with_fixes([fix]));
    }
    has_final
}

/// False if no first move can be made for want of a bottom symbol.
fn lint_bottom(lint: &mut Lint, model: &PushdownModel) -> bool {
    let (named, pda) = (&model.named, &model.named.pda);
    let first_moves = || pda.moves.iter().zip(&model.pops).filter(|(step, _)| pda.starts.contains(&step.source));
    if pda.bottom.is_some() || first_moves().any(|(step, _)| step.pop.is_empty()) {
        return true;
    }
    let Some((_, &pop)) = first_moves().next() else { return true };
    // The bottom is what a move leaves under its push, if it pushes it at all.
    let is_stacked = |top: u32| pda.moves.iter().any(|step| step.push.iter().rev().skip(1).any(|&other| other == top));
    let tops = || first_moves().filter_map(|(step, _)| step.pop.last().copied());
    let name = named.stack.get(tops().take(50).find(|&top| !is_stacked(top)).or(tops().next()).unwrap_or(0));
    let key = format!("bottom: {}", spell::symbol(name));
    let message = format!("the stack starts empty, and each first move pops, so none can be made: add {}", cite(&key));
    let fix = add_key(lint.text, lint.reading.head, format!("Start the stack with {name}"), &key);
    lint.findings.add(Diagnostic::new(Code::NoBottomSymbol, pop, message).with_fixes([fix]));
    false
}

fn lint_dead(lint: &mut Lint, model: &PushdownModel, is_useful: &[bool]) {
    let (graph, named, pda) = (&model.graph, &model.named, &model.named.pda);
    let (reachable, mut is_pushed) = (fa::reachable(&graph.machine.automaton), vec![false; named.stack.len()]);
    pda.moves.iter().flat_map(|step| &step.push).chain(&pda.bottom).for_each(|&top| is_pushed[top as usize] = true);
    let is_empty = !is_useful.contains(&true);
    let order: Vec<usize> = (0..pda.moves.len()).collect();
    // The moves of one class are dead only if all are.
    for same in order.chunk_by(|&a, &b| graph.written[a].target_span == graph.written[b].target_span) {
        let (step, written) = (&pda.moves[same[0]], &graph.written[same[0]]);
        if same.iter().any(|&index| is_useful[index]) || !reachable[step.source as usize] {
            continue;
        }
        lint.findings.report(Code::DeadTransition, || {
            let reason = match step.pop.iter().find(|&&top| !is_pushed[top as usize]) {
                Some(&top) => format!(": it pops {}, which is never pushed", cite(named.stack.get(top))),
                None if is_empty => ", nor any other".into(),
                None => String::new(),
            };
            let span = place(graph, written);
            let found = Diagnostic::new(Code::DeadTransition, span, format!("no accepting run uses this move{reason}"));
            let alone = whole_line(lint.block, model, same).filter(|_| reason.is_empty());
            found.with_fixes(alone.map(|line| Fix::new("Remove this move", line, "")))
        });
    }
}

/// The line with its break, if it holds nothing but the moves at `same`.
fn whole_line(block: &kleene_syntax::Block, model: &PushdownModel, same: &[usize]) -> Option<Span> {
    let (text, written) = (block.text(), &model.graph.written);
    let line = block.line_at(written[same[0]].target_span.start);
    let neighbours = [same[0].checked_sub(1), Some(same[same.len() - 1] + 1)];
    let is_shared =
        neighbours.into_iter().filter_map(|index| written.get(index?)).any(|other| other.target_span.meets(line));
    let is_closed = line.of(text).matches('{').count() == line.of(text).matches('}').count();
    let above = text[..line.start as usize].strip_suffix('\n').map(|above| above.trim_end_matches('\r').len())?;
    (!is_shared && is_closed && !line.of(text).contains(';')).then(|| line.from(above as u32))
}
