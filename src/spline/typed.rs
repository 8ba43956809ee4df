//! The declaration of a basis as a type, which has only the setters that apply to it.

/// Declares the type of a [`Basis`](super::Basis) of the same name: `Name.method(setter, …)`.
macro_rules! basis {
    ($(#[$doc:meta])+ $name:ident.$method:ident($($option:ident),*)) => {
        $(#[$doc])+
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name {
            options: $crate::spline::SplineOptions,
        }

        impl $name {
            /// The basis with every option at its default.
            pub fn new() -> Self {
                let options = $crate::spline::SplineOptions::new().basis($crate::spline::Basis::$name);
                Self { options }
            }

            $($crate::spline::typed::forward!($option);)*

            /// The curve that the basis makes of `points`.
            ///
            /// # Errors
            /// An option is out of range, or the points do not suit the basis.
            pub fn $method<const D: usize>(
                &self,
                points: impl Into<$crate::spline::Points<D>>,
            ) -> $crate::Result<$crate::Curve<D>> {
                self.options.curve(&points.into(), None, &mut $crate::Warnings::new())
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }

        impl From<$name> for $crate::spline::SplineOptions {
            fn from(basis: $name) -> Self {
                basis.options
            }
        }
    };
}

/// Declares a setter that hands its value on to the options.
macro_rules! forward {
    (tolerance) => {
        /// How far the cubics may be from a rational curve, or one of a degree above 3. Default: 1e-4 of its size.
        #[must_use]
        pub fn tolerance(self, value: f64) -> Self {
            Self { options: $crate::spline::SplineOptions { tolerance: Some(value), ..self.options } }
        }
    };
    (closed) => { $crate::spline::typed::forward!(closed: bool); };
    (ends) => { $crate::spline::typed::forward!(ends: $crate::spline::Ends); };
    (degree) => { $crate::spline::typed::forward!(degree: impl Into<$crate::spline::Degree>); };
    (matrix) => { $crate::spline::typed::forward!(matrix: impl Into<$crate::spline::BasisMatrix>); };
    (stride) => { $crate::spline::typed::forward!(stride: usize); };
    (knots) => { $crate::spline::typed::forward!(knots: impl Into<Vec<f64>>); };
    (start_tangent) => { $crate::spline::typed::forward!(start_tangent: impl Into<Vec<f64>>); };
    (end_tangent) => { $crate::spline::typed::forward!(end_tangent: impl Into<Vec<f64>>); };
    ($option:ident) => { $crate::spline::typed::forward!($option: f64); };
    ($option:ident: $type:ty) => {
        #[doc = concat!(
            "See [`SplineOptions::", stringify!($option), "`](crate::spline::SplineOptions::", stringify!($option), ")."
        )]
        #[must_use]
        pub fn $option(self, value: $type) -> Self {
            Self { options: self.options.$option(value) }
        }
    };
}

pub(super) use {basis, forward};
