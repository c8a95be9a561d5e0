use kleene_analysis::{Analysis, BlockId, Diagnostic, Edit, Severity, Work};
use kleene_automata::Budget;
use kleene_syntax::{FileKind, Span, Tree};

use crate::naive::{Nfa, Words};

/// A text that starts with this line is a `.regex` file.
pub(crate) const REGEX_FILE: &str = "%regex\n";

pub(crate) fn analyse(text: &str) -> Analysis {
    let kind = if text.starts_with(REGEX_FILE.trim_end()) { FileKind::Regex } else { FileKind::Fa };
    Analysis::new(Tree::parse(text.to_owned(), kind))
}

pub(crate) fn diagnostics(text: &str) -> Vec<Diagnostic> {
    analyse(text).diagnostics(&Budget::default()).unwrap()
}

/// Each diagnostic of at least this severity, as its code and the text that it marks.
pub(crate) fn marked(text: &str, mildest: Severity) -> Vec<String> {
    let shown = diagnostics(text).into_iter().filter(|found| found.severity <= mildest);
    shown.map(|found| format!("{} {}", found.code.as_str(), found.span.of(text))).collect()
}

/// The block's words up to a length, found by the naive model from its transitions.
pub(crate) fn words_of(analysis: &Analysis, block: BlockId, longest: usize) -> Words {
    let language = analysis
        .language(block, &Budget::default())
        .unwrap_or_else(|refusal| panic!("{refusal}:\n{}", text_of(analysis)));
    let automaton = language.automaton();
    let label = |symbol: u32| (symbol != kleene_automata::EPSILON).then(|| language.alphabet().get(symbol).to_owned());
    let edges = automaton.states().flat_map(|state| {
        automaton.edges(state).iter().map(move |edge| (state as usize, label(edge.label), edge.target as usize))
    });
    let ids = |states: Vec<u32>| states.into_iter().map(|state| state as usize).collect();
    Nfa { starts: ids(automaton.starts().to_vec()), finals: ids(automaton.finals().collect()), edges: edges.collect() }
        .words(longest)
}

pub(crate) fn text_of(analysis: &Analysis) -> String {
    analysis.tree().text(Span::new(0, analysis.tree().len()))
}

/// The words of the last block, shortest first, with their symbols run together.
pub(crate) fn listed_words(text: &str, longest: usize) -> String {
    let analysis = analyse(text);
    let block = analysis.blocks().last().unwrap_or_else(|| panic!("no block in:\n{text}")).id;
    let mut words: Vec<_> = words_of(&analysis, block, longest).into_iter().collect();
    words.sort_by_key(Vec::len);
    words.iter().map(|word| if word.is_empty() { "ε".into() } else { word.concat() }).collect::<Vec<_>>().join(" ")
}

/// The text without its `$0`, and the cursor that this marks.
pub(crate) fn with_cursor(marked: &str) -> (String, Span) {
    (marked.replace("$0", ""), Span::at(marked.find("$0").unwrap_or(0) as u32))
}

pub(crate) fn titles(marked: &str) -> Vec<String> {
    let (text, cursor) = with_cursor(marked);
    analyse(&text).actions(cursor, &Budget::default()).into_iter().map(|action| action.title).collect()
}

/// The text after the action of this title.
pub(crate) fn apply(marked: &str, title: &str) -> String {
    let (text, cursor) = with_cursor(marked);
    let analysis = analyse(&text);
    let action = analysis.actions(cursor, &Budget::default()).into_iter().find(|action| action.title == title);
    let edits = match action.unwrap_or_else(|| panic!("no {title:?} among {:?} in:\n{marked}", titles(marked))).work {
        Work::Edits(edits) => edits,
        Work::Deferred(task) => analysis
            .perform(&task.to_string().parse().unwrap(), &Budget::default())
            .unwrap_or_else(|refusal| panic!("{title}: {refusal}\n{marked}")),
        Work::ShowSteps(_) => panic!("{title} is no edit"),
    };
    Edit::apply_all(&text, &edits)
}

/// `KLEENE_SEEDS` runs the property tests for longer.
pub(crate) fn for_seeds(count: u64, test: impl Fn(&mut fastrand::Rng)) {
    let count = std::env::var("KLEENE_SEEDS").map_or(count, |count| count.parse().unwrap());
    (0..count).for_each(|seed| test(&mut fastrand::Rng::with_seed(seed)));
}

/// The gravest diagnostic about how the text was read, rather than about its language.
pub(crate) fn complaint(text: &str) -> Option<Diagnostic> {
    use kleene_analysis::Code::*;
    let symptoms = [TrapState, UnreachableState, NoFinalState, UnreachableNonterminal, UnproductiveNonterminal];
    let found = diagnostics(text).into_iter().filter(|found| found.severity <= Severity::Warning);
    found.filter(|found| !symptoms.contains(&found.code)).min_by_key(|found| found.severity)
}

/// The text after the first fix of its complaint, until there is no complaint or no fix.
pub(crate) fn mended(text: &str) -> String {
    let mend = |text: String, _| match complaint(&text).and_then(|found| found.fixes.into_iter().next()) {
        Some(fix) => Edit::apply_all(&text, &fix.edits),
        None => text,
    };
    (0..8).fold(text.to_owned(), mend)
}
