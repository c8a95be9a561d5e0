//! A machine with a stack or tapes in LaTeX and in Markdown: its tuple, and δ as a list of equations.

use std::fmt::Write;

use super::{ExportError, within_limit};
use crate::escape;

/// A piece of a formula.
#[derive(Clone)]
pub(super) enum Part {
    /// Brackets, commas and signs, as plain text.
    Sign(&'static str),
    /// The user's text, or a letter such as `Γ`.
    Name(String),
}

pub(super) type Formula = Vec<Part>;

pub(super) fn name(text: &str) -> Formula {
    vec![Part::Name(text.to_owned())]
}

fn enclosed(open: &'static str, members: impl IntoIterator<Item = Formula>, close: &'static str) -> Formula {
    let members: Vec<Formula> = members.into_iter().collect();
    [vec![Part::Sign(open)], members.join(&Part::Sign(", ")), vec![Part::Sign(close)]].concat()
}

pub(super) fn tuple(members: impl IntoIterator<Item = Formula>) -> Formula {
    enclosed("(", members, ")")
}

pub(super) fn set(members: impl IntoIterator<Item = Formula>) -> Formula {
    Some(enclosed("{", members, "}")).filter(|set| set.len() > 2).unwrap_or_else(|| name("∅"))
}

pub(super) struct Listing<'a> {
    pub title: Option<&'a str>,
    pub tuple: Formula,
    /// Each set of the tuple, under its letter.
    pub sets: Vec<(&'static str, Formula)>,
    /// Plain sentences on what the tuple does not say.
    pub remark: String,
    /// The tuple that δ is given, and its value.
    pub delta: Vec<(Formula, Formula)>,
}

impl Listing<'_> {
    pub(super) fn markdown(&self) -> Result<String, ExportError> {
        let text = |formula: &Formula| -> String {
            let part = |part: &Part| match part {
                Part::Sign(sign) => (*sign).to_owned(),
                Part::Name(name) => escape::markdown(name),
            };
            formula.iter().map(part).collect()
        };
        let mut out = format!("{} = {}, where\n\n", escape::markdown(self.title.unwrap_or("M")), text(&self.tuple));
        self.sets.iter().for_each(|(letter, set)| _ = writeln!(out, "- {letter} = {}", text(set)));
        for (given, value) in &self.delta {
            _ = writeln!(out, "- δ{} = {}", text(given), text(value));
            within_limit(out.len())?;
        }
        Ok(format!("{out}\n{}\n", escape::markdown(&self.remark)))
    }

    pub(super) fn latex(&self) -> Result<String, ExportError> {
        let math = |formula: &Formula| -> String {
            let comma = if formula.len() > 24 { ",\\allowbreak " } else { ", " };
            let part = |part: &Part| match part {
                Part::Sign(", ") => comma.to_owned(),
                Part::Sign(brace @ ("{" | "}")) => format!("\\{brace}"),
                Part::Sign(sign) => (*sign).to_owned(),
                Part::Name(name) => escape::latex_math(name),
            };
            let mut out = String::new();
            for part in formula.iter().map(part) {
                // A letter would go on with the name of a command, and a prime with a subscript.
                let is_joined = out.ends_with(|c: char| c.is_ascii_alphabetic())
                    && out.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
                out.extend([if is_joined && part.starts_with(char::is_alphabetic) { " " } else { "" }, &part]);
            }
            out
        };
        let mut out = format!(
            "% In the preamble: \\usepackage{{amsmath}}\n\\begin{{flushleft}}\n${} = {}$, where\n\
             \\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n",
            escape::latex_math(self.title.unwrap_or("M")),
            math(&self.tuple)
        );
        for (letter, set) in &self.sets {
            _ = writeln!(out, "  \\item[] ${} = {}$", escape::latex_math(letter), math(set));
        }
        for (given, value) in &self.delta {
            _ = writeln!(out, "  \\item[] $\\delta{} = {}$", math(given), math(value));
            within_limit(out.len())?;
        }
        Ok(format!("{out}\\end{{itemize}}\n{}\n\\end{{flushleft}}\n", escape::latex_text(&self.remark)))
    }
}
