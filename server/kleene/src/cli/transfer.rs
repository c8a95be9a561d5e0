//! `kleene export` and `kleene import`.

use std::path::Path;

use kleene_analysis::Exported;
use kleene_formats::export::Format;

use super::destination::Destination;
use super::finding::{Finding, Page};
use super::source::{self, Picked};
use super::terminal::{self, Failure, shown};
use super::{Options, Outcome, Status, files};
use crate::host::run_dot;

pub(super) fn export(
    subject: &Path,
    format: Format,
    (word, as_grammar): (Option<String>, bool),
    destination: &Destination,
    options: &Options,
) -> Outcome {
    let Picked { source, block } = Picked::load(subject, None, options)?;
    destination.spare(&source.path, "export")?;
    let graphviz = |graph: &str| run_dot(graph, &options.budget);
    let exported = match word {
        Some(word) => source.analysis.export_tree(block, &word, format, &options.budget),
        None if as_grammar => source.analysis.export_rules(block, format, &options.budget),
        None => source.analysis.export(block, format, &graphviz, &options.budget),
    };
    let Exported { text, caveat, .. } = exported.map_err(|refusal| source.refusal(refusal))?;
    destination.write(text)?;
    caveat.iter().for_each(|caveat| terminal::warn(&format!("{}: {caveat}", source.name)));
    Ok(Status::Yes)
}

pub(super) fn import(path: &Path, destination: &Destination, options: &Options) -> Outcome {
    destination.spare(path, "import")?;
    destination.require_own_text()?;
    let (text, encoding) = files::read(path)?;
    let name = shown(path);
    source::code_page_doubt(&text, encoding).iter().for_each(|doubt| terminal::warn(&format!("{name}: {doubt}")));
    let kind = source::foreign_kind(&files::extension(path), &text)
        .ok_or_else(|| Failure::new(format!("{name} is not a JFLAP or JSON file")))?;
    let imported = source::import(kind, &name, &text, options)?;
    if !imported.warnings.is_empty() {
        let findings: Vec<_> = imported.warnings.iter().map(Finding::of_import).collect();
        terminal::tell(&source::excerpts(&Page::new(&name, &text), &findings));
    }
    destination.write(imported.text).map(|()| Status::Yes)
}
