//! What happens between the keys.

use serde_json::{Value, json};

use crate::FLAWED;
use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};

impl Client {
    /// Each diagnostic but for errors in reading, as its code and its text.
    fn notices(&self, found: &[Value]) -> Vec<String> {
        let kept = found.iter().filter(|found| found["code"] != "syntax");
        let text = |found: &Value| self.quote(&found["range"]).split_once(':').unwrap().1.to_owned();
        let mut notices: Vec<_> = kept.map(|found| format!("{} {}", found["code"], text(found))).collect();
        notices.sort();
        notices
    }
}

#[test]
fn a_half_typed_line_leaves_the_other_notices_where_they_are() {
    for (above, end) in [("p a -> p", "\n"), ("check M accepts a", "")] {
        let mut client = Client::start(Editor::VsCode);
        let first = client.open(&format!("{FLAWED}check M accepts a{end}"));
        let (before, mut typed) = (client.notices(&first), above.to_owned());
        assert!(before.iter().any(|notice| notice.contains("check-failed")) && before.len() > 3);
        for key in "\n  f b ->".chars() {
            client.type_over(&typed, &format!("{typed}{key}"));
            typed.push(key);
            let found = client.diagnostics();
            assert_eq!(client.notices(&found), before, "after {typed:?}");
        }
    }
}

#[test]
fn an_edit_elsewhere_ends_the_held_notices() {
    let mut client = Client::showing(Editor::VsCode, FLAWED);
    client.type_over("p a -> p", "p a ->");
    let held = client.diagnostics().into_iter().find(|found| found["code"] == "unreachable-state").unwrap();
    assert_eq!(held["relatedInformation"][0]["message"], "this was found before that line was changed");
    client.type_over("start: s", "start: s, lost");
    assert!(!column(&client.diagnostics(), "code").contains(&"unreachable-state".into()));
}

#[test]
fn messages_have_no_backticks() {
    let mut client = Client::start(Editor::VsCode);
    let messages = column(&client.open(FLAWED), "message");
    assert!(messages.contains(&"“lost” is unreachable: no word leads to it from the start".into()), "{messages:?}");
    let (_, refusal) = client.refusal("kleene/run", client.at("nfa", json!({"word": "a^"})));
    assert!(refusal.starts_with("In the word “a^”") && !refusal.contains('`'), "{refusal}");
}

#[test]
fn no_completion_is_lost_to_the_next_key() {
    let edges: String = (0..5000).map(|state| format!("  q{state} a -> q{}\n", state + 1)).collect();
    let mut client = Client::showing(Editor::Neovim, &format!("nfa M\n  start: q0\n  final: q\n{edges}"));
    let (mut typed, mut requests) = ("final: q".to_owned(), Vec::new());
    for key in "123".chars() {
        client.type_over(&typed, &format!("{typed}{key}"));
        typed.push(key);
        requests.push(client.send_request("textDocument/completion", client.at(&format!("{typed}$0"), json!({}))));
    }
    client.diagnostics();
    for (id, first) in requests.into_iter().zip(["q1", "q12", "q123"]) {
        assert_eq!(client.response(id)["result"]["items"][0]["label"], first);
    }
}

fn completions(text: &str, marked: &str) -> Vec<Value> {
    let mut client = Client::showing(Editor::VsCode, text);
    list(&client.ask("textDocument/completion", client.at(marked, json!({})))["items"])
}

#[test]
fn a_keyword_comes_with_its_block_at_the_margin() {
    let item = completions("cfg G\n  S -> a\n  df", "df$0").remove(0);
    assert!(string(&item["textEdit"]["newText"]).starts_with("dfa ${1:M}\n  alphabet"));
    let margin = json!({"start": {"line": 2, "character": 0}, "end": {"line": 2, "character": 2}});
    assert_eq!(item["additionalTextEdits"], json!([{"range": margin, "newText": ""}]));
    assert_eq!(completions("df M\n", "df$0")[0]["textEdit"]["newText"], "dfa ");
}

/// VS Code needs its own copy for a Tab that comes before the list of completions.
#[test]
fn the_extension_has_the_servers_snippets() {
    let copies: Value = serde_json::from_str(include_str!("../../editors/vscode/snippets/blocks.json")).unwrap();
    let snippets = completions("\n", "$0\n").into_iter().filter(|item| item["insertTextFormat"] == 2);
    let compared = snippets.filter(|item| !string(&item["label"]).contains(' ')).map(|item| {
        let copy = copies.as_object().unwrap().values().find(|copy| copy["prefix"] == item["label"]);
        let lines: Vec<_> =
            list(&copy.unwrap_or_else(|| panic!("no copy of {item}"))["body"]).iter().map(string).collect();
        assert_eq!(item["textEdit"]["newText"], lines.join("\n").replace('\t', "  "));
    });
    assert!(compared.count() >= 10);
}
