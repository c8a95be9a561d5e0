//! A homework of ten questions, and answers with random slips in them.

use std::collections::{HashSet, VecDeque};
use std::fmt::Write;

use fastrand::Rng;

const SYMBOLS: [char; 2] = ['a', 'b'];

/// State 0 is the start. Sets of states are bits, and a state's third set is for ε.
#[derive(Clone)]
pub(super) struct Table {
    next: Vec<[u64; 3]>,
    finals: u64,
}

#[derive(Clone)]
pub(super) enum Answer {
    /// With its header.
    Table(&'static str, Table),
    /// Factors, each with its alternatives and whether it is starred.
    Regex(Vec<(Vec<String>, bool)>),
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..64).filter(move |state| set >> state & 1 == 1)
}

pub(super) fn homework() -> Vec<Answer> {
    let table = |header, states, finals, next: fn(usize, usize) -> usize| {
        let next = (0..states).map(|state| [1 << next(state, 0), 1 << next(state, 1), 0]).collect();
        Answer::Table(header, Table { next, finals })
    };
    let regex = |factors: &str| {
        let words = |factor: &str| factor.trim_end_matches('*').split('|').map(String::from).collect();
        Answer::Regex(factors.split(' ').map(|factor| (words(factor), factor.ends_with('*'))).collect())
    };
    let fourth_from_last = vec![[0b11, 1, 0], [4, 4, 0], [8, 8, 0], [16, 16, 0], [0; 3]];
    vec![
        // Multiples of 5 and of 7 in binary; containing abba; the third symbol from the end; counts modulo 3 and 4.
        table("dfa", 5, 1, |rest, digit| (2 * rest + digit) % 5),
        table("dfa", 7, 1, |rest, digit| (2 * rest + digit) % 7),
        table("dfa", 5, 16, |seen, symbol| [[1, 0], [1, 2], [1, 3], [4, 0], [4, 4]][seen][symbol]),
        table("dfa", 8, 0xf0, |last, symbol| (2 * last + symbol) % 8),
        table("dfa", 12, 1, |pair, symbol| (pair + [4, 3][symbol]) % 12),
        Answer::Table("nfa", Table { next: fourth_from_last, finals: 16 }),
        regex("a|b* ab a|b* bba"),
        regex("b|ab* aa b|ba*"),
        regex("aa|bb|abab|baba* ab|ba a*"),
        table("grammar", 4, 2, |parities, symbol| parities ^ (1 << symbol)),
    ]
}

impl Answer {
    pub(super) fn slip(&mut self, random: &mut Rng) {
        match self {
            Self::Table(header, table) => {
                let (state, target) = (random.usize(..table.next.len()), 1 << random.usize(..table.next.len()));
                let cell = &mut table.next[state][random.usize(..2)];
                match random.u8(..5) {
                    0 if table.finals != 1 << state => table.finals ^= 1 << state,
                    _ if *header == "nfa" => *cell ^= target,
                    _ => *cell = target,
                }
            }
            Self::Regex(factors) => {
                let (place, symbol) = (random.usize(..factors.len()), SYMBOLS[random.usize(..2)].to_string());
                let (words, is_starred) = &mut factors[place];
                let word = random.usize(..words.len());
                let at = random.usize(..words[word].len());
                match random.u8(..6) {
                    0 => *is_starred ^= true,
                    1 if words.len() > 1 => _ = words.remove(word),
                    2 => words.push(symbol),
                    3 => words[word].insert_str(at, &symbol),
                    _ => words[word].replace_range(at..=at, &symbol),
                }
            }
        }
    }

    pub(super) fn text(&self, name: &str) -> String {
        let (header, table) = match self {
            Self::Table(header, table) => (*header, table),
            Self::Regex(factors) => {
                let factor = |(words, is_starred): &(Vec<String>, bool)| match (&words[..], is_starred) {
                    ([word], false) => word.clone(),
                    _ => format!("({}){}", words.join(" | "), if *is_starred { "*" } else { "" }),
                };
                return format!("regex {name} = {}\n", factors.iter().map(factor).collect::<String>());
            }
        };
        let mut text = format!("{header} {name}\n");
        if header != "grammar" {
            let finals: Vec<String> = members(table.finals).map(|state| format!("q{state}")).collect();
            _ = writeln!(text, "  start: q0\n  final: {}", finals.join(", "));
        }
        for (state, row) in table.next.iter().enumerate() {
            let moves = SYMBOLS.iter().zip(row).flat_map(|(symbol, &set)| members(set).map(move |to| (symbol, to)));
            if header == "grammar" {
                let sides: Vec<String> = moves.map(|(symbol, target)| format!("{symbol} S{target}")).collect();
                let end = if table.finals >> state & 1 == 1 { " | ε" } else { "" };
                _ = writeln!(text, "  S{state} -> {}{end}", sides.join(" | "));
            } else {
                moves.for_each(|(symbol, target)| _ = writeln!(text, "  q{state} {symbol} -> q{target}"));
            }
        }
        text
    }

    fn table(&self) -> Table {
        let factors = match self {
            Self::Table(_, table) => return table.clone(),
            Self::Regex(factors) => factors,
        };
        // Factor `n` leads from state `2n` to `2n + 1`, or back if it is starred.
        let mut next = vec![[0; 3]; 2 * factors.len() + 1];
        for (place, (words, is_starred)) in factors.iter().enumerate() {
            next[2 * place][2] = u64::from(*is_starred) << (2 * place + 1);
            next[2 * place + 1][2] = 1 << (2 * place + 2);
            for word in words {
                let mut state = 2 * place;
                for (at, symbol) in word.bytes().enumerate() {
                    let is_last = at + 1 == word.len();
                    let target = if is_last { 2 * place + usize::from(!is_starred) } else { next.len() };
                    next.extend((!is_last).then_some([0; 3]));
                    next[state][usize::from(symbol - b'a')] |= 1 << target;
                    state = target;
                }
            }
        }
        Table { next, finals: 1 << (2 * factors.len()) }
    }

    /// The length of the shortest word that only one of the two accepts.
    pub(super) fn witness_length(&self, other: &Self) -> Option<usize> {
        let tables = [self.table(), other.table()];
        let (mut waiting, mut seen) = (VecDeque::from([([1, 1], 0)]), HashSet::new());
        while let Some((sets, length)) = waiting.pop_front() {
            let sets = [0, 1].map(|side| tables[side].closure(sets[side]));
            if (sets[0] & tables[0].finals == 0) != (sets[1] & tables[1].finals == 0) {
                return Some(length);
            }
            if seen.insert(sets) {
                let after = |symbol| [0, 1].map(|side| tables[side].after(sets[side], symbol));
                waiting.extend([0, 1].map(|symbol| (after(symbol), length + 1)));
            }
        }
        None
    }
}

impl Table {
    fn after(&self, set: u64, label: usize) -> u64 {
        members(set).fold(0, |targets, state| targets | self.next[state][label])
    }

    fn closure(&self, mut set: u64) -> u64 {
        while self.after(set, 2) & !set != 0 {
            set |= self.after(set, 2);
        }
        set
    }
}
