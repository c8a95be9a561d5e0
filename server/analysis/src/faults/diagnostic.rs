use kleene_syntax::{Fix, Problem, ProblemKind, Span};

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident $($fatal:ident)?,)*) => {
        /// The stable name of a kind of diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Whether it leaves the meaning of its block unknown.
            pub fn is_fatal(self) -> bool {
                match self {
                    $(Self::$variant => !stringify!($($fatal)?).is_empty(),)*
                }
            }

            /// The usual severity. Some codes are milder in some blocks.
            pub(crate) fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error fatal,
    DuplicateName "duplicate-name" Error fatal,
    CyclicDefinition "cyclic-definition" Error fatal,
    NoStartState "no-start-state" Error fatal,
    UnknownState "unknown-state" Error fatal,
    UnknownSymbol "unknown-symbol" Error fatal,
    UndefinedNonterminal "undefined-nonterminal" Error fatal,
    Nondeterministic "nondeterministic" Error,
    EpsilonTransition "epsilon-transition" Error,
    UnreachableState "unreachable-state" Warning,
    TrapState "trap-state" Warning,
    NoFinalState "no-final-state" Warning,
    MissingTransition "missing-transition" Information,
    EquivalentStates "equivalent-states" Hint,
    DuplicateTransition "duplicate-transition" Warning,
    UnusedSymbol "unused-symbol" Hint,
    NonRegularProduction "non-regular-production" Error,
    NonContextFreeProduction "non-context-free-production" Error fatal,
    NonStrictProduction "non-strict-production" Error,
    UnreachableNonterminal "unreachable-nonterminal" Warning,
    UnproductiveNonterminal "unproductive-nonterminal" Warning,
    NotRegular "not-regular" Error,
    NonlinearEquation "nonlinear-equation" Error fatal,
    NonUniqueSolution "non-unique-solution" Warning,
    AmbiguousOperator "ambiguous-operator" Warning,
    ImplicitAlphabet "implicit-alphabet" Warning,
    SuspiciousSymbol "suspicious-symbol" Warning,
    RedundantRegex "redundant-regex" Hint,
    CheckFailed "check-failed" Error,
    Limit "limit" Information,
    TooManyDiagnostics "too-many-diagnostics" Information,
    ForeignFile "foreign-file" Information fatal,
    UnknownLayout "unknown-layout" Error fatal,
    CommaLabel "comma-label" Warning,
    MissingOutput "missing-output" Error fatal,
}

impl Code {
    /// Whether an editor should fade the text that it marks.
    pub fn is_faded(self) -> bool {
        matches!(self, Self::UnreachableState | Self::UnreachableNonterminal | Self::UnusedSymbol)
    }
}

/// The gravest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

impl Severity {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Information => "information",
            Self::Hint => "hint",
        }
    }
}

/// A second place that a diagnostic is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    /// Plain text, with the user's names in backticks.
    pub message: String,
    pub related: Vec<Related>,
    pub fixes: Vec<Fix>,
    /// The word that shows a failed check to be false.
    pub witness: Option<Vec<String>>,
    /// A symbol that a fix can add to the file's alphabet, which lies outside the block.
    pub(crate) undeclared: Option<Box<str>>,
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (severity, message) = (code.severity(), message.into());
        Self { code, severity, span, message, related: Vec::new(), fixes: Vec::new(), witness: None, undeclared: None }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub(crate) fn with_related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(Related { span, message: message.into() });
        self
    }

    pub(crate) fn with_fix(self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.with_fixes([Fix::new(title, span, text)])
    }

    pub(crate) fn with_fixes(mut self, fixes: impl IntoIterator<Item = Fix>) -> Self {
        self.fixes.extend(fixes);
        self
    }

    pub(crate) fn of_problem(problem: Problem) -> Self {
        let (code, severity) = match problem.kind {
            ProblemKind::Syntax => (Code::Syntax, Severity::Error),
            ProblemKind::Limit => (Code::Limit, Severity::Information),
            ProblemKind::Ambiguous => (Code::AmbiguousOperator, Severity::Warning),
            ProblemKind::SlightlyAmbiguous => (Code::AmbiguousOperator, Severity::Information),
        };
        Self::new(code, problem.span, problem.message).with_severity(severity).with_fixes(problem.fixes)
    }
}
