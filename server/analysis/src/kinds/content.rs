//! What a conversion can make, and how any of it is written as a block.

use std::sync::Arc;

use kleene_automata::Symbol;
use kleene_automata::regex::{Regex, View, Visit};

use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::wording::formula::Spelling;
use crate::wording::page::Page;
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::{MAX_FILE, Sheet, Style, too_large};
use crate::writing::symbols::alphabet_list;

/// Takes the parts of a long text as they are written.
pub(crate) type PartOutlet<'a> = Option<&'a mut dyn FnMut(&str)>;

pub(crate) trait Content {
    /// The header that fits it best, in the place of a block of the kind `old`.
    fn keyword(&self, old: Option<&str>) -> &'static str;

    /// Writes what stands under its header and the keys that all blocks have.
    fn write<'a>(&self, sheet: &mut Sheet<'a>, outlet: PartOutlet<'a>) -> Result<(), Refusal>;

    /// Marks each symbol that its text shows.
    fn mark_symbols(&self, style: Style, mark: &mut dyn FnMut(Symbol));

    /// Shows it on a page of worked steps.
    fn describe(&self, writer: &mut Writer);

    fn traits(&self) -> Traits;

    /// Its states, if a `layout:` line can place them.
    fn states(&self) -> Option<&Names> {
        None
    }

    /// What stands in its header, if it is one expression.
    fn expression(&self) -> Option<&Regex> {
        None
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    pub has_regexes: bool,
    pub obeys_syntax: bool,
    /// Whether it reads as itself at the top of a file without a header.
    pub needs_no_header: bool,
    pub is_irregular: bool,
    /// Whether it is too large for anyone to read its warnings.
    pub is_large: bool,
    /// Whether books write its unions with `+`.
    pub is_algebra: bool,
}

/// A page of worked steps that is being written.
pub(crate) struct Writer<'a> {
    pub page: Page,
    pub alphabet: &'a Names,
    pub union: char,
    /// The automata that are on the page already.
    pub shown: Vec<Arc<Machine>>,
}

impl<'a> Writer<'a> {
    /// `names` are the states, nonterminals or unknowns.
    pub(crate) fn spelling<'b>(&self, names: &'b Names) -> Spelling<'b>
    where
        'a: 'b,
    {
        Spelling::new(self.alphabet, names, self.union)
    }

    pub(crate) fn has_shown(&self, machine: &Arc<Machine>) -> bool {
        self.shown.iter().any(|shown| Arc::ptr_eq(shown, machine))
    }
}

pub(crate) fn write_block(content: &dyn Content, style: Style) -> Result<String, Refusal> {
    write_in_parts(content, style, None)
}

/// The same, but `outlet` may be given the first parts of a long text, and then only the rest is returned.
pub(crate) fn write_in_parts<'a>(
    content: &dyn Content,
    mut style: Style<'a>,
    outlet: PartOutlet<'a>,
) -> Result<String, Refusal> {
    style.declares_alphabet |= !style.inherits_alphabet && !uses_every_symbol(content, style);
    style.overrides_syntax &= content.traits().obeys_syntax;
    if content.expression().is_some()
        && (style.declares_alphabet || style.overrides_syntax || !style.allowed.is_empty())
    {
        style.keyword = Some(content.keyword(None));
    }
    let mut sheet = Sheet { text: String::new(), style, outlet: None };
    let expression = content.expression().map(|regex| RegexWriter::new(style, None).spaced(regex));
    // `regex b:` would be a block called `b`.
    let looks_named = |text: &str| {
        let first = text.split(' ').next().and_then(|word| word.strip_suffix(':'));
        style.keyword.is_some() && first.is_some_and(kleene_syntax::spell::is_block_name)
    };
    let equals = expression.as_ref().filter(|text| style.name.is_some() || looks_named(text)).map(|_| "=");
    let header: Vec<&str> = [style.keyword, style.name, equals, expression.as_deref()].into_iter().flatten().collect();
    if !header.is_empty() {
        sheet.text = header.join(" ") + "\n";
    }
    sheet.key("syntax", style.overrides_syntax.then_some("textbook").into_iter())?;
    sheet.key("allow", style.allowed.iter().map(|code| code.as_str()))?;
    let alphabet = if style.alphabet.is_empty() { "∅".into() } else { alphabet_list(style.alphabet) };
    sheet.key("alphabet", style.declares_alphabet.then_some(alphabet).into_iter())?;
    content.write(&mut sheet, outlet)?;
    if let Some(states) = content.states() {
        let placed = states.iter().zip(style.places.of(states));
        sheet.key("layout", placed.filter_map(|(name, place)| Some(kleene_syntax::spell::place(name, place?))))?;
    }
    if sheet.text.len() > MAX_FILE { Err(too_large()) } else { Ok(sheet.text) }
}

/// Whether the alphabet is what the text would imply without a key, and without a doubt.
pub(crate) fn uses_every_symbol(content: &dyn Content, style: Style) -> bool {
    let mut is_used = vec![false; style.alphabet.len()];
    content.mark_symbols(style, &mut |symbol| is_used[symbol as usize] = true);
    !style.vouches_for_alphabet && is_used.into_iter().all(|is_used| is_used)
}

pub(crate) fn mark_regex(regex: &Regex, mark: &mut dyn FnMut(Symbol)) {
    for visit in regex.walk() {
        if let Visit::Enter(part) = visit
            && let View::Symbol(symbol) = part.view()
        {
            mark(symbol);
        }
    }
}
