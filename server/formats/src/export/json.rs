//! JSON, with one transition on each line.

use kleene_automata::EPSILON;

use super::outputs::Outputs;
use super::{ExportError, Named, Subject, within_limit};

pub(super) fn write(&Subject { named, outputs, .. }: &Subject) -> Result<String, ExportError> {
    let automaton = named.automaton;
    let mut out = String::from("{\n");
    if let Some(outputs) = outputs {
        out.extend(["  \"kind\": \"", outputs.kind(), "\",\n"]);
    }
    push_list(&mut out, "alphabet", (0..automaton.symbol_count() as u32).map(named.symbol));
    push_list(&mut out, "states", automaton.states().map(named.state));
    push_list(&mut out, "start", automaton.starts().iter().copied().map(named.state));
    match outputs {
        Some(outputs) => push_outputs(&mut out, &named, outputs)?,
        None => push_list(&mut out, "final", automaton.finals().map(named.state)),
    }
    out.push_str("  \"transitions\": [");
    let mut separator = "\n    [";
    for source in automaton.states() {
        let source_name = (named.state)(source);
        for edge in automaton.edges(source) {
            out.push_str(std::mem::replace(&mut separator, ",\n    ["));
            push_string(&mut out, source_name);
            out.push_str(", ");
            match edge.label {
                EPSILON => out.push_str("null"),
                symbol => push_string(&mut out, (named.symbol)(symbol)),
            }
            out.push_str(", ");
            push_string(&mut out, (named.state)(edge.target));
            if let Some(word) = outputs.and_then(|outputs| outputs.of_transition(source, edge.label)) {
                out.push_str(", ");
                push_array(&mut out, word.names());
            }
            out.push(']');
            within_limit(out.len())?;
        }
    }
    out.push_str(if automaton.transition_count() == 0 { "]\n}\n" } else { "\n  ]\n}\n" });
    Ok(out)
}

fn push_outputs(out: &mut String, named: &Named, outputs: Outputs) -> Result<(), ExportError> {
    push_list(out, "output_alphabet", outputs.alphabet.iter().copied());
    for (state, word) in named.automaton.states().filter_map(|state| Some((state, outputs.of_state(state)?))) {
        out.push_str(if state == 0 { "  \"outputs\": [\n    [" } else { ",\n    [" });
        push_string(out, (named.state)(state));
        out.push_str(", ");
        push_array(out, word.names());
        out.push_str(if state as usize + 1 == named.automaton.state_count() { "]\n  ],\n" } else { "]" });
        within_limit(out.len())?;
    }
    Ok(())
}

pub(super) fn push_list<'a>(out: &mut String, key: &str, names: impl Iterator<Item = &'a str>) {
    out.extend(["  \"", key, "\": "]);
    push_array(out, names);
    out.push_str(",\n");
}

pub(super) fn push_array<'a>(out: &mut String, names: impl Iterator<Item = &'a str>) {
    out.push('[');
    for (index, name) in names.enumerate() {
        if index > 0 {
            out.push_str(", ");
        }
        push_string(out, name);
    }
    out.push(']');
}

#[inline]
pub(super) fn push_string(out: &mut String, text: &str) {
    if text.bytes().any(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
        out.push_str(&serde_json::Value::from(text).to_string());
    } else {
        out.push('"');
        out.push_str(text);
        out.push('"');
    }
}
