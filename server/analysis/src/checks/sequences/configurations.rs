//! Reads `(p, ab)`, `(p, ab, AZ)` and `01 q 10`.

use kleene_syntax::pushdown::pieces;
use kleene_syntax::{AtomKind, Braces, Lexicon, Problem, Span, cite, leading_state, words};
use rustc_hash::FxHashMap;

use crate::file::sequence::{Configuration, Sequence};
use crate::kinds::automaton::model::Acceptor;
use crate::kinds::kind::Reading;
use crate::kinds::pushdown::read::PushdownModel;
use crate::kinds::pushdown::stack::twins;
use crate::kinds::turing::read::TuringModel;
use crate::object::names::Names;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::spellings::flattened;

/// In a longer configuration of a Turing machine, the state must stand between spaces.
const LONGEST_JOINED: usize = 200;

pub(crate) fn read_configurations(reader: &mut Reader, spans: &[Span], subject: &Reading, sequence: &mut Sequence) {
    if let Some(model) = subject.model_as::<TuringModel>().filter(|model| model.named.program().tapes == 1) {
        let (states, symbols) = (Spellings::of(&model.named.states), Spellings::of(&model.named.tape.names));
        for &span in spans {
            let read = on_tape(reader, span, &states, &symbols);
            sequence.configurations.extend(reader.findings.unless_problem(read));
        }
        return;
    }
    let stack = subject.model_as::<PushdownModel>().map(|model| Spellings::of(&model.named.stack));
    let Some(graph) = subject.graph().filter(|_| stack.is_some() || subject.model_as::<Acceptor>().is_some()) else {
        return;
    };
    for &span in spans {
        let read = in_brackets(reader, span, &graph.machine.states, stack.as_ref());
        let Some((configuration, input)) = reader.findings.unless_problem(read) else { continue };
        sequence.configurations.push(configuration);
        sequence.inputs.push(input);
    }
}

/// Some names, under each of their spellings.
struct Spellings<'a> {
    names: FxHashMap<String, &'a str>,
    lexicon: Lexicon,
}

impl<'a> Spellings<'a> {
    fn of(own: &'a Names) -> Self {
        let others = own.iter().flat_map(|name| twins(name).into_iter().map(move |twin| (twin, name)));
        let names: FxHashMap<_, _> = others.chain(own.iter().map(|name| (name.to_owned(), name))).collect();
        Self { lexicon: names.keys().collect(), names }
    }

    /// By longest match. What is not known is one character, and the empty word is nothing.
    fn cut(&self, text: &str, span: Span) -> Vec<(Span, String)> {
        let mut symbols = Vec::new();
        for piece in pieces(text, span) {
            let mut rest = piece.span;
            if piece.kind != AtomKind::Word || (rest.of(text).starts_with('\\') && !words::is_epsilon(rest.of(text))) {
                symbols.push((rest, piece.name(text).into_owned()));
                continue;
            }
            while let Some(first) = rest.of(text).chars().next() {
                let known = self.lexicon.longest(rest.of(text));
                let is_empty = known < rest.len() && words::is_epsilon(rest.of(text));
                let len = if is_empty { rest.len() } else { known.max(first.len_utf8()) };
                let place = rest.until(rest.start + len as u32);
                let name = self.names.get(place.of(text)).copied().unwrap_or(place.of(text));
                symbols
                    .extend((!is_empty && (known > 0 || !words::is_epsilon(name))).then(|| (place, name.to_owned())));
                rest = rest.from(place.end);
            }
        }
        symbols
    }

    fn read(&self, reader: &mut Reader, span: Span, role: Role) -> Vec<String> {
        let symbols = self.cut(reader.text, span);
        symbols.iter().for_each(|(place, name)| reader.mentions.refer(*place, role, name));
        symbols.into_iter().map(|(_, name)| name).collect()
    }
}

fn expected(text: &str, span: Span, form: &str) -> Problem {
    let hint = if span.of(text).starts_with(['*', '^', '+']) { "; write out each move" } else { "" };
    Problem::syntax(span, format!("expected {form}{hint}"))
}

/// Also gives the place of the input.
fn in_brackets(
    reader: &mut Reader,
    span: Span,
    states: &Names,
    stack: Option<&Spellings>,
) -> Result<(Configuration, Span), Problem> {
    let (text, typed) = (reader.text, span.of(reader.text));
    let form = match stack {
        Some(_) => "a state, the rest of the input and the stack, as in `(p, ab, AZ)` or `(p, ε, ε)`",
        None => "a state and the rest of the input, as in `(p, ab)` or `(p, ε)`",
    };
    let expected = || expected(text, span, form);
    let mut pairs = [('(', ')'), ('[', ']'), ('⟨', '⟩'), ('<', '>')].into_iter();
    let (open, close) =
        pairs.find(|&(open, close)| typed.starts_with(open) && typed.ends_with(close)).ok_or_else(expected)?;
    let inner = Span::new(span.start as usize + open.len_utf8(), span.end as usize - close.len_utf8()).trimmed(text);
    let (state, state_span) = state_at(text, inner).ok_or_else(expected)?;
    let rest = Some(inner.from(state_span.end).trimmed(text))
        .filter(|rest| rest.of(text).starts_with(','))
        .ok_or_else(expected)?;
    let (mut input, mut ahead) = (rest.from(rest.start + 1).trimmed(text), Vec::new());
    if let Some(symbols) = stack {
        let commas = input.of(text).rmatch_indices(',').map(|(at, _)| input.start + at as u32);
        let is_free = |&at: &u32| input.from(at).of(text).matches('"').count().is_multiple_of(2) && at + 1 < input.end;
        let comma = commas.take(LONGEST_JOINED).find(is_free).ok_or_else(expected)?;
        ahead = symbols.read(reader, input.from(comma + 1).trimmed(text), Role::StackSymbol);
        input = input.until(comma).trimmed(text);
    }
    if input.is_empty() {
        return Err(expected());
    }
    let twin = || states.iter().take(10_000).find(|name| flattened(name) == flattened(&state));
    let state = states.find(&state).is_none().then(twin).flatten().map_or(state.clone(), String::from);
    reader.mentions.refer(state_span, Role::State, &state);
    Ok((Configuration { state, state_span, ahead, behind: Vec::new() }, input))
}

/// The state that `span` starts with, which may be a pair in parentheses.
fn state_at(text: &str, span: Span) -> Option<(String, Span)> {
    let Some(len) = span.of(text).strip_prefix('(').and_then(|rest| rest.find(')')) else {
        let (atom, _) = leading_state(text, span, Braces::Name).ok()?;
        return Some((atom.name(text).into_owned(), atom.span));
    };
    let members: Vec<&str> = span.of(text)[1..len + 1].split(',').map(str::trim).collect();
    Some((format!("[{}]", members.join(",")), span.until(span.start + len as u32 + 2)))
}

fn on_tape(reader: &mut Reader, span: Span, states: &Spellings, symbols: &Spellings) -> Result<Configuration, Problem> {
    let text = reader.text;
    let name_at = |place: Span| states.names.get(place.of(text)).map(|name| (place, *name));
    let apart =
        pieces(text, span).into_iter().filter_map(|piece| Some((piece.span, *states.names.get(&*piece.name(text))?)));
    let mut found: Vec<(Span, &str)> = apart.collect();
    if found.is_empty() && span.len() <= LONGEST_JOINED {
        let tails = span.of(text).char_indices().map(|(at, _)| span.from(span.start + at as u32));
        let places = tails.flat_map(|tail| {
            states.lexicon.prefixes(tail.of(text)).map(move |name| tail.until(tail.start + name.len() as u32))
        });
        found = places.filter_map(name_at).collect();
    }
    // A name may also spell symbols, so the rest of the tape decides.
    let is_tape = |part: Span| symbols.cut(text, part).iter().all(|(_, name)| symbols.names.contains_key(name));
    if (2..=LONGEST_JOINED).contains(&found.len()) {
        found.retain(|(place, _)| is_tape(span.until(place.start)) && is_tape(span.from(place.end)));
    }
    let [(state_span, state)] = found[..] else {
        let form = format!(
            "one state in {}, between spaces and before the head's symbol, as in `01 q 10`",
            cite(span.of(text))
        );
        return Err(expected(text, span, &form));
    };
    reader.mentions.refer(state_span, Role::State, state);
    let [behind, ahead] =
        [span.until(state_span.start), span.from(state_span.end)].map(|part| symbols.read(reader, part, Role::Symbol));
    Ok(Configuration { state: state.into(), state_span, ahead, behind })
}
