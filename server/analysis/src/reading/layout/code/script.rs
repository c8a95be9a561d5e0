//! Finds the automaton in a JSON file, or among the statements of a script.

use kleene_syntax::{Span, cite, spell};
use rustc_hash::FxHashMap;

use crate::reading::layout::code::cursor::{Cursor, unreadable};
use crate::reading::layout::code::literal::{Kind, Value, value};
use crate::reading::layout::code::record;
use crate::reading::layout::sketch::{Obstacle, Sketch, TOO_LARGE};

/// Lines that use an automaton and cannot change it.
const HARMLESS_STARTS: [&str; 6] = ["import ", "from ", "print(", "assert ", "console.log(", "export default "];
const HARMLESS_CALLS: [&str; 4] = [".accepts_input(", ".read_input(", ".show_diagram(", ".validate("];

pub(crate) fn is_assignment(header: &str) -> bool {
    let (name, value) = header.split_once('=').unwrap_or_default();
    ["dfa", "nfa", "gnfa"].iter().any(|keyword| name.trim().eq_ignore_ascii_case(keyword))
        && value.trim_start().trim_start_matches(|c: char| c.is_alphanumeric() || c == '.').starts_with(['(', '{'])
}

/// The name of the layout, if the code has a sign that Kleene's own text lacks.
pub(crate) fn layout(code: &str) -> Option<&'static str> {
    const LOOKED_AT: usize = 1 << 16;
    let head: String = code.chars().take(LOOKED_AT).collect();
    let lines = head
        .lines()
        .filter_map(|line| line.split(" #").next())
        .filter(|line| !line.trim_start().starts_with(['#', '/']));
    let head = kleene_syntax::plain(&lines.flat_map(str::split_whitespace).collect::<String>()).into_owned();
    let has = |signs: &[&str]| signs.iter().any(|sign| head.contains(sign));
    let is_quoted_key = |bytes: &[u8]| matches!(bytes, [last, b'"' | b'\'', b':'] if last.is_ascii_alphanumeric());
    let has_quoted_key =
        head.as_bytes().windows(3).any(is_quoted_key) || has(&["'):", "\"):", ":['", ":[\"", "=[('", "=[(\""]);
    let is_declaration = ["const ", "let ", "var "].iter().any(|word| code.starts_with(word));
    if is_declaration && has(&["={"]) {
        Some("an automaton in JavaScript")
    } else if head.trim_start_matches('[').starts_with("{\"") && has(&["\":"]) {
        Some("an automaton in JSON")
    } else if has(&["FA(states", "=DFA(", "=NFA(", "=GNFA(", "PDA(states", "TM(states"]) && has(&["'", "\"", "states="])
    {
        Some("an automaton in Python")
    } else {
        (has_quoted_key && has(&["={", "=[", ":{", ":["]) && !has(&["->", "→"]))
            .then_some("an automaton in Python or JSON")
    }
}

/// The automaton, and the name that it is given.
pub(crate) fn read(code: &str) -> Result<(Sketch, String), Obstacle> {
    let mut cursor = Cursor::new(code, &["#", "//"]);
    let mut fields = statements(&mut cursor)?;
    let variables: FxHashMap<String, Value> =
        fields.iter().filter_map(|(name, value)| Some((record::text(name)?.to_owned(), value.clone()))).collect();
    let mut name = String::new();
    // The fields of the automaton take the place of the value that holds them.
    while let Some(place) = fields.iter().position(holds_automaton) {
        if fields[place + 1..].iter().any(holds_automaton) {
            return Err("it holds several automata, each of which needs a header such as `nfa M` above it".into());
        }
        let (key, whole) = fields.remove(place);
        name = record::text(&key).filter(|key| is_name(key)).map_or(name, str::to_owned);
        let inner = match whole.kind {
            Kind::Call(class, _) if !is_finite_class(&class) => {
                return Err(format!("{} makes no DFA or NFA", cite(&class)));
            }
            Kind::Call(_, arguments) | Kind::Map(arguments) => arguments,
            _ => Vec::new(),
        };
        fields = merged(fields, inner, code)?;
    }
    let mut sketch = record::read(&fields, &variables, &mut cursor)?;
    sketch.comments = cursor.comments;
    Ok((sketch, name))
}

fn is_name(name: &str) -> bool {
    spell::is_block_name(name) && !["dfa", "nfa", "fa", "automaton"].contains(&&*name.to_lowercase())
}

fn is_finite_class(class: &str) -> bool {
    let class = class.to_lowercase();
    ["fa", "automaton", "afd", "afn"].iter().any(|end| class.ends_with(end)) && !class.ends_with("gnfa")
}

fn holds_automaton((key, value): &(Value, Value)) -> bool {
    match &value.kind {
        Kind::Call(..) => true,
        Kind::Map(fields) => {
            record::text(key).is_none() || (record::field(key).is_none() && record::is_automaton(fields))
        }
        _ => false,
    }
}

/// An argument that is a variable takes the value of that variable, which is then no field of its own.
fn merged(
    mut outer: Vec<(Value, Value)>,
    inner: Vec<(Value, Value)>,
    code: &str,
) -> Result<Vec<(Value, Value)>, Obstacle> {
    const MAX_FIELDS: usize = 100;
    const POSITIONS: [&str; 5] = ["states", "alphabet", "transitions", "start", "final"];
    let count = inner.len();
    if count + outer.len() > MAX_FIELDS {
        return Err(TOO_LARGE.into());
    }
    // Variables such as `Q` and `delta` say what they are, in any order.
    let are_named =
        inner.iter().all(|(_, value)| matches!(value.kind, Kind::Variable(_)) && record::field(value).is_some());
    let mut fields = Vec::new();
    for (place, (mut key, mut value)) in inner.into_iter().enumerate() {
        if let Kind::Variable(name) = &value.kind
            && let Some(defined) = outer.iter().position(|(key, _)| record::text(key) == Some(name))
        {
            let name;
            (name, value) = outer.remove(defined);
            key = if key.span.is_empty() && are_named { name } else { key };
        }
        if key.span.is_empty() {
            let position = POSITIONS.get(place).filter(|_| count == POSITIONS.len());
            key.kind = Kind::Text((*position.ok_or_else(|| unreadable(value.span.of(code)))?).into());
        }
        fields.push((key, value));
    }
    fields.extend(outer);
    Ok(fields)
}

/// Each value at the top, with the name before it if there is one.
fn statements(cursor: &mut Cursor) -> Result<Vec<(Value, Value)>, Obstacle> {
    let mut fields = Vec::new();
    while !cursor.rest().is_empty() {
        let (start, rest) = (cursor.at, cursor.rest());
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        if HARMLESS_STARTS.iter().any(|word| rest.starts_with(word))
            || HARMLESS_CALLS.iter().any(|call| after_name.starts_with(call))
        {
            let line = cursor.line();
            cursor.keep(start, line);
            continue;
        }
        _ = ["const ", "let ", "var "].iter().any(|word| cursor.eat(word));
        let first = value(cursor, 0)?;
        fields.push(match first.kind {
            _ if cursor.eat("=") || cursor.eat(":") => (first, value(cursor, 0)?),
            Kind::List(_) => return Err("it is a list, and not one automaton".into()),
            Kind::Map(_) | Kind::Call(..) => (Value { span: Span::at(start as u32), kind: Kind::Null }, first),
            _ => return Err(unreadable(rest)),
        });
        _ = cursor.eat(",") || cursor.eat(";");
    }
    Ok(fields)
}
