//! The language server: the streams, threads and files around `kleene-protocol`. Nothing else knows tower-lsp.
//!
//! One thread applies edits in the order they come. Everything else reads a snapshot on a background thread, and is
//! stopped when its request is cancelled or its answer is of no more use.

mod background;
mod commands;
mod diagnostics;
mod documents;
mod errors;
mod handlers;
mod outbox;
mod pages;
mod parent;
mod server;
mod transport;

use std::io;
use std::process::ExitCode;

use tokio::runtime::{Builder, Runtime};
use tokio::task::LocalSet;

use self::outbox::Outbox;
use self::pages::Pages;
use self::parent::Parent;

/// Room for recursion down to the nesting limit of a regex.
const STACK_BYTES: usize = 64 << 20;
const BACKGROUND_THREADS: usize = 32;

/// Serves one client on standard input and output.
pub(crate) fn serve(editor_process: Option<u64>) -> ExitCode {
    let runtime = match runtime() {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("kleene: cannot start the language server: {error}");
            return ExitCode::from(2);
        }
    };
    let (outbox, pages) = (Outbox::new(io::stdout()), Pages::default());
    let mut parent = Parent::default();
    editor_process.into_iter().for_each(|id| parent.watch(id));
    let serving = transport::serve(handlers::service(outbox.clone(), pages.clone()), io::stdin(), outbox, parent);
    let shut_down = LocalSet::new().block_on(&runtime, serving);
    runtime.shutdown_background();
    pages.remove_all();
    if shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Its workers only encode answers, which for a large file takes long enough to be felt in typing.
fn runtime() -> io::Result<Runtime> {
    Builder::new_multi_thread()
        .worker_threads(2)
        .thread_stack_size(STACK_BYTES)
        .max_blocking_threads(BACKGROUND_THREADS)
        .enable_time()
        .build()
}
