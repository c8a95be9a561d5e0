use kleene_automata::Budget;

use super::Fixture;
use crate::BlockId;

#[test]
fn the_verdict_and_the_windows_share_one_run() {
    let analysis = Fixture::new("tm; start: s; final: t; s a -> t, R").analysis;
    let (block, budget, word) = (BlockId(1), Budget::default(), ["a", "b"].map(String::from));
    let meaning = analysis.meaning(block.0, &budget).unwrap();
    let named = meaning.turing().unwrap();
    named.on_run(&word, &budget, |_, _, kept| Ok(kept.ending.set("kept".into()))).unwrap().unwrap().unwrap();
    assert_eq!(analysis.outcome(block, "ab", true, &budget).unwrap().steps, Some(1));
    assert_eq!(analysis.playback(block, &word, 0, &budget).unwrap().unwrap().ending, "kept");
}
