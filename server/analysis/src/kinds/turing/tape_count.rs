//! How many tapes a machine has, and the moves that are for another number.

use kleene_syntax::turing::{Moves, Tuple};
use kleene_syntax::{AtomKind, Edit, Fix, Problem, Span, words};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::turing::keys::MOST_TAPES;
use crate::kinds::turing::lines::Typed;
use crate::reading::reader::Reader;
use crate::wording::formula::count;

pub(crate) struct TapeCount {
    pub tapes: usize,
    /// The key or a move that says so.
    reason: Option<Span>,
}

/// A lone `other` stands for all tapes.
pub(crate) fn is_other(text: &str, read: &Tuple) -> bool {
    matches!(read.atoms[..], [only] if only.kind == AtomKind::Word && words::is_other(only.span.of(text)))
}

impl TapeCount {
    /// What the key says, or else what most moves do.
    pub(crate) fn new(reader: &mut Reader, declared: Option<(usize, Span)>, list: &[Typed]) -> Self {
        let mut uses = [(0, None); MOST_TAPES + 1];
        for directions in list.iter().flat_map(|typed| &typed.moves.effects).map(|effect| &effect.directions) {
            match uses.get_mut(directions.atoms.len()) {
                Some((times, first)) => (*times, *first) = (*times + 1, first.or(Some(directions.span))),
                None => {
                    let message = format!("a machine may have at most {MOST_TAPES} tapes");
                    reader.findings.problem(Problem::syntax(directions.span, message));
                }
            }
        }
        let usual = (1..=MOST_TAPES).rev().max_by_key(|&tapes| (uses[tapes].0, std::cmp::Reverse(uses[tapes].1)));
        let (tapes, reason) = declared.map_or((usual.unwrap_or(1), None), |(tapes, key)| (tapes, Some(key)));
        Self { tapes, reason: reason.or(uses[tapes].1) }
    }

    /// Whether all parts of `moves` are for this many tapes. If not, that is reported.
    pub(crate) fn fits(&self, reader: &mut Reader, moves: &Moves, blank: &str) -> bool {
        let text = reader.text;
        let reads = moves.reads.iter().filter(|read| !is_other(text, read)).map(|read| (read, "symbol", blank));
        let effects = moves.effects.iter().flat_map(|effect| {
            effect.writes.iter().map(|writes| (writes, "symbol", blank)).chain([(&effect.directions, "direction", "S")])
        });
        let wrong: Vec<_> = reads.chain(effects).filter(|(tuple, ..)| tuple.atoms.len() != self.tapes).collect();
        let Some(&(first, noun, _)) = wrong.first() else { return true };
        let padded = |&(tuple, _, filler): &(&Tuple, &str, &str)| {
            let inner = tuple.atoms[0].span.to(tuple.atoms[tuple.atoms.len() - 1].span);
            let added = format!(", {filler}").repeat(self.tapes.checked_sub(tuple.atoms.len())?);
            let is_whole = inner != tuple.span || tuple.atoms.len() == 1;
            is_whole.then(|| Edit::new(tuple.span, format!("({}{added})", inner.of(text))))
        };
        reader.findings.report(Code::TapeCount, || {
            let (has, needs) = (count(first.atoms.len(), noun), count(self.tapes, "tape"));
            let message = format!("this is {has}, but the machine has {needs} and needs one for each");
            let edits: Option<Vec<Edit>> = wrong.iter().map(padded).collect();
            let fix = edits.map(|edits| Fix { title: "Stay on a blank on the further tapes".into(), edits });
            let found = Diagnostic::new(Code::TapeCount, first.span, message).with_fixes(fix);
            self.reason.into_iter().fold(found, |found, span| found.with_related(span, format!("{needs} here")))
        });
        false
    }
}
