use std::f64::consts::PI;

use fairline::mesh::{Mesh, MeshFormat, MeshOptions};
use fairline::{ErrorKind, FillRule, Vector};

use crate::oracle::{Dense, Frame, awkward, path, seeds};

fn corners(mesh: &Mesh) -> impl Iterator<Item = [Vector; 3]> {
    mesh.triangles().iter().map(|triangle| triangle.map(|index| mesh.vertices()[index as usize]))
}

fn area(mesh: &Mesh) -> f64 {
    corners(mesh).map(|[a, b, c]| (b - a).cross(c - a) / 2.0).sum()
}

#[test]
fn each_point_of_a_fill_is_in_one_triangle_and_the_areas_agree() {
    // The last seed has slivers, among which a sweep from the top loses half of the area.
    for (seed, mut random) in seeds(20).chain([(2673, fastrand::Rng::with_seed(2673))]) {
        let (curve, frame) = (awkward(&mut random, true), Frame::pick(&mut random));
        let rule = FillRule::ALL[random.usize(..2)];
        let mesh = frame.enter(&curve).mesh(&MeshOptions::new().fill_rule(rule), 0.01 * frame.unit);
        let mesh = mesh.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let triangles = Dense(corners(&mesh).map(|[a, b, c]| [a, b, c, a].map(|p| frame.back(p).0).to_vec()).collect());
        let shape = Dense::of(&curve);
        for point in shape.probes(&mut random, 0.1) {
            let is_inside =
                if rule == FillRule::EvenOdd { shape.winding(point) % 2 != 0 } else { shape.winding(point) != 0 };
            assert!(triangles.winding(point) == i32::from(is_inside) || shape.distance(point) < 0.012, "seed {seed}");
        }
        let exact = curve.without_overlaps(rule, 1e-3).unwrap().area();
        assert!((area(&mesh) / frame.unit.powi(2) - exact).abs() <= 0.01 * curve.length() + 1e-9, "seed {seed}");
    }
}

#[test]
fn a_stroke_has_the_area_of_its_formula() {
    let ring = path("M10 0A10 10 0 0 1 -10 0A10 10 0 0 1 10 0Z");
    for (width, exact) in [(2.0, 40.0 * PI), (30.0, 625.0 * PI)] {
        assert!((area(&ring.mesh(&MeshOptions::new().stroke_width(width), 0.005).unwrap()) - exact).abs() < 0.8);
    }
}

#[test]
fn small_shapes_far_apart_keep_their_very_corners() {
    let curve = path("M0.1 0.1h0.3v0.7z M50000000.1 70000000.3h0.3v0.7z");
    let mesh = curve.mesh(&MeshOptions::new(), 1e-4).unwrap();
    assert_eq!(mesh.triangles().len(), 2);
    assert!(curve.segments().all(|cubic| mesh.vertices().contains(&cubic.start())));
}

#[test]
fn each_format_holds_the_same_triangle() {
    let mesh = path("M0 0L2 1L0.5 3Z").mesh(&MeshOptions::new(), 0.1).unwrap();
    let text = |format| {
        let mut bytes = Vec::new();
        mesh.write(&mut bytes, format).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let [a, b, c] = mesh.triangles()[0];
    assert_eq!(text(MeshFormat::Obj), format!("v 0 0 0\nv 2 1 0\nv 0.5 3 0\nf {} {} {}\n", a + 1, b + 1, c + 1));
    let json: serde_json::Value = serde_json::from_str(&text(MeshFormat::Json)).unwrap();
    assert_eq!(json, serde_json::json!({"vertices": [[0, 0], [2, 1], [0.5, 3]], "triangles": [[a, b, c]]}));
    let stl = text(MeshFormat::Stl);
    assert!(stl.starts_with("solid ") && stl.matches("vertex ").count() == 3 && stl.contains("vertex 0.5 3 0\n"));
}

#[test]
fn options_for_the_other_kind_of_mesh_are_refused() {
    let new = MeshOptions::new;
    for options in [new().cap(fairline::kurbo::Cap::Butt), new().stroke_width(1.0).fill_rule(FillRule::EvenOdd)] {
        assert_eq!(path("M0 0H1V1Z").mesh(&options, 0.1).unwrap_err().kind(), ErrorKind::Usage);
    }
}
