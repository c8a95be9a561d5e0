//! The built binary as a language server, over standard input and output.

mod actions;
mod capabilities;
mod client;
mod comparison;
mod diagnostics;
mod editing;
mod grammars;
mod lifecycle;
mod markdown;
mod menus;
mod mistakes;
mod own_work;
mod pictures;
mod preview;
mod pushdown;
mod robustness;
mod sets;
mod soak;
mod turing;
mod typing;
mod uris;
mod wasm;
mod wire;

/// An ε-NFA for `a*b` with a choice, a trap and a state that nothing reaches.
const FLAWED: &str = "\
nfa M
  start: s
  final: f
  s ε -> p
  p a -> p
  p b -> f
  p b -> dead
  lost a -> f
";

/// The words that end in `01`, with nothing to warn of.
const ENDS_01: &str = "\
nfa Ends01
  alphabet: 0, 1
  start: q0
  final: q2
  q0 0, 1 -> q0
  q0 0 -> q1
  q1 1 -> q2
";

/// An NFA for "the n-th symbol from the end is `a`", whose DFA has 2^n states.
fn exponential(n: usize) -> String {
    let chain: String = (1..n).map(|state| format!("  q{state} a, b -> q{}\n", state + 1)).collect();
    format!("nfa Far\n  start: q0\n  final: q{n}\n  q0 a, b -> q0\n  q0 a -> q1\n{chain}")
}
