//! Words a diagnostic for the author of a JFLAP or JSON file, who cannot follow advice about `.fa` text.

use kleene_analysis::{Code, Diagnostic};
use kleene_formats::import::Foreign;

/// `None` if the message holds as it is.
pub(super) fn reworded(diagnostic: &Diagnostic, kind: Foreign) -> Option<String> {
    let message = &diagnostic.message;
    let fault = message.split([':', ';']).next().unwrap_or(message);
    let advice = match (diagnostic.code, kind) {
        (Code::NoStartState, Foreign::Jflap) if fault.contains("grammar") => {
            return Some("the grammar has no production: add one in JFLAP".into());
        }
        (Code::NoStartState, Foreign::Jflap) => {
            return Some("the automaton has no initial state: in JFLAP, right-click a state and choose Initial".into());
        }
        (Code::NoFinalState, Foreign::Jflap) => "in JFLAP, right-click a state and choose Final",
        (Code::NoStartState, Foreign::Json) => "list one under `\"start\"`",
        (Code::NoFinalState, Foreign::Json) => "list one under `\"final\"`",
        (Code::MissingOutput, Foreign::Jflap) => "give it one in JFLAP",
        (Code::MissingOutput, Foreign::Json) => "list one under `\"outputs\"`",
        _ => return None,
    };
    Some(format!("{fault}: {advice}"))
}
