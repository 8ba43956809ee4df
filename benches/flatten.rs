//! Flattening beside kurbo and lyon, on one thread: `cargo bench --bench flatten [-- PATH-DATA-FILE…]`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use fairline::Curve;
use kurbo::{BezPath, CubicBez, Line, ParamCurve, ParamCurveNearest, PathEl, Point};

const TOLERANCE: f64 = 0.25;
const ROUNDS: usize = 200;

/// The same cubics, in the form that each library takes.
struct Input {
    curve: Curve,
    path: BezPath,
    lyon: Vec<lyon_geom::CubicBezierSegment<f64>>,
}

impl Input {
    fn new(curve: Curve) -> Self {
        let lyon = curve.segments().map(|cubic| {
            let [from, ctrl1, ctrl2, to] = cubic.points.map(|point| lyon_geom::point(point.x(), point.y()));
            lyon_geom::CubicBezierSegment { from, ctrl1, ctrl2, to }
        });
        Self { path: curve.to_bez_path(), lyon: lyon.collect(), curve }
    }
}

/// Each contender starts from nothing and hands back a vector of points.
type Contender = (&'static str, fn(&Input) -> Vec<Point>);

fn with_fairline(input: &Input) -> Vec<Point> {
    let polylines = input.curve.flatten(TOLERANCE).expect("the tolerance is sound");
    polylines.iter().flat_map(|line| line.points()).map(|&point| point.into()).collect()
}

fn with_kurbo(input: &Input) -> Vec<Point> {
    let mut points = Vec::with_capacity(4 * input.lyon.len());
    kurbo::flatten(&input.path, TOLERANCE, |element| points.extend(element.end_point()));
    points
}

fn with_lyon(input: &Input) -> Vec<Point> {
    let mut points = Vec::with_capacity(4 * input.lyon.len());
    for cubic in &input.lyon {
        if points.last() != Some(&Point::new(cubic.from.x, cubic.from.y)) {
            points.push(Point::new(cubic.from.x, cubic.from.y));
        }
        cubic.for_each_flattened(TOLERANCE, &mut |line| points.push(Point::new(line.to.x, line.to.y)));
    }
    points
}

/// The chords of one cubic, how many of them the curve strays too far from, and the greatest distance.
fn judge(cubic: CubicBez, points: &[Point]) -> (usize, usize, f64) {
    let chords: Vec<Line> = points.windows(2).map(|ends| Line::new(ends[0], ends[1])).collect();
    let mut strays = vec![0.0_f64; chords.len()];
    for step in 0..=2000 {
        let point = cubic.eval(f64::from(step) / 2000.0);
        let distances = chords.iter().map(|chord| chord.nearest(point, 0.0).distance_sq.sqrt()).enumerate();
        if let Some((nearest, distance)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) {
            strays[nearest] = strays[nearest].max(distance);
        }
    }
    (chords.len(), strays.iter().filter(|&&stray| stray > TOLERANCE).count(), strays.into_iter().fold(0.0, f64::max))
}

fn compare(title: &str, curve: Curve) -> fairline::Result<()> {
    let contenders: [Contender; 3] = [("fairline", with_fairline), ("kurbo", with_kurbo), ("lyon", with_lyon)];
    let input = Input::new(curve);
    let mut best = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        // fairline's own result is timed, without the copy that `with_fairline` makes for judging.
        let timed: [&dyn Fn(); 3] =
            [&|| drop(black_box(input.curve.flatten(TOLERANCE))), &|| drop(black_box(with_kurbo(&input))), &|| {
                drop(black_box(with_lyon(&input)))
            }];
        for (run, best) in timed.iter().zip(&mut best) {
            let start = Instant::now();
            run();
            *best = start.elapsed().min(*best);
        }
    }

    println!("\n{title}: {} segments at tolerance {TOLERANCE}, best of {ROUNDS} rounds", input.lyon.len());
    println!("{:<10}{:>9}{:>16}{:>8}{:>12}{:>16}", "", "chords", "over tolerance", "worst", "time", "speed ÷ kurbo's");
    for ((name, flatten), time) in contenders.iter().zip(best) {
        let (mut chords, mut over, mut worst) = (0, 0, 0.0_f64);
        for segment in input.path.segments() {
            let alone = BezPath::from_vec(vec![PathEl::MoveTo(segment.start()), segment.as_path_el()]);
            let verdict = judge(segment.to_cubic(), &flatten(&Input::new(Curve::try_from(&alone)?)));
            (chords, over, worst) = (chords + verdict.0, over + verdict.1, worst.max(verdict.2));
        }
        let (worst, micros, speed) = (worst / TOLERANCE, time.as_secs_f64() * 1e6, best[1].div_duration_f64(time));
        println!("{name:<10}{chords:>9}{over:>16}{worst:>7.2}×{micros:>9.0} µs{speed:>15.2}×");
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || [random.f64() * 1000.0, random.f64() * 1000.0];
    let mut pen = Curve::builder();
    for _ in 0..5000 {
        pen.move_to(point()).cubic_to(point(), point(), point());
    }
    compare("Random cubics in a square of 1000", pen.finish()?)?;
    for file in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        compare(&file, Curve::from_svg_path(&std::fs::read_to_string(&file)?)?)?;
    }
    Ok(())
}
