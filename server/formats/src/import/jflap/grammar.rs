//! A JFLAP grammar. Each capital is a variable, and the first rule's left side is the start.

use std::collections::BTreeMap;

use kleene_syntax::{Span, cite, spell};

use super::Element;
use super::symbols::{Alphabet, Splitter, declared, push_alphabet, warn_if_literal};
use crate::import::{ImportError, Imported, empty_word};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Variable(String),
    Terminal(String),
}

struct Side {
    items: Vec<Item>,
    source: Span,
}

struct Symbols {
    variables: Alphabet,
    terminals: Alphabet,
    splitter: Splitter,
}

pub(super) fn read(structure: Element, header: Span, out: &mut Imported) -> Result<(), ImportError> {
    let (variables, terminals) = (declared(structure, "variable_alph")?, declared(structure, "terminal_alph")?);
    let mut symbols =
        Symbols { splitter: Splitter::new(variables.keys().chain(terminals.keys())), variables, terminals };
    let mut rules: Vec<(Side, Vec<Side>)> = Vec::new();
    let mut rule_of = BTreeMap::new();
    for production in structure.part("production_set").unwrap_or(structure).children("production") {
        let [(left_text, left), (right_text, right)] =
            [["left", "lhs"], ["right", "rhs"]].map(|[name, in_version_8]| {
                let element = production.child(name).or(production.child(in_version_8));
                let (text, source) =
                    element.map_or((String::new(), production.tag()), |side| (side.text(), side.span()));
                let side = symbols.side(&text, source);
                (text, side)
            });
        if left.items.is_empty() && right.items.is_empty() {
            continue;
        }
        if !left.items.iter().any(Item::is_variable) {
            let message = format!("the left side {} has no variable; JFLAP's variables are capitals", cite(&left_text));
            return Err(ImportError::new(left.source, message));
        }
        warn_if_literal(&right_text, right.source, out);
        let index = *rule_of.entry(left.items.clone()).or_insert(rules.len());
        match rules.get_mut(index) {
            Some((_, alternatives)) => alternatives.push(right),
            None => rules.push((left, vec![right])),
        }
    }

    out.push(header, &[if is_regular(&rules) { "grammar\n" } else { "cfg\n" }]);
    push_alphabet(&symbols.terminals, out);
    // JFLAP lets a variable go without rules, and we do if it is declared.
    let has_rules = |name: &String| rule_of.contains_key(&vec![Item::Variable(name.clone())]);
    if !symbols.variables.keys().all(has_rules) {
        out.push_key(
            "nonterminals",
            symbols.variables.iter().map(|(name, source)| (spell::nonterminal(name), *source)),
        );
    }
    if let Some(part) = structure.part("start_var") {
        let start = part.child("value").unwrap_or(part);
        if start.text().is_empty() {
            return Err(ImportError::new(part.tag(), "this grammar has no start variable"));
        }
        out.push_key("start", [(spell::nonterminal(&start.text()), start.span())]);
    }
    let epsilon = empty_word(symbols.terminals.keys().map(String::as_str));
    for (left, alternatives) in &rules {
        out.push(left.source, &["  ", &left.spelled(epsilon)]);
        for (index, right) in alternatives.iter().enumerate() {
            out.text.push_str(if index == 0 { " -> " } else { " | " });
            out.push(right.source, &[&right.spelled(epsilon)]);
        }
        out.text.push('\n');
    }
    Ok(())
}

fn is_regular(rules: &[(Side, Vec<Side>)]) -> bool {
    let rights = || rules.iter().flat_map(|(_, alternatives)| alternatives).map(|side| side.items.iter());
    let is_right_linear = rights().all(|items| !items.rev().skip(1).any(Item::is_variable));
    let is_left_linear = rights().all(|items| !items.skip(1).any(Item::is_variable));
    rules.iter().all(|(left, _)| left.items.len() == 1) && (is_right_linear || is_left_linear)
}

impl Item {
    fn is_variable(&self) -> bool {
        matches!(self, Self::Variable(_))
    }
}

impl Side {
    /// With spaces, so that no neighbours can be read as one name.
    fn spelled(&self, epsilon: &str) -> String {
        let spelled = self.items.iter().map(|item| match item {
            Item::Variable(name) => spell::nonterminal(name),
            Item::Terminal(name) => spell::terminal(name),
        });
        if self.items.is_empty() { epsilon.to_owned() } else { spelled.collect::<Vec<_>>().join(" ") }
    }
}

impl Symbols {
    fn side(&mut self, text: &str, source: Span) -> Side {
        let items = self.splitter.split(text).map(|name| {
            let is_capital = name.starts_with(char::is_uppercase) && !self.terminals.contains_key(name);
            let is_variable = is_capital || self.variables.contains_key(name);
            let alphabet = if is_variable { &mut self.variables } else { &mut self.terminals };
            alphabet.entry(name.to_owned()).or_insert(source);
            if is_variable { Item::Variable(name.to_owned()) } else { Item::Terminal(name.to_owned()) }
        });
        Side { items: items.collect(), source }
    }
}
