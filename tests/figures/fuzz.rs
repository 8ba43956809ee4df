//! Mutated figure files and path data end in a result or an error, never in a panic.

use std::time::{Duration, Instant};

use fairline::Warnings;
use fairline::figure::FigureOptions;
use fairline::measure::SampleOptions;
use fairline::source::{FlattenOptions, InfoOptions, PathOptions, PictureFormat, RenderOptions, Source};

const NUMBERS: [&str; 14] =
    ["0", "-0.0", "1", "-1", "2", "0.5", "7", "1e-9", "1e-300", "5e-324", "1e9", "1e17", "-1e99", "1e308"];
const PATH_DATA: [&str; 3] = [
    "M10 10C20 20 40 20 50 10S80 0 90 10Q95 30 60 40T30 30Z",
    "m1 1h5v5l-2-1a3 4 30 1 0 2 2zm9 9 1 1",
    "M0 0A5 5 0 0 1 10 0L10 0C10 0 10 0 10 0",
];
const TOP_LINES: [&str; 6] =
    ["axes = true", "grid = true", "view = [0, 0, 1, 1]", "aspect = 'stretch'", "legend = 'inline'", "scale = 0.5"];
const DRAW_LINES: [&str; 36] = [
    "show = ['extrema', 'inflections', 'knots', 'osculating']\nconstruction-labels = '$Q_{i-1}^{j}$ {knot}'",
    "show = ['de-boor']",
    "show = ['handles']\nhandle-labels = '{i+2}'",
    "arrowheads = 'both'",
    "arrowheads = 'along'",
    "anchor = ['center', 'west']\ngap = 0",
    "derivative = 1",
    "derivative = 3",
    "name = 'z'\n[[draw]]\npoints = ['extrema(z)', 'crossings(z, z)', 'centre(z, 1)', 'controls(z)']",
    "name = 'w'\n[[draw]]\ndimension = ['w(0)', 'along(w, 1)']\n[[draw]]\nangle = ['w(0)', 'w(0.5)', 'nearest(w, [1, 1])']",
    "name = 'y1'\n[[draw]]\nfrom = 'y1'\nderivative = 2\nshow = ['polygon', 'extrema']",
    "label = '$\\sqrt{\\frac{1}{2}}$ {=1/3}'",
    "dash = [1, 2]",
    "cap = 'square'",
    "join = 'miter'",
    "stroke-width = 9",
    "fill = 'red'",
    "closed = true",
    "time = 'x'",
    "marker = 'length'",
    "reveal = 0.5",
    "label = '_{^\\\\'",
    "point-labels = '{x}'",
    "show = ['comb', 'joints', 'ticks', 'normals']",
    "show = ['split', 'weights', 'casteljau', 'hull']",
    "show = ['subdivision', 'phantoms', 'polygon', 'samples']",
    "outline = 1",
    "simplify = 1",
    "project = 'iso'",
    "[[panel]]",
    "fill-to = 0",
    "marker = 'parameter'",
    "degree = 2",
    "degree = 'all'",
    "union = true",
    "show = ['samples', 'handles', 'tangents']\nby = 'parameter'",
];

fn mutated(seed: &str, random: &mut fastrand::Rng) -> String {
    let mut text = seed.to_owned();
    for _ in 0..random.usize(1..4) {
        let at = text.floor_char_boundary(random.usize(..=text.len()));
        let after = |text: &str, from: usize, wanted: fn(char) -> bool| {
            text[from..].find(wanted).map_or(text.len(), |found| from + found)
        };
        let number = after(&text, at, |c| c.is_ascii_digit());
        let entry = random.choice(text.match_indices("draw]]").map(|(at, found)| at + found.len()).collect::<Vec<_>>());
        match random.u8(0..10) {
            0..=3 => text.replace_range(
                number..after(&text, number, |c| !c.is_ascii_digit() && c != '.'),
                random.choice(NUMBERS).unwrap(),
            ),
            4 if seed.contains('\n') => text.insert_str(0, &format!("{}\n", random.choice(TOP_LINES).unwrap())),
            5..=7 if let Some(entry) = entry => {
                text.insert_str(entry, &format!("\n{}", random.choice(DRAW_LINES).unwrap()))
            }
            4..=8 => {
                text.insert(at, random.choice("MmZzAaCQTS-.e,'\"[]{}_^\\é\n".chars().collect::<Vec<_>>()).unwrap())
            }
            _ => text.replace_range(at..text.floor_char_boundary(at + random.usize(..12)), ""),
        }
    }
    text
}

/// Whether the text could be drawn.
fn survives(text: &str) -> bool {
    let warnings = &mut Warnings::new();
    let Ok(source) = Source::from_bytes(text, "fuzz") else { return false };
    let listings = [
        source.path(&PathOptions::new().relative(true), warnings),
        source.flatten(&FlattenOptions::new(), warnings),
        source.samples(&SampleOptions::new().count(3), warnings),
        source.info(&InfoOptions::new().json(true), warnings),
    ];
    for listing in listings.into_iter().flatten().filter_map(|listing| listing.to_text().ok()) {
        assert!(!listing.contains("NaN") && !listing.contains("inf"), "a result is not finite");
    }
    let options = RenderOptions::new().figure(FigureOptions::new().width(400).height(300).duration(1.0).fps(2.0));
    source
        .picture(&options, warnings)
        .and_then(|picture| {
            let _ = picture.write(std::io::sink(), [PictureFormat::Pdf, PictureFormat::Tex][text.len() % 2], warnings);
            picture.render(warnings).and(picture.to_svg())
        })
        .is_ok_and(|svg| {
            assert!(!svg.contains("NaN"), "the SVG is not finite");
            true
        })
}

fn fuzz(seeds: &[String], count: usize) {
    let (mut tried, mut drawn) = (0, 0);
    for round in crate::rounds::rounds(count) {
        let random = &mut fastrand::Rng::with_seed(round as u64);
        let text = mutated(random.choice(seeds).unwrap(), random);
        let start = Instant::now();
        drawn += u64::from(
            std::panic::catch_unwind(|| survives(&text)).unwrap_or_else(|_| panic!("round {round}:\n{text}")),
        );
        if start.elapsed() > Duration::from_secs(3) {
            println!("round {round} took {:.0?}:\n{text}", start.elapsed());
        }
        tried += 1;
    }
    println!("{drawn} of {tried} were drawn");
    assert!(drawn > tried / 10, "the mutations break nearly everything");
}

fn figures() -> Vec<String> {
    let mut paths: Vec<_> = std::fs::read_dir("examples").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .filter(|path| path.extension().is_some_and(|end| end == "toml"))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

#[test]
fn mutated_figures_never_panic() {
    fuzz(&figures(), 30);
}

#[test]
fn mutated_path_data_never_panics() {
    fuzz(&PATH_DATA.map(String::from), 60);
}
