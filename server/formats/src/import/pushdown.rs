//! What a pushdown automaton has beyond the states and transitions of a draft.

use std::collections::BTreeSet;

use kleene_syntax::pushdown::StackSpelling;
use kleene_syntax::{Span, spell};

use super::draft::{Draft, Mention};
use super::{ImportError, Imported, empty_word};

/// Stack symbols, from the top down.
pub(super) type StackWord = Vec<String>;

#[derive(Default)]
pub(super) struct Pushdown<'a> {
    /// The stack alphabet, as far as the file declares one.
    pub symbols: Vec<Mention<'a>>,
    pub bottom: Option<Mention<'a>>,
    /// The value of the key, unless it accepts by final state.
    pub acceptance: Option<(&'static str, Span)>,
    /// What each transition of the draft pops and pushes.
    pub words: Vec<[StackWord; 2]>,
}

impl Pushdown<'_> {
    pub(super) fn write(&self, draft: &Draft, out: &mut Imported) -> Result<(), ImportError> {
        let listed = self.symbols.iter().chain(&self.bottom).map(|(name, source)| (&**name, *source));
        let used = draft.transitions.iter().zip(&self.words);
        let used = used.flat_map(|(step, words)| words.iter().flatten().map(|name| (&**name, step.source)));
        let mut seen = BTreeSet::new();
        let symbols: Vec<(&str, Span)> = listed.chain(used).filter(|(name, _)| seen.insert(*name)).collect();
        let spelling = StackSpelling::new(seen.iter().copied());
        let push_states = |out: &mut Imported, key: &str, states: &[Mention]| {
            out.push_key(key, states.iter().map(|(name, source)| (spell::state(name), *source)));
        };
        out.push(draft.header, &["pda\n"]);
        push_states(out, "states", &draft.states);
        out.push_key("alphabet", draft.alphabet.iter().map(|(name, source)| (spell::symbol(name), *source)));
        if spelling.needs_key() || !self.symbols.is_empty() {
            out.push_key("stack", symbols.iter().map(|&(name, source)| (spell::symbol(name), source)));
        }
        push_states(out, "start", &draft.starts);
        push_states(out, "final", &draft.finals);
        out.push_key("bottom", self.bottom.iter().map(|(name, source)| (spell::symbol(name), *source)));
        out.push_key("acceptance", self.acceptance);
        let epsilon = empty_word(draft.alphabet.iter().map(|(name, _)| &**name));
        for (step, words) in draft.transitions.iter().zip(&self.words) {
            let [pop, push] = words.each_ref().map(|word| word.iter().map(String::as_str).collect::<Vec<_>>());
            let (from, to, read) = (
                spell::state(&step.from),
                spell::state(&step.to),
                step.symbol.as_deref().map_or(epsilon.into(), spell::symbol),
            );
            out.push(
                step.source,
                &[&format!("  {from} {read}, {} -> {to}, {}\n", spelling.popped(&pop), spelling.pushed(&push))],
            );
            out.within_limit(step.source)?;
        }
        draft.write_layout(out);
        Ok(())
    }
}
