//! The list of bases, and what each one takes.

use super::Ends;
use crate::options::choices;

choices! {
    /// A rule that turns points into a curve.
    pub enum Basis {
        /// Through the points, with tangents from the neighbours.
        CatmullRom = "catmull-rom",
        /// Catmull-Rom with evenly spaced knots.
        Cardinal = "cardinal",
        /// Through the points, with tension, continuity and bias.
        KochanekBartels = "kochanek-bartels",
        /// Through the points, with given tangents.
        Hermite = "hermite",
        /// The C² cubic through the points.
        Natural = "natural",
        /// Steffen's cubic, which never overshoots.
        Monotone = "monotone",
        /// Fritsch and Butland's cubic, which never overshoots.
        Pchip = "pchip",
        /// Akima's cubic, which keeps straight runs straight.
        Akima = "akima",
        /// Akima's cubic, modified to keep flat runs flat.
        Makima = "makima",
        /// The curves of MetaPost.
        Hobby = "hobby",
        /// A B-spline of any degree and knots.
        BSpline = "b-spline",
        /// A B-spline with weights.
        Nurbs = "nurbs",
        /// Béziers of any degree, perhaps with weights.
        Bezier = "bezier",
        /// One polynomial through all the points.
        Lagrange = "lagrange",
        /// One polynomial through all the points, with given slopes.
        Osculating = "osculating",
        /// The Bernstein approximation of evenly spaced samples.
        Bernstein = "bernstein",
        /// A polynomial given by its coefficients.
        Power = "power",
        /// A cubic basis given by its matrix.
        Matrix = "matrix",
        /// Straight lines.
        Linear = "linear",
        /// Level runs and upright jumps.
        Step = "step",
        /// The cubic smoothing spline, which follows noisy points without passing through them.
        Smoothing = "smoothing",
        /// The polynomial or the B-spline that is nearest to the points.
        LeastSquares = "least-squares",
    }
}

/// What a basis takes its points to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The curve passes through them.
    Through,
    /// They pull the curve, which need not reach them.
    Control,
    /// They are the coefficients of a polynomial, and not places at all.
    Coefficients,
    /// They are measurements, and the curve passes as near to them as its smoothness allows.
    Fitted,
}

/// Something that [`Points`](super::Points) can hold for each point, besides its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// When the curve is at the point.
    Time,
    /// The velocity there: `dx`, `dy` and `dz` in a table.
    Tangent,
    /// How hard the point pulls: `w` in a table, or for a control point also `weight`.
    Weight,
    /// Whether the curve may turn sharply there.
    Corner,
    /// How tightly it turns.
    Tension,
    /// How far its two tangents differ.
    Continuity,
    /// Which neighbour its tangent favours.
    Bias,
}

impl Column {
    /// The plural, for messages.
    pub(super) fn plural(self) -> &'static str {
        match self {
            Self::Time => "times",
            Self::Tangent => "tangents",
            Self::Weight => "weights",
            Self::Corner => "corners",
            Self::Tension => "tensions",
            Self::Continuity => "continuities",
            Self::Bias => "biases",
        }
    }
}

impl Basis {
    /// What the points are to this basis.
    pub fn role(self) -> Role {
        match self {
            Self::BSpline | Self::Nurbs | Self::Bezier | Self::Bernstein | Self::Matrix => Role::Control,
            Self::Power => Role::Coefficients,
            Self::Smoothing | Self::LeastSquares => Role::Fitted,
            _ => Role::Through,
        }
    }

    /// Whether the basis has a use for `column`.
    pub fn uses(self, column: Column) -> bool {
        use Column::*;

        let columns: &[Column] = match self {
            Self::CatmullRom | Self::Natural => &[Time, Corner],
            Self::Monotone | Self::Pchip | Self::Akima | Self::Makima => &[Time, Corner],
            Self::Cardinal => &[Time, Corner, Tension],
            Self::KochanekBartels => &[Corner, Tension, Continuity, Bias],
            Self::Hermite | Self::Osculating => &[Time, Tangent],
            Self::Hobby => &[Corner, Tension],
            Self::BSpline => &[Corner],
            Self::Nurbs => &[Corner, Weight],
            Self::Bezier => &[Weight],
            Self::Lagrange | Self::Bernstein | Self::Linear | Self::Step => &[Time],
            Self::Smoothing | Self::LeastSquares => &[Time, Weight],
            Self::Power | Self::Matrix => &[],
        };
        columns.contains(&column)
    }

    /// Whether the basis cannot do without `column`.
    pub fn needs(self, column: Column) -> bool {
        matches!((self, column), (Self::Hermite | Self::Osculating, Column::Tangent) | (Self::Nurbs, Column::Weight))
    }

    /// The names of the options that apply.
    pub(crate) fn options(self) -> &'static [&'static str] {
        match self {
            Self::CatmullRom => &["closed", "alpha", "tension", "ends", "epsilon"],
            Self::Cardinal => &["closed", "tension", "ends", "epsilon"],
            Self::KochanekBartels => &["closed", "tension", "continuity", "bias", "ends", "epsilon"],
            Self::Hermite | Self::Linear => &["closed"],
            Self::Natural => &["closed", "alpha", "ends", "start-tangent", "end-tangent"],
            Self::Hobby => &["closed", "tension", "curl", "start-tangent", "end-tangent"],
            Self::BSpline | Self::Nurbs => &["closed", "degree", "ends", "knots"],
            Self::Bezier => &["closed", "degree"],
            Self::Lagrange => &["alpha"],
            Self::Matrix => &["closed", "matrix", "stride"],
            Self::Step => &["closed", "step-at"],
            Self::Smoothing => &["lambda"],
            Self::LeastSquares => &["degree", "knots"],
            Self::Monotone | Self::Pchip | Self::Akima | Self::Makima => &[],
            Self::Osculating | Self::Bernstein | Self::Power => &[],
        }
    }

    /// The kinds of end on offer, the default first.
    pub(crate) fn ends(self) -> &'static [Ends] {
        use Ends::*;

        match self {
            Self::CatmullRom | Self::Cardinal | Self::KochanekBartels => &[Phantom, Reflect, Zero, Trim],
            Self::Natural => &[Natural, NotAKnot, Clamped],
            Self::BSpline | Self::Nurbs => &[Clamped, Trim, Repeat],
            _ => &[],
        }
    }

    /// The basis as the subject of a message.
    pub(super) fn subject(self) -> String {
        format!("the basis `{self}`")
    }
}
