//! The words that head the three parts of a transition.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Column {
    Source,
    Symbol,
    Target,
}

impl Column {
    pub(crate) fn of(head: &str) -> Option<Self> {
        let name = folded(head);
        let word = name
            .trim_end_matches("id")
            .trim_end_matches("states")
            .trim_end_matches("state")
            .trim_start_matches("state");
        Some(match word {
            "" if name.starts_with("state") => Self::Source,
            "from" | "source" | "src" | "current" | "present" | "start" | "origin" | "origen" | "origem" | "estado" => {
                Self::Source
            }
            "symbol" | "symbols" | "input" | "inputs" | "inputsymbol" | "read" | "on" | "label" | "letter" | "char"
            | "character" | "with" | "via" | "event" | "trigger" | "text" | "value" | "simbolo" | "símbolo"
            | "entrada" => Self::Symbol,
            "to" | "target" | "targets" | "next" | "new" | "dest" | "dst" | "destination" | "end" | "destino" => {
                Self::Target
            }
            _ => return None,
        })
    }
}

/// `initialState`, `initial_state` and `Initial State` are the same.
pub(crate) fn folded(name: &str) -> String {
    name.chars().take(64).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
