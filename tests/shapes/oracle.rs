//! Inputs, and checks on dense polygons that share no code with the library.

use fairline::{Curve, Vector};
use fastrand::Rng;

pub type Point = [f64; 2];

/// The seeds of the inputs that a property is tried on.
pub fn seeds(count: usize) -> impl Iterator<Item = (u64, Rng)> {
    crate::rounds::rounds(count).map(|seed| (seed as u64, Rng::with_seed(seed as u64)))
}

pub fn path(d: &str) -> Curve {
    Curve::from_svg_path(d).unwrap()
}

/// A curve about 100 across. Half are on a coarse grid, which makes cusps, shared edges and handles of no length.
pub fn awkward(random: &mut Rng, closed: bool) -> Curve {
    let (on_grid, jitter) = (random.bool(), [0.0, 0.0, 1e-12, 1e-7, 1e-3][random.usize(..5)]);
    let mut pen = Curve::builder();
    for _ in 0..random.usize(1..=2) {
        let point = |random: &mut Rng| {
            [(); 2].map(|()| match on_grid {
                true => f64::from(random.u8(0..4)) * 30.0 + jitter * random.f64(),
                false => random.f64() * 100.0,
            })
        };
        pen.move_to(point(random));
        for _ in 0..random.usize(1..=4) {
            let ([first, second, end], start) = ([(); 3].map(|()| point(random)), pen.position().0);
            match random.u8(..8) {
                0..3 => pen.line_to(end),
                3 => pen.cubic_to(start, second, end),
                4 => pen.quad_to(first, end),
                _ => pen.cubic_to(first, second, end),
            };
        }
        if closed {
            pen.close();
        }
    }
    pen.finish().unwrap()
}

/// A place and a unit to work in: ordinary, far from the origin, tiny or huge.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    origin: Vector,
    pub unit: f64,
}

impl Frame {
    pub fn pick(random: &mut Rng) -> Self {
        let (origin, unit) = [(0.0, 1.0), (0.0, 1.0), (5e7, 1.0), (0.0, 1e-12), (-3e20, 1e15)][random.usize(..5)];
        Self { origin: Vector([origin, -origin / 3.0]), unit }
    }

    pub fn enter(self, curve: &Curve) -> Curve {
        curve.mapped(|point| point * self.unit + self.origin).unwrap()
    }

    pub fn back(self, point: Vector) -> Vector {
        (point - self.origin) / self.unit
    }

    pub fn leave(self, curve: &Curve) -> Curve {
        curve.mapped(|point| self.back(point)).unwrap()
    }
}

/// A curve as polylines that are within 0.002 of it.
pub struct Dense(pub Vec<Vec<Point>>);

impl Dense {
    pub fn of(curve: &Curve) -> Self {
        let line = |subpath: &fairline::curve::Subpath| {
            let mut points = vec![subpath.start().0];
            for cubic in subpath.segments() {
                let [a, b, c, d] = cubic.points;
                let bend = (a - b * 2.0 + c).length().max((b - c * 2.0 + d).length());
                let steps = (0.75 * bend / 0.002).sqrt().ceil().max(1.0);
                points.extend((1..=steps as usize).map(|step| {
                    let (t, u) = (step as f64 / steps, 1.0 - step as f64 / steps);
                    [0, 1].map(|i| u * u * u * a[i] + 3.0 * u * t * (u * b[i] + t * c[i]) + t * t * t * d[i])
                }));
            }
            points
        };
        Self(curve.subpaths().iter().map(line).collect())
    }

    /// The same, with every polyline closed.
    pub fn filled(curve: &Curve) -> Self {
        Self(Self::of(curve).0.into_iter().map(|line| [&line[..], &line[..1]].concat()).collect())
    }

    pub fn chords(&self) -> impl Iterator<Item = (Point, Point)> {
        self.0.iter().flat_map(|line| line.windows(2).map(|chord| (chord[0], chord[1])))
    }

    pub fn distance(&self, [x, y]: Point) -> f64 {
        let mut least = f64::INFINITY;
        for (a, b) in self.chords() {
            let (dx, dy, px, py) = (b[0] - a[0], b[1] - a[1], x - a[0], y - a[1]);
            let t = ((px * dx + py * dy) / (dx * dx + dy * dy + 1e-300)).clamp(0.0, 1.0);
            least = least.min((px - t * dx) * (px - t * dx) + (py - t * dy) * (py - t * dy));
        }
        least.sqrt()
    }

    pub fn winding(&self, [x, y]: Point) -> i32 {
        let crossings = self.chords().filter(|(a, b)| (a[1] > y) != (b[1] > y));
        let ahead = crossings.filter(|(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x);
        ahead.map(|(a, b)| if b[1] > a[1] { 1 } else { -1 }).sum()
    }

    /// About `count` of the points, evenly picked.
    pub fn some(&self, count: usize) -> Vec<Point> {
        let all = self.0.concat();
        all.iter().step_by(1 + all.len() / count).copied().collect()
    }

    /// Points to try: some anywhere, and some within `near` of this curve.
    pub fn probes(&self, random: &mut Rng, near: f64) -> Vec<Point> {
        let anywhere: Vec<_> = (0..40).map(|_| [(); 2].map(|()| random.f64() * 160.0 - 30.0)).collect();
        let beside =
            self.some(40).into_iter().map(|point| point.map(|value| value + near * (2.0 * random.f64() - 1.0)));
        beside.chain(anywhere).collect()
    }
}
