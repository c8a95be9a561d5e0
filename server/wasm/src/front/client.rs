//! Messages to the client, and what its replies are for.

use std::collections::HashMap;

use kleene_protocol::{Page, Uris};
use lsp_types::{MessageType, ShowMessageParams};
use serde::Serialize;
use serde_json::{Value, json};

use super::host::Effect;
use crate::order::{Request, json};

pub(super) const PARSE_ERROR: i64 = -32700;
pub(super) const INVALID_REQUEST: (i64, &str) = (-32600, "Invalid request");
pub(super) const METHOD_NOT_FOUND: (i64, &str) = (-32601, "Method not found");
pub(super) const NOT_INITIALIZED: (i64, &str) = (-32002, "Server not initialized");
pub(super) const CANCELLED: (i64, &str) = (-32800, "Canceled");

/// What the front has asked the client or the host for.
pub(super) enum Awaited {
    Nothing,
    Settings,
    /// The answer to a question of this command.
    Choice(Request),
    Edit,
    File(Page),
    /// Whether the page at this path is shown.
    Showing(Page, String),
}

#[derive(Default)]
pub(super) struct Client {
    pub(super) effects: Vec<Effect>,
    pub(super) uris: Uris,
    awaited: HashMap<u64, Awaited>,
    asked: u64,
}

impl Client {
    pub(super) fn answer(&mut self, id: &Value, result: &impl Serialize) {
        self.send(format!(r#""id":{id},"result":{}"#, json(result)));
    }

    pub(super) fn refuse(&mut self, id: &Value, (code, message): (i64, &str)) {
        self.send(format!(r#""id":{id},"error":{}"#, json!({"code": code, "message": message})));
    }

    pub(super) fn notify(&mut self, method: &str, params: &impl Serialize) {
        self.send(format!(r#""method":"{method}","params":{}"#, json(params)));
    }

    pub(super) fn publish(&mut self, diagnostics: &impl Serialize) {
        self.notify("textDocument/publishDiagnostics", diagnostics);
    }

    pub(super) fn show(&mut self, typ: MessageType, message: String) {
        self.notify("window/showMessage", &ShowMessageParams { typ, message });
    }

    /// JSON-RPC forbids `null` as parameters, so they are then left out.
    pub(super) fn ask(&mut self, method: &str, params: Value, purpose: Awaited) {
        let params = if params.is_null() { String::new() } else { format!(r#","params":{params}"#) };
        let id = self.expect(purpose);
        self.send(format!(r#""id":{id},"method":"{method}"{params}"#));
    }

    /// The number by which the reply will be known.
    pub(super) fn expect(&mut self, purpose: Awaited) -> u64 {
        self.asked += 1;
        self.awaited.insert(self.asked, purpose);
        self.asked
    }

    pub(super) fn purpose_of(&mut self, id: Option<u64>) -> Awaited {
        id.and_then(|id| self.awaited.remove(&id)).unwrap_or(Awaited::Nothing)
    }

    fn send(&mut self, fields: String) {
        self.effects.push(Effect::Send { message: self.uris.send(format!(r#"{{"jsonrpc":"2.0",{fields}}}"#)) });
    }
}
