//! A transition that was parsed, with its names cut out.
//!
//! A large file repeats a few spellings. A line that differs from an earlier one only in its ASCII words, or subsets of them,
//! is read by comparing the signs between them, whichever spelling it has.

use crate::fast::plain::{subset, word};
use crate::{Atom, AtomKind, Braces, Order, Span, Transition};

#[derive(Clone, Copy, Debug)]
enum Part {
    Source,
    Label,
    Target,
}

#[derive(Debug)]
pub(crate) struct Pattern {
    /// Each word, after the signs that stand before it.
    words: Vec<(Box<[u8]>, Part, AtomKind)>,
    tail: Box<[u8]>,
    braces: Braces,
    order: Order,
}

#[inline(always)]
fn atom_at(bytes: &[u8], start: usize, kind: AtomKind) -> Option<Span> {
    match kind {
        AtomKind::Word => word(bytes, start),
        AtomKind::Subset => subset(bytes, start),
        _ => None,
    }
}

impl Pattern {
    /// `None` if other words in the same places might be read in another way.
    pub(crate) fn of(text: &str, statement: Span, braces: Braces, parsed: &Transition) -> Option<Self> {
        let bytes = &text.as_bytes()[..statement.end as usize];
        let labels = parsed.labels.iter().map(|&atom| (atom, Part::Label));
        let targets = parsed.targets.iter().map(|&atom| (atom, Part::Target));
        let mut atoms: Vec<_> = std::iter::once((parsed.source, Part::Source)).chain(labels).chain(targets).collect();
        // In `p -> q : a` the targets come first.
        if parsed.targets.first().is_some_and(|target| target.span < parsed.labels[0].span) {
            atoms[1..].rotate_left(parsed.labels.len());
        }
        let (mut words, mut at) = (Vec::new(), statement.start as usize);
        for (Atom { kind, span }, part) in atoms {
            let after = statement.from(span.end).of(text);
            // `d(` opens a tuple and `q_{` a subscript.
            let may_join =
                after.starts_with('{') || (span.start == statement.start && after.trim_start().starts_with('('));
            if atom_at(bytes, span.start as usize, kind) != Some(span) || may_join {
                return None;
            }
            words.push((bytes[at..span.start as usize].into(), part, kind));
            at = span.end as usize;
        }
        // A word could lengthen a LaTeX command.
        (!statement.of(text).contains('\\')).then(|| Self {
            words,
            tail: bytes[at..].into(),
            braces,
            order: parsed.order,
        })
    }

    /// Whether the statement has this pattern. If it has, `parsed` holds its parts.
    #[inline]
    pub(crate) fn read(&self, text: &str, statement: Span, braces: Braces, parsed: &mut Transition) -> bool {
        let (bytes, mut at) = (&text.as_bytes()[..statement.end as usize], statement.start as usize);
        // Too short to be worth a call of `memcmp`.
        let has_at = |at: usize, signs: &[u8]| {
            bytes.get(at..at + signs.len()).is_some_and(|found| found.iter().zip(signs).all(|(a, b)| a == b))
        };
        parsed.labels.clear();
        parsed.targets.clear();
        parsed.order = self.order;
        for (signs, part, kind) in &self.words {
            let Some(span) = atom_at(bytes, at + signs.len(), *kind).filter(|_| has_at(at, signs)) else {
                return false;
            };
            let atom = Atom { kind: *kind, span };
            match part {
                Part::Source => parsed.source = atom,
                Part::Label => parsed.labels.push(atom),
                Part::Target => parsed.targets.push(atom),
            }
            at = span.end as usize;
        }
        braces == self.braces && at + self.tail.len() == bytes.len() && has_at(at, &self.tail)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `%` stands for a word.
    const SPELLINGS: [&str; 19] = [
        "{%} % -> {%}",
        "δ({%,%}, %) = {%}",
        "{%}% {%}",
        "% %, % -> %, %",
        "% -%,%-> %",
        "% --%--> %",
        "δ(%, %) = {%, %}",
        "d(%,%) = %",
        "δ(%, %) = {}",
        "(%, %) → %",
        "%(%, %) -> %",
        "%,% -> %{%}",
        "% % %",
        "%,%,%",
        "⟨%, %, %⟩",
        "% -> % : %, %",
        "% -> %, % (% %)",
        "%, % = %",
        "% % \\to%",
    ];

    #[test]
    fn a_pattern_reads_other_words_as_the_parser_does() {
        let words = ["p", "d", "delta", "q_", "_", "0", "10", "eps", "q1", "é", "a-b", "p'", "p,q"];
        let signs: Vec<char> = "%% ,-><=:(){}|\"[]_".chars().collect();
        let mut rng = fastrand::Rng::with_seed(0);
        let mut matched = 0;
        for _ in 0..60_000 {
            let mut spelling: Vec<char> = SPELLINGS[rng.usize(..SPELLINGS.len())].chars().collect();
            for _ in 0..rng.usize(..3) {
                let (at, sign) = (rng.usize(..spelling.len()), signs[rng.usize(..signs.len())]);
                spelling.splice(at..at + rng.usize(..2), [sign]);
            }
            let braces = if rng.bool() { Braces::Set } else { Braces::Name };
            let fill = |&c: &char| if c == '%' { words[rng.usize(..words.len())].into() } else { c.to_string() };
            let mut lines = std::iter::repeat_n(&spelling, 2).flatten().map(fill);
            let first: String = lines.by_ref().take(spelling.len()).collect();
            let second: String = lines.collect();
            let whole = |line: &str| Span::new(0, line.len()).trimmed(line);
            let (mut expected, mut found) = (Transition::default(), Transition::default());
            let learned = expected.parse(&first, whole(&first), braces).ok();
            let pattern = learned.and_then(|()| Pattern::of(&first, whole(&first), braces, &expected));
            if pattern.is_some_and(|pattern| pattern.read(&second, whole(&second), braces, &mut found)) {
                matched += 1;
                assert!(expected.parse(&second, whole(&second), braces).is_ok(), "{first} and {second}");
                let parts = |one: Transition| (one.source, one.labels, one.targets, one.order);
                assert_eq!(parts(found), parts(expected), "{first} and {second}");
            }
        }
        assert!(matched > 1000, "{matched}");
    }
}
