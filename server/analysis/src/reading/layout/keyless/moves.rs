//! What a run of lines says if they are the transitions.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::layout::keyless::line::{Line, Shape};

pub(crate) struct Moves<'a> {
    pub shape: Shape,
    pub lines: &'a [Line<'a>],
    /// The targets of each state.
    pub states: FxHashMap<&'a str, Vec<&'a str>>,
    pub symbols: FxHashSet<&'a str>,
    pub count: usize,
    pub has_choice: bool,
}

impl<'a> Moves<'a> {
    pub(crate) fn of(lines: &'a [Line<'a>], shape: Shape) -> Option<Self> {
        if !lines.iter().all(|line| line.has_shape(shape)) {
            return None;
        }
        let mut moves = Self {
            shape,
            lines,
            states: FxHashMap::default(),
            symbols: FxHashSet::default(),
            count: 0,
            has_choice: false,
        };
        let (mut rows, mut given) = (FxHashSet::default(), FxHashSet::default());
        for line in lines {
            let source = &*line.words[0];
            if shape.is_row() && !rows.insert(source) {
                return None;
            }
            moves.states.entry(source).or_default();
            for (symbol, target) in line.pairs(shape) {
                moves.states.entry(target).or_default();
                moves.states.entry(source).or_default().push(target);
                moves.symbols.insert(symbol);
                moves.has_choice |= !given.insert((source, symbol));
                moves.count += 1;
            }
        }
        (moves.count > 0 && (!shape.is_row() || rows.len() == moves.states.len())).then_some(moves)
    }

    /// How unusual these transitions are, where no line lists the symbols or where one does.
    pub(crate) fn oddness(&self, has_alphabet: bool) -> usize {
        let shared = self.symbols.iter().filter(|symbol| self.states.contains_key(*symbol));
        let (is_shared, is_shared_name) =
            (shared.clone().next().is_some(), shared.clone().any(|name| name.parse::<u32>().is_err()));
        let has_lists =
            !self.shape.is_row() && self.lines.iter().any(|line| line.symbols.is_none() && line.words.len() > 3);
        // A table without its head has a line for each state, and states where the symbols would be.
        let may_be_table = is_shared && !has_alphabet && !self.shape.is_row() && self.lines.len() <= self.states.len();
        let faults = [
            (self.shape == Shape::TargetFirst, 2),
            (self.has_choice, 1),
            (
                (1..self.states.len()).contains(&self.states.keys().filter(|name| name.parse::<u32>().is_ok()).count()),
                5,
            ),
            (has_lists, if is_shared { 8 } else { 2 }),
            (is_shared_name, if has_alphabet { 7 } else { 12 }),
            (is_shared && !has_alphabet, self.symbols.len().min(6)),
            (may_be_table, 12),
        ];
        faults.into_iter().filter(|(applies, _)| *applies).map(|(_, weight)| weight).sum()
    }

    /// Whether the line could be one more of these transitions.
    pub(crate) fn may_take(&self, line: &Line) -> bool {
        line.words.len() == 3
            && line.has_shape(self.shape)
            && self.states.contains_key(&*line.words[0])
            && line.pairs(self.shape).all(|(symbol, target)| {
                self.states.contains_key(target)
                    && self.symbols.iter().any(|known| *known == symbol || known.parse::<u32>().is_ok())
            })
    }

    pub(crate) fn reaches_all(&self, starts: &[&'a str]) -> bool {
        let (mut seen, mut open) = (starts.iter().copied().collect::<FxHashSet<_>>(), starts.to_vec());
        while let Some(state) = open.pop() {
            open.extend(self.states.get(state).into_iter().flatten().filter(|target| seen.insert(target)));
        }
        self.states.keys().all(|state| seen.contains(state))
    }
}
