//! Gives each URI back as the client spelled it.
//!
//! lsp-types parses a URI as a web address, which refuses `file://host@ssl/x` and rewrites `file://localhost/x`. So such
//! a one is exchanged for a stand-in on its way in, and back on its way out.

use std::collections::HashSet;
use std::sync::{PoisonError, RwLock};

use lsp_types::Url;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;

const SCHEME: &str = "kleene-stand-in:";
/// The dot stays, so that a stand-in has the extension of its file.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.');

/// The URIs of one client that have stand-ins. The host passes every message through it.
#[derive(Default)]
pub struct Uris(RwLock<HashSet<String>>);

impl Uris {
    /// Mends the URIs of a message from the client.
    pub fn receive(&self, message: &mut Value) {
        match message {
            Value::Array(items) => items.iter_mut().for_each(|item| self.receive(item)),
            Value::Object(fields) => fields.iter_mut().for_each(|(key, value)| match value {
                Value::String(uri) if key == "uri" => self.exchange(uri),
                _ => self.receive(value),
            }),
            _ => {}
        }
    }

    fn exchange(&self, uri: &mut String) {
        if !Url::parse(uri).is_ok_and(|parsed| parsed.as_str() == uri) {
            let escaped = utf8_percent_encode(uri, ESCAPED).to_string();
            *uri = format!("{SCHEME}{escaped}");
            self.0.write().unwrap_or_else(PoisonError::into_inner).insert(escaped);
        }
    }

    /// The JSON of a message to the client, with the client's own spellings.
    pub fn send(&self, json: String) -> String {
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner);
        if known.is_empty() {
            return json;
        }
        let mut parts = json.split(SCHEME);
        let mut restored = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let end = part.find(|c: char| !c.is_ascii_alphanumeric() && !".%".contains(c)).unwrap_or(part.len());
            if known.contains(&part[..end]) {
                let quoted = Value::from(percent_decode_str(&part[..end]).decode_utf8_lossy()).to_string();
                restored.extend([&quoted[1..quoted.len() - 1], &part[end..]]);
            } else {
                restored.extend([SCHEME, part]);
            }
        }
        restored
    }
}

/// What the client sent.
pub(crate) fn spelling(uri: &Url) -> String {
    let escaped = uri.as_str().strip_prefix(SCHEME);
    escaped.map_or(uri.as_str().into(), |escaped| percent_decode_str(escaped).decode_utf8_lossy().into_owned())
}
