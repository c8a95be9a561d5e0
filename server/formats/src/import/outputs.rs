//! The outputs of a Mealy or Moore machine in another program's file, and the block that they make of a draft.

use std::borrow::Cow;

use kleene_syntax::{Span, spell};
use rustc_hash::FxHashSet;

use super::draft::{Draft, Mention, Transition};
use super::{ImportError, Imported, empty_word};

/// The symbols of an output, and the place that gave it.
pub(super) type Word<'a> = (Vec<Cow<'a, str>>, Span);

#[derive(Default)]
pub(super) struct Outputs<'a> {
    pub is_moore: bool,
    /// The symbols that the file declares. Those that it only uses are added.
    pub alphabet: Vec<Mention<'a>>,
    pub of_states: Vec<(Cow<'a, str>, Word<'a>)>,
    /// In the order of the draft's transitions.
    pub of_transitions: Vec<Option<Word<'a>>>,
}

/// `spelled` if it is a plain name, since `/`, `=` and some words have a role of their own in these blocks.
fn guarded<'a>(name: &'a str, spelled: fn(&str) -> Cow<str>) -> Cow<'a, str> {
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !["output", "outputs", "out", "check"].iter().any(|word| word.eq_ignore_ascii_case(name));
    if is_plain { spelled(name) } else { spell::quoted(name).into() }
}

fn state(name: &str) -> Cow<'_, str> {
    guarded(name, spell::state)
}

fn symbol(name: &str) -> Cow<'_, str> {
    guarded(name, spell::symbol)
}

impl Outputs<'_> {
    fn whole_alphabet(&self) -> Vec<(&str, Span)> {
        let words = self.of_states.iter().map(|(_, word)| word).chain(self.of_transitions.iter().flatten());
        let used = words.flat_map(|(symbols, source)| symbols.iter().map(|name| (&**name, *source)));
        let mut seen = FxHashSet::default();
        let declared = self.alphabet.iter().map(|(name, source)| (&**name, *source));
        declared.chain(used).filter(|&(name, _)| seen.insert(name)).collect()
    }

    pub(super) fn write(&self, draft: &Draft, out: &mut Imported) -> Result<(), ImportError> {
        let alphabet = self.whole_alphabet();
        let has_long_symbol = alphabet.iter().any(|(name, _)| name.chars().nth(1).is_some());
        let no_output = empty_word(alphabet.iter().map(|&(name, _)| name));
        let spelled = |symbols: &[Cow<str>]| match symbols {
            [] => no_output.to_owned(),
            [only] if only.len() == 1 => symbol(only).into_owned(),
            _ if has_long_symbol => symbols.iter().map(|name| spell::quoted(name)).collect(),
            _ if symbols.concat().bytes().all(|byte| byte.is_ascii_digit()) => symbols.concat(),
            _ => spell::quoted(&symbols.concat()),
        };
        out.push(draft.header, &[if self.is_moore { "moore\n" } else { "mealy\n" }]);
        out.push_key("states", draft.states.iter().map(|(name, source)| (state(name), *source)));
        out.push_key("alphabet", draft.alphabet.iter().map(|(name, source)| (symbol(name), *source)));
        out.push_key("output_alphabet", alphabet.iter().map(|&(name, source)| (symbol(name), source)));
        out.push_key("start", draft.starts.iter().map(|(name, source)| (state(name), *source)));
        let own = |(name, (word, source)): &(Cow<str>, Word)| (format!("{} = {}", state(name), spelled(word)), *source);
        out.push_key("output", self.of_states.iter().map(own));
        let no_input = empty_word(draft.alphabet.iter().map(|(name, _)| &**name));
        for (index, Transition { from, symbol: input, to, source }) in draft.transitions.iter().enumerate() {
            out.push(*source, &["  ", &state(from), " ", &input.as_deref().map_or(no_input.into(), symbol)]);
            if let Some(Some((word, source))) = self.of_transitions.get(index) {
                out.push(*source, &["/", &spelled(word)]);
            }
            out.push(*source, &[" -> ", &state(to), "\n"]);
            out.within_limit(*source)?;
        }
        draft.write_layout(out);
        Ok(())
    }
}
