//! Diagnostics, hovers and settings, in the form that each client asks for.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, column, string};
use crate::wire::{did_change, did_close, did_open};
use crate::{ENDS_01, FLAWED, exponential};

impl Client {
    pub(crate) fn configure(&mut self, settings: Value) {
        self.wire
            .send(json!({"method": "workspace/didChangeConfiguration", "params": {"settings": {"kleene": settings}}}));
    }
}

#[test]
fn each_flaw_is_shown_where_it_is() {
    for editor in Editor::ALL {
        let mut client = Client::start(editor);
        let found = client.open(FLAWED);
        let with_code = |code: &str| found.iter().find(|diagnostic| diagnostic["code"] == code).unwrap();
        let shown =
            |code: &str| (client.quote(&with_code(code)["range"]), with_code(code)["severity"].as_i64().unwrap());
        assert_eq!(shown("epsilon-transition"), ("4:ε".to_owned(), 4));
        assert_eq!(shown("trap-state"), ("7:dead".to_owned(), 2));
        assert_eq!(shown("unreachable-state"), ("8:lost".to_owned(), 2));
        assert_eq!(found.len(), 4);

        let (related, tags) =
            (&with_code("nondeterministic")["relatedInformation"], &with_code("unreachable-state")["tags"]);
        if editor == Editor::Bare {
            assert_eq!((related, tags), (&Value::Null, &Value::Null));
        } else {
            assert_eq!(related[0]["location"]["uri"], client.uri);
            assert!(client.quote(&related[0]["location"]["range"]).starts_with("6:"));
            assert_eq!(*tags, json!([1]));
        }
    }
}

#[test]
fn diagnostics_follow_edits_and_go_with_the_document() {
    for editor in Editor::ALL {
        let mut client = Client::start(editor);
        assert_eq!(client.open("dfa M\n  start: p\n  final: p\n  p a -> p\n"), [] as [Value; 0]);
        client.type_over("p a -> p", "p a -> p\ncheck M rejects aa");
        assert_eq!(column(&client.diagnostics(), "code"), ["check-failed"]);
        client.wire.send(did_change(&client.uri, 2, None, "dfa M\n  final: p\n"));
        client.version = 2;
        assert_eq!(column(&client.diagnostics(), "code"), ["no-start-state"]);
        client.close();
    }
}

#[test]
fn columns_count_in_the_clients_units() {
    for (encoding, column) in [("utf-8", 19), ("utf-16", 16), ("utf-32", 15)] {
        let mut client = Client::start_with(json!({"general": {"positionEncodings": [encoding]}}), json!({}));
        let found = client.open("nfa M\n  start: p\n  final: p\n  p \"😀\" -> é;  x a -> p\n");
        let lost = found.iter().find(|diagnostic| diagnostic["code"] == "unreachable-state").unwrap();
        assert_eq!(lost["range"]["start"], json!({"line": 3, "character": column}), "{encoding}");
    }
}

#[test]
fn only_the_protocols_line_ends_end_a_line() {
    let mut client = Client::start(Editor::VsCode);
    let found = client.open("# a\u{c}b\u{85}c\u{2028}d\u{2029}e\nnfa M\r  start: p\r\n  final: p\n  lost a -> p\n");
    assert_eq!(column(&found, "code"), ["unreachable-state"]);
    assert_eq!(found[0]["range"]["start"], json!({"line": 4, "character": 2}));
}

#[test]
fn two_spellings_of_a_uri_are_one_file() {
    let mut client = Client::start(Editor::VsCode);
    client.uri = "file:///c%3A/x.fa".to_owned();
    client.open(FLAWED);
    client.wire.send(did_change("file:///C:/x.fa", 1, None, "dfa M\n  final: p\n"));
    client.version = 1;
    assert_eq!(column(&client.diagnostics(), "code"), ["no-start-state"]);
    client.wire.send(did_close("file:///c:/x.fa"));
    assert_eq!(client.take("textDocument/publishDiagnostics")["params"]["uri"], "file:///c%3A/x.fa");
}

#[test]
fn the_extension_says_what_a_file_is_and_else_the_language_id() {
    let mut client = Client::start(Editor::VsCode);
    for (uri, language, is_regex) in [
        ("untitled:Untitled-1", "regex", true),
        ("untitled:Untitled-2", "fa", false),
        ("file:///a.regex", "fa", true),
        ("file:///a.fa", "regex", false),
    ] {
        client.uri = uri.to_owned();
        client.wire.send(did_open(uri, language, 0, "(a|b)*abb\n"));
        assert_eq!(client.diagnostics().is_empty(), is_regex, "{uri}");
    }
}

#[test]
fn a_hover_is_markdown_only_for_a_client_that_reads_it() {
    for editor in Editor::ALL {
        let mut client = Client::showing(editor, FLAWED);
        let hover = client.ask("textDocument/hover", client.at("$0s ε", json!({})));
        assert_eq!(client.quote(&hover["range"]), "4:s");
        let (kind, line) = if editor == Editor::Bare { ("plaintext", "{p, s}") } else { ("markdown", "`{p, s}`") };
        assert_eq!(hover["contents"]["kind"], kind);
        assert!(string(&hover["contents"]["value"]).contains(&format!("ε-closure: {line}")), "{hover}");
    }
}

#[test]
fn max_states_bounds_what_is_computed_unasked() {
    for editor in Editor::REAL {
        let mut client = Client::start_with(editor.capabilities(), json!({"maxStates": 50}));
        let found = client.open(&format!("{}regex Not = ~Far\ncheck Not is finite\n", exponential(9)));
        let limit = found.iter().find(|diagnostic| diagnostic["code"] == "limit").unwrap();
        assert_eq!(limit["severity"], 3);

        client.wire.send(json!({"method": "workspace/didChangeConfiguration", "params": {"settings": null}}));
        client.answer("workspace/configuration", json!([{"maxStates": 5000}]));
        let codes = column(&client.diagnostics(), "code");
        assert!(codes.contains(&"check-failed".to_owned()) && !codes.contains(&"limit".to_owned()), "{codes:?}");
        client.answer("workspace/inlayHint/refresh", Value::Null);
        if editor == Editor::VsCode {
            client.answer("workspace/codeLens/refresh", Value::Null);
        }
    }
}

#[test]
fn a_wrong_setting_is_named() {
    let mut client = Client::showing(Editor::Neovim, ENDS_01);
    client.configure(json!({"maxStates": "many", "folding": {"enable": 0}}));
    assert_eq!(
        client.shown_message(),
        "The setting kleene.maxStates is \"many\", but must be a number of at least 1. \
         The setting kleene.folding.enable is 0, but must be true or false."
    );
}
