//! The JSON that `export` writes.

use std::borrow::Cow;

use kleene_syntax::{Span, cite, words};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::draft::{Draft, Mention, Transition};
use super::{ImportError, Imported, span_at};

pub(super) const KEYS: [&str; 5] = ["alphabet", "states", "start", "final", "transitions"];

/// Raw values are slices of the source, which gives their places.
#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow, default)]
    alphabet: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    states: Vec<&'a RawValue>,
    start: &'a RawValue,
    #[serde(rename = "final")]
    finals: &'a RawValue,
    #[serde(borrow)]
    transitions: Vec<&'a RawValue>,
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    source: &'a str,
}

pub(super) fn read(source: &str, out: &mut Imported) -> Result<(), ImportError> {
    let brace = source.len() - source.trim_start().len();
    let header = span_at(source, 1, |_| brace);
    let shape = "an automaton in JSON is an object with `start`, `final` and `transitions`";
    if header.of(source) != "{" {
        return Err(ImportError::new(header, format!("expected `{{` before anything else: {shape}")));
    }
    let file: File = serde_json::from_str(source).map_err(|error| {
        let text = error.to_string();
        let cause = text.rsplit_once(" at line ").map_or(&text[..], |(cause, _)| cause);
        let cause: String = cause.chars().take(200).collect();
        let message =
            if error.is_data() { format!("{cause}; {shape}") } else { format!("this is not valid JSON: {cause}") };
        ImportError::new(span_at(source, error.line(), |_| error.column().saturating_sub(1)), message)
    })?;
    let reader = Reader { source };
    let draft = Draft {
        header,
        states: reader.names(&file.states)?,
        alphabet: reader.names(&file.alphabet)?,
        starts: reader.one_or_many(file.start)?,
        finals: reader.one_or_many(file.finals)?,
        transitions: file.transitions.iter().map(|value| reader.transition(value)).collect::<Result<_, _>>()?,
    };
    if draft.alphabet.is_empty() {
        for Transition { symbol, source, .. } in &draft.transitions {
            if let Some(symbol) = symbol.as_deref().filter(|symbol| words::is_epsilon(symbol)) {
                let message = format!("{} is read as a symbol; in JSON the empty word is `null`", cite(symbol));
                out.warn("suspicious-symbol", *source, message);
            }
        }
    }
    draft.write(out)
}

impl<'a> Reader<'a> {
    fn span(self, value: &RawValue) -> Span {
        let start = value.get().as_ptr().addr() - self.source.as_ptr().addr();
        Span::new(start, start + value.get().len())
    }

    fn name(self, value: &'a RawValue) -> Result<Cow<'a, str>, ImportError> {
        let raw = value.get();
        let name = match raw.as_bytes()[0] {
            b'"' if !raw.contains('\\') => Some(Cow::Borrowed(&raw[1..raw.len() - 1])),
            b'"' => serde_json::from_str(raw).ok().map(Cow::Owned),
            b'-' | b'0'..=b'9' => Some(Cow::Borrowed(raw)),
            _ => None,
        };
        match name {
            Some(name) if !name.is_empty() => Ok(name),
            Some(_) => Err(ImportError::new(self.span(value), "a name cannot be empty; the empty word is `null`")),
            None => Err(ImportError::new(self.span(value), "expected a name in quotes")),
        }
    }

    fn names(self, values: &[&'a RawValue]) -> Result<Vec<Mention<'a>>, ImportError> {
        values.iter().map(|value| Ok((self.name(value)?, self.span(value)))).collect()
    }

    fn one_or_many(self, value: &'a RawValue) -> Result<Vec<Mention<'a>>, ImportError> {
        self.names(&serde_json::from_str(value.get()).unwrap_or_else(|_| vec![value]))
    }

    fn transition(self, value: &'a RawValue) -> Result<Transition<'a>, ImportError> {
        let source = self.span(value);
        let [from, symbol, to]: [&RawValue; 3] = serde_json::from_str(value.get())
            .map_err(|_| ImportError::new(source, "expected a transition: `[source, symbol or null, target]`"))?;
        let symbol = if symbol.get() == "null" { None } else { Some(self.name(symbol)?) };
        Ok(Transition { from: self.name(from)?, symbol, to: self.name(to)?, source })
    }
}
