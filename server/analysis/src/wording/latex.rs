//! A page as a whole LaTeX document for pdflatex. Long tables break across pages, and wide ones wrap or are split.

use std::fmt::Write;

use crate::wording::latex_line::{formula, line, width};
use crate::wording::page::{Block, Page, Table};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb,array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\LTpre}{0.6em}
\setlength{\LTpost}{0.2em}
\setlength{\LTleft}{1.5em}
\renewcommand{\arraystretch}{1.25}
\newcolumntype{W}[1]{>{\raggedright\arraybackslash}p{#1em}}
% Starts a new page unless this many lines still fit.
\newcommand{\roomfor}[1]{\par\penalty0\ifdim\dimexpr\pagegoal-\pagetotal\relax<#1\baselineskip\newpage\fi}
\raggedbottom
";

const PICTURE_PREAMBLE: &str = r"\usepackage{tikz}
\usetikzlibrary{automata,arrows.meta,shapes.geometric}
% A picture, shrunk if the page is too small for it.
\newsavebox{\drawing}
\newenvironment{fitted}{\begin{lrbox}{\drawing}}{\end{lrbox}%
  \ifdim\wd\drawing>\linewidth\sbox{\drawing}{\resizebox{\linewidth}{!}{\usebox{\drawing}}}\fi
  \ifdim\ht\drawing>.4\textheight\sbox{\drawing}{\resizebox{!}{.4\textheight}{\usebox{\drawing}}}\fi
  \begin{center}\usebox{\drawing}\end{center}}
";

/// Widths are in tenths of an em, which is a point.
const LINE_WIDTH: usize = 452;
const COLUMN_SEPARATION: usize = 12;
/// A column is not wrapped to less than this.
const NARROWEST: usize = 80;
/// A cell must fit on a page, so its column is wide enough for it to take about this many lines.
const MOST_LINES: usize = 25;
/// A table with at most this many rows is not broken across pages.
const SHORT_TABLE: usize = 12;

pub(crate) fn render(page: &Page) -> String {
    let mut out = String::from(PREAMBLE);
    if page.blocks.iter().any(|block| matches!(block, Block::Picture(_))) {
        out.push_str(PICTURE_PREAMBLE);
    }
    _ = write!(
        out,
        "\n\\begin{{document}}\n\\raggedright\n\n{{\\LARGE\\bfseries\\boldmath {}\\par}}\n",
        line(&page.title)
    );
    for (at, block) in page.blocks.iter().enumerate() {
        out.push('\n');
        let follows_heading = at > 0 && matches!(page.blocks[at - 1], Block::Section(_) | Block::Subsection(_));
        if let Some(lines) = lines_kept_together(&page.blocks[at..]).filter(|_| !follows_heading) {
            _ = writeln!(out, "\\roomfor{{{lines}}}");
        }
        match block {
            Block::Section(title) => _ = writeln!(out, "\\section*{{\\boldmath {}}}", line(title)),
            Block::Subsection(title) => _ = writeln!(out, "\\subsection*{{\\boldmath {}}}", line(title)),
            Block::Paragraph(text) => _ = writeln!(out, "{}", line(text)),
            Block::List(items) => {
                out.push_str("\\begin{itemize}\\setlength{\\itemsep}{0pt}\\setlength{\\parskip}{0.2em}\n");
                items.iter().for_each(|item| _ = writeln!(out, "  \\item {}", line(item)));
                out.push_str("\\end{itemize}\n");
            }
            Block::Aligned(lines) => aligned(&mut out, lines),
            Block::Table(rows) => table(&mut out, rows),
            Block::Picture(tikz) => _ = writeln!(out, "\\begin{{fitted}}\n{}%\n\\end{{fitted}}", tikz.trim_end()),
        }
    }
    out + "\n\\end{document}\n"
}

/// About how many lines a heading or paragraph takes together with the start of what it introduces.
fn lines_kept_together(blocks: &[Block]) -> Option<usize> {
    let mut lines = 0;
    for (at, block) in blocks.iter().enumerate() {
        let rows = match block {
            Block::Section(_) | Block::Subsection(_) if at == 0 || matches!(blocks[at - 1], Block::Section(_)) => {
                lines += 4;
                continue;
            }
            Block::Paragraph(text) if at == 0 || !matches!(blocks[at - 1], Block::Paragraph(_)) => {
                lines += (width(text) / LINE_WIDTH).min(SHORT_TABLE) + 2;
                continue;
            }
            Block::Table(table) if at > 0 => table.rows.len() + 1,
            Block::Aligned(rows) if at > 0 => rows.len(),
            _ => break,
        };
        return Some(lines + if rows <= SHORT_TABLE + 1 { rows * 5 / 4 + 1 } else { 5 });
    }
    matches!(blocks[0], Block::Section(_) | Block::Subsection(_)).then_some(lines)
}

/// A column that is `natural`ly so wide and may be only `allowed` wide.
fn column(natural: usize, allowed: usize) -> String {
    if natural <= allowed { "l".into() } else { format!("W{{{}.{}}}", allowed / 10, allowed % 10) }
}

fn row_end(row: usize, rows: usize) -> &'static str {
    let stays_with_next = row + 1 < rows && (rows <= SHORT_TABLE || row == 0 || row + 2 == rows);
    if stays_with_next { r"\\*" } else { r"\\" }
}

fn aligned(out: &mut String, lines: &[(String, String)]) {
    let widest = |side: fn(&(String, String)) -> &String| {
        lines.iter().map(|pair| width(&format!("${}$", side(pair)))).max().unwrap_or(0)
    };
    let (left, right) = (widest(|pair| &pair.0), widest(|pair| &pair.1));
    let room = LINE_WIDTH - COLUMN_SEPARATION - left.min(LINE_WIDTH / 2);
    let first = if left <= LINE_WIDTH / 2 { "r".into() } else { column(left, LINE_WIDTH / 2) };
    _ = writeln!(out, "\\begin{{longtable}}{{@{{}}{first}@{{}}{}@{{}}}}", column(right, room));
    let wraps = right > room;
    for (at, (left, right)) in lines.iter().enumerate() {
        let end = if wraps { r"\\" } else { row_end(at, lines.len()) };
        _ = writeln!(out, "  ${}$ & ${{}}{}$ {end}", formula(left), formula(right));
    }
    out.push_str("\\end{longtable}\n");
}

fn table(out: &mut String, table: &Table) {
    let rows = || [&table.head].into_iter().chain(&table.rows);
    let natural: Vec<usize> =
        (0..table.head.len()).map(|at| rows().map(|row| width(&row[at])).max().unwrap_or(0)).collect();
    let least = |at: usize| natural[at].min((natural[at] / MOST_LINES).clamp(NARROWEST, 200)) + COLUMN_SEPARATION;
    // What does not fit goes into further tables, each with the first column again.
    let mut next = 1;
    loop {
        let (mut columns, mut used) = (vec![0], least(0));
        while next < natural.len() && used + least(next) <= LINE_WIDTH {
            columns.push(next);
            used += least(next);
            next += 1;
        }
        let wanted: usize = columns.iter().map(|&at| natural[at] + COLUMN_SEPARATION - least(at)).sum();
        let specification = columns.iter().map(|&at| {
            let floor = least(at) - COLUMN_SEPARATION;
            column(natural[at], floor + (natural[at] - floor) * (LINE_WIDTH - used) / wanted.max(1))
        });
        let mut specification: Vec<String> = specification.collect();
        let wraps = specification.iter().any(|column| column != "l");
        specification[0].push('|');
        _ = writeln!(out, "\\begin{{longtable}}{{{}}}", specification.concat());
        let cells = |row: &[String]| columns.iter().map(|&at| line(&row[at])).collect::<Vec<_>>().join(" & ");
        // A head that is repeated lines up with its columns only in a second run of pdflatex.
        let repeat = if wraps || table.rows.len() > SHORT_TABLE { " \\endhead" } else { "" };
        _ = writeln!(out, "  {} \\\\ \\hline{repeat}", cells(&table.head));
        for (at, row) in table.rows.iter().enumerate() {
            _ = writeln!(out, "  {} {}", cells(row), if wraps { r"\\" } else { row_end(at, table.rows.len()) });
        }
        out.push_str("\\end{longtable}\n");
        if next >= natural.len() {
            return;
        }
    }
}
