//! Pixels against areas and distances that are known from geometry.

use std::f64::consts::PI;

use fairline::kurbo::{Cap, Join, ParamCurveNearest, Point, Rect};
use fairline::raster::{Engine, RasterOptions};
use fairline::spline::Linear;
use fairline::{Color, Curve, ErrorKind, FillRule, Scene, Style};

use crate::{alphas, clear, curve, difference, ink, sampler};

fn assert_near(got: f64, wanted: f64) {
    assert!((got / wanted - 1.0).abs() < 0.004, "{got}, not {wanted}");
}

#[test]
fn caps_and_joins_add_their_areas() {
    let (line, corner, pen) = (curve("M20.3 20.3l60 45"), curve("M20.3 20.3h50v50"), Style::new().stroke_width(10.0));
    for (cap, ends) in [(Cap::Butt, 0.0), (Cap::Square, 100.0), (Cap::Round, 25.0 * PI)] {
        assert_near(ink(&clear(100, 100).stroke(&line, pen.clone().cap(cap))), 750.0 + ends);
    }
    for (join, tip) in [(Join::Bevel, 12.5), (Join::Miter, 25.0), (Join::Round, 6.25 * PI)] {
        assert_near(ink(&clear(100, 100).stroke(&corner, pen.clone().cap(Cap::Butt).join(join))), 975.0 + tip);
    }
}

#[test]
fn a_ring_a_dot_and_both_fill_rules_have_their_areas() {
    let circle = |r: f64| format!("M{} 50a{r} {r} 0 0 1 {} 0a{r} {r} 0 0 1 {} 0z", 50.0 - r, 2.0 * r, -2.0 * r);
    assert_near(ink(&clear(100, 100).stroke(&curve(&circle(30.0)), Style::new().stroke_width(0.7))), 60.0 * PI * 0.7);
    assert_near(ink(&clear(100, 100).stroke(&curve(&circle(5.0)), Style::new().stroke_width(40.0))), 625.0 * PI);
    assert_near(ink(&clear(100, 100).stroke(&curve("M50 50h0"), Style::new().stroke_width(30.0))), 225.0 * PI);
    let nested = curve(&(circle(40.0) + &circle(20.0)));
    assert_near(ink(&clear(100, 100).fill(&nested, Style::new())), 1600.0 * PI);
    assert_near(ink(&clear(100, 100).fill(&nested, Style::new().fill_rule(FillRule::EvenOdd))), 1200.0 * PI);
}

#[test]
fn dashes_ink_their_share_of_the_length() {
    let pen = Style::new().stroke_width(4.0).cap(Cap::Butt);
    let arc = curve("M10 90A80 80 0 0 1 90 10");
    // Ten whole periods fit in the quarter circle, wherever the pattern starts.
    assert_near(
        ink(&clear(100, 100).stroke(&arc, pen.clone().dash([3.0 * PI, PI]).dash_offset(-5.0))),
        30.0 * PI * 4.0,
    );
    assert_near(
        ink(&clear(100, 100).stroke(&curve("M10 50h75"), pen.cap(Cap::Round).stroke_width(8.0).dash([0.0, 10.0]))),
        8.0 * 16.0 * PI,
    );
}

#[test]
fn a_round_stroke_is_everything_within_its_radius() {
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..25 {
        let radius = 1.0 + 12.0 * random.f64();
        let mut point = || [48.0 * random.f64(), 48.0 * random.f64()];
        let mut pen = Curve::builder();
        pen.move_to(point()).cubic_to(point(), point(), point()).line_to(point());
        let line = pen.finish().unwrap();
        let (image, path) = (
            clear(48, 48).stroke(&line, Style::new().stroke_width(2.0 * radius)).render().unwrap(),
            line.to_bez_path(),
        );
        for (index, alpha) in alphas(&image).into_iter().enumerate() {
            let centre = Point::new((index % 48) as f64 + 0.5, (index / 48) as f64 + 0.5);
            let beyond = path
                .segments()
                .map(|segment| segment.nearest(centre, 1e-6).distance_sq.sqrt())
                .fold(f64::MAX, f64::min)
                - radius;
            assert!(beyond.abs() < 0.75 || alpha == f64::from(beyond < 0.0), "{} at {centre}", line.to_svg_path());
        }
    }
}

#[test]
fn a_deep_zoom_far_from_the_origin_is_as_sharp_as_none() {
    let pen = Style::new().stroke_width(3.0).dash([7.0, 5.0]).fill(Color::BLACK.with_alpha(90));
    // The line's length before the view is a whole number of periods.
    let near = Scene::new(60, 40).stroke(&curve("M-48 -34L96 74L-48 74"), pen.clone()).render().unwrap();
    let scale = 2f64.powi(-20);
    let far = curve("M-48000000 -35999998L48000000 36000002L-48000000 36000002")
        .mapped(|point| point * scale + [1e9, 1e9].into())
        .unwrap();
    let zoomed = Scene::new(60, 40)
        .view(Rect::new(1e9, 1e9, 1e9 + 60.0 * scale, 1e9 + 40.0 * scale))
        .stroke(&far, pen)
        .render()
        .unwrap();
    assert!(difference(&near, &zoomed).0 <= 2);
}

#[test]
fn the_two_engines_draw_the_same_picture() {
    let skia = sampler().render_with(&RasterOptions::new().engine(Engine::TinySkia)).unwrap();
    let (most, mean) = difference(&sampler().render().unwrap(), &skia);
    assert!(most > 0 && most < 100 && mean < 0.25, "{most} and {mean}");
}

#[test]
fn a_thinned_series_keeps_every_spike_and_keeps_the_tolerance() {
    let mut random = fastrand::Rng::with_seed(10);
    let mut points: Vec<[f64; 2]> = (0..6000)
        .map(|step| [5.0 + f64::from(step) / 200.0, 30.0 + 5.0 * (f64::from(step) / 400.0).sin() + random.f64()])
        .collect();
    (points[1500][1], points[4000][1]) = (4.0, 57.0);
    let image = clear(40, 60).stroke(&Linear::new().through(&points).unwrap(), Style::new()).render().unwrap();
    for (index, alpha) in alphas(&image).into_iter().enumerate() {
        let (x, y) = ((index % 40) as f64, (index / 40) as f64);
        let near = &points
            [points.partition_point(|point| point[0] < x - 1.2)..points.partition_point(|point| point[0] < x + 2.2)];
        let chords: Vec<_> = near
            .windows(2)
            .filter(|ends| ends[0][1].min(ends[1][1]) < y + 2.2 && ends[0][1].max(ends[1][1]) > y - 1.2)
            .collect();
        let distance = |cell: u32| {
            let point = Point::new(x + (f64::from(cell % 6) + 0.5) / 6.0, y + (f64::from(cell / 6) + 0.5) / 6.0);
            let each = chords.iter().map(|ends| {
                fairline::kurbo::Line::new((ends[0][0], ends[0][1]), (ends[1][0], ends[1][1]))
                    .nearest(point, 0.0)
                    .distance_sq
            });
            each.fold(f64::MAX, f64::min).sqrt()
        };
        let distances: Vec<f64> = (0..36).map(distance).collect();
        // A sample stands for a cell that reaches 0.12 from it.
        let share = |radius: f64| distances.iter().filter(|&&distance| distance <= radius).count() as f64 / 36.0;
        assert!(
            (share(1.0 - 0.02 - 0.12) - 0.004..=share(1.0 + 0.02 + 0.12) + 0.004).contains(&alpha),
            "{alpha} at {x}, {y}"
        );
    }
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let line = curve("M0 0L100 100");
    let kind = |scene: Scene, style: Style| scene.stroke(&line, style).render().unwrap_err().kind();
    assert_eq!(kind(Scene::new(0, 10), Style::new()), ErrorKind::Usage);
    assert_eq!(kind(Scene::new(40_000, 10), Style::new()), ErrorKind::Limit);
    assert_eq!(kind(Scene::new(100, 100), Style::new().dash([1e-9])), ErrorKind::Limit);
    assert_eq!(kind(Scene::new(100, 100), Style::new().stroke_width(f64::NAN)), ErrorKind::Usage);
    assert_eq!(kind(Scene::new(100, 100).view(Rect::new(1.0, 1.0, 1.0, 5.0)), Style::new()), ErrorKind::Usage);
}

#[test]
fn a_pen_that_fills_a_small_loop_inks_the_area_of_the_formula() {
    let inked = |data: &str, width: f64| {
        let (curve, pen) = (Curve::from_svg_path(data).unwrap(), Style::new().stroke_width(width));
        let image = Scene::new(48, 48).background(Color::NONE).stroke(&curve, pen).render().unwrap();
        image.as_rgba().chunks(4).map(|pixel| f64::from(pixel[3]) / 255.0).sum::<f64>()
    };
    let circles = ["M20 24a4 4 0 0 1 8 0a4 4 0 0 1-8 0z", "M20 24a4 4 0 0 0 8 0a4 4 0 0 0-8 0z"];
    // Either way round, and both at once. The narrower pens leave a hole.
    for data in [circles[0], circles[1], &circles.concat()] {
        for radius in [2.0, 3.5, 4.0, 6.0, 15.0] {
            let ring = std::f64::consts::PI * (f64::powi(4.0 + radius, 2) - f64::max(4.0 - radius, 0.0).powi(2));
            assert!((inked(data, 2.0 * radius) - ring).abs() < 0.02 * 7.0 * (4.0 + radius), "{data} {radius}");
        }
    }
    // Steiner's formula, for a triangle with sides of 3, 4 and 5.
    assert!((inked("M20 20h4v3z", 10.0) - (6.0 + 12.0 * 5.0 + std::f64::consts::PI * 25.0)).abs() < 0.6);
}
