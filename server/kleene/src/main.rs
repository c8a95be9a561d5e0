//! The `kleene` binary: a language server thin over `kleene-protocol`, and a command line thin over `kleene-analysis`.

mod cli;
mod host;
mod lsp;

use std::process::ExitCode;

/// Enough for the deepest nesting that a regex may have.
const STACK_BYTES: usize = 64 << 20;

fn main() -> ExitCode {
    match std::thread::Builder::new().name("kleene".into()).stack_size(STACK_BYTES).spawn(cli::run) {
        Ok(worker) => worker.join().unwrap_or(cli::Status::Unanswered.into()),
        Err(error) => {
            eprintln!("error: cannot start a thread: {error}");
            cli::Status::Unanswered.into()
        }
    }
}
