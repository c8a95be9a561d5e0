//! Reads a `tm` block.

use std::sync::Arc;

use kleene_automata::turing::{Action, Move, Program, Read, Shift};
use kleene_automata::{State, Symbol};
use kleene_syntax::turing::{Effect, Tuple, direction};
use kleene_syntax::{Atom, Span, cite};
use rustc_hash::FxHashMap;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::turing::header::name_transitions;
use crate::kinds::turing::keys::{KEYS, Keys};
use crate::kinds::turing::lines::{Typed, TypedLines};
use crate::kinds::turing::symbols::{Seen, Symbols};
use crate::kinds::turing::tape_count::{TapeCount, is_other};
use crate::object::names::Names;
use crate::object::turing::NamedTuring;
use crate::reading::arrows::Arrows;
use crate::reading::body::Body;
use crate::reading::further_keys::FurtherKeys;
use crate::reading::graph::StateGraph;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::turing::label;

/// A move takes about as much memory as this many transitions, for each tape.
const MOVE_WEIGHT: usize = 32;

#[derive(Debug)]
pub(crate) struct TuringModel {
    /// Its `written` has each move under its id.
    pub graph: StateGraph,
    /// With all that could be read.
    pub named: Arc<NamedTuring>,
    /// For each move, where it is typed.
    pub sites: Vec<Site>,
    /// Where a move first has each tape symbol.
    pub first_uses: Vec<Option<Span>>,
    pub has_tape_alphabet: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub read: Span,
    pub target: Span,
    /// Its line, from the source on, or its cell.
    pub whole: Span,
    /// Whether that holds only moves from its source, and no other text.
    pub is_removable: bool,
}

struct Gatherer {
    arrows: Arrows,
    symbols: Symbols,
    count: TapeCount,
    moves: Vec<Move>,
    sites: Vec<Site>,
    /// The moves and tapes with an `other` among their symbols.
    waiting: Vec<(usize, usize)>,
    is_full: bool,
}

pub(crate) fn read_turing(reader: &mut Reader, body: &Body) -> TuringModel {
    let found = FurtherKeys::read(reader, body, &KEYS);
    let (keys, TypedLines { list, row_heads }) = (Keys::read(reader, &found), TypedLines::read(reader, &found.lines));
    if list.is_empty() {
        name_transitions(reader, body, &found.lines);
    }
    let mut sources: Vec<Atom> =
        row_heads.iter().map(|head| head.state).chain(list.iter().map(|typed| typed.moves.source)).collect();
    sources.sort_by_key(|source| source.span);
    let mut arrows = Arrows::new(reader, body, sources.into_iter());
    for head in row_heads {
        let state = arrows.states.mention(reader, &head.state.name(reader.text), head.state.span, true);
        arrows.states.starts.extend(head.start_mark.map(|_| (state, head.state.span)));
        arrows.states.finals.extend(head.final_mark.map(|_| state));
        head.start_mark.into_iter().chain(head.final_mark).for_each(|mark| reader.mentions.add(mark, Role::Operator));
    }
    let tuples = list.iter().flat_map(|typed| {
        typed.moves.reads.iter().chain(typed.moves.effects.iter().filter_map(|effect| effect.writes.as_ref()))
    });
    let symbols = Symbols::new(reader, &keys, tuples.flat_map(|tuple| tuple.atoms.iter().copied()));
    let (count, (moves, sites, waiting)) = (TapeCount::new(reader, keys.tapes, &list), Default::default());
    let mut gatherer = Gatherer { arrows, symbols, count, moves, sites, waiting, is_full: false };
    list.iter().for_each(|typed| _ = gatherer.add(reader, typed));
    gatherer.resolve_others(reader);
    gatherer.finish(reader, &keys)
}

impl Gatherer {
    fn add(&mut self, reader: &mut Reader, Typed { moves, own }: &Typed) -> Option<()> {
        let source = self.arrows.state(reader, moves.source);
        let targets: Vec<_> = moves.effects.iter().map(|effect| self.arrows.state(reader, effect.target)).collect();
        if self.is_full || !self.count.fits(reader, moves, &self.symbols.blank()) {
            return None;
        }
        for read in &moves.reads {
            let seen: Vec<Option<Seen>> = read.atoms.iter().map(|&atom| self.symbols.seen(reader, atom)).collect();
            let seen: Vec<Seen> = seen.into_iter().collect::<Option<_>>()?;
            for (effect, target) in moves.effects.iter().zip(&targets) {
                let whole = own.unwrap_or(moves.source.span.to(effect.directions.span));
                let site = Site { read: read.span, target: effect.target.span, whole, is_removable: own.is_some() };
                self.add_each(reader, [source?, (*target)?], (read, &seen), effect, site)?;
            }
        }
        Some(())
    }

    /// Adds a move for each row of symbols that `seen` stands for.
    fn add_each(
        &mut self,
        reader: &mut Reader,
        [source, target]: [State; 2],
        (read, seen): (&Tuple, &[Seen]),
        effect: &Effect,
        site: Site,
    ) -> Option<()> {
        let (tapes, any) = (self.count.tapes, [Read::AnyBut(Vec::new())]);
        let is_fallback = matches!(seen, [Seen::Other]) && is_other(reader.text, read);
        let options = |tape: usize| if let Some(Seen::Any(reads)) = seen.get(tape) { &reads[..] } else { &any };
        let rows = (0..tapes).fold(1usize, |rows, tape| rows.saturating_mul(options(tape).len()));
        self.has_room(reader, rows, site.read).then_some(())?;
        let written = |tape: usize| match &effect.writes {
            Some(writes) => {
                self.symbols.written(reader, writes.atoms[tape], read.atoms.get(tape).or(read.atoms.first()).copied())
            }
            None => Some(None),
        };
        let writes: Vec<Option<Symbol>> = (0..tapes).map(written).collect::<Option<_>>()?;
        effect.directions.atoms.iter().for_each(|atom| reader.mentions.add(atom.span, Role::Constant));
        for mut row in 0..rows {
            let action = |tape: usize| {
                let shift = match direction(reader.text, effect.directions.atoms[tape]) {
                    Some(-1) => Shift::Left,
                    Some(1) => Shift::Right,
                    _ => Shift::Stay,
                };
                let read = options(tape)[row % options(tape).len()].clone();
                row /= options(tape).len();
                Action::new(read, writes[tape], shift)
            };
            let mut step = Move::new(source, target, (0..tapes).map(action).collect());
            step.is_fallback = is_fallback;
            let others = seen.iter().enumerate().filter(|(_, seen)| matches!(seen, Seen::Other) && !is_fallback);
            self.waiting.extend(others.map(|(tape, _)| (self.moves.len(), tape)));
            self.moves.push(step);
            self.sites.push(site);
        }
        Some(())
    }

    fn has_room(&mut self, reader: &mut Reader, more: usize, span: Span) -> bool {
        let most = reader.room.0 / (MOVE_WEIGHT * self.count.tapes);
        if !self.is_full && self.moves.len().saturating_add(more) > most {
            (self.is_full, reader.findings.is_fatal) = (true, true);
            reader.findings.add(reader.room.exceeded(span, most, "moves"));
        }
        !self.is_full
    }

    fn resolve_others(&mut self, reader: &mut Reader) {
        let mut mentioned: FxHashMap<(State, usize), Vec<Symbol>> =
            self.waiting.iter().map(|&(id, tape)| ((self.moves[id].source, tape), Vec::new())).collect();
        for step in &self.moves {
            for (tape, action) in step.actions.iter().enumerate() {
                mentioned.get_mut(&(step.source, tape)).into_iter().for_each(|list| list.extend(action.read.one()));
            }
        }
        for list in mentioned.values_mut() {
            list.sort_unstable();
            list.dedup();
        }
        let mut stored = 0;
        for (id, tape) in std::mem::take(&mut self.waiting) {
            let others = &mentioned[&(self.moves[id].source, tape)];
            stored += others.len();
            if self.has_room(reader, stored / MOVE_WEIGHT, self.sites[id].read) {
                self.moves[id].actions[tape].read = Read::AnyBut(others.clone());
            }
        }
    }

    fn finish(self, reader: &mut Reader, keys: &Keys) -> TuringModel {
        let Self { mut arrows, symbols: Symbols { tape, first_uses, .. }, count, moves, sites, .. } = self;
        let rejecting: Vec<(State, Span)> =
            keys.rejecting.iter().filter_map(|&atom| Some((arrows.state(reader, atom)?, atom.span))).collect();
        for (step, site) in moves.iter().zip(&sites) {
            arrows.add(step.source, (&label(&tape.names, step), site.read), (step.target, site.target));
        }
        let mut graph = arrows.finish(reader);
        graph.is_table = sites.iter().any(|site| !site.whole.meets(site.read));
        let (automaton, states) = (&graph.machine.automaton, &graph.machine.states);
        let start = graph.starts.first().map_or(0, |&(state, _)| state);
        if let Some(&(second, span)) = graph.starts.iter().find(|&&(state, _)| state != start) {
            let [second, first] = [second, start].map(|state| cite(states.get(state)));
            let message = format!("{second} is a second start state, beside {first}; a Turing machine has one");
            reader.findings.is_fatal = true;
            reader.findings.add(Diagnostic::new(Code::Nondeterministic, span, message));
        }
        let mut program = Program::new(count.tapes, states.len(), start);
        automaton.finals().for_each(|state| program.halts[state as usize] = Some(true));
        for (state, span) in rejecting {
            if program.halts[state as usize].replace(false) == Some(true) {
                let message =
                    format!("{} is final too, and a state cannot both accept and reject", cite(states.get(state)));
                reader.findings.add(Diagnostic::new(Code::Syntax, span, message));
            }
        }
        (program.moves, program.is_one_way, program.accepts_by_halting) =
            (moves, keys.is_one_way, keys.accepts_by_halting);
        let is_open = reader.settings.alphabet.is_none();
        if is_open {
            reader.symbols =
                program.likely_inputs().into_iter().map(|id| tape.names.get(id)).collect::<Names>().sorted();
        }
        let named =
            Arc::new(NamedTuring::new(Arc::new(program), states.clone(), tape, reader.symbols.clone(), is_open));
        TuringModel { graph, named, sites, first_uses, has_tape_alphabet: keys.tape_alphabet.is_some() }
    }
}
