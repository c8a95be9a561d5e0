//! A JFLAP regular expression, whose only operators are `+`, `*` and parentheses.

use kleene_syntax::{Span, cite, spell};

use super::Element;
use super::symbols::{Splitter, declared, push_alphabet};
use crate::import::{ImportError, Imported};

pub(super) fn read(structure: Element, header: Span, out: &mut Imported) -> Result<(), ImportError> {
    let in_version_8 = structure.part("exp").map(|part| part.child("exp").or(part.child("value")).unwrap_or(part));
    let element = structure.child("expression").or(structure.child("exp")).or(in_version_8);
    let (text, source) = element.map_or((String::new(), header), |element| (element.text(), element.span()));
    let mut alphabet = declared(structure, "input_alph")?;
    alphabet.retain(|name, _| operator(name).is_none());
    let tokens: Vec<&str> = Splitter::new(alphabet.keys()).split(&text).collect();
    check(&tokens).map_err(|fault| ImportError::new(source, format!("JFLAP cannot read this expression: {fault}")))?;
    for &token in tokens.iter().filter(|token| operator(token).is_none()) {
        alphabet.entry(token.to_owned()).or_insert(source);
    }
    for symbol in alphabet.keys().filter(|symbol| symbol.trim().is_empty() || "|?^[∪".contains(symbol.as_str())) {
        let shown = if symbol.trim().is_empty() { "a space".to_owned() } else { cite(symbol) };
        out.warn(
            "suspicious-symbol",
            source,
            format!("JFLAP reads {shown} as a symbol; its only operators are `+` and `*`"),
        );
    }
    // Every word with a role in a regex, such as `eps` or `hom`, has three letters and one of them past `d`.
    let may_spell_words = alphabet.len() >= 3 && alphabet.keys().any(|symbol| ("e"..="z").contains(&symbol.as_str()));
    out.push(source, &["regex "]);
    let mut follows_symbol = false;
    for token in tokens {
        match operator(token) {
            Some(spelling) => out.text.push_str(spelling),
            None => out
                .push(source, &[if follows_symbol && may_spell_words { " " } else { "" }, &spell::regex_symbol(token)]),
        }
        follows_symbol = operator(token).is_none();
    }
    out.text.push('\n');
    push_alphabet(&alphabet, out);
    Ok(())
}

/// Our spelling of a token that is no symbol.
fn operator(token: &str) -> Option<&'static str> {
    match token {
        "+" => Some(" | "),
        "*" => Some("*"),
        "(" => Some("("),
        ")" => Some(")"),
        "!" | "λ" | "ε" => Some("ε"),
        "ø" | "Ø" | "∅" => Some("∅"),
        _ => None,
    }
}

/// What JFLAP refuses must be refused here, since `a |` would read as `a` or ε.
fn check(tokens: &[&str]) -> Result<(), &'static str> {
    let mut depth = 0usize;
    let mut last = "(";
    for &token in tokens {
        match (last, token) {
            ("(" | "+", "+") | ("+", ")") => return Err("`+` is union and needs something on each side"),
            ("(" | "+", "*") => return Err("`*` has nothing to repeat"),
            (_, "(") => depth += 1,
            (_, ")") => depth = depth.checked_sub(1).ok_or("a `)` closes nothing")?,
            _ => {}
        }
        last = token;
    }
    match last {
        _ if tokens.is_empty() => Err("it is empty; the empty word is `!`"),
        _ if depth > 0 => Err("a `(` is not closed"),
        "+" => Err("`+` is union and needs something on each side"),
        _ => Ok(()),
    }
}
