//! Bad input costs one request at most, and no work outlives its request or its text.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, binary, column, list, string};
use crate::soak::Soak;
use crate::wire::{did_change, did_close, did_open, frame, script};
use crate::{ENDS_01, FLAWED, exponential};

const REQUESTS: [&str; 22] = [
    "textDocument/hover",
    "textDocument/codeAction",
    "textDocument/completion",
    "textDocument/definition",
    "textDocument/references",
    "textDocument/documentHighlight",
    "textDocument/prepareRename",
    "textDocument/rename",
    "textDocument/documentSymbol",
    "textDocument/formatting",
    "textDocument/foldingRange",
    "textDocument/inlayHint",
    "textDocument/codeLens",
    "textDocument/semanticTokens/full",
    "textDocument/semanticTokens/range",
    "kleene/diagram",
    "kleene/picture",
    "kleene/fencePictures",
    "kleene/move",
    "kleene/run",
    "kleene/export",
    "kleene/explain",
];

/// Parameters that suit every request.
fn params(uri: &str, start: &Value, end: &Value) -> Value {
    json!({
        "textDocument": {"uri": uri},
        "position": start,
        "range": {"start": start, "end": end},
        "context": {"diagnostics": [], "includeDeclaration": true, "triggerKind": 1},
        "options": {"tabSize": 4, "insertSpaces": true},
        "newName": "Z",
        "word": "ab",
        "state": "p",
        "by": [1, 1],
        "format": "json",
    })
}

impl Client {
    pub(crate) fn assert_answers(&mut self) {
        assert!(self.ask("textDocument/hover", self.at("nfa", json!({})))["contents"].is_object());
    }

    /// Each request succeeds or is refused with a reason.
    fn ask_everything(&mut self, start: &Value, end: &Value) {
        for method in REQUESTS {
            let id = self.send_request(method, params(&self.uri, start, end));
            let response = self.response(id);
            let is_fine = response.get("result").is_some() || response["error"]["code"] == -32803;
            assert!(is_fine, "{method} at {start} gave {response} in:\n{}", self.text);
        }
    }

    /// Starts an action that would run for minutes.
    fn start_endless_work(&mut self) -> i64 {
        let action = self.action("nfa Far", "Minimize");
        self.send_request("codeAction/resolve", action)
    }

    /// Waits until the process uses no processor time, which it never does while work goes on.
    fn assert_comes_to_rest(&self) {
        if !cfg!(target_os = "linux") {
            return;
        }
        let is_running = || {
            let threads = std::fs::read_dir(format!("/proc/{}/task", self.wire.process.id())).unwrap();
            threads.flatten().any(|thread| {
                std::fs::read_to_string(thread.path().join("stat")).is_ok_and(|stat| stat.contains(") R "))
            })
        };
        let rests_a_moment = |_| {
            std::thread::sleep(std::time::Duration::from_millis(20));
            !is_running()
        };
        assert!((0..500).any(|_| (0..3).all(rests_a_moment)), "the work goes on");
    }
}

fn with_endless_work() -> Client {
    let mut client = Client::start_with(Editor::VsCode.capabilities(), json!({"maxStates": 1e9}));
    client.open(&format!("{ENDS_01}\n{}", exponential(40)));
    client
}

#[test]
fn a_damaged_frame_costs_one_error() {
    let mut client = Client::showing(Editor::VsCode, ENDS_01);
    for (bytes, code) in [
        (frame(b"{\"jsonrpc\": "), -32700),
        (frame(b""), -32700),
        (frame(b"\xff\xfe"), -32700),
        (frame(&b"[".repeat(100_000)), -32700),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), -32700),
        (b"Content-Length: 99999\r\n\r\n{}".to_vec(), -32700),
        (b"Content-Length: 3\r\n\r\n{\"a\": 1}".to_vec(), -32700),
        (b"Hello\r\n".to_vec(), -32700),
        (frame(b"[]"), -32600),
        (frame(b"{\"method\": 7}"), -32600),
    ] {
        client.wire.send_bytes(&bytes);
        client.assert_answers();
        assert_eq!(client.response(Value::Null)["error"]["code"], code, "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_bad_request_is_answered_under_its_own_id() {
    let mut client = Client::showing(Editor::Neovim, ENDS_01);
    client.wire.send_bytes(&frame(br#"{"id": "old", "jsonrpc": "1.0", "method": "shutdown"}"#));
    assert_eq!(client.response("old")["error"]["code"], -32600);
    assert_eq!(client.refusal("textDocument/hover", json!({"position": -1})).0, -32602);
    assert_eq!(client.refusal("no/such/method", json!({})).0, -32601);
    assert_eq!(client.refusal("workspace/executeCommand", json!({"command": "kleene.server.apply"})).0, -32602);
    assert_eq!(client.refusal("codeAction/resolve", json!({"title": "x", "data": 1})).0, -32602);
    client.wire.send(json!({"method": "textDocument/didOpen", "params": 3}));
    client.assert_answers();
}

#[test]
fn a_frame_too_large_to_read_is_shown_to_the_user() {
    let mut client = Client::showing(Editor::VsCode, ENDS_01);
    client.wire.send_bytes(b"Content-Length: 4000000000\r\n\r\n{");
    assert!(client.shown_message().contains(if script().is_some() { "32 MiB" } else { "256 MiB" }));
    assert_eq!(client.response(Value::Null)["error"]["code"], -32700);
    client.assert_answers();
}

#[test]
fn text_that_is_not_unicode_keeps_the_columns_after_it() {
    for (editor, bad) in [(Editor::VsCode, &br"\ud83d"[..]), (Editor::Neovim, b"\xe9")] {
        let mut client = Client::start(editor);
        client.text = "nfa M\n  start: p\n  final: p\n  p \"?\" -> p; lost a -> p\n".to_owned();
        let mut message = did_open(&client.uri, "fa", 0, &client.text);
        message["jsonrpc"] = json!("2.0");
        let message = message.to_string();
        let (before, after) = message.split_once('?').unwrap();
        client.wire.send_bytes(&frame(&[before.as_bytes(), bad, after.as_bytes()].concat()));
        let found = client.diagnostics();
        assert_eq!(client.quote(&found[0]["range"]), "4:lost", "{found:?}");
    }
}

#[test]
fn positions_past_the_end_are_answered() {
    for editor in Editor::ALL {
        for text in [FLAWED, "", "\r\n"] {
            let mut client = Client::showing(editor, text);
            let far = json!({"line": u32::MAX, "character": u32::MAX});
            client.ask_everything(&far, &json!({"line": 0, "character": 0}));
            client.ask_everything(&json!({"line": 3, "character": 999}), &far);
        }
    }
}

#[test]
fn an_edit_past_the_end_is_made_at_the_end() {
    let mut client = Client::showing(Editor::VsCode, "nfa M\r\n  start: p\r\n  final: p\r\n  p a -> p");
    let [line_end, text_end] = [(2, 99), (99, 0)].map(|(line, column)| json!({"line": line, "character": column}));
    client.wire.send(did_change(&client.uri, 1, Some([&line_end, &line_end]), ", q"));
    client.wire.send(did_change(&client.uri, 2, Some([&text_end, &text_end]), ", q"));
    client.version = 2;
    client.diagnostics();
    let exported = client.ask("kleene/export", client.at("nfa", json!({"format": "json"})));
    let automaton: Value = serde_json::from_str(&string(&exported["text"])).unwrap();
    assert_eq!(automaton["final"], json!(["p", "q"]));
    assert_eq!(automaton["transitions"], json!([["p", "a", "p"], ["p", "a", "q"]]));
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let mut client = Client::start(Editor::Neovim);
    let text =
        "nfa M\n start: \"p q\"\n δ(\"p q\", ε) = {𝑟}\n | -> s | s |\ngrammar G\n S -> aS | ε\ncheck M = L(G)^R #c";
    client.open("");
    for (offset, key) in text.char_indices() {
        let typed = client.text.clone();
        client.type_over(&typed, &format!("{typed}{key}"));
        client.diagnostics();
        let cursor = crate::wire::position(text, offset + key.len_utf8(), true);
        client.ask_everything(&cursor, &cursor);
    }
}

#[test]
fn a_file_that_is_not_open_is_refused() {
    let mut client = Client::showing(Editor::Neovim, FLAWED);
    client.close();
    let start = json!({"line": 0, "character": 0});
    client.wire.send(did_change(&client.uri, 1, None, "dfa"));
    client.wire.send(did_close(&client.uri));
    for method in REQUESTS {
        let refusal = client.refusal(method, params(&client.uri, &start, &start));
        assert_eq!(refusal, (-32602, format!("{} is not open.", client.uri)));
    }
}

#[test]
fn edits_are_applied_in_order_among_requests() {
    let mut client = Client::showing(Editor::VsCode, "nfa M\n  start: p\n  final: p\n  lost0 a -> p\n");
    let mut requests = Vec::new();
    for round in 0..300 {
        client.type_over(&format!("lost{round}"), &format!("lost{}", round + 1));
        requests.push(client.send_request("textDocument/hover", client.at("lost", json!({}))));
    }
    let found = client.diagnostics();
    assert_eq!(column(&found, "code"), ["unreachable-state"]);
    assert_eq!(client.quote(&found[0]["range"]), "4:lost300");
    for (round, id) in requests.into_iter().enumerate() {
        let response = client.response(id);
        let is_about_its_own_text = response["result"].to_string().contains(&format!("**lost{}**", round + 1));
        assert!(is_about_its_own_text || (round < 299 && response["error"]["code"] == -32801), "{response}");
    }
}

#[test]
fn cancelled_work_stops_and_holds_nothing_up() {
    let mut client = with_endless_work();
    let endless: Vec<_> = (0..6).map(|_| client.start_endless_work()).collect();
    client.assert_answers();
    for id in endless {
        client.wire.send(json!({"method": "$/cancelRequest", "params": {"id": id}}));
        assert_eq!(client.response(id)["error"]["code"], -32800);
    }
    client.assert_comes_to_rest();
}

#[test]
fn outdated_work_stops() {
    let mut client = with_endless_work();
    let endless = client.start_endless_work();
    client.type_over("final: q2", "final: q1");
    assert_eq!(client.response(endless)["result"].get("edit"), None);
    assert!(client.shown_message().contains("text changed"));
    assert!(column(&client.diagnostics(), "code").contains(&"trap-state".to_owned()));
    client.assert_comes_to_rest();
}

#[test]
fn outdated_diagnostics_stop_and_are_never_published() {
    let mut client = Client::start_with(Editor::Neovim.capabilities(), json!({"maxStates": 1e9}));
    client.open(&format!("{}#", exponential(40)));
    client.type_over("#", "regex Not = ~Far; check Not is finite");
    client.assert_answers();
    client.type_over("regex Not = ~Far; check Not is finite", "");
    assert_eq!(client.take("textDocument/publishDiagnostics")["params"]["version"], 2);
    client.assert_comes_to_rest();
}

#[test]
fn a_slow_check_does_not_hold_back_the_other_diagnostics() {
    let mut client = Client::start_with(Editor::Neovim.capabilities(), json!({"maxStates": 1e9}));
    // Many, since WebAssembly gives each up at its highest limit.
    let block = |n| format!("{}check ~Far is finite\n", exponential(40)).replace("Far", &format!("Far{n}"));
    let slow = format!("check Far accepts ε\ncheck ~Far is finite\n{}", (0..30).map(block).collect::<String>());
    let found = client.open(&format!("{ENDS_01}  lost 0 -> q0\ncheck rejects 01\n{}{slow}", exponential(40)));
    let (notice, known) = found.split_last().unwrap();
    assert!(["unreachable-state", "check-failed"].iter().all(|code| known.iter().any(|found| found["code"] == *code)));
    assert_eq!(notice["message"], "the checks from here on are still being decided");
    assert!(client.quote(&notice["range"]).ends_with(":check Far accepts ε"));
    client.close();
    client.assert_comes_to_rest();
}

#[test]
fn exit_does_not_wait_for_work() {
    let mut client = with_endless_work();
    client.start_endless_work();
    assert!(!list(&client.ask("textDocument/documentSymbol", client.everywhere())).is_empty());
}

#[test]
fn the_deepest_regex_fits_the_stack() {
    let nested = |depth: usize| format!("regex R = {}a{}\n", "(b".repeat(depth), ")".repeat(depth));
    let mut client = Client::start(Editor::VsCode);
    assert_eq!(client.open(&nested(490)), [] as [Value; 0]);
    let inside = json!({"line": 0, "character": 900});
    client.ask_everything(&inside, &inside);
    client.close();
    assert!(string(&client.open(&nested(100_000))[0]["message"]).contains("1,000"));
    client.ask_everything(&inside, &inside);
}

#[test]
fn after_random_edits_the_diagnostics_are_those_of_a_fresh_server() {
    let mut soak = Soak::new(binary(), 1);
    let compared: usize = (0..20).map(|_| (soak.run(60), soak.compare_with_a_fresh_server()).1).sum();
    assert!(compared > 50, "only {compared} diagnostics were compared");
}
