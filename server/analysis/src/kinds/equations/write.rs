//! Prints a system of equations.

use kleene_automata::Symbol;
use kleene_automata::regex::{Equation, Side, Term};
use kleene_syntax::Lexicon;

use crate::faults::refusal::Refusal;
use crate::kinds::content::{Content, PartOutlet, Traits, Writer, mark_regex};
use crate::kinds::equations::describe;
use crate::object::named::NamedEquations;
use crate::object::names::Names;
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::{Sheet, Style};

pub(crate) fn write_system(sheet: &mut Sheet, named: &NamedEquations) -> Result<(), Refusal> {
    let NamedEquations { equations, unknowns, wanted } = named;
    let names = wanted.iter().map(|&unknown| unknowns.get(unknown));
    match equations.side {
        Side::Last if wanted[..] == [0] => {}
        Side::Last => sheet.key("start", names)?,
        Side::First => sheet.key("final", names.chain(wanted.is_empty().then_some("∅")))?,
    }
    let lexicon: Lexicon = unknowns.iter().collect();
    let writer = RegexWriter::new(sheet.style, Some(&lexicon));
    for (name, equation) in unknowns.iter().zip(&equations.equations) {
        sheet.line(&format!("{name} = {}", right_side(&writer, equation, equations.side, unknowns)))?;
    }
    Ok(())
}

pub(crate) fn right_side(writer: &RegexWriter, equation: &Equation, side: Side, unknowns: &Names) -> String {
    let term = |Term { coefficient, unknown }: &Term| match (writer.factor(coefficient), unknowns.get(*unknown), side) {
        (_, name, _) if coefficient.is_epsilon() => name.to_owned(),
        (coefficient, name, Side::Last) => format!("{coefficient} {name}"),
        (coefficient, name, Side::First) => format!("{name} {coefficient}"),
    };
    let has_constant = !equation.constant.is_empty() || equation.terms.is_empty();
    let parts: Vec<String> =
        equation.terms.iter().map(term).chain(has_constant.then(|| writer.spaced(&equation.constant))).collect();
    parts.join(&format!(" {} ", writer.union))
}

impl Content for NamedEquations {
    fn keyword(&self, _: Option<&str>) -> &'static str {
        "equations"
    }

    fn write<'a>(&self, sheet: &mut Sheet<'a>, _: PartOutlet<'a>) -> Result<(), Refusal> {
        write_system(sheet, self)
    }

    fn mark_symbols(&self, _: Style, mark: &mut dyn FnMut(Symbol)) {
        for equation in &self.equations.equations {
            equation.terms.iter().for_each(|term| mark_regex(&term.coefficient, mark));
            mark_regex(&equation.constant, mark);
        }
    }

    fn describe(&self, writer: &mut Writer) {
        let spelling = writer.spelling(&self.unknowns);
        describe::describe(&mut writer.page, &self.equations, &self.wanted, &spelling);
    }

    fn traits(&self) -> Traits {
        Traits { has_regexes: true, is_algebra: true, ..Traits::default() }
    }
}
