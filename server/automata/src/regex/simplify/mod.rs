//! A shorter regex for the same language.

mod positions;
mod pruning;
mod spelling;

pub(super) use self::spelling::spelled_out;
use super::{Regex, algebra};
use crate::{Budget, Stop};

/// A derived regex for the same language, with at most [`length`](Regex::length) letters.
///
/// It applies laws of algebra, and then drops what the language of a subexpression does not need. What is left keeps
/// its order. The effort is bounded, so the result need not be the shortest.
pub fn simplify(regex: &Regex, budget: &Budget) -> Result<Regex, Stop> {
    let plain = regex.plain()?;
    let shortest = simplify_within(&plain, 2_000_000, budget)?;
    let plainer = spelled_out(&shortest);
    let best = if plainer.letters() <= plain.letters() { plainer } else { shortest };
    Ok(if (best.letters(), best.size()) < (plain.letters(), plain.size()) { best } else { plain })
}

/// Simplifies a derived regex, spending about `fuel` elementary steps on comparing languages.
pub(super) fn simplify_within(regex: &Regex, mut fuel: usize, budget: &Budget) -> Result<Regex, Stop> {
    let shortened = algebra::shorten(regex).finished()?;
    budget.proceed()?;
    let pruned = pruning::prune_parts(&shortened, &mut fuel);
    if pruned == shortened { Ok(pruned) } else { algebra::shorten(&pruned).finished() }
}
