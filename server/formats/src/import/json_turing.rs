//! The JSON that `export` writes for a Turing machine.

use kleene_syntax::Span;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::draft::Draft;
use super::json::Reader;
use super::turing::{Move, Seen, Tapes, direction};
use super::{ImportError, Imported};

const MOVE: &str = "a move: `[source, symbols read, target, symbols written, directions]`";

#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow)]
    blank: Option<&'a RawValue>,
    tapes: Option<u8>,
    tape: Option<&'a RawValue>,
    acceptance: Option<&'a RawValue>,
    #[serde(rename = "final", default)]
    finals: Vec<&'a RawValue>,
    #[serde(default)]
    reject: Vec<&'a RawValue>,
    transitions: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct Except<'a> {
    #[serde(borrow)]
    except: Vec<&'a RawValue>,
}

/// `draft` has the states, the alphabet and the start already.
pub(super) fn read<'a>(
    reader: Reader<'a>,
    source: &'a str,
    mut draft: Draft<'a>,
    out: &mut Imported,
) -> Result<(), ImportError> {
    let shape = "a Turing machine in JSON has lists under `final` and `reject`, and a number under `tapes`";
    let file: File = serde_json::from_str(source).map_err(|_| ImportError::new(draft.header, shape))?;
    let is_second = |value: Option<&'a RawValue>, [first, second]: [&str; 2]| {
        let Some(value) = value else { return Ok(false) };
        let name = reader.name(value)?;
        let wrong = || ImportError::new(reader.span(value), format!("expected `{first}` or `{second}`"));
        (name == first || name == second).then(|| name == second).ok_or_else(wrong)
    };
    draft.finals = reader.names(&file.finals)?;
    let tapes = Tapes {
        count: file.tapes.map_or(0, usize::from),
        blank: file.blank.map_or(Ok("_".into()), |blank| reader.name(blank))?.into_owned(),
        is_one_way: is_second(file.tape, ["two-way", "one-way"])?,
        accepts_by_halting: is_second(file.acceptance, ["final state", "halting"])?,
        rejecting: reader.names(&file.reject)?,
        moves: file.transitions.iter().map(|value| one_move(reader, value)).collect::<Result<_, _>>()?,
    };
    tapes.write(&draft, out)
}

fn one_move<'a>(reader: Reader<'a>, value: &'a RawValue) -> Result<Move, ImportError> {
    let source: Span = reader.span(value);
    let [from, reads, to, writes, directions]: [&RawValue; 5] = reader.parts(value, MOVE)?;
    let name = |value: &'a RawValue| reader.name(value).map(String::from);
    let list = |value: &'a RawValue| {
        let members: Vec<&RawValue> = reader.parts(value, "a list with an entry for each tape")?;
        (!members.is_empty()).then_some(members).ok_or_else(|| ImportError::new(source, format!("expected {MOVE}")))
    };
    let seen = |value: &'a RawValue| {
        if !value.get().starts_with('{') {
            return name(value).map(Seen::One);
        }
        let Except { except } = reader.parts(value, "a symbol, or `{\"except\": [symbols]}`")?;
        except.into_iter().map(name).collect::<Result<_, _>>().map(Seen::AnyBut)
    };
    let written = |value: &'a RawValue| (value.get() != "null").then(|| name(value)).transpose();
    Ok(Move {
        from: name(from)?,
        reads: (reads.get() != "\"other\"").then(|| list(reads)?.into_iter().map(seen).collect()).transpose()?,
        to: name(to)?,
        writes: list(writes)?.into_iter().map(written).collect::<Result<_, _>>()?,
        directions: list(directions)?
            .into_iter()
            .map(|way| direction(&name(way)?, source))
            .collect::<Result<_, _>>()?,
        source,
    })
}
