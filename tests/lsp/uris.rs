//! A URI is the client's own text.

use serde_json::json;

use crate::FLAWED;
use crate::capabilities::Editor;
use crate::client::{Client, column};

#[test]
fn any_spelling_comes_back_as_it_was_sent() {
    for uri in [
        "file://host@ssl/DavWWWRoot/a.fa",
        "file://localhost/home/a.fa",
        "file:////server/share/a.fa",
        "file://Server/share/A b ü.fa",
        r#"\\server\share\"a".fa"#,
        "file:///a/../b.fa",
    ] {
        let mut client = Client::start(Editor::VsCode);
        client.uri = uri.into();
        assert!(column(&client.open(FLAWED), "code").contains(&"trap-state".to_owned()));
        assert_eq!(client.ask("textDocument/definition", client.at("$0dead", json!({})))["uri"], uri);
        let action = client.action("nfa", "Determinize");
        client.pick(action);
        assert!(client.text.starts_with("dfa M"));
        client.close();
        assert_eq!(client.refusal("textDocument/hover", client.at("", json!({}))).1, format!("{uri} is not open."));
    }
}

#[test]
fn an_odd_uri_still_tells_the_type_of_its_file() {
    let mut client = Client::start(Editor::Bare);
    client.uri = "file://localhost/a.REGEX".into();
    assert!(client.open("a*b\n").is_empty());
}
