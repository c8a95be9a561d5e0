//! How things are put into words: messages, formulas, hovers and pages of worked steps.

pub(crate) mod expression;
pub(crate) mod formula;
pub(crate) mod latex;
pub(crate) mod latex_line;
pub(crate) mod markdown;
pub(crate) mod markup;
pub(crate) mod page;
pub(crate) mod phrase;
pub(crate) mod pictures;
pub(crate) mod set;
pub(crate) mod turing;
