use crate::Span;

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes that go. An empty span inserts.
    pub span: Span,
    /// What comes instead. An empty text deletes.
    pub text: String,
}

impl Edit {
    /// The edit that replaces `span` by `text`.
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
    /// What a menu shows for it.
    pub title: String,
    /// They do not overlap, and all refer to the text before any of them.
    pub edits: Vec<Edit>,
}

impl Fix {
    /// A fix of one edit, which replaces `span` by `text`.
    pub fn new(title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        Self { title: title.into(), edits: vec![Edit::new(span, text)] }
    }
}

/// Whether a [`Problem`] leaves its text unread, or read with a doubt.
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
    /// How grave it is.
    pub kind: ProblemKind,
    /// The text to underline.
    pub span: Span,
    /// What is wrong or in doubt, worded for the user.
    pub message: String,
    /// The ways to mend it, if any are known.
    pub fixes: Vec<Fix>,
}

impl Problem {
    /// Text that has no reading, so far without a fix.
    pub fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self { kind: ProblemKind::Syntax, span, message: message.into(), fixes: Vec::new() }
    }

    /// Adds a fix after the others, which replaces `span` by `text`.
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
