//! The language server. Nothing outside this module knows tower-lsp or lsp-types.
//!
//! One thread applies edits in the order they come. Everything else reads a snapshot on a background thread, and is
//! stopped when its request is cancelled or its text changes.

mod background;
mod diagnostics;
mod documents;
mod errors;
mod features;
mod filter;
mod handlers;
mod outbox;
mod positions;
mod requests;
mod server;
mod settings;
mod ticket;
mod transport;

use std::io;
use std::process::ExitCode;

use tokio::runtime::{Builder, Runtime};

use self::outbox::Outbox;

/// Room for recursion down to the nesting limit of a regex.
const STACK_BYTES: usize = 64 << 20;
const BACKGROUND_THREADS: usize = 32;

/// Serves one client on standard input and output.
pub(crate) fn serve() -> ExitCode {
    let runtime = match runtime() {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("kleene: cannot start the language server: {error}");
            return ExitCode::from(2);
        }
    };
    let outbox = Outbox::new(io::stdout());
    let shut_down = runtime.block_on(transport::serve(handlers::service(outbox.clone()), io::stdin(), outbox));
    runtime.shutdown_background();
    if shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn runtime() -> io::Result<Runtime> {
    Builder::new_current_thread().thread_stack_size(STACK_BYTES).max_blocking_threads(BACKGROUND_THREADS).build()
}
