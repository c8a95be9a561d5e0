//! The symbols that are written on an edge or in a cell.

use kleene_syntax::{cite, plain, words};

use crate::reading::layout::sketch::{Label, Obstacle};

/// Reads a list such as `a, b` or `0|1`, and refuses what may be a regex, an output or a stack.
pub(crate) fn typed(text: &str) -> Result<Vec<Label>, Obstacle> {
    let text = plain(text.trim());
    if let Some(label) = one(&text) {
        return Ok(vec![label]);
    }
    let list = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&text).replace(" or ", ",");
    let mut pieces: Vec<&str> =
        list.split([',', '|', '∪', '\n']).map(str::trim).filter(|piece| !piece.is_empty()).collect();
    if list.split(' ').all(|piece| piece.len() == 1 && piece.starts_with(char::is_alphanumeric)) {
        pieces = list.split(' ').collect();
    }
    let labels = pieces.into_iter().map(one).collect::<Option<Vec<_>>>().filter(|labels| !labels.is_empty());
    labels.ok_or_else(|| format!("{} is not a list of symbols", cite(&text)))
}

pub(crate) fn one(text: &str) -> Option<Label> {
    let inside =
        |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty());
    if let Some(quoted) = inside('\'', '\'').or(inside('"', '"')).filter(|inner| !inner.contains(['\'', '"'])) {
        return Some(Label::Symbol(quoted.into()));
    }
    let is_class = inside('[', ']').is_some_and(|inner| inner.chars().all(|c| c.is_alphanumeric() || "^-".contains(c)));
    let is_range = words::range_ends(text).is_some_and(|(low, high)| low < high);
    match text {
        "" | "…" => None,
        "else" | "otherwise" => Some(Label::Spelled("other".into())),
        _ if is_class || is_range || words::is_any_symbol(text) || words::is_other(text) => {
            Some(Label::Spelled(text.into()))
        }
        _ => (text.chars().nth(1).is_none() || text.chars().all(words::is_name_char) || words::is_epsilon(text))
            .then(|| Label::of(text)),
    }
}

/// Reads the list on an edge that Kleene drew.
pub(crate) fn exported(mut text: &str) -> Result<Vec<Label>, Obstacle> {
    const LONGEST: usize = 200;
    if text.chars().nth(LONGEST).is_some() {
        return Err(format!("the label {} was cut short", cite(text)));
    }
    let mut labels = Vec::new();
    while !text.is_empty() {
        let quoted = text
            .strip_prefix('“')
            .and_then(|rest| rest.split_once("”, ").or_else(|| Some((rest.strip_suffix('”')?, ""))));
        let (piece, rest) = quoted.or_else(|| text.split_once(", ")).unwrap_or((text, ""));
        let unpictured =
            |c: char| if ('␀'..='␟').contains(&c) { char::from((c as u32 - '␀' as u32) as u8) } else { c };
        let name: String = piece.chars().map(unpictured).collect();
        match (name.as_str(), words::range_ends(&name.replace('–', "-")).filter(|_| name.contains('–'))) {
            _ if quoted.is_some() => labels.push(Label::Symbol(name)),
            ("ε", _) => labels.push(Label::Empty),
            ("␣", _) => labels.push(Label::Symbol(" ".into())),
            (_, Some((low, high))) if high.is_ascii() => labels.extend((low..=high).map(|c| Label::Symbol(c.into()))),
            _ => labels.push(Label::Symbol(name)),
        }
        text = rest;
    }
    Ok(labels)
}
