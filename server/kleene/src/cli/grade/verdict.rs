//! Marks one answer.

use kleene_analysis::{BlockId, BlockKind, Refusal, Witness};

use super::key::Question;
use crate::cli::Options;
use crate::cli::source::Source;
use crate::cli::words::shown_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Correct,
    Wrong,
    WrongKind,
    Missing,
    Invalid,
}

impl Verdict {
    pub(super) const ALL: [Self; 5] = [Self::Correct, Self::Wrong, Self::WrongKind, Self::Missing, Self::Invalid];

    pub(super) fn as_str(self) -> &'static str {
        ["correct", "wrong", "wrong-kind", "missing", "invalid"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub verdict: Verdict,
    /// The shortest word on which the two differ, and `key` or `submission` for the one that accepts it.
    pub witness: Option<(Vec<String>, &'static str)>,
    pub message: String,
}

impl Mark {
    pub(super) fn new(verdict: Verdict, message: impl Into<String>) -> Self {
        Self { verdict, witness: None, message: message.into() }
    }
}

pub(super) fn judge(question: &Question, source: &Source, block: BlockId, options: &Options) -> Mark {
    let language = source.analysis.language(block, &options.budget);
    match language.and_then(|language| question.language.difference(&language, &options.budget)) {
        Err(refusal @ Refusal::Broken(_)) => Mark::new(Verdict::Invalid, source.refusal(refusal).message),
        Err(refusal) => Mark::new(Verdict::Invalid, refusal.to_string()),
        Ok(Some(Witness { word, in_left })) => {
            let (does, key_does, side) =
                if in_left { ("rejects", "accepts", "key") } else { ("accepts", "rejects", "submission") };
            let mut message = format!("{does} `{}`, which the key {key_does}", shown_word(&word));
            let doubt = source.doubts(block, options).into_iter().next().map(|doubt| doubt.message);
            if let Some(doubt) = source.code_page_doubt.clone().or(doubt) {
                message += &format!(" ({doubt})");
            }
            Mark { verdict: Verdict::Wrong, witness: Some((word, side)), message }
        }
        Ok(None) => match question.header.and_then(|header| unmet_form(header, source, block)) {
            Some(form) => {
                Mark::new(Verdict::WrongKind, format!("the language is right, but the question asks for {form}"))
            }
            None => Mark::new(Verdict::Correct, ""),
        },
    }
}

/// The form that the key's header asks for, if the answer does not have it.
pub(super) fn unmet_form(header: BlockKind, source: &Source, block: BlockId) -> Option<&'static str> {
    let form = source.analysis.form(block);
    let is_one_of =
        |kinds: &[BlockKind]| source.analysis.blocks().any(|info| info.id == block && kinds.contains(&info.kind));
    let (is_met, wanted) = match header {
        BlockKind::Dfa => (form.automaton && form.deterministic, "a DFA"),
        BlockKind::Nfa | BlockKind::Automaton => (form.automaton, "a DFA or an NFA"),
        BlockKind::Gnfa => (form.automaton || is_one_of(&[BlockKind::Gnfa]), "a GNFA"),
        BlockKind::Regex => (
            form.plain_regex,
            "a regex without complement, intersection, functions or the name of an automaton or grammar",
        ),
        BlockKind::Grammar => (form.regular_grammar, "a right-linear or left-linear grammar"),
        BlockKind::StrictGrammar => (form.strict_grammar, "a strict regular grammar"),
        BlockKind::Cfg => (is_one_of(&[BlockKind::Grammar, BlockKind::StrictGrammar, BlockKind::Cfg]), "a grammar"),
        BlockKind::Equations => (is_one_of(&[BlockKind::Equations]), "equations"),
    };
    (!is_met).then_some(wanted)
}
