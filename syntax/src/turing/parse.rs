//! Reads a line, or the cells of a table.

use super::items::{Item, Items};
use super::{Effect, Moves, Tuple, direction};
use crate::token::{Kind, Token};
use crate::{Atom, AtomKind, Problem, Span, cite};

const READ: &str = "the symbol that is read";
const TARGET: &str = "the next state, as in `p a -> q, b, R`";
const DIRECTION: &str = "a direction (`L`, `R` or `S`)";

fn is_arrow(token: Token) -> bool {
    token.kind == Kind::Arrow
}

/// Reads a line such as `p a -> q, b, R`, `p -> q : a/b, R` or `δ(p, a) = (q, b, R)`. The last may come several times.
pub fn moves(text: &str, line: Span) -> Result<Vec<Moves>, Problem> {
    let mut items = Items::new(text, &[line]);
    let mut found = Vec::new();
    while found.is_empty() || items.peek().is_some() {
        items.take_delta();
        found.push(match items.item("a state")? {
            Item::Atom(source) if found.is_empty() => listed(&mut items, source)?,
            Item::Group(span, members) => equation(&mut items, span, members)?,
            other => return Err(unexpected(text, &other, "a move such as `δ(p, a) = (q, b, R)`")),
        });
        items.take_if(|token| token.is(',') || token.is('.'));
    }
    Ok(found)
}

/// Reads the head of a column: symbols, or tuples of them.
pub fn reads(text: &str, cell: Span) -> Result<Vec<Tuple>, Problem> {
    let mut items = Items::new(text, &[cell]);
    let list = items.list(READ)?;
    items.finish().and_then(|()| alternatives(text, list))
}

/// Reads `q, b, R`, from one cell or from several, or a set of such tuples.
pub fn effects(text: &str, cells: &[Span]) -> Result<Vec<Effect>, Problem> {
    let mut items = Items::new(text, cells);
    several_effects(text, items.rest(TARGET)?, None)
}

fn unexpected(text: &str, item: &Item, what: &str) -> Problem {
    Problem::syntax(item.span(), format!("expected {what}, found {}", cite(item.span().of(text))))
}

fn atom(text: &str, item: &Item, what: &str) -> Result<Atom, Problem> {
    if let Item::Atom(atom) = item { Ok(*atom) } else { Err(unexpected(text, item, what)) }
}

/// One group, or some atoms side by side.
fn tuple(text: &str, items: &[Item]) -> Result<Tuple, Problem> {
    let span = items[0].span().to(items[items.len() - 1].span());
    let members = if let [Item::Group(_, members)] = items { members } else { items };
    let atoms = members.iter().map(|member| atom(text, member, "one entry for each tape"));
    Ok(Tuple { span, atoms: atoms.collect::<Result<_, _>>()? })
}

fn alternatives(text: &str, mut items: Vec<Item>) -> Result<Vec<Tuple>, Problem> {
    if let [Item::Set(_, members)] = &mut items[..] {
        items = std::mem::take(members);
    }
    items.chunks(1).map(|item| tuple(text, item)).collect()
}

/// What follows the source of `p a -> q, b, R` or of `p -> q : a -> b, R`.
fn listed(items: &mut Items, source: Atom) -> Result<Moves, Problem> {
    let text = items.text;
    if items.take_if(is_arrow) {
        let target = atom(text, &items.item("the next state")?, "the next state")?;
        if !items.take_if(|token| token.is(':')) {
            return Err(items.expected("`:` and a label, as in `p -> q : a -> b, R`"));
        }
        let mut before = items.list(READ)?;
        let after = match items.take_if(|token| is_arrow(token) || token.is('/')) {
            true => items.rest("the symbol that is written, or a direction")?,
            false if before.len() == 3 && items.peek().is_none() => before.split_off(1),
            false => return Err(items.expected("`->` or `/`, as in `a -> b, R`")),
        };
        let reads = alternatives(text, before)?;
        let effects = vec![effect(text, target, &after, reads.first().map(|read| read.atoms.len()))?];
        return Ok(Moves { source, reads, effects });
    }
    items.take_if(|token| token.is(','));
    let reads = alternatives(text, items.list(READ)?)?;
    if !items.take_if(is_arrow) {
        return Err(items.expected("`->`, as in `p a -> q, b, R`"));
    }
    let effects = several_effects(text, items.rest(TARGET)?, reads.first().map(|read| read.atoms.len()))?;
    Ok(Moves { source, reads, effects })
}

/// `(p, a) = (q, b, R)` or `((p, a), (q, b, R))`, of which the first group is read.
fn equation(items: &mut Items, span: Span, mut given: Vec<Item>) -> Result<Moves, Problem> {
    let text = items.text;
    let value = if let [Item::Group(_, inner), _] = &mut given[..] {
        let inner = std::mem::take(inner);
        std::mem::replace(&mut given, inner).split_off(1)
    } else if !items.take_if(|token| is_arrow(token) || token.is('=')) {
        return Err(items.expected("`=`, as in `δ(p, a) = (q, b, R)`"));
    } else if items.peek().is_some_and(|next| matches!(next.kind, Kind::Word | Kind::Quoted)) {
        items.rest(TARGET)?
    } else {
        vec![items.item("a tuple such as `(q, b, R)`")?]
    };
    let (source, seen) = (atom(text, &given[0], "a state")?, given.split_off(1));
    let reads = match seen.len() {
        0 => return Err(Problem::syntax(span, "expected a state and a symbol here, as in `δ(p, a)`")),
        1 => alternatives(text, seen)?,
        _ => vec![tuple(text, &seen)?],
    };
    let effects = several_effects(text, value, reads.first().map(|read| read.atoms.len()))?;
    Ok(Moves { source, reads, effects })
}

fn several_effects(text: &str, items: Vec<Item>, tapes: Option<usize>) -> Result<Vec<Effect>, Problem> {
    let one = |parts: &[Item]| effect(text, atom(text, &parts[0], TARGET)?, &parts[1..], tapes);
    let each = |tuples: &[Item]| {
        let enclosed = |item: &Item| match item {
            Item::Group(_, parts) => one(parts),
            other => Err(unexpected(text, other, "a tuple such as `(q, b, R)`")),
        };
        tuples.iter().map(enclosed).collect()
    };
    match &items[..] {
        [Item::Atom(only)] if only.is_empty_set(text) || only.span.of(text) == "-" => Ok(Vec::new()),
        [Item::Atom(Atom { kind: AtomKind::Bracket, span })] => {
            let inner = Span { start: span.start + 1, end: span.end - 1 };
            Ok(vec![one(&Items::new(text, &[inner]).rest(TARGET)?)?])
        }
        [Item::Set(_, tuples)] => each(tuples),
        [Item::Group(..), ..] => each(&items),
        parts => Ok(vec![one(parts)?]),
    }
}

/// `parts` are what is written, if anything is, and the directions.
fn effect(text: &str, target: Atom, parts: &[Item], tapes: Option<usize>) -> Result<Effect, Problem> {
    let is_direction = |item: &Item| matches!(item, Item::Atom(atom) if direction(text, *atom).is_some());
    let lacking = |last: Span| {
        let problem = Problem::syntax(last, format!("expected {DIRECTION} after {}", cite(last.of(text))));
        let adding = |problem: Problem, way: &str| {
            problem.with_fix(format!("Add {way}"), Span::at(last.end), format!(", {way}"))
        };
        ["R", "L", "S"].into_iter().fold(problem, adding)
    };
    let written = match parts {
        [] => return Err(lacking(target.span)),
        [Item::Atom(only)] if !is_direction(&parts[0]) && only.span.of(text).chars().count() == 1 => {
            return Err(lacking(only.span));
        }
        _ if tapes == Some(parts.len()) && parts.iter().all(is_direction) => 0,
        _ if parts.len().is_multiple_of(2) => parts.len() / 2,
        _ => parts.iter().rposition(|part| !is_direction(part)).map_or(0, |last| last + 1).min(parts.len() - 1),
    };
    let directions = tuple(text, &parts[written..])?;
    if let Some(wrong) = directions.atoms.iter().find(|&&atom| direction(text, atom).is_none()) {
        let (typed, span) = (wrong.span.of(text), wrong.span);
        let message = format!("expected {DIRECTION}, found {}: a move ends as in `q, b, R`", cite(typed));
        let problem = Problem::syntax(span, message);
        return Err(match (parts, typed.strip_suffix(['L', 'R', 'S'])) {
            ([first, _], _) if is_direction(first) => problem.with_fix(
                "Put the direction last",
                first.span().to(span),
                format!("{typed}, {}", first.span().of(text)),
            ),
            ([_], Some(symbol)) => problem.with_fix("Add a comma", Span::at(span.start + symbol.len() as u32), ", "),
            _ => problem,
        });
    }
    let writes = (written > 0).then(|| tuple(text, &parts[..written])).transpose()?;
    Ok(Effect { target, writes, directions })
}
