//! What may stand next in a check, after its verb or as its verb.

use kleene_syntax::Span;
use kleene_syntax::claim::{CheckLine, Claim};

use crate::kinds::cursor::{Expected, Wanted};
use crate::kinds::kind::{Class, Model};

const CONSTRUCTIONS: &[&str] =
    &["subsets", "epsilon-removal", "minimization", "intersection", "union", "difference", "elimination"];

/// The verbs that suit a subject.
pub(crate) fn verbs(subject: Option<&dyn Model>) -> &'static [&'static str] {
    match subject {
        Some(model) if matches!(model.class(), Class::Function(_)) => &["maps", "is", "has"],
        Some(model) if model.graph().is_some() => &["accepts", "rejects", "is", "has", "runs", "distinguishes"],
        Some(model) if !model.definitions().is_empty() && model.expressions().is_empty() => {
            &["accepts", "rejects", "is", "derives", "distinguishes"]
        }
        _ => &["accepts", "rejects", "is", "distinguishes"],
    }
}

/// For the claims about one's own work. `before` is the check up to the word that is being typed.
pub(crate) fn in_claim(before: &str) -> Option<Expected> {
    // A half-typed check is of the form that some ending makes whole.
    let with = |ending: &str| {
        let text = format!("{before} {ending}");
        CheckLine::parse(&text, Span::new(0, text.len())).ok().map(|line| line.claim)
    };
    let is_size = |ending| matches!(with(ending), Some(Claim::Size { .. }));
    let is_built = |ending| matches!(with(ending), Some(Claim::Built { .. }));
    let words = |words: &'static [&'static str]| Some(Expected::of(&[Wanted::Words(words)]));
    if is_size("exactly 1 state") {
        return words(&["at most", "exactly", "at least"]);
    } else if is_size("most 1 state") {
        return words(&["most", "least"]);
    } else if is_size("states") {
        return words(&["states"]);
    } else if is_size("1 state") {
        return words(&[]);
    } else if is_built("built from N by subsets") {
        return Some(Expected::of(&[Wanted::Properties, Wanted::Words(&["built from"])]));
    } else if is_built("from N by subsets") {
        return words(&["from"]);
    } else if is_built("N by subsets") || is_built("N by union") {
        return Some(Expected::of(&[Wanted::Blocks]));
    } else if is_built("by subsets") || is_built("by union") {
        return words(&["by"]);
    } else if is_built("subsets") || is_built("union") {
        return words(CONSTRUCTIONS);
    }
    let symbols = [Wanted::Symbols, Wanted::Signs("ε")];
    match with("x ⊢ x").or_else(|| with("x => x")).or_else(|| with("x, x"))? {
        Claim::Runs { .. } if before.ends_with(',') => Some(Expected::of(&symbols)),
        Claim::Runs { .. } => Some(Expected::of(&[Wanted::States])),
        Claim::Distinguishes { .. } => Some(Expected::of(&symbols)),
        Claim::Derives { forms, side } => {
            let is_first = side.is_none() && forms[0].start as usize > before.len();
            let sides = is_first.then_some(Wanted::Words(&["leftmost", "rightmost"]));
            let wanted = [Wanted::Nonterminals].into_iter().chain(sides).chain(symbols).collect();
            Some(Expected { wanted, joins_words: true })
        }
        _ => None,
    }
}
