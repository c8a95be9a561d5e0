//! All that a `check` line can claim. These types can grow, which those of [`crate::check`] cannot.

mod bound;
mod construction;
mod property;
mod sequence;
mod size;
#[cfg(test)]
mod tests;
mod verb;

pub use bound::Bound;
pub use construction::Construction;
pub use property::Property;
pub use sequence::Side;
pub(crate) use verb::is_sequence;

use crate::check::{self, Check, Relation, find_verb};
use crate::header::after_keyword;
use crate::{Problem, Span, cite};
use verb::Verb;

const MOST_LINKS: usize = 100;

/// What a check says of its subject.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// `accepts`, `rejects` or `maps`
    Words {
        /// Whether the verb is not `rejects`.
        are_accepted: bool,
        /// Each as it is typed.
        words: Vec<Span>,
    },
    /// A relation to another language. In a chain, this is the first link.
    Compare {
        /// Its sign.
        relation: Relation,
        /// The name or expression on its right.
        operand: Span,
    },
    /// `is` or `is not`
    Is {
        /// What is claimed.
        property: Property,
        /// Whether `not` stands before it.
        is_negated: bool,
        /// The property with its `not`.
        span: Span,
    },
    /// `has at most 3 states`
    Size {
        /// How the number of states stands to `count`.
        relation: Relation,
        /// The number that is typed.
        count: usize,
    },
    /// `distinguishes ε, a, aa`
    Distinguishes {
        /// Each as it is typed.
        words: Vec<Span>,
    },
    /// `runs (p, a) ⊢ (q, ε)`
    Runs {
        /// At least two.
        configurations: Vec<Span>,
    },
    /// `derives S => aS => a`
    Derives {
        /// Which nonterminal each step must replace, if the check says so.
        side: Option<Side>,
        /// At least two.
        forms: Vec<Span>,
    },
    /// `is built from N by subsets`
    Built {
        /// The names of as many blocks as the construction takes.
        sources: Vec<Span>,
        /// What follows `by`.
        construction: Construction,
    },
}

/// A `check` line, cut into its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckLine {
    /// The word `check`.
    pub keyword: Span,
    /// Absent where the check is about the block above.
    pub subject: Option<Span>,
    /// Such as `accepts`, `is` or `=`.
    pub verb: Span,
    /// What follows the verb.
    pub claim: Claim,
    /// For `maps`, what each word must give.
    pub outputs: Vec<Span>,
    /// The links of a chain after its first: each sign, its relation, and what stands on its right.
    pub further: Vec<(Span, Relation, Span)>,
    /// `up to 12`, after a comparison or a claim of ambiguity.
    pub bound: Option<Bound>,
    /// The fixed words and signs after the verb, such as `at most` or `⊢`.
    pub fixed: Vec<Span>,
}

impl CheckLine {
    /// Reads a statement that starts with `check`. Its expressions are left to [`crate::regex::parse`].
    pub fn parse(text: &str, statement: Span) -> Result<Self, Problem> {
        let keyword = statement.until(statement.start + "check".len() as u32);
        let rest = without_colon(text, statement.from(keyword.end));
        let line = |verb: Span, (claim, fixed): (Claim, Vec<Span>)| {
            let subject = Some(rest.until(verb.start).trimmed(text)).filter(|subject| !subject.is_empty());
            Self { keyword, subject, verb, claim, outputs: Vec::new(), further: Vec::new(), bound: None, fixed }
        };
        let after = |verb: Span| rest.from(verb.end).trimmed(text);
        if let Some((verb, which)) = verb::find(text, rest) {
            let object = after(verb);
            let claim = match which {
                Verb::Has => size::read(text, verb, object)?,
                Verb::Distinguishes => sequence::distinguished(text, verb, object)?,
                Verb::Runs => sequence::run(text, verb, object)?,
                Verb::Derives => sequence::derivation(text, verb, object)?,
            };
            return Ok(line(verb, claim));
        }
        match find_verb(text, rest, true) {
            Some((verb, Some(relation))) => {
                let (bound, object) = Bound::split(text, after(verb))?;
                let mut further = links(text, (verb, relation), object)?;
                let (_, _, operand) = further.remove(0);
                Ok(Self { further, bound, ..line(verb, (Claim::Compare { relation, operand }, Vec::new())) })
            }
            Some((verb, None)) if verb.of(text).eq_ignore_ascii_case("is") => {
                if after_keyword(text, after(verb), "built").is_some() {
                    return Ok(line(verb, construction::read(text, after(verb))?));
                }
                let (claim, bound) = property::read(text, verb, after(verb))?;
                Ok(Self { bound, ..line(verb, (claim, Vec::new())) })
            }
            None if check::maps_verb(text, rest).is_none() => Err(Problem::syntax(
                statement,
                "expected `accepts`, `rejects`, `is`, `has`, `runs`, `derives`, `=`, `!=` or `<=` in the check",
            )),
            _ => match Check::parse_with_outputs(text, statement)? {
                (Check { verb, claim: check::Claim::Words { are_accepted, words }, .. }, outputs) => {
                    Ok(Self { outputs, ..line(verb, (Claim::Words { are_accepted, words }, Vec::new())) })
                }
                (other, _) => Err(Problem::syntax(other.verb, "expected `accepts`, `rejects` or `maps`")),
            },
        }
    }

    /// What stands on the right of each sign of a comparison.
    pub fn operands(&self) -> impl Iterator<Item = Span> + Clone {
        let first = if let Claim::Compare { operand, .. } = self.claim { Some(operand) } else { None };
        first.into_iter().chain(self.further.iter().map(|&(_, _, operand)| operand))
    }

    /// Each link of a chain as a comparison of its own. Any other check gives itself.
    pub fn links(mut self) -> Vec<Self> {
        let further = std::mem::take(&mut self.further);
        let mut subject = self.operands().next();
        let mut links = vec![self];
        for (verb, relation, operand) in further {
            let subject = subject.replace(operand);
            links.push(Self { subject, verb, claim: Claim::Compare { relation, operand }, ..links[0].clone() });
        }
        links
    }

    /// Takes `up to 12` as the end of the expression before it, for an alphabet in which it is a word.
    pub fn read_bound_as_symbols(&mut self) {
        if let (Claim::Compare { operand, .. }, Some(bound), []) = (&mut self.claim, self.bound, &self.further[..]) {
            (*operand, self.bound) = (operand.to(bound.span), None);
        }
    }
}

fn without_colon(text: &str, span: Span) -> Span {
    span.from(span.start + u32::from(span.of(text).starts_with(':'))).trimmed(text)
}

fn expected_after(text: &str, word: Span, what: &str) -> Problem {
    Problem::syntax(word, format!("expected {what} after {}", cite(word.of(text))))
}

/// The sign `first` and all signs in `rest`, each with what stands on its right.
fn links(text: &str, first: (Span, Relation), mut rest: Span) -> Result<Vec<(Span, Relation, Span)>, Problem> {
    let (mut links, mut next) = (Vec::new(), Some(first));
    while let Some((sign, relation)) = next {
        next = find_verb(text, rest, false).and_then(|(sign, relation)| Some((sign, relation?)));
        let operand = rest.until(next.map_or(rest.end, |(sign, _)| sign.start)).trimmed(text);
        if operand.is_empty() {
            return Err(expected_after(text, sign, "an expression"));
        }
        if links.len() == MOST_LINKS {
            return Err(Problem::syntax(sign, format!("expected the end of the chain, which has {MOST_LINKS} links")));
        }
        links.push((sign, relation, operand));
        rest = rest.from(next.map_or(rest.end, |(sign, _)| sign.end));
    }
    Ok(links)
}

/// The last word of `span`, and what stands before it.
fn last_word(text: &str, span: Span) -> (Span, Span) {
    let start = span.start + span.of(text).trim_end_matches(|c: char| !c.is_whitespace()).len() as u32;
    (span.from(start), span.until(start).trimmed(text))
}
