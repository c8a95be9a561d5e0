//! Any block as a pushdown automaton, and that with another way of accepting.

use std::sync::Arc;

use kleene_automata::EPSILON;
use kleene_automata::pda::{Acceptance, Pda};

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::constructions::new_bottom::{explain_guard, push_bottom, with_new_names};
use crate::conversions::constructions::rules::any_grammar;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::kinds::pushdown::describe::{equation, list_moves};
use crate::object::named::NamedGrammar;
use crate::object::names::Names;
use crate::object::pushdown::NamedPda;

/// The block itself, or else the automaton of its grammar or of its finite automaton.
pub(crate) fn pushdown_of(pipeline: &mut Pipeline) -> Result<Arc<NamedPda>, Refusal> {
    let given = pipeline.given();
    if let Some(named) = given.pushdown() {
        return Ok(named.clone());
    }
    if given.is_regular() && given.grammar().is_none() && !given.joins_blocks() {
        return without_stack(pipeline);
    }
    let grammar = any_grammar(pipeline)?;
    Ok(top_down(pipeline, &grammar))
}

fn without_stack(pipeline: &mut Pipeline) -> Result<Arc<NamedPda>, Refusal> {
    let machine = automaton_of(pipeline)?;
    let (automaton, states, alphabet) = (&machine.automaton, machine.states.clone(), machine.alphabet.clone());
    let mut pda = Pda::new(states.len(), alphabet.len(), 0, Acceptance::FinalState);
    pda.starts = automaton.starts().to_vec();
    for source in automaton.states() {
        pda.is_final[source as usize] = automaton.is_final(source);
        automaton.edges(source).iter().for_each(|edge| pda.add(source, edge.label, &[], edge.target, &[]));
    }
    let named =
        Arc::new(NamedPda { pda: Arc::new(pda), states, alphabet, stack: Names::default(), declares_stack: false });
    Ok(pipeline.record("Leaving the stack alone", &(), named, |writer, _, _| {
        writer.page.say("A finite automaton is a pushdown automaton whose moves pop nothing and push nothing.");
    }))
}

/// Without the stack symbols that nothing mentions.
fn compact(mut named: NamedPda) -> NamedPda {
    let (pda, mut stack) = (Arc::make_mut(&mut named.pda), Names::default());
    let words = pda.moves.iter_mut().flat_map(|step| step.pop.iter_mut().chain(&mut step.push));
    pda.bottom.iter_mut().chain(words).for_each(|top| *top = stack.intern(named.stack.get(*top)));
    pda.stack_symbol_count = stack.len();
    NamedPda { stack, ..named }
}

fn top_down(pipeline: &mut Pipeline, input: &NamedGrammar) -> Arc<NamedPda> {
    let (alphabet, mut stack) = (pipeline.scope.alphabet.clone(), Names::default());
    // A terminal keeps its name on the stack, so a nonterminal of that name gives way.
    let mut taken = alphabet.clone();
    for name in input.nonterminals.iter() {
        let bare = name.strip_prefix('<').and_then(|inner| inner.strip_suffix('>')).filter(|inner| !inner.is_empty());
        let id = taken.push_fresh(bare.unwrap_or(name));
        stack.push(taken.get(id));
    }
    alphabet.iter().for_each(|name| _ = stack.push(name));
    push_bottom(&mut stack, ["Z", "$", "⊥", "Z0"]);
    let (pda, states) = (Arc::new(Pda::of_grammar(&input.grammar)), Names::numbered("q", 3));
    let named = Arc::new(compact(NamedPda { pda, states, alphabet, stack, declares_stack: false }));
    pipeline.record("Guessing a leftmost derivation", input, named, |writer, input, named| {
        let (moves, rules) = (&named.pda.moves, &input.grammar.rules);
        writer.page.say(format!(
            "The stack holds what is still to be derived, with its left end on top. The first move puts the start symbol \
             there: ${}$.",
            equation(named, &moves[0])
        ));
        writer.page.say("For each rule, a move replaces its left side on top of the stack by its right side.");
        let spelling = writer.spelling(&input.nonterminals);
        let row = |(rule, step)| vec![format!("${}$", spelling.rule(rule)), format!("${}$", equation(named, step))];
        writer.page.table(["Rule", "Move"], rules.iter().zip(&moves[1..]).map(row));
        writer.page.say("A terminal on top must be the next symbol of the word, and is popped as that is read.");
        list_moves(&mut writer.page, named, moves.iter().filter(|step| step.read != EPSILON));
        let last = equation(named, &moves[moves.len() - 1]);
        writer.page.say(format!("When the bottom is on top again, the derivation is complete: ${last}$."));
    })
}

/// The same language by `acceptance`, which is by final state or by empty stack.
pub(crate) fn accepting_by(pipeline: &mut Pipeline, acceptance: Acceptance) -> Result<Arc<NamedPda>, Refusal> {
    let old = pushdown_of(pipeline)?;
    if old.pda.acceptance == acceptance {
        return Ok(old);
    }
    let by_stack = acceptance == Acceptance::EmptyStack;
    let mut pda = if by_stack { old.pda.by_empty_stack(pipeline.budget)? } else { old.pda.by_final_state() };
    let (kept, count) = (old.pda.starts.len() + old.pda.moves.len(), pda.moves.len());
    let is_useful = pda.useful_moves(pipeline.budget)?;
    if is_useful.contains(&true) {
        let mut flags = is_useful.into_iter().enumerate().map(|(index, is_useful)| is_useful || index < kept);
        pda.moves.retain(|_| flags.next() == Some(true));
    }
    let (dropped, new) = (count - pda.moves.len(), Arc::new(with_new_names(&old, pda, true)));
    let title = if by_stack { "Accepting by empty stack" } else { "Accepting by final state" };
    Ok(pipeline.record(title, &old, new, move |writer, old, new| {
        explain_guard(writer, old, new);
        if dropped > 0 {
            writer.page.say("The other moves of this kind are left out, since no accepting run would make them.");
        }
    }))
}
