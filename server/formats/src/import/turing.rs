//! A Turing machine as another program's file lists it, and the block that it becomes.

use std::borrow::Cow;
use std::collections::BTreeSet;

use kleene_syntax::{Span, cite, spell, words};
use rustc_hash::FxHashMap;

use super::draft::{Draft, Mention};
use super::{ImportError, Imported};

/// What a head must see.
pub(super) enum Seen {
    One(String),
    AnyBut(Vec<String>),
}

pub(super) struct Move {
    pub from: String,
    /// `None` is `other`.
    pub reads: Option<Vec<Seen>>,
    pub to: String,
    /// `None` keeps what was read.
    pub writes: Vec<Option<String>>,
    pub directions: Vec<&'static str>,
    pub source: Span,
}

/// What a Turing machine has beside the states and the alphabet of its draft.
#[derive(Default)]
pub(super) struct Tapes<'a> {
    pub count: usize,
    pub blank: String,
    pub is_one_way: bool,
    pub accepts_by_halting: bool,
    pub rejecting: Vec<Mention<'a>>,
    pub moves: Vec<Move>,
}

pub(super) fn direction(letter: &str, source: Span) -> Result<&'static str, ImportError> {
    let unknown =
        || ImportError::new(source, format!("expected the direction `L`, `R` or `S`, found {}", cite(letter)));
    ["L", "R", "S"].into_iter().find(|known| *known == letter).ok_or_else(unknown)
}

/// Many signs have a role of their own in a move.
fn symbol(name: &str) -> Cow<'_, str> {
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || "_□⊔".contains(c));
    if is_plain { spell::symbol(name) } else { spell::quoted(name).into() }
}

fn state(name: &str) -> Cow<'_, str> {
    if name == "δ" || name.starts_with('[') { spell::quoted(name).into() } else { spell::state(name) }
}

fn tuple(members: Vec<String>) -> String {
    if members.len() == 1 { members.concat() } else { format!("({})", members.join(", ")) }
}

/// `[^ab]`, unless some symbol cannot stand in a class.
fn class(names: &[String]) -> Option<String> {
    let member = |name: &String| match name.chars().collect::<Vec<_>>()[..] {
        [c] if c.is_alphanumeric() || "_□⊔#".contains(c) => Some(c.to_string()),
        [c] if c.is_ascii_punctuation() && !"|\"[];".contains(c) => Some(format!("\\{c}")),
        _ => None,
    };
    Some(format!("[^{}]", names.iter().map(member).collect::<Option<String>>()?))
}

impl Tapes<'_> {
    pub(super) fn write(&self, draft: &Draft, out: &mut Imported) -> Result<(), ImportError> {
        fn states<'a>(mentions: &'a [Mention]) -> impl Iterator<Item = (Cow<'a, str>, Span)> {
            mentions.iter().map(|(name, source)| (spell::state(name), *source))
        }
        let header = draft.header;
        let has_wildcard = self.moves.iter().any(|step| {
            step.writes.contains(&None)
                || step.reads.as_ref().is_none_or(|reads| reads.iter().any(|seen| matches!(seen, Seen::AnyBut(_))))
        });
        let hiding = draft.alphabet.iter().find(|(name, _)| has_wildcard && (name == "Γ" || words::is_other(name)));
        if let Some((name, source)) = hiding {
            let message =
                format!("{} stands for several symbols in this machine, so it cannot also be one", cite(name));
            return Err(ImportError::new(*source, message));
        }
        out.push(header, &["tm\n"]);
        out.push_key("states", states(&draft.states));
        out.push_key("alphabet", draft.alphabet.iter().map(|(name, source)| (symbol(name), *source)));
        out.push_key("start", states(&draft.starts));
        out.push_key("final", states(&draft.finals));
        out.push_key("reject", states(&self.rejecting));
        out.push_key("blank", self.needs_blank_key(draft).then(|| (symbol(&self.blank), header)));
        out.push_key("tapes", (self.count > 1).then(|| (self.count.to_string(), header)));
        out.push_key("tape", self.is_one_way.then_some(("one-way", header)));
        out.push_key("acceptance", self.accepts_by_halting.then_some(("halting", header)));
        let mut mentioned: FxHashMap<(&str, usize), BTreeSet<&String>> = FxHashMap::default();
        for step in &self.moves {
            for (tape, seen) in step.reads.iter().flatten().enumerate() {
                mentioned.entry((&step.from, tape)).or_default().extend(if let Seen::One(name) = seen {
                    Some(name)
                } else {
                    None
                });
            }
        }
        for Move { from, reads, to, writes, directions, source } in &self.moves {
            let read = |(tape, seen): (usize, &Seen)| match seen {
                Seen::One(name) => Ok(symbol(name).into_owned()),
                Seen::AnyBut(names) if names.is_empty() => Ok("Γ".to_owned()),
                Seen::AnyBut(names) => class(names)
                    .or_else(|| (mentioned[&(&**from, tape)] == names.iter().collect()).then(|| "other".into()))
                    .ok_or_else(|| {
                        let message = format!(
                            "any symbol but {} cannot be written as a class; list the symbols",
                            cite(&names.concat())
                        );
                        ImportError::new(*source, message)
                    }),
            };
            let reads = match reads {
                Some(reads) => tuple(reads.iter().enumerate().map(read).collect::<Result<_, _>>()?),
                None => "other".into(),
            };
            let written =
                tuple(writes.iter().map(|name| name.as_deref().map_or("Γ".into(), symbol).into_owned()).collect());
            let written = if writes.iter().all(Option::is_none) { String::new() } else { written + ", " };
            let directions = tuple(directions.iter().map(|&letter| letter.into()).collect());
            out.push(
                *source,
                &["  ", &state(from), " ", &reads, " -> ", &state(to), ", ", &written, &directions, "\n"],
            );
            out.within_limit(*source)?;
        }
        draft.write_layout(out);
        Ok(())
    }

    /// The symbols of all moves.
    pub(super) fn symbols(&self) -> impl Iterator<Item = &str> {
        let reads = self.moves.iter().flat_map(|step| step.reads.iter().flatten()).flat_map(|seen| match seen {
            Seen::One(name) => std::slice::from_ref(name),
            Seen::AnyBut(names) => names,
        });
        reads.chain(self.moves.iter().flat_map(|step| step.writes.iter().flatten())).map(String::as_str)
    }

    /// Without the key, each of the usual spellings would be the blank.
    fn needs_blank_key(&self, draft: &Draft) -> bool {
        let mut symbols = self.symbols().chain(draft.alphabet.iter().map(|(name, _)| &**name));
        self.blank != "_" || symbols.any(|name| matches!(name, "□" | "⊔") || name.starts_with('\\'))
    }
}
