//! Cubic bases as matrices, and conversion between them.

use crate::options::{Kind, Setting};
use crate::{Cubic, Error, Result, Vector};

/// The matrix M of a cubic basis, by rows: p(t) = \[1 t t² t³\] · M · C for four control values C.
///
/// ```
/// use fairline::spline::BasisMatrix;
///
/// // The start, its velocity, the end and its velocity.
/// let hermite = [[0.0, 0.0], [3.0, 3.0], [0.0, 3.0], [3.0, 3.0]];
/// let bezier = BasisMatrix::HERMITE.convert(hermite, &BasisMatrix::BEZIER)?;
/// assert!(bezier[2].distance([-1.0, 2.0].into()) < 1e-12);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BasisMatrix(pub [[f64; 4]; 4]);

/// A sum this small, beside its terms, is what rounding left of zero.
const NOISE: f64 = 1e-13;

impl BasisMatrix {
    /// The start, two handles and the end.
    pub const BEZIER: Self = Self::over(1, [[1, 0, 0, 0], [-3, 3, 0, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]);
    /// The start, its velocity, the end and its velocity.
    pub const HERMITE: Self = Self::over(1, [[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]]);
    /// Four neighbours of a uniform Catmull-Rom spline, which runs from the second to the third.
    pub const CATMULL_ROM: Self = Self::over(2, [[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]]);
    /// Four neighbours of a uniform B-spline.
    pub const B_SPLINE: Self = Self::over(6, [[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]);
    /// The coefficients of 1, t, t² and t³.
    pub const POWER: Self = Self::over(1, [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]);

    const fn over(divisor: i8, numbers: [[i8; 4]; 4]) -> Self {
        let (mut rows, mut k) = ([[0.0; 4]; 4], 0);
        while k < 16 {
            rows[k / 4][k % 4] = numbers[k / 4][k % 4] as f64 / divisor as f64;
            k += 1;
        }
        Self(rows)
    }

    /// How much each of the four control values counts at `t`.
    pub fn weights(&self, t: f64) -> [f64; 4] {
        self.0.iter().rev().fold(Vector::ZERO, |sum, &row| sum * t + Vector(row)).0
    }

    /// The cubic that `controls` describe in this basis.
    pub fn cubic<const D: usize>(&self, controls: [impl Into<Vector<D>>; 4]) -> Cubic<D> {
        let controls = controls.map(Into::into);
        // Differences of points keep far-off coordinates from cancelling.
        let origin = if self.moves_with_points() { controls[0] } else { Vector::ZERO };
        let cubic = Cubic::from_power(self.times(controls.map(|control| control - origin)));
        Cubic { points: cubic.points.map(|point| origin + point) }
    }

    /// The control values that describe `cubic` in this basis.
    ///
    /// # Errors
    /// The matrix is singular.
    pub fn controls<const D: usize>(&self, cubic: &Cubic<D>) -> Result<[Vector<D>; 4]> {
        Ok(self.inverse()?.times(cubic.to_power()))
    }

    /// The control values in the basis `to` of the cubic that `controls` describe in this one.
    ///
    /// # Errors
    /// The matrix `to` is singular.
    pub fn convert<const D: usize>(&self, controls: [impl Into<Vector<D>>; 4], to: &Self) -> Result<[Vector<D>; 4]> {
        to.controls(&self.cubic(controls))
    }

    /// The matrix that takes a cubic's coefficients back to its control values.
    ///
    /// # Errors
    /// The matrix is singular: its basis cannot describe every cubic.
    pub fn inverse(&self) -> Result<Self> {
        // Gauss-Jordan elimination, on rows scaled to a magnitude of 1.
        let mut rows: [_; 4] = std::array::from_fn(|k| {
            let scale = Vector(self.0[k]).magnitude().max(f64::MIN_POSITIVE);
            [self.0[k], Self::POWER.0[k]].map(|half| Vector(half) / scale)
        });
        for k in 0..4 {
            let largest = (k..4).max_by(|&a, &b| rows[a][0][k].abs().total_cmp(&rows[b][0][k].abs()));
            rows.swap(k, largest.unwrap_or(k));
            let pivot = rows[k][0][k];
            if !pivot.is_finite() || pivot.abs() <= NOISE {
                return Err(Error::input("the matrix is singular, so its basis cannot describe every cubic")
                    .with_help("convert to a basis whose four rows are independent"));
            }
            let unit = rows[k].map(|half| half / pivot);
            rows = rows.map(|row| [0, 1].map(|half| row[half] - unit[half] * row[0][k]));
            rows[k] = unit;
        }
        Ok(Self(rows.map(|[_, inverse]| inverse.0)))
    }

    /// Whether the weights always sum to 1, so that moving the control values moves the curve alike.
    pub(super) fn moves_with_points(&self) -> bool {
        let sums_to = |(row, sum): (&[f64; 4], f64)| (row.iter().sum::<f64>() - sum).abs() <= NOISE;
        self.0.iter().zip([1.0, 0.0, 0.0, 0.0]).all(sums_to)
    }

    fn times<const D: usize>(&self, column: [Vector<D>; 4]) -> [Vector<D>; 4] {
        self.0.map(|row| (0..4).fold(Vector::ZERO, |sum, k| sum + column[k] * row[k]))
    }
}

impl From<[[f64; 4]; 4]> for BasisMatrix {
    fn from(rows: [[f64; 4]; 4]) -> Self {
        Self(rows)
    }
}

impl Setting for BasisMatrix {
    const KIND: Kind = Kind::Numbers(16);

    fn parse(text: &str) -> Result<Self> {
        let numbers = <[f64; 16]>::parse(text)?;
        Ok(Self(std::array::from_fn(|row| std::array::from_fn(|column| numbers[4 * row + column]))))
    }
}
