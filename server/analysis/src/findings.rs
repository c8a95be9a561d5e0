use kleene_syntax::{Problem, ProblemKind};

use crate::{Code, Diagnostic, Severity};

/// How many diagnostics a file shows.
pub(crate) const MAX_DIAGNOSTICS: usize = 1000;

/// The diagnostics of one block, with spans that count from its start. Those that could never be shown are only counted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub kept: Vec<Diagnostic>,
    /// By severity, those not kept too.
    pub counts: [usize; 4],
    /// The codes that `allow` silences.
    pub allowed: Vec<Code>,
    /// Whether the meaning of the block is unknown.
    pub is_fatal: bool,
}

impl Findings {
    pub(crate) fn allowing(allowed: &[Code]) -> Self {
        Self { allowed: allowed.to_vec(), ..Self::default() }
    }

    /// Calls `make` only if its diagnostic can be shown.
    pub(crate) fn add_with(&mut self, code: Code, severity: Severity, make: impl FnOnce() -> Diagnostic) {
        self.is_fatal |= code.is_fatal();
        // A silenced limit would pass for a check that holds.
        if severity != Severity::Error && !code.is_fatal() && code != Code::Limit && self.allowed.contains(&code) {
            return;
        }
        self.counts[severity as usize] += 1;
        if self.counts[severity as usize] <= MAX_DIAGNOSTICS || code == Code::Limit {
            self.kept.push(make().with_severity(severity));
        }
    }

    /// The same, with the code's usual severity.
    pub(crate) fn report(&mut self, code: Code, make: impl FnOnce() -> Diagnostic) {
        self.add_with(code, code.severity(), make);
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.add_with(diagnostic.code, diagnostic.severity, || diagnostic);
    }

    pub(crate) fn problem(&mut self, problem: Problem) {
        self.is_fatal |= problem.kind == ProblemKind::Limit;
        self.add(Diagnostic::of_problem(problem));
    }

    /// The value, or else its problem is reported.
    pub(crate) fn unless_problem<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problem(problem)).ok()
    }

    pub(crate) fn count(&self, code: Code) -> usize {
        self.kept.iter().filter(|diagnostic| diagnostic.code == code).count()
    }
}
