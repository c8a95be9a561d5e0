//! Tells the words of a language from the words of an exercise.

use rustc_hash::FxHashSet;

use crate::reading::doubt::letters::is_plain;

/// Words that [`is_word`] would not know by their letters.
const SHORT_WORDS: [&str; 14] =
    ["id", "if", "do", "fi", "or", "and", "is", "in", "of", "to", "any", "var", "add", "str"];

/// Whether the letters are likelier a word of English or of a program than a word of an exercise.
pub(crate) fn is_word(letters: &str) -> bool {
    let small = letters.to_lowercase();
    let rare: FxHashSet<char> = small.chars().filter(|c| !is_plain(c.encode_utf8(&mut [0; 4]))).collect();
    let follows_alphabet = small.as_bytes().windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let is_spoken = small.len() > 2 && rare.len() > 1 && small.contains(['a', 'e', 'i', 'o', 'u', 'y']);
    SHORT_WORDS.contains(&&*small) || (is_spoken && !follows_alphabet)
}
