//! `points: 5` and `answer: dfa`, which a teacher's key has. A [`Key`](crate::Key) cannot stand for them.

use crate::Span;
use crate::token::outer_arrow;

/// What `answer` may ask for.
pub const ANSWER_KINDS: &[&str] = &[
    "dfa",
    "nfa",
    "gnfa",
    "regex",
    "grammar",
    "strict grammar",
    "cfg",
    "equations",
    "pda",
    "tm",
    "mealy",
    "moore",
    "any",
];

/// A statement that says how a block is graded.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GradingLine {
    /// `points` or `answer`.
    pub key: &'static str,
    /// The key as it is typed.
    pub name: Span,
    /// It may be empty.
    pub value: Span,
    /// Whether the sign is `=`, which in `equations` makes an equation.
    pub has_equals_sign: bool,
}

impl GradingLine {
    /// `None` also for what may be a transition or a rule, and for a student's `Answer: a*b`.
    pub fn parse(text: &str, statement: Span) -> Option<Self> {
        let typed = statement.of(text).get(.."points".len())?;
        let key = ["points", "answer"].into_iter().find(|key| key.eq_ignore_ascii_case(typed))?;
        let name = statement.until(statement.start + key.len() as u32);
        let rest = statement.from(name.end).trimmed(text);
        let after = rest.of(text).strip_prefix([':', '='])?;
        if after.contains([':', '=', '|', '>']) || outer_arrow(text, statement).is_some() {
            return None;
        }
        let value = rest.from(rest.start + 1).trimmed(text);
        let line = Self { key, name, value, has_equals_sign: rest.of(text).starts_with('=') };
        let is_slip = typed == key && after.chars().all(|c| c.is_ascii_alphabetic() || " \t,-_".contains(c));
        (key == "points" || is_slip || line.answer(text).is_some()).then_some(line)
    }

    /// The value of `points`, if it is a number such as `5` or `2.5`.
    pub fn points(&self, text: &str) -> Option<f64> {
        let typed = Some(self.value.of(text)).filter(|_| self.key == "points")?;
        typed.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.').then(|| typed.parse().ok())?
    }

    /// The value of `answer`, if it is one of the [`ANSWER_KINDS`].
    pub fn answer(&self, text: &str) -> Option<&'static str> {
        let words: Vec<&str> = self.value.of(text).split_whitespace().take(3).collect();
        let typed = Some(words.join(" ")).filter(|_| self.key == "answer")?;
        ANSWER_KINDS.iter().copied().find(|kind| kind.eq_ignore_ascii_case(&typed))
    }

    /// Whether a statement is such a line even where almost any text is an expression or a definition.
    pub(crate) fn is_unmistakable(text: &str, statement: Span) -> bool {
        Self::parse(text, statement)
            .is_some_and(|line| !line.has_equals_sign && (line.points(text).is_some() || line.answer(text).is_some()))
    }
}
