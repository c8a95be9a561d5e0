//! Code actions and commands, by each way that a client can take them.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};
use crate::{ENDS_01, FLAWED, exponential};

const TYPO: &str = "nfa M\n  states: even\n  start: even\n  final: even\n  even a -> evn\n";

impl Client {
    pub(crate) fn actions(&mut self, marked: &str, only: Value) -> Vec<Value> {
        list(
            &self
                .ask("textDocument/codeAction", self.at(marked, json!({"context": {"diagnostics": [], "only": only}}))),
        )
    }

    pub(crate) fn action(&mut self, marked: &str, title: &str) -> Value {
        let actions = self.actions(marked, Value::Null);
        let found = actions.iter().find(|action| action["title"] == title);
        found.unwrap_or_else(|| panic!("no {title:?} among {:?}", column(&actions, "title"))).clone()
    }

    /// Does what an editor does when the user picks `action`, and gives the diagnostics afterwards.
    pub(crate) fn pick(&mut self, mut action: Value) -> Vec<Value> {
        if action.get("data").is_some() {
            action = self.ask("codeAction/resolve", action);
        }
        if let Some(edit) = action.get("edit") {
            return self.apply(edit);
        }
        self.execute(&action);
        let request = self.answer("workspace/applyEdit", json!({"applied": true}));
        self.apply(&request["edit"])
    }

    /// Takes a command, or anything that has one.
    pub(crate) fn execute(&mut self, holder: &Value) {
        let command = if holder["command"].is_string() { holder } else { &holder["command"] };
        let offered = list(&self.server["capabilities"]["executeCommandProvider"]["commands"]);
        assert!(offered.contains(&command["command"]), "{holder}");
        assert_eq!(self.ask("workspace/executeCommand", command.clone()), Value::Null);
    }
}

fn literals_and(workspace: Value) -> Value {
    let literals = json!({"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}});
    json!({"workspace": workspace, "textDocument": {"codeAction": literals}})
}

fn without_literals() -> Value {
    json!({"workspace": {"applyEdit": true}})
}

/// Each kind of client, with the field that brings it a conversion.
fn clients() -> [(Value, &'static str); 5] {
    [
        (Editor::VsCode.capabilities(), "data"),
        (Editor::Neovim.capabilities(), "data"),
        (literals_and(json!({"applyEdit": true})), "command"),
        (literals_and(json!({})), "edit"),
        (without_literals(), "arguments"),
    ]
}

#[test]
fn every_client_can_determinize_in_place() {
    let (above, below) = ("# 😀 above\r\nregex R = (0|1)*01\r\n\r\n", "\r\nregex S = R\r\ncheck Ends01 = R\r\n");
    for (capabilities, field) in clients() {
        let mut client = Client::start_with(capabilities, json!({}));
        client.open(&format!("{above}{}{below}", ENDS_01.replace('\n', "\r\n")));
        let action = client.action("q1 1", "Determinize");
        let fields = ["data", "edit", "arguments", "command"];
        assert_eq!(fields.into_iter().find(|field| action.get(field).is_some()), Some(field), "{action}");
        assert_eq!(client.pick(action), [] as [Value; 0]);
        assert!(
            client.text.starts_with(&format!("{above}dfa Ends01\r\n")) && client.text.ends_with(below),
            "{}",
            client.text
        );
        assert!(client.text.contains("  {q0,q1} 1 -> {q0,q2}\r\n"), "{}", client.text);
    }
}

#[test]
fn every_client_can_take_a_quick_fix() {
    for (capabilities, _) in clients() {
        let mut client = Client::start_with(capabilities, json!({}));
        assert_eq!(column(&client.open(TYPO), "code"), ["unknown-state"]);
        let fixes = client.actions("e$0vn", json!(["quickfix"]));
        let fix = fixes.into_iter().find(|fix| string(&fix["title"]).contains("even")).unwrap();
        assert_eq!(client.pick(fix), [] as [Value; 0]);
        assert_eq!(client.text, TYPO.replace("evn", "even"));
    }
}

#[test]
fn a_quick_fix_names_the_diagnostic_as_it_was_published() {
    for editor in Editor::REAL {
        let mut client = Client::start(editor);
        let published = client.open(FLAWED);
        let fix = client.action("$0ε", "Remove ε-transitions");
        assert_eq!(fix["kind"], "quickfix");
        assert_eq!(fix["diagnostics"][0]["code"], "epsilon-transition");
        assert!(published.contains(&fix["diagnostics"][0]));
    }
}

#[test]
fn only_keeps_to_the_kinds_asked_for() {
    let mut client = Client::showing(Editor::VsCode, FLAWED);
    let mut kinds = |only: Value| {
        let mut kinds = column(&client.actions("$0ε", only), "kind");
        kinds.sort();
        kinds.dedup();
        kinds
    };
    assert_eq!(kinds(Value::Null), ["quickfix", "refactor.extract", "refactor.rewrite"]);
    assert_eq!(kinds(json!(["quickfix"])), ["quickfix"]);
    assert_eq!(kinds(json!(["refactor"])), ["refactor.extract", "refactor.rewrite"]);
    assert_eq!(kinds(json!(["refactor.extract", "source"])), ["refactor.extract"]);
    assert_eq!(kinds(json!(["refactor.ex"])), [] as [&str; 0]);
    let rewrites = column(&client.actions("$0ε", json!(["refactor.rewrite"])), "title");
    assert!(rewrites.contains(&"Remove ε-transitions".to_owned()), "{rewrites:?}");
}

#[test]
fn an_action_for_an_older_text_is_refused() {
    for capabilities in [Editor::VsCode.capabilities(), Editor::Neovim.capabilities(), without_literals()] {
        let mut client = Client::start_with(capabilities, json!({}));
        client.open(ENDS_01);
        let action = client.action("nfa", "Determinize");
        // The version is 0 again afterwards, though the text is another.
        client.close();
        client.open(FLAWED);
        if action.get("arguments").is_some() {
            client.execute(&action);
        } else {
            assert_eq!(client.ask("codeAction/resolve", action.clone()), action);
        }
        assert_eq!(client.shown_message(), "The text changed in the meantime, so nothing was done. Try again.");
    }
}

#[test]
fn a_quick_fix_is_tied_to_its_version_by_the_client_or_by_the_server() {
    let mut client = Client::showing(Editor::VsCode, TYPO);
    let fix = client.actions("e$0vn", json!(["quickfix"])).remove(0);
    assert_eq!(fix["edit"]["documentChanges"][0]["textDocument"]["version"], 0);
    assert_eq!(client.ask("codeAction/resolve", fix.clone()), fix);

    let mut client = Client::showing(Editor::Neovim, TYPO);
    let fix = client.actions("e$0vn", json!(["quickfix"])).remove(0);
    client.type_over("nfa", "\nnfa");
    client.diagnostics();
    assert_eq!(client.ask("codeAction/resolve", fix).get("edit"), None);
    assert!(client.shown_message().contains("text changed"));
}

#[test]
fn a_chosen_action_has_the_full_budget() {
    let mut client = Client::start_with(Editor::Neovim.capabilities(), json!({"maxStates": 20}));
    client.open(&exponential(6));
    let action = client.action("nfa", "Determinize");
    client.pick(action);
    assert_eq!(client.text.matches(" -> ").count(), 2 << 6);
}

#[test]
#[cfg(unix)]
fn a_result_too_long_for_an_edit_gives_the_terminal_command() {
    for editor in Editor::REAL {
        let mut client = Client::showing(editor, &exponential(14));
        let action = client.action("nfa", "Determinize");
        assert_eq!(client.ask("codeAction/resolve", action).get("edit"), None);
        let message = client.shown_message();
        assert!(message.ends_with(": kleene convert '/course/week 1.fa:Far' --to dfa"), "{message}");
    }
}

#[test]
fn an_edit_that_the_editor_turns_down_is_reported() {
    let mut client = Client::start_with(without_literals(), json!({}));
    client.open(ENDS_01);
    let action = client.action("nfa", "Determinize");
    client.execute(&action);
    client.answer("workspace/applyEdit", json!({"applied": false, "failureReason": "read-only"}));
    assert_eq!(client.shown_message(), "The editor did not apply the edit: read-only");
}

#[test]
fn show_steps_opens_the_page_that_the_user_picks_and_leaves_no_file_behind() {
    for editor in Editor::ALL {
        let mut client = Client::showing(editor, ENDS_01);
        let choices = list(&client.ask("kleene/explain", client.at("nfa", json!({})))["choices"]);
        let choice = choices.iter().find(|choice| choice["method"] == "powerset").unwrap();
        let page = string(&client.ask("kleene/explain", client.at("nfa", choice.clone()))["text"]);
        assert!(page.contains("q1,q2") || page.contains("q1, q2"), "{page}");

        let action = client.action("nfa", "Show steps");
        client.execute(&action);
        let question = client.answer("window/showMessageRequest", json!({"title": choice["title"]}));
        assert_eq!(column(&list(&question["actions"]), "title"), column(&choices, "title"));
        let path = if editor == Editor::Bare {
            client.shown_message().strip_prefix("The steps are in ").unwrap().into()
        } else {
            let uri = string(&client.answer("window/showDocument", json!({"success": true}))["uri"]);
            lsp_types::Url::parse(&uri).unwrap().to_file_path().unwrap()
        };
        assert!(path.ends_with("Ends01-dfa-powerset-steps.md"), "{path:?}");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), page);
        drop(client);
        assert!(!path.exists());
    }
}
