//! The run of a word, for a trace and for the preview.

use kleene_automata::pda::{Acceptance, Instant, Run};
use kleene_automata::{Budget, EPSILON, Stop};

use crate::object::playback::{Configuration, Playback, Strip};
use crate::object::pushdown::NamedPda;
use crate::semantics::trace::{Layout, Word};
use crate::wording::formula::{self, state};
use crate::wording::markup::{Markup, plain};

/// The most symbols of a stack that a trace shows.
const MOST_SYMBOLS: usize = 60;

fn run_of(named: &NamedPda, word: &Word, budget: &Budget) -> Result<Run, Stop> {
    Ok(named.pda.run(&word.ids, budget)?.expect("a block without a start state has an error"))
}

fn stack_text(named: &NamedPda, instant: &Instant) -> String {
    let top: Vec<u32> = instant.stack.iter().rev().take(MOST_SYMBOLS).copied().collect();
    formula::word(&named.stack, &top) + if instant.stack.len() > MOST_SYMBOLS { "…" } else { "" }
}

/// Why the run ends where it does.
fn ending(named: &NamedPda, run: &Run, word: &Word) -> String {
    let (pda, mut last) = (&named.pda, named.pda.beginning(run));
    run.moves.iter().for_each(|&step| pda.advance(&mut last, step));
    let here = format!("${}$", state(&named.states, last.state));
    if run.is_accepted {
        return match pda.acceptance {
            Acceptance::FinalState => format!("Ends in {here}, which is final."),
            Acceptance::EmptyStack => "Ends with an empty stack.".into(),
            Acceptance::Both => format!("Ends in {here}, which is final, with an empty stack."),
        };
    }
    if last.read == word.ids.len() {
        let goal = match pda.acceptance {
            Acceptance::FinalState => "reaches a final state",
            Acceptance::EmptyStack => "empties the stack",
            Acceptance::Both => "has an empty stack in a final state",
        };
        return format!("The whole word can be read, but then no run {goal}.");
    }
    let next = word.part(last.read..last.read + 1);
    let stays = || {
        let top = || last.stack.iter().rev();
        let fits = |pop: &[u32]| pop.iter().eq(top().take(pop.len()));
        !pda.moves.iter().any(|step| step.source == last.state && step.read == EPSILON && fits(&step.pop))
    };
    let reason = word.foreign(last.read).unwrap_or_else(|| match last.stack.last() {
        _ if !stays() => format!("no run can read ${next}$ next"),
        Some(&top) => format!(
            "{here} has no move on ${next}$ with ${}$ on top, and no run gets further",
            formula::symbol(&named.stack, top)
        ),
        None => format!("{here} has no move on ${next}$ with an empty stack, and no run gets further"),
    });
    format!("{}: {reason}.", word.stuck(last.read))
}

pub(crate) fn trace(
    text: &mut Markup,
    named: &NamedPda,
    word: &[String],
    layout: Layout,
    budget: &Budget,
) -> Result<(), Stop> {
    let word = Word::new(word, &named.alphabet);
    let run = match run_of(named, &word, budget) {
        Err(Stop::Work(_)) => {
            text.say("The run is too long to show within the limit.");
            return Ok(());
        }
        run => run?,
    };
    let shown = |instant: &Instant| {
        let rest = word.part(instant.read..word.ids.len());
        format!("$({}, {rest}, {})$", state(&named.states, instant.state), stack_text(named, instant))
    };
    let mut instant = named.pda.beginning(&run);
    let first = shown(&instant);
    let later = run.moves.iter().map(|&step| {
        named.pda.advance(&mut instant, step);
        format!("⊢ {}", shown(&instant))
    });
    let label = if run.is_accepted { "A shortest accepting run" } else { "A run that reads the most" };
    layout.show(text, label, std::iter::once(first).chain(later), run.moves.len() > layout.most_steps());
    text.say(ending(named, &run, &word));
    Ok(())
}

pub(crate) fn playback(named: &NamedPda, word: &[String], first: u64, budget: &Budget) -> Result<Playback, Stop> {
    let word = Word::new(word, &named.alphabet);
    let (pda, run) = (&named.pda, run_of(named, &word, budget)?);
    let first = usize::try_from(first).unwrap_or(usize::MAX).min(run.moves.len());
    let (mut instant, mut configurations) = (pda.beginning(&run), Vec::new());
    for made in 0..=run.moves.len().min(first + Playback::WINDOW - 1) {
        let last = made.checked_sub(1).map(|index| run.moves[index]);
        last.into_iter().for_each(|step| pda.advance(&mut instant, step));
        if made >= first {
            let top = instant.stack.iter().rev().take(Strip::WIDTH);
            let cells: Vec<String> = top.map(|&symbol| named.stack.get(symbol).to_owned()).collect();
            let hidden = [0, (instant.stack.len() - cells.len()) as u64];
            configurations.push(Configuration {
                state: instant.state,
                previous: last.map(|step| pda.moves[step as usize].source),
                read: Some(instant.read),
                stack: Some(Strip { cells, head: 0, hidden }),
                tapes: Vec::new(),
            });
        }
    }
    let ending = plain(&ending(named, &run, &word));
    Ok(Playback { moves: run.moves.len() as u64, first: first as u64, configurations, ending })
}
