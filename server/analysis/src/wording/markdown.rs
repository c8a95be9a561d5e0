//! A page as Markdown that also reads well as it is, in a terminal.

use crate::wording::markup::{fence, markdown, markdown_cell, plain};
use crate::wording::page::{Block, Page, Table};

/// A longer cell is not worth padding its whole column for.
const WIDEST_PADDING: usize = 40;

pub(crate) fn render(page: &Page) -> String {
    let mut blocks = vec![format!("# {}", markdown(&page.title))];
    blocks.extend(page.blocks.iter().filter_map(block));
    blocks.join("\n\n") + "\n"
}

fn block(block: &Block) -> Option<String> {
    Some(match block {
        Block::Section(title) => format!("## {}", markdown(title)),
        Block::Subsection(title) => format!("### {}", markdown(title)),
        Block::Paragraph(text) => markdown(text),
        Block::List(items) => items.iter().map(|item| format!("- {}", markdown(item))).collect::<Vec<_>>().join("\n"),
        Block::Aligned(lines) => aligned(lines),
        Block::Table(rows) => table(rows),
        Block::Picture(_) => return None,
    })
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
        .map(|row| row.iter().map(|text| markdown_cell(text)).collect())
        .collect();
    let widths: Vec<usize> = (0..table.head.len()).map(|at| padding(rows.iter().map(|row| &row[at])).max(3)).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, &width)| format!("| {cell:width$} ")).collect::<String>() + "|"
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    lines.insert(1, line(&widths.iter().map(|&width| "-".repeat(width)).collect()));
    lines.join("\n")
}
