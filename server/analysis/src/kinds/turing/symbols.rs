//! The symbols of a tape, and the ranges and classes that stand for several.

use kleene_automata::Symbol;
use kleene_automata::turing::{BLANK, Read};
use kleene_syntax::{Atom, AtomKind, Problem, Span, cite, spell, words};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::turing::keys::Keys;
use crate::object::turing::{TapeAlphabet, is_usual_blank};
use crate::reading::alphabet::class_of;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::phrase;

const MOST_IN_CLASS: usize = 1000;

/// What one atom says that a head may see.
#[derive(Clone)]
pub(crate) enum Seen {
    Any(Vec<Read>),
    /// What the state's other moves do not mention on this tape.
    Other,
}

pub(crate) struct Symbols {
    pub tape: TapeAlphabet,
    /// How many there are, and the last that is listed, if the block declares them.
    declared: Option<(usize, Option<Span>)>,
    /// Where a move first has each symbol.
    pub first_uses: Vec<Option<Span>>,
}

fn is_any(text: &str, atom: Atom) -> bool {
    atom.kind == AtomKind::Word && matches!(atom.span.of(text), "Γ" | "\\Gamma")
}

impl Symbols {
    /// The blank is shown as it is first spelled among `used`.
    pub(crate) fn new(reader: &mut Reader, keys: &Keys, mut used: impl Iterator<Item = Atom>) -> Self {
        let text = reader.text;
        let usual = || used.find(|atom| is_usual_blank(&atom.name(text)) && !atom.name(text).starts_with('\\'));
        let blank = keys.blank.or_else(usual).map_or("_".into(), |atom| atom.name(text));
        keys.blank.iter().for_each(|atom| reader.mentions.declare(atom.span, Role::Symbol, &blank));
        let mut tape = TapeAlphabet { names: [&*blank].into_iter().collect(), has_usual_blank: keys.blank.is_none() };
        reader.symbols.iter().for_each(|name| _ = tape.intern(name));
        let mut symbols = Self { tape, declared: None, first_uses: Vec::new() };
        if let Some(atoms) = &keys.tape_alphabet {
            atoms.iter().for_each(|&atom| _ = symbols.seen(reader, atom));
            symbols.declared = Some((symbols.tape.names.len(), atoms.last().map(|atom| atom.span)));
            symbols.first_uses.clear();
        }
        symbols
    }

    pub(crate) fn blank(&self) -> String {
        spell::symbol(self.tape.names.get(BLANK)).into_owned()
    }

    fn intern(&mut self, reader: &mut Reader, name: &str, span: Span) -> Symbol {
        let id = self.tape.intern(name);
        self.first_uses.resize(self.tape.names.len(), None);
        self.first_uses[id as usize].get_or_insert(span);
        if let Some((count, last)) = self.declared.filter(|&(count, _)| id as usize >= count) {
            reader.findings.report_unknown(Code::UnknownSymbol, name, span, || {
                let known = phrase::listed(self.tape.names.iter().take(count));
                let message = format!("{} is not in the tape alphabet, which has {known}", cite(name));
                let (found, spelled) = (Diagnostic::new(Code::UnknownSymbol, span, message), spell::symbol(name));
                let declare = |last: Span| {
                    kleene_syntax::Fix::new(format!("Declare {spelled}"), Span::at(last.end), format!(", {spelled}"))
                };
                found.with_fixes(last.map(declare))
            });
        }
        id
    }

    fn one(&mut self, reader: &mut Reader, atom: Atom) -> Option<Symbol> {
        let name = atom.name(reader.text);
        let is_known = reader.declares(&name) || self.tape.is_blank(&name);
        if name.is_empty() || (atom.kind == AtomKind::Word && words::is_epsilon(&name) && !is_known) {
            let blank = self.blank();
            let message =
                format!("a tape has no empty word: each cell holds a symbol, and the blank is {}", cite(&blank));
            reader.findings.problem(Problem::syntax(atom.span, message).with_fix(
                format!("Change to {blank}"),
                atom.span,
                blank,
            ));
            return None;
        }
        let id = self.intern(reader, &name, atom.span);
        reader.mentions.refer(atom.span, Role::Symbol, self.tape.names.get(id));
        Some(id)
    }

    fn is_plain(&self, reader: &Reader, atom: Atom) -> bool {
        let name = atom.name(reader.text);
        atom.kind == AtomKind::Literal || reader.declares(&name) || self.tape.is_blank(&name)
    }

    pub(crate) fn seen(&mut self, reader: &mut Reader, atom: Atom) -> Option<Seen> {
        let (text, span) = (reader.text, atom.span);
        let (seen, role) = match span.of(text) {
            _ if self.is_plain(reader, atom) => return Some(Seen::Any(vec![Read::One(self.one(reader, atom)?)])),
            _ if is_any(text, atom) => (Seen::Any(vec![Read::AnyBut(Vec::new())]), Role::Constant),
            typed if words::is_other(typed) => (Seen::Other, Role::Constant),
            typed if words::is_any_symbol(typed) => {
                let Some(declared) = reader.settings.alphabet.clone() else {
                    let message = "`Σ` needs the key `alphabet` here; any symbol of the tape is `Γ`";
                    return reader.findings.unless_problem(Err(Problem::syntax(span, message)));
                };
                let each = declared.symbols.iter().map(|name| Read::One(self.intern(reader, name, span)));
                (Seen::Any(each.collect()), Role::Constant)
            }
            _ => match class_of(text, atom) {
                None => return Some(Seen::Any(vec![Read::One(self.one(reader, atom)?)])),
                Some(class) => {
                    let class = reader.findings.unless_problem(class)?;
                    if class.size() > MOST_IN_CLASS {
                        let message = format!("a class on a tape may have at most {MOST_IN_CLASS} symbols");
                        return reader.findings.unless_problem(Err(Problem::syntax(span, message)));
                    }
                    let mut ids: Vec<Symbol> =
                        class.chars().map(|c| self.intern(reader, c.encode_utf8(&mut [0; 4]), span)).collect();
                    ids.sort_unstable();
                    ids.dedup();
                    let reads = if class.is_negated {
                        vec![Read::AnyBut(ids)]
                    } else {
                        ids.into_iter().map(Read::One).collect()
                    };
                    (Seen::Any(reads), Role::Symbols)
                }
            },
        };
        reader.mentions.add(span, role);
        Some(seen)
    }

    /// The symbol that `atom` writes, or no symbol if it keeps what `read` found. `None` after an error.
    pub(crate) fn written(&mut self, reader: &mut Reader, atom: Atom, read: Option<Atom>) -> Option<Option<Symbol>> {
        let (text, typed) = (reader.text, atom.span.of(reader.text));
        let is_several = is_any(text, atom)
            || words::is_other(typed)
            || words::is_any_symbol(typed)
            || class_of(text, atom).is_some();
        if !is_several || self.is_plain(reader, atom) {
            return self.one(reader, atom).map(Some);
        }
        reader.mentions.add(atom.span, Role::Constant);
        let keeps = is_any(text, atom) || read.is_some_and(|read| read.span.of(text) == typed);
        let message = || format!("expected one symbol to write, found {}; `Γ` here keeps what was read", cite(typed));
        reader.findings.unless_problem(keeps.then_some(None).ok_or_else(|| Problem::syntax(atom.span, message())))
    }
}
