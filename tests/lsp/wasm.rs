//! What only the WebAssembly server can run into. `cargo xtask test wasm` runs these.

use std::process::Command;

use serde_json::json;

use crate::capabilities::Editor;
use crate::client::{Client, binary, column, list, string};
use crate::wire::{Wire, script};
use crate::{ENDS_01, FLAWED, exponential};

/// With 48 MiB for each worker.
fn short_of_memory(settings: serde_json::Value) -> Client {
    let wire = Wire::spawn(Command::new("node").arg("--wasm-max-mem-pages=768").arg(script().unwrap()));
    Client::connect(wire, Editor::VsCode.capabilities(), settings)
}

#[test]
#[ignore = "needs the WebAssembly server"]
fn the_examples_get_the_answers_of_the_native_server() {
    let answers = |wire: Wire, text: &str| {
        let mut client = Client::connect(wire, Editor::VsCode.capabilities(), json!({}));
        let mut answers = client.open(text);
        for symbol in list(&client.ask("textDocument/documentSymbol", client.everywhere())) {
            let place = json!({"textDocument": {"uri": client.uri}, "position": symbol["range"]["start"]});
            for mut choice in list(&client.ask("kleene/explain", place.clone())["choices"]) {
                choice.as_object_mut().unwrap().extend(place.as_object().unwrap().clone());
                let id = client.send_request("kleene/explain", choice);
                // Without the pictures, whose layout may differ.
                let page = client.response(id).to_string();
                answers.extend(page.split("\\n").filter(|line| !line.contains("data:image")).map(Into::into));
            }
        }
        answers
    };
    for text in [ENDS_01, FLAWED, include_str!("../../examples/regular-grammars.fa")] {
        let native = answers(Wire::spawn(Command::new(binary()).arg("lsp")), text);
        assert!(native.len() > 100, "{text}");
        assert_eq!(answers(Wire::start(binary()), text), native);
    }
}

#[test]
#[ignore = "needs the WebAssembly server"]
fn running_out_of_memory_costs_one_answer() {
    let mut client = short_of_memory(json!({"maxStates": 100}));
    client.open(&format!("{ENDS_01}\n{}", exponential(40)));
    let action = client.action("nfa Far", "Minimize");
    assert_eq!(client.ask("codeAction/resolve", action).get("edit"), None);
    assert!(client.shown_message().contains("ran out of memory"));
    client.type_over("final: q2", "final: q1");
    assert!(column(&client.diagnostics(), "code").contains(&"trap-state".to_owned()));
}

#[test]
#[ignore = "needs the WebAssembly server"]
fn diagnostics_that_run_out_of_memory_say_so_and_come_back() {
    let mut client = short_of_memory(json!({"maxStates": 1e9}));
    let slow = "check ~Far is finite\n";
    let mut found = client.open(&format!("{ENDS_01}\n{}{slow}", exponential(40)));
    if found.last().unwrap()["message"] == "the checks from here on are still being decided" {
        found = client.diagnostics();
    }
    assert!(string(&found[0]["message"]).contains("ran out of memory"), "{found:?}");
    client.type_over(slow, "check Far accepts ε\n");
    assert!(column(&client.diagnostics(), "code").contains(&"check-failed".to_owned()));
}

#[test]
#[ignore = "needs the WebAssembly server"]
fn the_highest_limit_fits_into_the_memory() {
    let mut client = Client::showing(Editor::VsCode, &exponential(40));
    let action = client.action("nfa Far", "Minimize");
    client.ask("codeAction/resolve", action);
    let message = client.shown_message();
    assert!(message.contains("2,000,000 states") && message.contains("native"), "{message}");
}

#[test]
#[ignore = "needs the WebAssembly server"]
fn a_file_past_the_limit_is_refused_by_name() {
    let found = Client::start(Editor::VsCode).open(&"# comment\n".repeat(3_400_000));
    assert!(string(&found[0]["message"]).contains("32 MiB"));
}
