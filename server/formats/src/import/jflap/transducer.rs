//! A JFLAP Mealy or Moore machine. A label is one symbol however long it is, since it is read whole or not at all.

use std::borrow::Cow;

use kleene_syntax::{Span, cite, words};
use rustc_hash::FxHashMap;

use super::automaton::{Reader, label_of, states, transitions};
use super::symbols::{Alphabet, Splitter, declared, warn_if_literal};
use super::{Element, labels};
use crate::import::outputs::{Outputs, Word};
use crate::import::{ImportError, Imported};

/// The memory that each symbol of an output takes.
const SYMBOL_BYTES: usize = 64;

/// An output as the file has it, and its place.
type Typed = (String, Span);
/// The outputs by state, and in a Mealy machine by label too.
type Table = FxHashMap<(String, String), Typed>;

pub(super) fn read(
    structure: Element,
    header: Span,
    is_moore: bool,
    split_commas: bool,
    out: &mut Imported,
) -> Result<(), ImportError> {
    let mut reader = Reader::with_states(structure, header, out)?;
    let (inputs, alphabet) = (reader.alphabet.clone(), declared(structure, "output_alph")?);
    let is_version_8 = structure.child("type").is_none();
    let table = match (is_version_8, is_moore) {
        (true, _) => listed_outputs(&mut reader, structure, is_moore)?,
        (false, true) => state_outputs(&mut reader, structure)?,
        (false, false) => Table::default(),
    };
    let splitter = Splitter::new(alphabet.keys());
    let alphabet = alphabet.into_iter().map(|(name, source)| (name.into(), source)).collect();
    let mut outputs = Outputs { is_moore, alphabet, ..Outputs::default() };
    for transition in transitions(structure) {
        let ((from, to), (label, source)) = (reader.ends(transition)?, label_of(transition));
        let own = (!is_moore && !is_version_8).then(|| typed(transition, "transout"));
        let output = own.as_ref().or_else(|| table.get(&(from.clone(), label.clone())).filter(|_| !is_moore));
        for input in inputs_of(&mut reader, &label, source, split_commas) {
            reader.add(&from, Some(input).filter(|input| !input.is_empty()), &to, source)?;
            outputs.of_transitions.push(output.map(|output| word(&mut reader, &splitter, output)).transpose()?);
        }
    }
    for (state, _) in if is_moore { reader.draft.states.clone() } else { Vec::new() } {
        if let Some(output) = table.get(&(state.to_string(), String::new())) {
            outputs.of_states.push((state, word(&mut reader, &splitter, output)?));
        }
    }
    warn_of_overlaps(&mut reader, &inputs);
    reader.finish();
    outputs.write(&reader.draft, reader.out)
}

/// A missing field is the empty string.
fn typed(element: Element, name: &'static str) -> Typed {
    element.child(name).map_or((String::new(), element.tag()), |field| (field.text(), field.span()))
}

/// JFLAP 8 lists the outputs apart from the states and transitions.
fn listed_outputs(reader: &mut Reader, structure: Element, is_moore: bool) -> Result<Table, ImportError> {
    let mut table = Table::default();
    for entry in structure.part("output_set").into_iter().flat_map(|set| set.children("output_func")) {
        let (state, output) = (reader.state_in(entry, "state")?, typed(entry, "output"));
        let label = if is_moore { String::new() } else { label_of(entry).0 };
        if table.insert((state.clone(), label), output.clone()).is_some_and(|(first, _)| first != output.0) {
            return Err(ImportError::new(output.1, format!("this contradicts an earlier output of {}", cite(&state))));
        }
    }
    Ok(table)
}

/// JFLAP 7 overwrites the output of a Moore machine's state with that of each transition into it.
fn state_outputs(reader: &mut Reader, structure: Element) -> Result<Table, ImportError> {
    let mut entering = FxHashMap::default();
    for transition in transitions(structure) {
        entering.insert(reader.state_in(transition, "to")?, typed(transition, "transout"));
    }
    let mut table = Table::default();
    for state in states(structure) {
        let (name, own) = (reader.named_by(state)?, typed(state, "output"));
        let other = entering.remove(&name).filter(|(output, _)| *output != own.0);
        if let Some((output, source)) = &other {
            let [new, old] = [output, &own.0].map(|text| if text.is_empty() { "nothing".into() } else { cite(text) });
            let message = format!(
                "JFLAP takes the output of {} from the `<transout>` of this transition, so it writes {new} and not {old}",
                cite(&name)
            );
            reader.out.warn("suspicious-symbol", *source, message);
        }
        table.insert((name, String::new()), other.unwrap_or(own));
    }
    Ok(table)
}

fn inputs_of<'a>(reader: &mut Reader, label: &'a str, source: Span, split_commas: bool) -> Vec<&'a str> {
    let parts = labels::listed(label);
    if !parts.is_empty() && !split_commas {
        reader.warn_of_comma(label, source);
        return vec![label];
    }
    let inputs = if parts.is_empty() { vec![label] } else { parts };
    for input in &inputs {
        if labels::Range::of(input).is_some() {
            let message = format!("a machine with outputs has no ranges, so {} is read as it stands", cite(input));
            reader.out.warn("suspicious-symbol", source, message);
        } else {
            warn_if_literal(input, source, reader.out);
        }
    }
    inputs
}

fn word(reader: &mut Reader, splitter: &Splitter, (text, source): &Typed) -> Result<Word<'static>, ImportError> {
    reader.spend(text.len() * SYMBOL_BYTES, *source)?;
    if words::is_epsilon(text.trim()) {
        let message = format!("JFLAP writes {} as it stands; for no output, leave the field empty", cite(text));
        reader.out.warn("suspicious-symbol", *source, message);
    }
    Ok((splitter.split(text).map(|symbol| Cow::Owned(symbol.to_owned())).collect(), *source))
}

/// JFLAP cuts a word as the run goes, and we cut it first. The two agree unless one label begins another.
fn warn_of_overlaps(reader: &mut Reader, declared: &Alphabet) {
    for (short, (long, &source)) in reader.alphabet.keys().zip(reader.alphabet.iter().skip(1)) {
        if long.starts_with(short) && !declared.contains_key(long) && labels::listed(long).is_empty() {
            let (short, long) = (cite(short), cite(long));
            let message = format!(
                "{long} is read as one symbol, also where JFLAP would read {short} first, so their runs may differ"
            );
            reader.out.warn("suspicious-symbol", source, message);
        }
    }
}
