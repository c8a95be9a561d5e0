//! The peer of `cargo xtask bench repair`: tries every edit of a DFA, and then every pair, until one gives the key.
//!
//! Its arguments are the number of symbols, the DFA and the key. Each is a list with, for each state, 1 if it is final
//! or else 0, and then its targets, and at last the start. It prints the number of edits, or 0 if two are not enough.

use kleene_automata::{Automaton, Budget, Builder, fa};

/// A target that stands for no transition.
const NONE: u32 = u32::MAX;

fn built(table: &[u32], symbols: usize) -> Automaton {
    let mut builder = Builder::with_states(table.len() / (symbols + 1));
    builder.set_start(table[table.len() - 1]);
    for (state, row) in (0..).zip(table.chunks_exact(symbols + 1)) {
        if row[0] == 1 {
            builder.set_final(state);
        }
        (0..).zip(&row[1..]).filter(|(_, to)| **to != NONE).for_each(|(symbol, &to)| builder.add(state, symbol, to));
    }
    builder.build(symbols)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let list = |text: String| text.split(',').map(str::parse).collect::<Result<Vec<u32>, _>>();
    let lists = std::env::args().skip(1).map(list).collect::<Result<Vec<_>, _>>()?;
    let [symbols, table, key] = &lists[..] else { return Err("expected the symbols, a DFA and a key".into()) };
    let (symbols, budget) = (symbols[0] as usize, Budget::default());
    let (key, states) = (built(key, symbols), (table.len() / (symbols + 1)) as u32);
    let values = |place: usize| -> Vec<u32> {
        match place {
            _ if place + 1 == table.len() => (0..states).collect(),
            _ if place.is_multiple_of(symbols + 1) => vec![0, 1],
            _ => (0..states).chain([NONE]).collect(),
        }
    };
    let edits = (0..table.len()).flat_map(|place| values(place).into_iter().map(move |value| (place, value)));
    let edits: Vec<_> = edits.filter(|&(place, value)| table[place] != value).collect();
    let is_repair = |edits: &[(usize, u32)]| {
        let mut edited = table.clone();
        edits.iter().for_each(|&(place, value)| edited[place] = value);
        fa::difference(&built(&edited, symbols), &key, &budget) == Ok(None)
    };
    let has_pair = || edits.iter().any(|&one| edits.iter().any(|&other| one.0 < other.0 && is_repair(&[one, other])));
    println!("{}", if edits.iter().any(|&edit| is_repair(&[edit])) { 1 } else { 2 * u8::from(has_pair()) });
    Ok(())
}
