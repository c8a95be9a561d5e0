//! Cuts a checked word into symbols.

use crate::check::unprotected;
use crate::words::{command_len, is_epsilon, quoted_len, superscript, unquote};
use crate::{Edit, Fix, Lexicon, Problem, ProblemKind, Span, cite};

/// How many symbols the powers of one word may add to it.
const MOST_REPEATED: usize = 100_000;

/// An alphabet, as far as cutting a word into symbols needs it.
#[derive(Clone, Debug)]
pub struct Splitter {
    symbols: Lexicon,
    has_long_symbol: bool,
}

/// A word that is being cut.
#[derive(Default)]
struct Word {
    symbols: Vec<String>,
    /// Where the part starts that a power would repeat, if one stands here.
    base: Option<usize>,
    /// The place in `symbols` of each `(` that is not closed yet.
    open: Vec<usize>,
    repeated: usize,
}

impl Splitter {
    /// For words over the alphabet `symbols`, which it copies.
    pub fn new<'a>(symbols: impl Iterator<Item = &'a str> + Clone) -> Self {
        Self {
            has_long_symbol: symbols.clone().any(|symbol| symbol.chars().nth(1).is_some()),
            symbols: symbols.collect(),
        }
    }

    /// Where a comma is a symbol, joins the `words` of a check that a comma inside brackets had cut apart, as in `(x,x)`.
    /// Gives a warning if another comma could be that symbol too.
    #[doc(hidden)]
    pub fn rejoin(&self, text: &str, words: &mut Vec<Span>) -> Option<Problem> {
        if !self.symbols.contains(",") {
            return None;
        }
        let (mut joined, mut doubted, mut depth) = (Vec::<Span>::new(), Vec::new(), 0usize);
        for &word in words.iter() {
            let gap = joined.last().map(|last| Span { start: last.end, end: word.start });
            match (gap, joined.last_mut()) {
                (Some(gap), Some(last)) if gap.len() == 1 && depth > 0 => last.end = word.end,
                _ => {
                    let closes =
                        word.of(text).matches([')', ']', '}']).count() > word.of(text).matches(['(', '[', '{']).count();
                    doubted.extend(gap.filter(|gap| gap.len() == 1 || (depth > 0 && closes)));
                    joined.push(word);
                    depth = 0;
                }
            }
            depth = unprotected(text, word).fold(depth, |depth, (_, rest)| match rest.as_bytes()[0] {
                b'(' | b'[' | b'{' => depth + 1,
                b')' | b']' | b'}' => depth.saturating_sub(1),
                _ => depth,
            });
        }
        *words = joined;
        let fix = |title: &str, gaps: &mut dyn Iterator<Item = &Span>, new: &str| Fix {
            title: title.into(),
            edits: gaps.map(|&gap| Edit::new(gap, new)).collect(),
        };
        let mut fixes = vec![
            fix("Read the comma as a symbol", &mut doubted.iter(), "\\,"),
            fix("Read it as two words", &mut doubted.iter().filter(|gap| gap.len() == 1), ", "),
        ];
        fixes.retain(|fix| !fix.edits.is_empty());
        let message =
            "this comma is read as the end of a word, but `,` is also a symbol here: inside a word it is `\\,`";
        Some(Problem { kind: ProblemKind::Ambiguous, span: *doubted.first()?, message: message.into(), fixes })
    }

    /// The symbols of a word, by longest match and with its powers written out. A character that starts no symbol stands
    /// for itself.
    pub fn split(&self, text: &str, word: Span) -> Result<Vec<String>, Problem> {
        let (mut cut, mut rest) = (Word::default(), word.of(text));
        if is_epsilon(rest) && !self.symbols.contains(rest) {
            return Ok(cut.symbols);
        }
        let has_powers = rest.contains(|c| c == '^' || superscript(c).is_some());
        while let Some(first) = rest.chars().next() {
            let start = word.end as usize - rest.len();
            let (here, before) = (Span::new(start, start + first.len_utf8()), cut.symbols.len());
            let mut base = Some(before);
            let len = match (
                self.symbols.longest(rest),
                first,
                rest.starts_with('"').then(|| quoted_len(rest)).flatten(),
            ) {
                (_, _, Some(len)) => {
                    let inner = unquote(&rest[..len]);
                    let mut inner = &inner[..];
                    while !inner.is_empty() {
                        inner = &inner[self.push_longest(inner, &mut cut.symbols)..];
                    }
                    len
                }
                (_, '\\', _) if rest[1..].starts_with(['"', ',', ';', '\\']) => {
                    1 + self.push_longest(&rest[1..2], &mut cut.symbols)
                }
                (0, '\\', _) if is_epsilon(&rest[..command_len(rest)]) => command_len(rest),
                (0, '"', _) => return Err(Problem::syntax(here, "expected a closing `\"` on this line")),
                (0, 'ε' | 'ϵ' | 'λ', _) => here.len(),
                (0, _, _) if first == '^' || superscript(first).is_some() => {
                    base = None;
                    let (count, power) = self.power(text, word.from(here.start))?;
                    cut.repeat(count, power)?;
                    power.len()
                }
                // The spaces of `a^2 b^2` only set its powers apart.
                (0, _, _) if first.is_whitespace() && (self.has_long_symbol || has_powers) => here.len(),
                (0, _, _) if first.is_whitespace() => {
                    let gap = Span::new(start, word.end as usize - rest.trim_start().len());
                    return Err(Problem::syntax(
                        gap,
                        "this space may separate two words or lie inside one: put a comma between words",
                    )
                    .with_fix("Read it as two words", gap, ", ")
                    .with_fix("Read it as one word", gap, ""));
                }
                (0, '(', _) if has_powers => {
                    cut.open.push(before);
                    base = None;
                    1
                }
                (0, ')', _) if !cut.open.is_empty() => {
                    base = cut.open.pop();
                    1
                }
                (1, ')', _) if cut.may_close_group(&rest[1..]) => {
                    let message =
                        "the power may repeat this `)` or all that it closes: quote what it repeats, as in `\")\"^2`";
                    return Err(Problem::syntax(here, message));
                }
                _ => self.push_longest(rest, &mut cut.symbols),
            };
            (cut.base, rest) = (base, &rest[len..]);
        }
        if cut.open.is_empty() {
            Ok(cut.symbols)
        } else {
            Err(Problem::syntax(word, "expected a `)` to close the `(`"))
        }
    }

    fn push_longest(&self, rest: &str, symbols: &mut Vec<String>) -> usize {
        let len = self.symbols.longest(rest).max(rest.chars().next().map_or(0, char::len_utf8));
        symbols.push(rest[..len].to_owned());
        len
    }

    /// The count and the span of the power that `rest` starts with.
    fn power(&self, text: &str, rest: Span) -> Result<(usize, Span), Problem> {
        let typed = rest.of(text);
        let span = |len: usize| rest.until(rest.start + len as u32);
        let count = |digits: &str| digits.parse().unwrap_or(usize::MAX);
        let Some(after) = typed.strip_prefix('^') else {
            let digits: String = typed.chars().map_while(superscript).collect();
            return Ok((count(&digits), span(typed.chars().take(digits.len()).map(char::len_utf8).sum())));
        };
        let inner = after.strip_prefix('{').unwrap_or(after);
        let mut digits = &inner[..inner.bytes().take_while(u8::is_ascii_digit).count()];
        let is_braced = inner.len() < after.len();
        if digits.is_empty() || (is_braced && !inner[digits.len()..].starts_with('}')) {
            let message = "expected a number after `^`: a word is one word, and for a language write `check a^+ <= M`";
            return Err(Problem::syntax(span(1), message));
        }
        if is_braced {
            return Ok((count(digits), span(digits.len() + 3)));
        }
        // In `0^31^3` the second power needs the `1`.
        if digits.len() > 1 && after[digits.len()..].starts_with('^') {
            digits = &digits[..digits.len() - 1];
        }
        let (power, (first, others)) = (span(1 + digits.len()), digits.split_at(1));
        if self.symbols.longest(others) > 0 {
            let message = format!(
                "{} may be the power {digits}, or the power {first} followed by {}",
                cite(power.of(text)),
                cite(others)
            );
            return Err(Problem::syntax(power, message)
                .with_fix(format!("Read it as the power {digits}"), power, format!("^{{{digits}}}"))
                .with_fix(
                    format!("Read it as the power {first}, then {others}"),
                    power,
                    format!("^{{{first}}}{others}"),
                ));
        }
        Ok((count(digits), power))
    }
}

impl Word {
    fn repeat(&mut self, count: usize, power: Span) -> Result<(), Problem> {
        let base = self.base.ok_or_else(|| Problem::syntax(power, "expected a symbol or a group before the power"))?;
        let part = self.symbols.split_off(base);
        let len = part.len().saturating_mul(count);
        self.repeated = self.repeated.saturating_add(len);
        if self.repeated > MOST_REPEATED {
            let message = "the powers of one word may stand for 100,000 symbols, which is the limit";
            return Err(Problem::syntax(power, message).of_kind(ProblemKind::Limit));
        }
        self.symbols.extend(part.iter().cycle().take(len).cloned());
        Ok(())
    }

    /// Whether the symbol `)` may be meant to close a group that the power in `rest` repeats, unlike that of `(^2)^2`.
    fn may_close_group(&self, rest: &str) -> bool {
        rest.starts_with(|c| c == '^' || superscript(c).is_some())
            && self.repeated == 0
            && self.symbols.iter().any(|symbol| symbol == "(")
    }
}
