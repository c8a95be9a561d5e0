//! The language server's answers, as plain functions with no async, threads, clock or I/O.
//!
//! The whole crate is internal: it is there for Kleene's two servers, and any release may change it.
//!
//! A *host* carries the messages, and keeps one [`Session`] and a [`Document`] for each open file. A function in
//! [`requests`] turns a request's parameters into a [`Job`]. The host runs that on a [`Snapshot`] of the document,
//! when and where it likes, and lends it what only a [`Host`] has.
//!
//! ```
//! use kleene_automata::{Budget, Cancel};
//! use kleene_protocol::{Document, Host, Session, requests};
//! use serde_json::{from_value, json};
//!
//! /// It has neither Graphviz nor files.
//! struct Browser;
//! impl Host for Browser {}
//!
//! let session = Session::default();
//! let file = json!({"uri": "untitled:1", "languageId": "fa", "version": 1, "text": "regex R = a*b"});
//! let document = Document::open(from_value(file)?);
//!
//! let params = json!({"textDocument": {"uri": "untitled:1"}, "position": {"line": 0, "character": 0}, "word": "aab"});
//! let job = requests::run(from_value(params)?);
//! let budget = Budget::new(job.max_states(&session), Cancel::default());
//! let answer = job.run(&document.snapshot(0), &session, budget, &Browser)?;
//! assert_eq!(answer["accepted"], true);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![doc(hidden)]

mod context;
mod diagnostics;
mod dialogs;
mod document;
mod error;
mod features;
mod filter;
mod held;
mod host;
mod job;
mod plain_document;
mod positions;
pub mod requests;
mod session;
mod settings;
mod snapshot;
mod text;
mod ticket;
mod topics;
mod uris;

pub use diagnostics::{diagnostics, early_diagnostics, failed_diagnostics, interim_diagnostics, late_diagnostics};
pub use dialogs::step::{Page, Question, Step};
pub use document::{Document, DocumentKey};
pub use error::{Error, Result};
pub use filter::{Damage, Filter};
pub use host::Host;
pub use job::{Job, Outdated};
pub use plain_document::PlainDocument;
pub use session::{Reconfigured, Session};
pub use snapshot::Snapshot;
pub use uris::Uris;
