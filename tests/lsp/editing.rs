//! Tokens, outline, completion, navigation, rename, formatting, folding, hints and lenses, as each client gets them.

use serde_json::{Value, json};

use crate::ENDS_01;
use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};

const SHEET: &str = "\
# Exercise 😀
# Two lines
nfa M
  start: é😀
  final: q
  é😀 ε -> q
  q a -> q
check M = R
regex R = a*
";

fn sheet(editor: Editor) -> Client {
    Client::showing(editor, &SHEET.replace("é😀", "\"é😀\""))
}

impl Client {
    fn quotes(&self, items: &Value) -> Vec<String> {
        list(items).iter().map(|item| self.quote(&item["range"])).collect()
    }

    fn tokens(&mut self, method: &str, params: Value) -> Vec<String> {
        let data: Vec<u64> = serde_json::from_value(self.ask(method, params)["data"].take()).unwrap();
        let types = &self.server["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
        let (mut line, mut column) = (0, 0);
        let token = |token: &[u64]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let [start, end] = [column, column + token[2]].map(|column| json!({"line": line, "character": column}));
            let text = self.quote(&json!({"start": start, "end": end}));
            format!("{text} {}{}", string(&types[token[3] as usize]), if token[4] == 1 { "!" } else { "" })
        };
        data.chunks(5).map(token).collect()
    }
}

#[test]
fn tokens_come_whole_or_by_range() {
    for editor in Editor::REAL {
        let mut client = sheet(editor);
        let all = client.tokens("textDocument/semanticTokens/full", client.everywhere());
        assert_eq!(all[..4], ["1:# Exercise 😀 comment", "2:# Two lines comment", "3:nfa keyword", "3:M class!"]);
        let range = json!({"start": {"line": 5, "character": 0}, "end": {"line": 6, "character": 0}});
        let line = client.tokens("textDocument/semanticTokens/range", client.at("", json!({"range": range})));
        assert_eq!(line, ["6:\"é😀\" variable", "6:ε enumMember", "6:q variable"]);
        assert!(all.windows(3).any(|window| window == line));
    }
}

#[test]
fn symbols_nest_only_for_a_client_that_can() {
    for editor in Editor::ALL {
        let mut client = sheet(editor);
        let symbols = list(&client.ask("textDocument/documentSymbol", client.everywhere()));
        if editor == Editor::Bare {
            assert_eq!(column(&symbols, "name"), ["M", "\"é😀\"", "q", "R"]);
            assert_eq!(
                (&symbols[2]["containerName"], client.quote(&symbols[2]["location"]["range"])),
                (&json!("M"), "7:q".into())
            );
        } else {
            assert_eq!(column(&symbols, "name"), ["M", "R"]);
            assert_eq!(client.quote(&symbols[0]["selectionRange"]), "3:M");
            assert_eq!(client.quotes(&symbols[0]["children"]), ["6:\"é😀\"", "7:q"]);
        }
    }
}

#[test]
fn completion_works_on_a_half_typed_line_and_has_snippets_only_where_they_work() {
    for editor in Editor::ALL {
        let mut client = sheet(editor);
        client.type_over("a*", "\"😀\"(eps");
        client.diagnostics();
        let items = list(&client.ask("textDocument/completion", client.at("(eps$0", json!({})))["items"]);
        let epsilon = items.iter().find(|item| item["filterText"] == "epsilon").unwrap();
        assert_eq!(
            (client.quote(&epsilon["textEdit"]["range"]), &epsilon["textEdit"]["newText"]),
            ("9:eps".into(), &json!("ε"))
        );
        let items = list(&client.ask("textDocument/completion", client.at("($0eps", json!({})))["items"]);
        let reverse = items.iter().find(|item| item["label"] == "reverse").unwrap();
        let expected = if editor == Editor::Bare { json!(["reverse", null]) } else { json!(["reverse(${1:r})", 2]) };
        assert_eq!(json!([reverse["textEdit"]["newText"], reverse["insertTextFormat"]]), expected);
    }
}

#[test]
fn a_name_leads_to_its_definition_and_its_uses() {
    for editor in Editor::REAL {
        let mut client = sheet(editor);
        let definition = client.ask("textDocument/definition", client.at("= $0R", json!({})));
        assert_eq!(
            (string(&definition["uri"]), client.quote(&definition["range"])),
            (client.uri.clone(), "9:R".into())
        );
        for (with_declaration, expected) in [(true, &["3:M", "8:M"][..]), (false, &["8:M"])] {
            let params = client.at("nfa $0M", json!({"context": {"includeDeclaration": with_declaration}}));
            let found = client.ask("textDocument/references", params);
            assert_eq!(client.quotes(&found), expected);
        }
        let highlights = client.ask("textDocument/documentHighlight", client.at("ε -> q$0", json!({})));
        assert_eq!(client.quotes(&highlights), ["5:q", "6:q", "7:q", "7:q"]);
    }
}

#[test]
fn rename_is_prepared_applied_or_refused() {
    for editor in Editor::ALL {
        let mut client = sheet(editor);
        let prepared = client.ask("textDocument/prepareRename", client.at("é", json!({})));
        assert_eq!(
            (client.quote(&prepared["range"]), string(&prepared["placeholder"])),
            ("4:\"é😀\"".into(), "é😀".into())
        );
        assert_eq!(client.refusal("textDocument/prepareRename", client.at("nfa", json!({}))).0, -32803);
        let refusal = client.refusal("textDocument/rename", client.at("é", json!({"newName": "q"})));
        assert_eq!(refusal, (-32803, "There is already a state “q” on line 5, and the two would become one".into()));

        let edit = client.ask("textDocument/rename", client.at("é", json!({"newName": "p"})));
        assert_eq!(edit.get("documentChanges").is_some(), editor == Editor::VsCode);
        client.apply(&edit);
        assert_eq!(client.text, SHEET.replace("é😀", "p"));
    }
}

#[test]
fn formatting_is_done_in_one_run() {
    let mut client = Client::showing(Editor::Neovim, "nfa M # 😀\n|| a |\n|->p|long|\n|*long||\n");
    let params = client.at("", json!({"options": {"tabSize": 8, "insertSpaces": false}}));
    let edits = client.ask("textDocument/formatting", params.clone());
    client.apply_edits(&edits);
    let widths: Vec<_> = client.text.lines().skip(1).map(str::len).collect();
    assert!(client.text.starts_with("nfa M # 😀\n  |") && widths == [widths[0]; 3], "{}", client.text);
    assert_eq!(client.ask("textDocument/formatting", params), json!([]));
}

#[test]
fn folding_keeps_to_the_clients_limit_and_can_be_turned_off() {
    let mut client = sheet(Editor::VsCode);
    let expected = json!([{"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 2, "endLine": 7}]);
    assert_eq!(client.ask("textDocument/foldingRange", client.everywhere()), expected);
    client.configure(json!({"folding": {"enable": false}}));
    assert_eq!(client.ask("textDocument/foldingRange", client.everywhere()), json!([]));

    let mut client = Client::start_with(json!({"textDocument": {"foldingRange": {"rangeLimit": 1}}}), json!({}));
    client.open(SHEET);
    assert_eq!(client.ask("textDocument/foldingRange", client.everywhere()), json!([expected[0]]));
}

#[test]
fn each_kind_of_hint_can_be_turned_off() {
    for editor in Editor::ALL {
        let mut client = sheet(editor);
        let (closure, check) = ("ε-closure(\"é😀\") = {q, \"é😀\"}", "✓ holds");
        for (settings, expected) in [
            (json!({"inlayHints": {"closures": false}}), vec![check]),
            (json!({"inlayHints.checks": false}), vec![closure]),
            (json!({}), vec![closure, check]),
        ] {
            client.configure(settings);
            if editor != Editor::Bare {
                assert_eq!(client.answer("workspace/inlayHint/refresh", Value::Null), Value::Null);
            }
            assert_eq!(column(&list(&client.ask("textDocument/inlayHint", client.everywhere())), "label"), expected);
        }
        let hints = client.ask("textDocument/inlayHint", client.everywhere());
        assert_eq!(hints[0]["position"], client.at("ε -> q$0", json!({}))["position"]);
    }
}

#[test]
fn a_lens_says_what_a_block_is_and_runs_its_actions() {
    for editor in Editor::REAL {
        let mut client = Client::showing(editor, ENDS_01);
        let lenses = list(&client.ask("textDocument/codeLens", client.everywhere()));
        let commands: Vec<_> = lenses.iter().map(|lens| lens["command"].clone()).collect();
        assert_eq!(
            column(&commands, "title"),
            ["NFA, 3 states", "Diagram", "Determinize", "Convert to regex", "Show steps"]
        );
        assert_eq!(client.quote(&lenses[0]["range"]), "1:nfa Ends01");
        client.execute(&lenses[0]);
        assert!(client.shown_message().contains("Accepts: 01, 001"));
        client.pick(lenses[2].clone());
        assert!(client.text.contains("dfa Ends01_dfa"));
        client.execute(&lenses[3]);
        assert!(client.shown_message().contains("text changed"));

        client.configure(json!({"codeLens": {"enable": false}}));
        if editor == Editor::VsCode {
            client.answer("workspace/codeLens/refresh", Value::Null);
        }
        assert_eq!(client.ask("textDocument/codeLens", client.everywhere()), json!([]));
    }
}
