//! Reads the fields of an automaton, by whatever names and in whatever shapes they usually have.

use kleene_syntax::{Key, cite, words};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::layout::code::cursor::{Cursor, unreadable};
use crate::reading::layout::code::literal::{Kind, Value};
use crate::reading::layout::columns::{self, Column};
use crate::reading::layout::sketch::{Label, Move, Obstacle, Sketch};

type Fields = [(Value, Value)];

/// A key, string or number.
pub(crate) fn text(value: &Value) -> Option<&str> {
    match &value.kind {
        Kind::Text(text) | Kind::Variable(text) => Some(text),
        _ => None,
    }
}

fn folded(key: &Value) -> String {
    columns::folded(text(key).unwrap_or_default())
}

fn has_any(name: &str, parts: &[&str]) -> bool {
    parts.iter().any(|part| name.contains(part))
}

fn is_example(name: &str) -> bool {
    has_any(name, &["test", "example", "string", "word", "sample"]) && !name.contains("state")
}

pub(crate) fn field(key: &Value) -> Option<Key> {
    let name = folded(key);
    Some(match name.as_str() {
        _ if is_example(&name) || has_any(&name, &["non", "not", "num", "count", "allow", "reject"]) => return None,
        "states" | "q" | "k" | "nodes" | "vertices" | "estados" | "allstates" => Key::States,
        "sigma" | "σ" | "e" | "letters" | "inputs" | "symbols" | "inputsymbols" | "alfabeto" => Key::Alphabet,
        "q0" | "s" | "s0" => Key::Start,
        "f" | "endstates" => Key::Final,
        "δ" | "d" | "edges" | "rules" | "moves" | "table" | "tfunc" | "on" => Key::Transitions,
        _ if has_any(&name, &["trans", "delta"]) => Key::Transitions,
        _ if name.contains("alphabet") => Key::Alphabet,
        _ if has_any(&name, &["start", "init", "inici"]) => Key::Start,
        _ if has_any(&name, &["fina", "accept", "acept", "aceit", "terminating"]) => Key::Final,
        _ => return None,
    })
}

pub(crate) fn is_automaton(fields: &Fields) -> bool {
    let has = |key: Key| fields.iter().any(|(name, _)| field(name) == Some(key) && folded(name).len() > 1);
    let is_wrapper = || matches!(fields, [(key, Value { kind: Kind::Map(inner), .. })] if field(key).is_none() && is_automaton(inner));
    has(Key::States) || (has(Key::Transitions) && (has(Key::Start) || has(Key::Final))) || is_wrapper()
}

pub(crate) fn read(
    fields: &Fields,
    variables: &FxHashMap<String, Value>,
    cursor: &mut Cursor,
) -> Result<Sketch, Obstacle> {
    let exported = ["alphabet", "states", "start", "final", "transitions"];
    let is_listed = |value: &Value| matches!(&value.kind, Kind::List(items) if items.iter().all(|item| !matches!(item.kind, Kind::Map(_))));
    let mut record = Record { code: cursor.text, variables, sketch: Sketch::default() };
    record.sketch.is_exact = fields.iter().map(|(key, _)| text(key)).eq(exported.map(Some))
        && fields.iter().all(|(_, value)| is_listed(value));
    let (mut seen, mut empty_word) = (Vec::new(), None);
    for (key, value) in fields {
        let (at, name, whole) = (key.span.start.min(value.span.start), folded(key), text(key).unwrap_or_default());
        let is_scalar = !matches!(value.kind, Kind::List(_) | Kind::Map(_) | Kind::Call(..));
        match field(key) {
            _ if has_any(&name, &["stack", "tape", "blank", "output"]) => {
                return Err(format!("a finite automaton has no {}", cite(whole)));
            }
            Some(part) if seen.contains(&part) => {
                return Err(format!("{} is the second field for `{}`", cite(whole), part.as_str()));
            }
            Some(Key::States) if is_scalar && text(value).is_some_and(|count| count.parse::<u32>().is_ok()) => {}
            Some(Key::States) => record.states(value)?,
            Some(Key::Transitions) => record.transitions(None, value)?,
            Some(Key::Alphabet) if is_scalar => {
                let symbols = record.name(value)?.chars().filter(|c| !", ".contains(*c));
                record.sketch.list(at, Key::Alphabet, symbols);
            }
            Some(part) => record.names(value).map(|names| record.sketch.list(at, part, names))?,
            None if is_scalar && words::is_epsilon(name.trim_end_matches("symbol")) => empty_word = text(value),
            None if is_scalar || is_example(&name) || name == "input" => {
                cursor.keep(at as usize, &format!("{whole}: {}", value.span.of(record.code)));
            }
            None => return Err(format!("Kleene does not know what {} holds", cite(whole))),
        }
        seen.extend(field(key));
    }
    let mut sketch = record.sketch;
    if sketch.names(Key::Start).next().is_none() {
        return Err("no field such as `start` names its start state".into());
    } else if !sketch.has(Key::Final) {
        return Err("no field such as `final` lists its final states".into());
    } else if sketch.moves.is_empty() && !seen.contains(&Key::Transitions) {
        return Err("no field such as `transitions` lists its transitions".into());
    }
    sketch.put_symbols_first();
    sketch.moves.retain(|step| !step.target.is_empty());
    // So it is where a map has the symbols outside and the sources inside.
    let starts: FxHashSet<&str> = sketch.names(Key::Start).collect();
    let has_start = |part: fn(&Move) -> &str| sketch.moves.iter().any(|step| starts.contains(part(step)));
    if !sketch.is_exact && has_start(|step| step.label.text()) && !has_start(|step| &step.source) {
        return Err("its start state stands where a symbol would".into());
    }
    Ok(match empty_word {
        Some(sign) => sketch.with_empty_word(sign),
        None => sketch,
    })
}

struct Record<'a> {
    code: &'a str,
    variables: &'a FxHashMap<String, Value>,
    sketch: Sketch,
}

impl<'a> Record<'a> {
    fn odd(&self, value: &Value) -> Obstacle {
        unreadable(&self.code[value.span.start as usize..])
    }

    fn name(&self, value: &'a Value) -> Result<&'a str, Obstacle> {
        const LONGEST: usize = 100;
        match &value.kind {
            Kind::Null => Ok(""),
            Kind::Text(text) => Ok(text),
            Kind::Variable(name) => match self.variables.get(name).map(|value| &value.kind) {
                Some(Kind::Text(text)) if text.len() < LONGEST => Ok(text),
                None if words::is_epsilon(name) => Ok(""),
                _ => Err(format!("the value of {} is not written out", cite(name))),
            },
            _ => Err(self.odd(value)),
        }
    }

    /// JavaScript leaves the quotes off a key.
    fn key(&self, key: &'a Value) -> Result<&'a str, Obstacle> {
        self.name(key).or_else(|obstacle| text(key).ok_or(obstacle))
    }

    fn names(&self, value: &'a Value) -> Result<Vec<&'a str>, Obstacle> {
        match &value.kind {
            Kind::List(items) => items.iter().map(|item| self.name(item)).collect(),
            _ => Ok(vec![self.name(value)?]),
        }
    }

    fn states(&mut self, value: &'a Value) -> Result<(), Obstacle> {
        let at = value.span.start;
        match &value.kind {
            Kind::List(items) => items.iter().try_for_each(|item| {
                let Kind::Map(fields) = &item.kind else {
                    return self.name(item).map(|name| self.sketch.list(at, Key::States, [name]));
                };
                let named = |wanted: &str| fields.iter().find(|(key, _)| folded(key) == wanted);
                let (_, name) = ["id", "name", "state", "text", "label"]
                    .into_iter()
                    .find_map(named)
                    .ok_or_else(|| self.odd(item))?;
                self.state(at, self.name(name)?, fields)
            }),
            Kind::Map(states) => states.iter().try_for_each(|(name, item)| match &item.kind {
                Kind::Map(fields) => self.state(at, self.key(name)?, fields),
                Kind::List(items) if items.is_empty() => self.state(at, self.key(name)?, &[]),
                _ => Err(self.odd(item)),
            }),
            _ => Err(self.odd(value)),
        }
    }

    /// A state with its marks, and perhaps its transitions.
    fn state(&mut self, at: u32, name: &'a str, fields: &'a Fields) -> Result<(), Obstacle> {
        self.sketch.list(at, Key::States, [name]);
        // Beside one, `x` and `y` place the state in a picture.
        let has_id = fields.iter().any(|(key, _)| matches!(&*folded(key), "id" | "name"));
        for (key, value) in fields {
            let is_number = text(value).is_some_and(|text| text.parse::<f64>().is_ok());
            match (field(key).filter(|_| folded(key).len() > 1), &value.kind, folded(key).as_str()) {
                (Some(Key::Transitions), ..) => self.transitions(Some(name), value)?,
                (Some(mark @ (Key::Start | Key::Final)), &Kind::Bool(is_so), _) => {
                    self.sketch.list(at, mark, is_so.then_some(name))
                }
                (_, Kind::Text(kind), "type") => {
                    let marks = [(Key::Start, ["start", "init"]), (Key::Final, ["final", "accept"])];
                    let said = marks
                        .into_iter()
                        .filter(|(_, words)| has_any(&kind.to_lowercase(), words) && !kind.starts_with("non"));
                    said.for_each(|(mark, _)| self.sketch.list(at, mark, [name]));
                }
                (_, _, "id" | "name" | "state" | "text" | "label" | "position") => {}
                (_, _, "x" | "y") if is_number && has_id => {}
                (_, _, symbol) if symbol.chars().count() < 2 || words::is_epsilon(symbol) => {
                    self.add(key.span.start, name, &[self.key(key)?], value)?
                }
                _ => return Err(self.odd(key)),
            }
        }
        Ok(())
    }

    /// All transitions, or those of one source.
    fn transitions(&mut self, source: Option<&'a str>, value: &'a Value) -> Result<(), Obstacle> {
        match (&value.kind, source) {
            (Kind::List(items), _) => items.iter().try_for_each(|item| self.transition(source, item)),
            (Kind::Map(entries), Some(source)) => entries
                .iter()
                .try_for_each(|(symbol, targets)| self.add(symbol.span.start, source, &[self.key(symbol)?], targets)),
            (Kind::Map(entries), None) => entries.iter().try_for_each(|(key, rest)| {
                let is_nested = match &rest.kind {
                    Kind::List(items) => items.iter().any(|item| matches!(item.kind, Kind::List(_) | Kind::Map(_))),
                    kind => matches!(kind, Kind::Map(_)),
                };
                let joined = text(key)
                    .filter(|_| !is_nested)
                    .and_then(|pair| pair.trim_start_matches('(').trim_end_matches(')').split_once(','));
                match (&key.kind, joined) {
                    (Kind::List(pair), _) if pair.len() == 2 => {
                        self.add(key.span.start, self.name(&pair[0])?, &[self.name(&pair[1])?], rest)
                    }
                    (_, Some((source, symbol))) => self.add(key.span.start, source.trim(), &[symbol.trim()], rest),
                    _ => self.transitions(Some(self.key(key)?), rest),
                }
            }),
            _ => Err(self.odd(value)),
        }
    }

    fn transition(&mut self, source: Option<&'a str>, item: &'a Value) -> Result<(), Obstacle> {
        let mut parts = [None; 3];
        match (&item.kind, source) {
            (Kind::List(list), None) if list.len() == 3 => parts = [0, 1, 2].map(|place| list.get(place)),
            (Kind::List(list), Some(_)) if list.len() == 2 => parts = [None, list.first(), list.last()],
            (Kind::Map(fields), _) => {
                for (key, value) in fields {
                    match Column::of(text(key).unwrap_or_default()) {
                        Some(column) if parts[column as usize].replace(value).is_none() => {}
                        None if matches!(&*folded(key), "id" | "type") => {}
                        _ => return Err(self.odd(key)),
                    }
                }
            }
            _ => {}
        }
        let source = parts[Column::Source as usize].map(|name| self.name(name)).transpose()?.or(source);
        let (Some(source), [_, Some(symbols), Some(targets)]) = (source, parts) else { return Err(self.odd(item)) };
        self.add(item.span.start, source, &self.names(symbols)?, targets)
    }

    fn add(&mut self, at: u32, source: &str, symbols: &[&str], targets: &'a Value) -> Result<(), Obstacle> {
        let (targets, is_exact) = (self.names(targets)?, self.sketch.is_exact);
        for &symbol in symbols.iter().filter(|_| !targets.is_empty()) {
            let is_list =
                !is_exact && symbol.contains(',') && symbol.split(',').all(|piece| piece.trim().chars().count() == 1);
            for name in if is_list { symbol.split(',').map(str::trim).collect() } else { vec![symbol] } {
                let label = if is_exact && !name.is_empty() { Label::Symbol(name.into()) } else { Label::of(name) };
                targets.iter().try_for_each(|target| self.sketch.add(at, source, &label, target))?;
            }
        }
        Ok(())
    }
}
