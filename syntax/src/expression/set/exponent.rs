//! The names of variables, and the exponents of a pattern.

use super::reader::{Read, Reader, refused};
use super::{Mark, Measure, Term};
use crate::words::{is_any_symbol, is_empty_set, is_epsilon, superscript};
use crate::{Problem, Span, cite};

/// The character that `c` is raised from.
pub(super) fn lowered(c: char) -> Option<char> {
    let mut pairs = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖ𐞥ʳˢᵗᵘᵛʷˣʸᶻ⁺⁻".chars().zip(('a'..='z').chain(['+', '-']));
    if c.is_ascii() { None } else { superscript(c).or_else(|| Some(pairs.find(|&(raised, _)| raised == c)?.1)) }
}

/// The character that the subscript `c` stands for.
pub(super) fn lifted(c: char) -> Option<char> {
    "₀₁₂₃₄₅₆₇₈₉ₐ".chars().zip(('0'..='9').chain(['a'])).find_map(|(low, plain)| (low == c).then_some(plain))
}

/// The letter that `text` starts with, with any index and primes, and its length. `w_1`, `w_{1}` and `w₁` are one name.
pub(super) fn variable(text: &str) -> Option<(Box<str>, usize)> {
    let first = text.chars().next().filter(|&c| c.is_ascii_alphabetic() || ('α'..='ω').contains(&c))?;
    let (letter, after) = text.split_at(first.len_utf8());
    if is_epsilon(letter) || is_empty_set(letter) || is_any_symbol(letter) {
        return None;
    }
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (index, len) = match (after.strip_prefix("_{"), after.strip_prefix('_')) {
        (Some(inner), _) if digits(inner) > 0 && inner[digits(inner)..].starts_with('}') => {
            (inner[..digits(inner)].to_owned(), digits(inner) + 3)
        }
        (_, Some(inner)) if digits(inner) > 0 => (inner[..1].to_owned(), 2),
        _ => {
            let index: String = after.chars().map_while(lifted).take_while(char::is_ascii_digit).collect();
            let len = index.len() * '₀'.len_utf8();
            (index, len)
        }
    };
    let primes = &after[len..][..after[len..].bytes().take_while(|&byte| byte == b'\'').count()];
    let name = [letter, if index.is_empty() { "" } else { "_" }, &index, primes].concat();
    Some((name.into(), letter.len() + len + primes.len()))
}

const FORM: &str = "an exponent is a sum such as `n`, `{2n+1}` or `{n+m}`";

/// Why no sum can hold what `text` starts with, if that is the sign of a power, a factorial, a quotient or a root.
pub(super) fn lacking_operation(text: &str) -> Option<String> {
    let name = match text.chars().next()? {
        _ if text.starts_with("!=") || text.starts_with("/=") => return None,
        '!' => "factorials",
        '/' | '÷' => "quotients",
        first if first == '√' || text.starts_with("\\sqrt") => "roots",
        first if first == '^' || lowered(first).is_some() => "powers",
        _ => return None,
    };
    Some(format!("its numbers are sums such as `2n + m + 1`, with no {name}"))
}

impl Reader<'_> {
    /// Takes the exponent that follows, if one does. Its letters become number variables.
    pub(super) fn exponent(&mut self, base: Span) -> Read<Option<Term>> {
        let (ahead, start) = (self.ahead(), self.rest.start);
        let raised: String = ahead.chars().map_while(lowered).collect();
        let (sum, len) = match ahead.strip_prefix('^').map(str::trim_start) {
            None if raised.is_empty() => return Ok(None),
            None => (&*raised, ahead.chars().take(raised.len()).map(char::len_utf8).sum()),
            Some(after) => {
                let digits = after.bytes().take_while(u8::is_ascii_digit).count();
                let bare =
                    variable(after).map(|(_, len)| len).unwrap_or(after.chars().next().map_or(0, char::len_utf8));
                let (sum, len) = match [('{', '}'), ('(', ')')].into_iter().find(|&(open, _)| after.starts_with(open)) {
                    Some((open, close)) => {
                        let mut depth = 0;
                        let end = after.find(|c| {
                            depth += i32::from(c == open) - i32::from(c == close);
                            depth == 0
                        });
                        end.map_or(("", after.len()), |end| (&after[1..end], end + 1))
                    }
                    None => (&after[..digits.max(bare)], digits.max(bare)),
                };
                let len = ahead.len() - after.len() + len;
                if digits > 0 {
                    self.refuse_doubtful_digits(sum, base, self.rest.until(start + len as u32))?;
                }
                (sum, len)
            }
        };
        self.skip(len, if sum.contains(char::is_alphabetic) { Mark::Variable } else { Mark::Number });
        let power = base.to(self.since(start));
        self.refuse_sequel(power)?;
        self.linear(sum, power).map(Some)
    }

    /// `a^2^n`, `a^n!` and `a^n+1`, whose exponents go on without braces.
    fn refuse_sequel(&self, power: Span) -> Read<()> {
        let sequel = self.ahead().split(char::is_whitespace).next().filter(|_| self.done == self.rest.start);
        let Some(sequel) = sequel.filter(|_| self.context.symbols.is_none_or(|all| all.longest(self.ahead()) == 0))
        else {
            return Ok(());
        };
        let is_sum = sequel.len() > 1 && sequel.starts_with(['+', '-']) && !power.of(self.text).ends_with(['}', ')']);
        let advice = lacking_operation(sequel).or(is_sum.then(|| "a sum needs braces, as in `a^{n+1}`".into()));
        advice.map_or(Ok(()), |advice| Err(refused(self.text, power.until(power.end + sequel.len() as u32), &advice)))
    }

    /// `0^21` and `a^2n`.
    fn refuse_doubtful_digits(&self, digits: &str, base: Span, power: Span) -> Read<()> {
        let next = self.rest.from(power.end).of(self.text).chars().next().filter(|c| ('i'..='n').contains(c));
        let next = next.map(String::from).filter(|letter| !self.declares(letter));
        let has_digit_symbols = base.of(self.text).contains(|c: char| c.is_ascii_digit())
            || digits[1..].split_inclusive(|_| true).any(|digit| self.declares(digit));
        if next.is_none() && (digits.len() == 1 || !has_digit_symbols) {
            return Ok(());
        }
        let whole = format!("^{{{digits}{}}}", next.as_deref().unwrap_or_default());
        let span = power.until(power.end + u32::from(next.is_some()));
        let message = format!("{} needs braces that show where the exponent ends", cite(span.of(self.text)));
        Err(Problem::syntax(span, message).with_fix(format!("Change to {whole}"), span, whole))
    }

    /// `power` is the text of the base and the exponent.
    fn linear(&mut self, sum: &str, power: Span) -> Read<Term> {
        let text = self.text;
        let plain = sum.replace("\\cdot", "*").replace(['·', '×'], "*");
        let mut term = Term::default();
        let summands = plain.split('+').flat_map(|part| part.split('-').enumerate());
        for (subtracted, summand) in summands.map(|(place, summand)| (place > 0, summand.trim())) {
            let (digits, rest) = summand.split_at(summand.bytes().take_while(u8::is_ascii_digit).count());
            let number = if digits.is_empty() { 1 } else { self.checked(digits.parse().ok(), power.start)? };
            if rest.is_empty() && !digits.is_empty() {
                let constant = term.constant.checked_add(if subtracted { -number } else { number });
                term.constant = self.checked(constant, power.start)?;
                continue;
            }
            let rest = if digits.is_empty() { rest } else { rest.trim_start().trim_start_matches('*').trim_start() };
            let Some((name, _)) =
                variable(rest).filter(|(name, len)| *len == rest.len() && **name != *"R" && number > 0)
            else {
                let is_star = matches!(sum.trim(), "*" | "+");
                let lacking = sum.char_indices().find_map(|(at, _)| lacking_operation(&sum[at..]));
                let advice = if is_star { "write `a^n` with `n ≥ 0` or `n ≥ 1`" } else { FORM };
                return Err(refused(text, power, lacking.as_deref().unwrap_or(advice)));
            };
            if subtracted {
                return Err(refused(text, power, "give the difference a name, as in `a^k` with `k = n - m`"));
            }
            if self.declares(&name) {
                return Err(refused(text, power, &format!("{} is a symbol, so it cannot be a variable", cite(&name))));
            }
            let known = self.set.variables.iter().position(|known| *known == name);
            self.set.variables.extend(known.is_none().then_some(name));
            self.numbers = self.set.variables.len();
            self.refuse_many(self.numbers.max(term.multiples.len()), power.start)?;
            let measure = Measure::Number(known.unwrap_or(self.numbers - 1));
            match term.multiples.iter_mut().find(|(_, known)| *known == measure) {
                Some((factor, _)) => *factor = self.checked(factor.checked_add(number), power.start)?,
                None => term.multiples.push((number, measure)),
            }
        }
        Ok(term)
    }
}
