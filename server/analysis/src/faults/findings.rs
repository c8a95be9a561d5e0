use kleene_syntax::{Edit, Fix, Problem, ProblemKind, Span};
use rustc_hash::FxHashMap;

use crate::faults::diagnostic::{Code, Diagnostic, Related, Severity};

/// How many diagnostics a file shows.
pub(crate) const MAX_DIAGNOSTICS: usize = 1000;
/// How many further places one diagnostic points to.
pub(crate) const MAX_USES: usize = 50;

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
    /// For each name that was reported as unknown, the place of its diagnostic if that was kept.
    unknown: FxHashMap<(Code, Box<str>), Option<usize>>,
    /// The likely meaning of some places, which is the first fix of any error there.
    loans: Vec<(Vec<Span>, Fix)>,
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

    /// Reports a name once. Its further uses become related places, and the fixes that replace it cover them too.
    pub(crate) fn report_unknown(&mut self, code: Code, name: &str, span: Span, make: impl FnOnce() -> Diagnostic) {
        let (key, place) = ((code, name.into()), self.kept.len());
        let Some(&earlier) = self.unknown.get(&key) else {
            self.report(code, make);
            self.unknown.insert(key, Some(place).filter(|&place| place < self.kept.len()));
            return;
        };
        self.is_fatal = true;
        if let Some(found) = earlier.map(|place| &mut self.kept[place]).filter(|found| found.related.len() < MAX_USES) {
            found.related.push(Related { span, message: "also used here".into() });
            for fix in found.fixes.iter_mut().filter(|fix| fix.edits[0].span == found.span) {
                fix.edits.push(Edit::new(span, fix.edits[0].text.clone()));
            }
        }
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.add_with(diagnostic.code, diagnostic.severity, || diagnostic);
    }

    /// Adds an error that leaves the meaning of the block known, though its code usually does not.
    pub(crate) fn add_harmless(&mut self, diagnostic: Diagnostic) {
        let is_fatal = self.is_fatal;
        self.add(diagnostic);
        self.is_fatal = is_fatal;
    }

    pub(crate) fn lend(&mut self, places: Vec<Span>, fix: Fix) {
        if self.loans.len() < MAX_USES {
            self.loans.push((places, fix));
        }
    }

    /// An error that a doubted symbol causes has fixes that would only make the misreading legal.
    pub(crate) fn put_likely_fixes_first(&mut self) {
        for error in self.kept.iter_mut().filter(|found| found.severity == Severity::Error) {
            let is_there = |place: &Span| place.start < error.span.end && error.span.start < place.end;
            if let Some((_, likely)) = self.loans.iter().find(|(places, _)| places.iter().any(is_there)) {
                error.fixes.retain(|fix| fix.title != likely.title);
                error.fixes.insert(0, likely.clone());
            }
        }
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
