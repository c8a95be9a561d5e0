//! Writes to the client on a thread of its own, so that a client that reads slowly holds nothing up.

use std::io::Write;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use kleene_protocol::Uris;
use lsp_types::notification::Notification;
use serde::Serialize;

/// How long a client that has stopped reading can delay the end of the process.
const LAST_WRITE: Duration = Duration::from_secs(2);

/// A message as JSON. Whoever makes it pays for the encoding, so a large answer delays no other.
pub(super) struct Outgoing(String);

impl Outgoing {
    pub(super) fn of(message: &impl Serialize) -> Self {
        Self(serde_json::to_string(message).expect("a message has only strings as keys"))
    }

    /// tower-lsp would first build a JSON tree, which for a full list of diagnostics costs more than finding them.
    pub(super) fn notification<N: Notification>(params: &N::Params) -> Self {
        #[derive(Serialize)]
        struct Envelope<'a, P> {
            jsonrpc: &'a str,
            method: &'a str,
            params: &'a P,
        }
        Self::of(&Envelope { jsonrpc: "2.0", method: N::METHOD, params })
    }
}

enum Job {
    Write(Outgoing),
    /// The sender is dropped once all before it is written.
    Finish(Sender<()>),
}

#[derive(Clone)]
pub(super) struct Outbox(Sender<Job>, Arc<Uris>);

impl Outbox {
    pub(super) fn new(output: impl Write + Send + 'static) -> Self {
        let (queue, jobs) = mpsc::channel();
        let outbox = Self(queue, Arc::default());
        let uris = outbox.1.clone();
        thread::spawn(move || write(&jobs, &uris, output));
        outbox
    }

    /// Those that come in must pass through this, to go out as they came.
    pub(super) fn uris(&self) -> &Uris {
        &self.1
    }

    pub(super) fn send(&self, message: Outgoing) {
        // It fails only when the client has gone, and then the input ends too.
        let _ = self.0.send(Job::Write(message));
    }

    pub(super) fn finish(self) {
        let (done, is_done) = mpsc::channel();
        let _ = self.0.send(Job::Finish(done));
        let _ = is_done.recv_timeout(LAST_WRITE);
    }
}

fn write(jobs: &Receiver<Job>, uris: &Uris, mut output: impl Write) -> std::io::Result<()> {
    for job in jobs {
        let body = match job {
            Job::Write(Outgoing(body)) => uris.send(body),
            Job::Finish(_done) => break,
        };
        output.write_all(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body.as_bytes()].concat())?;
        output.flush()?;
    }
    Ok(())
}
