//! A page as Markdown that also reads well as it is, in a terminal.

use base64::prelude::{BASE64_STANDARD, Engine};
use kleene_formats::escape;
use kleene_formats::export::Format;

use crate::wording::markup::{Font, fence, joined, plain, runs};
use crate::wording::page::{Block, Page, Table};

/// A longer cell is not worth padding its whole column for.
const WIDEST_PADDING: usize = 40;

pub(crate) fn render(page: &Page) -> String {
    let (mut blocks, mut images) = (vec![format!("# {}", prose(&page.title))], Vec::new());
    for block in &page.blocks {
        blocks.push(match block {
            Block::Section(title) => format!("## {}", prose(title)),
            Block::Subsection(title) => format!("### {}", prose(title)),
            Block::Paragraph(text) => prose(text),
            Block::List(items) => items.iter().map(|item| format!("- {}", prose(item))).collect::<Vec<_>>().join("\n"),
            Block::Aligned(lines) => aligned(lines),
            Block::Table(rows) => table(rows),
            Block::Picture(graph) if page.painter.format == Some(Format::Mermaid) => format!("```mermaid\n{graph}```"),
            // The data goes to the end, where it is in no reader's way.
            Block::Picture(svg) => {
                let number = images.len() + 1;
                images.push(format!("[diagram-{number}]: data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(svg)));
                format!("![Diagram {number}][diagram-{number}]")
            }
        });
    }
    [blocks, images].concat().join("\n\n") + "\n"
}

/// A page has a formula in nearly every line, so they are set in italics, and not in the code spans of a hover.
fn prose(notation: &str) -> String {
    let runs: Vec<(Font, String)> = runs(notation).iter().map(|(font, pieces)| (*font, joined(pieces))).collect();
    let is_apart = |neighbour: Option<&(Font, String)>, side: fn(&str) -> Option<char>| {
        neighbour.is_none_or(|(font, text)| *font == Font::Prose && side(text).is_some_and(|c| " .,:;()".contains(c)))
    };
    let set = |(place, (font, text)): (usize, &(Font, String))| {
        // Elsewhere the stars would be shown, or would join those of the next run.
        let can_stand_out = !text.is_empty()
            && text.trim() == text
            && is_apart(place.checked_sub(1).map(|before| &runs[before]), |text| text.chars().next_back())
            && is_apart(runs.get(place + 1), |text| text.chars().next());
        let stars = match font {
            Font::Formula if can_stand_out => "*",
            Font::Bold if can_stand_out => "**",
            _ => "",
        };
        format!("{stars}{}{stars}", escape::markdown(text))
    };
    runs.iter().enumerate().map(set).collect()
}

fn padding<'a>(cells: impl Iterator<Item = &'a String>) -> usize {
    cells.map(|cell| cell.chars().count()).filter(|&width| width <= WIDEST_PADDING).max().unwrap_or(0)
}

fn aligned(lines: &[(String, String)]) -> String {
    let formula = |text: &str| plain(&format!("${text}$"));
    let lefts: Vec<String> = lines.iter().map(|(left, _)| formula(left)).collect();
    let width = padding(lefts.iter());
    let text: String =
        lefts.iter().zip(lines).map(|(left, (_, right))| format!("{left:width$} {}\n", formula(right))).collect();
    let fence = fence(&text, 3);
    format!("{fence}text\n{text}{fence}")
}

fn table(table: &Table) -> String {
    let rows: Vec<Vec<String>> = [&table.head]
        .into_iter()
        .chain(&table.rows)
        .map(|row| row.iter().map(|text| escape::markdown(&plain(text))).collect())
        .collect();
    let widths: Vec<usize> = (0..table.head.len()).map(|at| padding(rows.iter().map(|row| &row[at])).max(3)).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, &width)| format!("| {cell:width$} ")).collect::<String>() + "|"
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    lines.insert(1, line(&widths.iter().map(|&width| "-".repeat(width)).collect()));
    lines.join("\n")
}
