//! A quick guess at how tangled a placement will look, from straight lines alone.

use super::arcs::CROSSING;
use super::geometry::{distance, segments_cross};
use super::{Point, label_size, order};
use crate::export::diagram::Diagram;

/// An arrow can bend round a state, but it then takes the room of others.
const THROUGH_STATE: f64 = 16.0;
const TOO_CLOSE: f64 = 60.0;
/// The least room between two states that stand side by side, and between two that stand one above the other.
const GAP: Point = Point::new(44.0, 44.0);

/// Two states with an arrow between them, in one direction or both.
struct Pair {
    /// The one nearer the start comes first.
    ends: [usize; 2],
    label_width: f64,
    leads_on: bool,
}

pub(super) struct Tangle<'a> {
    diagram: &'a Diagram,
    sizes: &'a [Point],
    pairs: Vec<Pair>,
    /// The pairs that each state is in.
    joined: Vec<Vec<usize>>,
}

impl<'a> Tangle<'a> {
    pub(super) fn new(diagram: &'a Diagram, sizes: &'a [Point]) -> Self {
        let next = order::successors(sizes.len(), diagram.arrows.iter().map(|arrow| (arrow.from, arrow.to)));
        let depths = order::depths(&diagram.starts(), &next);
        let mut tangle = Self { diagram, sizes, pairs: Vec::new(), joined: vec![Vec::new(); sizes.len()] };
        for arrow in diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            let (mut ends, label_width) = ([arrow.from, arrow.to], label_size(&arrow.label).x);
            ends.sort_by_key(|&state| (depths[state], state));
            match tangle.joined[arrow.from].iter().find(|&&pair| tangle.pairs[pair].ends == ends) {
                Some(&twin) => tangle.pairs[twin].label_width = tangle.pairs[twin].label_width.max(label_width),
                None => {
                    ends.iter().for_each(|&state| tangle.joined[state].push(tangle.pairs.len()));
                    tangle.pairs.push(Pair { ends, label_width, leads_on: depths[ends[0]] < depths[ends[1]] });
                }
            }
        }
        tangle
    }

    pub(super) fn neighbours(&self, state: usize) -> impl ExactSizeIterator<Item = usize> {
        self.joined[state].iter().map(move |&pair| self.pairs[pair].ends.iter().sum::<usize>() - state)
    }

    pub(super) fn in_all(&self, centers: &[Point]) -> f64 {
        let places: Vec<_> = centers.iter().copied().map(Some).collect();
        (0..places.len()).map(|state| self.of_state(state, &places, f64::MAX)).sum()
    }

    /// All that `state` adds to the tangle of those that have a place. It stops counting past `enough`.
    pub(super) fn of_state(&self, state: usize, places: &[Option<Point>], enough: f64) -> f64 {
        let Some(own) = places[state] else { return 0.0 };
        let placed = || places.iter().enumerate().filter_map(|(other, place)| Some((other, (*place)?)));
        let line = |pair: &Pair| places[pair.ends[0]].zip(places[pair.ends[1]]);
        let others = placed().filter(|&(other, _)| other != state);
        let mut cost: f64 = others.map(|(other, place)| self.crowding([state, other], place - own)).sum();
        for &index in &self.joined[state] {
            let pair = &self.pairs[index];
            let Some((a, b)) = line(pair).filter(|_| cost <= enough) else { continue };
            cost += self.looks(pair, b - a);
            let passed = placed().filter(|(other, _)| !pair.ends.contains(other));
            cost += passed.map(|(other, place)| self.passing(other, place, a, b)).sum::<f64>();
            for (other_index, other) in self.pairs.iter().enumerate() {
                // Two arrows of this state meet twice in this loop, and count once.
                let Some((c, d)) = line(other).filter(|_| other_index < index || !other.ends.contains(&state)) else {
                    continue;
                };
                cost += match (pair.ends, other.ends) {
                    ([p, _], [r, _]) if p == r => narrowness(b - a, d - c),
                    ([p, _], [_, s]) if p == s => narrowness(b - a, c - d),
                    ([_, q], [r, _]) if q == r => narrowness(a - b, d - c),
                    ([_, q], [_, s]) if q == s => narrowness(a - b, c - d),
                    _ if segments_cross(a, b, c, d) => CROSSING,
                    _ => 0.0,
                };
            }
        }
        let passing = self.pairs.iter().filter(|pair| cost <= enough && !pair.ends.contains(&state)).filter_map(line);
        cost + passing.map(|(a, b)| self.passing(state, own, a, b)).sum::<f64>()
    }

    /// `way` leads from the first of the two states to the second.
    fn crowding(&self, [first, second]: [usize; 2], way: Point) -> f64 {
        let needed = (self.sizes[first] + self.sizes[second]) * 0.5 + GAP;
        let is_start = |state: usize| self.diagram.nodes[state].is_start;
        let left_of_start = match (is_start(first), is_start(second)) {
            (true, false) => -way.x,
            (false, true) => way.x,
            _ => 0.0,
        };
        let is_too_close = way.x.abs() < needed.x && way.y.abs() < needed.y;
        f64::from(is_too_close) * TOO_CLOSE + f64::from(left_of_start > 0.0) * 8.0
    }

    /// Short arrows that are level or upright look best, and those that lead on should not point back.
    fn looks(&self, pair: &Pair, way: Point) -> f64 {
        let room = way.x.abs() - (self.sizes[pair.ends[0]].x + self.sizes[pair.ends[1]].x) / 2.0;
        let slant = match (way.x == 0.0, way.y == 0.0) {
            (_, true) if room < pair.label_width + 16.0 => THROUGH_STATE,
            (_, true) => 0.0,
            (true, _) => 0.6,
            _ => 1.2,
        };
        way.length() / 45.0 + slant + f64::from(pair.leads_on && way.x < 0.0) * 1.5
    }

    fn passing(&self, state: usize, place: Point, a: Point, b: Point) -> f64 {
        let reach = self.sizes[state] * 0.5 + Point::new(18.0, 18.0);
        let scaled = |point: Point| Point::new((point.x - place.x) / reach.x, (point.y - place.y) / reach.y);
        let is_beside = |own: f64, reach: f64, a: f64, b: f64| own + reach < a.min(b) || a.max(b) < own - reach;
        let is_clear = is_beside(place.y, reach.y, a.y, b.y)
            || is_beside(place.x, reach.x, a.x, b.x)
            || distance(Point::default(), scaled(a), scaled(b)) >= 1.0;
        if is_clear { 0.0 } else { THROUGH_STATE }
    }
}

/// Two arrows that leave a state less than 25° apart have no room for their heads and labels.
fn narrowness(a: Point, b: Point) -> f64 {
    let along = a.dot(b);
    if along > 0.0 && along * along > 0.82 * a.dot(a) * b.dot(b) { 7.0 } else { 0.0 }
}
