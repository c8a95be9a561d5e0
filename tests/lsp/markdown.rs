//! The `fa` fences of a Markdown file.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, column, list};
use crate::wire::did_open;

const NOTES: &str = "\
# Übung 😀: a dfa -> q

```fa
dfa M
  start: p
  final: q
  p a -> p,q
```

Prose stays  as it is.

> ```fa
> regex R = a*
> check M = R
> ```
";

fn showing(text: &str, language: &str) -> (Client, Vec<Value>) {
    let mut client = Client::start(Editor::VsCode);
    (client.uri, client.text) = ("file:///notes.md".into(), text.into());
    client.wire.send(did_open(&client.uri, language, 0, text));
    let found = client.diagnostics();
    (client, found)
}

#[test]
fn the_fences_are_one_document_and_prose_gets_nothing() {
    let (mut client, found) = showing(NOTES, "markdown");
    let errors = found.iter().filter(|found| found["severity"] == 1).map(|found| client.quote(&found["range"]));
    assert_eq!(errors.collect::<Vec<_>>(), ["7:q", "14:check M = R"]);
    assert!(client.ask("textDocument/hover", client.at("check $0M", json!({})))["contents"].is_object());
    for method in ["textDocument/hover", "textDocument/completion", "textDocument/prepareRename"] {
        assert_eq!(client.ask(method, client.at("Pr$0ose", json!({}))), Value::Null);
    }
    assert!(client.actions("Prose", Value::Null).is_empty());
    let pictures = list(&client.ask("kleene/fencePictures", client.everywhere()));
    assert_eq!((pictures.len(), &pictures[0]["line"], &pictures[0]["title"]), (1, &json!(3), &json!("dfa M")));
}

#[test]
fn edits_stay_inside_their_fence() {
    let (mut client, _) = showing(NOTES, "markdown");
    let edits =
        client.ask("textDocument/formatting", client.at("", json!({"options": {"tabSize": 2, "insertSpaces": true}})));
    client.apply_edits(&edits);
    assert_eq!(client.text, NOTES.replace("p,q", "p, q"));
    let action = client.action("regex R", "Convert to NFA");
    client.pick(action);
    assert!(client.text.contains("as it is.\n\n> ```fa\n> nfa R\n>   start: q0\n"), "{}", client.text);
    assert!(client.text.ends_with("\n> check M = R\n> ```\n"), "{}", client.text);
}

#[test]
fn a_block_in_two_fences_is_not_replaced() {
    let (mut client, _) =
        showing("```fa\nnfa M; start: p; final: q\n```\nThen:\n```fa\np a -> p, q\n```\n", "markdown");
    let action = client.action("nfa", "Determinize");
    assert_eq!(client.ask("codeAction/resolve", action).get("edit"), None);
    assert!(client.shown_message().contains("another fence"));
}

#[test]
fn a_fence_counts_from_the_key_that_makes_it() {
    let text = "Some prose\n```f\nregex (a\n```\n";
    let (mut client, found) = showing(text, "markdown");
    assert!(found.is_empty());
    client.type_over("```f", "```fa");
    assert_eq!(column(&client.diagnostics(), "code"), ["syntax"]);
    client.type_over("```fa", "```fab");
    assert!(client.diagnostics().is_empty());
    // A user who calls the file `fa` has pasted it.
    assert!(!showing(text, "fa").1.is_empty());
}
