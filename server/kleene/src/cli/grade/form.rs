//! Which forms of answer a question takes.

use kleene_analysis::BlockId;

use crate::cli::source::Source;

/// The form that a keyword of the key asks for, if the answer does not have it.
pub(super) fn unmet_form(header: &str, source: &Source, block: BlockId) -> Option<&'static str> {
    let (form, keyword) = (source.analysis.form(block), source.analysis.keyword(block));
    let is_alike = keyword == header;
    let (is_met, wanted) = match header {
        "dfa" => (form.automaton && form.deterministic, "a DFA"),
        "nfa" | "automaton" => (form.automaton, "a DFA or an NFA"),
        "gnfa" => (form.automaton || is_alike, "a GNFA"),
        "regex" if source.analysis.uses_set_builder(block) => (false, "a regex, and not a set-builder"),
        "regex" => (
            form.plain_regex,
            "a regex without complement, intersection, functions or the name of an automaton or grammar",
        ),
        "grammar" => (form.regular_grammar, "a right-linear or left-linear grammar"),
        "strict grammar" => (form.strict_grammar, "a strict regular grammar"),
        "cfg" => (["grammar", "strict grammar", "cfg"].contains(&keyword), "a grammar"),
        "language" => {
            (!source.analysis.uses_set_builder(block), "a machine, a grammar or a regex, and not a set-builder")
        }
        "equations" => (is_alike, "equations"),
        "mealy" => (is_alike, "a Mealy machine"),
        "moore" => (is_alike, "a Moore machine"),
        "pda" => (is_alike, "a pushdown automaton"),
        "tm" => (is_alike, "a Turing machine"),
        _ => (is_alike, "a block of the key's kind"),
    };
    (!is_met).then_some(wanted)
}
