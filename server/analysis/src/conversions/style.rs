//! How a block and its file spell things.

use kleene_syntax::Key;

use crate::file::analysis::Analysis;
use crate::file::checked::Operand;
use crate::object::scope::Scope;
use crate::writing::sheet::Style;

impl Analysis {
    /// How the file spells union, asking the block at `index` first.
    pub(crate) fn union_sign(&self, index: usize) -> Option<&str> {
        const LOOKED_AT: usize = 500;
        std::iter::once(index).chain(self.indices().take(LOOKED_AT)).find_map(|index| {
            let own = if self.may_name_blocks(index) { self.reading(index).expressions() } else { Vec::new() };
            let operands =
                self.checks(index).list.iter().flat_map(|check| std::iter::once(&check.subject).chain(&check.operand));
            let checked = operands
                .filter_map(|operand| if let Operand::Expression(parsed) = operand { Some(parsed) } else { None });
            Some(own.into_iter().chain(checked).find_map(|parsed| parsed.union_sign)?.of(self.block(index).text()))
        })
    }

    /// The style of the block at `index`, in its own file and with no header yet.
    pub(crate) fn style<'a>(&'a self, index: usize, scope: &'a Scope) -> Style<'a> {
        let reading = self.reading(index);
        let inherits_alphabet = reading.settings.is_inherited
            && reading.declared().is_some_and(|declared| declared.symbols == scope.alphabet);
        Style {
            keyword: None,
            name: self.block(index).name(),
            alphabet: &scope.alphabet,
            declares_alphabet: scope.is_declared && !inherits_alphabet,
            inherits_alphabet,
            lists_states: reading.has_key(Key::States),
            vouches_for_alphabet: false,
            is_table: reading.graph().is_some_and(|model| model.is_table),
            overrides_syntax: self.file_settings().unix,
            allowed: if reading.has_key(Key::Allow) { &reading.settings.allowed } else { &[] },
            union: None,
            has_classes: self.dependencies_first(index, |_| false).iter().any(|&block| self.reading(block).has_classes),
            places: &reading.places,
            block_names: self.lexicon(),
        }
    }
}
