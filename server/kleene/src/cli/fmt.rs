//! `kleene fmt`.

use std::path::{Path, PathBuf};

use kleene_analysis::Refusal;
use kleene_syntax::Edit;

use super::source::Source;
use super::terminal::{self, Failure};
use super::{Options, Outcome, Status, files, saving, wildcards};

pub(super) fn run(paths: &[PathBuf], only_check: bool, options: &Options) -> Outcome {
    let outcomes = wildcards::files_in(paths, &["fa", "regex"])
        .into_iter()
        .map(|(path, found)| found.and_then(|()| format(&path, only_check, options)));
    Ok(outcomes.map(|outcome| outcome.unwrap_or_else(Failure::report)).fold(Status::Yes, Status::max))
}

fn format(path: &Path, only_check: bool, options: &Options) -> Outcome {
    let source = Source::load(path, options)?;
    source.require_own_text()?;
    // Whether a block can be read does not depend on the budget, so nothing is spent on its language.
    let mut faults = source.analysis.diagnostics_so_far(None, &options.budget.at_most(1)).unwrap_or_default();
    faults.retain(|diagnostic| diagnostic.code.is_fatal());
    if !faults.is_empty() {
        return Err(source.refusal(Refusal::Broken(faults)));
    }
    let old = source.text();
    let mut edits = source.analysis.format(&options.budget).map_err(|stop| source.refusal(Refusal::Stopped(stop)))?;
    edits.retain(|edit| source.markdown.as_ref().is_none_or(|(_, fences)| fences.takes_as_it_is(edit)));
    let new = Edit::apply_all(&old, &edits);
    match (only_check, new == old) {
        (true, false) => return terminal::print(format!("{}\n", source.name)).map(|()| Status::No),
        (false, _) if files::is_stdin(path) => terminal::print(saving::encoded(path, &new, source.encoding)?)?,
        (false, false) => saving::replace(path, &new, source.encoding)?,
        (_, true) => {}
    }
    Ok(Status::Yes)
}
