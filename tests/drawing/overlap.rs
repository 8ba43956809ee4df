//! Coverage where a path meets itself, against an oracle that shares nothing with the engine.
//!
//! The oracle measures along many *upright* lines in each pixel, where the engine works along rows.

use fairline::kurbo::Affine;
use fairline::spline::{CatmullRom, Linear};
use fairline::{Color, Curve, FillRule, Image, Scene, Style};
use fastrand::Rng;

use crate::{clear, curve, difference};

type Point = [f64; 2];

/// Upright lines in each pixel. An upright edge between two of them costs the oracle a quarter of a level at most.
const LINES: usize = 512;

/// The levels of a square picture, given the stretches of y that are inked along the upright line at each x.
fn oracle(side: usize, inked: impl Fn(f64) -> Vec<[f64; 2]>) -> Vec<f64> {
    let mut levels = vec![0.0; side * side];
    for line in 0..side * LINES {
        let mut stretches = inked((line as f64 + 0.5) / LINES as f64);
        stretches.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut reached = 0.0_f64;
        for [top, bottom] in stretches {
            let (top, bottom) = (top.max(reached), bottom.min(side as f64));
            for row in (top as usize..side).take_while(|&row| top < bottom && (row as f64) < bottom) {
                let length = bottom.min(row as f64 + 1.0) - top.max(row as f64);
                levels[row * side + line / LINES] += 255.0 * length / LINES as f64;
            }
            reached = reached.max(bottom);
        }
    }
    levels
}

fn filled(polygons: &[Vec<Point>], rule: FillRule, x: f64) -> Vec<[f64; 2]> {
    let mut crossings = Vec::new();
    for polygon in polygons {
        for (a, b) in polygon.iter().zip(polygon.iter().cycle().skip(1)).filter(|(a, b)| (a[0] <= x) != (b[0] <= x)) {
            crossings.push((a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]), if a[0] <= x { 1 } else { -1 }));
        }
    }
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut winding = 0_i32;
    let inside = crossings.windows(2).filter(|pair| {
        winding += pair[0].1;
        if rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
    });
    inside.map(|pair| [pair[0].0, pair[1].0]).collect()
}

/// What is within `radius` of the lines through `points`: a disc at each point, and a rectangle along each line.
fn stroked(points: &[Point], radius: f64, x: f64) -> Vec<[f64; 2]> {
    let discs = points.iter().filter(|point| (point[0] - x).abs() < radius).map(|point| {
        let half = (radius * radius - (point[0] - x).powi(2)).sqrt();
        [point[1] - half, point[1] + half]
    });
    let near = points
        .windows(2)
        .filter(|ends| ends[0][0].min(ends[1][0]) - radius < x && x < ends[0][0].max(ends[1][0]) + radius);
    let rectangles = near.filter(|ends| ends[0] != ends[1]).flat_map(|ends| {
        let ([a, b], scale) = ([ends[0], ends[1]], radius / (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]));
        let [dx, dy] = [(a[1] - b[1]) * scale, (b[0] - a[0]) * scale];
        let corners =
            vec![[a[0] + dx, a[1] + dy], [b[0] + dx, b[1] + dy], [b[0] - dx, b[1] - dy], [a[0] - dx, a[1] - dy]];
        filled(&[corners], FillRule::NonZero, x)
    });
    discs.chain(rectangles).collect()
}

fn closed(polygons: &[Vec<Point>]) -> Curve {
    let mut pen = Curve::builder();
    for polygon in polygons {
        pen.move_to(polygon[0]);
        for &point in &polygon[1..] {
            pen.line_to(point);
        }
        pen.close();
    }
    pen.finish().unwrap()
}

fn worst(image: &Image, levels: &[f64]) -> f64 {
    image.as_rgba().chunks(4).zip(levels).map(|(pixel, level)| (f64::from(pixel[3]) - level).abs()).fold(0.0, f64::max)
}

fn fill_error(polygons: &[Vec<Point>], side: usize, rule: FillRule) -> f64 {
    let image = clear(side as u32, side as u32).fill(&closed(polygons), Style::new().fill_rule(rule)).render().unwrap();
    worst(&image, &oracle(side, |x| filled(polygons, rule, x)))
}

fn stroke_error(points: &[Point], side: usize, style: Style, width: f64) -> f64 {
    let line = Linear::new().through(points).unwrap();
    let image = clear(side as u32, side as u32).stroke(&line, style.stroke_width(width)).render().unwrap();
    worst(&image, &oracle(side, |x| stroked(points, width / 2.0, x)))
}

/// A polygon that reaches past a picture of 12 × 12. On a coarse grid, its edges coincide and lie on pixels' sides.
fn tangle(random: &mut Rng) -> Vec<Point> {
    let grid = [1.0, 2.0, 4.0, 1e9][random.usize(..4)];
    (0..random.usize(3..14)).map(|_| [0; 2].map(|_| ((14.0 * random.f64() - 1.0) * grid).round() / grid)).collect()
}

const RULES: [FillRule; 2] = [FillRule::NonZero, FillRule::EvenOdd];

#[test]
fn random_tangles_with_retraced_and_coincident_edges_have_their_true_areas() {
    let mut random = Rng::with_seed(15);
    for round in 0..60 {
        let mut polygons = vec![tangle(&mut random)];
        for _ in 0..random.usize(..4) {
            let mut other = polygons[random.usize(..polygons.len())].clone();
            match random.usize(..4) {
                0 => other.reverse(),
                1 => other[0] = tangle(&mut random)[0],
                2 => other.extend(other.clone().into_iter().rev().take(3)),
                _ => other = tangle(&mut random),
            }
            polygons.push(other);
        }
        for rule in RULES {
            let error = fill_error(&polygons, 12, rule);
            assert!(error <= 1.5, "round {round}, {rule}: {error} in {polygons:?}");
        }
    }
}

#[test]
fn pixels_with_thousands_of_edges_stay_within_eight_levels() {
    let mut random = Rng::with_seed(16);
    let mut polygon = |count: usize, at: &dyn Fn(f64, f64, f64) -> Point| -> Vec<Point> {
        (0..count).map(|index| at(index as f64 / count as f64, random.f64(), random.f64())).collect()
    };
    let crowds = [
        ("scribble", polygon(1000, &|_, a, b| [3.0 * a, 3.0 * b])),
        ("upright noise", polygon(3000, &|along, a, _| [3.0 * along, 3.0 * a])),
        ("level noise", polygon(1500, &|along, a, _| [3.0 * a, 3.0 * along])),
        ("level scribble", polygon(1000, &|_, a, b| [3.0 * a, 1.3 + 0.2 * b])),
        ("laps", polygon(4000, &|along, _, _| [1.5 + 1.2 * (2e3 * along).cos(), 1.5 + 1.2 * (2e3 * along).sin()])),
    ];
    for (name, crowd) in crowds {
        for rule in RULES {
            let error = fill_error(std::slice::from_ref(&crowd), 3, rule);
            assert!(error <= 8.0, "{name}, {rule}: {error}");
        }
    }
}

#[test]
fn a_regular_hatch_finer_than_any_sampling_has_its_true_shade() {
    for transposed in [false, true] {
        let bar = |index: usize| {
            let [from, to] = [0.0, 0.25].map(|share| (index as f64 + share) / 1024.0);
            let corners = [[-1.0, from], [3.0, from], [3.0, to], [-1.0, to]];
            corners.map(|[x, y]| if transposed { [y, x] } else { [x, y] }).to_vec()
        };
        let image = clear(2, 2).fill(&closed(&(0..2048).map(bar).collect::<Vec<_>>()), Style::new()).render().unwrap();
        assert!(worst(&image, &[63.75; 4]) <= 1.0, "{:?}", image.as_rgba());
    }
}

#[test]
fn a_stroke_that_crosses_and_retraces_itself_inks_each_place_once() {
    let mut random = Rng::with_seed(17);
    for round in 0..25 {
        let mut points = tangle(&mut random);
        points.extend(points.clone().into_iter().rev().take(random.usize(..5)));
        // Half of the tolerance of 0.02 px goes to the arcs, and a pixel may hold two of them.
        let error = stroke_error(&points, 12, Style::new(), 0.3 + 3.0 * random.f64());
        assert!(error <= 6.0, "round {round}: {error} in {points:?}");
    }
}

#[test]
fn a_noisy_series_is_within_eight_levels_at_every_density() {
    let mut random = Rng::with_seed(18);
    for (rows, width) in [(30, 1.0), (150, 0.5), (600, 2.0), (2500, 1.0), (2500, 0.4)] {
        // Rare spikes stand clear, so that their sides show.
        let mut noise = || (random.f64() - 0.5) * if random.usize(..rows / 5) == 0 { 9.0 } else { 1.5 };
        let points: Vec<Point> = (0..rows).map(|row| [2.0 + 6.0 * row as f64 / rows as f64, 5.0 + noise()]).collect();
        let error = stroke_error(&points, 10, Style::new(), width);
        assert!(error <= 8.0, "{rows} rows, {width} px wide: {error}");
    }
}

#[test]
fn a_dense_spline_that_turns_back_is_thinned_within_eight_levels() {
    let mut random = Rng::with_seed(19);
    let mut noise = || (random.f64() - 0.5) * if random.usize(..200) == 0 { 9.0 } else { 1.0 };
    let points: Vec<Point> = (0..900).map(|row| [2.0 + f64::from(row) / 150.0, 5.0 + noise()]).collect();
    let spline = CatmullRom::centripetal().through(&points).unwrap();
    let samples = spline.segments().flat_map(|cubic| (0..=8).map(move |step| cubic.point(f64::from(step) / 8.0).0));
    let samples: Vec<Point> = samples.collect();
    let image = clear(10, 10).stroke(&spline, Style::new().stroke_width(1.0)).render().unwrap();
    assert!(worst(&image, &oracle(10, |x| stroked(&samples, 0.5, x))) <= 8.0);
}

#[test]
fn shared_edges_leave_neither_a_seam_nor_a_line() {
    let alpha = |scene: Scene, x: u32, y: u32| scene.render().unwrap().pixel(x, y).unwrap()[3];
    let halves = curve("M10 10H50.5V90H10ZM90 10H50.5V90H90Z");
    assert_eq!(alpha(clear(100, 100).fill(&halves, Style::new()), 50, 50), 255);
    let notched = curve("M10 10H80.5V90H10Z M40 35H80.5V65H40Z");
    assert_eq!(alpha(clear(100, 100).fill(&notched, Style::new().fill_rule(FillRule::EvenOdd)), 80, 50), 0);
    let (there_and_back, pen) = (curve("M10 20H90H10"), Style::new().stroke_width(1.0));
    assert_eq!(alpha(clear(100, 100).stroke(&there_and_back, pen.clone()), 50, 20), 128);
    assert_eq!(alpha(clear(100, 100).stroke(&there_and_back, pen.stroke(Color::BLACK.with_alpha(100))), 50, 20), 50);
}

#[test]
fn dashes_whose_caps_overlap_make_the_solid_line() {
    let (line, pen) = (curve("M5 5.3L35 17.3"), Style::new().stroke_width(3.0));
    let [solid, dashed] =
        [pen.clone(), pen.dash([0.2, 0.05])].map(|pen| clear(40, 22).stroke(&line, pen).render().unwrap());
    // The last dash may stop 0.05 px short of the end.
    let levels = |image: &Image| {
        image
            .as_rgba()
            .chunks(4)
            .enumerate()
            .map(|(at, pixel)| if at % 40 < 33 { pixel[3] } else { 0 })
            .collect::<Vec<_>>()
    };
    assert!(levels(&solid).iter().zip(levels(&dashed)).all(|(a, b)| a.abs_diff(b) <= 2));
}

#[test]
fn a_shift_of_a_thousandth_of_a_pixel_passes_the_default_rule() {
    let mut random = Rng::with_seed(20);
    for round in 0..40 {
        let shape = closed(&[tangle(&mut random), tangle(&mut random)]);
        let style =
            Style::new().fill(Color::BLACK).fill_rule(RULES[round % 2]).stroke(Color::rgb(200, 0, 0)).stroke_width(0.8);
        let [still, shifted] = [0.0, 0.001].map(|shift| {
            let shape = shape.transformed(Affine::translate((shift, shift))).unwrap();
            Scene::new(12, 12).fill(&shape, style.clone()).render().unwrap()
        });
        assert!(difference(&still, &shifted).0 <= 2, "round {round}");
    }
}
