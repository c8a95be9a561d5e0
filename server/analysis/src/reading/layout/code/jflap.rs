//! The XML of a JFLAP file.

use kleene_formats::import::Foreign;
use kleene_syntax::spell;

use crate::faults::diagnostic::Diagnostic;
use crate::reading::layout::sketch::Obstacle;
use crate::reading::layout::writer::{REWRITE, Replaced};
use crate::reading::line_fixes::line_break;

pub(crate) fn opens(line: &str) -> bool {
    ["<?xml", "<structure>", "<structure ", "<!--"].iter().any(|opening| line.starts_with(opening))
}

pub(crate) fn diagnose(replaced: &Replaced, code: Result<&str, Obstacle>) -> Diagnostic {
    const LAYOUT: &str = "a JFLAP file";
    let is_headed = replaced.body.block.header().is_some();
    match code.and_then(|code| if is_headed { Err("it needs no header above it".into()) } else { rewritten(code) }) {
        Ok(text) => {
            let text = text.trim_end().replace('\n', line_break(replaced.body.text));
            replaced.named(LAYOUT).with_fix(REWRITE, replaced.spans[0], text)
        }
        Err(obstacle) => replaced.named(&format!("{LAYOUT}, but {obstacle}")),
    }
}

fn rewritten(code: &str) -> Result<String, Obstacle> {
    let imported = Foreign::Jflap.import(code.trim_start_matches('\u{feff}'), false).map_err(|error| error.message)?;
    if let Some(doubt) = imported.warnings.into_iter().next() {
        return Err(doubt.message);
    }
    let comments = code.split("<!--").skip(1).filter_map(|rest| Some(rest.split_once("-->")?.0.trim()));
    let is_by_jflap = |comment: &str| comment.starts_with("Created with JFLAP") || comment.starts_with("The list of ");
    Ok(comments.filter(|comment| !is_by_jflap(comment)).map(spell::comment).chain([imported.text]).collect())
}
