//! Points, boxes and ovals. A unit is a pixel at a font size of 14, and y grows downwards.

use std::ops::{Add, Mul, Sub};

use crate::subscript::Piece;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle that is counted anticlockwise from the right, as TikZ counts it.
    pub(crate) fn heading(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::new(cos, -sin)
    }

    pub(crate) fn degrees(self) -> f64 {
        (-self.y).atan2(self.x).to_degrees()
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub(crate) fn around(center: Point, size: Point) -> Self {
        Self { min: center - size * 0.5, max: center + size * 0.5 }
    }

    pub(crate) fn enclosing(points: impl IntoIterator<Item = Point>) -> Self {
        let rects = points.into_iter().map(|point| Self { min: point, max: point });
        let union = |a: Self, b: Self| Self {
            min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        rects.reduce(union).unwrap_or_default()
    }

    pub(crate) fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub(crate) fn size(self) -> Point {
        self.max - self.min
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        Self { min: self.min - Point::new(margin, margin), max: self.max + Point::new(margin, margin) }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    pub(crate) fn nearest(self, point: Point) -> Point {
        Point::new(point.x.clamp(self.min.x, self.max.x), point.y.clamp(self.min.y, self.max.y))
    }

    pub(crate) fn meets_segment(self, a: Point, b: Point) -> bool {
        let (along, half) = (b - a, self.size() * 0.5);
        self.overlaps(Self::enclosing([a, b]))
            && along.cross(self.center() - a).abs() <= along.y.abs() * half.x + along.x.abs() * half.y
    }
}

/// The outline of a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oval {
    pub center: Point,
    pub radii: Point,
}

impl Oval {
    /// The radius of TikZ's `state`.
    pub(crate) const RADIUS: f64 = 18.0;

    pub(crate) fn fits_circle(label: &[Piece]) -> bool {
        text_size(label).x <= 36.0
    }

    pub(crate) fn bounds(self) -> Rect {
        Rect::around(self.center, self.radii * 2.0)
    }

    /// Where a ray from the centre leaves the oval.
    pub(crate) fn border(self, direction: Point) -> Point {
        self.center + direction * (1.0 / self.scaled(direction, 0.0).length().max(1e-9))
    }

    pub(crate) fn contains(self, point: Point, margin: f64) -> bool {
        self.scaled(point - self.center, margin).length() < 1.0
    }

    pub(crate) fn meets_segment(self, a: Point, b: Point, margin: f64) -> bool {
        distance(Point::default(), self.scaled(a - self.center, margin), self.scaled(b - self.center, margin)) < 1.0
    }

    fn scaled(self, vector: Point, margin: f64) -> Point {
        Point::new(vector.x / (self.radii.x + margin), vector.y / (self.radii.y + margin))
    }
}

/// From a point to the segment between `a` and `b`.
pub(crate) fn distance(point: Point, a: Point, b: Point) -> f64 {
    let along = b - a;
    let share = ((point - a).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
    (a + along * share - point).length()
}

pub(crate) fn segments_cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    let is_left = |from: Point, to: Point, point: Point| (to - from).cross(point - from) > 0.0;
    is_left(a, b, c) != is_left(a, b, d) && is_left(c, d, a) != is_left(c, d, b)
}

/// The point at `t` of the cubic Bézier curve with these four control points.
pub(crate) fn bezier(curve: &[Point], t: f64) -> Point {
    let s = 1.0 - t;
    curve[0] * (s * s * s) + curve[1] * (3.0 * s * s * t) + curve[2] * (3.0 * s * t * t) + curve[3] * (t * t * t)
}

/// An estimate that errs on the wide side for the usual serif fonts.
pub(crate) fn text_size(pieces: &[Piece]) -> Point {
    let width = |c: char| match c {
        ',' | '.' | ' ' | '\'' | 'i' | 'l' | 'j' | '[' | ']' | '|' => 4.4,
        '(' | ')' | 't' | 'f' | '-' => 5.6,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' => 13.0,
        'A'..='Z' | '&' | '#' | '+' | '<' | '>' | '=' => 11.0,
        '→' | '\u{2e80}'.. => 15.0,
        _ => 7.6,
    };
    let widths = pieces.iter().map(|p| p.text.chars().map(width).sum::<f64>() * if p.low { 0.78 } else { 1.0 });
    Point::new(widths.sum(), 13.0)
}
