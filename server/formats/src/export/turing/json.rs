//! JSON, with one move on each line.

use std::fmt::Write;

use kleene_automata::turing::{Action, BLANK, Move, Read};
use serde_json::{Value, json};

use super::{Turing, letter};
use crate::export::{ExportError, Named, within_limit};

pub(super) fn write(turing: Turing, named: &Named) -> Result<String, ExportError> {
    let program = turing.program;
    let states = |ids: &mut dyn Iterator<Item = u32>| Value::from_iter(ids.map(named.state));
    let fields = [
        ("kind", json!("tm")),
        ("alphabet", if turing.is_open { Value::Null } else { json!(turing.inputs) }),
        ("tape_alphabet", json!(turing.symbols)),
        ("blank", json!(turing.symbol(BLANK))),
        ("tapes", json!(program.tapes)),
        ("tape", json!(if program.is_one_way { "one-way" } else { "two-way" })),
        ("acceptance", json!(if program.accepts_by_halting { "halting" } else { "final state" })),
        ("states", states(&mut named.automaton.states())),
        ("start", json!([(named.state)(program.start)])),
        ("final", states(&mut turing.halting(true))),
        ("reject", states(&mut turing.halting(false))),
    ];
    let mut out = String::from("{\n");
    fields.iter().for_each(|(key, value)| _ = writeln!(out, "  \"{key}\": {},", spaced(value)));
    out.push_str("  \"transitions\": [");
    for (place, Move { source, target, actions, is_fallback, .. }) in program.moves.iter().enumerate() {
        let read = |action: &Action| match &action.read {
            Read::AnyBut(ids) => json!({"except": Value::from_iter(ids.iter().map(|&id| turing.symbol(id)))}),
            read => json!(read.one().map(|id| turing.symbol(id))),
        };
        let reads = if *is_fallback { json!("other") } else { actions.iter().map(read).collect() };
        let writes = actions.iter().map(|action| action.write.or(action.read.one()).map(|id| turing.symbol(id)));
        let shifts = Value::from_iter(actions.iter().map(|action| letter(action.shift)));
        let step = json!([(named.state)(*source), reads, (named.state)(*target), Value::from_iter(writes), shifts]);
        _ = write!(out, "{}\n    {}", if place == 0 { "" } else { "," }, spaced(&step));
        within_limit(out.len())?;
    }
    Ok(out + if program.moves.is_empty() { "]\n}\n" } else { "\n  ]\n}\n" })
}

fn spaced(value: &Value) -> String {
    match value {
        Value::Array(members) => format!("[{}]", members.iter().map(spaced).collect::<Vec<_>>().join(", ")),
        other => other.to_string(),
    }
}
