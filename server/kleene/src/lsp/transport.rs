//! Carries messages between the byte streams and tower-lsp's service.
//!
//! It stands in for `tower_lsp::Server`, which dies on damaged input or a panic, outlives `exit`, and stops reading
//! cancellations once its queue is full.

use std::io::{ErrorKind, Read};
use std::panic::AssertUnwindSafe;
use std::thread;

use futures::{FutureExt, SinkExt, StreamExt};
use kleene_protocol::{Damage, Filter};
use lsp_types::notification::ShowMessage;
use lsp_types::{MessageType, ShowMessageParams};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use super::errors::to_rpc;
use super::outbox::{Outbox, Outgoing};
use super::parent::Parent;

enum Incoming {
    Request(Request),
    Response(Response),
}

/// Serves until `exit`, the end of the input or the end of the editor, and says whether `shutdown` came first.
pub(super) async fn serve<S: LanguageServer>(
    (mut service, socket): (LspService<S>, ClientSocket),
    input: impl Read + Send + 'static,
    outbox: Outbox,
    mut parent: Parent,
) -> bool {
    let (to_server, mut incoming) = unbounded_channel();
    thread::spawn(move || read(input, &to_server));
    let (mut to_client, mut answers) = socket.split();
    let mut shut_down = false;
    loop {
        let message = tokio::select! {
            biased;
            Some(request) = to_client.next() => {
                outbox.send(Outgoing::of(&without_empty_params(request)));
                continue;
            }
            message = incoming.recv() => message,
            () = parent.ended() => break,
        };
        match message {
            None => break,
            Some(Err(damage)) => report(&damage, &outbox),
            Some(Ok(value)) => match classify(mended(value, &outbox, &mut parent)) {
                Err(id) => outbox.send(Outgoing::of(&Response::from_error(id, Error::invalid_request()))),
                Ok(Incoming::Response(answer)) => _ = answers.send(answer).await,
                Ok(Incoming::Request(request)) if request.method() == "exit" => break,
                // tower-lsp drops these, though only a notification may go without an answer.
                Ok(Incoming::Request(request)) if request.method().starts_with("$/") && request.id().is_some() => {
                    let id = request.id().cloned().unwrap_or_default();
                    outbox.send(Outgoing::of(&Response::from_error(id, Error::method_not_found())));
                }
                Ok(Incoming::Request(request)) => {
                    let is_shutdown = request.method() == "shutdown";
                    shut_down |= dispatch(&mut service, without_empty_params(request), &outbox) && is_shutdown;
                }
            },
        }
    }
    outbox.finish();
    shut_down
}

/// Runs a handler up to its first await before the next message is looked at, which keeps edits and the snapshots
/// that requests take in the client's order. Says whether it has already answered with success.
fn dispatch<S: LanguageServer>(service: &mut LspService<S>, request: Request, outbox: &Outbox) -> bool {
    let id = request.id().cloned();
    let mut answer = Box::pin(AssertUnwindSafe(service.call(request)).catch_unwind().map(|outcome| match outcome {
        Ok(answer) => answer.ok().flatten(),
        Err(_) => id.map(|id| Response::from_error(id, to_rpc(kleene_protocol::Error::bug()))),
    }));
    match (&mut answer).now_or_never() {
        Some(None) => false,
        Some(Some(response)) => {
            let succeeded = response.is_ok();
            outbox.send(Outgoing::of(&response));
            succeeded
        }
        None => {
            let outbox = outbox.clone();
            tokio::spawn(answer.map(move |answer| answer.map(|response| outbox.send(Outgoing::of(&response)))));
            false
        }
    }
}

/// lsp-types refuses a whole message for one value that it does not know, so it gets only what the server uses.
fn mended(mut message: Value, outbox: &Outbox, parent: &mut Parent) -> Value {
    if message["method"] == "initialize" && message["params"].is_object() {
        let mut params = message["params"].take();
        params["processId"].as_u64().into_iter().for_each(|id| parent.watch(id));
        // This is the one field that it passes on unread.
        let capabilities = json!({"experimental": params["capabilities"].take()});
        message["params"] =
            json!({"capabilities": capabilities, "initializationOptions": params["initializationOptions"].take()});
    }
    message.pointer_mut("/params/context/diagnostics").into_iter().for_each(|unused| *unused = json!([]));
    outbox.uris().receive(&mut message);
    message
}

/// Fails with the id to answer to.
fn classify(mut value: Value) -> Result<Incoming, Id> {
    let id = value.get("id").and_then(|id| Id::deserialize(id).ok()).unwrap_or_default();
    if value.get("method").is_some() {
        return serde_json::from_value(value).map(Incoming::Request).map_err(|_| id);
    }
    if id == Id::Null {
        return Err(id);
    }
    // Lua and Lisp clients leave out a result that is null, or send a null error beside a result.
    let failed = value.get("error").is_some_and(|error| !error.is_null());
    let result = value.get_mut("result").map(Value::take).unwrap_or_default();
    Ok(Incoming::Response(Response::from_parts(id, if failed { Err(Error::internal_error()) } else { Ok(result) })))
}

/// tower-lsp refuses `shutdown` with `params: null` or `{}`, and itself sends a `null` that JSON-RPC forbids.
fn without_empty_params(request: Request) -> Request {
    if request.method() != "shutdown" && request.params() != Some(&Value::Null) {
        return request;
    }
    match request.into_parts() {
        (method, Some(id), _) => Request::build(method).id(id).finish(),
        (method, None, _) => Request::build(method).finish(),
    }
}

fn read(mut input: impl Read, to_server: &UnboundedSender<Result<Value, Damage>>) {
    let mut filter = Filter::default();
    let mut piece = vec![0; 1 << 16];
    loop {
        match input.read(&mut piece) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Ok(0) | Err(_) => return,
            Ok(length) => filter.feed(&piece[..length]),
        }
        while let Some(message) = filter.next_message() {
            if to_server.send(message).is_err() {
                return;
            }
        }
    }
}

fn report(damage: &Damage, outbox: &Outbox) {
    if let Some(message) = damage.advice() {
        outbox.send(Outgoing::notification::<ShowMessage>(&ShowMessageParams { typ: MessageType::ERROR, message }));
    }
    let error = Error { code: ErrorCode::ParseError, message: damage.to_string().into(), data: None };
    outbox.send(Outgoing::of(&Response::from_error(Id::Null, error)));
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use lsp_types::{InitializeParams, InitializeResult, InitializedParams};
    use tower_lsp::jsonrpc::Result;

    use super::*;

    struct Buggy;

    #[tower_lsp::async_trait]
    impl LanguageServer for Buggy {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn initialized(&self, _: InitializedParams) {
            panic!("in a notification");
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    impl Buggy {
        async fn at_once(&self) -> Result<()> {
            panic!("before an await");
        }

        async fn later(&self) -> Result<()> {
            tokio::task::yield_now().await;
            panic!("after an await");
        }
    }

    #[test]
    fn a_panic_in_a_handler_costs_one_request() {
        let (input, mut to_server) = std::io::pipe().unwrap();
        let (from_server, output) = std::io::pipe().unwrap();
        let server = thread::spawn(|| {
            let service = LspService::build(|_| Buggy)
                .custom_method("atOnce", Buggy::at_once)
                .custom_method("later", Buggy::later);
            super::super::runtime().unwrap().block_on(serve(
                service.finish(),
                input,
                Outbox::new(output),
                Parent::default(),
            ))
        });
        let (answers, mut answered) = unbounded_channel();
        thread::spawn(move || read(from_server, &answers));
        let mut send = |mut message: Value| {
            message["jsonrpc"] = json!("2.0");
            write!(to_server, "Content-Length: {}\r\n\r\n{message}", message.to_string().len()).unwrap();
        };
        let mut error_code = || answered.blocking_recv().unwrap().unwrap()["error"]["code"].as_i64();

        send(json!({"id": 1, "method": "initialize", "params": {"capabilities": {}}}));
        assert_eq!(error_code(), None);
        send(json!({"method": "initialized", "params": {}}));
        send(json!({"id": 2, "method": "atOnce"}));
        assert_eq!(error_code(), Some(-32603));
        send(json!({"id": 3, "method": "later"}));
        assert_eq!(error_code(), Some(-32603));
        send(json!({"id": 4, "method": "shutdown"}));
        assert_eq!(error_code(), None);
        send(json!({"method": "exit"}));
        assert!(server.join().unwrap());
    }
}
