//! `check M runs (p, ab) ⊢ (q, b)`

use kleene_automata::Stop;
use kleene_syntax::{Span, cite};

use crate::checks::judge::Judge;
use crate::checks::sequences::steps::wrong_steps;
use crate::checks::sequences::{finite, pushdown, turing};
use crate::faults::diagnostic::Diagnostic;
use crate::file::sequence::Configuration;
use crate::kinds::automaton::model::Acceptor;
use crate::kinds::pushdown::read::PushdownModel;
use crate::kinds::turing::read::TuringModel;

pub(crate) fn judge_run(judge: &Judge, spans: &[Span]) -> Result<Vec<Diagnostic>, Stop> {
    let refusal = |fault: &str| Ok(vec![judge.failure(format!("{} {fault}", judge.subject()), None)]);
    let other_kind = || refusal("is no `dfa`, `nfa`, `pda` or `tm`, and `runs` follows only those");
    let reading = judge.subject_block().map(|block| judge.analysis.reading(block));
    let Some((reading, graph)) = reading.and_then(|reading| Some((reading, reading.graph()?))) else {
        return other_kind();
    };
    let state_of = |at: &Configuration| {
        let unknown = || (at.state_span, format!("{} is no state of {}", cite(&at.state), judge.subject()));
        graph.machine.states.find(&at.state).ok_or_else(unknown)
    };
    let (configurations, mut work) = (judge.check.sequence.configurations.iter(), 0usize);
    let mut spend = |steps: usize| {
        work = work.saturating_add(steps);
        judge.budget.work(work)
    };
    if reading.model_as::<Acceptor>().is_some() {
        let entries = configurations.zip(&judge.check.words).map(|(at, input)| Ok((state_of(at)?, &input[..])));
        wrong_steps(judge, spans, entries, |&from, &to| Ok(finite::objection(&graph.machine, from, to)))
    } else if let Some(PushdownModel { named, .. }) = reading.model_as() {
        let entries = configurations.zip(&judge.check.words);
        let entries =
            entries.map(|(at, input)| Ok((state_of(at)?, &input[..], at.ahead.iter().map(String::as_str).collect())));
        wrong_steps(judge, spans, entries, |from, to| {
            spend(named.pda.moves.len()).map(|()| pushdown::objection(named, from, to))
        })
    } else if let Some(TuringModel { named, .. }) = reading.model_as() {
        if named.program().tapes > 1 {
            return refusal("has several tapes, and `runs` follows only a machine with one");
        }
        let entries = configurations.map(|at| Ok(turing::Instant::of(named, state_of(at)?, at)));
        wrong_steps(judge, spans, entries, |from, to| {
            spend(named.program().moves.len()).map(|()| turing::objection(named, from, to))
        })
    } else {
        other_kind()
    }
}
