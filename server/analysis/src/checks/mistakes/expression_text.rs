//! Writes the edits of a regex into its text, and leaves the rest as it was typed.

use kleene_automata::Symbol;
use kleene_automata::repair::{Addition, Change, PatternEdit};
use kleene_syntax::expression::{Node, NodeKind};
use kleene_syntax::{Span, spell};

use crate::checks::mistakes::hunt::Hunt;
use crate::reading::expression::symbol_name;
use crate::writing::symbols::epsilon_word;

/// The loosest comes first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Meet,
    Concat,
    Prefix,
    Atom,
}

struct Text(String, Binding);

impl Text {
    fn bound(self, needed: Binding) -> String {
        if self.1 < needed { format!("({})", self.0) } else { self.0 }
    }
}

pub(crate) struct Rewriting<'a> {
    hunt: &'a Hunt<'a>,
    text: &'a str,
    nodes: &'a [&'a Node],
    edits: &'a [PatternEdit],
    /// What stands between alternatives, and between a new factor and an old one.
    bar: &'a str,
    gap: &'a str,
}

impl<'a> Rewriting<'a> {
    /// The author's own first. Which signs and spaces read rightly depends on the alphabet and the names of blocks.
    pub(crate) fn styles(
        hunt: &'a Hunt,
        nodes: &'a [&'a Node],
        edits: &'a [PatternEdit],
    ) -> impl Iterator<Item = Self> {
        let text = hunt.typed.text();
        let between = |node: &&Node| match &node.ungrouped().kind {
            NodeKind::Union(parts) => Some(&text[parts.first()?.span.end as usize..parts.get(1)?.span.start as usize]),
            _ => None,
        };
        // That of the outermost union, since an inner one is often typed without spaces.
        let own = nodes.iter().rev().filter_map(between).find(|sign| !sign.contains(','));
        let usual = if hunt.typed.reading().settings.unix { "|" } else { "+" };
        let styles = [own.unwrap_or(usual), "|"].into_iter().flat_map(|bar| [(bar, ""), (bar, " ")]);
        styles.map(move |(bar, gap)| Self { hunt, text, nodes, edits, bar, gap })
    }

    pub(crate) fn whole(&self) -> String {
        self.edited(self.nodes[self.nodes.len() - 1]).0
    }

    fn changes(&self, node: &'a Node) -> impl Iterator<Item = &'a Change> {
        self.edits.iter().filter(move |(part, _)| std::ptr::eq(self.nodes[*part], node)).map(|(_, change)| change)
    }

    fn is_dropped(&self, node: &'a Node) -> bool {
        self.changes(node).any(|change| matches!(change, Change::DropFactor | Change::DropAlternative))
    }

    fn binding(&self, node: &Node) -> Binding {
        let typed = node.span.of(self.text);
        match node.kind {
            NodeKind::Union(_) if !self.is_set(node) => Binding::Union,
            NodeKind::Meet { .. }
                if node.children().next().is_some_and(|first| first.span.start == node.span.start) =>
            {
                Binding::Meet
            }
            NodeKind::Concat(_) => Binding::Concat,
            NodeKind::Apply { .. } if typed.starts_with(['~', '¬']) => Binding::Prefix,
            _ => Binding::Atom,
        }
    }

    fn is_set(&self, node: &Node) -> bool {
        node.span.of(self.text).starts_with('{')
            && node.children().next().is_some_and(|it| it.span.start > node.span.start)
    }

    fn edited(&self, node: &'a Node) -> Text {
        let inner = node.ungrouped();
        let mut changes = self.changes(node).peekable();
        let mut text = self.with_operands(inner, changes.peek().copied());
        // A new alternative goes inside the parentheses that are there.
        while let Some(change) = changes.next_if(|change| matches!(change, Change::Or(_))) {
            text = self.wrapped(text, change, inner);
        }
        if inner.span != node.span {
            let (open, close) = (node.span.until(inner.span.start), node.span.from(inner.span.end));
            text = Text([open.of(self.text), &text.0, close.of(self.text)].concat(), Binding::Atom);
        }
        changes.fold(text, |text, change| self.wrapped(text, change, inner))
    }

    /// A node with its operands edited, and with `own` if that changes it from within.
    fn with_operands(&self, node: &'a Node, own: Option<&Change>) -> Text {
        let (typed, binding) = (node.span.of(self.text), self.binding(node));
        let (operands, needed): (&[Node], _) = match (&node.kind, own) {
            (_, Some(Change::Symbol(symbol))) => {
                return Text([self.gap, &self.symbol(*symbol), self.gap].concat(), Binding::Atom);
            }
            (NodeKind::Repeat { inner, .. }, Some(Change::Unstar)) => return self.edited(inner),
            (NodeKind::Repeat { inner, .. }, Some(Change::Star)) if self.is_starred_by_its_sign(node) => {
                return self.edited(inner);
            }
            (NodeKind::Repeat { inner, .. }, _) => (std::slice::from_ref(inner), Binding::Atom),
            (NodeKind::Concat(parts), _) if !parts.is_empty() => (parts, Binding::Concat),
            (NodeKind::Union(parts), _) if !parts.is_empty() => (parts, Binding::Union),
            _ => return Text(typed.into(), binding),
        };
        let run = if let Some(&Change::StarFactors(from, to)) = own { from..to } else { 0..0 };
        let kept: Vec<usize> = (0..operands.len()).filter(|&place| !self.is_dropped(&operands[place])).collect();
        let starred: Vec<usize> = kept.iter().copied().filter(|place| run.contains(place)).collect();
        let mut text = node.span.until(operands[0].span.start).of(self.text).to_owned();
        for &place in &kept {
            let operand = &operands[place];
            if place != kept[0] {
                text += Span { start: operands[place - 1].span.end, end: operand.span.start }.of(self.text);
            }
            text += if starred.first() == Some(&place) { "(" } else { "" };
            text += &self.edited(operand).bound(needed);
            text += if starred.last() == Some(&place) { ")*" } else { "" };
        }
        if kept.is_empty() && !self.is_set(node) {
            text += if needed == Binding::Union { "∅" } else { self.epsilon() };
        }
        Text(text + node.span.from(operands[operands.len() - 1].span.end).of(self.text), binding)
    }

    /// Whether a star around the repeat says no more than a star in the place of its sign.
    fn is_starred_by_its_sign(&self, node: &Node) -> bool {
        matches!(node.kind, NodeKind::Repeat { min: 0 | 1, max, .. } if max != Some(0))
    }

    fn wrapped(&self, text: Text, change: &Change, node: &Node) -> Text {
        let factor = |addition: &Addition| self.added(addition).bound(Binding::Concat);
        match change {
            Change::Star => Text(text.bound(Binding::Atom) + "*", Binding::Atom),
            Change::Before(added) => Text(factor(added) + self.gap + &text.bound(Binding::Concat), Binding::Concat),
            Change::After(added) => Text(text.bound(Binding::Concat) + self.gap + &factor(added), Binding::Concat),
            Change::Or(added) => {
                match text.0.strip_suffix('}').filter(|_| self.is_set(node) && text.1 == Binding::Atom) {
                    Some(members) => Text(format!("{members}, {}}}", self.added(added).0), Binding::Atom),
                    None => Text(text.0 + self.bar + &self.added(added).0, Binding::Union),
                }
            }
            _ => text,
        }
    }

    fn epsilon(&self) -> &'static str {
        let reading = self.hunt.typed.reading();
        if reading.settings.unix { "()" } else { epsilon_word(&reading.symbols, reading.declared().is_some()) }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let name = self.hunt.alphabet.get(symbol);
        match self.nodes.iter().map(|node| node.ungrouped()).find(|node| symbol_name(node) == name) {
            Some(node) => node.span.of(self.text).into(),
            None if !self.hunt.typed.reading().settings.unix => spell::regex_symbol(name).into(),
            None if r"\.[]()*+?{}|^$".contains(name) => format!("\\{name}"),
            None => name.into(),
        }
    }

    fn added(&self, addition: &Addition) -> Text {
        let joined = |symbols: &[Symbol], sign: &str| {
            symbols.iter().map(|&symbol| self.symbol(symbol)).collect::<Vec<_>>().join(sign)
        };
        match addition {
            Addition::Word(word) if word.is_empty() => Text(self.epsilon().into(), Binding::Atom),
            Addition::Word(word) => Text(joined(word, self.gap), Binding::Concat),
            Addition::Starred(symbol) => Text(self.symbol(*symbol) + "*", Binding::Atom),
            Addition::Optional(symbol) => {
                Text([&self.symbol(*symbol), self.bar, self.epsilon()].concat(), Binding::Union)
            }
            Addition::Any => Text(joined(self.hunt.symbols, self.bar), Binding::Union),
            Addition::AnyStarred => Text(format!("({})*", joined(self.hunt.symbols, self.bar)), Binding::Atom),
            Addition::Copy(part) => {
                let original = self.nodes[*part].ungrouped();
                Text(original.span.of(self.text).into(), self.binding(original))
            }
            _ => Text(String::new(), Binding::Atom),
        }
    }
}
