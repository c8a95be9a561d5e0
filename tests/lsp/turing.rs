//! A Turing machine in an editor.

use serde_json::json;

use crate::capabilities::Editor;
use crate::client::{Client, string};

#[test]
fn unasked_work_stops_early_and_a_run_is_played() {
    let text = "tm C\n  start: a\n  final: z\n  a 1, 2 -> a, R\n  a _ -> b, L\n  b 2 -> b, 1, L\n  b 1, _ -> a, 2, R\n  \
                a 0 -> z, R\ncheck C rejects 111\n";
    let mut client = Client::showing(Editor::VsCode, text);
    let hover = client.ask("textDocument/hover", client.at("1$011", json!({})));
    assert!(string(&hover["contents"]["value"]).contains("still running after 100,000 steps"), "{hover}");
    assert_eq!(client.ask("kleene/diagram", client.at("tm", json!({})))["status"], "ok");
    let run = client.ask("kleene/run", client.at("tm", json!({"word": "10", "playback": 0})));
    assert_eq!(json!([run["verdict"], run["output"], run["playback"]["moves"]]), json!(["accepted", ["1", "0"], 2]));
    assert_eq!(run["playback"]["configurations"][1]["tapes"][0]["cells"], json!(["_", "1", "0", "_"]));
}
