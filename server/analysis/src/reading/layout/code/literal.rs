//! The values that JSON, Python and JavaScript write out.

use kleene_syntax::Span;

use crate::reading::layout::code::cursor::{Cursor, unreadable};
use crate::reading::layout::sketch::Obstacle;

const MAX_DEPTH: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Null,
    Bool(bool),
    /// A string or a number.
    Text(String),
    Variable(String),
    /// Also a set or a tuple.
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
    /// The function, and its arguments. Those without a keyword have `Null` for one.
    Call(String, Vec<(Value, Value)>),
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub span: Span,
    pub kind: Kind,
}

pub(crate) fn value(cursor: &mut Cursor, depth: usize) -> Result<Value, Obstacle> {
    let start = cursor.place();
    if depth > MAX_DEPTH {
        return Err("it is nested too deeply".into());
    }
    let quotes = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
    let kind = if let Some((open, close)) = quotes.into_iter().find(|(open, _)| cursor.rest().starts_with(*open)) {
        Kind::Text(unescaped(cursor.between(open, close)?.unwrap_or_default()))
    } else if let Some((_, close)) = [("{", "}"), ("[", "]"), ("(", ")")].into_iter().find(|(open, _)| cursor.eat(open))
    {
        let entries = entries(cursor, ":", close, depth)?;
        match entries.iter().filter(|(key, _)| key.span.is_empty()).count() {
            0 if !entries.is_empty() => Kind::Map(entries),
            bare if bare == entries.len() => Kind::List(entries.into_iter().map(|(_, item)| item).collect()),
            _ => return Err(unreadable(&cursor.text[start as usize..])),
        }
    } else {
        match cursor.take_while(|c| c.is_alphanumeric() || "_.-".contains(c)) {
            "" => return Err(cursor.stuck()),
            "null" | "None" => Kind::Null,
            "true" | "True" => Kind::Bool(true),
            "false" | "False" => Kind::Bool(false),
            "new" => return value(cursor, depth + 1),
            number if number.parse::<f64>().is_ok() && !number.starts_with(char::is_alphabetic) => {
                Kind::Text(number.into())
            }
            name if cursor.text[cursor.at..].starts_with('(') => {
                cursor.take(1);
                call(name, entries(cursor, "=", ")", depth)?)
            }
            name => Kind::Variable(name.into()),
        }
    };
    Ok(Value { span: Span { start, end: cursor.at as u32 }, kind })
}

/// Reads up to `close`. An item without a key gets one with an empty span.
fn entries(cursor: &mut Cursor, sign: &str, close: &str, depth: usize) -> Result<Vec<(Value, Value)>, Obstacle> {
    let mut entries = Vec::new();
    while !cursor.eat(close) {
        let first = value(cursor, depth + 1)?;
        entries.push(match cursor.eat(sign) {
            true => (first, value(cursor, depth + 1)?),
            false => (Value { span: Span::at(first.span.start), kind: Kind::Null }, first),
        });
        if !cursor.eat(",") && !cursor.rest().starts_with(close) {
            return Err(cursor.stuck());
        }
    }
    Ok(entries)
}

/// A call that only makes a collection is that collection.
fn call(name: &str, mut arguments: Vec<(Value, Value)>) -> Kind {
    let is_collection = ["set", "frozenset", "list", "tuple", "dict", "frozendict", "Set"].contains(&name);
    match &mut arguments[..] {
        [] if is_collection => Kind::List(Vec::new()),
        [(Value { kind: Kind::Null, .. }, Value { span, kind })] if is_collection => {
            match std::mem::replace(kind, Kind::Null) {
                Kind::Text(text) => {
                    Kind::List(text.chars().map(|c| Value { span: *span, kind: Kind::Text(c.into()) }).collect())
                }
                kind => kind,
            }
        }
        _ if name == "dict" => Kind::Map(arguments),
        _ => Kind::Call(name.into(), arguments),
    }
}

fn unescaped(quoted: &str) -> String {
    let (mut units, mut chars) = (Vec::new(), quoted.chars());
    while let Some(mut c) = chars.next() {
        if c == '\\' {
            let escaped = chars.next().unwrap_or('\\');
            let digits = chars.as_str().get(..if escaped == 'x' { 2 } else { 4 }).filter(|_| "ux".contains(escaped));
            if let Some((digits, unit)) =
                digits.and_then(|digits| Some((digits, u16::from_str_radix(digits, 16).ok()?)))
            {
                units.push(unit);
                chars.nth(digits.len() - 1);
                continue;
            }
            c = "nrtbf"
                .chars()
                .zip("\n\r\t\u{8}\u{c}".chars())
                .find(|&(name, _)| name == escaped)
                .map_or(escaped, |(_, meant)| meant);
            // Python keeps the backslash of `\epsilon`.
            units.extend(c.is_alphabetic().then_some(u16::from(b'\\')));
        }
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16_lossy(&units)
}
