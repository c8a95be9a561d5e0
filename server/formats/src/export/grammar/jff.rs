//! A JFLAP 7 grammar. There each capital is a variable, any other character a terminal, and the first rule the start.

use std::fmt::Write;

use kleene_automata::grammar::{Item, Nonterminal};
use kleene_syntax::cite;

use super::{Rules, RulesError, within_limit};
use crate::escape::{visible, xml};

pub(super) fn write(rules: &Rules) -> Result<(String, Option<String>), RulesError> {
    let (order, mut alternatives, start) = (rules.nonterminals(), rules.alternatives(), rules.grammar.start);
    let letters = letters(rules, &order)?;
    let idle = [Item::Nonterminal(start)];
    if alternatives[start as usize].is_empty() {
        alternatives[start as usize].push(&idle);
    }
    let mut out = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n",
    );
    let mut has_lambda = false;
    for &left in &order {
        for right in &alternatives[left as usize] {
            let letter = |item: &Item| match *item {
                Item::Terminal(symbol) => terminal((rules.symbol)(symbol)),
                Item::Nonterminal(id) => Ok(letters[id as usize]),
            };
            let right = xml(&right.iter().map(letter).collect::<Result<String, _>>()?);
            has_lambda |= right.contains('λ');
            let right = if right.is_empty() { "<right/>".into() } else { format!("<right>{right}</right>") };
            _ = writeln!(
                out,
                "\t<production>\n\t\t<left>{}</left>\n\t\t{right}\n\t</production>",
                letters[left as usize]
            );
            within_limit(&out)?;
        }
    }
    let renamed = order.iter().map(|&id| ((rules.nonterminal)(id), letters[id as usize].to_string()));
    let renamed =
        renamed.filter(|(name, letter)| name != letter).map(|(name, letter)| format!("{} is {letter}", cite(name)));
    let renamed = renamed.collect::<Vec<_>>().join(", ");
    let caveats = [
        (!renamed.is_empty()).then(|| format!("JFLAP's variables are single capitals, so in this file {renamed}")),
        has_lambda.then(|| "JFLAP 8 refuses the symbol `λ`; open this file in JFLAP 7, or use another symbol".into()),
    ];
    Ok((out + "</structure>\n", caveats.into_iter().flatten().reduce(|first, second| format!("{first}; {second}"))))
}

/// A capital keeps its name. Another name gets its first letter that is free, or else any.
fn letters(rules: &Rules, order: &[Nonterminal]) -> Result<Vec<char>, RulesError> {
    let is_capital = |id: &&u32| matches!((rules.nonterminal)(**id).as_bytes(), [b'A'..=b'Z']);
    let (capitals, others): (Vec<_>, Vec<_>) = order.iter().partition(is_capital);
    let (mut letters, mut taken) = (vec!['?'; rules.grammar.nonterminal_count], String::new());
    for &id in capitals.into_iter().chain(others) {
        let own = (rules.nonterminal)(id).chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_uppercase());
        let free = own.chain('A'..='Z').find(|&letter| !taken.contains(letter));
        letters[id as usize] = free.ok_or(RulesError::TooManyVariables(order.len()))?;
        taken.extend(free);
    }
    Ok(letters)
}

fn terminal(name: &str) -> Result<char, RulesError> {
    let mut chars = name.chars();
    match (chars.next(), chars.next()) {
        // Java counts a character beyond 16 bits as two.
        (Some(only), None)
            if !only.is_uppercase() && !only.is_whitespace() && visible(only) == only && only.len_utf16() == 1 =>
        {
            Ok(only)
        }
        _ => Err(RulesError::NotAJflapTerminal(name.chars().map(visible).collect())),
    }
}
