//! What holds for all documents: the client's capabilities and the user's settings.

use lsp_types::notification::{DidChangeConfiguration, Notification};
use lsp_types::{ConfigurationItem, Registration};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::features::Features;
use crate::settings::{Effort, Settings};

/// What is known of one client. The default is one with no optional capability, and the default settings.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Session {
    pub(crate) features: Features,
    pub(crate) settings: Settings,
}

/// What the host has to do after a change of settings.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Reconfigured {
    /// Publish the diagnostics of every open document again.
    pub refresh_diagnostics: bool,
    /// Send `workspace/inlayHint/refresh`.
    pub refresh_hints: bool,
    /// Send `workspace/codeLens/refresh`.
    pub refresh_lenses: bool,
    /// A warning to show, about the values that are wrong.
    pub complaint: Option<String>,
}

impl Session {
    /// The name under which a client keeps Kleene's settings.
    pub const SECTION: &str = crate::settings::SECTION;

    /// Takes what the client says in `initialize` that it can do.
    pub fn set_capabilities(&mut self, capabilities: &Value) {
        self.features = Features::new(capabilities);
    }

    /// Takes the content of [`Self::SECTION`]. Anything but a table means that the client has none, and changes nothing.
    pub fn configure(&mut self, section: &Value) -> Reconfigured {
        if !section.is_object() {
            return Reconfigured::default();
        }
        let (new, complaints) = Settings::read(section);
        let old = std::mem::replace(&mut self.settings, new);
        let budget_changed = old.max_states(Effort::Unasked) != new.max_states(Effort::Unasked);
        let hints_changed = (old.closure_hints, old.check_hints) != (new.closure_hints, new.check_hints);
        Reconfigured {
            refresh_diagnostics: budget_changed,
            refresh_hints: self.features.refreshes_hints && (hints_changed || budget_changed),
            refresh_lenses: self.features.refreshes_lenses && (old.lenses != new.lenses || budget_changed),
            complaint: (!complaints.is_empty()).then(|| complaints.join(" ")),
        }
    }

    /// What to register after `initialized`, to hear of new settings. `None` if the client takes no such registration.
    pub fn settings_registration(&self) -> Option<Registration> {
        self.features.registers_configuration.then(|| Registration {
            id: Self::SECTION.to_owned(),
            method: DidChangeConfiguration::METHOD.to_owned(),
            register_options: Some(json!({"section": Self::SECTION})),
        })
    }

    /// What to ask for in `workspace/configuration`. `None` if the client does not answer that.
    pub fn settings_query(&self) -> Option<ConfigurationItem> {
        let item = || ConfigurationItem { scope_uri: None, section: Some(Self::SECTION.to_owned()) };
        self.features.answers_configuration.then(item)
    }

    /// The limit for the budget of diagnostics.
    pub fn max_states_for_diagnostics(&self) -> usize {
        self.settings.max_states(Effort::Unasked)
    }
}
