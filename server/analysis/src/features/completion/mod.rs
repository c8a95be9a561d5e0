//! Completion. The kind of the block says what may stand at the cursor, and the names come from its other lines.

pub(crate) mod in_check;
pub(crate) mod in_set;
pub(crate) mod item;
pub(crate) mod place;
pub(crate) mod snippets;
pub(crate) mod vocabulary;

use kleene_syntax::{Key, Span, spell, words};
use rustc_hash::FxHashSet;

use crate::features::completion::item::Completion;
use crate::features::completion::place::Place;
use crate::features::names::spelled_state;
use crate::features::tokens::TokenKind;
use crate::file::analysis::Analysis;
use crate::kinds::cursor::Wanted;
use crate::reading::mention::Role;

const MOST_ITEMS: usize = 500;
/// How many capitals of one word are tried as the start of a name.
const MOST_CAPITALS: usize = 32;

/// What can be typed at a cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// What is typed of the word so far.
    pub replaces: Span,
    /// Those that start as typed, the likeliest first.
    pub items: Vec<Completion>,
    /// Whether the list depends on what is typed, so that it must be asked for again after each key.
    pub is_cut: bool,
}

impl Analysis {
    /// What can be typed at `offset`.
    pub fn completions(&self, offset: u32) -> Completions {
        let place = Place::at(self, offset);
        let text = self.block(place.block).text();
        // `\eps` is read as `ε` already, but the user may be on the way to `\epsilon`.
        let replaces = self.tree().absolute(place.block, place.word);
        let as_typed = self.tree().text(replaces);
        if as_typed.starts_with('\\') && !place.word.of(text).starts_with('\\') {
            let items = vocabulary::commands().into_iter().filter(|item| item.starts_with(&as_typed)).collect();
            return Completions { replaces, items, is_cut: true };
        }
        let mut items: Vec<Completion> =
            place.expected.wanted.iter().flat_map(|&wanted| self.offer(&place, wanted)).collect();
        // In `0Ends01` and `aRest`, a name starts at a capital.
        let capitals = place
            .word
            .of(text)
            .match_indices(char::is_uppercase)
            .map(|(at, _)| place.word.from(place.word.start + at as u32));
        let mut starts =
            [place.word].into_iter().chain(capitals.filter(|_| place.expected.joins_words).take(MOST_CAPITALS));
        let word = starts.find(|word| items.iter().any(|item| item.starts_with(word.of(text)))).unwrap_or(place.word);
        // Neovim shows whatever it is sent.
        items.retain(|item| item.starts_with(word.of(text)));
        let is_cut = !word.is_empty() || items.len() > MOST_ITEMS;
        items.truncate(MOST_ITEMS);
        // An editor closes a quote or a bracket as it is opened, and the item brings its own.
        let (typed, rest) = (word.of(text), &text[word.end as usize..]);
        let is_closed =
            ["\"\"", "{}", "[]", "<>"].iter().any(|pair| typed.starts_with(&pair[..1]) && rest.starts_with(&pair[1..]));
        let replaces = self.tree().absolute(place.block, word.until(word.end + u32::from(is_closed)));
        Completions { replaces, items, is_cut }
    }

    fn offer(&self, place: &Place, wanted: Wanted) -> Vec<Completion> {
        let names = |role: Role, kind: TokenKind, detail: &str, spelled: fn(&str) -> std::borrow::Cow<str>| {
            let names = self.names_near(place, role);
            names.into_iter().map(|name| Completion::new(spelled(name), kind, detail)).collect()
        };
        match wanted {
            Wanted::Statements => {
                let (block, cursor) = (self.block(place.block), place.word.end);
                vocabulary::statements(block.line_at(cursor).from(cursor).trimmed(block.text()).is_empty())
            }
            Wanted::Keys => vocabulary::keys(self.kind(place.block), |key: Key| self.reading(place.block).has_key(key)),
            Wanted::OwnKey(key, meaning) => vec![Completion::new(key, TokenKind::Key, meaning).followed_by(": ")],
            Wanted::States => names(Role::State, TokenKind::State, "state", spelled_state),
            Wanted::StackSymbols => names(Role::StackSymbol, TokenKind::Nonterminal, "stack symbol", spell::symbol),
            Wanted::Unknowns => names(Role::Unknown, TokenKind::Nonterminal, "unknown", |name| name.into()),
            Wanted::Nonterminals => names(Role::Nonterminal, TokenKind::Nonterminal, "nonterminal", |name| name.into()),
            Wanted::Symbols if place.expected.joins_words => {
                names(Role::Symbol, TokenKind::Symbol, "symbol", spell::regex_symbol)
            }
            Wanted::Symbols => names(Role::Symbol, TokenKind::Symbol, "symbol", spell::symbol),
            Wanted::Blocks | Wanted::OtherBlocks => {
                let but = matches!(wanted, Wanted::OtherBlocks).then_some(place.block);
                let others = self.indices().filter(|&index| Some(index) != but && self.namesake(index).is_none());
                let named = others.filter_map(|index| Some((self.block(index).name()?, self.kind(index)?)));
                named.map(|(name, kind)| Completion::new(name, TokenKind::Block, kind.keyword)).collect()
            }
            Wanted::Signs(signs) => vocabulary::signs(signs),
            Wanted::Commands => vocabulary::commands(),
            Wanted::Functions => vocabulary::functions(),
            Wanted::Words(words) => {
                words.iter().map(|word| Completion::new(*word, TokenKind::Keyword, "keyword")).collect()
            }
            Wanted::Phrases(phrases) => phrases.iter().map(in_set::phrase).collect(),
            Wanted::Properties => vocabulary::properties(),
            Wanted::Codes => vocabulary::codes(),
        }
    }

    /// The names in the block that the line is about, less the half-typed one at the cursor.
    fn names_near(&self, place: &Place, role: Role) -> Vec<&str> {
        let reading = self.detailed(place.subject);
        let is_elsewhere = |span: Span| place.subject != place.block || !span.touches(place.word.end);
        let mentions =
            reading.mentions.list.iter().filter(|mention| mention.role == role && is_elsewhere(mention.span));
        let declared = reading
            .declared()
            .filter(|_| role == Role::Symbol)
            .into_iter()
            .flat_map(|declared| declared.symbols.iter());
        let mut seen = FxHashSet::default();
        let mut names: Vec<&str> = declared
            .chain(mentions.map(|mention| reading.mentions.name(mention)))
            .filter(|name| seen.insert(*name))
            .collect();
        if role == Role::State {
            names.sort_by(|left, right| words::natural_order(left, right));
        }
        names
    }
}
