//! The pictures in `docs/bases.md`: every basis on the same seven points.
#![cfg(all(feature = "insta", feature = "raster"))]

use fairline::kurbo::Rect;
use fairline::scene::YAxis;
use fairline::spline::*;
use fairline::{Color, Curve, Scene, Style, Vector, assert_golden};

use crate::oracle::build;

const POINTS: [[f64; 2]; 7] = [[0.0, 1.0], [1.0, 1.0], [2.0, 1.0], [3.0, 3.0], [4.0, 3.2], [5.0, 0.6], [6.0, 1.6]];

fn curve_of(basis: Basis) -> Curve {
    let (options, points) = (SplineOptions::new().basis(basis), Points::new(POINTS));
    let (options, points) = match basis {
        Basis::KochanekBartels => (options.continuity(-0.5).bias(0.6), points),
        Basis::Hermite => (options, points.time_x().tangents([[1.0, 1.5]; 7])),
        Basis::Osculating => {
            (options, points.tangents([0.0, 0.0, 1.0, 1.8, -1.6, -2.0, 1.0].map(|slope| [1.0, slope])))
        }
        Basis::Nurbs => (options, points.weights([1.0, 1.0, 1.0, 1.0, 6.0, 1.0, 1.0])),
        Basis::Smoothing => (options.lambda(0.1), points),
        Basis::Matrix => (options.matrix(BasisMatrix::B_SPLINE), points),
        Basis::Power => {
            let first_four = [0, 1, 2, 3].map(|k| POINTS[k]);
            (options, Points::new(BasisMatrix::BEZIER.convert(first_four, &BasisMatrix::POWER).unwrap()))
        }
        _ => (options, points),
    };
    build(&options, &points).unwrap()
}

#[test]
fn each_basis_looks_as_the_manual_shows_it() {
    let (grey, ink): (Color, Color) = ("#b4b9c0".parse().unwrap(), "#24292f".parse().unwrap());
    let polygon = Linear::new().through(&POINTS).unwrap();
    let dots: Curve = POINTS.iter().map(|&point| Linear::new().through(&[Vector(point)]).unwrap()).collect();
    for &basis in Basis::ALL {
        let mut scene = Scene::new(272, 160).view(Rect::new(-0.4, -0.2, 6.4, 3.8)).y_axis(YAxis::Up);
        if basis.role() != Role::Through {
            scene = scene.stroke(&polygon, Style::new().stroke(grey).stroke_width(1.0));
        }
        let scene =
            scene.stroke(&curve_of(basis), Style::new()).stroke(&dots, Style::new().stroke(ink).stroke_width(6.0));
        assert_golden!(&format!("bases/{basis}"), scene.render().unwrap());
    }
}
