//! Gathers the letters and digits of a union into a class.

use kleene_automata::regex::{Regex, View};

use crate::object::names::Names;

/// Fewer read as well with bars between them.
const FEWEST_MEMBERS: usize = 3;
const SHORTEST_RANGE: usize = 4;

/// A class such as `[0-9a-f]` for some of `members`, and the others.
pub(crate) fn with_class<'a>(members: &'a [Regex], alphabet: &Names) -> Option<(String, Vec<&'a Regex>)> {
    let letter = |member: &Regex| {
        let View::Symbol(symbol) = member.view() else { return None };
        let name = alphabet.get(symbol);
        // Another character may be made plain when it is read, and then it is another symbol.
        name.parse::<char>().ok().filter(|letter| letter.is_alphanumeric() && kleene_syntax::plain(name) == name)
    };
    let mut letters: Vec<char> = members.iter().filter_map(letter).collect();
    letters.sort_unstable();
    letters.dedup();
    if letters.len() < FEWEST_MEMBERS {
        return None;
    }
    let mut class = String::from("[");
    for run in letters.chunk_by(|&before, &next| before as u32 + 1 == next as u32) {
        match run {
            &[first, .., last] if run.len() >= SHORTEST_RANGE => class.extend([first, '-', last]),
            _ => class.extend(run),
        }
    }
    Some((class + "]", members.iter().filter(|member| letter(member).is_none()).collect()))
}
