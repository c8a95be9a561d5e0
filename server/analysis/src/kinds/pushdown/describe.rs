//! A pushdown automaton in words: its hovers, and its moves on a page of worked steps.

use std::sync::Arc;

use kleene_automata::pda::{Acceptance, Move, Pda};
use kleene_automata::{Decider, EPSILON, State};
use kleene_syntax::Span;

use crate::kinds::automaton::hover::heading;
use crate::kinds::kind::{BROKEN, Context};
use crate::kinds::pushdown::keys::way;
use crate::kinds::pushdown::read::PushdownModel;
use crate::object::drawn::Drawn;
use crate::object::pushdown::NamedPda;
use crate::semantics::samples;
use crate::wording::formula::{self, state, states};
use crate::wording::markup::Markup;
use crate::wording::page::Page;

const MOST_SHOWN: usize = 10;

/// `δ(p, a, Z)`
fn given(named: &NamedPda, step: &Move) -> String {
    let (source, read) = (state(&named.states, step.source), formula::symbol(&named.alphabet, step.read));
    format!("δ({source}, {read}, {})", formula::word(&named.stack, &step.pop))
}

/// `(q, AZ)`
fn outcome(named: &NamedPda, step: &Move) -> String {
    format!("({}, {})", state(&named.states, step.target), formula::word(&named.stack, &step.push))
}

/// `δ(p, a, Z) ∋ (q, AZ)`, without `$`.
pub(crate) fn equation(named: &NamedPda, step: &Move) -> String {
    format!("{} ∋ {}", given(named, step), outcome(named, step))
}

pub(crate) fn list_moves<'a>(page: &mut Page, named: &NamedPda, moves: impl Iterator<Item = &'a Move>) {
    page.aligned(moves.map(|step| (given(named, step), format!("∋ {}", outcome(named, step)))));
}

pub(crate) fn describe_pushdown(page: &mut Page, named: &Arc<NamedPda>) {
    let pda = &named.pda;
    let start = formula::list(pda.starts.iter().map(|&start| format!("${}$", state(&named.states, start))));
    let finals = states(&named.states, pda.states().filter(|&state| pda.is_final[state as usize]));
    let stack = pda
        .bottom
        .map_or("an empty stack".into(), |top| format!("${}$ on the stack", formula::symbol(&named.stack, top)));
    let finals = if pda.is_final.contains(&true) { format!(", with $F = {finals}$") } else { String::new() };
    page.say(format!(
        "A pushdown automaton that starts in {start} with {stack}, and accepts by {}{finals}. The top of the stack is on the left.",
        way(pda.acceptance)
    ));
    page.picture(&Drawn::pushdown(named));
    list_moves(page, named, pda.moves.iter());
}

fn say_moves<'a>(text: &mut Markup, named: &NamedPda, label: &str, moves: impl Iterator<Item = &'a Move>) {
    let mut shown: Vec<String> =
        moves.take(MOST_SHOWN + 1).map(|step| format!("${}$", equation(named, step))).collect();
    shown.iter_mut().skip(MOST_SHOWN).for_each(|rest| *rest = "…".into());
    text.say(format!("{label}: {}", if shown.is_empty() { "none".into() } else { shown.join("; ") }));
}

pub(crate) fn hover_state(model: &PushdownModel, name: &str, at: &Context) -> Option<Markup> {
    let (named, id) = (&model.named, model.named.states.find(name)?);
    let mut text = heading(&model.graph.machine.automaton, &named.states, id, &at.title());
    if at.scope.is_none() {
        text.say(BROKEN);
        return Some(text);
    }
    say_moves(&mut text, named, "Moves", named.pda.moves.iter().filter(|step| step.source == id));
    text.maybe(reaching(named, id, at));
    Some(text)
}

/// The first words after which a run can be in `end`.
fn reaching(named: &NamedPda, end: State, at: &Context) -> Option<String> {
    let mut pda = Pda::clone(&named.pda);
    (pda.acceptance, pda.is_final) = (Acceptance::FinalState, pda.states().map(|state| state == end).collect());
    let grammar = pda.grammar(at.budget).ok()??;
    samples::derived_as("Reached by", &grammar, grammar.start, &named.alphabet, at.budget)
}

pub(crate) fn hover_stack_symbol(named: &NamedPda, name: &str, at: &Context) -> Option<Markup> {
    let (id, moves) = (named.stack.find(name)?, || named.pda.moves.iter());
    let role = if named.pda.bottom == Some(id) { "bottom symbol" } else { "stack symbol" };
    let mut text = Markup::titled(name, format!("{role} of {}", at.title()));
    say_moves(&mut text, named, "Pushed by", moves().filter(|step| step.push.contains(&id)));
    say_moves(&mut text, named, "Popped by", moves().filter(|step| step.pop.contains(&id)));
    Some(text)
}

/// What the moves with this label do, in words.
pub(crate) fn hover_label(model: &PushdownModel, label: Span, at: &Context) -> Option<Markup> {
    let named = &model.named;
    let own = named.pda.moves.iter().zip(&model.graph.written).filter(|(_, written)| written.label_span == label);
    let mut moves = own.map(|(step, _)| step).take(MOST_SHOWN).peekable();
    moves.peek()?;
    let mut text = Markup::titled(label.of(at.block.text()), format!("moves of {}", at.title()));
    let word = |symbols: &[u32]| match symbols {
        [] => "nothing".into(),
        [top] => format!("${}$", formula::symbol(&named.stack, *top)),
        [top, ..] => {
            format!("${}$, with ${}$ on top", formula::word(&named.stack, symbols), formula::symbol(&named.stack, *top))
        }
    };
    for step in moves {
        let read = Some(step.read).filter(|&read| read != EPSILON);
        let read = read.map_or("nothing".into(), |read| format!("${}$", formula::symbol(&named.alphabet, read)));
        let [source, target] = [step.source, step.target].map(|id| state(&named.states, id));
        text.say(format!(
            "In ${source}$, read {read} and pop {}; go to ${target}$ and push {}.",
            word(&step.pop),
            word(&step.push)
        ));
    }
    Some(text)
}
