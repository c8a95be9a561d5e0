use kleene_syntax::{Key, Span};

use crate::object::names::Names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Of a header or a check.
    Keyword,
    Key(Key),
    /// A key that only one kind of block has.
    OwnKey,
    Operator,
    Function,
    /// A word of a set-builder's conditions.
    Condition,
    /// Of a set-builder.
    Variable,
    /// `ε`, `∅`, `Σ`, `other`, or the value of `syntax` or `allow`.
    Constant,
    /// A range, a class, or the digits of `binary(w)`.
    Symbols,
    /// A word in a check.
    Word,
    State,
    Symbol,
    StackSymbol,
    Nonterminal,
    Unknown,
    Block,
}

/// A piece of a block's text that has a role.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mention {
    pub span: Span,
    pub role: Role,
    /// It is in the key that declares it, or is a left side, the head of a table row or the name in a header.
    pub is_declaration: bool,
    /// The same for the same name, however it is spelled.
    name: u32,
}

/// The mentions in a block, in the order of the text.
#[derive(Debug, Default)]
pub(crate) struct Mentions {
    pub list: Vec<Mention>,
    names: Names,
    pub is_wanted: bool,
}

impl Mentions {
    pub(crate) fn new(is_wanted: bool) -> Self {
        Self { is_wanted, ..Self::default() }
    }

    /// The state, symbol, nonterminal, unknown or block that is meant. Empty for the other roles.
    pub(crate) fn name(&self, mention: &Mention) -> &str {
        if mention.name == u32::MAX { "" } else { self.names.get(mention.name) }
    }

    /// The mention that holds `offset`, or else the one that ends there.
    pub(crate) fn at(&self, offset: u32) -> Option<&Mention> {
        let begun = &self.list[..self.list.partition_point(|mention| mention.span.start <= offset)];
        begun.last().filter(|mention| mention.span.touches(offset))
    }

    #[inline]
    pub(crate) fn add(&mut self, span: Span, role: Role) {
        if self.is_wanted && !span.is_empty() {
            self.list.push(Mention { span, role, is_declaration: false, name: u32::MAX });
        }
    }

    #[inline]
    pub(crate) fn named(&mut self, span: Span, role: Role, name: &str, is_declaration: bool) {
        if self.is_wanted {
            self.list.push(Mention { span, role, is_declaration, name: self.names.intern(name) });
        }
    }

    #[inline]
    pub(crate) fn refer(&mut self, span: Span, role: Role, name: &str) {
        self.named(span, role, name, false);
    }

    pub(crate) fn declare(&mut self, span: Span, role: Role, name: &str) {
        self.named(span, role, name, true);
    }

    pub(crate) fn finish(&mut self) {
        self.list.sort_by_key(|mention| mention.span);
        self.list.dedup_by_key(|mention| mention.span);
    }
}
