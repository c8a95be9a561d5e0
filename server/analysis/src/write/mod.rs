//! Prints automata, regexes, grammars and equations so that they read back as the same object.

use kleene_automata::EPSILON;
use kleene_automata::grammar::Item;
use kleene_automata::regex::{Regex, View, Visit};
use kleene_syntax::Keyword;

use crate::faults::refusal::Refusal;
use crate::kinds::automaton::write::{write_gnfa, write_machine};
use crate::kinds::equations::write::write_system;
use crate::kinds::grammar::write::write_rules;
use crate::object::named::Object;
use crate::reading::spellings::has_twins;
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::{MAX_FILE, Sheet, Style, too_large};
use crate::writing::symbols::alphabet_list;

pub(crate) fn block(object: &Object, style: Style) -> Result<String, Refusal> {
    block_in_parts(object, style, None)
}

/// The same, but `outlet` may be given the first parts of a long text, and then only the rest is returned.
pub(crate) fn block_in_parts<'a>(
    object: &Object,
    mut style: Style<'a>,
    outlet: Option<&'a mut dyn FnMut(&str)>,
) -> Result<String, Refusal> {
    style.declares_alphabet |= !style.inherits_alphabet && !uses_every_symbol(object, style);
    style.overrides_syntax &= matches!(object, Object::Regex(_) | Object::Gnfa(_));
    if matches!(object, Object::Regex(_))
        && (style.declares_alphabet || style.overrides_syntax || !style.allowed.is_empty())
    {
        style.keyword = Some(Keyword::Regex);
    }
    style.lists_states |= match object {
        Object::Machine(machine) => !machine.has_subset_names && has_twins(&machine.states),
        Object::Gnfa(gnfa) => has_twins(&gnfa.states),
        _ => false,
    };
    let mut sheet = Sheet { text: String::new(), style, outlet: None };
    let expression =
        if let Object::Regex(regex) = object { Some(RegexWriter::new(style, None).spaced(regex)) } else { None };
    // `regex b:` would be a block called `b`.
    let looks_named = |text: &str| {
        let first = text.split(' ').next().and_then(|word| word.strip_suffix(':'));
        style.keyword.is_some() && first.is_some_and(kleene_syntax::spell::is_block_name)
    };
    let equals = expression.as_ref().filter(|text| style.name.is_some() || looks_named(text)).map(|_| "=");
    let header: Vec<&str> =
        [style.keyword.map(Keyword::as_str), style.name, equals, expression.as_deref()].into_iter().flatten().collect();
    if !header.is_empty() {
        sheet.text = header.join(" ") + "\n";
    }
    sheet.key("syntax", style.overrides_syntax.then_some("textbook").into_iter())?;
    sheet.key("allow", style.allowed.iter().map(|code| code.as_str()))?;
    let alphabet = if style.alphabet.is_empty() { "∅".into() } else { alphabet_list(style.alphabet) };
    sheet.key("alphabet", style.declares_alphabet.then_some(alphabet).into_iter())?;
    match object {
        Object::Regex(_) => {}
        Object::Machine(machine) => write_machine(&mut sheet, machine, outlet)?,
        Object::Gnfa(gnfa) => write_gnfa(&mut sheet, gnfa)?,
        Object::Grammar(grammar) => write_rules(&mut sheet, grammar)?,
        Object::Equations(system) => write_system(&mut sheet, system)?,
    }
    if sheet.text.len() > MAX_FILE { Err(too_large()) } else { Ok(sheet.text) }
}

/// Whether the alphabet is what the text would imply without a key, and without a doubt.
pub(crate) fn uses_every_symbol(object: &Object, style: Style) -> bool {
    if style.vouches_for_alphabet {
        return false;
    }
    let mut is_used = vec![false; style.alphabet.len()];
    let mut mark = |symbol: u32| is_used[symbol as usize] = true;
    let mut mark_regex = |regex: &Regex| {
        regex.walk().for_each(|visit| {
            if let Visit::Enter(part) = visit
                && let View::Symbol(symbol) = part.view()
            {
                mark(symbol)
            }
        });
    };
    match object {
        Object::Regex(regex) => mark_regex(regex),
        Object::Gnfa(named) => named.gnfa.edges.iter().for_each(|edge| mark_regex(&edge.label)),
        Object::Equations(named) => {
            let parts =
                named.equations.equations.iter().flat_map(|equation| {
                    equation.terms.iter().map(|term| &term.coefficient).chain([&equation.constant])
                });
            parts.for_each(mark_regex);
        }
        Object::Machine(_) if style.is_table => return true,
        Object::Machine(machine) => {
            let edges = machine.automaton.states().flat_map(|state| machine.automaton.edges(state));
            edges.filter(|edge| edge.label != EPSILON).for_each(|edge| mark(edge.label));
        }
        Object::Grammar(named) => {
            named.grammar.rules.iter().flat_map(|rule| &rule.right).for_each(|item| {
                if let Item::Terminal(symbol) = item {
                    mark(*symbol)
                }
            });
        }
    }
    is_used.into_iter().all(|is_used| is_used)
}
