//! SVG's lists of transforms.

use kurbo::Affine;
use svgtypes::{TransformListParser, TransformListToken};

use crate::options::{Kind, Setting};
use crate::{Error, Result, Vector};

impl Setting for Affine {
    const KIND: Kind = Kind::Text;

    fn parse(text: &str) -> Result<Self> {
        let help =
            "write it as in SVG, without units: `translate(10 20) rotate(30) scale(2)`, `skewX(15)` or `matrix(…)`";
        let mut whole = Self::IDENTITY;
        for token in TransformListParser::from(&*text.replace('−', "-")) {
            let token =
                token.map_err(|cause| Error::usage(format!("`{text}` is not a transform: {cause}")).with_help(help))?;
            whole *= step(token);
        }
        whole.is_finite().then_some(whole).ok_or_else(|| Error::usage(format!("`{text}` moves points infinitely far")))
    }
}

fn step(token: TransformListToken) -> Affine {
    let slope = |degrees: f64| direction(degrees).y() / direction(degrees).x();
    match token {
        TransformListToken::Matrix { a, b, c, d, e, f } => Affine::new([a, b, c, d, e, f]),
        TransformListToken::Translate { tx, ty } => Affine::translate((tx, ty)),
        TransformListToken::Scale { sx, sy } => Affine::scale_non_uniform(sx, sy),
        TransformListToken::Rotate { angle } => {
            let [cosine, sine] = direction(angle).0;
            Affine::new([cosine, sine, -sine, cosine, 0.0, 0.0])
        }
        TransformListToken::SkewX { angle } => Affine::skew(slope(angle), 0.0),
        TransformListToken::SkewY { angle } => Affine::skew(0.0, slope(angle)),
    }
}

/// The unit vector at an angle. Quarter turns are exact, so that upright lines stay upright.
fn direction(degrees: f64) -> Vector {
    let degrees = degrees.rem_euclid(360.0);
    let quarters = (degrees / 90.0) as usize;
    (0..quarters).fold(Vector::at_angle((degrees % 90.0).to_radians()), |direction, _| direction.turned())
}

/// `point` with its x and y under `transform`. Further axes stay as they are.
pub(crate) fn transformed<const D: usize>(transform: Affine, point: Vector<D>) -> Vector<D> {
    let planar = transform * point.resized::<2>();
    // Adding zero turns −0 into 0.
    Vector::from_fn(|axis| if axis < 2 { planar[axis] + 0.0 } else { point[axis] })
}
