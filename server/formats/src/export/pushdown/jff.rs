//! A JFLAP 7 pushdown automaton. There the stack starts as `Z`, each character is a symbol, and no way of accepting is
//! stored.

use std::fmt::Write;

use kleene_automata::EPSILON;
use kleene_automata::pda::{Acceptance, Pda};
use kleene_syntax::cite;
use rustc_hash::FxHashSet;

use super::Pushdown;
use crate::escape::visible;
use crate::export::jff::{element, places, push_state};
use crate::export::layout::Point;
use crate::export::{ExportError, Graphviz, Subject, within_limit};

const BOTTOM: char = 'Z';
/// From a state to a new one beside it.
const GAP: f64 = 150.0;
const MOST_TOLD: usize = 8;

fn only_char(name: &str) -> Option<char> {
    let mut chars = name.chars();
    chars.next().filter(|&only| chars.next().is_none() && visible(only) == only)
}

/// JFLAP has either way of accepting, and not both at once.
fn plain(pda: &Pda) -> Pda {
    if pda.acceptance == Acceptance::Both { pda.by_final_state() } else { pda.clone() }
}

/// A character for each stack symbol of `pda`, which may have more than `names`.
fn characters(pda: &Pda, names: &[&str]) -> Vec<char> {
    let own = |id: usize| only_char(names.get(id)?).filter(|&c| !c.is_whitespace() && !matches!(c, 'λ' | 'ε'));
    let mut taken: FxHashSet<char> = (0..names.len()).filter_map(own).collect();
    let has_free_bottom = taken.insert(BOTTOM);
    let mut spare = ('A'..='Z').chain('a'..='z').chain('0'..='9').chain('一'..);
    let mut character = |id: usize| {
        let initial = names.get(id).and_then(|name| name.chars().next()).filter(char::is_ascii_alphanumeric);
        let bottom = (has_free_bottom && pda.bottom == Some(id as u32)).then_some(BOTTOM);
        own(id).or(bottom).or_else(|| initial.into_iter().chain(&mut spare).find(|&c| taken.insert(c)))
    };
    (0..pda.stack_symbol_count).map(|id| character(id).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

pub(super) fn write(pushdown: Pushdown, subject: &Subject, graphviz: Graphviz) -> Result<String, ExportError> {
    let mut pda = plain(pushdown.pda);
    let mut characters = characters(&pda, pushdown.stack);
    if pda.starts.len() != 1 || pda.bottom.is_none_or(|top| characters[top as usize] != BOTTOM) {
        let (start, bottom, stack) = (pda.add_state(), characters.len() as u32, Vec::from_iter(pda.bottom));
        characters.push(BOTTOM);
        std::mem::replace(&mut pda.starts, vec![start])
            .into_iter()
            .for_each(|old| pda.add(start, EPSILON, &[bottom], old, &stack));
    }
    // A file without a final state is taken to accept by empty stack.
    if pda.acceptance == Acceptance::EmptyStack {
        pda.is_final.fill(false);
    } else if !pda.is_final.contains(&true) {
        pda.is_final.push(true);
    }
    let mut out = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>pda</type>\n\t<automaton>\n",
    );
    push_states(&mut out, &pda, subject, graphviz);
    let word = |word: &[u32]| word.iter().map(|&symbol| characters[symbol as usize]).collect::<String>();
    for step in &pda.moves {
        let read = pushdown.alphabet.get(step.read as usize).copied().unwrap_or_default();
        if !read.is_empty() && only_char(read).is_none() {
            return Err(ExportError::NotAJflapSymbol(read.chars().map(visible).collect()));
        }
        let fields =
            [element("read", read), element("pop", &word(&step.pop)), element("push", &word(&step.push))].concat();
        let (from, to) = (step.source, step.target);
        _ = writeln!(
            out,
            "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n{fields}\t\t</transition>"
        );
        within_limit(out.len())?;
    }
    Ok(out + "\t</automaton>\n</structure>\n")
}

/// New final states stand on the right, and other new ones on the left, the last outermost.
fn push_states(out: &mut String, pda: &Pda, subject: &Subject, graphviz: Graphviz) {
    let (places, own) = (places(subject, graphviz), subject.named.automaton.states());
    let leading = pda.states().skip(own.len()).filter(|&state| !pda.is_final[state as usize]).count() as f64;
    let across = places.iter().map(|place| place.x);
    let (mut left, right) = (across.clone().fold(f64::MAX, f64::min), across.fold(0.0, f64::max));
    let height = subject.named.automaton.starts().first().map_or(GAP, |&start| places[start as usize].y);
    let mut names: FxHashSet<String> = own.clone().map(|state| (subject.named.state)(state).to_owned()).collect();
    for state in pda.states() {
        let is_final = pda.is_final[state as usize];
        let (name, place) = if own.contains(&state) {
            ((subject.named.state)(state).to_owned(), places[state as usize])
        } else {
            let mut name = String::from(if is_final { "accept" } else { "start" });
            while !names.insert(name.clone()) {
                name.push('\'');
            }
            left -= if is_final { 0.0 } else { GAP };
            (name, Point::new(if is_final { right + GAP } else { left }, height))
        };
        let marks = [(pda.starts[0] == state, "\t\t\t<initial/>\n"), (is_final, "\t\t\t<final/>\n")];
        let marks: String = marks.iter().filter(|(applies, _)| *applies).map(|&(_, mark)| mark).collect();
        push_state(out, state, &name, place + Point::new(leading * GAP, 0.0), &marks);
    }
}

pub(super) fn caveat(pushdown: Pushdown) -> Option<String> {
    let characters = characters(&plain(pushdown.pda), pushdown.stack);
    let changed = pushdown.stack.iter().zip(characters).filter(|&(name, c)| only_char(name) != Some(c));
    let mut told: Vec<String> =
        changed.take(MOST_TOLD + 1).map(|(name, c)| format!("{} as `{c}`", cite(name))).collect();
    told.iter_mut().skip(MOST_TOLD).for_each(|rest| *rest = "…".into());
    let caveats = [
        (pushdown.pda.acceptance == Acceptance::EmptyStack)
            .then(|| "a JFLAP file does not say how it accepts, so choose \"Empty Stack\" when JFLAP asks".to_owned()),
        (!told.is_empty())
            .then(|| format!("a stack symbol is one character in JFLAP, so the file has {}", told.join(", "))),
        pushdown.alphabet.contains(&"λ").then(|| "JFLAP 8 refuses the symbol `λ`".to_owned()),
    ];
    Some(caveats.into_iter().flatten().collect::<Vec<_>>().join("; ")).filter(|caveat| !caveat.is_empty())
}
