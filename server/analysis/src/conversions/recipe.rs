//! A conversion as a user asks for it.

use kleene_syntax::cite;

use crate::conversions::conversion::{Made, Row};
use crate::conversions::pipeline::Pipeline;
use crate::conversions::to::CONVERSIONS;
use crate::faults::refusal::Refusal;
use crate::object::released::Target;
use crate::wording::phrase;

/// A target such as `dfa`, and the way to get there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    place: usize,
    method: Option<String>,
    order: Vec<String>,
}

/// The only method that takes an order of states.
const ORDERED: &str = "elimination";

impl Recipe {
    /// Every word that may follow `--to`.
    pub fn targets() -> impl Iterator<Item = &'static str> {
        let mut targets: Vec<_> = CONVERSIONS.iter().map(|row| row.id).collect();
        // The table is in the order of a menu, and this is the order of the help.
        targets.sort_by_key(|&id| Target::ALL.iter().position(|target| target.as_str() == id).unwrap_or(usize::MAX));
        targets.into_iter()
    }

    /// The usual way to this target, if there is such a target.
    pub fn new(target: &str) -> Option<Self> {
        Some(Self { place: CONVERSIONS.iter().position(|row| row.id == target)?, method: None, order: Vec::new() })
    }

    /// By one of [`methods`](Self::methods). Another is refused when the recipe is followed.
    pub fn with_method(self, method: Option<String>) -> Self {
        Self { method, ..self }
    }

    /// With these states to eliminate first.
    pub fn with_order(self, order: Vec<String>) -> Self {
        Self { order, ..self }
    }

    /// The word after `--to`.
    pub fn target(&self) -> &'static str {
        self.row().id
    }

    /// The method that was asked for.
    pub fn method(&self) -> Option<&str> {
        self.method.as_deref()
    }

    /// The words that may follow `--method`, the default first. Empty if there is only one way.
    pub fn methods(&self) -> &'static [&'static str] {
        self.row().methods
    }

    pub(crate) fn row(&self) -> &'static Row {
        &CONVERSIONS[self.place]
    }

    pub(crate) fn run(&self, pipeline: &mut Pipeline) -> Result<Made, Refusal> {
        let (target, methods) = (self.target(), self.methods());
        let asked = self.method().or((!self.order.is_empty() && methods.contains(&ORDERED)).then_some(ORDERED));
        let place = asked.map(|asked| {
            methods.iter().position(|&method| method == asked).ok_or_else(|| {
                let known =
                    if methods.is_empty() { "only one way".into() } else { phrase::listed(methods.iter().copied()) };
                Refusal::Unanswerable(format!("`{target}` has no method {}: it has {known}", cite(asked)))
            })
        });
        let place = place.transpose()?;
        if asked != Some(ORDERED) && !self.order.is_empty() {
            return Err(Refusal::Unanswerable(
                "an order of states goes only with `--to regex --method elimination`".into(),
            ));
        }
        pipeline.order = self.order.clone();
        (self.row().run)(pipeline, place)
    }
}
