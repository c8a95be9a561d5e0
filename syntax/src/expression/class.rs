use crate::{Problem, ProblemKind, Span, cite};

/// `[abc]`, `[a-z]` or `[^a]`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Class {
    /// Whether it means the symbols of the alphabet that it does not list.
    pub is_negated: bool,
    /// Whether it has a part such as `\w` or `[:digit:]`, which means only those that the alphabet has.
    pub is_named: bool,
    ranges: Vec<(char, char)>,
    size: usize,
}

const MAX_SYMBOLS: usize = 100_000;

impl Class {
    /// The listed characters, in the order typed.
    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    /// How many [`Class::chars`] there are.
    pub fn size(&self) -> usize {
        self.size
    }

    /// A range without brackets, such as `0-9`.
    pub fn of_range(span: Span, low: char, high: char) -> Result<Self, Problem> {
        let mut class = Self::default();
        class.add(span, low, high).map(|()| class)
    }

    fn add(&mut self, span: Span, low: char, high: char) -> Result<(), Problem> {
        if low > high {
            return Err(Problem::syntax(
                span,
                format!("expected a range that goes up, but `{high}` comes before `{low}`"),
            ));
        }
        self.ranges.push((low, high));
        self.size += (low..=high).count();
        if self.size > MAX_SYMBOLS {
            return Err(Problem::syntax(span, "a class holds at most 100,000 symbols").of_kind(ProblemKind::Limit));
        }
        Ok(())
    }

    pub(super) fn named(name: &str, is_negated: bool) -> Option<Self> {
        let ranges: &[(char, char)] = match name {
            "alpha" => &[('A', 'Z'), ('a', 'z')],
            "digit" => &[('0', '9')],
            "alnum" => &[('0', '9'), ('A', 'Z'), ('a', 'z')],
            "word" => &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')],
            "upper" => &[('A', 'Z')],
            "lower" => &[('a', 'z')],
            "xdigit" => &[('0', '9'), ('A', 'F'), ('a', 'f')],
            "punct" => &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')],
            "blank" => &[('\t', '\t'), (' ', ' ')],
            "space" => &[('\t', '\t'), ('\u{b}', '\r'), (' ', ' ')],
            "print" => &[(' ', '~')],
            "graph" => &[('!', '~')],
            "cntrl" => &[('\0', '\u{1f}'), ('\u{7f}', '\u{7f}')],
            _ => return None,
        };
        let size = ranges.iter().map(|&(low, high)| (low..=high).count()).sum();
        Some(Self { is_negated, is_named: true, ranges: ranges.to_vec(), size })
    }

    /// Reads the class that `span` starts with, and gives its own span.
    ///
    /// For `grep -E` a space or a backslash in it is a symbol, and so is a `]` that comes first.
    pub fn parse(text: &str, span: Span, unix: bool) -> Result<(Self, Span), Problem> {
        let open = span.until(span.start + 1);
        let mut rest = &span.of(text)[1..];
        let offset = |rest: &str| span.end - rest.len() as u32;
        let mut class = Self { is_negated: rest.starts_with('^'), ..Self::default() };
        rest = &rest[usize::from(class.is_negated)..];
        loop {
            rest = if unix { rest } else { rest.trim_start() };
            let start = offset(rest);
            if let Some(after) = rest.strip_prefix(']').filter(|_| !(unix && class.ranges.is_empty())) {
                let whole = span.until(offset(after));
                return if class.ranges.is_empty() {
                    Err(Problem::syntax(whole, "expected symbols in the class"))
                } else {
                    Ok((class, whole))
                };
            }
            if unix && ["[:", "[.", "[="].iter().any(|opening| rest.starts_with(opening)) {
                let (name, after) = rest[2..].split_once(":]").unwrap_or(("", &rest[2..]));
                let place = Span { start, end: offset(after) };
                let message = || format!("expected a class name such as `[:digit:]`, found {}", cite(place.of(text)));
                let named = Self::named(name, false).ok_or_else(|| Problem::syntax(place, message()))?;
                named.ranges.into_iter().try_for_each(|(low, high)| class.add(place, low, high))?;
                class.is_named = true;
                rest = after;
                continue;
            }
            let unclosed = || {
                Problem::syntax(open, "expected a `]` to close this `[`").with_fix("Read it as a symbol", open, "\\[")
            };
            let low = member(&mut rest, unix).ok_or_else(unclosed)?;
            let mut high = low;
            if let Some(after) = rest.strip_prefix('-').filter(|after| !after.starts_with(']')) {
                rest = after;
                high = member(&mut rest, unix).ok_or_else(unclosed)?;
            }
            class.add(Span { start, end: offset(rest) }, low, high)?;
        }
    }
}

fn member(rest: &mut &str, unix: bool) -> Option<char> {
    let mut chars = rest.chars();
    let c = match chars.next()? {
        '\\' if !unix => chars.next()?,
        c => c,
    };
    *rest = chars.as_str();
    Some(c)
}
