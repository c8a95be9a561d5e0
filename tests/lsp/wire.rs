//! A server process and the framing of its messages. The benchmark includes this file too.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// The `kleene-lsp.js` that is to run in place of the native server.
pub(crate) fn script() -> Option<OsString> {
    std::env::var_os("KLEENE_TEST_SCRIPT")
}

pub(crate) struct Wire {
    pub(crate) process: Child,
    /// When the last message that was taken had come in full, before any time went into parsing it.
    pub(crate) received_at: Instant,
    messages: Receiver<(Vec<u8>, Instant)>,
}

impl Wire {
    pub(crate) fn start(binary: &Path) -> Self {
        Self::start_with(binary, "--stdio")
    }

    pub(crate) fn start_with(binary: &Path, flag: &str) -> Self {
        match script() {
            Some(script) => Self::spawn(Command::new("node").arg(script).arg(flag)),
            None => Self::spawn(Command::new(binary).args(["lsp", flag])),
        }
    }

    pub(crate) fn spawn(command: &mut Command) -> Self {
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the server starts");
        let mut output = BufReader::new(process.stdout.take().expect("the output is piped"));
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output))
                .try_for_each(|message| sender.send((message, Instant::now())))
        });
        Self { process, received_at: Instant::now(), messages }
    }

    pub(crate) fn send_bytes(&mut self, bytes: &[u8]) {
        self.process.stdin.as_mut().expect("the input is open").write_all(bytes).expect("the server is reading");
    }

    /// Gives the time at which the first byte went out.
    pub(crate) fn send(&mut self, mut message: Value) -> Instant {
        message["jsonrpc"] = json!("2.0");
        let (bytes, now) = (frame(message.to_string().as_bytes()), Instant::now());
        self.send_bytes(&bytes);
        now
    }

    /// `None` once the server has closed its output.
    pub(crate) fn receive(&mut self) -> Option<Value> {
        let body;
        (body, self.received_at) = match self.messages.recv_timeout(PATIENCE) {
            Err(RecvTimeoutError::Timeout) => panic!("the server says nothing"),
            received => received.ok()?,
        };
        Some(serde_json::from_slice(&body).expect("the body is JSON"))
    }

    /// Skips everything up to the diagnostics for one version.
    pub(crate) fn diagnostics_for(&mut self, uri: &str, version: i64) -> Value {
        loop {
            let mut params = self.receive().expect("the server is running")["params"].take();
            if params["uri"] == uri && params["version"] == version {
                return params["diagnostics"].take();
            }
        }
    }
}

impl Drop for Wire {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

pub(crate) fn frame(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

fn read_message(output: &mut BufReader<impl Read>) -> Option<Vec<u8>> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&length| length > 0)?;
    }
    let length = header.strip_prefix("Content-Length: ").and_then(|rest| rest.trim_end().parse().ok());
    let mut body = vec![0; length.unwrap_or_else(|| panic!("not a header: {header:?}"))];
    output.read_exact(&mut body).ok().map(|()| body)
}

pub(crate) fn did_open(uri: &str, language: &str, version: i64, text: &str) -> Value {
    let document = json!({"uri": uri, "languageId": language, "version": version, "text": text});
    json!({"method": "textDocument/didOpen", "params": {"textDocument": document}})
}

/// With no range, `text` is the whole document.
pub(crate) fn did_change(uri: &str, version: i64, range: Option<[&Value; 2]>, text: &str) -> Value {
    let change = match range {
        Some([start, end]) => json!({"range": {"start": start, "end": end}, "text": text}),
        None => json!({"text": text}),
    };
    let params = json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]});
    json!({"method": "textDocument/didChange", "params": params})
}

pub(crate) fn did_close(uri: &str) -> Value {
    json!({"method": "textDocument/didClose", "params": {"textDocument": {"uri": uri}}})
}

/// The position of a byte, with its column in UTF-8 or UTF-16 units.
pub(crate) fn position(text: &str, offset: usize, utf8: bool) -> Value {
    let before = &text[..offset];
    let line = before.matches(['\r', '\n']).count() - before.matches("\r\n").count();
    let in_line = before.rsplit(['\r', '\n']).next().unwrap_or_default();
    json!({"line": line, "character": if utf8 { in_line.len() } else { in_line.encode_utf16().count() }})
}
