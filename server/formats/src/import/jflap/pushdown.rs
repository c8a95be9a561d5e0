//! A JFLAP pushdown automaton. A move that reads several symbols becomes a chain.

use kleene_syntax::{Span, cite, words};

use super::Element;
use super::automaton::{Reader, label_of, transitions};
use super::labels;
use super::symbols::{Alphabet, Splitter, declared, warn_if_literal};
use crate::import::pushdown::{Pushdown, StackWord};
use crate::import::{ImportError, Imported};

/// The memory that each symbol of a move takes, with the state that it may need.
const SYMBOL_BYTES: usize = 200;

struct Stack<'a> {
    declared: &'a Alphabet,
    splitter: Splitter,
    is_version_8: bool,
}

impl Stack<'_> {
    fn word(&self, reader: &mut Reader, transition: Element, field: &'static str) -> Result<StackWord, ImportError> {
        let Some((text, source)) = transition.child(field).map(|field| (field.text(), field.span())) else {
            return Ok(Vec::new());
        };
        reader.spend(text.len() * SYMBOL_BYTES, source)?;
        let is_symbol = |symbol: &&str| !self.is_version_8 || *symbol != " " || self.declared.contains_key(" ");
        let word: StackWord = self.splitter.split(&text).filter(is_symbol).map(str::to_owned).collect();
        if words::is_epsilon(text.trim()) || word.iter().any(|symbol| symbol == " ") {
            let message = format!(
                "JFLAP reads each character of {} as a stack symbol; for none, leave the field empty",
                cite(&text)
            );
            reader.out.warn("suspicious-symbol", source, message);
        }
        Ok(word)
    }
}

pub(super) fn read(
    structure: Element,
    header: Span,
    split_commas: bool,
    out: &mut Imported,
) -> Result<(), ImportError> {
    let mut reader = Reader::with_states(structure, header, out)?;
    let (inputs, declared) = (Splitter::new(reader.alphabet.keys()), declared(structure, "stack_alph")?);
    let stack = Stack {
        splitter: Splitter::new(declared.keys()),
        declared: &declared,
        is_version_8: structure.child("type").is_none(),
    };
    let own_bottom = structure.part("BOS_symbol").and_then(|part| part.child("value"));
    let own_bottom = own_bottom.map(|value| (value.text(), value.span())).filter(|(name, _)| !name.is_empty());
    let (bottom, source) = own_bottom.unwrap_or(("Z".into(), header));
    let by_empty_stack = reader.draft.finals.is_empty();
    let remark = match by_empty_stack {
        true => "JFLAP does not store how a run accepts. No state is final, so it is taken to be by empty stack.",
        false => "JFLAP does not store how a run accepts. It is taken to be by final state.",
    };
    reader.out.push_comment(header, remark);
    // The stack must not be empty halfway through a chain, where that would accept.
    let halfway = Vec::from_iter(by_empty_stack.then(|| bottom.clone()));
    let mut words = Vec::new();
    let listed = structure.part("transition_set").into_iter().flat_map(|set| set.children("transition"));
    for transition in transitions(structure).chain(listed) {
        let (from, to) = (reader.state_in(transition, "from")?, reader.state_in(transition, "to")?);
        let (label, source) = label_of(transition);
        for label in labels_of(&mut reader, &label, source, split_commas) {
            let (mut pop, push) =
                (stack.word(&mut reader, transition, "pop")?, stack.word(&mut reader, transition, "push")?);
            reader.spend(label.len() * SYMBOL_BYTES, source)?;
            let (symbols, mut current) = (inputs.split(label).collect::<Vec<_>>(), from.clone());
            for &symbol in &symbols[..symbols.len().saturating_sub(1)] {
                let next = reader.new_name(&from, 1);
                reader.draft.states.push((next.clone().into(), source));
                reader.add(&std::mem::replace(&mut current, next.clone()), Some(symbol), &next, source)?;
                words.push([std::mem::replace(&mut pop, halfway.clone()), halfway.clone()]);
            }
            reader.add(&current, symbols.last().copied(), &to, source)?;
            words.push([pop, push]);
        }
    }
    reader.finish();
    let symbols = declared.iter().map(|(name, source)| (name.into(), *source)).collect();
    let acceptance = by_empty_stack.then_some(("empty stack", header));
    Pushdown { symbols, bottom: Some((bottom.into(), source)), acceptance, words }.write(&reader.draft, reader.out)
}

fn labels_of<'a>(reader: &mut Reader, label: &'a str, source: Span, split_commas: bool) -> Vec<&'a str> {
    let parts = labels::listed(label);
    if split_commas && !parts.is_empty() {
        return parts;
    }
    if label.contains(',') && label != "," {
        reader.warn_of_comma(label, source);
    } else {
        warn_if_literal(label, source, reader.out);
    }
    vec![label]
}
