//! Keeps the places that the author gave, and finds room beside them for the other states.

use super::Point;
use super::tangle::Tangle;

/// The places beside a state that are tried, in steps of the room that two states need.
const WAYS: [(f64, f64); 8] =
    [(1.0, 0.0), (0.0, 1.0), (0.0, -1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0), (-1.0, 0.0)];
const GAP: Point = Point::new(60.0, 56.0);
const MOST_ANCHORS: usize = 4;

/// At least one state has a place.
pub(super) fn complete(mut places: Vec<Option<Point>>, sizes: &[Point], tangle: &Tangle) -> Vec<Point> {
    loop {
        let lacking = || (0..places.len()).filter(|&state| places[state].is_none());
        let has_neighbour = |&state: &usize| tangle.neighbours(state).any(|other| places[other].is_some());
        let Some(state) = lacking().find(has_neighbour).or(lacking().next()) else { break };
        let placed = |other: usize| Some((other, places[other]?));
        // There is always room to the right of everything.
        let last = (0..places.len()).filter_map(placed).max_by(|a, b| a.1.x.total_cmp(&b.1.x));
        let anchors = tangle.neighbours(state).filter_map(placed).take(MOST_ANCHORS).chain(last);
        let beside = |(other, place): (usize, Point)| {
            let step = (sizes[state] + sizes[other]) * 0.5 + GAP;
            WAYS.map(|(across, down)| place + Point::new(step.x * across, step.y * down))
        };
        let mut best = (f64::MAX, None);
        for place in anchors.flat_map(beside).collect::<Vec<_>>() {
            places[state] = Some(place);
            let cost = tangle.of_state(state, &places, best.0);
            if cost < best.0 {
                best = (cost, Some(place));
            }
        }
        places[state] = Some(best.1.unwrap_or_default());
    }
    places.into_iter().flatten().collect()
}
