//! The JSON that `export` writes.

use std::borrow::Cow;

use kleene_syntax::{Span, cite, words};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::draft::{Draft, Mention, Transition};
use super::outputs::{Outputs, Word};
use super::pushdown::Pushdown;
use super::{ImportError, Imported, json_turing, span_at};

const KEYS: [&str; 5] = ["alphabet", "states", "start", "final", "transitions"];
const MEALY: &str = "\"mealy\"";
const PDA: &str = "\"pda\"";
const MOORE: &str = "\"moore\"";
const TM: &str = "\"tm\"";

/// Whether our JSON may open with this key, followed by `rest`.
pub(super) fn is_first_entry(key: &str, rest: &str) -> bool {
    KEYS.contains(&key) || (key == "kind" && [MEALY, MOORE, TM, PDA].iter().any(|kind| rest.starts_with(kind)))
}

/// Raw values are slices of the source, which gives their places.
#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow, default)]
    alphabet: Option<Vec<&'a RawValue>>,
    #[serde(borrow, default)]
    states: Vec<&'a RawValue>,
    start: &'a RawValue,
    #[serde(rename = "final")]
    finals: Option<&'a RawValue>,
    #[serde(borrow)]
    transitions: Vec<&'a RawValue>,
    /// An automaton may have anything under these.
    kind: Option<&'a RawValue>,
    output_alphabet: Option<&'a RawValue>,
    outputs: Option<&'a RawValue>,
    stack_alphabet: Option<&'a RawValue>,
    bottom: Option<&'a RawValue>,
    acceptance: Option<&'a RawValue>,
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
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
    let mut draft = Draft {
        header,
        states: reader.names(&file.states)?,
        alphabet: reader.names(file.alphabet.as_deref().unwrap_or_default())?,
        starts: reader.one_or_many(file.start)?,
        ..Draft::default()
    };
    if file.kind.is_some_and(|kind| kind.get() == TM) {
        return json_turing::read(reader, source, draft, out);
    }
    if let Some(kind) = file.kind.map(RawValue::get).filter(|kind| [MEALY, MOORE].contains(kind)) {
        return reader.outputs(&file, kind == MOORE, &mut draft)?.write(&draft, out);
    }
    let end = span_at(source, 1, |_| source.trim_end().len() - 1);
    let finals = file.finals.ok_or_else(|| ImportError::new(end, format!("missing field `final`; {shape}")))?;
    draft.finals = reader.one_or_many(finals)?;
    if file.kind.is_some_and(|kind| kind.get() == PDA) {
        return reader.pushdown(&file, &mut draft)?.write(&draft, out);
    }
    draft.transitions = file.transitions.iter().map(|value| reader.transition(value)).collect::<Result<_, _>>()?;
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
    pub(super) fn span(self, value: &RawValue) -> Span {
        let start = value.get().as_ptr().addr() - self.source.as_ptr().addr();
        Span::new(start, start + value.get().len())
    }

    pub(super) fn name(self, value: &'a RawValue) -> Result<Cow<'a, str>, ImportError> {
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

    pub(super) fn names(self, values: &[&'a RawValue]) -> Result<Vec<Mention<'a>>, ImportError> {
        values.iter().map(|value| Ok((self.name(value)?, self.span(value)))).collect()
    }

    fn one_or_many(self, value: &'a RawValue) -> Result<Vec<Mention<'a>>, ImportError> {
        self.names(&serde_json::from_str(value.get()).unwrap_or_else(|_| vec![value]))
    }

    /// `value` as a list of the given shape.
    pub(super) fn parts<T: Deserialize<'a>>(self, value: &'a RawValue, shape: &str) -> Result<T, ImportError> {
        serde_json::from_str(value.get()).map_err(|_| ImportError::new(self.span(value), format!("expected {shape}")))
    }

    fn transition(self, value: &'a RawValue) -> Result<Transition<'a>, ImportError> {
        self.joining(self.parts(value, "a transition: `[source, symbol or null, target]`")?, value)
    }

    fn joining(self, [from, symbol, to]: [&'a RawValue; 3], whole: &RawValue) -> Result<Transition<'a>, ImportError> {
        let symbol = if symbol.get() == "null" { None } else { Some(self.name(symbol)?) };
        Ok(Transition { from: self.name(from)?, symbol, to: self.name(to)?, source: self.span(whole) })
    }

    fn word(self, value: &'a RawValue) -> Result<Word<'a>, ImportError> {
        let symbols: Vec<_> = self.parts(value, "an output: a list of symbols, such as `[\"0\", \"1\"]` or `[]`")?;
        Ok((symbols.into_iter().map(|symbol| self.name(symbol)).collect::<Result<_, _>>()?, self.span(value)))
    }

    /// Reads the transitions into `draft` too.
    fn pushdown(self, file: &File<'a>, draft: &mut Draft<'a>) -> Result<Pushdown<'a>, ImportError> {
        let list =
            |value| self.names(&self.parts::<Vec<_>>(value, "a list of stack symbols, such as `[\"A\"]` or `[]`")?);
        let way = |value: &'a RawValue| match &*self.name(value)? {
            "final state" => Ok(None),
            "empty stack" => Ok(Some(("empty stack", self.span(value)))),
            "both" => Ok(Some(("both", self.span(value)))),
            _ => Err(ImportError::new(self.span(value), "expected `final state`, `empty stack` or `both`")),
        };
        let mut pushdown = Pushdown {
            symbols: file.stack_alphabet.map_or(Ok(Vec::new()), list)?,
            bottom: self.names(file.bottom.as_slice())?.pop(),
            acceptance: file.acceptance.map_or(Ok(None), way)?,
            words: Vec::new(),
        };
        for &value in &file.transitions {
            let [from, symbol, pop, to, push]: [_; 5] =
                self.parts(value, "a move: `[source, symbol or null, popped, target, pushed]`")?;
            draft.transitions.push(self.joining([from, symbol, to], value)?);
            let words = [list(pop)?, list(push)?];
            pushdown.words.push(words.map(|word| word.into_iter().map(|(name, _)| name.into_owned()).collect()));
        }
        Ok(pushdown)
    }

    /// Reads the transitions into `draft` too.
    fn outputs(self, file: &File<'a>, is_moore: bool, draft: &mut Draft<'a>) -> Result<Outputs<'a>, ImportError> {
        if let Some(finals) = file.finals {
            return Err(ImportError::new(self.span(finals), "a machine with outputs has no final states"));
        }
        let list = |value: Option<_>| value.map_or(Ok(Vec::new()), |value| self.parts(value, "a list"));
        let mut outputs =
            Outputs { is_moore, alphabet: self.names(&list(file.output_alphabet)?)?, ..Outputs::default() };
        for value in list(file.outputs)? {
            if !is_moore {
                return Err(ImportError::new(self.span(value), "a Mealy machine has its outputs on its transitions"));
            }
            let [state, word]: [_; 2] = self.parts(value, "the output of a state: `[state, output]`")?;
            outputs.of_states.push((self.name(state)?, self.word(word)?));
        }
        for &value in &file.transitions {
            if is_moore {
                draft.transitions.push(self.transition(value)?);
            } else {
                let [from, symbol, to, word]: [_; 4] =
                    self.parts(value, "a transition: `[source, symbol, target, output]`")?;
                draft.transitions.push(self.joining([from, symbol, to], value)?);
                outputs.of_transitions.push(Some(self.word(word)?));
            }
        }
        Ok(outputs)
    }
}
