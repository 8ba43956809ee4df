//! What a spline is made from.

use super::{Basis, Column};
use crate::curve::check_point;
use crate::float::Float;
use crate::{Error, Result, Vector};

/// Positions, and whatever else is known about each of them.
///
/// Slices, arrays and vectors of positions convert into this, so it needs naming only to add more. Each addition has
/// one value for each position.
///
/// ```
/// use fairline::spline::{CatmullRom, Points};
///
/// let points = Points::new([[0.0, 0.0], [1.0, 4.0], [4.0, 0.0]]).time_x().corners([false, true, false]);
/// let curve = CatmullRom::new().through(points)?;
/// assert_eq!(curve.bounds().unwrap().max.y(), 4.0);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Points<const D: usize = 2> {
    pub(crate) positions: Vec<Vector<D>>,
    /// How many of the coordinates are real. The rest are padding, and zero.
    pub(crate) dimensions: usize,
    /// Whether x moves evenly with the time. Unless there are `times`, it is the time.
    pub(crate) time_x: bool,
    // Each of these is empty where it is not given.
    pub(crate) times: Vec<f64>,
    pub(crate) tangents: Vec<Vector<D>>,
    pub(crate) weights: Vec<f64>,
    pub(crate) corners: Vec<bool>,
    pub(crate) tensions: Vec<f64>,
    pub(crate) continuities: Vec<f64>,
    pub(crate) biases: Vec<f64>,
    pub(crate) handles: Vec<Handle<D>>,
    /// What to add to the curve of a matrix that does not move with its points.
    pub(super) shift: Vector<D>,
}

/// One of the two handles of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The handle by which the curve arrives.
    In,
    /// The handle by which it leaves.
    Out,
}

/// Where one handle goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Handle<const D: usize> {
    /// The index of its point in the input.
    pub point: usize,
    pub side: Side,
    pub position: Vector<D>,
}

macro_rules! column_setters {
    ($($(#[$doc:meta])+ $field:ident: $type:ty,)*) => {$(
        $(#[$doc])+
        #[must_use]
        pub fn $field(self, $field: impl Into<Vec<$type>>) -> Self {
            Self { $field: $field.into(), ..self }
        }
    )*};
}

impl<const D: usize> Points<D> {
    /// These positions and nothing else. A `Vec` of arrays or of [`Vector`]s is taken over without a copy.
    pub fn new<P: Into<Vector<D>>>(positions: impl IntoIterator<Item = P>) -> Self {
        Self {
            positions: positions.into_iter().map(Into::into).collect(),
            dimensions: D,
            time_x: false,
            times: Vec::new(),
            tangents: Vec::new(),
            weights: Vec::new(),
            corners: Vec::new(),
            tensions: Vec::new(),
            continuities: Vec::new(),
            biases: Vec::new(),
            handles: Vec::new(),
            shift: Vector::ZERO,
        }
    }

    /// Makes x the time, so that the other coordinates are functions of it. It must only rise, or only fall.
    #[must_use]
    pub fn time_x(self) -> Self {
        Self { time_x: true, times: Vec::new(), ..self }
    }

    /// When the curve is at each point. Times must only rise, or only fall.
    #[must_use]
    pub fn times(self, times: impl Into<Vec<f64>>) -> Self {
        Self { time_x: false, times: times.into(), ..self }
    }

    /// The velocity at each point, per unit of time. Where x is the time only its slope counts: give `[1.0, slope]`.
    #[must_use]
    pub fn tangents<P: Into<Vector<D>>>(self, tangents: impl IntoIterator<Item = P>) -> Self {
        Self { tangents: tangents.into_iter().map(Into::into).collect(), ..self }
    }

    column_setters! {
        /// How hard each point pulls. Weights must be more than 0.
        weights: f64,
        /// Which points keep a sharp corner.
        corners: bool,
        /// The tension at each point, in place of the option.
        tensions: f64,
        /// The continuity at each point, in place of the option.
        continuities: f64,
        /// The bias at each point, in place of the option.
        biases: f64,
    }

    /// Puts a handle of the point at `index` at `position`, wherever the basis would have put it.
    #[must_use]
    pub fn handle(mut self, index: usize, side: Side, position: impl Into<Vector<D>>) -> Self {
        self.handles.push(Handle { point: index, side, position: position.into() });
        self
    }

    /// The positions, as they were given.
    pub fn positions(&self) -> &[Vector<D>] {
        &self.positions
    }

    /// The points at `indices`, without any handles.
    pub(super) fn select(&self, indices: &[usize]) -> Self {
        fn pick<T: Copy>(column: &[T], indices: &[usize]) -> Vec<T> {
            indices.iter().map_while(|&index| column.get(index).copied()).collect()
        }
        Self {
            positions: pick(&self.positions, indices),
            times: pick(&self.times, indices),
            tangents: pick(&self.tangents, indices),
            weights: pick(&self.weights, indices),
            corners: pick(&self.corners, indices),
            tensions: pick(&self.tensions, indices),
            continuities: pick(&self.continuities, indices),
            biases: pick(&self.biases, indices),
            handles: Vec::new(),
            ..*self
        }
    }

    /// Refuses points that `basis` cannot use.
    pub(super) fn check(&self, basis: Basis) -> Result<()> {
        if self.positions.is_empty() {
            return Err(Error::input("there are no points"));
        }
        self.check_columns(basis)?;
        for vectors in [&self.positions, &self.tangents] {
            for (index, &vector) in vectors.iter().enumerate() {
                check_point(vector).map_err(|error| error.at_point(index))?;
            }
        }
        let numbers = [
            ("time", &self.times),
            ("weight", &self.weights),
            ("tension", &self.tensions),
            ("continuity", &self.continuities),
            ("bias", &self.biases),
        ];
        for (name, values) in numbers {
            if let Some(index) = values.iter().position(|value| !value.is_finite()) {
                return Err(
                    Error::input(format!("a {name} is {}, not a finite number", Float(values[index]))).at_point(index)
                );
            }
        }
        self.check_weights()
    }

    fn check_columns(&self, basis: Basis) -> Result<()> {
        let count = self.positions.len();
        let lengths = [
            (Column::Time, if self.time_x { count } else { self.times.len() }),
            (Column::Tangent, self.tangents.len()),
            (Column::Weight, self.weights.len()),
            (Column::Corner, self.corners.len()),
            (Column::Tension, self.tensions.len()),
            (Column::Continuity, self.continuities.len()),
            (Column::Bias, self.biases.len()),
        ];
        for (column, length) in lengths {
            let plural = column.plural();
            if length == 0 && basis.needs(column) {
                return Err(Error::input(format!("{} needs {plural}", basis.subject())).with_help(match column {
                    Column::Weight => "add a column named `w` or `weight`, or use `--basis b-spline`",
                    _ => "add columns named `dx` and `dy`; where x is the time, `dy` alone is the slope",
                }));
            }
            if length > 0 && !basis.uses(column) {
                let takers = Basis::ALL.iter().filter(|other| other.uses(column)).map(|other| other.name());
                let message = match column {
                    Column::Time => format!("`--time` does not apply to {}", basis.subject()),
                    _ => format!("{plural} do not apply to {}", basis.subject()),
                };
                return Err(Error::usage(message)
                    .with_help(format!("the bases that take {plural} are {}", crate::error::listed(takers))));
            }
            if length > 0 && length != count {
                return Err(Error::input(format!("there are {count} points but {length} {plural}"))
                    .with_help("give one for each point"));
            }
        }
        Ok(())
    }

    fn check_weights(&self) -> Result<()> {
        if let Some(index) = self.weights.iter().position(|&weight| weight <= 0.0) {
            return Err(Error::input(format!("a weight must be more than 0, not {}", Float(self.weights[index])))
                .with_help("1 is neutral; a smaller weight pulls less, and a larger one more")
                .at_point(index));
        }
        let (heaviest, limit) = (self.weights.iter().copied().fold(0.0, f64::max), crate::limits::WEIGHT_RATIO);
        match self.weights.iter().position(|&weight| heaviest / weight > limit) {
            None => Ok(()),
            Some(index) => Err(Error::limit(format!(
                "the weights {:e} and {:e} are too far apart: the limit is a ratio of {:e}",
                Float(self.weights[index]),
                Float(heaviest),
                Float(limit)
            ))
            .at_point(index)),
        }
    }
}

impl<const D: usize, P: Into<Vector<D>>> From<Vec<P>> for Points<D> {
    fn from(positions: Vec<P>) -> Self {
        Self::new(positions)
    }
}

impl<const D: usize, P: Into<Vector<D>> + Copy> From<&[P]> for Points<D> {
    fn from(positions: &[P]) -> Self {
        Self::new(positions.iter().copied())
    }
}

impl<const D: usize, P: Into<Vector<D>> + Copy> From<&Vec<P>> for Points<D> {
    fn from(positions: &Vec<P>) -> Self {
        positions.as_slice().into()
    }
}

impl<const D: usize, P: Into<Vector<D>> + Copy, const N: usize> From<&[P; N]> for Points<D> {
    fn from(positions: &[P; N]) -> Self {
        positions.as_slice().into()
    }
}
