//! The words that people put at the head of a table, beside or in place of its symbols.

use kleene_syntax::Span;

const SYMBOL_HEADS: [&str; 11] =
    ["input", "symbol", "on", "read", "letter", "label", "char", "character", "entrada", "símbolo", "simbolo"];
const TARGET_HEADS: [&str; 10] =
    ["next", "to", "target", "destination", "new", "result", "resulting", "goto", "destino", "siguiente"];

/// What a column of yes and no says of each state.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    Start,
    Final,
}

/// The head in small letters, without the words that only fill it up.
fn gist(head: &str) -> String {
    let small = head.to_lowercase();
    let words = small.split(|c: char| !c.is_alphabetic());
    words.filter(|word| !["", "is", "s", "state", "states", "estado"].contains(word)).collect::<Vec<_>>().join(" ")
}

impl Mark {
    pub(crate) fn of(head: &str) -> Option<Self> {
        match head.len() {
            5..30 if !head.starts_with('"') => match &*gist(head) {
                "start" | "initial" | "inicial" => Some(Self::Start),
                "final" | "accept" | "accepts" | "accepting" | "aceptación" | "aceitação" => Some(Self::Final),
                _ => None,
            },
            _ => None,
        }
    }
}

pub(crate) fn says_yes(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "yes" | "y" | "true" | "1" | "✓" | "✔" | "✅" | "*" | "sí" | "si" | "sim" => Some(true),
        "no" | "n" | "false" | "0" | "✗" | "✘" | "❌" | "-" | "" | "não" => Some(false),
        _ => None,
    }
}

/// Whether the heads after the corner are like `Input` and `Next state`.
pub(crate) fn lists_triples(text: &str, heads: &[Span]) -> bool {
    let is_one_of = |head: Span, known: &[&str]| {
        let gist = gist(head.of(text));
        !head.of(text).starts_with('"') && !gist.is_empty() && gist.split(' ').all(|word| known.contains(&word))
    };
    matches!(*heads, [symbol, target] if is_one_of(symbol, &SYMBOL_HEADS) && is_one_of(target, &TARGET_HEADS))
}

/// The `a` of `Input a`, `x = a` or `δ(q, a)`, or else the whole head.
pub(crate) fn symbols_in(text: &str, head: Span) -> Span {
    let typed = head.of(text);
    let inner = || {
        if let Some(arguments) = ["δ(", "\\delta(", "delta("].iter().find_map(|open| typed.strip_prefix(open)) {
            let (_, symbol) = arguments.strip_suffix(')')?.split_once(',')?;
            return Some(Span { start: head.end - 1 - symbol.len() as u32, end: head.end - 1 });
        }
        let (word, rest) = typed.split_at(typed.find([' ', '=', ':'])?);
        let symbol = rest.trim_start().trim_start_matches(['=', ':']);
        let is_variable =
            word.len() == 1 && word.starts_with(char::is_alphabetic) && rest.trim_start().starts_with('=');
        let is_named = is_variable || SYMBOL_HEADS.contains(&&*word.to_lowercase());
        (is_named && !symbol.trim_start().starts_with(',')).then(|| head.from(head.end - symbol.len() as u32))
    };
    inner().map(|inner| inner.trimmed(text)).filter(|inner| !inner.is_empty()).unwrap_or(head)
}
