//! The keys that only a Turing machine has.

use kleene_syntax::{Atom, Problem, Span, cite};

use crate::reading::further_keys::{FurtherKey, FurtherKeys};
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

pub(crate) const MOST_TAPES: usize = 16;

pub(crate) static BLANK_KEY: FurtherKey =
    FurtherKey { spellings: &["blank", "blank_symbol"], meaning: "the symbol in an empty cell", choices: &[] };
pub(crate) static REJECT: FurtherKey = FurtherKey {
    spellings: &["reject", "reject_state", "reject_states", "rejecting", "q_reject", "qreject"],
    meaning: "the states that halt and reject",
    choices: &[],
};
pub(crate) static TAPE_ALPHABET: FurtherKey = FurtherKey {
    spellings: &["tape_alphabet", "tape_symbols", "Γ", "gamma", "\\Gamma"],
    meaning: "all symbols that a tape may hold",
    choices: &[],
};
static TAPE: FurtherKey =
    FurtherKey { spellings: &["tape"], meaning: "whether the tapes have a left end", choices: &["two-way", "one-way"] };
static TAPES: FurtherKey = FurtherKey { spellings: &["tapes"], meaning: "how many tapes there are", choices: &[] };
static ACCEPTANCE: FurtherKey = FurtherKey {
    spellings: &["acceptance"],
    meaning: "what accepts: a final state, or halting",
    choices: &["final state", "halting"],
};

/// A key comes before any whose name begins its own.
pub(crate) static KEYS: [&FurtherKey; 6] = [&REJECT, &BLANK_KEY, &TAPE_ALPHABET, &TAPE, &TAPES, &ACCEPTANCE];

pub(crate) struct Keys {
    pub blank: Option<Atom>,
    pub rejecting: Vec<Atom>,
    pub tape_alphabet: Option<Vec<Atom>>,
    pub tapes: Option<(usize, Span)>,
    pub is_one_way: bool,
    pub accepts_by_halting: bool,
}

impl Keys {
    pub(crate) fn read(reader: &mut Reader, found: &FurtherKeys) -> Self {
        let mut listed = |key: &FurtherKey| -> Option<Vec<Atom>> {
            let lists: Option<Vec<_>> = found.entries(key).map(|entry| entry.atoms(reader)).collect();
            lists.filter(|lists| !lists.is_empty()).map(|lists| lists.concat())
        };
        let (rejecting, tape_alphabet) = (listed(&REJECT).unwrap_or_default(), listed(&TAPE_ALPHABET));
        let mut is_second = |key| found.choice(reader, key).is_some_and(|(place, _)| place == 1);
        let (is_one_way, accepts_by_halting) = (is_second(&TAPE), is_second(&ACCEPTANCE));
        let blank = single(reader, found, &BLANK_KEY, "one symbol, as in `blank: B`");
        let tapes = single(reader, found, &TAPES, "a number, as in `tapes: 2`").and_then(|atom| {
            let typed = atom.span.of(reader.text);
            reader.mentions.add(atom.span, Role::Constant);
            let count = typed.parse().ok().filter(|count| (1..=MOST_TAPES).contains(count));
            let message = || format!("expected a number from 1 to {MOST_TAPES}, found {}", cite(typed));
            let count = count.ok_or_else(|| Problem::syntax(atom.span, message()));
            Some((reader.findings.unless_problem(count)?, atom.span))
        });
        Self { blank, rejecting, tape_alphabet, tapes, is_one_way, accepts_by_halting }
    }
}

fn single(reader: &mut Reader, found: &FurtherKeys, key: &FurtherKey, expected: &str) -> Option<Atom> {
    let entry = found.only(reader, key)?;
    match entry.atoms(reader)?[..] {
        [only] if !only.name(reader.text).is_empty() => Some(only),
        _ => reader.findings.unless_problem(Err(Problem::syntax(entry.span(), format!("expected {expected}")))),
    }
}
