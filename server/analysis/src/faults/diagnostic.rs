use kleene_syntax::{Fix, Problem, ProblemKind, Span};

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident $($fatal:ident)?,)*) => {
        /// The stable name of a kind of diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`, which the manual describes among the diagnostics.")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that the manual and `allow` use.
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
    BadPlace "bad-place" Warning,
    UnusedPlace "unused-place" Hint,
    LikelyMistake "likely-mistake" Information,
    WrongStep "wrong-step" Error,
    CheckBounded "check-bounded" Information,
    NoBottomSymbol "no-bottom-symbol" Error,
    DeadTransition "dead-transition" Warning,
    TapeCount "tape-count" Error fatal,
    IdleFinalState "idle-final-state" Warning,
}

impl Code {
    /// Whether an editor should fade the text that it marks.
    pub fn is_faded(self) -> bool {
        matches!(self, Self::UnreachableState | Self::UnreachableNonterminal | Self::UnusedSymbol | Self::UnusedPlace)
    }
}

/// The gravest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The file is wrong.
    Error,
    /// It may not say what was meant.
    Warning,
    /// Worth knowing, and perhaps meant.
    Information,
    /// It could be simpler.
    Hint,
}

impl Severity {
    /// Its name in the terminal and in JSON.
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
    /// Where it is.
    pub span: Span,
    /// What that place has to do with the diagnostic.
    pub message: String,
}

/// A fault or a remark, at a place in the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What kind of fault it is.
    pub code: Code,
    /// It may be milder than usual for its code.
    pub severity: Severity,
    /// The text that it marks.
    pub span: Span,
    /// Plain text, with the user's names in backticks.
    pub message: String,
    /// Further places that it is about.
    pub related: Vec<Related>,
    /// The likely meaning first.
    pub fixes: Vec<Fix>,
    /// The word that shows a failed check to be false.
    pub witness: Option<Vec<String>>,
    /// For a check that is not decided, the length up to which every word was tried.
    pub checked_up_to: Option<usize>,
    /// A symbol that a fix can add to the file's alphabet, which lies outside the block.
    pub(crate) undeclared: Option<Box<str>>,
    /// The block in which `span` and the fixes count, where a check marks its subject. `related` stays with the check.
    pub(crate) home: Option<Home>,
}

/// A block as a check knows it. An index would not outlive an edit elsewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// The one in which, or under which, the check stands.
    Above,
    Named(Box<str>),
}

impl Diagnostic {
    /// With the usual severity of its code, and no fixes.
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let (severity, message) = (code.severity(), message.into());
        let (related, fixes) = (Vec::new(), Vec::new());
        Self {
            code,
            severity,
            span,
            message,
            related,
            fixes,
            witness: None,
            checked_up_to: None,
            undeclared: None,
            home: None,
        }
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
