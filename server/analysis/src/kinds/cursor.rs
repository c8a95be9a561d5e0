//! What may be typed at a cursor, as a kind of block tells it to completion.

use kleene_syntax::Span;

use crate::reading::further_keys::FurtherKey;
use crate::reading::lines::Lines;

/// Some words, what follows them in a snippet, and their meaning.
pub(crate) type Phrase = (&'static str, &'static str, &'static str);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted {
    /// Headers and `check`.
    Statements,
    Keys,
    /// A key that only this kind has, and what it means.
    OwnKey(&'static str, &'static str),
    States,
    Nonterminals,
    Unknowns,
    Symbols,
    StackSymbols,
    Blocks,
    OtherBlocks,
    /// These of `ε`, `Σ`, `δ` and `∅`.
    Signs(&'static str),
    /// The signs that LaTeX has names for.
    Commands,
    Functions,
    Words(&'static [&'static str]),
    Phrases(&'static [Phrase]),
    Properties,
    Codes,
}

/// A cursor in a header or on a line that is no key or check.
pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    /// From the start of the statement to the word that is being typed.
    pub before: Span,
    pub is_in_header: bool,
    /// Whether the block is a line of a `.regex` file.
    pub lacks_keyword: bool,
    pub lines: &'a Lines,
}

impl Cursor<'_> {
    pub(crate) fn starts_line(&self) -> bool {
        self.before.of(self.text).trim().is_empty()
    }

    /// The one of `keys` among whose values it stands.
    pub(crate) fn further_key<'k>(&self, keys: &[&'k FurtherKey]) -> Option<&'k FurtherKey> {
        let before = self.before.trimmed(self.text);
        keys.iter().copied().find(|key| key.split(self.text, before).is_some())
    }
}

#[derive(Default)]
pub(crate) struct Expected {
    pub wanted: Vec<Wanted>,
    /// Whether names and symbols stand side by side here, as in a regex.
    pub joins_words: bool,
}

impl Expected {
    pub(crate) fn of(wanted: &[Wanted]) -> Self {
        Self { wanted: wanted.into(), joins_words: false }
    }

    /// At the start of a line of a machine that has these keys too.
    pub(crate) fn state_or_key(keys: &[&FurtherKey]) -> Self {
        let keys = keys.iter().map(|key| Wanted::OwnKey(key.name(), key.meaning));
        Self { wanted: [Wanted::States].into_iter().chain(keys).collect(), joins_words: false }
    }

    pub(crate) fn expression() -> Self {
        let wanted = vec![Wanted::OtherBlocks, Wanted::Symbols, Wanted::Signs("εΣ∅"), Wanted::Functions];
        Self { wanted, joins_words: true }
    }
}
