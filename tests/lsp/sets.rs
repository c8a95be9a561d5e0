//! A set-builder, as it is typed.

use serde_json::json;

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};

#[test]
fn a_wording_is_refused_then_completed_then_said_back() {
    let mut client = Client::start(Editor::VsCode);
    let found = client.open("alphabet: a, b\nlanguage L = \\{ w \\mid w has few a’s \\}\n");
    assert_eq!(column(&found, "code"), ["syntax"]);
    assert_eq!(client.quote(&found[0]["range"]), "2:few a’s");

    let offered = client.ask("textDocument/completion", client.at("has $0few", json!({})));
    assert!(column(&list(&offered["items"]), "label").contains(&"fewer than".into()), "{offered}");

    client.type_over("few", "fewer than two");
    assert_eq!(column(&client.diagnostics(), "code"), [""; 0]);
    let hover = client.ask("textDocument/hover", client.at("fewer $0than", json!({})));
    let text = string(&hover["contents"]["value"]);
    assert!(text.contains("where `#a(w) < 2`") && text.contains("Rejects: `aa`"), "{text}");
}
