//! Marks one answer.

use kleene_analysis::{BlockId, Contrast, Refusal};

use super::key::Question;
use crate::cli::Options;
use crate::cli::contrast::deeds;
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
    /// Where the key, which is the first side, and the answer differ.
    pub contrast: Option<Contrast>,
    pub message: String,
}

impl Mark {
    pub(super) fn new(verdict: Verdict, message: impl Into<String>) -> Self {
        Self { verdict, contrast: None, message: message.into() }
    }
}

pub(super) fn judge(question: &Question, source: &Source, block: BlockId, options: &Options) -> Mark {
    compare(question, source, block, options).unwrap_or_else(|refusal| match refusal {
        Refusal::Broken(_) => Mark::new(Verdict::Invalid, source.refusal(refusal).message),
        _ => Mark::new(Verdict::Invalid, refusal.to_string()),
    })
}

fn compare(question: &Question, source: &Source, block: BlockId, options: &Options) -> Result<Mark, Refusal> {
    let (key, answer) = (&question.behaviour, source.analysis.behaviour(block, &options.budget)?);
    let unmet = || question.header.and_then(|header| unmet_form(header, source, block));
    if key.has_outputs() != answer.has_outputs() {
        let has = if answer.has_outputs() { "has outputs" } else { "has no outputs" };
        let wanted = unmet().unwrap_or("a language");
        return Ok(Mark::new(Verdict::WrongKind, format!("this {has}, but the question asks for {wanted}")));
    }
    let Some(contrast) = key.contrast(&answer, &options.budget)? else {
        let right = if key.has_outputs() { "the outputs are right" } else { "the language is right" };
        return Ok(unmet().map_or(Mark::new(Verdict::Correct, ""), |form| {
            Mark::new(Verdict::WrongKind, format!("{right}, but the question asks for {form}"))
        }));
    };
    let word = shown_word(&contrast.word);
    let mut message = match deeds(&contrast) {
        Some([key_does, does]) => format!("on `{word}` it {does}, and the key {key_does}{}", contrast.remark()),
        None if contrast.accepted[0] => format!("rejects `{word}`, which the key accepts"),
        None => format!("accepts `{word}`, which the key rejects"),
    };
    let doubt = source.doubts(block, options).into_iter().next().map(|doubt| doubt.message);
    if let Some(doubt) = source.code_page_doubt.clone().or(doubt) {
        message += &format!(" ({doubt})");
    }
    Ok(Mark { verdict: Verdict::Wrong, contrast: Some(contrast), message })
}

/// The form that the key's header asks for, if the answer does not have it.
pub(super) fn unmet_form(header: &str, source: &Source, block: BlockId) -> Option<&'static str> {
    let (form, keyword) = (source.analysis.form(block), source.analysis.keyword(block));
    let is_alike = keyword == header;
    let (is_met, wanted) = match header {
        "dfa" => (form.automaton && form.deterministic, "a DFA"),
        "nfa" | "automaton" => (form.automaton, "a DFA or an NFA"),
        "gnfa" => (form.automaton || is_alike, "a GNFA"),
        "regex" => (
            form.plain_regex,
            "a regex without complement, intersection, functions or the name of an automaton or grammar",
        ),
        "grammar" => (form.regular_grammar, "a right-linear or left-linear grammar"),
        "strict grammar" => (form.strict_grammar, "a strict regular grammar"),
        "cfg" => (["grammar", "strict grammar", "cfg"].contains(&keyword), "a grammar"),
        "equations" => (is_alike, "equations"),
        "mealy" => (is_alike, "a Mealy machine"),
        "moore" => (is_alike, "a Moore machine"),
        _ => (is_alike, "a block of the key's kind"),
    };
    (!is_met).then_some(wanted)
}
