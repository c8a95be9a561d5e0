//! A JFLAP Turing machine. JFLAP lets a word have any symbols, so no alphabet is declared.

use kleene_syntax::{Span, cite, words};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Element;
use super::automaton::Reader;
use crate::import::turing::{Move, Seen, Tapes, direction};
use crate::import::{ImportError, Imported};

const MOST_TAPES: usize = 16;
/// JFLAP's own sign for an empty field.
const BLANK: &str = "□";

struct Fields<'a> {
    is_version_8: bool,
    blank: String,
    out: &'a mut Imported,
}

pub(super) fn read(structure: Element, header: Span, out: &mut Imported) -> Result<(), ImportError> {
    let body = structure.part("transition_set").or(structure.child("automaton")).unwrap_or(structure);
    refuse_building_blocks(structure, body)?;
    let count = structure.child("tapes").map_or(Ok(1), |tapes| {
        let count = tapes.child("value").unwrap_or(tapes).text().trim().parse().ok();
        let wrong = || ImportError::new(tapes.span(), format!("expected a number of tapes from 1 to {MOST_TAPES}"));
        count.filter(|count| (1..=MOST_TAPES).contains(count)).ok_or_else(wrong)
    })?;
    let own_blank = structure.part("blank_symbol").and_then(|part| part.child("value")).map(Element::text);
    let blank = own_blank.filter(|blank| !blank.is_empty()).unwrap_or(BLANK.into());
    let mut tapes = Tapes { count, blank, ..Tapes::default() };
    let mut reader = Reader::with_states(structure, header, out)?;
    for transition in body.children("transition") {
        let (from, to) = (reader.state_in(transition, "from")?, reader.state_in(transition, "to")?);
        let mut fields =
            Fields { is_version_8: structure.child("type").is_none(), blank: tapes.blank.clone(), out: reader.out };
        let mut step =
            Move { from, reads: None, to, writes: Vec::new(), directions: Vec::new(), source: transition.tag() };
        fields.read(transition, count, &mut step)?;
        reader.spend(count * (64 + 2 * tapes.blank.len()), transition.tag())?;
        tapes.moves.push(step);
    }
    if tapes.blank == BLANK && !tapes.symbols().any(|name| matches!(name, "_" | "⊔")) {
        underscore_blanks(&mut tapes);
    }
    warn_of_priorities(&tapes, reader.out);
    reader.alphabet.clear();
    reader.finish();
    tapes.write(&reader.draft, reader.out)
}

/// JFLAP's simulator for building blocks tries a move with `!` only if no other fits.
fn warn_of_priorities(tapes: &Tapes, out: &mut Imported) {
    let mut named: FxHashMap<&str, FxHashSet<&String>> = FxHashMap::default();
    for step in &tapes.moves {
        if let Some([Seen::One(name)]) = step.reads.as_deref() {
            named.entry(&step.from).or_default().insert(name);
        }
    }
    for step in &tapes.moves {
        let Some([Seen::AnyBut(excluded)]) = step.reads.as_deref() else { continue };
        let [excluded] = &excluded[..] else { continue };
        if named.get(&*step.from).is_some_and(|names| names.iter().any(|&name| name != excluded)) {
            let message = "another move of this state fits some of the same symbols; both are tried here, \
                           but JFLAP may try the one with `!` only where no other fits";
            out.warn("suspicious-symbol", step.source, message.into());
        }
    }
}

/// An underscore is easier to type.
fn underscore_blanks(tapes: &mut Tapes) {
    for Move { reads, writes, .. } in &mut tapes.moves {
        let read = reads.iter_mut().flatten().flat_map(|seen| match seen {
            Seen::One(name) => std::slice::from_mut(name),
            Seen::AnyBut(names) => names,
        });
        read.chain(writes.iter_mut().flatten()).filter(|name| *name == BLANK).for_each(|name| *name = "_".into());
    }
    tapes.blank = "_".into();
}

/// Older versions save each state as a block, whose machine is empty.
fn refuse_building_blocks(structure: Element, body: Element) -> Result<(), ImportError> {
    let is_inner =
        |state: &Element| state.0.parent().is_some_and(|parent| parent != body.0 && parent.parent() == Some(body.0));
    let inner = structure
        .all("block")
        .chain(structure.all("state"))
        .filter(|_| structure.child("type").is_some())
        .find(is_inner);
    let place = inner.or_else(|| body.children("transition").find(|step| step.0.attribute("block") == Some("true")));
    place.map_or(Ok(()), |place| Err(building_blocks(place.tag())))
}

pub(super) fn building_blocks(place: Span) -> ImportError {
    ImportError::new(
        place,
        "this Turing machine is made of building blocks, which are not read; draw their states in one machine",
    )
}

impl Fields<'_> {
    fn read(&mut self, transition: Element, count: usize, step: &mut Move) -> Result<(), ImportError> {
        let mut fields = vec![[const { None }; 3]; count];
        for field in transition.0.children().filter(roxmltree::Node::is_element).map(Element) {
            let tag = field.0.tag_name().name();
            let name = tag.trim_end_matches(|c: char| c.is_ascii_digit());
            let Some(place) = ["read", "write", "move"].iter().position(|known| *known == name) else { continue };
            // JFLAP 8 has `read0` where JFLAP 7 has `<read tape="1">`.
            let tape = match field.0.attribute("tape").filter(|number| !number.is_empty()) {
                Some(number) => number.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1)),
                None if name == tag => Some(0),
                None => tag[name.len()..].parse().ok(),
            };
            let missing =
                || ImportError::new(field.span(), format!("this is for no tape of the machine, which has {count}"));
            tape.and_then(|tape| fields.get_mut(tape)).ok_or_else(missing)?[place] = Some((field.text(), field.span()));
        }
        for parts in fields {
            let [(read, at_read), (write, at_write), (way, at_way)] =
                parts.map(|part| part.unwrap_or((String::new(), step.source)));
            let seen = match &*read {
                "~" => Seen::AnyBut(Vec::new()),
                _ if read.len() > 1 && read.contains('}') && !self.is_version_8 => {
                    let message = format!(
                        "{} stores a symbol in a variable, which is not read; use a state for each symbol",
                        cite(&read)
                    );
                    return Err(ImportError::new(at_read, message));
                }
                _ => match read.strip_prefix('!').filter(|rest| !rest.is_empty() || !self.is_version_8) {
                    Some(rest) => Seen::AnyBut(vec![self.symbol(rest, at_read)?]),
                    None => Seen::One(self.symbol(&read, at_read)?),
                },
            };
            let kept = if let Seen::One(name) = &seen { Some(name.clone()) } else { None };
            step.writes.push(if write == "~" { kept } else { Some(self.symbol(&write, at_write)?) });
            step.reads.get_or_insert_default().push(seen);
            step.directions.push(if way.trim().is_empty() { "R" } else { direction(way.trim(), at_way)? });
        }
        Ok(())
    }

    fn symbol(&mut self, typed: &str, source: Span) -> Result<String, ImportError> {
        if typed.is_empty() {
            return Ok(self.blank.clone());
        }
        if typed.chars().nth(1).is_some() && !self.is_version_8 {
            return Err(ImportError::new(
                source,
                format!("a cell of a tape holds one character, and {} has more", cite(typed)),
            ));
        }
        if (words::is_epsilon(typed) || typed.trim().is_empty()) && typed != self.blank {
            let message =
                format!("JFLAP reads {} as an ordinary symbol; for the blank, leave the field empty", cite(typed));
            self.out.warn("suspicious-symbol", source, message);
        }
        Ok(typed.to_owned())
    }
}
