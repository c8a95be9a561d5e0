use crate::Span;

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    /// Applies edits that do not overlap, in any order.
    pub fn apply_all(text: &str, edits: &[Edit]) -> String {
        let mut sorted: Vec<&Edit> = edits.iter().collect();
        sorted.sort_by_key(|edit| edit.span);
        let mut result = String::with_capacity(text.len());
        let mut done = 0;
        for edit in sorted {
            result.push_str(&text[done..edit.span.start as usize]);
            result.push_str(&edit.text);
            done = edit.span.end as usize;
        }
        result + &text[done..]
    }
}

/// A named way to mend a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

impl Fix {
    pub fn new(title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        Self { title: title.into(), edits: vec![Edit::new(span, text)] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    /// The text has no reading.
    Syntax,
    /// The text is past a limit.
    Limit,
    /// The text has two readings, and one was taken.
    Ambiguous,
    /// The same, where the other reading is unlikely.
    SlightlyAmbiguous,
}

/// What a parser could not read, or could read in two ways.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
    pub message: String,
    pub fixes: Vec<Fix>,
}

impl Problem {
    pub fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self { kind: ProblemKind::Syntax, span, message: message.into(), fixes: Vec::new() }
    }

    pub fn with_fix(mut self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.fixes.push(Fix::new(title, span, text));
        self
    }

    pub(crate) fn of_kind(self, kind: ProblemKind) -> Self {
        Self { kind, ..self }
    }
}

/// The user's text in backticks, for a message: cut if long, and with control characters spelled out.
pub fn cite(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut cited = String::from("`");
    for c in text.chars().take(LONGEST) {
        if c.is_control() { cited.extend(c.escape_unicode()) } else { cited.push(c) }
    }
    if text.chars().nth(LONGEST).is_some() {
        cited.push('…');
    }
    cited + "`"
}
