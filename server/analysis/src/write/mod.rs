//! Prints automata, regexes, grammars and equations so that they read back as the same object.

mod automaton;
mod equations;
mod grammar;
mod regex;
mod symbols;
mod table;

use kleene_automata::EPSILON;
use kleene_automata::grammar::Item;
use kleene_automata::regex::{Regex, View, Visit};
use kleene_syntax::{Keyword, Lexicon};

pub(crate) use regex::RegexWriter;
pub(crate) use symbols::alphabet_list;

use crate::convert::Object;
use crate::model::spellings::has_twins;
use crate::{Code, Names, Refusal};

pub(crate) const MAX_FILE: usize = 256 << 20;
pub(crate) const PART_BYTES: usize = 64 << 10;
/// How much text is gathered as bytes before a [`Sheet`] takes it.
const GATHERED_BYTES: usize = 8 << 10;

/// How a block is to be written, and what its file will make of its text.
#[derive(Clone, Copy)]
pub(crate) struct Style<'a> {
    /// `None` leaves it out, as an automaton at the top of a file or a line of a `.regex` file may.
    pub keyword: Option<Keyword>,
    pub name: Option<&'a str>,
    pub alphabet: &'a Names,
    /// Whether to write the alphabet even if the text would imply it.
    pub declares_alphabet: bool,
    /// Whether the file declares just this alphabet already.
    pub inherits_alphabet: bool,
    /// Whether to declare it because its symbols would be doubted.
    pub vouches_for_alphabet: bool,
    pub lists_states: bool,
    pub is_table: bool,
    /// Whether the file's syntax is `unix`, which a block with regexes has to override.
    pub overrides_syntax: bool,
    pub allowed: &'a [Code],
    /// How the file spells union, if it does.
    pub union: Option<&'a str>,
    pub block_names: &'a Lexicon,
}

/// A block's text as it grows. Lines end in `\n`.
struct Sheet<'a> {
    text: String,
    style: Style<'a>,
    /// Takes the text as it grows, once nothing can be refused any more.
    outlet: Option<&'a mut dyn FnMut(&str)>,
}

impl Sheet<'_> {
    #[inline]
    fn drain(&mut self) {
        if self.text.len() > PART_BYTES
            && let Some(outlet) = &mut self.outlet
        {
            outlet(&self.text);
            self.text.clear();
        }
    }

    /// Takes over text that was gathered as bytes, which is quicker.
    fn take(&mut self, bytes: &mut Vec<u8>) -> Result<(), Refusal> {
        self.text.push_str(str::from_utf8(bytes).expect("only whole names were gathered"));
        bytes.clear();
        self.drain();
        if self.text.len() > MAX_FILE { Err(too_large()) } else { Ok(()) }
    }

    fn start_line(&mut self) -> Result<&mut String, Refusal> {
        if self.text.len() > MAX_FILE {
            return Err(too_large());
        }
        if self.style.keyword.is_some() {
            self.text.push_str("  ");
        }
        Ok(&mut self.text)
    }

    fn line(&mut self, line: &str) -> Result<(), Refusal> {
        self.start_line()?.extend([line, "\n"]);
        Ok(())
    }

    /// Writes nothing if there are no values.
    fn key(&mut self, key: &str, values: impl Iterator<Item = impl AsRef<str>>) -> Result<(), Refusal> {
        let mut values = values.peekable();
        if values.peek().is_none() {
            return Ok(());
        }
        let text = self.start_line()?;
        text.push_str(key);
        for (place, value) in values.enumerate() {
            text.extend([if place == 0 { ": " } else { ", " }, value.as_ref()]);
        }
        text.push('\n');
        Ok(())
    }

    /// As [`Self::key`], for states.
    fn state_key(&mut self, key: &str, names: &Names, mut states: impl Iterator<Item = u32>) -> Result<(), Refusal> {
        let Some(first) = states.next() else { return Ok(()) };
        self.start_line()?.extend([key, ": "]);
        let mut list = Vec::new();
        names.write(first, &mut list);
        for state in states {
            list.extend_from_slice(b", ");
            names.write(state, &mut list);
            if list.len() > GATHERED_BYTES {
                self.take(&mut list)?;
            }
        }
        list.push(b'\n');
        self.take(&mut list)
    }

    fn is_declared(&self) -> bool {
        self.style.declares_alphabet || self.style.inherits_alphabet
    }
}

pub(crate) fn too_large() -> Refusal {
    Refusal::Unanswerable("the result would be larger than 256 MiB, which is the limit for a file".into())
}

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
        Object::Machine(machine) => automaton::machine(&mut sheet, machine, outlet)?,
        Object::Gnfa(gnfa) => automaton::gnfa(&mut sheet, gnfa)?,
        Object::Grammar(grammar) => grammar::rules(&mut sheet, grammar)?,
        Object::Equations(system) => equations::system(&mut sheet, system)?,
    }
    if sheet.text.len() > MAX_FILE { Err(too_large()) } else { Ok(sheet.text) }
}

pub(crate) use equations::right_side;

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
