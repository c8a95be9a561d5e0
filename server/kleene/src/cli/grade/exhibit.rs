//! A wrong answer on the class's page: its diagram and its text.

use kleene_analysis::{Analysis, BlockId, Recipe};
use kleene_automata::Budget;
use kleene_formats::escape::xml;
use kleene_formats::export::Format;
use kleene_syntax::{FileKind, Tree};

use super::groups::{EXHIBIT_STATES, Exhibit};

/// A larger diagram cannot be read, and takes long to lay out.
const MOST_STATES: usize = 40;
const MOST_DIAGRAM_BYTES: usize = 100_000;
const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 400;

pub(super) fn html(exhibit: &Exhibit, budget: &Budget) -> String {
    let (analysis, budget) = (Analysis::new(exhibit.tree.clone()), &budget.at_most(EXHIBIT_STATES));
    let text = format!("<pre>{}</pre>", typed(&analysis, exhibit.block));
    let has_states =
        !["regex", "grammar", "strict grammar", "cfg", "equations"].contains(&analysis.keyword(exhibit.block));
    if !has_states {
        let diagram = minimal_dfa(&analysis, exhibit.block, budget)
            .and_then(|minimal| diagram(&minimal, minimal.select(None).ok()?, budget));
        let figure = diagram.map(|svg| format!("<figure>{svg}<figcaption>Its minimal DFA</figcaption></figure>"));
        return text + &figure.unwrap_or_default();
    }
    match diagram(&analysis, exhibit.block, budget) {
        Some(svg) => format!("<figure>{svg}</figure><details><summary>As text</summary>{text}</details>"),
        None => text + "<p class=\"aside\">It is too large to draw.</p>",
    }
}

fn typed(analysis: &Analysis, block: BlockId) -> String {
    let span = analysis.blocks().find(|info| info.id == block).map(|info| info.span);
    let text = span.map(|span| analysis.tree().text(span)).unwrap_or_default().replace('\t', "  ");
    let shown = |(place, line): (usize, &str)| match line.char_indices().nth(LONGEST_LINE) {
        _ if place == MOST_LINES => "…".to_owned(),
        Some((end, _)) => xml(&line[..end]) + "…",
        None => xml(line),
    };
    text.lines().take(MOST_LINES + 1).enumerate().map(shown).collect::<Vec<_>>().join("\n")
}

fn minimal_dfa(analysis: &Analysis, block: BlockId, budget: &Budget) -> Option<Analysis> {
    let mut text = String::new();
    analysis.follow(block, &Recipe::new("min-dfa")?, budget, &mut |part| text += part).ok()?;
    Some(Analysis::new(Tree::parse(text, FileKind::Fa)))
}

fn diagram(analysis: &Analysis, block: BlockId, budget: &Budget) -> Option<String> {
    analysis.preview(block, budget).ok().filter(|preview| preview.states.len() <= MOST_STATES)?;
    // Graphviz is left out: a class has thousands of diagrams.
    let svg = analysis.export(block, Format::Svg, &|_| None, budget).ok()?.text;
    // Each diagram numbers its parts alike, and an id must be the only one on its page.
    (svg.len() <= MOST_DIAGRAM_BYTES).then(|| svg.replace("<g id=", "<g data-id="))
}
