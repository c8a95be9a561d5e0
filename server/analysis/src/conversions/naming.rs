//! Names for the states, nonterminals and unknowns that a construction makes.

use kleene_automata::State;
use kleene_automata::grammar::Origin;
use kleene_syntax::{spell, words};

use crate::faults::refusal::Refusal;
use crate::object::names::Names;
use crate::writing::sheet::too_large;

/// `{q0,q1}` for each of `count` states.
pub(crate) fn subsets(old: &Names, count: usize, members: impl Fn(State) -> Vec<State>) -> Result<Names, Refusal> {
    let spelled: Vec<_> = old.iter().map(spell::state).collect();
    let mut sorted: Vec<State> = (0..old.len() as State).collect();
    sorted.sort_by(|&a, &b| words::natural_order(old.get(a), old.get(b)));
    let mut rank = vec![0; old.len()];
    sorted.iter().enumerate().for_each(|(place, &state)| rank[state as usize] = place);
    let mut names = Names::default();
    for state in 0..count as State {
        let mut members = members(state);
        members.sort_unstable_by_key(|&member| rank[member as usize]);
        names.push_with(|text| spell::push_subset(text, members.iter().map(|&member| &spelled[member as usize])));
        // Each name is written at least twice.
        if names.bytes() > 128 << 20 {
            return Err(too_large());
        }
    }
    Ok(names)
}

/// The given names if they are distinct, and otherwise `prefix` with numbers.
pub(crate) fn distinct_or_numbered(wanted: impl ExactSizeIterator<Item = Option<String>>, prefix: &str) -> Names {
    let count = wanted.len();
    let names: Names = wanted.flatten().collect();
    if names.len() == count { names } else { Names::numbered(prefix, count) }
}

/// Adds names of the form `prefix` and a number, until there are `count`.
pub(crate) fn extended(old: &Names, prefix: &str, count: usize) -> Names {
    let mut names = old.clone();
    let mut numbers = 1..;
    while names.len() < count {
        names.intern(&format!("{prefix}{}", numbers.next().unwrap_or(0)));
    }
    names
}

/// Adds the first of `choices` that is free.
pub(crate) fn push_first_free(names: &mut Names, choices: &[&str]) {
    let choice = choices.iter().find(|choice| names.find(choice).is_none());
    names.push_fresh(choice.unwrap_or(&choices[0]));
}

/// A state's name as a nonterminal or an unknown can have it: `Q0` for `q0`, and else in brackets.
fn variable(state: &str, prefix: &str, is_capital: bool) -> Option<String> {
    let number = state.trim_end_matches('\'');
    let mut chars = state.chars();
    let first = chars.next()?;
    if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()) {
        Some(format!("{prefix}{state}"))
    } else if first.is_ascii_alphabetic() && chars.clone().all(|c| c.is_numeric() || c == '\'') {
        let is_capital = is_capital || state.len() == 1;
        Some(format!("{}{}", if is_capital { first.to_ascii_uppercase() } else { first }, chars.as_str()))
    } else {
        let inner = state.trim_start_matches(['{', '[']).trim_end_matches(['}', ']']);
        let is_simple =
            inner.starts_with(|c| c != ',') && inner.chars().all(|c| words::is_name_char(c) || ",∅".contains(c));
        (is_simple && spell::state(&format!("[{inner}]")).starts_with('[')).then(|| format!("[{inner}]"))
    }
}

pub(crate) fn nonterminals_of(states: &Names) -> Names {
    distinct_or_numbered((0..states.len() as u32).map(|state| variable(states.get(state), "Q", true)), "Q")
}

pub(crate) fn unknowns_of(states: &Names) -> Names {
    distinct_or_numbered((0..states.len() as u32).map(|state| variable(states.get(state), "X", false)), "X")
}

/// Names for the nonterminals, or the states, of a construction on grammars. The old ones keep theirs.
pub(crate) fn of_origins(origins: &[Origin], old: &Names, second: &Names, alphabet: &Names) -> Names {
    let mut names = old.clone();
    // The capital of a terminal is kept for its stand-in.
    let has_stand_ins = origins.iter().any(|origin| matches!(origin, Origin::Terminal(_)));
    let letters = "ABCDGHJKMNPRTVWXYZ".chars().map(String::from);
    let letters = letters.filter(|letter| !has_stand_ins || alphabet.find(&letter.to_lowercase()).is_none());
    let mut spare = letters.chain((1..).map(|number| format!("N{number}")));
    for origin in &origins[old.len().min(origins.len())..] {
        let preferred = match *origin {
            Origin::Start => vec!["S".into(), "S0".into(), "S'".into()],
            Origin::Final => vec!["F".into()],
            Origin::Second(id) => vec![second.get(id).to_owned(), format!("{}'", second.get(id))],
            Origin::Terminal(symbol) => {
                let terminal = alphabet.get(symbol);
                let capital = variable(terminal, "T", true).filter(|name| !name.starts_with('['));
                let is_simple = terminal.chars().all(|c| c.is_ascii_alphanumeric() || "+-*.()".contains(c));
                capital
                    .into_iter()
                    .chain(is_simple.then(|| format!("<{terminal}>")))
                    .filter(|name| !name.contains("->"))
                    .collect()
            }
            Origin::Old(_) | Origin::Helper(_) => Vec::new(),
        };
        let is_usable = |name: &String| {
            names.find(name).is_none()
                && alphabet.find(name).is_none()
                && kleene_syntax::rule::is_nonterminal_shaped(name)
        };
        let name = preferred.into_iter().find(is_usable).or_else(|| spare.find(is_usable)).unwrap_or_default();
        names.push(&name);
    }
    names
}
