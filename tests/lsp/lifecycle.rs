//! Starting and ending.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, binary};
use crate::wire::Wire;
use crate::{ENDS_01, FLAWED};

fn exit_code(wire: &mut Wire) -> Option<i32> {
    assert_eq!(wire.receive(), None);
    wire.process.wait().unwrap().code()
}

fn initialized() -> Wire {
    let mut wire = Wire::start(binary());
    wire.send(json!({"id": 1, "method": "initialize", "params": {"capabilities": {}}}));
    assert_eq!(wire.receive().unwrap()["result"]["serverInfo"]["name"], "kleene");
    wire
}

#[test]
fn exit_after_shutdown_ends_with_0_though_the_input_is_open() {
    for params in [None, Some(Value::Null), Some(json!({}))] {
        let mut wire = initialized();
        let mut shutdown = json!({"id": 2, "method": "shutdown"});
        shutdown.as_object_mut().unwrap().extend(params.map(|params| ("params".to_owned(), params)));
        wire.send(shutdown);
        wire.send(json!({"method": "exit", "params": null}));
        assert_eq!(wire.receive(), Some(json!({"jsonrpc": "2.0", "id": 2, "result": null})));
        assert_eq!(exit_code(&mut wire), Some(0));
    }
}

#[test]
fn exit_without_shutdown_ends_with_1() {
    let mut wire = initialized();
    wire.send(json!({"method": "exit"}));
    assert_eq!(exit_code(&mut wire), Some(1));
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut wire = Wire::start(binary());
    wire.send(json!({"id": 1, "method": "shutdown"}));
    assert_eq!(wire.receive().unwrap()["error"]["code"], -32002);
    wire.send(json!({"method": "exit"}));
    assert_eq!(exit_code(&mut wire), Some(1));

    let mut wire = initialized();
    wire.send(json!({"id": 2, "method": "shutdown"}));
    wire.send(json!({"id": 3, "method": "textDocument/hover", "params": {}}));
    assert_eq!(wire.receive().unwrap()["id"], 2);
    assert_eq!(wire.receive().unwrap()["error"]["code"], -32600);
}

#[test]
fn the_end_of_the_input_ends_a_server_that_waits_for_the_client() {
    let mut client = Client::showing(Editor::Neovim, ENDS_01);
    client.wire.send(json!({"method": "workspace/didChangeConfiguration", "params": {"settings": null}}));
    client.take("workspace/configuration");
    client.wire.process.stdin = None;
    assert_eq!(exit_code(&mut client.wire), Some(1));
}

#[test]
fn a_late_repeated_or_sloppy_reply_does_no_harm() {
    let mut client = Client::showing(Editor::Neovim, FLAWED);
    let action = client.action("nfa M", "Show steps");
    let command = client.send_request("workspace/executeCommand", action["command"].clone());
    let question = client.take("window/showMessageRequest");
    client.wire.send(json!({"method": "$/cancelRequest", "params": {"id": command}}));
    client.response(command);
    client.wire.send(json!({"id": question["id"], "error": null}));
    client.wire.send(json!({"id": question["id"], "result": null}));
    client.wire.send(json!({"id": "never asked", "result": null}));
    client.assert_answers();
}

#[test]
fn the_encoding_is_one_that_the_client_offers() {
    for (offered, chosen) in
        [(json!(null), "utf-16"), (json!(["utf-16", "utf-32"]), "utf-32"), (json!(["x"]), "utf-16")]
    {
        let client = Client::start_with(json!({"general": {"positionEncodings": offered}}), json!({}));
        assert_eq!(client.server["capabilities"]["positionEncoding"], chosen);
    }
    assert_eq!(Client::start(Editor::Neovim).server["capabilities"]["positionEncoding"], "utf-8");
    assert_eq!(Client::start(Editor::VsCode).server["capabilities"]["positionEncoding"], "utf-16");
}

#[test]
#[should_panic(expected = "no test looked at")]
fn the_test_client_notices_a_message_that_no_test_took() {
    let mut client = Client::start(Editor::Bare);
    client.send_request("no/such/method", json!({}));
}

#[test]
fn values_from_a_later_protocol_do_not_fail_initialize() {
    let mut wire = Wire::start(binary());
    let hover = json!({"contentFormat": ["markdown", "asciidoc"]});
    let capabilities = json!({"general": {"positionEncodings": ["utf-8"]}, "textDocument": {"hover": hover}});
    let params =
        json!({"capabilities": capabilities, "trace": "compact", "rootUri": "file://host@ssl/x", "processId": null});
    wire.send(json!({"id": 1, "method": "initialize", "params": params}));
    assert_eq!(wire.receive().unwrap()["result"]["capabilities"]["positionEncoding"], "utf-8");
}

#[test]
fn an_unknown_dollar_request_is_answered_and_such_a_notification_is_not() {
    let mut client = Client::start(Editor::Bare);
    client.wire.send(json!({"method": "$/anything", "params": {}}));
    assert_eq!(client.refusal("$/anything", json!({})).0, -32601);
}

#[test]
#[cfg(unix)]
fn the_server_ends_with_the_editor() {
    for by_flag in [false, true] {
        let mut editor = std::process::Command::new("sleep").arg("600").spawn().unwrap();
        let flag = format!("--clientProcessId={}", editor.id());
        let mut wire = Wire::start_with(binary(), if by_flag { &flag } else { "--stdio" });
        let params = json!({"capabilities": {}, "processId": (!by_flag).then_some(editor.id())});
        wire.send(json!({"id": 1, "method": "initialize", "params": params}));
        assert_eq!(wire.receive().unwrap()["id"], 1);
        editor.kill().and_then(|()| editor.wait()).unwrap();
        assert_eq!(exit_code(&mut wire), Some(1));
    }
}

#[test]
fn an_editor_outside_the_container_is_not_taken_for_dead() {
    let mut wire = Wire::start(binary());
    wire.send(json!({"id": 1, "method": "initialize", "params": {"capabilities": {}, "processId": i32::MAX}}));
    wire.receive();
    wire.send(json!({"id": 2, "method": "shutdown"}));
    assert_eq!(wire.receive().unwrap()["id"], 2);
}
