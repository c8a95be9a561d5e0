//! Prints a pushdown automaton.

use std::sync::Arc;

use kleene_automata::pda::{Acceptance, Move};
use kleene_automata::{EPSILON, Symbol};
use kleene_syntax::pushdown::StackSpelling;
use kleene_syntax::spell;

use crate::faults::refusal::Refusal;
use crate::kinds::content::{Content, PartOutlet, Traits, Writer};
use crate::kinds::pushdown::describe::describe_pushdown;
use crate::kinds::pushdown::keys::{ACCEPTANCE, ACCEPTANCES, BOTTOM, STACK};
use crate::object::names::Names;
use crate::object::pushdown::NamedPda;
use crate::reading::spellings::has_twins;
use crate::writing::sheet::{Sheet, Style};
use crate::writing::symbols::Labels;

pub(crate) struct Printer<'a> {
    named: &'a NamedPda,
    labels: Labels<'a>,
    stack: StackSpelling,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(named: &'a NamedPda, declares_alphabet: bool) -> Self {
        Self {
            named,
            labels: Labels::new(&named.alphabet, declares_alphabet),
            stack: StackSpelling::new(named.stack.iter()),
        }
    }

    /// `p a, Z -> q, AZ`
    pub(crate) fn line(&self, step: &Move) -> String {
        let (named, read) = (self.named, self.labels.get(step.read));
        let [source, target] = [step.source, step.target].map(|state| spell::state(named.states.get(state)));
        let (pop, push) =
            (self.stack.popped(&named.stack_word(&step.pop)), self.stack.pushed(&named.stack_word(&step.push)));
        format!("{source} {read}, {pop} -> {target}, {push}")
    }
}

impl Content for Arc<NamedPda> {
    fn keyword(&self, _: Option<&str>) -> &'static str {
        "pda"
    }

    fn write<'a>(&self, sheet: &mut Sheet<'a>, _: PartOutlet<'a>) -> Result<(), Refusal> {
        let (pda, printer) = (&self.pda, Printer::new(self, sheet.is_declared()));
        let state = |state: u32| spell::state(self.states.get(state));
        let mut is_mentioned = pda.is_final.clone();
        let ends = pda.moves.iter().flat_map(|step| [step.source, step.target]);
        ends.chain(pda.starts.iter().copied()).for_each(|state| is_mentioned[state as usize] = true);
        if sheet.style.lists_states || has_twins(&self.states) || is_mentioned.contains(&false) {
            sheet.key("states", pda.states().map(state))?;
        }
        if self.declares_stack || printer.stack.needs_key() {
            sheet.key(STACK.name(), self.stack.iter().map(spell::symbol))?;
        }
        sheet.key("start", pda.starts.iter().copied().map(state))?;
        sheet.key("final", pda.states().filter(|&id| pda.is_final[id as usize]).map(state))?;
        sheet.key(BOTTOM.name(), pda.bottom.iter().map(|&top| spell::symbol(self.stack.get(top))))?;
        let ways = ACCEPTANCES.iter().zip(ACCEPTANCE.choices);
        let way = ways.filter(|&(&way, _)| way == pda.acceptance && way != Acceptance::FinalState);
        sheet.key(ACCEPTANCE.name(), way.map(|(_, name)| name))?;
        pda.moves.iter().try_for_each(|step| sheet.line(&printer.line(step)))
    }

    fn mark_symbols(&self, _: Style, mark: &mut dyn FnMut(Symbol)) {
        self.pda.moves.iter().map(|step| step.read).filter(|&read| read != EPSILON).for_each(mark);
    }

    fn describe(&self, writer: &mut Writer) {
        describe_pushdown(&mut writer.page, self);
    }

    fn states(&self) -> Option<&Names> {
        Some(&self.states)
    }

    fn traits(&self) -> Traits {
        Traits { is_irregular: true, is_large: self.pda.moves.len() > 5000, ..Traits::default() }
    }
}
