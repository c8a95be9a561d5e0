//! Runs, counts and comparisons take different ways through a set-builder or a machine, and must agree.

use kleene_analysis::{Agreement, Analysis, Behaviour, BlockId, Verdict};
use kleene_syntax::{FileKind, spell};

use crate::source::{Source, budget, choice};

const LONGEST: usize = 3;
const MOST_SYMBOLS: usize = 3;

type Word = Vec<String>;

pub fn agree(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    let analysis = &Source::new(text, FileKind::Fa).analysis;
    let with_behaviour = |block: BlockId| Some((block, analysis.behaviour(block, &budget()).ok()?));
    let blocks: Vec<_> = analysis.blocks().filter_map(|block| with_behaviour(block.id)).take(2).collect();
    for (block, behaviour) in &blocks {
        let words = words(behaviour);
        play(analysis, *block, &words[choice(data) % words.len()]);
        count(analysis, *block, behaviour, &words);
    }
    let [(first, left), (second, right)] = &blocks[..] else { return };
    let verdicts = |word: &Word| Some([accepts(analysis, *first, word)?, accepts(analysis, *second, word)?]);
    let agreed_below = match left.compare(right, [None, Some(LONGEST + 1)][choice(data) % 2], &budget()) {
        Ok(Agreement::Proved) => usize::MAX,
        Ok(Agreement::UpTo { length, .. }) => length + 1,
        Ok(Agreement::Differs(contrast)) => {
            assert!(verdicts(&contrast.word).is_none_or(|found| found == contrast.accepted), "{contrast:?}");
            contrast.word.len()
        }
        Err(_) => return,
    };
    for word in words(left).iter().filter(|word| word.len() < agreed_below) {
        assert!(verdicts(word).is_none_or(|[left, right]| left == right), "a comparison misses {word:?}");
    }
}

/// The short words over the first symbols.
fn words(behaviour: &Behaviour) -> Vec<Word> {
    let (mut words, mut next) = (vec![Word::new()], 0);
    while let Some(word) = words.get(next).filter(|word| word.len() < LONGEST).cloned() {
        let symbols = behaviour.alphabet().iter().take(MOST_SYMBOLS);
        words.extend(symbols.map(|symbol| [&word[..], &[symbol.into()]].concat()));
        next += 1;
    }
    words
}

fn typed(word: &Word) -> String {
    word.iter().map(|symbol| spell::quoted(symbol)).collect()
}

/// `None` if the run gives no answer.
fn accepts(analysis: &Analysis, block: BlockId, word: &Word) -> Option<bool> {
    let outcome = analysis.outcome(block, &typed(word), false, &budget()).ok()?;
    (outcome.word == *word && outcome.verdict != Verdict::Undecided).then_some(outcome.verdict == Verdict::Accepted)
}

fn count(analysis: &Analysis, block: BlockId, behaviour: &Behaviour, words: &[Word]) {
    let is_small = behaviour.alphabet().len() <= MOST_SYMBOLS;
    let counts = is_small.then(|| behaviour.counts(behaviour, LONGEST, &budget()).ok()).flatten();
    for (length, counts) in counts.iter().flatten().enumerate() {
        let verdicts = words.iter().filter(|word| word.len() == length).map(|word| accepts(analysis, block, word));
        let Some(accepted) = verdicts.map(|verdict| verdict.map(f64::from)).sum::<Option<f64>>() else { return };
        assert_eq!([counts.left, counts.right, counts.both], [accepted; 3], "words of length {length}");
    }
}

fn play(analysis: &Analysis, block: BlockId, word: &Word) {
    let Ok(outcome) = analysis.outcome(block, &typed(word), true, &budget()) else { return };
    for first in [0, 2, u64::MAX] {
        let Ok(Some(playback)) = analysis.playback(block, &outcome.word, first, &budget()) else { return };
        let shown = &playback.configurations;
        assert!(!shown.is_empty() && playback.first + shown.len() as u64 <= playback.moves + 1, "{playback:?}");
        assert!(shown.windows(2).all(|pair| pair[1].previous == Some(pair[0].state)), "{playback:?}");
        assert!(shown.iter().flat_map(|step| &step.tapes).all(|tape| tape.head < tape.cells.len()), "{playback:?}");
        if outcome.verdict == Verdict::Accepted {
            assert!(outcome.steps.is_none_or(|steps| steps == playback.moves), "{outcome:?} {playback:?}");
        }
    }
}
