//! `kleene grade`. Each file is analysed alone, so a submission can name neither the key's blocks nor another's.

mod answers;
mod archive;
mod bare_regex;
mod choice;
mod entry;
mod exhibit;
mod extension;
mod form;
mod gradescope;
mod groups;
mod judge;
mod key;
mod naming;
mod page;
mod reach;
mod report;
mod score;
mod students;
mod submissions;
mod verdict;
mod websites;
mod words;
mod work;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use kleene_automata::Budget;
use rayon::prelude::*;

use self::key::Key;
use self::students::Submission;
use self::verdict::{Mark, Verdict};
use self::work::Work;
use super::args::{GradeFormat, Marking};
use super::destination::Destination;
use super::terminal::Failure;
use super::{Options, Outcome, Status};

pub(super) fn run(
    key: &Path,
    paths: &[PathBuf],
    format: GradeFormat,
    marking: Marking,
    destination: &Destination,
    options: &Options,
) -> Outcome {
    destination.spare(key, "report")?;
    paths.iter().try_for_each(|path| destination.spare(path, "report"))?;
    let is_default = options.budget.max_steps() == Budget::DEFAULT_STEPS;
    let budget = if is_default { options.budget.with_max_steps(reach::STEPS) } else { options.budget.clone() };
    let options = &Options { budget, ..*options };
    let key = Key::load(key, marking, matches!(format, GradeFormat::Html), options)?;
    let submissions = match format {
        GradeFormat::Gradescope => vec![submissions::only_one(paths, &key, options)?],
        _ => submissions::find(paths, &key, options)?,
    };
    let pool = rayon::ThreadPoolBuilder::new().stack_size(crate::STACK_BYTES).build();
    let pool = pool.map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    // The bar draws nothing unless standard error is a terminal.
    let style = ProgressStyle::with_template("grading {bar:40} {pos}/{len}").unwrap_or(ProgressStyle::default_bar());
    let progress = ProgressBar::new(submissions.len() as u64).with_style(style);
    let marks: Vec<Vec<Mark>> = pool.install(|| {
        // One at a time, so that nobody waits in line behind a slow submission.
        let marks = submissions.par_iter().with_max_len(1).map(|submission| grade(submission, &key, options));
        marks.inspect(|_| progress.inc(1)).collect()
    });
    progress.finish_and_clear();
    pool.install(|| report::write(&key, &submissions, &marks, format, destination, &options.budget))?;
    Ok(Status::of(marks.iter().flatten().all(|mark| mark.verdict.is_right())))
}

fn grade(submission: &Submission, key: &Key, options: &Options) -> Vec<Mark> {
    let work = isolated(|| Work::load(&submission.parts, key, options));
    let marks = (0..key.questions.len()).map(|question| {
        let work = work.as_ref()?;
        isolated(|| answers::mark(work, key, question, options))
    });
    let failure = || Mark::new(Verdict::Invalid, "Kleene failed on this answer; mark it by hand");
    marks.map(|mark| mark.unwrap_or_else(failure)).collect()
}

/// A bug of ours costs one mark, not the class's.
fn isolated<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_costs_only_its_own_result() {
        assert_eq!(super::isolated::<()>(|| panic!("in one answer")), None);
    }
}
