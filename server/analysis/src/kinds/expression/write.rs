//! A regex as the result of a conversion.

use kleene_automata::Symbol;
use kleene_automata::regex::Regex;

use crate::faults::refusal::Refusal;
use crate::kinds::content::{Content, PartOutlet, Traits, Writer, mark_regex};
use crate::writing::sheet::{Sheet, Style};

impl Content for Regex {
    fn keyword(&self, _: Option<&str>) -> &'static str {
        "regex"
    }

    /// All of it stands in its header.
    fn write<'a>(&self, _: &mut Sheet<'a>, _: PartOutlet<'a>) -> Result<(), Refusal> {
        Ok(())
    }

    fn mark_symbols(&self, _: Style, mark: &mut dyn FnMut(Symbol)) {
        mark_regex(self, mark);
    }

    fn describe(&self, writer: &mut Writer) {
        let spelled = writer.spelling(writer.alphabet).regex(self);
        writer.page.say(format!("The regex ${spelled}$."));
    }

    fn traits(&self) -> Traits {
        Traits { has_regexes: true, obeys_syntax: true, ..Traits::default() }
    }

    fn expression(&self) -> Option<&Regex> {
        Some(self)
    }
}
