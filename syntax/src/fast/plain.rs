//! Lines of the form `p a -> q` with ASCII words, which are most of any large file.
//!
//! They need no tokens, and a run of them is stored as one span.

use crate::words::natural_order;
use crate::{Atom, AtomKind, Span};

const IS_WORD: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < 128 {
        table[byte] = (byte as u8).is_ascii_alphanumeric() || byte as u8 == b'_';
        byte += 1;
    }
    table
};

#[inline(always)]
pub(crate) fn is_word_byte(byte: u8) -> bool {
    IS_WORD[usize::from(byte)]
}

#[inline(always)]
pub(crate) fn word(bytes: &[u8], start: usize) -> Option<Span> {
    let mut end = start;
    while end < bytes.len() && is_word_byte(bytes[end]) {
        end += 1;
    }
    (end > start).then(|| Span::new(start, end))
}

#[inline(always)]
fn transition(bytes: &[u8], start: usize) -> Option<[Span; 3]> {
    let source = word(bytes, start).filter(|word| bytes.get(word.end as usize) == Some(&b' '))?;
    let label = word(bytes, source.end as usize + 1).filter(|word| bytes[word.end as usize..].starts_with(b" -> "))?;
    Some([source, label, word(bytes, label.end as usize + 4)?])
}

#[inline(always)]
fn skip(bytes: &[u8], mut at: usize, is_skipped: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && is_skipped(bytes[at]) {
        at += 1;
    }
    at
}

/// The source, symbol and target of a statement that is a plain transition.
#[inline]
pub fn plain_transition(text: &str, statement: Span) -> Option<[Span; 3]> {
    let parts = transition(&text.as_bytes()[..statement.end as usize], statement.start as usize)?;
    (parts[2].end == statement.end).then_some(parts)
}

/// The plain transition that fills the line at `line_start`, and where the next line starts.
#[inline]
pub(crate) fn plain_line(bytes: &[u8], line_start: usize) -> Option<(Span, usize)> {
    let [source, _, target] = transition(bytes, skip(bytes, line_start, |byte| matches!(byte, b' ' | b'\t')))?;
    let line_break = match bytes[target.end as usize..] {
        [b'\n', ..] => 1,
        [b'\r', b'\n', ..] => 2,
        _ => return None,
    };
    Some((source.to(target), target.end as usize + line_break))
}

/// The source, symbol and target of each line of a [`crate::StatementKind::Run`].
#[inline]
pub fn run_transitions(text: &str, run: Span) -> impl Iterator<Item = [Span; 3]> + Clone {
    let (bytes, mut at) = (&text.as_bytes()[..run.end as usize], run.start as usize);
    std::iter::from_fn(move || {
        let parts = transition(bytes, skip(bytes, at, |byte| byte <= b' '))?;
        at = parts[2].end as usize;
        Some(parts)
    })
}

/// The sources alone.
#[inline]
pub fn run_sources(text: &str, run: Span) -> impl Iterator<Item = Span> {
    let bytes = &text.as_bytes()[..run.end as usize];
    let line_ends = memchr::memchr_iter(b'\n', &bytes[run.start as usize..]).map(move |at| run.start as usize + at);
    let line_starts = std::iter::once(run.start as usize).chain(line_ends);
    line_starts.filter_map(|start| word(bytes, skip(bytes, start, |byte| byte <= b' ')))
}

/// A subset of ASCII words without spaces, in which `may_follow` holds for each member and the next.
#[inline(always)]
fn subset_where(bytes: &[u8], start: usize, may_follow: impl Fn(Span, Span) -> bool) -> Option<Span> {
    let mut member = word(bytes, start + 1).filter(|_| bytes[start] == b'{')?;
    loop {
        let end = member.end as usize + 1;
        match bytes.get(end - 1)? {
            b'}' => return Some(Span::new(start, end)),
            b',' => member = word(bytes, end).filter(|&next| may_follow(member, next))?,
            _ => return None,
        }
    }
}

/// `{q10,q2}`
pub(crate) fn subset(bytes: &[u8], start: usize) -> Option<Span> {
    subset_where(bytes, start, |_, _| true)
}

/// Whether `typed` is a subset of ASCII words that is spelled as its name is: `{q2,q10}`.
pub(crate) fn is_plain_subset(typed: &str) -> bool {
    let is_in_order = |left: Span, right: Span| natural_order(left.of(typed), right.of(typed)).is_lt();
    subset_where(typed.as_bytes(), 0, is_in_order).is_some_and(|span| span.len() == typed.len())
}

/// The one ASCII word that fills `span`.
#[inline]
pub fn plain_word(text: &str, span: Span) -> Option<Atom> {
    let word = word(&text.as_bytes()[..span.end as usize], span.start as usize)?;
    (word == span).then_some(Atom { kind: AtomKind::Word, span })
}

#[cfg(test)]
mod tests {
    use crate::{FileKind, StatementKind, Tree};

    fn statements(text: String) -> Vec<Vec<(StatementKind, String)>> {
        let tree = Tree::parse(text, FileKind::Fa);
        let blocks = tree.blocks().iter();
        blocks
            .map(|block| block.statements().iter().map(|one| (one.kind, one.span.of(block.text()).into())).collect())
            .collect()
    }

    #[test]
    fn a_plain_subset_has_words_in_natural_order() {
        let plain = ["{a}", "{q2,q10}", "{q12,q14}", "{1a,a1}", "{a1b,a_b}", "{a9b,a10}"];
        let others = ["", "{", "{}", "{a", "{a,}", "{a}b", "a}", "{a, b}", "{a,a}", "{q10,q2}", "{a10,a9b}", "{é}"];
        assert_eq!(plain.map(super::is_plain_subset), [true; 6]);
        assert_eq!(others.map(super::is_plain_subset), [false; 12]);
    }

    /// A space at the end of each line changes no statement, and leaves no line to the quick way.
    #[test]
    fn a_run_holds_the_statements_that_its_lines_would_be() {
        let lines = [
            "p a -> q",
            "  q_1 10 -> r",
            "\tcheck b -> done",
            "regex a -> b",
            "strict grammar -> b",
            "start a -> b",
            "dfa M",
            "final: {p,",
            "q}",
            "",
            "# note",
            "p a -> q # note",
            "p a -> q; q a -> p",
            "p a -> q, r",
            "p ε -> q",
            "p a -> q-1",
        ];
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..500 {
            let line = |_| if rng.bool() { lines[rng.usize(..6)] } else { lines[rng.usize(..lines.len())] };
            let picked: Vec<&str> = (0..12).map(line).collect();
            let line_break = ["\n", "\r\n", "\r"][rng.usize(..3)];
            assert_eq!(statements(picked.join(line_break)), statements(picked.join(&format!(" {line_break}"))));
        }
    }
}
