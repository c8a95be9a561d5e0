//! A run as configurations, for a trace and for the preview.

use kleene_automata::turing::{BLANK, Ending, Replay, Run, Tape};
use kleene_automata::{Budget, Decision, Stop};

use crate::object::playback::{Configuration, Playback, Strip};
use crate::object::turing::{KeptRun, NamedTuring};
use crate::semantics::trace::Layout;
use crate::wording::formula::{self, state};
use crate::wording::markup::{Markup, plain, verbatim};
use crate::wording::turing::{counted, limit, symbol};

/// The most cells that a trace shows on either side of a head.
const REACH: i64 = 40;

/// The positions from the first to the last that is not blank or under the head.
fn extent(tape: &Tape, is_one_way: bool) -> [i64; 2] {
    let (start, symbols) = tape.written();
    [if is_one_way { 0 } else { start.min(tape.head()) }, (start + symbols.len() as i64 - 1).max(tape.head())]
}

/// `u q v`, once for each tape.
fn configuration(named: &NamedTuring, replay: &Replay) -> String {
    let (names, state) = (&named.tape.names, state(&named.states, replay.state()));
    let gap = if names.has_long_name() { " " } else { "" };
    let shown = |tape: &Tape| {
        let ([first, last], head) = (extent(tape, named.program().is_one_way), tape.head());
        let cells = |from: i64, to: i64| {
            (from..to).map(|at| formula::text(&symbol(names, tape.get(at)))).collect::<Vec<_>>().join(gap)
        };
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        let left = format!("{}{}", dots(first < head - REACH), cells(first.max(head - REACH), head));
        let right = format!("{}{}", cells(head, last.min(head + REACH) + 1), dots(last > head + REACH));
        format!("${left}{}{state} {right}$", if left.is_empty() { "" } else { " " })
    };
    replay.tapes().iter().map(shown).collect::<Vec<_>>().join(" ‖ ")
}

/// Why the run ends where `replay` is.
fn ending(named: &NamedTuring, run: &Run, replay: &Replay, budget: &Budget) -> String {
    let (name, steps) = (state(&named.states, replay.state()), counted(run.steps, "step"));
    let others = if run.has_choices { " No other branch accepts." } else { "" };
    match (run.ending, named.program().halts[replay.state() as usize]) {
        (Ending::Halts { accepts: true }, Some(_)) => format!("Accepts after {steps}, in the final state ${name}$."),
        (Ending::Halts { .. }, Some(_)) => format!("Rejects after {steps}, in the rejecting state ${name}$.{others}"),
        (Ending::Halts { accepts }, None) => {
            let seen = formula::joined(
                replay.tapes().iter().map(|tape| formula::text(&symbol(&named.tape.names, tape.get(tape.head())))),
                ", ",
            );
            let seen = if replay.tapes().len() > 1 { format!("({seen})") } else { seen };
            let (verb, others) = if accepts { ("Accepts by halting", "") } else { ("Rejects", others) };
            format!("{verb} after {steps}: ${name}$ has no move on ${seen}$.{others}")
        }
        (Ending::Repeats { since, is_shifted }, _) => {
            let then = if since == 0 { "at the start".into() } else { format!("after {}", counted(since, "step")) };
            let how = if is_shifted { "all that it can still read is as it was" } else { "it is where it was" };
            let shifted = if is_shifted { ", only further along blank tape" } else { "" };
            format!("Never halts: after {steps} {how} {then}{shifted}, so it repeats these moves for ever.{others}")
        }
        (Ending::Stopped(reached), _) => {
            format!("Undecided, because {}.", verbatim(&limit(reached, budget).replace('`', "")))
        }
        _ => "No branch accepts, and some never halt: their choices lead them in a circle.".into(),
    }
}

fn foreign(symbol: &str) -> String {
    format!("${}$ is not in the alphabet.", formula::text(symbol))
}

pub(crate) fn trace(
    text: &mut Markup,
    named: &NamedTuring,
    word: &[String],
    layout: Layout,
    budget: &Budget,
) -> Result<(), Stop> {
    let traced = named.on_run(word, budget, |named, ids, KeptRun { run, .. }| {
        let (mut replay, mut shown) = (named.machine.replay(ids, run), Vec::new());
        let most = layout.most_steps() as u64;
        // Of a long run, the beginning and the end.
        let skipped = if run.steps > most + 1 { most - most / 4..run.steps - most / 4 } else { 0..0 };
        for step in (0..skipped.start).chain(skipped.end..=run.steps) {
            replay.go_to(step, budget)?;
            let left_out = counted(skipped.end - skipped.start, "configuration");
            shown.extend((step > 0 && step == skipped.end).then(|| format!("… ({left_out} left out)")));
            shown.push(format!("{}{}", if step == 0 { "" } else { "⊢ " }, configuration(named, &replay)));
        }
        let label = match run.ending {
            _ if !run.has_choices => "Configurations",
            Ending::Halts { accepts: true } => "Configurations of a shortest accepting branch",
            _ => "Configurations of one branch",
        };
        if layout == Layout::Hover {
            text.say(format!("{label}: {}", shown.join(" ")));
        } else {
            [format!("{label}:")].into_iter().chain(shown).for_each(|line| text.say(line));
        }
        let tape = if run.decision() == Decision::Accepted { "Output" } else { "Tape" };
        text.say(ending(named, run, &replay, budget));
        text.maybe(run.output.as_ref().map(|output| format!("{tape}: ${}$", formula::word(&named.tape.names, output))));
        Ok(())
    });
    traced.unwrap_or_else(|symbol| {
        text.say(foreign(symbol));
        Ok(())
    })
}

/// The window stays still while the head is well inside it, so that it is the head that is seen to move.
fn strip(named: &NamedTuring, tape: &Tape, left: &mut Option<i64>) -> Strip {
    let (head, width, used) = (tape.head(), Strip::WIDTH as i64, tape.used());
    let first = if named.program().is_one_way { 0 } else { used.start() - 1 };
    let last = used.end() + 1;
    let start = left.unwrap_or(head - width / 2).clamp(head + 3 - width, head - 2).min(last + 1 - width).max(first);
    let end = last.min(start + width - 1);
    *left = Some(start);
    let cells = (start..=end).map(|at| named.tape.names.get(tape.get(at)).to_owned()).collect();
    let hidden = [start - used.start(), used.end() - end].map(|count| count.max(0) as u64);
    Strip { cells, head: (head - start) as usize, hidden }
}

pub(crate) fn playback(named: &NamedTuring, word: &[String], first: u64, budget: &Budget) -> Result<Playback, Stop> {
    let played = named.on_run(word, budget, |named, ids, kept @ KeptRun { run, .. }| {
        let (mut replay, first) = (named.machine.replay(ids, run), first.min(run.steps));
        replay.go_to(first.saturating_sub(1), budget)?;
        let (mut configurations, mut lefts) = (Vec::new(), vec![None; named.program().tapes]);
        for step in (first..=run.steps).take(Playback::WINDOW) {
            let previous = (step > 0).then(|| replay.state());
            replay.go_to(step, budget)?;
            let tapes = replay.tapes().iter().zip(&mut lefts).map(|(tape, left)| strip(named, tape, left)).collect();
            configurations.push(Configuration { state: replay.state(), previous, read: None, stack: None, tapes });
        }
        if kept.ending.get().is_none() && matches!(run.ending, Ending::Halts { .. }) {
            replay.go_to(run.steps, budget)?;
        }
        let ending = kept.ending.get_or_init(|| plain(&ending(named, run, &replay, budget))).clone();
        Ok(Playback { moves: run.steps, first, configurations, ending })
    });
    played.unwrap_or_else(|symbol| {
        let blank = named.tape.names.get(BLANK).to_owned();
        let cells: Vec<String> = word.iter().cloned().chain([blank]).take(Strip::WIDTH).collect();
        let tapes = vec![Strip { hidden: [0, word.len().saturating_sub(cells.len()) as u64], cells, head: 0 }];
        let start = Configuration { state: named.program().start, previous: None, read: None, stack: None, tapes };
        Ok(Playback { moves: 0, first: 0, configurations: vec![start], ending: plain(&foreign(symbol)) })
    })
}
