//! The first look at the lines of an automaton. It numbers the sources, so that states print in the order of their lines.

use kleene_syntax::table::RowHead;
use kleene_syntax::{Order, Transition, plain_transition, run_sources, split_transitions};

use crate::kinds::automaton::fast::Simple;
use crate::kinds::automaton::table::{self, Line};
use crate::reading::body::Body;
use crate::reading::states::States;

pub(crate) struct Survey {
    /// Whether some line leaves the order of its symbol and target open.
    pub has_bare_lines: bool,
    /// An entry for each [`Line::Other`], which spares the simple ones a second parse.
    pub simple_lines: Vec<Option<Simple>>,
}

impl Survey {
    pub(crate) fn of(body: &Body, states: &mut States) -> Self {
        let text = body.text;
        let mut survey = Self { has_bare_lines: false, simple_lines: Vec::with_capacity(body.block.outline().len()) };
        // The last source that was parsed, and whether it is named as it is typed.
        let (mut parsed, mut last) = (Transition::default(), ("", false));
        for line in table::lines(body) {
            match line {
                Line::Head { .. } | Line::Ruled(_) => {}
                Line::Run(run) => run_sources(text, run).for_each(|source| states.intern_word(text, source)),
                Line::Row(row) => RowHead::parse(text, row.cells[0], states.braces)
                    .iter()
                    .for_each(|head| _ = states.intern(&head.state.name(text))),
                Line::Other(line) => {
                    if let Some(parts) = plain_transition(text, line) {
                        states.intern_word(text, parts[0]);
                        survey.simple_lines.push(Simple::new(line, parts));
                        continue;
                    }
                    let mut simple = None;
                    for piece in split_transitions(text, line) {
                        if parsed.parse(text, piece, states.braces).is_err() {
                            continue;
                        }
                        let typed = parsed.source.span.of(text);
                        if typed != last.0 {
                            let name = parsed.source.name(text);
                            states.intern(&name);
                            last = (typed, name == typed);
                        }
                        survey.has_bare_lines |= parsed.order != Order::Known;
                        if piece == line && last.1 {
                            simple = Simple::of(text, line, &parsed);
                        }
                    }
                    survey.simple_lines.push(simple);
                }
            }
        }
        survey
    }
}
