//! Asks for the user's settings, and acts on a change of them.

use kleene_protocol::Session;
use lsp_types::MessageType;
use serde_json::{Value, json};

use super::client::Awaited;
use super::state::Front;

impl Front {
    pub(super) fn follow_settings(&mut self) {
        if let Some(registration) = self.session.settings_registration() {
            self.client.ask("client/registerCapability", json!({"registrations": [registration]}), Awaited::Nothing);
        }
        self.settings_changed(&Value::Null);
    }

    pub(super) fn settings_changed(&mut self, settings: &Value) {
        if let Some(section) = settings.get(Session::SECTION) {
            self.configure(section);
        } else if let Some(item) = self.session.settings_query() {
            self.client.ask("workspace/configuration", json!({"items": [item]}), Awaited::Settings);
        }
    }

    pub(super) fn configure(&mut self, section: &Value) {
        let change = self.session.configure(section);
        if change.refresh_diagnostics {
            self.documents.clone().into_values().for_each(|version| self.diagnose(version));
        }
        if change.refresh_hints {
            self.client.ask("workspace/inlayHint/refresh", Value::Null, Awaited::Nothing);
        }
        if change.refresh_lenses {
            self.client.ask("workspace/codeLens/refresh", Value::Null, Awaited::Nothing);
        }
        if let Some(complaint) = change.complaint {
            self.client.show(MessageType::WARNING, complaint);
        }
    }
}
