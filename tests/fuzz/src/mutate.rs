//! Changes that keep most texts readable, which changes to single bytes seldom do.

/// Names that are easily taken for something else.
const NAMES: &str = r#"a b A B S L E F Q D P N U R d e q0 q1 A1 A' S0 0 1 01 10 ab aA ε λ eps ∅ Σ other start final check dfa
regex states δ is accepts hom ending + * . ? & ~ ^ - > < | ( ) [ ] { } , : = # % / ; \ ' _ ! $ → ₁ é 𝐚 a-z [a] [q0] <a> {a}
{} {a,b} -> // "" " " "," "\"" "\\" "\u{a}" "\u{301}" "\u{1d41a}" "\u{200b}""#;

/// Writes another name, bare or quoted, for one word or character of the text wherever it stands.
pub fn rename(text: &str, seed: u32) -> Option<String> {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let word = random.choice(words.into_iter().filter(|word| word.len() < 4).collect::<Vec<_>>())?;
    let old = if random.bool() { word } else { word.split_inclusive(|_| true).next()? };
    let names: Vec<&str> = NAMES.split_whitespace().collect();
    let name: String = (0..random.usize(1..4).div_ceil(2)).filter_map(|_| random.choice(&names).copied()).collect();
    let new = if random.u8(..3) == 0 { format!("\"{name}\"") } else { name };
    // Keywords are spared.
    let pieces = text.split_inclusive(|c: char| !c.is_alphanumeric());
    let is_keyword = |piece: &str| piece.bytes().take_while(u8::is_ascii_lowercase).count() >= 3;
    Some(pieces.map(|piece| if is_keyword(piece) { piece.into() } else { piece.replace(old, &new) }).collect())
}

/// Replaces a few words or lines by others of the same text.
pub fn reword(text: &str, seed: u32) -> Option<String> {
    let mut random = fastrand::Rng::with_seed(seed.into());
    let ends: &[char] = if random.u8(..3) == 0 { &['\n'] } else { &[' ', '\n'] };
    let pieces: Vec<&str> = text.split_inclusive(ends).collect();
    let mut stretch = || {
        let start = random.choice(0..pieces.len())?;
        Some(start..pieces.len().min(start + random.usize(1..7) / 2))
    };
    let (old, new) = (stretch()?, stretch()?);
    Some([&pieces[..old.start], &pieces[new], &pieces[old.end..]].concat().concat())
}
