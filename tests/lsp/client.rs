//! An editor with one document. A test fails if the server sends a message that the test never takes.

use std::collections::VecDeque;
use std::path::Path;

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::wire::{self, Wire};

pub(crate) fn binary() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_kleene"))
}

pub(crate) struct Client {
    pub(crate) wire: Wire,
    /// The answer to `initialize`.
    pub(crate) server: Value,
    pub(crate) uri: String,
    pub(crate) text: String,
    pub(crate) version: i64,
    unread: VecDeque<Value>,
    last_id: i64,
}

impl Client {
    pub(crate) fn start(editor: Editor) -> Self {
        Self::start_with(editor.capabilities(), json!({}))
    }

    pub(crate) fn start_with(capabilities: Value, settings: Value) -> Self {
        Self::connect(Wire::start(binary()), capabilities, settings)
    }

    pub(crate) fn connect(wire: Wire, capabilities: Value, settings: Value) -> Self {
        let mut client = Self {
            wire,
            server: Value::Null,
            uri: "file:///course/week%201.fa".to_owned(),
            text: String::new(),
            version: 0,
            unread: VecDeque::new(),
            last_id: 0,
        };
        client.server =
            client.ask("initialize", json!({"capabilities": capabilities, "initializationOptions": settings}));
        client.wire.send(json!({"method": "initialized", "params": {}}));
        if capabilities["workspace"]["didChangeConfiguration"]["dynamicRegistration"] == true {
            let asked = client.answer("client/registerCapability", Value::Null);
            assert_eq!(asked["registrations"][0]["method"], "workspace/didChangeConfiguration");
        }
        if capabilities["workspace"]["configuration"] == true {
            assert_eq!(
                client.answer("workspace/configuration", json!([null])),
                json!({"items": [{"section": "kleene"}]})
            );
        }
        client
    }

    /// For tests that are not about the first diagnostics.
    pub(crate) fn showing(editor: Editor, text: &str) -> Self {
        let mut client = Self::start(editor);
        client.open(text);
        client
    }

    pub(crate) fn open(&mut self, text: &str) -> Vec<Value> {
        (self.text, self.version) = (text.to_owned(), 0);
        self.wire.send(wire::did_open(&self.uri, "fa", 0, text));
        self.diagnostics()
    }

    pub(crate) fn close(&mut self) {
        self.wire.send(wire::did_close(&self.uri));
        assert_eq!(self.take("textDocument/publishDiagnostics")["params"], json!({"uri": self.uri, "diagnostics": []}));
    }

    /// Replaces the first `old`, and waits for nothing.
    pub(crate) fn type_over(&mut self, old: &str, new: &str) {
        let start = self.text.find(old).unwrap_or_else(|| panic!("no {old:?} in {}", self.text));
        self.splice(start..start + old.len(), new);
    }

    fn splice(&mut self, bytes: std::ops::Range<usize>, new: &str) {
        self.version += 1;
        let range = [self.position(bytes.start), self.position(bytes.end)];
        self.wire.send(wire::did_change(&self.uri, self.version, Some(range.each_ref()), new));
        self.text.replace_range(bytes, new);
    }

    /// Those of the current version. Older ones may come first, but never out of order.
    pub(crate) fn diagnostics(&mut self) -> Vec<Value> {
        let mut newest = -1;
        loop {
            let published = self.take("textDocument/publishDiagnostics")["params"].take();
            let version = published["version"].as_i64().unwrap();
            assert!(published["uri"] == self.uri && newest < version && version <= self.version, "{published}");
            if version == self.version {
                return list(&published["diagnostics"]);
            }
            newest = version;
        }
    }

    /// Applies a workspace edit, and gives the diagnostics after it.
    pub(crate) fn apply(&mut self, edit: &Value) -> Vec<Value> {
        let Some(changes) = edit.get("documentChanges") else { return self.apply_edits(&edit["changes"][&self.uri]) };
        assert_eq!(changes[0]["textDocument"], json!({"uri": self.uri, "version": self.version}));
        self.apply_edits(&changes[0]["edits"])
    }

    pub(crate) fn apply_edits(&mut self, edits: &Value) -> Vec<Value> {
        let mut edits: Vec<_> = list(edits).into_iter().map(|edit| (self.bytes(&edit["range"]), edit)).collect();
        edits.sort_by_key(|(bytes, _)| bytes.start);
        assert!(!edits.is_empty() && edits.is_sorted_by(|a, b| a.0.end <= b.0.start), "{edits:?}");
        for (bytes, edit) in edits.into_iter().rev() {
            self.splice(bytes, edit["newText"].as_str().unwrap());
        }
        self.diagnostics()
    }

    pub(crate) fn send_request(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.wire.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    pub(crate) fn response(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        self.take_where(|message| message.get("method").is_none() && message["id"] == id)
    }

    /// The result of a request that must succeed.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.send_request(method, params);
        let response = self.response(id);
        response.get("result").unwrap_or_else(|| panic!("{method} failed: {response}")).clone()
    }

    /// The code and message of a request that must fail.
    pub(crate) fn refusal(&mut self, method: &str, params: Value) -> (i64, String) {
        let id = self.send_request(method, params);
        let response = self.response(id);
        let error = response.get("error").unwrap_or_else(|| panic!("{method} did not fail: {response}"));
        (error["code"].as_i64().unwrap(), string(&error["message"]))
    }

    /// Answers the server's next request of one kind, and gives its parameters.
    pub(crate) fn answer(&mut self, method: &str, result: Value) -> Value {
        let mut request = self.take(method);
        self.wire.send(json!({"id": request["id"], "result": result}));
        request["params"].take()
    }

    pub(crate) fn shown_message(&mut self) -> String {
        string(&self.take("window/showMessage")["params"]["message"])
    }

    pub(crate) fn take(&mut self, method: &str) -> Value {
        self.take_where(|message| message["method"] == method)
    }

    fn take_where(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index).unwrap();
            }
            let message = self.wire.receive().unwrap_or_else(|| panic!("the server has ended after {:?}", self.unread));
            self.unread.push_back(message);
        }
    }

    /// Parameters for any request about the place that `$0` marks in a piece of the text, with `more` added.
    pub(crate) fn at(&self, marked: &str, more: Value) -> Value {
        let start =
            self.text.find(&marked.replace("$0", "")).unwrap_or_else(|| panic!("no {marked:?} in {}", self.text));
        let position = self.position(start + marked.find("$0").unwrap_or(0));
        let mut params = json!({
            "textDocument": {"uri": self.uri},
            "position": position,
            "range": {"start": position, "end": position},
        });
        params.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        params
    }

    pub(crate) fn everywhere(&self) -> Value {
        self.at("", json!({"range": {"start": self.position(0), "end": self.position(self.text.len())}}))
    }

    fn position(&self, offset: usize) -> Value {
        wire::position(&self.text, offset, self.server["capabilities"]["positionEncoding"] == "utf-8")
    }

    fn bytes(&self, range: &Value) -> std::ops::Range<usize> {
        let offset = |position: &Value| {
            let lines_before = self.text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
            let mut places =
                (lines_before.map(str::len).sum()..=self.text.len()).filter(|&at| self.text.is_char_boundary(at));
            places.find(|&at| self.position(at) == *position).unwrap_or_else(|| panic!("{position} is not in the text"))
        };
        offset(&range["start"])..offset(&range["end"])
    }

    /// The line number and the text of a range, such as `3:q0`.
    pub(crate) fn quote(&self, range: &Value) -> String {
        format!("{}:{}", range["start"]["line"].as_u64().unwrap() + 1, &self.text[self.bytes(range)])
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if std::thread::panicking() {
            return;
        }
        if self.wire.process.stdin.is_some() {
            self.ask("shutdown", Value::Null);
            self.wire.send(json!({"method": "exit"}));
        }
        self.unread.extend(std::iter::from_fn(|| self.wire.receive()));
        assert!(self.unread.is_empty(), "no test looked at {:#?}", self.unread);
    }
}

pub(crate) fn list(value: &Value) -> Vec<Value> {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}")).clone()
}

pub(crate) fn string(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("not a string: {value}")).to_owned()
}

/// One field of each item.
pub(crate) fn column(items: &[Value], field: &str) -> Vec<String> {
    items.iter().map(|item| string(&item[field])).collect()
}
