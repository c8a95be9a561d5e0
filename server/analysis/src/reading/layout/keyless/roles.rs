//! Searches for what each line above and below the transitions can mean, and weighs each way.

use std::ops::Range;

use kleene_syntax::Key;
use rustc_hash::FxHashSet;

use crate::reading::layout::keyless::line::{Line, MOST_LINES, alphabet, label_of};
use crate::reading::layout::keyless::moves::Moves;
use crate::reading::layout::sketch::{Label, may_be_empty_word};

const LISTS: [Key; 4] = [Key::States, Key::Alphabet, Key::Start, Key::Final];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    List(Key),
    Count(Key),
}

/// One way to read the lines. The lower its oddness, the likelier it is.
pub(crate) struct Order<'a> {
    pub oddness: usize,
    pub lists: Vec<(u32, Key, Vec<&'a str>)>,
}

impl<'a> Order<'a> {
    pub(crate) fn list(&self, key: Key) -> &[&'a str] {
        self.lists.iter().find(|(_, known, _)| *known == key).map_or(&[], |(.., words)| words)
    }
}

struct Search<'a, 'b> {
    moves: &'b Moves<'a>,
    words: Vec<&'a str>,
    /// For each word: the offset of its line, and the words of that line.
    places: Vec<(u32, Range<usize>)>,
    /// How many words stand above the transitions.
    above: usize,
    parts: Vec<(Role, Range<usize>)>,
    orders: Vec<Order<'a>>,
    steps_left: usize,
}

/// Every order that fits, or `None` if there are too many to try.
pub(crate) fn orders<'a>(above: &'a [Line], moves: &Moves<'a>, below: &'a [Line]) -> Option<Vec<Order<'a>>> {
    let (mut words, mut places) = (Vec::new(), Vec::new());
    for line in above.iter().chain(below) {
        let range = words.len()..words.len() + line.words.len();
        words.extend(line.words.iter().map(|word| &**word));
        places.resize(words.len(), (line.at, range));
    }
    let (above, steps_left) =
        (above.iter().map(|line| line.words.len()).sum(), 100_000 + 20 * (bytes(&words) + moves.states.len()));
    let mut search = Search { moves, words, places, above, parts: Vec::new(), orders: Vec::new(), steps_left };
    search.assign(0)?;
    Some(search.orders)
}

fn bytes(words: &[&str]) -> usize {
    words.iter().map(|word| word.len() + 1).sum()
}

impl<'a> Search<'a, '_> {
    /// Tries each role that is left for the words from `at` on. As a role is given once, this is ten calls deep at most.
    fn assign(&mut self, at: usize) -> Option<()> {
        let Some((_, line)) = self.places.get(at).cloned() else {
            self.steps_left = self.steps_left.checked_sub(bytes(&self.words) + self.moves.states.len())?;
            self.orders.extend(self.weighed());
            return Some(());
        };
        for role in
            LISTS.map(Role::List).into_iter().chain(LISTS.into_iter().chain([Key::Transitions]).map(Role::Count))
        {
            if self.part(role).is_some() {
                continue;
            }
            let range = match role {
                Role::Count(_) => at..at + 1,
                // Under its count, a list may have a line for each name.
                Role::List(key) => {
                    match self.count(key).filter(|&count| count < MOST_LINES && self.is_last(Role::Count(key))) {
                        Some(count)
                            if count == 0
                                || (line.len() == 1 && at + count <= self.words.len()) && key != Key::Alphabet =>
                        {
                            at..at + count
                        }
                        _ => at..line.end,
                    }
                }
            };
            self.steps_left = self.steps_left.checked_sub(bytes(&self.words[range.clone()]) + 1)?;
            if self.may_be(role, &self.words[range.clone()]) {
                self.parts.push((role, range.clone()));
                self.assign(range.end)?;
                self.parts.pop();
            }
        }
        Some(())
    }

    fn is_last(&self, role: Role) -> bool {
        self.parts.last().is_some_and(|(last, _)| *last == role)
    }

    fn part(&self, role: Role) -> Option<Range<usize>> {
        self.parts.iter().find(|(known, _)| *known == role).map(|(_, range)| range.clone())
    }

    fn list(&self, key: Key) -> Option<&[&'a str]> {
        self.part(Role::List(key)).map(|range| &self.words[range])
    }

    fn count(&self, key: Key) -> Option<usize> {
        self.words[self.part(Role::Count(key))?.start].parse().ok()
    }

    fn alphabet(&self, list: &[&str]) -> Vec<String> {
        alphabet(list, |word| self.moves.symbols.contains(word))
    }

    /// Whether the words can have this role, given the transitions and the counts before them.
    fn may_be(&self, role: Role, words: &[&str]) -> bool {
        let moves = self.moves;
        match role {
            Role::Count(key) => {
                self.list(key).is_none()
                    && words[0].parse::<usize>().is_ok_and(|count| match key {
                        Key::States => count >= moves.states.len(),
                        Key::Alphabet => count + 1 >= moves.symbols.len() && count > 0,
                        Key::Transitions => count == moves.lines.len() || count == moves.count,
                        _ => count <= moves.states.len() + 1,
                    })
            }
            Role::List(Key::Alphabet) => {
                let listed = self.alphabet(words);
                let set: FxHashSet<&str> = listed.iter().map(String::as_str).collect();
                let mut unlisted = moves
                    .symbols
                    .iter()
                    .filter(|symbol| !set.contains(*symbol) && matches!(label_of(symbol), Label::Symbol(_)));
                set.len() == listed.len()
                    && self.count(Key::Alphabet).is_none_or(|count| count == listed.len())
                    && unlisted.next().is_none_or(|symbol| may_be_empty_word(symbol) && unlisted.next().is_none())
            }
            Role::List(key) => {
                let set: FxHashSet<&str> = words.iter().copied().collect();
                let fits = match key {
                    Key::States => {
                        set.len() >= moves.states.len() && moves.states.keys().all(|state| set.contains(state))
                    }
                    Key::Final => !moves.shape.is_row(),
                    _ => !words.is_empty(),
                };
                fits && set.len() == words.len() && self.count(key).is_none_or(|count| count == words.len())
            }
        }
    }

    /// The order that the parts make, if they agree.
    fn weighed(&self) -> Option<Order<'a>> {
        let (moves, first_source) = (self.moves, &*self.moves.lines[0].words[0]);
        let (states, listed) = (self.list(Key::States), self.list(Key::Alphabet).map(|list| self.alphabet(list)));
        let only_first = [first_source];
        let starts = self.list(Key::Start).or(moves.shape.is_row().then_some(&only_first[..]))?;
        let finals =
            self.list(Key::Final).or((moves.shape.is_row() || self.count(Key::Final) == Some(0)).then_some(&[][..]))?;
        let declared: FxHashSet<&str> = states.unwrap_or_default().iter().copied().collect();
        if !starts.iter().chain(finals).all(|name| moves.states.contains_key(name) || declared.contains(name)) {
            return None;
        }
        let place = |role: Role| self.parts.iter().position(|(known, _)| *known == role);
        let is_lowest = |name: &str| {
            states.map_or_else(
                || moves.states.keys().all(|other| (name.len(), name) <= (other.len(), other)),
                |list| list[0] == name,
            )
        };
        let unused_symbols = listed.iter().flatten().filter(|symbol| !moves.symbols.contains(symbol.as_str())).count();
        let faults = [
            (self.list(Key::Start).is_none(), 3),
            (starts.len() > 1, 9),
            (starts[0] != first_source, 2),
            (!is_lowest(starts[0]), 2),
            (place(Role::List(Key::Final)).is_some_and(|at| Some(at) < place(Role::List(Key::Start))), 3),
            (finals.is_empty() && !moves.shape.is_row(), 6),
            (finals.len() == moves.states.len() && finals.len() > 1, 2),
            (self.count(Key::Start).is_some(), 3),
            (states.is_some_and(|list| list.len() > moves.states.len()), 2),
            (unused_symbols > 0, if listed.as_ref().is_some_and(|list| list.len() == unused_symbols) { 8 } else { 2 }),
        ];
        // Numbers are listed in their order, unlike the three of a transition.
        let is_jumbled =
            |list: &&[&str]| list.len() > 2 && !list.iter().map_while(|word| word.parse::<u32>().ok()).is_sorted();
        let mut oddness = 5 * LISTS.into_iter().filter_map(|key| self.list(key)).filter(is_jumbled).count();
        oddness += faults.into_iter().filter(|(applies, _)| *applies).map(|(_, weight)| weight).sum::<usize>();
        for place in 0..self.parts.len() {
            oddness += self.count_oddness(place)?;
        }
        let lists = LISTS.into_iter().filter_map(|key| {
            let words = self.list(key).or([(Key::Start, starts), (Key::Final, finals)]
                .into_iter()
                .find(|(known, _)| *known == key)
                .map(|(_, words)| words))?;
            let at = self.part(Role::List(key)).and_then(|range| self.places.get(range.start)).map_or(0, |(at, _)| *at);
            Some((at, key, words.to_vec()))
        });
        Some(Order { oddness, lists: lists.collect() })
    }

    /// A count is at home right before what it counts, or at the top. One without a list must match what is in use.
    fn count_oddness(&self, place: usize) -> Option<usize> {
        let (Role::Count(key), range) = &self.parts[place] else { return Some(0) };
        let (count, has_list) = (self.count(*key)?, self.list(*key).is_some());
        let is_before = match key {
            Key::Transitions => range.end == self.above,
            _ => self.parts.get(place + 1).is_some_and(|(next, _)| *next == Role::List(*key)),
        };
        let slack = match key {
            _ if has_list => 0,
            Key::States => count - self.moves.states.len(),
            Key::Alphabet => count.abs_diff(self.moves.symbols.len()),
            Key::Start => return None,
            Key::Final if count > 0 => return None,
            _ => 0,
        };
        let shares_line = self.places[range.start].1.len() > 1;
        let is_at_home = is_before || (*key == Key::States && (place == 0 || !has_list));
        (slack < 3).then_some(3 * slack + usize::from(shares_line) * 2 + if is_at_home { 0 } else { 2 })
    }
}
