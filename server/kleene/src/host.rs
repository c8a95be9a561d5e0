//! What this program lends to the libraries, in the terminal and the server alike. This is where Graphviz is run.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use kleene_automata::Budget;
use kleene_protocol::Host;
use lsp_types::Url;

/// After this long, the embedded layout takes over from `dot`.
const DOT_TIME_LIMIT: Duration = Duration::from_secs(5);

pub(crate) struct Native;

impl Host for Native {
    fn graphviz(&self, graph: &str, budget: &Budget) -> Option<String> {
        run_dot(graph, budget)
    }

    fn file_path(&self, uri: &Url) -> Option<String> {
        let path = if uri.scheme() == "file" { uri.to_file_path().ok() } else { None };
        path.map(|path| path.display().to_string())
    }
}

/// What `dot -Tplain` prints for `graph`, if it is installed and quick enough.
pub(crate) fn run_dot(graph: &str, budget: &Budget) -> Option<String> {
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
