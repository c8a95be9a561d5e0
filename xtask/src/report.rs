//! Runs a list of jobs to its end and sums up, so that nothing that failed or could not run goes unseen.

use std::fmt;

use anyhow::{Result, bail};

use crate::{tools, workspace};

/// Marks an error as a tool that could not be had, as opposed to a failure of the job itself.
#[derive(Debug)]
pub(crate) struct Unavailable;

impl fmt::Display for Unavailable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("NOT RUN")
    }
}

pub(crate) type Job = (&'static str, fn() -> Result<()>);

/// Runs the jobs named in `chosen`, or all of them.
pub(crate) fn run(jobs: &[Job], chosen: &[String]) -> Result<()> {
    let names: Vec<_> = jobs.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        bail!("there is no `{unknown}`; choose from {}", names.join(", "));
    }
    let mut outcomes = Vec::new();
    for (name, job) in jobs.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|one| one == name)) {
        workspace::heading(name);
        outcomes.push((*name, job()));
    }
    workspace::heading("Summary");
    sum_up(&outcomes, tools::in_ci())
}

fn sum_up(outcomes: &[(&str, Result<()>)], in_ci: bool) -> Result<()> {
    let (mut failed, mut not_run) = (Vec::new(), Vec::new());
    for (name, outcome) in outcomes {
        match outcome {
            Ok(()) => eprintln!("{name:<12} ok"),
            Err(error) if error.is::<Unavailable>() => {
                eprintln!("{name:<12} {error:#}");
                not_run.push(*name);
            }
            Err(error) => {
                eprintln!("{name:<12} FAILED: {error:#}");
                failed.push(*name);
            }
        }
    }
    if !not_run.is_empty() {
        let rule = "!".repeat(72);
        eprintln!(
            "\n{rule}\nWARNING: these did NOT run, so this proves nothing about them: {}\n{rule}",
            not_run.join(", ")
        );
    }
    if in_ci {
        failed.extend(not_run);
    }
    if !failed.is_empty() {
        bail!("not passed: {}", failed.join(", "));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use anyhow::anyhow;

    use super::*;

    #[test]
    fn a_missing_tool_fails_only_in_ci() {
        let outcomes = [("rust", Ok(())), ("emacs", Err(anyhow!("it needs Emacs").context(Unavailable)))];
        assert!(sum_up(&outcomes, false).is_ok());
        assert_eq!(sum_up(&outcomes, true).unwrap_err().to_string(), "not passed: emacs");
    }

    #[test]
    fn a_failed_job_fails_everywhere() {
        let outcomes = [("rust", Err(anyhow!("exit status 101"))), ("emacs", Ok(()))];
        assert_eq!(sum_up(&outcomes, false).unwrap_err().to_string(), "not passed: rust");
    }
}
