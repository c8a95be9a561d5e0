//! The `layout:` line, which says where the states of a diagram stand. A fault in it spoils nothing else.

use kleene_formats::export::Place;
use kleene_syntax::{Braces, Problem, Span, cite, leading_state};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::object::places::{MOST_PLACES, Places};
use crate::reading::body::LAYOUT_KEY;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

/// In centimetres.
const FARTHEST: f64 = 1000.0;

/// `states` is `None` in a block that has none.
pub(crate) fn read_places(reader: &mut Reader, lines: &[Span], states: Option<&Names>) -> Places {
    let mut places = Places::default();
    for &line in lines {
        let key = line.until(line.start + LAYOUT_KEY.len() as u32 - 1);
        reader.mentions.add(key, Role::OwnKey);
        let outcome = match states {
            Some(states) => read_line(reader, line, states, &mut places),
            None => Err(Problem::syntax(key, "`layout` places states, and this block has none")),
        };
        if let Err(problem) = outcome {
            let found = Diagnostic::new(Code::BadPlace, problem.span, problem.message);
            reader.findings.add(found.with_fix("Remove the layout", line, ""));
        }
    }
    places
}

fn read_line(reader: &mut Reader, line: Span, states: &Names, places: &mut Places) -> Result<(), Problem> {
    let text = reader.text;
    let mut rest = line.from(line.start + LAYOUT_KEY.len() as u32).trimmed(text);
    for _ in 0..MOST_PLACES {
        let Some((name_span, place, end)) = (!rest.is_empty()).then(|| entry(text, rest)).transpose()? else {
            return Ok(());
        };
        let Some((atom, _)) = leading_state(text, name_span, Braces::Name).ok().filter(|(_, more)| more.is_empty())
        else {
            return Err(Problem::syntax(name_span, EXPECTED));
        };
        let (typed, after) = (atom.name(text), rest.from(end).trimmed(text));
        let name = reader.aliases.get(&*typed).map_or(&*typed, String::as_str).to_owned();
        let next = after.from(after.start + u32::from(after.of(text).starts_with(','))).trimmed(text);
        let fault = match states.find(&name) {
            None => Some("is no state of this block, so its place is not used"),
            Some(_) if places.0.iter().any(|(placed, _)| *placed == name) => Some("has a place already, which counts"),
            Some(_) => None,
        };
        if let Some(fault) = fault {
            let whole = rest.until(if next.is_empty() { line.end } else { next.start });
            let found = Diagnostic::new(Code::UnusedPlace, rest.until(end), format!("{} {fault}", cite(&name)));
            reader.findings.add(found.with_fix("Remove this place", whole, ""));
        } else {
            reader.mentions.named(atom.span, Role::State, &name, false);
            places.0.push((name, place));
        }
        rest = next;
    }
    Err(Problem::syntax(rest, "a layout may place 1,000 states, which is the limit"))
}

const EXPECTED: &str = "expected a state and its place in centimetres, as in `q0 (0, 1.5)`";

/// The name and the place that `rest` starts with, and where they end. A name may have brackets of its own.
fn entry(text: &str, rest: Span) -> Result<(Span, Place, u32), Problem> {
    let typed = rest.of(text);
    let quoted = typed.starts_with('"').then(|| leading_state(text, rest, Braces::Name).ok()).flatten();
    let skipped = quoted.map_or(0, |(name, _)| name.span.len());
    let pair = |(open, _): (usize, &str)| {
        let inside = typed[open + 1..].split(['(', ')']).next()?;
        let close = open + 1 + inside.len();
        let (x, y) = inside.split_once(',').filter(|_| open > 0 && typed[close..].starts_with(')'))?;
        Some((open, [x.trim().parse::<f64>().ok()?, y.trim().parse().ok()?], close + 1))
    };
    let found = typed.match_indices('(').filter(|&(open, _)| open >= skipped).find_map(pair);
    let (open, place, end) = found.ok_or_else(|| Problem::syntax(rest, EXPECTED))?;
    let (open, end) = (rest.start + open as u32, rest.start + end as u32);
    if !place.iter().all(|distance| distance.abs() <= FARTHEST) {
        return Err(Problem::syntax(Span { start: open, end }, "a place lies within 1,000 cm of `(0, 0)`"));
    }
    Ok((rest.until(open).trimmed(text), place, end))
}
