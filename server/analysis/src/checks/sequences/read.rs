//! Reads configurations and sentential forms, with the names of the check's subject.

use kleene_syntax::claim::Claim;
use kleene_syntax::rule::{PieceKind, Vocabulary, pieces};
use kleene_syntax::{Braces, Lexicon, Problem, Span, cite, leading_state};

use crate::file::sequence::{Configuration, Letter, Sequence};
use crate::kinds::automaton::model::Acceptor;
use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::kind::Reading;
use crate::object::names::Names;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::spellings::{flattened, nonterminal_aliases};

/// It is empty where the subject is of the wrong kind, which the judge says.
pub(crate) fn read_sequence(reader: &mut Reader, claim: &Claim, subject: Option<&Reading>) -> Sequence {
    let mut sequence = Sequence::default();
    match (claim, subject) {
        (Claim::Runs { configurations }, Some(subject)) => {
            let Some(automaton) = subject.model_as::<Acceptor>() else { return sequence };
            for &span in configurations {
                let read = configuration(reader, span, &automaton.graph.machine.states);
                let Some((configuration, input)) = reader.findings.unless_problem(read) else { continue };
                sequence.configurations.push(configuration);
                sequence.inputs.push(input);
            }
        }
        (Claim::Derives { forms, .. }, Some(subject)) => {
            let Some(grammar) = subject.model_as::<GrammarModel>() else { return sequence };
            sequence.forms = read_forms(reader, forms, &grammar.nonterminals, subject);
        }
        _ => {}
    }
    sequence
}

/// The state that `typed` spells, or else `typed`.
fn meant_state<'a>(states: &'a Names, typed: &'a str) -> &'a str {
    let twin = || states.iter().take(10_000).find(|name| flattened(name) == flattened(typed));
    if states.find(typed).is_some() { typed } else { twin().unwrap_or(typed) }
}

/// `(p, ab)`, and the place of what follows its state.
fn configuration(reader: &mut Reader, span: Span, states: &Names) -> Result<(Configuration, Span), Problem> {
    let (text, typed) = (reader.text, span.of(reader.text));
    let expected = || {
        let hint = if typed.starts_with(['*', '^', '+']) { "; write out each move" } else { "" };
        Problem::syntax(span, format!("expected a state and the rest of the input, as in `(p, ab)`{hint}"))
    };
    let pairs = [('(', ')'), ('[', ']'), ('⟨', '⟩'), ('<', '>')];
    let (open, close) = pairs
        .into_iter()
        .find(|&(open, close)| typed.starts_with(open) && typed.ends_with(close))
        .ok_or_else(expected)?;
    let inner = Span::new(span.start as usize + open.len_utf8(), span.end as usize - close.len_utf8()).trimmed(text);
    let (state, state_span, rest) = match inner.of(text).strip_prefix('(').and_then(|rest| rest.find(')')) {
        Some(len) => {
            let pair = inner.until(inner.start + len as u32 + 2);
            let members: Vec<&str> = pair.of(text)[1..=len].split(',').map(str::trim).collect();
            (format!("[{}]", members.join(",")), pair, inner.from(pair.end).trimmed(text))
        }
        None => {
            let (atom, rest) = leading_state(text, inner, Braces::Name).map_err(|_| expected())?;
            (atom.name(text).into_owned(), atom.span, rest)
        }
    };
    if !rest.of(text).starts_with(',') {
        return Err(expected());
    }
    let rest = rest.from(rest.start + 1).trimmed(text);
    if rest.is_empty() {
        return Err(Problem::syntax(
            span,
            format!("expected the rest of the input after {}; with none, it is `ε`", cite(&state)),
        ));
    }
    let state = meant_state(states, &state).to_owned();
    reader.mentions.refer(state_span, Role::State, &state);
    Ok((Configuration { state, state_span }, rest))
}

fn read_forms(reader: &mut Reader, forms: &[Span], nonterminals: &Names, subject: &Reading) -> Vec<Vec<Letter>> {
    let terminals = &subject.symbols;
    let (text, aliases) = (reader.text, nonterminal_aliases(nonterminals));
    let lexicon: Lexicon = nonterminals.iter().chain(aliases.keys().map(String::as_str)).collect();
    // A grammar that declares nothing has a longer terminal only in quotes, and `ab` may be two symbols beside `"ab"`.
    let is_spelled =
        |symbol: &str| symbol.split_inclusive(|_| true).all(|c| terminals.find(c).is_some() || lexicon.contains(c));
    let bare: Lexicon =
        terminals.iter().filter(|symbol| symbol.chars().nth(1).is_none() || !is_spelled(symbol)).collect();
    let terminals = Some(subject.declared().map_or(&bare, |declared| &declared.lexicon));
    let vocabulary = Vocabulary { nonterminals: &lexicon, terminals, has_brackets: [false; 2], has_words: false };
    let mut form = |&span: &Span| {
        let mut letters = Vec::new();
        for piece in reader.findings.unless_problem(pieces(text, span, vocabulary)).unwrap_or_default() {
            let typed = piece.span.of(text);
            let (name, role) = match &piece.kind {
                PieceKind::Epsilon => {
                    reader.mentions.add(piece.span, Role::Constant);
                    continue;
                }
                PieceKind::Terminal { name, .. } => (&**name, Role::Symbol),
                PieceKind::Nothing => (typed, Role::Symbol),
                _ => (aliases.get(typed).map_or(typed, String::as_str), Role::Nonterminal),
            };
            reader.mentions.refer(piece.span, role, name);
            letters.push(Letter { span: piece.span, name: name.into(), is_nonterminal: role == Role::Nonterminal });
        }
        letters
    };
    forms.iter().map(&mut form).collect()
}
