//! Points, outlines and Bézier curves, in points, with y downwards.

use std::ops::{Add, Mul, Sub};
use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The same direction, with length 1.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    pub fn toward(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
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

/// A generous guess at a text's width in a serif type of 10 points.
pub(super) fn text_width(text: &str) -> f64 {
    let width_of = |sign: char| match sign {
        ' ' | ',' | '.' | ';' | ':' | '\'' | 'i' | 'j' | 'l' | '|' => 3.4,
        '(' | ')' | '[' | ']' | 'f' | 'r' | 't' => 4.4,
        '→' | '…' | 'M' | 'W' | 'm' | 'w' => 10.0,
        'A'..='Z' | '+' | '=' | '<' | '>' | '&' | '%' | '#' | '@' => 8.0,
        _ => 6.0 * sign.width().unwrap_or(1) as f64,
    };
    text.chars().map(width_of).sum()
}

/// A rectangle with rounded corners, which may be so round that it is a circle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    pub centre: Point,
    /// Half its width and half its height.
    pub half: Point,
    pub radius: f64,
}

impl Outline {
    pub fn rectangle(centre: Point, half: Point) -> Self {
        Self {
            centre,
            half,
            radius: 0.0,
        }
    }

    pub fn dot(centre: Point) -> Self {
        Self::rectangle(centre, Point::default())
    }

    pub fn is_circle(self) -> bool {
        self.radius >= self.half.x.max(self.half.y)
    }

    pub fn inset(self, by: f64) -> Self {
        Self {
            centre: self.centre,
            half: self.half - Point::new(by, by),
            radius: (self.radius - by).max(0.0),
        }
    }

    /// The distance between two outlines; 0 if they overlap.
    pub fn gap(self, other: Self) -> f64 {
        let apart = self.centre - other.centre;
        let radii = self.radius + other.radius;
        let across = apart.x.abs() - self.half.x - other.half.x + radii;
        let down = apart.y.abs() - self.half.y - other.half.y + radii;
        (Point::new(across.max(0.0), down.max(0.0)).length() - radii).max(0.0)
    }
}

/// A start, then two control points and an end for each stretch.
#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub start: Point,
    pub stretches: Vec<[Point; 3]>,
}

impl Curve {
    pub fn starting_at(start: Point) -> Self {
        Self {
            start,
            stretches: Vec::new(),
        }
    }

    pub fn straight(from: Point, to: Point) -> Self {
        let mut curve = Self::starting_at(from);
        curve.line_to(to);
        curve
    }

    pub fn end(&self) -> Point {
        self.stretches.last().map_or(self.start, |last| last[2])
    }

    pub fn line_to(&mut self, to: Point) {
        let from = self.end();
        if (to - from).length() > 0.1 {
            let stretch = [from.toward(to, 1.0 / 3.0), from.toward(to, 2.0 / 3.0), to];
            self.stretches.push(stretch);
        }
    }

    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        let stretches = self.stretches.iter().map(|stretch| stretch.map(&map));
        Self {
            start: map(self.start),
            stretches: stretches.collect(),
        }
    }

    /// Points along it, a few units apart, from its start to its end.
    pub fn traced(&self) -> Vec<Point> {
        let mut points = Vec::new();
        let mut from = self.start;
        for &[first, second, to] in &self.stretches {
            let length =
                (first - from).length() + (second - first).length() + (to - second).length();
            let count = ((length / 4.0) as usize).clamp(1, 200);
            for index in 0..count {
                // De Casteljau's construction.
                let share = index as f64 / count as f64;
                let middle = first.toward(second, share);
                let early = from.toward(first, share).toward(middle, share);
                let late = middle.toward(second.toward(to, share), share);
                points.push(early.toward(late, share));
            }
            from = to;
        }
        points.push(from);
        points
    }
}
