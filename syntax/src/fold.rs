//! Undoes what word processors and PDFs do to characters, so that no parser has to know of it.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, compose};

use crate::Span;

/// Text with its characters made plain, and the way back to the text as typed.
#[derive(Debug)]
pub(crate) struct Folded {
    pub text: String,
    changes: Vec<Change>,
}

#[derive(Clone, Copy, Debug)]
struct Change {
    plain: Span,
    raw: Span,
}

/// The plain form of `raw`, or `None` if it is plain already.
pub(crate) fn fold(raw: &str) -> Option<Folded> {
    if raw.is_ascii() {
        return None;
    }
    let mut folded = Folded { text: String::new(), changes: Vec::new() };
    let (mut copied, mut at) = (0, 0);
    // `unchanged` is the last cluster that was plain, such as the `→` of the line before.
    let (mut plain, mut unchanged) = (String::new(), "");
    while let Some(skip) = raw.as_bytes()[at..].iter().position(|byte| !byte.is_ascii()) {
        let mut cluster = cluster_at(raw, at + skip);
        // An accent belongs to the ASCII letter before it.
        if skip > 0 && raw[at + skip..].starts_with(is_accent) && raw.as_bytes()[at + skip - 1].is_ascii_graphic() {
            cluster = cluster_at(raw, at + skip - 1);
        }
        at = cluster.end as usize;
        if cluster.of(raw) == unchanged {
            continue;
        }
        plain.clear();
        cluster.of(raw).nfc().for_each(|c| push_plain(c, &mut plain));
        if plain == cluster.of(raw) {
            unchanged = cluster.of(raw);
        } else {
            folded.text.push_str(&raw[copied..cluster.start as usize]);
            let start = folded.text.len();
            folded.text.extend(plain.nfc());
            folded.changes.push(Change { plain: Span::new(start, folded.text.len()), raw: cluster });
            copied = at;
        }
    }
    if folded.changes.is_empty() {
        return None;
    }
    folded.text.push_str(&raw[copied..]);
    Some(folded)
}

fn is_accent(c: char) -> bool {
    canonical_combining_class(c) != 0
}

/// The character at `start` with all that combines with it.
fn cluster_at(text: &str, start: usize) -> Span {
    let mut chars = text[start..].chars();
    let mut base = chars.next().unwrap_or(' ');
    let mut end = start + base.len_utf8();
    // No ASCII character combines with what stands before it.
    for c in chars.take_while(|c| !c.is_ascii()) {
        match compose(base, c) {
            Some(composed) => base = composed,
            None if is_accent(c) => {}
            None => break,
        }
        end += c.len_utf8();
    }
    Span::new(start, end)
}

fn push_plain(c: char, plain: &mut String) {
    match c {
        '\u{feff}'
        | '\u{ad}'
        | '\u{200b}'
        | '\u{200e}'
        | '\u{200f}'
        | '\u{2060}'..='\u{2064}'
        | '\u{fe0e}'..='\u{fe0f}' => {}
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {}
        '‘' | '’' | '‚' | '′' | 'ʼ' | '´' => plain.push('\''),
        '″' => plain.push_str("''"),
        '“' | '”' | '„' => plain.push('"'),
        '‐'..='―' | '−' => plain.push('-'),
        '⟶' | '⇒' | '⟹' | '↦' | '⇾' | '➔' | '➜' | '➝' | '➞' | '➡' | '⭢' | '🡒' | '🡢' | '🡪' => {
            plain.push('→')
        }
        '∗' | '⋆' | '﹡' => plain.push('*'),
        '∣' | '│' => plain.push('|'),
        '⋅' | '∙' => plain.push('·'),
        '∼' | '˜' => plain.push('~'),
        'ˆ' => plain.push('^'),
        '〈' => plain.push('⟨'),
        '〉' => plain.push('⟩'),
        '⧵' => plain.push('∖'),
        '⌀' => plain.push('∅'),
        '⩴' => plain.push_str("::="),
        'ɛ' => plain.push('ε'),
        // Word stores its automatic arrows, and the Symbol font's letters, as private characters.
        '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}' | '\u{f0de}' => plain.push('→'),
        '\u{f065}' => plain.push('ε'),
        '\u{f06c}' => plain.push('λ'),
        '\u{f064}' => plain.push('δ'),
        '\u{f053}' => plain.push('Σ'),
        '\u{f0c6}' => plain.push('∅'),
        '\u{f0c7}' => plain.push('∩'),
        '\u{f0c8}' => plain.push('∪'),
        // Mathematical letters, ligatures and full-width forms.
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | 'ﬀ'..='ﬆ' | '！'..='～' => plain.extend(c.nfkc()),
        _ if c.is_whitespace() && !c.is_ascii() => plain.push(' '),
        _ => plain.push(c),
    }
}

impl Folded {
    /// `raw` with each span replaced, or `None` if there is none. The spans must not overlap.
    pub(crate) fn with_changes(raw: &str, mut changes: Vec<(Span, &str)>) -> Option<Self> {
        changes.first()?;
        changes.sort_unstable_by_key(|&(span, _)| span);
        let (mut folded, mut copied) = (Self { text: String::with_capacity(raw.len()), changes: Vec::new() }, 0);
        for (span, new) in changes {
            folded.text.extend([&raw[copied..span.start as usize], new]);
            let plain = Span::new(folded.text.len() - new.len(), folded.text.len());
            folded.changes.push(Change { plain, raw: span });
            copied = span.end as usize;
        }
        folded.text.push_str(&raw[copied..]);
        Some(folded)
    }

    /// Whether a change lies in this span of the plain text, or at one of its ends.
    pub(crate) fn changes_within(&self, span: Span) -> bool {
        let passed = self.changes.partition_point(|change| change.plain.end < span.start);
        self.changes.get(passed).is_some_and(|change| change.plain.start <= span.end)
    }

    /// Where the plain character at `offset` starts in the raw text.
    pub(crate) fn raw_start(&self, offset: u32) -> u32 {
        let passed = self.changes.partition_point(|change| change.plain.end <= offset);
        match self.changes.get(passed) {
            Some(change) if change.plain.start <= offset => change.raw.start,
            _ => self.raw_after(passed, offset),
        }
    }

    /// Where the plain character before `offset` ends in the raw text.
    pub(crate) fn raw_end(&self, offset: u32) -> u32 {
        let begun = self.changes.partition_point(|change| change.plain.start < offset);
        match begun.checked_sub(1).map(|last| self.changes[last]) {
            Some(change) if offset < change.plain.end => change.raw.end,
            _ => self.raw_after(begun, offset),
        }
    }

    fn raw_after(&self, passed: usize, offset: u32) -> u32 {
        self.changes[..passed].last().map_or(offset, |change| change.raw.end + (offset - change.plain.end))
    }

    pub(crate) fn plain_offset(&self, raw: u32) -> u32 {
        let begun = self.changes.partition_point(|change| change.raw.start < raw);
        self.changes[..begun].last().map_or(raw, |change| change.plain.end + raw.saturating_sub(change.raw.end))
    }
}

/// `text` as the parsers see it: curly quotes, long dashes, bold letters and the like made plain.
pub fn plain(text: &str) -> std::borrow::Cow<'_, str> {
    fold(text).map_or(text.into(), |folded| folded.text.into())
}
