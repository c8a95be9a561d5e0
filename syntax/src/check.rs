//! The first forms of `check` lines, and the words in them. The internal module `claim` reads all forms.

use crate::header::after_keyword;
pub use crate::splitter::Splitter;
use crate::words::{arrow_len, command_len, quoted_len};
use crate::{Problem, Span, cite};

/// How the two sides of a comparison are claimed to stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `=`
    Equal,
    /// `!=`
    Unequal,
    /// `<=`
    Within,
    /// `>=`
    Holds,
}

/// What `check M is …` can claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// It has one start state, no choice and no ε-transition.
    Deterministic,
    /// Each state has a transition on each symbol.
    Complete,
    /// No DFA for its language has fewer states.
    Minimal,
    /// Nothing in it is useless.
    Trim,
    /// It accepts no word.
    Empty,
    /// It accepts finitely many words.
    Finite,
    /// It accepts infinitely many words.
    Infinite,
    /// It is a grammar in Chomsky normal form.
    Cnf,
}

impl Property {
    /// Every property.
    pub const ALL: [Self; 8] = [
        Self::Deterministic,
        Self::Complete,
        Self::Minimal,
        Self::Trim,
        Self::Empty,
        Self::Finite,
        Self::Infinite,
        Self::Cnf,
    ];

    /// The word after `is`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Deterministic => "deterministic",
            Self::Complete => "complete",
            Self::Minimal => "minimal",
            Self::Trim => "trim",
            Self::Empty => "empty",
            Self::Finite => "finite",
            Self::Infinite => "infinite",
            Self::Cnf => "cnf",
        }
    }
}

/// What a check says of its subject.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// `accepts` or `rejects`
    Words {
        /// Whether the verb is `accepts`.
        are_accepted: bool,
        /// Each as it is typed.
        words: Vec<Span>,
    },
    /// A relation to another language.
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
        /// All that follows `is`.
        span: Span,
    },
}

/// A `check` line, cut into its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    /// The word `check`.
    pub keyword: Span,
    /// Absent where the check is about the block above.
    pub subject: Option<Span>,
    /// Such as `accepts`, `is` or `=`.
    pub verb: Span,
    /// What follows the verb.
    pub claim: Claim,
}

const RELATIONS: [(&str, Relation); 16] = [
    ("==", Relation::Equal),
    ("=", Relation::Equal),
    ("≡", Relation::Equal),
    ("\\equiv", Relation::Equal),
    ("!=", Relation::Unequal),
    ("/=", Relation::Unequal),
    ("≠", Relation::Unequal),
    ("\\neq", Relation::Unequal),
    ("<=", Relation::Within),
    ("⊆", Relation::Within),
    ("≤", Relation::Within),
    ("\\subseteq", Relation::Within),
    (">=", Relation::Holds),
    ("⊇", Relation::Holds),
    ("≥", Relation::Holds),
    ("\\supseteq", Relation::Holds),
];

/// The places in `span` that are not quoted or escaped, each with the text from there on.
pub(crate) fn unprotected(text: &str, span: Span) -> impl Iterator<Item = (u32, &str)> {
    let mut rest = span.of(text);
    let mut quotes_close = true;
    std::iter::from_fn(move || {
        let here = rest;
        let mut chars = rest.chars();
        let len = match chars.next()? {
            '"' if quotes_close => quoted_len(rest).unwrap_or_else(|| {
                quotes_close = false;
                1
            }),
            '\\' => command_len(rest).max(1 + chars.next().map_or(0, char::len_utf8)),
            c => c.len_utf8(),
        };
        rest = &rest[len..];
        Some((span.end - here.len() as u32, here))
    })
}

/// The first verb or relation outside brackets.
pub(crate) fn find_verb(text: &str, span: Span, wants_words: bool) -> Option<(Span, Option<Relation>)> {
    let mut depth = 0usize;
    let mut enclosed = None;
    for (start, rest) in unprotected(text, span) {
        let at = |len: usize| Span { start, end: start + len as u32 };
        let starts_word = wants_words && (start == span.start || text[..start as usize].ends_with(char::is_whitespace));
        let verb = ["accepts", "rejects", "is"]
            .into_iter()
            .find(|verb| starts_word && after_keyword(text, span.from(start), verb).is_some());
        let relation = RELATIONS.iter().find(|(sign, _)| rest.starts_with(sign) && arrow_len(rest) == 0);
        let found = verb
            .map(|verb| (at(verb.len()), None))
            .or(relation.map(|&(sign, relation)| (at(sign.len()), Some(relation))));
        match rest.as_bytes()[0] {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => {
                depth = depth.saturating_sub(1);
                enclosed = enclosed.filter(|_| depth > 0);
            }
            _ if depth == 0 && found.is_some() => return found,
            _ => enclosed = enclosed.or(found),
        }
    }
    // The bracket was never closed, which the subject's parser can say better.
    enclosed
}

/// The `maps` of `M maps 01 -> 10`, which is what follows the keyword of a check.
pub(crate) fn maps_verb(text: &str, claim: Span) -> Option<Span> {
    let starts_word = |start: u32| start == claim.start || text[..start as usize].ends_with(char::is_whitespace);
    let mut braces = 0usize;
    let is_verb = |&(start, rest): &(u32, &str)| {
        braces = (braces + usize::from(rest.starts_with('{'))).saturating_sub(usize::from(rest.starts_with('}')));
        braces == 0 && starts_word(start) && after_keyword(text, claim.from(start), "maps").is_some()
    };
    let (start, _) = unprotected(text, claim).take_while(|(_, rest)| arrow_len(rest) == 0).find(is_verb)?;
    let verb = Span { start, end: start + "maps".len() as u32 };
    // `check maps -> q` is a transition, and `check maps = a` is about a block of that name.
    let object = claim.from(verb.end).trimmed(text);
    (arrow_len(object.of(text)) == 0 && find_verb(text, claim, true).is_none()).then_some(verb)
}

impl Check {
    /// Also reads `check M maps u -> v, …`, as the claim that each `u` is accepted, and gives each `v` beside it.
    pub(crate) fn parse_with_outputs(text: &str, statement: Span) -> Result<(Self, Vec<Span>), Problem> {
        let keyword = statement.until(statement.start + "check".len() as u32);
        let claim = statement
            .from(keyword.end + u32::from(statement.from(keyword.end).of(text).starts_with(':')))
            .trimmed(text);
        let Some(verb) = maps_verb(text, claim) else {
            return Self::parse(text, statement).map(|check| (check, Vec::new()));
        };
        let expected = |place: Span| {
            Problem::syntax(place, "expected a word, an arrow and its output, as in `maps 01 -> 10, ε -> ε`")
        };
        let pair = |typed: Span| {
            let (at, rest) =
                unprotected(text, typed).find(|(_, rest)| arrow_len(rest) > 0).ok_or_else(|| expected(typed))?;
            let (word, output) = (typed.until(at).trimmed(text), typed.from(at + arrow_len(rest) as u32).trimmed(text));
            if word.is_empty() || output.is_empty() { Err(expected(typed)) } else { Ok((word, output)) }
        };
        let pairs =
            Some(claim.from(verb.end).trimmed(text)).filter(|pairs| !pairs.is_empty()).ok_or_else(|| expected(verb))?;
        let (words, outputs) = words(text, pairs)?.into_iter().map(pair).collect::<Result<(Vec<_>, Vec<_>), _>>()?;
        let subject = Some(claim.until(verb.start).trimmed(text)).filter(|subject| !subject.is_empty());
        Ok((Self { keyword, subject, verb, claim: Claim::Words { are_accepted: true, words } }, outputs))
    }

    /// Reads a statement that starts with `check`. Its expressions are left to [`crate::regex::parse`].
    pub fn parse(text: &str, statement: Span) -> Result<Self, Problem> {
        let keyword = statement.until(statement.start + "check".len() as u32);
        let after_colon = |span: Span| span.from(span.start + u32::from(span.of(text).starts_with(':'))).trimmed(text);
        let rest = after_colon(statement.from(keyword.end));
        let (verb, relation) = find_verb(text, rest, true).ok_or_else(|| {
            Problem::syntax(statement, "expected `accepts`, `rejects`, `is`, `=`, `!=` or `<=` in the check")
        })?;
        let subject = Some(rest.until(verb.start).trimmed(text)).filter(|subject| !subject.is_empty());
        let object = rest.from(verb.end).trimmed(text);
        let missing = |what: &str| Problem::syntax(verb, format!("expected {what} after {}", cite(verb.of(text))));
        let claim = match (relation, verb.of(text).to_ascii_lowercase().as_str()) {
            (Some(_), _) if object.is_empty() => return Err(missing("an expression")),
            (Some(relation), _) => match find_verb(text, object, false) {
                Some((second, _)) => {
                    return Err(Problem::syntax(second, "expected the end of the check, which compares two languages"));
                }
                None => Claim::Compare { relation, operand: object },
            },
            (None, "is") => property(text, object).ok_or_else(|| {
                let names: Vec<String> = Property::ALL.iter().map(|property| cite(property.as_str())).collect();
                Problem { span: verb.to(statement), ..missing(&format!("one of {}", names.join(", "))) }
            })?,
            _ if object.is_empty() => return Err(missing("words, or `ε` for the empty one,")),
            (None, verb) => Claim::Words { are_accepted: verb == "accepts", words: words(text, object)? },
        };
        Ok(Self { keyword, subject, verb, claim })
    }
}

fn property(text: &str, span: Span) -> Option<Claim> {
    let negated = after_keyword(text, span, "not");
    let word = negated.unwrap_or(span).of(text);
    let property = Property::ALL.into_iter().find(|property| property.as_str().eq_ignore_ascii_case(word))?;
    Some(Claim::Is { property, is_negated: negated.is_some(), span })
}

pub(crate) fn words(text: &str, mut list: Span) -> Result<Vec<Span>, Problem> {
    let typed = list.of(text);
    if typed.len() > 2
        && typed.starts_with('{')
        && typed.ends_with('}')
        && !typed[1..typed.len() - 1].contains(['{', '}'])
        && typed.contains(',')
    {
        list = Span { start: list.start + 1, end: list.end - 1 };
    }
    let commas = unprotected(text, list).filter(|(_, rest)| rest.starts_with(',')).map(|(at, _)| at);
    let mut start = list.start;
    let word_before = |end: u32| {
        let word = Span { start, end }.trimmed(text);
        let comma = if end < list.end { end } else { start.saturating_sub(1) };
        start = end + 1;
        if word.is_empty() {
            return Err(Problem::syntax(
                Span { start: comma, end: comma + 1 },
                "expected a word on each side of `,`; the empty word is `ε`",
            ));
        }
        Ok(word)
    };
    commas.chain([list.end]).map(word_before).collect()
}
