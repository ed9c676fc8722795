//! Points, shapes and curves, in pixels with y pointing down.
//!
//! Only arithmetic and square roots are used. They are exact on every platform, so a picture is too.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// A point, or the step between two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Rightwards.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

impl Point {
    /// The point at these coordinates.
    pub const fn new(x: f64, y: f64) -> Point {
        Point { x, y }
    }

    /// Its distance from the origin.
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// A rectangle with round corners, which may be a circle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    /// Its middle.
    pub centre: Point,
    /// Half its width and height.
    pub half: Point,
    /// The radius of its corners.
    pub radius: f64,
}

impl Shape {
    /// The same shape around `centre`.
    pub fn at(self, centre: Point) -> Shape {
        Shape { centre, ..self }
    }

    /// The shape whose outline lies `margin` further out.
    pub fn grown(self, margin: f64) -> Shape {
        Shape { half: self.half + Point::new(margin, margin), radius: self.radius + margin, ..self }
    }

    /// Whether `point` lies inside.
    pub fn contains(&self, point: Point) -> bool {
        let beyond = |offset: f64, half: f64| (offset.abs() - half + self.radius).max(0.0);
        let (x, y) = (
            beyond(point.x - self.centre.x, self.half.x),
            beyond(point.y - self.centre.y, self.half.y),
        );
        x * x + y * y < self.radius * self.radius
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    /// The same curve from its other end.
    pub fn reversed(self) -> Curve {
        let [a, b, c, d] = self.0;
        Curve([d, c, b, a])
    }

    /// The part from `t` on, where 0 is its start and 1 its end.
    pub fn from(self, t: f64) -> Curve {
        let between = |from: Point, to: Point| from + (to - from) * t;
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (between(a, b), between(b, c), between(c, d));
        let (abc, bcd) = (between(ab, bc), between(bc, cd));
        Curve([between(abc, bcd), bcd, cd, d])
    }

    /// Points along it, at most a few pixels apart.
    pub fn samples(self) -> impl Iterator<Item = Point> {
        let length: f64 = self.0.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
        let count = (length / 4.0) as usize + 1;
        (0..=count).map(move |step| self.from(step as f64 / count as f64).0[0])
    }
}

/// Cuts off the start of a path, as far as it lies inside `shape`.
pub(super) fn leave(path: &mut Vec<Curve>, shape: Shape) {
    let inside =
        path[..path.len() - 1].iter().take_while(|curve| shape.contains(curve.0[3])).count();
    path.drain(..inside);
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..16 {
        let middle = (low + high) / 2.0;
        *(if shape.contains(path[0].from(middle).0[0]) { &mut low } else { &mut high }) = middle;
    }
    path[0] = path[0].from(high);
}

/// Turns a path round.
pub(super) fn reverse(path: &mut [Curve]) {
    path.reverse();
    path.iter_mut().for_each(|curve| *curve = curve.reversed());
}
