//! A machine with outputs in words: its hovers, its runs and its table.

use std::sync::Arc;

use kleene_automata::{State, Stop, Symbol, fa};
use kleene_syntax::Span;

use crate::kinds::automaton::hover::heading;
use crate::kinds::kind::{BROKEN, Context};
use crate::kinds::transducer::read::TransducerModel;
use crate::object::drawn::Drawn;
use crate::object::machine::Machine;
use crate::object::transducer::NamedTransducer;
use crate::reading::graph::Written;
use crate::semantics::samples;
use crate::semantics::trace::{Layout, Word};
use crate::wording::formula::{self, state};
use crate::wording::markup::Markup;
use crate::wording::page::{MOST_COLUMNS, Page};

fn output(named: &NamedTransducer, word: &[Symbol]) -> String {
    formula::word(&named.outputs, word)
}

pub(crate) fn hover_own_state(model: &TransducerModel, name: &str, at: &Context) -> Option<Markup> {
    let (named, Machine { automaton, states, alphabet, .. }) = (&model.named, &*model.graph.machine);
    let id = states.find(name)?;
    let mut text = heading(automaton, states, id, &at.title());
    if at.scope.is_none() {
        text.say(BROKEN);
        return Some(text);
    }
    text.maybe(
        named.transducer.is_moore().then(|| format!("Output: ${}$", output(named, named.transducer.state_output(id)))),
    );
    text.maybe(samples::mappings("Maps from here", named, id, false));
    text.maybe(samples::line("Reached by", fa::words_reaching(automaton, id, samples::SAMPLES, at.budget), alphabet));
    let class = named
        .transducer
        .minimized(at.budget)
        .ok()
        .and_then(|(_, classes)| classes.into_iter().find(|class| class.contains(&id)));
    let others = formula::joined(
        class.into_iter().flatten().filter(|&other| other != id).map(|other| format!("${}$", state(states, other))),
        ", ",
    );
    text.maybe((!others.is_empty()).then(|| format!("Equivalent to: {others}")));
    Some(text)
}

pub(crate) fn hover_input(model: &TransducerModel, label: Span, at: &Context) -> Option<Markup> {
    const MOST_SHOWN: usize = 10;
    let named = at.scope.as_ref().and(Some(&model.named))?;
    let mut steps =
        model.graph.written.iter().filter(|written| written.label_span == label).take(MOST_SHOWN).peekable();
    steps.peek()?;
    let mut text = Markup::titled(label.of(at.block.text()), format!("transitions of {}", at.title()));
    for &Written { source, label, target, .. } in steps {
        let (from, on, to) =
            (state(&named.states, source), formula::symbol(&named.alphabet, label), state(&named.states, target));
        text.say(format!(
            "$δ({from}, {on}) = {to}$, with output ${}$",
            output(named, named.transducer.step_output(source, label))
        ));
    }
    Some(text)
}

pub(crate) fn trace_run(
    text: &mut Markup,
    named: &NamedTransducer,
    word: &[String],
    layout: Layout,
    at: &Context,
) -> Result<(), Stop> {
    let word = Word::new(word, &named.alphabet);
    let (run, transducer) = (named.transducer.run(&word.ids, at.budget)?, &named.transducer);
    let shown = |id: State| match transducer.is_moore() {
        true => format!("${}/{}$", state(&named.states, id), output(named, transducer.state_output(id))),
        false => format!("${}$", state(&named.states, id)),
    };
    let step = |(read, pair): (usize, &[State])| match transducer.is_moore() {
        true => format!("–${}$→ {}", word.part(read..read + 1), shown(pair[1])),
        false => format!(
            "–${}/{}$→ {}",
            word.part(read..read + 1),
            output(named, transducer.step_output(pair[0], word.ids[read])),
            shown(pair[1])
        ),
    };
    let steps = std::iter::once(shown(run.states[0])).chain(run.states.windows(2).enumerate().map(step));
    layout.show(text, "Run", steps, run.states.len() > layout.most_steps() + 1);
    if run.is_stuck {
        let (read, last) = (run.states.len() - 1, run.states[run.states.len() - 1]);
        let missing =
            || format!("${}$ has no transition on ${}$", state(&named.states, last), word.part(read..read + 1));
        text.say(format!("{}: {}.", word.stuck(read), word.foreign(read).unwrap_or_else(missing)));
    }
    text.say(format!("Output{}: ${}$", if run.is_stuck { " so far" } else { "" }, output(named, &run.output)));
    Ok(())
}

/// Shows it on a page of worked steps.
pub(crate) fn describe_transducer(page: &mut Page, named: &Arc<NamedTransducer>) {
    let (transducer, automaton, is_moore) =
        (&named.transducer, named.transducer.automaton(), named.transducer.is_moore());
    let legend = if is_moore { "" } else { " A cell has the next state and the output." };
    let (count, start) =
        (formula::count(automaton.state_count(), "state"), state(&named.states, automaton.starts()[0]));
    page.say(format!("A {} with {count} and start state ${start}$.{legend}", named.noun()));
    page.picture(&Drawn::Transducer(named.clone()));
    let symbols = || (0..named.alphabet.len() as Symbol).take(MOST_COLUMNS - 2);
    let cell = |source: State, on: Symbol| match automaton.edges_on(source, on) {
        [] => "–".into(),
        [edge, ..] if is_moore => format!("${}$", state(&named.states, edge.target)),
        [edge, ..] => {
            format!("${}/{}$", state(&named.states, edge.target), output(named, transducer.step_output(source, on)))
        }
    };
    let row = |source: State| {
        let own = is_moore.then(|| format!("${}$", output(named, transducer.state_output(source))));
        std::iter::once(format!("${}$", state(&named.states, source)))
            .chain(symbols().map(|on| cell(source, on)))
            .chain(own)
            .collect()
    };
    let head = symbols().map(|on| format!("${}$", formula::symbol(&named.alphabet, on)));
    page.table(
        std::iter::once("State".to_owned()).chain(head).chain(is_moore.then(|| "Output".into())),
        automaton.states().map(row),
    );
    if named.alphabet.len() > symbols().count() {
        page.say("The table leaves out the later symbols, as it is too wide to read.");
    }
}
