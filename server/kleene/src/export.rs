//! Exports a block, for the terminal and the server alike. This is where Graphviz is run.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use kleene_analysis::{Analysis, BlockId, Refusal};
use kleene_automata::Budget;
use kleene_formats::export::{self, ExportError, Format, Named};

/// After this long, the embedded layout takes over from `dot`.
const DOT_TIME_LIMIT: Duration = Duration::from_secs(5);

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{0}")]
    Refused(Refusal),
    #[error("{0}")]
    Format(ExportError),
}

pub(crate) struct Exported {
    pub text: String,
    /// Why the program that the text is meant for may refuse it.
    pub caveat: Option<String>,
}

pub(crate) fn export(analysis: &Analysis, block: BlockId, format: Format, budget: &Budget) -> Result<Exported, Error> {
    with_names(analysis, block, budget, |named| {
        let text = export::write(named, format, &|graph| run_dot(graph, budget))?;
        Ok(Exported { text, caveat: export::caveat(named, format) })
    })
}

/// The DOT of the live preview.
pub(crate) fn preview(analysis: &Analysis, block: BlockId, budget: &Budget) -> Result<String, Error> {
    with_names(analysis, block, budget, export::preview_dot)
}

fn with_names<T>(
    analysis: &Analysis,
    block: BlockId,
    budget: &Budget,
    write: impl FnOnce(&Named) -> Result<T, ExportError>,
) -> Result<T, Error> {
    let machine = analysis.machine(block, budget).map_err(Error::Refused)?;
    let title = analysis.blocks().find(|info| info.id == block).and_then(|info| info.name);
    let (state, symbol) = (|id| machine.states.get(id), |id| machine.alphabet.get(id));
    write(&Named { automaton: &machine.automaton, state: &state, symbol: &symbol, title: title.as_deref() })
        .map_err(Error::Format)
}

fn run_dot(graph: &str, budget: &Budget) -> Option<String> {
    let mut command = Command::new("dot");
    let mut child =
        command.arg("-Tplain").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    let (mut input, mut output) = (child.stdin.take()?, child.stdout.take()?);
    let (sender, receiver) = mpsc::channel();
    let graph = graph.to_owned();
    std::thread::spawn(move || {
        // `dot` reads a whole graph before it writes, so one thread can do both.
        let written = input.write_all(graph.as_bytes());
        drop(input);
        let mut plain = String::new();
        _ = sender.send(written.and_then(|()| output.read_to_string(&mut plain)).map(|_| plain));
    });
    let began = Instant::now();
    let plain = loop {
        match receiver.recv_timeout(Duration::from_millis(50)) {
            Err(RecvTimeoutError::Timeout) if began.elapsed() < DOT_TIME_LIMIT && budget.proceed().is_ok() => {}
            answer => break answer.ok().and_then(Result::ok),
        }
    };
    _ = child.kill();
    _ = child.wait();
    plain
}
