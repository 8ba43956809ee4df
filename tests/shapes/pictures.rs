//! The pictures in the manual. In each, the input is a thin grey line and the result is in colour.

use fairline::font::{Text, TextOptions};
use fairline::kurbo::{Affine, Cap, Join};
use fairline::measure::{SampleOptions, Spacing};
use fairline::mesh::MeshOptions;
use fairline::shape::{ShapeOptions, TrimEnd};
use fairline::{Color, Curve, FillRule, Image, Scene, Style, Vector, Warnings, assert_golden};

use crate::oracle::path;

const TOLERANCE: f64 = 0.05;
/// The size of each panel, in pixels.
const PANEL: u32 = 220;

/// A row of panels, each holding curves in a square of 220.
struct Row {
    scene: Scene,
    filled: u32,
}

fn color(css: &str) -> Color {
    css.parse().unwrap()
}

fn dots(points: impl IntoIterator<Item = Vector>) -> Curve {
    let mut pen = Curve::builder();
    points.into_iter().for_each(|point| _ = pen.move_to(point).line_to(point));
    pen.finish().unwrap()
}

fn joints(curve: &Curve) -> Curve {
    dots(curve.segments().flat_map(|cubic| [cubic.start(), cubic.end()]))
}

impl Row {
    fn new(panels: u32) -> Self {
        Self { scene: Scene::new(panels * PANEL, PANEL + 24), filled: 0 }
    }

    /// Adds a panel that shows `input`, `result` and the `marks` on it. A closed result is tinted.
    fn panel(self, caption: &str, input: &Curve, result: &Curve, marks: &Curve) -> Self {
        let left = f64::from(self.filled * PANEL);
        let moved = |curve: &Curve, x: f64, y: f64| curve.transformed(Affine::translate((left + x, y))).unwrap();
        let line = |css, width| Style::new().stroke(color(css)).stroke_width(width);
        let is_region = result.subpaths().iter().all(|subpath| subpath.is_closed());
        let text = Text::shape(caption, &TextOptions::new().size(13.0), &mut Warnings::new()).unwrap().into_curve();
        let indent = (f64::from(PANEL) - text.bounds().unwrap().max.x()) / 2.0;
        let scene = self
            .scene
            .fill(&moved(result, 0.0, 0.0), Style::new().fill(if is_region { color("#dbe9f6") } else { Color::NONE }))
            .stroke(&moved(input, 0.0, 0.0), line("#8a8f98", 1.0))
            .stroke(&moved(result, 0.0, 0.0), line("#1f6fb5", if marks.is_empty() { 0.8 } else { 1.6 }))
            .stroke(&moved(marks, 0.0, 0.0), line("#d1571a", 5.0))
            .fill(&moved(&text, indent, f64::from(PANEL) + 10.0), Style::new().fill(color("#30343b")));
        Self { scene, filled: self.filled + 1 }
    }

    /// A panel with a dot at each joint of the result.
    fn result(self, caption: &str, input: &Curve, result: &Curve) -> Self {
        self.panel(caption, input, result, &joints(result))
    }

    fn image(self) -> Image {
        self.scene.render().unwrap()
    }
}

#[test]
fn outlines_look_as_they_did() {
    let input = path("M40 170L70 60L105 150C125 200 190 150 180 50");
    let outline = |cap, join| input.shaped(&ShapeOptions::new().outline(30.0).cap(cap).join(join), TOLERANCE).unwrap();
    let row = Row::new(3)
        .result("--outline 30", &input, &outline(Cap::Round, Join::Round))
        .result("--cap butt --join miter", &input, &outline(Cap::Butt, Join::Miter))
        .result("--cap square --join bevel", &input, &outline(Cap::Square, Join::Bevel));
    assert_golden!("shapes/outline", row.image());
}

#[test]
fn round_corners_and_trims_look_as_they_did() {
    let input = path("M30 190V70L85 30L120 95C150 60 170 50 195 50V190Z");
    let shaped = |options| input.shaped(&options, TOLERANCE).unwrap();
    let row = Row::new(3)
        .result("--round-corners 12", &input, &shaped(ShapeOptions::new().round_corners(12.0)))
        .result("--round-corners 60", &input, &shaped(ShapeOptions::new().round_corners(60.0)))
        .result("--trim 10%,60%", &input, &shaped(ShapeOptions::new().trim([0.1, 0.6].map(TrimEnd::Share))));
    assert_golden!("shapes/round-corners", row.image());
}

#[test]
fn parallels_look_as_they_did() {
    let input = path("M40 170L70 60L105 150C125 200 190 150 180 50");
    let parallel =
        |distance, join| input.shaped(&ShapeOptions::new().parallel(distance).join(join), TOLERANCE).unwrap();
    let row = Row::new(3)
        .result("--parallel 12", &input, &parallel(12.0, Join::Round))
        .result("--parallel -12", &input, &parallel(-12.0, Join::Round))
        .result("--parallel -12 --join miter", &input, &parallel(-12.0, Join::Miter));
    assert_golden!("shapes/parallel", row.image());
}

#[test]
fn offsets_look_as_they_did() {
    let input = path("M35 40H100V98H125C125 20 195 40 190 110S125 200 125 122H100V180H35Z");
    let offset = |distance, join| input.shaped(&ShapeOptions::new().offset(distance).join(join), TOLERANCE).unwrap();
    let row = Row::new(3)
        .result("--offset 10", &input, &offset(10.0, Join::Round))
        .result("--offset 10 --join miter", &input, &offset(10.0, Join::Miter))
        .result("--offset -15", &input, &offset(-15.0, Join::Round));
    assert_golden!("shapes/offset", row.image());
}

#[test]
fn booleans_look_as_they_did() {
    let (a, b) = (path("M25 30H140V145H25Z"), path("M195 135A60 60 0 0 1 75 135A60 60 0 0 1 195 135Z"));
    let both: Curve = [a.clone(), b.clone()].into_iter().collect();
    let row = Row::new(3)
        .result("--union", &both, &both.without_overlaps(FillRule::NonZero, TOLERANCE).unwrap())
        .result("--subtract", &both, &a.subtract(&b, TOLERANCE).unwrap())
        .result("--intersect", &both, &a.intersect(&b, TOLERANCE).unwrap());
    assert_golden!("shapes/booleans", row.image());
}

#[test]
fn simplified_curves_and_quadratics_look_as_they_did() {
    let heart = path("M110 70C80 0 -40 70 110 195C260 70 140 0 110 70Z");
    let (mut pen, mut random) = (Curve::builder(), fastrand::Rng::with_seed(1));
    pen.move_to([110.0, 70.0]);
    for sample in heart.samples(&SampleOptions::new().step(4.0)).unwrap().iter().skip(1) {
        pen.line_to(sample.point + sample.normal * (random.f64() - 0.5) * 1.4);
    }
    pen.close();
    let trace = pen.finish().unwrap();
    let quadratics = Curve::try_from(&heart.to_quadratics(0.5).unwrap()).unwrap();
    let row = Row::new(3)
        .panel(&format!("a trace of {} lines", trace.segment_count()), &trace, &trace, &Curve::default())
        .result("--simplify 2", &trace, &trace.simplify(2.0).unwrap())
        .result("--quadratic --tolerance 0.5", &heart, &quadratics);
    assert_golden!("shapes/simplify", row.image());
}

#[test]
fn meshes_look_as_they_did() {
    let input = path("M30 190V110C30 0 190 0 190 110V190ZM80 150H140V110C140 70 80 70 80 110Z");
    let triangles = |options: MeshOptions| {
        let (mesh, mut pen) = (input.mesh(&options, 1.0).unwrap(), Curve::builder());
        for [a, b, c] in mesh.triangles().iter().map(|triangle| triangle.map(|index| mesh.vertices()[index as usize])) {
            pen.move_to(a).line_to(b).line_to(c).close();
        }
        pen.finish().unwrap()
    };
    let none = Curve::default();
    let row = Row::new(2).panel("mesh", &none, &triangles(MeshOptions::new()), &none).panel(
        "mesh --stroke-width 20",
        &none,
        &triangles(MeshOptions::new().stroke_width(20.0)),
        &none,
    );
    assert_golden!("shapes/mesh", row.image());
}

#[test]
fn samples_look_as_they_did() {
    let curve = path("M20 190C30 190 40 180 50 160C100 60 260 -40 190 120");
    let marks = |options: SampleOptions| dots(curve.samples(&options).unwrap().iter().map(|sample| sample.point));
    let (none, new) = (Curve::default(), SampleOptions::new);
    let row = Row::new(3)
        .panel("--count 15", &none, &curve, &marks(new().count(15)))
        .panel("--count 15 --by parameter", &none, &curve, &marks(new().count(15).by(Spacing::Parameter)))
        .panel("--at-x 60,197", &path("M60 20V200M197 20V200"), &curve, &marks(new().at_x([60.0, 197.0])));
    assert_golden!("measuring/samples", row.image());
}
