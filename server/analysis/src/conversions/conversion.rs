//! What a conversion must say about itself.

use crate::conversions::given::Given;
use crate::conversions::pipeline::Pipeline;
use crate::faults::diagnostic::Code;
use crate::faults::refusal::Refusal;
use crate::kinds::content::Content;

/// One way to rewrite a block. The comment at the top of its file is its entry in the manual, and its example is a test.
pub(crate) trait Conversion {
    /// The word after `--to`.
    const ID: &str;
    /// Whether its steps are worth showing.
    const HAS_STEPS: bool = true;
    /// Whether each state of its result is a subset, so that a small trial shows early that there are too many.
    const MAKES_SUBSETS: bool = false;
    /// Whether the result of a regular block may no longer look regular.
    const MAY_END_REGULARITY: bool = false;
    /// An enum from [`methods!`], or `()` if there is only one way.
    type Method: Method;

    /// Whether an editor lists it for this block. The test is cheap, and errs towards offering.
    fn offer(given: &Given) -> Option<Offer>;

    /// How the title of its steps ends, after "From the DFA M to".
    fn goal(given: &Given) -> &'static str;

    /// Whether its methods differ for this block, so that the steps of each are offered.
    fn has_choice(_given: &Given) -> bool {
        true
    }

    /// The terminal may ask this of any block. Each construction on the way goes through [`Pipeline::record`].
    fn run(pipeline: &mut Pipeline, method: Option<Self::Method>) -> Result<Made, Refusal>;
}

pub(crate) trait Method: Copy + 'static {
    /// The default first.
    const ALL: &[Self];
    /// The word after `--method` for each.
    const NAMES: &[&str];
    /// What a menu calls each, in the words of a course.
    const TITLES: &[&str];
}

impl Method for () {
    const ALL: &[Self] = &[];
    const NAMES: &[&str] = &[];
    const TITLES: &[&str] = &[];
}

/// Declares the methods of a conversion, each with its word and its title. The first is the default.
macro_rules! methods {
    (enum $name:ident { $first:ident = $first_word:literal: $first_title:literal, $($other:ident = $word:literal: $title:literal,)* }) => {
        #[derive(Clone, Copy, Default, PartialEq)]
        pub(crate) enum $name {
            #[default]
            $first,
            $($other,)*
        }

        impl crate::conversions::conversion::Method for $name {
            const ALL: &[Self] = &[Self::$first, $(Self::$other,)*];
            const NAMES: &[&str] = &[$first_word, $($word,)*];
            const TITLES: &[&str] = &[$first_title, $($title,)*];
        }
    };
}
pub(crate) use methods;

/// Where an offer stands in a menu, before the order of the table counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    /// It would change nothing, and its steps show why.
    OnlySteps,
    /// It improves the block, which stays what it is.
    Mending,
    Converting,
}

pub(crate) struct Offer {
    pub title: &'static str,
    pub rank: Rank,
    /// The diagnostics that it mends.
    pub cures: &'static [Code],
}

impl Offer {
    pub(crate) fn mending(title: &'static str, cures: &'static [Code]) -> Self {
        Self { title, rank: Rank::Mending, cures }
    }

    pub(crate) fn converting(title: &'static str) -> Self {
        Self { title, rank: Rank::Converting, cures: &[] }
    }
}

/// The result of a conversion.
pub(crate) struct Made {
    pub content: Box<dyn Content>,
    /// `None` keeps the header of the block, as far as the content allows.
    pub keyword: Option<&'static str>,
    /// `None` keeps the layout of the block.
    pub is_table: Option<bool>,
}

impl Made {
    pub(crate) fn of(content: impl Content + 'static) -> Self {
        Self { content: Box::new(content), keyword: None, is_table: None }
    }

    pub(crate) fn under(keyword: &'static str, content: impl Content + 'static) -> Self {
        Self { keyword: Some(keyword), ..Self::of(content) }
    }
}

/// A conversion as the table holds it.
pub(crate) struct Row {
    pub id: &'static str,
    pub methods: &'static [&'static str],
    pub method_titles: &'static [&'static str],
    pub has_steps: bool,
    pub makes_subsets: bool,
    pub may_end_regularity: bool,
    pub offer: fn(&Given) -> Option<Offer>,
    pub goal: fn(&Given) -> &'static str,
    pub has_choice: fn(&Given) -> bool,
    /// Takes the place of a method among `methods`.
    pub run: fn(&mut Pipeline, Option<usize>) -> Result<Made, Refusal>,
}

impl Row {
    pub(crate) const fn of<C: Conversion>() -> Self {
        Self {
            id: C::ID,
            methods: C::Method::NAMES,
            method_titles: C::Method::TITLES,
            has_steps: C::HAS_STEPS,
            makes_subsets: C::MAKES_SUBSETS,
            may_end_regularity: C::MAY_END_REGULARITY,
            offer: C::offer,
            goal: C::goal,
            has_choice: C::has_choice,
            run: |pipeline, method| C::run(pipeline, method.map(|place| C::Method::ALL[place])),
        }
    }
}
