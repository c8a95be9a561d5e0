//! Plain text, dressed in LaTeX or Markdown.

use kleene_analysis::Severity;
use kleene_syntax::FileKind;

use crate::source::{Source, choice};

/// `@` stands for a line.
const FRAMES: [&str; 10] = ["@", "@", "$@$", "$$@$$", "\\(@\\)", "\\[ @ \\]", "@ \\\\", "`@`", "- @", "1. @"];
const SIGNS: [(&str, &str); 13] = [
    (" -> ", " \\to "),
    (" -> ", " &\\rightarrow "),
    (" -> ", " -&gt; "),
    (" | ", " \\mid "),
    ("ε", "\\varepsilon "),
    ("δ", "\\delta "),
    ("Σ", "\\Sigma "),
    ("Γ", "\\Gamma "),
    ("∅", "\\emptyset "),
    ("∈", "\\in "),
    ("≥", "\\geq "),
    ("≤", "\\le "),
    ("≠", "\\neq "),
];

/// A text without a warning keeps its meaning, or gets one.
pub fn dress(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    // These are markup already, or end it where they are declared.
    if text.contains(['\\', '$', '`', '&', '"', '\r']) || text.to_ascii_lowercase().contains("unix") {
        return;
    }
    let is_calm = |source: &Source| {
        source.diagnostics().iter().all(|found| !found.code.is_fatal() && found.severity != Severity::Warning)
    };
    let plain = Source::new(text, FileKind::Fa);
    if !is_calm(&plain) {
        return;
    }
    let mut random = fastrand::Rng::with_seed(choice(data) as u64);
    let mut dressed = |line: &str| {
        let (sign, spelling) = SIGNS[random.usize(..SIGNS.len())];
        let is_bare = !line.contains("->") && !line.contains('=') || line.contains(['#', '%', '/', ';']);
        let frame = if is_bare { "@" } else { FRAMES[random.usize(..FRAMES.len())] };
        frame.replace('@', &line.trim().replace(sign, spelling)) + "\n"
    };
    let dressed = Source::new(&text.lines().map(&mut dressed).collect::<String>(), FileKind::Fa);
    if is_calm(&dressed) {
        plain.means_the_same_as(&dressed);
    }
}
