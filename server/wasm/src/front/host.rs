//! What the front and its host say to each other. `editors/vscode/src/wasm/front.ts` has the other side.

use serde::{Deserialize, Serialize};

pub(crate) type WorkerId = u32;
pub(crate) type Milliseconds = f64;

#[derive(Debug, Serialize)]
#[serde(tag = "do", rename_all = "camelCase")]
pub(crate) enum Effect {
    /// A message for the client, as JSON.
    Send {
        message: String,
    },
    Start {
        worker: WorkerId,
    },
    Order {
        worker: WorkerId,
        order: String,
    },
    Stop {
        worker: WorkerId,
    },
    /// Sends [`Event::Woken`] later, unless the front is called before that.
    Wake {
        after: Milliseconds,
    },
    /// Puts a page into a temporary file.
    Write {
        page: u64,
        name: String,
        text: String,
    },
    /// Ends the server when this process ends.
    Watch {
        process: u64,
    },
    Exit {
        code: u8,
    },
}

#[derive(Deserialize)]
#[serde(tag = "is", rename_all = "camelCase")]
pub(crate) enum Event {
    Ready {
        worker: WorkerId,
    },
    /// With the size of its memory, which never shrinks.
    Done {
        worker: WorkerId,
        outcome: String,
        bytes: u64,
    },
    Died {
        worker: WorkerId,
        cause: Cause,
    },
    Woken,
    Written {
        page: u64,
        path: String,
        uri: String,
    },
    Unwritten {
        page: u64,
        why: String,
    },
    /// The input or the editor has ended.
    Ended,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Cause {
    Exhausted,
    Panicked,
    NotStarted(String),
}
