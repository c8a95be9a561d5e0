//! A cursor in a set-builder, with what has been read so far.

use super::exponent::variable;
use super::find::{is_listed, separator_len};
use super::nearest::nearest_form;
use super::{Condition, Mark, SetBuilder, Term, Word};
use crate::expression::{Context, Node, NodeKind, Notes};
use crate::words::command_len;
use crate::{Problem, ProblemKind, Span, cite};

/// How deep set-builders may stand inside each other.
const MOST_SETS: usize = 4;
/// How many pieces a pattern, members a list, or summands a term may have.
pub(super) const MOST_PARTS: usize = 64;
pub(super) const LARGEST: i32 = 1_000_000_000;
/// The words that end one condition.
pub(super) const CONNECTIVES: &str = "and but or iff if then where";

pub(super) type Read<T> = Result<T, Problem>;

/// What a condition is about.
#[derive(Clone, Default)]
pub(super) enum Subject {
    #[default]
    None,
    /// `counts`: its verb was `has` or `contains`, which the next condition may leave out.
    Words {
        words: Vec<Word>,
        counts: bool,
        is_negated: bool,
        /// It was about one symbol, as in `w[2] = a`.
        is_position: bool,
    },
    Terms(Vec<Term>),
}

pub(super) struct Reader<'a> {
    pub text: &'a str,
    /// What is left to read, without the closing brace and with no space before it.
    pub rest: Span,
    /// Where the last thing that was taken ends.
    pub done: u32,
    pub context: Context<'a>,
    pub set: SetBuilder,
    pub notes: &'a mut Notes,
    /// How many of the variables are numbers. They come first.
    pub numbers: usize,
    /// The letters of the pattern that may turn out to be word variables.
    pub letters: Vec<Box<str>>,
    /// That of the condition before.
    pub subject: Subject,
    /// Where the present condition starts.
    pub clause: u32,
    /// The parentheses and negations that are open.
    pub depth: usize,
}

/// `span` starts with the brace.
pub(in crate::expression) fn read(text: &str, span: Span, context: Context, notes: &mut Notes) -> Read<SetBuilder> {
    if notes.sets_around == MOST_SETS {
        return Err(limit(span, "set-builders nest more than 4 deep"));
    }
    let inside = span.from(span.start + 1);
    let Some((end, _)) = outermost(text, inside, "{", "}").find(|(_, rest)| rest.starts_with('}')) else {
        let message =
            "expected a `}` to close this set-builder on its line; `;` and `# ` end a statement even inside one";
        let problem = Problem::syntax(span.until(inside.start), message);
        return Err(problem.with_fix("Add } at the end", Span::at(span.end), " }"));
    };
    let (rest, set, letters) = (inside.until(end).trimmed(text), SetBuilder::default(), Vec::new());
    let (done, clause, subject) = (inside.start, rest.start, Subject::None);
    Reader { text, rest, done, context, set, notes, numbers: 0, letters, subject, clause, depth: 0 }.set_builder()
}

pub(super) fn limit(span: Span, excess: &str) -> Problem {
    Problem::syntax(span, format!("{excess}, which is the limit")).of_kind(ProblemKind::Limit)
}

/// The places that no quotes or brackets enclose, each with the text from there on. A bracket that closes none is one.
pub(super) fn outermost<'t>(
    text: &'t str,
    span: Span,
    opening: &'static str,
    closing: &'static str,
) -> impl Iterator<Item = (u32, &'t str)> {
    let mut depth = 0usize;
    crate::check::unprotected(text, span).filter(move |(_, rest)| {
        let is_outside = depth == 0;
        depth += usize::from(rest.starts_with(|c| opening.contains(c)));
        depth = depth.saturating_sub(usize::from(rest.starts_with(|c| closing.contains(c))));
        is_outside
    })
}

/// The letters, digits and apostrophes that `text` starts with.
pub(super) fn run_of(text: &str) -> &str {
    &text[..text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'\'').count()]
}

impl<'a> Reader<'a> {
    fn set_builder(mut self) -> Read<SetBuilder> {
        let (text, whole) = (self.text, self.rest);
        let Some((bar, sign)) = outermost(text, whole, "([{", ")]}").find(|(_, rest)| separator_len(rest) > 0) else {
            let message = "expected `|` and conditions after the pattern, as in `{ a^n b^n | n ≥ 0 }`";
            return Err(Problem::syntax(whole, message));
        };
        self.rest = whole.until(bar).trimmed(text);
        let (items, mut conditions) = self.pattern()?;
        self.rest = whole.from(bar);
        self.skip(separator_len(sign), Mark::Sign);
        match self.conditions()? {
            Condition::All(parts) => conditions.extend(parts),
            only => conditions.push(only),
        }
        if !self.rest.is_empty() {
            return Err(self.not_understood());
        }
        self.set.conditions = conditions;
        self.resolve(items)?;
        self.keep_variables_apart()?;
        Ok(self.set)
    }

    /// Otherwise the `x` of `w contains x` would be read as a symbol.
    fn keep_variables_apart(&self) -> Read<()> {
        let is_variable = |node: &&Node| match &node.kind {
            NodeKind::Symbol { name, is_literal: false } | NodeKind::Name(name) => self.set.variables.contains(name),
            _ => false,
        };
        let Some(node) = self.set.operands.iter().flat_map(Node::descendants).find(is_variable) else { return Ok(()) };
        let name = cite(node.span.of(self.text));
        let message = format!(
            "{name} is a variable of this set, so it cannot stand where symbols do; \
             a pattern can spell the parts of a word, as in `{{ x a y | x, y ∈ Σ* }}`"
        );
        Err(Problem::syntax(node.span, message))
    }

    pub(super) fn ahead(&self) -> &'a str {
        self.rest.of(self.text)
    }

    pub(super) fn since(&self, start: u32) -> Span {
        Span { start, end: self.done.max(start) }
    }

    pub(super) fn pass(&mut self, len: usize) -> Span {
        let taken = self.rest.until(self.rest.start + len as u32);
        (self.done, self.rest) = (taken.end, self.rest.from(taken.end).trimmed(self.text));
        taken
    }

    pub(super) fn skip(&mut self, len: usize, mark: Mark) {
        let taken = self.pass(len);
        self.set.marks.push((taken, mark));
    }

    /// Runs `read`, and goes back to where it began if that finds nothing.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (rest, done, marks, variables) = (self.rest, self.done, self.set.marks.len(), self.set.variables.len());
        let found = read(self);
        if found.is_none() {
            (self.rest, self.done) = (rest, done);
            self.set.marks.truncate(marks);
            self.set.variables.truncate(variables);
        }
        found
    }

    /// Takes the first of these that follows. Each is words, signs or LaTeX commands with spaces between them.
    pub(super) fn take(&mut self, spellings: &[&str]) -> bool {
        let token = |reader: &mut Self, token: &str| {
            let ahead = reader.ahead();
            let (found, mark) = match token.as_bytes() {
                [b'\\', b'a'..=b'z', ..] => (&ahead[..command_len(ahead)], Mark::Sign),
                [b'a'..=b'z', ..] => {
                    let letters = ahead.bytes().take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'\'');
                    (&ahead[..letters.count()], Mark::Keyword)
                }
                _ => (ahead.get(..token.len())?, Mark::Sign),
            };
            found.eq_ignore_ascii_case(token).then(|| reader.skip(token.len(), mark))
        };
        let mut phrase =
            |phrase: &str| self.attempt(|reader| phrase.split(' ').try_for_each(|part| token(reader, part)));
        spellings.iter().any(|spelling| phrase(spelling).is_some())
    }

    pub(super) fn sees(&mut self, spellings: &[&str]) -> bool {
        let mut is_there = false;
        self.attempt(|reader| {
            is_there = reader.take(spellings);
            None::<()>
        });
        is_there
    }

    pub(super) fn expect(&mut self, spellings: &[&str]) -> Read<()> {
        if self.take(spellings) { Ok(()) } else { Err(self.not_understood()) }
    }

    pub(super) fn number(&mut self) -> Read<Option<i32>> {
        let digits = &self.ahead()[..self.ahead().bytes().take_while(u8::is_ascii_digit).count()];
        if digits.is_empty() {
            return Ok(None);
        }
        let start = self.rest.start;
        self.skip(digits.len(), Mark::Number);
        self.checked(digits.parse().ok(), start).map(Some)
    }

    /// The number that the text from `start` on stands for.
    pub(super) fn checked(&self, number: Option<i32>, start: u32) -> Read<i32> {
        let number = number.filter(|number| (-LARGEST..=LARGEST).contains(number));
        number.ok_or_else(|| limit(self.since(start), "a number in a set-builder is larger than 1,000,000,000"))
    }

    pub(super) fn declares(&self, symbol: &str) -> bool {
        self.context.symbols.is_some_and(|symbols| symbols.contains(symbol))
    }

    /// Takes a letter of the pattern as a word variable.
    pub(super) fn word_variable(&mut self) -> Option<usize> {
        let (name, len) = variable(self.ahead()).filter(|(name, _)| self.letters.contains(name))?;
        let known = self.set.variables.iter().position(|known| *known == name);
        if known.is_some_and(|known| known < self.numbers) {
            return None;
        }
        self.skip(len, Mark::Variable);
        self.set.variables.extend(known.is_none().then_some(name));
        Some(known.unwrap_or(self.set.variables.len() - 1))
    }

    /// Takes `w` or `w^R`, where no further letter or digit follows.
    pub(super) fn word(&mut self) -> Option<Word> {
        self.attempt(|reader| {
            let word = Word { variable: reader.word_variable()?, is_reversed: reader.take_reversal() };
            (reader.done < reader.rest.start || run_of(reader.ahead()).is_empty()).then_some(word)
        })
    }

    pub(super) fn take_reversal(&mut self) -> bool {
        let sign = ["^R", "^{R}", "ᴿ"].into_iter().find(|sign| self.ahead().starts_with(sign));
        sign.inspect(|sign| self.skip(sign.len(), Mark::Sign)).is_some()
    }

    /// Whether a condition may end at the start of `rest`, which is at this offset.
    pub(super) fn is_boundary(&self, at: u32, rest: &str) -> bool {
        let starts_word = !self.text[..at as usize].ends_with(|c: char| c.is_ascii_alphanumeric());
        rest.is_empty()
            || rest.starts_with([',', ')', '∧', '∨', '⇔', '↔', '⟺'])
            || (starts_word && is_listed(CONNECTIVES, run_of(rest)))
            || is_listed("\\iff \\leftrightarrow", &rest[..command_len(rest)])
    }

    /// From here to the end of the present condition.
    pub(super) fn rest_of_clause(&self) -> Span {
        let mut places = outermost(self.text, self.rest, "([{", ")]}");
        let end = places.find(|&(at, rest)| self.is_boundary(at, rest)).map_or(self.rest.end, |(at, _)| at);
        self.rest.until(end).trimmed(self.text)
    }

    /// The problem of the text from here on, with the form that is nearest to the present condition.
    pub(super) fn not_understood(&self) -> Problem {
        let clause = Span { start: self.clause, end: self.rest_of_clause().end.max(self.done).max(self.clause) };
        self.refusal(&format!("the nearest form is {}", nearest_form(clause.of(self.text))))
    }

    pub(super) fn refusal(&self, advice: &str) -> Problem {
        let (text, part, read) = (self.text, self.rest_of_clause(), self.since(self.clause));
        if !part.is_empty() {
            return refused(text, part, advice);
        }
        if !read.is_empty() && !self.ahead().starts_with(')') {
            return Problem::syntax(read, format!("{} is not a whole condition; {advice}", cite(read.of(text))));
        }
        match self.ahead().chars().next() {
            Some(first) => {
                let len = run_of(self.ahead()).len().max(first.len_utf8());
                refused(text, self.rest.until(self.rest.start + len as u32), advice)
            }
            None => {
                let last = self.set.marks.last().map_or(read, |&(span, _)| span);
                let message = format!("expected a condition after {}, such as `w contains ab`", cite(last.of(text)));
                Problem::syntax(last, message)
            }
        }
    }
}

pub(super) fn refused(text: &str, part: Span, advice: &str) -> Problem {
    Problem::syntax(part, format!("{} is not understood in a set-builder; {advice}", cite(part.of(text))))
}
