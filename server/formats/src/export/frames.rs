//! The frame that a live preview draws around a likely mistake.

use std::fmt::Write;

use super::Picture;
use super::diagram::Diagram;
use super::layout::{Layout, Rect};
use super::svg::MARGIN;

/// A state, or its arrow to a target.
type Spot = (usize, Option<usize>);

/// For each spot, the sides of its frame.
#[derive(Clone, Debug, Default)]
pub(super) struct Frames(Vec<(Spot, [f64; 4])>);

impl Frames {
    pub(super) fn new(diagram: &Diagram, layout: &Layout) -> Self {
        let origin = layout.bounds.grown(MARGIN).min;
        let sides = |Rect { min, max }| [min.x - origin.x, min.y - origin.y, max.x - origin.x, max.y - origin.y];
        let states = layout.ovals.iter().enumerate().map(|(state, oval)| ((state, None), oval.bounds().grown(4.0)));
        let labels = diagram.arrows.iter().zip(&layout.routes);
        let labels = labels.map(|(arrow, route)| ((arrow.from, Some(arrow.to)), route.label.grown(1.0)));
        Self(states.chain(labels).map(|(spot, frame)| (spot, sides(frame))).collect())
    }
}

impl Picture {
    /// With a box of the class `mistake` around each of these: a state, or the label of its arrow to a target.
    pub fn with_mistakes(&self, spots: &[(usize, Option<usize>)]) -> Self {
        let mut svg = self.svg.trim_end().trim_end_matches("</svg>").to_owned();
        for (_, [left, top, right, bottom]) in self.frames.0.iter().filter(|(spot, _)| spots.contains(spot)) {
            _ = writeln!(
                svg,
                "  <g class=\"mistake\"><title>likely mistake</title><path d=\"M{left:.1},{top:.1} H{right:.1} \
                 V{bottom:.1} H{left:.1} Z\" fill=\"none\" stroke=\"black\" stroke-width=\"2\"/></g>"
            );
        }
        Self { svg: svg + "</svg>\n", places: self.places.clone(), frames: self.frames.clone() }
    }
}
