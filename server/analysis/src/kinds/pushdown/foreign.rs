//! Moves under the header of another kind, and the lines of other kinds under `pda`.

use kleene_syntax::pushdown::{self, Line};
use kleene_syntax::{Braces, Fix, Key, Order, Problem, Span, Transition, cite, outer_arrow, words};

use crate::faults::diagnostic::Code;
use crate::kinds::pushdown::keys::{BOTTOM, KEYS, STACK};
use crate::reading::body::Body;
use crate::reading::doubt::doubts::doubt;
use crate::reading::graph::StateGraph;
use crate::reading::line_fixes::{add_key, with_line_fixes};
use crate::reading::reader::Reader;
use crate::wording::phrase;

/// A Turing machine writes its moves much alike, with a direction in the place of the push.
fn moves_a_head(text: &str, line: &Line) -> bool {
    line.outcomes.iter().any(|outcome| ["L", "R", "S", "N"].contains(&outcome.push.of(text)))
        && !["L", "R", "S", "N", "ε"].contains(&line.pop.of(text))
}

/// The label `a, Z, AZ` is just as well three symbols, or that of a Turing machine.
fn has_only_commas(text: &str, line: &Line) -> bool {
    let before = |push: Span| text[line.pop.end as usize..push.start as usize].trim();
    line.outcomes.iter().any(|outcome| before(outcome.push) == ",")
}

/// What `line` is, if only a pushdown automaton has such lines.
pub(crate) fn own_line(line: &str) -> Option<&'static str> {
    let code = line.split(" #").next().unwrap_or(line);
    let span = Span::new(0, code.len()).trimmed(code);
    if BOTTOM.split(code, span).is_some() || STACK.split(code, span).is_some_and(|(name, _)| name.len() > "Γ".len()) {
        return Some("a key for the stack");
    }
    let lines = pushdown::parse(code, span).ok()?;
    lines
        .iter()
        .all(|line| !moves_a_head(code, line) && !has_only_commas(code, line))
        .then_some("a move that pops and pushes")
}

/// `problem`, or a better one if the line is a misspelled key, a tuple or a transition without a stack.
pub(crate) fn explained(body: &Body, line: Span, problem: Problem) -> Problem {
    let (text, mut plain) = (body.text, Transition::default());
    let (word, rest) = line.of(text).split_once([':', '=']).unwrap_or_default();
    let has_arrow = outer_arrow(text, line).is_some();
    if let Some(key) = phrase::nearest(word.trim(), KEYS.map(|key| key.name())).filter(|_| !has_arrow) {
        let name = line.until(line.start + word.trim().len() as u32);
        let problem = Problem::syntax(name, format!("{} is no key of a `pda`", cite(name.of(text))));
        return problem.with_fix(format!("Change to {key}"), name, key);
    }
    if !has_arrow && !word.contains('(') && rest.trim_start().starts_with('(') && rest.matches(',').count() >= 5 {
        let message =
            "a `pda` has keys in the place of a tuple: `states`, `alphabet`, `stack`, `start`, `bottom` and `final`";
        return Problem::syntax(line, message).with_fix("Make the line a comment", Span::at(line.start), "# ");
    }
    let is_plain = plain.parse(text, line, Braces::Set).is_ok() && plain.order == Order::Known;
    let ([read], [target], true) = (&plain.labels[..], &plain.targets[..], is_plain) else {
        let is_key = !has_arrow && !line.of(text).contains('(');
        return if is_key { with_line_fixes(text, problem, line) } else { problem };
    };
    let [source, read, target] = [plain.source, *read, *target].map(|atom| atom.span.of(text));
    let message = "expected what the move pops and pushes too, as in `p a, Z -> q, AZ`; \
                   under the header `nfa`, this is a transition";
    let read = if read.is_empty() { "ε" } else { read };
    let mut problem = Problem::syntax(line, message).with_fix(
        "Leave the stack as it is",
        line,
        format!("{source} {read}, ε -> {target}, ε"),
    );
    if let Some(header) = body.block.header() {
        let has_move = body.lines().take(50).any(|line| own_line(line.of(text)).is_some());
        problem.fixes.insert(usize::from(has_move), Fix::new("Change the header to nfa", header.keyword_span, "nfa"));
    }
    problem
}

/// `p a, Z -> q, AZ` is also a transition on two symbols to two states, of which the second is then a dead end.
pub(crate) fn doubt_moves(reader: &mut Reader, body: &Body, graph: &StateGraph) {
    let (text, machine) = (reader.text, &graph.machine);
    if !reader.mentions.is_wanted || graph.is_table || body.has(Key::States) {
        return;
    }
    let is_dead_end = |name: &str| {
        machine.states.find(name).is_some_and(|state| {
            let automaton = &machine.automaton;
            automaton.edges(state).is_empty() && !automaton.is_final(state) && !automaton.is_start(state)
        })
    };
    if !machine.states.iter().any(is_dead_end) {
        return;
    }
    let is_capitals = |word: &str| word.chars().any(char::is_uppercase) && !word.chars().any(char::is_lowercase);
    // `p a, ε -> q, DEAD` among plain transitions leads to a trap.
    let first_lines = || body.lines().take(50);
    let is_like_pda =
        2 * first_lines().filter(|line| own_line(line.of(text)).is_some()).count() > first_lines().count();
    let is_move = |line: &Line| {
        let [outcome] = line.outcomes[..] else { return false };
        let (pop, push) = (line.pop.of(text), outcome.push.of(text));
        let is_stack_word = words::is_epsilon(push)
            || (push.ends_with(pop) && !pop.starts_with(|c: char| c.is_ascii_digit() || c.is_lowercase()))
            || (is_like_pda
                && is_capitals(push)
                && !is_capitals(outcome.target.span.of(text))
                && (is_capitals(pop) || words::is_epsilon(pop)));
        is_dead_end(push) && is_stack_word && !moves_a_head(text, line) && !has_only_commas(text, line)
    };
    let has_commas = |line: &Span| matches!(line.of(text).matches(',').count(), 2 | 3);
    let is_moves = |line: &Span| pushdown::parse(text, *line).is_ok_and(|lines| lines.iter().all(is_move));
    let lines: Vec<Span> = body.lines().filter(has_commas).filter(is_moves).collect();
    if lines.is_empty() {
        return;
    }
    let fix = match body.block.header() {
        Some(header) => Fix::new("Change the header to pda", header.keyword_span, "pda"),
        None => add_key(text, reader.head, "Add the header pda", "pda"),
    };
    let message =
        "this is read as two symbols and two targets; under the header `pda`, it is a move that pops and pushes";
    for &line in &lines {
        reader.findings.report(Code::SuspiciousSymbol, || doubt(line, message).with_fixes([fix.clone()]));
    }
    reader.findings.lend(lines, fix);
}
