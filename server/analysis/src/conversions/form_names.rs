//! The names that books give to the new nonterminals of a normal form: `S0`, `T_a`, `X1` and `A'`.

use kleene_automata::grammar::{Derived, NormalForm, Origin};
use kleene_syntax::rule::is_nonterminal_shaped;
use rustc_hash::FxHashSet;

use crate::object::names::Names;

const SIGNS: &str = "+plus -minus *star /slash (open )close [lbracket ]rbracket {lbrace }rbrace <less >greater =equals \
    ,comma .dot ;semicolon :colon |bar &and !bang ?query #hash $dollar ^hat ~tilde";

/// The old nonterminals keep their names.
pub(crate) fn names_for(made: &Derived, form: NormalForm, old: &Names, alphabet: &Names) -> Names {
    let mut taken: FxHashSet<String> = old.iter().chain(alphabet.iter()).map(likeness).collect();
    let initials: FxHashSet<char> = taken.iter().filter_map(|name| name.chars().next()).collect();
    let letter = |choices: &str| choices.chars().find(|letter| !initials.contains(letter)).unwrap_or('N');
    let (stand_in, helper) = (letter("TUCK"), letter("XYZDH"));
    let mut numbered = (1..).map(|number| format!("{helper}{number}"));
    let mut names = old.clone();
    for origin in &made.origins[old.len()..] {
        let wanted = match *origin {
            Origin::Start => vec!["S0".into(), "S'".into(), "S''".into()],
            Origin::Terminal(symbol) => {
                Vec::from_iter(spoken(alphabet.get(symbol)).map(|word| format!("{stand_in}_{word}")))
            }
            Origin::Helper(left) if matches!(form, NormalForm::NoLeftRecursion | NormalForm::Greibach) => {
                ["'", "''"].map(|primes| primed(names.get(left), primes)).into()
            }
            _ => Vec::new(),
        };
        let is_free = |name: &String| is_nonterminal_shaped(name) && !taken.contains(&likeness(name));
        let name = wanted.into_iter().find(is_free).or_else(|| numbered.find(is_free)).unwrap_or_default();
        taken.insert(likeness(&name));
        names.push(&name);
    }
    names
}

/// The same for `A1`, `A_1` and `A₁`, which a reader takes for one name.
fn likeness(name: &str) -> String {
    let level =
        |c: char| if ('₀'..='₉').contains(&c) { (b'0' + (c as u32 - '₀' as u32) as u8) as char } else { c };
    name.chars().filter(|c| !"_{}".contains(*c)).map(level).collect()
}

/// A terminal as a subscript can have it.
fn spoken(terminal: &str) -> Option<&str> {
    let is_plain = !terminal.is_empty() && terminal.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    let sign = || SIGNS.split(' ').find_map(|entry| entry.strip_prefix(terminal).filter(|_| terminal.len() == 1));
    if is_plain { Some(terminal) } else { sign() }
}

fn primed(name: &str, primes: &str) -> String {
    let (inner, close) = name.split_at(name.len() - usize::from(name.ends_with(['>', ']'])));
    format!("{inner}{primes}{close}")
}
