//! The diagnostics of a Turing machine that can be run.

use kleene_automata::turing::{BLANK, Move};
use kleene_automata::{Automaton, Budget, Builder, State, Stop, Symbol, fa};
use kleene_syntax::{Edit, Fix, Span, cite, spell};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::kinds::automaton::repeats::lint_repeats;
use crate::kinds::automaton::useless::on_state;
use crate::kinds::kind::Lint;
use crate::kinds::turing::read::TuringModel;
use crate::reading::line_fixes::add_key;
use crate::reading::mention::Role;
use crate::wording::turing::{label, reads};

/// What textbooks write for the blank, beside its usual spellings.
const LIKELY_BLANKS: [&str; 8] = ["B", "Δ", "␣", "♭", "☐", "β", "blank", "\\blank"];

impl TuringModel {
    /// Its states, with an edge for each move that can be made. A state is final if a run may accept in it.
    pub(crate) fn skeleton(&self) -> Automaton {
        let program = self.named.program();
        let mut builder = Builder::with_states(program.halts.len());
        builder.set_start(program.start);
        let accepting = (0..).zip(&program.halts).filter(|(_, halts)| halts.unwrap_or(program.accepts_by_halting));
        accepting.for_each(|(state, _)| builder.set_final(state));
        let live = program.moves.iter().filter(|step| program.halts[step.source as usize].is_none());
        live.for_each(|step| builder.add(step.source, 0, step.target));
        builder.build(1)
    }

    /// `` `s` has a choice on `a`: … ``
    pub(crate) fn choice(&self, ids: [u32; 2]) -> String {
        let (named, tape) = (&self.named, &self.named.tape.names);
        let [first, second] = ids.map(|id| &named.program().moves[id as usize]);
        let told = |step: &Move| format!("{} to {}", cite(&label(tape, step)), cite(named.states.get(step.target)));
        let exact = if first.actions.iter().all(|action| action.read.one().is_some()) { first } else { second };
        let (source, read) = (cite(named.states.get(first.source)), cite(&reads(tape, exact)));
        format!("{source} has a choice on {read}: {} and {}", told(first), told(second))
    }

    /// The edit that takes out the line or cell of a move.
    fn removal(&self, lint: &Lint, id: usize) -> Option<Edit> {
        let (site, text) = (self.sites[id], lint.text);
        let line = lint.block.line_at(site.whole.start);
        let before =
            text[..line.start as usize].strip_suffix("\r\n").map_or((line.start as usize).saturating_sub(1), str::len);
        let span = if line.trimmed(text) == site.whole { line.from(before as u32) } else { site.whole };
        site.is_removable.then(|| Edit::new(span, ""))
    }

    /// The fix that takes out a move, if its line or cell has no other.
    fn removing_alone(&self, lint: &Lint, id: usize) -> Option<Fix> {
        let mut neighbours = id.checked_sub(1).into_iter().chain([id + 1]).filter_map(|other| self.sites.get(other));
        let is_alone = neighbours.all(|other| other.whole != self.sites[id].whole);
        Some(Fix { title: "Remove this move".into(), edits: vec![self.removal(lint, id).filter(|_| is_alone)?] })
    }

    pub(crate) fn lint_all(&self, lint: &mut Lint, budget: &Budget) -> Result<(), Stop> {
        lint_repeats(lint, &self.graph);
        self.lint_halting(lint);
        self.lint_states(lint);
        self.lint_symbols(lint);
        let clashes = match self.named.machine.clashes(budget) {
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            clashes => clashes.unwrap_or_default(),
        };
        let mut reported = FxHashSet::default();
        for ids @ [first, later] in
            clashes.into_iter().filter(|&[_, id]| reported.insert(self.sites[id as usize].target))
        {
            let allow = add_key(lint.text, lint.reading.head, "Allow choices", "allow: nondeterministic");
            let fixes = self.removing_alone(lint, later as usize).into_iter().chain([allow]);
            lint.findings.add_with(Code::Nondeterministic, Severity::Information, || {
                let message = format!("{}; both are tried", self.choice(ids));
                let sites = [first, later].map(|id| self.sites[id as usize]);
                let [other, own] =
                    sites.map(|site| if sites[0].whole == sites[1].whole { site.target } else { site.whole });
                Diagnostic::new(Code::Nondeterministic, own, message)
                    .with_related(other, "the other move")
                    .with_fixes(fixes)
            });
        }
        Ok(())
    }

    fn lint_halting(&self, lint: &mut Lint) {
        let (program, mut reported) = (self.named.program(), FxHashSet::default());
        for (id, (step, site)) in program.moves.iter().zip(&self.sites).enumerate() {
            let Some(accepts) = program.halts[step.source as usize].filter(|_| reported.insert(site.whole)) else {
                continue;
            };
            let fix = self.removal(lint, id).map(|edit| Fix { title: "Remove this move".into(), edits: vec![edit] });
            lint.findings.report(Code::DeadTransition, || {
                let (state, verb) =
                    (cite(self.named.states.get(step.source)), if accepts { "accepts" } else { "rejects" });
                let message =
                    format!("this move is never made: the machine halts and {verb} as soon as it enters {state}");
                Diagnostic::new(Code::DeadTransition, site.whole, message).with_fixes(fix)
            });
        }
    }

    fn lint_states(&self, lint: &mut Lint) {
        const MOST_FIXED: usize = 20;
        let (program, skeleton, head) = (self.named.program(), self.skeleton(), lint.reading.head);
        let (reachable, alive) = (fa::reachable(&skeleton), fa::co_reachable(&skeleton));
        for (place, state) in skeleton.states().filter(|&state| !reachable[state as usize]).enumerate() {
            let fix = (place < MOST_FIXED).then(|| self.removing_state(lint, state)).flatten();
            lint.findings.report(Code::UnreachableState, || {
                let fault = "is never reached: no moves lead to it from the start";
                on_state(&self.graph, Code::UnreachableState, state, fault).with_fixes(fix)
            });
        }
        if skeleton.finals().next().is_none() {
            let message = "the machine has no final state, so it accepts no word: name one with `final:`";
            let fix = add_key(lint.text, head, "Accept by halting", "acceptance: halting");
            return lint.findings.add(Diagnostic::new(Code::NoFinalState, head, message).with_fixes([fix]));
        }
        let is_trap = |&state: &usize| reachable[state] && !alive[state] && program.halts[state].is_none();
        // All ways from a trap may well end in a rejecting state, as they are meant to.
        let mut rejecting = Builder::with_states(skeleton.state_count());
        (0..)
            .zip(&program.halts)
            .filter(|(_, halts)| halts.is_some())
            .for_each(|(state, _)| rejecting.set_final(state));
        program.moves.iter().for_each(|step| rejecting.add(step.source, 0, step.target));
        let halts = fa::co_reachable(&rejecting.build(1));
        for state in
            (0..skeleton.state_count()).filter(is_trap).filter(|&state| !halts[state]).map(|state| state as State)
        {
            let (name, text) = (self.named.states.get(state), lint.text);
            lint.findings.report(Code::TrapState, || {
                let key = format!("reject: {}", spell::state(name));
                let fix =
                    skeleton.edges(state).is_empty().then(|| add_key(text, head, format!("Reject in {name}"), &key));
                on_state(&self.graph, Code::TrapState, state, "is a trap: no final state can be reached from it")
                    .with_fixes(fix)
            });
        }
    }

    /// The fix that takes out the lines of a state, if it is named nowhere else.
    fn removing_state(&self, lint: &Lint, state: State) -> Option<Fix> {
        let own = self.named.program().moves.iter().enumerate().filter(|(_, step)| step.source == state);
        let mut edits: Vec<Edit> = own.map(|(id, _)| self.removal(lint, id)).collect::<Option<_>>()?;
        edits.dedup_by_key(|edit| edit.span);
        let (name, mentions) = (self.named.states.get(state), &lint.reading.mentions);
        let is_removed = |span: Span| {
            edits
                .get(edits.partition_point(|edit| edit.span.end < span.end))
                .is_some_and(|edit| edit.span.start <= span.start)
        };
        let mut places =
            mentions.list.iter().filter(|mention| mention.role == Role::State && mentions.name(mention) == name);
        (!edits.is_empty() && places.all(|mention| is_removed(mention.span)))
            .then(|| Fix { title: format!("Remove {name}"), edits })
    }

    fn lint_symbols(&self, lint: &mut Lint) {
        let (named, text, head) = (&self.named, lint.text, lint.reading.head);
        let actions = || named.program().moves.iter().flat_map(|step| &step.actions);
        let written: FxHashSet<Symbol> = actions().filter_map(|action| action.write).collect();
        let read: FxHashSet<Symbol> = actions().filter_map(|action| action.read.one()).collect();
        let lacks_blank = named.tape.has_usual_blank && actions().all(|action| !action.read.matches(BLANK));
        for (id, span) in (0..).zip(&self.first_uses).skip(1).filter_map(|(id, span)| Some((id, (*span)?))) {
            let name = named.tape.names.get(id);
            let is_declared = !named.is_open && named.inputs.find(name).is_some();
            let is_letter = |c: char| named.tape.names.find(c.encode_utf8(&mut [0; 4])).is_some();
            let (code, fault, fix) = if is_declared {
                continue;
            } else if lacks_blank && read.contains(&id) && LIKELY_BLANKS.contains(&name) {
                let fix = add_key(text, head, format!("Make {name} the blank"), &format!("blank: {name}"));
                (
                    Code::SuspiciousSymbol,
                    "is an ordinary symbol here, and no move reads the blank, which is `_`",
                    Some(fix),
                )
            } else if !named.is_open && read.contains(&id) && !written.contains(&id) {
                (Code::DeadTransition, "is never on a tape: it is not in the alphabet, and no move writes it", None)
            } else if name.chars().nth(1).is_some()
                && span.of(text) == name
                && name.chars().all(is_letter)
                && !self.has_tape_alphabet
            {
                (Code::SuspiciousSymbol, "is one symbol in one cell; if that is meant, put it in quotes", None)
            } else {
                continue;
            };
            lint.findings
                .report(code, || Diagnostic::new(code, span, format!("{} {fault}", cite(name))).with_fixes(fix));
        }
        let mentions = &lint.reading.mentions;
        let mut declared =
            mentions.list.iter().filter(|mention| mention.role == Role::Symbol && mention.is_declaration);
        let is_blank_input = |name: &str| named.tape.is_blank(name) && named.inputs.find(name).is_some();
        if let Some(blank) = declared.find(|mention| is_blank_input(mentions.name(mention))) {
            let message = "the blank is in the input alphabet, so comparisons try words with blanks in them; \
                           the symbols of the tape go under `tape_alphabet`";
            lint.findings.add(Diagnostic::new(Code::SuspiciousSymbol, blank.span, message));
        }
    }
}
