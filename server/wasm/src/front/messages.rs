//! Sorts the client's messages, and keeps the lifecycle.

use kleene_protocol::{Damage, requests};
use lsp_types::MessageType;
use serde_json::{Value, json};

use super::client::{CANCELLED, INVALID_REQUEST, NOT_INITIALIZED, PARSE_ERROR};
use super::host::Effect;
use super::state::{Front, Stage};
use crate::order::Request;
use crate::routes::read;

impl Front {
    pub(super) fn report(&mut self, damage: &Damage) {
        damage.advice().into_iter().for_each(|advice| self.client.show(MessageType::ERROR, advice));
        self.client.refuse(&Value::Null, (PARSE_ERROR, &damage.to_string()));
    }

    pub(super) fn take(&mut self, mut message: Value) {
        // lsp-types refuses a whole message for one value that it does not know, and these are never used.
        message.pointer_mut("/params/context/diagnostics").into_iter().for_each(|unused| *unused = json!([]));
        self.client.uris.receive(&mut message);
        let mut field = |name: &str| message.get_mut(name).map(Value::take);
        let id = field("id").filter(|id| id.is_string() || id.is_i64());
        let params = field("params").unwrap_or_default();
        match (field("method"), id) {
            (Some(Value::String(method)), id) if field("jsonrpc").is_some_and(|version| version == "2.0") => match id {
                _ if method == "exit" => self.exit(),
                Some(id) => self.request(id, method, params),
                None if self.stage == Stage::Running => self.notification(&method, &params),
                None => {}
            },
            // Lua and Lisp clients leave out a result that is null, or send a null error beside a result.
            (None, Some(id)) => {
                let succeeded = field("error").is_none_or(|error| error.is_null());
                self.replied(id.as_u64(), succeeded.then(|| field("result").unwrap_or_default()));
            }
            (_, id) => self.client.refuse(&id.unwrap_or_default(), INVALID_REQUEST),
        }
    }

    pub(super) fn exit(&mut self) {
        self.client.effects.push(Effect::Exit { code: u8::from(self.stage != Stage::ShutDown) });
    }

    fn request(&mut self, id: Value, method: String, params: Value) {
        match (self.stage, method.as_str()) {
            (Stage::Uninitialized, "initialize") => self.initialize(&id, &params),
            (Stage::Uninitialized, _) => self.client.refuse(&id, NOT_INITIALIZED),
            (Stage::ShutDown, _) | (_, "initialize") => self.client.refuse(&id, INVALID_REQUEST),
            (Stage::Running, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.delayed.drain(..).for_each(|(command, _)| self.client.answer(&command, &()));
                self.client.answer(&id, &());
            }
            (Stage::Running, _) => self.begin(Some(id), Request { method, params, replies: Vec::new() }),
        }
    }

    fn initialize(&mut self, id: &Value, params: &Value) {
        self.stage = Stage::Running;
        self.client.effects.extend(params["processId"].as_u64().map(|process| Effect::Watch { process }));
        self.client.effects.push(self.pool.start());
        // The capabilities come second, so that these settings ask for no refresh.
        self.configure(&params["initializationOptions"]);
        self.session.set_capabilities(&params["capabilities"]);
        self.client.answer(id, &requests::initialize(&self.session));
    }

    /// One that cannot be read is dropped, since there is nobody to tell.
    fn notification(&mut self, method: &str, params: &Value) {
        match method {
            "initialized" => self.follow_settings(),
            "workspace/didChangeConfiguration" => self.settings_changed(&params["settings"]),
            "textDocument/didOpen" => _ = read(params).map(|params| self.open(params)),
            "textDocument/didChange" => _ = read(params).map(|params| self.change(params)),
            "textDocument/didClose" => _ = read(params).map(|params| self.close(params)),
            "$/cancelRequest" => {
                let id = &params["id"];
                if !self.pool.withdraw(|task| task.id.as_ref() == Some(id)).is_empty() {
                    self.client.refuse(id, CANCELLED);
                }
            }
            _ => {}
        }
    }
}
