//! A pushdown automaton that guesses a leftmost derivation. That of a finite automaton or a regex leaves its stack alone.
//!
//! ```fa
//! cfg G
//!   S -> aSb | ε
//! ```
//!
//! ```fa
//! pda G
//!   start: q0
//!   final: q2
//!   bottom: Z
//!   q0 ε, Z -> q1, SZ
//!   q1 ε, S -> q1, aSb
//!   q1 ε, S -> q1, ε
//!   q1 a, a -> q1, ε
//!   q1 b, b -> q1, ε
//!   q1 ε, Z -> q2, ε
//! ```

use kleene_syntax::FileKind;

use crate::conversions::constructions::pushdown::pushdown_of;
use crate::conversions::conversion::{Conversion, Made, Offer};
use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;

pub(crate) struct ToPda;

impl Conversion for ToPda {
    const ID: &str = "pda";
    const MAY_END_REGULARITY: bool = true;
    type Method = ();

    fn offer(given: &Given) -> Option<Offer> {
        let is_cfg = given.at.reading.kind.is_some_and(|kind| kind.keyword == "cfg");
        (is_cfg && given.file_kind == FileKind::Fa).then(|| Offer::converting("Convert to pushdown automaton"))
    }

    fn goal(_: &Given) -> &'static str {
        "a pushdown automaton"
    }

    fn run(pipeline: &mut Pipeline, _: Option<()>) -> Result<Made, Refusal> {
        Ok(Made::of(pushdown_of(pipeline)?))
    }
}
