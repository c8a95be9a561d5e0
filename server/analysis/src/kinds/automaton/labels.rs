//! The labels of transitions, and the transitions that they stand for.

use kleene_automata::{Builder, EPSILON, State, Symbol};
use kleene_syntax::{Atom, AtomKind, Problem, Span, words};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::alphabet::class_of;
use crate::reading::doubt::symbols::in_labels;
use crate::reading::graph::Written;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::writing::declaration::implicit_alphabet;

#[derive(Clone, Debug)]
pub(crate) enum Label {
    /// A symbol or ε.
    One(Symbol),
    Several(Vec<Symbol>),
    /// `Σ` or `[^a]`.
    AllBut(Vec<Symbol>),
    Other,
}

/// A label that stands for more transitions is built only once the whole block is known to fit.
const BUILT_AT_ONCE: usize = 64;

type Targets = Vec<(State, Span)>;

/// Gathers the transitions of an automaton.
pub(crate) struct Transitions {
    pub builder: Builder,
    pub written: Vec<Written>,
    /// The labels that wait for the whole alphabet.
    waiting: Vec<(State, Label, Span, Targets)>,
    /// Those that wait to be counted, and how many transitions they stand for.
    wide: Vec<(State, Vec<Symbol>, Span, Targets)>,
    promised: usize,
    /// Each state and symbol that is given, if the block may have an `other`.
    given: Option<FxHashSet<(State, Symbol)>>,
    /// The symbols of a few bytes that need no second look.
    known: FxHashMap<u64, Symbol>,
    /// The same for those of one byte. An unknown one has `EPSILON`.
    known_letters: [Symbol; 128],
    table_entries: usize,
    is_too_large: bool,
}

/// A word of up to seven bytes as a number that no other word has.
#[inline]
fn packed(text: &str, atom: Atom) -> Option<u64> {
    let bytes = &text.as_bytes()[atom.span.range()];
    (atom.kind == AtomKind::Word && bytes.len() < 8)
        .then(|| bytes.iter().fold(1, |word, &byte| word << 8 | u64::from(byte)))
}

impl Transitions {
    pub(crate) fn new(text: &str, states: usize) -> Self {
        let has_other = memchr::memchr2_iter(b'o', b'O', text.as_bytes())
            .any(|at| text.get(at..at + 5).is_some_and(words::is_other));
        Self {
            builder: Builder::with_capacity(states, text.len() / "q1 a -> q2\n".len()),
            written: Vec::new(),
            waiting: Vec::new(),
            given: has_other.then(FxHashSet::default),
            known: FxHashMap::default(),
            known_letters: [EPSILON; 128],
            wide: Vec::new(),
            promised: 0,
            table_entries: 0,
            is_too_large: false,
        }
    }

    #[inline(always)]
    fn known_symbol(&self, text: &str, atom: Atom) -> Option<Symbol> {
        match text.as_bytes()[atom.span.range()] {
            [letter] if atom.kind == AtomKind::Word => {
                Some(self.known_letters[usize::from(letter & 127)]).filter(|&symbol| symbol != EPSILON)
            }
            _ => self.known.get(&packed(text, atom)?).copied(),
        }
    }

    /// Adds a transition whose label is an [`AtomKind::Word`].
    #[inline(always)]
    pub(crate) fn add_plain(&mut self, reader: &mut Reader, source: State, span: Span, target: (State, Span)) {
        let atom = Atom { kind: AtomKind::Word, span };
        let needs_no_more =
            !reader.mentions.is_wanted && self.given.is_none() && self.builder.transition_count() < reader.room.0;
        if let Some(symbol) = self.known_symbol(reader.text, atom).filter(|_| needs_no_more) {
            self.builder.add(source, symbol, target.0);
        } else if let Some(label) = self.label(reader, atom) {
            self.add(reader, source, &label, span, &[target]);
        }
    }

    #[inline]
    pub(crate) fn label(&mut self, reader: &mut Reader, atom: Atom) -> Option<Label> {
        if let Some(symbol) = self.known_symbol(reader.text, atom) {
            reader.mentions.refer(atom.span, Role::Symbol, atom.span.of(reader.text));
            return Some(Label::One(symbol));
        }
        self.new_label(reader, atom)
    }

    fn new_label(&mut self, reader: &mut Reader, atom: Atom) -> Option<Label> {
        let name = atom.name(reader.text);
        let is_declared = reader.declares(&name);
        let keyword = match atom.kind {
            AtomKind::Gap => return Some(Label::One(EPSILON)),
            AtomKind::Literal if name.is_empty() => Some(Label::One(EPSILON)),
            AtomKind::Word if is_declared => None,
            AtomKind::Word if words::is_epsilon(&name) => Some(Label::One(EPSILON)),
            AtomKind::Word if words::is_any_symbol(&name) => Some(Label::AllBut(Vec::new())),
            AtomKind::Word if words::is_other(&name) => Some(Label::Other),
            _ => None,
        };
        if keyword.is_some() {
            reader.mentions.add(atom.span, Role::Constant);
            return keyword;
        }
        if let Some(class) = class_of(reader.text, atom).filter(|_| !is_declared) {
            let class = reader.findings.unless_problem(class)?;
            let symbols = reader.class_symbols(&class, atom.span);
            reader.mentions.add(atom.span, Role::Symbols);
            return Some(if class.is_negated { Label::AllBut(symbols) } else { Label::Several(symbols) });
        }
        if atom.kind == AtomKind::Subset
            || (atom.kind == AtomKind::Word && !is_declared && (name.starts_with('\\') || name == "∅"))
        {
            reader.findings.problem(Problem::syntax(atom.span, "expected a symbol, or `ε` for none").with_fix(
                "Change to ε",
                atom.span,
                "ε",
            ));
            return None;
        }
        let symbol = reader.symbol(&name, atom.span, ", ");
        reader.mentions.refer(atom.span, Role::Symbol, &name);
        if reader.settings.alphabet.is_none() || is_declared {
            match name.as_bytes() {
                &[letter] if atom.kind == AtomKind::Word => self.known_letters[usize::from(letter)] = symbol,
                _ => self.known.extend(packed(reader.text, atom).map(|word| (word, symbol))),
            }
        }
        Some(Label::One(symbol))
    }

    #[inline]
    pub(crate) fn add(
        &mut self,
        reader: &mut Reader,
        source: State,
        label: &Label,
        span: Span,
        targets: &[(State, Span)],
    ) {
        match label {
            Label::One(symbol) => self.add_one(reader, source, *symbol, span, targets),
            Label::Several(symbols) if symbols.len().saturating_mul(targets.len()) > BUILT_AT_ONCE => {
                self.promised = self.promised.saturating_add(symbols.len().saturating_mul(targets.len()));
                if self.promised > reader.room.0 {
                    return self.refuse(reader, span);
                }
                self.wide.push((source, symbols.clone(), span, targets.to_vec()));
            }
            Label::Several(symbols) => {
                symbols.iter().for_each(|&symbol| self.add_one(reader, source, symbol, span, targets))
            }
            _ => self.waiting.push((source, label.clone(), span, targets.to_vec())),
        }
    }

    #[inline]
    fn add_one(
        &mut self,
        reader: &mut Reader,
        source: State,
        label: Symbol,
        label_span: Span,
        targets: &[(State, Span)],
    ) {
        if self.builder.transition_count() + targets.len() > reader.room.0 {
            return self.refuse(reader, label_span);
        }
        self.given.iter_mut().for_each(|given| _ = given.insert((source, label)));
        for &(target, target_span) in targets {
            self.builder.add(source, label, target);
            if reader.mentions.is_wanted {
                self.written.push(Written { source, label, target, label_span, target_span });
            }
        }
    }

    /// An empty entry of a table counts towards the limit as a transition does.
    pub(crate) fn has_room_for_row(&mut self, reader: &mut Reader, entries: usize, span: Span) -> bool {
        self.table_entries += entries;
        if self.table_entries > reader.room.0 {
            self.refuse(reader, span);
        }
        !self.is_too_large
    }

    fn refuse(&mut self, reader: &mut Reader, span: Span) {
        if !std::mem::replace(&mut self.is_too_large, true) {
            reader.findings.is_fatal = true;
            reader.findings.add(reader.room.exceeded(span, reader.room.0, "transitions or table entries"));
        }
    }

    /// Expands the labels that waited, and puts the symbols in their order.
    pub(crate) fn finish(&mut self, reader: &mut Reader) {
        let is_refused = self.is_too_large || reader.class_sizes > reader.room.0;
        for (source, symbols, span, targets) in std::mem::take(&mut self.wide).into_iter().filter(|_| !is_refused) {
            symbols.into_iter().for_each(|symbol| self.add_one(reader, source, symbol, span, &targets));
        }
        let mut waiting = std::mem::take(&mut self.waiting);
        let arrows = waiting.iter().map(|(.., targets)| targets.len().max(1)).sum::<usize>();
        let needs_alphabet = waiting.first().map(|&(_, _, span, _)| span);
        if let Some(span) = needs_alphabet.filter(|_| arrows.saturating_mul(reader.symbols.len()) > reader.room.0) {
            self.refuse(reader, span);
            waiting.clear();
        }
        waiting.sort_by_key(|(_, label, ..)| matches!(label, Label::Other));
        let mut given = None;
        for (source, label, span, targets) in waiting {
            // One `other` does not take the symbols of the next.
            if matches!(label, Label::Other) && given.is_none() {
                given = self.given.take();
            }
            let left_out: FxHashSet<Symbol> =
                if let Label::AllBut(listed) = label { listed.into_iter().collect() } else { FxHashSet::default() };
            for symbol in 0..reader.symbols.len() as Symbol {
                if !left_out.contains(&symbol) && !given.as_ref().is_some_and(|given| given.contains(&(source, symbol)))
                {
                    self.add_one(reader, source, symbol, span, &targets);
                }
            }
        }
        if let Some(new_ids) = reader.order_symbols() {
            self.builder.relabel(|symbol| new_ids[symbol as usize]);
            let labels = self.written.iter_mut().map(|written| &mut written.label).filter(|label| **label != EPSILON);
            labels.for_each(|label| *label = new_ids[*label as usize]);
        }
        self.written.sort_by_key(|written| (written.label_span.start.max(written.target_span.start), written.label));
        if let Some(span) = needs_alphabet.filter(|_| reader.settings.alphabet.is_none() && !reader.findings.is_fatal) {
            reader.findings.add(implicit_alphabet(reader.text, span, &reader.symbols, Some(reader.head)));
        }
        in_labels(reader);
    }
}
