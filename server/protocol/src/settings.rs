//! The settings in the section `kleene`.

use kleene_automata::Budget;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub(crate) const SECTION: &str = "kleene";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Settings {
    max_states: usize,
    pub(crate) closure_hints: bool,
    pub(crate) check_hints: bool,
    pub(crate) lenses: bool,
    pub(crate) folding: bool,
    pub(crate) short_menu: bool,
}

/// Whether the user asked for a piece of work, which decides its budget.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    Unasked,
    Chosen,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            max_states: 100_000,
            closure_hints: true,
            check_hints: true,
            lenses: true,
            folding: true,
            short_menu: false,
        }
    }
}

impl Settings {
    /// A value that is missing or wrong gives the default. Each wrong one also gives a complaint.
    pub(crate) fn read(section: &Value) -> (Self, Vec<String>) {
        let mut settings = Self::default();
        let mut complaints = Vec::new();
        let mut complain = |name: &str, value: &Value, expected: &str| {
            complaints.push(format!("The setting {SECTION}.{name} is {value}, but must be {expected}."));
        };
        if let Some(value) = look_up(section, "maxStates") {
            // Lua writes a large whole number as a float.
            match value.as_f64().filter(|&count| count >= 1.0) {
                Some(count) => settings.max_states = count as usize,
                None => complain("maxStates", value, "a number of at least 1"),
            }
        }
        match look_up(section, "actions.menu") {
            Some(value) if value != "short" && value != "full" => {
                complain("actions.menu", value, "\"short\" or \"full\"")
            }
            value => settings.short_menu = value.is_some_and(|value| value == "short"),
        }
        for (name, switch) in [
            ("inlayHints.closures", &mut settings.closure_hints),
            ("inlayHints.checks", &mut settings.check_hints),
            ("codeLens.enable", &mut settings.lenses),
            ("folding.enable", &mut settings.folding),
        ] {
            match look_up(section, name) {
                Some(Value::Bool(on)) => *switch = *on,
                Some(value) => complain(name, value, "true or false"),
                None => {}
            }
        }
        (settings, complaints)
    }

    pub(crate) fn max_states(self, effort: Effort) -> usize {
        match effort {
            Effort::Unasked => self.max_states,
            Effort::Chosen => self.max_states.max(Budget::DEFAULT_STATES),
        }
    }
}

/// A dotted name may be one key or nested tables.
fn look_up<'a>(section: &'a Value, name: &str) -> Option<&'a Value> {
    let nested = || name.split('.').try_fold(section, |table, key| table.get(key));
    section.get(name).or_else(nested).filter(|value| !value.is_null())
}
