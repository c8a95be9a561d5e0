//! Pieces of messages.

use kleene_automata::{Budget, Stop};
use kleene_syntax::{cite, spell};

use crate::object::names::Names;

/// `` `a`, `b` and `c` ``, cut if long.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let mut names = names.into_iter();
    let mut cited: Vec<String> = names.by_ref().take(SHOWN).map(cite).collect();
    match names.count() {
        0 => {}
        more => cited.push(format!("{} more", grouped(more))),
    }
    if cited.is_empty() { "nothing".into() } else { joined(cited, "and") }
}

/// `a, b or c`
pub(crate) fn joined(mut parts: Vec<String>, conjunction: &str) -> String {
    match parts.pop() {
        Some(last) if !parts.is_empty() => format!("{} {conjunction} {last}", parts.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1,000`
pub(crate) fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A word as a check would spell it, with spaces if the alphabet has long symbols.
pub(crate) fn word_text<'a>(symbols: impl IntoIterator<Item = &'a str>, alphabet: &Names) -> String {
    let needs_quotes = |symbol: &str| symbol == "ε" || symbol.contains(|c: char| c.is_whitespace() || c.is_control());
    let spelled = |symbol: &str| if needs_quotes(symbol) { spell::quoted(symbol) } else { symbol.to_owned() };
    let symbols: Vec<String> = symbols.into_iter().map(spelled).collect();
    if symbols.is_empty() { "ε".into() } else { symbols.join(if alphabet.has_long_name() { " " } else { "" }) }
}

/// The limit that was met, and how to raise it.
pub(crate) fn limit(stop: Stop) -> String {
    let raise = match stop {
        Stop::States(Budget::MOST_STATES) | Stop::Work(Budget::MOST_STATES) if usize::BITS < 64 => {
            "that is all that fits here, and the native `kleene` program can go further"
        }
        _ => "raise the limit with `--max-states`, or in an editor with the setting `kleene.maxStates`",
    };
    match stop {
        Stop::States(most) => format!("it needs more than {} states; {raise}", grouped(most)),
        Stop::Work(most) => format!("it needs more work than the limit of {} states allows; {raise}", grouped(most)),
        Stop::RegexSymbols(most) => {
            format!("the regex would have more than {} symbols, which is the limit", grouped(most))
        }
        Stop::RegexDepth(_) | Stop::Cancelled => stop.to_string(),
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LOOKED_AT: usize = 2000;
    let lowered = name.to_lowercase();
    let slips = name.chars().count().div_ceil(3).min(2);
    let close = candidates
        .into_iter()
        .take(LOOKED_AT)
        .filter(|candidate| name.len() < 64 && candidate.len().abs_diff(name.len()) < 4);
    // A slip takes at most one letter away and brings at most one, which is quicker to count than the distance.
    let own_letters = letter_set(name);
    let close = close.filter(|candidate| {
        own_letters
            .zip(letter_set(candidate))
            .is_none_or(|(own, other)| (own & !other).count_ones().max((other & !own).count_ones()) as usize <= slips)
    });
    let scored = close.map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate));
    scored
        .filter(|&(distance, _)| distance <= slips)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// A bit for each character of an ASCII name, whatever its case.
fn letter_set(name: &str) -> Option<u128> {
    name.bytes().try_fold(0, |set, byte| Some(set | 1u128.checked_shl(byte.to_ascii_lowercase().into())?))
}

/// The first of `names` whose flag is false, and its `fault`.
pub(crate) fn first_false(flags: &[bool], names: &Names, fault: &str) -> Option<String> {
    Some(format!("{} {fault}", cite(names.get(flags.iter().position(|&flag| !flag)? as u32))))
}
