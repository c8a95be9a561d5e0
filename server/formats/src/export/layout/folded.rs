//! Folds a small diagram into the frame, where columns from left to right would make a long strip.
//!
//! States move about on a grid, and ever smaller setbacks are accepted. The moves are seeded, so a diagram always
//! gets the same picture.

use fastrand::Rng;

use super::tangle::Tangle;
use super::{FRAME, Point, START_ARROW};
use crate::export::diagram::Diagram;

const STEP: Point = Point::new(48.0, 92.0);
/// The room for loops and arcs above and below.
const HEADROOM: f64 = 58.0;
const MOVES_PER_STATE: usize = 260;
const FIRST_SETBACK: f64 = 22.0;

/// One placement for each `seed`. `None` if a state is wider than the frame.
pub(super) fn place(diagram: &Diagram, sizes: &[Point], tangle: &Tangle, seed: u64) -> Option<Vec<Point>> {
    let columns = |state: usize| {
        let left = sizes[state].x / 2.0 + if diagram.nodes[state].is_start { START_ARROW } else { 4.0 };
        (left / STEP.x).ceil() as i32..=((FRAME.x + STEP.x / 3.0 - sizes[state].x / 2.0 - 24.0) / STEP.x) as i32
    };
    let rows = ((FRAME.y - 2.0 * HEADROOM) / STEP.y) as i32;
    if (0..sizes.len()).any(|state| columns(state).is_empty()) {
        return None;
    }
    let on_grid = |state: usize, column: i32, row: i32| {
        let column = column.clamp(*columns(state).start(), *columns(state).end());
        Some(Point::new(f64::from(column) * STEP.x, f64::from(row.clamp(0, rows)) * STEP.y))
    };
    let near = |state: usize, place: Option<Point>, across: i32, down: i32| {
        let Point { x, y } = place?;
        on_grid(state, (x / STEP.x) as i32 + across, (y / STEP.y) as i32 + down)
    };
    let mut random = Rng::with_seed(seed);
    // Not `usize`, whose random numbers differ between 32 and 64 bits.
    let below = |random: &mut Rng, count: usize| random.u32(..count as u32) as usize;
    let mut places: Vec<_> =
        (0..sizes.len()).map(|state| on_grid(state, random.i32(columns(state)), random.i32(0..=rows))).collect();
    let moves = MOVES_PER_STATE * sizes.len();
    for done in 0..moves {
        let left = 1.0 - done as f64 / moves as f64;
        let setback = FIRST_SETBACK * left * left * random.f64();
        let (state, other) = (below(&mut random, sizes.len()), below(&mut random, sizes.len()));
        let (own, theirs) = (places[state], places[other]);
        if random.u8(..5) == 0 {
            let both =
                |places: &[_]| tangle.of_state(state, places, f64::MAX) + tangle.of_state(other, places, f64::MAX);
            let bar = both(&places) + setback;
            (places[state], places[other]) = (near(state, theirs, 0, 0), near(other, own, 0, 0));
            if both(&places) > bar {
                (places[state], places[other]) = (own, theirs);
            }
            continue;
        }
        let choice = below(&mut random, tangle.neighbours(state).len() + 1);
        let anchor = tangle.neighbours(state).nth(choice).unwrap_or(state);
        let bar = tangle.of_state(state, &places, f64::MAX) + setback;
        places[state] = near(state, places[anchor], random.i32(-4..=4), random.i32(-1..=1) + random.i32(-2..=2) / 2);
        if tangle.of_state(state, &places, bar) > bar {
            places[state] = own;
        }
    }
    places.into_iter().collect()
}
