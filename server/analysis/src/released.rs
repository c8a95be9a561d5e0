//! What the first release offered, as a thin layer over [`Recipe`] and [`Outcome`](crate::features::run::Outcome).

use std::str::FromStr;

use kleene_automata::Budget;
use kleene_syntax::Edit;

use crate::conversions::recipe::Recipe;
use crate::conversions::worked_steps::StepsFormat;
use crate::faults::refusal::Refusal;
use crate::features::run::Verdict;
use crate::file::analysis::Analysis;
use crate::object::released::{BlockId, Target};
use crate::wording::markup::Markup;
use crate::wording::pictures::Pictures;

impl FromStr for Target {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|target| target.as_str() == word);
        found.ok_or_else(|| format!("expected one of {}", Self::ALL.map(Self::as_str).join(", ")))
    }
}

impl Target {
    /// The words after `--method`, the default first. Empty if there is only one way.
    pub fn methods(self) -> &'static [&'static str] {
        Recipe::from(&Conversion::from(self)).methods()
    }
}

/// A target, and the way to get there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    /// What to make.
    pub target: Target,
    /// One of [`Target::methods`].
    pub method: Option<String>,
    /// The states to eliminate first.
    pub order: Vec<String>,
}

impl From<Target> for Conversion {
    fn from(target: Target) -> Self {
        Self { target, method: None, order: Vec::new() }
    }
}

impl From<&Conversion> for Recipe {
    fn from(conversion: &Conversion) -> Self {
        let recipe = Self::new(conversion.target.as_str()).expect("each target has a row");
        recipe.with_method(conversion.method.clone()).with_order(conversion.order.clone())
    }
}

impl Analysis {
    /// The converted block, as a file that stands alone.
    pub fn convert(&self, block: BlockId, conversion: &Conversion, budget: &Budget) -> Result<String, Refusal> {
        let mut text = String::new();
        self.convert_in_parts(block, conversion, budget, &mut |part| text.push_str(part)).map(|()| text)
    }

    /// See [`follow`](Self::follow).
    pub fn convert_in_parts(
        &self,
        block: BlockId,
        conversion: &Conversion,
        budget: &Budget,
        outlet: &mut dyn FnMut(&str),
    ) -> Result<(), Refusal> {
        self.follow(block, &conversion.into(), budget, outlet)
    }

    /// See [`follow_in_place`](Self::follow_in_place).
    pub fn convert_in_place(
        &self,
        block: BlockId,
        conversion: &Conversion,
        budget: &Budget,
    ) -> Result<Vec<Edit>, Refusal> {
        self.follow_in_place(block, &conversion.into(), budget)
    }

    /// The block, each construction on the way to the target with its steps, and the result that
    /// [`convert`](Self::convert) gives. What is too long to read is cut, with a line that says so.
    pub fn explain(
        &self,
        block: BlockId,
        conversion: &Conversion,
        format: StepsFormat,
        budget: &Budget,
    ) -> Result<String, Refusal> {
        self.worked_steps(block, &conversion.into(), (format, Pictures::Drawn), budget)
    }

    /// Each conversion to a [`Target`] that the block offers, once for each method, with a title that names the method.
    pub fn explainable(&self, block: BlockId) -> Vec<(String, Conversion)> {
        let released = |(title, recipe): (String, Recipe)| {
            let target: Target = recipe.target().parse().ok()?;
            Some((title, Conversion { method: recipe.method().map(String::from), ..target.into() }))
        };
        self.recipes_with_steps(block).into_iter().filter_map(released).collect()
    }
}

/// The verdict on one word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// Whether the block accepts the word.
    pub accepted: bool,
    /// How it came about, if that was asked for.
    pub trace: Option<Markup>,
}

impl Analysis {
    /// The verdict and the trace of [`outcome`](Self::outcome).
    pub fn run(&self, block: BlockId, word: &str, trace: bool, budget: &Budget) -> Result<Run, Refusal> {
        let outcome = self.outcome(block, word, trace, budget)?;
        if let Some(limit) = outcome.limit {
            return Err(Refusal::Unanswerable(format!("the word is undecided, because {limit}")));
        }
        Ok(Run { accepted: outcome.verdict == Verdict::Accepted, trace: outcome.trace })
    }
}
