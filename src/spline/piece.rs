//! One Bézier of any degree, perhaps rational.

use crate::curve::Weighted;
use crate::{Cubic, Vector};

impl<const D: usize> super::Points<D> {
    /// The control point at `index`.
    pub(super) fn weighted(&self, index: usize) -> Weighted<D> {
        // Only ratios matter, and these stay far from overflow.
        let weight = self.weights.get(index).map_or(1.0, |weight| weight / self.weights[0]);
        Weighted { point: self.positions[index], weight }
    }
}

/// A Bézier over t from 0 to 1.
#[derive(Clone, Debug)]
pub(super) struct Piece<const D: usize> {
    /// One more than the degree, so never none.
    pub controls: Vec<Weighted<D>>,
    /// How far the spline's own parameter runs over it.
    pub span: f64,
    /// Whether the spline jumps to its start.
    pub is_detached: bool,
}

impl<const D: usize> Piece<D> {
    pub fn new(controls: impl IntoIterator<Item = Weighted<D>>) -> Self {
        Self { controls: controls.into_iter().collect(), span: 1.0, is_detached: false }
    }

    pub fn degree(&self) -> usize {
        self.controls.len() - 1
    }

    pub fn start(&self) -> Vector<D> {
        self.controls[0].point
    }

    pub fn end(&self) -> Vector<D> {
        self.controls[self.degree()].point
    }

    /// The cubic that is this very curve, if there is one.
    pub fn exact(&self) -> Option<Cubic<D>> {
        let is_polynomial = self.controls.iter().all(|control| control.weight == self.controls[0].weight);
        match self.controls[..] {
            // Weights change only the speed along a line.
            [_] | [_, _] => Some(Cubic::line(self.start(), self.end())),
            [a, b, c] if is_polynomial => Some(Cubic::quadratic(a.point, b.point, c.point)),
            [a, b, c, d] if is_polynomial => Some(Cubic::new(a.point, b.point, c.point, d.point)),
            _ => None,
        }
    }

    /// The parts before and after `t`, by de Casteljau's construction.
    pub fn split(&self, t: f64) -> (Self, Self) {
        let mut after = self.controls.clone();
        let mut before = Vec::with_capacity(after.len());
        for level in (0..after.len()).rev() {
            before.push(after[0]);
            for k in 0..level {
                after[k] = after[k].lerp(after[k + 1], t);
            }
        }
        let part = |controls, share: f64| Self { controls, span: self.span * share, is_detached: false };
        (part(before, t), part(after, 1.0 - t))
    }

    /// Moves the piece so that it starts at the origin, and returns where it did start.
    pub fn rebase(&mut self) -> Vector<D> {
        let start = self.start();
        self.controls.iter_mut().for_each(|control| control.point = control.point - start);
        start
    }

    /// The cubic with the same ends, and the same velocities there.
    pub fn hermite(&self) -> Cubic<D> {
        let n = self.degree();
        let handle =
            |end: Weighted<D>, next: Weighted<D>| end.point.lerp(next.point, n as f64 / 3.0 * next.weight / end.weight);
        let controls = &self.controls;
        Cubic::new(self.start(), handle(controls[0], controls[1]), handle(controls[n], controls[n - 1]), self.end())
    }

    /// The curve t ↦ self(t) − cubic(t), which is a Bézier of three degrees more.
    pub fn minus(&self, cubic: &Cubic<D>) -> Self {
        let n = self.degree();
        Self::new((0..=n + 3).map(|k| {
            // B(n,i)·B(3,j) is B(n+3,i+j) times C(n,i)·C(3,j)/C(n+3,i+j). The factor common to all k is left out.
            let (a, b) = (k as f64, (n + 3 - k) as f64);
            let shares = [
                b * (b - 1.0) * (b - 2.0),
                3.0 * a * b * (b - 1.0),
                3.0 * a * (a - 1.0) * b,
                a * (a - 1.0) * (a - 2.0),
            ];
            let (mut sum, mut weight) = (Vector::ZERO, 0.0);
            for (j, share) in shares.into_iter().enumerate().take(k + 1).skip(k.saturating_sub(n)) {
                let control = self.controls[k - j];
                sum += (control.point - cubic.points[j]) * (share * control.weight);
                weight += share * control.weight;
            }
            Weighted { point: sum / weight, weight }
        }))
    }
}
